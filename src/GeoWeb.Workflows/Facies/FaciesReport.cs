using GeoWeb.Core.Facies;
using GeoWeb.Workflows.Results;
using GeoWeb.Workflows.Running;

namespace GeoWeb.Workflows.Facies;

/// <summary>The learners that classified by one set of inputs, with those inputs in words.</summary>
internal sealed record NamedEnsemble(string Inputs, ClassifierEnsemble Ensemble);

/// <summary>
/// How a classification did at the wells, each predicted without it: a file for each well, the summary's figures, the
/// warnings, and the <see cref="ScoreReport"/> with the wells' tracks. It serves the classification of both logs and
/// volumes.
/// </summary>
/// <param name="proportions">Each facies' proportion in what was learned from.</param>
/// <param name="decision">The rule by which facies are called.</param>
/// <param name="isOfVolume">The wells' points are a volume's samples, and not their logs' rows.</param>
internal sealed class FaciesReport(FaciesStudy study, double[] proportions, DecisionRule decision, bool isOfVolume)
{
    private const string WellsPage = "Wells";

    private const int MostTracks = 24;
    private const int MostEnsemblesInTable = 4;
    private const int CsvDecimals = 4;

    private FaciesClass[] Classes => study.Facies.Classes;

    public static string Title(Learner learner) =>
        learner switch
        {
            Learner.Gaussian => "Gaussian densities",
            Learner.Kernel => "Kernel densities",
            Learner.Neighbours => "Nearest neighbours",
            _ => "Boosted trees",
        };

    /// <summary>Writes the wells' files, the figures and the warnings, and returns the tables and charts.</summary>
    /// <param name="wells">All of them, in the recipe's order.</param>
    public Layers Write(ClassifiedWell[] wells, IReadOnlyList<NamedEnsemble> ensembles, ResultWriter result)
    {
        var wellScores = Array.ConvertAll(wells, well => ClassifiedWell.Score([well], decision));
        var leftOutScore = ClassifiedWell.Score(wells.Where(well => !IsBlind(well)), decision);

        var files = Array.ConvertAll(wells, well => WriteFile(well, result));
        result.AddFigures(
            new FaciesFigures(
                Facies:
                [
                    .. Classes.Zip(proportions, (facies, proportion) =>
                        new FaciesProportion(facies.Code, facies.Name, facies.Colour, proportion)
                    ),
                ],
                Wells: Array.ConvertAll(wells, well => FiguresOf(well, files[well.Well], wellScores[well.Well])),
                Learners: [.. ensembles.SelectMany(FiguresOf)]
            )
        );

        ClassifiedWell[] taught = [.. wells.Where(well => !IsBlind(well) && well.HasFacies)];
        result.Warnings.AddRange(OverallWarnings(leftOutScore, taught.Length));
        result.Warnings.AddRange(WellWarnings(wellScores));
        result.Warnings.AddRange(FaciesWarnings(taught));

        var scores = new ScoreReport(study, wells, decision).Write(result);
        return new Layers
        {
            Tables = [.. scores.Tables, LearnerTable(ensembles)],
            Charts = [.. scores.Charts, .. Tracks(wells)],
        };
    }

    private static IEnumerable<LearnerFigures> FiguresOf(NamedEnsemble named)
    {
        foreach (var (index, learner) in named.Ensemble.Learners.Index())
        {
            var score = named.Ensemble.LearnerScores.ElementAtOrDefault(index);
            yield return new LearnerFigures(
                named.Inputs,
                learner,
                named.Ensemble.Weights[index],
                score?.AccuracyPercent
            );
        }
    }

    private static TableLayer LearnerTable(IReadOnlyList<NamedEnsemble> ensembles)
    {
        static string[] Row(string inputs, string learner, string weight, FaciesScore? score) =>
            [inputs, learner, weight, $"{score?.AccuracyPercent:F1}", $"{score?.Brier:F3}"];

        var rows = new List<string[]>();
        foreach (var (inputs, ensemble) in ensembles.Take(MostEnsemblesInTable))
        {
            foreach (var (index, learner) in ensemble.Learners.Index())
            {
                var score = ensemble.LearnerScores.ElementAtOrDefault(index);
                rows.Add(Row(index == 0 ? inputs : "", Title(learner), $"{ensemble.Weights[index]:F2}", score));
            }

            rows.Add(Row("", "Together", "", ensemble.Score));
        }

        return new TableLayer(
            ScoreReport.Page,
            "Each learner in wells left out",
            "The probabilities are the prior times each learner's evidence to the power of its weight. "
                + "Weights that sum to under one temper learners that were too sure.",
            ["Inputs", "Learner", "Weight", "Right (%)", "Brier score"],
            rows
        );
    }

    private bool IsBlind(ClassifiedWell well) => study.IsBlind(well.Well);

    private WellScoreFigures FiguresOf(ClassifiedWell well, string file, FaciesScore? score) =>
        new(study.Wells[well.Well].Name, IsBlind(well), file, score?.AccuracyPercent, score?.Brier);

    /// <summary>Returns the file's name.</summary>
    private string WriteFile(ClassifiedWell well, ResultWriter result)
    {
        double[] Codes(int[] labels) =>
            Array.ConvertAll(labels, facies => facies < 0 ? double.NaN : Classes[facies].Code);
        static double[] Rounded(float[] values) =>
            Array.ConvertAll(values, value => Math.Round((double)value, CsvDecimals));

        List<(string, double[])> columns =
        [
            ("md", well.Md),
            ("predicted", Codes(decision.Call(well.Probabilities))),
            ("known", Codes(well.LoggedFacies)),
        ];
        if (isOfVolume)
            columns.Add(("twt", well.Vertical));
        columns.Add(("entropy", Rounded(well.Probabilities.Entropy())));
        foreach (var (index, facies) in Classes.Index())
            columns.Add(($"probability_{facies.Code}", Rounded(well.Probabilities[index])));
        if (well.CurveCounts is not null)
            columns.Add(("curves", well.CurveCounts));

        return result.WriteWell(study.Wells[well.Well].Data.Entry.Stem(), [.. columns]);
    }

    /// <param name="taughtCount">The number of training wells that have facies.</param>
    private IEnumerable<string> OverallWarnings(FaciesScore? leftOut, int taughtCount)
    {
        if (leftOut is null)
        {
            yield return "No well could be left out, so nothing tests these probabilities.";
            yield break;
        }

        if (taughtCount == 1)
            yield return "Only one well has facies, so the classifier was tried on stretches of that well. "
                + "That flatters it.";
    }

    private IEnumerable<string> WellWarnings(FaciesScore?[] wellScores)
    {
        if (wellScores.Length < 2)
            yield break;

        foreach (var (well, score) in study.Wells.Zip(wellScores))
        {
            if (score is not null && score.AccuracyPercent < score.CommonestPercent / 2)
            {
                yield return $"In {well.Name} it is right at only {score.AccuracyPercent:F0}% of the samples. "
                    + "Check that its codes and its curves mean the same as in the other wells.";
            }
        }
    }

    /// <param name="taught">The training wells that have facies.</param>
    private IEnumerable<string> FaciesWarnings(ClassifiedWell[] taught)
    {
        string NamesWhere(Func<int, bool> isChosen) =>
            string.Join(", ", Classes.Where((_, facies) => isChosen(facies)).Select(facies => facies.Name));

        var unseen = NamesWhere(facies => proportions[facies] == 0);
        if (unseen.Length > 0)
            yield return "Never predicted, "
                + $"for want of a sample to learn from{(isOfVolume ? " in the volume" : "")}: {unseen}.";

        var inOneWell = NamesWhere(facies => taught.Count(well => well.LoggedFacies.Contains(facies)) == 1);
        if (taught.Length > 1 && inOneWell.Length > 0)
            yield return "In one well only, so missed whenever that well is left out, "
                + $"and untested elsewhere: {inOneWell}.";
    }

    /// <summary>
    /// Blind wells and those with no facies come first, since they are the ones that the user wants to see.
    /// </summary>
    private IEnumerable<ChartLayer> Tracks(ClassifiedWell[] wells)
    {
        var verticalTitle = isOfVolume ? ChartLayer.TimeTitle : "Measured depth (m)";
        foreach (var well in wells.OrderByDescending(well => IsBlind(well) || !well.HasFacies).Take(MostTracks))
        {
            var title = study.Wells[well.Well].Name + (IsBlind(well) ? " (blind)" : "");
            yield return FaciesTrack.Chart(WellsPage, title, verticalTitle, Classes, well);
        }
    }
}
