using System.Diagnostics;
using System.Net.Http.Json;
using System.Text;
using System.Text.Json;
using GeoWeb.Workflows.Recipes;

namespace GeoWeb.Tests.Support;

/// <summary>The real executable on a free loopback port, with a data folder of its own.</summary>
public sealed class Server : IAsyncLifetime, IDisposable
{
    private readonly StringBuilder log = new();
    private Process? process;

    public TempFolder Data { get; } = new();

    public HttpClient Http { get; private set; } = null!;

    public string Log
    {
        get
        {
            lock (log)
                return log.ToString();
        }
    }

    public static async Task<(int Code, string Output, string Errors)> CommandAsync(params string[] arguments)
    {
        using var command = Launch(arguments);
        var (output, errors) = (command.StandardOutput.ReadToEndAsync(), command.StandardError.ReadToEndAsync());
        await command.WaitForExitAsync();
        return (command.ExitCode, await output, await errors);
    }

    public static async Task<JsonElement> JsonAsync(HttpResponseMessage response)
    {
        Assert.True(response.IsSuccessStatusCode, $"{response.StatusCode}: {await response.Content.ReadAsStringAsync()}");
        return await response.Content.ReadFromJsonAsync<JsonElement>();
    }

    public static async Task UntilAsync(Func<Task<bool>> condition)
    {
        using var patience = new CancellationTokenSource(TimeSpan.FromMinutes(2));
        while (!await condition())
            await Task.Delay(25, patience.Token);
    }

    public async Task InitializeAsync()
    {
        var address = new TaskCompletionSource<string>();
        process = Launch(["--urls", "http://127.0.0.1:0", "--data", Data.Root]);
        void Heard(object sender, DataReceivedEventArgs line)
        {
            lock (log)
                log.AppendLine(line.Data);
            if (line.Data?.Split("GeoWeb is at ") is [_, var url])
                address.TrySetResult(url);
        }

        process.OutputDataReceived += Heard;
        process.ErrorDataReceived += Heard;
        process.BeginOutputReadLine();
        process.BeginErrorReadLine();
        Assert.True(await Task.WhenAny(address.Task, process.WaitForExitAsync()) == address.Task, Log);
        Http = new() { BaseAddress = new(await address.Task) };
    }

    /// <summary>Ends the process with no warning, as a power cut would.</summary>
    public async Task KillAsync()
    {
        process!.Kill();
        await process.WaitForExitAsync();
        process.Dispose();
    }

    public Task DisposeAsync() => KillAsync();

    public void Dispose() => Data.Dispose();

    public async Task<Guid> NewProjectAsync(string name = "Test") => (await JsonAsync(await Http.PostAsJsonAsync("api/projects", new { name }))).GetProperty("id").GetGuid();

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

    public async Task<string> StateAsync(Guid job) => (await JsonAsync(await Http.GetAsync($"api/jobs/{job}"))).GetProperty("state").GetString()!;

    public async Task FinishAsync(Guid job)
    {
        await UntilAsync(async () => await StateAsync(job) is not ("queued" or "running"));
        Assert.True(await StateAsync(job) == "succeeded", await Http.GetStringAsync($"api/jobs/{job}") + Log);
    }

    internal Task<HttpResponseMessage> PostAsync(Guid project, Recipe recipe) =>
        Http.PostAsync($"api/projects/{project}/jobs", new StringContent(RecipeJson.Write(recipe), Encoding.UTF8, "application/json"));

    internal async Task<Guid> SubmitAsync(Guid project, Recipe recipe) => (await JsonAsync(await PostAsync(project, recipe))).GetProperty("id").GetGuid();

    private static Process Launch(string[] arguments) => Process.Start(new ProcessStartInfo("dotnet", [Path.Combine(AppContext.BaseDirectory, "geoweb.dll"), .. arguments])
    {
        RedirectStandardOutput = true,
        RedirectStandardError = true,
    })!;
}
