using System.Text.Json;
using GeoWeb.Web.Drafts;
using GeoWeb.Web.Files;
using GeoWeb.Web.Forms;
using GeoWeb.Web.Plotting;
using GeoWeb.Web.Projects;
using GeoWeb.Workspace.Projects;
using Microsoft.AspNetCore.Components;

namespace GeoWeb.Web.Wells;

/// <summary>
/// Shows a project's logs as tracks, a histogram or a crossplot, and lets an editor condition them. The figure is
/// drawn off the page's thread whenever the view, the project or the theme changes, and the latest drawing wins.
/// </summary>
public sealed partial class WellsPage
{
    private Project? project;
    private FormDraft? draft;

    [Kept]
    private WellsView? view;

    /// <summary>Describes all that went into the latest drawing, which may still be under way.</summary>
    private string? latestSignature;

    private string? figure;
    private List<string> faults = [];

    /// <summary>The names of the curves that are shown, each with its unit.</summary>
    private Dictionary<string, string> curveTitles = [];

    private string[] topNames = [];

    /// <summary>What the user has zoomed the tracks to.</summary>
    private PlotSpan? zoom;

    [Inject]
    private ProjectReader ProjectFiles { get; set; } = null!;

    private WellReader WellReader => field ??= new WellReader(ProjectFiles);

    /// <summary>The chosen top stays on offer when no shown well has it, so that the field tells the truth.</summary>
    private IEnumerable<string> FlatteningChoices =>
        view!.FlattenOn is { } chosen ? topNames.Union([chosen]) : topNames;

    private string WhyNoFigure =>
        project!.Wells.Count == 0 ? "Add a well's logs to the project first." : "Choose a well.";

    protected override async Task<string> LoadAsync()
    {
        project = await Projects.GetAsync(Id);
        if (view is null)
        {
            view = WellsView.Initial(project);
            draft = await FormDraft.OpenAsync(DraftStore, Id, nameof(WellsPage), this, _ => Task.CompletedTask);

            // A curve that no well has any longer would have a track, and no tick to remove it by.
            view = view with { Curves = [.. view.Curves.Intersect(project.AllCurves())] };
        }

        var signature =
            $"{ProjectMap.Signature(project)} {JsonSerializer.Serialize(view)} {zoom} {Dark} {project.Role}";
        if (signature != latestSignature)
        {
            latestSignature = signature;
            await DrawAsync(project, view, signature);
        }

        return $"{latestSignature} {figure?.GetHashCode(StringComparison.Ordinal)} {faults.Count}";
    }

    private static LogAxis AxisOf(WellsView view) => new(view.Axis, view.FlattenOn);

    private static string Draw(ShownWells shown, WellsView view, PlotSpan? zoom, Plots plots) =>
        view.Tab switch
        {
            WellsTab.Tracks => WellTrackFigure.Of(shown, view.Curves, AxisOf(view) with { Zoom = zoom }, plots),
            WellsTab.Histogram => new WellFigures(shown, plots).Histogram(view.Across, view.ByFacies),
            _ => new WellFigures(shown, plots).Crossplot(view.Across, view.Up, view.ByFacies),
        };

    private async Task DrawAsync(Project source, WellsView wanted, string signature)
    {
        var (wells, newFaults) = await WellReader.ReadAsync(source, wanted.Wells.Contains);
        if (wanted.Tab == WellsTab.Tracks)
            newFaults.AddRange(wells.Select(AxisOf(wanted).WhyNotOn).OfType<string>());

        var faciesCurve = source.FaciesCurves().FirstOrDefault();
        var shown = new ShownWells(wells, faciesCurve, source.Rocks.NamesOf(faciesCurve));
        string? newFigure = null;
        if (wells.Length > 0)
        {
            var plots = new Plots(Dark);
            var fault = await Prompts.AttemptAsync(async () =>
                newFigure = await Task.Run(() => Draw(shown, wanted, zoom, plots))
            );
            if (fault is not null)
                newFaults.Add(fault);
        }

        if (signature != latestSignature)
            return;

        figure = newFigure;
        faults = newFaults;
        topNames = shown.TopNames();
        curveTitles = wanted.Curves.ToDictionary(name => name, shown.AxisTitleOf);
    }

    private string[] OfferedCurves()
    {
        var chosenWells = Readiness.WellsOf(project!).Where(well => view!.Wells.Contains(well.Id));
        return project!.CurvesOf(chosenWells.Select(well => well.Entry));
    }

    /// <summary>A curve's unit is known only once it has been drawn.</summary>
    private string LabelOf(string curve) =>
        view!.Curves.Contains(curve) ? curveTitles.GetValueOrDefault(curve, curve) : curve;

    private Task ZoomAsync(PlotSpan shown)
    {
        zoom = view!.Tab == WellsTab.Tracks ? shown : null;
        return RefreshAsync();
    }

    private Task SetAsync(WellsView changed)
    {
        // The browser forgets its zoom when any of these changes.
        if (changed.Tab != view!.Tab || AxisOf(changed) != AxisOf(view) || !changed.Wells.SequenceEqual(view.Wells))
            zoom = null;
        view = changed;
        draft?.Note();
        return RefreshAsync();
    }
}
