using GeoWeb.Core;
using GeoWeb.Core.Inversion;
using GeoWeb.Core.Parallelism;

namespace GeoWeb.Workflows.BayesianInversion;

/// <summary>
/// What one mend did for the error at wells left out. The whole fit is repeated without that mend, leaving out each well
/// in turn. Both fits are scored against the same mended logs, or a mend would be flattered for changing the yardstick.
/// </summary>
/// <param name="WithPercent">The mean error in impedance of the run as it is.</param>
/// <param name="WithoutPercent">The same with the trouble left alone.</param>
internal sealed record MendWorth(double WithPercent, double WithoutPercent)
{
    /// <summary>Each well costs a fit for each mend, so no more than this many are used.</summary>
    private const int MostWells = 6;

    /// <summary>Null if no well can be left out, or if the run is not possible without the mend.</summary>
    public static MendWorth? Measure(
        InversionRecipe without,
        InversionInputs data,
        LinearFit fit,
        CancellationToken cancellation
    )
    {
        int[] scored = [.. Enumerable.Range(0, fit.Wells.Length).Where(w => fit.Wells[w].Scores.Length > 0)];
        scored = [.. scored.Chunk(Math.Max((scored.Length + MostWells - 1) / MostWells, 1)).Select(group => group[0])];
        if (scored.Length == 0)
            return null;

        try
        {
            var unmended = data.Reload(
                without with
                {
                    WindowMs = [data.Window.FirstMs, data.Window.LastMs],
                    Compare = [],
                }
            );
            var problem = LinearFit.Pose(unmended, cancellation, fit.Problem.Beds);
            double? ErrorAt(int w)
            {
                var (inversion, withheld) = unmended.Recipe.Wells[w].Blind
                    ? (problem.Fit(unmended.TrainingWells), Withheld.Blind)
                    : WellCheck.Without(unmended.Wells[w], unmended.TrainingWells, problem);
                var check = WellCheck.Of(data.Wells[w], inversion, withheld);
                return check.Posterior[0].Score(check.Log)?.ErrorPercent;
            }

            var errors = ParallelWork.Map(scored, ErrorAt, cancellation);
            if (errors.Contains(null))
                return null;
            return new MendWorth(scored.Average(w => fit.Wells[w].Posterior.ErrorPercent), errors.Average()!.Value);
        }
        catch (BadInputException)
        {
            return null;
        }
    }
}
