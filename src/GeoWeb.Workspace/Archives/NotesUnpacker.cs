using GeoWeb.Workflows.Loading;
using GeoWeb.Workspace.Comments;
using GeoWeb.Workspace.Jobs;
using GeoWeb.Workspace.Projects;
using GeoWeb.Workspace.Reports;

namespace GeoWeb.Workspace.Archives;

/// <summary>
/// Adds an archive's notes to the project that was unpacked from it, with the checks that they would meet if they were
/// typed. Files and runs get new ids in an import, so the views that name their volumes are rewritten.
/// </summary>
internal sealed class NotesUnpacker(ArchivedNotes notes, Project project)
{
    private readonly List<(string Former, string Present)> ids = [];

    public void Unpack()
    {
        if (notes.Files.Count != project.Files.Count || notes.Runs.Count != project.Jobs.Count)
            throw ArchiveUnpacker.Damaged($"{ArchivedNotes.EntryName} does not match its table of contents");
        Require.NoNulls([.. notes.Files, .. notes.Runs], ArchivedNotes.EntryName);

        var files = notes.Files.Zip(project.Files).ToList();
        var runs = notes.Runs.Zip(project.Jobs).ToList();
        ids.AddRange(files.Select(pair => ($"{pair.First.Id}", $"{pair.Second.Id}")));
        ids.AddRange(runs.Select(pair => ($"{pair.First.Id}", $"{pair.Second.Id}")));

        foreach (var (archived, file) in files)
            AddThreads(archived.Threads, CommentSubject.Survey(file.Id));
        foreach (var (archived, job) in runs)
        {
            Describe(job, archived);
            AddThreads(archived.Threads, CommentSubject.Result(job.Id));
        }
    }

    private void Describe(Job job, RunNotes archived)
    {
        Require.NoNulls([.. archived.Figures], ArchivedNotes.EntryName);
        if (archived.Figures.Count > ReportStore.MostFigures)
            throw ArchiveUnpacker.Damaged($"a report has more than {ReportStore.MostFigures} saved views");

        job.FormerNames = [.. archived.FormerNames.Select(name => Names.Check(name, "run"))];
        job.Description = Prose.Check(archived.Description, "A description");
        job.IsPinned = archived.IsPinned;
        job.Conclusions = Prose.Check(archived.Conclusions, "The conclusions");
        foreach (var (position, figure) in archived.Figures.Index())
        {
            var view = WithPresentIds(Prose.CheckView(figure.View));
            var caption = Prose.Check(figure.Caption, "A caption");
            job.SavedViews.Add(
                new SavedView
                {
                    View = view,
                    Caption = caption,
                    Position = position,
                }
            );
        }
    }

    private void AddThreads(IReadOnlyList<ArchivedThread> threads, CommentSubject subject)
    {
        Require.NoNulls([.. threads], ArchivedNotes.EntryName);
        if (threads.Sum(thread => thread.Comments.Count) > CommentStore.MostOnOneSubject)
            throw ArchiveUnpacker.Damaged($"a result or survey has over {CommentStore.MostOnOneSubject:N0} comments");

        foreach (var thread in threads)
        {
            Require.NoNulls([.. thread.Comments], ArchivedNotes.EntryName);
            if (thread.Comments is not [var opening, ..])
                throw ArchiveUnpacker.Damaged("a thread has no comments");

            var first = Add(opening, subject, new NewComment(opening.Text, thread.View, thread.Pin));
            first.ResolvedAt = thread.ResolvedAt?.ToUniversalTime();
            first.ResolvedBy = thread.ResolvedAt is null ? null : Names.Check(thread.ResolvedBy, "person");
            foreach (var reply in thread.Comments.Skip(1))
                Add(reply, subject, new NewComment(reply.Text, ReplyTo: first.Id));
        }
    }

    private Comment Add(ArchivedComment archived, CommentSubject subject, NewComment content)
    {
        content = content.Checked();
        var comment = new Comment
        {
            JobId = subject.IsSurvey ? null : subject.Id,
            SurveyId = subject.IsSurvey ? subject.Id : null,
            ReplyToId = content.ReplyTo,
            Author = Names.Check(archived.Author, "person"),
            Text = content.Text!,
            View = WithPresentIds(content.View!),
            PinX = content.Pin?[0],
            PinY = content.Pin?[1],
            CreatedAt = archived.CreatedAt.ToUniversalTime(),
        };
        project.Comments.Add(comment);
        return comment;
    }

    private string WithPresentIds(string view)
    {
        foreach (var (former, present) in ids)
            view = view.Replace(former, present, StringComparison.Ordinal);
        return view;
    }
}
