using System.Net;
using System.Net.Http.Json;
using System.Text.Json;
using GeoWeb.Tests.Support;
using GeoWeb.Workflows.BayesianInversion;

namespace GeoWeb.Tests.Web;

/// <summary>Renaming, describing and pinning runs, through the API.</summary>
public class RunDetailsTests(RunDetailsTests.RenamedSource runs) : IClassFixture<RunDetailsTests.RenamedSource>
{
    private Client Owner => runs.Server.Owner;

    [Fact]
    public async Task A_change_leaves_alone_what_it_does_not_name()
    {
        await Client.JsonAsync(await runs.ChangeAsync(runs.Reader, new { description = " Line one\nand two " }));
        await Client.JsonAsync(await runs.ChangeAsync(runs.Reader, new { isPinned = true }));

        var reader = await Owner.GetAsync($"api/jobs/{runs.Reader}");

        Assert.Equal("Inversion 2", reader.GetProperty("name").GetString());
        Assert.Equal("Line one\nand two", reader.GetProperty("description").GetString());
        Assert.True(reader.GetProperty("isPinned").GetBoolean());
    }

    [Theory]
    [InlineData(" ", "", "needs a name")]
    [InlineData("Base case", "", "Another run is called Base case")]
    [InlineData("Inversion 1", "", "Base case was called Inversion 1 before")]
    [InlineData("Free", "a\0b", "control characters")]
    public async Task A_bad_change_is_refused_whole(string name, string description, string reason)
    {
        var response = await runs.ChangeAsync(runs.Reader, new { name, description });

        Assert.Contains(reason, await Client.RefusalAsync(response));
        Assert.Equal("Inversion 2", NameOf(await Owner.GetAsync($"api/jobs/{runs.Reader}")));
    }

    [Fact]
    public async Task A_description_past_the_limit_is_refused()
    {
        var response = await runs.ChangeAsync(runs.Reader, new { description = new string('a', 2001) });

        Assert.Contains("2,000 characters", await Client.RefusalAsync(response));
    }

    [Fact]
    public async Task A_renamed_run_is_still_needed_by_the_run_that_reads_its_file()
    {
        var response = await Owner.Http.DeleteAsync($"api/jobs/{runs.Source}");

        Assert.Contains("Inversion 2", await Client.RefusalAsync(response));
    }

    [Fact]
    public async Task A_run_whose_source_was_renamed_can_be_run_again_under_a_name_that_none_has_had()
    {
        var again = await Client.IdAsync(await Owner.Http.PostAsync($"api/jobs/{runs.Reader}/retry", null));

        Assert.Equal("Inversion 3", NameOf(await Owner.FinishAsync(again)));
    }

    [Fact]
    public async Task A_thumbnail_that_is_already_drawn_is_still_refused_to_an_outsider()
    {
        var path = $"api/jobs/{runs.Source}/thumbnail.svg";
        var outsider = await runs.Server.AccountAsync("outsider@example.org");

        Assert.StartsWith("<svg", await Owner.Http.GetStringAsync(path));
        Assert.Equal(HttpStatusCode.NotFound, (await outsider.Http.GetAsync(path)).StatusCode);
    }

    private static string? NameOf(JsonElement job) => job.GetProperty("name").GetString();

    /// <summary>
    /// "Inversion 2" reads the wavelet of "Inversion 1", which has since become "Trial" and then "Base case".
    /// </summary>
    public sealed class RenamedSource : IAsyncLifetime
    {
        public Server Server { get; } = new();

        public Guid Source { get; private set; }

        public Guid Reader { get; private set; }

        public Task<HttpResponseMessage> ChangeAsync(Guid run, object change) =>
            Server.Owner.Http.PatchAsJsonAsync($"api/jobs/{run}", change);

        public async Task InitializeAsync()
        {
            await Server.InitializeAsync();
            var project = await Server.Owner.NewStudyAsync();
            var oneLine = Study.Recipe with { Inlines = [1230, 1230] };
            Source = await RunAsync(project, oneLine);
            Reader = await RunAsync(
                project,
                oneLine with
                {
                    Stacks = [oneLine.Stacks[0] with { Wavelet = "Inversion 1/wavelet.csv" }],
                }
            );
            await Client.JsonAsync(await ChangeAsync(Source, new { name = "Trial" }));
            await Client.JsonAsync(await ChangeAsync(Source, new { name = "Base case" }));
        }

        public Task DisposeAsync() => Server.DisposeAsync();

        private async Task<Guid> RunAsync(Guid project, InversionRecipe recipe)
        {
            var run = await Server.Owner.SubmitAsync(project, recipe);
            await Server.Owner.FinishAsync(run);
            return run;
        }
    }
}
