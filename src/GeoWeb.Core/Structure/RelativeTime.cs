using System.Runtime.CompilerServices;
using GeoWeb.Core.Seismic;

namespace GeoWeb.Core.Structure;

/// <summary>
/// Relative geologic time: a number for each sample of a survey that is the same all along one reflection. It is counted
/// in beds from zero, and never falls down a trace. A bed is about a sample thick where it is thickest, so the number
/// usually rises by one or a little more from a sample to the next. It leaps where an unconformity or a fault cuts beds out.
/// </summary>
/// <remarks>
/// The beds are solved on a lattice of bounded size (<see cref="BedFramework"/>), which is all that is held in memory.
/// A trace is worked out when it is read (<see cref="LatticeCell"/>), and is the same whenever and wherever that is. In a
/// very large survey it is quicker to read neighbouring traces together (<see cref="InfillNodes"/>). The volumes lie on
/// the window, and are NaN only in empty bins. docs/structure.md describes the method.
/// </remarks>
internal sealed class RelativeTime
{
    /// <summary>The traces from one node to the next. Pilots this far apart share little noise, and still see most folds.</summary>
    private const int StepInCube = 4;

    /// <summary>A line has no neighbours to its sides, and needs more along it.</summary>
    private const int StepOnLine = 2;

    /// <summary>The framework's nodes hold at most this many samples in all, for which it needs about 250 MB.</summary>
    public const int UsualFrameworkSamples = 3_000_000;

    /// <summary>The time to number the beds afresh grows as the square of a lattice's length, so that is limited too.</summary>
    private const int MostNodesEachWay = 1500;

    /// <summary>Every value of <see cref="Beds"/> lies from zero to one less than this.</summary>
    public required int BedCount { get; init; }

    public required Volume Beds { get; init; }

    /// <summary>From zero, where the beds are a guess, to one, where near and far traces all agree on them.</summary>
    public required Volume Confidence { get; init; }

    /// <param name="frameworkSamples">The most samples that the framework may hold. A larger survey gets a coarser one.</param>
    public static RelativeTime Find(
        Volume seismic,
        TimeAxis window,
        StructureConstraints constraints,
        CancellationToken cancellation,
        int frameworkSamples = UsualFrameworkSamples
    )
    {
        var grid = seismic.Grid;
        var balanced = BalancedSeismic.Of(seismic, window);
        var fine = new Lattice(grid, grid.Is3D ? StepInCube : StepOnLine);
        var coarse = CoarsenToFit(grid, fine, mostNodes: frameworkSamples / balanced.Axis.Count);
        var placed = new PlacedConstraints(constraints, grid, balanced.Axis, reach: coarse.Step / 2);

        var dips = LatticeDips.Measure(balanced, coarse, cancellation);
        var framework = BedFramework.Grow(coarse, dips, placed, cancellation);
        var nodes = NodeBeds.Of(framework, coarse, dips, cancellation);

        LatticeCell CoarseCellAt(Bin bin) =>
            new([.. coarse.CornersAround(bin).Select(n => nodes[n])], balanced, placed);
        var infill = new InfillNodes(fine, CoarseCellAt, balanced, placed);
        LatticeCell FineCellAt(Bin bin) => new([.. fine.CornersAround(bin).Select(infill.At)], balanced, placed);
        Func<Bin, LatticeCell> cellAt = coarse == fine ? CoarseCellAt : FineCellAt;

        var horizonBeds = framework.HorizonBeds;
        var bedCount = framework.BedCount * balanced.Stride;
        float[] BedsAt(Bin bin)
        {
            var samplesOfBeds = cellAt(bin).SamplesOfBeds(bin);
            placed.AnchorsAt(bin, horizonBeds).PinSamples(samplesOfBeds);
            return BedsOnWindow(samplesOfBeds, balanced.Stride, window.Count, bedCount);
        }

        float[] ConfidenceAt(Bin bin) =>
            OnWindow(CoarseCellAt(bin).Blend(bin, corner => corner.Confidence), balanced.Stride, window.Count);

        return new RelativeTime
        {
            BedCount = bedCount,
            Beds = new ComputedVolume(grid, window, BedsAt),
            Confidence = new ComputedVolume(grid, window, ConfidenceAt),
        };
    }

    private static Lattice CoarsenToFit(SurveyGrid grid, Lattice fine, int mostNodes)
    {
        const int NodesOfOneCell = 4;
        var lattice = fine;
        while (
            lattice.Count > Math.Max(mostNodes, NodesOfOneCell)
            || Math.Max(lattice.Rows, lattice.Columns) > MostNodesEachWay
        )
        {
            lattice = new Lattice(grid, lattice.Step + fine.Step);
        }

        return lattice;
    }

    /// <summary>The bed at each of the window's samples. Where those were thinned, the beds are divided likewise.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static float[] BedsOnWindow(float[] samplesOfBeds, int stride, int samples, int bedCount)
    {
        var beds = new float[samples];
        samplesOfBeds.Invert(first: 0, 1f / stride, beds);
        for (var i = 0; i < beds.Length; i++)
            beds[i] = float.ClampNative(stride * beds[i], 0, bedCount - 1);
        return beds;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static float[] OnWindow(float[] confidence, int stride, int samples)
    {
        var values = new float[samples];
        for (var i = 0; i < values.Length; i++)
            values[i] = float.MinNative(confidence.Read((float)i / stride), 1);
        return values;
    }
}
