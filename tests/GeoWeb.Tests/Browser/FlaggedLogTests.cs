using GeoWeb.Tests.Support;
using static Microsoft.Playwright.Assertions;

namespace GeoWeb.Tests.Browser;

/// <summary>The log view of a well with a washout.</summary>
public sealed class FlaggedLogTests(Server server, Chromium chromium) : IClassFixture<Server>, IClassFixture<Chromium>
{
    [SkippableFact]
    public async Task A_washout_is_shown_until_the_well_overrules_the_mend()
    {
        static string Row(int md) => md is > 2100 and < 2110 ? $"\n{md},100,1.9,13" : $"\n{md},100,2.3,8.5";
        using var folder = new TempFolder();
        var table = "MD (m),DT (us/ft),RHOB (g/cm3),CALI (in)" + string.Concat(Enumerable.Range(2000, 200).Select(Row));
        await using var tab = await chromium.SignInAsync(server);
        await tab.CreateProjectAsync("Bad hole");
        await tab.UploadAsync(folder.Write("A-1.csv", table));

        await tab.FollowAsync("View logs");
        await Expect(tab.Picture).ToContainTextAsync("Washout");
        await Expect(tab.Picture).ToContainTextAsync("Used instead");

        await tab.Page.GetByLabel("Replace flagged stretches").ClickAsync();
        await Expect(tab.Picture).Not.ToContainTextAsync("Washout");
    }
}
