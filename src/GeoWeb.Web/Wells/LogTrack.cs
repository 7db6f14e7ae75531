using GeoWeb.Core.Wells;
using GeoWeb.Web.Plotting;
using GeoWeb.Workflows.Wells;

namespace GeoWeb.Web.Wells;

/// <summary>A curve with the scale that it has in every well.</summary>
/// <param name="Middle">Halfway between its usual least and greatest values in those wells.</param>
/// <param name="IsUsual">The scale is the customary one, though it may have been widened.</param>
internal sealed record ScaledLog(
    CommonCurve Curve,
    LogConvention Convention,
    TrackScale Scale,
    double Middle,
    bool IsUsual
);

/// <summary>
/// The curves that share a track. The density shares one with the neutron, on scales that agree in limestone, so that
/// their crossover shows. Resistivities share one too. Every other curve has its own.
/// </summary>
internal sealed record LogTrack(ScaledLog[] Logs)
{
    /// <summary>At each end of a scale, one value in this many may lie beyond it, as a spike does on a print.</summary>
    private const int ValuesPerOutlier = 100;

    /// <summary>Data that lie more than this many tracks beyond the usual scale are in some other unit.</summary>
    private const double FarthestWidening = 2;

    /// <summary>
    /// The neutron's scale is widened no further than to 0.6, beyond which it reads only mud or bound water.
    /// </summary>
    private const double LeftmostNeutronFraction = -0.25;

    private const int MostResistivities = 3;

    public bool HasCrossover => Logs is [{ Convention.Kind: LogKind.Density }, { Convention.Kind: LogKind.Neutron }];

    /// <summary>The tracks for some curves, from left to right. One that none of the wells has is left out.</summary>
    public static List<LogTrack> Arrange(ShownWells shown, IEnumerable<string> curveNames)
    {
        var tracks = new List<LogTrack>();
        var logs = curveNames
            .Select(shown.Curve)
            .Where(curve => curve.Unit is not null)
            .Select(curve => Scaled(curve, shown.ValuesOf(curve)));
        foreach (var log in logs.OrderBy(log => log.Convention.Kind))
        {
            if (tracks is [.., var last] && last.Accepts(log))
                tracks[^1] = last.With(log);
            else
                tracks.Add(new LogTrack([log]));
        }

        return tracks;
    }

    /// <summary>
    /// Gives a curve its usual scale, widened to hold its values, or else a scale that is fitted to them.
    /// </summary>
    /// <param name="values">Of all the wells, in the curve's unit.</param>
    public static ScaledLog Scaled(CommonCurve curve, IEnumerable<double> values)
    {
        var convention = LogConvention.Of(curve.Name, curve.Unit ?? "");
        double[] sorted =
        [
            .. values.Where(value => double.IsFinite(value) && (value > 0 || !convention.IsLogarithmic)).Order(),
        ];
        var outliers = sorted.Length / ValuesPerOutlier;
        double[] extremes = sorted.Length == 0 ? [] : [sorted[outliers], sorted[^(1 + outliers)]];
        var middle = extremes.DefaultIfEmpty().Average();

        if (UsualScaleOf(convention, curve.Unit ?? "") is { } usual)
        {
            var fractions = Array.ConvertAll(extremes, usual.FractionAt);
            if (
                convention.IsLogarithmic
                || fractions.All(fraction => Math.Abs(fraction - 0.5) <= 0.5 + FarthestWidening)
            )
                return new ScaledLog(
                    curve,
                    convention,
                    usual.Widened(WorthShowing(fractions, convention)),
                    middle,
                    IsUsual: true
                );
        }

        var range = GroupFigures.Range(sorted) ?? [0, 1];
        var isReversed = convention.Scale is { } customary && customary.Left > customary.Right;
        var fitted = TrackScale.Around(range[0], range[1]);
        return new ScaledLog(curve, convention, isReversed ? fitted.Reversed() : fitted, middle, IsUsual: false);
    }

    private static double[] WorthShowing(double[] fractions, LogConvention convention) =>
        convention.Kind == LogKind.Neutron
            ? Array.ConvertAll(fractions, fraction => Math.Max(fraction, LeftmostNeutronFraction))
            : fractions;

    private static TrackScale? UsualScaleOf(LogConvention convention, string unit)
    {
        if (convention.Scale is not { } usual || Units.Between(usual.Unit, unit) is not { } convert)
            return null;
        return new TrackScale(convert(usual.Left), convert(usual.Right), usual.Divisions, convention.IsLogarithmic);
    }

    private bool Accepts(ScaledLog log)
    {
        var kinds = (Logs[^1].Convention.Kind, log.Convention.Kind);
        var isPair =
            kinds == (LogKind.Density, LogKind.Neutron)
            || (kinds == (LogKind.Resistivity, LogKind.Resistivity) && Logs.Length < MostResistivities);
        return isPair && Logs[^1].IsUsual && log.IsUsual;
    }

    /// <summary>
    /// If one scale was widened, the others are widened alike, so that the curves still cross where they should.
    /// </summary>
    private LogTrack With(ScaledLog added)
    {
        ScaledLog[] logs = [.. Logs, added];
        TrackScale Usual(ScaledLog log) => UsualScaleOf(log.Convention, log.Curve.Unit ?? "")!;
        double[] ends =
        [
            .. logs.Select(log => Usual(log).FractionAt(log.Scale.Left)),
            .. logs.Select(log => Usual(log).FractionAt(log.Scale.Right)),
        ];
        return new LogTrack(Array.ConvertAll(logs, log => log with { Scale = Usual(log).Widened(ends) }));
    }
}
