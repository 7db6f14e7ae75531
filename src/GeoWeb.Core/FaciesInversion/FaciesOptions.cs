using GeoWeb.Core.Facies;
using MathNet.Numerics.LinearAlgebra;

namespace GeoWeb.Core.FaciesInversion;

/// <summary>A facies that no well has met, and that is another with a different pore fluid.</summary>
/// <param name="Contrast">What the change of fluid adds to each property.</param>
internal sealed record FluidSwap(int Facies, int Source, double[] Contrast);

/// <summary>What is known of the facies beyond the wells' cells. By default, nothing is.</summary>
internal sealed record FaciesOptions
{
    /// <summary>Whether each facies' mean may differ between zones, and change with depth inside one.</summary>
    public bool DepthTrends { get; init; } = true;

    /// <summary>Pairs of facies of which the first never lies directly above the second.</summary>
    public IReadOnlyList<(int Above, int Below)> Forbidden { get; init; } = [];

    /// <summary>Each facies' pore fluid. It may be empty.</summary>
    public IReadOnlyList<FaciesFluid> Fluids { get; init; } = [];

    public IReadOnlyList<FluidContact> Contacts { get; init; } = [];

    public IReadOnlyList<FluidSwap> Swaps { get; init; } = [];

    /// <summary>The facies that may occur in zones where no well shows them.</summary>
    public IReadOnlyList<int> InAnyZone { get; init; } = [];

    /// <summary>
    /// Takes a zone and the facies' proportions there in the wells. It returns those to use, on any scale, or null to
    /// have them learned from the seismic too.
    /// </summary>
    public Func<int, double[], double[]?> GivenProportions { get; init; } = (_, _) => null;

    /// <summary>
    /// Takes a facies, and returns the slopes that rock physics gives it, with a row for each channel and a column for
    /// each pore property. If it returns null, the slopes are the logs' own.
    /// </summary>
    public Func<int, Matrix<double>?> RockPhysicsSlopes { get; init; } = _ => null;

    public FaciesFluid FluidOf(int facies) => Fluids.ElementAtOrDefault(facies);

    /// <summary>The facies whose logs stand for one: itself, unless it was made by a swap.</summary>
    public int SourceOf(int facies) => Swaps.FirstOrDefault(swap => swap.Facies == facies)?.Source ?? facies;
}
