using GeoWeb.Core.Seismic;
using GeoWeb.Core.Vectors;
using static GeoWeb.Core.Tracking.TrackingFront;

namespace GeoWeb.Core.Tracking;

/// <summary>
/// Tracks a horizon from seeds by growing it, always at the trace that matches best. Each pick passes on a pilot, which
/// is a running mean of the waveforms behind it, so the pilot holds little noise and follows the geology as it changes.
/// </summary>
/// <remarks>
/// A step goes to the next trace, and allows only for dip. Where a step matches poorly, leaps go a few traces on and
/// search widely, as across a fault. The best match goes first, so a fault block is filled before it is left, and the
/// next is entered at the one place along the fault where the match is surest. Seeds compete in the same way, and
/// meet where the reflection is weakest. The order is fixed, and the work is on one thread. The seismic is read as it
/// is needed: memory holds some 40 bytes for each trace, and a pilot for each pick on the growing edge.
/// </remarks>
internal sealed class HorizonTracker
{
    /// <summary>The steepest dip, in periods for each trace. At a half, a reflection cannot be told from its neighbour.</summary>
    private const double StepReachPeriods = 0.3;

    /// <summary>A pick moves to its event if that is within this many periods. One farther off is another reflection's.</summary>
    private const double SnapReachPeriods = 0.2;

    /// <summary>A strong reflection cannot be mistaken, so its event is taken from farther off.</summary>
    private const double StrongSnapReachPeriods = 0.35;

    /// <summary>Each trace's weight in the pilot, which so remembers about ten traces.</summary>
    private const float PilotRenewal = 0.1f;

    /// <summary>Unrelated seismic correlates this well by chance, at its best shift.</summary>
    private const double LeastCorrelation = 0.5;

    /// <summary>A leap has many shifts to choose from, so its correlation counts for only this much of a step's.</summary>
    private const double LeapDiscount = 0.9;

    /// <summary>A jump must match this much better than running on unbroken, or it is marked down by the shortfall.</summary>
    private const double JumpMargin = 0.2;

    // A reflection that matches cleanly by itself gives its own time, so it can part from its neighbours. A noisy one
    // is timed by the whole waveform, and so by the layering around it. Between these correlations the two are blended.
    private const double NoisyCorrelation = 0.8;
    private const double CleanCorrelation = 0.95;

    /// <summary>A pick with no event of its kind nearby is only carried along by its neighbours above and below.</summary>
    private const double ConfidenceOffEvent = 0.5;

    /// <summary>What a match loses for disagreeing with the guide.</summary>
    private const double GuidePenalty = 0.15;

    /// <summary>The fraction of the way to the guide that a noisy match is moved.</summary>
    private const double GuidePull = 0.2;

    /// <summary>What a match loses beside another seed, so that each seed wins its surroundings if it fits them at all.</summary>
    private const double TrespassPenalty = 0.15;

    /// <summary>An original pick is replaced only by a step that matches this well.</summary>
    private const double LeastCorrelationToReplace = 0.7;

    /// <summary>The most dead or missing traces that a leap passes over.</summary>
    private const int WidestGap = 50;

    /// <summary>The dominant period is measured at no more seeds than this.</summary>
    private const int MostSeedsForPeriod = 20;

    private const int PicksBetweenReports = 4096;

    /// <summary>In traces. The short leap clears a sharp fault, and the long one a smeared or gently dipping one.</summary>
    private const int ShortLeap = 4;
    private const int LongLeap = 2 * ShortLeap;

    private readonly SurveyGrid grid;
    private readonly TimeAxis axis;
    private readonly HorizonConstraints constraints;
    private readonly BedGuide? guide;
    private readonly WaveformMatcher matcher;
    private readonly SeedTerritories territories;
    private readonly TrackedHorizon horizon;
    private readonly TrackingFront front;

    private HorizonTracker(Volume seismic, HorizonConstraints constraints, BedGuide? guide)
    {
        this.constraints = constraints;
        this.guide = guide;
        grid = seismic.Grid;
        axis = seismic.Axis;
        var traces = constraints.Seeds.Select(seed => seed.Surroundings(seismic).Trace).ToArray();
        matcher = new WaveformMatcher(seismic, WaveformMatcher.PeriodOf(traces.Take(MostSeedsForPeriod)));
        territories = new SeedTerritories(grid, constraints);
        front = new TrackingFront(grid);

        var kind = constraints.Event ?? (traces.Length > 0 ? constraints.Seeds[0].EventIn(seismic) : default);
        horizon = new TrackedHorizon(new float[grid.Rows * grid.Columns], new float[grid.Rows * grid.Columns], kind);
        Array.Fill(horizon.TimesMs, float.NaN);
        Array.Fill(horizon.Confidence, float.NaN);
    }

    private double StepReach => Math.Max(StepReachPeriods * matcher.Period, 1);

    /// <param name="guide">The bed through the first seed. Without it, faults are crossed by the waveform alone.</param>
    /// <param name="progress">It is told the fraction of the traces that have been reached.</param>
    public static TrackedHorizon Track(
        Volume seismic,
        HorizonConstraints constraints,
        BedGuide? guide,
        Action<double>? progress,
        CancellationToken cancellation
    )
    {
        var tracker = new HorizonTracker(seismic, constraints, guide);
        tracker.PlantSeeds();
        tracker.Grow(progress, cancellation);
        tracker.KeepOriginalAndErase();
        return tracker.horizon;
    }

    private void PlantSeeds()
    {
        var picks = new List<TrackedPick>();
        foreach (var seed in constraints.Seeds.Reverse().DistinctBy(seed => seed.Bin))
        {
            var position = axis.IndexOf(seed.TimeMs);
            matcher.Load(seed.Bin, position);
            var isNearGuide = Math.Abs(GuideAt(seed.Bin) - position) < matcher.Period / 2;
            var isOnGuide = isNearGuide && !guide!.IsCutOut[grid.IndexOf(seed.Bin)];
            picks.Add(new TrackedPick(seed.Bin, position, matcher.WaveformAt(position), seed.Bin, isOnGuide, 1));
            front.Settle(picks[^1]);
            Record(seed.Bin, seed.TimeMs, confidence: 1);
        }

        picks.ForEach(ProposeSteps);
    }

    private void Grow(Action<double>? progress, CancellationToken cancellation)
    {
        for (var turn = 0; front.TakeBest() is { } move; turn++)
        {
            if (turn % PicksBetweenReports == 0)
            {
                cancellation.ThrowIfCancellationRequested();
                progress?.Invoke((double)front.SettledCount / grid.TraceCount);
            }

            if (move is Proposal proposal)
                Accept(proposal);
            else
                ProposeLeaps((Obstacle)move);
        }
    }

    private void ProposeSteps(TrackedPick parent)
    {
        foreach (var direction in Directions)
        {
            var bin = Along(parent.Bin, direction, 1);
            if (!IsOpen(bin, parent))
                continue;
            var score = ProposeStep(parent, bin);
            if (score < LeapDiscount)
                front.Defer(new Obstacle(parent, direction), LeapDiscount);
        }
    }

    /// <summary>A step is marked down by as much as some other cycle matches better, since a fault may lie between.</summary>
    private double ProposeStep(TrackedPick parent, Bin bin)
    {
        if (IsOnFault(bin, parent.Position) || !matcher.Load(bin, parent.Position))
            return 0;
        matcher.Correlate(parent.Pilot);
        var match = matcher.BestMatch(parent.Position, StepReach);
        var rival = matcher.BestMatch(parent.Position, double.PositiveInfinity);
        var score = match.Correlation - (rival.Correlation - match.Correlation);
        if (float.IsFinite(OriginalAt(bin)) && score < LeastCorrelationToReplace)
            return 0;
        return Propose(parent, bin, match, score);
    }

    /// <summary>Walks on from trace to trace, however poor the match, and tries a leap after each of the leaps' lengths.</summary>
    private void ProposeLeaps(Obstacle obstacle)
    {
        var (parent, direction) = obstacle;
        var walked = new WaveformMatch(parent.Position, 0);
        var liveTraces = 0;
        for (var distance = 1; distance <= WidestGap && liveTraces < LongLeap; distance++)
        {
            var bin = Along(parent.Bin, direction, distance);
            if (!IsOpen(bin, parent))
                return;
            if (!matcher.Load(bin, walked.Position))
                continue;
            matcher.Correlate(parent.Pilot);
            walked = matcher.BestMatch(walked.Position, StepReach);
            liveTraces++;
            if (liveTraces % ShortLeap == 0 && float.IsNaN(OriginalAt(bin)))
                ProposeLeap(parent, bin, walked);
        }
    }

    /// <summary>The horizon may run on unbroken, or jump to the cycle that matches best, or jump as the guide does.</summary>
    private void ProposeLeap(TrackedPick parent, Bin bin, WaveformMatch walked)
    {
        Propose(parent, bin, walked, LeapDiscount * walked.Correlation);
        var best = matcher.BestMatch(walked.Position, double.PositiveInfinity);
        var shortfall = Math.Max(walked.Correlation + JumpMargin - best.Correlation, 0);
        Propose(parent, bin, best, (LeapDiscount * best.Correlation) - shortfall);

        var guided = GuidedPosition(parent, bin);
        if (double.IsNaN(guided) || !matcher.Load(bin, guided))
            return;
        matcher.Correlate(parent.Pilot);
        var match = matcher.BestMatch(guided, StepReach);
        Propose(parent, bin, match, LeapDiscount * match.Correlation);
    }

    /// <summary>Offers a match on the loaded trace, if it can be a pick. It returns the score that it competes with.</summary>
    private double Propose(TrackedPick parent, Bin bin, WaveformMatch match, double score)
    {
        var local = matcher.LocalMatch(parent.Pilot, match.Position);
        var cleanness = Math.Clamp(
            (local.Correlation - NoisyCorrelation) / (CleanCorrelation - NoisyCorrelation),
            0,
            1
        );
        var position = double.Lerp(SteadiedByGuide(parent, bin, match.Position), local.Position, cleanness);

        // A clear reflection that runs on unbroken is followed, as a last resort, even if all around it has changed.
        if (cleanness > 0 && Math.Abs(position - parent.Position) <= StepReach)
            score = Math.Max(score, LeastCorrelation);
        if (score < LeastCorrelation || !MayHavePick(parent, bin, position))
            return 0;

        var isOffGuide = Math.Abs(position - GuidedPosition(parent, bin)) > matcher.Period / 2;
        score -= isOffGuide ? GuidePenalty : 0;
        var priority = score - (TrespassPenalty * territories.Trespass(bin, parent.Seed));
        if (front.WouldTake(bin, priority))
        {
            var eventPosition = EventNear(position, parent.Pilot, cleanness);
            front.Offer(
                new Proposal(parent, bin, position, eventPosition, matcher.WaveformAt(position), score),
                priority
            );
        }

        return score;
    }

    /// <summary>Small errors add up from trace to trace, and the guide's do not. So a weak reflection is drawn to its bed.</summary>
    private double SteadiedByGuide(TrackedPick parent, Bin bin, double position)
    {
        var offset = GuideAt(bin) - position;
        var isDrawn = parent.IsOnGuide && Math.Abs(offset) <= StepReach && !matcher.IsStrong(parent.Pilot);
        return isDrawn ? position + (GuidePull * offset) : position;
    }

    /// <summary>
    /// Noise moves a trace's own event about, so a noisy trace takes the event's place in the pilot. NaN if the pilot has
    /// none nearby, and the trace has none or is too noisy to say.
    /// </summary>
    private double EventNear(double position, float[] pilot, double cleanness)
    {
        var reach = (matcher.IsStrong(pilot) ? StrongSnapReachPeriods : SnapReachPeriods) * matcher.Period;
        var centre = pilot.Length / 2;
        var ofPilot = position + EventFinder.Nearest(pilot, centre, reach, horizon.Event) - centre;
        var ofTrace = cleanness > 0 ? matcher.NearestEvent(position, reach, horizon.Event) : double.NaN;
        if (double.IsNaN(ofTrace))
            return ofPilot;
        return double.Lerp(double.IsNaN(ofPilot) ? position : ofPilot, ofTrace, cleanness);
    }

    private bool MayHavePick(TrackedPick parent, Bin bin, double position)
    {
        var isCutOut = parent.IsOnGuide && guide!.IsCutOut[grid.IndexOf(bin)];
        var meetsOriginal = Math.Abs(axis.IndexOf(OriginalAt(bin)) - position) <= StepReach;
        return matcher.IsLiveAt(position) && !isCutOut && !meetsOriginal && !IsOnFault(bin, position);
    }

    private void Accept(Proposal proposal)
    {
        var (parent, bin, position, eventPosition, _, score) = proposal;
        var weakestScore = Math.Min(parent.WeakestScore, score);
        var pick = parent with
        {
            Bin = bin,
            Position = position,
            Pilot = PilotAfter(proposal),
            WeakestScore = weakestScore,
        };
        front.Settle(pick);

        var isOnEvent = double.IsFinite(eventPosition);
        var confidence = Math.Sqrt(score * weakestScore) * (isOnEvent ? 1 : ConfidenceOffEvent);
        Record(bin, axis.TimeAt(isOnEvent ? eventPosition : position), confidence);
        ProposeSteps(pick);
    }

    /// <summary>The pilots of all the neighbours on the same reflection are averaged, so that no one path's errors add up.</summary>
    private float[] PilotAfter(Proposal proposal)
    {
        var pilot = (float[])proposal.Parent.Pilot.Clone();
        foreach (var direction in Directions)
        {
            var neighbour = front.PickAt(Along(proposal.Bin, direction, 1));
            if (neighbour is null || neighbour.Bin == proposal.Parent.Bin)
                continue;
            if (Math.Abs(neighbour.Position - proposal.Position) <= StepReach && neighbour.Seed == proposal.Parent.Seed)
                Kernels.AddScaled(1, neighbour.Pilot, pilot);
        }

        WaveformMatcher.Normalised(pilot);
        Kernels.AddScaled(PilotRenewal / (1 - PilotRenewal), proposal.Waveform, pilot);
        return WaveformMatcher.Normalised(pilot);
    }

    private void KeepOriginalAndErase()
    {
        for (var index = 0; index < horizon.TimesMs.Length; index++)
        {
            if (territories.StaysEmpty(index))
                Record(grid.BinAt(index), double.NaN, confidence: double.NaN);
            else if (float.IsNaN(horizon.TimesMs[index]))
                horizon.TimesMs[index] = OriginalAt(grid.BinAt(index));
        }
    }

    private void Record(Bin bin, double timeMs, double confidence)
    {
        horizon.TimesMs[grid.IndexOf(bin)] = (float)timeMs;
        horizon.Confidence[grid.IndexOf(bin)] = (float)confidence;
    }

    private bool IsOpen(Bin bin, TrackedPick parent) => front.IsOpen(bin) && territories.Admits(bin, parent.Seed);

    private double GuideAt(Bin bin) => guide is null ? double.NaN : axis.IndexOf(guide.TimesMs[grid.IndexOf(bin)]);

    /// <summary>Where a pick would lie at another bin if it ran parallel to the guide. NaN where there is no guide.</summary>
    private double GuidedPosition(TrackedPick parent, Bin bin) => parent.Position + GuideAt(bin) - GuideAt(parent.Bin);

    /// <summary>The original's time, or NaN if it has none or has been erased for tracking again.</summary>
    private float OriginalAt(Bin bin)
    {
        var index = grid.IndexOf(bin);
        var isTrackedAgain = territories.WasErased(index) && !territories.StaysEmpty(index);
        return constraints.OriginalMs is null || isTrackedAgain ? float.NaN : constraints.OriginalMs[index];
    }

    private bool IsOnFault(Bin bin, double position)
    {
        var timeMs = axis.TimeAt(position);
        var marginMs = StepReach * axis.IntervalMs;
        foreach (var (topMs, baseMs) in constraints.Faults.At(bin))
        {
            if (timeMs >= topMs - marginMs && timeMs <= baseMs + marginMs)
                return true;
        }

        return false;
    }
}
