using GeoWeb.Formats;
using GeoWeb.Workflows.Results;
using GeoWeb.Workflows.Viewing;
using GeoWeb.Workspace.Projects;

namespace GeoWeb.Workspace.Jobs;

/// <summary>
/// What a result takes from its project's interpretation, and what its crossplot and its 3D view read.
/// </summary>
internal sealed partial class ResultStore
{
    public async Task<Crossplot> CrossplotAsync(Guid id, CrossplotChoice choice)
    {
        using var scene = await OpenSceneAsync(id, CancellationToken.None);
        await BorrowAsync(id, scene.Result, [choice.Across, choice.Up], CancellationToken.None);
        return await Task.Run(() => Crossplot.Of(scene, choice));
    }

    /// <summary>The wells that enter a scene, for its 3D view.</summary>
    public async Task<SpaceWell[]> SpaceWellsAsync(Guid id)
    {
        using var scene = await OpenSceneAsync(id, CancellationToken.None);
        return [.. scene.Wells.Select(well => SpaceWell.Of(well, scene)).Where(well => well.Path.Length > 0)];
    }

    /// <summary>Whether a finished result's volumes have more than one inline.</summary>
    public bool Is3D(Job job) => job.State == JobState.Succeeded && StoredResult.Is3D(FolderOf(job));

    /// <summary>
    /// Adds the project's horizons, tops, logs, lines and polygons. A link reaches only its own run, so it gets none of
    /// them. Nor does a preview, which must be quick.
    /// </summary>
    private async Task<Scene> WithProjectAsync(Scene scene, Job job, CancellationToken cancellation)
    {
        if (access.Link is not null || job.IsPreview)
            return scene;

        await using var db = await databases.CreateDbContextAsync(cancellation);
        var project = await ProjectStore.LoadAsync(db, job.ProjectId);
        var sources = await RunSources.WhoseResultsAreReadByAsync(db, job);
        var entries = project.Wells.Select(well => well.Entry).ByName(well => well.Name ?? well.Logs);
        var wells = RunTies.Apply(entries, sources.Prepend(job).Select(FolderOf));

        // Gridding a large horizon takes seconds, which is wasted on one that the result has by that name.
        bool IsNew(DataFile file) =>
            file.Parts.Length > 1
            || scene.Horizons.All(horizon => horizon.Name != Path.GetFileNameWithoutExtension(file.Name));

        var horizonFiles = project.FilesOf(DataKind.Horizon).Where(IsNew).Select(file => file.Name);
        var shapeFiles = project.FilesOf(DataKind.MapShape).Select(file => file.Name);
        using var inputs = ProjectInputs.Open(folder, project, cancellation);
        return await Task.Run(
            () => SceneLoader.WithProject(scene, inputs, wells, horizonFiles, shapeFiles),
            cancellation
        );
    }
}
