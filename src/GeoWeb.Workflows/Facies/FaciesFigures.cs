using System.Text.Json.Serialization;
using GeoWeb.Core.Facies;

namespace GeoWeb.Workflows.Facies;

/// <summary>
/// A classification's keys in summary.json. Every score is from a classifier that had not seen the well.
/// </summary>
internal sealed record FaciesFigures(
    IReadOnlyList<FaciesProportion> Facies,
    IReadOnlyList<WellScoreFigures> Wells,
    IReadOnlyList<LearnerFigures> Learners
);

/// <summary>A facies, and its proportion in what was learned from.</summary>
internal sealed record FaciesProportion(
    int Code,
    string Name,
    string Colour,
    [property: JsonPropertyName("share")] double Proportion
);

/// <summary>A well's file in the result, and its scores, which are null if it has no facies to compare.</summary>
internal sealed record WellScoreFigures(string Name, bool Blind, string File, double? AccuracyPercent, double? Brier);

/// <summary>A key in the summary.json of a classification and of a joint inversion.</summary>
internal sealed record AccuracyFigures(OverallScores Scores);

/// <summary>More keys of both, over the wells left out and the blind ones together.</summary>
/// <param name="Skill">Over all facies. See <see cref="DetectionScore"/>.</param>
internal sealed record DetectionFigures(
    double? Skill,
    IReadOnlyList<RockScoreFigures> FaciesScores,
    RockScoreFigures PayScore
);

/// <summary>
/// The <see cref="DetectionScore"/> of one facies or of the pay, and the beds and wells that it rests on.
/// </summary>
internal sealed record RockScoreFigures(
    string Name,
    int[] Codes,
    int Samples,
    int Beds,
    int Wells,
    int Calls,
    double? RecallPercent,
    double? PrecisionPercent,
    double? Skill
);

/// <summary>
/// The scores over the training wells, each left out in turn, and over the blind wells. Either may be null.
/// </summary>
internal sealed record OverallScores(ScoreFigures? LeftOut, ScoreFigures? Blind);

/// <summary>The part of a <see cref="FaciesScore"/> that a summary keeps.</summary>
internal sealed record ScoreFigures(int Samples, double AccuracyPercent, double Brier, int[][] Confusion)
{
    public static ScoreFigures? From(FaciesScore? score) =>
        score is null ? null : new ScoreFigures(score.Count, score.AccuracyPercent, score.Brier, score.Confusion);
}

/// <summary>One learner on one set of inputs: its weight in the ensemble, and how often it is right alone.</summary>
internal sealed record LearnerFigures(string Inputs, Learner Learner, double Weight, double? AccuracyPercent);

/// <summary>The key in summary.json of a run whose facies are clusters.</summary>
/// <param name="Bic">For one cluster, two, and so on.</param>
internal sealed record ClusterFigures(double[] Bic);

/// <summary>The key in summary.json of a run with a feasibility study.</summary>
internal sealed record FeasibilityFigures(IReadOnlyList<Separation> Feasibility);
