using GeoWeb.Workflows.Viewing;

namespace GeoWeb.Web.Viewer;

/// <summary>
/// Two runs in one viewer. The scene is the first's. Whatever layer it shows has the second's beside it, and then their
/// difference.
/// </summary>
public sealed record ComparedPair(Guid FirstId, string FirstName, Guid SecondId, string SecondName)
{
    /// <summary>The part of the page's query string that names the runs.</summary>
    public string Query => $"first={FirstId}&second={SecondId}";

    /// <summary>The id by which the first run borrows the second's layer of the same id.</summary>
    public string CounterpartOf(string layerId) => new VolumeName($"{SecondId}", layerId).ToString();
}
