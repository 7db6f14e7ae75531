using System.Security.Cryptography;
using System.Text;
using GeoWeb.Core;
using GeoWeb.Workflows.Loading;
using GeoWeb.Workspace.Jobs;
using GeoWeb.Workspace.Storage;

namespace GeoWeb.Workspace.Projects;

/// <summary>
/// Decides what the names in a project's recipe can reach: the given uploads, the given runs, and those runs' files.
/// A name is only ever looked up in a list, and never used as a path.
/// </summary>
/// <param name="runFolders">The folder of each earlier run, by the name or id that the recipe gives it.</param>
internal sealed class ProjectInputs(
    DataFolder folder,
    IEnumerable<DataFile> uploads,
    IReadOnlyDictionary<string, string> runFolders
)
{
    public static Inputs Open(
        DataFolder folder,
        IEnumerable<DataFile> uploads,
        IReadOnlyDictionary<string, string> runFolders,
        CancellationToken cancellation
    )
    {
        var reach = new ProjectInputs(folder, uploads, runFolders);
        return new Inputs(reach.LocateFile, reach.LocateRun, cancellation);
    }

    /// <summary>All that a project's pages can work on: its uploads as it has corrected them, and its runs' seismic.</summary>
    public static Inputs Open(DataFolder folder, Project project, CancellationToken cancellation = default)
    {
        var runFolders = project.SeismicRuns.ToDictionary(
            run => run.Name,
            run => folder.FolderOfResult(run.Id, run.Attempts)
        );
        var inputs = Open(folder, project.Files, runFolders, cancellation);
        inputs.Options = project.Files.ToDictionary(file => file.Name, file => file.Options);
        inputs.CoordinateSystem = project.CoordinateSystem();
        return inputs;
    }

    /// <param name="uploadFolder">The folder of one upload, where what is found in a survey is kept too.</param>
    public static InputFile LocateUpload(DataFolder folder, string uploadFolder) =>
        new(
            Path.Combine(uploadFolder, ReceivedUpload.Content),
            Sha256: null,
            new SurveyCache(uploadFolder, folder.Scratch)
        );

    private InputFile LocateFile(string name)
    {
        if (uploads.FirstOrDefault(file => file.Name == name) is { } upload)
            return LocateUpload(folder, folder.FolderOfFile(upload.Id)) with { Sha256 = upload.Sha256 };

        foreach (var (run, file) in RunSources.SplitsOf(name))
        {
            if (runFolders.TryGetValue(run, out var runFolder))
                return LocateInRun(run, runFolder, file);
        }

        throw new BadInputException("the project has no such file. Upload it first.");
    }

    private string LocateRun(string name) =>
        runFolders.GetValueOrDefault(name)
        ?? throw new BadInputException("the project has no finished run of that name or id.");

    private InputFile LocateInRun(string run, string runFolder, string fileName)
    {
        var files = DataFolder.Contents(runFolder);
        if (!files.TryGetValue(fileName, out var file))
            throw new BadInputException($"{run} has no such file. Its files are: {string.Join(", ", files.Keys)}.");

        // A finished result never changes, so what is found in its SEG-Y is kept in this process's scratch space.
        var cacheName = Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(file.FullName)));
        var cacheFolder = Directory.CreateDirectory(Path.Combine(folder.Scratch, "surveys", cacheName));
        return new InputFile(file.FullName, Sha256: null, new SurveyCache(cacheFolder.FullName, folder.Scratch));
    }
}
