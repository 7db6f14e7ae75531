using GeoWeb.Core;
using GeoWeb.Formats;
using GeoWeb.Formats.Datasets;
using GeoWeb.Formats.Dlis;
using GeoWeb.Formats.Inspecting;
using GeoWeb.Formats.Segy;
using GeoWeb.Workflows.Loading;
using GeoWeb.Workspace.Accounts;
using GeoWeb.Workspace.Databases;
using GeoWeb.Workspace.Storage;

namespace GeoWeb.Workspace.Projects;

/// <summary>
/// Takes a received file into a project: it reads the file through, and only then stores it and lists it. A file that
/// cannot be read is refused, and one that raises a question is kept with the question.
/// </summary>
internal sealed class Uploads(
    ProjectStore projects,
    Access access,
    DataFolder folder,
    Housekeeping housekeeping,
    Limits limits
)
{
    /// <summary>An earlier file of the same name goes to the bin, and the wells are matched to the new one.</summary>
    /// <param name="receive">Called once the caller's rights are known.</param>
    /// <param name="prepare">Sees the project in the transaction that lists the file, and may throw to refuse it.</param>
    public async Task<DataFile> StoreAsync(
        Guid projectId,
        string name,
        ReadOptions options,
        Func<Task<ReceivedUpload>> receive,
        Action<Project>? prepare = null
    )
    {
        await access.RequireAsync(projectId, Role.Editor);
        name = Names.Check(name, "file");
        using var received = await receive();
        var file = await DescribeAsync(projectId, name, options, received);

        Task AddRowAsync() => projects.ChangeAsync(projectId, Role.Editor, (db, project) =>
            {
                prepare?.Invoke(project);
                return AddAsync(db, project, file);
            });
        await housekeeping.AddAsync([(received.Folder, folder.FolderOfFile(file.Id))], AddRowAsync);
        return file;
    }

    /// <summary>Reads a new file as a run would, hashing it meanwhile, and makes its row.</summary>
    public async Task<DataFile> DescribeAsync(Guid projectId, string name, ReadOptions options, ReceivedUpload received)
    {
        var file = new DataFile
        {
            ProjectId = projectId,
            Name = name,
            Size = received.Size,
            Sha256 = "",
            Options = options,
        };
        var hashing = Task.Run(received.Sha256);
        var reading = Task.Factory.StartNew(
            () => Read(file, received.Folder),
            CancellationToken.None,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default
        );
        await Task.WhenAll(reading, hashing);
        file.Sha256 = await hashing;
        return file;
    }

    /// <summary>Fills in what a file holds under its options.</summary>
    /// <param name="uploadFolder">Where its bytes are.</param>
    public void Read(DataFile file, string uploadFolder)
    {
        var input = ProjectInputs.LocateUpload(folder, uploadFolder);
        var found = BadInputException.About(file.Name, () => Inspect(file, input));
        file.Parts = found.Datasets;
        file.Kind = found.Kind;
        file.Summary = Inspection.Summary(found.Datasets);
        file.Notes = [.. found.Notes];
        file.Question = found.Question?.Text;
    }

    private static async Task AddAsync(WorkspaceDb db, Project project, DataFile file)
    {
        // The name is freed first, since the database allows a project only one present file of each name.
        var former = project.FileNamed(file.Name);
        former?.RemovedAt = DateTime.UtcNow;

        // A project has one coordinate system.
        if (file.Kind == DataKind.CoordinateSystem)
            project.CoordinateSystemFile()?.RemovedAt = DateTime.UtcNow;
        await db.SaveChangesAsync();

        db.Files.Add(file);
        foreach (var well in WellMatcher.Prune(project))
            well.RemovedWithId = former?.Id;
        db.Wells.AddRange(WellMatcher.Place(project, file));
    }

    private static Findings InspectText(InputFile input, ReadContext context)
    {
        var datasets = Inspection.Of(TextData.Read(input.Path, context).Datasets(context), context);
        return new Findings(datasets.FirstOrDefault()?.Kind, datasets, context.Notes, context.Question);
    }

    private Findings Inspect(DataFile file, InputFile input)
    {
        var context = new ReadContext(file.Options, file.Name);
        var isSeismic = Inspection.IsSeismic(input.Path, file.Name);
        var isStreamed = isSeismic || DlisReader.IsLogTape(input.Path);
        if (!isStreamed && file.Size > limits.TextFileBytes)
            throw RefusedException.TooLarge(
                $"The text file {file.Name}",
                limits.TextFileBytes,
                nameof(Limits.TextFileBytes)
            );

        try
        {
            return isSeismic ? InspectSeismic(input, context) : InspectText(input, context);
        }
        catch (BadInputException) when (context.IsStopped)
        {
            // Reading stopped at a question, which the file is kept with.
            return new Findings(isSeismic ? DataKind.Seismic : null, [], context.Notes, context.Question);
        }
    }

    private Findings InspectSeismic(InputFile input, ReadContext context)
    {
        // The disk takes the upload while the processors read it.
        var flushing = Task.Run(() => DataFolder.FlushFile(input.Path));
        try
        {
            using var seismic = input.Cache!.Open(input.Path, context, CancellationToken.None);
            var dataset = Inspection.Of(seismic);

            var sliceBytes = TimeSlices.Bytes(seismic.Index, limits.SlicedSurveyBytes);
            if (sliceBytes > 0 && sliceBytes < folder.Spare(limits))
                input.Cache.KeepSlices(seismic, CancellationToken.None);
            return new Findings(DataKind.Seismic, [dataset], seismic.Notes, seismic.Index.Question);
        }
        finally
        {
            flushing.GetAwaiter().GetResult();
        }
    }

    private sealed record Findings(
        DataKind? Kind,
        DatasetInfo[] Datasets,
        IReadOnlyList<string> Notes,
        Question? Question
    );
}
