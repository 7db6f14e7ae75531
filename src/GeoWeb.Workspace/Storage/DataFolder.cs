using System.Net;
using GeoWeb.Core;

namespace GeoWeb.Workspace.Storage;

/// <summary>The folder that holds everything a server stores. Paths in it are made from ids alone, never from a user's text.</summary>
internal sealed class DataFolder
{
    private const string Format = "GeoWeb data folder 1";

    /// <summary>Makes the folder if it is missing, readable only by this user.</summary>
    public DataFolder(string root)
    {
        Root = Path.GetFullPath(root);
        _ = OperatingSystem.IsWindows() ? Directory.CreateDirectory(Root) : Directory.CreateDirectory(Root, UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute);
        string[] folders = [Files, Results, Staged, Scratch];
        var found = File.Exists(Marker) ? File.ReadAllText(Marker).Trim() : "";
        if (found is not (Format or ""))
            throw new BadInputException($"{Root} is a \"{found}\", and this GeoWeb opens \"{Format}\". Upgrade GeoWeb.");
        if (!File.Exists(Marker) && Array.Find(folders, Path.Exists) is { } foreign)
            throw new BadInputException($"{foreign} is not GeoWeb's, and GeoWeb would empty it. Choose another folder with --data.");
        if (found.Length == 0)
            File.WriteAllText(Marker, Format + "\n");
        Array.ForEach(folders, folder => Directory.CreateDirectory(folder));
    }

    public static string Usual => Path.Combine(Environment.GetFolderPath(Environment.SpecialFolder.LocalApplicationData, Environment.SpecialFolderOption.DoNotVerify), "GeoWeb");

    public string Root { get; }

    public string Database => Path.Combine(Root, "geoweb.db");

    public string Settings => Path.Combine(Root, "settings.json");

    public string Keys => Path.Combine(Root, "keys");

    public string Files => Path.Combine(Root, "files");

    public string Results => Path.Combine(Root, "results");

    /// <summary>Uploads that are part-way through.</summary>
    public string Staged => Path.Combine(Root, "staged");

    /// <summary>Emptied at each start.</summary>
    public string Scratch => Path.Combine(Root, "scratch");

    public string Marker => Path.Combine(Root, "format");

    public static bool HasCheckpoint(string result) => File.Exists(Path.Combine(result, Workflows.Results.ResultWriter.CheckpointName));

    /// <summary>Removes a file or a folder, if it is there.</summary>
    public static void Delete(string path)
    {
        if (Directory.Exists(path))
            Directory.Delete(path, recursive: true);
        else if (File.Exists(path))
            File.Delete(path);
    }

    /// <summary>Forces a folder's files onto the disk, before the database is told that they exist.</summary>
    public static void Flush(string folder)
    {
        foreach (var path in Directory.EnumerateFiles(folder, "*", SearchOption.AllDirectories))
            FlushFile(path);
    }

    public static void FlushFile(string path)
    {
        using var file = File.OpenHandle(path, FileMode.Open, FileAccess.ReadWrite, FileShare.ReadWrite | FileShare.Delete);
        RandomAccess.FlushToDisk(file);
    }

    /// <summary>A folder's files by their relative paths, with forward slashes.</summary>
    public static SortedDictionary<string, FileInfo> Contents(string folder) => new(
        new DirectoryInfo(folder).EnumerateFiles("*", SearchOption.AllDirectories).ToDictionary(file => Path.GetRelativePath(folder, file.FullName).Replace('\\', '/')), StringComparer.Ordinal);

    /// <summary>Takes the folder for a server, until the result is disposed of or the process ends.</summary>
    public IDisposable Serve()
    {
        var held = TryLock("server.lock") ?? throw new BadInputException($"Another GeoWeb is using {Root}. Stop it, or choose another folder with --data.");
        Delete(Scratch);
        Directory.CreateDirectory(Scratch);
        return held;
    }

    /// <summary>Held while unused folders are deleted, and by a backup to put that off. Null if it is taken.</summary>
    public IDisposable? TryLockSweeping() => TryLock("sweep.lock");

    public long Spare(Limits limits) => Math.Max(new DriveInfo(Root).AvailableFreeSpace - limits.DiskReserveBytes, 0);

    /// <param name="what">The subject of the message, if there is no room.</param>
    public void RequireSpace(long bytes, Limits limits, string what)
    {
        var free = Spare(limits);
        if (bytes > free)
            throw new RefusedException(HttpStatusCode.InsufficientStorage, $"{what} needs {Words.Bytes(bytes)} of disk, and the server has {Words.Bytes(free)} to spare. Empty a bin or free some space.");
    }

    /// <summary>An upload's folder, which holds its bytes and any cache made from them.</summary>
    public string FolderOfFile(Guid id) => Path.Combine(Files, id.ToString("N"));

    /// <summary>Each attempt at a job has its own, so an abandoned one can never touch the result.</summary>
    public string FolderOfResult(Guid job, int attempt) => Path.Combine(Results, $"{job:N}-{attempt}");

    public string NewScratchFolder() => Directory.CreateDirectory(Path.Combine(Scratch, Guid.NewGuid().ToString("N"))).FullName;

    private FileStream? TryLock(string name)
    {
        try
        {
            return new(Path.Combine(Root, name), FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None);
        }
        catch (IOException) when (File.Exists(Path.Combine(Root, name)))
        {
            return null;
        }
    }
}
