using GeoWeb.Core;
using Microsoft.EntityFrameworkCore;

namespace GeoWeb.Workspace.Storage;

/// <summary>Copies a data folder, even while a server uses it. The copy is itself a data folder.</summary>
internal static class Backup
{
    /// <summary>
    /// Takes a snapshot of the database, and then the folders that the snapshot refers to. Those never change, and the
    /// server deletes none while the sweeping lock is held here. The copy has its name only once it is complete.
    /// </summary>
    public static async Task CopyAsync(DataFolder source, string destination, CancellationToken cancellation)
    {
        destination = Path.TrimEndingDirectorySeparator(Path.GetFullPath(destination));
        if (File.Exists(destination) || (Directory.Exists(destination) && Directory.EnumerateFileSystemEntries(destination).Any()))
            throw new BadInputException($"{destination} is not empty. Give a new folder for each backup.");
        if ((destination + Path.DirectorySeparatorChar).StartsWith(source.Root + Path.DirectorySeparatorChar, StringComparison.Ordinal))
            throw new BadInputException($"{destination} is inside the data folder. Give a folder elsewhere.");

        IDisposable? held;
        while ((held = source.TryLockSweeping()) is null)
            await Task.Delay(100, cancellation);
        using var sweeping = held;
        var copy = new DataFolder($"{destination}.partial-{Environment.ProcessId}");
        try
        {
            await using (var live = WorkspaceDb.Open(source))
                await live.Database.ExecuteSqlAsync($"VACUUM INTO {copy.Database}", cancellation);
            string[] folders;
            await using (var snapshot = WorkspaceDb.Open(copy))
                folders = await Housekeeping.FoldersInUseAsync(snapshot, source, includeRunning: false);

            foreach (var path in folders.Concat(Directory.Exists(source.Keys) ? [source.Keys] : []).SelectMany(folder => Directory.GetFiles(folder, "*", SearchOption.AllDirectories))
                .Concat(File.Exists(source.Settings) ? [source.Settings] : []))
            {
                cancellation.ThrowIfCancellationRequested();
                var target = Path.Combine(copy.Root, Path.GetRelativePath(source.Root, path));
                Directory.CreateDirectory(Path.GetDirectoryName(target)!);
                File.Copy(path, target);
            }

            DataFolder.Flush(copy.Root);
            DataFolder.Delete(destination);
            Directory.Move(copy.Root, destination);
        }
        finally
        {
            DataFolder.Delete(copy.Root);
        }
    }
}
