using GeoWeb.Core.RockPhysics;
using GeoWeb.Core.Synthetic;
using GeoWeb.Formats;
using GeoWeb.Workflows.Demo;
using GeoWeb.Workspace.Storage;

namespace GeoWeb.Workspace.Projects;

internal enum DemoKind
{
    Channels,
    Evaporites,
    Dome,
    Crosswell,
}

/// <summary>Makes a project from a synthetic earth, by the same uploads that a user would make.</summary>
internal sealed class DemoProject(ProjectStore projects, Uploads uploads, UploadReceiver receiver, DataFolder folder)
{
    private const double BinSizeM = 20;
    private const string FaciesCurve = "FACIES";

    public static string Title(DemoKind kind) =>
        kind switch
        {
            DemoKind.Channels => "gas in channel sands",
            DemoKind.Evaporites => "layered evaporites",
            DemoKind.Dome => "AVO in a dome",
            _ => "crosswell surveys",
        };

    public async Task<Project> CreateAsync(DemoKind kind)
    {
        var project = await projects.CreateAsync($"Demo: {Title(kind)}");
        var scratch = folder.NewScratchFolder();
        try
        {
            foreach (var name in await Task.Run(() => WriteFilesAsync(kind, scratch)))
                await UploadAsync(project.Id, name, Path.Combine(scratch, name));

            await projects.ChangeAsync(project.Id, Role.Owner, AcceptFilesAndNameRocks);
            return project;
        }
        finally
        {
            DataFolder.Delete(scratch);
        }
    }

    /// <summary>Returns the files' names.</summary>
    private static async Task<string[]> WriteFilesAsync(DemoKind kind, string scratch) =>
        kind switch
        {
            DemoKind.Channels => await WriteChannelsAsync(scratch),
            DemoKind.Evaporites => await WriteEvaporitesAsync(scratch),
            DemoKind.Dome => DomeDemo.Write(scratch),
            _ => CrosswellDemo.Write(scratch),
        };

    private static async Task<string[]> WriteChannelsAsync(string scratch)
    {
        var survey = new SyntheticSurvey(DemoData.Seed, BinSizeM, faulted: true);
        var recipe = await DemoData.WriteAsync(survey, scratch, CancellationToken.None);
        var angleStacks = await DemoData.WriteAngleStacksAsync(survey, scratch, CancellationToken.None);
        return [.. recipe.Files(), .. angleStacks.Select(stack => stack.File), DemoData.WriteTops(survey, scratch)];
    }

    private static async Task<string[]> WriteEvaporitesAsync(string scratch)
    {
        var survey = new SyntheticSurvey(DemoData.Seed, BinSizeM, evaporites: true);
        var recipe = await DemoData.WriteEvaporitesAsync(survey, scratch, CancellationToken.None);
        return [.. recipe.Files(), DemoData.WriteTops(survey, scratch)];
    }

    private static void AcceptFilesAndNameRocks(Project project)
    {
        foreach (var file in project.Files)
            file.IsAccepted = true;

        var gasReservoir = new RockSettings { Reservoir = new Reservoir { Hydrocarbon = PoreFluid.Gas } };
        project.Rocks = gasReservoir.WithNames(FaciesCurve, DemoData.Facies);
    }

    private async Task UploadAsync(Guid projectId, string name, string path)
    {
        await using var file = File.OpenRead(path);
        await uploads.StoreAsync(projectId, name, ReadOptions.None, () =>
            receiver.ReceiveAsync(file, file.Length, archive: false, CancellationToken.None)
        );
    }
}
