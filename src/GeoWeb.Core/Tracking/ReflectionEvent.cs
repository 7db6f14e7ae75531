namespace GeoWeb.Core.Tracking;

/// <summary>The part of a reflection's waveform on which a horizon is picked.</summary>
internal enum ReflectionEvent
{
    Peak,
    Trough,

    /// <summary>A zero crossing, with a trough above it and a peak below.</summary>
    RisingZero,

    /// <summary>A zero crossing, with a peak above it and a trough below.</summary>
    FallingZero,
}
