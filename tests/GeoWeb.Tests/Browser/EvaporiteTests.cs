using System.Text.RegularExpressions;
using GeoWeb.Tests.Support;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace GeoWeb.Tests.Browser;

/// <summary>The whole study of the evaporite demo, in which each step uses what the ones before it made.</summary>
[Collection(nameof(TrainsTreesOnServer))]
public sealed class EvaporiteTests(Server server, Chromium chromium) : IClassFixture<Server>, IClassFixture<Chromium>
{
    [SkippableFact]
    public async Task The_evaporite_demo_goes_from_gap_filling_and_a_tie_to_the_azimuth_comparison_and_a_prognosis()
    {
        await using var tab = await chromium.SignInAsync(server);
        await tab.PickAsync("Other demos", "A demo of layered evaporites");
        await tab.Page.WaitForURLAsync(new Regex("/projects/"), new() { Timeout = Tab.Patience });
        var project = tab.Page.Url;

        await FillDensityGapsAsync(tab);
        await tab.GoToAsync("Studies");
        await ConditionAndViewLogsAsync(tab);
        await tab.GoToAsync("Studies");
        await TieAsync(tab);

        await tab.Page.GotoAsync($"{project}/inversion");
        await InvertAndCompareSectorsAsync(tab);
        var inversion = tab.Page.Url;
        await AssertUsedFilledAndTiedWellAsync(inversion);

        await MapThicknessAsync(tab);
        await tab.Page.GotoAsync(inversion);
        await MakePrognosisAsync(tab);
    }

    private static async Task FillDensityGapsAsync(Tab tab)
    {
        await tab.GoToAsync("Studies");
        await tab.FollowAsync("Predict missing logs");
        await tab.PressAsync("Run");
        await tab.WaitForButtonAsync("Fill the wells");
        await tab.SeeAsync("Boosted trees");
        await tab.PressAsync("Fill the wells");
        await tab.SeeAsync("Filled the gaps in Crest-1, East-2, West-5");
    }

    private static async Task ConditionAndViewLogsAsync(Tab tab)
    {
        await tab.FollowAsync("View logs");
        await Expect(tab.Picture).ToContainTextAsync(new Regex("Predicted.*Top salt"));

        await tab.ChooseAsync("Step", "Low-pass");
        await tab.PressAsync("Apply");
        await tab.SeeAsync("it needs a length");
        await tab.AuditAsync();

        // A name that looks like markup is shown as it was typed.
        await tab.TypeAsync("Cut-off wavelength (m)", "30");
        await tab.TypeAsync("New name (optional)", "<b>DT</b>");
        await tab.PressAsync("Apply");
        await Expect(tab.Picture).ToContainTextAsync("<b>DT</b>");
        await tab.PressAsync("Undo");
        await Expect(tab.Picture).Not.ToContainTextAsync("<b>DT</b>");
        await tab.PressAsync("Redo");
        await Expect(tab.Picture).ToContainTextAsync("<b>DT</b>");
        await tab.Page.Keyboard.PressAsync("Control+z");
        await Expect(tab.Picture).Not.ToContainTextAsync("<b>DT</b>");

        await tab.ChooseAsync("Against", "Two-way time");
        await Expect(tab.Picture).ToContainTextAsync("Two-way time (ms)");
        await tab.OpenTabAsync("Crossplot");
        await tab.Page.GetByLabel("Colour by facies").CheckAsync();
        await Expect(tab.Picture).ToContainTextAsync("Soluble salts");
    }

    private static async Task TieAsync(Tab tab)
    {
        await tab.FollowAsync("Tie wells");
        await Expect(tab.Picture).ToContainTextAsync("Seismic at the well", new() { Timeout = Tab.Patience });
        await tab.SeeAsync("Correlation 0.9");

        // With an anchor pinned, dragging 80 pixels of log out to 100 slows them by a fifth.
        var box = (await tab.Picture.BoundingBoxAsync())!;
        var x = box.X + (box.Width / 2);
        var anchorY = box.Y + (box.Height / 3);
        await tab.Page.Mouse.ClickAsync(x, anchorY);
        await tab.DragAsync((x, anchorY + 80), (x, anchorY + 100));
        await tab.SeeAsync("Implausible: an interval's velocity changes by 20%");

        await tab.PressAsync("Tie automatically");
        await tab.SeeAsync("Correlation 0.9");
        await tab.PressAsync("Save the tie");
        await tab.SeeAsync("Saved: inversions use this tie");
        await tab.AuditAsync();
        await tab.PressAsync("Save the wavelet");
        await tab.SeeAsync("Saved as Full stack wavelet.csv");
    }

    private static async Task InvertAndCompareSectorsAsync(Tab tab)
    {
        await Expect(tab.Labelled("Wavelet")).ToHaveValueAsync("Full stack wavelet.csv");
        await tab.Page.GetByText("Compare with other volumes").ClickAsync();
        foreach (var sector in await tab.Page.GetByLabel(new Regex("^Sector")).AllAsync())
            await sector.CheckAsync();
        await tab.RunAsync();

        await tab.ChooseAsync("Show", "Summed absolute difference");
        await tab.SeePictureAsync("Summed absolute difference, through the wells");
        await tab.OpenTabAsync("Comparison");
        await Expect(tab.Page.GetByRole(AriaRole.Cell, new() { NameRegex = new("^Sector") })).ToHaveCountAsync(4);
    }

    private static async Task MapThicknessAsync(Tab tab)
    {
        await tab.PickAsync("Use it for", "A thickness map");
        await tab.TypeAsync("Impedance to (m/s·g/cm³)", "8000");
        await tab.StartRunAsync();
        await tab.SeePictureAsync("Expected thickness, m, map", Tab.Patience);
    }

    private static async Task MakePrognosisAsync(Tab tab)
    {
        await tab.PickAsync("Use it for", "A prognosis for a planned well");
        await tab.PressAsync("Use the evaporite classes");
        await tab.AuditAsync();
        await tab.StartRunAsync();
        await tab.SeeAsync("Soluble salts: expect");
    }

    private async Task AssertUsedFilledAndTiedWellAsync(string resultAddress)
    {
        var job = Regex.Match(resultAddress, "results/([^?]+)").Groups[1].Value;
        var summary = await server.Owner.GetAsync($"api/jobs/{job}/files/summary.json");
        var well = summary.GetProperty("recipe").GetProperty("wells")[0];

        Assert.Equal("RHOB_FILLED", well.GetProperty("density").GetString());
        Assert.True(well.GetProperty("stretch").GetArrayLength() > 1);
    }
}
