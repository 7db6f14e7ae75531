using GeoWeb.Core;
using GeoWeb.Core.Learning;
using GeoWeb.Core.Wells;
using GeoWeb.Workflows.Results;
using GeoWeb.Workflows.Running;
using GeoWeb.Workflows.Wells;

namespace GeoWeb.Workflows.LogPrediction;

/// <summary>
/// Predicts one curve from others. It tries each regressor on whole wells left out, and fills each gap with the best
/// one whose inputs were logged there. A blind well's own values of the target are only compared with its prediction.
/// </summary>
/// <param name="logs">Each well's inputs and target, in the units that the wells have in common.</param>
/// <param name="soundTargets">Each well's target, with gaps where it or an input is flagged.</param>
internal sealed class LogPredictionWorkflow(
    LogPredictionRecipe recipe,
    WellData[] wells,
    CommonCurve target,
    LearningWell[] logs,
    double[][] soundTargets
)
{
    private const string ModelsPage = "Models";
    private const string WellsPage = "Wells";

    /// <summary>The fraction of the run that is done when the models are trained.</summary>
    private const double TrainedFraction = 0.9;

    /// <summary>A model that explains less of the target's variance than this is warned of.</summary>
    private const double LeastUsefulR2 = 0.3;

    private const int MostCharts = 24;
    private const int MostCurvesListed = 40;

    public static string Title(Regressor regressor) =>
        regressor switch
        {
            Regressor.Linear => "Linear regression",
            Regressor.Tree => "Decision tree",
            Regressor.Forest => "Random forest",
            Regressor.Boosted => "Boosted trees",
            _ => "Mean of linear, forest and boosted",
        };

    public static LogPredictionWorkflow Prepare(LogPredictionRecipe recipe, WellData[] wells)
    {
        var target = new CommonCurve(recipe.Target, wells);
        CommonCurve[] inputs = [.. recipe.Curves.Distinct().Select(name => new CommonCurve(name, wells))];
        RequireInTrainingWells([.. inputs, target], wells);
        RequireTargetApart(target, inputs, wells);
        var logs = Array.ConvertAll(wells, well => ReadLogs(well, inputs, target));
        double[][] soundTargets =
        [
            .. wells.Zip(logs, (well, own) => InSoundHole(own.Target, well, [.. inputs, target])),
        ];
        return new LogPredictionWorkflow(recipe, wells, target, logs, soundTargets);
    }

    public RunPlan Plan()
    {
        // A row takes as long as this many cells of an inversion.
        const long CellsPerRow = 100;
        const long WorkingBytes = 300_000_000;
        const long CsvBytesPerRow = 100;

        var rows = logs.Sum(well => (long)well.RowCount);
        var memoryBytesPerRow = 200 * (recipe.Curves.Count + 4);
        return new RunPlan(Run, CellsPerRow * rows, WorkingBytes + (rows * memoryBytesPerRow), CsvBytesPerRow * rows);
    }

    private static void RequireInTrainingWells(CommonCurve[] curves, WellData[] wells)
    {
        foreach (var curve in curves)
        {
            if (wells.Any(well => !well.Entry.Blind && curve.In(well) is not null))
                continue;

            var names = string.Join(", ", wells[0].Logs.Names().Take(MostCurvesListed));
            throw new BadInputException(
                $"No well that is not blind has the curve {curve.Name}. {wells[0].Entry.Name} has {names}."
            );
        }
    }

    /// <summary>Two names, such as "sonic" and "DT", can find the same curve.</summary>
    private static void RequireTargetApart(CommonCurve target, CommonCurve[] inputs, WellData[] wells)
    {
        foreach (var well in wells)
        {
            if (target.In(well) is { } own && inputs.Any(input => ReferenceEquals(input.In(well), own)))
                throw new BadInputException(
                    $"In {well.Entry.Name}, {target.Name} is one of the curves that it would be predicted from."
                );
        }
    }

    /// <summary>
    /// What an earlier prediction filled in is neither learned from nor predicted from, as its error would go
    /// uncounted.
    /// </summary>
    private static LearningWell ReadLogs(WellData well, CommonCurve[] inputs, CommonCurve target)
    {
        var curves = Array.ConvertAll(inputs, input => input.Values(well, measuredOnly: true));
        var depths = AcousticLog.DepthsOf(well.Logs.Curves[0], []);
        return new LearningWell([.. curves, depths], target.Values(well, measuredOnly: true));
    }

    /// <summary>The values, with gaps wherever any of some curves is flagged.</summary>
    private static double[] InSoundHole(double[] values, WellData well, CommonCurve[] curves)
    {
        var flags = LogFlags.Of(well);
        foreach (var curve in curves)
            values = flags.Sound(curve.In(well), values);
        return values;
    }

    private static TableLayer WellTable(PredictedWell[] wells)
    {
        static string[] Row(PredictedWell well) =>
            [
                well.Name,
                $"{well.FilledRows:N0}",
                $"{well.UnfilledRows:N0}",
                $"{well.Rmse:G3}",
                $"{well.CoveragePercent:F0}",
            ];

        return new TableLayer(
            WellsPage,
            "What was filled",
            "A blind well's own values were never learned from, and are compared with its prediction in sound hole.",
            ["Well", "Rows filled", "Gaps with no inputs", "RMS error as a blind well", "Inside P10–P90 (%)"],
            Array.ConvertAll(wells, Row)
        );
    }

    private void Run(ResultWriter result, Action<RunProgress> report, CancellationToken cancellation)
    {
        var predictor = Train(report, cancellation);
        WellPrediction[] predictions = [.. wells.Zip(logs, (well, own) => WellPrediction.Make(well, own, predictor))];
        PredictedWell[] wellFigures =
        [
            .. predictions.Zip(soundTargets, (prediction, sound) => prediction.Write(target, sound, result)),
        ];

        result.Recipe = recipe with { Wells = Array.ConvertAll(wells, well => well.Entry) };
        TriedModel[] models = [.. predictor.Trials.Select(trial => FiguresOf(trial, predictor))];
        result.AddFigures(
            new LogPredictionFigures(wellFigures, models) { Normalised = InputNames(predictor.Normalised) }
        );
        result.Warnings.AddRange(Warnings(predictor));
        result.WriteLayers(
            new Layers
            {
                Tables = [TrialTable(predictor), WellTable(wellFigures)],
                Charts = Charts(predictions, wellFigures),
            }
        );
    }

    private LogPredictor Train(Action<RunProgress> report, CancellationToken cancellation)
    {
        void Report(double fraction) =>
            report(new RunProgress("Trying each model on wells left out", TrainedFraction * fraction));

        // All of a blind well is wanted, as if it were one gap.
        static LearningWell WithoutTarget(LearningWell well) =>
            well with
            {
                Target = Array.ConvertAll(well.Target, _ => double.NaN),
            };

        var sound = logs.Zip(soundTargets, (own, values) => own with { Target = values });
        LearningWell[] training = [.. sound.Where((_, well) => !wells[well].Entry.Blind)];
        LearningWell[] wanted = [.. logs.Select((own, well) => wells[well].Entry.Blind ? WithoutTarget(own) : own)];
        return LogPredictor.Train(training, wanted, recipe.Model, Report, cancellation);
    }

    /// <summary>The input after the recipe's curves is depth.</summary>
    private string[] InputNames(int[] inputs)
    {
        string[] names = [.. recipe.Curves.Distinct(), "depth"];
        return Array.ConvertAll(inputs, input => names[input]);
    }

    private TriedModel FiguresOf(RegressorTrial trial, LogPredictor predictor) =>
        new(InputNames(trial.Inputs), trial.Regressor, trial.Rmse, trial.R2, Chosen: predictor.Chosen.Contains(trial));

    private IEnumerable<string> Warnings(LogPredictor predictor)
    {
        if (!predictor.IsByWholeWells)
        {
            yield return "Some of the inputs were logged with the target in one well only, "
                + "so their models were tried on "
                + "stretches of that well. That flatters them.";
        }

        foreach (var trial in predictor.Chosen.Where(trial => trial.R2 < LeastUsefulR2))
        {
            yield return $"From {string.Join(", ", InputNames(trial.Inputs))}, "
                + $"even the best model explains little (R² {trial.R2:F2}). "
                + "Where only those were logged, the prediction is hardly better than a guess.";
        }
    }

    /// <summary>Every trial, grouped by its inputs, in the order that the chosen models are used.</summary>
    private TableLayer TrialTable(LogPredictor predictor)
    {
        var rows = new List<string[]>();
        foreach (var (order, chosen) in predictor.Chosen.Index())
        {
            var inputs = string.Join(", ", InputNames(chosen.Inputs));
            foreach (var trial in predictor.Trials.Where(trial => trial.Inputs == chosen.Inputs))
            {
                var use = trial == chosen ? $"Model {order + 1}" : "";
                rows.Add([inputs, Title(trial.Regressor), $"{trial.Rmse:G3}", $"{trial.R2:F2}", use]);
            }
        }

        var normalised = string.Join(", ", InputNames(predictor.Normalised));
        var aboutNormalising = normalised.Length == 0 ? "" : $" Normalised between wells: {normalised}.";
        return new TableLayer(
            ModelsPage,
            $"Predicting {recipe.Target} in wells left out",
            "Each gap is filled by the first model in use whose inputs were logged there. "
                + $"Its P10 and P90 are those of these errors, in sound hole.{aboutNormalising}",
            ["Inputs", "Model", $"RMSE ({target.Unit})", "R²", "In use"],
            rows
        );
    }

    /// <summary>The wells in which something was filled come first.</summary>
    private ChartLayer[] Charts(WellPrediction[] predictions, PredictedWell[] figures)
    {
        var order = Enumerable.Range(0, predictions.Length).OrderByDescending(well => figures[well].FilledRows > 0);
        return
        [
            .. order
                .Take(MostCharts)
                .Select(well => predictions[well].Chart(WellsPage, $"{recipe.Target} ({target.Unit})")),
        ];
    }
}
