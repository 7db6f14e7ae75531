using System.Net;
using System.Security.Claims;
using GeoWeb.Formats;
using GeoWeb.Workspace.Comments;
using GeoWeb.Workspace.Databases;
using GeoWeb.Workspace.Projects;
using GeoWeb.Workspace.Sharing;
using Microsoft.EntityFrameworkCore;

namespace GeoWeb.Workspace.Accounts;

/// <summary>
/// The one place that decides who may do what, for pages, the API and slices alike. There is one for each request or
/// open tab. It asks the database every time, so a change of rights takes effect at once. A caller who lacks a right
/// gets a <see cref="RefusedException"/>.
/// </summary>
internal sealed class Access(IDbContextFactory<WorkspaceDb> databases)
{
    /// <summary>ASP.NET Core Identity's claim for the stamp that changes with the password.</summary>
    public const string StampClaim = "AspNet.Identity.SecurityStamp";

    /// <summary>Who the caller's cookie or token says that they are. It has no claims for a stranger.</summary>
    public ClaimsPrincipal Principal { get; set; } = new();

    /// <summary>The secret of the share link that the caller came by, if they came by one.</summary>
    public string? Link { get; set; }

    /// <summary>
    /// The caller's account. Null for a stranger, for a disabled account, and for a sign-in from before the password
    /// was last changed.
    /// </summary>
    public async Task<User?> FindUserAsync()
    {
        if (!Guid.TryParse(Principal.FindFirstValue(ClaimTypes.NameIdentifier), out var id))
            return null;

        var stamp = Principal.FindFirstValue(StampClaim);
        await using var db = await databases.CreateDbContextAsync();
        return await db
            .Users.AsNoTracking()
            .SingleOrDefaultAsync(user => user.Id == id && user.SecurityStamp == stamp && !user.IsDisabled);
    }

    /// <summary>The caller's account, which they must be signed in to.</summary>
    public async Task<User> UserAsync() =>
        await FindUserAsync() ?? throw new RefusedException(HttpStatusCode.Unauthorized, "You are not signed in.");

    /// <summary>The caller's account, which must be an administrator's.</summary>
    public async Task<User> RequireAdministratorAsync()
    {
        var user = await UserAsync();
        if (!user.IsAdministrator)
            throw RefusedException.Forbidden("That is for administrators.");
        return user;
    }

    /// <summary>The caller's membership of a project, whose role must be at least <paramref name="least"/>.</summary>
    /// <param name="projectId">Null for something that was not found, which is refused as a stranger's project is.</param>
    /// <param name="what">The thing that is said not to exist, if the caller is no member.</param>
    /// <param name="inBin">Whether to look among deleted projects, in place of live ones.</param>
    public async Task<Member> RequireAsync(Guid? projectId, Role least, string what = "project", bool inBin = false)
    {
        var user = await UserAsync();
        await using var db = await databases.CreateDbContextAsync();
        var membership = await db
            .Members.AsNoTracking()
            .Include(member => member.User)
            .Where(member => member.ProjectId == projectId && member.UserId == user.Id)
            .SingleOrDefaultAsync(member => (member.Project.DeletedAt != null) == inBin);
        if (membership is null)
            throw RefusedException.NotFound(what);

        if (membership.Role < least)
        {
            var allowed = least == Role.Owner ? "owners" : "editors and owners";
            throw RefusedException.Forbidden($"That is for the project's {allowed}.");
        }

        return membership;
    }

    /// <summary>As <see cref="RequireAsync"/>, for the project that a job is in.</summary>
    /// <param name="inBin">Whether to look among deleted jobs, in place of live ones.</param>
    public async Task<Member> RequireForJobAsync(Guid jobId, Role least, bool inBin = false)
    {
        await using var db = await databases.CreateDbContextAsync();
        var projectId = await db
            .Jobs.Where(job => job.Id == jobId && (job.DeletedAt != null) == inBin)
            .Select(job => (Guid?)job.ProjectId)
            .SingleOrDefaultAsync();
        return await RequireAsync(projectId, least, what: "run");
    }

    /// <summary>The caller's membership of the project that a result or a survey is in. Any role will do.</summary>
    public async Task<Member> RequireForSubjectAsync(CommentSubject subject)
    {
        if (!subject.IsSurvey)
            return await RequireForJobAsync(subject.Id, Role.Viewer);

        await using var db = await databases.CreateDbContextAsync();
        var projectId = await db
            .Files.Where(file => file.Id == subject.Id && file.Kind == DataKind.Seismic && file.RemovedAt == null)
            .Select(file => (Guid?)file.ProjectId)
            .SingleOrDefaultAsync();
        return await RequireAsync(projectId, Role.Viewer, what: "survey");
    }

    /// <summary>Lets a member read comments, or a link's holder read its result's if the link allows it.</summary>
    /// <returns>The membership, or null for the holder of a link.</returns>
    public async Task<Member?> ViewCommentsAsync(CommentSubject subject)
    {
        if (Link is null)
            return await RequireForSubjectAsync(subject);

        var link = await RequireLinkAsync();
        if (subject != CommentSubject.Result(link.JobId))
            throw RefusedException.NotFound("run");
        if (!link.AllowComments)
            throw RefusedException.Forbidden("This link does not show comments.");
        return null;
    }

    /// <summary>The share link that the caller came by, which must still be <see cref="ShareLink.IsLive">live</see>.</summary>
    public async Task<ShareLink> RequireLinkAsync()
    {
        await using var db = await databases.CreateDbContextAsync();
        var liveLinks = db.Links.AsNoTracking().Where(ShareLink.IsLive);
        return await liveLinks.SingleOrDefaultAsync(link => link.Secret == Link)
            ?? throw new RefusedException(
                HttpStatusCode.NotFound,
                "This link has expired or been revoked. Ask its sender for a new one."
            );
    }

    /// <summary>Lets a member of a job's project, or the holder of a link to it, see its result.</summary>
    /// <param name="download">The caller wants the result's files or numbers, which a link may not allow.</param>
    /// <returns>The member's role, or null for the holder of a link.</returns>
    public async Task<Role?> ViewResultAsync(Guid jobId, bool download = false)
    {
        if (Link is null)
        {
            var member = await RequireForJobAsync(jobId, Role.Viewer);
            return member.Role;
        }

        var link = await RequireLinkAsync();
        if (link.JobId != jobId)
            throw RefusedException.NotFound("run");
        if (download && !link.AllowDownloads)
            throw RefusedException.Forbidden("This link does not allow downloads.");
        return null;
    }
}
