using System.Net;
using System.Net.Http.Json;
using System.Text.Json;
using GeoWeb.Tests.Support;

namespace GeoWeb.Tests.Web;

public class ApiTests(Server server) : IClassFixture<Server>
{
    private static async Task<string> RefusalAsync(HttpResponseMessage response, HttpStatusCode status = HttpStatusCode.BadRequest)
    {
        Assert.Equal((status, "application/problem+json"), (response.StatusCode, response.Content.Headers.ContentType?.MediaType));
        return (await response.Content.ReadFromJsonAsync<JsonElement>()).GetProperty("detail").GetString()!;
    }

    private int StoredFiles => Directory.GetDirectories(server.Data["files"]).Length + Directory.GetDirectories(server.Data["scratch"]).Length;

    [Fact]
    public async Task A_queued_job_gives_the_bytes_of_a_direct_run_and_outlives_its_inputs_replacement()
    {
        var project = await server.NewStudyAsync();
        var job = await server.SubmitAsync(project, Study.Recipe);
        await server.FinishAsync(job);
        Assert.Equal(await File.ReadAllBytesAsync(Path.Combine(Study.Result.Folder, "ip-p50.sgy")), await server.Http.GetByteArrayAsync($"api/jobs/{job}/files/ip-p50.sgy"));
        Assert.StartsWith("twt,md,", await server.Http.GetStringAsync($"api/jobs/{job}/files/wells/Crest-1.csv"));

        await Server.JsonAsync(await server.UploadAsync(project, "Full stack.sgy", new Formats.SegyBuilder().Build()));
        Assert.Equal(await File.ReadAllBytesAsync(Path.Combine(Study.Result.Folder, "residual.sgy")), await server.Http.GetByteArrayAsync($"api/scenes/{job}/volumes/residual.sgy"));
        var csv = (await server.Http.GetStringAsync($"api/scenes/{job}/slice.csv?cut=time&at=2040&layer=ip-p50&second=ip-std")).Trim().Split('\n');
        Assert.Equal(1 + Study.Survey.Grid.TraceCount, csv.Length);
        Assert.StartsWith($"1200,3400,512000,6745000,2040,{Study.Result.Read("ip-p50")[60]},", csv[1]);
        await RefusalAsync(await server.Http.GetAsync($"api/jobs/{job}/files/..%2F..%2Fgeoweb.db"), HttpStatusCode.NotFound);
    }

    [Fact]
    public async Task A_wrong_file_is_refused_with_its_cause_and_nothing_is_stored()
    {
        var (project, before) = (await server.NewProjectAsync(), StoredFiles);
        Assert.Matches("^cut.sgy: .*cut short", await RefusalAsync(await server.UploadAsync(project, "cut.sgy", (await File.ReadAllBytesAsync(Study.PathOf("Full stack.sgy")))[..100_000])));
        Assert.Contains("neither SEG-Y nor", await RefusalAsync(await server.UploadAsync(project, "photo.png", [0x89, 0x50, 0, 0, 1, 2, 3, 0, 9])));
        Assert.Contains("empty", await RefusalAsync(await server.UploadAsync(project, "blank.las", [])));
        Assert.Equal(before, StoredFiles);
    }

    [Fact]
    public async Task A_bad_recipe_is_refused_before_queueing_and_can_name_only_the_projects_files()
    {
        var project = await server.NewStudyAsync();
        Assert.Contains("outside the survey", await RefusalAsync(await server.PostAsync(project, Study.Recipe with { Wells = [Study.Recipe.Wells[0] with { X = 1, Y = 2 }] })));
        Assert.Contains("the project has no such file", await RefusalAsync(await server.PostAsync(project, Study.Recipe with { Stacks = [new() { File = Study.PathOf("Full stack.sgy") }] })));
        await RefusalAsync(await server.PostAsync(Guid.NewGuid(), Study.Recipe), HttpStatusCode.NotFound);
    }

    [Fact]
    public async Task On_loopback_the_server_answers_only_to_loopbacks_names()
    {
        using var request = new HttpRequestMessage(HttpMethod.Get, "healthz") { Headers = { Host = "rebound.example" } };
        Assert.Equal(HttpStatusCode.BadRequest, (await server.Http.SendAsync(request)).StatusCode);
        Assert.Equal("ok", await server.Http.GetStringAsync("healthz"));
    }
}
