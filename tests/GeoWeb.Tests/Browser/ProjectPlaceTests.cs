using System.Text.RegularExpressions;
using GeoWeb.Tests.Support;
using GeoWeb.Workflows.Interpretation;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace GeoWeb.Tests.Browser;

/// <summary>Finding one's way round a project: its results as pictures, the rail, and the manual.</summary>
public sealed class ProjectPlaceTests(Server server, Chromium chromium) : IClassFixture<Server>, IClassFixture<Chromium>
{
    private const int PhoneWidth = 390;
    private const string NewName = "<b>Base case</b>";

    [SkippableFact]
    public async Task A_result_is_renamed_and_pinned_keeps_its_follower_and_is_reached_on_a_phone()
    {
        await using var tab = await chromium.SignInAsync(server);
        var project = await server.Owner.NewStudyAsync();
        await server.Owner.FinishAsync(
            await server.Owner.SubmitAsync(project, Study.Recipe with { Inlines = [1230, 1231] })
        );
        var thickness = new ThicknessRecipe { Inversion = "Inversion 1", Impedance = [4000, 6000] };
        await server.Owner.FinishAsync(await server.Owner.SubmitAsync(project, thickness));
        await tab.Page.GotoAsync($"/projects/{project}/results");

        await RenameAndPinAsync(tab);
        await SeeFollowerWithPictureAsync(tab);
        await UseRailOnPhoneAsync(tab);
        await ReadHelpAsync(tab);
    }

    private static async Task RenameAndPinAsync(Tab tab)
    {
        await tab.PickItemAsync("Actions for Inversion 1", "Rename or describe");
        await tab.TypeAsync("Name", NewName);
        await tab.TypeAsync("Description", "<i>For the partners</i>");
        await tab.ConfirmAsync("Save");
        await tab.PressAsync($"Pin {NewName}");
        await Expect(tab.Button($"Pin {NewName}")).ToHaveAttributeAsync("aria-pressed", "true");
        await tab.SeeAsync("<i>For the partners</i>");
    }

    private static async Task SeeFollowerWithPictureAsync(Tab tab)
    {
        var follower = tab.Page.Locator(".lineage .lineage");
        await Expect(follower).ToContainTextAsync($"From {NewName}");
        await Expect(follower.Locator("img")).Not.ToHaveJSPropertyAsync("naturalWidth", 0);
    }

    private static async Task UseRailOnPhoneAsync(Tab tab)
    {
        var rail = tab.Page.Locator(".rail");
        await tab.Page.SetViewportSizeAsync(PhoneWidth, 800);
        await Expect(rail).ToBeHiddenAsync();
        Assert.True(await tab.Page.EvaluateAsync<bool>("document.documentElement.scrollWidth <= innerWidth"));

        await tab.PressAsync("Navigation");
        await rail.GetByRole(AriaRole.Link, new() { Name = "Studies" }).ClickAsync();
        await tab.SeeAsync("Prepare the wells");
        await Expect(rail).ToBeHiddenAsync();
    }

    private static async Task ReadHelpAsync(Tab tab)
    {
        var manual = await tab.Page.RunAndWaitForPopupAsync(() => tab.FollowAsync("Help"));

        await Expect(manual).ToHaveURLAsync(new Regex("manual/projects#studies$"));
        await Expect(manual.Locator("#studies")).ToBeInViewportAsync();
        await Expect(manual.Locator("article img")).Not.ToHaveJSPropertyAsync("naturalWidth", 0);
    }
}
