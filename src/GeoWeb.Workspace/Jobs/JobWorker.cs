using GeoWeb.Core;
using GeoWeb.Workflows;
using GeoWeb.Workflows.Recipes;
using GeoWeb.Workspace.Projects;
using GeoWeb.Workspace.Storage;
using Hangfire;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.Logging;

namespace GeoWeb.Workspace.Jobs;

/// <summary>Runs one job: claims its row, computes into a fresh folder, flushes that, and only then marks the row as succeeded.</summary>
internal sealed partial class JobWorker(IDbContextFactory<WorkspaceDb> databases, DataFolder folder, Housekeeping housekeeping, ILogger<JobWorker> logger)
{
    private static readonly TimeSpan ReportInterval = TimeSpan.FromMilliseconds(200);

    /// <param name="stopping">Hangfire cancels it when the server stops.</param>
    [AutomaticRetry(Attempts = 0)]
    public async Task RunAsync(Guid id, CancellationToken stopping)
    {
        await using var db = await databases.CreateDbContextAsync(stopping);
        var claimed = await db.Jobs.Where(job => job.Id == id && job.State == JobState.Queued).ExecuteUpdateAsync(
            set => set.SetProperty(job => job.State, JobState.Running).SetProperty(job => job.Attempts, job => job.Attempts + 1).SetProperty(job => job.StartedAt, DateTime.UtcNow),
            stopping);
        if (claimed == 0 || await db.Jobs.AsNoTracking().Include(job => job.Inputs).SingleOrDefaultAsync(job => job.Id == id, CancellationToken.None) is not { } running)
            return;

        // Every later change is conditional on still owning the row, so a cancelled or deleted job stays that way.
        var owned = db.Jobs.Where(job => job.Id == id && job.State == JobState.Running && job.Attempts == running.Attempts);
        try
        {
            var (warnings, rows) = await ComputeAsync(running, owned, stopping);
            await owned.ExecuteUpdateAsync(
                set => set.SetProperty(job => job.State, JobState.Succeeded).SetProperty(job => job.Progress, 1).SetProperty(job => job.Stage, "")
                    .SetProperty(job => job.FinishedRows, rows).SetProperty(job => job.Warnings, warnings).SetProperty(job => job.FinishedAt, DateTime.UtcNow),
                CancellationToken.None);
        }
        catch (OperationCanceledException)
        {
            await owned.ExecuteUpdateAsync(
                set => set.SetProperty(job => job.State, JobState.Queued).SetProperty(job => job.Progress, 0).SetProperty(job => job.FinishedRows, 0), CancellationToken.None);
        }
        catch (Exception error)
        {
            if (error is not BadInputException)
                LogFailure(error, id);
            var message = error is BadInputException ? error.Message : $"GeoWeb failed, through no fault of the data: {error.Message} The server's log has the details.";
            await owned.ExecuteUpdateAsync(
                set => set.SetProperty(job => job.State, JobState.Failed).SetProperty(job => job.Error, message).SetProperty(job => job.FinishedAt, DateTime.UtcNow), CancellationToken.None);
        }

        await housekeeping.SweepAsync();
    }

    private async Task<(int Warnings, int Rows)> ComputeAsync(Job running, IQueryable<Job> owned, CancellationToken stopping)
    {
        using var cancellation = CancellationTokenSource.CreateLinkedTokenSource(stopping);
        var (latest, gate) = (new RunProgress("Starting", 0), new Lock());
        void Report(RunProgress progress)
        {
            lock (gate)
                latest = progress;
        }

        var work = Task.Factory.StartNew(
            () =>
            {
                var result = folder.FolderOfResult(running.Id, running.Attempts);
                using var inputs = Uploads.Open(folder, running.Inputs, cancellation.Token);
                var summary = Runner.Run(RecipeJson.Parse(running.Recipe), inputs, result, Report);
                Report(latest with { Stage = "Saving" });
                DataFolder.Flush(result);
                return summary.Warnings.Count;
            },
            CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        try
        {
            while (await Task.WhenAny(work, Task.Delay(ReportInterval, CancellationToken.None)) != work)
            {
                RunProgress now;
                lock (gate)
                    now = latest;
                var rows = await owned.ExecuteUpdateAsync(
                    set => set.SetProperty(job => job.Stage, now.Stage).SetProperty(job => job.Progress, now.Fraction).SetProperty(job => job.FinishedRows, now.Rows), CancellationToken.None);
                if (rows == 0)
                    break;
            }
        }
        finally
        {
            // Whatever ended the reporting, the computation must not outlive it.
            await cancellation.CancelAsync();
            await Task.WhenAny(work);
        }

        return (await work, latest.Rows);
    }

    [LoggerMessage(Level = LogLevel.Error, Message = "Job {Id} failed")]
    private partial void LogFailure(Exception error, Guid id);
}
