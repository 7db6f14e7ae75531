using GeoWeb.Core;
using GeoWeb.Workspace.Accounts;
using GeoWeb.Workspace.Databases;
using GeoWeb.Workspace.Jobs;
using GeoWeb.Workspace.Storage;
using Microsoft.EntityFrameworkCore;

namespace GeoWeb.Workspace.Projects;

/// <summary>A run or a file in a project's bin.</summary>
internal sealed record BinItem(Guid Id, string Name, bool IsRun, DateTime DeletedAt);

/// <summary>
/// Deleting and restoring files, runs and projects. What is deleted goes to a bin, and <see cref="Housekeeping"/>
/// removes what has lain there too long.
/// </summary>
internal sealed class RecycleBin(
    IDbContextFactory<WorkspaceDb> databases,
    Access access,
    ProjectStore projects,
    Housekeeping housekeeping
)
{
    /// <summary>A well whose logs are in the file goes with it.</summary>
    public Task DeleteFileAsync(Guid projectId, string name) =>
        projects.ChangeAsync(projectId, Role.Editor, project => DeleteFile(project, name));

    /// <summary>It is stopped if it is unfinished.</summary>
    public async Task DeleteJobAsync(Guid id)
    {
        await access.RequireForJobAsync(id, Role.Editor);
        await using var db = await databases.CreateDbContextAsync();
        if (await RunSources.FindReaderOfAsync(db, id) is { } reader)
            throw new BadInputException(
                $"{reader.Name} was made from one of its files, and needs it. Delete that run first."
            );

        var run = db.Jobs.Where(job => job.Id == id);
        await JobStore.CancelAsync(run);
        await run.ExecuteUpdateAsync(set => set.SetProperty(job => job.DeletedAt, DateTime.UtcNow));
    }

    /// <summary>Its unfinished runs are stopped.</summary>
    public Task DeleteProjectAsync(Guid id) => projects.ChangeAsync(id, Role.Owner, (db, project) =>
        {
            project.DeletedAt = DateTime.UtcNow;
            return JobStore.CancelAsync(db.Jobs.Where(job => job.ProjectId == id));
        });

    /// <summary>The latest to be deleted comes first.</summary>
    public async Task<List<BinItem>> ListAsync(Guid projectId)
    {
        await access.RequireAsync(projectId, Role.Editor);
        await using var db = await databases.CreateDbContextAsync();
        var files = await FilesInBin(db, projectId)
            .Select(file => new BinItem(file.Id, file.Name, false, file.RemovedAt!.Value))
            .ToListAsync();
        var runs = await RunsInBin(db, projectId)
            .Select(job => new BinItem(job.Id, job.Name, true, job.DeletedAt!.Value))
            .ToListAsync();
        return [.. files.Concat(runs).OrderByDescending(item => item.DeletedAt)];
    }

    /// <summary>Brings back a run with those whose files it read, or a file with any well that went with it.</summary>
    public Task RestoreAsync(Guid projectId, Guid itemId) =>
        projects.ChangeAsync(projectId, Role.Editor, async (db, project) =>
        {
            var run = await db
                .Jobs.AsNoTracking()
                .SingleOrDefaultAsync(job => job.Id == itemId && job.ProjectId == projectId);
            if (run is not null)
                await RestoreRunAsync(db, run);
            else
                await RestoreFileAsync(db, project, itemId);
        });

    /// <summary>A file that a run has read leaves the bin, but its bytes stay for as long as that run does.</summary>
    public async Task EmptyAsync(Guid projectId)
    {
        await projects.ChangeAsync(projectId, Role.Owner, async (db, _) =>
        {
            await RunsInBin(db, projectId).ExecuteDeleteAsync();
            await FilesInBin(db, projectId).ExecuteUpdateAsync(set => set.SetProperty(file => file.IsPurged, true));
        });
        await housekeeping.SweepAsync();
    }

    /// <summary>Restores a deleted project, or deletes it for good.</summary>
    public async Task SettleProjectAsync(Guid id, bool restore)
    {
        await access.RequireAsync(id, Role.Owner, inBin: true);
        await using var db = await databases.CreateDbContextAsync();
        var deleted = db.Projects.Where(project => project.Id == id);
        if (restore)
            await deleted.ExecuteUpdateAsync(set => set.SetProperty(project => project.DeletedAt, (DateTime?)null));
        else
            await deleted.ExecuteDeleteAsync();
        await housekeeping.SweepAsync();
    }

    private static IQueryable<DataFile> FilesInBin(WorkspaceDb db, Guid projectId) =>
        db.Files.Where(file => file.ProjectId == projectId && file.RemovedAt != null && !file.IsPurged);

    private static IQueryable<Job> RunsInBin(WorkspaceDb db, Guid projectId) =>
        db.Jobs.Where(job => job.ProjectId == projectId && job.DeletedAt != null);

    private static void DeleteFile(Project project, string name)
    {
        var file = project.RequireFile(name);
        var filledWell = project.Wells.Find(well => (well.Entry.Edits ?? []).Any(edit => edit.File == name));
        if (filledWell is not null)
            throw new BadInputException(
                $"It fills the gaps in {filledWell.Entry.Name}. Undo that edit first, under View logs."
            );

        file.RemovedAt = DateTime.UtcNow;
        foreach (var well in WellMatcher.Prune(project))
            well.RemovedWithId = file.Id;
    }

    private static async Task RestoreRunAsync(WorkspaceDb db, Job run)
    {
        await db
            .Jobs.Where(job => job.Id == run.Id)
            .ExecuteUpdateAsync(set => set.SetProperty(job => job.DeletedAt, (DateTime?)null));
        foreach (var (_, source) in await RunSources.WhoseFilesAreReadByAsync(db, run))
            await RestoreRunAsync(db, source);
    }

    private static async Task RestoreFileAsync(WorkspaceDb db, Project project, Guid fileId)
    {
        var file = await FilesInBin(db, project.Id).SingleOrDefaultAsync(binned => binned.Id == fileId)
            ?? throw RefusedException.NotFound("file");
        if (project.FileNamed(file.Name) is not null)
            throw new BadInputException($"The project has a newer {file.Name}. Remove that one first.");

        file.RemovedAt = null;
        foreach (var well in await db.Wells.Where(well => well.RemovedWithId == fileId).ToListAsync())
            well.RemovedWithId = null;

        WellMatcher.Prune(project);
        db.Wells.AddRange(WellMatcher.Place(project, file));
    }
}
