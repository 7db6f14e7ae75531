using GeoWeb.Core.Facies;

namespace GeoWeb.Workflows.Facies;

/// <summary>
/// A well's facies probabilities, from a classifier that had not seen it. A point is one of its log's rows, or one of a
/// volume's samples along it.
/// </summary>
/// <param name="Well">Its number in the recipe.</param>
/// <param name="Md">The measured depth of each point.</param>
/// <param name="Vertical">What each point is charted against: its measured depth again, or its two-way time.</param>
/// <param name="LoggedFacies">The index of each point's facies, or -1.</param>
/// <param name="Probabilities">NaN at a point that could not be classified.</param>
internal sealed record ClassifiedWell(
    int Well,
    double[] Md,
    double[] Vertical,
    int[] LoggedFacies,
    FaciesTable Probabilities
)
{
    /// <summary>For a log's rows: how many of the curves each has.</summary>
    public double[]? CurveCounts { get; init; }

    public bool HasFacies => LoggedFacies.Any(facies => facies >= 0);

    public bool IsClassified(int point) => float.IsFinite(Probabilities[0][point]);

    /// <summary>The points that have both a facies and probabilities.</summary>
    public int[] ScoredPoints() =>
        [.. Enumerable.Range(0, LoggedFacies.Length).Where(point => LoggedFacies[point] >= 0 && IsClassified(point))];

    /// <summary>The scored points of some wells, one well after another. Returns null if there are none.</summary>
    public static (FaciesTable Probabilities, int[] TrueFacies)? Compare(IEnumerable<ClassifiedWell> wells)
    {
        var tables = new List<FaciesTable>();
        var trueFacies = new List<int>();
        foreach (var well in wells)
        {
            var points = well.ScoredPoints();
            tables.Add(well.Probabilities.AtPoints(points));
            trueFacies.AddRange(points.Select(point => well.LoggedFacies[point]));
        }

        if (trueFacies.Count == 0)
            return null;
        return (FaciesTable.Concatenate(tables[0].FaciesCount, tables), [.. trueFacies]);
    }

    /// <summary>Returns null if the wells have no scored points.</summary>
    public static FaciesScore? Score(IEnumerable<ClassifiedWell> wells, DecisionRule decision) =>
        Compare(wells) is (var probabilities, var trueFacies)
            ? FaciesScore.Measure(probabilities, trueFacies, decision.Call(probabilities))
            : null;
}
