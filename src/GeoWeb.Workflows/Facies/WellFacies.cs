using GeoWeb.Core.Signals;
using GeoWeb.Workflows.Results;
using GeoWeb.Workflows.Wells;

namespace GeoWeb.Workflows.Facies;

/// <summary>Some wells with the facies that a curve gives them, as a form reads them before any run.</summary>
internal sealed record WellFacies(RockWell[] Wells, FaciesSet Facies)
{
    /// <summary>The facies of the first row at or below a measured depth. It is null if there is none.</summary>
    public FaciesClass? At(string wellName, double md)
    {
        var well = Array.FindIndex(Wells, candidate => candidate.Name == wellName);
        if (well < 0 || double.IsNaN(md))
            return null;

        var row = Signal.CountBelow(Wells[well].Md, md);
        var labels = Facies.Labels[well];
        return row < labels.Length && labels[row] >= 0 ? Facies.Classes[labels[row]] : null;
    }
}
