namespace GeoWeb.Core.Learning;

/// <summary>How one regressor does with one set of inputs, on rows whose whole well it has not seen.</summary>
/// <param name="Inputs">The numbers of the inputs. The trials of one set hold the same array.</param>
/// <param name="Rmse">The root mean square error, in the target's unit.</param>
/// <param name="R2">One minus the mean squared error over the target's variance.</param>
/// <param name="P10Offset">What to add to a prediction for its P10. It is never positive.</param>
/// <param name="P90Offset">What to add to a prediction for its P90. It is never negative.</param>
internal sealed record RegressorTrial(
    int[] Inputs,
    Regressor Regressor,
    double Rmse,
    double R2,
    double P10Offset,
    double P90Offset
);

/// <summary>
/// A row's logged value, and that value less what a regressor predicted without seeing the row's fold.
/// </summary>
internal readonly record struct LeftOutError(Regressor Regressor, WellRow At, double Logged, double Error);

/// <summary>One row of logs, ready for a regressor to learn from.</summary>
internal sealed record RegressionExample(WellRow At, int Fold, float[] Features, double Target);

/// <summary>
/// One set of input curves, with the rows that have all of them and the target too. It trains regressors on those rows,
/// and tries them by leaving out a fold at a time.
/// </summary>
/// <param name="Inputs">The numbers of the inputs, rising.</param>
/// <param name="Examples">The rows, well by well.</param>
internal sealed record InputSet(int[] Inputs, RegressionExample[] Examples)
{
    public bool SpansSeveralWells => Examples[0].At.Well != Examples[^1].At.Well;

    public IEnumerable<int> DistinctFolds => Examples.Select(example => example.Fold).Distinct();

    /// <param name="rowsWithTarget">The rows that may be learned from, of which those with the inputs are kept.</param>
    public static InputSet Collect(
        int[] inputs,
        IReadOnlyList<LearningWell> wells,
        WellRow[] rowsWithTarget,
        WellFeatures[] features
    )
    {
        var rows = Array.FindAll(rowsWithTarget, at => wells[at.Well].HasInputs(at.Row, inputs));
        var folds = Folds.Assign(Array.ConvertAll(rows, at => at.Well));
        var examples = new RegressionExample[rows.Length];
        foreach (var (i, at) in rows.Index())
        {
            var well = wells[at.Well];
            examples[i] = new RegressionExample(
                at,
                folds[i],
                features[at.Well].At(at.Row, inputs),
                well.Target[at.Row]
            );
        }
        return new InputSet(inputs, examples);
    }

    /// <summary>Trains one regressor on all the rows.</summary>
    public Predictor Train(Regressor regressor) =>
        Regressors.Train(regressor, FeaturesOf(Examples), TargetsOf(Examples));

    /// <summary>Trains every regressor without one fold, and returns their errors in that fold.</summary>
    public List<LeftOutError> TryWithout(int fold)
    {
        var training = Array.FindAll(Examples, example => example.Fold != fold);
        var leftOut = Array.FindAll(Examples, example => example.Fold == fold);
        var errors = new List<LeftOutError>();
        foreach (var (regressor, predict) in Regressors.TrainAll(FeaturesOf(training), TargetsOf(training)))
        {
            foreach (var (example, predicted) in leftOut.Zip(predict(FeaturesOf(leftOut))))
                errors.Add(new LeftOutError(regressor, example.At, example.Target, example.Target - predicted));
        }
        return errors;
    }

    private static float[][] FeaturesOf(RegressionExample[] examples) =>
        Array.ConvertAll(examples, example => example.Features);

    private static double[] TargetsOf(RegressionExample[] examples) =>
        Array.ConvertAll(examples, example => example.Target);
}
