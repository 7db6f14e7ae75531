using GeoWeb.Workspace.Sharing;

namespace GeoWeb.Web.Sharing;

/// <summary>The routes that make, list and revoke share links.</summary>
internal static class LinkApi
{
    public static void MapLinks(this RouteGroupBuilder api)
    {
        var routes = api.MapGroup("").WithTags("Share links");
        routes
            .MapPost("/jobs/{id:guid}/links", CreateAsync)
            .WithSummary("Makes a link to a result, whose page needs no account");
        routes
            .MapGet("/projects/{id:guid}/links", ListAsync)
            .WithSummary("Lists your links in a project, or all of them if you own it");
        routes
            .MapDelete("/links/{id:guid}", (Guid id, ShareLinks links) => links.RevokeAsync(id))
            .WithSummary("Revokes a link");
    }

    private static async Task<LinkInfo> CreateAsync(Guid id, NewLink? body, HttpRequest request, ShareLinks links)
    {
        body ??= new NewLink();
        var expiresAt = body.ExpiresAt?.UtcDateTime;
        var link = await links.CreateAsync(id, body.View, expiresAt, body.AllowDownloads, body.AllowComments);
        return Describe(link, request);
    }

    private static async Task<IEnumerable<LinkInfo>> ListAsync(Guid id, HttpRequest request, ShareLinks links)
    {
        var visible = await links.ListAsync(id);
        return visible.Select(link => Describe(link, request));
    }

    /// <summary>The link's address is on the host by which the caller reached the server.</summary>
    private static LinkInfo Describe(ShareLink link, HttpRequest request)
    {
        var url = $"{request.Scheme}://{request.Host}/{link.Path}";
        return new LinkInfo(link.Id, link.JobId, url, link.ExpiresAt, link.AllowDownloads, link.AllowComments);
    }

    /// <param name="View">The query string of the viewer's address.</param>
    internal sealed record NewLink(
        string? View = null,
        DateTimeOffset? ExpiresAt = null,
        bool AllowDownloads = false,
        bool AllowComments = false
    );

    internal sealed record LinkInfo(
        Guid Id,
        Guid JobId,
        string Url,
        DateTime? ExpiresAt,
        bool AllowDownloads,
        bool AllowComments
    );
}
