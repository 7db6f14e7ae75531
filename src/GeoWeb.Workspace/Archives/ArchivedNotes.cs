using GeoWeb.Workspace.Comments;
using GeoWeb.Workspace.Jobs;
using GeoWeb.Workspace.Projects;

namespace GeoWeb.Workspace.Archives;

/// <summary>
/// What people wrote about a project's files and results: comments, descriptions and reports. It is an entry of its
/// own, so an archive without it opens here, and one with it opens in a version that knows nothing of it. Accounts do
/// not travel, so an author is a name, and a mention is plain text.
/// </summary>
/// <param name="Files">One for each of the manifest's files, in its order.</param>
/// <param name="Runs">One for each of its runs.</param>
internal sealed record ArchivedNotes(IReadOnlyList<FileNotes> Files, IReadOnlyList<RunNotes> Runs)
{
    public const string EntryName = "notes.json";

    /// <param name="runs">With their saved views loaded.</param>
    /// <param name="comments">The project's, the oldest first.</param>
    public static ArchivedNotes Of(List<DataFile> files, List<Job> runs, List<Comment> comments)
    {
        var bySubject = comments.ToLookup(comment => CommentSubject.Of(comment).Id);
        List<ArchivedThread> ThreadsOn(Guid id) => [.. Discussion.ThreadsOf([.. bySubject[id]]).Select(Archived)];

        // A file that is there only because a result was made from it has no page to show comments on.
        var fileNotes = files.ConvertAll(file => new FileNotes(
            file.Id,
            file.RemovedAt is null ? ThreadsOn(file.Id) : []
        ));
        return new ArchivedNotes(fileNotes, runs.ConvertAll(run => Archived(run, ThreadsOn(run.Id))));
    }

    private static RunNotes Archived(Job run, List<ArchivedThread> threads)
    {
        var views = run.SavedViews.OrderBy(figure => figure.Position);
        List<ArchivedFigure> figures = [.. views.Select(figure => new ArchivedFigure(figure.View, figure.Caption))];
        return new RunNotes(run.Id, run.FormerNames, run.Description, run.IsPinned, run.Conclusions, figures, threads);
    }

    private static ArchivedThread Archived(CommentThread thread)
    {
        var first = thread.First;
        var comments = thread.Comments.Select(each => new ArchivedComment(each.Author, each.Text, each.CreatedAt));
        return new ArchivedThread([.. comments], first.View, first.Pin, first.ResolvedAt, first.ResolvedBy);
    }
}

/// <summary>The comments on an upload.</summary>
/// <param name="Id">The id that it had, by which a view may name its volume.</param>
internal sealed record FileNotes(Guid Id, IReadOnlyList<ArchivedThread> Threads);

/// <summary>What was written about a result. See <see cref="Job"/>.</summary>
/// <param name="Id">The id that it had, by which a view may name its volumes.</param>
internal sealed record RunNotes(
    Guid Id,
    IReadOnlyList<string> FormerNames,
    string Description,
    bool IsPinned,
    string Conclusions,
    IReadOnlyList<ArchivedFigure> Figures,
    IReadOnlyList<ArchivedThread> Threads
);

/// <summary>A saved view in a report.</summary>
internal sealed record ArchivedFigure(string View, string Caption);

/// <summary>A first comment and its replies. See <see cref="Comment"/>.</summary>
internal sealed record ArchivedThread(
    IReadOnlyList<ArchivedComment> Comments,
    string View,
    double[]? Pin = null,
    DateTime? ResolvedAt = null,
    string? ResolvedBy = null
);

internal sealed record ArchivedComment(string Author, string Text, DateTime CreatedAt);
