using GeoWeb.Workflows;
using GeoWeb.Workflows.Recipes;
using GeoWeb.Workspace.Projects;
using GeoWeb.Workspace.Storage;
using Hangfire;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Query;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace GeoWeb.Workspace.Jobs;

/// <summary>Runs one job: claims its row, computes into a fresh folder, flushes that, and only then marks the row as succeeded.</summary>
internal sealed partial class JobWorker(IDbContextFactory<WorkspaceDb> databases, DataFolder folder, IHostApplicationLifetime lifetime, ILogger<JobWorker> logger)
{
    private static readonly TimeSpan ReportInterval = TimeSpan.FromMilliseconds(200), RetryInterval = TimeSpan.FromSeconds(2);

    private readonly JobProgress progress = new();

    [AutomaticRetry(Attempts = 0)]
    public async Task RunAsync(Guid id)
    {
        // Not Hangfire's token, which is also cancelled when it delivers a long job a second time.
        var stopping = lifetime.ApplicationStopping;
        await using var db = await databases.CreateDbContextAsync(stopping);
        var claimed = await RecordAsync(
            db.Jobs.Where(job => job.Id == id && job.State == JobState.Queued),
            set => set.SetProperty(job => job.State, JobState.Running).SetProperty(job => job.Attempts, job => job.Attempts + 1).SetProperty(job => job.StartedAt, DateTime.UtcNow),
            stopping);
        if (!claimed || await db.Jobs.AsNoTracking().Include(job => job.Inputs).SingleOrDefaultAsync(job => job.Id == id, CancellationToken.None) is not { } running)
            return;

        // Every later change is conditional on still owning the row, so a cancelled or deleted job stays that way.
        var owned = db.Jobs.Where(job => job.Id == id && job.State == JobState.Running && job.Attempts == running.Attempts);
        var result = folder.FolderOfResult(id, running.Attempts);
        Task<bool> EndAsync(JobState state, string line, Action<UpdateSettersBuilder<Job>> more)
        {
            progress.Note(line);
            return RecordAsync(owned, set => more(set.SetProperty(job => job.State, state).SetProperty(job => job.FinishedAt, state == JobState.Queued ? null : DateTime.UtcNow)), stopping);
        }

        try
        {
            if (folder.FolderOfResult(id, running.Attempts - 1) is var earlier && DataFolder.HasCheckpoint(earlier))
                Directory.Move(earlier, result);
            var warnings = await ComputeAsync(running, result, owned, stopping);
            if (!await EndAsync(JobState.Succeeded, "Finished", set => set.SetProperty(job => job.Warnings, warnings)))
                DataFolder.Delete(result);
        }
        catch (OperationCanceledException)
        {
            progress.Report(new("", 0));
            if (!DataFolder.HasCheckpoint(result))
                DataFolder.Delete(result);
            if (!await EndAsync(JobState.Queued, "The server stopped, so it was queued again", _ => { }))
                DataFolder.Delete(result);
        }
        catch (Exception error)
        {
            // The partial result goes first: if the disk is full, the row needs its room.
            DataFolder.Delete(result);
            var explained = RefusedException.Explain(error);
            if (explained is null)
                LogFailure(error, id);
            var message = explained?.Message ?? "GeoWeb failed, through no fault of the data. The server's log has the details.";
            await EndAsync(JobState.Failed, message, set => set.SetProperty(job => job.Error, message));
        }
    }

    /// <summary>Returns the number of warnings.</summary>
    private async Task<int> ComputeAsync(Job running, string result, IQueryable<Job> owned, CancellationToken stopping)
    {
        using var cancellation = CancellationTokenSource.CreateLinkedTokenSource(stopping);
        var recipe = RecipeJson.Parse(running.Recipe);
        Dictionary<string, string> sources;
        await using (var db = await databases.CreateDbContextAsync(stopping))
            sources = await JobStore.SourcesAsync(db, folder, running.ProjectId, recipe, running.CreatedAt);
        var work = Task.Factory.StartNew(
            () =>
            {
                BackgroundPriority.Lower(running.IsQuick);
                using var inputs = Uploads.Open(folder, running.Inputs, cancellation.Token, sources);
                var summary = Runner.Run(recipe, inputs, result, progress.Report, isWatched: true);
                foreach (var warning in summary.Warnings)
                    progress.Note($"Warning: {warning}");
                progress.Report(progress.Latest with { Stage = "Saving", Fraction = 1 });
                DataFolder.Flush(result);
                return summary.Warnings.Count;
            },
            CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        try
        {
            while (await Task.WhenAny(work, Task.Delay(ReportInterval, CancellationToken.None)) != work && await progress.WriteAsync(owned, _ => { }))
                continue;
        }
        finally
        {
            // Whatever ended the reporting, the computation must not outlive it.
            await cancellation.CancelAsync();
            await Task.WhenAny(work);
        }

        return await work;
    }

    /// <summary>A change of state must not be lost, so it is tried until the database takes it. False if the row no longer matches.</summary>
    private async Task<bool> RecordAsync(IQueryable<Job> row, Action<UpdateSettersBuilder<Job>> change, CancellationToken stopping)
    {
        while (true)
        {
            try
            {
                return await progress.WriteAsync(row, change);
            }
            catch (System.Data.Common.DbException error)
            {
                LogRetry(error.Message);
                await Task.Delay(RetryInterval, stopping);
            }
        }
    }

    [LoggerMessage(Level = LogLevel.Error, Message = "Job {Id} failed")]
    private partial void LogFailure(Exception error, Guid id);

    [LoggerMessage(Level = LogLevel.Warning, Message = "A job's state could not be saved, and will be tried again: {Reason}")]
    private partial void LogRetry(string reason);
}
