using GeoWeb.Tests.Support;
using static Microsoft.Playwright.Assertions;

namespace GeoWeb.Tests.Browser;

/// <summary>The study of structure, in a project that has nothing but a small cube of <see cref="FaultedEarth"/>.</summary>
public sealed class StructureJourneyTests(Server server, Chromium chromium)
    : IClassFixture<Server>,
        IClassFixture<Chromium>
{
    [SkippableFact]
    public async Task Seismic_alone_gives_a_horizon_that_a_later_run_can_use()
    {
        await using var tab = await chromium.SignInAsync(server);
        await tab.CreateProjectAsync("Faulted");
        await tab.UploadAsync(
            Study.PathOf(Study.Add(FaultedEarth.Record(FaultedEarth.Grid(8, 50), FaultedEarth.Faulted)))
        );
        await tab.SeeAsync("The seismic alone gives beds");
        await tab.FollowAsync("Find beds, faults and horizons");

        await tab.Page.GetByText("Horizons from seeds").ClickAsync();
        await tab.PressAsync("Add a seed");
        var form = tab.Page.Url;
        await tab.PressAsync("Run");
        await tab.SeeAsync("Seed 1 lacks its place or its time");
        await tab.TypeAsync("Inline 1", "104");
        await tab.TypeAsync("Crossline 1", "205");
        await tab.TypeAsync("Time 1 (ms)", "1244");
        await tab.AuditAsync();
        await tab.RunAsync();
        await Expect(tab.Picture).ToContainTextAsync("Horizon A");

        await tab.Page.GotoAsync(form);
        await Expect(tab.Labelled("Time 1 (ms)")).ToHaveValueAsync("1244");
        await tab.PressAsync("Start afresh");
        await Expect(tab.Labelled("Time 1 (ms)")).ToHaveCountAsync(0);
        await tab.Labelled("Horizon A, from Structure 1").CheckAsync();
        await tab.RunAsync();
        await tab.OpenTabAsync("Horizons");
        await Expect(tab.Page.Locator("tr", new() { HasText = "Horizon A" })).ToContainTextAsync("Given");
    }
}
