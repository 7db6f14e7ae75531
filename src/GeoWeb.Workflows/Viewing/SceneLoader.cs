using System.Text.Json;
using GeoWeb.Core;
using GeoWeb.Core.Seismic;
using GeoWeb.Formats;
using GeoWeb.Formats.Faults;
using GeoWeb.Workflows.Loading;
using GeoWeb.Workflows.Results;
using GeoWeb.Workflows.Wells;
using Microsoft.Extensions.Caching.Memory;

namespace GeoWeb.Workflows.Viewing;

/// <summary>
/// Puts uploaded wells, horizons, faults and polygons into a scene. Every picture needs them all, so what was read is
/// kept, under the contents and the reading options of the files that it came from. A file that cannot be read, or that
/// lies elsewhere, is left out, and the scene says why.
/// </summary>
/// <param name="gridVersion">Tells the result's grid and times from any others.</param>
internal sealed class SceneLoader(StoredResult result, Inputs inputs, string gridVersion)
{
    /// <summary>It holds fifty horizons of a survey with a million traces.</summary>
    private const long CapacityBytes = 200_000_000;

    /// <summary>A file of faults, a polygon or a refusal is counted as this much.</summary>
    private const long SmallItemBytes = 100_000;

    /// <summary>It is that of twenty logs over two seconds.</summary>
    private const long WellBytes = 300_000;

    private static readonly MemoryCache Cache = new(new MemoryCacheOptions { SizeLimit = CapacityBytes });

    private readonly List<string> omissions = [];

    /// <summary>An uploaded survey, with its project's interpretation. Gathers and surveys in depth show none.</summary>
    public static Scene OfSurvey(
        string name,
        Inputs inputs,
        IEnumerable<WellEntry> wells,
        IEnumerable<string> horizonFiles,
        IEnumerable<string> faultFiles,
        IEnumerable<string>? shapeFiles = null
    )
    {
        var survey = StoredResult.OfSurvey(name, inputs);
        if (!TakesInterpretation(survey))
            return new Scene(survey);

        var loader = new SceneLoader(survey, inputs, VersionOf(name, inputs));
        return new Scene(survey)
        {
            Wells = [.. wells.SelectMany(loader.ReadWell)],
            Horizons = [.. loader.ReadHorizons(horizonFiles)],
            Faults = [.. faultFiles.SelectMany(loader.ReadFaults)],
            Shapes = [.. (shapeFiles ?? []).SelectMany(loader.ReadShape)],
            Omissions = loader.omissions,
        };
    }

    /// <summary>A result, with the faults that its run was given.</summary>
    public static Scene OfResult(StoredResult result, Inputs inputs, IEnumerable<string> faultFiles)
    {
        var loader = new SceneLoader(result, inputs, result.Folder);
        return Scene.Of(result) with { Faults = [.. faultFiles.SelectMany(loader.ReadFaults)] };
    }

    /// <summary>
    /// A result's scene, with what its project has besides. The project's other horizons come after the run's, whose
    /// numbers therefore never change. The run's wells gain their tops and logs. A run with no wells takes the
    /// project's.
    /// </summary>
    /// <param name="inputs">The project's files.</param>
    public static Scene WithProject(
        Scene scene,
        Inputs inputs,
        IEnumerable<WellEntry> wells,
        IEnumerable<string> horizonFiles,
        IEnumerable<string> shapeFiles
    )
    {
        if (!TakesInterpretation(scene.Result))
            return scene;

        var loader = new SceneLoader(scene.Result, inputs, scene.Result.Folder);
        bool IsInRun(WellEntry entry) => entry.Name is null || scene.Wells.Any(own => own.Name == entry.Name);

        // A trace's number means nothing in a result that was cut from its survey, so such a well is never added.
        var wanted = scene.Wells.Count > 0 ? wells.Where(IsInRun) : wells.Where(entry => entry.Trace is null);
        SceneWell[] uploaded = [.. wanted.SelectMany(loader.ReadWell)];
        if (scene.Wells.Count > 0)
            loader.omissions.Clear();

        var horizons = loader
            .ReadHorizons(horizonFiles)
            .ExceptBy(scene.Horizons.Select(own => own.Name), other => other.Name);
        return scene with
        {
            Wells = scene.Wells.Count == 0 ? uploaded : [.. scene.Wells.Select(own => Completed(own, uploaded))],
            Horizons = [.. scene.Horizons, .. horizons],
            Shapes = [.. shapeFiles.SelectMany(loader.ReadShape)],
            Omissions = loader.omissions,
        };
    }

    private static bool TakesInterpretation(StoredResult volumes) =>
        volumes.Headers.Index is { Gathers: null, Domain: not Domain.Depth };

    /// <summary>A run's well keeps its own path and curves.</summary>
    private static SceneWell Completed(SceneWell own, SceneWell[] uploaded)
    {
        if (Array.Find(uploaded, well => well.Name == own.Name) is not { } namesake)
            return own;

        var curves = own.Path.Curves.UnionBy(namesake.Path.Curves, curve => curve.Key).ToDictionary();
        return own with { Path = own.Path with { Curves = curves }, Tops = namesake.Tops, Logs = namesake.Logs };
    }

    /// <summary>A well may name a file that has gone, which is then known by its name alone.</summary>
    private static string VersionOf(string file, Inputs inputs)
    {
        try
        {
            var options = inputs.Options?.GetValueOrDefault(file);
            return $"{file} {inputs.HashOfFile(file)} {options} {inputs.CoordinateSystem?.Wkt}";
        }
        catch (BadInputException)
        {
            return file;
        }
    }

    private SceneWell[] ReadWell(WellEntry entry)
    {
        var settings = JsonSerializer.Serialize(entry, WorkflowJson.Options);
        return ReadOnce(settings, entry.Files(), WellBytes, notes =>
            SurveyWells.Read(entry, inputs, result.Headers, notes)
        );
    }

    /// <summary>From the top down.</summary>
    private IEnumerable<SceneHorizon> ReadHorizons(IEnumerable<string> files) =>
        files.SelectMany(ReadHorizonFile).OrderBy(found => found.MeanMs).Select(found => found.Horizon);

    private SceneShape[] ReadShape(string file)
    {
        if (!SceneShape.Suits(result.Grid))
            return [];
        return ReadOnce<SceneShape>("shape", [file], SmallItemBytes, _ =>
            [SceneShape.Of(MapShapeFiles.NameOf(file), MapShapeFiles.Read(file, inputs), result.Grid)]
        );
    }

    private RankedHorizon[] ReadHorizonFile(string file)
    {
        RankedHorizon Ranked(SceneHorizon horizon) => new(horizon, horizon.MeanMs());

        return ReadOnce("horizons", [file], sizeof(float) * (long)result.Grid.Traces.Length, notes =>
            Array.ConvertAll(SurveyHorizons.Read(file, inputs, result.Grid, notes), Ranked)
        );
    }

    private FaultSurface[] ReadFaults(string file)
    {
        FaultSurface[] Read(List<string> notes) =>
            inputs.Text<FaultSurface[]>(file, DataKind.Faults, (datasets, context) =>
                [
                    .. datasets.SelectMany(dataset =>
                        FaultSurface.Of(FaultReader.Read(dataset.Table, context), result.Grid)
                    ),
                ]
            );

        return ReadOnce("faults", [file], SmallItemBytes, Read);
    }

    /// <param name="subject">With the files and the grid, it decides what is read.</param>
    /// <param name="read">It adds to the list whatever it has to leave out.</param>
    private T[] ReadOnce<T>(string subject, IEnumerable<string> files, long itemBytes, Func<List<string>, T[]> read)
    {
        Reading<T> Read(ICacheEntry entry)
        {
            var reading = new Reading<T>([], []);
            try
            {
                reading = reading with { Items = read(reading.Notes) };
            }
            catch (BadInputException refusal)
            {
                reading.Notes.Add(refusal.Message);
            }

            entry.Size = Math.Max(itemBytes * reading.Items.Length, SmallItemBytes);
            return reading;
        }

        var versions = files.Select(file => VersionOf(file, inputs));
        var found = Cache.GetOrCreate((gridVersion, subject, string.Join('\n', versions)), Read)!;
        omissions.AddRange(found.Notes);
        return found.Items;
    }

    private sealed record Reading<T>(T[] Items, List<string> Notes);

    private sealed record RankedHorizon(SceneHorizon Horizon, double MeanMs);
}
