using System.Text.Json.Nodes;

namespace GeoWeb.Web.Plotting;

// Tracks whose scales stand above them, as on a printed log, and the lines and zones that join one well to the next.
internal sealed partial class TrackFigure
{
    /// <summary>In pixels: a curve's name, a sample of its line, and under that the values at its two edges.</summary>
    private const int ScaleHeight = 30;

    /// <summary>There is room here to see how the tops rise and fall from well to well.</summary>
    private const double GapBetweenWells = 0.5;

    private const double GapWithinWell = 0.06;

    /// <summary>The scales of a track's second and later curves, each with the number of its track.</summary>
    private readonly List<(JsonObject Axis, int Track)> overlaidAxes = [];

    private int scalesOfTrack;
    private int mostScales;

    /// <summary>The pixels that the scales take above the tracks.</summary>
    public int HeaderHeight => mostScales * ScaleHeight;

    /// <summary>
    /// Starts a track with no axis of its own. <see cref="AddScale"/> gives it one for each of its curves.
    /// </summary>
    /// <param name="startsWell">It follows a wider gap.</param>
    public void StartLogTrack(bool startsWell, double width = 1)
    {
        var gap = startsWell ? GapBetweenWells : GapWithinWell;
        var left = tracks.Count == 0 ? 0 : tracks[^1].Right + gap;
        tracks.Add(new Track(BareAxis(new TrackScale(0, 1, Divisions: 1), hasGrid: false), left, left + width));
        currentAxis = AxisName(tracks.Count - 1);
        scalesOfTrack = 0;
    }

    /// <summary>Whatever is then added to the track is drawn on this scale.</summary>
    public void AddScale(string title, TrackScale scale, string colour, bool isDashed)
    {
        var track = tracks.Count - 1;
        if (scalesOfTrack == 0)
        {
            tracks[track] = tracks[track] with { Axis = BareAxis(scale, hasGrid: true) };
        }
        else
        {
            currentAxis = OverlaidAxisName(overlaidAxes.Count);
            overlaidAxes.Add((BareAxis(scale, hasGrid: false), track));
        }

        var lineHeight = ((scalesOfTrack + 1) * ScaleHeight) - (ScaleHeight / 2);
        AddScaleLine(track, lineHeight, colour, isDashed);
        AddScaleText(title, colour, track, lineHeight, "center", "bottom");
        AddScaleText(NumberText(scale.Left), colour, track, lineHeight, "left", "top");
        AddScaleText(NumberText(scale.Right), colour, track, lineHeight, "right", "top");
        scalesOfTrack++;
        mostScales = Math.Max(mostScales, scalesOfTrack);
    }

    /// <summary>A line across the gap after a track, from one level to another.</summary>
    public void Join(int track, double leftY, double rightY, string colour, double width) =>
        shapes.Add(() =>
        {
            var (x0, x1) = GapAfter(track);
            return new
            {
                type = "line",
                xref = "paper",
                x0,
                x1,
                y0 = leftY,
                y1 = rightY,
                line = new { color = colour, width },
            };
        });

    /// <summary>Tints the gap after a track, between two levels at its left and two at its right.</summary>
    public void JoinZone(int track, (double Top, double Base) left, (double Top, double Base) right, string colour) =>
        shapes.Add(() =>
        {
            const double Opacity = 0.2;
            var (x0, x1) = GapAfter(track);
            var path = $"M{x0:F5},{left.Top:F3}L{x1:F5},{right.Top:F3}L{x1:F5},{right.Base:F3}L{x0:F5},{left.Base:F3}Z";
            return new
            {
                type = "path",
                xref = "paper",
                path,
                fillcolor = colour,
                opacity = Opacity,
                line = new { width = 0 },
            };
        });

    /// <summary>Overlaid axes are numbered far beyond any track's, since more tracks may follow them.</summary>
    private static string OverlaidAxisName(int number) => AxisName(1000 + number);

    /// <summary>Three figures, with no exponent and no binary error.</summary>
    private static string NumberText(double value) =>
        Math.Abs(value) >= 100 ? $"{value:F0}" : $"{Math.Round(value, 6):G3}";

    private (double Left, double Right) GapAfter(int track) =>
        (tracks[track].Right / TotalWidth, tracks[track + 1].Left / TotalWidth);

    private JsonObject BareAxis(TrackScale scale, bool hasGrid)
    {
        var (left, right) = scale.IsLogarithmic
            ? (Math.Log10(scale.Left), Math.Log10(scale.Right))
            : (scale.Left, scale.Right);
        var axis = new
        {
            type = scale.IsLogarithmic ? "log" : "linear",
            range = (double[])[left, right],

            // A logarithmic grid has a line at each power of ten.
            tick0 = scale.IsLogarithmic ? 0 : left,
            dtick = Math.Abs(right - left) / scale.Divisions,
            showgrid = hasGrid,
            gridcolor = plots.GridColour,
            showticklabels = false,
            zeroline = false,
            showline = true,
            mirror = true,
            linecolor = plots.GridColour,
            fixedrange = true,
            hoverformat = ".4~g",
        };
        return Plots.Node(axis);
    }

    private void AddScaleLine(int track, int height, string colour, bool isDashed) =>
        shapes.Add(() =>
            new
            {
                type = "line",
                xref = "paper",
                yref = "paper",
                x0 = tracks[track].Left / TotalWidth,
                x1 = tracks[track].Right / TotalWidth,
                ysizemode = "pixel",
                yanchor = 1,
                y0 = height,
                y1 = height,
                line = LineStyle(colour, width: 1.5, isDashed),
            }
        );

    /// <param name="height">Of the scale's line, in pixels above the track.</param>
    private void AddScaleText(string text, string colour, int track, int height, string xanchor, string yanchor)
    {
        var across = xanchor switch
        {
            "left" => 0,
            "right" => 1,
            _ => 0.5,
        };
        annotations.Add(() =>
            new
            {
                xref = "paper",
                yref = "paper",
                x = double.Lerp(tracks[track].Left, tracks[track].Right, across) / TotalWidth,
                y = 1,
                yshift = height,
                text = Plots.EscapeLabel(text),
                showarrow = false,
                xanchor,
                yanchor,
                borderpad = 0,
                font = new { size = xanchor == "center" ? 10 : 9, color = colour },
            }
        );
    }
}
