using GeoWeb.Core.Interpretation;
using GeoWeb.Core.Signals;

namespace GeoWeb.Tests.Core;

/// <summary>
/// A soft bed of constant thickness dips through one sample, and each sample holds the mean of the rock in it. Counting
/// whole samples would map it as 6 thick at some traces and 7 at others.
/// </summary>
public sealed class SamplePartsTests
{
    private const int SampleCount = 24;
    private const int TraceCount = 40;
    private const double BedSamples = 6.5;
    private const double LogHost = 9.2;
    private const double LogBed = 8.9;

    private static readonly double[] Deviations = Signal.Constant(SampleCount, 0.005);

    [Theory]
    [InlineData("impedance", 0.2)] // the worst case, with edges sharper than any inversion's
    [InlineData("blurred impedance", 0.1)]
    [InlineData("certain facies", 0.02)] // one where the bed fills most of the sample, and otherwise zero
    [InlineData("graded facies", 0.02)] // the fraction that the bed fills
    public void A_dipping_beds_thickness_does_not_ripple(string toldBy, double toleranceSamples)
    {
        var thicknesses = Signal.Generate(TraceCount, trace =>
        {
            var parts = PartsOf(toldBy, Fractions(top: 8 + ((double)trace / TraceCount), BedSamples));
            return Sum(parts);
        });

        Assert.All(thicknesses, thickness => Assert.Equal(BedSamples, thickness, toleranceSamples));
    }

    [Fact]
    public void A_thin_beds_probability_is_not_widened_to_its_blurred_impedance()
    {
        var blurred = Blurred(Fractions(top: 9.5, samples: 1));

        var parts = SampleParts.OfFacies(Fractions(top: 9.5, samples: 1), Means(blurred), Deviations);

        Assert.Equal(1, Sum(parts), tolerance: 1e-9);
    }

    [Fact]
    public void A_horizon_on_the_beds_top_cuts_none_of_it_off()
    {
        var parts = PartsOf("certain facies", Fractions(top: 8.25, BedSamples));

        Assert.Equal(1, parts.Mean(sample: 8, top: 8.25, bottom: SampleCount), tolerance: 0.01);
    }

    private static double Sum(SampleParts parts) =>
        Signal.Generate(SampleCount, sample => parts.Mean(sample, -1, SampleCount)).Sum();

    private static double[] Fractions(double top, double samples) =>
        Signal.Generate(SampleCount, i => Math.Max(Math.Min(top + samples, i + 0.5) - Math.Max(top, i - 0.5), 0));

    private static double[] Blurred(double[] fractions) => Signal.Convolve(fractions, [0.25, 0.5, 0.25]);

    private static double[] Means(double[] fractions) =>
        Array.ConvertAll(fractions, fraction => double.Lerp(LogHost, LogBed, fraction));

    private static SampleParts PartsOf(string toldBy, double[] fractions)
    {
        var means = Means(fractions);
        var soft = new ImpedanceRange(0, Math.Exp((LogHost + LogBed) / 2));
        return toldBy switch
        {
            "impedance" => SampleParts.OfRange(soft, means, Deviations),
            "blurred impedance" => SampleParts.OfRange(soft, Means(Blurred(fractions)), Deviations),
            "certain facies" => SampleParts.OfFacies(Array.ConvertAll(fractions, Math.Round), means, Deviations),
            _ => SampleParts.OfFacies(fractions, means, Deviations),
        };
    }
}
