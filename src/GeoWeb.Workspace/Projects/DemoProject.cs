using GeoWeb.Core.RockPhysics;
using GeoWeb.Core.Synthetic;
using GeoWeb.Formats;
using GeoWeb.Workflows.Demo;
using GeoWeb.Workflows.Facies;
using GeoWeb.Workspace.Storage;

namespace GeoWeb.Workspace.Projects;

/// <summary>Makes a project from the synthetic earth, by the same uploads that a user would make.</summary>
internal sealed class DemoProject(ProjectStore projects, Uploads uploads, Intake intake, DataFolder folder)
{
    private const double BinMetres = 20;

    public async Task<Project> CreateAsync(bool evaporites = false)
    {
        var project = await projects.CreateAsync(evaporites ? "Demo: layered evaporites" : "Demo: gas in channel sands");
        var scratch = folder.NewScratchFolder();
        try
        {
            var survey = new SyntheticSurvey(DemoData.Seed, BinMetres, evaporites);
            var files = await Task.Run<string[]>(async () => evaporites
                ? [.. (await DemoData.WriteEvaporitesAsync(survey, scratch, default)).Files()]
                : [.. (await DemoData.WriteAsync(survey, scratch, default)).Files(), .. (await DemoData.WriteAngleStacksAsync(survey, scratch, default)).Select(stack => stack.File)]);
            foreach (var name in files.Append(DemoData.WriteTops(survey, scratch)))
            {
                await using var file = File.OpenRead(Path.Combine(scratch, name));
                await uploads.StoreAsync(project.Id, name, ReadOptions.None, () => intake.ReceiveAsync(file, file.Length, archive: false, CancellationToken.None));
            }

            await projects.ChangeAsync(project.Id, Role.Owner, (_, made) =>
            {
                made.Files.ForEach(file => file.IsAccepted = true);
                made.Rocks = new() { Reservoir = new() { Hydrocarbon = PoreFluid.Gas }, FaciesCurve = "FACIES", Facies = new Dictionary<string, FaciesEntry[]> { ["FACIES"] = DemoData.Facies } };
                return Task.CompletedTask;
            });
            return project;
        }
        finally
        {
            DataFolder.Delete(scratch);
        }
    }
}
