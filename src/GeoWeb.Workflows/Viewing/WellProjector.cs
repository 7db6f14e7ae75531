using GeoWeb.Core.Seismic;
using GeoWeb.Core.Signals;
using GeoWeb.Workflows.Results;

namespace GeoWeb.Workflows.Viewing;

/// <summary>
/// Draws wells on a section. Each sample of a well goes to the section's nearest trace, if that is near enough, and the
/// path through those traces is then smoothed. Its tops and its curve follow the smooth path.
/// </summary>
/// <param name="shiftsMs">What flattening takes from each trace's times.</param>
/// <param name="curves">The curve to draw beside each well, if one was chosen.</param>
internal sealed class WellProjector(SectionTraces section, double[] shiftsMs, TimeAxis axis, ChosenCurves? curves)
{
    /// <summary>A well is drawn on a section where it is within this many bins of it.</summary>
    private const int ReachBins = 3;

    /// <summary>
    /// A well stays in one bin for many samples, and finding the nearest trace means trying them all.
    /// </summary>
    private readonly Dictionary<Bin, int?> traceByBin = [];

    /// <summary>Null if the well is nowhere near. One with no times is a single point, with no height.</summary>
    public Overlay? Project(SceneWell well, string quantity)
    {
        if (well.Head is { } head)
            return TraceAt(head) is { } under ? new Overlay(well.Name, [(float)section.X[under]], [null]) : null;

        var path = well.Path;
        double[] stepped =
        [
            .. path.Rows.Select((row, sample) => (row is null ? null : TraceAt(path.BinAt(sample))) ?? double.NaN),
        ];
        if (Array.TrueForAll(stepped, double.IsNaN))
            return null;

        var traces = SmoothPath.Through(stepped);
        var x = Array.ConvertAll(traces, trace => Between(section.X, trace));
        var shifts = Signal.FillGaps(Array.ConvertAll(traces, trace => Between(shiftsMs, trace)));
        var y = Series.WithGaps(shifts.Select((shiftMs, sample) => axis.TimeAt(sample) - shiftMs));
        return new Overlay(well.Name, Series.WithGaps(x), y, path.Curves.GetValueOrDefault(quantity))
        {
            Tops = [.. well.Tops.Select(top => Project(top, traces)).OfType<NamedPoint>()],
            Curve = curves?.Of(well) is { } curve ? Project(curve, x, shifts) : null,
        };
    }

    private static double Between(double[] values, double index) =>
        double.IsNaN(index) ? double.NaN : Signal.At(values, index);

    /// <param name="traces">The well's smooth path. Above and below the scene, a top's own bin serves.</param>
    private NamedPoint? Project(TimedTop top, double[] traces)
    {
        var sample = axis.IndexOf(top.TimeMs);
        var isInScene = sample >= 0 && sample <= traces.Length - 1;
        var trace = isInScene ? Signal.At(traces, sample) : TraceAt(top.Bin) ?? double.NaN;
        if (double.IsNaN(trace))
            return null;
        return new NamedPoint(top.Name, Signal.At(section.X, trace), top.TimeMs - Signal.At(shiftsMs, trace));
    }

    /// <param name="x">The well's place at each sample, as <paramref name="shifts"/> is its flattening.</param>
    private CurveOverlay Project(WellCurve curve, double[] x, double[] shifts)
    {
        var samples = Array.ConvertAll(curve.TimesMs, axis.IndexOf);
        return new CurveOverlay(
            curves!.Caption,
            X: Series.WithGaps(samples.Select(sample => Signal.At(x, sample))),
            Y: Series.WithGaps(samples.Select(sample => axis.TimeAt(sample) - Signal.At(shifts, sample))),
            Swings: Series.WithGaps(curve.Values.Select(curves.SwingOf)),
            curve.IsSynthetic
        );
    }

    private int? TraceAt(Bin bin)
    {
        if (traceByBin.TryGetValue(bin, out var known))
            return known;

        int SquaredDistance(int trace)
        {
            var rows = section.Bins[trace].Row - bin.Row;
            var columns = section.Bins[trace].Column - bin.Column;
            return (rows * rows) + (columns * columns);
        }

        var nearest = Enumerable.Range(0, section.Bins.Length).MinBy(SquaredDistance);
        traceByBin[bin] = SquaredDistance(nearest) <= ReachBins * ReachBins ? nearest : null;
        return traceByBin[bin];
    }
}

/// <summary>A log or a synthetic beside a well, in a section's axes.</summary>
/// <param name="Caption">What it is, and the values at its two sides.</param>
/// <param name="X">The well's own place at each point.</param>
/// <param name="Swings">How far the curve lies from the well: from −1 at the left to 1 at the right.</param>
internal sealed record CurveOverlay(string Caption, float?[] X, float?[] Y, float?[] Swings, bool IsSynthetic);
