using GeoWeb.Core.FaciesInversion;
using GeoWeb.Core.Seismic;
using GeoWeb.Workflows.Results;
using GeoWeb.Workflows.Running;
using MathNet.Numerics.Statistics;

namespace GeoWeb.Workflows.JointInversion;

/// <summary>
/// Says whether a joint inversion's Markov chains have converged, by the <see cref="TraceSampler"/>'s R-hat at each
/// trace. If they have not, that is the first thing that the result says.
/// </summary>
internal static class ConvergenceReport
{
    private const double GreatestUsualRHat = TraceSampler.GreatestUsualRHat;

    /// <summary>Beyond either of these, the answer depends on where the chains started.</summary>
    private const double GreatestMedianRHat = 1.15;

    private const double GreatestDisagreeingPercent = 25;

    private static readonly VolumeLayer MapLayer = new(
        "convergence",
        "Chains' disagreement (R-hat)",
        "convergence",
        "ratio",
        ColourScale.Property,
        VolumeSource.Map,
        []
    )
    {
        IsMap = true,
    };

    /// <summary>
    /// Writes the map, the figures and any warning, and returns the layers with the map and a table added.
    /// </summary>
    /// <param name="rHats">For each bin of the result's <paramref name="grid"/>.</param>
    public static (Layers Layers, bool Converged) Write(
        float[] rHats,
        SurveyGrid grid,
        Layers layers,
        ResultWriter result
    )
    {
        float[] atTraces = [.. rHats.Where((_, bin) => grid.Traces[bin] >= 0)];
        var median = atTraces.Median();
        var disagreeingPercent = atTraces.Average(rHat => rHat > GreatestUsualRHat ? 100 : 0);
        var converged = median <= GreatestMedianRHat && disagreeingPercent <= GreatestDisagreeingPercent;
        var agreement = new ChainAgreement(median, disagreeingPercent, converged);

        result.WriteMap(MapLayer.Id, rHats);
        result.AddFigures(new ConvergenceFigures(agreement));
        if (!converged)
        {
            result.GraveWarnings.Add(
                $"The chains have not converged: at {disagreeingPercent:F0}% of the traces the facies depend on where "
                    + "they started. So there are no volumes to plan on. Clear the burn-in, or set a longer one."
            );
        }

        return (
            layers with
            {
                Volumes = [.. layers.Volumes, MapLayer],
                Tables = [.. layers.Tables, Table(agreement)],
            },
            converged
        );
    }

    private static TableLayer Table(ChainAgreement agreement) =>
        new(
            PriorCharts.Page,
            "Do the chains agree?",
            "R-hat compares the chains that started softest with those that started hardest, and is one when they have "
                + $"forgotten that. The viewer maps it. By chance, about one trace in twenty is above {GreatestUsualRHat}.",
            ["Median R-hat", $"Traces above {GreatestUsualRHat} (%)"],
            [
                [$"{agreement.MedianRhat:F2}", $"{agreement.DisagreeingPercent:F1}"],
            ]
        );
}
