using System.Diagnostics;
using System.Text;
using Microsoft.Data.Sqlite;

namespace GeoWeb.Tests.Support;

/// <summary>The real executable on a free loopback port, with a data folder of its own.</summary>
public sealed class Server : IAsyncLifetime, IAsyncDisposable
{
    private readonly StringBuilder log = new();
    private Process? process;
    private Client? owner;

    public TempFolder Data { get; init; } = new();

    /// <summary>The text of its settings.json.</summary>
    public string Settings { get; init; } = """{"Limits": {"SignInsPerMinute": 1000, "RequestsPerMinute": 1000000}}""";

    /// <summary>It is the same after a restart.</summary>
    public Uri Address { get; private set; } = new("http://127.0.0.1:0");

    /// <summary>The link that it printed for making the administrator.</summary>
    public string FirstLink => Log.Split('\n').Last(line => line.Contains("administrator, open")).Split(' ')[^1].Trim();

    /// <summary>An ordinary account, with an API token.</summary>
    public Client Owner => owner!;

    /// <summary>The most memory that the process has held.</summary>
    public long PeakBytes => Process.GetProcessById(process!.Id).PeakWorkingSet64;

    public string Log
    {
        get
        {
            lock (log)
                return log.ToString();
        }
    }

    public static async Task<Server> StartAsync(string? settings = null, TempFolder? data = null)
    {
        var server = settings is null ? new Server { Data = data ?? new() } : new Server { Data = data ?? new(), Settings = settings };
        await server.InitializeAsync();
        return server;
    }

    public static async Task<(int Code, string Output, string Errors)> CommandAsync(params string[] arguments)
    {
        using var command = Launch(arguments);
        var (output, errors) = (command.StandardOutput.ReadToEndAsync(), command.StandardError.ReadToEndAsync());
        await command.WaitForExitAsync();
        return (command.ExitCode, await output, await errors);
    }

    public static async Task UntilAsync(Func<Task<bool>> condition)
    {
        using var patience = new CancellationTokenSource(TimeSpan.FromMinutes(2));
        while (!await condition())
            await Task.Delay(15, patience.Token);
    }

    public static Task UntilAsync(Func<bool> condition) => UntilAsync(() => Task.FromResult(condition()));

    public async Task InitializeAsync()
    {
        Data.Write("settings.json", Settings);
        await RestartAsync();
        owner = await AccountAsync("owner@example.org");
    }

    /// <summary>Starts the process, first killing any that is running.</summary>
    public async Task RestartAsync()
    {
        await KillAsync();
        var address = new TaskCompletionSource<string>();
        process = Launch(["--urls", Address.GetLeftPart(UriPartial.Authority), "--data", Data.Root]);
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
        Address = new(await address.Task);
    }

    /// <summary>Ends the process with no warning: SIGKILL.</summary>
    public async Task KillAsync()
    {
        if (process is null)
            return;
        process.Kill();
        await process.WaitForExitAsync();
        process.Dispose();
        process = null;
    }

    public async Task<Client> AccountAsync(string email)
    {
        var (code, token, errors) = await CommandAsync("token", email, "--data", Data.Root);
        Assert.True(code == 0 && errors.Length == 0, errors);
        return new(Address, email, token.TrimEnd('\r', '\n'));
    }

    /// <summary>Changes the database behind the server's back, to set up what would otherwise depend on the clock.</summary>
    public async Task ExecuteAsync(string sql)
    {
        await using var connection = new SqliteConnection($"Data Source={Data["geoweb.db"]};Pooling=False");
        await connection.OpenAsync();
        await new SqliteCommand(sql, connection).ExecuteNonQueryAsync();
    }

    /// <summary>Until <see cref="ReleaseAsync"/>, the database refuses such changes to a job, and its worker keeps trying.</summary>
    public Task HoldJobsAsync(string when = "NEW.State = 'Succeeded'") =>
        ExecuteAsync($"CREATE TRIGGER Hold BEFORE UPDATE ON Jobs WHEN {when} BEGIN SELECT RAISE(ABORT, 'held by a test'); END");

    public Task ReleaseAsync() => ExecuteAsync("DROP TRIGGER Hold");

    public async Task DisposeAsync()
    {
        await KillAsync();
        Data.Dispose();
    }

    async ValueTask IAsyncDisposable.DisposeAsync() => await DisposeAsync();

    private static Process Launch(string[] arguments) => Process.Start(new ProcessStartInfo("dotnet", [Path.Combine(AppContext.BaseDirectory, "geoweb.dll"), .. arguments])
    {
        RedirectStandardOutput = true,
        RedirectStandardError = true,
    })!;
}
