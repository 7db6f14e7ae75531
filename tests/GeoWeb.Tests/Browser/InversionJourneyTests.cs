using System.Text.RegularExpressions;
using GeoWeb.Core.Signals;
using GeoWeb.Tests.Support;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace GeoWeb.Tests.Browser;

/// <summary>From a new project to an inversion, by each of the ways that a newcomer might take.</summary>
public class InversionJourneyTests(Server server, Chromium chromium) : IClassFixture<Server>, IClassFixture<Chromium>
{
    /// <summary>Points at the picture's leftmost trace at each of some times, and gives the values read out.</summary>
    private const string ReadOutFirstTrace = """
        (plot, timesMs) => timesMs.map(timeMs => {
          const { left, top } = plot.querySelector('.nsewdrag').getBoundingClientRect();
          const place = { clientX: left + 2, clientY: top + plot._fullLayout.yaxis.d2p(timeMs) };
          plot.dispatchEvent(new PointerEvent('pointermove', place));
          return Number(document.querySelector('.readout').textContent.match(/Impedance P50: (\d+)/)[1]);
        })
        """;

    [SkippableFact]
    public async Task From_an_empty_project_through_upload_and_inversion_to_a_drawn_section()
    {
        await using var tab = await chromium.SignInAsync(server);
        await tab.CreateProjectAsync("<b>Journey</b>");

        await UploadStudyAndLetterAsync(tab);
        await tab.FollowAsync("Invert for impedance");
        await tab.SeePictureAsync("Impedance P50, inline 1230");
        await Expect(tab.Page.GetByLabel("Beds follow")).ToContainTextAsync("Automatic: the horizons alone");
        await tab.Page.GetByLabel("Beds follow").SelectOptionAsync("horizons");
        await TryWindowAboveSeismicAsync(tab);
        await tab.PressAsync("Run");
        await tab.SeePictureAsync("Impedance P50, through the wells");
        await tab.SeeAsync("Finished");

        await AssertFirstInlineShowsResultAsync(tab);
        await tab.SeeAsync("<b>Journey</b>");
        await tab.Page.GetByRole(AriaRole.Tab, new() { Name = "Model" }).ClickAsync();
        await tab.SeeAsync("From the horizons alone, as chosen");
    }

    [SkippableFact]
    public async Task The_demo_is_one_click_away_and_its_seismic_can_be_viewed()
    {
        await using var tab = await chromium.SignInAsync(server);
        await tab.PressAsync("Make a demo project");
        await tab.SeeAsync("The seismic and wells are ready");
        await Expect(tab.Page.Locator(".overview-map"))
            .ToContainTextAsync(new Regex("Top reservoir.*Crest-1", RegexOptions.Singleline));

        await tab.GoToAsync("Seismic");
        await tab.SeePictureAsync("Seismic, inline 1275");
        await Expect(tab.Labelled("Inline byte")).ToHaveCountAsync(0);
        await tab.FollowAsync("Headers and byte settings");
        await Expect(tab.Labelled("Inline byte")).ToBeVisibleAsync();
    }

    [SkippableFact]
    public async Task The_real_well_Torosa_1_runs_from_its_three_files_with_default_settings()
    {
        var files = Directory
            .GetFiles(SharedData.Require("data/poseidon"))
            .Where(path => Path.GetExtension(path) is ".LAS" or ".sgy");
        await using var tab = await chromium.SignInAsync(server);
        await tab.CreateProjectAsync("Poseidon");
        await tab.UploadAsync(files);
        await tab.SeeAsync("Torosa 1");
        await tab.SeeAsync("One trace");
        await Expect(tab.Page.Locator(".upload")).ToHaveCountAsync(0);

        await tab.FollowAsync("Invert for impedance");
        await tab.PressAsync("Run");
        await tab.Page.WaitForURLAsync(new Regex("results/"));
        await tab.Page.GetByRole(AriaRole.Tab, new() { Name = "Wells" }).ClickAsync();

        // The tie's correlation is from 0.86 to 0.99.
        await Expect(tab.Page.GetByRole(AriaRole.Cell).Nth(1)).ToHaveTextAsync(new Regex(@"^0\.(8[6-9]|9\d)$"));
    }

    /// <summary>The files go in reverse, so that a well's other files arrive before its logs. The letter is refused.</summary>
    private static async Task UploadStudyAndLetterAsync(Tab tab)
    {
        var letter = Study.Add(".txt", "Dear colleague");
        await tab.UploadAsync(Study.Recipe.Files().Reverse().Append(letter).Select(Study.PathOf));
        await tab.SeeAsync("not a table of data");
        await tab.SeeAsync("logs, checkshots, deviation");
    }

    /// <summary>The run is refused with the cause, and the window is then made blank again.</summary>
    private static async Task TryWindowAboveSeismicAsync(Tab tab)
    {
        await tab.TypeAsync("Window from (ms)", "100");
        await tab.TypeAsync("Window to (ms)", "200");
        await tab.PressAsync("Run");
        await tab.SeeAsync("runs from 1800 to 2400 ms");
        await tab.TypeAsync("Window from (ms)", "");
        await tab.TypeAsync("Window to (ms)", "");
    }

    private static async Task AssertFirstInlineShowsResultAsync(Tab tab)
    {
        await tab.PressAsync("Inline");
        await tab.TypeAsync("Inline", "1200");
        await tab.SeePictureAsync("Impedance P50, inline 1200");

        using var volume = Study.Result.Open("ip-p50");
        var timesMs = Signal.Generate(volume.Axis.Count, i => volume.Axis.TimeAt(i));
        var drawnFirstTrace = await tab.Picture.EvaluateAsync<float[]>(ReadOutFirstTrace, timesMs);
        Assert.Equal(Study.Result.Read("ip-p50")[..volume.Axis.Count], drawnFirstTrace, (a, b) => Math.Abs(a - b) < 1);
        await Expect(tab.Picture.Locator(".imagelayer image").First).ToBeVisibleAsync();
    }
}
