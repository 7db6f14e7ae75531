namespace GeoWeb.Workspace.Comments;

/// <summary>When a member last opened one result or survey, and how far they have read its comments, in UTC.</summary>
public sealed class LastLook
{
    public Guid ProjectId { get; init; }

    public Guid UserId { get; init; }

    /// <summary>A job's id, or a seismic upload's.</summary>
    public Guid SubjectId { get; init; }

    /// <summary>It is the start of 1970 until they have opened the result as finished.</summary>
    public DateTime OpenedAt { get; set; } = DateTime.UnixEpoch;

    /// <summary>The time of the latest comment that they have been shown.</summary>
    public DateTime? CommentsReadAt { get; set; }
}
