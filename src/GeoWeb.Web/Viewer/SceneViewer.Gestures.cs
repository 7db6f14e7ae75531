using Microsoft.JSInterop;

namespace GeoWeb.Web.Viewer;

// What viewer.js reports of the pointer and the keys, over the picture and over the histograms.
public sealed partial class SceneViewer
{
    private bool HasRuler => view.IsMeasuring || view.Ruler is not null;

    [JSInvokable]
    public void Zoomed(double[]? zoom) => Show(view with { Zoom = zoom });

    /// <summary>Moves the cut by some lines or samples, if it has a position.</summary>
    [JSInvokable]
    public void Stepped(int steps)
    {
        if (!rules.IsMap(view) && rules.PositionsOf(view.Cut) is { } positions)
            Show(view with { At = view.At + (steps * positions.Step) });
    }

    [JSInvokable]
    public void Measured(double[] ends) => Show(view with { Ruler = ends.Length == 4 ? ends : null });

    /// <param name="slot">The name of a <see cref="LayerSlot"/>.</param>
    /// <param name="range">Null asks for the usual one.</param>
    [JSInvokable]
    public void RangeDragged(string slot, double[]? range)
    {
        if (Enum.TryParse<LayerSlot>(slot, out var known))
            ShowRange(known, range);
    }

    [JSInvokable]
    public void CutOffDragged(double cutOff) => Show(view with { CutOff = cutOff });

    internal void ShowRange(LayerSlot slot, double[]? range) =>
        Show(view.WithColours(slot, view.ColoursIn(slot).WithRange(range)));

    /// <summary>The ends of a layer's colours as they are on screen, where they may have been fitted.</summary>
    internal async Task<double[]?> DrawnRangeAsync(LayerSlot slot) =>
        canvas is null ? null : await canvas.InvokeAsync<double[]?>("rangeIn", slot.ToString());

    private void ToggleRuler() => Show(view with { IsMeasuring = !HasRuler, Ruler = null });

    /// <summary>A ruler that was laid on one kind of picture means nothing on another.</summary>
    private View WithoutStaleRuler(View next)
    {
        var hasOtherAxes = next.Cut != view.Cut || next.Flatten != view.Flatten;
        return hasOtherAxes && next.Ruler == view.Ruler ? next with { Ruler = null } : next;
    }
}
