using System.Runtime.CompilerServices;

namespace GeoWeb.Core.Tracking;

/// <summary>
/// Finds peaks, troughs and zero crossings between the samples of a trace. Positions are fractional sample indices.
/// An extremum is the vertex of a parabola through three samples, and a zero crossing lies on the line through two.
/// </summary>
internal static class EventFinder
{
    /// <summary>The position of the nearest event of one kind, or NaN if none lies within reach.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Nearest(ReadOnlySpan<float> trace, double position, double reach, ReflectionEvent kind)
    {
        var nearest = double.NaN;
        var leastDistance = reach;
        var last = Math.Min((int)(position + reach) + 1, trace.Length - 2);
        for (var i = Math.Max((int)(position - reach) - 1, 1); i <= last; i++)
        {
            var found = i + OffsetOf(kind, trace[i - 1], trace[i], trace[i + 1]);
            if (Math.Abs(found - position) <= leastDistance)
            {
                nearest = found;
                leastDistance = Math.Abs(found - position);
            }
        }

        return nearest;
    }

    /// <summary>
    /// The kind of event that a position is meant to lie on. People pick peaks and troughs far more often than zero
    /// crossings, so a crossing must be twice as near.
    /// </summary>
    public static ReflectionEvent KindAt(float[] trace, double position)
    {
        double Remoteness(ReflectionEvent kind)
        {
            var distance = Math.Abs(Nearest(trace, position, trace.Length, kind) - position);
            var isExtremum = kind is ReflectionEvent.Peak or ReflectionEvent.Trough;
            return double.IsNaN(distance) ? double.MaxValue : distance * (isExtremum ? 1 : 2);
        }

        return Enum.GetValues<ReflectionEvent>().MinBy(Remoteness);
    }

    /// <summary>The vertex of the parabola through three evenly spaced values, counted from the middle one.</summary>
    public static double Vertex(double before, double middle, double after) =>
        0.5 * (before - after) / (before - (2 * middle) + after);

    /// <summary>Where an event lies, counted from the middle one of three samples. NaN if they do not hold one.</summary>
    private static double OffsetOf(ReflectionEvent kind, float before, float middle, float after) =>
        kind switch
        {
            ReflectionEvent.Peak when middle > before && middle >= after => Vertex(before, middle, after),
            ReflectionEvent.Trough when middle < before && middle <= after => Vertex(before, middle, after),
            ReflectionEvent.RisingZero when middle < 0 && after >= 0 => middle / (middle - after),
            ReflectionEvent.FallingZero when middle > 0 && after <= 0 => middle / (middle - after),
            _ => double.NaN,
        };
}
