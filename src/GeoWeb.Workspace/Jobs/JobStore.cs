using System.Net;
using GeoWeb.Core;
using GeoWeb.Workflows.Methods;
using GeoWeb.Workflows.Running;
using GeoWeb.Workspace.Accounts;
using GeoWeb.Workspace.Databases;
using GeoWeb.Workspace.Projects;
using GeoWeb.Workspace.Storage;
using Microsoft.EntityFrameworkCore;

namespace GeoWeb.Workspace.Jobs;

/// <summary>
/// Submits, lists and cancels jobs. Other services take a <see cref="Job"/> that came from here as proof that the
/// caller may see it.
/// </summary>
internal sealed class JobStore(
    IDbContextFactory<WorkspaceDb> databases,
    Access access,
    DataFolder folder,
    JobQueue queue,
    Limits limits,
    QueueSettings settings
)
{
    /// <summary>The list of all a person's jobs has this many finished ones. A project's own list has them all.</summary>
    private const int MaxFinishedListed = 100;

    /// <summary>Cancels those of some jobs that are unfinished. A worker sees that when it next reports progress.</summary>
    /// <param name="line">For each job's log.</param>
    public static Task CancelAsync(IQueryable<Job> jobs, string line = "Cancelled, as it was deleted")
    {
        var logLine = Job.LogLine(line);
        return Unfinished(jobs)
            .ExecuteUpdateAsync(set =>
                set.SetProperty(job => job.State, JobState.Cancelled)
                    .SetProperty(job => job.FinishedAt, DateTime.UtcNow)
                    .SetProperty(job => job.Log, job => job.Log + logLine)
            );
    }

    /// <param name="name">If null, it takes the next free one, such as "Inversion 3".</param>
    /// <param name="preview">It is a form's trial, which is not listed.</param>
    public async Task<Job> SubmitAsync(
        Guid projectId,
        Recipe recipe,
        string? name,
        bool preview,
        CancellationToken cancellation
    )
    {
        var member = await access.RequireAsync(projectId, Role.Editor);
        await using var db = await databases.CreateDbContextAsync(cancellation);
        var project = await ProjectStore.LoadAsync(db, projectId);
        var corrected = WithCorrections(recipe, project);
        name ??= await NextNameAsync(projectId, recipe);
        return await QueueAsync(db, member, new Submission(corrected, project.Files, name, preview), cancellation);
    }

    /// <summary>Runs a job again as a new one, on the very uploads that it had.</summary>
    public async Task<Job> RetryAsync(Guid id)
    {
        var member = await access.RequireForJobAsync(id, Role.Editor);
        await using var db = await databases.CreateDbContextAsync();
        var earlier = await db.Jobs.Include(job => job.Inputs).SingleAsync(job => job.Id == id);
        if (earlier.IsActive)
            throw new BadInputException("It has not finished yet.");

        var recipe = RecipeJson.Parse(earlier.Recipe);
        var name = earlier.State == JobState.Succeeded ? await NextNameAsync(earlier.ProjectId, recipe) : earlier.Name;
        return await QueueAsync(
            db,
            member,
            new Submission(recipe, earlier.Inputs, name, earlier.IsPreview),
            CancellationToken.None
        );
    }

    /// <summary>The recipe's noun with a number that counts on from the project's earlier runs of it.</summary>
    public async Task<string> NextNameAsync(Guid projectId, Recipe recipe)
    {
        await access.RequireAsync(projectId, Role.Viewer);
        await using var db = await databases.CreateDbContextAsync();
        var runs = await db
            .Jobs.Where(job => job.ProjectId == projectId && !job.IsPreview)
            .Select(job => new { job.Name, job.FormerNames })
            .ToListAsync();
        var takenNames = runs.SelectMany(run => run.FormerNames.Append(run.Name)).ToList();

        var prefix = $"{recipe.Noun()} ";
        var number = takenNames.Count(name => name.StartsWith(prefix, StringComparison.Ordinal)) + 1;
        while (takenNames.Contains($"{prefix}{number}"))
            number++;
        return $"{prefix}{number}";
    }

    /// <param name="download">The caller wants its files or numbers, and not only to look.</param>
    public async Task<Job> GetAsync(Guid id, bool download = false)
    {
        var role = await access.ViewResultAsync(id, download);
        await using var db = await databases.CreateDbContextAsync();
        var found = await db
            .Jobs.AsNoTracking()
            .Include(job => job.Project)
            .Include(job => job.Inputs)
            .SingleOrDefaultAsync(job => job.Id == id)
            ?? throw RefusedException.NotFound("run");

        found.Role = role;
        await SetPlacesInQueueAsync(db, [found]);
        return found;
    }

    /// <summary>
    /// A project's jobs, or with no project, the unfinished and the latest jobs of all the caller's projects. The
    /// newest come first.
    /// </summary>
    public async Task<List<Job>> ListAsync(Guid? projectId = null)
    {
        var user = projectId is null
            ? await access.UserAsync()
            : (await access.RequireAsync(projectId, Role.Viewer)).User;
        await using var db = await databases.CreateDbContextAsync();
        var rolesByProject = await db
            .Members.Where(member => member.UserId == user.Id && member.Project.DeletedAt == null)
            .Where(member => projectId == null || member.ProjectId == projectId)
            .ToDictionaryAsync(member => member.ProjectId, member => member.Role);

        Guid[] projectIds = [.. rolesByProject.Keys];
        var listed = db
            .Jobs.AsNoTracking()
            .Include(job => job.Project)
            .Where(job => projectIds.Contains(job.ProjectId) && !job.IsPreview && job.DeletedAt == null);
        if (projectId is null)
            listed = UnfinishedOrLatest(listed);

        var jobs = await listed.OrderByDescending(job => job.CreatedAt).ToListAsync();
        foreach (var job in jobs)
            job.Role = rolesByProject[job.ProjectId];
        await SetPlacesInQueueAsync(db, jobs);
        return jobs;
    }

    public async Task CancelAsync(Guid id)
    {
        var member = await access.RequireForJobAsync(id, Role.Editor);
        await using var db = await databases.CreateDbContextAsync();
        await CancelAsync(db.Jobs.Where(job => job.Id == id), $"Cancelled by {member.User.Name}");
    }

    private static IQueryable<Job> Unfinished(IQueryable<Job> jobs) =>
        jobs.Where(job => job.State == JobState.Queued || job.State == JobState.Running);

    private static IQueryable<Job> UnfinishedOrLatest(IQueryable<Job> jobs)
    {
        var latestIds = jobs.Where(job => job.FinishedAt != null)
            .OrderByDescending(job => job.FinishedAt)
            .Take(MaxFinishedListed)
            .Select(job => job.Id);
        return jobs.Where(job => job.FinishedAt == null || latestIds.Contains(job.Id));
    }

    /// <summary>
    /// The project's corrections to how its files are read, and its coordinate system, become part of the recipe. Where
    /// the recipe sets the same key, its own value stands.
    /// </summary>
    private static Recipe WithCorrections(Recipe recipe, Project project)
    {
        recipe.Check();
        var optionsByFile = recipe.Read?.ToDictionary() ?? [];
        foreach (var name in recipe.Files().Distinct())
        {
            if (project.FileNamed(name) is { HasCorrections: true } file)
                optionsByFile[name] = file.Options.With(optionsByFile.GetValueOrDefault(name));
        }

        return recipe with
        {
            Read = optionsByFile.Count > 0 ? optionsByFile : null,
            CoordinateSystem = recipe.CoordinateSystem ?? project.CoordinateSystem()?.Wkt,
        };
    }

    /// <summary>A place counts everyone's jobs, though the caller sees only those of their own projects.</summary>
    private static async Task SetPlacesInQueueAsync(WorkspaceDb db, List<Job> jobs)
    {
        var queued = jobs.FindAll(job => job.State == JobState.Queued);
        if (queued.Count == 0)
            return;

        var allQueued = await db
            .Jobs.Where(job => job.State == JobState.Queued)
            .Select(job => new { job.IsQuick, job.CreatedAt })
            .ToListAsync();
        foreach (var job in queued)
            job.Place = 1 + allQueued.Count(other => other.IsQuick == job.IsQuick && other.CreatedAt < job.CreatedAt);
    }

    /// <summary>
    /// Checks the recipe against its data and the machine, so that what cannot work is refused here and not in the
    /// queue.
    /// </summary>
    private async Task<Job> QueueAsync(
        WorkspaceDb db,
        Member member,
        Submission submission,
        CancellationToken cancellation
    )
    {
        var name = Names.Check(submission.Name, "run");
        var recipe = submission.Recipe;
        recipe.Check();

        var runFolders = await RunSources.FoldersAsync(db, folder, member.ProjectId, recipe, DateTime.UtcNow);
        var inherited = await RunSources.InheritedUploadsAsync(db, member.ProjectId, recipe);
        using var inputs = ProjectInputs.Open(folder, [.. inherited, .. submission.Uploads], runFolders, cancellation);
        var plan = await Task.Run(() => recipe.Prepare(inputs), cancellation);
        RequireMemory(plan);
        await RequireDiskAsync(db, plan, cancellation);

        var uploadsRead = recipe.AllFiles().Select(input => submission.Uploads.Find(file => file.Name == input));
        var needs =
            $"{QuantityText.Bytes(plan.MemoryBytes)} of memory and {QuantityText.Bytes(plan.DiskBytes)} of disk";
        var job = new Job
        {
            ProjectId = member.ProjectId,
            Name = name,
            SubmittedBy = member.User.Name,
            Recipe = RecipeJson.Write(recipe),
            Inputs = [.. uploadsRead.OfType<DataFile>(), .. inherited],
            IsPreview = submission.IsPreview,
            IsQuick = submission.IsPreview || plan.Cells <= settings.QuickCells,
            DiskBytes = plan.DiskBytes,
            Log = Job.LogLine($"Queued by {member.User.Name}; it needs about {needs}"),
        };
        db.Jobs.Add(job);
        await db.SaveChangesAsync(CancellationToken.None);
        queue.Call(job.IsQuick);
        return job;
    }

    private void RequireMemory(RunPlan plan)
    {
        if (plan.MemoryBytes <= limits.JobMemoryBytes)
            return;

        throw new RefusedException(
            HttpStatusCode.UnprocessableEntity,
            $"The run needs about {QuantityText.Bytes(plan.MemoryBytes)} of memory, "
                + $"and this server allows a job {QuantityText.Bytes(limits.JobMemoryBytes)}. "
                + $"Use a shorter window, or ask an administrator to raise Limits:{nameof(Limits.JobMemoryBytes)}."
        );
    }

    /// <summary>There must also be room for what the unfinished jobs have yet to write.</summary>
    private async Task RequireDiskAsync(WorkspaceDb db, RunPlan plan, CancellationToken cancellation)
    {
        var promisedBytes = (long)
            await Unfinished(db.Jobs).SumAsync(job => job.DiskBytes * (1 - job.Progress), cancellation);
        var subject =
            promisedBytes > 0
                ? $"The run, at {QuantityText.Bytes(plan.DiskBytes)} and with those ahead of it,"
                : "The run";
        folder.RequireSpace(plan.DiskBytes + promisedBytes, limits, subject);
    }

    /// <param name="Uploads">Those that the recipe's names may mean.</param>
    private sealed record Submission(Recipe Recipe, List<DataFile> Uploads, string Name, bool IsPreview);
}
