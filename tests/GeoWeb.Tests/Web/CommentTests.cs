using System.IO.Compression;
using System.Net;
using System.Net.Http.Json;
using System.Text;
using System.Text.Json;
using GeoWeb.Tests.Support;
using static GeoWeb.Tests.Support.Client;

namespace GeoWeb.Tests.Web;

/// <summary>Comments over HTTP. RightsTests shows who cannot reach them.</summary>
public class CommentTests(TeamProject team) : IClassFixture<TeamProject>
{
    private string Result => $"jobs/{team.Job}";

    [Fact]
    public async Task Replies_join_their_thread_and_are_listed_oldest_first_as_they_were_written()
    {
        var first = await team.Viewer.CommentAsync(Result, new { text = "<b>Gas?</b>\n=1+1" });
        var reply = await team.Owner.CommentAsync(Result, new { text = "Brine", replyTo = first });
        await team.Viewer.CommentAsync(Result, new { text = "Thanks", replyTo = reply });

        var latest = (await ListAsync(Result))[^3..];

        Assert.Equal(["<b>Gas?</b>\n=1+1", "Brine", "Thanks"], latest.Select(comment => Text(comment, "text")));
        Assert.Equal([null, $"{first}", $"{first}"], latest.Select(comment => Text(comment, "replyTo")));
    }

    [Theory]
    [InlineData("{}", "needs some text")]
    [InlineData("""{"text": " \n "}""", "needs some text")]
    [InlineData("""{"text": "LONG"}""", "4,000 characters")]
    [InlineData("""{"text": "a\u0000"}""", "control characters")]
    [InlineData("""{"text": "a", "view": "LONGLONG"}""", "8,000 characters")]
    [InlineData("""{"text": "a", "view": "at=1", "pin": [1]}""", "two numbers")]
    [InlineData("""{"text": "a", "pin": [1, 2]}""", "needs a view")]
    [InlineData("""{"text": "a", "replyTo": "00000000-0000-0000-0000-000000000001"}""", "is not here")]
    public async Task A_comment_that_cannot_be_kept_is_refused_with_the_cause(string json, string cause)
    {
        using var body = new StringContent(
            json.Replace("LONG", new string('x', 4001)),
            Encoding.UTF8,
            "application/json"
        );

        Assert.Contains(cause, await RefusalAsync(await team.Owner.Http.PostAsync($"api/{Result}/comments", body)));
    }

    [Fact]
    public async Task A_reply_cannot_join_a_thread_on_something_else()
    {
        var onSurvey = await team.Owner.CommentAsync($"surveys/{team.Survey}", new { text = "A multiple" });

        var response = await team.Owner.Http.PostAsJsonAsync(
            $"api/{Result}/comments",
            new { text = "a", replyTo = onSurvey }
        );

        Assert.Contains("is not here", await RefusalAsync(response));
    }

    [Fact]
    public async Task Only_an_owner_deletes_what_others_wrote()
    {
        var alone = await team.Viewer.CommentAsync(Result, new { text = "Doomed" });
        var answered = await team.Viewer.CommentAsync(Result, new { text = "Doomed" });
        await team.Owner.CommentAsync(Result, new { text = "Doomed", replyTo = answered });

        await team.Viewer.DeleteAsync($"api/comments/{alone}");
        await RefusalAsync(await team.Viewer.Http.DeleteAsync($"api/comments/{answered}"), HttpStatusCode.Forbidden);
        await team.Owner.DeleteAsync($"api/comments/{answered}");

        Assert.DoesNotContain(await ListAsync(Result), comment => Text(comment, "text") == "Doomed");
    }

    [Fact]
    public async Task What_others_did_since_a_member_joined_is_new_to_them_until_it_is_deleted()
    {
        await team.Owner.CommentAsync(Result, new { text = "Before @nils came" });
        var nils = await team.Server.AccountAsync("nils@example.org");
        await team.Owner.AddMemberAsync(team.Project, nils, "viewer");
        var again = await team.Owner.RerunAsync(team.Job);
        await team.Owner.CommentAsync($"jobs/{again}", new { text = "See this, @Nils" });
        await team.Owner.CommentAsync($"surveys/{team.Survey}", new { text = "See this, @vera" });
        await nils.CommentAsync(Result, new { text = "My own" });

        Assert.Equal(["mention Inversion 2", "comment Full stack.sgy", "result Inversion 2"], await NewsAsync(nils));

        await team.Owner.DeleteAsync($"api/jobs/{again}");
        Assert.Equal(["comment Full stack.sgy"], await NewsAsync(nils));
    }

    [Fact]
    public async Task An_archive_keeps_threads_and_its_views_name_the_copied_volumes()
    {
        double[] pin = [3410, 2100.5];
        var view = $"cut=inline&at=1220&second={team.Survey}%3Aseismic";
        var first = await team.Viewer.CommentAsync(
            Result,
            new
            {
                text = "Pinned",
                view,
                pin,
            }
        );
        await team.Owner.CommentAsync(Result, new { text = "Agreed", replyTo = first });
        await JsonAsync(await team.Owner.Http.PostAsync($"api/comments/{first}/resolve", null));
        await team.Owner.CommentAsync($"surveys/{team.Survey}", new { text = "On the survey" });

        var copy = await IdAsync(await team.Owner.ImportAsync(await team.Owner.ExportAsync(team.Project)));

        var survey = await team.Owner.FileIdAsync(copy, "Full stack.sgy");
        var copied = await ListAsync($"jobs/{await team.Owner.FirstIdAsync($"api/projects/{copy}/jobs")}");
        Assert.Equal((await ListAsync(Result)).Select(Content), copied.Select(Content));
        Assert.Equal(Text(copied[^2], "id"), Text(copied[^1], "replyTo"));
        Assert.Equal($"cut=inline&at=1220&second={survey}%3Aseismic", Text(copied[^2], "view"));
        Assert.Equal("On the survey", Text((await ListAsync($"surveys/{survey}"))[^1], "text"));
    }

    [Fact]
    public async Task An_archive_keeps_what_was_written_about_a_result()
    {
        var change = new { description = "The base case", isPinned = true };
        await JsonAsync(await team.Owner.Http.PatchAsJsonAsync($"api/{Result}", change));
        await team.Server.ExecuteAsync("""UPDATE "Jobs" SET "Conclusions" = 'Drill it'""");
        await team.Server.ExecuteAsync(
            """
            INSERT INTO "SavedViews" ("Id", "JobId", "View", "Caption", "Position")
            SELECT "Id", "Id", 'cut=time', 'The crest', 1 FROM "Jobs"
            """
        );

        var copy = await IdAsync(await team.Owner.ImportAsync(await team.Owner.ExportAsync(team.Project)));

        using var archive = new ZipArchive(new MemoryStream(await team.Owner.ExportAsync(copy)));
        using var notes = await JsonDocument.ParseAsync(archive.GetEntry("notes.json")!.Open());
        var run = notes.RootElement.GetProperty("runs")[0];
        var figure = run.GetProperty("figures")[0];
        Assert.Equal(("The base case", "Drill it"), (Text(run, "description"), Text(run, "conclusions")));
        Assert.Equal(("cut=time", "The crest"), (Text(figure, "view"), Text(figure, "caption")));
        Assert.True(run.GetProperty("isPinned").GetBoolean());
    }

    private static string? Text(JsonElement item, string key) => item.GetProperty(key).GetString();

    /// <summary>What a copy of a comment must have unchanged.</summary>
    private static string Content(JsonElement comment)
    {
        string[] keys = ["text", "author", "createdAt", "pin", "resolvedAt", "resolvedBy"];
        return string.Join(' ', keys.Select(key => comment.GetProperty(key)));
    }

    private async Task<JsonElement[]> ListAsync(string subject) =>
        [.. (await team.Owner.GetAsync($"api/{subject}/comments")).EnumerateArray()];

    private async Task<IEnumerable<string>> NewsAsync(Client member)
    {
        var news = await member.GetAsync($"api/projects/{team.Project}/news");
        return news.EnumerateArray().Select(item => $"{Text(item, "kind")} {Text(item, "title")}");
    }
}
