namespace GeoWeb.Core.Joint;

/// <summary>
/// One seismic sample along a well, with the logs averaged over it, and the facies that fills most of it.
/// </summary>
/// <param name="Bed">Its position in the stratigraphic grid.</param>
/// <param name="Values">
/// Its properties, in the order that <see cref="FaciesPrior"/> gives. One that was not logged is NaN.
/// </param>
internal sealed record JointCell(int Well, int Sample, int Bed, int Facies, double[] Values)
{
    public bool HasEveryValue => double.IsFinite(Values.Sum());
}
