using System.Text;
using GeoWeb.Core;
using GeoWeb.Workspace.Accounts;
using GeoWeb.Workspace.Databases;
using GeoWeb.Workspace.Projects;
using Microsoft.EntityFrameworkCore;

namespace GeoWeb.Workspace.Drafts;

/// <summary>
/// Keeps the caller's own drafts. Any member may have them, since a draft changes nothing in the project. There is one
/// store for each open tab, used on that tab's thread. Its writes go in order and its reads wait for them, so a page
/// that is left and opened again finds what it last wrote.
/// </summary>
internal sealed class DraftStore(IDbContextFactory<WorkspaceDb> databases, Access access)
{
    /// <summary>Room for many thousands of drawn stretches of a horizon. A form needs a few kB.</summary>
    public const int MostBytes = 10_000_000;

    /// <summary>The number of the latest write that was asked for, for each draft.</summary>
    private readonly Dictionary<(Guid ProjectId, string Key), long> latestWrites = [];

    private long writeCount;
    private Task lastWrite = Task.CompletedTask;

    /// <summary>Returns null if the caller has no such draft.</summary>
    public async Task<Draft?> FindAsync(Guid projectId, string key)
    {
        await Task.WhenAny(lastWrite);
        var member = await access.RequireAsync(projectId, Role.Viewer);
        await using var db = await databases.CreateDbContextAsync();
        return await RowOf(db, member, key).AsNoTracking().SingleOrDefaultAsync();
    }

    /// <param name="json">Null deletes the draft.</param>
    /// <returns>Why it could not be stored, or null if it was. An editor goes on working either way.</returns>
    public Task<string?> SaveAsync(Guid projectId, string key, string? json) =>
        SaveAsync(projectId, key, () => Task.FromResult(json));

    /// <summary>A write that is overtaken while it waits is skipped, so dragging a slider costs only a few.</summary>
    /// <param name="makeJson">Is called on another thread, when the write's turn comes.</param>
    public Task<string?> SaveAsync(Guid projectId, string key, Func<Task<string?>> makeJson)
    {
        var number = ++writeCount;
        latestWrites[(projectId, key)] = number;

        async Task<string?> WriteAfterAsync(Task earlier)
        {
            await Task.WhenAny(earlier);
            try
            {
                if (latestWrites[(projectId, key)] == number)
                    await Task.Run(async () => await WriteAsync(projectId, key, await makeJson()));
                return null;
            }
            catch (Exception error) when (RefusedException.Explain(error) is not null || Outage.Caused(error))
            {
                return RefusedException.Explain(error)?.Message ?? "The database did not take it.";
            }
        }

        var write = WriteAfterAsync(lastWrite);
        lastWrite = write;
        return write;
    }

    /// <summary>What a draft may call the project's files, wells and runs.</summary>
    public async Task<ProjectNames> NamesAsync(Guid projectId)
    {
        await access.RequireAsync(projectId, Role.Viewer);
        await using var db = await databases.CreateDbContextAsync();
        return await ProjectNames.ReadAsync(db, projectId);
    }

    private static IQueryable<Draft> RowOf(WorkspaceDb db, Member member, string key) =>
        db.Drafts.Where(draft =>
            draft.ProjectId == member.ProjectId && draft.UserId == member.UserId && draft.Key == key
        );

    private async Task WriteAsync(Guid projectId, string key, string? json)
    {
        var member = await access.RequireAsync(projectId, Role.Viewer);
        await using var db = await databases.CreateDbContextAsync();
        var row = RowOf(db, member, key);
        if (json is null)
        {
            await row.ExecuteDeleteAsync();
            return;
        }

        if (Encoding.UTF8.GetByteCount(json) > MostBytes)
            throw new BadInputException($"A draft may hold no more than {QuantityText.Bytes(MostBytes)}.");

        var updatedCount = await row.ExecuteUpdateAsync(set =>
            set.SetProperty(draft => draft.Json, json).SetProperty(draft => draft.UpdatedAt, DateTime.UtcNow)
        );
        if (updatedCount > 0)
            return;

        db.Drafts.Add(
            new Draft
            {
                ProjectId = projectId,
                UserId = member.UserId,
                Key = key,
                Json = json,
            }
        );
        await db.SaveChangesAsync();
    }
}
