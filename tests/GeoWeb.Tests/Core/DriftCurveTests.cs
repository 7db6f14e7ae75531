using GeoWeb.Core.Signals;
using GeoWeb.Core.Statistics;
using GeoWeb.Core.Wells;

namespace GeoWeb.Tests.Core;

/// <summary>Checkshots down a sonic of 2000 m/s, so that a metre is a millisecond, in an earth with a known drift.</summary>
public sealed class DriftCurveTests
{
    private static readonly double[] Depths = Signal.Generate(1001, row => 1000.0 + row);
    private static readonly double[] Velocity = Signal.Constant(Depths.Length, 2000);

    [Theory]
    [InlineData(9, 0, 0.7)] // a sparse survey, and a sonic that is evenly 2% fast
    [InlineData(41, 0, 0.4)]
    [InlineData(41, 8, 0.9)] // a drift that bends nearly as much between levels as they scatter, so little can be gained
    public void Noisy_levels_come_closer_to_the_truth(int count, double bendMs, double mostErrorOverNoise)
    {
        const double NoiseMs = 1.5;
        var levels = Levels(count);
        double SquaredError(int seed)
        {
            var random = new KeyedRandom((ulong)seed + 1);
            var given = Signal.Generate(count, k => TrueTime(levels[k], bendMs) + (NoiseMs * random.At(k).Normal(0)));
            var fitted = DriftCurve.Fit(Depths, Velocity, levels, given).FittedMs;
            return levels.Zip(fitted, (depth, time) => Signal.Square(time - TrueTime(depth, bendMs))).Average();
        }

        Assert.InRange(Math.Sqrt(Enumerable.Range(0, 20).Average(SquaredError)) / NoiseMs, 0, mostErrorOverNoise);
    }

    [Theory]
    [InlineData(3, 8)]
    [InlineData(9, 0)]
    [InlineData(21, 8)]
    [InlineData(101, 30)]
    public void Exact_levels_are_kept(int count, double bendMs)
    {
        var given = Array.ConvertAll(Levels(count), depth => TrueTime(depth, bendMs));

        Assert.Equal(given, DriftCurve.Fit(Depths, Velocity, Levels(count), given).FittedMs);
    }

    [Theory]
    [InlineData(0, -20)]
    [InlineData(8, 15)]
    [InlineData(20, 30)]
    public void A_wild_level_is_named_and_left_out(int wild, double errorMs)
    {
        var levels = Levels(21);
        var random = new KeyedRandom(1);
        var given = Signal.Generate(levels.Length, k =>
            TrueTime(levels[k], bendMs: 2) + (0.5 * random.At(k).Normal(0))
        );
        given[wild] += errorMs;

        var drift = DriftCurve.Fit(Depths, Velocity, levels, given);

        Assert.Equal([wild], drift.WildLevels);
        Assert.Equal(TrueTime(levels[wild], bendMs: 2), drift.FittedMs[wild], tolerance: 2.0);
    }

    [Fact]
    public void Slow_rock_in_a_gap_of_the_sonic_is_not_taken_for_noise()
    {
        var velocity = Array.ConvertAll(Depths, depth => depth is > 1400 and < 1500 ? double.NaN : 2000);
        var given = Array.ConvertAll(Levels(11), depth => depth + (depth > 1450 ? 30 : 0));

        Assert.Equal(given, DriftCurve.Fit(Depths, velocity, Levels(11), given).FittedMs);
    }

    private static double[] Levels(int count) => Signal.Generate(count, k => 1000 + (1000.0 * k / (count - 1)));

    private static double TrueTime(double depth, double bendMs) => (1.02 * depth) + (bendMs * Math.Sin(depth / 150));
}
