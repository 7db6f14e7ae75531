using GeoWeb.Core.Tracking;
using GeoWeb.Workflows.Loading;
using GeoWeb.Workflows.Tracking;
using GeoWeb.Workflows.Viewing;
using GeoWeb.Workspace.Jobs;

namespace GeoWeb.Workspace.Picking;

/// <summary>
/// A survey that is open for picking. Every click tracks the horizon again and leaves nothing to keep, so the tracking is
/// no run in the queue. It goes on a thread of its own in the process that serves the page, at a quick job's priority.
/// </summary>
internal sealed class PickingSurvey(Inputs inputs, SurveyTracker tracker, IReadOnlyList<SceneWell> wells) : IDisposable
{
    /// <summary>However many people are picking, no more horizons are tracked at once than there are cores.</summary>
    private static readonly SemaphoreSlim Turns = new(Environment.ProcessorCount);

    public SurveyTracker Tracker => tracker;

    public IReadOnlyList<SceneWell> Wells => wells;

    /// <inheritdoc cref="SurveyTracker.Track"/>
    public async Task<TrackedHorizon> TrackAsync(
        HorizonEdits edits,
        IReadOnlyList<FaultStick> sticks,
        float[]? originalMs,
        Action<double> progress,
        CancellationToken cancellation
    )
    {
        TrackedHorizon TrackInBackground()
        {
            BackgroundPriority.Lower(quick: true);
            return tracker.Track(edits, sticks, originalMs, progress, cancellation);
        }

        await Turns.WaitAsync(cancellation);
        try
        {
            return await Task.Factory.StartNew(
                TrackInBackground,
                cancellation,
                TaskCreationOptions.LongRunning,
                TaskScheduler.Default
            );
        }
        finally
        {
            Turns.Release();
        }
    }

    /// <summary>No tracking may still be going on.</summary>
    public void Dispose() => inputs.Dispose();
}
