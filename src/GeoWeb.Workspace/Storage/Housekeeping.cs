using GeoWeb.Workspace.Jobs;
using Microsoft.EntityFrameworkCore;

namespace GeoWeb.Workspace.Storage;

/// <summary>Frees what nothing refers to any more. Rows go first, so a crash can leave unused bytes but never a row without them.</summary>
internal sealed class Housekeeping(IDbContextFactory<WorkspaceDb> databases, DataFolder folder)
{
    /// <summary>Held from moving an upload into place until its row is committed, so that it is not swept in between.</summary>
    public SemaphoreSlim Gate { get; } = new(1);

    public async Task SweepAsync()
    {
        await Gate.WaitAsync();
        try
        {
            await using var db = await databases.CreateDbContextAsync();
            await db.Files.Where(file => file.RemovedAt != null && file.UsedBy.Count == 0).ExecuteDeleteAsync();
            string[] present = [.. Directory.GetDirectories(folder.Files), .. Directory.GetDirectories(folder.Results)];
            var files = await db.Files.Select(file => file.Id).ToListAsync();
            var jobs = await db.Jobs.Where(job => job.State == JobState.Running || job.State == JobState.Succeeded).Select(job => new { job.Id, job.Attempts }).ToListAsync();
            foreach (var unused in present.Except(files.Select(folder.FolderOfFile)).Except(jobs.Select(job => folder.FolderOfResult(job.Id, job.Attempts))))
            {
                try
                {
                    DataFolder.Delete(unused);
                }
                catch (IOException)
                {
                    // Still being read, or written by a job that is stopping; the next sweep gets it.
                }
            }
        }
        finally
        {
            Gate.Release();
        }
    }
}
