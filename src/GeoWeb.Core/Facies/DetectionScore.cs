using GeoWeb.Core.Signals;

namespace GeoWeb.Core.Facies;

/// <summary>
/// How well one kind of rock is found among all the others. Unlike the percentage of right calls, none of these scores
/// rises because the rock is rare. For probabilities p, outcomes o of 0 or 1, and the rock's true proportion q:
/// <code>
///   skill = 1 - Σ (p - o)² / Σ (q - o)²
/// </code>
/// That is the Brier skill score: 1 if every point is certain and right, and 0 for giving the proportion everywhere.
/// </summary>
/// <param name="Count">The points that are the rock.</param>
/// <param name="Calls">The points that were called it.</param>
/// <param name="RightCalls">The points that are both.</param>
/// <param name="SquaredError">Σ (p - o)².</param>
/// <param name="ProportionSquaredError">Σ (q - o)².</param>
/// <param name="Reliability">A bin for each range of probability in which there was a forecast.</param>
internal sealed record DetectionScore(
    int Count,
    int Calls,
    int RightCalls,
    double SquaredError,
    double ProportionSquaredError,
    ReliabilityBin[] Reliability
)
{
    /// <summary>
    /// The ranges are wide since a rare rock has few samples, and the first holds the many near zero.
    /// </summary>
    private static readonly double[] BinEdges = [0.05, 0.2, 0.4, 0.6, 0.8];

    /// <summary>How much of the rock was called it. It is null if there is none.</summary>
    public double? RecallPercent => Count == 0 ? null : 100.0 * RightCalls / Count;

    /// <summary>How much of what was called the rock is. It is null if nothing was.</summary>
    public double? PrecisionPercent => Calls == 0 ? null : 100.0 * RightCalls / Calls;

    /// <summary>It is null if no point is the rock, or every one is.</summary>
    public double? Skill => SkillOf([this]);

    /// <summary>The skill over several facies at the same points.</summary>
    public static double? SkillOf(IReadOnlyList<DetectionScore> scores)
    {
        var reference = scores.Sum(score => score.ProportionSquaredError);
        return reference > 0 ? 1 - (scores.Sum(score => score.SquaredError) / reference) : null;
    }

    /// <param name="rock">The facies that count as the rock, whose probabilities are added.</param>
    /// <param name="calls">The facies called at each point.</param>
    public static DetectionScore Measure(int[] rock, FaciesTable probabilities, int[] trueFacies, int[] calls)
    {
        var forecasts = Signal.Generate(trueFacies.Length, point => rock.Sum(facies => probabilities[facies][point]));
        var outcomes = Array.ConvertAll(trueFacies, facies => rock.Contains(facies) ? 1.0 : 0);
        var count = (int)outcomes.Sum();
        var points = Enumerable.Range(0, trueFacies.Length);
        var bins = points.GroupBy(point => Signal.CountBelow(BinEdges, forecasts[point])).OrderBy(bin => bin.Key);
        return new DetectionScore(
            count,
            Calls: calls.Count(call => rock.Contains(call)),
            RightCalls: points.Count(point => outcomes[point] == 1 && rock.Contains(calls[point])),
            SquaredError: points.Sum(point => Signal.Square(forecasts[point] - outcomes[point])),
            ProportionSquaredError: count * (1 - ((double)count / trueFacies.Length)),
            [
                .. bins.Select(bin => new ReliabilityBin(
                    bin.Average(point => forecasts[point]),
                    bin.Average(point => outcomes[point]),
                    bin.Count()
                )),
            ]
        );
    }
}
