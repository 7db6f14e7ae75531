using GeoWeb.Core.Geostatistics;
using GeoWeb.Core.Seismic;
using GeoWeb.Core.Signals;

namespace GeoWeb.Core.Ties;

/// <summary>Smooth models of the spectra of the wells' logs, taken where they can be compared with the seismic.</summary>
internal static class LogSpectra
{
    /// <summary>The middle fraction of each run of log that is not tapered for the periodogram.</summary>
    private const double UntaperedFraction = 0.8;

    /// <summary>Of ln(impedance), with a straight line removed from each run of log.</summary>
    public static Spectrum Impedance(TieWindow[] windows, TimeAxis axis)
    {
        var runs = new List<double[]>();
        foreach (var window in windows)
        {
            var log = window.Well.Sample(axis).LogImpedance;
            foreach (var run in window.Split(Array.ConvertAll(window.Samples, sample => log[sample])))
                runs.Add(Signal.Detrend(Signal.Generate(run.Length, i => i), run));
        }

        var periodogram = Spectrum.Estimate(axis.IntervalMs, runs, UntaperedFraction);
        return VerticalCovariance.Fit(periodogram).Spectrum(axis.IntervalMs);
    }

    /// <summary>Of the wells' reflectivity.</summary>
    public static Spectrum Reflectivity(TieWindow[] windows, TimeAxis axis) => Reflectivity(Impedance(windows, axis));

    /// <summary>
    /// Reflectivity is half the derivative of ln(impedance), which multiplies each amplitude by π f dt. Dividing by
    /// sinc(f dt) undoes the averaging of the log over each sample.
    /// </summary>
    public static Spectrum Reflectivity(Spectrum impedance)
    {
        var seconds = impedance.IntervalMs / 1000;
        double Gain(double hz) => Math.PI * hz * seconds / Signal.Sinc(hz * seconds);
        return impedance * Spectrum.Of(impedance.IntervalMs, hz => Signal.Square(Gain(hz)));
    }
}
