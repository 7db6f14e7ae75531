using GeoWeb.Core.Facies;

namespace GeoWeb.Tests.Core;

/// <summary>Ten points, of which the last two are a rare facies.</summary>
public sealed class DetectionScoreTests
{
    private static readonly int[] TrueFacies = [0, 0, 0, 0, 0, 0, 0, 0, 1, 1];

    [Theory]
    [InlineData(0, 1, 1, 100, 100.0, 1)] // certain and right
    [InlineData(0.2, 0.2, 0.2, 0, null, 0)] // its proportion everywhere, which is right at 80% of the points
    [InlineData(0, 0, 0, 0, null, -0.25)] // certain that there is none
    [InlineData(0, 0, 1, 50, 100.0, 0.375)] // one of the two is found
    [InlineData(1, 1, 1, 100, 20.0, -4)] // it is called everywhere
    public void A_rare_facies_is_scored_by_itself(
        float elsewhere,
        float atFirst,
        float atSecond,
        double recall,
        double? precision,
        double skill
    )
    {
        float[] rare = [.. Enumerable.Repeat(elsewhere, 8), atFirst, atSecond];
        var probabilities = new FaciesTable([Array.ConvertAll(rare, probability => 1 - probability), rare]);

        var score = DetectionScore.Measure([1], probabilities, TrueFacies, new DecisionRule().Call(probabilities));

        Assert.Equal(recall, score.RecallPercent);
        Assert.Equal(precision, score.PrecisionPercent);
        Assert.Equal(skill, score.Skill!.Value, tolerance: 1e-6);
        Assert.Equal(TrueFacies.Length, score.Reliability.Sum(bin => bin.Count));
    }
}
