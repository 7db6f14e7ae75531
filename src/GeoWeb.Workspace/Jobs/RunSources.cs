using GeoWeb.Workflows.Methods;
using GeoWeb.Workflows.Running;
using GeoWeb.Workspace.Databases;
using GeoWeb.Workspace.Projects;
using GeoWeb.Workspace.Storage;
using Microsoft.EntityFrameworkCore;

namespace GeoWeb.Workspace.Jobs;

/// <summary>
/// Finds the earlier runs that a project's recipe reads. A recipe names a whole result by its run's name or id, and
/// one of a result's files as "RUN/FILE", where RUN is the name. A name means the last run of that name to finish
/// before the reader was queued, which stays true in an archive, where ids change. A renamed run answers to its
/// former names too.
/// </summary>
internal static class RunSources
{
    private const char Separator = '/';

    /// <summary>What a recipe calls one of a run's files.</summary>
    public static string NameOfFile(Job run, string file) => $"{run.Name}{Separator}{file}";

    /// <summary>Whether a recipe's name for a run, which is its name or its id, can mean this one.</summary>
    public static bool IsCalled(this Job job, string? nameOrId) =>
        nameOrId == job.Name || job.FormerNames.Contains(nameOrId ?? "") || nameOrId == job.Id.ToString();

    /// <summary>
    /// Of some finished runs, those that a new recipe would mean by their names. The newest come first.
    /// </summary>
    public static List<Job> LatestOfEachName(IEnumerable<Job> finished)
    {
        var newestFirst = finished.OrderByDescending(run => run.FinishedAt).ToList();
        return newestFirst.FindAll(run => newestFirst.Find(other => other.IsCalled(run.Name)) == run);
    }

    /// <summary>
    /// Each way to read a name as a run and one of its files. Either of the two may have slashes of its own.
    /// </summary>
    public static IEnumerable<(string Run, string File)> SplitsOf(string name)
    {
        for (var at = name.IndexOf(Separator); at >= 0; at = name.IndexOf(Separator, at + 1))
            yield return (name[..at], name[(at + 1)..]);
    }

    /// <summary>
    /// The folder of each run that a recipe reads, by what the recipe calls it. One that is not found is left out.
    /// </summary>
    /// <param name="queuedAt">When the recipe was queued.</param>
    public static async Task<Dictionary<string, string>> FoldersAsync(
        WorkspaceDb db,
        DataFolder folder,
        Guid projectId,
        Recipe recipe,
        DateTime queuedAt
    )
    {
        var folders = new Dictionary<string, string>();
        foreach (var (name, run) in await FindForFilesAsync(db, projectId, recipe, queuedAt))
            folders[name] = folder.FolderOfResult(run.Id, run.Attempts);

        foreach (var (nameOrId, run) in await FindResultsAsync(db, projectId, recipe, queuedAt))
        {
            folders[nameOrId] = folder.FolderOfResult(run.Id, run.Attempts);
            if (!recipe.ReadsInputsOfResults())
                continue;

            var itsOwn = await FoldersAsync(db, folder, projectId, RecipeJson.Parse(run.Recipe), run.CreatedAt);
            foreach (var (name, path) in itsOwn)
                folders.TryAdd(name, path);
        }

        return folders;
    }

    /// <summary>The uploads that a recipe reads only because the results that it names were made from them.</summary>
    public static async Task<List<DataFile>> InheritedUploadsAsync(WorkspaceDb db, Guid projectId, Recipe recipe)
    {
        if (!recipe.ReadsInputsOfResults())
            return [];

        var runs = await FindResultsAsync(db, projectId, recipe, DateTime.UtcNow);
        var ids = runs.Values.Select(run => run.Id).ToList();
        var uploads = await db.Jobs.Where(job => ids.Contains(job.Id)).SelectMany(job => job.Inputs).ToListAsync();
        return [.. uploads.ExceptBy(recipe.AllFiles(), upload => upload.Name)];
    }

    /// <summary>
    /// The runs whose files a run takes as inputs. It needs them for as long as it is kept, to show its seismic.
    /// </summary>
    /// <returns>The runs, by what its recipe calls them.</returns>
    public static Task<Dictionary<string, Job>> WhoseFilesAreReadByAsync(WorkspaceDb db, Job reader) =>
        FindForFilesAsync(db, reader.ProjectId, RecipeJson.Parse(reader.Recipe), reader.CreatedAt);

    /// <summary>The runs whose whole results a run was made from, such as the inversion that it classified.</summary>
    public static async Task<List<Job>> WhoseResultsAreReadByAsync(WorkspaceDb db, Job reader)
    {
        var runs = await FindResultsAsync(db, reader.ProjectId, RecipeJson.Parse(reader.Recipe), reader.CreatedAt);
        return [.. runs.Values];
    }

    /// <summary>
    /// Finds a run, finished or on its way, that takes a file of this one as an input. Null if there is none.
    /// </summary>
    public static async Task<Job?> FindReaderOfAsync(WorkspaceDb db, Guid sourceId)
    {
        var source = await db.Jobs.AsNoTracking().SingleAsync(job => job.Id == sourceId);
        var laterRuns = await db
            .Jobs.AsNoTracking()
            .Where(job => job.ProjectId == source.ProjectId && job.CreatedAt >= source.FinishedAt)
            .Where(job => !job.IsPreview && job.DeletedAt == null)
            .Where(job => job.State != JobState.Failed && job.State != JobState.Cancelled)
            .ToListAsync();

        foreach (var later in laterRuns)
        {
            var sources = await WhoseFilesAreReadByAsync(db, later);
            if (sources.Values.Any(run => run.Id == sourceId))
                return later;
        }

        return null;
    }

    /// <summary>A project's finished runs that made stacks or gathers, with their inputs, the newest first.</summary>
    public static async Task<List<Job>> ThatMadeSeismicAsync(WorkspaceDb db, Guid projectId)
    {
        var runs = new List<Job>();
        foreach (var method in MethodCatalog.All.Where(method => method.MakesSeismic))
        {
            // The method has no column, so the database narrows the runs down by their recipes' text.
            var quotedName = $"\"{method.Name}\"";
            var candidates = await Finished(db, projectId)
                .Where(job => job.DeletedAt == null && job.Recipe.Contains(quotedName))
                .Include(job => job.Inputs)
                .ToListAsync();
            runs.AddRange(candidates.Where(job => job.Method == method.Name));
        }

        return LatestOfEachName(runs);
    }

    private static IQueryable<Job> Finished(WorkspaceDb db, Guid projectId) =>
        db
            .Jobs.AsNoTracking()
            .Where(job => job.ProjectId == projectId && job.State == JobState.Succeeded && !job.IsPreview);

    /// <summary>The runs whose whole results a recipe reads, by what it calls them.</summary>
    private static async Task<Dictionary<string, Job>> FindResultsAsync(
        WorkspaceDb db,
        Guid projectId,
        Recipe recipe,
        DateTime queuedAt
    )
    {
        var runs = new Dictionary<string, Job>();
        foreach (var nameOrId in recipe.Results())
        {
            var id = Guid.TryParse(nameOrId, out var parsed) ? parsed : Guid.Empty;
            if (await FindAsync(db, projectId, nameOrId, id, queuedAt) is { } run)
                runs[nameOrId] = run;
        }

        return runs;
    }

    private static async Task<Dictionary<string, Job>> FindForFilesAsync(
        WorkspaceDb db,
        Guid projectId,
        Recipe recipe,
        DateTime queuedAt
    )
    {
        var runNames = recipe
            .Files()
            .SelectMany(SplitsOf)
            .Select(split => split.Run)
            .Where(name => name.Length <= Names.Longest);
        var runs = new Dictionary<string, Job>();
        foreach (var name in runNames.Distinct())
        {
            if (await FindAsync(db, projectId, name, id: Guid.Empty, queuedAt) is { } run)
                runs[name] = run;
        }

        return runs;
    }

    /// <summary>A run that was in the bin when the reader was queued is found only by its id.</summary>
    private static Task<Job?> FindAsync(WorkspaceDb db, Guid projectId, string name, Guid id, DateTime queuedAt) =>
        Finished(db, projectId)
            .Where(job => job.FinishedAt <= queuedAt)
            .Where(job => job.Id == id || job.Name == name || job.FormerNames.Contains(name))
            .Where(job => job.Id == id || job.DeletedAt == null || job.DeletedAt > queuedAt)
            .OrderByDescending(job => job.FinishedAt)
            .FirstOrDefaultAsync();
}
