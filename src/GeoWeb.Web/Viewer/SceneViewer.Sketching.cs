using GeoWeb.Workflows.Viewing;
using Microsoft.JSInterop;

namespace GeoWeb.Web.Viewer;

// Drawing a line or a polygon by its corners. Both are held in the view, and so in the page's address, until they are
// saved.
public sealed partial class SceneViewer
{
    /// <summary>While a line is being drawn: its corners so far, as inline and crossline in turn.</summary>
    private double[]? clickedCorners;

    internal bool IsDrawingLine => clickedCorners is not null;

    /// <summary>The corners of the line or the polygon that is being drawn. Null if neither is.</summary>
    internal double[]? Sketch => clickedCorners ?? view.Polygon;

    /// <summary>Moves the section there, or adds a corner to what is being drawn.</summary>
    [JSInvokable]
    public void BaseMapClicked(double inline, double crossline)
    {
        if (Sketch is { } corners)
        {
            ShowSketch([.. corners, inline, crossline]);
            return;
        }

        Show(
            view.Cut switch
            {
                CutKind.Inline => view with { At = inline },
                CutKind.Crossline => view with { At = crossline },
                _ => view with { Cut = CutKind.Inline, At = inline, Zoom = null },
            }
        );
    }

    /// <summary>Plots that trace. On a map, while a polygon is being drawn, it adds a corner instead.</summary>
    [JSInvokable]
    public void TraceClicked(double inline, double crossline)
    {
        if (view is { Polygon: { } corners, IsSection: false })
            ShowSketch([.. corners, inline, crossline]);
        else
            Show(view with { Trace = [inline, crossline] });
    }

    internal void StartLine()
    {
        clickedCorners = [];
        Show(view.Cut == CutKind.Line ? view : rules.WithCut(view, CutKind.Line));
    }

    internal void StartPolygon() => Show(view with { Polygon = [] });

    /// <summary>A line stays on screen. A polygon that has not been saved is given up.</summary>
    internal void EndSketch()
    {
        clickedCorners = null;
        Show(view with { Polygon = null });
    }

    /// <summary>Makes these the corners of what is being drawn.</summary>
    internal void ShowSketch(double[] corners)
    {
        if (!IsDrawingLine)
        {
            Show(view with { Polygon = corners });
            return;
        }

        clickedCorners = corners;
        Show(corners.Length == 0 ? view : view with { Path = corners, Zoom = null });
    }

    internal void FollowLine(double[] corners)
    {
        clickedCorners = null;
        Show(view with { Path = corners, Zoom = null });
    }
}
