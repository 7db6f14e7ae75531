using System.Text.Json.Nodes;
using GeoWeb.Core.Signals;
using GeoWeb.Workflows.Results;

namespace GeoWeb.Web.Plotting;

/// <summary>
/// Builds a figure of tracks side by side on one downward axis, as well logs are shown. <see cref="StartTrack"/> starts a
/// track, and whatever is then added goes into it. Tracks are numbered from zero, and are laid out in units of an
/// ordinary track's width. A NaN in a curve is a gap.
/// </summary>
internal sealed partial class TrackFigure(Plots plots)
{
    private const double GapBetweenTracks = 0.14;

    private readonly List<Track> tracks = [];
    private readonly List<object> traces = [];
    private readonly HashSet<string> namesInLegend = [];

    // Shapes and annotations are placed as fractions of the figure's width, so they are made once that is known.
    private readonly List<Func<object>> shapes = [];
    private readonly List<Func<object>> annotations = [];

    /// <summary>Plotly's name for the horizontal axis that curves are now added to.</summary>
    private string currentAxis = "x";

    /// <summary>The number of tracks so far, which is also the number of the next.</summary>
    public int Count => tracks.Count;

    private double TotalWidth => tracks.Count == 0 ? 1 : tracks[^1].Right;

    /// <summary>Starts a track to the right of the others.</summary>
    /// <param name="width">As a multiple of an ordinary track's.</param>
    /// <param name="ticks">Whether it has tick labels and grid lines.</param>
    /// <param name="range">The values at its left and right edges, or null to fit its curves.</param>
    public TrackFigure StartTrack(string title, double width = 1, bool ticks = true, double[]? range = null)
    {
        var left = tracks.Count == 0 ? 0 : tracks[^1].Right + GapBetweenTracks;
        tracks.Add(new Track(CreateAxis(title, ticks, range), left, left + width));
        currentAxis = AxisName(tracks.Count - 1);
        return this;
    }

    /// <summary>
    /// Starts a track that is fitted to a curve, with a round number about a quarter of the way in from each edge.
    /// Plotly's own ticks may lie at the very edge, where a narrow track's numbers run into its neighbour's.
    /// </summary>
    public TrackFigure StartNarrowTrack(string title, double[] values)
    {
        StartTrack(title);
        var known = values.Where(double.IsFinite).DefaultIfEmpty().ToArray();
        var (least, greatest) = (known.Min(), known.Max());
        var quarter = (greatest - least) / 4;
        if (quarter == 0)
            return this;

        var step = Math.Pow(10, Math.Floor(Math.Log10(quarter / 2)));
        double Rounded(double value) => step * Math.Round(value / step);
        tracks[^1].Axis["tickvals"] = new JsonArray(Rounded(least + quarter), Rounded(greatest - quarter));
        return this;
    }

    /// <param name="name">Puts the curve in the legend. Curves of one name have one entry.</param>
    public TrackFigure Line(
        double[] x,
        double[] y,
        string colour,
        string? name = null,
        double width = 1,
        bool isDashed = false
    ) => Add(x, y, name, new { line = LineStyle(colour, width, isDashed) });

    /// <summary>Fills between two curves, in as many pieces as their gaps make.</summary>
    public TrackFigure Band(double[] low, double[] high, double[] y, string colour, string name)
    {
        // Each piece is a polygon that goes down the low curve and back up the high one.
        var outlineX = new List<double>();
        var outlineY = new List<double>();
        foreach (var run in Signal.Runs(y.Length, i => double.IsFinite(low[i] + high[i] + y[i])))
        {
            var piece = run.Start..run.End;
            outlineX.AddRange([.. low[piece], .. Enumerable.Reverse(high[piece]), double.NaN]);
            outlineY.AddRange([.. y[piece], .. Enumerable.Reverse(y[piece]), double.NaN]);
        }

        return Add([.. outlineX], [.. outlineY], name, Filled(colour).With(new { hoverinfo = "skip" }));
    }

    /// <summary>A seismic trace that swings about x = <paramref name="offset"/>, with its peaks filled.</summary>
    public TrackFigure Wiggle(double[] values, double[] y, double offset, string colour)
    {
        var peaks = values.Select(value => offset + (value > 0 ? value : 0));
        Add([offset, .. peaks, offset], [y[0], .. y, y[^1]], name: null, Filled(colour));
        return Line(Array.ConvertAll(values, value => offset + value), y, colour, width: 0.8);
    }

    /// <summary>A rectangle from x = 0 to x = <paramref name="value"/> over each span.</summary>
    public TrackFigure Blocks(
        double value,
        IReadOnlyList<(double Top, double Bottom)> spans,
        string colour,
        string? name = null
    )
    {
        var cornersX = new List<double>();
        var cornersY = new List<double>();
        foreach (var (top, bottom) in spans)
        {
            cornersX.AddRange([0, value, value, 0, double.NaN]);
            cornersY.AddRange([top, top, bottom, bottom, double.NaN]);
        }

        return Add([.. cornersX], [.. cornersY], name, Filled(colour));
    }

    /// <summary>An outlined rectangle from left to right over each span, which gives its name when it is pointed at.</summary>
    public TrackFigure Shade(
        double left,
        double right,
        IEnumerable<(double Top, double Bottom)> spans,
        string colour,
        string name
    )
    {
        var cornersX = new List<double>();
        var cornersY = new List<double>();
        foreach (var (top, bottom) in spans)
        {
            cornersX.AddRange([left, right, right, left, left, double.NaN]);
            cornersY.AddRange([top, top, bottom, bottom, top, double.NaN]);
        }

        var style = new
        {
            fill = "toself",
            fillcolor = colour,
            line = new { color = colour, width = 1 },
            hoveron = "fills",
        };
        return Add([.. cornersX], [.. cornersY], name, style);
    }

    /// <summary>Texts down the middle of a track whose range is centred on zero, such as a second vertical scale.</summary>
    public TrackFigure Labels(double[] y, IEnumerable<string> texts)
    {
        var style = new
        {
            mode = "text",
            text = texts.Select(Plots.EscapeLabel).ToArray(),
            textfont = new { size = 10 },
        };
        return Add(new double[y.Length], y, name: null, style);
    }

    /// <summary>A level line across the tracks numbered first to last, such as a top. There is none if y is NaN.</summary>
    /// <param name="label">Is written above its left end, unless it is empty.</param>
    public void AddLevelLine(double y, string label, string colour, int first, int last, double width = 1)
    {
        if (!double.IsFinite(y))
            return;

        shapes.Add(() =>
            new
            {
                type = "line",
                xref = "paper",
                x0 = tracks[first].Left / TotalWidth,
                x1 = tracks[last].Right / TotalWidth,
                y0 = y,
                y1 = y,
                line = new { color = colour, width },
            }
        );
        if (label.Length > 0)
            AddLevelLabel(y, label, first);
    }

    /// <summary>A name just above a level, starting at a track's left edge.</summary>
    public void AddLevelLabel(double y, string label, int track)
    {
        annotations.Add(() =>
            new
            {
                xref = "paper",
                x = tracks[track].Left / TotalWidth,
                y,
                text = Plots.EscapeLabel(label),
                showarrow = false,
                xanchor = "left",
                yanchor = "bottom",
                font = new { size = 10 },
                bgcolor = plots.LabelBackground,
            }
        );
    }

    /// <summary>A title that is centred over the tracks numbered first to last.</summary>
    public void Heading(string text, int first, int last) =>
        annotations.Add(() =>
            new
            {
                xref = "paper",
                yref = "paper",
                x = (tracks[first].Left + tracks[last].Right) / 2 / TotalWidth,
                y = 1,
                yshift = HeaderHeight,
                font = new { size = 13 },
                text = $"<b>{Plots.EscapeLabel(text)}</b>",
                showarrow = false,
                xanchor = "center",
                yanchor = "bottom",
            }
        );

    /// <summary>The finished figure, for <see cref="PlotView"/>.</summary>
    /// <param name="title">The title of the vertical axis.</param>
    /// <param name="yaxis">Plotly's properties for that axis, which must make it point down.</param>
    /// <param name="more">Further properties of the layout.</param>
    public string Json(string title, object yaxis, object? more = null)
    {
        var verticalAxis = plots.Axis(title, yaxis).With(new { zeroline = false });
        var decorations = new
        {
            shapes = shapes.Select(make => make()),
            annotations = annotations.Select(make => make()),
            showlegend = true,

            // The legend is at the very top, above the headings.
            legend = new
            {
                orientation = "h",
                x = 0,
                y = 1,
                yref = "container",
                yanchor = "top",
            },
            margin = Plots.Margin(top: 48),
        };
        var layout = plots.Layout(xaxis: [], verticalAxis, decorations).With(more);
        foreach (var (number, track) in tracks.Index())
        {
            double[] domain = [track.Left / TotalWidth, track.Right / TotalWidth];
            layout[LayoutKey(AxisName(number))] = track.Axis.With(new { domain, anchor = "y" });
        }

        foreach (var (number, (axis, track)) in overlaidAxes.Index())
            layout[LayoutKey(OverlaidAxisName(number))] = axis.With(new { overlaying = AxisName(track), anchor = "y" });

        return Plots.Json(traces, layout);
    }

    /// <summary>Plotly's axes are called x, x2, x3 and so on.</summary>
    private static string AxisName(int trackNumber) => trackNumber == 0 ? "x" : $"x{trackNumber + 1}";

    /// <summary>The layout calls them xaxis, xaxis2 and so on.</summary>
    private static string LayoutKey(string axisName) => $"xaxis{axisName[1..]}";

    private static object LineStyle(string colour, double width, bool isDashed) =>
        new
        {
            color = colour,
            width,
            dash = isDashed ? "4px,2px" : null,
        };

    private static JsonObject Filled(string colour) =>
        Plots.Node(
            new
            {
                fill = "toself",
                fillcolor = colour,
                line = new { width = 0 },
            }
        );

    private JsonObject CreateAxis(string title, bool hasTicks, double[]? range)
    {
        var style = new
        {
            // With no tick labels, the title stands further off, to stay level with its neighbours'.
            title = new
            {
                text = Plots.EscapeLabel(title),
                standoff = hasTicks ? 4 : 19,
                font = new { size = 10 },
            },
            showticklabels = hasTicks,
            showgrid = hasTicks,
            zeroline = false,
            showline = true,
            mirror = true,
            linecolor = plots.GridColour,
            fixedrange = true,
            nticks = 3,
            tickangle = 0,
            range,
            tickfont = new { size = 9 },
        };
        return plots.Axis(title, style);
    }

    private TrackFigure Add(double[] x, double[] y, string? name, object style)
    {
        // The first curve of each name that has anything to show gets the legend's entry.
        var isInLegend = name is not null && x.Any(double.IsFinite) && namesInLegend.Add(name);
        var trace = new
        {
            x = Series.WithGaps(x),
            y = Series.WithGaps(y),
            xaxis = currentAxis,
            mode = "lines",
            name = Plots.EscapeLabel(name ?? ""),
            legendgroup = name,
            showlegend = isInLegend,
        };
        traces.Add(Plots.Node(trace).With(style));
        return this;
    }

    private sealed record Track(JsonObject Axis, double Left, double Right);
}
