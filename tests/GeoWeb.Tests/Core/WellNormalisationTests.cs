using GeoWeb.Core.Learning;
using GeoWeb.Core.Signals;
using GeoWeb.Core.Statistics;

namespace GeoWeb.Tests.Core;

/// <summary>Six wells in which two curves and the target all follow one property of the rock. The first curve is the sharper.</summary>
public sealed class WellNormalisationTests
{
    private const int RowCount = 300;

    private static readonly double[] WellLevels = [1, -1, 0.5, -0.5, 0.8, -0.8];

    [Theory]
    [InlineData(0, 0, false)]
    [InlineData(1, 0, true)] // each well's tool has its own calibration
    [InlineData(0, 1, false)] // each well has its own rock
    public void A_curve_is_normalised_only_where_its_tool_differs_between_wells(
        double toolSpread,
        double rockSpread,
        bool isNormalised
    )
    {
        LearningWell[] wells =
        [
            .. WellLevels.Select((level, well) => Well(well, toolSpread * level, rockSpread * level)),
        ];
        WellRow[] rows =
        [
            .. wells.SelectMany((_, well) => Enumerable.Range(0, RowCount).Select(row => new WellRow(well, row))),
        ];

        Assert.Equal(isNormalised, WellNormalisation.Fit(wells, rows).Inputs.Contains(0));
    }

    private static LearningWell Well(int well, double toolOffset, double rockLevel)
    {
        var random = new KeyedRandom((ulong)well + 1);
        var rock = Signal.Generate(RowCount, row => rockLevel + random.At(row).Normal(0));
        var sharp = Signal.Generate(RowCount, row => rock[row] + toolOffset + (0.1 * random.At(row).Normal(1)));
        var blurred = Signal.Generate(RowCount, row => rock[row] + (0.5 * random.At(row).Normal(2)));
        return new LearningWell([sharp, blurred, Signal.Generate(RowCount, row => row)], rock);
    }
}
