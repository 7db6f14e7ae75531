using GeoWeb.Core.Geostatistics;
using GeoWeb.Core.Mending;
using GeoWeb.Core.Seismic;
using GeoWeb.Core.Signals;
using GeoWeb.Tests.Support;

namespace GeoWeb.Tests.Core;

/// <summary>The mends that need no well, on dipping layers with a known gain at each trace.</summary>
public class GainTests
{
    private static readonly Bin BrightCentre = new(20, 20);

    [Theory]
    [InlineData(40, 40, 0.3, 0)]
    [InlineData(40, 40, 0, 0.08)]
    [InlineData(40, 40, 0.3, 0.08)]
    [InlineData(1, 200, 0.3, 0.15)]
    public void Shadows_and_stripes_are_recovered(int rows, int columns, double shadow, double stripes)
    {
        double LogGain(Bin bin) =>
            (shadow * double.SinPi(bin.Column / 20.0) * double.CosPi(bin.Row / 40.0))
            + (stripes * double.CosPi(bin.Column / 2.0));
        var layers = Layers(rows, columns, (bin, _) => Math.Exp(LogGain(bin)));

        var mend = SeismicMend.Of(Mend(layers.Seismic));

        var leftOver = layers.Bins.Average(bin => Signal.Square(Math.Log(mend.GainAt(bin)) - LogGain(bin)));
        Assert.InRange(Math.Sqrt(leftOver / layers.Bins.Average(bin => Signal.Square(LogGain(bin)))), 0, 0.35);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(4)] // a bright spot alone is no gain
    public void Seismic_with_no_gain_is_left_alone(double brightness)
    {
        var seismic = Layers(40, 40, (bin, ms) => IsBright(bin, ms) ? brightness : 1).Seismic;

        Assert.Same(seismic, Mend(seismic));
    }

    [Fact]
    public void A_bright_spot_survives_the_removal_of_a_shadow()
    {
        const double Brightness = 4;
        var plain = Layers(40, 40, (_, _) => 1).Seismic;
        var shaded = Layers(40, 40, (bin, ms) =>
            Math.Exp(0.3 * double.CosPi(bin.Column / 20.0)) * (IsBright(bin, ms) ? Brightness : 1)
        );

        var mended = Mend(shaded.Seismic);

        var spot = plain.Axis.Between(250, 290);
        double Rms(Volume seismic) => Math.Sqrt(seismic.Read([BrightCentre], spot).Average(value => value * value));
        Assert.NotNull(SeismicMend.Of(mended).Shadows);
        Assert.InRange(Rms(mended) / Rms(plain), 0.9 * Brightness, 1.1 * Brightness);
    }

    [Fact]
    public void Mutes_and_dead_traces_stay_so_and_are_not_taken_for_gain()
    {
        var layers = Layers(1, 120, (bin, ms) => ms < 2 * bin.Column || bin.Column == 60 ? 0 : 1);

        var mended = Mend(layers.Seismic, new MendOptions { PhaseDegrees = 90 });

        Assert.False(SeismicMend.Of(mended).HasGains);
        Assert.All(mended.Read([new Bin(0, 60)], mended.Axis), value => Assert.Equal(0, value));
        Assert.Equal((50, mended.Axis.Count), Volume.LivePart(mended.Read([new Bin(0, 100)], mended.Axis)));
    }

    [Theory]
    [InlineData(30, 0, 1)] // in the band
    [InlineData(30, 90, 1)]
    [InlineData(30, -135, 1)]
    [InlineData(60, 0, 0.5)] // half-way down its upper side
    [InlineData(90, 0, 0)]
    public void The_filters_give_a_cosine_their_gain_and_phase(double hz, double phaseDegrees, double gain)
    {
        var seismic = new FoldedLayers(1, 1, (_, ms) => ms, lengthMs: 800).Seismic;
        double Cosine(int i, double degrees) =>
            double.CosPi((2 * hz * seismic.Axis.TimeAt(i) / 1000) + (degrees / 180));
        Signal.Generate(seismic.Axis.Count, i => Cosine(i, 0)).ToSingle().CopyTo(seismic.Trace(default));

        var filtered = Mend(seismic, new MendOptions { BandPassHz = [5, 10, 50, 70], PhaseDegrees = phaseDegrees });

        var expected = Signal.Generate(40, i => gain * Cosine(80 + i, phaseDegrees));
        Expect.Close(expected, filtered.Read([default], seismic.Axis.Between(320, 476)), tolerance: 0.02);
    }

    [Fact]
    public void Balancing_gives_a_dull_stack_the_spectrum_of_the_nearest()
    {
        var near = Layers(1, 60, (_, _) => 1).Seismic;
        var far = new MendedVolume(
            near,
            null,
            new TimeVaryingFilter(
                [
                    [0.25, 0.5, 0.25],
                ],
                near.Axis,
                near.Axis
            )
        );
        var stored = new MemoryVolume(near.Grid, near.Axis, far.Read(near.Grid.All.BinsOfRow(0), near.Axis));
        var mender = new StackMender(near.Axis, new MendOptions { BalanceStacks = true }, default);
        mender.Mend(near, wavelet: null);

        var balanced = mender.Mend(stored, wavelet: null).Seismic;

        // The squared power weighs the signal's band, and not the white noise beyond it, which is not to be raised.
        double CentreHz(Volume seismic)
        {
            var spectrum = new Transects(seismic, near.Axis, also: []).Spectrum();
            return (spectrum * spectrum).CentreHz;
        }

        Assert.InRange(Math.Abs(CentreHz(balanced) - CentreHz(near)), 0, (CentreHz(near) - CentreHz(stored)) / 2);
    }

    private static bool IsBright(Bin bin, double ms) =>
        ms is > 240 and < 300 && double.Hypot(bin.Row - BrightCentre.Row, bin.Column - BrightCentre.Column) < 10;

    private static FoldedLayers Layers(int rows, int columns, Func<Bin, double, double> gain)
    {
        var layers = new FoldedLayers(rows, columns, (bin, ms) => ms - (0.3 * (bin.Row + bin.Column)), lengthMs: 800);
        foreach (var bin in layers.Bins)
        {
            var trace = layers.Seismic.Trace(bin);
            for (var i = 0; i < trace.Length; i++)
                trace[i] *= (float)gain(bin, layers.Seismic.Axis.TimeAt(i));
        }

        return layers;
    }

    private static Volume Mend(Volume seismic, MendOptions? options = null) =>
        new StackMender(seismic.Axis, options ?? new MendOptions(), default).Mend(seismic, wavelet: null).Seismic;
}
