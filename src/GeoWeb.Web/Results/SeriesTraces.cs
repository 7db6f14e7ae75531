using GeoWeb.Web.Plotting;
using GeoWeb.Workflows.Results;

namespace GeoWeb.Web.Results;

/// <summary>
/// Turns one series of a chart into a plotly.js trace, so that each <see cref="SeriesStyle"/> looks the same in every
/// chart. A band is two series: the second is filled back to the first. Sizes are in pixels.
/// </summary>
internal static class SeriesTraces
{
    private const string FaintColour = "rgba(140,140,140,0.8)";

    /// <summary>More points than this would hide each other at the usual size.</summary>
    private const int CrowdedPointCount = 200;

    /// <summary>More points than this, of a named series such as the sources, would hide the picture behind them.</summary>
    private const int CrowdedOverPictureCount = 25;

    private const int CrowdedPointSize = 3;
    private const int UsualPointSize = 6;
    private const int LonePointSize = 11;
    private const int ShadedPointSize = 8;

    public static bool HasLegendEntry(Series series) => series.Name.Length > 0 && series.Style != SeriesStyle.BandStart;

    public static object Of(Series series, ChartLayer chart, Plots plots)
    {
        var isBars = series.Style == SeriesStyle.Bars;
        return new
        {
            type = isBars ? "bar" : "scatter",
            opacity = isBars ? 0.55 : 1,
            name = Plots.EscapeLabel(series.Name),
            x = series.X,
            y = series.Y,
            mode = ModeOf(series.Style),
            text = series.Texts?.Select(Plots.EscapeLabel),
            textfont = series is { Texts: not null, Colour: { } color } ? new { color } : null,
            showlegend = HasLegendEntry(series) && chart.Series.Count > 1,
            hoverinfo = series.Style == SeriesStyle.Faint ? "skip" : null,
            fill = FillOf(series.Style, chart.Downward),
            fillcolor = series.Colour ?? plots.Accent(opacity: 0.2),
            marker = MarkerOf(series, chart, plots),
            line = LineOf(series, plots),
        };
    }

    private static string ModeOf(SeriesStyle style) =>
        style switch
        {
            SeriesStyle.Points => "markers",
            SeriesStyle.Labels => "text",
            _ => "lines",
        };

    private static string? FillOf(SeriesStyle style, bool isDownward) =>
        style switch
        {
            SeriesStyle.Filled => "toself",
            SeriesStyle.BandEnd when isDownward => "tonextx",
            SeriesStyle.BandEnd => "tonexty",
            _ => null,
        };

    /// <summary>Points with values of their own take the picture's colour scale.</summary>
    private static object MarkerOf(Series series, ChartLayer chart, Plots plots)
    {
        if (series.Shades is not null)
            return new
            {
                color = series.Shades,
                coloraxis = "coloraxis",
                symbol = "square",
                size = ShadedPointSize,
            };

        var usualColour = series.Style == SeriesStyle.Bars ? plots.Accent() : plots.TextColour;
        return new { color = series.Colour ?? usualColour, size = PointSizeOf(series, chart) };
    }

    private static int PointSizeOf(Series series, ChartLayer chart)
    {
        var count = series.X.Length;
        var hidesPicture = chart.Grid is not null && series.Name.Length > 0 && count > CrowdedOverPictureCount;
        if (count > CrowdedPointCount || hidesPicture)
            return CrowdedPointSize;
        return count == 1 ? LonePointSize : UsualPointSize;
    }

    private static object LineOf(Series series, Plots plots) =>
        series.Style switch
        {
            SeriesStyle.Estimate => Line(series.Colour ?? plots.Accent(), width: 2),
            SeriesStyle.Reference => Line(series.Colour ?? plots.Contrast, width: 1.3, dash: "4px,2px"),
            SeriesStyle.BandStart or SeriesStyle.BandEnd or SeriesStyle.Filled => Line(plots.Accent(), width: 0),
            SeriesStyle.Faint => Line(FaintColour, width: 0.7),
            _ => Line(series.Colour ?? plots.TextColour, width: 1.2),
        };

    private static object Line(string color, double width, string dash = "solid") =>
        new
        {
            color,
            width,
            dash,
        };
}
