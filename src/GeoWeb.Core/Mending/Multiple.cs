using GeoWeb.Core.Signals;
using GeoWeb.Core.Ties;

namespace GeoWeb.Core.Mending;

/// <summary>
/// A peg-leg multiple that the wells reveal: what the tie leaves unexplained is a copy of the synthetic, some time late.
/// </summary>
/// <param name="Ratio">Its amplitude over the primaries'. It is negative if its polarity is reversed.</param>
/// <param name="LagsMs">The lags that were tried.</param>
/// <param name="Correlations">At each of those, of the residuals with the late synthetics, averaged over the wells.</param>
internal sealed record Multiple(double LagMs, double Ratio, double[] LagsMs, double[] Correlations)
{
    /// <summary>A copy that is later by less than this many periods is part of the wavelet.</summary>
    private const double FewestPeriods = 2.5;

    private const double LongestLagMs = 600;

    /// <summary>The lag differs from well to well with the layer that makes it, by up to this fraction of a period.</summary>
    private const double LagScatterInPeriods = 0.25;

    /// <summary>
    /// In standard deviations for each well's own best lag nearby, which chance alone makes about one, and then this
    /// many more for the mean over the wells. That leaves a false alarm in about one run in a hundred.
    /// </summary>
    private const double ChancePerWell = 0.7;

    private const double LeastSignificance = 4;

    /// <summary>A weaker multiple than this does no harm.</summary>
    private const double LeastRatio = 0.08;

    /// <summary>Null if the wells show none.</summary>
    public static Multiple? Find(WellTie tie, TieTarget target)
    {
        var stepMs = target.Window.IntervalMs;
        var firstLagMs = FewestPeriods * target.PeriodMs;
        var lagsMs = Signal.Generate(Math.Max((int)((LongestLagMs - firstLagMs) / stepMs), 0), k =>
            firstLagMs + (k * stepMs)
        );
        var wells = tie
            .Wells.Where(tied => tied.Correlation > 0)
            .Select(tied => Scan(tied, tie, target, lagsMs))
            .ToArray();
        if (wells.Length == 0 || lagsMs.Length == 0)
            return null;

        var scatter = (int)Math.Round(LagScatterInPeriods * target.PeriodMs / stepMs);
        Match[] BestNear(int lag, int polarity) =>
            Array.ConvertAll(wells, matches =>
                matches[Math.Max(lag - scatter, 0)..Math.Min(lag + scatter + 1, matches.Length)]
                    .MaxBy(match => polarity * match.Significance)
            );
        double Significance(int lag, int polarity) =>
            BestNear(lag, polarity).Sum(match => (polarity * match.Significance) - ChancePerWell)
            / Math.Sqrt(wells.Length);

        var best = Enumerable
            .Range(0, lagsMs.Length)
            .SelectMany(lag => new[] { (Lag: lag, Polarity: 1), (Lag: lag, Polarity: -1) })
            .MaxBy(trial => Significance(trial.Lag, trial.Polarity));
        var found = BestNear(best.Lag, best.Polarity);
        var ratio = found.Average(match => match.Ratio);
        if (Significance(best.Lag, best.Polarity) < LeastSignificance || Math.Abs(ratio) < LeastRatio)
            return null;
        var correlations = Signal.Generate(lagsMs.Length, lag => wells.Average(matches => matches[lag].Correlation));
        return new Multiple(found.Average(match => match.LagMs), ratio, lagsMs, correlations);
    }

    private static Match[] Scan(TiedWell tied, WellTie tie, TieTarget target, double[] lagsMs)
    {
        var window = target.WindowOf(tied.Well);
        var residual = window.Residual(tie.Wavelet, tied.Well.ShiftMs);
        var synthetic = TieWindow.Synthetic(tied.Well.Log, tie.Wavelet);
        var residualEnergy = Signal.Dot(residual, residual);
        Match At(double lagMs)
        {
            var late = window.Read(synthetic, tied.Well.ShiftMs + lagMs);
            var energy = Signal.Dot(late, late);
            var product = Signal.Dot(late, residual);

            // The product's variance by chance is summed sample by sample, since a few loud cycles may dominate both.
            var chanceVariance = late.Zip(residual, (a, b) => Signal.Square(a * b)).Sum();
            chanceVariance = Math.Max(chanceVariance, energy * residualEnergy / late.Length);
            chanceVariance *= target.IndependentMs / target.Window.IntervalMs;
            if (!(chanceVariance > 0))
                return new Match(lagMs, 0, 0, 0);
            return new Match(
                lagMs,
                product / Math.Sqrt(energy * residualEnergy),
                product / energy,
                product / Math.Sqrt(chanceVariance)
            );
        }

        return Array.ConvertAll(lagsMs, At);
    }

    /// <summary>One well's residual against its synthetic at one lag.</summary>
    /// <param name="Significance">In standard deviations of what chance gives.</param>
    private readonly record struct Match(double LagMs, double Correlation, double Ratio, double Significance);
}
