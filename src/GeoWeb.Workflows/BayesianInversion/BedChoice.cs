using GeoWeb.Core;
using GeoWeb.Core.Geostatistics;
using GeoWeb.Core.Inversion;
using GeoWeb.Core.Seismic;
using GeoWeb.Workflows.Loading;
using GeoWeb.Workflows.Results;

namespace GeoWeb.Workflows.BayesianInversion;

/// <summary>The values of a recipe's <c>beds</c>: one of four words, or else the name of a structure result.</summary>
internal static class BedChoice
{
    public const string Automatic = "auto";
    public const string Level = "level";
    public const string Horizons = "horizons";
    public const string Seismic = "seismic";

    /// <summary>Null leaves the choice to the data.</summary>
    public static BedSource? SourceOf(string? beds) =>
        beds switch
        {
            null or Automatic => null,
            Level => BedSource.Level,
            Horizons => BedSource.Horizons,
            Seismic => BedSource.Seismic,
            _ => BedSource.Saved,
        };

    /// <summary>The value that asks for some source again.</summary>
    /// <param name="given">The recipe's own value.</param>
    public static string? Repeating(BedSource source, string? given) =>
        source switch
        {
            BedSource.Level => Level,
            BedSource.Horizons => Horizons,
            BedSource.Seismic => Seismic,
            _ => given,
        };

    /// <summary>Whether the beds may turn out to be a volume, which takes memory to find and disk to keep.</summary>
    public static bool MayBeVolume(string? beds) => SourceOf(beds) is not (BedSource.Level or BedSource.Horizons);

    /// <summary>Opens the beds of the structure result that a recipe names, on a stack's grid. Null if it names none.</summary>
    public static BedVolumes? OpenSaved(string? beds, Inputs inputs, Volume stack, TimeAxis window)
    {
        if (SourceOf(beds) != BedSource.Saved)
            return null;

        var saved = OpenStructure(beds!, inputs);
        Volume OnStack(string id) => StackMatching.OnGridOf(beds!, saved.Volume(id), stack);
        var volumes = new BedVolumes(OnStack(StructureLayerIds.Beds), OnStack(StructureLayerIds.BedsConfidence));
        RequireCover(beds!, saved, stack.Grid, window);
        return volumes;
    }

    private static StoredResult OpenStructure(string name, Inputs inputs)
    {
        var advice = $"beds takes {Automatic}, {Level}, {Horizons}, {Seismic}, or the name of a structure result.";
        StoredResult saved;
        try
        {
            saved = inputs.Result(name).Volumes;
        }
        catch (BadInputException refusal)
        {
            throw new BadInputException($"{refusal.Message} The key {advice}");
        }

        if (!saved.HasLayer(StructureLayerIds.Beds) || !saved.HasLayer(StructureLayerIds.BedsConfidence))
            throw new BadInputException($"{name}: it has no beds. The key {advice}");
        return saved;
    }

    /// <summary>The wells and the transects may lie anywhere in the survey, so even a run of one line needs it all.</summary>
    private static void RequireCover(string name, StoredResult saved, SurveyGrid grid, TimeAxis window)
    {
        static bool Covers(LineAxis lines, LineAxis wanted) => lines.First <= wanted.First && lines.Last >= wanted.Last;

        if (!Covers(saved.Grid.Inlines, grid.Inlines) || !Covers(saved.Grid.Crosslines, grid.Crosslines))
            throw new BadInputException($"{name}: its beds cover only part of the survey. Find them on all its lines.");
        if (saved.Axis.Between(window.FirstMs, window.LastMs).Count < window.Count)
        {
            throw new BadInputException(
                $"{name}: its beds run from {saved.Axis.FirstMs:F0} to {saved.Axis.LastMs:F0} ms, and the window from "
                    + $"{window.FirstMs:F0} to {window.LastMs:F0} ms. Shorten the window, or find the beds in a longer one."
            );
        }
    }
}
