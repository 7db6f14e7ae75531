using GeoWeb.Core.Inversion;
using MathNet.Numerics;

namespace GeoWeb.Core.Interpretation;

/// <summary>
/// A kind of rock, told by its impedance in m/s × g/cm³. An inversion's estimate of impedance is log-normal, and is
/// given here by its P10 and P90.
/// </summary>
internal readonly record struct ImpedanceRange(double Low, double High)
{
    /// <summary>Stands in for an impedance or a standard deviation of zero.</summary>
    private const double NearlyZero = 1e-9;

    /// <summary>The mean and standard deviation of a logarithm, from its P10 and P90.</summary>
    public static (double Mean, double Deviation) LogNormal(double p10, double p90) =>
        (Math.Log(p10 * p90) / 2, Math.Log(p90 / p10) / (2 * WellEstimate.Z90));

    /// <summary>The probability that an estimated impedance lies in the range; NaN where there is no estimate.</summary>
    public double Probability(double p10, double p90)
    {
        var (mean, deviation) = LogNormal(p10, p90);
        return OfLogarithm()(mean, deviation);
    }

    /// <summary>
    /// Returns the same probability as a function of the mean and standard deviation of ln(impedance).
    /// </summary>
    public Func<double, double, double> OfLogarithm()
    {
        var low = Math.Log(Math.Max(Low, NearlyZero));
        var high = Math.Log(High);
        return (mean, deviation) => ProbabilityBelow(high, mean, deviation) - ProbabilityBelow(low, mean, deviation);
    }

    /// <summary>The logarithm of the impedance in the range that is nearest an estimate's median.</summary>
    public double Nearest(double p10, double p90) => Math.Log(Math.Clamp(Math.Sqrt(p10 * p90), Low, High));

    private static double ProbabilityBelow(double limit, double mean, double deviation)
    {
        // Beyond this the normal distribution's tail is under one in 10¹⁵, and not worth computing.
        const double CertainDeviations = 8;

        var deviationsAboveLimit = (mean - limit) / Math.Max(deviation, NearlyZero);
        return deviationsAboveLimit switch
        {
            double.NaN => double.NaN,
            > CertainDeviations => 0,
            < -CertainDeviations => 1,
            _ => SpecialFunctions.Erfc(deviationsAboveLimit / Math.Sqrt(2)) / 2,
        };
    }
}
