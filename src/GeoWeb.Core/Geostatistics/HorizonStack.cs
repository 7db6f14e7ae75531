using GeoWeb.Core.Seismic;

namespace GeoWeb.Core.Geostatistics;

/// <summary>Makes a set of horizons fit to bound zones: in order from the top down, and nowhere crossing.</summary>
internal static class HorizonStack
{
    /// <summary>
    /// Orders horizons by their mean times. Two may touch, as at a pinch-out: where they overlap by less than
    /// <paramref name="toleranceMs"/>, or where one is only interpolated, they are made to meet. Picks that truly cross
    /// are refused. The horizons that are passed in do not change.
    /// </summary>
    public static Horizon[] Order(IEnumerable<Horizon> horizons, SurveyGrid grid, double toleranceMs)
    {
        var ordered = horizons.OrderBy(horizon => horizon.MeanMs).ToArray();
        for (var h = 1; h < ordered.Length; h++)
            RefuseCrossingPicks(ordered[h - 1], ordered[h], grid, toleranceMs);

        // Picks outrank interpolation: first lift what was filled in below a deeper horizon, then lower what still overlaps.
        var copies = Array.ConvertAll(ordered, horizon => horizon with { TimesMs = [.. horizon.TimesMs] });
        for (var h = copies.Length - 1; h > 0; h--)
            LiftInterpolated(copies[h - 1], copies[h]);
        for (var h = 1; h < copies.Length; h++)
            LowerOverlaps(copies[h - 1], copies[h]);
        return copies;
    }

    private static void RefuseCrossingPicks(Horizon upper, Horizon lower, SurveyGrid grid, double toleranceMs)
    {
        var crossings = 0;
        var worstMs = 0f;
        var worstBin = 0;
        for (var bin = 0; bin < lower.TimesMs.Length; bin++)
        {
            var overlapMs = upper.TimesMs[bin] - lower.TimesMs[bin];
            if (overlapMs <= toleranceMs || !upper.Picked[bin] || !lower.Picked[bin])
                continue;
            crossings++;
            if (overlapMs > worstMs)
            {
                worstMs = overlapMs;
                worstBin = bin;
            }
        }

        if (crossings > 0)
        {
            throw new BadInputException(
                $"Horizons {upper.Name} and {lower.Name} cross at "
                    + $"{Plural.Of(crossings, "trace")}, by up to {worstMs:F0} ms at "
                    + $"{grid.Describe(grid.BinAt(worstBin))}. Correct the picks, or leave one of the two out."
            );
        }
    }

    private static void LiftInterpolated(Horizon upper, Horizon lower)
    {
        for (var bin = 0; bin < upper.TimesMs.Length; bin++)
        {
            if (!upper.Picked[bin])
                upper.TimesMs[bin] = Math.Min(upper.TimesMs[bin], lower.TimesMs[bin]);
        }
    }

    private static void LowerOverlaps(Horizon upper, Horizon lower)
    {
        for (var bin = 0; bin < upper.TimesMs.Length; bin++)
            lower.TimesMs[bin] = Math.Max(upper.TimesMs[bin], lower.TimesMs[bin]);
    }
}
