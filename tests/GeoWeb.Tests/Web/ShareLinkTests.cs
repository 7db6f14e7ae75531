using System.Net;
using System.Text;
using GeoWeb.Tests.Support;
using static GeoWeb.Tests.Support.Client;

namespace GeoWeb.Tests.Web;

/// <summary>Who may manage a share link, and how it ends. <see cref="RightsTests"/> shows what its holder may see.</summary>
public sealed class ShareLinkTests(Server server) : IClassFixture<Server>, IAsyncLifetime
{
    private Client editor = null!;
    private Guid project;
    private Guid job;

    private Client Owner => server.Owner;

    public async Task InitializeAsync()
    {
        project = await Owner.NewStudyAsync();
        job = await Owner.SubmitAsync(
            project,
            Study.Recipe with
            {
                Wells = [Study.Recipe.Wells[0]],
                Inlines = [1200, 1200],
            }
        );
        await Owner.FinishAsync(job);
        editor = await server.AccountAsync("editor@example.org");
        await Owner.AddMemberAsync(project, editor, "editor");
    }

    public Task DisposeAsync() => Task.CompletedTask;

    [Fact]
    public async Task A_horizon_that_the_run_did_not_use_reaches_members_but_not_a_link()
    {
        var picks = "Inline,Crossline,TWT (ms)\n1200,3400,1950\n1200,3401,1950\n1200,3402,1950\n"u8.ToArray();
        await JsonAsync(await Owner.UploadAsync(project, "Late pick.csv", picks));
        var link = await Owner.ShareAsync(job);
        var slice = $"scenes/{job}/slice?cut=inline&at=1200";
        async Task<string> TextAsync(Client client, string path) =>
            Encoding.Latin1.GetString(await client.Http.GetByteArrayAsync(path));

        Assert.Contains("Late pick", await TextAsync(editor, $"api/{slice}"));
        Assert.DoesNotContain(
            "Late pick",
            await TextAsync(new Client(server.Address), $"api/shared/{link.Secret}/{slice}")
        );
    }

    [Fact]
    public async Task An_owner_sees_every_link_and_an_editor_manages_only_their_own()
    {
        var owners = await Owner.ShareAsync(job);
        await editor.ShareAsync(job);

        Assert.Equal(2, (await Owner.GetAsync($"api/projects/{project}/links")).GetArrayLength());
        Assert.Equal(1, (await editor.GetAsync($"api/projects/{project}/links")).GetArrayLength());
        await RefusalAsync(await editor.Http.DeleteAsync($"api/links/{owners.Id}"), HttpStatusCode.Forbidden);
    }

    [Fact]
    public async Task A_link_ends_when_it_is_revoked()
    {
        var link = await Owner.ShareAsync(job);

        await AssertEndsAsync(link, () => Owner.DeleteAsync($"api/links/{link.Id}"));
    }

    [Fact]
    public async Task A_link_ends_when_it_expires()
    {
        var link = await Owner.ShareAsync(job, new { expiresAt = DateTimeOffset.Now.AddDays(1) });
        const string Expire =
            """UPDATE "Links" SET "ExpiresAt" = '2020-01-01 00:00:00' WHERE "ExpiresAt" IS NOT NULL""";

        await AssertEndsAsync(link, () => server.ExecuteAsync(Expire));
    }

    [Fact]
    public async Task A_link_ends_when_its_maker_leaves_the_project()
    {
        var link = await editor.ShareAsync(job);

        await AssertEndsAsync(link, () => Owner.DeleteAsync($"api/projects/{project}/members/{editor.Email}"));
    }

    [Fact]
    public async Task A_link_ends_when_its_result_is_deleted()
    {
        var link = await Owner.ShareAsync(job);

        await AssertEndsAsync(link, () => Owner.DeleteAsync($"api/jobs/{job}"));
    }

    /// <summary>Checks that a link works before something happens, and that neither its page nor its API does after.</summary>
    private async Task AssertEndsAsync(SharedLink link, Func<Task> cause)
    {
        var holder = new Client(server.Address).Http;
        var page = $"shared/{link.Secret}";
        var slice = $"api/shared/{link.Secret}/scenes/{job}/slice";
        Assert.Equal(HttpStatusCode.OK, (await holder.GetAsync(page)).StatusCode);
        Assert.Equal(HttpStatusCode.OK, (await holder.GetAsync(slice)).StatusCode);

        await cause();

        Assert.Equal(HttpStatusCode.NotFound, (await holder.GetAsync(page)).StatusCode);
        await RefusalAsync(await holder.GetAsync(slice), HttpStatusCode.NotFound);
    }
}
