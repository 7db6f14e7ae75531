using GeoWeb.Core;
using GeoWeb.Core.Ties;
using GeoWeb.Core.Wells;
using GeoWeb.Workflows.Loading;

namespace GeoWeb.Workflows.Wells;

/// <summary>
/// What an inversion may decide about a well, which is whatever the user has not: its shift, its stretch and its
/// confidence.
/// </summary>
internal static class WellFreedom
{
    /// <summary>A search is widened this far. It takes in a wrong datum, such as a forgotten rig floor or water layer.</summary>
    private const double WidestShiftMs = 120;

    public static Well Grant(Well well, WellData data, Inputs inputs)
    {
        var entry = data.Entry;
        BadInputException.About($"Well {well.Name}", () => RequireConfidences(entry));
        var isShiftOpen = entry is { ShiftMs: null, MaxShiftMs: null };
        var isStretchOpen = entry is { ShiftMs: null, Stretch: null, MaxStretchPercent: null } && well.MaxShiftMs > 0;
        var mayDrift =
            isStretchOpen && SonicTiming.Holds(well.Log, data.Path, data.ReadCheckshots(well.Log.Source, inputs));
        var mayOverrule = isStretchOpen && entry is { Checkshots: not null, DriftCorrection: null };
        var intervalMs = TimeLog.Oversampling * well.Log.Axis.IntervalMs;
        return well with
        {
            WidestShiftMs = isShiftOpen && entry.Stretch is null ? WidestShiftMs : 0,
            MostDriftPercent = mayDrift ? Stretch.PlausiblePercent : 0,
            SonicTimesMs = mayOverrule ? () => SonicTimesMs(well, data, intervalMs) : null,
            IsConfidenceGiven = entry.DetailConfidence is not null || entry.TrendConfidence is not null,
            DetailConfidence = entry.TrendConfidence == 0 ? 0 : entry.DetailConfidence ?? well.DetailConfidence,
            TrendConfidence = entry.TrendConfidence ?? well.TrendConfidence,
        };
    }

    private static double[] SonicTimesMs(Well well, WellData data, double intervalMs) =>
        data.OnSonicAlone(well.Log, intervalMs).TimesMs;

    private static WellEntry RequireConfidences(WellEntry entry)
    {
        Require.Between(entry.DetailConfidence, 0, 1, "detailConfidence");
        Require.Between(entry.TrendConfidence, 0, 1, "trendConfidence");
        return entry;
    }
}
