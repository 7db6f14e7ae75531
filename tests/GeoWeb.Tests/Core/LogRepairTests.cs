using GeoWeb.Core.LogEditing;
using GeoWeb.Core.Signals;
using GeoWeb.Core.Statistics;
using GeoWeb.Core.Wells;

namespace GeoWeb.Tests.Core;

/// <summary>A well whose density is Gardner's function of its velocity, with something done to it from one row on.</summary>
public sealed class LogRepairTests
{
    private const int RowCount = 2000;
    private const int First = 1000;
    private const double BitInches = 8.5;

    private static readonly double[] Md = Signal.Generate(RowCount, row => 2000 + (0.1524 * row));

    [Theory]
    [InlineData(60, 1, 0.85, 4, 0, "Washout")]
    [InlineData(60, 1, 0.85, 0, 0.2, "Large density correction")]
    [InlineData(8, 0.7, 1, 0, 0, "Cycle skip")]
    [InlineData(1, 1.5, 1, 0, 0, "Spike")]
    public void A_fault_is_flagged_and_the_true_log_comes_back(
        int rows,
        double vpFactor,
        double densityFactor,
        double extraInches,
        double correction,
        string reason
    )
    {
        var log = Mended(rows, vpFactor, densityFactor, extraInches, correction);

        Assert.Equal(reason, Assert.Single(log.Flagged).Reason);
        Assert.All(Enumerable.Range(First, rows), row =>
        {
            Assert.Equal(1, log.Vp[row] / TrueVp(row), tolerance: 0.03);
            Assert.Equal(TrueDensity(row), log.Density[row], tolerance: 0.02);
            Assert.True(log.LogImpedanceDeviation![row] > 0);
        });
    }

    [Theory]
    [InlineData(0, 1, 1, 0, 0)] // sound hole
    [InlineData(60, 1, 1, 4, 0)] // a wide hole in which the pad still reads well
    [InlineData(60, 1, 0.85, 0, 0)] // a gas sand in gauge
    [InlineData(10, 0.7, 0.6, 0, 0)] // coal
    [InlineData(10, 0.7, 0.6, 4, 0.2)] // coal that caved
    [InlineData(2, 1.6, 1.15, 0, 0)] // a stringer
    [InlineData(5, 1.6, 1, 0, 0)] // a stringer that the density, being off depth, misses
    public void Real_rock_is_left_alone(
        int rows,
        double vpFactor,
        double densityFactor,
        double extraInches,
        double correction
    ) => Assert.Empty(Mended(rows, vpFactor, densityFactor, extraInches, correction).Flagged);

    [Theory]
    [InlineData(500, 12.25)]
    [InlineData(750, 12.25)] // in a washout as wide as a larger bit
    [InlineData(1500, 8.5)]
    public void The_bit_size_is_inferred_for_each_section(int row, double inches)
    {
        var caliper = Signal.Generate(RowCount, i => i is > 650 and < 850 ? 17.6
            : i < 1200 ? 12.5
            : 8.4);

        Assert.Equal(inches, HoleGauge.InferBitSize(Md, caliper)[row]);
    }

    private static double TrueVp(int row) => 3000 * Math.Exp((0.1 * Math.Sin(row / 17.0)) + (row / 20_000.0));

    private static double TrueDensity(int row) => 0.31 * Math.Pow(TrueVp(row), 0.25);

    private static AcousticLog Mended(
        int rows,
        double vpFactor,
        double densityFactor,
        double extraInches,
        double correction
    )
    {
        var random = new KeyedRandom(1);
        double Noise(int row, int curve) => 1 + (0.003 * random.At(row).Normal(curve));
        double Inside(int row, double value, double elsewhere) =>
            row >= First && row < First + rows ? value : elsewhere;
        Curve[] curves =
        [
            new("DEPT", "m", Md),
            new("VP", "m/s", Signal.Generate(RowCount, row => TrueVp(row) * Inside(row, vpFactor, 1) * Noise(row, 0))),
            new(
                "RHOB",
                "g/cm3",
                Signal.Generate(RowCount, row => TrueDensity(row) * Inside(row, densityFactor, 1) * Noise(row, 1))
            ),
            new("CALI", "mm", Signal.Generate(RowCount, row => 25.4 * (BitInches + Inside(row, extraInches, 0)))),
            new("DRHO", "g/cm3", Signal.Generate(RowCount, row => Inside(row, correction, 0))),
        ];
        var logs = new WellLogs("A", curves);
        return LogRepair.Mend(AcousticLog.From(logs, null, null, []), logs);
    }
}
