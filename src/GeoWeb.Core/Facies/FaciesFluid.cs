using GeoWeb.Core.RockPhysics;

namespace GeoWeb.Core.Facies;

/// <summary>
/// What fills a facies' pores. The fluids are in the order in which they lie in a trap: gas above oil above brine.
/// </summary>
internal enum FaciesFluid
{
    /// <summary>The facies is not a reservoir, so it may lie at any height.</summary>
    None,
    Gas,
    Oil,
    Brine,
}

/// <summary>The base of the gas or of the oil, which is flat in two-way time.</summary>
/// <param name="DeviationMs">One standard deviation of its time.</param>
internal sealed record FluidContact(FaciesFluid Fluid, double TimeMs, double DeviationMs);

internal static class FaciesFluids
{
    public static bool IsHydrocarbon(this FaciesFluid fluid) => fluid is FaciesFluid.Gas or FaciesFluid.Oil;

    public static FaciesFluid InFacies(this PoreFluid fluid) =>
        fluid switch
        {
            PoreFluid.Gas => FaciesFluid.Gas,
            PoreFluid.Oil => FaciesFluid.Oil,
            _ => FaciesFluid.Brine,
        };
}
