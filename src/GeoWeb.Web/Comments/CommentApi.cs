using GeoWeb.Workspace.Comments;

namespace GeoWeb.Web.Comments;

/// <summary>The routes of comments and of what is new. The stores check the caller's rights.</summary>
internal static class CommentApi
{
    private const string Tag = "Comments";

    public static void MapComments(this RouteGroupBuilder api)
    {
        var routes = api.MapGroup("").WithTags(Tag);
        routes
            .MapPost("/jobs/{id:guid}/comments", (Guid id, NewComment body, CommentStore store) =>
                AddAsync(CommentSubject.Result(id), body, store)
            )
            .WithSummary("Comments on a result, or replies to a comment");
        routes
            .MapGet("/surveys/{id:guid}/comments", (Guid id, CommentStore store) =>
                ListAsync(CommentSubject.Survey(id), store)
            )
            .WithSummary("Lists the comments on a seismic upload, the oldest first");
        routes
            .MapPost("/surveys/{id:guid}/comments", (Guid id, NewComment body, CommentStore store) =>
                AddAsync(CommentSubject.Survey(id), body, store)
            )
            .WithSummary("Comments on a seismic upload, or replies to a comment");
        routes
            .MapPost("/comments/{id:guid}/resolve", (Guid id, CommentStore store) => store.SetResolvedAsync(id, true))
            .WithSummary("Resolves a comment's thread");
        routes
            .MapPost("/comments/{id:guid}/reopen", (Guid id, CommentStore store) => store.SetResolvedAsync(id, false))
            .WithSummary("Opens a resolved thread again");
        routes
            .MapDelete("/comments/{id:guid}", (Guid id, CommentStore store) => store.DeleteAsync(id))
            .WithSummary("Deletes a comment and its replies");
        routes
            .MapGet("/projects/{id:guid}/news", ListNewsAsync)
            .WithSummary("Lists the mentions, comments and results that you have not seen");
    }

    /// <summary>The one route that a share link may have too.</summary>
    public static void MapResultComments(this RouteGroupBuilder routes) =>
        routes
            .MapGet("/jobs/{id:guid}/comments", (Guid id, CommentStore store) =>
                ListAsync(CommentSubject.Result(id), store)
            )
            .WithTags(Tag)
            .WithSummary("Lists the comments on a result, the oldest first");

    private static async Task<CommentInfo> AddAsync(CommentSubject subject, NewComment body, CommentStore store)
    {
        var comment = await store.AddAsync(subject, body);
        return CommentInfo.Of(comment, await store.ReadAsync(subject));
    }

    private static async Task<IEnumerable<CommentInfo>> ListAsync(CommentSubject subject, CommentStore store)
    {
        var discussion = await store.ReadAsync(subject);
        return discussion.Comments.Select(comment => CommentInfo.Of(comment, discussion));
    }

    private static async Task<IEnumerable<NewsInfo>> ListNewsAsync(Guid id, News news)
    {
        var items = await news.ListAsync(id);
        return items.Select(item => new NewsInfo(
            item.Kind,
            item.Title,
            item.By,
            item.At,
            item.Comment?.Text,
            item.Path
        ));
    }

    /// <summary>A comment as the API gives it. It has only people's names, since a link may show it.</summary>
    /// <param name="ReplyTo">The first comment of its thread, or null if it is that one.</param>
    internal sealed record CommentInfo(
        Guid Id,
        string Text,
        string Author,
        DateTime CreatedAt,
        Guid? ReplyTo,
        IEnumerable<string> Mentions,
        string View,
        double[]? Pin,
        DateTime? ResolvedAt,
        string? ResolvedBy
    )
    {
        public static CommentInfo Of(Comment comment, Discussion discussion)
        {
            var mentioned = discussion.RunsOf(comment).Select(run => run.Name).OfType<string>().Distinct();
            return new CommentInfo(
                comment.Id,
                comment.Text,
                comment.Author,
                comment.CreatedAt,
                comment.ReplyToId,
                mentioned,
                comment.View,
                comment.Pin,
                comment.ResolvedAt,
                comment.ResolvedBy
            );
        }
    }

    /// <param name="Title">The name of the result or the survey.</param>
    /// <param name="Path">The address of the page that shows it, relative to the server's root.</param>
    internal sealed record NewsInfo(NewsKind Kind, string Title, string By, DateTime At, string? Text, string Path);
}
