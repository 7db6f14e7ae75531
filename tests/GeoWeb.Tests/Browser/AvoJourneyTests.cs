using System.Globalization;
using System.Text.RegularExpressions;
using GeoWeb.Core.Synthetic;
using GeoWeb.Tests.Support;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace GeoWeb.Tests.Browser;

/// <summary>The AVO study on its demo, whose earth is known: <see cref="LayeredEarth.Dome"/>.</summary>
public sealed class AvoJourneyTests(Server server, Chromium chromium) : IClassFixture<Server>, IClassFixture<Chromium>
{
    private const int GasSandFacies = 3;
    private const int ReservoirLayer = 4;
    private const double TraceSpacingM = 25;

    [SkippableFact]
    public async Task Offset_gathers_become_attributes_whose_crossplot_finds_the_gas_cap_of_the_dome()
    {
        await using var tab = await chromium.SignInAsync(server);
        await tab.PickAsync("Other demos", "A demo of AVO in a dome");
        await tab.FollowAsync("Screen for gas by AVO");

        await ModelAnInterfaceAsync(tab);
        await MakeAngleGathersAsync(tab);
        await MakeAttributesAsync(tab);
        AssertInGasCap(await SelectClassThreeAsync(tab));
    }

    private static async Task ModelAnInterfaceAsync(Tab tab)
    {
        await tab.OpenTabAsync("An interface");
        await tab.ChooseAsync("Measured rocks", "Castagna 11");
        await tab.SeeAsync("1.0112");
    }

    private static async Task MakeAngleGathersAsync(Tab tab)
    {
        await tab.OpenTabAsync("From offsets to angles");
        await tab.TypeAsync("Velocity 2 (m/s)", "900");
        await tab.SeeAsync("impossible velocity");
        await tab.PressAsync("Undo the changes here");
        await Expect(tab.Page.GetByText("impossible velocity")).ToBeHiddenAsync();

        // The page's two plots show the same times at the same heights.
        await tab.Page.WaitForFunctionAsync(
            """
            () => {
              const times = [...document.querySelectorAll('.js-plotly-plot')].map(plot => {
                const { top, bottom } = plot.querySelector('.nsewdrag').getBoundingClientRect();
                return [top, bottom, plot.layout.yaxis.range].join();
              });
              return times.length === 2 && times[0] === times[1];
            }
            """
        );
        await tab.AuditAsync();
        await tab.RunAsync();
    }

    private static async Task MakeAttributesAsync(Tab tab)
    {
        await tab.PickAsync("Use it for", "AVO attributes, from its gathers");
        await Expect(tab.Page.GetByLabel("Calibrate at Flank-1")).ToBeCheckedAsync();
        await tab.AuditAsync();
        await tab.StartRunAsync();
    }

    /// <summary>Outlines the far corner of class III, a negative intercept that grows with angle, and reads what is in it.</summary>
    private static async Task<Selection> SelectClassThreeAsync(Tab tab)
    {
        await tab.OpenTabAsync("Crossplot");
        var crossplot = tab.Page.GetByRole(AriaRole.Img, new() { Name = "Crossplot", Exact = true });
        await tab.OutlineAsync(crossplot, left: 0, top: 0.5f, right: 0.25f, bottom: 1);

        var status = tab.Page.GetByRole(AriaRole.Status).Filter(new() { HasText = "samples, from" });
        await Expect(status).ToBeVisibleAsync();
        var numbers = Regex
            .Matches(await status.InnerTextAsync(), @"\d+")
            .Select(number => double.Parse(number.Value, CultureInfo.InvariantCulture))
            .ToArray();
        return new Selection(SampleCount: numbers[0], EndTraces: numbers[1..3], EndTimesMs: numbers[3..]);
    }

    private static void AssertInGasCap(Selection selection)
    {
        Assert.InRange(selection.SampleCount, 15, 200);
        foreach (var trace in selection.EndTraces)
            Assert.Contains(LayeredEarth.Dome(TraceSpacingM * (trace - 1)).Layers, layer =>
                layer.Facies == GasSandFacies
            );

        // The wavelet spreads a reflection a little above the gas and below it.
        var crest = LayeredEarth.Dome(LayeredEarth.DomeWidth / 2);
        var earliestMs = crest.TimeMsAt(crest.Layers[ReservoirLayer].Top) - 12;
        var latestMs = crest.TimeMsAt(LayeredEarth.GasWaterContact) + 25;
        Assert.All(selection.EndTimesMs, timeMs => Assert.InRange(timeMs, earliestMs, latestMs));
    }

    /// <summary>How many samples were outlined, and the first and last of their traces and of their times.</summary>
    private sealed record Selection(double SampleCount, double[] EndTraces, double[] EndTimesMs);
}
