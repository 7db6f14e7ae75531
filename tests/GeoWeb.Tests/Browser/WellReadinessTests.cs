using GeoWeb.Tests.Support;
using static Microsoft.Playwright.Assertions;

namespace GeoWeb.Tests.Browser;

/// <summary>What a project's page says of a well as its files arrive.</summary>
public sealed class WellReadinessTests(Server server, Chromium chromium)
    : IClassFixture<Server>,
        IClassFixture<Chromium>
{
    private const string Ready = "The seismic and wells are ready";

    [SkippableFact]
    public async Task A_loose_file_joins_its_likeliest_well_in_one_click()
    {
        using var folder = new TempFolder();
        var unnamedShots = folder.Write(
            "export.csv",
            await File.ReadAllTextAsync(Study.PathOf("Crest-1 checkshots.csv"))
        );
        await using var tab = await OpenProjectWithAsync(unnamedShots);
        await tab.SeeAsync("logs, no checkshots");
        await tab.AuditAsync();

        await tab.PressAsync("Use as the checkshots of Crest-1");

        await tab.SeeAsync("logs, checkshots");
        await tab.SeeAsync(Ready);
        await Expect(tab.Page.GetByText("Not matched to a well")).ToBeHiddenAsync();
    }

    [SkippableFact]
    public async Task A_well_that_a_tie_would_refuse_is_not_called_ready()
    {
        // These times put all of the logs above the seismic, which starts at 1800 ms.
        using var folder = new TempFolder();
        var shallowShots = folder.Write("Crest-1 checkshots.csv", "MD (m),TWT (ms)\n1750,600\n3300,1500\n");

        await using var tab = await OpenProjectWithAsync(shallowShots);

        await tab.SeeAsync("To be tied, it needs a correction");
        await tab.SeeAsync("No well is ready");
        await Expect(tab.Page.GetByText(Ready)).ToBeHiddenAsync();
    }

    [SkippableFact]
    public async Task A_well_with_no_checkshots_is_ready_and_its_tie_can_be_saved()
    {
        await using var tab = await OpenProjectWithAsync();
        await tab.SeeAsync(Ready);

        await tab.FollowAsync("Tie wells");

        await tab.SeeAsync("Crest-1 has no checkshots, so its first times came from");
        await tab.SeeAsync("Correlation 0.9");
        await tab.SeeAsync("Correlation against lag");
        await tab.PressAsync("Save the tie");
        await tab.SeeAsync("Saved: inversions use this tie");
    }

    private async Task<Tab> OpenProjectWithAsync(params string[] checkshots)
    {
        var tab = await chromium.SignInAsync(server);
        await tab.CreateProjectAsync("One well");
        await tab.UploadAsync([Study.PathOf("Full stack.sgy"), Study.PathOf("Crest-1.las"), .. checkshots]);
        return tab;
    }
}
