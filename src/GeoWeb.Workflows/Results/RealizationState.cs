using GeoWeb.Core.Geostatistics;
using GeoWeb.Core.JointVersion1;
using GeoWeb.Core.Seismic;
using GeoWeb.Core.Statistics;

namespace GeoWeb.Workflows.Results;

/// <summary>
/// Version 1 of what a result keeps in place of its realizations, from which the code in Core's JointVersion1 draws
/// them again. The model that all traces have in common is here, and each trace's own evidence is in the
/// <see cref="EvidenceFile"/> beside it. Only Figueiredo's two solvers still write it; see <see cref="StoredRealizations"/>.
/// </summary>
/// <param name="Map">The whole survey's geometry. The random fields go by a trace's place in the survey.</param>
/// <param name="Area">The result's part of the survey.</param>
internal sealed record RealizationState(int FormatVersion, JointModel Model, MapGeometry Map, Tile Area)
{
    public const int Format = 1;

    /// <summary>Keys the random fields apart from everything else that is drawn from the seed.</summary>
    private const int RandomFieldKey = -1;

    /// <summary>Makes the engine that draws the realizations.</summary>
    public JointEngine CreateEngine(CancellationToken cancellation)
    {
        var random = new KeyedRandom(Model.Seed).At(RandomFieldKey);
        return new JointEngine(Model, new BedNoise(Map, Model.Continuity, random, cancellation));
    }
}
