using GeoWeb.Core.Inversion;
using GeoWeb.Core.Seismic;
using GeoWeb.Core.Signals;
using GeoWeb.Core.Ties;
using GeoWeb.Workflows.Reporting;
using GeoWeb.Workflows.Results;

namespace GeoWeb.Workflows.BayesianInversion;

/// <summary>
/// What a <see cref="TieReview"/> did: the wells whose times it mended, those that it trusts less, and the noise and
/// wavelet that it took from the seismic instead of from them.
/// </summary>
internal static class TieFindings
{
    private const string DriftSetting = "mend.drift";
    private const string WellsSetting = "mend.wells";

    /// <summary>Charts of ties are drawn for no more wells than this in one finding.</summary>
    private const int MostWellsDrawn = 2;

    public static IEnumerable<Finding> Of(InversionInputs data, LinearFit fit)
    {
        TiedWell[] wells = [.. fit.Inversion.Ties.Wells];
        foreach (var well in wells.Where(well => well.Unmended is not null))
            yield return OfTimes(well, fit.Inversion);

        var doubted = Array.FindAll(wells, well => well.Well is { DetailConfidence: < 1, IsConfidenceGiven: false });
        if (doubted.Length > 0)
            yield return OfConfidence(doubted, wells, fit.Inversion);
        if (fit.Inversion.Ties.Stacks[0].Doubt is { FromWellsAlone: { } before } doubt)
            yield return OfNoise(doubt, before, data, fit.Inversion);
    }

    /// <summary>Null if no well ties, since such wells cannot tell what a mend is worth.</summary>
    private static Func<InversionRecipe, InversionRecipe>? TrustingEveryWell(FittedInversion inversion) =>
        inversion.Ties.Wells.Any(tied => tied.Well.DetailConfidence > 0)
            ? recipe => recipe with { Mend = recipe.Mend with { Wells = false } }
            : null;

    private static Finding OfTimes(TiedWell tied, FittedInversion inversion)
    {
        var (well, before) = (tied.Well, tied.Unmended!);
        var shiftsMs = well.Anchors.Select(anchor => well.ShiftMs + anchor.ShiftMs).ToArray();
        var action =
            shiftsMs.Length > 0
                ? $"Only its sonic gives its times, and they were moved by {shiftsMs.Min():+0;-0;0} to {shiftsMs.Max():+0;-0;0} ms."
                : $"A wider search moved it by {well.ShiftMs:+0;-0;0} ms, so check its time datum.";
        if (well.IsTableOverruled)
            action = "Its time table stretches the log out of shape, so its sonic gives the times instead.";
        var text =
            $"Well {well.Name} tied at {before.Correlation:F2}. {action} It now ties at {tied.Correlation:F2}, "
            + $"where the same freedom reaches {tied.Chance?.Value.High:F2} by chance.";
        return new Finding($"Times of {well.Name}", text)
        {
            Charts = [TieChart("Before", before, inversion), TieChart("After", tied, inversion)],
            Setting = DriftSetting,
            Undo = recipe => recipe with { Mend = recipe.Mend with { Drift = false } },
        };
    }

    private static Finding OfConfidence(TiedWell[] doubted, TiedWell[] all, FittedInversion inversion)
    {
        static string Verdict(TiedWell tied)
        {
            var consequence = tied switch
            {
                { IsSetAside: true } => "it was set aside",
                { Well.DetailConfidence: 0 } => "it gives its trend and not its detail",
                _ => $"its detail has a confidence of {tied.Well.DetailConfidence:F2}",
            };
            return $"{tied.Well.Name} ties at {tied.Correlation:F2}, against {tied.Chance?.Value.High:F2} by chance, so {consequence}.";
        }

        var worst = doubted.OrderBy(tied => tied.Well.DetailConfidence).Take(MostWellsDrawn);
        return new Finding("Confidence in the wells", string.Join(" ", doubted.Select(Verdict)))
        {
            Charts = [ChanceChart(all), .. worst.Select(tied => TieChart(tied.Well.Name, tied, inversion))],
            Setting = WellsSetting,
            Undo = TrustingEveryWell(inversion),
        };
    }

    private static Finding OfNoise(WaveletDoubt doubt, WellTie before, InversionInputs data, FittedInversion inversion)
    {
        var after = inversion.Ties.Stacks[0];
        var origin = doubt.IsStatistical
            ? "No well ties, so the wavelet is statistical and taken to be of zero phase"
            : "Where a well ties worse than that, the error is its own";
        var phase = data.Stacks[0].Wavelet is null ? $"±{doubt.PhaseDegrees:F0}° in its phase and " : "";
        var text =
            $"{100 * inversion.Review.CoherentFraction:F0}% of the seismic's power is continuous along the beds. {origin}. "
            + "The noise was taken from that continuity, and the wavelet's scale from the power of the logs' reflectivity. "
            + $"P10 and P90 allow for an uncertainty of {phase}±{100 * doubt.Scale:F0}% in its scale.";

        var wavelets = WaveletCharts.Shape(after.Wavelet);
        Series[] series = [wavelets.Series[0] with { Name = "As used" }, Reference(before.Wavelet, "By least squares")];
        return new Finding("Noise or a bad tie", text)
        {
            Charts =
            [
                wavelets with
                {
                    Series = series,
                },
                NoiseChart(inversion.Targets[0].SmoothSpectrum, before, after),
            ],
            Setting = WellsSetting,
            Undo = TrustingEveryWell(inversion),
        };
    }

    private static Series Reference(Wavelet wavelet, string name) =>
        WaveletCharts.Shape(wavelet).Series[0] with
        {
            Name = name,
            Style = SeriesStyle.Reference,
        };

    /// <summary>The synthetic has the wavelet that the inversion uses.</summary>
    private static ChartLayer TieChart(string title, TiedWell tied, FittedInversion inversion)
    {
        var target = inversion.Targets[0];
        var window = target.WindowOf(target.Seen(tied.Well));
        var timesMs = Array.ConvertAll(window.Samples, sample => target.Window.TimeAt(sample));
        var synthetic = window.ReadSynthetic(inversion.Ties.Stacks[0].Wavelet, tied.Well.ShiftMs);
        Series[] series =
        [
            Series.Of("Seismic", SeriesStyle.Measured, timesMs, window.Seismic),
            Series.Of("Synthetic", SeriesStyle.Estimate, timesMs, synthetic),
        ];
        return new ChartLayer(Finding.Page, title, ChartLayer.TimeTitle, "Amplitude", series);
    }

    private static ChartLayer ChanceChart(TiedWell[] wells)
    {
        var tied = Array.FindAll(wells, well => well is { Correlation: not null, Chance: not null });
        var labels = Series.Of(
            "Wells",
            SeriesStyle.Labels,
            tied.Select(well => well.Chance!.Value.High),
            tied.Select(well => well.Correlation!.Value)
        );
        Series[] series =
        [
            Series.Of("No better than chance", SeriesStyle.Reference, [0, 1], [0, 1]),
            labels with
            {
                Texts = [.. tied.Select(well => well.Well.Name)],
            },
        ];
        return new ChartLayer(
            Finding.Page,
            "Ties and chance",
            "Correlation by chance",
            "Correlation of the tie",
            series
        );
    }

    private static ChartLayer NoiseChart(Spectrum seismic, WellTie before, WellTie after)
    {
        const double HighestOverCentre = 3;
        int[] band =
        [
            .. Enumerable
                .Range(1, seismic.Count - 1)
                .TakeWhile(k => seismic.Hz(k) < HighestOverCentre * seismic.CentreHz),
        ];
        var peak = seismic.Power.Max();
        Series Plot(string name, SeriesStyle style, Spectrum spectrum) =>
            Series.Of(
                name,
                style,
                band.Select(seismic.Hz),
                band.Select(k => 10 * Math.Log10(spectrum.Power[k] / peak))
            );
        Series[] series =
        [
            Plot("Seismic", SeriesStyle.Measured, seismic),
            Plot("Misfit at the wells", SeriesStyle.Reference, before.Noise.Total),
            Plot("Noise as used", SeriesStyle.Estimate, after.Noise.Total),
        ];
        return new ChartLayer(Finding.Page, "Noise", "Frequency (Hz)", "Power (dB)", series);
    }
}
