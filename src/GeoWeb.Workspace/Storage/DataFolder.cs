using GeoWeb.Core;

namespace GeoWeb.Workspace.Storage;

/// <summary>
/// The folder that holds everything a server stores. Paths in it are made from ids alone, never from a user's text.
/// One process has it at a time.
/// </summary>
internal sealed class DataFolder : IDisposable
{
    private const string Format = "GeoWeb data folder 1";

    private readonly FileStream held;

    public DataFolder(string root)
    {
        Root = Path.GetFullPath(root);
        Directory.CreateDirectory(Root);
        try
        {
            held = new(Path.Combine(Root, "lock"), FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None);
        }
        catch (IOException error)
        {
            throw new BadInputException($"Another GeoWeb is using {Root}. Stop it, or choose another folder with --data.", error);
        }

        var marker = Path.Combine(Root, "format");
        if (File.Exists(marker) && File.ReadAllText(marker).Trim() is not (Format or "") and var found)
        {
            held.Dispose();
            throw new BadInputException($"{Root} is a \"{found}\", and this GeoWeb opens \"{Format}\". Upgrade GeoWeb.");
        }

        if (!File.Exists(marker) && Directory.EnumerateFileSystemEntries(Root).Any(entry => Path.GetFileName(entry) is "files" or "results" or "scratch"))
        {
            held.Dispose();
            throw new BadInputException($"{Root} already has a files, results or scratch folder that is not GeoWeb's. Choose an empty folder with --data.");
        }

        File.WriteAllText(marker, Format + "\n");
        Delete(Scratch);
        foreach (var folder in (string[])[Files, Results, Scratch])
            Directory.CreateDirectory(folder);
    }

    public static string Usual => Path.Combine(Environment.GetFolderPath(Environment.SpecialFolder.LocalApplicationData, Environment.SpecialFolderOption.DoNotVerify), "GeoWeb");

    public string Root { get; }

    public string Database => Path.Combine(Root, "geoweb.db");

    public string Files => Path.Combine(Root, "files");

    public string Results => Path.Combine(Root, "results");

    /// <summary>Emptied at each start.</summary>
    public string Scratch => Path.Combine(Root, "scratch");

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
        {
            using var file = File.OpenHandle(path, FileMode.Open, FileAccess.ReadWrite, FileShare.ReadWrite | FileShare.Delete);
            RandomAccess.FlushToDisk(file);
        }
    }

    /// <summary>An upload's folder, which holds its bytes and any cache made from them.</summary>
    public string FolderOfFile(Guid id) => Path.Combine(Files, id.ToString("N"));

    /// <summary>Each attempt at a job has its own, so an abandoned one can never touch the result.</summary>
    public string FolderOfResult(Guid job, int attempt) => Path.Combine(Results, $"{job:N}-{attempt}");

    public string NewScratchFolder() => Directory.CreateDirectory(Path.Combine(Scratch, Guid.NewGuid().ToString("N"))).FullName;

    public void Dispose() => held.Dispose();
}
