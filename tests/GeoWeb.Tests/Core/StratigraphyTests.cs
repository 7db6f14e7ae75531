using GeoWeb.Core.Geostatistics;
using GeoWeb.Core.Seismic;
using GeoWeb.Core.Signals;
using GeoWeb.Tests.Support;

namespace GeoWeb.Tests.Core;

/// <summary>Horizons and the beds between them, on a survey of two traces.</summary>
public class StratigraphyTests
{
    private static readonly SurveyGrid TwoTraces = new(new LineAxis(1, 1, 1), new LineAxis(1, 1, 2), [0, 1]);

    /// <summary>The zone is 100 to 200 ms in the first trace, and 140 to 340 ms in the second.</summary>
    [Theory]
    [InlineData(nameof(Layering.Proportional), 130, 200)] // three tenths of the way down in both
    [InlineData(nameof(Layering.Top), 130, 170)]
    [InlineData(nameof(Layering.Base), 130, 270)]
    [InlineData(nameof(Layering.Proportional), 60, 100)] // above the top, beds are parallel to it
    [InlineData(nameof(Layering.Top), 230, 370)] // and below the base, to that
    public void A_bed_is_carried_to_where_the_layering_puts_it(string layering, double fromMs, double toMs)
    {
        var axis = new TimeAxis(0, 2, 220);
        Horizon[] horizons = [Picked("top", 100, 140), Picked("base", 200, 340)];
        var stratigraphy = new HorizonStratigraphy(TwoTraces, axis, horizons, [Enum.Parse<Layering>(layering)]);
        var pulse = Signal.Generate(axis.Count, i => Math.Exp(-Signal.Square((axis.TimeAt(i) - fromMs) / 6)));
        var beds = new float[stratigraphy.BedCount];
        var carried = new float[axis.Count];

        stratigraphy.At(new Bin(0, 0)).Flatten(pulse.ToSingle(), offset: 0, beds, weights: new float[beds.Length]);
        stratigraphy.At(new Bin(0, 1)).Unflatten(beds, offset: 0, carried);

        Assert.Equal(toMs, axis.TimeAt(Array.IndexOf(carried, carried.Max())));
        Assert.Equal(1, carried.Max(), tolerance: 0.02);
    }

    [Fact]
    public void Horizons_are_ordered_and_a_slight_crossing_becomes_a_pinch_out()
    {
        var ordered = HorizonStack.Order(
            [Picked("base", 200, 148), Picked("top", 100, 150)],
            TwoTraces,
            toleranceMs: 4
        );

        Assert.Equal([100, 150, 200, 150], ordered.SelectMany(horizon => horizon.TimesMs));
    }

    [Fact]
    public void Horizons_that_cross_by_more_than_the_tolerance_are_refused() =>
        Expect.Refusal(
            () => HorizonStack.Order([Picked("base", 200, 130), Picked("top", 100, 150)], TwoTraces, toleranceMs: 4),
            "top and base cross",
            "20 ms at trace 2"
        );

    private static Horizon Picked(string name, params float[] timesMs) =>
        new(name, timesMs, Array.ConvertAll(timesMs, _ => true));
}
