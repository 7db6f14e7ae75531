using GeoWeb.Web.Comments;
using GeoWeb.Web.Files;
using GeoWeb.Web.Jobs;
using GeoWeb.Web.Projects;
using GeoWeb.Web.Results;
using GeoWeb.Web.Rocks;
using GeoWeb.Web.Ties;
using GeoWeb.Web.Viewer;
using GeoWeb.Web.Wells;
using static MudBlazor.Icons.Material;

namespace GeoWeb.Web.Layout;

/// <summary>One of the places that the <see cref="Rail"/> leads to.</summary>
/// <param name="Path">Its address. In a project, that is what follows the project's own.</param>
/// <param name="Pages">The pages on which it is marked as the present place.</param>
internal sealed record RailLink(string Title, string Icon, string Path, params Type[] Pages)
{
    /// <summary>It bears the count of what is new.</summary>
    public static readonly RailLink Comments = new("Comments", Outlined.Forum, "/comments", typeof(CommentsPage));

    private static readonly RailLink Studies = new("Studies", Outlined.Science, "/studies");

    /// <summary>In the order of the work.</summary>
    public static IReadOnlyList<RailLink> InProject { get; } =
    [
        new("Overview", Outlined.Map, "", typeof(ProjectPage), typeof(BinPage)),
        new("Data", Outlined.FolderOpen, "/data", typeof(DataPage), typeof(FilePage)),
        new("Seismic", Outlined.Waves, "/seismic", typeof(SeismicPage), typeof(SurveyPage)),
        new("Wells", Outlined.ViewWeek, "/wells", typeof(WellsPage), typeof(PredictionPage)),
        new("Ties", Outlined.CompareArrows, "/ties", typeof(TiePage)),
        new("Rocks", Outlined.ScatterPlot, "/rocks", typeof(RocksPage)),
        Studies,
        new("Results", Outlined.Collections, "/results", typeof(ResultsPage), typeof(ResultPage), typeof(ComparePage)),
        Comments,
        new("Team", Outlined.Group, "/team", typeof(TeamPage)),
    ];

    public static IReadOnlyList<RailLink> Everywhere { get; } =
    [
        new("Projects", Outlined.GridView, "/", typeof(ProjectsPage)),
        new("Jobs", Outlined.PendingActions, "/jobs", typeof(JobsPage)),
    ];

    /// <summary>The place that a page belongs to. A project's page that none lists is a study's.</summary>
    public static RailLink Of(Type page) =>
        InProject.Concat(Everywhere).FirstOrDefault(link => link.Pages.Contains(page)) ?? Studies;
}
