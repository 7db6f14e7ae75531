using GeoWeb.Core.Geostatistics;
using GeoWeb.Core.Signals;
using GeoWeb.Core.Statistics;
using GeoWeb.Core.Ties;

namespace GeoWeb.Core.Inversion;

/// <summary>
/// How the seismic loses correlation along a bed. It is a sum of signal, with a variogram; coloured noise, with a
/// Gaussian correlation; and white noise, which is new in every trace. Between two traces h metres apart:
/// <code>
///   correlation(h) = (1 - coloured - white) × signal's correlation(h) + coloured × exp(-3 (h / noise range)²)
/// </code>
/// </summary>
/// <param name="NoiseRangeM">The practical range of the coloured noise.</param>
/// <param name="ColouredFraction">The coloured noise's fraction of the seismic's power.</param>
/// <param name="WhiteFraction">The white noise's.</param>
internal sealed record LateralModel(
    Variogram SignalVariogram,
    double NoiseRangeM,
    double ColouredFraction,
    double WhiteFraction
)
{
    private const double MostWhiteFraction = 0.5;

    /// <summary>Both noises together leave at least a tenth of the power to the signal.</summary>
    private const double MostNoiseFraction = 0.9;

    /// <summary>Three parameters are fitted, so a correlogram needs more points than that.</summary>
    private const int FewestLags = 4;

    /// <summary>A misfit is divided by this minus the correlation, so that it is relative to the semivariance but finite.</summary>
    private const double MisfitCeiling = 1.02;

    /// <summary>Noise has lost its correlation at this many traces, and geology has hardly begun to.</summary>
    private const double NearestSignalLag = 3.9;

    private const double FarthestSignalLag = 16.1;

    /// <summary>Where the survey is too small to show its coherence, half of the power may be noise.</summary>
    private const double UnknownCoherentFraction = 0.5;

    /// <summary>For a survey too small to measure.</summary>
    private static readonly Variogram DefaultVariogram = new(RangeM: 2000, 0.3);

    /// <summary>
    /// The fraction of the seismic's power that is continuous along the beds, whatever the wells say. The correlation
    /// between traces 4 to 16 apart is taken to fall exponentially, and is followed back to no distance.
    /// </summary>
    public static double CoherentFraction(IReadOnlyList<(double Distance, double Correlation)> correlogram)
    {
        bool IsOfSignal((double Distance, double Correlation) point) =>
            point.Correlation > 0
            && point.Distance / correlogram[0].Distance is > NearestSignalLag and < FarthestSignalLag;
        var points = correlogram.Where(IsOfSignal).ToArray();
        if (points.Length < 2)
            return UnknownCoherentFraction;

        var (intercept, _) = Signal.FitLine(
            Array.ConvertAll(points, point => point.Distance),
            Array.ConvertAll(points, point => Math.Log(point.Correlation))
        );

        // Neighbours share all the signal that is not lost over one trace, so little more than that can be coherent.
        return Math.Max(Math.Min(Math.Exp(intercept), correlogram[0].Correlation), 1 - MostNoiseFraction);
    }

    /// <summary>The ties say how much of the seismic is noise, which lets one correlogram be split between the two.</summary>
    public static LateralModel Fit(
        IReadOnlyList<(double Distance, double Correlation)> correlogram,
        NoiseModel noise,
        Spectrum seismic
    )
    {
        var white = Math.Min(noise.White.Variance / seismic.Variance, MostWhiteFraction);
        var coloured = Math.Min(noise.Coloured.Variance / seismic.Variance, MostNoiseFraction - white);
        if (correlogram.Count < FewestLags)
            return new LateralModel(DefaultVariogram, double.PositiveInfinity, coloured, white);

        var nearestM = Math.Max(correlogram[0].Distance, 0.1);
        var farthestM = Math.Max(correlogram[^1].Distance, 1);
        var logSignalRange = (Math.Log(2 * nearestM), Math.Log(6 * farthestM));
        var regionalFraction = (0.0, Variogram.MostRegionalFraction);
        var logNoiseRange = (Math.Log(nearestM / 2), Math.Log(2 * farthestM));

        // A correlogram with a quick fall and a slow one fits nearly as well with the two exchanged. Noise is the quick one.
        LateralModel ModelAt(double[] point) =>
            new(new Variogram(Math.Exp(point[0]), point[1]), Math.Exp(Math.Min(point[2], point[0])), coloured, white);

        var best = GridSearch.Minimize(
            point => ModelAt(point).Misfit(correlogram),
            logSignalRange,
            regionalFraction,
            logNoiseRange
        );
        return ModelAt(best);
    }

    /// <summary>Never above the signal's, so that no detail is trusted more than the tie allows.</summary>
    public double NoiseCorrelation(double distanceM)
    {
        var gaussian = Math.Exp(-VariogramShapes.DecayAtRange * Signal.Square(distanceM / NoiseRangeM));
        return Math.Min(gaussian, SignalVariogram.Correlation(distanceM));
    }

    /// <summary>Between two different traces.</summary>
    public double SeismicCorrelation(double distanceM)
    {
        var signalFraction = 1 - ColouredFraction - WhiteFraction;
        return (signalFraction * SignalVariogram.Correlation(distanceM))
            + (ColouredFraction * NoiseCorrelation(distanceM));
    }

    private double Misfit(IReadOnlyList<(double Distance, double Correlation)> correlogram)
    {
        var misfit = 0.0;
        foreach (var (distanceM, correlation) in correlogram)
            misfit += Signal.Square((SeismicCorrelation(distanceM) - correlation) / (MisfitCeiling - correlation));
        return misfit;
    }
}
