using GeoWeb.Core.Tracking;
using GeoWeb.Web.Forms;
using GeoWeb.Web.Interactivity;
using GeoWeb.Web.Viewer;
using GeoWeb.Workflows.Tracking;
using GeoWeb.Workspace.Picking;
using GeoWeb.Workspace.Projects;
using Microsoft.AspNetCore.Components;
using Microsoft.JSInterop;

namespace GeoWeb.Web.Picking;

/// <summary>
/// Joins a <see cref="PickingEditor"/> to the viewer. After each render, whatever has changed is sent to
/// wwwroot-assets/picking/picking.js, which draws it. That script reports clicks and drags to
/// PickingPanel.Pointer.cs. PickingPanel.Draft.cs keeps the draft, and PickingPanel.Saving.cs opens and saves.
/// </summary>
public sealed partial class PickingPanel : IAsyncDisposable
{
    /// <summary>Null while the tools are closed.</summary>
    private PickingEditor? editor;

    private PickingTool tool;
    private bool showsConfidence;

    /// <summary>The fault that a new stick joins. With none, it begins another.</summary>
    private string? fault;

    private ElementReference map;
    private IJSObjectReference? script;
    private DotNetObjectReference<PickingPanel>? callbacks;
    private bool isOpening;
    private bool isClosed;

    // What was last sent, so that none is sent again for nothing.
    private (string? Cut, TrackedHorizon? Horizon, Picks? Picks, PickingTool Tool, bool Confidence) drawn;
    private TrackedHorizon? mapped;
    private string[] hiddenItems = [];

    [Parameter, EditorRequired]
    public DataFile Survey { get; set; } = null!;

    /// <summary>As it is now, with the person's role in it.</summary>
    [Parameter, EditorRequired]
    public Project Project { get; set; } = null!;

    [CascadingParameter]
    private SceneViewer Viewer { get; set; } = null!;

    [Inject]
    private PickingStore Store { get; set; } = null!;

    [Inject]
    private Prompts Prompts { get; set; } = null!;

    [Inject]
    private IJSRuntime Js { get; set; } = null!;

    /// <summary>Horizons are picked on a stack in time, which has more than one trace.</summary>
    private bool CanPick =>
        Viewer.Scene is { Unit: "ms", Fold: 1 } scene && scene.Inlines.Count * scene.Crosslines.Count > 1;

    private bool HasMap => editor is { Horizon: not null, Grid.Is3D: true };

    private IEnumerable<string> FaultNames => editor!.Sticks.Select(stick => stick.Fault).Distinct();

    private string? ChosenFault => FaultNames.Contains(fault) ? fault : null;

    private IEnumerable<string> TopNames =>
        editor!
            .Survey.Wells.SelectMany(well => well.Tops)
            .OrderBy(top => top.TimeMs)
            .Select(top => top.Name)
            .Distinct();

    private string? ComparedTop =>
        editor!.Draft.Top
        ?? (editor.Horizon is { } horizon ? MisTie.NearestTop(editor.Survey.Wells, horizon, editor.Grid) : null);

    private string Hint =>
        tool switch
        {
            PickingTool.Seed => "Click a reflection on a section. Click again wherever the horizon goes wrong.",
            PickingTool.Draw => "Drag along a section to draw a stretch of the horizon by hand.",
            PickingTool.Erase =>
                "Drag round an area of a map, or along a section. Click a seed or a stick to delete it.",
            _ => "Drag down a fault on a section. Then go on a few lines and draw its next stick.",
        };

    private string Status =>
        editor! switch
        {
            { IsTracking: true, PercentTracked: { } percent } => $"Tracking, {percent}%",
            { IsTracking: true } => "Finding the beds",
            { IsTracked: false } => "Not tracked over the survey",
            { Horizon: null } => "No horizon yet",
            { Horizon: { } horizon } => CoverageText(horizon.TimesMs),
        };

    public async ValueTask DisposeAsync()
    {
        isClosed = true;
        callbacks?.Dispose();
        if (editor is not null)
            await editor.DisposeAsync();
        if (script is null)
            return;
        try
        {
            await script.InvokeVoidAsync("close");
            await script.DisposeAsync();
        }
        catch (JSDisconnectedException)
        {
            // The tab has closed, and taken the script with it.
        }
    }

    protected override void OnParametersSet() => FollowSection();

    protected override async Task OnAfterRenderAsync(bool firstRender)
    {
        if (firstRender && CanPick)
            await StartAsync();
        else if (editor is not null && !isClosed)
            await SendChangesAsync(editor);
    }

    private static string EventTitle(string kind) =>
        Enum.Parse<ReflectionEvent>(kind) switch
        {
            ReflectionEvent.RisingZero => "Zero, − to +",
            ReflectionEvent.FallingZero => "Zero, + to −",
            _ => kind,
        };

    /// <summary>The tools open by themselves if they were left open, or if anything is unsaved.</summary>
    private async Task StartAsync()
    {
        callbacks = DotNetObjectReference.Create(this);
        script = await Js.CallAsync<IJSObjectReference>("picking/picking.js", "open", Viewer.Canvas, map, callbacks);
        var hasDraft = false;
        await Prompts.TryAsync(async () => hasDraft = await FindDraftAsync() is not null);
        if (hasDraft && !isClosed)
            await OpenAsync();
        StateHasChanged();
    }

    private async Task OpenAsync()
    {
        if (script is null || isOpening)
            return;
        isOpening = true;
        await Prompts.TryAsync(async () =>
        {
            var text = await FindDraftAsync() ?? "{}";
            var opened = new PickingEditor(Store, Survey, await Store.OpenAsync(Survey), () =>
                InvokeAsync(StateHasChanged)
            );
            await Prompts.TryAsync(() =>
                opened.RestoreAsync(PickingDraft.Read(text, opened.Grid) ?? new PickingDraft())
            );
            if (isClosed)
                await opened.DisposeAsync();
            else
                editor = opened;
            FollowSection();
        });
        isOpening = false;
    }

    private async Task CloseAsync()
    {
        if (editor is not { } closing)
            return;
        var keepsDraft = HasUnsavedPicks;
        editor = null;
        (drawn, mapped) = (default, null);
        Hide([]);
        await script!.InvokeVoidAsync("putAway");
        await StoreDraftAsync(keepsDraft ? closing.Draft : null);
        await closing.DisposeAsync();
    }

    private void FollowSection()
    {
        var cut = Viewer.View.ToCut();
        editor?.Section = cut.IsSection ? cut.Traces(editor.Grid).Bins : [];
    }

    /// <summary>Each thing is marked as sent before it is awaited, since another render may come meanwhile.</summary>
    private async Task SendChangesAsync(PickingEditor open)
    {
        var sending = new List<Task>();
        if (!ReferenceEquals(stored, open.Draft))
            sending.Add(StoreDraftAsync(open.Draft));

        if (!ReferenceEquals(mapped, open.Horizon))
        {
            mapped = open.Horizon;
            sending.Add(script!.InvokeVoidAsync("setMap", PickingDrawing.MapOf(mapped, open.Grid)).AsTask());
        }

        var state = (Viewer.View.CutQuery(), open.Horizon, open.Draft.Picks, tool, showsConfidence);
        if (drawn != state)
        {
            drawn = state;
            sending.Add(script!.InvokeVoidAsync("show", PickingDrawing.Of(open, tool, showsConfidence)).AsTask());
        }

        Hide([.. SavedCopies(open)]);
        await Task.WhenAll(sending);
    }

    /// <summary>The saved horizon and faults would show behind their edited selves, as if nothing had been erased.</summary>
    private IEnumerable<string> SavedCopies(PickingEditor open)
    {
        if (OpenHorizon is { } name)
            yield return $"horizon:{name}";
        if (!open.Draft.HasUnsavedFaults)
            yield break;
        foreach (var saved in open.Draft.SavedFaults)
            yield return $"fault:{saved}";
    }

    private void Hide(string[] items)
    {
        if (items.SequenceEqual(hiddenItems))
            return;
        var view = Viewer.View with { Hidden = [.. Viewer.View.Hidden.Except(hiddenItems).Union(items)] };
        hiddenItems = items;
        Viewer.Show(view);
    }

    private string CoverageText(float[] timesMs)
    {
        var state = editor!.Draft.HasUnsavedHorizon ? "Tracked" : "Saved";
        var percent = 100L * timesMs.Count(float.IsFinite) / editor.Grid.TraceCount;
        return $"{state} on {percent}% of traces";
    }
}
