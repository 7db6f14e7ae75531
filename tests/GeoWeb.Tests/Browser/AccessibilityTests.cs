using System.Text.RegularExpressions;
using GeoWeb.Tests.Support;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace GeoWeb.Tests.Browser;

/// <summary>Audits the pages that the journeys do not, and the dark theme. A serious fault fails a test as its tab closes.</summary>
public sealed class AccessibilityTests(Server server, Chromium chromium)
    : IClassFixture<Server>,
        IClassFixture<Chromium>
{
    [SkippableFact]
    public async Task A_result_and_its_report_can_be_read_in_either_theme_and_the_report_prints_whole()
    {
        await using var tab = await chromium.SignInAsync(server);
        var (_, job) = await server.Owner.NewResultAsync();
        await tab.Page.GotoAsync($"/results/{job}?cut=crossline&at=3420&layer=ip-p90");
        await tab.SeePictureAsync("Impedance P90 (high), crossline 3420");
        await tab.AuditAsync();
        await UseDarkThemeAsync(tab);
        await tab.AuditAsync();

        await tab.OpenTabAsync("Report");
        var report = tab.Page.GetByRole(AriaRole.Article);
        string[] figures =
        [
            "P90 (high) beside P10–P90 width, crossline 3420",
            "P50 beside P10–P90 width, through the wells",
            "mean from Top reservoir to Base reservoir",
        ];
        foreach (var figure in figures)
            await Expect(report.GetByRole(AriaRole.Img, new() { Name = figure })).ToBeVisibleAsync();
        await tab.AuditAsync();

        await AssertPrintsWholeAsync(tab, report);
    }

    [SkippableFact]
    public async Task The_other_pages_have_titles_of_their_own_and_can_be_read_in_the_dark_theme()
    {
        await using var tab = await chromium.SignInAsync(server);
        var (project, _) = await server.Owner.NewResultAsync();
        var file = await server.Owner.FirstIdAsync($"api/projects/{project}/files");
        await UseDarkThemeAsync(tab);

        var home = $"/projects/{project}";
        string[] paths =
        [
            home,
            $"{home}/data",
            $"{home}/results",
            "/manual/wells",
            $"{home}/avo-model",
            $"{home}/team",
            $"{home}/files/{file}",
            "/",
            "/jobs",
            "/account",
        ];
        foreach (var path in paths)
        {
            var previousTitle = await tab.Page.TitleAsync();
            await tab.Page.EvaluateAsync("path => Blazor.navigateTo(path)", path);

            // The title is blank from when one page goes until the next has loaded.
            await tab.Page.WaitForFunctionAsync("previous => ![previous, ''].includes(document.title)", previousTitle);
            await Expect(tab.Page.Locator("main .page").First).ToBeVisibleAsync();
            await tab.AuditAsync();
        }
    }

    [SkippableFact]
    public async Task The_sign_in_page_can_be_read()
    {
        await using var stranger = await chromium.OpenAsync(server.Address);
        await stranger.Page.GotoAsync("/signin");
        await stranger.AuditAsync();
    }

    private static async Task UseDarkThemeAsync(Tab tab)
    {
        await tab.PressAsync("Use the dark theme");
        await tab.WaitForButtonAsync("Use the light theme");
    }

    /// <summary>On paper there are no buttons, and the report runs from its warnings to its recipe without being cut off.</summary>
    private static async Task AssertPrintsWholeAsync(Tab tab, ILocator report)
    {
        await tab.Page.EmulateMediaAsync(new() { Media = Media.Print });

        await Expect(tab.Page.GetByRole(AriaRole.Button)).ToHaveCountAsync(0);
        var inOrder = new Regex("Warnings.*Crest-1.*\"method\": \"bayesian-inversion\"", RegexOptions.Singleline);
        await Expect(report).ToContainTextAsync(inOrder);
        const string Fits = "document.documentElement.scrollHeight >= document.querySelector('.sheet').offsetHeight";
        Assert.True(await tab.Page.EvaluateAsync<bool>(Fits), "The report is cut off.");
    }
}
