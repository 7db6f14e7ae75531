using System.Text;
using System.Text.RegularExpressions;
using GeoWeb.Tests.Support;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace GeoWeb.Tests.Browser;

/// <summary>The viewer of a result's volumes, and of a survey.</summary>
public class ViewerTests(Server server, Chromium chromium) : IClassFixture<Server>, IClassFixture<Chromium>
{
    private const string Comparison = "Impedance P50 beside Impedance P50 minus Impedance P10 (low)";

    [SkippableFact]
    public async Task The_viewer_cuts_compares_probes_and_exports_and_its_address_holds_the_view()
    {
        await using var tab = await chromium.SignInAsync(server);
        var job = await server.Owner.SubmitAsync(await server.Owner.NewStudyAsync(), Study.Recipe);
        await tab.Page.GotoAsync($"/results/{job}");
        await tab.SeeAsync("Finished");

        await CutEachWayAsync(tab);
        await CompareOnCrosslineAsync(tab);
        await ReadOutUnderStillPointerAsync(tab);
        await ZoomAndProbeAsync(tab);
        await AssertReloadKeepsViewAsync(tab);
        await ExportEachWayAsync(tab, job);

        await tab.Page.GetByRole(AriaRole.Tab, new() { Name = "Wells" }).ClickAsync();
        await Expect(tab.Page.GetByRole(AriaRole.Cell, new() { Name = "Left out", Exact = true })).ToHaveCountAsync(5);
    }

    [SkippableFact]
    public async Task A_survey_is_mapped_flattened_and_seen_as_an_attribute_before_any_run()
    {
        await using var tab = await chromium.SignInAsync(server);
        var project = await server.Owner.NewStudyAsync();
        var files = (await server.Owner.GetAsync($"api/projects/{project}/files")).EnumerateArray();
        var survey = files.Single(file => file.GetProperty("name").GetString() == "Full stack.sgy").GetProperty("id");

        await tab.Page.GotoAsync($"/surveys/{survey}?map=Top reservoir.csv");
        await tab.SeePictureAsync("Top reservoir, two-way time");
        await Expect(tab.Picture.Locator(".contourlabels text").First).ToHaveTextAsync(new Regex(@"^2\d\d0$"));
        await Expect(tab.Picture.GetByText("500 m")).ToBeVisibleAsync();
        Assert.StartsWith("-996 61 ", Encoding.UTF8.GetString(await tab.ExportAsync("IRAP classic")));

        await tab.PressAsync("Line");
        await tab.ChooseAsync("Flatten on", "Top reservoir");
        await tab.ChooseAsync("Attribute", "Coherence");
        await tab.Page.GetByText("One by one").ClickAsync();
        await tab.Labelled("West-5").UncheckAsync();
        await Expect(tab.Page).ToHaveURLAsync(new Regex("hide=well"));
        await tab.AuditAsync();

        await tab.Page.ReloadAsync();
        await tab.SeePictureAsync("Seismic: Coherence, through the wells, flattened on Top reservoir");
        await Expect(tab.Picture.GetByText("Crest-1")).ToBeVisibleAsync();
        await Expect(tab.Picture.GetByText("West-5")).ToHaveCountAsync(0);
    }

    [SkippableFact]
    public async Task Finished_lines_appear_without_a_reload_while_the_rest_computes()
    {
        await using var tab = await chromium.SignInAsync(server);
        var (_, job) = await server.Owner.NewResultAsync();

        await PretendRunningAsync(job, finishedInlines: 16);
        await tab.Page.GotoAsync($"/results/{job}?cut=time&at=2040");
        await SeeInlinesOfTimeSliceAsync(tab, 16);

        await PretendRunningAsync(job, finishedInlines: 40);
        await SeeInlinesOfTimeSliceAsync(tab, 40);
        await tab.SeeAsync("Inverting, 66%");
    }

    [SkippableFact]
    public async Task Leaving_a_page_before_its_script_has_arrived_breaks_nothing()
    {
        await using var tab = await chromium.SignInAsync(server);
        var (project, job) = await server.Owner.NewResultAsync();

        await LeaveWhileScriptIsHeldAsync(tab, $"/results/{job}", "**/viewer/viewer*.js");
        await LeaveWhileScriptIsHeldAsync(tab, $"/projects/{project}/data", "**/upload*.js");
    }

    private static async Task CutEachWayAsync(Tab tab)
    {
        await tab.PressAsync("Draw a line");
        await tab.SeeAsync("Click its corners");
        await tab.SeePictureAsync("Impedance P50, through the wells");
        var baseMap = tab.Page.Locator(".base-map");
        await baseMap.ClickAsync(
            new()
            {
                Position = new() { X = 70, Y = 50 },
            }
        );
        await baseMap.ClickAsync(
            new()
            {
                Position = new() { X = 160, Y = 140 },
            }
        );
        await tab.SeePictureAsync("Impedance P50, drawn line");

        await tab.PressAsync("Time slice");
        await tab.PressAsync("Uncertainty");
        await tab.SeePictureAsync("Impedance P50 beside P10–P90 width, 2100 ms");

        await tab.PressAsync("Interval");
        await tab.SeePictureAsync("Impedance P50 beside P10–P90 width, mean from Unconformity to Top reservoir");
    }

    private static async Task CompareOnCrosslineAsync(Tab tab)
    {
        await tab.PressAsync("Crossline");
        await tab.TypeAsync("Crossline", "3410");
        await tab.ChooseAsync("Beside it", "Impedance P10 (low)");
        await tab.Page.GetByLabel("Difference").CheckAsync();
        await tab.PressAsync("Colours");
        await tab.TypeAsync("Colours from", "6000");
        await tab.SeePictureAsync($"{Comparison}, crossline 3410");
    }

    private static async Task ReadOutUnderStillPointerAsync(Tab tab)
    {
        await tab.Page.Mouse.MoveAsync(400, 300);
        foreach (var crossline in (string[])["3411", "3410"])
        {
            await tab.TypeAsync("Crossline", crossline);
            await tab.SeePictureAsync($"{Comparison}, crossline {crossline}");
            var readout = new Regex($@"crossline {crossline} .* ms .* Impedance P50: \d+");
            await Expect(tab.Page.Locator(".readout")).ToContainTextAsync(readout);
        }
    }

    private static async Task ZoomAndProbeAsync(Tab tab)
    {
        await Expect(tab.Picture.Locator(".linked-cursor")).ToHaveCountAsync(2);
        await tab.Page.Mouse.WheelAsync(0, -100);
        await Expect(tab.Page).ToHaveURLAsync(new Regex("zoom="));
        await tab.SeeAsync("Zoom out");

        var zoomed = tab.Page.Url;
        await tab.DragAsync((600, 500), (400, 300));
        await Expect(tab.Page).Not.ToHaveURLAsync(zoomed);
        await tab.Page.Mouse.ClickAsync(450, 350);
        await Expect(tab.Page.Locator(".trace .legendtext", new() { HasText = "P10–P90" })).ToBeVisibleAsync();
    }

    private static async Task AssertReloadKeepsViewAsync(Tab tab)
    {
        const string RangesAndLowestColour = """
            ({ _fullLayout: drawn, layout }) =>
              JSON.stringify([drawn.xaxis.range, drawn.xaxis2.range, drawn.yaxis2.range, layout.coloraxis.cmin])
            """;
        var before = await tab.Picture.EvaluateAsync<string>(RangesAndLowestColour);

        // The two panels have zoomed together, and the colours start where they were told to.
        Assert.Matches(@"^\[(\[[^\]]+\]),\1,.*,6000\]$", before);

        await tab.Page.ReloadAsync();
        await tab.SeePictureAsync($"{Comparison}, crossline 3410");
        Assert.Equal(before, await tab.Picture.EvaluateAsync<string>(RangesAndLowestColour));
    }

    /// <summary>
    /// Waits until so many of the survey's 61 inlines are drawn, however many rows of pixels each one has.
    /// </summary>
    private static async Task SeeInlinesOfTimeSliceAsync(Tab tab, int count) =>
        await tab.Page.WaitForFunctionAsync(
            """
            count => {
              const image = window.drawn ??= new Image();
              const source = document.querySelector('.picture .plot')?.layout?.images[0].source;
              if (source && image.src !== source) image.src = source;
              if (!image.complete || !image.height) return false;
              const context = new OffscreenCanvas(1, image.height).getContext('2d');
              context.drawImage(image, 0, 0);
              const { data } = context.getImageData(0, 0, 1, image.height);
              return Math.round(61 * data.filter((alpha, at) => at % 4 === 3 && alpha).length / image.height) === count;
            }
            """,
            count
        );

    private static async Task LeaveWhileScriptIsHeldAsync(Tab tab, string page, string scriptPattern)
    {
        var requested = new TaskCompletionSource<IRoute>();
        await tab.Page.RouteAsync(scriptPattern, route => requested.SetResult(route), new() { Times = 1 });
        await tab.Page.GotoAsync(page);
        var held = await requested.Task.WaitAsync(TimeSpan.FromMilliseconds(Tab.Patience));

        await tab.FollowAsync("Jobs");
        await Expect(tab.Page.GetByRole(AriaRole.Heading, new() { Name = "Jobs" })).ToBeVisibleAsync();
        await held.ContinueAsync();

        // The circuit still works, and so do its scripts.
        await tab.FollowAsync("GeoWeb");
        await tab.SeeAsync("New project");
        await Expect(tab.Page.Locator("input[type=file]")).ToBeEnabledAsync();
    }

    private async Task ExportEachWayAsync(Tab tab, Guid job)
    {
        Assert.Equal("PNG"u8.ToArray(), (await tab.ExportAsync("This picture"))[1..4]);
        Assert.StartsWith("inline,crossline,", Encoding.UTF8.GetString(await tab.ExportAsync("Its values")));
        var stored = await server.Owner.Http.GetByteArrayAsync($"api/jobs/{job}/files/ip-p50.sgy");
        Assert.Equal(stored, await tab.ExportAsync("the whole volume"));
    }

    /// <summary>Makes a finished job look as it did part of the way through.</summary>
    private Task PretendRunningAsync(Guid job, int finishedInlines) =>
        server.ExecuteAsync(
            $"""
            UPDATE Jobs
            SET State = 'Running', Stage = 'Inverting', Progress = {finishedInlines} / 61.0, FinishedRows = {finishedInlines}
            WHERE Id = upper('{job}')
            """
        );
}
