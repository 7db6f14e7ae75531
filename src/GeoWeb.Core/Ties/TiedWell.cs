using GeoWeb.Core.Wells;

namespace GeoWeb.Core.Ties;

/// <summary>A well with its bulk shift found.</summary>
/// <param name="Correlation">Of its synthetic with the seismic; null if they overlap too little.</param>
internal sealed record TiedWell(Well Well, double? Correlation)
{
    /// <summary>A tie whose synthetic correlates less than this with the seismic is poor.</summary>
    public const double LeastFairCorrelation = 0.6;

    /// <summary>What the same freedom reaches by chance, worked out when first asked for. A <see cref="TieReview"/> sets it.</summary>
    public Lazy<ChanceTie>? Chance { get; init; }

    /// <summary>If a <see cref="TieReview"/> changed the well's times or widened its search, the tie that it had before.</summary>
    public TiedWell? Unmended { get; init; }

    /// <summary>Whether the prior takes nothing from it.</summary>
    public bool IsSetAside => Well.TrendConfidence == 0;

    /// <summary>Whether a tie of this well stopped at, or near, the limit of its search.</summary>
    /// <param name="untied">The well before the tie, with that limit.</param>
    public bool IsAtLimitOf(Well untied)
    {
        const double NearLimit = 0.9;
        return untied.MaxShiftMs > 0 && Math.Abs(Well.ShiftMs - untied.ShiftMs) > NearLimit * untied.MaxShiftMs;
    }
}
