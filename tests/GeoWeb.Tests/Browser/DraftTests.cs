using System.Text.RegularExpressions;
using GeoWeb.Tests.Support;
using static Microsoft.Playwright.Assertions;

namespace GeoWeb.Tests.Browser;

/// <summary>Nothing that was typed or drawn is lost, and every change can be taken back.</summary>
public sealed class DraftTests(Server server, Chromium chromium) : IClassFixture<Server>, IClassFixture<Chromium>
{
    private const string WindowFrom = "Window from (ms)";
    private const string WindowTo = "Window to (ms)";
    private const string BulkShift = "Bulk shift (ms)";

    [SkippableFact]
    public async Task A_form_outlasts_a_reload_a_restart_and_a_deleted_file_and_can_be_started_afresh()
    {
        await using var tab = await chromium.SignInAsync(server);
        var project = await server.Owner.NewStudyAsync();
        var (deleted, leftOut) = (Study.Recipe.Horizons[0], Study.Recipe.Horizons[^1]);
        await tab.Page.GotoAsync($"/projects/{project}/inversion");
        await tab.Labelled(leftOut).UncheckAsync();
        await tab.ChooseAsync("Crest-1", "Blind: only predict");
        await TypeUndoAndRedoAsync(tab);

        // The last number is still being typed when the page goes.
        await tab.Labelled(WindowTo).FillAsync("2300");
        await tab.Page.ReloadAsync();
        await Expect(tab.Labelled(WindowTo)).ToHaveValueAsync("2300");
        await Expect(tab.Labelled(leftOut)).Not.ToBeCheckedAsync();

        await tab.Page.GotoAsync("about:blank");
        await server.Owner.DeleteAsync($"api/projects/{project}/files/{Uri.EscapeDataString(deleted)}");
        await server.RestartAsync();
        await tab.Page.GoBackAsync();
        await tab.SeeAsync($"no longer in the project: {deleted}");
        await Expect(tab.Labelled(WindowFrom)).ToHaveValueAsync("1950");
        await Expect(tab.Labelled("Crest-1").First).ToHaveValueAsync("Blind");

        await tab.PressAsync("Start afresh");
        await Expect(tab.Labelled(WindowFrom)).ToHaveValueAsync("");
        await tab.SeeAsync("No changes");
        await using var db = server.OpenDatabase();
        Assert.Empty(db.Drafts.Where(draft => draft.ProjectId == project));
    }

    [SkippableFact]
    public async Task Each_wells_tie_is_kept_while_another_is_worked_on()
    {
        await using var tab = await chromium.SignInAsync(server);
        await tab.Page.GotoAsync($"/projects/{await server.Owner.NewStudyAsync()}/ties");
        var anchors = tab.Page.GetByLabel(new Regex("^Shift at"));
        await Expect(tab.Picture).ToContainTextAsync("Seismic at the well");
        await tab.Picture.ClickAsync();
        await Expect(anchors).ToHaveCountAsync(1);
        await tab.TypeAsync(BulkShift, "7.5");
        await tab.ChooseAsync("Kind", "Ricker");
        await Expect(tab.Labelled("Peak frequency (Hz)")).ToBeVisibleAsync();
        var correlation = await tab.Page.Locator("strong[role=status]").InnerTextAsync();

        await tab.ChooseAsync("Well", "West-5");
        await tab.SeeAsync("No changes");
        await Expect(anchors).ToHaveCountAsync(0);
        await tab.ChooseAsync("Well", "Crest-1");
        await Expect(anchors).ToHaveCountAsync(1);
        await Expect(tab.Labelled(BulkShift)).ToHaveValueAsync("7.5");
        await tab.SeeAsync(correlation);

        await tab.PressAsync("Start afresh");
        await Expect(anchors).ToHaveCountAsync(0);
        await tab.PressAsync("Undo");
        await Expect(anchors).ToHaveCountAsync(1);
        await tab.SeeAsync(correlation);
    }

    [SkippableFact]
    public async Task A_facies_renamed_on_the_rocks_page_reaches_a_draft_of_Classify()
    {
        await using var tab = await chromium.SignInAsync(server);
        var home = $"/projects/{await server.Owner.NewStudyAsync()}";
        await tab.Page.GotoAsync($"{home}/facies");
        await tab.Page.GetByText("Classifier, priors and losses").ClickAsync();
        await tab.TypeAsync("Prior of Facies 1", "0.4");
        await tab.SeeDraftKeptAsync();

        await tab.Page.EvaluateAsync("path => Blazor.navigateTo(path)", $"{home}/rocks");
        await tab.TypeAsync("Facies 1", "<i>Shale");
        await Expect(tab.Picture).ToContainTextAsync("<i>Shale");

        await tab.Page.GoBackAsync();
        await Expect(tab.Labelled("Prior of <i>Shale")).ToHaveValueAsync("0.4");
    }

    private static async Task TypeUndoAndRedoAsync(Tab tab)
    {
        await tab.TypeAsync(WindowFrom, "1950");
        await tab.Page.Keyboard.PressAsync("Control+z");
        await Expect(tab.Labelled(WindowFrom)).ToHaveValueAsync("");
        await Expect(tab.Button("Redo")).ToBeEnabledAsync();
        await tab.Page.Keyboard.PressAsync("Control+Shift+z");
        await Expect(tab.Labelled(WindowFrom)).ToHaveValueAsync("1950");
    }
}
