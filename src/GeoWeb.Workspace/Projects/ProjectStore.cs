using GeoWeb.Workflows.Recipes;
using GeoWeb.Workspace.Storage;
using Microsoft.EntityFrameworkCore;

namespace GeoWeb.Workspace.Projects;

/// <summary>Projects, and the lists of files and wells in them.</summary>
internal sealed class ProjectStore(IDbContextFactory<WorkspaceDb> databases, Housekeeping housekeeping)
{
    /// <summary>A project with its present files and its wells, tracked by <paramref name="db"/>.</summary>
    public static async Task<Project> LoadAsync(WorkspaceDb db, Guid id) =>
        await db.Projects.Include(p => p.Files.Where(file => file.RemovedAt == null)).Include(p => p.Wells).AsSplitQuery().SingleOrDefaultAsync(p => p.Id == id)
        ?? throw new NotFoundException("project");

    public async Task<List<ProjectListing>> ListAsync()
    {
        await using var db = await databases.CreateDbContextAsync();
        return await db.Projects.OrderByDescending(p => p.CreatedAt)
            .Select(p => new ProjectListing(p.Id, p.Name, p.CreatedAt, p.Files.Count(file => file.RemovedAt == null), p.Wells.Count, p.Jobs.Count(job => !job.IsPreview))).ToListAsync();
    }

    public async Task<Project> GetAsync(Guid id)
    {
        await using var db = await databases.CreateDbContextAsync();
        return await LoadAsync(db, id);
    }

    public async Task<Project> CreateAsync(string? name)
    {
        await using var db = await databases.CreateDbContextAsync();
        var project = db.Projects.Add(new() { Name = Names.Check(name, "project") }).Entity;
        await db.SaveChangesAsync();
        return project;
    }

    public Task RenameAsync(Guid id, string name) => ChangeAsync(id, (_, project) => project.Name = Names.Check(name, "project"));

    public Task DeleteAsync(Guid id) => ChangeAsync(id, (db, project) => db.Projects.Remove(project));

    /// <summary>Takes a file off the project's list and out of its wells. A well goes with its logs.</summary>
    public Task RemoveFileAsync(Guid id, string name) => ChangeAsync(id, (_, project) =>
    {
        (project.FileNamed(name) ?? throw new NotFoundException("file")).RemovedAt = DateTime.UtcNow;
        WellMatcher.Forget(project, name);
    });

    public Task SaveWellAsync(Guid id, Guid wellId, WellEntry entry) => ChangeAsync(id, (_, project) =>
    {
        if (entry.Files().Any(name => project.FileNamed(name) is null))
            throw new NotFoundException("file");
        (project.Wells.Find(well => well.Id == wellId) ?? throw new NotFoundException("well")).Entry = entry with { Name = Names.Check(entry.Name, "well") };
    });

    private async Task ChangeAsync(Guid id, Action<WorkspaceDb, Project> change)
    {
        await using (var db = await databases.CreateDbContextAsync())
        {
            await using var transaction = await db.Database.BeginTransactionAsync();
            change(db, await LoadAsync(db, id));
            await db.SaveChangesAsync();
            await transaction.CommitAsync();
        }

        await housekeeping.SweepAsync();
    }
}

internal sealed record ProjectListing(Guid Id, string Name, DateTime CreatedAt, int Files, int Wells, int Runs);
