using GeoWeb.Core;
using GeoWeb.Formats.Text;
using GeoWeb.Web.Hosting;
using GeoWeb.Workflows.Recipes;
using GeoWeb.Workspace;
using GeoWeb.Workspace.Jobs;
using Microsoft.AspNetCore.Http.Features;

namespace GeoWeb.Web.Results;

internal static class JobApi
{
    public static void MapJobs(this RouteGroupBuilder api)
    {
        api.MapPost("/projects/{id:guid}/jobs", async (Guid id, string? name, HttpContext http, JobStore jobs) =>
        {
            http.Features.GetRequiredFeature<IHttpMaxRequestBodySizeFeature>().MaxRequestBodySize = RecipeJson.MostBytes;
            using var body = new MemoryStream();
            await http.Request.Body.CopyToAsync(body, http.RequestAborted);
            var recipe = BadInputException.About("The recipe", () => RecipeJson.Parse(TextFile.Decode(body.ToArray())));
            return TypedResults.Ok(new { (await jobs.SubmitAsync(id, recipe, name, preview: false, http.RequestAborted)).Id });
        });

        api.MapGet("/jobs/{id:guid}", async (Guid id, JobStore jobs) =>
        {
            var job = await jobs.GetAsync(id);
            return TypedResults.Ok(new { job.Id, job.Name, job.State, job.Stage, job.Progress, job.Error });
        });

        api.MapGet("/jobs/{id:guid}/files/{**name}", async (Guid id, string name, JobStore jobs, ResultStore results) =>
        {
            var file = results.FilesOf(await jobs.GetAsync(id)).GetValueOrDefault(name.Replace("%2F", "/", StringComparison.OrdinalIgnoreCase)) ?? throw new NotFoundException("result file");
            var type = file.Extension switch { ".json" => "application/json", ".csv" => "text/csv", _ => "application/octet-stream" };
            return TypedResults.PhysicalFile(file.FullName, type, Download.Name(Path.GetFileNameWithoutExtension(file.Name), file.Extension), enableRangeProcessing: true);
        });
    }
}
