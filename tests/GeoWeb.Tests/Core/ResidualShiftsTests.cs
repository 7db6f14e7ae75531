using GeoWeb.Core.Geostatistics;
using GeoWeb.Core.Seismic;
using GeoWeb.Core.Signals;
using GeoWeb.Core.Statistics;

namespace GeoWeb.Tests.Core;

/// <summary>Whether reflections of a known dip, in noise of the same band, are seen to cross level beds.</summary>
public class ResidualShiftsTests
{
    private const int Traces = 200;
    private const int Beds = 200;

    [Theory]
    [InlineData(0, 1, -0.05, 0.005)] // level reflections
    [InlineData(0, 0, -0.02, 0.02)] // noise alone
    [InlineData(0.25, 1, 0.3, 1)] // two samples in eight traces
    [InlineData(-0.125, 1, 0.1, 1)]
    public void Shifts_gain_only_where_reflections_cross_the_beds(
        double samplesPerTrace,
        double signal,
        double least,
        double most
    )
    {
        var reflections = BandLimited(key: -1, 3 * Beds);
        var amplitudes = new List<double>();
        for (var trace = 0; trace < Traces; trace++)
        {
            var noise = BandLimited(trace, Beds);
            var top = Beds + (samplesPerTrace * trace);
            amplitudes.AddRange(
                Signal.Generate(Beds, i => (signal * Signal.At(reflections, top + i)) + (0.6 * noise[i]))
            );
        }

        var weights = Signal.Constant(amplitudes.Count, 1).ToSingle();
        var transect = new FlatTransect(Traces, Beds, amplitudes.ToArray().ToSingle(), weights);

        Assert.InRange(ResidualShifts.Gain([transect], intervalMs: 4)!.Value, least, most);
    }

    private static double[] BandLimited(int key, int count) =>
        Signal.Convolve(
            Signal.Generate(count, i => new KeyedRandom(5).At(key).Normal(i)),
            Wavelet.Ricker(4, 30).Amplitudes
        );
}
