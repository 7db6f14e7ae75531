using GeoWeb.Core.Synthetic;
using GeoWeb.Formats;
using GeoWeb.Workflows.Demo;
using GeoWeb.Workspace.Storage;

namespace GeoWeb.Workspace.Projects;

/// <summary>Makes a project from the synthetic earth, by the same uploads that a user would make.</summary>
internal sealed class DemoProject(ProjectStore projects, Uploads uploads, Intake intake, DataFolder folder)
{
    private const double BinMetres = 20;

    public async Task<Project> CreateAsync()
    {
        var project = await projects.CreateAsync("Demo: gas in channel sands");
        var scratch = folder.NewScratchFolder();
        try
        {
            var recipe = await Task.Run(() => DemoData.WriteAsync(new SyntheticSurvey(DemoData.Seed, BinMetres), scratch, CancellationToken.None));
            foreach (var name in recipe.Files())
            {
                await using var file = File.OpenRead(Path.Combine(scratch, name));
                await uploads.StoreAsync(project.Id, name, ReadOptions.None, () => intake.ReceiveAsync(file, file.Length, archive: false, CancellationToken.None));
            }

            return project;
        }
        finally
        {
            DataFolder.Delete(scratch);
        }
    }
}
