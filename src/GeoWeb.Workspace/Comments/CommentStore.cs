using GeoWeb.Core;
using GeoWeb.Workspace.Accounts;
using GeoWeb.Workspace.Databases;
using GeoWeb.Workspace.Projects;
using Microsoft.EntityFrameworkCore;

namespace GeoWeb.Workspace.Comments;

/// <summary>
/// Reads and writes the comments on results and surveys. Any member may comment, reply and resolve. The holder of a
/// share link may read those of its result, if its maker allowed that.
/// </summary>
internal sealed class CommentStore(IDbContextFactory<WorkspaceDb> databases, Access access)
{
    /// <summary>An open page loads all of a subject's comments, again and again.</summary>
    public const int MostOnOneSubject = 1000;

    public async Task<Discussion> ReadAsync(CommentSubject subject)
    {
        var reader = await access.ViewCommentsAsync(subject);
        await using var db = await databases.CreateDbContextAsync();
        var comments = await On(db, subject).AsNoTracking().OrderBy(comment => comment.CreatedAt).ToListAsync();

        var projectId = reader?.ProjectId ?? comments.FirstOrDefault()?.ProjectId;
        var readUntil = reader is null ? DateTime.MaxValue : await ReadUntilAsync(db, reader, subject);
        return new Discussion(comments, reader, await MemberNamesAsync(db, projectId), readUntil);
    }

    public async Task<Comment> AddAsync(CommentSubject subject, NewComment sent)
    {
        var author = await access.RequireForSubjectAsync(subject);
        sent = sent.Checked();

        await using var db = await databases.CreateDbContextAsync();
        await using var transaction = await db.BeginAloneAsync();
        if (await On(db, subject).CountAsync() >= MostOnOneSubject)
        {
            throw new BadInputException(
                $"A result or a survey may have {MostOnOneSubject:N0} comments. Delete some that are resolved."
            );
        }

        var comment = new Comment
        {
            ProjectId = author.ProjectId,
            JobId = subject.IsSurvey ? null : subject.Id,
            SurveyId = subject.IsSurvey ? subject.Id : null,
            ReplyToId = sent.ReplyTo is { } answered ? await FirstOfThreadAsync(db, subject, answered) : null,
            AuthorId = author.UserId,
            Author = author.User.Name,
            Text = sent.Text!,
            Mentions = MentionedIn(sent.Text!, await MemberNamesAsync(db, author.ProjectId)),
            View = sent.View!,
            PinX = sent.Pin?[0],
            PinY = sent.Pin?[1],
        };
        db.Comments.Add(comment);
        await db.SaveChangesAsync();
        await transaction.CommitAsync();
        return comment;
    }

    /// <summary>Resolves the thread that a comment is in, or opens it again.</summary>
    public async Task SetResolvedAsync(Guid id, bool isResolved)
    {
        await using var db = await databases.CreateDbContextAsync();
        var (comment, member) = await RequireAsync(db, id);
        var firstId = comment.ReplyToId ?? comment.Id;
        DateTime? resolvedAt = isResolved ? DateTime.UtcNow : null;
        var resolvedBy = isResolved ? member.User.Name : null;
        await db
            .Comments.Where(first => first.Id == firstId)
            .ExecuteUpdateAsync(set =>
                set.SetProperty(first => first.ResolvedAt, resolvedAt)
                    .SetProperty(first => first.ResolvedBy, resolvedBy)
            );
    }

    /// <summary>Deletes a comment and its replies for good. See <see cref="Discussion.CanDelete"/>.</summary>
    public async Task DeleteAsync(Guid id)
    {
        await using var db = await databases.CreateDbContextAsync();
        var (comment, _) = await RequireAsync(db, id);
        var discussion = await ReadAsync(CommentSubject.Of(comment));
        if (!discussion.CanDelete(comment))
            throw RefusedException.Forbidden("Only the project's owners can delete what someone else wrote.");

        await db.Comments.Where(found => found.Id == id).ExecuteDeleteAsync();
    }

    private static IQueryable<Comment> On(WorkspaceDb db, CommentSubject subject) =>
        subject.IsSurvey
            ? db.Comments.Where(comment => comment.SurveyId == subject.Id)
            : db.Comments.Where(comment => comment.JobId == subject.Id);

    private static Task<Dictionary<Guid, string>> MemberNamesAsync(WorkspaceDb db, Guid? projectId) =>
        db
            .Members.Where(member => member.ProjectId == projectId)
            .Select(member => new { member.UserId, member.User.Name })
            .ToDictionaryAsync(member => member.UserId, member => member.Name);

    /// <summary>Members who share a name are all mentioned by it.</summary>
    private static List<Guid> MentionedIn(string text, Dictionary<Guid, string> memberNames)
    {
        var runs = Mentions.Split(text, memberNames.Values);
        var named = runs.Select(run => run.Name).OfType<string>().ToHashSet(StringComparer.OrdinalIgnoreCase);
        return [.. memberNames.Where(member => named.Contains(member.Value)).Select(member => member.Key)];
    }

    private static async Task<Guid?> FirstOfThreadAsync(WorkspaceDb db, CommentSubject subject, Guid commentId)
    {
        var answered = await On(db, subject).AsNoTracking().SingleOrDefaultAsync(comment => comment.Id == commentId)
            ?? throw new BadInputException("The comment that this replies to is not here. It may have been deleted.");
        return answered.ReplyToId ?? answered.Id;
    }

    private static async Task<DateTime> ReadUntilAsync(WorkspaceDb db, Member reader, CommentSubject subject)
    {
        var look = await db.LastLooks.FindAsync(reader.ProjectId, reader.UserId, subject.Id);
        return look?.CommentsReadAt is { } readAt && readAt > reader.CaughtUpAt ? readAt : reader.CaughtUpAt;
    }

    /// <summary>A comment, and the caller's membership of its project. Its subject must be outside the bin.</summary>
    private async Task<(Comment Comment, Member Member)> RequireAsync(WorkspaceDb db, Guid id)
    {
        var comment = await db.Comments.AsNoTracking().SingleOrDefaultAsync(found => found.Id == id);

        // A comment that does not exist has no project, and so is refused just as someone else's is.
        await access.RequireAsync(comment?.ProjectId, Role.Viewer, what: "comment");
        return (comment!, await access.RequireForSubjectAsync(CommentSubject.Of(comment!)));
    }
}
