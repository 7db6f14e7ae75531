using GeoWeb.Core.Mending;
using GeoWeb.Core.Ties;
using GeoWeb.Workflows.Results;

namespace GeoWeb.Workflows.BayesianInversion;

/// <summary>What was found in the nearest stack, and what was done to it: filters, gain, attenuation and multiples.</summary>
internal static class SeismicFindings
{
    public static IEnumerable<Finding> Of(InversionInputs data, LinearFit fit)
    {
        var target = fit.Inversion.Targets[0];
        var mend = SeismicMend.Of(target.Seismic);
        Finding?[] findings =
        [
            OfFilters(data, fit.Inversion.Targets),
            OfGain(mend, target),
            OfAttenuation(mend, target),
            OfMultiple(Multiple.Find(fit.Inversion.Ties.Stacks[0], target)),
        ];
        return findings.OfType<Finding>();
    }

    /// <summary>The RMS of a logarithm, as a percentage.</summary>
    private static string Percent(double rms) => $"{100 * rms:F0}%";

    private static Finding? OfFilters(InversionInputs data, IReadOnlyList<TieTarget> targets)
    {
        var filter = data.Recipe.Filter;
        var steps = new List<string>();
        if (filter.BandPassHz is { } corners)
            steps.Add($"was band-passed at {string.Join(", ", corners)} Hz");
        if (filter.PhaseDegrees != 0)
            steps.Add($"had its phase turned by {filter.PhaseDegrees:0.#}°");
        if (filter.BalanceStacks && data.IsElastic)
            steps.Add("had each stack's spectrum shaped like the nearest one's");
        if (steps.Count == 0)
            return null;

        return new Finding("Your filters", $"As you asked, the seismic {string.Join(", and ", steps)}.")
        {
            Charts = [SeismicCharts.Spectra(targets[^1], $"Spectrum{data.AngleSuffix(targets.Count - 1)}")],
            Setting = "filter",
            Undo = recipe => recipe with { Filter = new FilterEntry() },
        };
    }

    private static Finding? OfGain(SeismicMend mend, TieTarget target)
    {
        var sentences = new List<string>();
        var charts = new List<ChartLayer>();
        if (mend.Footprint is { } footprint)
            sentences.Add($"The acquisition left stripes of {Percent(footprint.Rms)} along the lines.");
        if (mend.Shadows is { } shadows)
            sentences.Add(
                $"Whole traces brighten and dim together by {Percent(shadows.Rms)}, as under shadows in the overburden."
            );
        if (mend.HasGains)
            charts.AddRange(SeismicCharts.Loudness(target));
        if (mend.Drift is { GainPerSecond: not 0 } drift)
        {
            var decibels = SeismicCharts.DecibelsPerNeper * drift.GainPerSecond;
            sentences.Add($"Against the wells' synthetics, the amplitude changes by {decibels:+0.0;-0.0} dB a second.");
            charts.Add(SeismicCharts.LoudnessDownWindow(target));
        }

        if (sentences.Count == 0)
            return null;
        sentences.Add("That gain was removed. Brightness in only a few reflections is geology, and was kept.");
        return new Finding("Gain", string.Join(" ", sentences))
        {
            Charts = charts,
            Setting = "mend.gain",
            Undo = recipe => recipe with { Mend = recipe.Mend with { Gain = false } },
        };
    }

    private static Finding? OfAttenuation(SeismicMend mend, TieTarget target)
    {
        if (mend.Drift is not { InverseQ: > 0 } drift)
            return null;
        var text =
            "Against the wells' synthetics, the wavelet loses its high frequencies down the window, "
            + $"as for a Q of {1 / drift.InverseQ:F0}. "
            + "The seismic was filtered so that one wavelet holds at every time.";
        return new Finding("Attenuation", text)
        {
            Charts = [SeismicCharts.FrequencyDownWindow(target)],
            Setting = "mend.attenuation",
            Undo = recipe => recipe with { Mend = recipe.Mend with { Attenuation = false } },
        };
    }

    private static Finding? OfMultiple(Multiple? multiple)
    {
        if (multiple is null)
            return null;
        var polarity = multiple.Ratio < 0 ? "reversed " : "";
        var text =
            $"The seismic has a multiple: the wells show a {polarity}copy of each reflection {multiple.LagMs:F0} ms below it, "
            + $"with {Percent(Math.Abs(multiple.Ratio))} of its strength. "
            + "It was not removed, so distrust weak beds that lie so far below strong ones.";
        var correlations = Series.Of("At the wells", SeriesStyle.Estimate, multiple.LagsMs, multiple.Correlations);
        return new Finding("Multiple", text)
        {
            IsWarning = true,
            Charts =
            [
                new ChartLayer(
                    Finding.Page,
                    "The ties' residual against a late synthetic",
                    "Delay (ms)",
                    "Correlation",
                    [correlations]
                ),
            ],
        };
    }
}
