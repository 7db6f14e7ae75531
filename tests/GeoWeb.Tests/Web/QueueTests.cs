using GeoWeb.Tests.Support;
using static GeoWeb.Tests.Support.Client;

namespace GeoWeb.Tests.Web;

public class QueueTests
{
    [Fact]
    public async Task Long_jobs_wait_their_turn_a_quick_one_does_not_and_a_cancelled_one_leaves_nothing()
    {
        await using var server = await Server.StartAsync("""{"Queue": {"QuickCells": 50000}}""");
        var (owner, project) = (server.Owner, await server.Owner.NewStudyAsync());
        var jobs = await Task.WhenAll(Enumerable.Range(0, 8).Select(_ => owner.SubmitAsync(project, Study.Recipe)));
        await owner.FinishAsync(await owner.SubmitAsync(project, Study.Recipe with { Wells = [Study.Recipe.Wells[0]], Inlines = [1200, 1200] }));

        var waiting = (await owner.GetAsync("api/jobs")).EnumerateArray().Where(job => job.GetProperty("state").GetString() == "queued").Reverse().ToArray();
        Assert.NotEmpty(waiting);
        Assert.Equal(waiting.Select(job => job.GetProperty("place").GetInt32()).Order(), waiting.Select(job => job.GetProperty("place").GetInt32()));
        Assert.All(waiting, job => Assert.Equal("owner", job.GetProperty("submittedBy").GetString()));

        await Task.WhenAll(jobs.Select(async job => await JsonAsync(await owner.Http.PostAsync($"api/jobs/{job}/cancel", null))));
        var ended = (await owner.GetAsync("api/jobs")).EnumerateArray().ToLookup(job => job.GetProperty("state").GetString());
        Assert.Equal(["cancelled", "succeeded"], ended.Select(group => group.Key).Order());
        Assert.All(ended["cancelled"], job => Assert.Contains("Cancelled by owner", job.GetProperty("log").GetString()));
        await Server.UntilAsync(() => Directory.GetDirectories(server.Data["results"]).Length == ended["succeeded"].Count());
    }
}
