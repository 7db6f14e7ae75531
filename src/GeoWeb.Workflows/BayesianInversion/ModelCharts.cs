using GeoWeb.Core.Inversion;
using GeoWeb.Core.Signals;
using GeoWeb.Workflows.Reporting;
using GeoWeb.Workflows.Results;

namespace GeoWeb.Workflows.BayesianInversion;

/// <summary>
/// The wavelets, noise and variograms that an inversion used, beside the data that they were fitted to. The spectra and
/// the correlogram are those of the nearest stack.
/// </summary>
internal static class ModelCharts
{
    public const string Page = "Model";

    private const string FrequencyTitle = "Frequency (Hz)";
    private const string PowerTitle = "Power (dB)";
    private const double FloorDecibels = -50;

    /// <summary>Spectra are shown up to this multiple of the seismic's central frequency.</summary>
    private const double HighestOverCentre = 4;

    /// <summary>They stop short of the Nyquist frequency, where the anti-alias filter cuts them.</summary>
    private const double HighestOverNyquist = 0.8;

    private const int PointsOnVariogram = 60;

    public static IEnumerable<ChartLayer> All(InversionInputs data, InversionProblem problem, FittedInversion inversion)
    {
        foreach (var (stack, tie) in inversion.Ties.Stacks.Index())
            yield return WaveletCharts.Shape(tie.Wavelet) with
            {
                Page = Page,
                Title = $"Wavelet{data.AngleSuffix(stack)}",
            };

        var seismic = inversion.Targets[0].Spectrum;
        var impedance = inversion.Posterior.Prior.Vertical.Spectrum(seismic.IntervalMs);
        yield return SignalAndNoise($"Signal and noise{data.AngleSuffix(0)}", inversion, seismic, impedance);
        if (data.Wells.Length > 0)
            yield return VerticalVariation(inversion.Posterior.Prior.Observed, impedance, seismic);

        // A single trace has no neighbours to be correlated with.
        if (problem.Correlogram.Count > 0)
            yield return Continuity(problem, inversion);
    }

    /// <param name="impedance">The prior's spectrum of ln(impedance).</param>
    private static ChartLayer SignalAndNoise(
        string title,
        FittedInversion inversion,
        Spectrum seismic,
        Spectrum impedance
    )
    {
        var scale = DecibelScale.Over(seismic, reference: seismic);
        var signal = inversion.Posterior.Model.Stacks[0].Power * impedance;
        Series[] series =
        [
            scale.Plot("Seismic", SeriesStyle.Measured, seismic),
            scale.Plot("Modelled signal", SeriesStyle.Estimate, signal),
            scale.Plot("Noise", SeriesStyle.Reference, inversion.Ties.Stacks[0].Noise.Total),
        ];
        return new ChartLayer(Page, title, FrequencyTitle, PowerTitle, series);
    }

    private static ChartLayer VerticalVariation(Spectrum logs, Spectrum model, Spectrum seismic)
    {
        var scale = DecibelScale.Over(seismic, reference: model);
        Series[] series =
        [
            scale.Plot("Logs", SeriesStyle.Measured, logs),
            scale.Plot("Model", SeriesStyle.Estimate, model),
        ];
        return new ChartLayer(Page, "Vertical variation of impedance", FrequencyTitle, PowerTitle, series);
    }

    private static ChartLayer Continuity(InversionProblem problem, FittedInversion inversion)
    {
        double[] measuredM = [.. problem.Correlogram.Select(point => point.Distance)];
        var measured = problem.Correlogram.Select(point => point.Correlation);

        // The curves' points crowd towards short distances, where the correlation falls fastest.
        var distancesM = Signal.Generate(PointsOnVariogram, i =>
            double.Lerp(measuredM[0], measuredM[^1], Signal.Square(i / (PointsOnVariogram - 1.0)))
        );
        Series Curve(string name, SeriesStyle style, Func<double, double> correlation) =>
            Series.Of(name, style, distancesM, distancesM.Select(correlation));

        var prior = inversion.Posterior.Prior;
        Series[] series =
        [
            Series.Of("Seismic", SeriesStyle.Points, measuredM, measured),
            Curve("Fit, with noise", SeriesStyle.Measured, inversion.Lateral.SeismicCorrelation),
            Curve("Detail", SeriesStyle.Estimate, prior.Detail.Correlation),
            Curve("Trend", SeriesStyle.Reference, prior.Trend.Correlation),
        ];
        return new ChartLayer(Page, "Continuity along beds", "Distance (m)", "Correlation", series);
    }

    /// <summary>The frequencies that a chart of spectra shows, and the power that it calls 0 dB.</summary>
    /// <param name="Indices">Of those frequencies in a spectrum.</param>
    private sealed record DecibelScale(int[] Indices, double[] Hz, double ReferencePower)
    {
        /// <summary>Every second frequency in and around the seismic's band, below the peak of a reference.</summary>
        public static DecibelScale Over(Spectrum seismic, Spectrum reference)
        {
            var highest = (int)
                Math.Min(HighestOverNyquist * seismic.Count, HighestOverCentre * seismic.CentreHz / seismic.Hz(1));
            int[] indices = [.. Enumerable.Range(1, highest).Where(int.IsOddInteger)];
            return new DecibelScale(indices, [.. indices.Select(seismic.Hz)], reference.Power.Max());
        }

        public Series Plot(string name, SeriesStyle style, Spectrum spectrum)
        {
            double Decibels(int k) => Math.Max(10 * Math.Log10(spectrum.Power[k] / ReferencePower), FloorDecibels);
            return Series.Of(name, style, Hz, Indices.Select(Decibels));
        }
    }
}
