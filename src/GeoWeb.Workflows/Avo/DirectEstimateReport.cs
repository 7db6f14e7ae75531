using GeoWeb.Core.Avo;
using GeoWeb.Core.Parallelism;
using GeoWeb.Core.Signals;
using GeoWeb.Workflows.Reporting;
using GeoWeb.Workflows.Results;

namespace GeoWeb.Workflows.Avo;

/// <summary>
/// The correlation of each of the <see cref="DirectEstimates"/> with the true ratio, at its own angle.
/// </summary>
internal sealed record DirectEstimateFigures(double Lambda, double LocalLambda, double Poisson, double Density);

/// <summary>
/// How well J reads the ratios of a well's rocks: each of the <see cref="DirectEstimates"/> against the truth, at the
/// angle that theory gives it, and its correlation at other angles.
/// </summary>
internal sealed class DirectEstimateReport
{
    private const string Page = "Direct estimates";

    /// <summary>From 6° to 70°.</summary>
    private static readonly double[] ScannedAngles = Signal.Generate(33, index => 6 + (2 * index));

    private readonly double vsOverVp;

    /// <summary>In the order of <see cref="DirectEstimateFigures"/>.</summary>
    private readonly TestedEstimate[] tested;

    private DirectEstimateReport(double vsOverVp, TestedEstimate[] tested)
    {
        this.vsOverVp = vsOverVp;
        this.tested = tested;
    }

    public static DirectEstimateReport Compute(ElasticLog log, CancellationToken cancellation)
    {
        TestedEstimate Test(string ratio, string estimator, double ownDegrees, Func<double, RatioEstimates> at)
        {
            var correlations = ParallelWork.Map(ScannedAngles, degrees => at(degrees).Correlation(), cancellation);
            return new TestedEstimate(ratio, estimator, at(ownDegrees), correlations);
        }

        const double Far = DirectEstimates.LambdaAngleDegrees;
        var estimates = new DirectEstimates(log);
        var densityDegrees = estimates.DensityAngleDegrees;
        TestedEstimate[] tested =
        [
            Test($"(λ₁ / λ₂)^{estimates.LambdaExponent:F2}", "J(45°)", Far, estimates.Lambda),
            Test("λ₁ / λ₂, to each step's own power", "J(45°)", Far, estimates.LocalLambda),
            Test("σ₁ / σ₂", "J(45°) / J(5°)", Far, estimates.Poisson),
            Test("ρ₂ / ρ₁", $"The PS wave's J({densityDegrees:F0}°)", densityDegrees, estimates.Density),
        ];
        return new DirectEstimateReport(log.VsOverVp, tested);
    }

    public DirectEstimateFigures Figures()
    {
        var correlations = Array.ConvertAll(tested, one => one.AtOwnAngle.Correlation());
        return new DirectEstimateFigures(correlations[0], correlations[1], correlations[2], correlations[3]);
    }

    public TableLayer Table()
    {
        static string[] Row(TestedEstimate one) =>
            [
                one.Ratio,
                one.Estimator,
                $"{one.AtOwnAngle.Correlation():F3}",
                $"{100 * one.AtOwnAngle.RmsRelativeError():F2}",
            ];

        return new TableLayer(
            Page,
            "From one row of the logs to the next",
            "J = (1 − R) / (1 + R) is the impedance ratio that the exact reflection coefficient R implies at an angle, "
                + "with no noise and no wavelet. Subscripts 1 and 2 are the upper and the lower rock, λ is Lamé's "
                + "constant, σ Poisson's ratio and ρ density. Steps past the "
                + $"critical angle are left out. Vs/Vp is {vsOverVp:F3}.",
            ["Ratio of the rocks", "Estimated by", "Correlation", "RMS error (%)"],
            [.. tested.Select(Row)]
        );
    }

    public ChartLayer[] Charts()
    {
        var byAngle = new ChartLayer(
            Page,
            "Correlation by angle",
            InterfaceCharts.AngleTitle,
            "Correlation",
            [.. tested.Select(CorrelationCurve)]
        );
        return [byAngle, .. tested.Select(AgainstTruth)];
    }

    private static Series CorrelationCurve(TestedEstimate one, int number) =>
        Series.Of(one.Ratio, SeriesStyle.Estimate, ScannedAngles, one.CorrelationByAngle) with
        {
            Colour = Palette.At(number),
        };

    private static ChartLayer AgainstTruth(TestedEstimate one)
    {
        var (estimated, truth) = one.AtOwnAngle;
        double[] ends = [truth.Min(), truth.Max()];
        var diagonal = Series.Of("", SeriesStyle.Faint, ends, ends);
        var points = Series.Of("", SeriesStyle.Points, LogThinning.Thinned(truth), LogThinning.Thinned(estimated));
        return new ChartLayer(Page, one.Estimator, $"True {one.Ratio}", "Estimated", [diagonal, points]);
    }

    /// <param name="Ratio">The title of what is estimated.</param>
    /// <param name="Estimator">The title of what estimates it.</param>
    private sealed record TestedEstimate(
        string Ratio,
        string Estimator,
        RatioEstimates AtOwnAngle,
        double[] CorrelationByAngle
    );
}
