using GeoWeb.Core;
using GeoWeb.Workspace.Accounts;
using GeoWeb.Workspace.Jobs;
using GeoWeb.Workspace.Projects;
using GeoWeb.Workspace.Sharing;
using Microsoft.AspNetCore.Identity.EntityFrameworkCore;
using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Design;
using Microsoft.EntityFrameworkCore.Storage.ValueConversion;

namespace GeoWeb.Workspace.Storage;

internal sealed class WorkspaceDb(DbContextOptions<WorkspaceDb> options) : IdentityUserContext<User, Guid>(options)
{
    public DbSet<Invitation> Invitations => Set<Invitation>();

    public DbSet<ApiToken> Tokens => Set<ApiToken>();

    public DbSet<Project> Projects => Set<Project>();

    public DbSet<Member> Members => Set<Member>();

    public DbSet<DataFile> Files => Set<DataFile>();

    public DbSet<ProjectWell> Wells => Set<ProjectWell>();

    public DbSet<Job> Jobs => Set<Job>();

    public DbSet<ShareLink> Links => Set<ShareLink>();

    public static string ConnectionTo(DataFolder folder, bool pooled = true) => new SqliteConnectionStringBuilder { DataSource = folder.Database, Pooling = pooled }.ToString();

    /// <summary>For a short use outside a server. Its file is closed when it is disposed of.</summary>
    public static WorkspaceDb Open(DataFolder folder) => new(new DbContextOptionsBuilder<WorkspaceDb>().UseSqlite(ConnectionTo(folder, pooled: false)).Options);

    /// <param name="alone">No other process can be migrating, so a lock that one left when it was killed can be broken.</param>
    public async Task UpgradeAsync(bool alone)
    {
        if ((await Database.GetAppliedMigrationsAsync()).Except(Database.GetMigrations()).Any())
            throw new BadInputException("The data folder was written by a newer GeoWeb. Upgrade GeoWeb to open it.");
        if ((await Database.GetPendingMigrationsAsync()).Any())
        {
            if (alone)
                await Database.ExecuteSqlRawAsync("DROP TABLE IF EXISTS \"__EFMigrationsLock\"");
            await Database.MigrateAsync();
        }

        // Readers then never wait for a writer. A backup's copy starts without it.
        await Database.ExecuteSqlRawAsync("PRAGMA journal_mode = WAL");
    }

    protected override void ConfigureConventions(ModelConfigurationBuilder configurationBuilder)
    {
        configurationBuilder.Properties<Enum>().HaveConversion<string>();
        configurationBuilder.Properties<DateTime>().HaveConversion<AsUtc>();
    }

    protected override void OnModelCreating(ModelBuilder builder)
    {
        base.OnModelCreating(builder);
        builder.Entity<Invitation>().HasIndex(invitation => invitation.SecretHash).IsUnique();
        builder.Entity<ShareLink>().HasIndex(link => link.Secret).IsUnique();
        builder.Entity<Member>().HasKey(member => new { member.ProjectId, member.UserId });
        builder.Entity<ApiToken>(token =>
        {
            token.HasIndex(t => t.SecretHash).IsUnique();
            token.HasOne<User>().WithMany().HasForeignKey(t => t.UserId);
        });
        builder.Entity<Project>(project =>
        {
            project.HasMany(p => p.Files).WithOne().HasForeignKey(f => f.ProjectId);
            project.HasMany(p => p.Wells).WithOne().HasForeignKey(w => w.ProjectId);
        });
        builder.Entity<ProjectWell>().HasOne<DataFile>().WithMany().HasForeignKey(well => well.RemovedWithId).OnDelete(DeleteBehavior.Cascade);
        builder.Entity<DataFile>().HasIndex(file => new { file.ProjectId, file.Name }).IsUnique().HasFilter("\"RemovedAt\" IS NULL");
        builder.Entity<Job>(job =>
        {
            job.HasIndex(j => j.State);
            job.HasMany(j => j.Inputs).WithMany(f => f.UsedBy).UsingEntity("JobInputs");
        });
    }

    /// <summary>For <c>dotnet ef migrations add</c>.</summary>
    internal sealed class DesignTime : IDesignTimeDbContextFactory<WorkspaceDb>
    {
        public WorkspaceDb CreateDbContext(string[] args) => new(new DbContextOptionsBuilder<WorkspaceDb>().UseSqlite().Options);
    }

    /// <summary>Every stored time is UTC, which SQLite does not record.</summary>
    internal sealed class AsUtc() : ValueConverter<DateTime, DateTime>(time => time, time => DateTime.SpecifyKind(time, DateTimeKind.Utc));
}
