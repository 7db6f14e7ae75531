using GeoWeb.Core.Synthetic;
using GeoWeb.Workflows.Demo;
using GeoWeb.Workflows.Methods;

namespace GeoWeb.Benchmarks;

/// <summary>Writes the demos' files, so that two builds can be run on them and their results compared.</summary>
internal static class DemoFiles
{
    /// <summary>The demo projects' own bin size.</summary>
    private const double BinSizeM = 20;

    public static async Task WriteAsync(string root)
    {
        var channelsFolder = CreateFolder(root, "channels");
        var channels = new SyntheticSurvey(DemoData.Seed, BinSizeM, faulted: true);
        var channelsRecipe = await DemoData.WriteAsync(channels, channelsFolder, default);
        await DemoData.WriteAngleStacksAsync(channels, channelsFolder, default);
        DemoData.WriteTops(channels, channelsFolder);
        await File.WriteAllTextAsync(Path.Combine(channelsFolder, "recipe.json"), RecipeJson.Write(channelsRecipe));

        var saltFolder = CreateFolder(root, "evaporites");
        var salt = new SyntheticSurvey(DemoData.Seed, BinSizeM, true);
        var saltRecipe = await DemoData.WriteEvaporitesAsync(salt, saltFolder, default);
        await File.WriteAllTextAsync(Path.Combine(saltFolder, "recipe.json"), RecipeJson.Write(saltRecipe));

        DomeDemo.Write(CreateFolder(root, "dome"));
        CrosswellDemo.Write(CreateFolder(root, "crosswell"));
    }

    private static string CreateFolder(string root, string name) =>
        Directory.CreateDirectory(Path.Combine(root, name)).FullName;
}
