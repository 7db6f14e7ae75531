using GeoWeb.Core.Seismic;
using GeoWeb.Core.Signals;
using GeoWeb.Core.Wells;

namespace GeoWeb.Core.Ties;

/// <summary>The correlations that a log with nothing to do with the seismic reaches, given some freedom to tie.</summary>
/// <param name="Typical">The median.</param>
/// <param name="High">Exceeded once in twenty times. A tie that is no better may be an accident.</param>
internal sealed record ChanceTie(double Typical, double High);

/// <summary>
/// One well's best tie within some freedom, beside the ties that the same search finds by chance. Enough freedom ties
/// any log to any trace, so a correlation means nothing until it is compared with those. They come from the well's own
/// synthetic, <see cref="LatticeSynthetic.Scrambled"/> in many ways. It serves one thread.
/// </summary>
internal sealed class TieSearch
{
    /// <summary>With the true synthetic there are forty, so it is the best of them by accident once in forty times.</summary>
    private const int Scrambles = 39;

    /// <summary>Half a step is then 9° of phase, which costs a correlation about 1%.</summary>
    private const double StepsInPeriod = 20;

    /// <summary>The search expects a middling tie, in which the synthetic has this fraction of the seismic's power.</summary>
    private const double ExpectedSignalFraction = 0.5;

    private const int PhaseStepDegrees = 30;

    /// <summary>Keeps the logarithm of a perfect tie's misfit finite.</summary>
    private const double LeastMisfit = 1e-6;

    private readonly Well well;
    private readonly StretchLattice lattice;
    private readonly StretchFit fit;
    private readonly LatticeSynthetic synthetic;
    private readonly double[] phasesDegrees;
    private readonly double?[] scrambledCorrelations = new double?[Scrambles];
    private StretchPath? best;

    /// <param name="well">The search is centred on its bulk shift, and starts from its unstretched log.</param>
    /// <param name="isPhaseFree">Whether the wavelet may take any phase, as it may when no other well settles that.</param>
    public TieSearch(Well well, TieTarget target, Wavelet wavelet, TieFreedom freedom, bool isPhaseFree)
    {
        this.well = well;
        Freedom = freedom;
        var times = StretchLattice.Overlap(well, target);
        times.LastMs = Math.Max(times.LastMs, times.FirstMs + target.PeriodMs);
        var segments = Math.Max(StretchLattice.SegmentsIn(times, target.PeriodMs), 1);
        lattice = StretchLattice.Span(times, segments, well.ShiftMs, freedom, target.PeriodMs / StepsInPeriod);

        var seismic = StretchFit.SeismicAlong(well, target);
        var power = seismic.Where(double.IsFinite).Select(Signal.Square).DefaultIfEmpty(1).Average();
        fit = new StretchFit(target, lattice, seismic, noiseVariance: (1 - ExpectedSignalFraction) * power);

        var unscaled = LatticeSynthetic.Sample(target.Seen(well.Unstretched), wavelet, lattice);
        synthetic = unscaled.Scaled(
            unscaled.Power > 0 ? Math.Sqrt(ExpectedSignalFraction * power / unscaled.Power) : 0
        );
        phasesDegrees = isPhaseFree ? Signal.Generate(360 / PhaseStepDegrees, i => i * PhaseStepDegrees) : [0];
    }

    public TieFreedom Freedom { get; }

    /// <summary>That of the best tie.</summary>
    public double Correlation => Best.Correlation;

    private StretchPath Best => best ??= fit.FindCheapest(synthetic, phasesDegrees);

    /// <summary>The well with the shift and the stretch of the best tie.</summary>
    public Well Tied() => lattice.Place(well, Best.States);

    public ChanceTie Chance()
    {
        var sorted = Enumerable.Range(0, Scrambles).Select(ScrambledCorrelation).Order().ToArray();
        return new ChanceTie(Typical: sorted[Scrambles / 2], High: sorted[^2]);
    }

    /// <summary>
    /// Whether this search's freedom is earned: its tie is better than that of every scrambled synthetic, and gains
    /// more over a narrower search than any of them does.
    /// </summary>
    public bool BeatsChance(TieSearch narrower)
    {
        var gain = Gain(narrower.Correlation, Correlation);
        bool Beats(int scramble) =>
            Correlation > ScrambledCorrelation(scramble)
            && gain > Gain(narrower.ScrambledCorrelation(scramble), ScrambledCorrelation(scramble));
        return gain > 0 && Enumerable.Range(0, Scrambles).All(Beats);
    }

    /// <summary>The fall in the logarithm of the misfit, to which the gain in log-likelihood is proportional.</summary>
    private static double Gain(double before, double after)
    {
        static double Misfit(double correlation) => Math.Max(1 - Signal.Square(Math.Max(correlation, 0)), LeastMisfit);
        return Math.Log(Misfit(before) / Misfit(after));
    }

    private double ScrambledCorrelation(int scramble) =>
        scrambledCorrelations[scramble] ??= fit.FindCheapest(
            synthetic.Scrambled(scramble + 1),
            phasesDegrees
        ).Correlation;
}
