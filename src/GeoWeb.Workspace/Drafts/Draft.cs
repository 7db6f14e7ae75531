namespace GeoWeb.Workspace.Drafts;

/// <summary>
/// What one member has entered in one form or editor of a project, kept so that a reload or a restart loses nothing.
/// Nobody else sees it, and it is deleted when they leave the project.
/// </summary>
public sealed class Draft
{
    public Guid ProjectId { get; init; }

    public Guid UserId { get; init; }

    /// <summary>Which form or editor it belongs to.</summary>
    public required string Key { get; init; }

    public required string Json { get; set; }

    /// <summary>In UTC.</summary>
    public DateTime UpdatedAt { get; set; } = DateTime.UtcNow;
}
