using GeoWeb.Core.Facies;
using GeoWeb.Core.Signals;
using GeoWeb.Core.Statistics;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Double;

namespace GeoWeb.Core.FaciesInversion;

/// <summary>
/// How far a facies' rock strays from what is expected of it away from the wells. It is measured on each well's
/// residuals about the <see cref="RockTrends"/>, less the regional layering that the other wells show.
/// </summary>
/// <param name="Covariances">Between the properties, for each facies.</param>
/// <param name="Pooled">The same over all the cells.</param>
/// <param name="Correlation">Down a trace, between samples 0, 1, 2… apart, for all facies and properties.</param>
internal sealed record FaciesScatter(Matrix<double>[] Covariances, Matrix<double> Pooled, double[] Correlation)
{
    /// <summary>A facies with fewer complete cells than this takes no slopes from rock physics.</summary>
    private const int FewestCellsForRockPhysics = 8;

    // Each variance grows by this fraction and by this amount, so that a constant property leaves a covariance
    // invertible.
    private const double RelativeRidge = 1e-3;
    private const double AbsoluteRidge = 1e-7;

    /// <summary>The correlation is fitted to the wells' over this many lags, from zero.</summary>
    private const int FittedLags = 12;

    /// <summary>The drift's correlation falls by a factor of e over this many samples.</summary>
    private const double DriftLengthSamples = 25;

    private const double LeastSumOfSquares = 1e-30;

    // The ranges that are searched for the correlation's two parameters.
    private static readonly (double Low, double High) NeighbourCorrelationRange = (0, 0.9);
    private static readonly (double Low, double High) DriftFractionRange = (0.03, 0.8);

    /// <summary>
    /// The pooled covariance counts as two more cells for each property, so a facies with few cells leans on the others.
    /// </summary>
    public static FaciesScatter Fit(WellCells wells, RockTrends trends, FaciesOptions options)
    {
        var size = wells.PropertyCount;
        var borrowedCells = 2 * size;
        var residuals = LocalResiduals(wells, trends);
        var complete = Array.FindAll(residuals, residual => residual.Cell.HasEveryValue);
        var pooled = SumOfProducts(complete, size) / complete.Length;

        Matrix<double> CovarianceOf(int facies)
        {
            var ofFacies = Array.FindAll(complete, residual => residual.Cell.Facies == facies);
            var covariance =
                (SumOfProducts(ofFacies, size) + (borrowedCells * pooled)) / (ofFacies.Length + borrowedCells);
            if (ofFacies.Length >= FewestCellsForRockPhysics && options.RockPhysicsSlopes(facies) is { } slopes)
                covariance = ImposeSlopes(covariance, slopes, wells.ChannelCount);
            return Regularise(covariance);
        }

        return new FaciesScatter(
            [.. Enumerable.Range(0, wells.FaciesCount).Select(options.SourceOf).Select(CovarianceOf)],
            Regularise(pooled),
            FitCorrelation(residuals, wells.Window.Count)
        );
    }

    /// <summary>
    /// Of n other wells' residuals in the same bed and facies, simple kriging takes each with the weight
    /// r / (1 - r + n r), for the regional fraction r.
    /// </summary>
    private static CellResidual[] LocalResiduals(WellCells wells, RockTrends trends)
    {
        CellResidual[] residuals = [.. wells.Cells.Select(cell => new CellResidual(cell, trends.Residual(cell)))];
        var kriged = residuals.Where(residual => residual.Cell.Confidence > 0);
        var byBed = kriged.ToLookup(residual => (residual.Cell.Bed, residual.Cell.Facies));
        var regional = trends.RegionalFraction;

        double Local(CellResidual own, int property)
        {
            var others = byBed[(own.Cell.Bed, own.Cell.Facies)].Where(other => other.Cell.Well != own.Cell.Well);
            double[] values = [.. others.Select(other => other.Values[property]).Where(double.IsFinite)];
            return own.Values[property] - (values.Sum() * regional / (1 - regional + (values.Length * regional)));
        }

        return Array.ConvertAll(residuals, own =>
            own with
            {
                Values = Signal.Generate(wells.PropertyCount, property => Local(own, property)),
            }
        );
    }

    /// <summary>
    /// Returns the correlation for lags from zero. It is fitted to the residuals of impedance as (1 - w) aˡᵃᵍ + w
    /// exp(-lag / L): a short exponential for the beds, and a long one for whatever drifts with depth or from well to
    /// well.
    /// </summary>
    private static double[] FitCorrelation(CellResidual[] residuals, int lagCount)
    {
        var impedance = residuals.ToDictionary(
            residual => (residual.Cell.Well, residual.Cell.Sample),
            residual => residual.Values[0]
        );
        var products = WellAutocovariance.LaggedProducts(impedance, FittedLags);
        var observed = Array.ConvertAll(products, product => product / Math.Max(products[0], LeastSumOfSquares));

        double Misfit(double[] parameters)
        {
            // The shorter lags count for more.
            var sum = 0.0;
            for (var lag = 1; lag < FittedLags; lag++)
                sum += Signal.Square(CorrelationAt(parameters[0], parameters[1], lag) - observed[lag]) / lag;
            return sum;
        }
        var best = GridSearch.Minimize(Misfit, NeighbourCorrelationRange, DriftFractionRange);
        return Signal.Generate(lagCount, lag => CorrelationAt(best[0], best[1], lag));
    }

    private static double CorrelationAt(double neighbourCorrelation, double driftFraction, int lag) =>
        double.Lerp(Math.Pow(neighbourCorrelation, lag), Math.Exp(-lag / DriftLengthSamples), driftFraction);

    private static DenseMatrix SumOfProducts(CellResidual[] residuals, int size) =>
        DenseMatrix.Create(size, size, (i, j) => residuals.Sum(residual => residual.Values[i] * residual.Values[j]));

    /// <summary>
    /// Figueiredo's (2017) equation 4.14. With slopes J from rock physics, the channels are J times the pore
    /// properties, plus an independent error, whose covariance is what the logs leave about that line.
    /// </summary>
    private static Matrix<double> ImposeSlopes(Matrix<double> covariance, Matrix<double> slopes, int channelCount)
    {
        // This matrix turns (error, pore properties) into (channels, pore properties).
        var forward = DenseMatrix.CreateIdentity(covariance.RowCount);
        forward.SetSubMatrix(rowIndex: 0, columnIndex: channelCount, slopes);
        var inverse = forward.Inverse();

        var separated = inverse * covariance * inverse.Transpose();
        bool IsChannel(int property) => property < channelCount;
        separated.MapIndexedInplace((i, j, value) => IsChannel(i) == IsChannel(j) ? value : 0);
        return forward * separated * forward.Transpose();
    }

    private static Matrix<double> Regularise(Matrix<double> covariance)
    {
        var size = covariance.RowCount;
        var ridge = DenseMatrix.CreateDiagonal(size, size, i => (RelativeRidge * covariance[i, i]) + AbsoluteRidge);
        return CovarianceMatrix.Symmetrise(covariance) + ridge;
    }

    private sealed record CellResidual(JointCell Cell, double[] Values);
}
