using GeoWeb.Core;
using GeoWeb.Workflows.Results;

namespace GeoWeb.Workflows.Viewing;

/// <summary>
/// Lets one result or survey show the volumes of another, on its own grid and times. Whether the caller may see the
/// lender is decided before this is reached.
/// </summary>
internal static class Lending
{
    /// <summary>Whether the two have some place in common, so that there would be something to see.</summary>
    public static bool Overlap(StoredResult lender, StoredResult borrower)
    {
        var sharesTimes = lender.Axis.FirstMs <= borrower.Axis.LastMs && lender.Axis.LastMs >= borrower.Axis.FirstMs;
        if (Obstacle(lender, borrower) is not null || !sharesTimes)
            return false;

        // Where the two do not meet, every bin of one is tried, so that is the smaller.
        var isLenderSmaller = lender.Grid.Traces.Length < borrower.Grid.Traces.Length;
        var (larger, smaller) = isLenderSmaller ? (borrower.Grid, lender.Grid) : (lender.Grid, borrower.Grid);
        return new BinMatcher(larger, smaller).Overlaps();
    }

    /// <summary>
    /// Makes one layer readable through the borrower, which closes the lender when it is itself closed.
    /// </summary>
    /// <param name="offered">The lender's layers that may be borrowed.</param>
    /// <param name="layerId">The id of one of them, or of an attribute or a realization of one.</param>
    public static void Lend(StoredResult lender, VolumeGroup offered, string layerId, StoredResult borrower)
    {
        if (Obstacle(lender, borrower) is { } obstacle)
            throw new BadInputException($"{offered.Title} cannot be shown here: {obstacle}.");

        var layer = offered.Find(layerId)
            ?? throw new BadInputException($"{offered.Title} has no layer \"{layerId}\".");
        var volume = new ResampledVolume(lender.Volume(layerId), layer, borrower.Grid, borrower.Axis);
        borrower.Borrow(new BorrowedVolume(layer, volume, lender));
    }

    private static string? Obstacle(StoredResult lender, StoredResult borrower)
    {
        if (lender.Unit != borrower.Unit)
            return $"its vertical axis is in {lender.Unit}, and this one is in {borrower.Unit}";
        if (lender.Headers.Index.Gathers is not null || borrower.Headers.Index.Gathers is not null)
            return "gathers have many traces at each place, so they are only shown alone";
        return null;
    }
}
