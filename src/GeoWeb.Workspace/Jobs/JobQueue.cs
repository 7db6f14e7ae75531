using GeoWeb.Workspace.Storage;
using Hangfire;
using Hangfire.States;
using Microsoft.EntityFrameworkCore;

namespace GeoWeb.Workspace.Jobs;

/// <summary>
/// Hands jobs to Hangfire. The database is the record of what must run; Hangfire only carries ids to the workers, and
/// is refilled from the database at each start. An id delivered twice is harmless, as only one worker can claim its row.
/// </summary>
internal sealed class JobQueue(JobStorage storage, IDbContextFactory<WorkspaceDb> databases)
{
    public const string Main = "main", Quick = "quick";

    private const int MostCrashes = 3;

    public void Add(Job job) => new BackgroundJobClient(storage).Create(
        Hangfire.Common.Job.FromExpression<JobWorker>(worker => worker.RunAsync(job.Id)), new EnqueuedState(job.IsQuick ? Quick : Main));

    /// <summary>Queues again whatever the last process left unfinished.</summary>
    public async Task RecoverAsync()
    {
        await using var db = await databases.CreateDbContextAsync();
        var unfinished = await db.Jobs.Where(job => job.State == JobState.Queued || job.State == JobState.Running).OrderBy(job => job.CreatedAt).ToListAsync();
        foreach (var job in unfinished.Where(job => job.State == JobState.Running))
        {
            (job.State, job.Progress, job.FinishedRows, job.SecondsLeft) = (JobState.Queued, 0, 0, null);
            if (++job.Crashes >= MostCrashes)
                (job.State, job.FinishedAt, job.Error) = (JobState.Failed, DateTime.UtcNow, $"The server died {MostCrashes} times during this run, which may be the cause. Try a smaller window or area.");
            job.Log += Job.LogLine(job.Error ?? "The server died during the run, so it was queued again");
        }

        await db.SaveChangesAsync();
        unfinished.FindAll(job => job.State == JobState.Queued).ForEach(Add);
    }
}
