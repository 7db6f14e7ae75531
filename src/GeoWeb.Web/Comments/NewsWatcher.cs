using GeoWeb.Web.Interactivity;
using GeoWeb.Workspace;
using GeoWeb.Workspace.Comments;
using Microsoft.AspNetCore.Components;

namespace GeoWeb.Web.Comments;

/// <summary>A component that keeps up with what is new to the user in a project.</summary>
public abstract class NewsWatcher : LivePage
{
    private List<NewsItem> loaded = [];

    [Parameter, EditorRequired]
    public Guid ProjectId { get; set; }

    /// <summary>There are none once the user has lost the right to the project.</summary>
    protected IReadOnlyList<NewsItem> Items => Missing is null ? loaded : [];

    /// <summary>One of these is on every page, and nobody is waiting for it.</summary>
    protected override TimeSpan Interval => TimeSpan.FromSeconds(2);

    [Inject]
    private protected News News { get; set; } = null!;

    protected override async Task<string> LoadAsync()
    {
        loaded = await News.ListAsync(ProjectId);
        var states = loaded.Select(item => $"{item.Path} {item.Title} {QuantityText.Ago(item.At)}");
        return $"{ProjectId} {string.Join(' ', states)}";
    }
}
