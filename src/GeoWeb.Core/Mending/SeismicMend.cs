using GeoWeb.Core.Seismic;

namespace GeoWeb.Core.Mending;

/// <summary>All that is done to one stack before it is inverted. Whatever is null is not done.</summary>
internal sealed record SeismicMend
{
    public static SeismicMend None { get; } = new();

    /// <summary>The taps of the filters that the user asked for.</summary>
    public double[]? UsersFilter { get; init; }

    public Footprint? Footprint { get; init; }

    public Shadows? Shadows { get; init; }

    /// <summary>How the wavelet changes down the window, which is undone.</summary>
    public WaveletDrift? Drift { get; init; }

    /// <summary>Whether the traces have gains of their own.</summary>
    public bool HasGains => Footprint is not null || Shadows is not null;

    /// <summary>What has been done to a volume.</summary>
    public static SeismicMend Of(Volume seismic) => (seismic as MendedVolume)?.Mend ?? None;

    /// <summary>A volume as it was before any mend.</summary>
    public static Volume Undone(Volume seismic) => (seismic as MendedVolume)?.Recorded ?? seismic;

    /// <summary>The gain that a trace was recorded with. Its geometric mean over the survey is about one.</summary>
    public float GainAt(Bin bin) => MathF.Exp((Footprint?.LogGainAt(bin) ?? 0) + (Shadows?.LogGainAt(bin) ?? 0));

    /// <summary>A volume with this mend in place of any that it had.</summary>
    public Volume ApplyTo(Volume seismic, TimeAxis window)
    {
        var recorded = Undone(seismic);
        if (this == None)
            return recorded;

        var taps = Drift?.InverseTaps(window);
        if (UsersFilter is { } steady)
            taps = taps is null ? [steady] : Array.ConvertAll(taps, set => TimeVaryingFilter.InSeries(set, steady));
        var filter = taps is null ? null : new TimeVaryingFilter(taps, window, recorded.Axis);
        return new MendedVolume(recorded, HasGains ? GainAt : null, filter) { Mend = this };
    }
}
