namespace GeoWeb.Core.Mending;

/// <summary>What may be done to the seismic before it is inverted.</summary>
internal sealed record MendOptions
{
    /// <summary>Whether to remove a footprint, shadows and a drift of gain with time, where they are found.</summary>
    public bool Gain { get; init; } = true;

    /// <summary>Whether to undo attenuation, where the wells show it.</summary>
    public bool Attenuation { get; init; } = true;

    /// <summary>The four rising corners of a band-pass filter, or null for none.</summary>
    public IReadOnlyList<double>? BandPassHz { get; init; }

    /// <summary>Added to the phase of every frequency.</summary>
    public double PhaseDegrees { get; init; }

    /// <summary>Whether each farther stack is given the shape of the nearest one's spectrum.</summary>
    public bool BalanceStacks { get; init; }
}
