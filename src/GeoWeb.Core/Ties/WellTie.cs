using GeoWeb.Core.Seismic;
using GeoWeb.Core.Signals;
using GeoWeb.Core.Wells;

namespace GeoWeb.Core.Ties;

/// <summary>
/// The tie of some wells to one stack: one wavelet and one noise model for all of them, and a bulk shift for each. A
/// well with too little log beside live seismic takes no part, and keeps its shift.
/// </summary>
/// <param name="Rescaling">The factor by which the user's wavelet had to be multiplied; otherwise one.</param>
internal sealed record WellTie(Wavelet Wavelet, NoiseModel Noise, IReadOnlyList<TiedWell> Wells, double Rescaling)
{
    private const int Rounds = 3;

    /// <summary>The first round's noise has the seismic's colour, plus this fraction of its variance as white noise.</summary>
    private const double FirstWhiteFraction = 0.05;

    /// <summary>The power of the coloured noise over the signal's, in the first round; later rounds measure it, within limits.</summary>
    private const double FirstNoiseRatio = 0.2;

    private const double LeastNoiseRatio = 0.02;
    private const double MostNoiseRatio = 1;
    private const double LeastDivisor = 1e-200;

    /// <summary>Null if sound wells settle the wavelet, or if the user trusts them all.</summary>
    public WaveletDoubt? Doubt { get; init; }

    /// <summary>The zero-phase wavelet that gives the wells' reflectivity the seismic's spectrum. Their times play no part.</summary>
    public static Wavelet Statistical(IReadOnlyList<Well> wells, TieTarget target) =>
        Statistical(LogSpectra.Reflectivity(UsableWindows(wells, target), target.Window), target);

    /// <summary>The same for any spectrum of reflectivity.</summary>
    public static Wavelet Statistical(Spectrum reflectivity, TieTarget target) =>
        WaveletFit.Statistical(target.Spectrum, reflectivity, FirstNoiseRatio, target.WaveletReach);

    /// <summary>
    /// Alternates between the shifts and phase, the wavelet, and the noise. Each round is weighted by the last one's
    /// noise spectrum, which lets the quiet edges of the band help to tell a phase rotation from a shift.
    /// </summary>
    public static WellTie Estimate(
        IReadOnlyList<Well> wells,
        TieTarget target,
        CancellationToken cancellation = default
    )
    {
        var windows = UsableWindows(wells, target);
        var reflectivity = LogSpectra.Reflectivity(windows, target.Window);
        var seismic = target.SmoothSpectrum;
        var firstWhiteLevel = FirstWhiteFraction * seismic.Variance;
        var noiseSpectrum = seismic + seismic.With(_ => firstWhiteLevel);
        var noiseRatio = FirstNoiseRatio;
        for (var number = 1; ; number++)
        {
            cancellation.ThrowIfCancellationRequested();
            var shape = target.Wavelet
                ?? WaveletFit.Statistical(target.Spectrum, reflectivity, noiseRatio, target.WaveletReach);
            var round = TieRound.Run(windows, shape, isGiven: target.Wavelet is not null, noiseSpectrum);
            var noise = round.FitNoise(seismic, reflectivity);
            if (number == Rounds)
                return new WellTie(round.Fit.Wavelet, noise, ShiftAndScore(wells, round, target), round.Rescaling);

            windows = round.MovedWindows(target);
            noiseSpectrum = noise.Total;
            var signalVariance = Math.Max((round.Fit.Wavelet.Power * reflectivity).Variance, LeastDivisor);
            noiseRatio = Math.Clamp(noise.Coloured.Variance / signalVariance, LeastNoiseRatio, MostNoiseRatio);
        }
    }

    /// <summary>Finds the shift of a well that took no part in this tie.</summary>
    public TiedWell Apply(Well well, TieTarget target)
    {
        var window = target.WindowOf(well);
        if (window.IsUsable)
        {
            var scan = ShiftScan.Run(window, Wavelet, Whitener.Design(Noise.Total));
            well = well with { ShiftMs = scan.Best(phaseDegrees: 0).ShiftMs };
        }

        return Score(well, Wavelet, target);
    }

    private static TieWindow[] UsableWindows(IReadOnlyList<Well> wells, TieTarget target)
    {
        var windows = wells.Select(well => target.WindowOf(well)).Where(window => window.IsUsable).ToArray();
        if (windows.Length > 0)
            return windows;
        throw new BadInputException(
            $"No well has {2 * target.PeriodMs:F0} ms of log beside live seismic "
                + $"between {target.Window.FirstMs:F0} and {target.Window.LastMs:F0} ms, "
                + "so none can be tied. Widen the window, and check for dead traces at the wells."
        );
    }

    private static TiedWell[] ShiftAndScore(IReadOnlyList<Well> wells, TieRound round, TieTarget target)
    {
        var foundMs = round.Windows.Select((window, w) => (window.Well, round.ShiftsMs[w])).ToDictionary();
        var shifted = wells.Select(well => well with { ShiftMs = foundMs.GetValueOrDefault(well, well.ShiftMs) });
        return [.. shifted.Select(well => Score(well, round.Fit.Wavelet, target))];
    }

    private static TiedWell Score(Well well, Wavelet wavelet, TieTarget target)
    {
        var window = target.WindowOf(well);
        if (!window.IsUsable)
            return new TiedWell(well, Correlation: null);
        return new TiedWell(well, Signal.Correlation(window.Seismic, window.ReadSynthetic(wavelet, well.ShiftMs)));
    }
}
