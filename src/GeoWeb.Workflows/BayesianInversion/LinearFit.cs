using GeoWeb.Core.Inversion;
using GeoWeb.Core.Parallelism;
using GeoWeb.Workflows.Running;

namespace GeoWeb.Workflows.BayesianInversion;

/// <summary>
/// A linear inversion that has learned from the wells, and been checked at each without it. It is all of a Bayesian
/// inversion but the volume, and the joint inversion starts from it too.
/// </summary>
/// <param name="Wells">In the recipe's order, with the blind ones.</param>
internal sealed record LinearFit(InversionProblem Problem, FittedInversion Inversion, CheckedWell[] Wells)
{
    /// <summary>The names of its two stages, as progress shows them.</summary>
    public const string Fitting = "Tying the wells and fitting the prior";

    public const string Checking = "Checking at each well, left out in turn";

    /// <summary>Poses, fits and checks.</summary>
    /// <param name="fractionOfRun">How much of the whole run's time this takes.</param>
    /// <param name="alsoCheck">As in <see cref="Check"/>.</param>
    public static LinearFit Of(
        InversionInputs data,
        double fractionOfRun,
        Action<RunProgress> report,
        Action<int, WellCheck, FittedInversion>? alsoCheck,
        CancellationToken cancellation
    )
    {
        report(new RunProgress(Fitting, fractionOfRun / 4));
        var problem = Pose(data, cancellation);
        var inversion = problem.Fit(data.TrainingWells);

        report(new RunProgress(Checking, fractionOfRun / 2));
        var wells = Check(data, problem, inversion, alsoCheck, cancellation);
        return new LinearFit(problem, inversion, wells);
    }

    /// <summary>Measures all that the seismic shows without the logs, with the recipe's choices.</summary>
    /// <param name="knownBeds">Beds that were chosen for the same survey and window, to save choosing again.</param>
    public static InversionProblem Pose(
        InversionInputs data,
        CancellationToken cancellation,
        BedModel? knownBeds = null
    )
    {
        var recipe = data.Recipe;
        var options = new InversionOptions
        {
            Prior = data.Trend.AddTo(recipe.Prior.Options(recipe.ConditionOnWells)),
            AlignStacks = recipe.AlignStacks,
            LateralContinuity = recipe.LateralContinuity,
            MendDrift = recipe.Mend.Drift,
            MendWells = recipe.Mend.Wells,
            Beds = BedChoice.SourceOf(recipe.Beds),
            SavedBeds = data.SavedBeds,
            Faults = data.Faults,
            Layering = recipe.Layering,
            KnownBeds = knownBeds,
            Seismic = recipe.Filter.Options(recipe.Mend),
            Cancellation = cancellation,
        };
        return InversionProblem.Pose(data.Stacks, data.Window, data.Horizons, data.WellBins, options);
    }

    /// <summary>Scores a blind well against the inversion itself, and any other against a fit that leaves it out.</summary>
    /// <param name="alsoCheck">
    /// Is given each well's index, its check, and the inversion that it was checked with, on any thread.
    /// </param>
    public static CheckedWell[] Check(
        InversionInputs data,
        InversionProblem problem,
        FittedInversion inversion,
        Action<int, WellCheck, FittedInversion>? alsoCheck,
        CancellationToken cancellation
    )
    {
        var trainingWells = data.TrainingWells;
        CheckedWell CheckWell(int index)
        {
            var well = data.Wells[index];
            var entry = data.Recipe.Wells[index];
            var (without, withheld) = entry.Blind
                ? (inversion, Withheld.Blind)
                : WellCheck.Without(well, trainingWells, problem);
            var check = WellCheck.Of(well, without, withheld);
            alsoCheck?.Invoke(index, check, without);

            var tie = entry.Blind ? inversion.Tie(well) : inversion.Ties.Wells[Array.IndexOf(trainingWells, well)];
            return CheckedWell.Score(entry, tie, check);
        }

        int[] indices = [.. Enumerable.Range(0, data.Wells.Length)];
        return ParallelWork.Map(indices, CheckWell, cancellation);
    }
}
