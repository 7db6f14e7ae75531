using GeoWeb.Core.Learning;
using GeoWeb.Core.Signals;
using GeoWeb.Core.Statistics;
using GeoWeb.Core.Wells;
using GeoWeb.Workflows.Results;
using GeoWeb.Workflows.Running;
using GeoWeb.Workflows.Wells;

namespace GeoWeb.Workflows.LogPrediction;

/// <summary>
/// The predicted curve in one well, beside what was measured there. Every array has a value for each row of the well's
/// file, in the unit that the wells have in common, with NaN for gaps. P10 and P90 are the prediction plus the same
/// percentiles of its model's errors in wells left out.
/// </summary>
/// <param name="Models">For each row, the index of the chosen model that predicted it, or -1.</param>
internal sealed record WellPrediction(
    WellData Well,
    double[] Md,
    double[] Measured,
    double[] Predicted,
    double[] P10,
    double[] P90,
    int[] Models
)
{
    private const int MostPointsInChart = 1500;

    private bool IsBlind => Well.Entry.Blind;

    private IEnumerable<int> AllRows => Enumerable.Range(0, Md.Length);

    public static WellPrediction Make(WellData well, LearningWell logs, LogPredictor predictor)
    {
        var (values, models) = predictor.Predict(logs);
        double[] WithOffset(Func<RegressorTrial, double> offsetOf) =>
            Signal.Generate(values.Length, row =>
                models[row] < 0 ? double.NaN : values[row] + offsetOf(predictor.Chosen[models[row]])
            );

        return new WellPrediction(
            well,
            logs.Md,
            logs.Target,
            values,
            WithOffset(trial => trial.P10Offset),
            WithOffset(trial => trial.P90Offset),
            models
        );
    }

    /// <summary>Writes the well's file, and returns its figures.</summary>
    /// <param name="sound">What was measured in sound hole, on which a blind well is scored.</param>
    public PredictedWell Write(CommonCurve target, double[] sound, ResultWriter result)
    {
        var ownCurve = target.In(Well);
        var file = WriteFile(target.Unit!, ownUnit: ownCurve?.Unit ?? target.Unit!, result);
        int[] gaps = [.. AllRows.Where(row => double.IsNaN(Measured[row]))];
        int[] tested = [.. AllRows.Where(row => IsBlind && double.IsFinite(sound[row] + Predicted[row]))];
        return new PredictedWell(
            Well.Entry.Name!,
            Well.Entry.Source(),
            Curve: ownCurve is null ? null : Well.Logs.NameOf(ownCurve),
            file,
            IsBlind,
            FilledRows: gaps.Count(row => Models[row] >= 0),
            UnfilledRows: gaps.Count(row => Models[row] < 0),
            Rmse: tested.Length == 0 ? null : Rmse(tested),
            CoveragePercent: tested.Length == 0 ? null : CoveragePercent(tested)
        );
    }

    /// <summary>
    /// A well that was learned from shows its prediction only in its gaps, as elsewhere that is no fair test.
    /// </summary>
    public ChartLayer Chart(string page, string axisTitle)
    {
        var rows = Thinning.ToAtMost([.. AllRows], MostPointsInChart);
        var depths = Array.ConvertAll(rows, row => Md[row]);
        IEnumerable<double> WhereFair(double[] values) =>
            rows.Select(row => IsBlind || double.IsNaN(Measured[row]) ? values[row] : double.NaN);

        Series[] series =
        [
            Series.Of("P10", SeriesStyle.BandStart, WhereFair(P10), depths),
            Series.Of("P10–P90", SeriesStyle.BandEnd, WhereFair(P90), depths),
            Series.Of("Measured", SeriesStyle.Measured, rows.Select(row => Measured[row]), depths),
            Series.Of("Predicted", SeriesStyle.Estimate, WhereFair(Predicted), depths),
        ];
        var title = Well.Entry.Name + (IsBlind ? " (blind)" : "");
        return new ChartLayer(page, title, axisTitle, "Measured depth (m)", series, Downward: true);
    }

    /// <summary>
    /// The file is in the well's own unit. Between a slowness and a velocity, that swaps P10 and P90.
    /// </summary>
    private string WriteFile(string commonUnit, string ownUnit, ResultWriter result)
    {
        var convert = Units.Between(commonUnit, ownUnit)!;
        double[] InOwnUnit(double[] values) => Array.ConvertAll(values, value => convert(value));

        var p10 = InOwnUnit(P10);
        var p90 = InOwnUnit(P90);
        var filled = Signal.Generate(Md.Length, row => double.IsNaN(Measured[row]) ? Predicted[row] : Measured[row]);
        return result.WriteWell(
            Well.Entry.Stem(),
            ("md", Md),
            ("predicted", InOwnUnit(Predicted)),
            ($"p10 ({ownUnit})", [.. p10.Zip(p90, Math.Min)]),
            ($"p90 ({ownUnit})", [.. p10.Zip(p90, Math.Max)]),
            ("measured", InOwnUnit(Measured)),
            ("filled", InOwnUnit(filled)),
            ("model", Array.ConvertAll(Models, model => model < 0 ? double.NaN : model + 1))
        );
    }

    private double Rmse(int[] rows) => Math.Sqrt(rows.Average(row => Signal.Square(Measured[row] - Predicted[row])));

    private double CoveragePercent(int[] rows) =>
        100.0 * rows.Count(row => Measured[row] >= P10[row] && Measured[row] <= P90[row]) / rows.Length;
}
