using System.Numerics;
using GeoWeb.Core.Geostatistics;
using GeoWeb.Core.Seismic;
using GeoWeb.Core.Signals;

namespace GeoWeb.Core.Mending;

/// <summary>
/// Does to each of an inversion's stacks what needs no well: the user's filters, and the removal of footprint and
/// shadows. The nearest stack must come first. Its shadows are taken out of all, which keeps the change of amplitude with
/// angle; a footprint differs with offset, so each stack has its own.
/// </summary>
internal sealed class StackMender(TimeAxis window, MendOptions options, CancellationToken cancellation)
{
    /// <summary>The user's filters reach this far each way, which resolves corners about 3 Hz apart.</summary>
    private const double FilterReachMs = 240;

    /// <summary>Spectra are smoothed over this many Hz before they are balanced, so that geology is not.</summary>
    private const double BalancingSmoothingHz = 5;

    /// <summary>Balancing fades out where both spectra have less than this fraction of their peaks' power.</summary>
    private const double BalancingFloor = 0.02;

    private Volume? nearest;
    private Shadows? shadows;

    /// <summary>The next stack, mended. A wavelet that the user gave is filtered with it, but keeps its phase.</summary>
    public (Volume Seismic, Wavelet? Wavelet) Mend(Volume seismic, Wavelet? wavelet)
    {
        var amplitudeResponse = AmplitudeResponse(seismic);
        var mend = new SeismicMend { UsersFilter = Taps(amplitudeResponse, options.PhaseDegrees) };
        if (options.Gain && GateLevels.Around(seismic, window) is { } levels)
        {
            mend = mend with { Footprint = Footprint.Find(levels) };
            if (nearest is null)
                shadows = FindShadows(seismic, mend.Footprint);
            mend = mend with { Shadows = shadows };
        }

        nearest ??= seismic;
        if (wavelet is not null && Taps(amplitudeResponse, phaseDegrees: 0) is { } taps)
            wavelet = Filtered(wavelet, taps);
        return (mend.ApplyTo(seismic, window), wavelet);
    }

    private static Wavelet Filtered(Wavelet wavelet, double[] taps)
    {
        var filtered = TimeVaryingFilter.InSeries(wavelet.Amplitudes, taps);
        var excess = Math.Min(
            taps.Length / 2,
            Math.Max((filtered.Length / 2) - (int)(FilterReachMs / wavelet.IntervalMs), 0)
        );
        return new Wavelet(wavelet.IntervalMs, filtered[excess..^excess]);
    }

    /// <summary>The footprint is taken out first, or it would be aliased into the map.</summary>
    private Shadows? FindShadows(Volume seismic, Footprint? footprint)
    {
        var withoutStripes = new SeismicMend { Footprint = footprint }.ApplyTo(seismic, window);
        return Shadows.Find(GateLevels.Around(withoutStripes, window)!, cancellation);
    }

    /// <summary>Null if the user asked for nothing that changes this stack's amplitude spectrum.</summary>
    private Func<double, double>? AmplitudeResponse(Volume seismic)
    {
        var balance = options.BalanceStacks && nearest is not null ? Balancing(seismic, nearest) : null;
        if (options.BandPassHz is not { } corners)
            return balance;
        return hz => Signal.Interpolate([.. corners], [0, 1, 1, 0], hz) * (balance?.Invoke(hz) ?? 1);
    }

    /// <summary>The gain that gives a stack the shape of another's spectrum, and leaves its own power.</summary>
    private Func<double, double>? Balancing(Volume seismic, Volume reference)
    {
        Spectrum SpectrumOf(Volume volume) =>
            new Transects(volume, window, also: []).Spectrum().Smooth(BalancingSmoothingHz);
        var own = SpectrumOf(seismic);
        var wanted = SpectrumOf(reference);
        if (!(own.Variance > 0 && wanted.Variance > 0))
            return null;

        double Shape(Spectrum spectrum, int k) => (spectrum.Power[k] / spectrum.Power.Max()) + BalancingFloor;
        var powerGain = own.With(k => Shape(wanted, k) / Shape(own, k));
        var scale = own.Variance / (own * powerGain).Variance;
        return hz => Math.Sqrt(scale * Signal.At(powerGain.Power, hz / own.Hz(1)));
    }

    private double[]? Taps(Func<double, double>? amplitudeResponse, double phaseDegrees)
    {
        if (amplitudeResponse is null && phaseDegrees == 0)
            return null;
        var radians = double.DegreesToRadians(phaseDegrees);
        Complex Response(double hz) => Complex.FromPolarCoordinates(amplitudeResponse?.Invoke(hz) ?? 1, radians);
        return TimeVaryingFilter.Design(window.IntervalMs, (int)(FilterReachMs / window.IntervalMs), Response);
    }
}
