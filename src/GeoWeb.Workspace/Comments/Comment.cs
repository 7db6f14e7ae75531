using GeoWeb.Workspace.Jobs;
using GeoWeb.Workspace.Projects;

namespace GeoWeb.Workspace.Comments;

/// <summary>
/// A member's remark on a result or on an uploaded survey. It either starts a thread or replies to one. Only the first
/// of a thread has a view and a pin, and can be resolved. Its text is never read as markup. Times are in UTC.
/// </summary>
public sealed class Comment
{
    /// <summary>The key by which a page's address names a comment to open.</summary>
    public const string AddressKey = "comment";

    public Guid Id { get; init; } = Guid.NewGuid();

    public Guid ProjectId { get; init; }

    /// <summary>Null for a comment on a survey.</summary>
    public Guid? JobId { get; init; }

    public Job? Job { get; init; }

    /// <summary>Null for a comment on a result.</summary>
    public Guid? SurveyId { get; init; }

    public DataFile? Survey { get; init; }

    /// <summary>The first comment of the thread that it replies to, or null if it starts one.</summary>
    public Guid? ReplyToId { get; init; }

    /// <summary>Null if it came from an archive.</summary>
    public Guid? AuthorId { get; init; }

    /// <summary>The person's name, which outlasts their membership and travels in an archive.</summary>
    public required string Author { get; init; }

    public required string Text { get; init; }

    /// <summary>The accounts of the members whom the text names after an @.</summary>
    public List<Guid> Mentions { get; init; } = [];

    /// <summary>The query string of the author's view. It is empty for a remark on the whole.</summary>
    public string View { get; init; } = "";

    /// <summary>The pin's place along the picture's horizontal axis, in that axis' unit, if it has a pin.</summary>
    public double? PinX { get; init; }

    /// <summary>The same along the vertical axis.</summary>
    public double? PinY { get; init; }

    public DateTime CreatedAt { get; init; } = DateTime.UtcNow;

    public DateTime? ResolvedAt { get; set; }

    /// <summary>The name of the person who resolved it.</summary>
    public string? ResolvedBy { get; set; }

    /// <summary>The address that opens its thread, relative to the server's root.</summary>
    public string Path => $"{CommentSubject.Of(this).Path}?{AddressKey}={Id}";

    /// <summary>Null unless its result or survey was loaded with it.</summary>
    public string? SubjectName => Job?.Name ?? Survey?.Name;

    internal double[]? Pin => PinX is { } x && PinY is { } y ? [x, y] : null;
}
