using GeoWeb.Core.Seismic;
using GeoWeb.Core.Signals;
using GeoWeb.Core.Ties;
using GeoWeb.Core.Wells;
using GeoWeb.Workflows.Results;

namespace GeoWeb.Workflows.Ties;

/// <summary>The best tie at one trace near a well.</summary>
/// <param name="Offset">In inlines and crosslines from the well's own traces.</param>
/// <param name="ShiftMs">The whole bulk shift that gives it.</param>
internal sealed record NearbyTie(Bin Offset, double ShiftMs, double Correlation);

/// <summary>
/// How a tie's correlation changes if the well is moved: in time, or to the traces around it. The wavelet and the
/// stretch are held. A sound tie has one peak that stands above the others, and no trace nearby that is much better.
/// </summary>
internal sealed class TieScan(TieTarget target, Well well, Wavelet wavelet)
{
    /// <summary>The lags reach this many periods each way, which shows the rival cycles.</summary>
    private const int LagPeriods = 3;

    private const int StepsInPeriod = 24;

    /// <summary>How many traces each way are searched, in a cube and along a line.</summary>
    private const int ReachInCube = 4;

    private const int ReachOnLine = 10;

    private readonly double[] synthetic = TieWindow.Synthetic(well.Log, wavelet);

    private SurveyGrid Grid => target.Seismic.Grid;

    private double StepMs => target.PeriodMs / StepsInPeriod;

    /// <param name="byChance">The correlation that an unrelated log would reach, if that is known.</param>
    public ChartLayer LagChart(double? byChance)
    {
        const int Steps = LagPeriods * StepsInPeriod;
        var window = target.WindowOf(well);
        var lagsMs = window.IsUsable ? Signal.Generate((2 * Steps) + 1, i => (i - Steps) * StepMs) : [];
        var correlations = lagsMs.Select(lagMs => CorrelationAt(window, well.ShiftMs + lagMs));
        List<Series> series = [Series.Of("This well", SeriesStyle.Estimate, lagsMs, correlations)];
        if (byChance is { } level && window.IsUsable)
            series.Add(Series.Of("By chance", SeriesStyle.Reference, [lagsMs[0], lagsMs[^1]], [level, level]));
        return new ChartLayer(Page: "", "Correlation against lag", "Lag (ms)", "Correlation", series);
    }

    /// <summary>Each trace's best tie within half a period of the present shift, from the well's own trace outward.</summary>
    /// <param name="pathAt">Gives the well's path at an offset from its own traces.</param>
    public NearbyTie[] Nearby(Func<Bin, Func<double, Bin>> pathAt)
    {
        var ownBins = Array.FindAll(
            (well with { BinAtDepth = pathAt(default) }).Sample(target.Window).Bins,
            Grid.Contains
        );
        if (ownBins.Length == 0)
            return [];

        var middle = ownBins[ownBins.Length / 2];
        var reach = Grid.Is3D ? ReachInCube : ReachOnLine;
        var steps = Enumerable.Range(-reach, (2 * reach) + 1).ToArray();
        var offsets = steps
            .SelectMany(rows => steps.Select(columns => new Bin(rows, columns)))
            .Where(offset => Grid.TraceAt(new Bin(middle.Row + offset.Row, middle.Column + offset.Column)) >= 0)
            .OrderBy(offset => double.Hypot(offset.Row, offset.Column));
        return [.. offsets.Select(offset => BestAt(offset, pathAt(offset))).OfType<NearbyTie>()];
    }

    /// <summary>A map of those ties in a cube, and a profile of them on a line.</summary>
    /// <param name="present">The offset at which the well is now tied.</param>
    public ChartLayer NearbyChart(NearbyTie[] ties, Bin present)
    {
        const string Title = "Nearby traces";
        if (!Grid.Is3D)
        {
            Series Profile(string name, SeriesStyle style, NearbyTie[] some) =>
                Series.Of(
                    name,
                    style,
                    some.Select(tie => (double)tie.Offset.Column),
                    some.Select(tie => tie.Correlation)
                );
            var all = Profile("Each trace", SeriesStyle.Estimate, [.. ties.OrderBy(tie => tie.Offset.Column)]);
            var here = Profile("Tied here", SeriesStyle.Points, Array.FindAll(ties, tie => tie.Offset == present));
            return new ChartLayer(Page: "", Title, "Traces from the well", "Correlation", [all, here]);
        }

        var steps = Signal.Generate((2 * ReachInCube) + 1, i => i - ReachInCube);
        var byOffset = ties.ToDictionary(tie => tie.Offset, tie => tie.Correlation);
        double ValueAt(double row, double column) =>
            byOffset.GetValueOrDefault(new Bin((int)row, (int)column), double.NaN);
        double[] values = [.. steps.SelectMany(row => steps.Select(column => ValueAt(row, column)))];
        var mark = Series.Of("Tied here", SeriesStyle.Labels, [present.Column], [present.Row]) with { Texts = ["✕"] };

        // The chart is too small for a colour bar, so its title gives the range.
        var map = ChartGrid.Of(steps, steps, values, "correlation", ColourScale.Property) with { HasBar = false };
        var title = $"{Title}: {map.Range[0]:F2} (dark) to {map.Range[1]:F2}";
        return new ChartLayer(Page: "", title, "Crosslines from the well", "Inlines", [mark]) { Grid = map };
    }

    private double CorrelationAt(TieWindow window, double shiftMs) =>
        Signal.Correlation(window.Seismic, window.Read(synthetic, shiftMs));

    private NearbyTie? BestAt(Bin offset, Func<double, Bin> path)
    {
        var window = target.WindowOf(well with { BinAtDepth = path });
        if (!window.IsUsable)
            return null;

        var shiftsMs = Signal.Generate(StepsInPeriod + 1, i => well.ShiftMs + ((i - (StepsInPeriod / 2)) * StepMs));
        return shiftsMs
            .Select(ms => new NearbyTie(offset, ms, CorrelationAt(window, ms)))
            .MaxBy(tie => tie.Correlation);
    }
}
