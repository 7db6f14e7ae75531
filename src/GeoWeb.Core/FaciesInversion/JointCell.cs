using GeoWeb.Core.Seismic;

namespace GeoWeb.Core.FaciesInversion;

/// <summary>
/// One seismic sample along a well, with the logs averaged over it, and the facies that fills most of it. A bed is a
/// layer of the stratigraphic grid, about one sample thick, and a zone is the beds between two horizons.
/// </summary>
/// <param name="Values">
/// Its properties. First come the channels, which are ln(Ip), or with angle stacks ln(Ip), ln(Vs) and ln(ρ). Then come
/// the pore properties, if they are estimated: porosity, and perhaps water saturation. One that was not logged is NaN.
/// </param>
internal sealed record JointCell(int Well, int Sample, int Bed, int Facies, double[] Values)
{
    /// <summary>
    /// A boundary may lie anywhere between two samples, so on average the facies of each of a cell's two neighbours
    /// fills this fraction of it.
    /// </summary>
    public const double NeighbourFraction = 0.125;

    /// <summary>How much of its time each facies fills.</summary>
    public required double[] Fractions { get; init; }

    public Bin Bin { get; init; }

    /// <summary>How far it is believed of the rock around it, from one down to zero for a well that is not kriged.</summary>
    public double Confidence { get; init; }

    public bool HasEveryValue => double.IsFinite(Values.Sum());
}

/// <summary>
/// A cell that a well passes through, and so fixes in every realization. A value that was not logged is NaN. Results
/// store it, so its JSON names are fixed.
/// </summary>
internal sealed record HardCell(Bin Bin, int Sample, int Facies, float[] Values);
