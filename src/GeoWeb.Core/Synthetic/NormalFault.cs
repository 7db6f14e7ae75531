using GeoWeb.Core.Signals;

namespace GeoWeb.Core.Synthetic;

/// <summary>
/// The plane fault on the east flank of a <see cref="ChannelEarth"/>'s dome. It dips east at about 60°, and lets the
/// rock above it, its hanging wall, down. Its throw is greatest in the middle of the area. Times are two-way, in ms,
/// and x and y are in metres.
/// </summary>
internal static class NormalFault
{
    private const double GreatestThrowMs = 36;

    /// <summary>How far east the plane moves as it goes down.</summary>
    private const double MetresPerMs = 0.9;

    public static double ThrowMs(double y) => GreatestThrowMs * Math.Exp(-Signal.Square((y - 1500) / 1900));

    /// <summary>When a vertical line meets the plane.</summary>
    public static double TimeAt(double x, double y) => 2100 + ((x - 2280 + (0.28 * (y - 1500))) / MetresPerMs);

    /// <summary>A surface after faulting. In the gap between its two cut edges, it follows the plane.</summary>
    public static double Displace(double unfaultedMs, double x, double y) =>
        Math.Clamp(TimeAt(x, y), unfaultedMs, unfaultedMs + ThrowMs(y));

    /// <summary>The hanging wall's beds down to the plane, and the footwall's below it.</summary>
    public static List<Bed> Join(List<Bed> hangingWall, List<Bed> footwall, double planeMs)
    {
        var cut = Math.Max(footwall.FindLastIndex(bed => bed.TopMs <= planeMs), 0);
        return
        [
            .. hangingWall.Where(bed => bed.TopMs < planeMs),
            footwall[cut] with
            {
                TopMs = planeMs,
            },
            .. footwall.Skip(cut + 1),
        ];
    }
}
