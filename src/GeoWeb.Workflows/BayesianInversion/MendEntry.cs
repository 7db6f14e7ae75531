namespace GeoWeb.Workflows.BayesianInversion;

/// <summary>
/// Which troubles of field data an inversion may mend. Each is mended only where the data show it, and false leaves it
/// alone even there. docs/data-check.md describes them.
/// </summary>
internal sealed record MendEntry
{
    /// <summary>Washouts, cycle skips and spikes are replaced by predictions, which count for less.</summary>
    public bool Logs { get; init; } = true;

    /// <summary>Checkshots are fitted within their noise, and not exactly.</summary>
    public bool Checkshots { get; init; } = true;

    /// <summary>A well whose times come only from its sonic may be stretched.</summary>
    public bool Drift { get; init; } = true;

    /// <summary>A well that does not tie gives only its trend, and one that belongs elsewhere is set aside.</summary>
    public bool Wells { get; init; } = true;

    /// <summary>Gain that is not geology is removed: its drift with time, shadows and footprint.</summary>
    public bool Gain { get; init; } = true;

    /// <summary>The wavelet may lose its high frequencies down the window.</summary>
    public bool Attenuation { get; init; } = true;
}
