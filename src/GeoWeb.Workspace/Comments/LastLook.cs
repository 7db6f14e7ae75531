namespace GeoWeb.Workspace.Comments;

/// <summary>When a member last opened one result or survey, and when they last read its comments. Times are in UTC.</summary>
public sealed class LastLook
{
    public Guid ProjectId { get; init; }

    public Guid UserId { get; init; }

    /// <summary>A job's id, or a seismic upload's.</summary>
    public Guid SubjectId { get; init; }

    public DateTime OpenedAt { get; set; }

    public DateTime? CommentsReadAt { get; set; }
}
