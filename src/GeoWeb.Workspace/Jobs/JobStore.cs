using GeoWeb.Workflows.Recipes;
using GeoWeb.Workspace.Projects;
using GeoWeb.Workspace.Storage;
using Microsoft.EntityFrameworkCore;

namespace GeoWeb.Workspace.Jobs;

/// <summary>Submits, lists and ends jobs.</summary>
internal sealed class JobStore(IDbContextFactory<WorkspaceDb> databases, DataFolder folder, JobQueue queue, Housekeeping housekeeping)
{
    private static readonly TimeSpan PreviewLifetime = TimeSpan.FromHours(1);

    /// <summary>Checks the recipe against the project's data, so that bad input is refused here and not in the queue.</summary>
    public async Task<Job> SubmitAsync(Guid projectId, Recipe recipe, string? name, bool preview, CancellationToken cancellation)
    {
        await using var db = await databases.CreateDbContextAsync(cancellation);
        var project = await ProjectStore.LoadAsync(db, projectId);
        using (var inputs = Uploads.Open(folder, project.Files, cancellation))
            await Task.Run(() => recipe.Prepare(inputs), cancellation);

        var job = db.Jobs.Add(new()
        {
            ProjectId = projectId,
            Name = name is null ? await NextNameAsync(projectId) : Names.Check(name, "run"),
            Recipe = RecipeJson.Write(recipe),
            Inputs = [.. recipe.Files().Distinct().Select(file => project.FileNamed(file)!)],
            IsPreview = preview,
        }).Entity;
        await db.SaveChangesAsync(CancellationToken.None);
        queue.Add(job);

        var stale = DateTime.UtcNow - PreviewLifetime;
        await db.Jobs.Where(old => old.IsPreview && old.CreatedAt < stale).ExecuteDeleteAsync(CancellationToken.None);
        return job;
    }

    public async Task<string> NextNameAsync(Guid projectId)
    {
        var names = (await ListAsync(projectId)).ConvertAll(job => job.Name);
        return Enumerable.Range(names.Count + 1, names.Count + 1).Select(number => $"Inversion {number}").First(name => !names.Contains(name));
    }

    public async Task<Job> GetAsync(Guid id)
    {
        await using var db = await databases.CreateDbContextAsync();
        return await db.Jobs.AsNoTracking().Include(job => job.Project).Include(job => job.Inputs).SingleOrDefaultAsync(job => job.Id == id) ?? throw new NotFoundException("run");
    }

    public async Task<List<Job>> ListAsync(Guid projectId)
    {
        await using var db = await databases.CreateDbContextAsync();
        return await db.Jobs.AsNoTracking().Where(job => job.ProjectId == projectId && !job.IsPreview).OrderByDescending(job => job.CreatedAt).ToListAsync();
    }

    /// <summary>The worker sees the change when it next reports progress, and stops.</summary>
    public async Task CancelAsync(Guid id)
    {
        await using var db = await databases.CreateDbContextAsync();
        await db.Jobs.Where(job => job.Id == id && (job.State == JobState.Queued || job.State == JobState.Running))
            .ExecuteUpdateAsync(set => set.SetProperty(job => job.State, JobState.Cancelled).SetProperty(job => job.FinishedAt, DateTime.UtcNow));
    }

    public async Task DeleteAsync(Guid id)
    {
        await using var db = await databases.CreateDbContextAsync();
        await db.Jobs.Where(job => job.Id == id).ExecuteDeleteAsync();
        await housekeeping.SweepAsync();
    }
}
