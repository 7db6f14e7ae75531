using GeoWeb.Workspace.Accounts;
using GeoWeb.Workspace.Databases;
using GeoWeb.Workspace.Jobs;
using GeoWeb.Workspace.Projects;
using Microsoft.EntityFrameworkCore;

namespace GeoWeb.Workspace.Comments;

public enum NewsKind
{
    Mention,
    Comment,
    Result,
}

/// <summary>Something that a member has not seen yet.</summary>
/// <param name="Title">The name of the result or the survey.</param>
/// <param name="By">Who wrote the comment, or started the run.</param>
/// <param name="Comment">Null for a result.</param>
public sealed record NewsItem(
    NewsKind Kind,
    CommentSubject Subject,
    string Title,
    string By,
    DateTime At,
    Comment? Comment = null
)
{
    /// <summary>The address that opens it, relative to the server's root.</summary>
    public string Path => Comment?.Path ?? Subject.Path;
}

/// <summary>
/// What is new to the caller in a project. A result is new until they open it, and someone else's comment until they
/// open the comments of its result or survey. Nothing from before they joined is new, and nothing in the bin.
/// </summary>
internal sealed class News(IDbContextFactory<WorkspaceDb> databases, Access access)
{
    /// <summary>Mentions come first, then other comments, and then results, each with the newest first.</summary>
    public async Task<List<NewsItem>> ListAsync(Guid projectId)
    {
        var member = await access.RequireAsync(projectId, Role.Viewer);
        await using var db = await databases.CreateDbContextAsync();
        var items = await NewCommentsAsync(db, member);
        items.AddRange(await NewResultsAsync(db, member));
        return [.. items.OrderBy(item => item.Kind).ThenByDescending(item => item.At)];
    }

    /// <summary>A project's threads, each with its result or survey. The one written in last comes first.</summary>
    public async Task<List<CommentThread>> ListThreadsAsync(Guid projectId)
    {
        await access.RequireAsync(projectId, Role.Viewer);
        await using var db = await databases.CreateDbContextAsync();
        var comments = await OutsideBin(db, projectId).OrderBy(comment => comment.CreatedAt).ToListAsync();
        var threads = comments.GroupBy(CommentSubject.Of).SelectMany(group => Discussion.ThreadsOf([.. group]));
        return [.. threads.OrderByDescending(thread => thread.Comments[^1].CreatedAt)];
    }

    /// <summary>Records that the caller has a finished result in front of them.</summary>
    public Task MarkOpenedAsync(CommentSubject subject) =>
        ChangeLookAsync(subject, look => look.OpenedAt = DateTime.UtcNow);

    /// <param name="until">The time of the latest comment that the caller was shown. A later one stays new.</param>
    public Task MarkReadAsync(CommentSubject subject, DateTime until) =>
        ChangeLookAsync(subject, look =>
            look.CommentsReadAt = look.CommentsReadAt > until ? look.CommentsReadAt : until
        );

    public async Task MarkAllSeenAsync(Guid projectId)
    {
        var caller = await access.RequireAsync(projectId, Role.Viewer);
        await using var db = await databases.CreateDbContextAsync();
        var now = DateTime.UtcNow;
        await db
            .Members.Where(member => member.ProjectId == projectId && member.UserId == caller.UserId)
            .ExecuteUpdateAsync(set => set.SetProperty(member => member.CaughtUpAt, now));
    }

    private static IQueryable<Comment> OutsideBin(WorkspaceDb db, Guid projectId) =>
        db
            .Comments.AsNoTracking()
            .Include(comment => comment.Job)
            .Include(comment => comment.Survey)
            .Where(comment => comment.ProjectId == projectId)
            .Where(comment => comment.Job!.DeletedAt == null && comment.Survey!.RemovedAt == null);

    private static IQueryable<LastLook> LooksOf(WorkspaceDb db, Member member) =>
        db.LastLooks.Where(look => look.ProjectId == member.ProjectId && look.UserId == member.UserId);

    private static async Task<List<NewsItem>> NewCommentsAsync(WorkspaceDb db, Member member)
    {
        var looks = LooksOf(db, member);
        var unread = await OutsideBin(db, member.ProjectId)
            .Where(comment => comment.CreatedAt > member.CaughtUpAt && comment.AuthorId != member.UserId)
            .Where(comment =>
                !looks.Any(look =>
                    look.SubjectId == (comment.JobId ?? comment.SurveyId) && look.CommentsReadAt >= comment.CreatedAt
                )
            )
            .ToListAsync();
        return unread.ConvertAll(comment =>
        {
            var kind = comment.Mentions.Contains(member.UserId) ? NewsKind.Mention : NewsKind.Comment;
            var subject = CommentSubject.Of(comment);
            return new NewsItem(kind, subject, comment.SubjectName!, comment.Author, comment.CreatedAt, comment);
        });
    }

    private static async Task<IEnumerable<NewsItem>> NewResultsAsync(WorkspaceDb db, Member member)
    {
        var looks = LooksOf(db, member);
        var unopened = await db
            .Jobs.Where(job => job.ProjectId == member.ProjectId && job.State == JobState.Succeeded)
            .Where(job => !job.IsPreview && job.DeletedAt == null && job.FinishedAt > member.CaughtUpAt)
            .Where(job => !looks.Any(look => look.SubjectId == job.Id && look.OpenedAt > member.CaughtUpAt))
            .Select(job => new
            {
                job.Id,
                job.Name,
                job.SubmittedBy,
                job.FinishedAt,
            })
            .ToListAsync();
        return unopened.Select(job => new NewsItem(
            NewsKind.Result,
            CommentSubject.Result(job.Id),
            job.Name,
            job.SubmittedBy,
            job.FinishedAt!.Value
        ));
    }

    /// <summary>The transaction keeps two tabs from each adding the row.</summary>
    private async Task ChangeLookAsync(CommentSubject subject, Action<LastLook> change)
    {
        var member = await access.RequireForSubjectAsync(subject);
        await using var db = await databases.CreateDbContextAsync();
        await using var transaction = await db.BeginAloneAsync();
        var look = await db.LastLooks.FindAsync(member.ProjectId, member.UserId, subject.Id);
        if (look is null)
        {
            look = new LastLook
            {
                ProjectId = member.ProjectId,
                UserId = member.UserId,
                SubjectId = subject.Id,
            };
            db.LastLooks.Add(look);
        }

        change(look);
        await db.SaveChangesAsync();
        await transaction.CommitAsync();
    }
}
