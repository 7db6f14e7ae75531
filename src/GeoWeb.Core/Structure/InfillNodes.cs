using System.Collections.Concurrent;
using GeoWeb.Core.Seismic;

namespace GeoWeb.Core.Structure;

/// <summary>
/// The nodes of a fine lattice, for a survey so large that its framework is coarser. Each starts from the beds that the
/// framework gives there, and is matched to its own pilot. It depends on no other fine node, so it is worked out only
/// when it is wanted, and may be forgotten.
/// </summary>
/// <param name="coarseCellAt">Gives the framework's cell that holds a bin.</param>
internal sealed class InfillNodes(
    Lattice lattice,
    Func<Bin, LatticeCell> coarseCellAt,
    BalancedSeismic seismic,
    PlacedConstraints constraints
)
{
    /// <summary>Nodes with this many samples in all are kept, which is about 100 MB.</summary>
    private const int MostKeptSamples = 3_000_000;

    /// <summary>The samples by which the framework's beds may be wrong between its nodes.</summary>
    private const float Tolerance = 3;

    private readonly ConcurrentDictionary<int, NodeBeds> kept = new();
    private readonly ConcurrentQueue<int> oldestFirst = new();
    private readonly WorkerPool<DipScanner> scanners = new(() => new DipScanner(seismic.Axis.Count));
    private readonly WorkerPool<ColumnMatcher> matchers = new(() => new ColumnMatcher(seismic.Axis.Count));

    public NodeBeds At(int node)
    {
        if (kept.TryGetValue(node, out var known))
            return known;

        var matched = Match(lattice.BinOf(node));
        if (kept.TryAdd(node, matched))
            oldestFirst.Enqueue(node);
        if (oldestFirst.Count > MostKeptSamples / seismic.Axis.Count && oldestFirst.TryDequeue(out var oldest))
            kept.TryRemove(oldest, out _);
        return matched;
    }

    private NodeBeds Match(Bin bin)
    {
        var cell = coarseCellAt(bin);
        var firstGuess = cell.SamplesOfBeds(bin);
        var amplitudes = cell.Blend(bin, corner => corner.Amplitudes);
        var pilot = scanners.Use(scanner => Pilot.At(bin, seismic, scanner));
        var beds = matchers.Use(matcher =>
            matcher.Match(
                pilot.Amplitudes,
                cell.Blend(bin, corner => corner.Strengths),
                new TypeColumn(Depths: cell.Blend(bin, corner => corner.Samples), amplitudes),
                [Expectation.OfFirstGuess(firstGuess.Inverse(seismic.Axis.Count))],
                Tolerance,
                constraints.FaultsBetween(bin, bin)
            )
        );

        var samples = beds.Inverse(firstGuess.Length);
        return new NodeBeds(
            bin,
            samples,
            cell.Blend(bin, corner => corner.RowDips),
            cell.Blend(bin, corner => corner.ColumnDips),
            amplitudes,
            Strengths: [],
            Confidence: []
        );
    }
}
