using System.IO.Compression;
using System.Security.Cryptography;
using System.Text.Json;
using GeoWeb.Workspace.Comments;
using GeoWeb.Workspace.Databases;
using GeoWeb.Workspace.Jobs;
using GeoWeb.Workspace.Projects;
using GeoWeb.Workspace.Storage;
using Microsoft.EntityFrameworkCore;

namespace GeoWeb.Workspace.Archives;

/// <summary>Writes a project's files, wells and results as a zip file, laid out as <see cref="ArchiveManifest"/> says.</summary>
internal sealed class ArchiveExport(IDbContextFactory<WorkspaceDb> databases, ProjectStore projects, DataFolder folder)
{
    private const int CopyBufferBytes = 1 << 20;

    /// <summary>Checks the caller's right before anything is sent.</summary>
    /// <returns>The project's name, and an action that writes its archive synchronously.</returns>
    public async Task<(string Name, Action<Stream> Write)> PrepareAsync(Guid projectId)
    {
        var project = await projects.GetAsync(projectId);
        await using var db = await databases.CreateDbContextAsync();
        var runs = await db
            .Jobs.AsNoTracking()
            .Include(job => job.Inputs)
            .Include(job => job.SavedViews)
            .AsSplitQuery()
            .Where(job => job.ProjectId == projectId && job.State == JobState.Succeeded)
            .Where(job => !job.IsPreview && job.DeletedAt == null)
            .OrderBy(job => job.CreatedAt)
            .ToListAsync();
        var comments = await db
            .Comments.AsNoTracking()
            .Where(comment => comment.ProjectId == projectId)
            .OrderBy(comment => comment.CreatedAt)
            .ToListAsync();
        return (project.Name, destination => Write(project, runs, comments, destination));
    }

    /// <summary>Adds a file, and returns its SHA-256. Samples hardly compress, so nothing is compressed.</summary>
    private static string AddEntry(ZipArchive zip, string entryName, string path)
    {
        using var hash = SHA256.Create();
        using (var file = new CryptoStream(File.OpenRead(path), hash, CryptoStreamMode.Read))
        {
            using var entry = zip.CreateEntry(entryName, CompressionLevel.NoCompression).Open();
            file.CopyTo(entry, CopyBufferBytes);
        }

        return Convert.ToHexStringLower(hash.Hash!);
    }

    private static void AddJson<T>(ZipArchive zip, string entryName, T content)
    {
        using var entry = zip.CreateEntry(entryName).Open();
        JsonSerializer.Serialize(entry, content, ArchiveManifest.Json);
    }

    private void Write(Project project, List<Job> runs, List<Comment> comments, Stream destination)
    {
        // The zip file is closed only on success, so that a failed export cannot pass for a whole one.
        var zip = new ZipArchive(destination, ZipArchiveMode.Create, leaveOpen: true);

        // The project's own files come first, and then those that it has dropped but that a result was made from.
        var files = project.Files.Concat(runs.SelectMany(run => run.Inputs)).DistinctBy(file => file.Id).ToList();
        var archivedFiles = new List<ArchivedFile>();
        foreach (var (number, file) in files.Index())
            archivedFiles.Add(AddFile(zip, number, file, isListed: number < project.Files.Count));

        var archivedRuns = new List<ArchivedRun>();
        foreach (var (number, run) in runs.Index())
            archivedRuns.Add(AddRun(zip, number, run, files));

        var wells = project.Wells.ConvertAll(well => well.Entry);
        var manifest = new ArchiveManifest(
            ArchiveManifest.CurrentFormat,
            project.Name,
            archivedFiles,
            wells,
            archivedRuns
        )
        {
            Rocks = project.Rocks,
        };
        AddJson(zip, ArchiveManifest.EntryName, manifest);
        AddJson(zip, ArchivedNotes.EntryName, ArchivedNotes.Of(files, runs, comments));
        zip.Dispose();
    }

    private ArchivedFile AddFile(ZipArchive zip, int number, DataFile file, bool isListed)
    {
        var path = Path.Combine(folder.FolderOfFile(file.Id), ReceivedUpload.Content);
        AddEntry(zip, ArchiveManifest.EntryOfFile(number), path);
        return new ArchivedFile(file.Name, file.Options, file.Sha256, isListed, file.IsAccepted);
    }

    /// <param name="files">The archive's files, by whose positions a run names its inputs.</param>
    private ArchivedRun AddRun(ZipArchive zip, int number, Job run, List<DataFile> files)
    {
        var hashes = new Dictionary<string, string>();
        foreach (var (name, file) in DataFolder.Contents(folder.FolderOfResult(run.Id, run.Attempts)))
            hashes[name] = AddEntry(zip, ArchiveManifest.FolderOfRun(number) + name, file.FullName);

        var inputNumbers = run.Inputs.ConvertAll(input => files.FindIndex(file => file.Id == input.Id));
        return new ArchivedRun(
            run.Name,
            run.SubmittedBy,
            JsonElement.Parse(run.Recipe),
            inputNumbers,
            run.CreatedAt,
            run.StartedAt!.Value,
            run.FinishedAt!.Value,
            run.Log,
            hashes
        );
    }
}
