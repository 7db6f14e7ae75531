using GeoWeb.Workspace.Accounts;

namespace GeoWeb.Workspace.Projects;

/// <summary>What a person may do in a project. Each role has the rights of those before it.</summary>
public enum Role
{
    /// <summary>Sees and downloads.</summary>
    Viewer,

    /// <summary>Uploads, runs, shares results, and deletes to the bin.</summary>
    Editor,

    /// <summary>Manages members and links, empties the bin, and renames or deletes the project.</summary>
    Owner,
}

/// <summary>One person's role in one project.</summary>
public sealed class Member
{
    public Guid ProjectId { get; init; }

    public Project Project { get; init; } = null!;

    public Guid UserId { get; init; }

    public User User { get; init; } = null!;

    public Role Role { get; set; }

    /// <summary>When they joined, or last marked everything as seen, in UTC. Nothing older is new to them.</summary>
    public DateTime CaughtUpAt { get; set; } = DateTime.UtcNow;
}
