using GeoWeb.Core.FaciesInversion;
using GeoWeb.Core.Geostatistics;

namespace GeoWeb.Core.Joint;

/// <summary>
/// All that <see cref="PropertyDrawer"/> needs, with a trace's own record and its facies, to give any realization's
/// properties. Results store it, so the JSON names of this record and of its parts are fixed.
/// </summary>
/// <param name="ScatterRoots">
/// Cholesky's lower factor of each facies' covariance, as <c>[facies][property][property]</c>.
/// </param>
/// <param name="Errors">Each realization's own.</param>
/// <param name="Continuity">The variogram of the random fields along beds; null if traces are independent.</param>
internal sealed record RealizationFormula(
    int[] ZoneOfBed,
    float[][][] ScatterRoots,
    ChannelResponse Response,
    SharedError[] Errors,
    HardCell[] HardCells,
    ulong Seed,
    VariogramModel? Continuity
)
{
    public int SampleCount => Response.Resolution.SampleCount;

    public int ChannelCount => Response.Resolution.ChannelCount;

    public int FaciesCount => ScatterRoots.Length;

    public int PropertyCount => ScatterRoots[0].Length;
}
