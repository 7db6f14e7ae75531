using System.Security.Cryptography;
using GeoWeb.Core;
using GeoWeb.Formats;
using GeoWeb.Formats.Segy;
using GeoWeb.Workflows.Recipes;
using GeoWeb.Workspace.Storage;
using Microsoft.EntityFrameworkCore;

namespace GeoWeb.Workspace.Projects;

/// <summary>Takes in a file: streams it to scratch space, reads it through, and only then stores it and lists it.</summary>
internal sealed class Uploads(IDbContextFactory<WorkspaceDb> databases, DataFolder folder, Housekeeping housekeeping)
{
    private const string Content = "content", Index = "segy.index";

    /// <summary>Lets a recipe reach these files, by name, and nothing else.</summary>
    public static Inputs Open(DataFolder folder, IEnumerable<DataFile> files, CancellationToken cancellation) => new(
        name => files.FirstOrDefault(file => file.Name == name) is { } found && folder.FolderOfFile(found.Id) is var home
            ? new(Path.Combine(home, Content), found.Sha256, Path.Combine(home, Index))
            : throw new BadInputException("the project has no such file. Upload it first."),
        cancellation);

    /// <param name="kind">What the file is, if the user says; otherwise its contents do.</param>
    public async Task<DataFile> StoreAsync(Guid projectId, string name, Stream body, DataKind? kind, CancellationToken cancellation)
    {
        name = Names.Check(name, "file");
        await using var db = await databases.CreateDbContextAsync(cancellation);
        if (!await db.Projects.AnyAsync(project => project.Id == projectId, cancellation))
            throw new NotFoundException("project");
        var scratch = folder.NewScratchFolder();
        try
        {
            var (size, hash) = await ReceiveAsync(body, Path.Combine(scratch, Content), cancellation);
            var found = BadInputException.About(name, () => Inspect(scratch, name, kind, cancellation));
            var file = new DataFile
            {
                ProjectId = projectId,
                Name = name,
                Size = size,
                Sha256 = hash,
                Kind = found.Kind,
                Summary = found.Summary,
                Facts = found.Facts.ToJsonString(),
                Notes = [.. found.Notes],
                WellName = found.WellName,
                HasTimes = found.HasTimes,
            };
            DataFolder.Flush(scratch);
            await CommitAsync(db, file, scratch);
            await housekeeping.SweepAsync();
            return file;
        }
        finally
        {
            DataFolder.Delete(scratch);
        }
    }

    private static async Task<(long Size, string Sha256)> ReceiveAsync(Stream body, string path, CancellationToken cancellation)
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        await using var file = new FileStream(path, FileMode.CreateNew, FileAccess.Write, FileShare.None, bufferSize: 0);
        var buffer = new byte[1 << 20];
        while (await body.ReadAtLeastAsync(buffer, buffer.Length, throwOnEndOfStream: false, cancellation) is > 0 and var read)
        {
            hash.AppendData(buffer, 0, read);
            await file.WriteAsync(buffer.AsMemory(0, read), cancellation);
        }

        return (file.Length, Convert.ToHexStringLower(hash.GetHashAndReset()));
    }

    private static Inspection Inspect(string scratch, string name, DataKind? kind, CancellationToken cancellation)
    {
        var path = Path.Combine(scratch, Content);
        if (kind != DataKind.Seismic && !Inspection.IsSeismic(path, name))
            return Inspection.Of(TextData.Read(path), kind);
        using var seismic = SegyFile.Open(path, cancellation);
        seismic.Index.Save(Path.Combine(scratch, Index));
        return Inspection.Of(seismic);
    }

    private async Task CommitAsync(WorkspaceDb db, DataFile file, string scratch)
    {
        await housekeeping.Gate.WaitAsync();
        try
        {
            Directory.Move(scratch, folder.FolderOfFile(file.Id));
            await using var transaction = await db.Database.BeginTransactionAsync();
            var project = await ProjectStore.LoadAsync(db, file.ProjectId);
            if (project.FileNamed(file.Name) is { } former)
            {
                former.RemovedAt = DateTime.UtcNow;
                if (former.Kind != file.Kind)
                    WellMatcher.Forget(project, file.Name);
                await db.SaveChangesAsync();
            }

            db.Files.Add(file);
            if (WellMatcher.Place(project, file) is { } well)
                db.Wells.Add(well);
            await db.SaveChangesAsync();
            await transaction.CommitAsync();
        }
        finally
        {
            housekeeping.Gate.Release();
        }
    }
}
