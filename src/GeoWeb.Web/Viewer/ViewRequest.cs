namespace GeoWeb.Web.Viewer;

/// <summary>
/// Asks the result or the survey below it, to which it is cascaded, to show a view that has just been put in the page's
/// address. Each request is followed once, so asking again for the same view takes a new one.
/// </summary>
internal sealed class ViewRequest(string query)
{
    public string Query => query;
}
