using GeoWeb.Core.Geostatistics;
using GeoWeb.Core.Seismic;
using GeoWeb.Core.Signals;
using GeoWeb.Tests.Support;

namespace GeoWeb.Tests.Core;

/// <summary>
/// Beds from a volume, on a line of four bins. The first has a bed at each sample. In the second, a fault cuts out ten
/// beds below sample 39. The third thins steadily downward, and the fourth is empty.
/// </summary>
public class VolumeStratigraphyTests
{
    private const int Padding = 6;

    private static readonly SurveyGrid Line = new(new LineAxis(1, 1, 1), new LineAxis(1, 1, 4), [0, 1, 2, -1]);
    private static readonly TimeAxis Window = new(1000, 4, 100);
    private static readonly Bin Whole = new(0, 0);
    private static readonly Bin Faulted = new(0, 1);
    private static readonly VolumeStratigraphy Beds = Create(horizons: []);

    /// <summary>The number that the stratigraphy gives to the volume's bed zero.</summary>
    private static readonly int BedZero = (int)Beds.At(Whole).BedAt(Padding);

    [Theory]
    [InlineData(1, 20, 20)] // above the fault
    [InlineData(1, 70, 60)] // below it
    [InlineData(2, 60, 50)] // 50 + 50² / 250 = 60
    public void A_bed_is_carried_to_where_the_volume_puts_it(int column, int fromSample, int toSample)
    {
        var pulse = Signal.Generate(Window.Count, i => Math.Exp(-Signal.Square((i - fromSample) / 3.0)));
        var onBeds = new float[Beds.BedCount];
        var carried = new float[Window.Count];

        Beds.At(Whole).Flatten(pulse.ToSingle(), Padding, onBeds, weights: new float[onBeds.Length]);
        Beds.At(new Bin(0, column)).Unflatten(onBeds, Padding, carried);

        Assert.Equal(toSample, Array.IndexOf(carried, carried.Max()));
        Assert.Equal(1, carried.Max(), tolerance: 0.02);
    }

    [Fact]
    public void Beds_that_are_cut_out_have_no_weight()
    {
        var weights = new float[Beds.BedCount];

        Beds.At(Faulted).Flatten(new float[Window.Count], Padding, new float[weights.Length], weights);

        var present = Enumerable.Range(0, weights.Length).Where(bed => weights[bed] == 1).Select(bed => bed - BedZero);
        Assert.Equal([.. Enumerable.Range(0, 40), .. Enumerable.Range(50, 60)], present);
    }

    [Fact]
    public void Nothing_is_smeared_across_a_leap()
    {
        var onBeds = Signal.Generate(Beds.BedCount, bed => (bed - BedZero) switch
            {
                < 40 => 1,
                < 50 => 1000,
                _ => 2,
            });
        var trace = new float[Window.Count];

        Beds.At(Faulted).Unflatten(onBeds.ToSingle(), Padding, trace);

        Expect.Close(Signal.Generate(Window.Count, i => i < 40 ? 1 : 2), trace, tolerance: 1e-5);
    }

    [Fact]
    public void A_well_misses_the_beds_that_are_cut_out()
    {
        var crossings = Beds.Crossings([.. Enumerable.Repeat(Faulted, Beds.Axis.Count)]);

        Assert.All(crossings[(BedZero + 40)..(BedZero + 50)], crossing => Assert.Equal(double.NaN, crossing));
        Assert.Equal(Padding + 59.7, crossings[BedZero + 70], tolerance: 1e-4);
    }

    [Fact]
    public void Beds_continue_a_sample_apart_beyond_the_volume()
    {
        Assert.Equal(BedZero - Padding + 0.3, Beds.At(Faulted).BedAt(0), tolerance: 1e-4);
        Assert.Equal(BedZero + 109.3 + Padding, Beds.At(Faulted).BedAt(Beds.Axis.Count - 1), tolerance: 1e-4);
    }

    [Fact]
    public void An_empty_bin_has_the_beds_of_the_nearest_trace() =>
        Assert.Equal(Beds.At(new Bin(0, 2)).BedAt(70), Beds.At(new Bin(0, 3)).BedAt(70));

    [Fact]
    public void A_zone_starts_at_the_bed_of_its_horizon()
    {
        var onBed60 = new Horizon("base", [1240, 1200, 1200, 1200], Picked: []);

        Assert.Equal(BedZero + 60, Array.IndexOf(Create([onBed60]).ZoneOfBed, 1));
    }

    private static VolumeStratigraphy Create(Horizon[] horizons)
    {
        double[] beds =
        [
            .. Signal.Generate(Window.Count, i => i),
            .. Signal.Generate(Window.Count, i => i < 40 ? i + 0.3 : i + 10.3),
            .. Signal.Generate(Window.Count, i => i + (i * i / 250.0)),
            .. new double[Window.Count],
        ];
        var confidence = Signal.Constant(beds.Length, 1);
        var volumes = new BedVolumes(
            new MemoryVolume(Line, Window, beds.ToSingle()),
            new MemoryVolume(Line, Window, confidence.ToSingle())
        );
        return new VolumeStratigraphy(volumes, Window.Padded(Padding), Line.All.BinsOfRow(0), horizons);
    }
}
