using GeoWeb.Tests.Support;
using GeoWeb.Tests.Workflows;
using static Microsoft.Playwright.Assertions;

namespace GeoWeb.Tests.Browser;

/// <summary>Crosswell tomography, in a project that has nothing but picks: 39 sources, each with 39 receivers.</summary>
public sealed class CrosswellJourneyTests(Server server, Chromium chromium)
    : IClassFixture<Server>,
        IClassFixture<Chromium>
{
    [SkippableFact]
    public async Task A_file_of_picks_is_checked_trimmed_and_becomes_a_tomogram()
    {
        using var folder = new TempFolder();
        await using var tab = await chromium.SignInAsync(server);
        await tab.Page.GotoAsync($"/projects/{await server.Owner.NewProjectAsync()}/data");

        await UploadPicksAsync(tab, folder.Write("panel.csv", FaultedSurvey.Csv(FaultedSurvey.Picks)));
        await LeaveOutOneSourceAsync(tab);
        await InvertAsync(tab);
    }

    private static async Task UploadPicksAsync(Tab tab, string path)
    {
        await tab.UploadAsync(path);
        await tab.SeeAsync("1,521 picks from 39 sources");
        await Expect(tab.Page.GetByLabel("Next step")).ToContainTextAsync("Check the picks, and invert them.");
        await tab.GoToAsync("Studies");
        await tab.SeeAsync("Needs seismic, and a well with a sonic.");
    }

    private static async Task LeaveOutOneSourceAsync(Tab tab)
    {
        await tab.FollowAsync("Crosswell tomography");
        await tab.PressAsync("By source");
        await Expect(tab.Picture).ToContainTextAsync("Time (ms)");
        await tab.AuditAsync();

        // An outline round the whole gather leaves out its 39 picks.
        await tab.OutlineAsync(tab.Picture, left: 0, top: 0, right: 1, bottom: 1);
        await tab.SeeAsync("1,482");
    }

    private static async Task InvertAsync(Tab tab)
    {
        await tab.PressAsync("Run");
        await Expect(tab.Labelled("Velocity")).ToContainTextAsync("m/s", new() { Timeout = Tab.Patience });
        await Expect(tab.Page.GetByLabel("Uncertainty: half of P90 − P10").Locator("image").First).ToBeVisibleAsync();
        await tab.OpenTabAsync("Picks");
        await tab.SeeAsync("1,482");
    }
}
