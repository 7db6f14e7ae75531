using GeoWeb.Workflows.Wells;
using GeoWeb.Workspace.Accounts;
using GeoWeb.Workspace.Databases;
using GeoWeb.Workspace.Jobs;
using Microsoft.EntityFrameworkCore;

namespace GeoWeb.Workspace.Projects;

/// <summary>A project as the list of projects shows it. The counts leave out what is in the bin.</summary>
/// <param name="CoverId">The result whose picture stands for it: the latest that is pinned, or else the latest.</param>
internal sealed record ProjectListing(
    Guid Id,
    string Name,
    Role Role,
    DateTime CreatedAt,
    DateTime? DeletedAt,
    int Files,
    int Wells,
    int Runs,
    Guid? CoverId
);

/// <summary>
/// Lists, loads and changes projects. Other services take a <see cref="Project"/> that came from here as proof that
/// the caller may see it.
/// </summary>
internal sealed class ProjectStore(IDbContextFactory<WorkspaceDb> databases, Access access)
{
    /// <summary>A project with the files and wells that are not in its bin, tracked by <paramref name="db"/>.</summary>
    public static async Task<Project> LoadAsync(WorkspaceDb db, Guid id)
    {
        var found = await db
            .Projects.Include(project => project.Files.Where(file => file.RemovedAt == null))
            .Include(project => project.Wells.Where(well => well.RemovedWithId == null))
            .AsSplitQuery()
            .SingleOrDefaultAsync(project => project.Id == id);
        return found ?? throw RefusedException.NotFound("project");
    }

    /// <summary>The caller's projects, the newest first, with those in the bin that they own.</summary>
    public async Task<List<ProjectListing>> ListAsync()
    {
        var user = await access.UserAsync();
        await using var db = await databases.CreateDbContextAsync();
        return await db
            .Members.Where(member => member.UserId == user.Id)
            .Where(member => member.Project.DeletedAt == null || member.Role == Role.Owner)
            .OrderByDescending(member => member.Project.CreatedAt)
            .Select(member => new ProjectListing(
                member.ProjectId,
                member.Project.Name,
                member.Role,
                member.Project.CreatedAt,
                member.Project.DeletedAt,
                member.Project.Files.Count(file => file.RemovedAt == null),
                member.Project.Wells.Count(well => well.RemovedWithId == null),
                member.Project.Jobs.Count(job => !job.IsPreview && job.DeletedAt == null),
                member
                    .Project.Jobs.Where(job =>
                        job.State == JobState.Succeeded && !job.IsPreview && job.DeletedAt == null
                    )
                    .OrderByDescending(job => job.IsPinned)
                    .ThenByDescending(job => job.FinishedAt)
                    .Select(job => (Guid?)job.Id)
                    .FirstOrDefault()
            ))
            .ToListAsync();
    }

    /// <param name="least">The role that the caller must have.</param>
    public async Task<Project> GetAsync(Guid id, Role least = Role.Viewer)
    {
        var member = await access.RequireAsync(id, least);
        await using var db = await databases.CreateDbContextAsync();
        var project = await LoadAsync(db, id);
        project.Role = member.Role;
        project.SeismicRuns = await RunSources.ThatMadeSeismicAsync(db, id);
        return project;
    }

    /// <summary>Makes a project that the caller owns.</summary>
    public async Task<Project> CreateAsync(string? name)
    {
        var owner = await access.UserAsync();
        var project = new Project { Name = Names.Check(name, "project") };
        project.Members.Add(new Member { UserId = owner.Id, Role = Role.Owner });

        await using var db = await databases.CreateDbContextAsync();
        db.Projects.Add(project);
        await db.SaveChangesAsync();
        return project;
    }

    public Task RenameAsync(Guid id, string name) =>
        ChangeAsync(id, Role.Owner, project => project.Name = Names.Check(name, "project"));

    /// <summary>Replaces a well's entry, every file of which must be among the project's uploads.</summary>
    public Task SaveWellAsync(Guid id, Guid wellId, WellEntry entry)
    {
        void Save(Project project)
        {
            foreach (var name in entry.Files())
                project.RequireFile(name);
            project.RequireWell(wellId).Entry = entry with { Name = Names.Check(entry.Name, "well") };
        }

        return ChangeAsync(id, Role.Editor, Save);
    }

    /// <summary>Changes a project in one transaction, so that teammates' changes do not interleave.</summary>
    /// <param name="least">The role that the caller must have.</param>
    public async Task ChangeAsync(Guid id, Role least, Func<WorkspaceDb, Project, Task> change)
    {
        await access.RequireAsync(id, least);
        await using var db = await databases.CreateDbContextAsync();
        await using var transaction = await db.BeginAloneAsync();
        await change(db, await LoadAsync(db, id));
        await db.SaveChangesAsync();
        await transaction.CommitAsync();
    }

    /// <summary>The same, for a change that needs no query of its own.</summary>
    public Task ChangeAsync(Guid id, Role least, Action<Project> change) => ChangeAsync(id, least, (_, project) =>
        {
            change(project);
            return Task.CompletedTask;
        });
}
