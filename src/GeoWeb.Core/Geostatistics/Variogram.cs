using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using GeoWeb.Core.Signals;
using GeoWeb.Core.Statistics;
using GeoWeb.Core.Vectors;

namespace GeoWeb.Core.Geostatistics;

/// <summary>
/// The variogram with which wells are kriged along a bed. At a distance h in metres:
/// <code>
///   correlation(h) = r + (1 - r) exp(-3 h / range)
/// </code>
/// The regional fraction r is the layering that the whole area has in common, so the correlation never falls below it.
/// A few wells cannot show a direction or a shape, so it is isotropic and exponential. Simulated fields use
/// <see cref="VariogramModel"/>, which has both, falls to zero, and is fitted to a whole map.
/// </summary>
internal sealed record Variogram(double RangeM, double RegionalFraction)
{
    /// <summary>The greatest regional fraction, which leaves some variance to differ from place to place.</summary>
    public const double MostRegionalFraction = 0.95;

    /// <summary>The search for ln(range) goes this far each way from the guess.</summary>
    private const double LogRangeSearch = 3;

    /// <summary>The guess's standard deviation in ln(range), over that in the regional fraction.</summary>
    private const double RangeToFractionDeviation = 4;

    /// <summary>
    /// The variogram that best explains how alike the wells are, bed by bed. A few wells say little, so their pairwise
    /// likelihood is weighed against a Gaussian prior about a first guess, from which the fit moves as far as the
    /// evidence carries it. With no pair of wells to compare, it is the guess.
    /// </summary>
    /// <param name="guessDeviation">The standard deviation of the guess, in the logarithm of the range.</param>
    /// <param name="bedsPerValue">How many neighbouring beds make one independent value.</param>
    public static Variogram Fit(
        IReadOnlyList<BedLog> wells,
        Variogram guess,
        double guessDeviation,
        double bedsPerValue
    )
    {
        var pairs = WellPair.AllAmong(wells);
        var variance = pairs.Sum(pair => pair.SumOfSquares) / (2 * pairs.Sum(pair => pair.Beds));
        if (!(variance > 0))
            return guess;

        var wellCount = Math.Max(wells.Sum(well => well.WellConfidence), 2);
        var guessedLogRange = Math.Log(guess.RangeM);
        double Cost(double logRange, double regionalFraction)
        {
            var model = new Variogram(Math.Exp(logRange), regionalFraction);
            var deviance = 0.0;
            foreach (var pair in pairs)
                deviance += pair.Deviance(model.Correlation(pair.DistanceM) / (1 + BedKriging.Nugget), variance);

            // Pairs that have a well in common repeat its evidence.
            return (deviance / bedsPerValue / (wellCount / 2))
                + Signal.Square((logRange - guessedLogRange) / guessDeviation)
                + Signal.Square(
                    (regionalFraction - guess.RegionalFraction) / (guessDeviation / RangeToFractionDeviation)
                );
        }

        var logRangeBounds = (guessedLogRange - LogRangeSearch, guessedLogRange + LogRangeSearch);
        var best = GridSearch.Minimize(point => Cost(point[0], point[1]), logRangeBounds, (0, MostRegionalFraction));
        return new Variogram(Math.Exp(best[0]), best[1]);
    }

    public double Correlation(double distanceM) =>
        RegionalFraction + ((1 - RegionalFraction) * VariogramShape.Exponential.Correlation(distanceM, RangeM));

    /// <summary><see cref="Correlation"/> in place and in single precision, for a multiple of eight distances.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void ReplaceByCorrelations(Span<float> values)
    {
        var decayPerMetre = (float)(-VariogramShapes.DecayAtRange / RangeM);
        for (var i = 0; i < values.Length; i += EightSamples.Length)
            (Vector256.Create<float>(values[i..]) * decayPerMetre).CopyTo(values[i..]);
        Kernels.Exp(values, values);

        var regional = Vector256.Create((float)RegionalFraction);
        var local = Vector256.Create((float)(1 - RegionalFraction));
        for (var i = 0; i < values.Length; i += EightSamples.Length)
            regional.Plus(local, Vector256.Create<float>(values[i..])).CopyTo(values[i..]);
    }
}
