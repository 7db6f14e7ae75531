using GeoWeb.Core.Seismic;
using GeoWeb.Core.Wells;

namespace GeoWeb.Core.Ties;

/// <summary>
/// Gives a well that ties badly more freedom, step by step: a wider search for its shift, the drift of its sonic, and
/// then both. A step is kept only if it <see cref="TieSearch.BeatsChance"/>.
/// </summary>
/// <param name="isPhaseFree">Whether the wavelet's phase is still unknown, so that each search finds its own.</param>
internal sealed class WellMender(TieTarget target, Wavelet wavelet, bool isPhaseFree)
{
    /// <summary>A tie as good as this has little left to gain.</summary>
    public const double GoodCorrelation = 0.85;

    /// <summary>A shift that is held was once searched for, so chance is allowed at least this much.</summary>
    private const double LeastSearchMs = 20;

    /// <summary>Whether a well's tie leaves room for more freedom, and the well allows any.</summary>
    public static bool IsWorthTrying(Well untied, TiedWell tied) =>
        tied.Correlation is not null
        && (untied.WidestShiftMs > untied.MaxShiftMs || untied.MostDriftPercent > 0)
        && (tied.Correlation < GoodCorrelation || tied.IsAtLimitOf(untied));

    /// <summary>The freedom that a well has had. Anchors that it came with count as a plausible stretch.</summary>
    public static TieFreedom FreedomOf(Well well) =>
        new(
            Math.Max(well.MaxShiftMs, LeastSearchMs),
            well.MaxStretchPercent > 0 || well.Anchors.Count == 0 ? well.MaxStretchPercent : Stretch.PlausiblePercent
        );

    public TieSearch Search(Well well, TieFreedom freedom) => new(well, target, wavelet, freedom, isPhaseFree);

    /// <summary>The freest search that is earned; null if none is.</summary>
    public TieSearch? Mend(Well untied, TiedWell tied)
    {
        var usual = FreedomOf(untied);
        var mayWiden = tied.IsAtLimitOf(untied) || tied.Correlation < TiedWell.LeastFairCorrelation;
        var shiftMs = mayWiden ? Math.Max(untied.WidestShiftMs, usual.ShiftMs) : usual.ShiftMs;
        var stretchPercent = Math.Max(untied.MostDriftPercent, usual.StretchPercent);
        TieFreedom[] steps =
        [
            usual with
            {
                ShiftMs = shiftMs,
            },
            usual with
            {
                StretchPercent = stretchPercent,
            },
            new(shiftMs, stretchPercent),
        ];

        var kept = Search(untied, usual);
        foreach (var freedom in steps.Distinct().Where(freedom => freedom != usual))
        {
            var freer = Search(untied, freedom);
            if (freer.BeatsChance(kept))
                kept = freer;
        }

        return kept.Freedom == usual ? null : kept;
    }
}
