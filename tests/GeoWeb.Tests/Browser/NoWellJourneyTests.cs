using GeoWeb.Tests.Support;

namespace GeoWeb.Tests.Browser;

/// <summary>From a project that has only seismic to its relative impedance.</summary>
public sealed class NoWellJourneyTests(Server server, Chromium chromium)
    : IClassFixture<Server>,
        IClassFixture<Chromium>
{
    [SkippableFact]
    public async Task Seismic_alone_is_inverted_and_opens_on_relative_impedance()
    {
        await using var tab = await chromium.SignInAsync(server);
        await tab.CreateProjectAsync("No wells");
        await tab.UploadAsync(Study.PathOf("Full stack.sgy"));

        await tab.SeeAsync("The seismic alone gives beds");
        await tab.GoToAsync("Studies");
        await tab.FollowAsync("Invert for impedance");
        await tab.SeeAsync("With no well, the result is relative impedance");
        await tab.RunAsync();

        await tab.SeePictureAsync("Relative impedance, inline 1230");
    }
}
