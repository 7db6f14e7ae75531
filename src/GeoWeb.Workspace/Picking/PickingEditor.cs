using GeoWeb.Core.Seismic;
using GeoWeb.Core.Tracking;
using GeoWeb.Workflows.Tracking;
using GeoWeb.Workspace.Projects;

namespace GeoWeb.Workspace.Picking;

/// <summary>
/// One person's picking on one survey: their draft, its history, and the horizon that is tracked from it. Each change
/// shows on the section first, and is then tracked over the survey, which cancels any tracking that it overtakes. It
/// belongs to one page, and is used only on that page's thread.
/// </summary>
/// <param name="changed">Is called when tracking has something new to show, on any thread.</param>
internal sealed class PickingEditor(PickingStore store, DataFile file, PickingSurvey survey, Action changed)
    : IAsyncDisposable
{
    private readonly Stack<Picks> undone = [];
    private readonly Stack<Picks> done = [];
    private float[]? originalMs;
    private CancellationTokenSource? cancellation;

    /// <summary>Ends when every tracking that was started has.</summary>
    private Task tracking = Task.CompletedTask;

    public PickingDraft Draft { get; private set; } = new();

    public PickingSurvey Survey => survey;

    public SurveyGrid Grid => survey.Tracker.Grid;

    public HorizonEdits Edits => Draft.Picks.Horizon;

    public IReadOnlyList<FaultStick> Sticks => Draft.Picks.Sticks;

    /// <summary>The bins of the section on screen. It is empty while a map is shown.</summary>
    public Bin[] Section { get; set; } = [];

    /// <summary>Null while there is nothing to show.</summary>
    public TrackedHorizon? Horizon { get; private set; }

    /// <summary>Whether <see cref="Horizon"/> is the whole outcome of the draft, and neither a preview nor out of date.</summary>
    public bool IsTracked { get; private set; } = true;

    public bool IsTracking => cancellation is not null;

    /// <summary>Of the survey's traces. It is null while the beds are being found.</summary>
    public int? PercentTracked { get; private set; }

    /// <summary>Why the last tracking failed, if it did.</summary>
    public string? Failure { get; private set; }

    public bool CanUndo => done.Count > 0;

    public bool CanRedo => undone.Count > 0;

    /// <summary>Takes up what was left unsaved. Whatever had been saved is read afresh, since a teammate may have changed it.</summary>
    public async Task RestoreAsync(PickingDraft draft)
    {
        Draft = draft;
        IsTracked = !draft.HasUnsavedHorizon;
        if (draft is { HasUnsavedHorizon: true, Original: { } original })
            originalMs = (await store.ReadHorizonAsync(file.ProjectId, original, draft.OriginalName, Grid)).OriginalMs;
        if (!draft.HasUnsavedFaults)
        {
            var (sticks, version) = await store.ReadSticksAsync(file, Grid);
            Draft = Draft with
            {
                Picks = Draft.Picks with { Sticks = sticks },
                FaultsVersion = version,
                SavedFaults = NamesOf(sticks),
            };
        }

        if (!draft.HasUnsavedHorizon)
        {
            StartHorizon();
            if (draft.HorizonVersion is not null)
                await OpenHorizonAsync(draft.SavedName);
            return;
        }

        Track();
    }

    /// <summary>Puts the horizon aside, saved or not, for a blank one.</summary>
    public void StartHorizon()
    {
        CancelTracking();
        done.Clear();
        undone.Clear();
        originalMs = null;
        Horizon = null;
        Failure = null;
        IsTracked = true;
        Draft = new PickingDraft
        {
            Picks = new Picks(HorizonEdits.None, Sticks),
            FaultsVersion = Draft.FaultsVersion,
            SavedFaults = Draft.SavedFaults,
            HasUnsavedFaults = Draft.HasUnsavedFaults,
        };
    }

    /// <summary>Shows the latest version of one of the project's horizons as it was saved, with its seeds if it has any.</summary>
    public async Task OpenHorizonAsync(string name)
    {
        var version = await store.FindHorizonAsync(file, name);
        var opened = await store.ReadHorizonAsync(file.ProjectId, version, name, Grid);
        StartHorizon();
        originalMs = opened.OriginalMs;
        Horizon = opened.Horizon;
        Draft = Draft with
        {
            Picks = new Picks(opened.Edits, Sticks),
            Name = name,
            HorizonVersion = version,
            SavedName = name,
            Original = originalMs is null ? null : version,
            OriginalName = name,
        };
    }

    public void Rename(string name) =>
        Draft = Draft with { Name = name.Trim(), HasUnsavedHorizon = Horizon is not null || Draft.HasUnsavedHorizon };

    public void CompareWith(string? top) => Draft = Draft with { Top = top };

    public void Change(HorizonEdits edits) => Change(Draft.Picks with { Horizon = edits });

    public void Change(IReadOnlyList<FaultStick> sticks) => Change(Draft.Picks with { Sticks = sticks });

    public void Undo() => Move(done, undone);

    public void Redo() => Move(undone, done);

    /// <summary>Starts tracking the draft, and returns at once.</summary>
    public void Track()
    {
        CancelTracking();
        Failure = null;
        if (Edits.Steps.Count == 0 && originalMs is null)
        {
            Horizon = null;
            IsTracked = true;
            Draft = Draft with { HasUnsavedHorizon = false };
            return;
        }

        IsTracked = false;
        PercentTracked = null;
        cancellation = new CancellationTokenSource();
        tracking = Task.WhenAll(tracking, TrackAsync(Draft.Picks, cancellation.Token));
    }

    public void CancelTracking()
    {
        cancellation?.Cancel();
        cancellation?.Dispose();
        cancellation = null;
    }

    /// <param name="replacing">A version to replace though it is not the one that was opened.</param>
    public async Task SaveHorizonAsync(FileVersion? replacing = null)
    {
        if (!IsTracked || Horizon is not { } horizon)
            throw new Core.BadInputException("The horizon can be saved once it has been tracked over the survey.");
        var name = Draft.Name;
        var version = await store.SaveHorizonAsync(
            file.ProjectId,
            name,
            replacing ?? Draft.HorizonVersion,
            horizon,
            Edits,
            Grid
        );
        var hasChangedMeanwhile = !IsTracked || !ReferenceEquals(horizon, Horizon);
        Draft = Draft with { HorizonVersion = version, SavedName = name, HasUnsavedHorizon = hasChangedMeanwhile };
    }

    /// <summary>Saves under a new name, and leaves the other horizon of this name as it is.</summary>
    public async Task SaveHorizonBesideAsync()
    {
        Rename(await store.UnusedNameAsync(file.ProjectId, Draft.Name));
        await SaveHorizonAsync();
    }

    /// <inheritdoc cref="SaveHorizonAsync"/>
    public async Task SaveFaultsAsync(FileVersion? replacing = null)
    {
        var sticks = Sticks;
        var version = await store.SaveSticksAsync(file, replacing ?? Draft.FaultsVersion, sticks, Grid);
        Draft = Draft with
        {
            FaultsVersion = version,
            SavedFaults = NamesOf(sticks),
            HasUnsavedFaults = Sticks != sticks,
        };
    }

    /// <summary>Saves a teammate's sticks along with these. A fault that each has begun under one name stays two faults.</summary>
    public async Task SaveFaultsTogetherAsync()
    {
        var (theirs, version) = await store.ReadSticksAsync(file, Grid);
        Change(FaultStick.Merge(theirs, Sticks));
        await SaveFaultsAsync(version);
    }

    public async ValueTask DisposeAsync()
    {
        CancelTracking();
        await Task.WhenAny(tracking);
        survey.Dispose();
    }

    private static string[] NamesOf(IEnumerable<FaultStick> sticks) =>
        [.. sticks.Select(stick => stick.Fault).Distinct()];

    private void Change(Picks picks)
    {
        done.Push(Draft.Picks);
        undone.Clear();
        Use(picks);
    }

    private void Move(Stack<Picks> source, Stack<Picks> destination)
    {
        if (!source.TryPop(out var picks))
            return;
        destination.Push(Draft.Picks);
        Use(picks);
    }

    /// <summary>Faults change a horizon only if it is tracked from seeds.</summary>
    private void Use(Picks picks)
    {
        var changesHorizon = !ReferenceEquals(picks.Horizon, Edits) || Edits.Points.Any();
        Draft = Draft with
        {
            Picks = picks,
            HasUnsavedHorizon = Draft.HasUnsavedHorizon || changesHorizon,
            HasUnsavedFaults = Draft.HasUnsavedFaults || picks.Sticks != Sticks,
        };
        if (changesHorizon)
            Track();
    }

    private async Task TrackAsync(Picks picks, CancellationToken stop)
    {
        void Report(double fraction)
        {
            var percent = (int)(100 * Math.Min(fraction, 1));
            if (stop.IsCancellationRequested || percent == PercentTracked)
                return;
            PercentTracked = percent;
            changed();
        }

        var (former, original, section) = (Horizon, originalMs, Section);
        try
        {
            var preview = await Task.Run(() => survey.Tracker.Preview(picks.Horizon, former, original, section), stop);
            stop.ThrowIfCancellationRequested();
            Horizon = preview;
            changed();

            var whole = await survey.TrackAsync(picks.Horizon, picks.Sticks, original, Report, stop);
            stop.ThrowIfCancellationRequested();
            Horizon = whole;
            IsTracked = true;
        }
        catch (Exception) when (stop.IsCancellationRequested)
        {
            // It was cancelled or overtaken, and whoever did that shows what follows.
            return;
        }
        catch (Exception error)
        {
            // Nothing awaits this task, so even a fault of GeoWeb's own must be shown here.
            Failure = RefusedException.Explain(error)?.Message ?? $"The tracking failed: {error.Message}";
        }

        CancelTracking();
        changed();
    }
}
