using System.Numerics;
using GeoWeb.Core.Seismic;
using GeoWeb.Core.Signals;
using GeoWeb.Workflows.Results;

namespace GeoWeb.Workflows.Reporting;

/// <summary>Charts of a wavelet in time and in frequency.</summary>
internal static class WaveletCharts
{
    /// <summary>A wavelet is drawn this many times finer than it is sampled, so that it looks smooth.</summary>
    private const int Oversampling = 4;

    /// <summary>The spectra end at this multiple of the seismic's centre frequency, where little energy is left.</summary>
    private const int BandInCentreFrequencies = 3;

    /// <summary>Below this fraction of the peak amplitude, phase is mostly noise and is not drawn.</summary>
    private const double MinAmplitudeForPhase = 0.1;

    public static ChartLayer Shape(Wavelet wavelet)
    {
        var fine = Wavelet.Resample(wavelet.Axis, wavelet.Amplitudes, wavelet.IntervalMs / Oversampling);
        var timesMs = Signal.Generate(fine.Axis.Count, i => fine.Axis.TimeAt(i));
        var curve = Series.Of("Wavelet", SeriesStyle.Estimate, timesMs, fine.Amplitudes);
        return new ChartLayer("", "Wavelet", "Time (ms)", "Amplitude", [curve]);
    }

    /// <summary>Its shape, its amplitude spectrum beside the seismic's, and its phase spectrum.</summary>
    public static ChartLayer[] All(Wavelet wavelet, Spectrum seismic)
    {
        var lastIndex = (int)Math.Min(seismic.Count - 1, BandInCentreFrequencies * seismic.CentreHz / seismic.Hz(1));
        int[] band = [.. Enumerable.Range(1, lastIndex)];
        Series Curve(string name, SeriesStyle style, Func<int, double> valueAt) =>
            Series.Of(name, style, band.Select(seismic.Hz), band.Select(valueAt));

        var response = wavelet.Response;
        var peakAmplitude = response.Max(value => value.Magnitude);
        var peakSeismicPower = seismic.Power.Max();
        var meanPhaseDegrees = wavelet.PhaseDegrees;

        var seismicAmplitude = Curve("Seismic", SeriesStyle.Measured, k =>
            Math.Sqrt(seismic.Power[k] / peakSeismicPower)
        );
        var amplitude = Curve("Wavelet", SeriesStyle.Estimate, k => response[k].Magnitude / peakAmplitude);
        var phase = Curve("Wavelet", SeriesStyle.Estimate, k =>
            PhaseDegrees(response[k], peakAmplitude, meanPhaseDegrees)
        );
        return
        [
            Shape(wavelet),
            new ChartLayer(
                "",
                "Amplitude spectrum",
                "Frequency (Hz)",
                "Amplitude, peak = 1",
                [seismicAmplitude, amplitude]
            ),
            new ChartLayer("", "Phase spectrum", "Frequency (Hz)", "Phase (°)", [phase]),
        ];
    }

    /// <summary>The phase within half a turn of the mean, so that the curve does not jump at ±180°.</summary>
    private static double PhaseDegrees(Complex response, double peakAmplitude, double meanPhaseDegrees)
    {
        if (response.Magnitude < MinAmplitudeForPhase * peakAmplitude)
            return double.NaN;

        var fromMean = Math.IEEERemainder(double.RadiansToDegrees(response.Phase) - meanPhaseDegrees, 360);
        return Math.Round(meanPhaseDegrees + fromMean, 1);
    }
}
