using GeoWeb.Core.Numerics;
using GeoWeb.Core.Seismic;
using GeoWeb.Core.Wells;

namespace GeoWeb.Core.Inversion;

/// <summary>How much of a well was kept from the inversion that it is compared with.</summary>
internal enum Withheld
{
    /// <summary>All of it, from the result itself.</summary>
    Blind,

    /// <summary>All of it, from a repeat of the tie, the prior and the inversion with the other wells.</summary>
    LeftOut,

    /// <summary>Only its detail. No other well ties, so the wavelet and the trend still come from this one.</summary>
    DetailOnly,
}

/// <summary>An estimate against a log: mean absolute error in percent, correlation, and the percent of the log between P10 and P90.</summary>
internal sealed record WellScore(double ErrorPercent, double Correlation, double CoveragePercent);

/// <summary>A Gaussian estimate of ln(impedance) along a well; NaN outside the survey.</summary>
internal sealed record WellEstimate(double[] Mean, double[] Deviation)
{
    /// <summary>The standard normal value that 90% of values lie below.</summary>
    public const double Z90 = 1.2815515655446004;

    public double[] Impedance(double z) => Signal.Generate(Mean.Length, i => Math.Exp(Mean[i] + (z * Deviation[i])));

    public WellScore Score(WellSamples well)
    {
        var logged = Enumerable.Range(0, Mean.Length).Where(i => well.IsLogged(i) && double.IsFinite(Mean[i])).ToArray();
        double[] truth = Array.ConvertAll(logged, i => Math.Exp(well.LogImpedance[i])), median = Array.ConvertAll(logged, i => Math.Exp(Mean[i]));
        return new(
            100 * truth.Zip(median, (t, m) => Math.Abs(m - t) / t).Average(),
            Signal.Correlation(truth, median),
            100.0 * logged.Count(i => Math.Abs(well.LogImpedance[i] - Mean[i]) <= Z90 * Deviation[i]) / logged.Length);
    }
}

/// <summary>How an inversion does at a well that it has not seen, beside its prior alone.</summary>
internal sealed record WellCheck(Withheld Withheld, WellSamples Log, WellEstimate Posterior, WellEstimate Prior)
{
    /// <summary>Repeats the whole fit without one of the wells.</summary>
    public static WellCheck LeaveOut(Well well, IReadOnlyList<Well> wells, InversionProblem problem)
    {
        var others = wells.Where(other => other != well).ToArray();
        if (others.Any(other => problem.Target.WindowOf(other).IsUsable))
            return Of(well, problem.Fit(others), Withheld.LeftOut);
        return Of(well, problem.Fit(wells, problem.Options.Prior with { ConditionOnWells = false }), Withheld.DetailOnly);
    }

    /// <summary>The well's log is used only to find its own bulk shift, with the inversion's wavelet, and to be compared.</summary>
    public static WellCheck Of(Well well, FittedInversion inversion, Withheld withheld)
    {
        var (window, grid) = (inversion.Target.Window, inversion.Target.Seismic.Grid);
        var tied = inversion.Tie.Apply(well, inversion.Target).Well.Sample(window);
        var log = Enumerable.Range(0, window.Count).Any(tied.IsLogged) ? tied : well.Sample(window);
        double[] Unknown() => Signal.Generate(window.Count, _ => double.NaN);
        WellEstimate posterior = new(Unknown(), Unknown()), prior = new(Unknown(), Unknown());
        foreach (var near in log.Bins.Where(grid.Contains).GroupBy(bin => (bin.Row / 16, bin.Column / 16)))
        {
            int row = near.Min(bin => bin.Row), column = near.Min(bin => bin.Column);
            var tile = new Tile(row, column, near.Max(bin => bin.Row) - row + 1, near.Max(bin => bin.Column) - column + 1);
            foreach (var found in inversion.Invert(tile))
            {
                for (var i = 0; i < window.Count; i++)
                {
                    if (Array.IndexOf(found.Bins, log.Bins[i]) is not (>= 0 and var trace))
                        continue;
                    var at = (trace * window.Count) + i;
                    (posterior.Mean[i], posterior.Deviation[i]) = (found.Mean[at], found.Deviation[at]);
                    (prior.Mean[i], prior.Deviation[i]) = (found.PriorMean[at], found.PriorDeviation[at]);
                }
            }
        }

        return new(withheld, log, posterior, prior);
    }
}
