using GeoWeb.Core;
using GeoWeb.Core.Seismic;
using GeoWeb.Core.Tracking;
using GeoWeb.Formats;
using GeoWeb.Formats.Faults;
using GeoWeb.Workflows.Loading;
using GeoWeb.Workflows.Tracking;
using GeoWeb.Workspace.Accounts;
using GeoWeb.Workspace.Databases;
using GeoWeb.Workspace.Jobs;
using GeoWeb.Workspace.Projects;
using GeoWeb.Workspace.Storage;
using Microsoft.EntityFrameworkCore;

namespace GeoWeb.Workspace.Picking;

/// <summary>
/// Opens a survey for picking, and keeps the horizons and faults that come of it as ordinary uploads. Saving a name again
/// makes a new version: the former goes to the bin, and stays for as long as a run has used it. A save names the version
/// that it replaces, and is refused if that is no longer the latest.
/// </summary>
internal sealed class PickingStore(
    IDbContextFactory<WorkspaceDb> databases,
    Access access,
    ProjectStore projects,
    ResultStore results,
    DerivedUploads derivedUploads,
    DataFolder folder
)
{
    /// <summary>A corrected upload keeps its file's name if that suits a table, so recipes that name it still run.</summary>
    private static readonly string[] TableExtensions = [".csv", ".xyz", ".txt", ".dat"];

    /// <summary>What the file of the faults that are drawn on a survey is called.</summary>
    public static string FaultFileOf(DataFile survey) => DerivedUploads.NameAfter(survey.Name, " faults.csv");

    /// <summary>The survey's files stay open until the result is disposed of.</summary>
    public async Task<PickingSurvey> OpenAsync(DataFile survey)
    {
        var project = await projects.GetAsync(survey.ProjectId);
        using var scene = await results.OpenSceneAsync(survey.Id, CancellationToken.None);
        var inputs = ProjectInputs.Open(folder, project);
        try
        {
            var faultFiles = project.FilesOf(DataKind.Faults).Where(file => file.Name != FaultFileOf(survey));
            var tracker = await Task.Run(() =>
                new SurveyTracker(
                    inputs.SeismicInTime(survey.Name),
                    [.. faultFiles.SelectMany(file => ReadFaults(file, inputs))]
                )
            );
            return new PickingSurvey(inputs, tracker, scene.Wells);
        }
        catch
        {
            inputs.Dispose();
            throw;
        }
    }

    /// <summary>The latest version of the file that holds a horizon, by the name that the viewer gives the horizon.</summary>
    public async Task<FileVersion> FindHorizonAsync(DataFile survey, string name)
    {
        var project = await projects.GetAsync(survey.ProjectId);
        using var scene = await results.OpenSceneAsync(survey.Id, CancellationToken.None);
        var file = scene.Horizons.FirstOrDefault(horizon => horizon.Name == name)?.File;
        return FileVersion.Of(project.FileNamed(file)) ?? throw RefusedException.NotFound("horizon");
    }

    /// <summary>Reads that very version, even from the bin. Once it has been purged, the latest stands in for it.</summary>
    public async Task<OpenedHorizon> ReadHorizonAsync(Guid projectId, FileVersion version, string name, SurveyGrid grid)
    {
        var project = await projects.GetAsync(projectId);
        await using var db = await databases.CreateDbContextAsync();
        var file = await db
            .Files.AsNoTracking()
            .SingleOrDefaultAsync(row => row.Id == version.Id && row.ProjectId == projectId && !row.IsPurged)
            ?? project.RequireFile(version.Name);

        using var inputs = OpenAlone(project, file);
        var path = ProjectInputs.LocateUpload(folder, folder.FolderOfFile(file.Id)).Path;
        return await Task.Run(() => PickedHorizonFile.Read(file.Name, path, name, inputs, grid));
    }

    /// <summary>The latest saved sticks of a survey, and their version, which is null if there are none.</summary>
    public async Task<(FaultStick[] Sticks, FileVersion? Version)> ReadSticksAsync(DataFile survey, SurveyGrid grid)
    {
        var project = await projects.GetAsync(survey.ProjectId);
        if (project.FileNamed(FaultFileOf(survey)) is not { } file)
            return ([], null);
        using var inputs = OpenAlone(project, file);
        return (await Task.Run(() => FaultStick.Read(file.Name, inputs, grid)), FileVersion.Of(file));
    }

    /// <param name="former">The version that was opened or last saved, if any. Under another name, it is left alone.</param>
    /// <exception cref="SaveConflictException">The name belongs to some other version.</exception>
    public async Task<FileVersion> SaveHorizonAsync(
        Guid projectId,
        string name,
        FileVersion? former,
        TrackedHorizon horizon,
        HorizonEdits edits,
        SurveyGrid grid
    )
    {
        name = Names.Check(name, "horizon");
        var isSameHorizon = former is not null && Path.GetFileNameWithoutExtension(former.Name) == name;
        var keepsFileName =
            isSameHorizon && TableExtensions.Contains(Path.GetExtension(former!.Name).ToLowerInvariant());
        var fileName = keepsFileName ? former!.Name : $"{name}.csv";
        if (Path.GetFileNameWithoutExtension(fileName) != name)
            throw new BadInputException("A horizon's name may not contain a slash.");

        void Prepare(Project project)
        {
            var namesakes = project.FilesOf(DataKind.Horizon).Where(file => IsHorizonCalled(file, name)).ToList();
            if (project.FileNamed(fileName) is { } taken && !namesakes.Contains(taken))
                throw new BadInputException(
                    $"The project's file {fileName} holds something else. Choose another name."
                );
            if (namesakes.Count > 0 && !namesakes.Exists(file => file.Id == former?.Id))
                throw new SaveConflictException(namesakes[0]);
            if (project.FileNamed(fileName) is { } present && present.Id != former?.Id)
                throw new SaveConflictException(present);
            namesakes.Find(file => file.Id == former?.Id && file.Name != fileName)?.RemovedAt = DateTime.UtcNow;
        }

        return await StoreAsync(
            projectId,
            fileName,
            DataKind.Horizon,
            file => PickedHorizonFile.Write(file, horizon, edits, grid),
            Prepare
        );
    }

    /// <summary>With no sticks, the file goes to the bin, and there is no version.</summary>
    /// <exception cref="SaveConflictException"><paramref name="former"/> is not the latest version.</exception>
    public async Task<FileVersion?> SaveSticksAsync(
        DataFile survey,
        FileVersion? former,
        IReadOnlyList<FaultStick> sticks,
        SurveyGrid grid
    )
    {
        var fileName = FaultFileOf(survey);
        void RequireLatest(Project project)
        {
            if (project.FileNamed(fileName) is { } present && present.Id != former?.Id)
                throw new SaveConflictException(present);
        }

        if (sticks.Count > 0)
            return await StoreAsync(
                survey.ProjectId,
                fileName,
                DataKind.Faults,
                file => FaultStick.Write(file, sticks, grid),
                RequireLatest
            );

        await projects.ChangeAsync(survey.ProjectId, Role.Editor, project =>
        {
            RequireLatest(project);
            project.FileNamed(fileName)?.RemovedAt = DateTime.UtcNow;
        });
        return null;
    }

    /// <summary>The name with the lowest number after it that no file of the project has.</summary>
    public async Task<string> UnusedNameAsync(Guid projectId, string name)
    {
        var project = await projects.GetAsync(projectId);
        var taken = project.Files.Select(file => Path.GetFileNameWithoutExtension(file.Name)).ToHashSet();
        return Enumerable
            .Range(2, taken.Count + 1)
            .Select(number => $"{name} {number}")
            .First(other => !taken.Contains(other));
    }

    private static bool IsHorizonCalled(DataFile file, string name) =>
        file.Parts.Length == 1 && Path.GetFileNameWithoutExtension(file.Name) == name;

    /// <summary>A file that cannot be read is left out. The viewer says so.</summary>
    private static FaultSet[] ReadFaults(DataFile file, Inputs inputs)
    {
        try
        {
            return inputs.Text(file.Name, DataKind.Faults, (datasets, context) =>
                datasets.Select(dataset => FaultReader.Read(dataset.Table, context)).ToArray()
            );
        }
        catch (BadInputException)
        {
            return [];
        }
    }

    private Inputs OpenAlone(Project project, DataFile file)
    {
        var inputs = ProjectInputs.Open(
            folder,
            [file],
            runFolders: new Dictionary<string, string>(),
            CancellationToken.None
        );
        inputs.Options = new Dictionary<string, ReadOptions> { [file.Name] = file.Options };
        inputs.CoordinateSystem = project.CoordinateSystem();
        return inputs;
    }

    /// <summary>A large survey's horizon is tens of megabytes, so it is written to scratch space and not to memory.</summary>
    private async Task<FileVersion> StoreAsync(
        Guid projectId,
        string fileName,
        DataKind kind,
        Action<TextWriter> write,
        Action<Project> prepare
    )
    {
        await access.RequireAsync(projectId, Role.Editor);
        var path = Path.Combine(folder.Scratch, $"{Guid.NewGuid():N}.csv");
        var options = new FileStreamOptions
        {
            Mode = FileMode.CreateNew,
            Access = FileAccess.ReadWrite,
            Options = FileOptions.DeleteOnClose,
        };
        await using var content = new FileStream(path, options);
        await using (var writer = new StreamWriter(content, leaveOpen: true))
            await Task.Run(() => write(writer));

        content.Position = 0;
        return FileVersion.Of(await derivedUploads.StoreAsync(projectId, fileName, content, kind, prepare))!;
    }
}
