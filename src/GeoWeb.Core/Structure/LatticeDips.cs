using System.Runtime.CompilerServices;
using GeoWeb.Core.Parallelism;
using GeoWeb.Core.Seismic;
using GeoWeb.Core.Vectors;

namespace GeoWeb.Core.Structure;

/// <summary>
/// What the seismic shows on a lattice before any bed is numbered: the pilot trace at each node, and how the reflections
/// pass from each node to the next. Where nodes are far apart, dips are measured between them too, and followed.
/// </summary>
internal sealed class LatticeDips
{
    /// <summary>Dips are measured at least every so many traces.</summary>
    private const int LongestStride = 4;

    /// <summary>The standard deviation, in samples, of the Gaussian in which two pilots are correlated.</summary>
    private const double CorrelationDeviation = 12;

    /// <summary>The same for the Gaussian that carries dips into noise from the reflections above and below.</summary>
    private const double BridgeDeviation = 30;

    /// <summary>Dips fade towards level where less of that Gaussian's weight than this falls on reflections.</summary>
    private const float LeastBridgeWeight = 0.2f;

    /// <summary>The traces on each side over which the median of the dips is taken.</summary>
    private const int MedianReach = 8;

    private readonly Lattice lattice;
    private readonly Link?[] linksToNextRow;
    private readonly Link?[] linksToNextColumn;

    private LatticeDips(Lattice lattice, float[][] traces, Link?[] linksToNextRow, Link?[] linksToNextColumn)
    {
        this.lattice = lattice;
        this.linksToNextRow = linksToNextRow;
        this.linksToNextColumn = linksToNextColumn;
        Traces = traces;
    }

    /// <summary>The amplitudes of each node's pilot.</summary>
    public float[][] Traces { get; }

    /// <summary>For each node and sample, from zero in noise to one among reflections.</summary>
    public float[][] Strengths { get; private set; } = [];

    public static LatticeDips Measure(BalancedSeismic seismic, Lattice lattice, CancellationToken cancellation)
    {
        var scanners = new WorkerPool<DipScanner>(() => new DipScanner(seismic.Axis.Count));
        var smoother = new TraceSmoother(CorrelationDeviation, seismic.Axis.Count);
        Pilot PilotAt(Bin bin) => scanners.Use(scanner => Pilot.At(bin, seismic, scanner));
        int[] nodes = [.. Enumerable.Range(0, lattice.Count)];
        var pilots = ParallelWork.Map(nodes, node => PilotAt(lattice.BinOf(node)), cancellation);

        Link?[] LinksTowards(int rows, int columns)
        {
            float[]? FallsFrom(int node) =>
                lattice.Moved(node, rows, columns) is { } next
                    ? MeasureFalls(lattice, node, next, pilots, PilotAt)
                    : null;
            var measuredFalls = ParallelWork.Map(nodes, FallsFrom, cancellation);

            Link? LinkFrom(int node)
            {
                if (lattice.Moved(node, rows, columns) is not { } next)
                    return null;
                var falls = MedianInLine(lattice, node, rows, columns, measuredFalls);
                return new Link(falls, Correlate(pilots[node].Amplitudes, pilots[next].Amplitudes, falls, smoother));
            }

            return ParallelWork.Map(nodes, LinkFrom, cancellation);
        }

        var traces = Array.ConvertAll(pilots, pilot => pilot.Amplitudes);
        var measured = new LatticeDips(
            lattice,
            traces,
            LinksTowards(rows: 1, columns: 0),
            LinksTowards(rows: 0, columns: 1)
        );
        measured.Strengths = SignalStrength.Measure(lattice, measured, smoother, cancellation);
        var bridge = new TraceSmoother(BridgeDeviation, seismic.Axis.Count);
        ParallelWork.ForEach(nodes, node => measured.BridgeNoise(node, bridge), cancellation);
        return measured;
    }

    /// <summary>The beds of a node, as they would be at a neighbour if they followed the dips.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public float[] Carry(float[] beds, int from, int to)
    {
        var falls = LinkBetween(from, to).Falls;
        var direction = Math.Sign(to - from);
        var carried = new float[beds.Length];
        for (var i = 0; i < carried.Length; i++)
        {
            var midway = i - (direction * falls[i] / 2);
            carried[i] = beds.ReadRising(i - (direction * falls.Read(midway)));
        }

        carried.KeepRising();
        return carried;
    }

    /// <summary>
    /// At each sample, how well two neighbours correlate along the dips. A pilot beside a fault mixes both its sides, and
    /// so hides it from one link. The least is therefore taken of this link and those before and after it in line.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public float[] Continuity(int from, int to)
    {
        var rows = lattice.PlaceOf(to).Row - lattice.PlaceOf(from).Row;
        var columns = lattice.PlaceOf(to).Column - lattice.PlaceOf(from).Column;
        var before = LinkBetween(lattice.Moved(from, -rows, -columns) ?? to, from).Correlations;
        var between = LinkBetween(from, to).Correlations;
        var after = LinkBetween(to, lattice.Moved(to, rows, columns) ?? from).Correlations;
        var least = new float[between.Length];
        for (var i = 0; i < least.Length; i++)
            least[i] = float.MinNative(between[i], float.MinNative(before[i], after[i]));
        return least;
    }

    private static float[] MeasureFalls(Lattice lattice, int node, int next, Pilot[] pilots, Func<Bin, Pilot> pilotAt)
    {
        var start = lattice.BinOf(node);
        var isAlongRow = lattice.BinOf(next).Row == start.Row;
        var traces = lattice.TracesBetween(node, next);
        var strides = (traces + LongestStride - 1) / LongestStride;
        var between = Enumerable
            .Range(1, strides - 1)
            .Select(stride => stride * traces / strides)
            .Select(offset =>
                isAlongRow ? new Bin(start.Row, start.Column + offset) : new Bin(start.Row + offset, start.Column)
            );
        Pilot[] onTheWay = [pilots[node], .. between.Select(pilotAt), pilots[next]];
        var dips = Array.ConvertAll(onTheWay, pilot => isAlongRow ? pilot.ColumnDips : pilot.RowDips);
        return Follow(dips, (float)traces / strides);
    }

    /// <summary>
    /// Dips measured across a fault join up reflections that do not belong together. That spoils only a few traces, so
    /// each fall is replaced by the median of those in line with it.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static float[] MedianInLine(Lattice lattice, int node, int rows, int columns, float[]?[] falls)
    {
        var reach = MedianReach / lattice.Step;
        int TracesFrom(int start) => lattice.TracesBetween(start, lattice.Moved(start, rows, columns)!.Value);
        var inLine = Enumerable
            .Range(-reach, (2 * reach) + 1)
            .Select(links => lattice.Moved(node, links * rows, links * columns))
            .OfType<int>()
            .Where(other => falls[other] is not null)
            .Select(other => (Falls: falls[other]!, Scale: (float)TracesFrom(node) / TracesFrom(other)))
            .ToArray();

        var medians = new float[falls[node]!.Length];
        Span<float> sorted = stackalloc float[inLine.Length];
        for (var i = 0; i < medians.Length; i++)
        {
            for (var k = 0; k < sorted.Length; k++)
            {
                // An insertion sort with no branches: the new value sinks to its place.
                var value = inLine[k].Scale * inLine[k].Falls[i];
                for (var j = 0; j < k; j++)
                    (sorted[j], value) = (float.MinNative(sorted[j], value), float.MaxNative(sorted[j], value));
                sorted[k] = value;
            }

            medians[i] = (sorted[sorted.Length / 2] + sorted[(sorted.Length - 1) / 2]) / 2;
        }

        return medians;
    }

    /// <summary>Follows each reflection through dips that were measured a stride apart, by the trapezoid rule.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static float[] Follow(float[][] dips, float stride)
    {
        var samples = dips[0].Length;
        var falls = new float[samples];
        var midways = new float[samples];
        for (var i = 0; i < samples; i++)
        {
            float sample = i;
            for (var k = 0; k + 1 < dips.Length; k++)
            {
                var dip = dips[k].Read(sample);
                sample += stride * (dip + dips[k + 1].Read(sample + (stride * dip))) / 2;
            }

            falls[i] = sample - i;
            midways[i] = (sample + i) / 2;
        }

        midways.KeepRising();
        var starts = new float[samples];
        midways.Invert(first: 0, step: 1, starts);
        return falls.ReadEach(starts);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static float[] Correlate(float[] first, float[] second, float[] falls, TraceSmoother smoother)
    {
        var firstMidway = new float[falls.Length];
        var secondMidway = new float[falls.Length];
        for (var i = 0; i < falls.Length; i++)
        {
            firstMidway[i] = first.Read(i - (falls[i] / 2));
            secondMidway[i] = second.Read(i + (falls[i] / 2));
        }

        return smoother.Correlate(firstMidway, secondMidway);
    }

    /// <summary>Dips measured in noise mean nothing, so there the beds take those of the reflections above and below.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void BridgeNoise(int node, TraceSmoother bridge)
    {
        var strengths = Strengths[node];
        var weights = bridge.Smooth(strengths);
        foreach (var link in new[] { linksToNextRow[node], linksToNextColumn[node] })
        {
            if (link?.Falls is not { } falls)
                continue;
            var weightedFalls = new float[falls.Length];
            Kernels.AddProducts(falls, strengths, weightedFalls);
            var sums = bridge.Smooth(weightedFalls);
            for (var i = 0; i < falls.Length; i++)
                falls[i] =
                    weightedFalls[i] + ((1 - strengths[i]) * sums[i] / float.MaxNative(weights[i], LeastBridgeWeight));
        }
    }

    private Link LinkBetween(int node, int neighbour)
    {
        var isAlongRow = lattice.PlaceOf(node).Row == lattice.PlaceOf(neighbour).Row;
        return (isAlongRow ? linksToNextColumn : linksToNextRow)[Math.Min(node, neighbour)]!;
    }

    /// <summary>From one node to the next. Both series are given at the time that a reflection has midway.</summary>
    /// <param name="Falls">The samples by which it falls on the way.</param>
    /// <param name="Correlations">Of the two pilots around it.</param>
    private sealed record Link(float[] Falls, float[] Correlations);
}
