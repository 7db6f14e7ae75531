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
/// Puts uploaded wells, horizons and faults into a scene. Every picture needs them all, so what was read is kept, under
/// the contents and the reading options of the files that it came from. A file that cannot be read, or that lies
/// elsewhere, is left out, and the scene says why.
/// </summary>
/// <param name="gridVersion">Tells the result's grid and times from any others.</param>
internal sealed class SceneLoader(StoredResult result, Inputs inputs, string gridVersion)
{
    /// <summary>It holds fifty horizons of a survey with a million traces.</summary>
    private const long CapacityBytes = 200_000_000;

    /// <summary>A well, a file of faults or a refusal is counted as this much.</summary>
    private const long SmallItemBytes = 100_000;

    private static readonly MemoryCache Cache = new(new MemoryCacheOptions { SizeLimit = CapacityBytes });

    private readonly List<string> omissions = [];

    /// <summary>An uploaded survey, with its project's interpretation. Gathers and surveys in depth show none.</summary>
    public static Scene OfSurvey(
        string name,
        Inputs inputs,
        IEnumerable<WellEntry> wells,
        IEnumerable<string> horizonFiles,
        IEnumerable<string> faultFiles
    )
    {
        var survey = StoredResult.OfSurvey(name, inputs);
        if (survey.Headers.Index is { Gathers: not null } or { Domain: Domain.Depth })
            return new Scene(survey);

        var loader = new SceneLoader(survey, inputs, VersionOf(name, inputs));
        return new Scene(survey)
        {
            Wells = [.. wells.SelectMany(loader.ReadWell)],
            Horizons =
            [
                .. horizonFiles
                    .SelectMany(loader.ReadHorizons)
                    .OrderBy(found => found.MeanMs)
                    .Select(found => found.Horizon),
            ],
            Faults = [.. faultFiles.SelectMany(loader.ReadFaults)],
            Omissions = loader.omissions,
        };
    }

    /// <summary>A result, with the faults that its run was given.</summary>
    public static Scene OfResult(StoredResult result, Inputs inputs, IEnumerable<string> faultFiles)
    {
        var loader = new SceneLoader(result, inputs, result.Folder);
        return Scene.Of(result) with { Faults = [.. faultFiles.SelectMany(loader.ReadFaults)] };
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
        return ReadOnce(settings, entry.Files(), SmallItemBytes, notes =>
            SurveyWells.Read(entry, inputs, result.Headers, notes)
        );
    }

    private RankedHorizon[] ReadHorizons(string file)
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
