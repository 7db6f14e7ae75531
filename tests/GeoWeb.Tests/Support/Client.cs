using System.Net;
using System.Net.Http.Json;
using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;
using GeoWeb.Workflows.Methods;
using GeoWeb.Workflows.Running;

namespace GeoWeb.Tests.Support;

/// <summary>Someone using a server over HTTP, with a token or with cookies. It follows no redirects.</summary>
public sealed class Client(Uri address, string email = "", string? token = null)
{
    public const string Password = "correct horse battery";

    public string Email => email;

    public string? Token => token;

    public HttpClient Http { get; } =
        new(new HttpClientHandler { AllowAutoRedirect = false })
        {
            BaseAddress = address,
            DefaultRequestHeaders = { Authorization = token is null ? null : new("Bearer", token) },
        };

    public static async Task<JsonElement> JsonAsync(HttpResponseMessage response)
    {
        var text = await response.Content.ReadAsStringAsync();
        Assert.True(response.IsSuccessStatusCode, $"{response.StatusCode}: {text}");
        return JsonElement.Parse(text.Length > 0 ? text : "null");
    }

    public static async Task<Guid> IdAsync(HttpResponseMessage response) =>
        (await JsonAsync(response)).GetProperty("id").GetGuid();

    /// <summary>The cause that a problem details answer gives.</summary>
    public static async Task<string> RefusalAsync(
        HttpResponseMessage response,
        HttpStatusCode status = HttpStatusCode.BadRequest
    )
    {
        Assert.Equal(
            (status, "application/problem+json"),
            (response.StatusCode, response.Content.Headers.ContentType?.MediaType)
        );
        return (await response.Content.ReadFromJsonAsync<JsonElement>()).GetProperty("detail").GetString()!;
    }

    public async Task<JsonElement> GetAsync(string path) => await JsonAsync(await Http.GetAsync(path));

    /// <summary>Fills in the form of a plain HTML page.</summary>
    public async Task<HttpResponseMessage> SubmitFormAsync(string page, string address, string password = Password)
    {
        var hidden = Regex
            .Matches(await Http.GetStringAsync(page), "type=\"hidden\" name=\"([^\"]+)\" value=\"([^\"]+)\"")
            .ToDictionary(field => field.Groups[1].Value, field => field.Groups[2].Value);
        return await Http.PostAsync(
            page,
            new FormUrlEncodedContent([
                .. hidden,
                new("Email", address),
                new("Name", address.Split('@')[0]),
                new("Password", password),
            ])
        );
    }

    public async Task<Guid> NewProjectAsync(string name = "Test") =>
        await IdAsync(await Http.PostAsJsonAsync("api/projects", new { name }));

    public async Task AddMemberAsync(Guid project, Client member, string role) =>
        await JsonAsync(await Http.PutAsJsonAsync($"api/projects/{project}/members/{member.Email}", new { role }));

    public Task<HttpResponseMessage> UploadAsync(Guid project, string name, byte[] bytes) =>
        Http.PutAsync($"api/projects/{project}/files/{Uri.EscapeDataString(name)}", new ByteArrayContent(bytes));

    /// <summary>A project with all of <see cref="Study"/>'s files.</summary>
    public async Task<Guid> NewStudyAsync(string name = "Study")
    {
        var project = await NewProjectAsync(name);
        foreach (var file in Study.Recipe.Files())
            await JsonAsync(await UploadAsync(project, file, await File.ReadAllBytesAsync(Study.PathOf(file))));
        return project;
    }

    /// <summary>A study with one finished run.</summary>
    public async Task<(Guid Project, Guid Job)> NewResultAsync()
    {
        var project = await NewStudyAsync();
        var job = await SubmitAsync(project, Study.Recipe);
        await FinishAsync(job);
        return (project, job);
    }

    public async Task<string> StateAsync(Guid job) =>
        (await GetAsync($"api/jobs/{job}")).GetProperty("state").GetString()!;

    public async Task<JsonElement> FinishAsync(Guid job, string expected = "succeeded")
    {
        await Server.UntilAsync(async () => await StateAsync(job) is not ("queued" or "running"));
        var ended = await GetAsync($"api/jobs/{job}");
        Assert.True(ended.GetProperty("state").GetString() == expected, ended.ToString());
        return ended;
    }

    /// <summary>Waits for a job to succeed, and returns its log.</summary>
    public async Task<string> LogOfFinishedAsync(Guid job) => (await FinishAsync(job)).GetProperty("log").GetString()!;

    /// <summary>Waits for a job to fail, and returns the cause.</summary>
    public async Task<string> ErrorOfFailedAsync(Guid job) =>
        (await FinishAsync(job, "failed")).GetProperty("error").GetString()!;

    /// <summary>Runs a job again, waits for it to succeed, and returns the new job.</summary>
    public async Task<Guid> RerunAsync(Guid job)
    {
        var again = await IdAsync(await Http.PostAsync($"api/jobs/{job}/retry", null));
        await FinishAsync(again);
        return again;
    }

    /// <summary>The id of the first item of a list, such as a project's jobs.</summary>
    public async Task<Guid> FirstIdAsync(string path) => (await GetAsync(path))[0].GetProperty("id").GetGuid();

    public async Task DeleteAsync(string path) => await JsonAsync(await Http.DeleteAsync(path));

    public Task<byte[]> ExportAsync(Guid project) => Http.GetByteArrayAsync($"api/projects/{project}/archive");

    public Task<HttpResponseMessage> ImportAsync(byte[] archive) =>
        Http.PostAsync("api/projects/import", new ByteArrayContent(archive));

    /// <summary>The JSON of one of a project's lists, such as "files", without the ids that a copy does not keep.</summary>
    public async Task<string> ListWithoutIdsAsync(Guid project, string list) =>
        Regex.Replace(await Http.GetStringAsync($"api/projects/{project}/{list}"), "\"id\":\"[^\"]+\"", "");

    /// <param name="subject">"jobs/ID" or "surveys/ID".</param>
    public async Task<Guid> CommentAsync(string subject, object comment) =>
        await IdAsync(await Http.PostAsJsonAsync($"api/{subject}/comments", comment));

    /// <summary>The id of one of a project's uploads.</summary>
    public async Task<Guid> FileIdAsync(Guid project, string name)
    {
        var files = (await GetAsync($"api/projects/{project}/files")).EnumerateArray();
        return files.Single(file => file.GetProperty("name").GetString() == name).GetProperty("id").GetGuid();
    }

    /// <summary>Makes a share link to a result.</summary>
    public async Task<SharedLink> ShareAsync(Guid job, object? options = null)
    {
        var link = await JsonAsync(await Http.PostAsJsonAsync($"api/jobs/{job}/links", options ?? new { }));
        return new SharedLink(link.GetProperty("id").GetGuid(), link.GetProperty("url").GetString()!.Split('/')[^1]);
    }

    /// <summary>Checks that a job of <see cref="Study.Recipe"/> gave the very bytes that a direct run gives.</summary>
    public async Task AssertUsualResultAsync(Guid job)
    {
        foreach (var name in (string[])["ip-p10.sgy", "ip-p50.sgy", "ip-p90.sgy"])
            Assert.Equal(
                await File.ReadAllBytesAsync(Path.Combine(Study.Result.Folder, name)),
                await Http.GetByteArrayAsync($"api/jobs/{job}/files/{name}")
            );
    }

    internal Task<HttpResponseMessage> PostAsync(Guid project, Recipe recipe) =>
        Http.PostAsync(
            $"api/projects/{project}/jobs",
            new StringContent(RecipeJson.Write(recipe), Encoding.UTF8, "application/json")
        );

    internal async Task<Guid> SubmitAsync(Guid project, Recipe recipe) =>
        await IdAsync(await PostAsync(project, recipe));
}

/// <param name="Secret">The last part of its address.</param>
public sealed record SharedLink(Guid Id, string Secret);
