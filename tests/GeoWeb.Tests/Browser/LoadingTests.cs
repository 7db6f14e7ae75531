using System.Text.RegularExpressions;
using GeoWeb.Tests.Formats;
using GeoWeb.Tests.Support;
using static Microsoft.Playwright.Assertions;

namespace GeoWeb.Tests.Browser;

/// <summary>What a user is told and asked about the files that they drop on a new project.</summary>
public sealed class LoadingTests(Server server, Chromium chromium)
    : IClassFixture<Server>,
        IClassFixture<Chromium>,
        IDisposable
{
    /// <summary>Its times could be one-way or two-way.</summary>
    private const string AmbiguousCheckshots = "MD (m),Time (ms)\n1000,600\n2000,1000";

    private readonly TempFolder folder = new();

    private static string Stack => Study.PathOf(Study.Recipe.Stacks[0].File);

    public void Dispose() => folder.Dispose();

    [SkippableFact]
    public async Task A_survey_with_odd_bytes_is_previewed_corrected_and_accepted()
    {
        // No program starts a field at an even byte, so these are not searched.
        var survey = new SegyBuilder
        {
            Text = "C 1 <b>ODD</b>",
            InlineByte = 206,
            CrosslineByte = 234,
        }.Build();
        await using var tab = await DropOnNewProjectAsync(folder.Write("odd.sgy", survey));
        await tab.SeeAsync("read as a 2D line");
        await tab.FollowAsync("Check its header");
        await tab.SeeAsync("C 1 <b>ODD</b>");
        await tab.SeePictureAsync("Seismic, section");

        await tab.TypeAsync("Inline byte", "206");
        await tab.PressAsync("Read again");
        await tab.SeeAsync("bytes 206 and 193 of its trace headers do not hold a grid");

        await tab.TypeAsync("Crossline byte", "234");
        await tab.PressAsync("Read again");
        await tab.SeePictureAsync("Seismic, inline 12");
        await Expect(tab.Page.Locator(".map .legend")).ToContainTextAsync("odd.sgy");

        await tab.PressAsync("Accept");
        await tab.SeeAsync("Drop files here");
        await tab.SeeAsync("3D, inlines 10–14");
        await Expect(tab.Page.GetByText("Check its header")).ToHaveCountAsync(0);
    }

    [SkippableFact]
    public async Task A_well_names_all_that_it_lacks_at_once()
    {
        var whole = Study.Recipe.Wells[0];
        var bare = folder.Write("Bare-1.csv", "MD (m),GR (API),RHOB (g/cm3)\n1000,60,2.3\n1001,70,2.4\n1002,65,2.35");
        await using var tab = await DropOnNewProjectAsync(
            Stack,
            Study.PathOf(whole.Logs),
            Study.PathOf(whole.Checkshots!),
            bare
        );

        await tab.SeeAsync("To be tied, it needs a sonic log and a position");
        await tab.SeeAsync("The seismic and wells are ready");
        await tab.FollowAsync("Invert for impedance");
        await tab.SeeAsync("Bare-1 needs a sonic log and a position");
    }

    [SkippableFact]
    public async Task Dropped_files_are_matched_to_their_well_and_mapped_with_the_misplaced_one_named()
    {
        var tops = WorkbookBuilder.Build(
            (
                "Tops",
                [
                    ["Well", "Top", "MD"],
                    ["CREST 1", "Seal", 2000],
                    ["<i>Other</i>", "Seal", 2100],
                ]
            )
        );
        await using var tab = await DropOnNewProjectAsync(
            Stack,
            Study.PathOf("Crest-1.las"),
            Study.PathOf(Study.Recipe.Horizons[0]),
            folder.Write("Crest-1 vsp.csv", AmbiguousCheckshots),
            folder.Write("far.xyz", "X Y TWT\n100000 200000 2000\n100025 200000 2001"),
            folder.Write("wells.xlsx", tops)
        );

        await tab.SeeAsync("logs, checkshots, tops; vertical");
        await tab.SeeAsync("Tops of <i>Other</i>");
        await tab.SeeAsync("ms; in Full stack.sgy");
        var map = tab.Page.Locator(".map");
        await Expect(map).ToContainTextAsync(new Regex(@"far\.xyz lies [\d,]+ km outside Full stack\.sgy"));
        await Expect(map.Locator(".textpoint")).ToHaveTextAsync("Crest-1");
    }

    [SkippableFact]
    public async Task Ambiguous_checkshots_are_asked_about_and_their_unit_can_be_corrected()
    {
        var checkshots = folder.Write("Crest-1 vsp.csv", AmbiguousCheckshots);
        await using var tab = await DropOnNewProjectAsync(Study.PathOf("Crest-1.las"), checkshots);
        await tab.SeeAsync("logs, checkshots");

        await tab.FollowAsync("Answer");
        await tab.SeeAsync("Implied interval velocity");
        await tab.PressAsync("One-way: 2,000 m/s from the surface");
        await tab.SeeAsync("1200–2000 ms two-way, implying 2500 m/s");

        await tab.ChooseAsync("Unit of column 1", "ft");
        await tab.PressAsync("Read again");
        await tab.SeeAsync("305–610 m MD");
    }

    [SkippableFact]
    public async Task A_well_in_latitude_and_longitude_is_placed_once_a_zone_is_chosen()
    {
        var well = GeographicStudy.Well;
        await using var tab = await DropOnNewProjectAsync(
            Stack,
            Study.PathOf(well.Logs),
            Study.PathOf(well.Checkshots!)
        );
        await tab.SeeAsync("needs a coordinate system for its latitude and longitude");

        await tab.PressAsync("Choose a UTM zone");
        await tab.ChooseAsync("Geodetic datum", "ED50");
        await tab.ChooseAsync("UTM zone", "31N");
        await tab.AuditAsync();
        await tab.PressAsync("Use this zone");

        await tab.SeeAsync(GeographicStudy.Zone);
        await tab.SeeAsync("The seismic and wells are ready");
        await Expect(tab.Page.GetByText("needs a coordinate system")).ToHaveCountAsync(0);
    }

    private async Task<Tab> DropOnNewProjectAsync(params string[] paths)
    {
        var tab = await chromium.SignInAsync(server);
        await tab.CreateProjectAsync("Loading");
        await tab.UploadAsync(paths);
        return tab;
    }
}
