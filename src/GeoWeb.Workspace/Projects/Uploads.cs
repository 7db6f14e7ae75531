using GeoWeb.Core;
using GeoWeb.Formats;
using GeoWeb.Formats.Segy;
using GeoWeb.Workflows.Recipes;
using GeoWeb.Workspace.Accounts;
using GeoWeb.Workspace.Storage;

namespace GeoWeb.Workspace.Projects;

/// <summary>Takes a received file into a project: reads it through, and only then stores it and lists it.</summary>
internal sealed class Uploads(ProjectStore projects, Access access, DataFolder folder, Housekeeping housekeeping, Limits limits)
{
    private const string Index = "segy.index";

    /// <summary>Lets a recipe reach these files, by name, and nothing else.</summary>
    public static Inputs Open(DataFolder folder, IEnumerable<DataFile> files, CancellationToken cancellation) => new(
        name => files.FirstOrDefault(file => file.Name == name) is { } found && folder.FolderOfFile(found.Id) is var home
            ? new(Path.Combine(home, Received.Content), found.Sha256, Path.Combine(home, Index))
            : throw new BadInputException("the project has no such file. Upload it first."),
        cancellation);

    /// <param name="kind">What the file is, if the user says; otherwise its contents do.</param>
    /// <param name="receive">Called once the caller's rights are known.</param>
    public async Task<DataFile> StoreAsync(Guid projectId, string name, DataKind? kind, Func<Task<Received>> receive)
    {
        await access.RequireAsync(projectId, Role.Editor);
        name = Names.Check(name, "file");
        using var received = await receive();
        var file = Describe(projectId, name, kind, received);
        await housekeeping.AddAsync([(received.Folder, folder.FolderOfFile(file.Id))], () => projects.ChangeAsync(projectId, Role.Editor, async (db, project) =>
        {
            if (project.FileNamed(name) is { } former)
            {
                former.RemovedAt = DateTime.UtcNow;
                if (former.Kind != file.Kind)
                    WellMatcher.Forget(project, former);
                await db.SaveChangesAsync();
            }

            db.Files.Add(file);
            if (WellMatcher.Place(project, file) is { } well)
                db.Wells.Add(well);
        }));
        return file;
    }

    /// <summary>Reads a file as a run would, and makes its row.</summary>
    public DataFile Describe(Guid projectId, string name, DataKind? kind, Received received)
    {
        var found = BadInputException.About(name, () =>
        {
            if (kind != DataKind.Seismic && !Inspection.IsSeismic(received.Path, name))
                return received.Size <= limits.TextFileBytes ? Inspection.Of(TextData.Read(received.Path), kind) : throw RefusedException.TooLarge($"The text file {name}", limits.TextFileBytes, nameof(Limits.TextFileBytes));
            using var seismic = SegyFile.Open(received.Path);
            seismic.Index.Save(Path.Combine(received.Folder, Index));
            return Inspection.Of(seismic);
        });
        return new()
        {
            ProjectId = projectId,
            Name = name,
            Size = received.Size,
            Sha256 = received.Sha256,
            Kind = found.Kind,
            Summary = found.Summary,
            Facts = found.Facts.ToJsonString(),
            Notes = [.. found.Notes],
            WellName = found.WellName,
            HasTimes = found.HasTimes,
        };
    }
}
