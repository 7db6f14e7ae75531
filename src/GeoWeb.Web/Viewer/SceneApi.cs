using System.Buffers.Binary;
using System.Runtime.InteropServices;
using System.Text.Json;
using GeoWeb.Core;
using GeoWeb.Web.Hosting;
using GeoWeb.Workflows.Results;
using GeoWeb.Workflows.Viewing;
using GeoWeb.Workspace.Jobs;
using Microsoft.AspNetCore.Http.HttpResults;

namespace GeoWeb.Web.Viewer;

/// <summary>
/// The routes for pictures and exports of a scene, which is a result or an uploaded survey. Bulk numbers go this way,
/// as binary, and never through the Blazor circuit. A request's query string is a <see cref="View"/>.
/// </summary>
internal static class SceneApi
{
    /// <summary>A picture is thinned to this many cells each way, which is about what a screen can show.</summary>
    private const int ScreenCells = 1200;

    private const int BaseMapCells = 200;

    private const int TextBufferChars = 1 << 16;

    public static void MapScenes(this RouteGroupBuilder api)
    {
        var scenes = api.MapGroup("/scenes/{id:guid}").WithTags("Results");
        scenes.MapGet("/slice", ReadSliceAsync).ExcludeFromDescription();
        scenes.MapGet("/base-map", ReadBaseMapAsync).ExcludeFromDescription();
        scenes.MapGet("/cube", ReadCubeAsync).ExcludeFromDescription();
        scenes
            .MapGet("/slice.csv", ExportSliceAsync)
            .WithSummary("Exports the section or map that the query of the viewer's address describes");
        scenes
            .MapGet("/volumes/{layer}.sgy", ExportVolumeAsync)
            .WithSummary("Exports any volume of a result, derived ones included");
        scenes
            .MapGet("/horizons/{number:int}.{format}", ExportHorizonAsync)
            .WithSummary("Exports a horizon, numbered from 0 at the top, as zmap, irap or xyz");
    }

    /// <summary>The index of the horizon whose structure the base map shows: the middle one.</summary>
    public static int BaseMapHorizon(int horizonCount) => (horizonCount - 1) / 2;

    /// <param name="cells">Asks for a picture that is thinned further than a screen's.</param>
    private static async Task<FileContentHttpResult> ReadSliceAsync(
        Guid id,
        int? cells,
        HttpContext http,
        ResultStore results
    )
    {
        using var scene = await results.OpenSceneAsync(id, http.RequestAborted);
        var view = ViewOf(http, scene);
        await results.BorrowAsync(id, scene.Result, [view.Layer], http.RequestAborted);
        var cut = view.ToCut() with { MostCells = Math.Clamp(cells ?? ScreenCells, 1, ScreenCells) };
        if (view is { Layer: LassoVolume.Id, Crossplot: { } crossplot })
        {
            await results.BorrowAsync(id, scene.Result, [crossplot.Across, crossplot.Up], http.RequestAborted);
            LassoVolume.AddTo(scene, crossplot);
            cut = cut with { Statistic = IntervalStatistic.Mean, WellCurve = null };
        }

        var slice = scene.Read(view.Layer, cut, http.RequestAborted);
        if (cut.IsSection && scene.Result.FindBorrowed(view.Layer) is { } borrowed)
            slice = slice with { VolumeRange = SceneOutline.RangeOf(borrowed) };
        return ToBinary(slice);
    }

    /// <summary>A horizon's structure, or if there is none, a slice of the first volume at its middle time.</summary>
    private static async Task<FileContentHttpResult> ReadBaseMapAsync(
        Guid id,
        ResultStore results,
        CancellationToken cancellation
    )
    {
        using var scene = await results.OpenSceneAsync(id, cancellation);
        var withoutFaults = scene with { Faults = [] };
        var horizonCount = scene.Horizons.Count;
        if (horizonCount > 0)
        {
            var alongHorizon = new Cut(CutKind.Horizon, At: 0)
            {
                Horizons = (BaseMapHorizon(horizonCount), 0),
                MostCells = BaseMapCells,
            };
            return ToBinary(Maps.Read(withoutFaults, Maps.TimesId, alongHorizon, cancellation));
        }

        var middleTime = scene.Axis.TimeAt(scene.Axis.Count / 2);
        var timeSlice = new Cut(CutKind.Time, middleTime) { MostCells = BaseMapCells };
        return ToBinary(Maps.Read(withoutFaults, FirstLayerId(scene.Result), timeSlice, cancellation));
    }

    private static async Task<Ok<Cube>> ReadCubeAsync(
        Guid id,
        string? layer,
        ResultStore results,
        CancellationToken cancellation
    )
    {
        using var scene = await results.OpenAsync(id, cancellation);
        await results.BorrowAsync(id, scene, [layer], cancellation);
        return TypedResults.Ok(Cube.Of(scene, layer ?? FirstLayerId(scene), cancellation));
    }

    private static async Task<PushStreamHttpResult> ExportSliceAsync(Guid id, HttpContext http, ResultStore results)
    {
        var scene = await OpenForDownloadAsync(id, http, results);
        var view = ViewOf(http, scene);
        var layerIds = view.LayerIds;
        await results.BorrowAsync(id, scene.Result, layerIds, http.RequestAborted);
        var rows = SliceExport.Csv(scene, layerIds, view.ToCut(), http.RequestAborted);
        var stem = view.HasPosition ? $"{view.Layer}-{view.Cut}-{view.At}" : $"{view.Layer}-{view.Cut}";
        return ToDownload(rows, "text/csv", Download.Name(stem.ToLowerInvariant(), ".csv"), http.RequestAborted);
    }

    private static async Task<PushStreamHttpResult> ExportHorizonAsync(
        Guid id,
        int number,
        string format,
        HttpContext http,
        ResultStore results
    )
    {
        var horizon = (await OpenForDownloadAsync(id, http, results)).Horizon(number);
        var text = HorizonExport.Text(horizon, format);
        return ToDownload(text, "text/plain", Download.Name(horizon.Name, $".{format}"), http.RequestAborted);
    }

    private static PushStreamHttpResult ToDownload(
        IEnumerable<string> pieces,
        string contentType,
        string name,
        CancellationToken cancellation
    )
    {
        async Task WriteAsync(Stream body)
        {
            await using var writer = new StreamWriter(body, bufferSize: TextBufferChars, leaveOpen: true);
            foreach (var piece in pieces)
                await writer.WriteAsync(piece.AsMemory(), cancellation);
        }

        return TypedResults.Stream(WriteAsync, contentType, name);
    }

    private static async Task<PushStreamHttpResult> ExportVolumeAsync(
        Guid id,
        string layer,
        HttpContext http,
        ResultStore results
    )
    {
        var scene = await OpenForDownloadAsync(id, http, results);
        await results.BorrowAsync(id, scene.Result, [layer], http.RequestAborted);
        var name = Download.Name(scene.Result.Layer(layer).Id, ".sgy");
        return TypedResults.Stream(
            body => scene.Result.ExportAsync(layer, body, http.RequestAborted),
            "application/octet-stream",
            name
        );
    }

    private static string FirstLayerId(StoredResult scene) => scene.Layers.Volumes[0].Id;

    private static View ViewOf(HttpContext http, Scene scene) =>
        View.Parse(http.Request.QueryString.Value ?? "", new View { Layer = FirstLayerId(scene.Result) });

    /// <summary>The scene stays open until the response has been written.</summary>
    private static async Task<Scene> OpenForDownloadAsync(Guid id, HttpContext http, ResultStore results)
    {
        var scene = await results.OpenSceneAsync(id, http.RequestAborted, download: true);
        http.Response.RegisterForDispose(scene);
        if (!scene.Result.IsComplete)
            throw new BadInputException("The result is still being computed. Export it when it has finished.");
        return scene;
    }

    /// <summary>
    /// The bytes are a 32-bit length, that much JSON, padding to a multiple of four so that the browser can read what
    /// follows in place, and then the values as 32-bit floats. All numbers are little-endian.
    /// </summary>
    private static FileContentHttpResult ToBinary(Slice slice)
    {
        var json = JsonSerializer.SerializeToUtf8Bytes(slice, JsonSerializerOptions.Web);
        var paddedJsonLength = (json.Length + sizeof(float) - 1) / sizeof(float) * sizeof(float);
        var valuesStart = sizeof(int) + paddedJsonLength;
        var values = MemoryMarshal.AsBytes(slice.Values.AsSpan());

        var bytes = new byte[valuesStart + values.Length];
        BinaryPrimitives.WriteInt32LittleEndian(bytes, json.Length);
        json.CopyTo(bytes, sizeof(int));
        values.CopyTo(bytes.AsSpan(valuesStart));
        return TypedResults.Bytes(bytes);
    }
}
