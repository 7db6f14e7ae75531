using GeoWeb.Core.Parallelism;
using GeoWeb.Core.Vectors;

namespace GeoWeb.Core.Structure;

/// <summary>
/// The beds at every node of a lattice. They are grown outwards from one node, in waves. Each new node is matched against
/// the type column of the nodes already done within some thirty traces, so that far traces carry a bed across a fault,
/// and is held to what its nearest neighbours' dips lead it to expect. Each node is then matched again a few times, with
/// neighbours on all sides. As wedges open and faults bring in beds that no node had, the beds are numbered afresh.
/// </summary>
/// <remarks>The nodes of one wave do not see each other's new beds, so the result is the same on any number of cores.</remarks>
internal sealed class BedFramework
{
    /// <summary>Beds that are numbered above the youngest and below the oldest that any node has.</summary>
    private const int SpareBeds = 16;

    private const int WavesBetweenNumberings = 6;
    private const int Sweeps = 2;

    /// <summary>A shorter wave is not worth starting threads for.</summary>
    private const int LeastParallelWave = 12;

    /// <summary>Dips carry a bed to the next node within this many samples, unless a fault lies between.</summary>
    private const float NearTolerance = 1.5f;

    /// <summary>That holds for nodes up to this many traces apart. Beyond, errors in dip add up like a random walk.</summary>
    private const float NearTraces = 4;

    private readonly Lattice lattice;
    private readonly LatticeDips dips;
    private readonly PlacedConstraints constraints;
    private readonly CancellationToken cancellation;
    private readonly WorkerPool<ColumnMatcher> matchers;
    private readonly float tolerance;

    /// <summary>For each node that is done, its bed at each sample.</summary>
    private readonly float[]?[] beds;

    /// <summary>For each node that is done, its share of a <see cref="TypeColumn"/>.</summary>
    private readonly float[]?[] flattened;

    private BedFramework(
        Lattice lattice,
        LatticeDips dips,
        PlacedConstraints constraints,
        CancellationToken cancellation
    )
    {
        this.lattice = lattice;
        this.dips = dips;
        this.constraints = constraints;
        this.cancellation = cancellation;
        matchers = new WorkerPool<ColumnMatcher>(() => new ColumnMatcher(Samples));
        tolerance = NearTolerance * MathF.Sqrt(Math.Max(lattice.Step / NearTraces, 1));
        beds = new float[lattice.Count][];
        flattened = new float[lattice.Count][];
        HorizonBeds = [.. Enumerable.Repeat(float.NaN, constraints.HorizonCount)];
    }

    /// <summary>A multiple of eight.</summary>
    public int BedCount { get; private set; }

    /// <summary>The bed of each picked horizon, or NaN if it is nowhere in the window.</summary>
    public float[] HorizonBeds { get; private set; }

    private int Samples => dips.Traces[0].Length;

    public static BedFramework Grow(
        Lattice lattice,
        LatticeDips dips,
        PlacedConstraints constraints,
        CancellationToken cancellation
    )
    {
        var framework = new BedFramework(lattice, dips, constraints, cancellation);
        var waves = GrowthOrder.Waves(lattice, isDead: node => Kernels.Peak(dips.Traces[node]) == 0);
        framework.StartAt(waves[0][0]);
        for (var w = 1; w < waves.Length; w++)
        {
            // The wave behind was matched from one side only. Mending it at once keeps its errors from spreading.
            framework.Match(waves[w]);
            framework.Match(waves[w - 1]);
            framework.Match(waves[w]);
            if (w % WavesBetweenNumberings == 0)
                framework.NumberAfresh();
        }

        for (var sweep = 0; sweep < Sweeps && waves.Length > 1; sweep++)
        {
            framework.NumberAfresh();
            Array.Reverse(waves);
            Array.ForEach(waves, framework.Match);
        }

        framework.NumberAfresh();
        return framework;
    }

    /// <summary>The bed at each sample of a node.</summary>
    public float[] BedsOf(int node) => beds[node]!;

    /// <summary>The type column of some of the nodes around one.</summary>
    public TypeColumn ColumnAround(int node, IReadOnlyList<Neighbourhood.Place> places)
    {
        var sums = TypeColumn.EmptySums(BedCount);
        foreach (var (rows, columns, weight) in places)
        {
            if (lattice.Moved(node, rows, columns) is { } other && flattened[other] is { } share)
                Kernels.AddScaled(weight, share, sums);
        }

        return TypeColumn.Of(sums);
    }

    private void StartAt(int node)
    {
        BedCount = EightSamples.RoundUp(Samples + (2 * SpareBeds));
        beds[node] = [.. Enumerable.Range(SpareBeds, Samples).Select(bed => (float)bed)];
        Flatten(node);
        NameHorizonsAt(node);
    }

    private void Flatten(int node) => flattened[node] = TypeColumn.Flatten(dips.Traces[node], beds[node]!, BedCount);

    /// <summary>A horizon is whichever bed it lies on at the first node that has it.</summary>
    private void NameHorizonsAt(int node)
    {
        for (var h = 0; h < HorizonBeds.Length; h++)
        {
            if (float.IsNaN(HorizonBeds[h]) && constraints.SampleOf(h, lattice.BinOf(node)) is { } sample)
                HorizonBeds[h] = beds[node]!.Read(sample);
        }
    }

    private void Match(int[] wave)
    {
        (float[] Beds, float[] Flattened) MatchAndFlatten(int node)
        {
            var matched = MatchNode(node);
            return (matched, TypeColumn.Flatten(dips.Traces[node], matched, BedCount));
        }

        cancellation.ThrowIfCancellationRequested();
        var results =
            wave.Length < LeastParallelWave
                ? Array.ConvertAll(wave, MatchAndFlatten)
                : ParallelWork.Map(wave, MatchAndFlatten, cancellation);
        for (var i = 0; i < wave.Length; i++)
        {
            (beds[wave[i]], flattened[wave[i]]) = results[i];
            NameHorizonsAt(wave[i]);
        }
    }

    private float[] MatchNode(int node)
    {
        var bin = lattice.BinOf(node);
        var anchors = constraints.AnchorsAt(bin, HorizonBeds);
        int[] neighbours = [.. lattice.Neighbours(node).Where(neighbour => beds[neighbour] is not null)];
        Expectation ExpectationOf(int neighbour) =>
            Expectation.OfNeighbour(
                anchors.PinBeds(dips.Carry(beds[neighbour]!, neighbour, node), BedCount),
                dips.Traces[neighbour],
                dips.Continuity(neighbour, node),
                constraints.FaultsBetween(lattice.BinOf(neighbour), bin),
                neighbours.Length
            );

        List<Expectation> expectations = [.. neighbours.Select(ExpectationOf)];
        if (anchors.Length > 0)
            expectations.Add(Expectation.OfAnchors(anchors, expectations[0].Beds));

        var column = ColumnAround(node, Neighbourhood.Of(lattice));
        var isOnFault = constraints.FaultsBetween(bin, bin);
        var matched = matchers.Use(matcher =>
            matcher.Match(dips.Traces[node], dips.Strengths[node], column, expectations, tolerance, isOnFault)
        );
        return anchors.PinBeds(matched, BedCount);
    }

    private void NumberAfresh()
    {
        int[] done = [.. Enumerable.Range(0, lattice.Count).Where(node => beds[node] is not null)];
        var numbers = BedNumbering.ByThickness(lattice, flattened, BedCount, Samples);
        var youngest = done.Min(node => numbers.ReadRising(beds[node]![0]));
        numbers = Array.ConvertAll(numbers, number => number - youngest + SpareBeds);
        var oldest = done.Max(node => numbers.ReadRising(beds[node]![^1]));

        BedCount = EightSamples.RoundUp((int)oldest + SpareBeds);
        HorizonBeds = Array.ConvertAll(HorizonBeds, bed => float.IsNaN(bed) ? bed : numbers.ReadRising(bed));
        void Renumber(int node)
        {
            beds[node] = numbers.ReadEachRising(beds[node]!);
            Flatten(node);
        }

        ParallelWork.ForEach(done, Renumber, cancellation);
    }
}
