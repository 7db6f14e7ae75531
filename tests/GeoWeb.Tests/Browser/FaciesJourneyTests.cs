using System.Text;
using System.Text.RegularExpressions;
using GeoWeb.Formats.Las;
using GeoWeb.Tests.Support;
using static Microsoft.Playwright.Assertions;

namespace GeoWeb.Tests.Browser;

/// <summary>Facies from logs that have none. One is given a name that looks like markup, which must stay text.</summary>
[Collection(nameof(TrainsTreesOnServer))]
public sealed class FaciesJourneyTests(Server server, Chromium chromium)
    : IClassFixture<Server>,
        IClassFixture<Chromium>
{
    [SkippableFact]
    public async Task Unlabelled_wells_become_named_facies_and_a_probability_section()
    {
        await using var tab = await chromium.SignInAsync(server);
        var project = await NewUnlabelledStudyAsync();

        await tab.Page.GotoAsync($"/projects/{project}");
        await tab.GoToAsync("Rocks");
        await FitModelsWithoutFaciesAsync(tab);
        await FindFourClustersAsync(tab);
        await NameMergeAndDrawAsync(tab);
        await CheckFeasibilityAndSaveAsync(tab);

        await tab.Page.GotoAsync($"/projects/{project}/inversion");
        await tab.RunAsync();
        await ClassifyInversionAsync(tab);
        await ReopenItsFormAsync(tab);

        // The facies and their names travel in an archive.
        var copy = await Client.IdAsync(await server.Owner.ImportAsync(await server.Owner.ExportAsync(project)));
        await tab.Page.GotoAsync($"/projects/{copy}/wells");
        await Expect(tab.Picture).ToContainTextAsync("Tight");
    }

    private static async Task FitModelsWithoutFaciesAsync(Tab tab)
    {
        await Expect(tab.Picture).ToContainTextAsync("No facies");
        await tab.ChooseAsync("Across", "Porosity");
        await tab.ChooseAsync("Up", "Vp");
        await tab.ChooseAsync("Models", "Fitted to each facies");
        await Expect(tab.Picture).ToContainTextAsync("Pride, All rows");
    }

    private static async Task FindFourClustersAsync(Tab tab)
    {
        await tab.ChooseAsync("Facies from", "Clusters of the logs");
        await tab.OpenTabAsync("Clusters");
        await Expect(tab.Picture).ToContainTextAsync("BIC");
        await tab.ChooseAsync("How many", "4");
        await tab.OpenTabAsync("Crossplot");
        await tab.ChooseAsync("Models", "None");
        await Expect(tab.Labelled("Facies 5")).ToHaveCountAsync(0);
    }

    private static async Task NameMergeAndDrawAsync(Tab tab)
    {
        await tab.TypeAsync("Facies 1", "<i>Soft</i>");

        await tab.Page.GetByLabel("Merge into").Nth(2).SelectOptionAsync("2");
        await Expect(tab.Labelled("Facies 3")).ToHaveCountAsync(0);

        // Fast rocks of low porosity are at the top left.
        await tab.PressAsync("Draw a facies");
        await tab.Page.WaitForFunctionAsync("document.querySelector('.picture .plot').layout.dragmode === 'lasso'");
        await tab.OutlineAsync(tab.Picture, left: 0.01f, top: 0.02f, right: 0.5f, bottom: 0.25f);
        await tab.TypeAsync("Facies 5", "Tight");
        await Expect(tab.Button("Save")).ToBeEnabledAsync();
        await tab.AuditAsync();
    }

    private static async Task CheckFeasibilityAndSaveAsync(Tab tab)
    {
        await tab.OpenTabAsync("Feasibility");
        await tab.SeeAsync("Impedance alone");
        await tab.PressAsync("Save");
        await tab.SeeAsync("Every well now has the curve FACIES");
    }

    private static async Task ClassifyInversionAsync(Tab tab)
    {
        await tab.PickAsync("Use it for", "Facies probabilities");
        await Expect(tab.Page.GetByLabel("Facies from")).ToHaveValueAsync("FACIES");
        await tab.AuditAsync();
        await tab.PressAsync("Run");

        await tab.WaitForButtonAsync("Use it for");
        await tab.SeeAsync("Expected thickness of");
        await tab.ChooseAsync("Show", "Most likely facies");
        await tab.SeePictureAsync("Most likely facies, through the wells");
        await Expect(tab.Picture).ToContainTextAsync(new Regex("<i>Soft</i>.*Tight"));
        await tab.ChooseAsync("Show", "Probability of <i>Soft</i>");
        await tab.SeePictureAsync("Probability of <i>Soft</i>, through the wells");
        await tab.SeeAsync("Recipe and files");
        await tab.OpenTabAsync("Scores");
        await tab.SeeAsync("Reliability");
    }

    private static async Task ReopenItsFormAsync(Tab tab)
    {
        await tab.Page.GetByLabel(new Regex("^Actions for")).ClickAsync();
        await tab.Page.GetByText("Run again with changes").ClickAsync();
        await Expect(tab.Page.GetByLabel("Down to")).ToHaveValueAsync("Base reservoir");
    }

    private static byte[] WithoutFaciesCurve(string lasPath)
    {
        var logs = LasReader.Read(lasPath);
        var text = new StringWriter();
        LasWriter.Write(text, logs with { Curves = [.. logs.Curves.Where(curve => curve.Mnemonic != "FACIES")] });
        return Encoding.UTF8.GetBytes(text.ToString());
    }

    private async Task<Guid> NewUnlabelledStudyAsync()
    {
        var project = await server.Owner.NewProjectAsync();
        foreach (var name in Study.Recipe.Files())
        {
            var path = Study.PathOf(name);
            var content =
                Path.GetExtension(name) == ".las" ? WithoutFaciesCurve(path) : await File.ReadAllBytesAsync(path);
            await server.Owner.UploadAsync(project, name, content);
        }

        return project;
    }
}
