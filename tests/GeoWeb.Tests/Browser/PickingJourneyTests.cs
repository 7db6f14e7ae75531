using System.Text.RegularExpressions;
using GeoWeb.Tests.Support;
using GeoWeb.Workflows.Demo;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace GeoWeb.Tests.Browser;

/// <summary>From a survey with no horizons to an inversion that follows one that was picked on it.</summary>
public class PickingJourneyTests(Server server, Chromium chromium) : IClassFixture<Server>, IClassFixture<Chromium>
{
    private const string Top = "Base reservoir";
    private const string Whole = "Tracked on (9[5-9]|100)%";
    private const string Erased = "Tracked on [56][0-9]%";
    private const string Name = "<i>Base";

    [SkippableFact]
    public async Task A_horizon_is_tracked_corrected_saved_beside_a_teammates_and_inverted_with()
    {
        await using var tab = await chromium.SignInAsync(server);
        var (project, survey) = await NewProjectWithoutHorizonsAsync();
        await tab.Page.GotoAsync($"/surveys/{survey}?cut=inline&at=1230");
        await tab.PressAsync("Pick horizons and faults");

        await tab.ChooseAsync("Well top", Top);
        await tab.PressAsync("Seed at Crest-1");
        await SeeStatusAsync(tab, Whole);
        await Expect(tab.Labelled("Mis-ties").GetByText("no pick")).ToHaveCountAsync(0);
        await EraseUndoAndReloadAsync(tab);
        await SeedAgainAndDrawFaultAsync(tab);
        await SaveBesideTeammateAsync(tab, project);

        await tab.Page.GotoAsync($"/projects/{project}");
        await tab.FollowAsync("Invert for impedance");
        await tab.Labelled($"{Name}.csv").UncheckAsync();
        await Expect(tab.Labelled($"{Name} 2.csv")).ToBeCheckedAsync();
        await tab.RunAsync();
        await Expect(tab.Picture).ToContainTextAsync($"{Name} 2");
    }

    private static async Task EraseUndoAndReloadAsync(Tab tab)
    {
        var map = tab.Labelled("Map of the horizon");
        await TakeDraggingToolAsync(tab, "Erase");
        await tab.OutlineAsync(map, left: 0, top: 0, right: 0.4f, bottom: 0.99f);
        await SeeStatusAsync(tab, Erased);

        await tab.Page.Keyboard.PressAsync("Control+z");
        await SeeStatusAsync(tab, Whole);
        await tab.Page.Keyboard.PressAsync("Control+y");
        await SeeStatusAsync(tab, Erased);

        await tab.SeeDraftKeptAsync();
        await tab.Page.EvaluateAsync("localStorage.clear()");
        await tab.Page.ReloadAsync();
        await SeeStatusAsync(tab, Erased);
    }

    private static Task SeeStatusAsync(Tab tab, string pattern) =>
        Expect(tab.Labelled("Picking").GetByRole(AriaRole.Status)).ToContainTextAsync(new Regex(pattern));

    private static async Task SeedAgainAndDrawFaultAsync(Tab tab)
    {
        await WaitForMapAsync(tab);
        var start = await PixelAsync(tab, crossline: 3410, timeMs: 2180);
        await tab.Page.Mouse.ClickAsync(start.X, start.Y);
        await SeeStatusAsync(tab, Whole);

        await TakeDraggingToolAsync(tab, "Fault");
        await tab.DragAsync(await PixelAsync(tab, 3450, 1850), await PixelAsync(tab, 3455, 1950));
        await tab.PressAsync("Save faults");
        await Expect(tab.Labelled("Faults")).ToBeVisibleAsync();
    }

    /// <summary>The map is drawn once the picture has been given to the tools.</summary>
    private static Task WaitForMapAsync(Tab tab) =>
        Expect(tab.Labelled("Map of the horizon").Locator(".nsewdrag")).ToBeVisibleAsync();

    private static async Task TakeDraggingToolAsync(Tab tab, string tool)
    {
        await WaitForMapAsync(tab);
        await tab.PressAsync(tool);
        await Expect(tab.Picture).ToHaveCSSAsync("touch-action", "none");
    }

    /// <summary>Where a point of the section is on the page.</summary>
    private static async Task<(float X, float Y)> PixelAsync(Tab tab, double crossline, double timeMs)
    {
        var pixel = await tab.Picture.EvaluateAsync<float[]>(
            """
            (plot, [x, y]) => {
                const { xaxis, yaxis } = plot._fullLayout, box = plot.getBoundingClientRect();
                return [box.left + xaxis._offset + xaxis.d2p(x), box.top + yaxis._offset + yaxis.d2p(y)];
            }
            """,
            new[] { crossline, timeMs }
        );
        return (pixel[0], pixel[1]);
    }

    private async Task SaveBesideTeammateAsync(Tab tab, Guid project)
    {
        var truth = await File.ReadAllBytesAsync(Study.PathOf(Study.Recipe.Horizons[^1]));
        await Client.JsonAsync(await server.Owner.UploadAsync(project, $"{Name}.csv", truth));
        await tab.TypeAsync("Horizon's name", Name);
        await tab.PressAsync("Save horizon");
        await tab.SeeAsync("your picks do not start from it");
        await tab.ConfirmAsync("Keep both");
        await SeeStatusAsync(tab, "Saved on (9[5-9]|100)%");
        await tab.AuditAsync();
    }

    private async Task<(Guid Project, Guid Survey)> NewProjectWithoutHorizonsAsync()
    {
        using var folder = new TempFolder();
        var project = await server.Owner.NewProjectAsync();
        var paths = Study.Recipe.Files().Except(Study.Recipe.Horizons).Select(Study.PathOf);
        var ids = new Dictionary<string, Guid>();
        foreach (var path in paths.Append(folder[DemoData.WriteTops(Study.Survey, folder.Root)]))
        {
            var name = Path.GetFileName(path);
            ids[name] = await Client.IdAsync(
                await server.Owner.UploadAsync(project, name, await File.ReadAllBytesAsync(path))
            );
        }

        return (project, ids[Study.Recipe.Stacks[0].File]);
    }
}
