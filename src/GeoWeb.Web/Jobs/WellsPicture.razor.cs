using GeoWeb.Core;
using GeoWeb.Web.Files;
using GeoWeb.Web.Plotting;
using GeoWeb.Web.Projects;
using GeoWeb.Web.Rocks;
using GeoWeb.Web.Wells;
using GeoWeb.Workflows.Wells;
using GeoWeb.Workspace.Projects;
using Microsoft.AspNetCore.Components;

namespace GeoWeb.Web.Jobs;

/// <summary>Draws a form's wells off the page's thread, as the pages of logs and of rocks would draw them.</summary>
public sealed partial class WellsPicture
{
    // Any more, and tracks are too narrow to read beside a form, or a crossplot is slow to follow it.
    private const int MostWellsInTracks = 3;
    private const int MostTracks = 3;
    private const int MostWellsInCrossplot = 20;

    private readonly SerialReader reader = new();
    private readonly RockSession rocks = new();
    private string? figure;
    private string caption = "";

    [Parameter, EditorRequired]
    public Project Project { get; set; } = null!;

    /// <summary>The chosen wells' names.</summary>
    [Parameter, EditorRequired]
    public IEnumerable<string?> Wells { get; set; } = [];

    /// <summary>The curves of the tracks, or the attributes of the crossplot. The first few are drawn.</summary>
    [Parameter, EditorRequired]
    public IEnumerable<string> Curves { get; set; } = [];

    [Parameter]
    public bool IsCrossplot { get; set; }

    /// <summary>The curve whose facies colour the crossplot.</summary>
    [Parameter]
    public string? FaciesCurve { get; set; }

    [CascadingParameter(Name = "Dark")]
    private bool Dark { get; set; }

    [Inject]
    private ProjectReader ProjectFiles { get; set; } = null!;

    private WellReader WellReader => field ??= new WellReader(ProjectFiles);

    private string State =>
        $"{ProjectMap.Signature(Project)} {string.Join('\n', Wells)} {string.Join('\n', Curves)} {FaciesCurve} {Dark}";

    protected override Task OnParametersSetAsync() => reader.CatchUpAsync(() => State, DrawAsync);

    private async Task DrawAsync()
    {
        var chosen = Readiness.WellsOf(Project).Where(well => Wells.Contains(well.Entry.Name)).ToArray();
        var shownIds = chosen.Take(IsCrossplot ? MostWellsInCrossplot : MostWellsInTracks).Select(well => well.Id);
        var (wells, faults) = await WellReader.ReadAsync(Project, shownIds.Contains);
        if (wells.Length == 0)
            throw new BadInputException(faults.FirstOrDefault("The wells' logs appear here once a well is chosen."));

        var plots = new Plots(Dark);
        string[] curves = [.. Curves.Distinct()];
        figure = await Task.Run(() => IsCrossplot ? Crossplot(wells, curves, plots) : Tracks(wells, curves, plots));
        caption = wells.Length < chosen.Length ? $"{wells.Length} of the {chosen.Length} chosen wells are shown." : "";
    }

    private string Tracks(WellTracks[] wells, string[] curves, Plots plots)
    {
        var faciesCurve = Project.FaciesCurves().FirstOrDefault();
        var shown = new ShownWells(wells, faciesCurve, Project.Rocks.NamesOf(faciesCurve));
        return WellTrackFigure.Of(shown, [.. curves.Take(MostTracks)], new LogAxis(TrackAxis.MeasuredDepth), plots);
    }

    /// <summary>One attribute alone is drawn as a histogram.</summary>
    private string Crossplot(WellTracks[] wells, string[] attributes, Plots plots)
    {
        var usual = RockView.Initial(Project).StartingFrom(FaciesCurve, Project.Rocks.NamesOf(FaciesCurve));
        var view = attributes switch
        {
            [] => usual,
            [var only] => usual with { Tab = RockTab.Histogram, Across = only },
            [var across, var up, ..] => usual with { Across = across, Up = up },
        };
        var data = Array.ConvertAll(wells, well => well.Data);
        var content = rocks.Show(view, data, plots, CancellationToken.None).Content;
        return content.Figure ?? throw new BadInputException(content.Fault!);
    }
}
