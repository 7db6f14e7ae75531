using GeoWeb.Web.Shell;
using GeoWeb.Workflows.Results;

namespace GeoWeb.Web.Results;

/// <summary>A chart layer in Plotly's terms. A style looks the same in every chart.</summary>
internal static class ChartFigure
{
    public static string Of(ChartLayer chart, Plots plots) => Plots.Json(
        Shading(chart.Density).Concat(chart.Series.Select(series => new
        {
            type = series.Style == SeriesStyle.Bars ? "bar" : "scatter",
            opacity = series.Style == SeriesStyle.Bars ? 0.55 : 1,
            name = Plots.Plain(series.Name),
            x = series.X,
            y = series.Y,
            mode = series.Style == SeriesStyle.Points ? "markers" : "lines",
            showlegend = series.Style != SeriesStyle.BandStart && chart.Series.Count > 1 && series.Name.Length > 0,
            fill = series.Style switch { SeriesStyle.Filled => "toself", SeriesStyle.BandEnd => chart.Downward ? "tonextx" : "tonexty", _ => null },
            fillcolor = series.Colour ?? plots.Accent(0.2),
            marker = new { color = series.Colour ?? (series.Style == SeriesStyle.Bars ? plots.Accent() : plots.Ink), size = series.X.Length > 200 ? 3 : 6 },
            line = series.Style switch
            {
                SeriesStyle.Estimate => new { color = series.Colour ?? plots.Accent(), width = 2.0, dash = "solid" },
                SeriesStyle.Reference => new { color = plots.Contrast, width = 1.3, dash = "4px,2px" },
                SeriesStyle.BandStart or SeriesStyle.BandEnd or SeriesStyle.Filled => new { color = plots.Accent(), width = 0.0, dash = "solid" },
                _ => new { color = plots.Ink, width = 1.2, dash = "solid" },
            },
        })),
        plots.Layout(plots.Axis(chart.XTitle, new { range = chart.XRange }), plots.Axis(chart.YTitle, chart.Downward ? new { autorange = "reversed" } : null), new { barmode = "overlay", bargap = 0.05 }));

    private static IEnumerable<object> Shading(ChartDensity? density) => density is null ? [] :
    [
        new
        {
            type = "heatmap", x = density.X, y = density.Y, z = density.Percents, zmin = 0, zmax = 25, showscale = false, hoverinfo = "skip",
            colorscale = (object[][])[[0, "rgba(143,126,231,0)"], [0.2, "rgba(143,126,231,0.4)"], [1, "rgba(110,80,220,0.95)"]],
        },
    ];
}
