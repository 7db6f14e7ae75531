using GeoWeb.Workflows.Viewing;
using GeoWeb.Workspace;
using GeoWeb.Workspace.Jobs;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.Extensions.Caching.Memory;

namespace GeoWeb.Web.Results;

/// <summary>
/// The route for a finished result's small picture. A result never changes, so its picture is drawn once and kept in
/// memory. The caller's right to it is checked at every request.
/// </summary>
internal static class ThumbnailApi
{
    /// <summary>It holds the pictures of about two hundred results with volumes.</summary>
    private const long CapacityCharacters = 25_000_000;

    private static readonly MemoryCache Drawn = new(new MemoryCacheOptions { SizeLimit = CapacityCharacters });

    public static void MapThumbnails(this RouteGroupBuilder api) =>
        api.MapGet("/jobs/{id:guid}/thumbnail.svg", ReadAsync)
            .WithTags("Results")
            .WithSummary("Gives a small picture of a finished result");

    private static async Task<ContentHttpResult> ReadAsync(
        Guid id,
        JobStore jobs,
        ResultStore results,
        CancellationToken cancellation
    )
    {
        var job = await jobs.GetAsync(id);
        if (job.State != JobState.Succeeded)
            throw RefusedException.NotFound("result");

        var svg = await Drawn.GetOrCreateAsync(id, async entry =>
        {
            var picture = await DrawAsync(job, results, cancellation);
            entry.Size = picture.Length;
            return picture;
        });
        return TypedResults.Text(svg, "image/svg+xml; charset=utf-8");
    }

    private static async Task<string> DrawAsync(Job job, ResultStore results, CancellationToken cancellation)
    {
        var layers = results.LayersOf(job) ?? throw RefusedException.NotFound("result");
        if (layers.Volumes.Count == 0)
            return Thumbnail.OfCharts(layers);

        using var scene = await results.OpenSceneAsync(job.Id, cancellation);
        return Thumbnail.OfScene(scene, cancellation);
    }
}
