using GeoWeb.Core.Facies;
using GeoWeb.Core.Signals;

namespace GeoWeb.Core.FaciesInversion;

/// <summary>
/// How readily each facies lies directly above each, whatever their proportions. It is the number of such pairs of cells
/// in the wells, over the geometric mean of the numbers of pairs within each of the two. So it is one for a facies
/// above itself, and small between facies whose beds are thick.
/// </summary>
internal static class FaciesAffinities
{
    // These are added to the wells' counts, so that a pair which they did not meet is still possible.
    private const double ExtraPairsWithinFacies = 1;
    private const double ExtraPairsBetweenFacies = 0.5;

    /// <summary>Between two fluids in one reservoir rock. A sand passes through a contact about as readily as it ends.</summary>
    private const double AcrossContact = 0.3;

    /// <summary>Returns them as <c>[above * faciesCount + below]</c>.</summary>
    public static float[] Fit(WellCells wells, ZonePrior[] zones, FaciesOptions options)
    {
        // A reservoir rock has the same beds whatever fills it, so a rare fluid borrows them from the others.
        int[] reservoir = [.. zones.SelectMany(zone => zone.Reservoir).Select(member => member.Facies).Distinct()];
        int RockOf(int facies) => reservoir.Contains(facies) ? reservoir[0] : options.SourceOf(facies);

        (int Above, int Below)[] stacked =
        [
            .. wells
                .Cells.Where(cell => wells.Below(cell) is not null)
                .Select(cell => (cell.Facies, wells.Below(cell)!.Facies)),
        ];
        var pairsOfFacies = stacked.ToHashSet();
        var pairsOfRocks = stacked.CountBy(pair => (RockOf(pair.Above), RockOf(pair.Below))).ToDictionary();
        double Pairs(int above, int below) =>
            pairsOfRocks.GetValueOrDefault((above, below))
            + (above == below ? ExtraPairsWithinFacies : ExtraPairsBetweenFacies);

        double Affinity(int above, int below)
        {
            var isLighterBelow =
                options.FluidOf(below) != FaciesFluid.None && options.FluidOf(below) < options.FluidOf(above);
            if (
                options.Forbidden.Contains((above, below))
                || (isLighterBelow && !pairsOfFacies.Contains((above, below)))
            )
                return 0;

            var (upper, lower) = (RockOf(above), RockOf(below));
            if (above != below && upper == lower)
                return AcrossContact;
            return Pairs(upper, lower) / Math.Sqrt(Pairs(upper, upper) * Pairs(lower, lower));
        }

        var count = wells.FaciesCount;
        return Signal.Generate(count * count, pair => Affinity(pair / count, pair % count)).ToSingle();
    }
}
