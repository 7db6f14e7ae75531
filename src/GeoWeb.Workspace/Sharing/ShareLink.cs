using System.Linq.Expressions;
using GeoWeb.Workspace.Accounts;
using GeoWeb.Workspace.Jobs;
using GeoWeb.Workspace.Projects;

namespace GeoWeb.Workspace.Sharing;

/// <summary>A link that lets anyone who has it see one result, and nothing else, with no account.</summary>
public sealed class ShareLink
{
    public Guid Id { get; init; } = Guid.NewGuid();

    /// <summary>Kept as it is, so that its maker and the project's owners can copy the link again.</summary>
    public required string Secret { get; init; }

    public Guid JobId { get; init; }

    public Job Job { get; init; } = null!;

    public Guid MakerId { get; init; }

    public User Maker { get; init; } = null!;

    /// <summary>The query string of the sender's view.</summary>
    public required string View { get; init; }

    public bool AllowDownloads { get; init; }

    /// <summary>Its holder may read the result's comments. They can never write one.</summary>
    public bool AllowComments { get; init; }

    public DateTime CreatedAt { get; init; } = DateTime.UtcNow;

    /// <summary>Null for a link that never expires.</summary>
    public DateTime? ExpiresAt { get; init; }

    /// <summary>The address of its page, relative to the server's root.</summary>
    public string Path => $"shared/{Secret}";

    /// <summary>
    /// Whether a link still works. It lapses when it expires, when its result is deleted, and when its maker could no
    /// longer make it.
    /// </summary>
    internal static Expression<Func<ShareLink, bool>> IsLive =>
        link =>
            (link.ExpiresAt == null || link.ExpiresAt > DateTime.UtcNow)
            && link.Job.DeletedAt == null
            && link.Job.Project.DeletedAt == null
            && !link.Maker.IsDisabled
            && link.Job.Project.Members.Any(member => member.UserId == link.MakerId && member.Role != Role.Viewer);
}
