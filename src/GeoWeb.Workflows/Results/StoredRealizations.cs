using GeoWeb.Core.Geostatistics;
using GeoWeb.Core.Joint;
using GeoWeb.Core.Seismic;

namespace GeoWeb.Workflows.Results;

/// <summary>
/// How a joint result keeps its realizations. Every realization's facies are stored, in the <see cref="FaciesFile"/>, so
/// nothing that sampled them is needed again. Their properties would take hundreds of volumes, and follow in closed form
/// from this formula and each trace's record in the <see cref="TraceFile"/>.
/// </summary>
/// <param name="Map">The whole survey's geometry.</param>
/// <param name="Area">The result's part of the survey.</param>
internal sealed record StoredRealizations(int FormatVersion, RealizationFormula Formula, MapGeometry Map, Tile Area)
{
    public const int Format = 2;
}
