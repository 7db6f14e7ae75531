using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using GeoWeb.Core.FaciesInversion;
using GeoWeb.Core.Geostatistics;
using GeoWeb.Core.Statistics;

namespace GeoWeb.Core.Joint;

/// <summary>
/// Reads sixteen random fields at a trace's samples, one for each of sixteen realizations. They are standard normal,
/// continuous along beds, and white down a trace. An instance belongs to one thread.
/// </summary>
internal sealed class LaneFields(BedNoise noise, int bedCount)
{
    private readonly Vector512<float>[] onBeds = new Vector512<float>[bedCount];

    /// <param name="field">The key that names the fields.</param>
    /// <param name="stride">The distance between two samples in <paramref name="values"/>.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Read(KeyedRandom field, SeismicTrace trace, Span<Vector512<float>> values, int stride = 1)
    {
        // Each bed takes a whole run of the noise's maps, and each realization one map of the run.
        var beds = trace.Beds;
        int top = beds.Min();
        var count = beds.Max() - top + 1;
        noise.Read(
            field,
            isGumbel: false,
            [trace.Bin],
            top,
            count,
            MemoryMarshal.Cast<Vector512<float>, float>(onBeds.AsSpan())
        );
        for (var sample = 0; sample < beds.Length; sample++)
            values[sample * stride] = onBeds[beds[sample] - top];
    }
}
