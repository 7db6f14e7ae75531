using GeoWeb.Workspace.Projects;

namespace GeoWeb.Workspace.Comments;

/// <summary>A first comment and its replies, the oldest first.</summary>
/// <param name="Number">Counts a subject's threads from one, in the order they were started. Its pin bears it.</param>
internal sealed record CommentThread(int Number, IReadOnlyList<Comment> Comments)
{
    public Comment First => Comments[0];

    public bool IsResolved => First.ResolvedAt is not null;
}

/// <summary>All the comments on one result or survey, as one reader finds them.</summary>
/// <param name="Comments">The oldest first.</param>
/// <param name="Reader">Null for the holder of a share link, who can only read.</param>
/// <param name="MemberNames">The names of the project's members, by their accounts.</param>
/// <param name="ReadUntil">Other people's comments from after this time are new to the reader.</param>
internal sealed record Discussion(
    IReadOnlyList<Comment> Comments,
    Member? Reader,
    IReadOnlyDictionary<Guid, string> MemberNames,
    DateTime ReadUntil
)
{
    public IReadOnlyList<CommentThread> Threads { get; } = ThreadsOf(Comments);

    /// <summary>The names that the reader can mention.</summary>
    public IEnumerable<string> Colleagues =>
        MemberNames.Where(member => member.Key != Reader?.UserId).Select(member => member.Value).Distinct().Order();

    public static IReadOnlyList<CommentThread> ThreadsOf(IReadOnlyList<Comment> oldestFirst)
    {
        var replies = oldestFirst.ToLookup(comment => comment.ReplyToId);
        return [.. replies[null].Select((first, index) => new CommentThread(index + 1, [first, .. replies[first.Id]]))];
    }

    public bool IsNew(Comment comment) =>
        Reader is not null && comment.AuthorId != Reader.UserId && comment.CreatedAt > ReadUntil;

    /// <summary>An owner may delete any comment. Its author may too, unless others' replies would go with it.</summary>
    public bool CanDelete(Comment comment)
    {
        if (Reader is null)
            return false;

        var lost = Comments.Where(other => other.Id == comment.Id || other.ReplyToId == comment.Id);
        return Reader.Role == Role.Owner || lost.All(other => other.AuthorId == Reader.UserId);
    }

    /// <summary>A comment's text, cut at its mentions of people who are still members.</summary>
    public List<TextRun> RunsOf(Comment comment)
    {
        var names = comment.Mentions.Select(MemberNames.GetValueOrDefault).OfType<string>();
        return Mentions.Split(comment.Text, names);
    }
}
