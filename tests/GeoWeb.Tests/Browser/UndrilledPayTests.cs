using System.Text;
using GeoWeb.Core.Synthetic;
using GeoWeb.Formats.Las;
using GeoWeb.Tests.Support;
using static Microsoft.Playwright.Assertions;

namespace GeoWeb.Tests.Browser;

/// <summary>A project in which no well logs the gas sand.</summary>
public sealed class UndrilledPayTests(Server server, Chromium chromium) : IClassFixture<Server>, IClassFixture<Chromium>
{
    private const string GasCase = "Facies 2 with gas";

    [SkippableFact]
    public async Task One_click_adds_the_gas_case_in_either_form_and_the_result_opens_on_it()
    {
        await using var tab = await chromium.SignInAsync(server);
        var project = await NewWetStudyAsync();

        await tab.Page.GotoAsync($"/projects/{project}/inversion");
        await tab.RunAsync();
        await tab.PickAsync("Use it for", "Facies probabilities");
        await AddGasCaseAsync(tab);
        await tab.AuditAsync();
        await tab.RunAsync();
        await tab.SeePictureAsync($"Probability of {GasCase}, through the wells");
        await tab.SeeAsync($"Expected thickness of {GasCase}");

        await tab.PickAsync("Use it for", "A thickness map");
        await Expect(tab.Labelled(GasCase)).ToBeCheckedAsync();

        await tab.Page.GotoAsync($"/projects/{project}/inversion?joint=true");
        await AddGasCaseAsync(tab);
    }

    private static async Task AddGasCaseAsync(Tab tab)
    {
        await tab.PressAsync("Add the gas case");
        await tab.SeeAsync($"{GasCase} is Facies 2 with gas in its pores");
        await Expect(tab.Button("Add the gas case")).ToHaveCountAsync(0);
        await tab.Page.GetByText("Fluids, zones and contacts").ClickAsync();
        await Expect(tab.Labelled("Base of the gas (ms)")).ToBeVisibleAsync();
    }

    private static byte[] WithoutGasSand(string lasPath)
    {
        var logs = LasReader.Read(lasPath);
        logs.Named("FACIES").Values.AsSpan().Replace(SyntheticFacies.GasSand, double.NaN);
        var text = new StringWriter();
        LasWriter.Write(text, logs);
        return Encoding.UTF8.GetBytes(text.ToString());
    }

    private async Task<Guid> NewWetStudyAsync()
    {
        var project = await server.Owner.NewProjectAsync();
        foreach (var name in Study.Recipe.Files())
        {
            var path = Study.PathOf(name);
            var content = Path.GetExtension(name) == ".las" ? WithoutGasSand(path) : await File.ReadAllBytesAsync(path);
            await server.Owner.UploadAsync(project, name, content);
        }

        return project;
    }
}
