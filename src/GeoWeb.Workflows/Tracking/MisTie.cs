using GeoWeb.Core.Seismic;
using GeoWeb.Core.Tracking;
using GeoWeb.Workflows.Viewing;

namespace GeoWeb.Workflows.Tracking;

/// <summary>How far a horizon lies below a well's top, at the trace where the well meets that top.</summary>
/// <param name="Ms">The horizon's time minus the top's. NaN where the horizon has no pick.</param>
internal sealed record MisTie(string Well, TimedTop Top, double Ms)
{
    /// <summary>A top farther than this from a horizon, which is about a cycle, is not taken for its own.</summary>
    private const double FarthestMatchMs = 40;

    /// <summary>One for each well that has the top.</summary>
    public static MisTie[] Of(string top, IEnumerable<SceneWell> wells, TrackedHorizon? horizon, SurveyGrid grid) =>
        [
            .. from well in wells
            from timed in well.Tops.Where(timed => timed.Name == top).Take(1)
            let horizonMs = horizon?.TimesMs[grid.IndexOf(timed.Bin)] ?? double.NaN
            select new MisTie(well.Name, timed, horizonMs - timed.TimeMs),
        ];

    /// <summary>The top with the least mean mis-tie, or null if none is near.</summary>
    public static string? NearestTop(IEnumerable<SceneWell> wells, TrackedHorizon horizon, SurveyGrid grid)
    {
        var near =
            from top in wells.SelectMany(well => well.Tops)
            let distanceMs = Math.Abs(horizon.TimesMs[grid.IndexOf(top.Bin)] - top.TimeMs)
            where double.IsFinite(distanceMs)
            group distanceMs by top.Name into distances
            where distances.Average() <= FarthestMatchMs
            orderby distances.Average()
            select distances.Key;
        return near.FirstOrDefault();
    }
}
