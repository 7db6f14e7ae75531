using GeoWeb.Core.Signals;
using GeoWeb.Core.Wells;

namespace GeoWeb.Core.Ties;

/// <summary>How far a tie may move a well's times.</summary>
/// <param name="ShiftMs">The greatest bulk shift, either way.</param>
/// <param name="StretchPercent">The greatest change of interval velocity.</param>
internal readonly record struct TieFreedom(double ShiftMs, double StretchPercent);

/// <summary>
/// Where the anchors of a stretch lie on the unstretched log, and the evenly spaced shifts, called states, that each
/// may take. The anchors cut the log into segments of equal time.
/// </summary>
/// <param name="CentreMs">The shift of the middle state.</param>
/// <param name="ReachMs">How far the states go each way from that.</param>
/// <param name="Bound">The greatest change of velocity, as a fraction. At zero, only a bulk shift is left.</param>
internal sealed record StretchLattice(
    double FirstMs,
    double SegmentMs,
    int Segments,
    double CentreMs,
    double ReachMs,
    double StepMs,
    double Bound
)
{
    /// <summary>Anchors are this many periods apart, so that each segment holds several reflections.</summary>
    public const double PeriodsInSegment = 3.5;

    private const int MostStates = 400;

    /// <summary>The most that stretching may add to the search for an anchor's shift, beyond the bulk shift's limit.</summary>
    private const double MostStretchMs = 100;

    private const int AnchorDecimals = 2;

    public int States { get; } = (2 * (int)(ReachMs / StepMs)) + 1;

    /// <summary>
    /// How many states apart two neighbouring anchors may be. Squeezing raises the velocity by more than stretching
    /// lowers it.
    /// </summary>
    public int MostSteps { get; } = (int)(SegmentMs * Bound / (1 + Bound) / StepMs);

    /// <summary>The log's own times that lie in the seismic's window, at the well's present shift.</summary>
    public static (double FirstMs, double LastMs) Overlap(Well well, TieTarget target) =>
        (
            Math.Max(well.Unstretched.FirstMs, target.Window.FirstMs - well.ShiftMs),
            Math.Min(well.Unstretched.LastMs, target.Window.LastMs - well.ShiftMs)
        );

    /// <summary>The segments that fit in some times of a log. A short log has none.</summary>
    public static int SegmentsIn((double FirstMs, double LastMs) times, double periodMs) =>
        (int)Math.Round((times.LastMs - times.FirstMs) / (PeriodsInSegment * periodMs));

    public static StretchLattice Span(
        (double FirstMs, double LastMs) times,
        int segments,
        double centreMs,
        TieFreedom freedom,
        double finestStepMs
    )
    {
        var lengthMs = times.LastMs - times.FirstMs;
        var bound = freedom.StretchPercent / 100;
        var reachMs = freedom.ShiftMs + Math.Min(bound * lengthMs / 2, MostStretchMs);
        var stepMs = Math.Max(finestStepMs, 2 * reachMs / MostStates);
        return new StretchLattice(times.FirstMs, lengthMs / segments, segments, centreMs, reachMs, stepMs, bound);
    }

    public double TimeMs(double anchor) => FirstMs + (anchor * SegmentMs);

    public double ShiftMs(int state) => CentreMs + ((state - (States / 2)) * StepMs);

    /// <summary>The first anchor's shift is taken to be normal, with half the reach as its standard deviation.</summary>
    public double FirstAnchorCost(int state) =>
        Signal.Square((ShiftMs(state) - CentreMs) / Math.Max(ReachMs / 2, StepMs));

    /// <summary>A change of velocity is taken to be normal, with half the bound as its standard deviation.</summary>
    public double VelocityCost(int top, int bottom) =>
        top == bottom ? 0 : Signal.Square((bottom - top) * StepMs / SegmentMs / (Bound / 2));

    /// <summary>The well with its anchors in these states. Their mean shift becomes the bulk shift.</summary>
    public Well Place(Well well, int[] states)
    {
        var bulkShiftMs = states.Average(ShiftMs);
        StretchAnchor Anchor(int state, int anchor) =>
            new()
            {
                Md = Math.Round(well.Unstretched.MeasuredDepth(TimeMs(anchor)), AnchorDecimals),
                ShiftMs = Math.Round(ShiftMs(state) - bulkShiftMs, AnchorDecimals),
            };

        StretchAnchor[] anchors = Bound > 0 ? [.. states.Select(Anchor).DistinctBy(anchor => anchor.Md)] : [];
        return well.Stretched(anchors) with { ShiftMs = bulkShiftMs };
    }
}
