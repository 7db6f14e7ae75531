namespace GeoWeb.Core.Velocities;

/// <summary>What the values in a file of seismic velocities are.</summary>
internal enum VelocityKind
{
    /// <summary>The velocity of the rock at each time.</summary>
    Interval,

    /// <summary>The root mean square of that from time zero, which stacking velocities approximate.</summary>
    Rms,
}
