using GeoWeb.Core.Geostatistics;
using GeoWeb.Core.Inversion;
using GeoWeb.Core.Numerics;
using GeoWeb.Workflows.Results;

namespace GeoWeb.Workflows.BayesianInversion;

/// <summary>The wavelet, noise and variograms that an inversion used, beside the data that they were fitted to.</summary>
internal static class ModelCharts
{
    private const string Page = "Model";

    public static TableLayer Settings(InversionInputs data, InversionProblem problem, FittedInversion inversion)
    {
        var (prior, wavelet) = (inversion.Posterior.Prior, inversion.Tie.Wavelet);
        static string Describe(Variogram variogram) => $"range {variogram.RangeM:N0} m; {100 * variogram.RegionalShare:F0}% of the variance is regional";
        string Name(int horizon) => Path.GetFileNameWithoutExtension(data.Horizons[horizon].Name);
        return new(Page, "What the inversion used", "Fitted to the data unless you set it.", ["Setting", "Value"],
        [
            ["Window", $"{data.Window.FirstMs:0.#} to {data.Window.LastMs:0.#} ms"],
            ["Wavelet", $"{(data.Wavelet is null ? "estimated at the wells" : "given")}; centred on {wavelet.Power.CentreHz:F0} Hz; phase {wavelet.PhaseDegrees:0;-0;0}°"],
            ["Signal to noise", $"{inversion.SignalToNoise:F1}, as a ratio of RMS amplitudes"],
            ["Vertical covariance", $"standard deviation {prior.Vertical.StandardDeviation:F3} in ln(impedance); range {prior.Vertical.RangeMs:F0} ms; smoothness {prior.Vertical.Smoothness:F2}"],
            [$"Trend, below {problem.Options.Prior.TrendCutoffHz} Hz", Describe(prior.Trend)],
            ["Detail", Describe(prior.Detail) + (data.Recipe.ConditionOnWells ? "" : "; not taken from the wells")],
            .. problem.Layering.Select((style, zone) => (string[])
                [$"Beds from {Name(zone)} to {Name(zone + 1)}", style switch { Layering.Top => "parallel to the top", Layering.Base => "parallel to the base", _ => "proportional" }]),
        ]);
    }

    public static IEnumerable<ChartLayer> All(InversionProblem problem, FittedInversion inversion)
    {
        var (wavelet, prior, seismic) = (inversion.Tie.Wavelet, inversion.Posterior.Prior, problem.Target.Spectrum);
        var fine = Core.Seismic.Wavelet.Resample(wavelet.Axis, wavelet.Amplitudes, wavelet.IntervalMs / 4);
        yield return new(Page, "Wavelet", "Time (ms)", "Amplitude",
            [Series.Of("Wavelet", SeriesStyle.Estimate, Signal.Generate(fine.Axis.Count, i => fine.Axis.TimeAt(i)), fine.Amplitudes)]);

        var model = prior.Vertical.Spectrum(seismic.IntervalMs);
        var shown = Enumerable.Range(1, (int)Math.Min(0.8 * seismic.Count, 4 * seismic.CentreHz / seismic.Hz(1))).Where(k => k % 2 == 1).ToArray();
        Series Decibels(string name, SeriesStyle style, Spectrum spectrum, Spectrum reference) => reference.Power.Max() is var peak
            ? Series.Of(name, style, shown.Select(seismic.Hz), shown.Select(k => Math.Max(10 * Math.Log10(spectrum.Power[k] / peak), -50)))
            : default!;
        yield return new(Page, "Signal and noise", "Frequency (Hz)", "Power (dB)",
        [
            Decibels("Seismic", SeriesStyle.Measured, seismic, seismic),
            Decibels("Modelled signal", SeriesStyle.Estimate, inversion.Posterior.Model.Power * model, seismic),
            Decibels("Noise", SeriesStyle.Reference, inversion.Tie.Noise.Total, seismic),
        ]);
        yield return new(Page, "Vertical variation of impedance", "Frequency (Hz)", "Power (dB)",
            [Decibels("Logs", SeriesStyle.Measured, prior.Observed, model), Decibels("Model", SeriesStyle.Estimate, model, model)]);

        if (problem.Correlogram.Count == 0)
            yield break;
        var distances = Signal.Generate(60, i => double.Lerp(problem.Correlogram[0].Distance, problem.Correlogram[^1].Distance, Signal.Square(i / 59.0)));
        yield return new(Page, "Continuity along beds", "Distance (m)", "Correlation",
        [
            Series.Of("Seismic", SeriesStyle.Points, problem.Correlogram.Select(point => point.Distance), problem.Correlogram.Select(point => point.Correlation)),
            Series.Of("Fit, with noise", SeriesStyle.Measured, distances, distances.Select(inversion.Lateral.SeismicCorrelation)),
            Series.Of("Detail", SeriesStyle.Estimate, distances, distances.Select(prior.Detail.Correlation)),
            Series.Of("Trend", SeriesStyle.Reference, distances, distances.Select(prior.Trend.Correlation)),
        ]);
    }
}
