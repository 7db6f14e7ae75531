using GeoWeb.Core.Seismic;

namespace GeoWeb.Core.Ties;

/// <summary>
/// A guess at the two-way time through the water and the rock above a sonic. Depths are in metres below sea level,
/// velocities in m/s and times in ms.
/// </summary>
internal static class Overburden
{
    private const double WaterVelocity = 1480;

    /// <summary>Of sediment at the sea floor.</summary>
    private const double SeaFloorVelocity = 1700;

    private const double TwoWayMsPerSecond = 2000;

    /// <summary>The sea floor is the first sample with over this fraction of the trace's greatest magnitude.</summary>
    private const double SeaFloorFraction = 0.25;

    /// <summary>A record that starts later than this may have been cut below the sea floor.</summary>
    private const double LatestStartMs = 50;

    /// <summary>The time at a depth, under some water and then rock of one velocity.</summary>
    public static double TimeMs(double depthM, double waterDepthM, double rockVelocity)
    {
        var waterM = Math.Clamp(depthM, 0, waterDepthM);
        return TwoWayMsPerSecond * ((waterM / WaterVelocity) + ((depthM - waterM) / rockVelocity));
    }

    /// <summary>
    /// The average velocity of rock that speeds up steadily with depth, from v₀ at the sea floor to v₁ at the top of
    /// the sonic: (v₁ - v₀) / ln(v₁ / v₀).
    /// </summary>
    public static double ReplacementVelocity(double velocityAtBase) =>
        velocityAtBase <= SeaFloorVelocity
            ? velocityAtBase
            : (velocityAtBase - SeaFloorVelocity) / Math.Log(velocityAtBase / SeaFloorVelocity);

    /// <summary>The time at which z = ∫ V dt / 2 reaches a depth. Null if it is not reached.</summary>
    /// <param name="velocities">Interval velocities at every <paramref name="intervalMs"/> from time zero.</param>
    public static double? TimeMs(double depthM, double[] velocities, double intervalMs)
    {
        var reachedM = 0.0;
        for (var i = 1; i < velocities.Length; i++)
        {
            var stepM = (velocities[i - 1] + velocities[i]) / 2 * intervalMs / TwoWayMsPerSecond;
            if (reachedM + stepM >= depthM)
                return (i - 1 + ((depthM - reachedM) / stepM)) * intervalMs;
            reachedM += stepM;
        }

        return null;
    }

    /// <summary>The depth of a trace's first strong reflection. Null if the trace is dead, or starts too late to say.</summary>
    public static double? WaterDepthM(float[] trace, TimeAxis axis)
    {
        var greatest = trace.Where(float.IsFinite).Select(Math.Abs).DefaultIfEmpty().Max();
        if (axis.FirstMs > LatestStartMs || greatest == 0)
            return null;

        var first = Array.FindIndex(trace, value => Math.Abs(value) > SeaFloorFraction * greatest);
        return Math.Max(axis.TimeAt(first), 0) * WaterVelocity / TwoWayMsPerSecond;
    }
}
