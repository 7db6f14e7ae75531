using GeoWeb.Workspace.Jobs;
using GeoWeb.Workspace.Projects;
using GeoWeb.Workspace.Storage;
using Hangfire;
using Hangfire.Storage.SQLite;
using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.DependencyInjection;

namespace GeoWeb.Workspace;

internal static class WorkspaceServices
{
    public static IServiceCollection AddWorkspace(this IServiceCollection services, DataFolder folder)
    {
        services.AddSingleton(_ => folder);
        services.AddDbContextFactory<WorkspaceDb>(options => options.UseSqlite(new SqliteConnectionStringBuilder { DataSource = folder.Database }.ToString()));
        services.AddSingleton<Housekeeping>().AddSingleton<JobQueue>().AddTransient<JobWorker>();
        services.AddScoped<ProjectStore>().AddScoped<Uploads>().AddScoped<DemoProject>().AddScoped<JobStore>().AddScoped<ResultStore>();

        // Registered directly, because UseSQLiteStorage sets a static that every host in the process would share.
        services.AddSingleton<JobStorage>(_ => new SQLiteStorage(
            Path.Combine(folder.Scratch, "queue.db"), new() { QueuePollInterval = TimeSpan.FromMilliseconds(100), InvisibilityTimeout = TimeSpan.FromDays(30) }));
        services.AddHangfire(_ => { });

        // One job at a time in each queue, since a job uses every core.
        foreach (var queue in (string[])[JobQueue.Main, JobQueue.Quick])
            services.AddHangfireServer(server => (server.Queues, server.WorkerCount, server.ServerName) = ([queue], 1, queue));
        return services;
    }

    /// <summary>Brings the database up to date, and recovers from however the last process ended.</summary>
    public static async Task OpenWorkspaceAsync(this IServiceProvider services)
    {
        await using (var db = await services.GetRequiredService<IDbContextFactory<WorkspaceDb>>().CreateDbContextAsync())
            await db.Database.MigrateAsync();
        await services.GetRequiredService<JobQueue>().RecoverAsync();
        await services.GetRequiredService<Housekeeping>().SweepAsync();
    }
}
