using System.Text.Json;
using System.Text.Json.Serialization;
using GeoWeb.Core;
using GeoWeb.Web.Accounts;
using GeoWeb.Web.Comments;
using GeoWeb.Web.Files;
using GeoWeb.Web.Forms;
using GeoWeb.Web.Jobs;
using GeoWeb.Web.Layout;
using GeoWeb.Web.Projects;
using GeoWeb.Web.Results;
using GeoWeb.Web.Sharing;
using GeoWeb.Web.Viewer;
using GeoWeb.Workspace;
using GeoWeb.Workspace.Databases;
using GeoWeb.Workspace.Storage;
using Hangfire;
using Microsoft.AspNetCore.DataProtection;
using Microsoft.AspNetCore.HostFiltering;
using MudBlazor.Services;

namespace GeoWeb.Web.Hosting;

/// <summary>Builds the web server: its services, the middleware that every request goes through, and its routes.</summary>
internal static class WebApp
{
    /// <param name="urls">Where to listen: one or more addresses, separated by semicolons.</param>
    public static WebApplication Build(string urls, DataFolder folder)
    {
        var options = new WebApplicationOptions
        {
            ContentRootPath = AppContext.BaseDirectory,
            ApplicationName = "geoweb",
        };
        var builder = WebApplication.CreateBuilder(options);
        var accounts = builder.AddGeoWeb(folder);
        builder.WebHost.UseUrls(urls).UseStaticWebAssets();

        accounts.AddSignIn(builder.Configuration.Read<OidcSettings>("Oidc"));
        AddProtection(builder.Services, folder);
        AddPages(builder.Services);
        AddApi(builder.Services);
        RestrictHostsOnLoopback(builder, urls);

        var app = builder.Build();
        UseMiddleware(app);
        MapSite(app);
        MapApi(app.MapGroup("/api"));
        return app;
    }

    private static void AddProtection(IServiceCollection services, DataFolder folder)
    {
        services.AddAuthorization(RoutePolicies.Configure);
        services.AddRateLimiter(RateLimits.Configure);
        services
            .AddDataProtection()
            .SetApplicationName("GeoWeb")
            .PersistKeysToFileSystem(new DirectoryInfo(folder.Keys));
    }

    private static void AddPages(IServiceCollection services)
    {
        services.AddMudServices();
        services.AddScoped<Prompts>();
        services.AddScoped<TieChecks>();
        services.AddScoped<KeptViews>();
        services.AddMemoryCache();
        services.AddRazorComponents().AddInteractiveServerComponents();
    }

    private static void AddApi(IServiceCollection services)
    {
        services.AddProblemDetails();
        services.AddOpenApi(ApiDocument.Configure);

        var enumsAsNames = new JsonStringEnumConverter(JsonNamingPolicy.CamelCase, allowIntegerValues: false);
        services.ConfigureHttpJsonOptions(json => json.SerializerOptions.Converters.Add(enumsAsNames));

        // A malformed request then reaches Refusals, which says what is wrong with it.
        services.Configure<RouteHandlerOptions>(routes => routes.ThrowOnBadRequest = true);
    }

    /// <summary>
    /// A server on loopback answers only to loopback's names, so that a web page cannot reach it by rebinding its own
    /// name. The setting AllowedHosts overrides that.
    /// </summary>
    private static void RestrictHostsOnLoopback(WebApplicationBuilder builder, string urls)
    {
        var addresses = Array.ConvertAll(urls.Split(';'), ParseListeningAddress);
        if (builder.Configuration["AllowedHosts"] is not null || !addresses.All(address => address.IsLoopback))
            return;

        string[] hosts = ["localhost", "127.0.0.1", "[::1]", .. addresses.Select(address => address.Host)];
        builder.Services.PostConfigure<HostFilteringOptions>(filter => filter.AllowedHosts = hosts);
    }

    private static Uri ParseListeningAddress(string url)
    {
        // Kestrel takes * or + for every interface, and neither is a valid host in a URI.
        var withHost = url.Replace("//*", "//0.0.0.0", StringComparison.Ordinal)
            .Replace("//+", "//0.0.0.0", StringComparison.Ordinal);
        if (
            Uri.TryCreate(withHost, UriKind.Absolute, out var address)
            && address is { Scheme: "http" or "https", AbsolutePath: "/" }
        )
            return address;
        throw new BadInputException(
            $"--urls takes an address such as http://127.0.0.1:5080, and \"{url}\" is not one."
        );
    }

    private static void UseMiddleware(WebApplication app)
    {
        app.Use(RequestRules.AddSecurityHeadersAsync);

        // Errors are caught from here on, since even finding out who is calling needs the database.
        app.Use(Refusals.CatchAsync);
        app.UseAuthentication();
        app.UseRateLimiter();
        app.Use(RequestRules.ForbidApiCachingAsync);
        app.Use(RoutePolicies.IdentifyCallerAsync);
        app.UseAuthorization();
        app.Use(RequestRules.RefuseUnknownRoutesAsync);
        app.Use(RequestRules.RefuseCrossSiteChangesAsync);
        app.UseAntiforgery();
    }

    private static void MapSite(WebApplication app)
    {
        app.MapStaticAssets().AllowAnonymous();
        MapHealthCheck(app);
        app.MapOidc();
        app.MapOpenApi().AllowAnonymous();
        MapQueueDashboard(app);
        app.MapRazorComponents<App>().AddInteractiveServerRenderMode();
    }

    private static void MapHealthCheck(WebApplication app) =>
        app.MapGet("/healthz", async (WorkspaceDb db) =>
                await db.Database.CanConnectAsync()
                    ? TypedResults.Text("ok")
                    : TypedResults.Text(
                        "The database is out of reach.",
                        statusCode: StatusCodes.Status503ServiceUnavailable
                    )
            )
            .AllowAnonymous()
            .WithSummary("Answers 200 while the server is ready");

    private static void MapQueueDashboard(WebApplication app)
    {
        var options = new DashboardOptions
        {
            // The route's policy takes the place of Hangfire's own filter, which admits local requests alone.
            Authorization = [],
            IsReadOnlyFunc = _ => true,
            DisplayStorageConnectionString = false,
        };
        app.MapHangfireDashboard("/hangfire", options).RequireAuthorization(RoutePolicies.Administrator);
    }

    private static void MapApi(RouteGroupBuilder api)
    {
        api.MapAccount();
        api.MapProjects();
        api.MapUploads();
        api.MapFiles();
        api.MapJobs();
        api.MapThumbnails();
        api.MapLinks();
        api.MapComments();

        // A share link's holder reads its result by the same handlers as a member.
        var linkApi = api.MapGroup($"/shared/{{{RoutePolicies.LinkParameter}}}").ExcludeFromDescription();
        MapResultReading(api);
        MapResultReading(linkApi);
    }

    private static void MapResultReading(RouteGroupBuilder routes)
    {
        routes.MapResultFiles();
        routes.MapScenes();
        routes.MapResultComments();
    }
}
