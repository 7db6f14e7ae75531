using GeoWeb.Web.Interactivity;
using GeoWeb.Web.Viewer;
using GeoWeb.Workflows.Results;
using GeoWeb.Workspace.Jobs;
using GeoWeb.Workspace.Projects;
using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.WebUtilities;
using Microsoft.JSInterop;

namespace GeoWeb.Web.Results;

/// <summary>
/// Decides which tabs a result has, and keeps its layers fresh while it runs. The run's page, a form's preview and a
/// share link all show a result through it.
/// </summary>
public sealed partial class ResultView
{
    private const string ExploreTab = "Explore";
    private const string SpaceTab = "3D";
    private const string CrossplotTab = "Crossplot";
    private const string FilesTab = "Recipe and files";
    private const string ReportTab = "Report";

    /// <summary>The name of the open tab in the page's address.</summary>
    private const string TabKey = "tab";

    /// <summary>Null until the run has something to show.</summary>
    private Layers? layers;

    /// <summary>Null until the run has finished.</summary>
    private Summary? summary;

    private int rowsWhenLayersRead;
    private string tab = ExploreTab;

    [Parameter, EditorRequired]
    public Job Job { get; set; } = null!;

    /// <summary>Keeps the tab and the view in the page's address.</summary>
    [Parameter]
    public bool InAddress { get; set; }

    /// <summary>Where the browser fetches from: the members' routes, or a share link's.</summary>
    [Parameter]
    public string Api { get; set; } = "api/";

    [Parameter]
    public bool AllowDownloads { get; set; } = true;

    [Parameter]
    public bool ShowsStatus { get; set; } = true;

    /// <summary>For the report's heading.</summary>
    [Parameter]
    public string? ProjectName { get; set; }

    /// <summary>Actions, which are shown beside the status.</summary>
    [Parameter]
    public RenderFragment? ChildContent { get; set; }

    [Inject]
    private ResultStore Results { get; set; } = null!;

    [Inject]
    private IJSRuntime Js { get; set; } = null!;

    private string? DownloadAddress => AllowDownloads ? $"{Api}jobs/{Job.Id}/files/" : null;

    private bool CanAddToReport => InAddress && Job is { Role: >= Role.Editor, State: JobState.Succeeded };

    private string NoResultText =>
        Job.IsActive
            ? "The result appears here as it is computed. You can leave this page; the run goes on."
            : "This run has no result.";

    protected override async Task OnInitializedAsync()
    {
        if (!InAddress)
            return;
        var query = await Js.CallAsync<string>("page.js", "query");
        if (QueryHelpers.ParseQuery(query).TryGetValue(TabKey, out var named))
            tab = named.ToString();
        else
            tab = ExploreTab;
    }

    protected override void OnParametersSet()
    {
        FollowRequest();
        if (layers is null || LayersAreStale())
        {
            layers = Results.LayersOf(Job);
            rowsWhenLayersRead = Job.FinishedRows;
        }

        summary ??= Results.SummaryOf(Job);
        if (layers is not null && !TabsOf(layers).Contains(tab))
            tab = TabsOf(layers)[0];
    }

    /// <summary>A run adds to its layers as it ends. One with no volumes also rewrites them as it goes.</summary>
    private bool LayersAreStale() =>
        Job.State switch
        {
            JobState.Succeeded => summary is null,
            JobState.Running => layers!.Volumes.Count == 0 && Job.FinishedRows != rowsWhenLayersRead,
            _ => true,
        };

    private List<string> TabsOf(Layers result)
    {
        var isFinished = summary is not null;
        var isFinishedRun = isFinished && !Job.IsPreview;
        var tabs = new List<string>();
        if (result.Volumes.Count > 0)
            tabs.Add(ExploreTab);
        if (isFinishedRun && result.Volumes.Any(MapRules.CanPlot) && Results.Is3D(Job))
            tabs.Add(SpaceTab);
        if (isFinished && result.Crossplot is not null)
            tabs.Add(CrossplotTab);
        tabs.AddRange(result.Pages());
        if (isFinishedRun)
            tabs.AddRange(FilesTab, ReportTab);
        return tabs;
    }

    private async Task OpenTabAsync(string name)
    {
        if (InAddress)
            await Js.CallAsync("page.js", "setParameter", TabKey, name == ExploreTab ? null : name);
        tab = name;
    }
}
