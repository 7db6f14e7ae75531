using GeoWeb.Core.Geostatistics;
using GeoWeb.Core.Seismic;
using GeoWeb.Core.Signals;
using GeoWeb.Core.Wells;

namespace GeoWeb.Core.Ties;

/// <summary>The seismic that wells are tied to: one stack in one window, with its spectrum there.</summary>
/// <param name="Wavelet">The user's wavelet, if there is one.</param>
internal sealed record TieTarget(Volume Seismic, TimeAxis Window, Spectrum Spectrum, Wavelet? Wavelet)
{
    /// <summary>The longest that a wavelet may reach on each side of time zero.</summary>
    public const double LongestWaveletMs = 300;

    /// <summary>An estimated wavelet reaches this many periods on each side of time zero.</summary>
    private const double WaveletPeriods = 2.4;

    private const double LeastCentreHz = 4;
    private const double PeriodsInIndependentValue = 0.4;
    private const double SpectrumSmoothingHz = 3;

    /// <summary>The spectrum without the ripples that the rocks' own layering gives it.</summary>
    public Spectrum SmoothSpectrum => Spectrum.Smooth(SpectrumSmoothingHz);

    /// <summary>The period of the seismic's central frequency.</summary>
    public double PeriodMs { get; } = 1000 / Math.Max(Spectrum.CentreHz, LeastCentreHz);

    /// <summary>The length of trace that counts as one independent value.</summary>
    public double IndependentMs => PeriodsInIndependentValue * PeriodMs;

    /// <summary>A shift that is too small to move a tie onto another cycle: a third of a period.</summary>
    public double WithinCycleMs => PeriodMs / 3;

    /// <summary>The wavelet's samples on each side of time zero.</summary>
    public int WaveletReach =>
        Wavelet?.Reach ?? (int)Math.Ceiling(Math.Min(WaveletPeriods * PeriodMs, LongestWaveletMs) / Window.IntervalMs);

    /// <summary>The angle of incidence of one of several stacks; null for a stack taken at normal incidence.</summary>
    public double? Degrees { get; init; }

    /// <summary>Measures the spectrum, and refuses a window in which the seismic is dead.</summary>
    public static TieTarget Of(Volume seismic, TimeAxis window, Transects transects, Wavelet? wavelet)
    {
        var spectrum = transects.Spectrum();
        if (spectrum.Variance > 0)
            return new TieTarget(seismic, window, spectrum, wavelet);
        throw new BadInputException(
            $"The seismic is dead between {window.FirstMs:F0} and {window.LastMs:F0} ms. "
                + "Choose a window that has data."
        );
    }

    /// <summary>A log as this seismic sees it: at an angle, its elastic impedance.</summary>
    public TimeLog Seen(TimeLog log) => Degrees is { } angle ? log.AtAngle(angle) : log;

    /// <summary>A well with its log as this seismic sees it.</summary>
    public Well Seen(Well well) => Degrees is null ? well : well with { Log = Seen(well.Log) };

    /// <summary>How many independent values a well's tie rests on.</summary>
    public double IndependentValues(Well well) => WindowOf(well).Samples.Length * Window.IntervalMs / IndependentMs;

    /// <summary>Where a well can be compared with this seismic, at its own bulk shift or another.</summary>
    public TieWindow WindowOf(Well well, double? shiftMs = null) =>
        TieWindow.Find(well, shiftMs ?? well.ShiftMs, Seismic, Window, PeriodMs);
}
