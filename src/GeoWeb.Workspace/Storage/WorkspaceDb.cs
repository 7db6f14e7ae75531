using GeoWeb.Workspace.Jobs;
using GeoWeb.Workspace.Projects;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Design;

namespace GeoWeb.Workspace.Storage;

internal sealed class WorkspaceDb(DbContextOptions<WorkspaceDb> options) : DbContext(options)
{
    public DbSet<Project> Projects => Set<Project>();

    public DbSet<DataFile> Files => Set<DataFile>();

    public DbSet<ProjectWell> Wells => Set<ProjectWell>();

    public DbSet<Job> Jobs => Set<Job>();

    protected override void OnModelCreating(ModelBuilder modelBuilder)
    {
        modelBuilder.Entity<Project>(project =>
        {
            project.HasMany(p => p.Files).WithOne().HasForeignKey(f => f.ProjectId);
            project.HasMany(p => p.Wells).WithOne().HasForeignKey(w => w.ProjectId);
            project.HasMany(p => p.Jobs).WithOne(j => j.Project).HasForeignKey(j => j.ProjectId);
        });
        modelBuilder.Entity<DataFile>(file =>
        {
            file.Property(f => f.Kind).HasConversion<string>();
            file.HasIndex(f => new { f.ProjectId, f.Name }).IsUnique().HasFilter("\"RemovedAt\" IS NULL");
        });
        modelBuilder.Entity<Job>(job =>
        {
            job.Property(j => j.State).HasConversion<string>();
            job.HasIndex(j => j.State);
            job.HasMany(j => j.Inputs).WithMany(f => f.UsedBy).UsingEntity("JobInputs");
        });
    }

    /// <summary>For <c>dotnet ef migrations add</c>.</summary>
    internal sealed class DesignTime : IDesignTimeDbContextFactory<WorkspaceDb>
    {
        public WorkspaceDb CreateDbContext(string[] args) => new(new DbContextOptionsBuilder<WorkspaceDb>().UseSqlite().Options);
    }
}
