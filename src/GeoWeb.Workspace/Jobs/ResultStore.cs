using GeoWeb.Core.Seismic;
using GeoWeb.Formats;
using GeoWeb.Workflows.Interpretation;
using GeoWeb.Workflows.Loading;
using GeoWeb.Workflows.Methods;
using GeoWeb.Workflows.Results;
using GeoWeb.Workflows.Viewing;
using GeoWeb.Workspace.Accounts;
using GeoWeb.Workspace.Databases;
using GeoWeb.Workspace.Projects;
using GeoWeb.Workspace.Storage;
using Microsoft.EntityFrameworkCore;

namespace GeoWeb.Workspace.Jobs;

/// <summary>Opens results, whole or still being computed, and uploaded surveys, for viewing and download.</summary>
/// <remarks>A <see cref="Job"/> comes from <see cref="JobStore"/>, which has checked the caller's right to it.</remarks>
internal sealed partial class ResultStore(
    IDbContextFactory<WorkspaceDb> databases,
    Access access,
    DataFolder folder,
    JobStore jobs
)
{
    /// <summary>Null until the job has something to show.</summary>
    public Layers? LayersOf(Job job)
    {
        var hasSomethingToShow = job is { State: JobState.Succeeded } or { State: JobState.Running, FinishedRows: > 0 };
        return hasSomethingToShow ? Layers.Read(FolderOf(job)) : null;
    }

    /// <summary>Null until the job has succeeded.</summary>
    public Summary? SummaryOf(Job job) => job.State == JobState.Succeeded ? Summary.Read(FolderOf(job)) : null;

    /// <summary>The files of a finished result, by the names that the API and <c>geoweb run</c> give them.</summary>
    public SortedDictionary<string, FileInfo> FilesOf(Job job) =>
        job.State == JobState.Succeeded ? DataFolder.Contents(FolderOf(job)) : [];

    /// <param name="id">A job's, or a seismic upload's. A link reaches only its own job.</param>
    /// <param name="download">The caller wants its numbers, and not only to look.</param>
    public async Task<StoredResult> OpenAsync(Guid id, CancellationToken cancellation, bool download = false)
    {
        if (access.Link is null && await FindSurveyAsync(id) is { } survey)
            return OpenSurvey(survey, cancellation);

        return (await OpenRunAsync(id, download, cancellation)).Result;
    }

    /// <summary>The same, with the horizons, wells and faults to draw over it.</summary>
    public async Task<Scene> OpenSceneAsync(Guid id, CancellationToken cancellation, bool download = false)
    {
        if (access.Link is null && await FindSurveyAsync(id) is { } survey)
            return await OpenSurveySceneAsync(survey, cancellation);

        var (job, inputs, result) = await OpenRunAsync(id, download, cancellation);
        var faultFiles = job.Inputs.Where(file => file.Kind == DataKind.Faults).Select(file => file.Name);
        var scene = await LoadSceneAsync(result, () => SceneLoader.OfResult(result, inputs, faultFiles));
        try
        {
            return await WithProjectAsync(scene, job, cancellation);
        }
        catch
        {
            scene.Dispose();
            throw;
        }
    }

    /// <summary>What the viewer needs to know before it asks for a picture.</summary>
    /// <param name="withOthers">Also lists the volumes that the scene can borrow.</param>
    public async Task<SceneOutline> OutlineAsync(Guid id, bool withOthers = false)
    {
        using var scene = await OpenSceneAsync(id, CancellationToken.None);
        var outline = await Task.Run(() => SceneOutline.Of(scene));
        return withOthers ? outline with { Others = await ListLendersAsync(id, scene.Result) } : outline;
    }

    /// <summary>The plot of one layer down the trace that is nearest to some line numbers.</summary>
    public async Task<ChartLayer> TraceAsync(Guid id, string layer, double inline, double crossline)
    {
        using var result = await OpenAsync(id, CancellationToken.None);
        await BorrowAsync(id, result, [layer], CancellationToken.None);
        var bin = new Bin(result.Grid.Inlines.Nearest(inline), result.Grid.Crosslines.Nearest(crossline));
        return await Task.Run(() => TraceChart.Create(result, layer, bin));
    }

    /// <summary>The impedances of the wells that an inversion learned from.</summary>
    public Task<WellImpedances> WellImpedancesAsync(Guid id) => ReadAsync(id, WellImpedances.Read);

    /// <param name="inline">If null, the middle one.</param>
    public Task<LinkedPlots> CrossplotAsync(Guid id, double? inline) =>
        ReadAsync(id, result => LinkedPlots.Read(result, inline));

    /// <summary>Returns null if the id is not that of a seismic upload.</summary>
    public async Task<DataFile?> FindSurveyAsync(Guid id)
    {
        await using var db = await databases.CreateDbContextAsync();
        var survey = await db
            .Files.AsNoTracking()
            .SingleOrDefaultAsync(file => file.Id == id && file.Kind == DataKind.Seismic && file.RemovedAt == null);
        if (survey is not null)
            await access.RequireAsync(survey.ProjectId, Role.Viewer, "survey");
        return survey;
    }

    /// <summary>Loads away from the thread that serves the page. If that fails, the open files are closed.</summary>
    private static async Task<Scene> LoadSceneAsync(IDisposable files, Func<Scene> load)
    {
        try
        {
            return await Task.Run(load);
        }
        catch
        {
            files.Dispose();
            throw;
        }
    }

    /// <summary>Reads away from the thread that serves the page.</summary>
    private async Task<T> ReadAsync<T>(Guid id, Func<StoredResult, T> read)
    {
        using var result = await OpenAsync(id, CancellationToken.None);
        return await Task.Run(() => read(result));
    }

    private StoredResult OpenSurvey(DataFile survey, CancellationToken cancellation)
    {
        var inputs = ProjectInputs.Open(folder, [survey], runFolders: new Dictionary<string, string>(), cancellation);
        inputs.Options = new Dictionary<string, ReadOptions> { [survey.Name] = survey.Options };
        return StoredResult.OfSurvey(survey.Name, inputs);
    }

    private async Task<Scene> OpenSurveySceneAsync(DataFile survey, CancellationToken cancellation)
    {
        await using var db = await databases.CreateDbContextAsync(cancellation);
        var project = await ProjectStore.LoadAsync(db, survey.ProjectId);
        IEnumerable<string> NamesOf(DataKind kind) => project.FilesOf(kind).Select(file => file.Name);

        var inputs = ProjectInputs.Open(folder, project, cancellation);
        var wells = project.Wells.Select(well => well.Entry).ByName(well => well.Name ?? well.Logs);
        return await LoadSceneAsync(inputs, () =>
            SceneLoader.OfSurvey(
                survey.Name,
                inputs,
                wells,
                NamesOf(DataKind.Horizon),
                NamesOf(DataKind.Faults),
                NamesOf(DataKind.MapShape)
            )
        );
    }

    private async Task<(Job Job, Inputs Inputs, StoredResult Result)> OpenRunAsync(
        Guid id,
        bool download,
        CancellationToken cancellation
    )
    {
        var job = await jobs.GetAsync(id, download);
        if (job.State is not (JobState.Succeeded or JobState.Running))
            throw RefusedException.NotFound("result");

        var inputs = await OpenInputsAsync(job, cancellation);
        int? finishedRows = job.State == JobState.Running ? job.FinishedRows : null;
        var result = StoredResult.OfResult(FolderOf(job), inputs, finishedRows);
        return (job, inputs, result ?? throw RefusedException.NotFound("result"));
    }

    /// <summary>The files that a job read, as it read them.</summary>
    private async Task<Inputs> OpenInputsAsync(Job job, CancellationToken cancellation)
    {
        await using var db = await databases.CreateDbContextAsync(cancellation);
        var sources = await RunSources.WhoseFilesAreReadByAsync(db, job);
        var inputs = ProjectInputs.Open(
            folder,
            job.Inputs,
            sources.ToDictionary(source => source.Key, source => FolderOf(source.Value)),
            cancellation
        );
        var recipe = RecipeJson.Parse(job.Recipe);
        inputs.Options = recipe.Read;
        inputs.UseCoordinateSystem(recipe.CoordinateSystem);
        return inputs;
    }

    private string FolderOf(Job job) => folder.FolderOfResult(job.Id, job.Attempts);
}
