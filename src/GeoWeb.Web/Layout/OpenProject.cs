namespace GeoWeb.Web.Layout;

/// <summary>
/// The project that a tab is in. A page's <see cref="Trail"/> sets it once the page has loaded, and until then it
/// stays as it was, so the <see cref="Rail"/> stands still while the user goes from page to page.
/// </summary>
internal sealed class OpenProject
{
    public event Action? Changed;

    /// <summary>Null on a page that belongs to no project.</summary>
    public Guid? Id { get; private set; }

    public void Set(Guid? id)
    {
        if (id == Id)
            return;
        Id = id;
        Changed?.Invoke();
    }
}
