using GeoWeb.Core;
using GeoWeb.Workspace.Accounts;
using GeoWeb.Workspace.Archives;
using GeoWeb.Workspace.Comments;
using GeoWeb.Workspace.Databases;
using GeoWeb.Workspace.Drafts;
using GeoWeb.Workspace.Jobs;
using GeoWeb.Workspace.Picking;
using GeoWeb.Workspace.Projects;
using GeoWeb.Workspace.Reports;
using GeoWeb.Workspace.Sharing;
using GeoWeb.Workspace.Storage;
using Microsoft.AspNetCore.Identity;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace GeoWeb.Workspace;

/// <summary>Registers the workspace's services with a host, and runs that host.</summary>
internal static class WorkspaceServices
{
    /// <summary>The fewest characters that a password may have.</summary>
    public const int ShortestPassword = 10;

    /// <summary>Adds the database and the accounts, which a command can use beside a running server.</summary>
    public static IdentityBuilder AddAccounts(
        this IServiceCollection services,
        DataFolder folder,
        IConfiguration configuration
    )
    {
        var databases = new DatabaseFactory(folder, configuration["Database"]);
        services.AddSingleton(folder);
        services.AddSingleton(databases);
        services.AddSingleton<IDbContextFactory<WorkspaceDb>>(databases);
        services.AddScoped(_ => databases.CreateDbContext());

        services.AddScoped<Access>();
        services.AddScoped<Invitations>();
        services.AddScoped<ExternalLogins>();
        services.AddScoped<People>();
        services.AddScoped<ApiTokens>();
        return services.AddIdentityCore<User>(SetAccountRules).AddEntityFrameworkStores<WorkspaceDb>();
    }

    /// <summary>Adds the rest of what a server or a worker needs: projects, the queue and its workers.</summary>
    public static IServiceCollection AddWorkspace(this IServiceCollection services, IConfiguration configuration)
    {
        var queue = configuration.Read<QueueSettings>("Queue");
        if (queue.Workers < 1 && string.IsNullOrWhiteSpace(configuration["Database"]))
        {
            throw new BadInputException(
                "With Queue:Workers at 0, nothing would run. That is for a server on PostgreSQL, beside other workers."
            );
        }

        services.AddSingleton(configuration.Read<Limits>("Limits"));
        services.AddSingleton(queue);
        services.AddBackgroundSingleton<Housekeeping>();
        services.AddBackgroundSingleton<Heartbeat>();
        services.AddProjects();
        services.AddJobs();
        services.AddHangfireQueues(queue);
        return services;
    }

    /// <summary>
    /// Brings the database up to date, recovers from however the last process ended, and runs a host until it is
    /// stopped.
    /// </summary>
    /// <param name="started">Is called once the host is running.</param>
    public static async Task RunWorkspaceAsync(this IHost host, Func<Task> started, CancellationToken cancellation)
    {
        var services = host.Services;
        var databases = services.GetRequiredService<DatabaseFactory>();
        using var serverLock = databases.IsShared ? null : services.GetRequiredService<DataFolder>().LockForServing();
        await databases.UpgradeAsync();

        var heartbeat = services.GetRequiredService<Heartbeat>();
        await heartbeat.JoinAsync();
        try
        {
            // Creating the metrics registers their gauges, which must report even before a job has run.
            _ = services.GetRequiredService<JobMetrics>();
            await services.GetRequiredService<JobQueue>().RecoverAsync();
            await services.GetRequiredService<Housekeeping>().SweepAsync();
            await host.StartAsync(cancellation);
            await started();
            await host.WaitForShutdownAsync(cancellation);
        }
        finally
        {
            await heartbeat.LeaveAsync();
        }
    }

    private static void SetAccountRules(IdentityOptions identity)
    {
        // An empty list allows every character, since a user name is an email address.
        identity.User.AllowedUserNameCharacters = "";
        identity.Password = new PasswordOptions
        {
            RequiredLength = ShortestPassword,
            RequiredUniqueChars = 4,
            RequireDigit = false,
            RequireLowercase = false,
            RequireUppercase = false,
            RequireNonAlphanumeric = false,
        };
        identity.Lockout = new LockoutOptions
        {
            MaxFailedAccessAttempts = 5,
            DefaultLockoutTimeSpan = TimeSpan.FromMinutes(5),
        };
    }

    /// <summary>Adds a service that runs in the background, and that other services can also call.</summary>
    private static void AddBackgroundSingleton<T>(this IServiceCollection services)
        where T : BackgroundService
    {
        services.AddSingleton<T>();
        services.AddHostedService(provider => provider.GetRequiredService<T>());
    }

    private static void AddProjects(this IServiceCollection services)
    {
        services.AddScoped<ProjectStore>();
        services.AddScoped<Members>();
        services.AddScoped<RecycleBin>();
        services.AddScoped<UploadReceiver>();
        services.AddScoped<Uploads>();
        services.AddScoped<FileReview>();
        services.AddScoped<ProjectReader>();
        services.AddScoped<DerivedUploads>();
        services.AddScoped<DraftStore>();
        services.AddScoped<TieStore>();
        services.AddScoped<PickingStore>();
        services.AddScoped<ShapeStore>();
        services.AddScoped<LogEditStore>();
        services.AddScoped<RockStore>();
        services.AddScoped<GapFiller>();
        services.AddScoped<DemoProject>();
        services.AddScoped<ShareLinks>();
        services.AddScoped<CommentStore>();
        services.AddScoped<News>();
        services.AddScoped<ReportStore>();
        services.AddScoped<ArchiveExport>();
        services.AddScoped<ArchiveImport>();
    }

    private static void AddJobs(this IServiceCollection services)
    {
        services.AddSingleton<JobQueue>();
        services.AddSingleton<JobMetrics>();
        services.AddSingleton<JobThread>();
        services.AddSingleton<JobHelper>();
        services.AddTransient<JobWorker>();
        services.AddScoped<JobStore>();
        services.AddScoped<RunDetails>();
        services.AddScoped<Workers>();
        services.AddScoped<ResultStore>();
    }
}
