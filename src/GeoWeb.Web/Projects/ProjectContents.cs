using GeoWeb.Formats;
using GeoWeb.Workspace;
using GeoWeb.Workspace.Jobs;
using GeoWeb.Workspace.Projects;

namespace GeoWeb.Web.Projects;

/// <summary>What a project holds, in a line such as "1 seismic volume · 5 wells · 3 horizons · 2 results".</summary>
internal static class ProjectContents
{
    public static string Describe(Project project, List<Job> runs)
    {
        (int Count, string Noun)[] holdings =
        [
            (project.FilesOf(DataKind.Seismic).Count(), "seismic volume"),
            (project.Wells.Count, "well"),
            (project.Files.Sum(file => file.PartsOf(DataKind.Horizon).Length), "horizon"),
            (runs.Count(run => run.State == JobState.Succeeded), "result"),
        ];
        var present = holdings.Where(holding => holding.Count > 0);
        return string.Join(" · ", present.Select(holding => QuantityText.Count(holding.Count, holding.Noun)));
    }
}
