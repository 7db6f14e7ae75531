using System.Text.Json.Nodes;
using GeoWeb.Core.Seismic;
using GeoWeb.Formats;
using GeoWeb.Formats.Inspecting;
using GeoWeb.Web.Plotting;
using GeoWeb.Workflows.Viewing;
using GeoWeb.Workspace.Projects;

namespace GeoWeb.Web.Projects;

/// <summary>
/// The overview's map in Plotly's terms, with north up and X and Y in metres at one scale. Whatever lies outside every
/// survey is left out, so that a misplaced file does not shrink the rest to a dot. The Data page's map shows those.
/// </summary>
internal sealed class OverviewFigure(Plots plots)
{
    /// <summary>With more wells than this, a name shows only under the pointer.</summary>
    private const int MaxLabelledWells = 40;

    private const int ContourCount = 18;

    // Marks lie over the backdrop's colours, so they are the same in both themes.
    private const string MarkColour = "#14212a";
    private const string LabelBackground = "rgba(255,255,255,0.85)";
    private const string FaultColour = "#c2185b";

    public string ToJson(List<MapItem> items, MapBackdrop? backdrop)
    {
        MapItem[] OfKind(DataKind kind) => [.. items.Where(item => item.Kind == kind && !item.IsAstray)];

        var wells = OfKind(DataKind.WellHeads);
        var pathColour = backdrop is null ? plots.TextColour : MarkColour;
        List<object> traces = backdrop is null ? [] : [Backdrop(backdrop)];
        traces.AddRange(OfKind(DataKind.Seismic).Select(survey => Outline(survey, isFilled: backdrop is null)));
        traces.Add(Lines(OfKind(DataKind.Faults).SelectMany(SticksOf), FaultColour));
        traces.Add(Lines(wells.Select(well => well.Points), pathColour));
        traces.Add(WellSymbols(wells));

        var more = new
        {
            showlegend = false,
            margin = new
            {
                l = 40,
                r = 10,
                t = 8,
                b = 40,
            },
            separators = ". ",
            coloraxis = backdrop is null ? null : ColourAxis(backdrop),
            annotations = wells.Length <= MaxLabelledWells ? Array.ConvertAll(wells, WellLabel) : [],
        };
        var xAxis = plots.Axis(
            "X (m)",
            new
            {
                tickformat = ",d",
                zeroline = false,
                tickangle = 0,
            }
        );
        var yAxis = plots.Axis(
            "Y (m)",
            new
            {
                tickformat = ",d",
                zeroline = false,
                scaleanchor = "x",
                tickangle = -90,
                nticks = 6,
            }
        );
        return Plots.Json(traces, plots.Layout(xAxis, yAxis, more));
    }

    private static JsonObject Backdrop(MapBackdrop backdrop)
    {
        var trace = new
        {
            x = backdrop.X,
            y = backdrop.Y,
            z = backdrop.Rows,
            coloraxis = "coloraxis",
            hoverongaps = false,
            hovertemplate = "%{z:.5~g}<extra></extra>",
        };
        if (backdrop.Horizon is null)
            return Plots.Node(trace).With(new { type = "heatmap", zsmooth = "best" });

        var contours = new
        {
            type = "contour",
            ncontours = ContourCount,
            connectgaps = false,
            line = new { color = "rgba(20,33,42,0.4)", width = 0.7 },
            contours = new { showlabels = true, labelfont = new { size = 9, color = MarkColour } },
        };
        return Plots.Node(trace).With(contours);
    }

    private static object ColourAxis(MapBackdrop backdrop) =>
        new
        {
            colorscale = backdrop.Horizon is null ? "amplitude" : "structure",
            cmin = backdrop.Range.Min,
            cmax = backdrop.Range.Max,
            colorbar = new
            {
                thickness = 10,
                len = 0.6,
                outlinewidth = 0,
                tickformat = "~g",
            },
        };

    private static IEnumerable<MapPoint[]> SticksOf(MapItem faults)
    {
        var start = 0;
        foreach (var length in faults.LineLengths)
        {
            yield return faults.Points[start..(start + length)];
            start += length;
        }
    }

    /// <summary>A null after each line's points breaks it from the next.</summary>
    private static object Lines(IEnumerable<MapPoint[]> lines, string colour) =>
        new
        {
            x = lines.SelectMany(line => line.Select(point => (double?)point.X).Append(null)),
            y = lines.SelectMany(line => line.Select(point => (double?)point.Y).Append(null)),
            mode = "lines",
            line = new { color = colour, width = 2 },
            hoverinfo = "skip",
        };

    /// <summary>
    /// A well is marked at the bottom of its hole, since the wells of one platform all start together.
    /// </summary>
    private static object WellSymbols(MapItem[] wells) =>
        new
        {
            x = wells.Select(well => well.Points[^1].X),
            y = wells.Select(well => well.Points[^1].Y),
            text = wells.Select(well => Plots.EscapeLabel(well.Name)),
            mode = "markers",
            hoverinfo = "text",
            marker = new
            {
                color = MarkColour,
                size = 10,
                line = new { color = "#fff", width = 1.5 },
            },
        };

    private static object WellLabel(MapItem well) =>
        new
        {
            x = well.Points[^1].X,
            y = well.Points[^1].Y,
            text = Plots.EscapeLabel(well.Name),
            showarrow = false,
            yanchor = "bottom",
            yshift = 8,
            font = new { color = MarkColour, size = 12 },
            bgcolor = LabelBackground,
            borderpad = 2,
        };

    private object Outline(MapItem survey, bool isFilled) =>
        new
        {
            x = survey.Points.Select(point => point.X),
            y = survey.Points.Select(point => point.Y),
            text = Plots.EscapeLabel(survey.Name),
            hoverinfo = "text",
            hoveron = "points",

            // Plotly leaves a margin round markers, and none round lines. A lone trace has only its marker.
            mode = "lines+markers",
            marker = new { size = survey.Points.Length == 1 ? 9 : 3, line = new { width = 0 } },
            line = new { color = plots.Accent(), width = 3 },
            fill = isFilled && survey.Shape == FootprintShape.Outline ? "toself" : null,
            fillcolor = plots.Accent(0.08),
        };
}
