using GeoWeb.Tests.Support;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace GeoWeb.Tests.Browser;

/// <summary>Two people discuss a result, and one writes its report, which a third reads on a phone.</summary>
public class CommentJourneyTests(TeamProject team, Chromium chromium)
    : IClassFixture<TeamProject>,
        IClassFixture<Chromium>
{
    private const int PhoneWidth = 390;
    private const string PinnedView = "Impedance P50, crossline 3410";
    private const string Question = "Is <b>this</b> gas, @vera ?";

    [SkippableFact]
    public async Task A_pinned_comment_leads_a_colleague_to_its_place_and_a_link_shows_it_only_if_allowed()
    {
        await using var author = await chromium.SignInAsync(team.Server);
        await using var colleague = await chromium.SignInAsync(team.Server, account: team.Viewer);
        await colleague.Page.GotoAsync($"/projects/{team.Project}/comments");
        await author.Page.GotoAsync($"/results/{team.Job}?cut=crossline&at=3410&layer=ip-p50");

        await PinAsync(author);
        await FollowMentionAndReplyAsync(colleague);
        await author.SeeAsync("It is brine");
        await author.PressAsync("Resolve");
        await Expect(Pins(author)).ToHaveCountAsync(0);
        await colleague.SeeAsync("Resolved by");

        await WriteReportAsync(author);
        await using var guest = await chromium.OpenAsync(team.Server.Address, PhoneWidth);
        await ReadThroughLinksAsync(guest);
    }

    private static ILocator Pins(Tab tab) => tab.Picture.Locator(".comment-pin");

    private static async Task PinAsync(Tab tab)
    {
        await tab.SeePictureAsync(PinnedView);
        await tab.PressAsync("Comments");
        await tab.PressAsync("Pin to a place");
        await Expect(tab.Page.Locator("[data-placing]")).ToBeVisibleAsync();
        await tab.Picture.ClickAsync();
        await Expect(Pins(tab)).ToHaveTextAsync("+");

        await tab.Labelled("New comment").FillAsync("Is <b>this</b> gas, @v");
        await tab.PressAsync("@vera");
        await Expect(tab.Labelled("New comment")).ToBeFocusedAsync();
        await tab.Page.Keyboard.TypeAsync("?");

        // What has not been sent outlasts leaving the page.
        await tab.GoToAsync("Comments");
        await tab.SeeAsync("No open threads");
        await tab.Page.GoBackAsync();
        await Expect(Pins(tab)).ToHaveTextAsync("+");
        await tab.SeePictureAsync(PinnedView);
        await tab.PressAsync("Post");
        await Expect(Pins(tab)).ToHaveTextAsync("1");
    }

    private async Task FollowMentionAndReplyAsync(Tab tab)
    {
        await tab.FollowAsync("mentioned you on Inversion 1");
        await tab.SeePictureAsync(PinnedView);
        await tab.SeeAsync(Question);
        await Expect(Pins(tab)).ToHaveTextAsync("1");
        Assert.Equal(0, (await team.Viewer.GetAsync($"api/projects/{team.Project}/news")).GetArrayLength());

        // The pin stays on its own section, and its thread leads back there.
        await tab.TypeAsync("Crossline", "3420");
        await Expect(Pins(tab)).ToHaveCountAsync(0);
        await tab.Page.GetByRole(AriaRole.Button, new() { Name = PinnedView }).ClickAsync();
        await Expect(Pins(tab)).ToHaveTextAsync("1");
        await tab.SeePictureAsync(PinnedView);

        await tab.Labelled("Your reply").FillAsync("It is brine");
        await tab.PressAsync("Send");
        await tab.AuditAsync();
    }

    private async Task WriteReportAsync(Tab tab)
    {
        await tab.PressAsync("Add to report");
        await tab.SeeAsync("now figure 1");
        await tab.Page.GotoAsync($"/results/{team.Job}?tab=Report&brief=1");
        await tab.TypeAsync("Caption of figure 1", "The <i>crest</i>");
        await tab.TypeAsync("Conclusions", "Do not drill.");
        await tab.AuditAsync();
    }

    private async Task ReadThroughLinksAsync(Tab guest)
    {
        var plain = await team.Owner.ShareAsync(team.Job);
        await guest.Page.GotoAsync($"/shared/{plain.Secret}?tab=Report&brief=1");
        await guest.SeeAsync("Do not drill.");
        await guest.SeeAsync("The <i>crest</i>");
        await Expect(guest.Labelled(PinnedView)).ToBeVisibleAsync();
        await Expect(guest.Button("Comments")).ToHaveCountAsync(0);
        var title = await guest.Page.GetByRole(AriaRole.Heading, new() { Name = "Inversion 1" }).BoundingBoxAsync();
        Assert.InRange(title!.Height, 20, 30); // one line

        var withComments = await team.Owner.ShareAsync(team.Job, new { allowComments = true });
        await guest.Page.GotoAsync($"/shared/{withComments.Secret}?tab=Report&brief=1");
        await guest.PressAsync("Comments");
        await guest.Labelled("Show 1 resolved").CheckAsync();
        await guest.SeeAsync(Question);
        await Expect(guest.Page.GetByRole(AriaRole.Textbox)).ToHaveCountAsync(0);

        await team.Owner.DeleteAsync($"api/links/{withComments.Id}");
        await guest.SeeAsync("expired or been revoked");
        await Expect(guest.Page.GetByText(Question)).ToHaveCountAsync(0);
    }
}
