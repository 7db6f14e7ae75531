using GeoWeb.Workspace.Databases;
using GeoWeb.Workspace.Jobs;
using Microsoft.EntityFrameworkCore;

namespace GeoWeb.Workspace.Drafts;

/// <summary>
/// The texts by which a form refers to things in a project: a file's name, a well's id, a run's name or id, and
/// "run/file" for one of a run's files. It knows which of them are in the bin, and which runs have been renamed.
/// </summary>
/// <param name="presentByName">What each name has become. That is null for something in the bin.</param>
internal sealed class ProjectNames(IReadOnlyDictionary<string, string?> presentByName)
{
    public static async Task<ProjectNames> ReadAsync(WorkspaceDb db, Guid projectId)
    {
        var files = await db
            .Files.Where(file => file.ProjectId == projectId)
            .Select(file => new { file.Name, IsLive = file.RemovedAt == null })
            .ToListAsync();
        var wells = await db
            .Wells.Where(well => well.ProjectId == projectId)
            .Select(well => new { well.Id, IsLive = well.RemovedWithId == null })
            .ToListAsync();
        var runs = await db
            .Jobs.Where(job => job.ProjectId == projectId && !job.IsPreview && job.State == JobState.Succeeded)
            .Select(job => new
            {
                job.Id,
                job.Name,
                job.FormerNames,
                IsLive = job.DeletedAt == null,
            })
            .ToListAsync();

        // Of things that share a name, the first that is not in the bin counts.
        var present = new Dictionary<string, string?>();
        void Add(string name, bool isLive, string? presentName = null) =>
            present[name] = present.GetValueOrDefault(name) ?? (isLive ? presentName ?? name : null);

        files.ForEach(file => Add(file.Name, file.IsLive));
        wells.ForEach(well => Add(well.Id.ToString(), well.IsLive));
        runs.ForEach(run => Add(run.Id.ToString(), run.IsLive));
        runs.ForEach(run => Add(run.Name, run.IsLive));
        runs.ForEach(run => run.FormerNames.ForEach(former => Add(former, run.IsLive, run.Name)));
        return new ProjectNames(present);
    }

    /// <summary>Whether a text refers to something in the project or in its bin.</summary>
    public bool Knows(string text) =>
        presentByName.ContainsKey(text) || RunSources.SplitsOf(text).Any(split => presentByName.ContainsKey(split.Run));

    /// <summary>What the thing is called now. Returns null if it has gone.</summary>
    public string? Present(string name)
    {
        if (presentByName.TryGetValue(name, out var present))
            return present;

        foreach (var (run, _) in RunSources.SplitsOf(name))
        {
            if (presentByName.GetValueOrDefault(run) is { } presentRun)
                return presentRun + name[run.Length..];
        }

        return null;
    }
}
