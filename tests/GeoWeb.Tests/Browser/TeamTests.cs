using System.Text.RegularExpressions;
using GeoWeb.Tests.Support;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace GeoWeb.Tests.Browser;

/// <summary>Several people in one project, and what keeps their work safe. Names that look like markup must stay text.</summary>
public class TeamTests(Server server, Chromium chromium) : IClassFixture<Server>, IClassFixture<Chromium>
{
    private const int PhoneWidth = 390;
    private const string SharedView = "Impedance P50 beside P10–P90 width, crossline 3410";
    private const string GuestsOwnView = "Impedance P50 beside P10–P90 width, 2100 ms";

    [SkippableFact]
    public async Task Two_people_work_in_one_project_and_a_link_shows_a_third_their_very_view()
    {
        await using var admin = await chromium.OpenAsync(server.Address);
        await using var teammate = await chromium.OpenAsync(server.Address);
        await using var guest = await chromium.OpenAsync(server.Address, PhoneWidth);

        await JoinAsync(admin, server.FirstLink, "Administrator", "admin@example.org");
        await InviteAsync(admin, teammate);
        var project = await CreateProjectAndAddAsync(admin, teammate);
        await WorkWhileWatchedAsync(teammate, admin);

        await guest.Page.GotoAsync(await ShareViewAsync(teammate));
        await LookAsGuestAsync(guest);
        await TryToEnterProjectAsync(guest, project);

        await RemoveTeammateAsync(admin, project);
        await teammate.SeeAsync("There is no such run");
        await guest.SeeAsync("expired or been revoked");
        await Expect(teammate.Picture).ToHaveCountAsync(0);

        await SignOutAndInAsync(admin, project);
    }

    [SkippableFact]
    public async Task Results_are_compared_and_what_is_deleted_comes_back_from_the_bin_or_an_archive()
    {
        await using var tab = await chromium.SignInAsync(server);
        var (project, _) = await server.Owner.NewResultAsync();
        await tab.Page.GotoAsync($"/projects/{project}");

        await RunAgainAndCompareAsync(tab);
        await tab.FollowAsync("Study");
        await DeleteAndRestoreAsync(tab);
        await ExportDeleteAndImportAsync(tab);
    }

    [SkippableFact]
    public async Task An_upload_whose_connection_drops_resumes_by_itself()
    {
        await using var tab = await chromium.SignInAsync(server);
        var project = await server.Owner.NewProjectAsync();
        var bytes = await File.ReadAllBytesAsync(Study.PathOf("Full stack.sgy"));
        var offsets = new List<string>();
        await tab.Page.RouteAsync(new Regex("api/uploads/.*offset="), async route =>
        {
            offsets.Add(Regex.Match(route.Request.Url, @"offset=(\d+)").Groups[1].Value);
            if (offsets.Count > 1)
            {
                await route.ContinueAsync();
                return;
            }

            // The first request gets a million bytes through, and then fails.
            await server.Owner.Http.PatchAsync(route.Request.Url, new ByteArrayContent(bytes[..1_000_000]));
            await route.AbortAsync("connectionreset");
        });

        await tab.Page.GotoAsync($"/projects/{project}/data");
        await tab.UploadAsync(Study.PathOf("Full stack.sgy"));

        await tab.SeeAsync("3D, inlines 1200–1260");
        Assert.Equal(["0", "1000000"], offsets);
        var files = await server.Owner.GetAsync($"api/projects/{project}/files");
        Assert.Equal(bytes.Length, files[0].GetProperty("size").GetInt32());
    }

    /// <param name="email">Only the first link asks for one.</param>
    private static async Task JoinAsync(Tab tab, string link, string name, string? email = null)
    {
        await tab.Page.GotoAsync(link);
        if (email is not null)
            await tab.TypeAsync("Email", email);
        await tab.TypeAsync("Your name", name);
        await tab.Page.GetByLabel("Password").FillAsync(Client.Password);
        await tab.PressAsync("Continue");
        await tab.SeeAsync("Start with a project");
    }

    private static async Task InviteAsync(Tab admin, Tab teammate)
    {
        await admin.PickItemAsync("Account menu", "People");
        await admin.TypeAsync("Their email", "teammate@example.org");
        await admin.PressAsync("Make a link");
        await JoinAsync(teammate, await admin.Page.GetByLabel("The link").InputValueAsync(), "<i>Teammate</i>");
    }

    /// <summary>Returns the project's address, at which the teammate is refused until they are added.</summary>
    private static async Task<string> CreateProjectAndAddAsync(Tab admin, Tab teammate)
    {
        await admin.FollowAsync("GeoWeb");
        await admin.CreateProjectAsync("Confidential");
        var project = admin.Page.Url.Replace("/data", "");
        await teammate.Page.GotoAsync($"{project}/data");
        await teammate.SeeAsync("There is no such project");

        await admin.GoToAsync("Team");
        await admin.TypeAsync("Email of someone with an account", "teammate@example.org");
        await admin.PressAsync("Add");
        await admin.GoToAsync("Data");
        return project;
    }

    /// <summary>Neither reloads to see what the other does.</summary>
    private static async Task WorkWhileWatchedAsync(Tab worker, Tab watcher)
    {
        await worker.UploadAsync(Study.Recipe.Files().Select(Study.PathOf));
        await watcher.SeeAsync("Base reservoir.csv");

        await worker.Page.GetByLabel("Edit West-5").ClickAsync();
        await worker.TypeAsync("Name", "<b>=1+1</b>");
        await worker.PressAsync("Save");
        await watcher.SeeAsync("<b>=1+1</b>");

        await watcher.FollowAsync("Jobs");
        await worker.FollowAsync("Invert for impedance");
        await worker.PressAsync("Run");
        await watcher.SeeAsync("by <i>Teammate</i>");
        await watcher.SeeAsync("Finished just now");
    }

    /// <summary>Returns the link.</summary>
    private static async Task<string> ShareViewAsync(Tab tab)
    {
        await tab.PressAsync("Crossline");
        await tab.TypeAsync("Crossline", "3410");
        await tab.PressAsync("Uncertainty");
        await tab.SeePictureAsync(SharedView);
        await tab.PressAsync("Share");
        await tab.PressAsync("Make the link");
        return await tab.Page.GetByLabel("The link").InputValueAsync();
    }

    private static async Task LookAsGuestAsync(Tab guest)
    {
        await guest.SeePictureAsync(SharedView);
        await Expect(guest.Picture.Locator(".annotation-text", new() { HasText = "<b>=1+1</b>" }).First)
            .ToBeVisibleAsync();
        await Expect(guest.Page.GetByRole(AriaRole.Button, new() { Name = "Export" })).ToBeDisabledAsync();
        await Expect(guest.Page.GetByText("Confidential")).ToHaveCountAsync(0);
        var fitsPhone = await guest.Page.EvaluateAsync<bool>("document.documentElement.scrollWidth <= innerWidth");
        Assert.True(fitsPhone);

        await guest.PressAsync("Time slice");
        await guest.SeePictureAsync(GuestsOwnView);
        await guest.Page.ReloadAsync();
        await guest.SeePictureAsync(GuestsOwnView);
    }

    /// <summary>Blazor's router does not go through the server's authorization, so the page itself must refuse.</summary>
    private static async Task TryToEnterProjectAsync(Tab guest, string project)
    {
        await guest.Page.EvaluateAsync("url => Blazor.navigateTo(url)", project);
        await guest.SeeAsync("You are not signed in");
        await guest.Page.GoBackAsync();
        await guest.SeePictureAsync(GuestsOwnView);
    }

    private static async Task RemoveTeammateAsync(Tab admin, string project)
    {
        await admin.Page.GotoAsync($"{project}/team");
        await admin.SeeAsync("no downloads");
        await admin.PressAsync("Remove <i>Teammate</i>");
        await admin.ConfirmAsync("Remove");
    }

    /// <summary>Signing in leads on to the page that was asked for.</summary>
    private static async Task SignOutAndInAsync(Tab admin, string project)
    {
        await admin.PickItemAsync("Account menu", "Sign out");
        await admin.Page.WaitForURLAsync(new Regex("signin"));
        await admin.Page.GotoAsync(project);
        await admin.TypeAsync("Email", "admin@example.org");
        await admin.TypeAsync("Password", Client.Password);
        await admin.PressAsync("Sign in");
        await admin.SeeAsync("Inversion 1");
    }

    private static async Task RunAgainAndCompareAsync(Tab tab)
    {
        await tab.PickItemAsync("Actions for Inversion 1", "Run again with changes");
        await tab.ChooseAsync("North-3", "Leave out");
        await tab.PressAsync("Run");
        await tab.Page.WaitForURLAsync(new Regex("results/"));

        // One run has five wells, and the other four.
        await tab.PickItemAsync("Actions for Inversion 2", "Compare with another result");
        await Expect(tab.Page.GetByRole(AriaRole.Row, new() { Name = "Well North-3.las Not used Used" }))
            .ToBeVisibleAsync();
        await tab.ChooseAsync("Show", "P10–P90 width");
        await tab.PressAsync("Time slice");
        await Expect(tab.Page).ToHaveURLAsync(new Regex("first=.*second=.*cut=time"));
        await tab.Page.ReloadAsync();
        await tab.SeePictureAsync(
            "Inversion 2: P10–P90 width beside Inversion 1: P10–P90 width beside Inversion 2 minus Inversion 1, 2100 ms"
        );
        await tab.AuditAsync();
        await Expect(tab.Page.GetByRole(AriaRole.Cell, new() { Name = "Left out", Exact = true })).ToHaveCountAsync(9);
    }

    private static async Task DeleteAndRestoreAsync(Tab tab)
    {
        await tab.PickItemAsync("Actions for Inversion 1", "Delete");
        await tab.ConfirmAsync("Delete");
        await tab.GoToAsync("Data");
        await tab.Page.Locator("summary").GetByText("South-4", new() { Exact = true }).ClickAsync();
        await tab.PressAsync("Remove South-4.las");
        await tab.ConfirmAsync("Remove");
        await tab.SeeAsync("Not matched to a well");

        await tab.GoToAsync("Overview");
        await tab.PickItemAsync("Project actions", "Bin");
        await tab.PressAsync("Restore South-4.las");
        await tab.PressAsync("Restore Inversion 1");
        await tab.SeeAsync("It is empty");

        await tab.GoToAsync("Data");
        await tab.SeeAsync("logs, checkshots, deviation");
        await tab.GoToAsync("Overview");
        await tab.SeeAsync("Inversion 1");
    }

    private static async Task ExportDeleteAndImportAsync(Tab tab)
    {
        var archive = await tab.Page.RunAndWaitForDownloadAsync(() =>
            tab.PickItemAsync("Project actions", "Export an archive")
        );
        await tab.PickItemAsync("Project actions", "Delete the project");
        await tab.ConfirmAsync("Delete");
        await tab.SeeAsync("In the bin");

        await tab.UploadAsync(await archive.PathAsync());
        await tab.SeeAsync("5 wells · 2 runs");
    }
}
