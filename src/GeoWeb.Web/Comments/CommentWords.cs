using GeoWeb.Workspace;
using GeoWeb.Workspace.Comments;
using Microsoft.AspNetCore.WebUtilities;

namespace GeoWeb.Web.Comments;

/// <summary>The short phrases that stand around comments.</summary>
internal static class CommentWords
{
    /// <summary>
    /// What a comment's view shows, or null if it does not say. wwwroot-assets/comments/places.js puts the title of the
    /// chart or the picture in the view.
    /// </summary>
    public static string? Title(string view)
    {
        var values = QueryHelpers.ParseQuery(view);
        string? Value(string key) => values.TryGetValue(key, out var value) ? $"{value}" : null;
        return Value("chart") ?? Value("picture") ?? Value("tab");
    }

    public static string Heading(CommentThread thread) =>
        Title(thread.First.View) ?? (thread.First.View.Length > 0 ? "Show its view" : "In general");

    public static string Headline(NewsItem item) =>
        item switch
        {
            { Kind: NewsKind.Mention } => $"{item.By} mentioned you on {item.Title}",
            { Kind: NewsKind.Result } => $"{item.Title} has finished",
            { Comment.ReplyToId: null } => $"{item.By} commented on {item.Title}",
            _ => $"{item.By} replied on {item.Title}",
        };

    /// <summary>Such as "1 mention, 2 comments and 1 result".</summary>
    public static string Summary(IEnumerable<NewsItem> items)
    {
        var counts = items
            .CountBy(item => item.Kind)
            .Select(kind => QuantityText.Count(kind.Value, $"{kind.Key}".ToLowerInvariant()))
            .ToList();
        return counts.Count < 2 ? string.Concat(counts) : $"{string.Join(", ", counts[..^1])} and {counts[^1]}";
    }

    public static string Replies(CommentThread thread) =>
        (thread.Comments.Count - 1) switch
        {
            0 => "No replies",
            1 => "1 reply",
            var count => $"{count:N0} replies",
        };
}
