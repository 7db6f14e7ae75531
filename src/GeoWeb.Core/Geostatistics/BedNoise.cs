using System.Numerics;
using System.Runtime.CompilerServices;
using GeoWeb.Core.Numerics;
using GeoWeb.Core.Seismic;
using MathNet.Numerics;

namespace GeoWeb.Core.Geostatistics;

/// <summary>
/// Any number of random fields on the stratigraphic grid, correlated along beds and independent from one bed to the next. A few maps
/// are simulated once, and each run of beds in each field reads them from its own random place. So any trace of any field costs only a copy.
/// </summary>
internal sealed class BedNoise
{
    /// <summary>The beds that share a place: one cache line of them.</summary>
    public const int Run = 16;

    private readonly int rows, columns;
    private readonly float[] normal, gumbel;

    /// <param name="model">Null for no correlation.</param>
    public BedNoise(MapGeometry grid, VariogramModel? model, KeyedRandom random, CancellationToken cancellation)
    {
        // The maps are wider than the survey, so that nothing repeats in it, and many ranges wide, so that two places are seldom alike.
        int Side(int count, MapPoint step)
        {
            var range = (model?.MajorM ?? 0) / step.DistanceTo(default);
            return (int)BitOperations.RoundUpToPowerOf2((uint)Math.Clamp(Math.Max(count + range, 6 * range), 128, count > 512 ? 1024 : 512));
        }

        (rows, columns) = grid.Rows > 1 ? (Side(grid.Rows, grid.Down), Side(grid.Columns, grid.Across)) : (1, grid.Columns > 1 ? 1 << 16 : 1 << 14);
        var source = new FftMovingAverage(rows, columns, (row, column) => model?.Correlation(grid.Offset(row, column).East, grid.Offset(row, column).North) ?? ((row, column) == (0, 0) ? 1 : 0));
        (normal, gumbel) = (new float[rows * columns * Run], new float[rows * columns * Run]);
        Work.Map([.. Enumerable.Range(0, Run)], layer =>
        {
            var map = source.Simulate(random.At(layer), exact: true);
            var mean = map.Average();
            var scale = 1 / Math.Sqrt(map.Average(value => Signal.Square(value - mean)));
            for (var i = 0; i < map.Length; i++)
            {
                var z = scale * (map[i] - mean);
                (normal[(i * Run) + layer], gumbel[(i * Run) + layer]) = ((float)z, (float)-Math.Log(-Math.Log(SpecialFunctions.Erfc(-z / Math.Sqrt(2)) / 2)));
            }

            return layer;
        }, cancellation);
    }

    /// <summary>Fills, for each bin in turn, <paramref name="runs"/> runs of beds from <paramref name="firstRun"/> on.</summary>
    /// <param name="isGumbel">With Gumbel's distribution, so that the greatest of some log probabilities plus such values is a fair draw; else the standard normal.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Read(KeyedRandom field, bool isGumbel, ReadOnlySpan<Bin> bins, int firstRun, int runs, Span<float> values)
    {
        var maps = isGumbel ? gumbel : normal;
        for (var run = 0; run < runs; run++)
        {
            var place = field.At(firstRun + run).Seed;
            int down = (int)(place & 0xFFFFF), across = (int)((place >> 32) & 0xFFFFF);
            for (var b = 0; b < bins.Length; b++)
                maps.AsSpan(((((bins[b].Row + down) & (rows - 1)) * columns) + ((bins[b].Column + across) & (columns - 1))) * Run, Run).CopyTo(values.Slice(((b * runs) + run) * Run, Run));
        }
    }
}
