using GeoWeb.Core;
using GeoWeb.Workspace.Accounts;
using GeoWeb.Workspace.Comments;
using GeoWeb.Workspace.Drafts;
using GeoWeb.Workspace.Jobs;
using GeoWeb.Workspace.Projects;
using GeoWeb.Workspace.Reports;
using GeoWeb.Workspace.Sharing;
using GeoWeb.Workspace.Storage;
using Microsoft.AspNetCore.Identity.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Storage;
using Microsoft.EntityFrameworkCore.Storage.ValueConversion;

namespace GeoWeb.Workspace.Databases;

/// <summary>
/// The database, which holds everything but bulk numbers: those are files in the <see cref="DataFolder"/>. Each kind of
/// database has a subclass, with its own migrations.
/// </summary>
internal abstract class WorkspaceDb(DbContextOptions options) : IdentityUserContext<User, Guid>(options)
{
    public DbSet<Invitation> Invitations => Set<Invitation>();

    public DbSet<ApiToken> Tokens => Set<ApiToken>();

    public DbSet<Project> Projects => Set<Project>();

    public DbSet<Member> Members => Set<Member>();

    public DbSet<DataFile> Files => Set<DataFile>();

    public DbSet<ProjectWell> Wells => Set<ProjectWell>();

    public DbSet<Job> Jobs => Set<Job>();

    public DbSet<ShareLink> Links => Set<ShareLink>();

    public DbSet<Draft> Drafts => Set<Draft>();

    public DbSet<Comment> Comments => Set<Comment>();

    public DbSet<LastLook> LastLooks => Set<LastLook>();

    public DbSet<SavedView> SavedViews => Set<SavedView>();

    public DbSet<Node> Nodes => Set<Node>();

    public DbSet<OfferedBlock> OfferedBlocks => Set<OfferedBlock>();

    public DbSet<IncomingFolder> IncomingFolders => Set<IncomingFolder>();

    /// <summary>
    /// Begins a transaction that no other of its kind overlaps, so what it has checked still holds when it commits.
    /// In SQLite, every transaction that writes is like that.
    /// </summary>
    public virtual Task<IDbContextTransaction> BeginAloneAsync() => Database.BeginTransactionAsync();

    /// <summary>Brings the tables up to date, and makes sure that the database belongs with the folder.</summary>
    public abstract Task UpgradeAsync(DataFolder folder);

    /// <summary>Whether any migration has yet to be applied. It throws if one was applied that this version lacks.</summary>
    protected async Task<bool> NeedsMigratingAsync()
    {
        var applied = await Database.GetAppliedMigrationsAsync();
        if (applied.Except(Database.GetMigrations()).Any())
            throw new BadInputException("The database was written by a newer GeoWeb. Upgrade GeoWeb to open it.");

        var pending = await Database.GetPendingMigrationsAsync();
        return pending.Any();
    }

    protected override void ConfigureConventions(ModelConfigurationBuilder configurationBuilder)
    {
        configurationBuilder.Properties<Enum>().HaveConversion<string>();
        configurationBuilder.Properties<DateTime>().HaveConversion<AsUtc>();
    }

    protected override void OnModelCreating(ModelBuilder builder)
    {
        base.OnModelCreating(builder);
        DescribeSecrets(builder);
        DescribeProjects(builder);
        DescribeJobs(builder);
        DescribeComments(builder);
        DescribePersonalRows(builder);
    }

    private static void DescribeSecrets(ModelBuilder builder)
    {
        builder.Entity<Invitation>().HasIndex(invitation => invitation.SecretHash).IsUnique();
        builder.Entity<ShareLink>().HasIndex(link => link.Secret).IsUnique();

        var tokens = builder.Entity<ApiToken>();
        tokens.HasIndex(token => token.SecretHash).IsUnique();
        tokens.HasOne<User>().WithMany().HasForeignKey(token => token.UserId);
    }

    private static void DescribeProjects(ModelBuilder builder)
    {
        builder.Entity<Member>().HasKey(member => new { member.ProjectId, member.UserId });

        var projects = builder.Entity<Project>();
        projects.HasMany(project => project.Files).WithOne().HasForeignKey(file => file.ProjectId);
        projects.HasMany(project => project.Wells).WithOne().HasForeignKey(well => well.ProjectId);

        // A well that went to the bin with a file is deleted with that file.
        var wells = builder.Entity<ProjectWell>();
        wells.HasOne<DataFile>().WithMany().HasForeignKey(well => well.RemovedWithId).OnDelete(DeleteBehavior.Cascade);

        // A name is unique among a project's files, apart from those in the bin.
        var files = builder.Entity<DataFile>();
        files.HasIndex(file => new { file.ProjectId, file.Name }).IsUnique().HasFilter("\"RemovedAt\" IS NULL");

        builder.Entity<IncomingFolder>().ToTable("Arrivals").HasKey(incoming => incoming.Folder);
    }

    /// <summary>Deleting a node frees the jobs and the blocks that it had claimed.</summary>
    private static void DescribeJobs(ModelBuilder builder)
    {
        var jobs = builder.Entity<Job>();
        jobs.HasIndex(job => job.State);
        jobs.HasMany(job => job.Inputs).WithMany(file => file.UsedBy).UsingEntity("JobInputs");
        jobs.HasOne<Node>().WithMany().HasForeignKey(job => job.NodeId).OnDelete(DeleteBehavior.SetNull);

        var blocks = builder.Entity<OfferedBlock>().ToTable("Shares");
        blocks.HasKey(block => new
        {
            block.JobId,
            block.Attempt,
            block.Number,
        });
        blocks.HasOne<Node>().WithMany().HasForeignKey(block => block.NodeId).OnDelete(DeleteBehavior.SetNull);
    }

    /// <summary>A comment is deleted with its result or survey, and a reply with the comment that it answers.</summary>
    private static void DescribeComments(ModelBuilder builder)
    {
        var comments = builder.Entity<Comment>();
        comments.HasOne(comment => comment.Job).WithMany().OnDelete(DeleteBehavior.Cascade);
        comments.HasOne(comment => comment.Survey).WithMany().OnDelete(DeleteBehavior.Cascade);
        comments.HasOne<Comment>().WithMany().HasForeignKey(reply => reply.ReplyToId).OnDelete(DeleteBehavior.Cascade);
    }

    /// <summary>These belong to one member, and are deleted when that person leaves the project.</summary>
    private static void DescribePersonalRows(ModelBuilder builder)
    {
        var drafts = builder.Entity<Draft>();
        drafts.HasKey(draft => new
        {
            draft.ProjectId,
            draft.UserId,
            draft.Key,
        });
        drafts.HasOne<Member>().WithMany().HasForeignKey(draft => new { draft.ProjectId, draft.UserId });

        var looks = builder.Entity<LastLook>();
        looks.HasKey(look => new
        {
            look.ProjectId,
            look.UserId,
            look.SubjectId,
        });
        looks.HasOne<Member>().WithMany().HasForeignKey(look => new { look.ProjectId, look.UserId });
    }

    /// <summary>Every stored time is UTC, which SQLite does not record.</summary>
    internal sealed class AsUtc()
        : ValueConverter<DateTime, DateTime>(time => time, time => DateTime.SpecifyKind(time, DateTimeKind.Utc));
}
