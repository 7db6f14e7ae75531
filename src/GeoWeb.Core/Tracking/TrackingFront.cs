using GeoWeb.Core.Seismic;

namespace GeoWeb.Core.Tracking;

/// <summary>
/// The growing edge of a horizon: the picks that still have an open neighbour, the best proposal for each open bin, and
/// the order in which to take them. Waveforms are held only here, and are let go as the edge moves on.
/// </summary>
internal sealed class TrackingFront(SurveyGrid grid)
{
    private readonly bool[] isSettled = new bool[grid.Rows * grid.Columns];
    private readonly Dictionary<Bin, TrackedPick> edge = [];
    private readonly Dictionary<Bin, (Proposal Proposal, double Priority)> proposals = [];

    /// <summary>A bin whose proposal is due, or an obstacle. The least key comes first, so keys are negated priorities.</summary>
    private readonly PriorityQueue<(Bin Bin, Obstacle? Obstacle), float> queue = new();

    /// <summary>A step along a row, each way, and along a column.</summary>
    public static IReadOnlyList<Bin> Directions { get; } = [new(0, 1), new(0, -1), new(1, 0), new(-1, 0)];

    public int SettledCount { get; private set; }

    /// <summary>Whether a bin lies in the survey, and has no pick yet.</summary>
    public bool IsOpen(Bin bin) => grid.Contains(bin) && !isSettled[grid.IndexOf(bin)];

    /// <summary>Null unless the bin has a pick that is still on the edge.</summary>
    public TrackedPick? PickAt(Bin bin) => edge.GetValueOrDefault(bin);

    public bool WouldTake(Bin bin, double priority) =>
        !proposals.TryGetValue(bin, out var best) || priority > best.Priority;

    /// <summary>Replaces the proposal for a bin. Ask <see cref="WouldTake"/> first.</summary>
    public void Offer(Proposal proposal, double priority)
    {
        proposals[proposal.Bin] = (proposal, priority);
        queue.Enqueue((proposal.Bin, null), (float)-priority);
    }

    /// <summary>Puts off leaping an obstacle until nothing better is left. By then, most have been walked around.</summary>
    public void Defer(Obstacle obstacle, double priority) => queue.Enqueue((default, obstacle), (float)-priority);

    /// <summary>Null when nothing is left to try.</summary>
    public TrackingMove? TakeBest()
    {
        while (queue.TryDequeue(out var next, out _))
        {
            if (next.Obstacle is not null)
                return next.Obstacle;
            if (proposals.Remove(next.Bin, out var best))
                return best.Proposal;
        }

        return null;
    }

    public void Settle(TrackedPick pick)
    {
        isSettled[grid.IndexOf(pick.Bin)] = true;
        SettledCount++;
        edge[pick.Bin] = pick;
        ReleaseIfSurrounded(pick.Bin);
        for (var i = 0; i < Directions.Count; i++)
            ReleaseIfSurrounded(Along(pick.Bin, Directions[i], 1));
    }

    public static Bin Along(Bin bin, Bin direction, int traces) =>
        new(bin.Row + (traces * direction.Row), bin.Column + (traces * direction.Column));

    private void ReleaseIfSurrounded(Bin bin)
    {
        for (var i = 0; i < Directions.Count; i++)
        {
            if (IsOpen(Along(bin, Directions[i], 1)))
                return;
        }

        edge.Remove(bin);
    }
}

/// <summary>A pick, with what it passes on to the next.</summary>
/// <param name="Position">The fractional sample on which its pilot is centred.</param>
/// <param name="Seed">The bin of the seed that it was tracked from.</param>
/// <param name="IsOnGuide">Whether that seed lies on the guide's bed, so that the horizon ends where the bed does.</param>
/// <param name="WeakestScore">The lowest score on the way from that seed.</param>
internal sealed record TrackedPick(
    Bin Bin,
    double Position,
    float[] Pilot,
    Bin Seed,
    bool IsOnGuide,
    double WeakestScore
);

/// <summary>Something to try next, starting from a pick.</summary>
internal abstract record TrackingMove(TrackedPick Parent);

/// <summary>A match that may become a bin's pick.</summary>
/// <param name="EventPosition">Where the peak, trough or zero crossing is. NaN if there is none nearby.</param>
/// <param name="Score">The correlation, less the penalties for what makes it doubtful.</param>
internal sealed record Proposal(
    TrackedPick Parent,
    Bin Bin,
    double Position,
    double EventPosition,
    float[] Waveform,
    double Score
) : TrackingMove(Parent);

/// <summary>A direction in which the next trace matches poorly, or not at all.</summary>
internal sealed record Obstacle(TrackedPick Parent, Bin Direction) : TrackingMove(Parent);
