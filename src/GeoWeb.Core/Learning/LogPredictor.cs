using GeoWeb.Core.Parallelism;
using GeoWeb.Core.Signals;
using GeoWeb.Core.Statistics;
using MathNet.Numerics.Statistics;

namespace GeoWeb.Core.Learning;

/// <summary>A predicted curve.</summary>
/// <param name="Values">The prediction in each row, or NaN where no model has its inputs.</param>
/// <param name="Models">For each row, the index in <see cref="LogPredictor.Chosen"/> of the model used, or -1.</param>
internal sealed record PredictedLog(double[] Values, int[] Models);

/// <summary>
/// Predicts one curve from others, wherever it can. Each set of inputs that some gap offers gets its own model, since
/// density is best had from sonic and gamma ray, but must come from gamma ray alone where the sonic is missing too. For
/// each set, every <see cref="Regressor"/> is tried on whole wells left out, and the best is then trained on all of
/// them.
/// </summary>
internal sealed class LogPredictor
{
    // These two bound the time that training takes.
    private const int MostRows = 16_000;
    private const int MostInputSets = 5;

    /// <summary>A set of inputs with fewer rows to learn from gets no model.</summary>
    private const int FewestRows = 100;

    private const double LeastVariance = 1e-30;

    private readonly FeatureScaling scaling;

    /// <summary>The trained model for each of <see cref="Chosen"/>.</summary>
    private readonly Predictor[] predictors;

    private LogPredictor(
        FeatureScaling scaling,
        RegressorTrial[] trials,
        RegressorTrial[] chosen,
        Predictor[] predictors,
        bool isByWholeWells
    )
    {
        this.scaling = scaling;
        this.predictors = predictors;
        Trials = trials;
        Chosen = chosen;
        IsByWholeWells = isByWholeWells;
    }

    /// <summary>Every regressor with every set of inputs.</summary>
    public IReadOnlyList<RegressorTrial> Trials { get; }

    /// <summary>The trial that is in use for each set of inputs, the one with the least error first.</summary>
    public IReadOnlyList<RegressorTrial> Chosen { get; }

    /// <summary>False if some set was logged in one well only, and so was tried on stretches of that well.</summary>
    public bool IsByWholeWells { get; }

    /// <summary>The numbers of the inputs that are normalised between wells.</summary>
    public int[] Normalised => scaling.Normalised;

    /// <param name="wells">The wells to learn from.</param>
    /// <param name="wanted">The wells to be predicted. Only which inputs their gaps have is looked at.</param>
    /// <param name="forced">The regressor to use whatever the trials say, or null to use the best.</param>
    /// <param name="progress">Is told the fraction of the work that is done.</param>
    public static LogPredictor Train(
        IReadOnlyList<LearningWell> wells,
        IReadOnlyList<LearningWell> wanted,
        Regressor? forced,
        Action<double> progress,
        CancellationToken cancellation
    )
    {
        var rows = RowsToLearnFrom(wells);
        var scaling = FeatureScaling.Fit(wells, rows);
        var sets = ChooseInputSets(wells, wanted, rows, [.. wells.Select(scaling.FeaturesOf)]);
        var trials = CrossValidate(sets, progress, cancellation);
        var chosen = BestOfEachSet(trials, forced);
        var predictors = ParallelWork.Map(
            chosen,
            trial => sets.First(set => set.Inputs == trial.Inputs).Train(trial.Regressor),
            cancellation
        );
        return new LogPredictor(
            scaling,
            trials,
            chosen,
            predictors,
            isByWholeWells: sets.All(set => set.SpansSeveralWells)
        );
    }

    /// <summary>Predicts every row, logged or not, by the best model whose inputs it has.</summary>
    public PredictedLog Predict(LearningWell well)
    {
        int[] allRows = [.. Enumerable.Range(0, well.RowCount)];
        var models = Array.ConvertAll(allRows, row => BestModelAt(well, row));
        var wellFeatures = scaling.FeaturesOf(well);
        var values = Signal.Generate(well.RowCount, _ => double.NaN);
        foreach (var rows in allRows.Where(row => models[row] >= 0).GroupBy(row => models[row]))
        {
            var model = rows.Key;
            float[][] features = [.. rows.Select(row => wellFeatures.At(row, Chosen[model].Inputs))];
            foreach (var (row, value) in rows.Zip(predictors[model](features)))
                values[row] = value;
        }
        return new PredictedLog(values, models);
    }

    /// <summary>The rows that have the target, thinned alike in every well.</summary>
    private static WellRow[] RowsToLearnFrom(IReadOnlyList<LearningWell> wells)
    {
        var stride = Thinning.Stride(wells.Sum(well => well.Target.Count(double.IsFinite)), MostRows);
        var rows = new List<WellRow>();
        foreach (var (index, well) in wells.Index())
        {
            var logged = Enumerable.Range(0, well.RowCount).Where(row => double.IsFinite(well.Target[row]));
            rows.AddRange(Thinning.EveryNth(logged, stride).Select(row => new WellRow(index, row)));
        }
        return [.. rows];
    }

    /// <summary>All the inputs together, and then the sets that the gaps offer, the commonest first.</summary>
    private static InputSet[] ChooseInputSets(
        IReadOnlyList<LearningWell> wells,
        IReadOnlyList<LearningWell> wanted,
        WellRow[] rows,
        WellFeatures[] features
    )
    {
        var inputCount = wells[0].Inputs.Length;

        // Depth is the highest bit, so a greater mask has depth and at least one curve.
        var depthAlone = CurveMask.Only(inputCount - 1);
        var offered = CurveMask.CommonestFirst(wanted.SelectMany(InputsInGaps).Where(mask => mask > depthAlone));
        var candidates = offered.Prepend(CurveMask.All(inputCount)).Distinct();

        var sets = candidates
            .Select(mask => InputSet.Collect(CurveMask.Members(mask), wells, rows, features))
            .Where(set => set.Examples.Length >= FewestRows)
            .Take(MostInputSets)
            .ToArray();
        if (sets.Length == 0)
        {
            throw new BadInputException(
                $"The wells have fewer than {FewestRows} rows with both the target and the inputs that its gaps offer, "
                    + "which is too few to learn from."
            );
        }
        return sets;
    }

    /// <summary>The <see cref="CurveMask"/> of each row that lacks the target.</summary>
    private static IEnumerable<int> InputsInGaps(LearningWell well)
    {
        for (var row = 0; row < well.RowCount; row++)
        {
            if (double.IsNaN(well.Target[row]))
                yield return CurveMask.LoggedAt(well.Inputs, row);
        }
    }

    /// <summary>Tries every regressor on every set, with each fold left out in turn.</summary>
    private static RegressorTrial[] CrossValidate(
        InputSet[] sets,
        Action<double> progress,
        CancellationToken cancellation
    )
    {
        (InputSet Set, int Fold)[] jobs = [.. sets.SelectMany(set => set.DistinctFolds.Select(fold => (set, fold)))];

        // The final training of each set counts as one more step.
        var stepCount = jobs.Length + sets.Length;
        var stepsDone = 0;
        List<LeftOutError> Run((InputSet Set, int Fold) job)
        {
            var errors = job.Set.TryWithout(job.Fold);
            progress((double)Interlocked.Increment(ref stepsDone) / stepCount);
            return errors;
        }
        var errorsOfJobs = ParallelWork.Map(jobs, Run, cancellation);

        var comparedRows = RowsToCompareOn(sets);
        var trials = new List<RegressorTrial>();
        foreach (var set in sets)
        {
            var errorsOfSet = errorsOfJobs.Where((_, job) => jobs[job].Set == set).SelectMany(errors => errors);
            var errorsByRegressor = errorsOfSet.ToLookup(error => error.Regressor);
            foreach (var regressor in Enum.GetValues<Regressor>())
                trials.Add(Score(set, regressor, [.. errorsByRegressor[regressor]], comparedRows));
        }
        return [.. trials];
    }

    /// <summary>
    /// Some rock is easier to predict than other, so sets are compared on the rows that they all have. This returns
    /// null if those are under half of the smallest set's, and each set is then scored on all its own rows.
    /// </summary>
    private static HashSet<WellRow>? RowsToCompareOn(InputSet[] sets)
    {
        var common = sets[0].Examples.Select(example => example.At).ToHashSet();
        foreach (var set in sets.Skip(1))
            common.IntersectWith(set.Examples.Select(example => example.At));
        return common.Count >= sets.Min(set => set.Examples.Length) / 2 ? common : null;
    }

    private static RegressorTrial Score(
        InputSet set,
        Regressor regressor,
        LeftOutError[] errors,
        HashSet<WellRow>? comparedRows
    )
    {
        var compared = comparedRows is null ? errors : Array.FindAll(errors, row => comparedRows.Contains(row.At));
        var meanSquaredError = compared.Average(row => row.Error * row.Error);
        var targetVariance = compared.Select(row => row.Logged).PopulationVariance();
        var allErrors = errors.Select(row => row.Error);
        return new RegressorTrial(
            set.Inputs,
            regressor,
            Rmse: Math.Sqrt(meanSquaredError),
            R2: 1 - (meanSquaredError / Math.Max(targetVariance, LeastVariance)),
            P10Offset: Math.Min(allErrors.Percentile(10), 0),
            P90Offset: Math.Max(allErrors.Percentile(90), 0)
        );
    }

    private static RegressorTrial[] BestOfEachSet(RegressorTrial[] trials, Regressor? forced)
    {
        var allowed = trials.Where(trial => forced is null || trial.Regressor == forced);
        return [.. allowed.OrderBy(trial => trial.Rmse).DistinctBy(trial => trial.Inputs)];
    }

    private int BestModelAt(LearningWell well, int row)
    {
        for (var model = 0; model < Chosen.Count; model++)
        {
            if (well.HasInputs(row, Chosen[model].Inputs))
                return model;
        }
        return -1;
    }
}
