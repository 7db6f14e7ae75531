using GeoWeb.Workflows.Results;
using GeoWeb.Workflows.Viewing;

namespace GeoWeb.Web.Viewer;

/// <summary>
/// Turns a view into the object that the browser's drawing code takes. wwwroot-assets/viewer/types.js describes the
/// same shape, property by property.
/// </summary>
internal static partial class Drawing
{
    /// <param name="revision">It changes when the scene is read again, which makes the browser's slices stale.</param>
    public static object Of(View view, SceneOutline scene, ViewRules rules, bool dark, int revision = 0)
    {
        return new
        {
            query = view.CutQuery(),
            place = Place(view, scene),
            panels = Panels(view, scene, rules),
            over = OverlayPanel(view, rules),
            line = LineOnBaseMap(view, scene),
            survey = Survey(scene),
            difference = DifferencePanel(view, rules),
            view.Wells,
            view.Horizons,
            view.Tops,
            view.Faults,
            foundFaults = view.FoundFaults ? StructureLayerIds.FaultProbability : null,
            maps = MapRules.Drawing(view, scene),
            view.Hidden,
            revision,
            view.Zoom,
            view.Trace,
            view.Ruler,
            view.IsMeasuring,
            dark,
        };
    }

    /// <summary>Where the cut is, in words.</summary>
    public static string Place(View view, SceneOutline scene)
    {
        var layer = scene.FindLayer(view.Layer);
        var place = view.Cut switch
        {
            CutKind.Inline => InlinePlace(view, scene),
            CutKind.Crossline => $"crossline {view.At}",
            CutKind.Line when view.Path.SequenceEqual(scene.ThroughWells) => "through the wells",
            CutKind.Line => MapRules.SavedLineOf(view, scene) is { } saved ? $"along {saved.Name}" : "drawn line",
            CutKind.Time when layer is { IsMap: true } => "map",
            CutKind.Time => $"{view.At} {scene.Unit}",
            CutKind.Horizon => $"{OffsetFromHorizon(view.At)} {scene.Horizons[view.Top]}",
            CutKind.Stratal => $"{view.At}% of the way from {scene.Horizons[view.Top]} to {scene.Horizons[view.Base]}",
            CutKind.Bed => $"along bed {view.At}",
            CutKind.Structure => "two-way time",
            _ => $"{MapRules.WordFor(view.Statistic, layer)} "
                + $"from {scene.Horizons[view.Top]} to {scene.Horizons[view.Base]}",
        };
        return view is { IsSection: true, Flatten: { } datum }
            ? $"{place}, flattened on {scene.Horizons[datum]}"
            : place;
    }

    /// <summary>A 2D line is held as inline 1, which is not a number that its user knows.</summary>
    private static string InlinePlace(View view, SceneOutline scene)
    {
        var hasInlineNumbers = scene.Inlines.Count > 1 || scene.Inlines.First != 1;
        if (hasInlineNumbers)
            return $"inline {scene.Inlines.NumberAt(scene.Inlines.Nearest(view.At))}";
        return scene.Fold > 1 ? "gathers" : "section";
    }

    private static string OffsetFromHorizon(double milliseconds) =>
        milliseconds switch
        {
            > 0 => $"{milliseconds} ms below",
            < 0 => $"{-milliseconds} ms above",
            _ => "at",
        };

    /// <summary>A section's corners, as inline and crossline in turn. A map has none.</summary>
    private static double[] LineOnBaseMap(View view, SceneOutline scene) =>
        view.Cut switch
        {
            CutKind.Inline => [view.At, scene.Crosslines.First, view.At, scene.Crosslines.Last],
            CutKind.Crossline => [scene.Inlines.First, view.At, scene.Inlines.Last, view.At],
            CutKind.Line => view.Path,
            _ => [],
        };

    public static object Survey(SceneOutline scene) =>
        new
        {
            scene.Inlines,
            scene.Crosslines,
            scene.Frame,
            scene.HasMap,
            scene.Unit,
            scene.TraceSpacingM,
            scene.FinishedRows,
            mapTitle = scene.Horizons.ElementAtOrDefault(SceneApi.BaseMapHorizon(scene.Horizons.Count)),
        };
}
