using GeoWeb.Workflows.Results;
using GeoWeb.Workflows.Viewing;

namespace GeoWeb.Web.Viewer;

/// <summary>
/// What a scene allows of a view's maps, wells' curve, polygon and crossplot, and what the browser is told of them.
/// </summary>
internal static class MapRules
{
    /// <summary>Facies codes and angles cannot be squared, ranked or added.</summary>
    public static bool HasStatistics(VolumeLayer? layer) =>
        layer is { Scale: not (ColourScale.Facies or ColourScale.Phase) };

    public static string NameOf(IntervalStatistic statistic) =>
        statistic == IntervalStatistic.Rms ? "RMS" : $"{statistic}";

    /// <summary>The same within a sentence, where a map of facies shows the commonest.</summary>
    public static string WordFor(IntervalStatistic statistic, VolumeLayer? layer)
    {
        if (layer?.Classes is not null)
            return "commonest";
        return statistic == IntervalStatistic.Rms ? NameOf(statistic) : NameOf(statistic).ToLowerInvariant();
    }

    /// <summary>
    /// The RMS or an extreme of amplitudes lies to one side of zero, so its colours are not centred there.
    /// </summary>
    public static ColourScale ScaleOf(VolumeLayer layer, View view)
    {
        var isOneSided =
            view is { Cut: CutKind.Interval, Statistic: not (IntervalStatistic.Mean or IntervalStatistic.Sum) };
        return isOneSided && layer.Scale == ColourScale.Amplitude ? ColourScale.Property : layer.Scale;
    }

    public static bool CanPlot(VolumeLayer? layer) => layer is { IsMap: false };

    /// <summary>The saved line that a view follows, if it follows one.</summary>
    public static SceneShape? SavedLineOf(View view, SceneOutline scene) =>
        scene.Shapes.FirstOrDefault(shape => !shape.IsPolygon && shape.Corners.SequenceEqual(view.Path));

    /// <summary>
    /// A crossplot opens on the scene's intercept and gradient, or else on the layer shown and one of another quantity.
    /// It takes the view's interval if it has one, and otherwise the whole scene.
    /// </summary>
    public static CrossplotChoice OpeningCrossplot(View view, SceneOutline scene)
    {
        var plottable = scene.Volumes.Concat(scene.Others.SelectMany(group => group.Layers)).Where(CanPlot).ToList();
        var shown = scene.FindLayer(view.Layer)!;
        var partner = plottable
            .Where(layer => layer.Quantity != shown.Quantity)
            .OrderBy(layer => layer.Id != view.Second)
            .ThenBy(layer => layer.Scale != ColourScale.Property)
            .FirstOrDefault();
        var choice = scene.AvoPair is [var intercept, var gradient]
            ? new CrossplotChoice(intercept, gradient)
            : new CrossplotChoice(shown.Id, (partner ?? shown).Id);
        return view.HasBase ? choice with { Top = view.Top, Base = view.Base } : choice;
    }

    /// <param name="view">Its layer is one that the scene has.</param>
    public static View Allowed(View view, SceneOutline scene) =>
        view with
        {
            Statistic = HasStatistics(scene.FindLayer(view.Layer)) ? view.Statistic : IntervalStatistic.Mean,
            WellCurve = scene.WellCurves.Contains(view.WellCurve) ? view.WellCurve : null,
            Polygon = view.Polygon is null || !scene.HasMap ? null : WholeCorners(view.Polygon, Cut.MostCorners),
            Crossplot = CanPlot(scene.FindLayer(view.Layer)) ? Allowed(view.Crossplot, scene) : null,
        };

    /// <summary>The "maps" of a View in wwwroot-assets/viewer/types.js.</summary>
    public static object Drawing(View view, SceneOutline scene) =>
        new
        {
            contours = $"{view.Contours}".ToLowerInvariant(),
            shapes = scene.Shapes.Where(shape => view.Shapes && !view.Hidden.Contains($"shape:{shape.Name}")),
            view.Polygon,
            lasso = view.Crossplot is { Lasso.Length: > 0 } ? view.CrossplotQuery() : null,
        };

    private static CrossplotChoice? Allowed(CrossplotChoice? choice, SceneOutline scene)
    {
        if (choice is null || !CanPlot(scene.FindLayer(choice.Across)) || !CanPlot(scene.FindLayer(choice.Up)))
            return null;

        int? IfHorizon(int? index) => index >= 0 && index < scene.Horizons.Count ? index : null;
        return choice with
        {
            Top = IfHorizon(choice.Top),
            Base = IfHorizon(choice.Base),
            Lasso = WholeCorners(choice.Lasso, CrossplotChoice.MostLassoCorners),
        };
    }

    private static double[] WholeCorners(double[] numbers, int most) =>
        numbers[..(2 * Math.Min(numbers.Length / 2, most))];
}
