using GeoWeb.Core;
using GeoWeb.Workspace.Accounts;
using GeoWeb.Workspace.Databases;
using GeoWeb.Workspace.Projects;
using Microsoft.EntityFrameworkCore;

namespace GeoWeb.Workspace.Jobs;

/// <summary>A change to what people say of a run. Whatever is null stays as it is.</summary>
internal sealed record RunChange(string? Name = null, string? Description = null, bool? IsPinned = null);

/// <summary>
/// Renames, describes and pins runs. Later recipes name a run, and are never rewritten, so a renamed run still answers
/// to its former names. For the same reason it cannot take a name that another run has or had.
/// </summary>
internal sealed class RunDetails(IDbContextFactory<WorkspaceDb> databases, Access access)
{
    public const int LongestDescription = 2000;

    public async Task ChangeAsync(Guid id, RunChange change)
    {
        await access.RequireForJobAsync(id, Role.Editor);
        await using var db = await databases.CreateDbContextAsync();
        await using var transaction = await db.BeginAloneAsync();
        var run = await db.Jobs.SingleOrDefaultAsync(job => job.Id == id) ?? throw RefusedException.NotFound("run");

        if (change.Name is not null)
            await RenameAsync(db, run, Names.Check(change.Name, "run"));
        if (change.Description is not null)
            run.Description = CheckDescription(change.Description);
        run.IsPinned = change.IsPinned ?? run.IsPinned;

        await db.SaveChangesAsync();
        await transaction.CommitAsync();
    }

    private static async Task RenameAsync(WorkspaceDb db, Job run, string name)
    {
        if (name == run.Name)
            return;

        var holder = await db
            .Jobs.Where(job => job.ProjectId == run.ProjectId && job.Id != run.Id && !job.IsPreview)
            .Where(job => job.Name == name || job.FormerNames.Contains(name))
            .FirstOrDefaultAsync();
        if (holder is not null && !run.FormerNames.Contains(name))
        {
            var which = holder.DeletedAt is null ? "Another run" : "A run in the bin";
            var reason = holder.Name == name ? $"{which} is called {name}" : $"{holder.Name} was called {name} before";
            throw new BadInputException($"{reason}, and recipes know runs by their names. Choose another.");
        }

        run.FormerNames = [.. run.FormerNames.Append(run.Name).Where(former => former != name)];
        run.Name = name;
    }

    private static string CheckDescription(string text)
    {
        if (text.Length > LongestDescription)
            throw new BadInputException(
                $"A description may have {LongestDescription:N0} characters, and this has {text.Length:N0}."
            );
        if (text.Any(letter => char.IsControl(letter) && letter is not ('\n' or '\r' or '\t')))
            throw new BadInputException("A description may not contain control characters.");
        return text.Trim();
    }
}
