using System.Text.RegularExpressions;
using GeoWeb.Tests.Support;
using static Microsoft.Playwright.Assertions;

namespace GeoWeb.Tests.Browser;

/// <summary>Drawing on the base map, and finding a crossplot's cells on a map.</summary>
public class MapJourneyTests(Server server, Chromium chromium) : IClassFixture<Server>, IClassFixture<Chromium>
{
    [SkippableFact]
    public async Task A_line_and_a_polygon_become_uploads_and_a_lasso_lights_a_map()
    {
        await using var tab = await chromium.SignInAsync(server);
        var project = await server.Owner.NewStudyAsync();
        var files = (await server.Owner.GetAsync($"api/projects/{project}/files")).EnumerateArray();
        var survey = files.Single(file => file.GetProperty("name").GetString() == "Full stack.sgy").GetProperty("id");
        await tab.Page.GotoAsync($"/surveys/{survey}?cut=inline&at=1220&large=1&curve=RHOB");
        await Expect(tab.Picture).ToContainTextAsync("At the wells: RHOB");

        await DrawAndSaveAsync(tab, "line", "Dip <b>1");
        await tab.SeePictureAsync("Seismic, along Dip <b>1");
        await Expect(tab.Picture.GetByText("A", new() { Exact = true })).ToBeVisibleAsync();

        await DrawAndSaveAsync(tab, "polygon", "Lease");
        await Expect(tab.Page.Locator(".base-map")).ToContainTextAsync(new Regex(@"Lease, [\d.]+ km²"));
        var saved = await server.Owner.Http.GetStringAsync($"api/projects/{project}/files/Lease.csv");
        Assert.StartsWith("# GeoWeb line or polygon\nX (m),Y (m)\n", saved);

        await tab.PressAsync("Make the base map small");
        await tab.PressAsync("Interval");
        await tab.ChooseAsync("Of the interval", "RMS");
        await tab.SeePictureAsync("Seismic, RMS from Unconformity to Top reservoir");
        await LassoAsync(tab);
        await tab.AuditAsync();
    }

    private static async Task DrawAndSaveAsync(Tab tab, string kind, string name)
    {
        await tab.PressAsync($"Draw a {kind}");
        await tab.SeeAsync("Click its corners");
        var map = (await tab.Page.Locator(".base-map").BoundingBoxAsync())!;
        foreach (var (across, down) in ((float, float)[])[(0.3f, 0.3f), (0.6f, 0.35f), (0.7f, 0.7f)])
            await tab.Page.Mouse.ClickAsync(map.X + (across * map.Width), map.Y + (down * map.Height));

        await tab.PressAsync($"Save the {kind}");
        await tab.TypeAsync("Name", name);
        await tab.ConfirmAsync("Save");
    }

    private static async Task LassoAsync(Tab tab)
    {
        await tab.PressAsync("Crossplot");
        await tab.ChooseAsync("Up", "Seismic: Envelope");
        var crossplot = tab.Labelled("Crossplot of the two volumes");
        await Expect(crossplot).ToContainTextAsync("Envelope");

        await tab.OutlineAsync(crossplot, left: 0, top: 0, right: 1, bottom: 0.6f);

        await tab.SeeAsync("The lasso holds");
        await Expect(tab.Picture).ToContainTextAsync("is in the lasso");
    }
}
