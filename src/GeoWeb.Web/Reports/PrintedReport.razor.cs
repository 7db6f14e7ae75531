using GeoWeb.Web.Interactivity;
using GeoWeb.Web.Viewer;
using GeoWeb.Workflows.Results;
using GeoWeb.Workflows.Viewing;
using GeoWeb.Workspace.Jobs;
using GeoWeb.Workspace.Projects;
using GeoWeb.Workspace.Reports;
using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.WebUtilities;
using Microsoft.JSInterop;

namespace GeoWeb.Web.Reports;

/// <summary>
/// A result's report. What people wrote comes first: the conclusions, and the saved views with their captions. The
/// standard figures, tables and recipe follow, unless the reader leaves them out. The warnings are always there.
/// </summary>
public sealed partial class PrintedReport
{
    /// <summary>Leaves out the standard parts. It is in the page's address, so a share link keeps it.</summary>
    private const string BriefKey = "brief";

    /// <summary>Null until everything has been read.</summary>
    private WrittenReport? written;

    /// <summary>Null for a result that has no volumes.</summary>
    private SceneOutline? scene;

    private List<string> standardViews = [];
    private ChartLayer? crossplot;
    private bool isBrief;

    [Parameter, EditorRequired]
    public Job Job { get; set; } = null!;

    [Parameter, EditorRequired]
    public Layers Layers { get; set; } = null!;

    /// <summary>Where the browser fetches from: the members' routes, or a share link's.</summary>
    [Parameter]
    public string Api { get; set; } = "api/";

    /// <summary>It is null for a link's holder, who is not told it.</summary>
    [Parameter]
    public string? ProjectName { get; set; }

    [Inject]
    private ResultStore Results { get; set; } = null!;

    [Inject]
    private ReportStore Reports { get; set; } = null!;

    [Inject]
    private IJSRuntime Js { get; set; } = null!;

    private bool CanEdit => Job.Role >= Role.Editor;

    private Func<string, string, Task<string>>? ConclusionsSaver =>
        CanEdit ? (former, text) => Reports.SetConclusionsAsync(Job.Id, former, text) : null;

    protected override async Task OnInitializedAsync()
    {
        var query = await Js.CallAsync<string>("page.js", "query") ?? "";
        isBrief = QueryHelpers.ParseQuery(query).ContainsKey(BriefKey);

        var report = await Reports.ReadAsync(Job.Id);
        if (Layers.Volumes.Count > 0)
        {
            scene = await Results.OutlineAsync(Job.Id, withOthers: true);
            standardViews = StandardViews(scene, report.Figures.Count == 0 ? query : "");
        }

        if (Layers.Crossplot is not null)
            crossplot = await CrossplotAsync();
        written = report;
    }

    /// <param name="readersQuery">The view that the reader last had, which comes first. It may be empty.</param>
    private static List<string> StandardViews(SceneOutline outline, string readersQuery)
    {
        var rules = new ViewRules(outline);
        return [.. ReportViews.Of(outline, rules, rules.FromAddress(readersQuery)).Select(view => view.Query())];
    }

    private async Task<ChartLayer> CrossplotAsync()
    {
        var middleLine = await Results.CrossplotAsync(Job.Id, inline: null);
        var title = middleLine.Inlines.Count > 1 ? $"Crossplot of inline {middleLine.Inline}" : "Crossplot";
        return middleLine.Show(null).Crossplot with { Title = title };
    }

    /// <summary>Reserves use P10 for the high value, so a report with percentiles says which it means.</summary>
    private string Byline(Summary summary)
    {
        var project = ProjectName is null ? "" : $"{ProjectName}. ";
        var hasPercentiles = summary.Files.Any(name =>
            name.Contains("-p10") || name is "thickness.csv" or "prognosis.csv"
        );
        var convention = hasPercentiles ? " P10 is the low value, and P90 the high one." : "";
        return $"{project}Run by {Job.SubmittedBy} on {Job.FinishedAt:d MMM yyyy}.{convention}";
    }

    private async Task ReadWrittenAsync() => written = await Reports.ReadAsync(Job.Id);

    private async Task ShowStandardAsync(bool shows)
    {
        isBrief = !shows;
        await Js.CallAsync("page.js", "setParameter", BriefKey, isBrief ? "1" : null);
    }

    private async Task PrintAsync() => await Js.InvokeVoidAsync("print");
}
