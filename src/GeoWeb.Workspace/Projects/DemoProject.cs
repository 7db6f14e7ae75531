using GeoWeb.Core.Synthetic;
using GeoWeb.Workflows.Demo;
using GeoWeb.Workspace.Storage;

namespace GeoWeb.Workspace.Projects;

/// <summary>Makes a project from the synthetic earth, by the same uploads that a user would make.</summary>
internal sealed class DemoProject(ProjectStore projects, Uploads uploads, DataFolder folder)
{
    private const double BinMetres = 20;

    public async Task<Project> CreateAsync()
    {
        var scratch = folder.NewScratchFolder();
        try
        {
            var recipe = await Task.Run(() => DemoData.WriteAsync(new SyntheticSurvey(DemoData.Seed, BinMetres), scratch, CancellationToken.None));
            var project = await projects.CreateAsync("Demo: gas in channel sands");
            foreach (var name in recipe.Files())
            {
                await using var file = File.OpenRead(Path.Combine(scratch, name));
                await uploads.StoreAsync(project.Id, name, file, null, CancellationToken.None);
            }

            return project;
        }
        finally
        {
            DataFolder.Delete(scratch);
        }
    }
}
