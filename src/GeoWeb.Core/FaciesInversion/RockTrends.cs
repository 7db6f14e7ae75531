using GeoWeb.Core.LinearAlgebra;
using GeoWeb.Core.Signals;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Double;

namespace GeoWeb.Core.FaciesInversion;

/// <summary>
/// Each facies' mean properties as the rock compacts, by Bayesian regression of the wells' cells on the
/// <see cref="TrendTerms"/>. A cell counts as the mixture of facies that it is, so a thin bed is not diluted by its host.
/// <para>
/// Cells are far from independent. Within a facies, a residual is like the one above it, and like those of other wells
/// in the same bed, which is the layering that the whole area has in common. Generalised least squares allows for both,
/// so the coefficients' covariance says how well the wells really know the means.
/// </para>
/// </summary>
/// <param name="Coefficients">As <c>[property][term]</c>.</param>
/// <param name="ErrorRoot">
/// Takes white noise to a draw of the coefficients' errors, for a property whose scatter has a variance of one.
/// </param>
/// <param name="Variance">Of the residuals of ln(impedance).</param>
/// <param name="RegionalFraction">The correlation between two wells' residuals in the same bed and facies.</param>
internal sealed record RockTrends(
    TrendTerms Terms,
    double[][] Coefficients,
    Matrix<double> ErrorRoot,
    double Variance,
    double RegionalFraction
)
{
    /// <summary>The coefficients and the residuals' correlations need each other, and are found in turn.</summary>
    private const int Rounds = 3;

    private const double GreatestCorrelation = 0.9;

    /// <summary>In ln(impedance). Logs with no scatter at all would leave the prior no say.</summary>
    private const double LeastDeviation = 0.003;

    public static RockTrends Fit(WellCells wells, bool withDepthTrends)
    {
        var terms = new TrendTerms(wells, withDepthTrends);
        var residuals = new ResidualModel(Deviation: 0.05, Vertical: 0.5, Regional: 0.3);
        for (var round = 0; round < Rounds; round++)
        {
            var coefficients = Solve(wells, terms, residuals, property: 0).Coefficients;
            double ResidualOf(JointCell cell) =>
                cell.Values[0] - Signal.Dot(coefficients, terms.Of(cell.Fractions, cell.Bed, cell.Sample));

            residuals = MeasureResiduals(wells, wells.Cells.ToDictionary(cell => cell, ResidualOf));
        }

        var fits = Enumerable
            .Range(0, wells.PropertyCount)
            .Select(property => Solve(wells, terms, residuals, property))
            .ToArray();
        return new RockTrends(
            terms,
            [.. fits.Select(fit => fit.Coefficients)],
            fits[0].ErrorRoot,
            Signal.Square(residuals.Deviation),
            residuals.Regional
        );
    }

    /// <summary>Each property of a mixture of facies.</summary>
    public double[] MeanOf(double[] fractions, int bed, double sample) => Evaluate(Terms.Of(fractions, bed, sample));

    /// <summary>Each property of one facies.</summary>
    public double[] MeanOf(int facies, int bed, double sample) => Evaluate(Terms.Of(facies, bed, sample));

    /// <summary>Each of a cell's properties, less its mean.</summary>
    public double[] Residual(JointCell cell)
    {
        var means = MeanOf(cell.Fractions, cell.Bed, cell.Sample);
        return Signal.Generate(means.Length, property => cell.Values[property] - means[property]);
    }

    /// <summary>Every property's prior is the same multiple of its own scatter.</summary>
    private static (double[] Coefficients, Matrix<double> ErrorRoot) Solve(
        WellCells wells,
        TrendTerms terms,
        ResidualModel residuals,
        int property
    )
    {
        // A row has the terms' factors, and then the value.
        var rows = wells
            .Cells.Where(cell => double.IsFinite(cell.Values[property]))
            .ToDictionary(
                cell => cell,
                cell => (double[])[.. terms.Of(cell.Fractions, cell.Bed, cell.Sample), cell.Values[property]]
            );
        var whitened = DenseMatrix.OfColumnArrays(Whiten(wells, rows, residuals));
        var products = whitened.Times(whitened.Transpose());

        var count = terms.Deviations.Length;
        var precision = products.SubMatrix(0, count, 0, count);
        for (var term = 0; term < count; term++)
            precision[term, term] += Signal.Square(residuals.Deviation / terms.Deviations[term]);
        var inverseRoot = precision.Root().LowerInverse();
        var errorRoot = inverseRoot.Transpose();
        return ((errorRoot * (inverseRoot * products.Column(count, 0, count))).ToArray(), errorRoot);
    }

    /// <summary>
    /// Makes the rows' errors independent. From each is taken what the row above predicts of it, and then part of the
    /// mean of all the wells' rows in its bed and facies.
    /// </summary>
    private static List<double[]> Whiten(WellCells wells, Dictionary<JointCell, double[]> rows, ResidualModel residuals)
    {
        double[] LessAbove(JointCell cell)
        {
            var row = rows[cell];
            if (
                wells.Above(cell) is not { } above
                || above.Facies != cell.Facies
                || !rows.TryGetValue(above, out var upper)
            )
                return row;
            var scale = 1 / Math.Sqrt(1 - Signal.Square(residuals.Vertical));
            return Signal.Generate(row.Length, i => scale * (row[i] - (residuals.Vertical * upper[i])));
        }

        var local = 1 - residuals.Regional;
        var whitened = new List<double[]>();
        foreach (var inBed in rows.Keys.GroupBy(cell => (cell.Bed, cell.Facies), LessAbove))
        {
            var count = inBed.Count();
            var shareOfMean = 1 - Math.Sqrt(local / (local + (count * residuals.Regional)));
            var mean = Signal.Generate(inBed.First().Length, i => inBed.Sum(row => row[i]) / count);
            foreach (var row in inBed)
                whitened.Add(Signal.Generate(row.Length, i => (row[i] - (shareOfMean * mean[i])) / Math.Sqrt(local)));
        }

        return whitened;
    }

    private static ResidualModel MeasureResiduals(WellCells wells, Dictionary<JointCell, double> residuals)
    {
        var variance = Math.Max(residuals.Values.Average(Signal.Square), Signal.Square(LeastDeviation));
        double Correlation(IEnumerable<(JointCell One, JointCell Other)> pairs)
        {
            var products = pairs.Select(pair => residuals[pair.One] * residuals[pair.Other]);
            return Math.Clamp(products.DefaultIfEmpty().Average() / variance, 0, GreatestCorrelation);
        }

        var stacked = wells
            .Cells.Where(cell => wells.Above(cell) is not null)
            .Select(cell => (cell, wells.Above(cell)!));
        var inSameBed =
            from bed in wells.Cells.GroupBy(cell => (cell.Bed, cell.Facies))
            from one in bed
            from other in bed
            where one.Well < other.Well
            select (one, other);
        return new ResidualModel(Math.Sqrt(variance), Correlation(stacked), Correlation(inSameBed));
    }

    private double[] Evaluate(double[] factors) =>
        Array.ConvertAll(Coefficients, ofProperty => Signal.Dot(ofProperty, factors));

    /// <summary>The residuals of ln(impedance): their size, and their correlation down a well and between wells.</summary>
    private sealed record ResidualModel(double Deviation, double Vertical, double Regional);
}
