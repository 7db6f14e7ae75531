using System.Globalization;
using GeoWeb.Web.Forms;
using GeoWeb.Web.Interactivity;
using GeoWeb.Workflows.Results;
using GeoWeb.Workflows.Viewing;
using GeoWeb.Workspace.Jobs;
using Microsoft.AspNetCore.Components;
using Microsoft.JSInterop;

namespace GeoWeb.Web.Viewer;

/// <summary>
/// Holds the <see cref="View"/> of a scene, which is a result or an uploaded survey. The controls change the view, and
/// after each render it is sent to wwwroot-assets/viewer/viewer.js, which fetches the picture's numbers and draws
/// them. That script calls back when the user zooms or clicks. A <see cref="Panel"/> may take over its clicks and
/// drags, and draw on the picture, through <see cref="Canvas"/>.
/// </summary>
public sealed partial class SceneViewer : IAsyncDisposable
{
    /// <summary>Null until it has been read. <see cref="rules"/> is set with it.</summary>
    private SceneOutline? scene;

    private ViewRules rules = null!;
    private View view = new();
    private ChartLayer? traceChart;

    private ElementReference picture;
    private ElementReference baseMap;
    private ElementReference readout;
    private IJSObjectReference? pageScript;
    private IJSObjectReference? canvas;
    private DotNetObjectReference<SceneViewer>? callbacks;
    private bool isClosed;

    /// <summary>Why the scene could not be read.</summary>
    private string? refusal;

    /// <summary>The address named a volume that has been deleted, or that a share link does not reach.</summary>
    private bool lacksVolume;

    /// <summary>How many times the scene has been read again.</summary>
    private int revision;

    // What was last read, drawn and plotted, so that none is done again for nothing.
    private (int FinishedRows, bool IsComplete)? outlinedState;
    private string? drawnState;
    private string? plottedState;

    /// <summary>A job's id, or a seismic upload's.</summary>
    [Parameter, EditorRequired]
    public Guid SceneId { get; set; }

    /// <summary>The picture is fetched again when this changes.</summary>
    [Parameter]
    public int FinishedRows { get; set; }

    [Parameter]
    public bool IsComplete { get; set; } = true;

    /// <summary>Keeps the view in the page's address.</summary>
    [Parameter]
    public bool InAddress { get; set; }

    /// <summary>Where the browser fetches from: the members' routes, or a share link's.</summary>
    [Parameter]
    public string Api { get; set; } = "api/";

    [Parameter]
    public bool AllowDownloads { get; set; } = true;

    /// <summary>The two runs to compare, of which the first is the scene. It is read once.</summary>
    [Parameter]
    public ComparedPair? Compared { get; set; }

    /// <summary>
    /// Stands beside the picture. It gets this viewer as a cascading parameter, and renders as the view changes.
    /// </summary>
    [Parameter]
    public RenderFragment? Panel { get; set; }

    internal SceneOutline Scene => scene!;

    internal View View => view;

    internal ViewRules Rules => rules;

    /// <summary>The Viewer of viewer.js, whose setTool and redraw are for a panel's script.</summary>
    internal IJSObjectReference Canvas => canvas!;

    [CascadingParameter(Name = "Dark")]
    private bool Dark { get; set; }

    [Inject]
    private ResultStore Results { get; set; } = null!;

    [Inject]
    private IJSRuntime Js { get; set; } = null!;

    private string SceneAddress => $"{Api}scenes/{SceneId}/";

    private VolumeLayer Layer => rules.Layer(view.Layer);

    private IEnumerable<string> HorizonNumbers =>
        Enumerable.Range(0, scene!.Horizons.Count).Select(number => $"{number}");

    /// <summary>The id of the layer that shows how uncertain the overlay is, or else the first layer.</summary>
    private string? Uncertainty => scene!.FindLayer(view.Over)?.Uncertainty ?? Layer.Uncertainty;

    private bool OffersUncertainty => Uncertainty is not null && !IsStructureMap && Compared is null;

    private bool ShowsUncertainty => view.Second == Uncertainty;

    /// <summary>
    /// The page's query string. Where two runs are compared, it names them in place of a second layer.
    /// </summary>
    private string Address =>
        Compared is null
            ? view.Query()
            : $"{Compared.Query}&{(view with { Second = null, Difference = false }).Query()}";

    private bool HasCrossplot => view.Crossplot is not null;

    private bool IsStructureMap => view.Cut == CutKind.Structure;

    private string? FlattenedNumber => view.Flatten is null ? null : $"{view.Flatten}";

    private string TopLabel =>
        view.Cut switch
        {
            CutKind.Horizon => "Along",
            CutKind.Interval or CutKind.Stratal => "From",
            _ => "Map of",
        };

    public async ValueTask DisposeAsync()
    {
        isClosed = true;
        callbacks?.Dispose();
        if (canvas is null)
            return;
        try
        {
            await canvas.InvokeVoidAsync("close");
            await canvas.DisposeAsync();
        }
        catch (JSDisconnectedException)
        {
            // The tab has closed, and taken the canvas with it.
        }
    }

    /// <summary>Shows the nearest view that can be drawn.</summary>
    internal void Show(View next)
    {
        view = rules.Allowed(WithoutStaleRuler(next));
        if (view.Cut != CutKind.Line)
            clickedCorners = null;
        StateHasChanged();
    }

    /// <summary>The user's colours are kept while the quantity is the same.</summary>
    internal void ShowLayer(string? id)
    {
        var isSameScale = rules.ScaleOf(rules.Layer(id)) == rules.ScaleOf(Layer);
        Show(view with { Layer = id ?? "", Colours = isSameScale ? view.Colours : Colouring.Usual });
    }

    /// <summary>
    /// Reads the scene again, after its horizons or faults have changed. The view keeps its horizons by name.
    /// </summary>
    internal async Task ReloadAsync()
    {
        var outline = await Results.OutlineAsync(SceneId, withOthers: true);
        var formerNames = scene!.Horizons;
        int Renumbered(int index) => outline.Horizons.ToList().IndexOf(formerNames.ElementAtOrDefault(index) ?? "");

        scene = outline;
        rules = new ViewRules(outline) { Compared = Compared };
        revision++;
        var flatten = view.Flatten is { } datum ? Renumbered(datum) : (int?)null;
        Show(view with { Top = Renumbered(view.Top), Base = Renumbered(view.Base), Flatten = flatten });
    }

    protected override async Task OnParametersSetAsync()
    {
        FollowRequest();
        if (outlinedState == (FinishedRows, IsComplete))
            return;
        outlinedState = (FinishedRows, IsComplete);
        pageScript ??= await Js.InvokeAsync<IJSObjectReference>("import", "./page.js");
        var query = InAddress && scene is null ? await pageScript.InvokeAsync<string>("query") : "";

        // A run that has just been cancelled has no scene. Its page is about to say so.
        refusal = await Prompts.AttemptAsync(async () => UseOutline(await ReadOutlineAsync(), query));
    }

    protected override async Task OnAfterRenderAsync(bool firstRender)
    {
        if (scene is null || picture.Id is null)
            return;
        if (callbacks is null)
        {
            callbacks = DotNetObjectReference.Create(this);
            canvas = await Js.CallAsync<IJSObjectReference>(
                "viewer/viewer.js",
                "open",
                picture,
                baseMap,
                readout,
                SceneAddress,
                callbacks
            );
            if (Panel is not null)
                StateHasChanged();
        }

        // The user may have left while the canvas was opening, and the address is then another page's.
        var state = $"{view.Query()} {view.IsMeasuring} {Dark} {scene.FinishedRows} {revision}";
        if (canvas is null || isClosed || state == drawnState)
            return;
        drawnState = state;

        await canvas.InvokeVoidAsync("show", Drawing.Of(view, scene, rules, Dark, revision));
        if (InAddress && !isClosed)
            await pageScript!.InvokeVoidAsync("setView", Address);
        await PlotTraceAsync();
    }

    private static int ParseIndex(string? text) =>
        int.TryParse(text, CultureInfo.InvariantCulture, out var index) ? index : 0;

    private string HorizonName(string number) => scene!.Horizons[ParseIndex(number)];

    /// <summary>
    /// A running job's outline is read twice a second, and the rest of its project only the first time.
    /// </summary>
    private async Task<SceneOutline> ReadOutlineAsync()
    {
        var others = scene?.Others;
        var outline = await Results.OutlineAsync(SceneId, withOthers: others is null);
        return others is null ? outline : outline with { Others = others };
    }

    private void OpenAt(View asked)
    {
        var borrowedIds = asked.LayerIds.Where(id => VolumeName.Parse(id) is not null);
        lacksVolume = borrowedIds.Any(id => scene!.FindLayer(id) is null);
        Show(asked);
    }

    /// <summary>
    /// A run may finish with a better layer to open on. A user who has not chosen another is moved to it.
    /// </summary>
    private void UseOutline(SceneOutline outline, string query)
    {
        var former = scene;
        scene = outline;
        rules = new ViewRules(outline) { Compared = Compared };

        // A run may add horizons and wells after its last line.
        if (former is not null && IsComplete)
            revision++;
        if (former is null)
            OpenAt(rules.FromAddress(query));
        else if (view.Layer == former.Opening && outline.Opening != former.Opening)
            ShowLayer(outline.Opening);
    }

    /// <summary>The vertical axis changes its meaning, so a zoom is given up.</summary>
    private void Flatten(string? number) =>
        Show(view with { Flatten = number is null ? null : ParseIndex(number), Zoom = null });

    private void ToggleUncertainty() =>
        Show(view with { Second = ShowsUncertainty ? null : Uncertainty, SecondColours = Colouring.Usual });

    private void ToggleCrossplot() =>
        Show(view with { Crossplot = HasCrossplot ? null : MapRules.OpeningCrossplot(view, scene!), Trace = null });

    private async Task PlotTraceAsync()
    {
        var position = view.Trace;
        var layerId = view.Layer;
        var state = $"{position?[0]} {position?[1]} {layerId} {scene!.FinishedRows}";
        if (state == plottedState)
            return;
        plottedState = state;

        await Prompts.AttemptAsync(async () =>
        {
            var chart = position is null ? null : await Results.TraceAsync(SceneId, layerId, position[0], position[1]);
            var isStillWanted = plottedState == state;
            if (isStillWanted)
                traceChart = chart;
        });
        StateHasChanged();
    }
}
