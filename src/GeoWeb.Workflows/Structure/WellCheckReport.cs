using GeoWeb.Core.Signals;
using GeoWeb.Workflows.Reporting;
using GeoWeb.Workflows.Results;

namespace GeoWeb.Workflows.Structure;

/// <summary>Puts a <see cref="WellCheck"/> into figures, tables, charts and warnings.</summary>
/// <param name="halfPeriodMs">A top that is farther than this from its bed lies on another reflection.</param>
internal sealed class WellCheckReport(WellCheck check, double halfPeriodMs)
{
    private const string Page = "Wells";
    private const string Missing = "–";
    private const int MostTopsNamed = 3;

    /// <summary>Two correlations of a few hundred ms of log differ by about this much by chance.</summary>
    private const double ChanceCorrelation = 0.15;

    /// <summary>The logs are drawn side by side, this far apart in ln(impedance).</summary>
    private const double LogSpacing = 0.5;

    public StructureWellFigures[] WellFigures() =>
        Array.ConvertAll(check.Wells, match => new StructureWellFigures(
            match.Well.Name,
            match.Tie?.Correlation,
            match.Tie?.Well.ShiftMs,
            match.AlongBeds,
            match.Level
        ));

    public TopFigures[] TopFigures() =>
        [
            .. check
                .Tops.GroupBy(misfit => misfit.Top)
                .Select(top => new TopFigures(
                    top.Key,
                    top.Count(),
                    Rms(top.Select(well => well.AlongBedsMs)),
                    Rms(top.Select(well => well.LevelMs))
                )),
        ];

    public IEnumerable<string> Warnings()
    {
        var astray = check.Tops.Where(misfit => Math.Abs(misfit.AlongBedsMs) > halfPeriodMs);
        var worstOfEach = astray
            .GroupBy(misfit => misfit.Top)
            .Select(top => top.MaxBy(well => Math.Abs(well.AlongBedsMs))!)
            .ToArray();
        if (worstOfEach.MaxBy(misfit => Math.Abs(misfit.AlongBedsMs)) is { } worst)
        {
            var others = worstOfEach.Where(misfit => misfit != worst).Select(misfit => misfit.Top).ToArray();
            var more = others.Length > MostTopsNamed ? $" and {others.Length - MostTopsNamed} more" : "";
            var also =
                others.Length > 0
                    ? $" These tops disagree too: {string.Join(", ", others.Take(MostTopsNamed))}{more}."
                    : "";
            yield return $"The top {worst.Top} in well {worst.Well} lies {Math.Abs(worst.AlongBedsMs):F0} ms from the bed that the "
                + $"other wells put it on.{also} Check the tops and the ties; or else the beds skip a cycle between "
                + "the wells, which a horizon or a fault there would correct.";
        }

        foreach (var match in check.Wells.Where(match => match.AlongBeds < match.Level - ChanceCorrelation))
        {
            yield return $"Well {match.Well.Name} correlates with the other wells worse along these beds, at {match.AlongBeds:F2}, "
                + $"than at constant time, at {match.Level:F2}. Check its tie, and the beds around it.";
        }
    }

    public IEnumerable<TableLayer> Tables()
    {
        if (check.Tops.Length > 0)
            yield return TopsTable();
        if (check.Wells.Length > 0)
            yield return LogsTable();
    }

    public IEnumerable<ChartLayer> Charts()
    {
        if (check.Tops.Length > 0)
            yield return TopsChart();
        var logged = Array.FindAll(check.Wells, match => match.AlongBeds is not null);
        if (logged.Length > 0)
            yield return LogsChart(logged);
    }

    private static double? Rms(IEnumerable<double> values)
    {
        var known = values.Where(double.IsFinite).ToArray();
        return known.Length > 0 ? Math.Sqrt(known.Average(Signal.Square)) : null;
    }

    private static string Cell(double? value, string format) =>
        value?.ToString(format, System.Globalization.CultureInfo.InvariantCulture) ?? Missing;

    private static ChartLayer LogsChart(LogMatch[] wells)
    {
        static Series Curve(LogMatch match, int number)
        {
            var log = match.DetailByBed;
            var beds = Signal.Generate(log.Length, bed => bed);
            var series = Series.Of(
                match.Well.Name,
                SeriesStyle.Measured,
                log.Select(value => value + (number * LogSpacing)),
                beds
            );
            return series with { Colour = Palette.At(number) };
        }

        return new ChartLayer(
            Page,
            "The logs, hung on the beds",
            $"ln(impedance) less its trend; each well is moved by {LogSpacing}",
            "Relative geologic time (beds)",
            [.. wells.Select(Curve)],
            Downward: true
        );
    }

    private TableLayer TopsTable()
    {
        string[] Row(TopFigures top)
        {
            var measured = check.Tops.Where(misfit => misfit.Top == top.Name && double.IsFinite(misfit.AlongBedsMs));
            var worst = measured.MaxBy(misfit => Math.Abs(misfit.AlongBedsMs));
            var worstCell = worst is null ? Missing : $"{worst.Well}, {worst.AlongBedsMs:+0;-0;0} ms";
            return [top.Name, $"{top.Wells}", Cell(top.MisfitMs, "F1"), Cell(top.LevelMisfitMs, "F1"), worstCell];
        }

        return new TableLayer(
            Page,
            "Tops between wells",
            "Each well's top is predicted from the same top in the other wells. The misfits are RMS values. "
                + "The wells had no part in finding the beds.",
            Columns: ["Top", "Wells", "Misfit along the beds (ms)", "Misfit at constant time (ms)", "Worst well"],
            Rows: [.. TopFigures().Select(Row)]
        );
    }

    private TableLayer LogsTable()
    {
        static string[] Row(StructureWellFigures well) =>
            [
                well.Name,
                Cell(well.TieCorrelation, "F2"),
                Cell(well.ShiftMs, "F1"),
                Cell(well.LogCorrelation, "F2"),
                Cell(well.LevelLogCorrelation, "F2"),
            ];

        return new TableLayer(
            Page,
            "Logs between wells",
            "Each well's impedance, less its trend, is correlated with the mean of the other wells'. That needs two wells "
                + "that logged the same beds. Right beds correlate better than constant time does, unless they are level.",
            Columns: ["Well", "Tie", "Shift (ms)", "Correlation along the beds", "Correlation at constant time"],
            Rows: [.. WellFigures().Select(Row)]
        );
    }

    private ChartLayer TopsChart()
    {
        Series Points(string name, Func<TopMisfit, double> misfitMs, int colour) =>
            Series.Of(name, SeriesStyle.Points, check.Tops.Select(misfitMs), check.Tops.Select(top => top.TimeMs)) with
            {
                Colour = Palette.At(colour),
            };

        return new ChartLayer(
            Page,
            "Each top against the other wells'",
            "Top less its prediction (ms)",
            ChartLayer.TimeTitle,
            [Points("At constant time", top => top.LevelMs, 0), Points("Along the beds", top => top.AlongBedsMs, 1)],
            Downward: true
        );
    }
}
