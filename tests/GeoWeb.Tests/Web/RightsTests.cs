using System.Net;
using System.Net.Http.Json;
using GeoWeb.Tests.Support;
using static GeoWeb.Tests.Support.Client;

namespace GeoWeb.Tests.Web;

/// <summary>
/// Each test asks for every route that the application maps, as one kind of caller. Whatever is not listed for that
/// caller must be refused, so a new route fails these tests until it is given its place in a list.
/// </summary>
public class RightsTests(RightsTests.OwnersWork work) : IClassFixture<RightsTests.OwnersWork>
{
    private const string SharedPage = "GET /shared/{link}";

    // A result is read under two prefixes, for which ~ stands: a member's, and a link holder's.
    private static readonly string[] ViewResult =
    [
        "GET ~/scenes/{id}/slice",
        "GET ~/scenes/{id}/base-map",
        "GET ~/scenes/{id}/cube",
    ];

    private static readonly string[] DownloadResult =
    [
        "GET ~/jobs/{id}/files",
        "GET ~/jobs/{id}/files/{name}",
        "GET ~/scenes/{id}/slice.csv",
        "GET ~/scenes/{id}/volumes/{layer}.sgy",
        "GET ~/scenes/{id}/horizons/{number}.{format}",
    ];

    /// <summary>A page is an empty frame. Its data comes later, through the same checks as the API's, as TeamTests shows.</summary>
    private static readonly string[] Pages =
    [
        "GET /",
        "GET /jobs",
        "GET /account",
        "GET /people",
        "GET /results/{id}",
        "GET /results/{id}/{method}",
        "GET /surveys/{id}",
        "GET /projects/{id}",
        "GET /projects/{id}/data",
        "GET /projects/{id}/seismic",
        "GET /projects/{id}/studies",
        "GET /projects/{id}/results",
        "GET /projects/{id}/inversion",
        "GET /projects/{id}/team",
        "GET /projects/{id}/bin",
        "GET /projects/{id}/comments",
        "GET /projects/{id}/compare",
        "GET /projects/{id}/files/{fileId}",
        "GET /projects/{id}/wells",
        "GET /projects/{id}/ties",
        "GET /projects/{id}/rocks",
        "GET /projects/{id}/facies",
        "GET /projects/{id}/log-prediction",
        "GET /projects/{id}/tomography",
        "GET /projects/{id}/avo-model",
        "GET /projects/{id}/avo-well",
        "GET /projects/{id}/avo-attributes",
        "GET /projects/{id}/structure",
        "GET /projects/{id}/angle-gathers",
    ];

    private static readonly string[] Anyone =
    [
        "GET /healthz",
        "GET /signin",
        "GET /manual/{topic}",
        "GET /openapi/{documentName}.json",
        "POST /api/signout",
    ];

    private static readonly string[] LinkHolder = [.. Anyone, SharedPage, .. ThroughLink(ViewResult)];

    private static readonly string[] AnyAccount =
    [
        .. Anyone,
        .. Pages,
        "GET /api/projects",
        "POST /api/projects",
        "POST /api/projects/import",
        "GET /api/jobs",
        "GET /api/workers",
        "GET /api/tokens",
        "GET /api/uploads/{key}",
        "PATCH /api/uploads/{key}",
    ];

    private static readonly string[] Viewer =
    [
        .. AnyAccount,
        .. AsMember(ViewResult),
        .. AsMember(DownloadResult),
        "GET /api/jobs/{id}",
        "GET /api/jobs/{id}/comments",
        "POST /api/jobs/{id}/comments",
        "GET /api/surveys/{id}/comments",
        "POST /api/surveys/{id}/comments",
        "POST /api/comments/{id}/resolve",
        "POST /api/comments/{id}/reopen",
        "GET /api/projects/{id}/news",
        "GET /api/jobs/{id}/thumbnail.svg",
        "GET /api/projects/{id}/files",
        "GET /api/projects/{id}/members",
        "GET /api/projects/{id}/jobs",
        "GET /api/projects/{id}/links",
        "GET /api/projects/{id}/archive",
        "GET /api/projects/{id}/files/{name}",
        "GET /api/projects/{id}/wells",
        "GET /api/projects/{id}/wells/{well}/logs.las",
    ];

    /// <summary>What is asked for by the routes that take a job or a scene.</summary>
    public enum Target
    {
        SharedResult,
        OtherResult,
        UploadedSurvey,
    }

    private Server Server => work.Server;

    [Fact]
    public void The_routes_are_found() => Assert.InRange(work.MappedRoutes.Count, 45, 200);

    [Theory]
    [InlineData(null)]
    [InlineData("geoweb_guessed")]
    public Task A_stranger_gets_only_what_is_open(string? token) =>
        AssertGrantedAsync(Anyone, new Client(Server.Address, token: token));

    [Theory]
    [InlineData(Target.SharedResult)]
    [InlineData(Target.UploadedSurvey)]
    public async Task An_account_outside_the_project_gets_nothing_of_it(Target target) =>
        await AssertGrantedAsync(AnyAccount, await Server.AccountAsync("outsider@example.org"), target);

    [Fact]
    public async Task A_viewer_reads_the_project_until_they_are_removed_from_it()
    {
        var viewer = await Server.AccountAsync("viewer@example.org");
        await Server.Owner.AddMemberAsync(work.Project, viewer, "viewer");
        await AssertGrantedAsync(Viewer, viewer);

        await Server.Owner.DeleteAsync($"api/projects/{work.Project}/members/{viewer.Email}");
        await AssertGrantedAsync(AnyAccount, viewer);
    }

    [Fact]
    public Task A_link_shows_its_result() =>
        AssertGrantedAsync(LinkHolder, new Client(Server.Address), secret: work.Link.Secret);

    [Theory]
    [InlineData(Target.OtherResult)]
    [InlineData(Target.UploadedSurvey)]
    public Task A_link_shows_nothing_else_of_the_project(Target target) =>
        AssertGrantedAsync([.. Anyone, SharedPage], new Client(Server.Address), target, work.Link.Secret);

    [Fact]
    public async Task A_link_gives_downloads_if_it_was_made_to()
    {
        var link = await Server.Owner.ShareAsync(work.Targets[Target.SharedResult], new { allowDownloads = true });

        await AssertGrantedAsync(
            [.. LinkHolder, .. ThroughLink(DownloadResult)],
            new Client(Server.Address),
            secret: link.Secret
        );
    }

    [Theory]
    [InlineData(Target.SharedResult)]
    [InlineData(Target.OtherResult)]
    [InlineData(Target.UploadedSurvey)]
    public async Task A_link_made_to_show_comments_shows_only_those_of_its_result(Target target)
    {
        var link = await Server.Owner.ShareAsync(work.Targets[Target.SharedResult], new { allowComments = true });
        string[] expected =
            target == Target.SharedResult
                ? [.. LinkHolder, "GET /api/shared/{link}/jobs/{id}/comments"]
                : [.. Anyone, SharedPage];

        await AssertGrantedAsync(expected, new Client(Server.Address), target, link.Secret);
    }

    [Fact]
    public async Task A_revoked_link_reaches_nothing_though_it_showed_comments()
    {
        var link = await Server.Owner.ShareAsync(work.Targets[Target.SharedResult], new { allowComments = true });
        await Server.Owner.DeleteAsync($"api/links/{link.Id}");

        await AssertGrantedAsync(Anyone, new Client(Server.Address), secret: link.Secret);
    }

    [Fact]
    public async Task The_last_owner_cannot_leave()
    {
        var response = await Server.Owner.Http.DeleteAsync($"api/projects/{work.Project}/members/{Server.Owner.Email}");

        Assert.Contains("needs an owner", await RefusalAsync(response));
    }

    private static IEnumerable<string> AsMember(string[] routes) => routes.Select(route => route.Replace("~", "/api"));

    private static IEnumerable<string> ThroughLink(string[] routes) =>
        routes.Select(route => route.Replace("~", "/api/shared/{link}"));

    /// <summary>A page also refuses by sending the caller to sign in.</summary>
    private static bool IsRefusal(HttpResponseMessage response, string path)
    {
        if (response.StatusCode is HttpStatusCode.Unauthorized or HttpStatusCode.Forbidden or HttpStatusCode.NotFound)
            return true;

        var redirect = response.Headers.Location?.OriginalString ?? "";
        return !path.StartsWith("/api", StringComparison.Ordinal)
            && redirect.StartsWith("/signin", StringComparison.Ordinal);
    }

    /// <param name="secret">What the caller gives as a share link's secret.</param>
    private async Task AssertGrantedAsync(
        string[] expected,
        Client caller,
        Target target = Target.SharedResult,
        string secret = "guessed"
    )
    {
        var granted = new List<string>();
        foreach (var route in work.MappedRoutes)
        {
            var method = route.Split(' ')[0];
            var path = route.Split(' ')[1];

            // One query and one body are valid for every route, so that none fails before it checks the caller's rights.
            using var request = new HttpRequestMessage(
                new HttpMethod(method),
                Fill(path, target, secret) + "?offset=0&size=100"
            );
            request.Content = method == "GET" ? null : JsonContent.Create(new { name = "Mine", role = "owner" });
            request.Headers.Add("X-Requested-With", "test");
            using var response = await caller.Http.SendAsync(request);

            Assert.True((int)response.StatusCode < 500, $"{route}: {Server.Log}");
            if (!IsRefusal(response, path))
                granted.Add(route);
        }

        Assert.Equal(string.Join('\n', expected.Order()), string.Join('\n', granted.Order()));
    }

    /// <summary>Fills a route's parameters with things that exist and are the owner's.</summary>
    private string Fill(string path, Target target, string secret) =>
        path.Replace("/projects/{id}", $"/projects/{work.Project}")
            .Replace("/links/{id}", $"/links/{work.Link.Id}")
            .Replace("/tokens/{id}", $"/tokens/{work.Token}")
            .Replace("/comments/{id}", $"/comments/{work.Comment}")
            .Replace("/surveys/{id}", $"/surveys/{work.Targets[Target.UploadedSurvey]}")
            .Replace("{id}", $"{work.Targets[target]}")
            .Replace("{link}", secret)
            .Replace("{name}", path.Contains("/jobs/") ? "ip-p50.sgy" : "Crest-1.las")
            .Replace("{layer}", "ip-std")
            .Replace("{number}.{format}", "0.xyz")
            .Replace("{well}", $"{work.Well}")
            .Replace("{fileId}", $"{work.Targets[Target.UploadedSurvey]}")
            .Replace("{email}", Server.Owner.Email)
            .Replace("{documentName}", "v1")
            .Replace("{topic}", "viewer")
            .Replace("{key}", "k")
            .Replace("{secret}", "unknown")
            .Replace("{path}", "");

    /// <summary>A server whose owner has one of everything that a route can name.</summary>
    public sealed class OwnersWork : IAsyncLifetime
    {
        public Server Server { get; } = new();

        /// <summary>Each is a method and a path, such as "GET /api/jobs/{id}".</summary>
        public IReadOnlyList<string> MappedRoutes { get; private set; } = [];

        public Guid Project { get; private set; }

        public Guid Well { get; private set; }

        public Guid Token { get; private set; }

        public Guid Comment { get; private set; }

        public Dictionary<Target, Guid> Targets { get; } = [];

        /// <summary>It allows no downloads.</summary>
        public SharedLink Link { get; private set; } = null!;

        public async Task InitializeAsync()
        {
            MappedRoutes = await Routes.MappedAsync();
            await Server.InitializeAsync();
            var owner = Server.Owner;

            (Project, Targets[Target.SharedResult]) = await owner.NewResultAsync();
            Targets[Target.OtherResult] = await owner.SubmitAsync(
                Project,
                Study.Recipe with
                {
                    Inlines = [1200, 1201],
                }
            );
            await owner.FinishAsync(Targets[Target.OtherResult]);

            var files = (await owner.GetAsync($"api/projects/{Project}/files")).EnumerateArray();
            var survey = files.Single(file => file.GetProperty("name").GetString() == "Full stack.sgy");
            Targets[Target.UploadedSurvey] = survey.GetProperty("id").GetGuid();

            Well = await owner.FirstIdAsync($"api/projects/{Project}/wells");
            Token = await owner.FirstIdAsync("api/tokens");
            Comment = await owner.CommentAsync($"jobs/{Targets[Target.SharedResult]}", new { text = "Confidential" });
            Link = await owner.ShareAsync(Targets[Target.SharedResult]);
        }

        public Task DisposeAsync() => Server.DisposeAsync();
    }
}
