using System.Text.Json;
using System.Text.Json.Serialization;
using GeoWeb.Core;
using GeoWeb.Web.Projects;
using GeoWeb.Web.Results;
using GeoWeb.Web.Shell;
using GeoWeb.Web.Viewer;
using GeoWeb.Workspace;
using GeoWeb.Workspace.Storage;
using Microsoft.AspNetCore.DataProtection;
using Microsoft.AspNetCore.HostFiltering;
using MudBlazor.Services;

namespace GeoWeb.Web.Hosting;

internal static class WebApp
{
    public static WebApplication Build(string urls, DataFolder folder)
    {
        // Two running jobs may each hold a pool thread on every core, and requests must still find one.
        ThreadPool.SetMinThreads((2 * Environment.ProcessorCount) + 16, 16);

        var builder = WebApplication.CreateBuilder(new WebApplicationOptions { ContentRootPath = AppContext.BaseDirectory, ApplicationName = "geoweb" });
        builder.WebHost.UseUrls(urls).UseStaticWebAssets();
        builder.Logging.SetMinimumLevel(LogLevel.Warning).AddFilter("Microsoft.AspNetCore.DataProtection", LogLevel.Error).AddFilter("Microsoft.AspNetCore.Hosting", LogLevel.Error)
            .AddFilter("Microsoft.AspNetCore.StaticFiles", LogLevel.Error).AddFilter("Microsoft.Extensions.Hosting", LogLevel.Critical);
        builder.Services.AddWorkspace(folder).AddMudServices().AddScoped<Prompts>().AddProblemDetails();
        builder.Services.AddDataProtection().SetApplicationName("GeoWeb").PersistKeysToFileSystem(new(Path.Combine(folder.Root, "keys")));
        builder.Services.AddRazorComponents().AddInteractiveServerComponents();
        builder.Services.ConfigureHttpJsonOptions(json => json.SerializerOptions.Converters.Add(new JsonStringEnumConverter(JsonNamingPolicy.CamelCase)));

        // On loopback, answer only to loopback's names, so that a web page cannot reach the server by rebinding its own.
        if (urls.Split(';').All(url => Uri.TryCreate(url, UriKind.Absolute, out var address) && address.IsLoopback))
            builder.Services.PostConfigure<HostFilteringOptions>(filter => filter.AllowedHosts = ["localhost", "127.0.0.1", "[::1]"]);

        var app = builder.Build();
        app.UseAntiforgery();
        app.MapStaticAssets();
        app.MapGet("/healthz", () => "ok");
        var api = app.MapGroup("/api").AddEndpointFilter(ExplainAsync);
        api.MapProjects();
        api.MapJobs();
        api.MapScenes();
        app.MapRazorComponents<App>().AddInteractiveServerRenderMode();
        return app;
    }

    /// <summary>Turns the errors that are meant for users into problem details.</summary>
    private static async ValueTask<object?> ExplainAsync(EndpointFilterInvocationContext context, EndpointFilterDelegate next)
    {
        try
        {
            return await next(context);
        }
        catch (Exception error) when (error is BadInputException or NotFoundException or BadHttpRequestException && !context.HttpContext.Response.HasStarted)
        {
            return TypedResults.Problem(error.Message, statusCode: error switch
            {
                NotFoundException => StatusCodes.Status404NotFound,
                BadHttpRequestException request => request.StatusCode,
                _ => StatusCodes.Status400BadRequest,
            });
        }
    }
}
