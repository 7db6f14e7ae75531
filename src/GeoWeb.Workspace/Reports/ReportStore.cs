using GeoWeb.Core;
using GeoWeb.Workspace.Accounts;
using GeoWeb.Workspace.Databases;
using GeoWeb.Workspace.Projects;
using Microsoft.EntityFrameworkCore;

namespace GeoWeb.Workspace.Reports;

/// <summary>The part of a result's report that people wrote.</summary>
/// <param name="Figures">In the order in which they are shown.</param>
internal sealed record WrittenReport(string Conclusions, IReadOnlyList<SavedView> Figures);

/// <summary>
/// Keeps the conclusions of a result's report, and the views that were saved as its figures. Editors write them, and
/// whoever may see the result reads them. A text is replaced only by someone who has seen it as it stands, so that two
/// writers do not silently undo each other.
/// </summary>
internal sealed class ReportStore(IDbContextFactory<WorkspaceDb> databases, Access access)
{
    /// <summary>The browser draws them all at once.</summary>
    public const int MostFigures = 40;

    public async Task<WrittenReport> ReadAsync(Guid jobId)
    {
        await access.ViewResultAsync(jobId);
        await using var db = await databases.CreateDbContextAsync();
        var conclusions = await db.Jobs.Where(job => job.Id == jobId).Select(job => job.Conclusions).SingleAsync();
        return new WrittenReport(conclusions, await FiguresOf(db, jobId).AsNoTracking().ToListAsync());
    }

    /// <summary>Adds a figure after the others, with no caption yet, and returns its number.</summary>
    /// <param name="view">The query string of the viewer's address.</param>
    public async Task<int> AddFigureAsync(Guid jobId, string view)
    {
        await access.RequireForJobAsync(jobId, Role.Editor);
        var figure = new SavedView
        {
            JobId = jobId,
            View = Prose.CheckView(view),
            Caption = "",
        };

        await using var db = await databases.CreateDbContextAsync();
        await using var transaction = await db.BeginAloneAsync();
        var positions = await FiguresOf(db, jobId).Select(other => other.Position).ToListAsync();
        if (positions.Count >= MostFigures)
            throw new BadInputException($"A report may have {MostFigures} saved views. Remove one on the Report tab.");

        figure.Position = positions.LastOrDefault() + 1;
        db.SavedViews.Add(figure);
        await db.SaveChangesAsync();
        await transaction.CommitAsync();
        return positions.Count + 1;
    }

    /// <summary>Returns the text as it is stored.</summary>
    /// <param name="former">The stored text that the writer started from.</param>
    public async Task<string> SetConclusionsAsync(Guid jobId, string former, string text)
    {
        await access.RequireForJobAsync(jobId, Role.Editor);
        var conclusions = Prose.Check(text, "The conclusions");
        await using var db = await databases.CreateDbContextAsync();
        var changed = await db
            .Jobs.Where(job => job.Id == jobId && job.Conclusions == former)
            .ExecuteUpdateAsync(set => set.SetProperty(job => job.Conclusions, conclusions));
        return changed > 0 ? conclusions : throw ChangedMeanwhile();
    }

    /// <summary>As <see cref="SetConclusionsAsync"/>, for a figure's caption.</summary>
    public async Task<string> SetCaptionAsync(Guid jobId, Guid figureId, string former, string text)
    {
        await access.RequireForJobAsync(jobId, Role.Editor);
        var caption = Prose.Check(text, "A caption");
        await using var db = await databases.CreateDbContextAsync();
        var changed = await db
            .SavedViews.Where(figure => figure.JobId == jobId && figure.Id == figureId && figure.Caption == former)
            .ExecuteUpdateAsync(set => set.SetProperty(figure => figure.Caption, caption));
        return changed > 0 ? caption : throw ChangedMeanwhile();
    }

    /// <summary>Swaps a figure with its neighbour, if it has one on that side.</summary>
    /// <param name="step">-1 for the one before it, or 1 for the one after.</param>
    public async Task MoveFigureAsync(Guid jobId, Guid figureId, int step)
    {
        await access.RequireForJobAsync(jobId, Role.Editor);
        await using var db = await databases.CreateDbContextAsync();
        await using var transaction = await db.BeginAloneAsync();
        var figures = await FiguresOf(db, jobId).ToListAsync();
        var moved = figures.Find(figure => figure.Id == figureId) ?? throw RefusedException.NotFound("figure");
        if (figures.ElementAtOrDefault(figures.IndexOf(moved) + step) is not { } neighbour)
            return;

        (moved.Position, neighbour.Position) = (neighbour.Position, moved.Position);
        await db.SaveChangesAsync();
        await transaction.CommitAsync();
    }

    public async Task RemoveFigureAsync(Guid jobId, Guid figureId)
    {
        await access.RequireForJobAsync(jobId, Role.Editor);
        await using var db = await databases.CreateDbContextAsync();
        await db.SavedViews.Where(figure => figure.JobId == jobId && figure.Id == figureId).ExecuteDeleteAsync();
    }

    private static IQueryable<SavedView> FiguresOf(WorkspaceDb db, Guid jobId) =>
        db.SavedViews.Where(figure => figure.JobId == jobId).OrderBy(figure => figure.Position);

    private static BadInputException ChangedMeanwhile() =>
        new("Someone else has changed this since you opened it. Copy your text, and reload the page to see theirs.");
}
