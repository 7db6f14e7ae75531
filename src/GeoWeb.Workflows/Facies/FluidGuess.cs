using GeoWeb.Core.Facies;

namespace GeoWeb.Workflows.Facies;

/// <summary>
/// Decides each facies' pore fluid. An entry's own word comes first, then its substitution, then gas or oil in its
/// name, and then the logs. Brine is kept for wet rock that could hold hydrocarbon, so a wet shale has no fluid.
/// </summary>
internal static class FluidGuess
{
    /// <summary>A facies with a lower mean water saturation holds hydrocarbon. It is a usual cut-off for pay.</summary>
    private const double WetSaturation = 0.65;

    /// <summary>In tighter rock, a saturation log is mostly noise.</summary>
    private const double TightPorosity = 0.03;

    // A wet facies is like one that holds hydrocarbon if it has this fraction of its porosity, and no more than this
    // much more shale.
    private const double LeastPorosityRatio = 0.7;
    private const double MostExtraShale = 0.3;

    /// <param name="entries">By facies index. One that the recipe does not describe has only its code.</param>
    /// <param name="hydrocarbon">What a saturation log measures, where a name does not say.</param>
    public static FaciesFluid[] Of(
        FaciesEntry[] entries,
        FaciesName[] names,
        FaciesAverages averages,
        FaciesFluid hydrocarbon
    )
    {
        var known = new FaciesFluid?[entries.Length];
        for (var facies = 0; facies < known.Length; facies++)
        {
            var isPayInLogs = !names[facies].IsSeal && ShowsHydrocarbon(averages, facies);
            known[facies] = Stated(entries[facies], names[facies]) ?? (isPayInLogs ? hydrocarbon : null);
        }

        bool IsBrine(int facies)
        {
            var name = names[facies];
            if (entries.Any(entry => entry.From == entries[facies].Code))
                return true;
            if (name.IsSeal)
                return false;
            if (name.Fluid == FaciesFluid.Brine || name.Rock == Lithology.Sand)
                return true;

            return known
                .Index()
                .Any(other => other.Item?.IsHydrocarbon() == true && IsLike(averages, facies, other.Index));
        }

        return [.. known.Select((fluid, facies) => fluid ?? (IsBrine(facies) ? FaciesFluid.Brine : FaciesFluid.None))];
    }

    /// <summary>
    /// The fluid that the user gave, or the hydrocarbon that the name has. It is null if there is neither.
    /// </summary>
    public static FaciesFluid? Stated(FaciesEntry entry, FaciesName name)
    {
        var named = name.Fluid?.IsHydrocarbon() == true && !name.IsSeal ? name.Fluid : null;
        return entry.Fluid ?? entry.Substitution?.Fluid.InFacies() ?? named;
    }

    private static bool ShowsHydrocarbon(FaciesAverages averages, int facies) =>
        averages.LoggedSaturation[facies] < WetSaturation && !(averages.LoggedPorosity[facies] < TightPorosity);

    private static bool IsLike(FaciesAverages averages, int wet, int reservoir) =>
        averages.Porosity[wet] >= LeastPorosityRatio * averages.Porosity[reservoir]
        && averages.Shale[wet] <= averages.Shale[reservoir] + MostExtraShale;
}
