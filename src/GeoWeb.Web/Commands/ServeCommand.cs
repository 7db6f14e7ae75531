using System.CommandLine;
using GeoWeb.Web.Hosting;
using GeoWeb.Workspace;
using GeoWeb.Workspace.Accounts;
using GeoWeb.Workspace.Storage;

namespace GeoWeb.Web.Commands;

internal static class ServeCommand
{
    public static RootCommand Create()
    {
        var urls = new Option<string>("--urls") { Description = "Where to listen.", DefaultValueFactory = _ => "http://127.0.0.1:5080" };
        var data = DataCommands.DataOption();
        var command = new RootCommand("Quantitative seismic interpretation in the browser. With no command, serves the application and works the queue.") { urls, data };
        command.SetAction((parsed, cancellation) => ServeAsync(parsed.GetRequiredValue(urls), parsed.GetRequiredValue(data), cancellation));
        return command;
    }

    private static async Task ServeAsync(string urls, string data, CancellationToken cancellation)
    {
        var folder = new DataFolder(data);
        using var held = folder.Serve();
        await using var app = WebApp.Build(urls, folder);
        await app.Services.OpenWorkspaceAsync();
        string? firstLink;
        await using (var scope = app.Services.CreateAsyncScope())
            firstLink = await scope.ServiceProvider.GetRequiredService<Invitations>().FirstAdministratorAsync();
        await app.StartAsync(cancellation);
        Console.WriteLine($"GeoWeb is at {string.Join(" and ", app.Urls)}");
        Console.WriteLine($"Its data is in {folder.Root}");
        if (firstLink is not null)
            Console.WriteLine($"To create the administrator, open {app.Urls.First()}/{firstLink}");
        await app.WaitForShutdownAsync(cancellation);
    }
}
