using System.IO.Compression;
using System.Text.Json;
using GeoWeb.Core;
using GeoWeb.Workflows.Loading;
using GeoWeb.Workflows.Methods;
using GeoWeb.Workflows.Results;
using GeoWeb.Workspace.Jobs;
using GeoWeb.Workspace.Projects;
using GeoWeb.Workspace.Storage;

namespace GeoWeb.Workspace.Archives;

/// <summary>
/// Unpacks one archive into scratch folders, and builds its project's rows without saving them. Nothing in the archive
/// is trusted: every name is checked, and every file is hashed and read again. Disposing of the unpacker removes
/// whichever scratch folders have not been moved into place.
/// </summary>
internal sealed class ArchiveUnpacker(Uploads uploads, DataFolder folder, Limits limits, CancellationToken cancellation)
    : IDisposable
{
    /// <summary>The manifest and the notes are each read into memory.</summary>
    private const long MaxManifestBytes = 50_000_000;

    /// <summary>A little under the 255 characters that file systems allow in a name.</summary>
    private const int MaxResultPathCharacters = 250;

    private readonly List<string> scratchFolders = [];
    private readonly List<(string From, string To)> moves = [];

    /// <summary>Each scratch folder that has been filled, and where in the data folder it belongs.</summary>
    public IReadOnlyList<(string From, string To)> Moves => moves;

    public static BadInputException Damaged(string why) =>
        new($"This is not a GeoWeb project archive, or it is damaged: {why}.");

    public async Task<Project> UnpackAsync(string zipPath)
    {
        await using var zip = await ZipFile.OpenReadAsync(zipPath, cancellation);
        CheckSize(zip);
        var manifest = ReadManifest(zip);

        var project = new Project { Name = Names.Check(manifest.Name, "project"), Rocks = manifest.Rocks };
        foreach (var (number, file) in manifest.Files.Index())
            project.Files.Add(await UnpackFileAsync(zip, number, file, project));

        foreach (var well in manifest.Wells)
        {
            if (well.Files().Any(name => project.FileNamed(name) is null))
                throw Damaged("a well's file is missing");
            project.Wells.Add(new ProjectWell { Entry = well });
        }

        foreach (var (number, run) in manifest.Runs.Index())
            project.Jobs.Add(await UnpackRunAsync(zip, number, run, project));

        if (ReadNotes(zip) is { } notes)
            new NotesUnpacker(notes, project).Unpack();
        return project;
    }

    public void Dispose() => scratchFolders.ForEach(DataFolder.Delete);

    private static ArchiveManifest ReadManifest(ZipArchive zip)
    {
        var entry = zip.GetEntry(ArchiveManifest.EntryName);
        if (entry is null || entry.Length > MaxManifestBytes)
            throw Damaged($"it has no {ArchiveManifest.EntryName}");

        using var stream = entry.Open();
        using var json = JsonDocument.Parse(stream);
        CheckFormatVersion(json.RootElement);
        var manifest = json.Deserialize<ArchiveManifest>(ArchiveManifest.Json)
            ?? throw Damaged("its table of contents is empty");
        Require.NoNulls([.. manifest.Files, .. manifest.Wells, .. manifest.Runs], ArchiveManifest.EntryName);
        return manifest;
    }

    /// <summary>Null for an archive that has none.</summary>
    private static ArchivedNotes? ReadNotes(ZipArchive zip)
    {
        if (zip.GetEntry(ArchivedNotes.EntryName) is not { } entry)
            return null;
        if (entry.Length > MaxManifestBytes)
            throw Damaged($"{ArchivedNotes.EntryName} is larger than {QuantityText.Bytes(MaxManifestBytes)}");

        using var stream = entry.Open();
        return JsonSerializer.Deserialize<ArchivedNotes>(stream, ArchiveManifest.Json);
    }

    /// <summary>The version is read on its own first, since the rest of a newer manifest may not parse.</summary>
    private static void CheckFormatVersion(JsonElement manifest)
    {
        if (manifest.ValueKind != JsonValueKind.Object || !manifest.TryGetProperty("formatVersion", out var version))
            return;
        if (version.ToString() != $"{ArchiveManifest.CurrentFormat}")
        {
            throw new BadInputException(
                $"The archive has format {version}, and this GeoWeb reads format {ArchiveManifest.CurrentFormat}. "
                    + "Upgrade GeoWeb."
            );
        }
    }

    /// <summary>Whether a path, with forward slashes, stays inside its folder on every system.</summary>
    private static bool IsSafeRelativePath(string path) =>
        path.Length <= MaxResultPathCharacters && path.Split('/').All(IsPlainName);

    private static bool IsPlainName(string name) =>
        name is not ("" or "." or "..")
        && !name.Any(character => character is '\\' or ':' || char.IsControl(character));

    private static Job CreateJob(ArchivedRun run, Project project) =>
        new()
        {
            Name = Names.Check(run.Name, "run"),
            SubmittedBy = Names.Check(run.SubmittedBy, "person"),
            Recipe = RecipeJson.Write(RecipeJson.Parse(run.Recipe.GetRawText())),
            Inputs = [.. run.Inputs.Distinct().Select(number => InputNumbered(number, project))],
            State = JobState.Succeeded,
            Attempts = 1,
            Progress = 1,
            Log = run.Log + Job.LogLine("Imported from an archive"),
            CreatedAt = run.CreatedAt,
            StartedAt = run.StartedAt,
            FinishedAt = run.FinishedAt,
        };

    private static DataFile InputNumbered(int number, Project project) =>
        project.Files.ElementAtOrDefault(number) ?? throw Damaged("a result's input is missing");

    private void CheckSize(ZipArchive zip)
    {
        if (zip.Entries.Count > limits.ArchiveEntries)
        {
            throw new BadInputException(
                $"The archive has {zip.Entries.Count:N0} entries, "
                    + $"and Limits:{nameof(Limits.ArchiveEntries)} allows {limits.ArchiveEntries:N0}."
            );
        }

        // The sum is of doubles, so that false lengths cannot overflow it.
        var unpackedBytes = zip.Entries.Sum(entry => (double)entry.Length);
        if (unpackedBytes > limits.ArchiveBytes)
            throw RefusedException.TooLarge("The archive, unpacked,", limits.ArchiveBytes, nameof(Limits.ArchiveBytes));
        folder.RequireSpace((long)unpackedBytes, limits, "The archive");
    }

    private async Task<DataFile> UnpackFileAsync(ZipArchive zip, int number, ArchivedFile archived, Project project)
    {
        var received = await ExtractAsync(zip, ArchiveManifest.EntryOfFile(number), archived.Sha256);
        scratchFolders.Add(received.Folder);
        if (archived.IsListed && project.FileNamed(archived.Name.Trim()) is not null)
            throw Damaged($"it lists {archived.Name} twice");

        var file = await uploads.DescribeAsync(project.Id, Names.Check(archived.Name, "file"), archived.Read, received);
        file.IsAccepted = archived.IsAccepted;

        // A file that the project has dropped is kept only for the results that were made from it.
        file.RemovedAt = archived.IsListed ? null : DateTime.UtcNow;
        file.IsPurged = !archived.IsListed;
        moves.Add((received.Folder, folder.FolderOfFile(file.Id)));
        return file;
    }

    private async Task<Job> UnpackRunAsync(ZipArchive zip, int number, ArchivedRun run, Project project)
    {
        var job = CreateJob(run, project);
        var resultFolder = folder.NewScratchFolder();
        scratchFolders.Add(resultFolder);
        foreach (var (name, sha256) in run.Hashes)
        {
            var path = Path.Combine(resultFolder, name);
            if (!IsSafeRelativePath(name) || Path.Exists(path))
                throw Damaged("a result has a file name that is not allowed");

            using var received = await ExtractAsync(zip, ArchiveManifest.FolderOfRun(number) + name, sha256);
            Directory.CreateDirectory(Path.GetDirectoryName(path)!);
            File.Move(received.Path, path);
        }

        if (Layers.Read(resultFolder) is null || Summary.Read(resultFolder) is not { } summary)
            throw Damaged($"the result {job.Name} is incomplete");
        job.Warnings = summary.Warnings.Count;
        moves.Add((resultFolder, folder.FolderOfResult(job.Id, job.Attempts)));
        return job;
    }

    /// <summary>Extracts one entry into a scratch folder of its own. It must have its stated length and hash.</summary>
    private async Task<ReceivedUpload> ExtractAsync(ZipArchive zip, string entryName, string sha256)
    {
        var entry = zip.GetEntry(entryName) ?? throw Damaged($"it has no {entryName}");
        await using var stream = await entry.OpenAsync(cancellation);
        var received = await ReceivedUpload.FromAsync(stream, folder, CheckLength, cancellation);
        if (received.Hash == sha256)
            return received;

        received.Dispose();
        throw Damaged($"{entryName} does not match its hash");

        void CheckLength(long bytesSoFar)
        {
            if (bytesSoFar > entry.Length)
                throw Damaged($"{entryName} is longer than it says");
        }
    }
}
