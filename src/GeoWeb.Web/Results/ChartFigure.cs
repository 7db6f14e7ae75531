using GeoWeb.Web.Shell;
using GeoWeb.Workflows.Results;
using Plotly.Blazor;
using Plotly.Blazor.LayoutLib;
using Plotly.Blazor.Traces;
using Plotly.Blazor.Traces.ScatterLib;

namespace GeoWeb.Web.Results;

/// <summary>A chart layer in Plotly's terms. A style looks the same in every chart.</summary>
internal sealed class ChartFigure
{
    public ChartFigure(ChartLayer chart, bool dark)
    {
        Layout = LayoutOf(chart.XTitle, chart.YTitle, chart.Downward, dark);
        var (ink, accent) = (Layout.Font.Color, Accent(dark));
        Data = [.. chart.Series.Select(series => new Scatter
        {
            Name = Plain(series.Name),
            X = [.. series.X.Cast<object>()],
            Y = [.. series.Y.Cast<object>()],
            Mode = series.Style == SeriesStyle.Points ? ModeFlag.Markers : ModeFlag.Lines,
            ShowLegend = series.Style != SeriesStyle.BandStart && chart.Series.Count > 1,
            Fill = series.Style == SeriesStyle.BandEnd ? chart.Downward ? FillEnum.ToNextX : FillEnum.ToNextY : FillEnum.None,
            FillColor = $"rgba({accent},0.2)",
            Marker = new() { Color = ink },
            Line = series.Style switch
            {
                SeriesStyle.Estimate => new() { Color = $"rgb({accent})", Width = 2 },
                SeriesStyle.Reference => new() { Color = dark ? "#f2a65a" : "#c96a00", Width = 1.3m, Dash = "4px,2px" },
                SeriesStyle.BandStart or SeriesStyle.BandEnd => new() { Color = $"rgb({accent})", Width = 0 },
                _ => new() { Color = ink, Width = 1.2m },
            },
        })];
    }

    public static Config Config { get; } = new() { Responsive = true, DisplayModeBar = Plotly.Blazor.ConfigLib.DisplayModeBarEnum.False };

    public IList<ITrace> Data { get; }

    public Layout Layout { get; }

    /// <summary>Red, green and blue.</summary>
    public static string Accent(bool dark) => dark ? "92,198,214" : "0,130,155";

    public static Layout LayoutOf(string xTitle, string yTitle, bool downward, bool dark)
    {
        var palette = dark ? Themes.GeoWeb.PaletteDark : Themes.GeoWeb.PaletteLight;
        string ink = palette.TextPrimary.ToString(), rule = palette.LinesDefault.ToString();
        return new()
        {
            AutoSize = true,
            PaperBgColor = "rgba(0,0,0,0)",
            PlotBgColor = "rgba(0,0,0,0)",
            Font = new() { Color = ink, Size = 11, Family = "system-ui, sans-serif" },
            Margin = new() { L = 56, R = 10, T = 8, B = 42 },
            Legend = [new() { Orientation = Plotly.Blazor.LayoutLib.LegendLib.OrientationEnum.H, X = 0, Y = 1, YAnchor = Plotly.Blazor.LayoutLib.LegendLib.YAnchorEnum.Bottom }],
            XAxis = [new() { Title = new() { Text = Plain(xTitle) }, GridColor = rule, ZeroLineColor = rule }],
            YAxis =
            [
                new YAxis
                {
                    Title = new() { Text = Plain(yTitle) },
                    GridColor = rule,
                    ZeroLineColor = rule,
                    AutoRange = downward ? Plotly.Blazor.LayoutLib.YAxisLib.AutoRangeEnum.Reversed : Plotly.Blazor.LayoutLib.YAxisLib.AutoRangeEnum.True,
                },
            ],
        };
    }

    /// <summary>Plotly reads tags in labels, and a user's text must stay text.</summary>
    public static string Plain(string text) =>
        text.Replace("&", "&amp;", StringComparison.Ordinal).Replace("<", "&lt;", StringComparison.Ordinal).Replace(">", "&gt;", StringComparison.Ordinal);
}
