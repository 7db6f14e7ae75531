using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using GeoWeb.Core.Parallelism;
using GeoWeb.Core.Seismic;
using GeoWeb.Core.Signals;
using GeoWeb.Core.Statistics;
using MathNet.Numerics;

namespace GeoWeb.Core.Geostatistics;

/// <summary>
/// Any number of random fields on the stratigraphic grid, correlated along beds and independent from one bed to the
/// next. Sixteen maps that wrap round are simulated once. Each run of sixteen beds in each field reads them from its
/// own random place, so any trace of any field costs only a copy. Results draw their realizations again from these
/// fields, so the values that a key gives must never change.
/// </summary>
internal sealed class BedNoise
{
    /// <summary>The beds that are read from one place: one cache line of them.</summary>
    public const int Run = 16;

    /// <summary>With only a few rows to start from, all that one line of traces reads stays in the cache.</summary>
    private const int StartingRows = 16;

    /// <summary>A map is this many ranges wide if it can be, so that two places are seldom alike.</summary>
    private const int RangesAcross = 6;

    private const int ShortestSide = 128;
    private const int LongestSideOfSmallSurvey = 512;
    private const int LongestSide = 1024;
    private const int LengthForLine = 1 << 16;
    private const int LengthForTrace = 1 << 14;

    /// <summary>A smooth field with a range of more bins than this needs only every other trace, and so half the cache each way.</summary>
    private const int ThinningRangeInBins = 20;

    /// <summary>The size of the maps. Both are powers of two, so that a mask wraps an index round.</summary>
    private readonly int rows;

    private readonly int columns;

    /// <summary>One if the Gumbel maps hold only every other row and column, and otherwise zero: a shift of the indices.</summary>
    private readonly int gumbelThinning;

    private readonly float[] normalMaps; // [row][column][bed of the run]
    private readonly Lazy<float[]> gumbelMaps;

    /// <param name="model">Null for no correlation.</param>
    public BedNoise(MapGeometry grid, VariogramModel? model, KeyedRandom random, CancellationToken cancellation)
    {
        (rows, columns) = MapSize(grid, model?.MajorM ?? 0);
        var binSizeM = Math.Max(grid.Down.DistanceTo(default), grid.Across.DistanceTo(default));
        gumbelThinning = model?.MinorM > ThinningRangeInBins * binSizeM ? 1 : 0;
        normalMaps = SimulateRun(Simulator(grid, model, thinning: 0), random.At(0), z => z, cancellation);

        // Cutting a field into facies roughens it. A smooth field gives facies a variogram that rises straight from
        // zero, and a rough one gives speckle.
        var smooth = model is null ? null : model with { Shape = VariogramShape.Gaussian };
        gumbelMaps = new Lazy<float[]>(() =>
            SimulateRun(Simulator(grid, smooth, gumbelThinning), random.At(1), NormalToGumbel, cancellation)
        );
    }

    /// <summary>Reads <paramref name="runs"/> runs of beds of one field, from <paramref name="firstRun"/> on.</summary>
    /// <param name="field">The key that names the field.</param>
    /// <param name="isGumbel">
    /// True gives Gumbel's distribution, so that the greatest of some log probabilities plus such values is a fair draw.
    /// False gives the standard normal.
    /// </param>
    /// <param name="values">Receives [bin][run][bed of the run].</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Read(
        KeyedRandom field,
        bool isGumbel,
        ReadOnlySpan<Bin> bins,
        int firstRun,
        int runs,
        Span<float> values
    )
    {
        var maps = MemoryMarshal.Cast<float, RunOfBeds>((isGumbel ? gumbelMaps.Value : normalMaps).AsSpan());
        var result = MemoryMarshal.Cast<float, RunOfBeds>(values);
        var thinning = isGumbel ? gumbelThinning : 0;
        var rowMask = rows - 1;
        var columnMask = columns - 1;
        var width = columns >> thinning;
        for (var run = 0; run < runs; run++)
        {
            var randomBits = field.At(firstRun + run).Seed;
            var rowOffset = (int)(randomBits % StartingRows) * rows / StartingRows;
            var columnOffset = (int)((randomBits >> 32) & 0xFFFFF);
            for (var b = 0; b < bins.Length; b++)
            {
                var row = ((bins[b].Row + rowOffset) & rowMask) >> thinning;
                var column = ((bins[b].Column + columnOffset) & columnMask) >> thinning;
                result[(b * runs) + run] = maps[(row * width) + column];
            }
        }
    }

    private static (int Rows, int Columns) MapSize(MapGeometry grid, double rangeM)
    {
        if (grid.Rows > 1)
            return (MapSide(grid.Rows, grid.Down, rangeM), MapSide(grid.Columns, grid.Across, rangeM));
        return (1, grid.Columns > 1 ? LengthForLine : LengthForTrace);
    }

    /// <summary>A map is a range wider than the survey if it can be, so that nothing repeats in the survey.</summary>
    private static int MapSide(int bins, MapPoint step, double rangeM)
    {
        var rangeInBins = rangeM / step.DistanceTo(default);
        var wanted = Math.Max(bins + rangeInBins, RangesAcross * rangeInBins);
        var longest = bins > LongestSideOfSmallSurvey ? LongestSide : LongestSideOfSmallSurvey;
        return (int)BitOperations.RoundUpToPowerOf2((uint)Math.Clamp(wanted, ShortestSide, longest));
    }

    /// <summary>The value with the same cumulative probability.</summary>
    private static double NormalToGumbel(double z) =>
        -Math.Log(-Math.Log(SpecialFunctions.Erfc(-z / Math.Sqrt(2)) / 2));

    /// <summary>One map for each bed of a run, each standardised exactly before it is transformed.</summary>
    private static float[] SimulateRun(
        FftMovingAverage simulator,
        KeyedRandom random,
        Func<double, double> transform,
        CancellationToken cancellation
    )
    {
        var maps = new float[simulator.CellCount * Run];
        void SimulateBed(int bed)
        {
            var map = simulator.Simulate(random.At(bed));
            var mean = map.Average();
            var scale = 1 / Math.Sqrt(map.Average(value => Signal.Square(value - mean)));
            for (var i = 0; i < map.Length; i++)
                maps[(i * Run) + bed] = (float)transform(scale * (map[i] - mean));
        }

        ParallelWork.ForEach([.. Enumerable.Range(0, Run)], SimulateBed, cancellation);
        return maps;
    }

    private FftMovingAverage Simulator(MapGeometry grid, VariogramModel? model, int thinning)
    {
        double Correlation(int rowsApart, int columnsApart)
        {
            if (model is null)
                return rowsApart == 0 && columnsApart == 0 ? 1 : 0;
            var (eastM, northM) = grid.Offset(rowsApart << thinning, columnsApart << thinning);
            return model.Correlation(eastM, northM);
        }

        return FftMovingAverage.Design(Math.Max(rows >> thinning, 1), columns >> thinning, Correlation);
    }

    [InlineArray(Run)]
    private struct RunOfBeds
    {
        private float first;
    }
}
