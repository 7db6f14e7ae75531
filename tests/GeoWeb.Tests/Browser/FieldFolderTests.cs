using GeoWeb.Tests.Support;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace GeoWeb.Tests.Browser;

/// <summary>The Volve field's files, as its operator released them: DLIS and LAS logs, surveys, picks, checkshots and a line.</summary>
public sealed class FieldFolderTests(Server server, Chromium chromium) : IClassFixture<Server>, IClassFixture<Chromium>
{
    private static readonly string[] Wells = ["15/9-F-12", "15/9-F-15 A", "15/9-F-15 C"];

    [SkippableFact]
    public async Task A_fields_folder_becomes_an_inversion_of_its_three_wells_with_no_question()
    {
        var files = Directory.GetFiles(SharedData.Require("data/volve"));
        await using var tab = await chromium.SignInAsync(server);
        await tab.CreateProjectAsync("Volve");

        await tab.UploadAsync(files);

        var wellRows = tab.Page.GetByText("logs, checkshots, tops, deviation");
        await Expect(wellRows).ToHaveCountAsync(Wells.Length, new() { Timeout = Tab.Patience });
        await Expect(tab.Page.GetByText("Questions", new() { Exact = true })).ToBeHiddenAsync();
        await Expect(tab.Page.GetByText("To be tied, it needs")).ToBeHiddenAsync();

        await tab.GoToAsync("Studies");
        await Expect(tab.Page.GetByRole(AriaRole.Link, new() { Name = "Invert for impedance" }).First)
            .ToBeVisibleAsync();
        await tab.FollowAsync("Invert for impedance");
        foreach (var well in Wells)
            await Expect(tab.Labelled(well)).ToHaveValueAsync("Learn");
        await tab.RunAsync();
        await tab.OpenTabAsync("Wells");
        foreach (var well in Wells)
            await tab.SeeAsync($"{well}: tie");
    }
}
