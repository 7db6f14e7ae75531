using System.Text.Json;
using GeoWeb.Core.Facies;
using GeoWeb.Core.RockPhysics;
using GeoWeb.Web.Drafts;
using GeoWeb.Web.Files;
using GeoWeb.Web.Forms;
using GeoWeb.Web.Plotting;
using GeoWeb.Web.Wells;
using GeoWeb.Workflows.Facies;
using GeoWeb.Workflows.Wells;
using GeoWeb.Workspace.Projects;
using Microsoft.AspNetCore.Components;
using MudBlazor;

namespace GeoWeb.Web.Rocks;

/// <summary>
/// Where facies are found, named and tested, and logs are compared with rock-physics models. The fields change a
/// <see cref="RockView"/>, and a <see cref="RockSession"/> turns that into a <see cref="RockScreen"/> off the page's
/// thread. The names and colours of a curve's facies go to the project as they are typed, so that every other page has
/// them. New facies and the reservoir stay in the draft until the user saves.
/// </summary>
public sealed partial class RocksPage
{
    private readonly RockSession session = new();

    private Project? project;
    private RockView? view;
    private FormDraft? draft;

    /// <summary>The view as it was when its facies' names were last compared with the project's.</summary>
    private RockView? namedView;

    /// <summary>What new facies will be saved as.</summary>
    [Kept]
    private string newCurveName = "";

    /// <summary>Describes all that went into the latest computation, which may still be under way.</summary>
    private string? computedSignature;

    private bool isComputing;

    // What the last computation gave.
    private RockScreen? screen;
    private List<string> faults = [];
    private string[] tops = [];

    [Inject]
    private ProjectReader ProjectFiles { get; set; } = null!;

    [Inject]
    private RockStore Rocks { get; set; } = null!;

    [Inject]
    private Prompts Prompts { get; set; } = null!;

    [Inject]
    private ISnackbar Snackbar { get; set; } = null!;

    [Inject]
    private NavigationManager Navigation { get; set; } = null!;

    /// <summary>
    /// The reservoir is kept apart from the rest, so that it follows the project's until it is changed.
    /// </summary>
    [Kept]
    internal RockView ViewWithoutReservoir
    {
        get => view! with { Reservoir = new() };
        set => view = value with { Reservoir = view!.Reservoir };
    }

    [Kept]
    internal Reservoir Reservoir
    {
        get => view!.Reservoir;
        set => view = view! with { Reservoir = value };
    }

    private WellReader WellReader => field ??= new WellReader(ProjectFiles);

    private RockForm Form => new(project!, view!, screen, EventCallback.Factory.Create<RockView>(this, SetAsync));

    private RockTabContent Content => screen?.Content ?? new RockTabContent();

    private IEnumerable<string> TabNames =>
        Enum.GetNames<RockTab>().Where(name => name != nameof(RockTab.Clusters) || view!.Clusters is not null);

    private bool CanSave => project!.CanEdit && !isComputing && screen is not null;

    private bool HasUnsavedRocks => view!.IsNew || view.Reservoir != project!.Rocks.Reservoir;

    private bool CanClassify => HasUnsavedRocks ? CanSave : project!.CanEdit;

    private string Signature => $"{ProjectMap.Signature(project!)} {JsonSerializer.Serialize(view)} {Dark}";

    protected override async Task<string> LoadAsync()
    {
        project = await Projects.GetAsync(Id);
        if (view is null)
        {
            view = RockView.Initial(project);
            namedView = view;
            newCurveName = FreeCurveName();
            draft = await FormDraft.OpenAsync(DraftStore, Id, nameof(RocksPage), this, FollowDraftAsync);
        }

        // Changes made while one view is being computed are taken up together when it is done.
        while (!isComputing && Signature != computedSignature)
        {
            computedSignature = Signature;
            isComputing = true;
            StateHasChanged();
            await ComputeAsync(project, view);
            isComputing = false;
        }

        return $"{computedSignature} {isComputing} {project.Role}";
    }

    /// <summary>The wells' tops from the shallowest down, and any that the view names although these wells lack it.</summary>
    private static string[] TopsToOffer(WellTracks[] wells, RockView view)
    {
        var inWells = wells.SelectMany(well => well.Tops).OrderBy(top => top.Md).Select(top => top.Name);
        string?[] chosen = [view.Top, view.Base];
        return [.. inWells.Union(chosen.OfType<string>())];
    }

    private async Task ComputeAsync(Project source, RockView wanted)
    {
        var (wells, readingFaults) = await WellReader.ReadAsync(source, wanted.Wells.Contains);
        tops = TopsToOffer(wells, wanted);

        RockScreen? computed = null;
        string? fault = null;
        if (wells.Length > 0)
        {
            var data = Array.ConvertAll(wells, well => well.Data);
            RockScreen Show() => session.Show(wanted, data, new Plots(Dark), CancellationToken.None);
            fault = await Prompts.AttemptAsync(async () => computed = await Task.Run(Show));
        }

        screen = computed;
        fault ??= computed?.Content.Fault;
        faults = fault is null ? readingFaults : [.. readingFaults, fault];
    }

    private async Task SetAsync(RockView changed)
    {
        view = changed;
        await ShareNamesAsync();
        await RefreshAsync();
    }

    private async Task FollowDraftAsync(DraftMove move)
    {
        if (move == DraftMove.Cleared)
        {
            view = RockView.Initial(project!);
            newCurveName = FreeCurveName();
        }

        // Only an undo may take a name back from the project. Otherwise a teammate's later names would be lost.
        var undoesOnSameCurve = move == DraftMove.Stepped && view!.Source == namedView!.Source;
        if (undoesOnSameCurve)
            await ShareNamesAsync();
        else if (!view!.IsNew && project!.CanEdit)
            view = view with { Names = project.Rocks.NamesOf(view.Source) };
        namedView = view;
        StateHasChanged();
    }

    /// <summary>
    /// Gives the project the names and colours of a curve's facies, if the user has just changed them.
    /// </summary>
    private async Task ShareNamesAsync()
    {
        var before = namedView!;
        namedView = view;
        if (view is not { IsNew: false, Source: { } curve, Names: var names } || curve != before.Source)
            return;

        var formerNames = before.IsNew ? project!.Rocks.NamesOf(curve) : before.Names;
        if (project!.CanEdit && JsonSerializer.Serialize(names) != JsonSerializer.Serialize(formerNames))
            await Prompts.TryAsync(() => Rocks.NameFaciesAsync(Id, curve, names));
    }

    private async Task ClassifyAsync()
    {
        if (HasUnsavedRocks)
            await SaveAsync();
        var query = view!.Source is { } curve ? $"?curve={Uri.EscapeDataString(curve)}" : "";
        Navigation.NavigateTo($"projects/{Id}/facies{query}");
    }

    /// <summary>A rule is applied to the logs as they are, so an area is drawn on those, and not on upscaled ones.</summary>
    private Task ToggleDrawingAsync() => SetAsync(view! with { IsDrawing = !view.IsDrawing, IsUpscaled = false });

    /// <summary>Makes a new facies of the samples inside an outline. Its code is above all that are in use or merged away.</summary>
    private async Task AddRegionAsync(PlotArea area)
    {
        var isPolygon = area.X.Length >= 3 && area.X.Length == area.Y.Length;
        if (screen is null || !view!.IsDrawing || !isPolygon)
            return;

        var usedCodes = screen.Classes.Select(facies => facies.Code).Concat(view.Merged.Keys);
        var region = new Region(usedCodes.DefaultIfEmpty().Max() + 1, screen.Across, screen.Up, area.X, area.Y);
        await SetAsync(view with { Regions = [.. view.Regions, region], IsDrawing = false });
    }

    /// <summary>The first of FACIES, FACIES2, FACIES3 and so on that no well has.</summary>
    private string FreeCurveName()
    {
        var taken = project!.AllCurves().ToHashSet(StringComparer.OrdinalIgnoreCase);
        var name = "FACIES";
        for (var number = 2; taken.Contains(name); number++)
            name = $"FACIES{number}";
        return name;
    }

    /// <summary>Saves the reservoir and the facies' names. New facies also become a curve, which the page then starts from.</summary>
    private async Task SaveAsync()
    {
        var saved = view!;
        var curve = saved.IsNew ? newCurveName.Trim() : saved.Source;
        FaciesEntry[] names = [.. saved.Names.UnionBy(screen!.Entries, entry => entry.Code)];
        await Rocks.SaveRocksAsync(Id, saved.Reservoir, curve, names, saved.IsNew ? screen.Rule : null);
        Snackbar.Add(
            saved.IsNew ? $"Every well now has the curve {curve}." : "Saved for the project.",
            Severity.Success
        );

        await SetAsync(view!.StartingFrom(curve, names));
        newCurveName = FreeCurveName();
        draft!.JoinNextChange();
        draft.Settle(nameof(Reservoir));
        draft.Settle(nameof(newCurveName));
    }
}
