using GeoWeb.Core;
using GeoWeb.Workspace.Accounts;
using GeoWeb.Workspace.Archives;
using GeoWeb.Workspace.Jobs;
using GeoWeb.Workspace.Projects;
using GeoWeb.Workspace.Sharing;
using GeoWeb.Workspace.Storage;
using Hangfire;
using Hangfire.Storage.SQLite;
using Microsoft.AspNetCore.Identity;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;

namespace GeoWeb.Workspace;

internal static class WorkspaceServices
{
    public const int ShortestPassword = 10;

    /// <summary>The database and the accounts, which a command can use beside a running server.</summary>
    public static IdentityBuilder AddAccounts(this IServiceCollection services, DataFolder folder)
    {
        services.AddSingleton(folder).AddDbContextFactory<WorkspaceDb>(options => options.UseSqlite(WorkspaceDb.ConnectionTo(folder)));
        services.AddScoped<Access>().AddScoped<Invitations>().AddScoped<People>().AddScoped<ApiTokens>();
        return services.AddIdentityCore<User>(identity =>
        {
            identity.User.AllowedUserNameCharacters = "";
            identity.Password = new() { RequiredLength = ShortestPassword, RequiredUniqueChars = 4, RequireDigit = false, RequireLowercase = false, RequireUppercase = false, RequireNonAlphanumeric = false };
            identity.Lockout = new() { MaxFailedAccessAttempts = 5, DefaultLockoutTimeSpan = TimeSpan.FromMinutes(5) };
        }).AddEntityFrameworkStores<WorkspaceDb>();
    }

    /// <summary>The rest of what a server needs: projects, the queue and its workers.</summary>
    public static IServiceCollection AddWorkspace(this IServiceCollection services, DataFolder folder, IConfiguration configuration)
    {
        var queue = Read<QueueSettings>(configuration, "Queue");
        services.AddSingleton(Read<Limits>(configuration, "Limits")).AddSingleton(queue);
        services.AddSingleton<Housekeeping>().AddHostedService(provider => provider.GetRequiredService<Housekeeping>()).AddSingleton<JobQueue>().AddTransient<JobWorker>();
        services.AddScoped<ProjectStore>().AddScoped<Members>().AddScoped<RecycleBin>().AddScoped<Intake>().AddScoped<Uploads>().AddScoped<FileReview>().AddScoped<WellStore>().AddScoped<DemoProject>();
        services.AddScoped<JobStore>().AddScoped<ResultStore>().AddScoped<ShareLinks>().AddScoped<ArchiveExport>().AddScoped<ArchiveImport>();

        // Registered directly, because UseSQLiteStorage sets a static that every host in the process would share.
        services.AddSingleton<JobStorage>(_ => new SQLiteStorage(
            Path.Combine(folder.Scratch, "queue.db"), new() { QueuePollInterval = TimeSpan.FromMilliseconds(100), InvisibilityTimeout = TimeSpan.FromSeconds(queue.InvisibilitySeconds) }));
        services.AddHangfire(_ => { });
        foreach (var name in (string[])[JobQueue.Main, JobQueue.Quick])
            services.AddHangfireServer(server => (server.Queues, server.WorkerCount, server.ServerName) = ([name], Math.Max(queue.Workers, 1), name));
        return services;
    }

    public static async Task UpgradeDatabaseAsync(this IServiceProvider services, bool alone)
    {
        await using var db = await services.GetRequiredService<IDbContextFactory<WorkspaceDb>>().CreateDbContextAsync();
        await db.UpgradeAsync(alone);
    }

    /// <summary>Brings the database up to date, and recovers from however the last server ended.</summary>
    public static async Task OpenWorkspaceAsync(this IServiceProvider services)
    {
        await services.UpgradeDatabaseAsync(alone: true);
        await services.GetRequiredService<JobQueue>().RecoverAsync();
        await services.GetRequiredService<Housekeeping>().SweepAsync();
    }

    private static T Read<T>(IConfiguration configuration, string section)
        where T : new()
    {
        try
        {
            return configuration.GetSection(section).Get<T>(binder => binder.ErrorOnUnknownConfiguration = true) ?? new();
        }
        catch (InvalidOperationException error)
        {
            throw new BadInputException($"The {section} settings are not valid. Each is a number, and they are: {string.Join(", ", typeof(T).GetProperties().Select(key => key.Name))}.", error);
        }
    }
}
