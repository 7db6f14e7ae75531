using GeoWeb.Core.Signals;
using GeoWeb.Workflows.Results;
using GeoWeb.Workflows.RockPhysics;
using MathNet.Numerics.Distributions;

namespace GeoWeb.Workflows.JointInversion;

/// <summary>
/// The page that shows a joint inversion's prior: the facies' rock models, each one's Gaussian drawn
/// over the wells' cells, and the variogram. A cell's first property is always ln(impedance).
/// </summary>
internal sealed class PriorCharts(JointStudy study, JointPrior prior)
{
    public const string Page = "Prior";

    /// <summary>In standard deviations. Such an ellipse holds 86% of a Gaussian.</summary>
    private const double EllipseRadius = 2;

    private const int EllipsePointsPerHalfTurn = 24;
    private const int HistogramBins = 50;

    /// <summary>How far the histogram reaches beyond the wells' values, in ln(impedance).</summary>
    private const double HistogramMargin = 0.05;

    private string ImpedanceTitle => study.Quantities[0].AxisTitle;

    private IEnumerable<int> AllFacies => Enumerable.Range(0, study.Classes.Length);

    public IEnumerable<TableLayer> Tables()
    {
        if (prior.Calibrations.Length > 0)
            yield return Calibration.Table(prior.Calibrations) with
            {
                Page = Page,
            };
    }

    /// <summary>
    /// Each other quantity against impedance, or if there is none, a histogram of impedance; then the variogram.
    /// </summary>
    public IEnumerable<ChartLayer> Charts(BedContinuity continuity)
    {
        if (study.Quantities.Length == 1)
            yield return new ChartLayer(
                Page,
                "The facies' components",
                ImpedanceTitle,
                "Share of the samples (%)",
                [.. AllFacies.SelectMany(HistogramAndDensity)]
            );

        foreach (var quantity in study.Quantities.Skip(1))
        {
            var title = $"The facies' components: {quantity.Title.ToLowerInvariant()}";
            Series[] series = [.. AllFacies.SelectMany(facies => PointsAndEllipse(facies, quantity))];
            yield return new ChartLayer(Page, title, ImpedanceTitle, quantity.AxisTitle, series);
        }

        if (continuity.Chart(Page) is { } variogram)
            yield return variogram;
    }

    /// <summary>
    /// A facies' prior mean changes with depth. This averages it over the beds where the wells met the facies.
    /// </summary>
    private double[] MeanInWells(int facies)
    {
        var cells = prior.CellsOf(prior.Model.Options.SourceOf(facies)).DefaultIfEmpty(prior.Cells[0]);
        double[][] means = [.. cells.Select(cell => prior.Model.TrendAt(cell.Bed, facies, cell.Sample))];
        return Signal.Generate(prior.Model.PropertyCount, property => means.Average(mean => mean[property]));
    }

    /// <summary>Both are in percent of all the cells, of every facies.</summary>
    private Series[] HistogramAndDensity(int facies)
    {
        var low = prior.Cells.Min(cell => cell.Values[0]) - HistogramMargin;
        var high = prior.Cells.Max(cell => cell.Values[0]) + HistogramMargin;
        var centres = Signal.Generate(HistogramBins, bin => double.Lerp(low, high, bin / (HistogramBins - 1.0)));
        var binWidth = centres[1] - centres[0];

        var logImpedances = Array.ConvertAll(prior.CellsOf(facies), cell => cell.Values[0]);
        var proportion = (double)logImpedances.Length / prior.Cells.Length;
        var histogram = Series.Percents(logImpedances, centres).Select(percent => proportion * percent);

        var mean = MeanInWells(facies)[0];
        var standardDeviation = Math.Sqrt(prior.Model.WholeCovariance(facies)[0, 0]);
        var density = centres.Select(centre =>
            100 * proportion * binWidth * Normal.PDF(mean, standardDeviation, centre)
        );

        var impedances = Array.ConvertAll(centres, Math.Exp);
        var (_, name, colour) = study.Classes[facies];
        return
        [
            Series.Of("", SeriesStyle.Bars, impedances, histogram) with
            {
                Colour = colour,
            },
            Series.Of(name, SeriesStyle.Estimate, impedances, density) with
            {
                Colour = colour,
            },
        ];
    }

    /// <summary>
    /// Let x be ln(impedance) and y the quantity's sum, and let their covariance have the Cholesky factor [a 0; b c].
    /// The ellipse is then the mean plus radius × (a cos θ, b cos θ + c sin θ).
    /// </summary>
    private Series[] PointsAndEllipse(int facies, RealizationQuantity quantity)
    {
        var covariance = prior.Model.WholeCovariance(facies).ToRowArrays();
        var covariancesWithY = Array.ConvertAll(covariance, row => quantity.Sum(row));
        var varianceOfY = quantity.Sum(covariancesWithY);
        var a = Math.Sqrt(covariance[0][0]);
        var b = covariancesWithY[0] / a;
        var c = Math.Sqrt(Math.Max(varianceOfY - (b * b), 0));

        var mean = MeanInWells(facies);
        var angles = Signal.Generate((2 * EllipsePointsPerHalfTurn) + 1, i => Math.PI * i / EllipsePointsPerHalfTurn);
        var ellipseX = angles.Select(angle => mean[0] + (EllipseRadius * a * Math.Cos(angle)));
        var ellipseY = angles.Select(angle =>
            quantity.Sum(mean) + (EllipseRadius * ((b * Math.Cos(angle)) + (c * Math.Sin(angle))))
        );

        var cells = prior.CellsOf(facies);
        var impedances = cells.Select(cell => Math.Exp(cell.Values[0]));
        var values = cells.Select(cell => quantity.ValueAt(cell.Values));
        var (_, name, colour) = study.Classes[facies];
        return
        [
            Series.Of("", SeriesStyle.Points, impedances, values) with
            {
                Colour = colour,
            },
            Series.Of(name, SeriesStyle.Estimate, ellipseX.Select(Math.Exp), ellipseY.Select(quantity.FromSum)) with
            {
                Colour = colour,
            },
        ];
    }
}
