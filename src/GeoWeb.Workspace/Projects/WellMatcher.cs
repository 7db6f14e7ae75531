using GeoWeb.Formats;
using GeoWeb.Formats.Tables;
using GeoWeb.Workflows.Recipes;

namespace GeoWeb.Workspace.Projects;

/// <summary>Gathers uploads into wells by name, in whatever order they come. A file that matches no well exactly waits for the user.</summary>
internal static class WellMatcher
{
    private static readonly string[] Descriptions =
    [
        "checkshot", "checkshots", "check", "shot", "shots", "cs", "ck", "cks", "td", "tdr", "tz", "time", "depth", "vsp", "twt", "owt",
        "dev", "deviation", "survey", "trajectory", "path", "directional", "desvio", "log", "logs", "perfis", "well", "poco",
    ];

    /// <summary>Returns the well that a new file founds, if it does.</summary>
    public static ProjectWell? Place(Project project, DataFile file)
    {
        if (Present(project).Exists(well => well.Entry.Files().Contains(file.Name)))
            return null;
        var matches = Present(project).FindAll(well => Matches(project, well.Entry, file));
        if (matches is [var only] && Attach(project, only.Entry, file) is { } joined)
        {
            only.Entry = joined;
            return null;
        }

        if (file.Kind != DataKind.Logs)
            return null;
        var stem = Path.GetFileNameWithoutExtension(file.Name);
        var entry = new WellEntry { Name = matches.Count > 0 ? stem : file.WellName ?? stem, Logs = file.Name };
        var used = Present(project).SelectMany(well => well.Entry.Files()).ToHashSet();
        foreach (var waiting in project.Files.Where(other => other.RemovedAt is null && other.Kind != DataKind.Logs && !used.Contains(other.Name)))
            entry = Matches(project, entry, waiting) ? Attach(project, entry, waiting) ?? entry : entry;
        return new() { ProjectId = project.Id, Entry = entry with { Checkshots = entry.Checkshots ?? (file.HasTimes ? file.Name : null) } };
    }

    /// <summary>Takes a removed file out of the wells. A well goes to the bin with its logs.</summary>
    public static void Forget(Project project, DataFile file)
    {
        foreach (var well in Present(project))
        {
            if (well.Entry.Logs == file.Name)
                well.RemovedWithId = file.Id;
            else
                DropAbsentFiles(project, well);
        }
    }

    public static void DropAbsentFiles(Project project, ProjectWell well) =>
        well.Entry = well.Entry with { Checkshots = project.FileNamed(well.Entry.Checkshots)?.Name, Deviation = project.FileNamed(well.Entry.Deviation)?.Name };

    private static List<ProjectWell> Present(Project project) => project.Wells.FindAll(well => well.RemovedWithId is null);

    private static WellEntry? Attach(Project project, WellEntry well, DataFile file) => file.Kind switch
    {
        DataKind.Deviation when well.Deviation is null => well with { Deviation = file.Name },
        DataKind.Checkshots when well.Checkshots is null || well.Checkshots == well.Logs => well with { Checkshots = file.Name },

        // Of two log files of one well, the one with times is its time-depth table.
        DataKind.Logs when file.HasTimes && well.Checkshots is null => well with { Checkshots = file.Name },
        DataKind.Logs when !file.HasTimes && well.Checkshots == well.Logs && file.Fact<string>("sonic") is not null => well with { Logs = file.Name, Name = file.WellName ?? well.Name },
        DataKind.Logs when project.FileNamed(well.Logs)?.Fact<string>("sonic") is null && well.Checkshots == well.Logs => well with { Logs = file.Name },
        _ => null,
    };

    private static bool Matches(Project project, WellEntry well, DataFile file) =>
        Keys(file.WellName, file.Name).Intersect([.. Keys(well.Name, well.Logs), .. Keys(project.FileNamed(well.Logs)?.WellName, well.Logs)]).Any();

    private static IEnumerable<string> Keys(string? wellName, string fileName) =>
        ((string[])[wellName ?? "", Path.GetFileNameWithoutExtension(fileName)])
            .Select(name => string.Concat(Table.WordsOf(name).Where(word => !Descriptions.Contains(word)))).Where(key => key.Length > 0);
}
