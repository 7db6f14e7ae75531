using GeoWeb.Workflows.Results;
using GeoWeb.Workflows.Viewing;
using Microsoft.AspNetCore.WebUtilities;

namespace GeoWeb.Web.Viewer;

/// <summary>
/// Chooses the pictures of a printed report: the reader's own view, each main estimate on the opening section, and in
/// 3D the first of them as a map. Each has its uncertainty beside it.
/// </summary>
internal static class ReportViews
{
    /// <summary>A result with this many maps has several for each facies, which would swamp a report.</summary>
    private const int TooManyMaps = 8;

    /// <summary>The ids of median maps, such as that of thickness, start with this.</summary>
    private const string MedianMapPrefix = "p50-";

    /// <summary>The keys of a view's query string that name layers.</summary>
    private static readonly string[] LayerKeys = ["layer", "second", "over"];

    /// <summary>Whether a saved view has a volume that was deleted, or that a link's holder may not see.</summary>
    public static bool LacksVolume(SceneOutline scene, string query)
    {
        var layers = QueryHelpers.ParseQuery(query).IntersectBy(LayerKeys, pair => pair.Key);
        return layers.Any(pair => scene.FindLayer(pair.Value) is null);
    }

    public static IEnumerable<View> Of(SceneOutline scene, ViewRules rules, View readersOwn)
    {
        var opening = rules.Opening;
        var views = new List<View> { readersOwn, opening };
        foreach (var layer in scene.Volumes.Where(layer => IsMainEstimate(layer, scene)))
            views.Add(opening with { Layer = layer.Id });
        if (rules.Is3D)
            views.Add(MapOfLowestInterval(opening, scene, rules));

        return views
            .SelectMany(view => WithUncertainty(view, rules))
            .Select(view => rules.Allowed(view with { Trace = null }))
            .DistinctBy(view => view.Query());
    }

    private static bool IsMainEstimate(VolumeLayer layer, SceneOutline scene)
    {
        var isProperty = layer is { Role: TraceRole.Estimate, Scale: not ColourScale.Probability };
        var isLikeliestFacies = layer is { Scale: ColourScale.Facies, Source: VolumeSource.File };
        var isMedianMap = layer.IsMap && layer.Id.StartsWith(MedianMapPrefix, StringComparison.Ordinal);
        return isProperty
            || isLikeliestFacies
            || (isMedianMap && scene.Volumes.Count(other => other.IsMap) < TooManyMaps);
    }

    /// <summary>With fewer than two horizons, it is along the only one, or else a time slice.</summary>
    private static View MapOfLowestInterval(View opening, SceneOutline scene, ViewRules rules)
    {
        var lowest = scene.OrderedHorizons - 1;
        var kind = scene.OrderedHorizons switch
        {
            0 => CutKind.Time,
            1 => CutKind.Horizon,
            _ => CutKind.Interval,
        };
        var map = rules.WithCut(opening, kind);
        return map with { Top = Math.Max(lowest - 1, 0), Base = lowest };
    }

    /// <summary>The names of facies need the whole width, so their uncertainty gets a picture of its own.</summary>
    private static View[] WithUncertainty(View view, ViewRules rules)
    {
        var layer = rules.Layer(view.Layer);
        if (view.Second is not null || view.Over is not null || layer.Uncertainty is null)
            return [view];
        if (layer.Classes is not null)
            return [view, view with { Layer = layer.Uncertainty }];
        return [view with { Second = layer.Uncertainty }];
    }
}
