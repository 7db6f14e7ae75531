using GeoWeb.Core;
using GeoWeb.Core.RockPhysics;
using GeoWeb.Workflows.Wells;

namespace GeoWeb.Workflows.Facies;

/// <summary>
/// A copy of a well in which the rows of one facies have another fluid, which makes them another facies.
/// </summary>
/// <param name="Origin">The number of the well that it was made from.</param>
/// <param name="Labels">Each row's facies. A row that could not be substituted has -1.</param>
/// <param name="Facies">The index of the new facies.</param>
/// <param name="WaterSaturation">That of the new facies' rows. The copy's own curve still has the logged one.</param>
internal sealed record SubstitutedWell(RockWell Well, int Origin, int[] Labels, int Facies, double WaterSaturation);

/// <summary>
/// A facies that no well has met, such as a gas sand, made from one that they have by Gassmann's fluid substitution.
/// </summary>
/// <param name="Wells">A copy of each training well that has the original facies.</param>
/// <param name="Warning">Tells the user what was made, and on what assumptions.</param>
internal sealed record SubstitutedFacies(SubstitutedWell[] Wells, string Warning)
{
    /// <param name="entry">The new facies, which says what it is made from.</param>
    /// <param name="logged">The indices of the facies that the training wells have.</param>
    public static SubstitutedFacies Make(FaciesEntry entry, RockWell[] wells, FaciesSet facies, HashSet<int> logged)
    {
        var from = facies.IndexOf(entry.From!.Value);
        var to = facies.IndexOf(entry.Code);
        if (logged.Contains(to))
            throw new BadInputException(
                $"The wells already have facies {entry.Code}. Give the one made by substitution a code of its own."
            );
        if (!logged.Contains(from))
            throw new BadInputException(
                $"Facies {entry.Code} is to be made from facies {entry.From}, which no well that is learned from has."
            );

        var copies = new List<SubstitutedWell>();
        var rowCount = 0;
        var unphysicalCount = 0;
        foreach (var (number, well) in wells.Index())
        {
            var labels = facies.Labels[number];
            if (well.Data.Entry.Blind || !labels.Contains(from))
                continue;

            var copy = Substitute(well, number, labels, from, to, entry.Substitution!);
            int[] rows =
            [
                .. Enumerable.Range(0, labels.Length).Where(row => labels[row] == from && well.Pores.IsLogged(row)),
            ];
            rowCount += rows.Length;
            unphysicalCount += rows.Count(row => copy.Labels[row] < 0);
            copies.Add(copy);
        }

        if (unphysicalCount == rowCount)
        {
            throw new BadInputException(
                $"No row of {facies.Classes[from].Name} has a sonic and a density that Gassmann's "
                    + "equation can explain. "
                    + "Check the reservoir's mineral and the porosity."
            );
        }

        var assumptions = string.Join(", ", wells[copies[0].Origin].Assumptions);
        var assuming = assumptions.Length > 0 ? $", assuming {assumptions}" : "";
        var leftOut =
            unphysicalCount > 0
                ? $" {unphysicalCount:N0} of its {rowCount:N0} rows were unphysical, and were left out."
                : "";
        var warning =
            $"{facies.Classes[to].Name} is {facies.Classes[from].Name} with its fluid replaced{assuming}. "
            + $"Only the sonic, shear and density differ, and no well tests it.{leftOut}";
        return new SubstitutedFacies([.. copies], warning);
    }

    private static SubstitutedWell Substitute(
        RockWell well,
        int number,
        int[] labels,
        int from,
        int to,
        Substitution substitution
    )
    {
        var substituted = well.Pores.Substituted(substitution);
        Rock[] newRocks = [.. well.Rocks];
        int[] newLabels = [.. labels];
        for (var row = 0; row < labels.Length; row++)
        {
            if (labels[row] != from)
                continue;

            newRocks[row] = substituted[row];
            newLabels[row] = double.IsNaN(substituted[row].Vp) ? -1 : to;
        }

        var saturation = substitution.Fluid == PoreFluid.Brine ? 1 : substitution.WaterSaturation;
        return new SubstitutedWell(well.With(newRocks), number, newLabels, to, saturation);
    }
}
