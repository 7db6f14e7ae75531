using GeoWeb.Core.Signals;

namespace GeoWeb.Core.Ties;

/// <summary>
/// The spectrum of what the convolutional model does not explain, in three parts that behave differently from trace to
/// trace. It is fitted to the residuals at the wells.
/// </summary>
/// <param name="Coloured">Noise in the seismic's band, which near neighbours have in common.</param>
/// <param name="White">Noise that is new in every trace.</param>
/// <param name="Modelling">Error of the wavelet and of the linear model. It follows the geology, so averaging does not reduce it.</param>
internal sealed record NoiseModel(Spectrum Coloured, Spectrum White, Spectrum Modelling)
{
    /// <summary>The least modelling error, as a fraction of the seismic's power, spread over its band.</summary>
    private const double LeastErrorFraction = 0.001;

    /// <summary>The band ends at this multiple of the seismic's central frequency.</summary>
    private const double BandOverCentre = 3.6;

    private const int FewestFrequencies = 16;

    /// <summary>To find the white floor, the spectrum is smoothed over one part in this many of the band.</summary>
    private const int SmoothingsInBand = 25;

    private const int Iterations = 60;
    private const double LeastDivisor = 1e-200;

    public Spectrum Total => Coloured + White + Modelling;

    /// <summary>The part of the modelling error's variance that stands for a <see cref="WaveletDoubt"/>.</summary>
    public double DoubtVariance { get; init; }

    /// <summary>The variance of the rest, which is in the seismic itself.</summary>
    public double RecordedVariance => Total.Variance - DoubtVariance;

    /// <summary>The level of the flat part of a seismic spectrum: its least power in the upper half of the band.</summary>
    public static double WhiteFloor(Spectrum seismic)
    {
        var band = FrequenciesInBand(seismic);
        var smoothed = seismic.Smooth(seismic.Hz(band - 1) / SmoothingsInBand);
        return smoothed.Power[(band / 2)..band].Min();
    }

    /// <summary>The least noise that seismic with this spectrum can have: its white floor, and the least modelling error.</summary>
    public static NoiseModel Floor(Spectrum seismic)
    {
        var flat = seismic.With(_ => 1);
        return new NoiseModel(0 * flat, WhiteFloor(seismic) * flat, LeastError(seismic) * flat);
    }

    /// <summary>Splits the ties' residual among the wavelet's colour, the seismic's colour and white, by maximum likelihood.</summary>
    /// <param name="residual">The residual's periodogram.</param>
    /// <param name="variance">The residual's variance, corrected for the parameters fitted.</param>
    public static NoiseModel Fit(
        Spectrum residual,
        double variance,
        Spectrum seismic,
        WaveletFit wavelet,
        Spectrum reflectivity
    )
    {
        var band = FrequenciesInBand(seismic);
        var flat = residual.With(_ => 1);
        var waveletColour = WithUnitVariance(wavelet.Wavelet.Power);
        var seismicColour = WithUnitVariance(seismic);
        var leastError = LeastError(seismic);

        var levels = FitLevels(residual, [waveletColour, seismicColour, flat], band, variance, floor: leastError / 10);
        var waveletLevel = levels[0];
        var seismicLevel = levels[1];
        var flatLevel = levels[2];

        // The coloured parts are rescaled to make up the corrected variance.
        var colouredVariance = Math.Max(variance - (flatLevel * band / residual.Count), 0);
        var scale = colouredVariance / Math.Max(waveletLevel + seismicLevel, LeastDivisor);

        // The seismic cannot hold more white noise than its own floor, so the rest of the flat part is modelling error.
        var whiteLevel = Math.Min(flatLevel, WhiteFloor(seismic));
        var errorLevel = Math.Max(flatLevel - whiteLevel, leastError);
        return new NoiseModel(
            Coloured: (scale * waveletLevel * waveletColour) + (scale * seismicLevel * seismicColour),
            White: whiteLevel * flat,
            Modelling: (wavelet.ResponseVariance * reflectivity) + (errorLevel * flat)
        );
    }

    /// <summary>With every part's power multiplied by a factor.</summary>
    public NoiseModel Scaled(double factor) =>
        new(factor * Coloured, factor * White, factor * Modelling) { DoubtVariance = factor * DoubtVariance };

    /// <summary>
    /// How many of a spectrum's frequencies bear on the inversion. Finely sampled data is empty above some high-cut
    /// filter, and that emptiness says nothing about the noise inside the band.
    /// </summary>
    private static int FrequenciesInBand(Spectrum seismic) =>
        (int)Math.Clamp(BandOverCentre * seismic.CentreHz / seismic.Hz(1), FewestFrequencies, seismic.Count);

    private static double LeastError(Spectrum seismic) =>
        LeastErrorFraction * seismic.Variance * seismic.Count / FrequenciesInBand(seismic);

    private static Spectrum WithUnitVariance(Spectrum spectrum) =>
        1 / Math.Max(spectrum.Variance, LeastDivisor) * spectrum;

    /// <summary>
    /// The levels for which model = Σ level × shape + floor best explains a periodogram. Each is repeatedly multiplied by
    /// Σ(shape × observed / model²) / Σ(shape / model), which lowers Whittle's cost and keeps it positive.
    /// </summary>
    private static double[] FitLevels(Spectrum observed, Spectrum[] shapes, int band, double variance, double floor)
    {
        var levels = Signal.Constant(shapes.Length, variance / shapes.Length);
        for (var iteration = 0; iteration < Iterations; iteration++)
        {
            var numerators = new double[shapes.Length];
            var denominators = new double[shapes.Length];
            for (var k = 0; k < band; k++)
            {
                var model = 0.0;
                for (var s = 0; s < shapes.Length; s++)
                    model += levels[s] * shapes[s].Power[k];
                model += floor;
                for (var s = 0; s < shapes.Length; s++)
                {
                    numerators[s] += shapes[s].Power[k] / model * observed.Power[k] / model;
                    denominators[s] += shapes[s].Power[k] / model;
                }
            }

            for (var s = 0; s < shapes.Length; s++)
                levels[s] *= denominators[s] > 0 ? numerators[s] / denominators[s] : 0;
        }

        return levels;
    }
}
