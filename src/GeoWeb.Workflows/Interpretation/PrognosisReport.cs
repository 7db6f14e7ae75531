using GeoWeb.Core.Interpretation;
using GeoWeb.Core.RockPhysics;
using GeoWeb.Core.Signals;
using GeoWeb.Workflows.Reporting;
using GeoWeb.Workflows.Results;
using GeoWeb.Workflows.Running;

namespace GeoWeb.Workflows.Interpretation;

/// <summary>A prognosis as a driller reads it: by measured depth, with each hazard's intervals and probabilities.</summary>
/// <param name="recipe">With its anchor filled in.</param>
internal sealed class PrognosisReport(PrognosisRecipe recipe, StoredInversion inversion, Prognosis prognosis)
{
    private const string MainPage = "Prognosis";
    private const string IntervalPage = "Intervals";
    private const string DepthTitle = "Measured depth (m)";

    /// <summary>A hazard's interval is listed from this probability, since missing one costs more than a false alarm.</summary>
    private const double PossibleProbability = 0.2;

    /// <summary>Other rock is listed where it is more likely than not.</summary>
    private const double LikelyProbability = 0.5;

    /// <summary>A warning names this many intervals, and the table has the rest.</summary>
    private const int MaxIntervalsInWarning = 6;

    private readonly PathPoint[] points = prognosis.Points;
    private readonly double[] depthsM = Array.ConvertAll(prognosis.Points, point => point.Md);

    public void Write(ResultWriter result)
    {
        var rocks = Array.ConvertAll(prognosis.Rocks, Summarise);

        WriteCsv(result);
        result.Recipe = recipe;
        result.AddFigures(new PrognosisFigures(Array.ConvertAll(rocks, FiguresOf)));

        result.Warnings.AddRange(
            rocks.Where(rock => rock.Class.Hazard && rock.Intervals.Length > 0).Select(HazardWarning)
        );
        if (LeavesAreaEarly())
            result.Warnings.Add(
                $"The well leaves the inverted area at {depthsM[^1]:F0} m. Nothing is said of it below that."
            );
        result.RepeatWarnings(inversion.Name, inversion.Summary);

        TableLayer?[] tables = [TotalsTable(rocks), HorizonTable(), IntervalTable(rocks)];
        result.WriteLayers(
            new Layers
            {
                Tables = [.. tables.OfType<TableLayer>()],
                Charts = [ImpedanceChart(), .. prognosis.Rocks.Select(ProbabilityChart)],
            }
        );
    }

    private static double MedianImpedance(PathPoint point) => Math.Sqrt(point.P10 * point.P90);

    private static RockFigures FiguresOf(RockSummary rock)
    {
        var intervals = Array.ConvertAll(rock.Intervals, interval => new IntervalFigures(
            interval.Top.Md,
            interval.Base.Md,
            interval.GreatestProbability
        ));
        return new RockFigures(rock.Class.Name, rock.Total.Expected, rock.Total.Low, rock.Total.High, intervals);
    }

    private static string HazardWarning(RockSummary rock)
    {
        var places = rock
            .Intervals.Take(MaxIntervalsInWarning)
            .Select(interval =>
                $"{interval.Top.Md:F0}–{interval.Base.Md:F0} m ({100 * interval.GreatestProbability:F0}%)"
            );
        var ending = rock.Intervals.Length > MaxIntervalsInWarning ? " and deeper." : ".";
        return $"{rock.Class.Name}: expect {rock.Total.Expected:F0} m along the hole "
            + $"(P10–P90: {rock.Total.Low:F0}–{rock.Total.High:F0} m), at {string.Join(", ", places)}{ending}";
    }

    private static string[] TotalsRow(RockSummary rock)
    {
        var toldBy = rock.Class.Impedance is [var low, var high]
            ? $"Impedance {low:N0} to {high:N0}"
            : $"The probability of facies {rock.Class.Facies}";
        return [rock.Class.Name, toldBy, $"{rock.Total.Expected:F0}", $"{rock.Total.Low:F0}–{rock.Total.High:F0}"];
    }

    private double SubseaM(PathPoint point) => point.Down - recipe.Kb;

    private double[] AlongPath(Func<PathPoint, double> value) => [.. points.Select(value)];

    private RockSummary Summarise(RockAlongPath along)
    {
        var probabilities = along.Probabilities;
        var threshold = along.Rock.Hazard ? PossibleProbability : LikelyProbability;
        var intervals = new List<RockInterval>();
        foreach (var (start, end) in Signal.Runs(probabilities.Length, i => probabilities[i] >= threshold))
        {
            var expectedM = ThicknessOf(probabilities, start, end).Expected;
            intervals.Add(
                new RockInterval(along.Rock, points[start], points[end - 1], probabilities[start..end].Max(), expectedM)
            );
        }

        return new RockSummary(along.Rock, ThicknessOf(probabilities, 0, points.Length), [.. intervals]);
    }

    /// <summary>Along the hole. The steps within one sample of the inversion err as one, so they are taken together.</summary>
    private Thickness ThicknessOf(double[] probabilities, int start, int end)
    {
        var stepsBySample = Enumerable
            .Range(start, end - start)
            .GroupBy(step => Math.Round(inversion.Axis.IndexOf(points[step].TimeMs)))
            .OrderBy(steps => steps.Key)
            .ToArray();
        var meanProbabilities = Array.ConvertAll(stepsBySample, steps => steps.Average(step => probabilities[step]));
        var lengthsM = Array.ConvertAll(stepsBySample, steps => PlannedPath.StepM * steps.Count());
        return Thickness.Of(meanProbabilities, lengthsM, Thickness.IndicatorCorrelation(inversion.ErrorCorrelation));
    }

    /// <summary>Whether the path stops for want of traces, and not at the window's base or at the well's own end.</summary>
    private bool LeavesAreaEarly()
    {
        var last = points[^1];
        var reachesWindowBase = inversion.Axis.IndexOf(last.TimeMs) >= inversion.Axis.Count - 2;
        var reachesTotalDepth = last.Md >= recipe.TotalDepth - PlannedPath.StepM;
        var endsWithItsSurvey = recipe.Deviation is not null && recipe.TotalDepth is null;
        return !reachesWindowBase && !reachesTotalDepth && !endsWithItsSurvey;
    }

    private void WriteCsv(ResultWriter result)
    {
        List<(string Title, double[] Values)> columns =
        [
            ("md", depthsM),
            ("tvdss", AlongPath(point => Math.Round(SubseaM(point), 2))),
            ("twt", AlongPath(point => Math.Round(point.TimeMs, 2))),
            ("ip_p10", AlongPath(point => point.P10)),
            ("ip_p50", AlongPath(MedianImpedance)),
            ("ip_p90", AlongPath(point => point.P90)),
        ];
        foreach (var along in prognosis.Rocks)
        {
            var rounded = Array.ConvertAll(along.Probabilities, probability => Math.Round(probability, 4));
            columns.Add(($"chance of {along.Rock.Name}", rounded));
        }

        result.WriteTable("prognosis.csv", [.. columns]);
    }

    private TableLayer TotalsTable(RockSummary[] rocks)
    {
        var well = recipe.Deviation is null ? "A vertical well" : $"The path in {recipe.Deviation},";
        var caption =
            $"{well} from X {recipe.X:N0}, Y {recipe.Y:N0}, with its datum {recipe.Kb:0.#} m above sea level. "
            + $"Rocks are counted from {recipe.Top ?? "the window's top"} to {recipe.Base ?? "its base"}. "
            + DepthCaption();
        return new TableLayer(
            MainPage,
            $"From {depthsM[0]:N0} to {depthsM[^1]:N0} m measured depth",
            caption,
            ["Rock", "Identified by", "Expected along the hole (m)", "P10–P90 (m)"],
            Array.ConvertAll(rocks, TotalsRow)
        );
    }

    private string DepthCaption()
    {
        var anchor = prognosis.Anchor;
        var aboutError = anchor.ErrorM switch
        {
            null => "You gave that point, and any error in it moves every depth.",
            double.NaN => "That point comes from the one well that has depths, so its error is unknown, "
                + "and moves every depth.",
            _ => $"That point comes from the wells, which predict each other's depth there to {anchor.ErrorM:F0} m "
                + "RMS. Every depth shares that error, and more of it further down.",
        };
        return "Depths come from the velocity that the impedance implies, "
            + $"from {anchor.Point.Md:N0} m at {anchor.Point.TwtMs:N0} ms. {aboutError}";
    }

    /// <summary>Null if the path crosses no horizon.</summary>
    private TableLayer? HorizonTable()
    {
        var rows = new List<string[]>();
        foreach (var (index, horizon) in inversion.Horizons.Index())
        {
            var firstBelow = Array.FindIndex(points, point =>
                point.TimeMs >= horizon.TimesMs[inversion.Grid.IndexOf(point.Bin)]
            );
            if (firstBelow <= 0)
                continue;

            var crossing = points[firstBelow];
            var name = inversion.Result.Layers.Horizons[index].Name;
            rows.Add([name, $"{crossing.Md:F0}", $"{SubseaM(crossing):F0}", $"{crossing.TimeMs:F0}"]);
        }

        if (rows.Count == 0)
            return null;
        return new TableLayer(
            IntervalPage,
            "Horizons",
            "Where the path meets each. They share the error of every depth.",
            ["Horizon", "MD (m)", "Below sea level (m)", "Two-way time (ms)"],
            rows
        );
    }

    private TableLayer IntervalTable(RockSummary[] rocks)
    {
        var caption =
            $"Hazards are listed from a chance of {100 * PossibleProbability:F0}%, and other rock from "
            + $"{100 * LikelyProbability:F0}%. So intervals can overlap, and what is less likely counts only in the "
            + "totals. Beds thinner than about 10 m are seldom seen at all.";
        var byDepth = rocks.SelectMany(rock => rock.Intervals).OrderBy(interval => interval.Top.Md);
        return new TableLayer(
            IntervalPage,
            "Where each rock may be",
            caption,
            ["From (m MD)", "To (m MD)", "Top below sea level (m)", "Rock", "Greatest chance (%)", "Expected (m)"],
            [.. byDepth.Select(IntervalRow)]
        );
    }

    private string[] IntervalRow(RockInterval interval) =>
        [
            $"{interval.Top.Md:F0}",
            $"{interval.Base.Md:F0}",
            $"{SubseaM(interval.Top):F0}",
            interval.Class.Name,
            $"{100 * interval.GreatestProbability:F0}",
            $"{interval.ExpectedM:F0}",
        ];

    private ChartLayer ImpedanceChart()
    {
        Series[] series =
        [
            Series.Of("P10", SeriesStyle.BandStart, AlongPath(point => point.P10), depthsM),
            Series.Of("", SeriesStyle.BandEnd, AlongPath(point => point.P90), depthsM),
            Series.Of("", SeriesStyle.Estimate, AlongPath(MedianImpedance), depthsM),
        ];
        return new ChartLayer(
            MainPage,
            "Impedance, with P10–P90",
            Property.Ip.AxisTitle(),
            DepthTitle,
            series,
            Downward: true
        );
    }

    /// <summary>The probability as a line, filled back to zero.</summary>
    private ChartLayer ProbabilityChart(RockAlongPath along)
    {
        var percents = Array.ConvertAll(along.Probabilities, probability => 100 * probability);
        Series[] series =
        [
            Series.Of("None", SeriesStyle.BandStart, new double[depthsM.Length], depthsM),
            Series.Of("", SeriesStyle.BandEnd, percents, depthsM),
            Series.Of("", SeriesStyle.Estimate, percents, depthsM),
        ];
        return new ChartLayer(MainPage, along.Rock.Name, "Chance (%)", DepthTitle, series, Downward: true)
        {
            XRange = [0, 100],
        };
    }

    /// <summary>A stretch of the hole in which a rock's probability stays above its threshold.</summary>
    private sealed record RockInterval(
        RockClass Class,
        PathPoint Top,
        PathPoint Base,
        double GreatestProbability,
        double ExpectedM
    );

    private sealed record RockSummary(RockClass Class, Thickness Total, RockInterval[] Intervals);

    private sealed record PrognosisFigures(RockFigures[] Classes);

    private sealed record RockFigures(
        string Name,
        double ExpectedM,
        double P10M,
        double P90M,
        IntervalFigures[] Intervals
    );

    private sealed record IntervalFigures(double FromMd, double ToMd, double GreatestChance);
}
