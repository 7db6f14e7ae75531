using GeoWeb.Formats;
using GeoWeb.Web.Avo;
using GeoWeb.Workflows.Recipes;
using GeoWeb.Workspace.Projects;

namespace GeoWeb.Web.Projects;

/// <summary>What a project still lacks, from its lists alone. Submitting a run checks the data itself.</summary>
internal static class Readiness
{
    public static IEnumerable<(Guid Id, WellEntry Entry)> WellsOf(Project project) =>
        project.Wells.Select(well => (well.Id, well.Entry)).OrderBy(well => well.Entry.Name, StringComparer.OrdinalIgnoreCase);

    /// <summary>Null if the well can be used.</summary>
    public static string? Lack(Project project, WellEntry well)
    {
        var logs = well.PartOf(DataKind.Logs, project);
        var placed = well.Trace is not null || well.X is not null || well.SiteOf(project).Head is not null || project.FilesOf(DataKind.Seismic).Any(survey => survey.Fact<int>("traces") == 1);
        return well.Sonic is null && logs?.Fact<string>("sonic") is null ? "a sonic log"
            : well.Checkshots is null && well.Anchor is null ? "checkshots or an anchor"
            : placed ? null : "a position";
    }

    /// <summary>What can be done, with the path of its page in the project, and what it still needs, if anything.</summary>
    public static (string Title, string Path, string About, string? Lack)[] Studies(Project project)
    {
        var (seismic, wells) = (NextStep(project) is null ? null : "Needs seismic, and a well with a sonic and checkshots.", project.Wells.Count > 0 ? null : "Needs a well's logs.");
        return
        [
            ("Bayesian inversion", "inversion", "Impedance, or Vp, Vs and density; then thickness and a prognosis.", seismic),
            ("Invert for facies and porosity", "inversion?joint=true", "Realizations, volumes and connections.", seismic),
            ("Find and name facies", "rocks", "Crossplots, clusters and feasibility; then classification.", wells),
            ("AVO", AngleSources.All(project).Length > 0 ? "avo-attributes" : AngleSources.OffsetGathers(project).Length > 0 ? "angle-gathers" : "avo-model", "Would gas show here, and does it?", null),
            ("Crosswell tomography", "tomography", project.FilesOf(DataKind.Picks).Any() ? "Check the picks, and invert them." : "Add traveltime picks, or design a survey without them.", null),
        ];
    }

    /// <summary>Null if the project can be inverted.</summary>
    public static string? NextStep(Project project) =>
        !project.FilesOf(DataKind.Seismic).Any() ? project.Wells.Count == 0
            ? "Add post-stack seismic (SEG-Y) and at least one well: its logs, with a sonic, and its checkshots. Horizons are optional, and improve the result."
            : "Add post-stack seismic (SEG-Y)."
        : project.Wells.Count == 0 ? "Add a well: its logs (LAS or a table), with a sonic, and its checkshots."
        : project.Wells.Exists(well => Lack(project, well.Entry) is null) ? null
        : $"No well is ready. {string.Join(" ", WellsOf(project).Take(3).Select(well => $"{well.Entry.Name} needs {Lack(project, well.Entry)}."))} Add the missing file, or edit the well.";
}
