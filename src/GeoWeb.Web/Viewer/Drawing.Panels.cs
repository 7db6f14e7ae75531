using GeoWeb.Workflows.Results;
using GeoWeb.Workflows.Viewing;

namespace GeoWeb.Web.Viewer;

// The panels of a drawing: what each shows, and in which colours.
internal static partial class Drawing
{
    private static IEnumerable<Panel> Panels(View view, SceneOutline scene, ViewRules rules)
    {
        if (view.Cut == CutKind.Structure)
            return StructurePanels(view, scene);

        var first = PanelIn(LayerSlot.First, view, rules);
        if (rules.Compared is { } runs)
            first = first with { Title = $"{runs.FirstName}: {first.Title}" };
        return view.Second is null ? [first] : [first, PanelIn(LayerSlot.Second, view, rules)];
    }

    private static Panel PanelIn(LayerSlot slot, View view, ViewRules rules)
    {
        var layer = rules.Layer(view.LayerIn(slot));
        var colours = rules.ColoursOf(view, slot);
        var canWiggle = layer.Scale == ColourScale.Amplitude && view.IsSection && slot != LayerSlot.Over;
        var scale = MapRules.ScaleOf(layer, view);
        return new Panel(layer.Id, layer.Title, layer.Unit, NameOf(scale), rules.RangeOf(view, slot))
        {
            Slot = slot.ToString(),
            Quantity = rules.ScaleOf(layer),
            Classes = layer.Classes,
            ColourMap = colours.Map,
            IsReversed = colours.IsReversed,
            Wiggles = NameOf(canWiggle ? view.Wiggles : WiggleStyle.None),
        };
    }

    private static Panel? OverlayPanel(View view, ViewRules rules)
    {
        if (view.Over is null)
            return null;
        var cover = new Cover(rules.OpacityPercentOf(view) / 100, NameOf(rules.KeepOf(view)), rules.CutOffOf(view));
        return PanelIn(LayerSlot.Over, view, rules) with { Cover = cover };
    }

    /// <summary>The difference takes the second panel's place, unless two runs are being compared.</summary>
    private static object? DifferencePanel(View view, ViewRules rules)
    {
        if (!view.Difference)
            return null;

        var first = rules.Layer(view.Layer);
        var left = rules.Compared?.FirstName ?? first.Title;
        var right = rules.Compared?.SecondName ?? rules.Layer(view.Second).Title;
        var title = first.Classes is null ? $"{left} minus {right}" : "Where they differ";
        return new { title, keepsSecond = rules.Compared is not null };
    }

    /// <summary>A horizon's times, and if it is asked for, its confidence.</summary>
    private static IEnumerable<Panel> StructurePanels(View view, SceneOutline scene)
    {
        var range = view.Range is [var min, var max] ? new ColourRange(min, max) : null;
        yield return new Panel(Maps.TimesId, scene.Horizons[view.Top], "ms", "structure", range)
        {
            Slot = nameof(LayerSlot.First),
            ColourMap = view.Colours.Map,
            IsReversed = view.Colours.IsReversed,
        };
        if (view.Confidence)
            yield return new Panel(Maps.ConfidenceId, "Confidence", "confidence", "probability", new ColourRange(0, 1));
    }

    private static string NameOf(Enum value) => value.ToString().ToLowerInvariant();

    private sealed record Panel(string Layer, string Title, string Unit, string Scale, ColourRange? Range)
    {
        public string? Slot { get; init; }

        public string Quantity { get; init; } = Layer;

        public IReadOnlyList<FaciesClass>? Classes { get; init; }

        public string? ColourMap { get; init; }

        public bool IsReversed { get; init; }

        public string Wiggles { get; init; } = NameOf(WiggleStyle.None);

        public Cover? Cover { get; init; }
    }

    private sealed record Cover(double Opacity, string Keep, double? CutOff);
}
