using System.Net;
using System.Text.RegularExpressions;
using GeoWeb.Tests.Support;
using GeoWeb.Workflows.Demo;
using GeoWeb.Workflows.Facies;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace GeoWeb.Tests.Browser;

/// <summary>One volume shown over another, and whose volumes a member and a share link can reach that way.</summary>
public class OverlayTests(OverlayTests.ClassifiedStudy study, Chromium chromium)
    : IClassFixture<OverlayTests.ClassifiedStudy>,
        IClassFixture<Chromium>
{
    /// <summary>The seismic under an overlay is grey, so any pixel with a hue is the overlay's.</summary>
    private const string CountColouredPixels = """
        async plot => {
          const image = new Image();
          image.src = plot.layout.images[0].source;
          await image.decode();
          const context = new OffscreenCanvas(image.width, image.height).getContext('2d');
          context.drawImage(image, 0, 0);
          const { data } = context.getImageData(0, 0, image.width, image.height);
          return data.filter((red, at) => at % 4 === 0 && Math.abs(red - data[at + 2]) > 20).length;
        }
        """;

    [SkippableFact]
    public async Task Gas_goes_over_grey_seismic_in_one_click_and_the_address_keeps_how_it_is_drawn()
    {
        await using var tab = await chromium.SignInAsync(study.Server);
        await tab.Page.GotoAsync($"/results/{study.Facies}?cut=inline&at=1230");

        await tab.PressAsync("Gas sand over seismic");
        await tab.SeePictureAsync("Probability of Gas sand over Seismic, inline 1230");
        var whereLikely = await tab.Picture.EvaluateAsync<int>(CountColouredPixels);
        await tab.TypeAsync("Cut-off", "0.02");
        await tab.SeeAsync("probability, above 0.02");
        Assert.True(await tab.Picture.EvaluateAsync<int>(CountColouredPixels) > whereLikely);

        await tab.ChooseAsync("Over it", "Inversion 1: Impedance P50");
        await tab.ChooseAsync("Draw as", "Both");
        await DragAcrossAsync(tab, tab.Page.Locator("[data-histogram=Over]:has(canvas)"));
        await Expect(tab.Page).ToHaveURLAsync(new Regex("over-range="));
        await tab.PressAsync("Ruler");
        await Expect(tab.Picture).ToHaveJSPropertyAsync("layout.dragmode", false);
        await DragAcrossAsync(tab, tab.Picture);
        await Expect(tab.Page).ToHaveURLAsync(new Regex("ruler="));
        await tab.Page.Keyboard.PressAsync("ArrowRight");
        await Expect(tab.Page).ToHaveURLAsync(new Regex("at=1231"));
        await tab.SeePictureAsync("Inversion 1: Impedance P50 over Seismic, inline 1231");
        var painted = await tab.Picture.EvaluateAsync<string>("plot => plot.layout.images[0].source");
        await tab.AuditAsync();

        await tab.Page.ReloadAsync();
        await Expect(tab.Picture).ToHaveJSPropertyAsync("layout.images.0.source", painted);
        await Expect(tab.Picture.GetByText(new Regex("m, 0 ms$"))).ToBeVisibleAsync();
    }

    [Theory]
    [InlineData("input:seismic", HttpStatusCode.OK)]
    [InlineData("input:seismic-envelope", HttpStatusCode.OK)]
    [InlineData("input:ip-p50", HttpStatusCode.BadRequest)] // the rest of the run that its seismic comes from
    [InlineData("INVERSION:ip-p50", HttpStatusCode.NotFound)]
    [InlineData("INVERSION:seismic", HttpStatusCode.NotFound)]
    [InlineData("UPLOAD:seismic", HttpStatusCode.NotFound)]
    public async Task A_link_reaches_only_its_own_result_and_that_results_seismic(string layer, HttpStatusCode status)
    {
        var link = await study.Server.Owner.ShareAsync(study.Facies, new { allowDownloads = true });
        var id = layer.Replace("INVERSION", $"{study.Inversion}").Replace("UPLOAD", $"{study.Upload}");
        string[] routes = [$"slice?layer={id}", $"slice.csv?second={id}", $"slice.csv?over={id}", $"volumes/{id}.sgy"];

        // A member who follows a link gets no more by it than a stranger does.
        foreach (var holder in (Client[])[new Client(study.Server.Address), study.Server.Owner])
        {
            foreach (var route in routes)
            {
                var answer = await holder.Http.GetAsync($"api/shared/{link.Secret}/scenes/{study.Facies}/{route}");
                Assert.Equal((route, status), (route, answer.StatusCode));
            }
        }
    }

    [SkippableFact]
    public async Task An_inversion_is_not_offered_for_comparison_with_a_classification()
    {
        await using var tab = await chromium.SignInAsync(study.Server);

        await tab.Page.GotoAsync($"/projects/{study.Project}/compare?first={study.Inversion}&second={study.Facies}");

        await tab.SeeAsync("two finished results of the same kind");
    }

    [Fact]
    public async Task An_upload_borrowed_by_a_run_of_part_of_it_has_the_values_that_the_run_read()
    {
        var route = $"api/scenes/{study.Inversion}/slice.csv?cut=crossline&at=3430&layer=seismic";

        var csv = await study.Server.Owner.Http.GetStringAsync($"{route}&second={study.Upload}:seismic");

        var rows = csv.Split('\n', StringSplitOptions.RemoveEmptyEntries).Skip(1).Select(row => row.Trim().Split(','));
        Assert.Contains(rows, cells => cells[^1].Length > 1);
        Assert.All(rows, cells => Assert.Equal(cells[^2], cells[^1]));
    }

    [Fact]
    public async Task A_member_cannot_borrow_from_another_project_even_of_their_own()
    {
        var owner = study.Server.Owner;
        var other = await owner.NewProjectAsync();
        await owner.UploadAsync(other, "Copy.sgy", await File.ReadAllBytesAsync(Study.PathOf("Full stack.sgy")));
        var copy = await owner.FirstIdAsync($"api/projects/{other}/files");

        var answer = await owner.Http.GetAsync($"api/scenes/{study.Facies}/slice?layer={copy}:seismic");

        await Client.RefusalAsync(answer, HttpStatusCode.NotFound);
    }

    private static async Task DragAcrossAsync(Tab tab, ILocator element)
    {
        var box = (await element.BoundingBoxAsync())!;
        var middle = box.Y + (box.Height / 2);
        await tab.DragAsync((box.X + (0.2f * box.Width), middle), (box.X + (0.4f * box.Width), middle));
    }

    /// <summary>An inversion of a few inlines across the crest, and a classification of it.</summary>
    public sealed class ClassifiedStudy : IAsyncLifetime
    {
        public Server Server { get; } = new();

        public Guid Project { get; private set; }

        public Guid Upload { get; private set; }

        public Guid Inversion { get; private set; }

        public Guid Facies { get; private set; }

        public async Task InitializeAsync()
        {
            await Server.InitializeAsync();
            var owner = Server.Owner;
            Project = await owner.NewStudyAsync();
            var files = (await owner.GetAsync($"api/projects/{Project}/files")).EnumerateArray();
            var stack = files.Single(file => file.GetProperty("name").GetString() == "Full stack.sgy");
            Upload = stack.GetProperty("id").GetGuid();

            var wells = Study.Recipe.Wells.Take(2).ToArray();
            Inversion = await owner.SubmitAsync(Project, Study.Recipe with { Wells = wells, Inlines = [1228, 1233] });
            await owner.FinishAsync(Inversion);

            var classification = new FaciesRecipe
            {
                Wells = wells,
                FaciesCurve = "FACIES",
                Facies = DemoData.Facies[..4],
                Inversion = "Inversion 1",
            };
            Facies = await owner.SubmitAsync(Project, classification);
            await owner.FinishAsync(Facies);
        }

        public Task DisposeAsync() => Server.DisposeAsync();
    }
}
