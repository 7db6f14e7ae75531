using System.Text.Json;
using GeoWeb.Workflows.Results;
using GeoWeb.Workflows.Wells;

namespace GeoWeb.Workflows.Viewing;

/// <summary>
/// A run may tie a well otherwise than its project does. The tops and logs that are drawn on its result must move with
/// that tie, which the recipe in its summary holds.
/// </summary>
internal static class RunTies
{
    /// <summary>
    /// The wells, each with the tie of the first of these results that tied it, or else with its own.
    /// </summary>
    /// <param name="resultFolders">A result's, and then those of the results that it was made from.</param>
    public static IEnumerable<WellEntry> Apply(IEnumerable<WellEntry> wells, IEnumerable<string> resultFolders)
    {
        // A run that ties a well records its shift. A classification of an inversion only lists its wells.
        var tiedWells = resultFolders.SelectMany(WellsOf).Where(well => well.ShiftMs is not null).ToList();
        foreach (var well in wells)
        {
            var tied = tiedWells.Find(other => other.Source() == well.Source());
            if (tied is null)
            {
                yield return well;
                continue;
            }

            yield return well with
            {
                Anchor = tied.Anchor ?? well.Anchor,
                DriftCorrection = tied.DriftCorrection,
                Stretch = tied.Stretch,
                ShiftMs = tied.ShiftMs,
            };
        }
    }

    private static WellEntry[] WellsOf(string folder) =>
        FileCache.Get(Path.Combine(folder, Summary.FileName), _ => ReadWells(folder)) ?? [];

    /// <summary>Some methods have no wells, or wells of another kind.</summary>
    private static WellEntry[] ReadWells(string folder)
    {
        var recipe = Summary.Read(folder)?.Recipe;
        if (recipe?.ValueKind != JsonValueKind.Object || !recipe.Value.TryGetProperty("wells", out var wells))
            return [];

        try
        {
            return [.. (wells.Deserialize<WellEntry?[]>(WorkflowJson.Options) ?? []).OfType<WellEntry>()];
        }
        catch (JsonException)
        {
            return [];
        }
    }
}
