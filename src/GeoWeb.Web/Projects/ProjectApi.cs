using GeoWeb.Core;
using GeoWeb.Formats;
using GeoWeb.Workspace.Projects;
using Microsoft.AspNetCore.Http.Features;

namespace GeoWeb.Web.Projects;

internal static class ProjectApi
{
    private const long MostUploadBytes = 100_000_000_000;

    public static void MapProjects(this RouteGroupBuilder api)
    {
        api.MapPost("/projects", async (NewProject body, ProjectStore projects) => TypedResults.Ok(new { (await projects.CreateAsync(body.Name)).Id }));

        api.MapPut("/projects/{id:guid}/files/{name}", async (Guid id, string name, string? kind, HttpContext http, Uploads uploads) =>
        {
            http.Features.GetRequiredFeature<IHttpMaxRequestBodySizeFeature>().MaxRequestBodySize = MostUploadBytes;
            var file = await uploads.StoreAsync(id, name, http.Request.Body, KindOf(kind), http.RequestAborted);
            return TypedResults.Ok(new { file.Name, file.Kind, file.Size, file.Sha256, file.Summary, file.Notes });
        });
    }

    private static DataKind? KindOf(string? text) =>
        text is null ? null
        : text.All(char.IsAsciiLetter) && Enum.TryParse<DataKind>(text, ignoreCase: true, out var kind) ? kind
        : throw new BadInputException($"kind must be one of: {string.Join(", ", Enum.GetNames<DataKind>()).ToLowerInvariant()}.");

    private sealed record NewProject(string? Name);
}
