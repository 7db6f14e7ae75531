using GeoWeb.Core;
using GeoWeb.Workspace.Accounts;
using GeoWeb.Workspace.Databases;
using GeoWeb.Workspace.Projects;
using Microsoft.EntityFrameworkCore;

namespace GeoWeb.Workspace.Sharing;

/// <summary>
/// Makes, lists and revokes the links by which results are shared. Editors make links, and see and revoke their own.
/// Owners see and revoke all of a project's.
/// </summary>
internal sealed class ShareLinks(IDbContextFactory<WorkspaceDb> databases, Access access)
{
    /// <param name="view">The query string of the view that the link opens with.</param>
    /// <param name="expiresAt">In UTC, or null for never.</param>
    public async Task<ShareLink> CreateAsync(
        Guid jobId,
        string? view,
        DateTime? expiresAt,
        bool allowDownloads,
        bool allowComments = false
    )
    {
        var member = await access.RequireForJobAsync(jobId, Role.Editor);
        if (expiresAt <= DateTime.UtcNow)
            throw new BadInputException("The link would already have expired. Give a time in the future, or none.");

        await using var db = await databases.CreateDbContextAsync();
        var link = new ShareLink
        {
            Secret = Secrets.New(),
            JobId = jobId,
            MakerId = member.UserId,
            View = Prose.CheckView(view),
            ExpiresAt = expiresAt,
            AllowDownloads = allowDownloads,
            AllowComments = allowComments,
        };
        db.Links.Add(link);
        await db.SaveChangesAsync();
        return link;
    }

    public async Task<List<ShareLink>> ListAsync(Guid projectId)
    {
        var member = await access.RequireAsync(projectId, Role.Viewer);
        await using var db = await databases.CreateDbContextAsync();
        return await db
            .Links.AsNoTracking()
            .Include(link => link.Job)
            .Include(link => link.Maker)
            .Where(ShareLink.IsLive)
            .Where(link =>
                link.Job.ProjectId == projectId && (member.Role == Role.Owner || link.MakerId == member.UserId)
            )
            .OrderBy(link => link.CreatedAt)
            .ToListAsync();
    }

    public async Task RevokeAsync(Guid id)
    {
        var user = await access.UserAsync();
        await using var db = await databases.CreateDbContextAsync();
        var link = await db.Links.Include(found => found.Job).SingleOrDefaultAsync(found => found.Id == id);
        var neededRole = link?.MakerId == user.Id ? Role.Viewer : Role.Owner;

        // A link that does not exist has no project, and so is refused just as someone else's is.
        await access.RequireAsync(link?.Job.ProjectId, neededRole, what: "link");
        await db.Links.Where(found => found.Id == id).ExecuteDeleteAsync();
    }
}
