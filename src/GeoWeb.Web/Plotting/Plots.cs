using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using GeoWeb.Web.Layout;

namespace GeoWeb.Web.Plotting;

/// <summary>
/// The colours, axes and layout that every figure has in common, in the light or the dark theme. Figures are written
/// in plotly.js's own terms, as anonymous objects whose null properties are left out. Sizes are in pixels.
/// </summary>
internal sealed class Plots(bool dark)
{
    /// <summary>For what stands in the background, such as tops. It suits both themes.</summary>
    public const string Grey = "#8d99a0";

    private const string Transparent = "rgba(0,0,0,0)";

    private static readonly JsonSerializerOptions Options = new()
    {
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
    };

    private readonly MudBlazor.Palette palette = dark ? Themes.GeoWeb.PaletteDark : Themes.GeoWeb.PaletteLight;

    public bool IsDark => dark;

    /// <summary>The colour of text, and of the main curve.</summary>
    public string TextColour => palette.TextPrimary.ToString();

    /// <summary>The colour of grid lines and frames.</summary>
    public string GridColour => palette.LinesDefault.ToString();

    /// <summary>The nearly opaque colour behind a label that lies over curves.</summary>
    public string LabelBackground => palette.Surface.SetAlpha(0.8).ToString();

    /// <summary>An orange, for what is compared with the <see cref="Accent"/>.</summary>
    public string Contrast => dark ? "#f2a65a" : "#c96a00";

    /// <summary>Escapes a label. Plotly reads tags in labels, and a user's text must stay text.</summary>
    public static string EscapeLabel(string text) =>
        text.Replace("&", "&amp;", StringComparison.Ordinal)
            .Replace("<", "&lt;", StringComparison.Ordinal)
            .Replace(">", "&gt;", StringComparison.Ordinal);

    /// <summary>An anonymous object as JSON, to which more properties can be added.</summary>
    public static JsonObject Node(object value) => JsonSerializer.SerializeToNode(value, Options)!.AsObject();

    /// <summary>A whole figure, for <see cref="PlotView"/>.</summary>
    /// <param name="data">Plotly's traces, which are drawn in order.</param>
    public static string Json(IEnumerable<object> data, JsonObject layout) =>
        JsonSerializer.Serialize(new { data, layout }, Options);

    /// <summary>The theme's teal.</summary>
    public string Accent(double opacity = 1)
    {
        var redGreenBlue = dark ? "92,198,214" : "0,130,155";
        return $"rgba({redGreenBlue},{opacity})";
    }

    /// <param name="more">Properties that are added to the axis, or that replace its own.</param>
    public JsonObject Axis(string title, object? more = null)
    {
        var axis = new
        {
            title = new { text = EscapeLabel(title), standoff = 6 },
            gridcolor = GridColour,
            zerolinecolor = GridColour,
            automargin = true,
            exponentformat = "none",
        };
        return Node(axis).With(more);
    }

    /// <summary>A layout that fills its element, with the legend in a row above the plot.</summary>
    /// <param name="more">Properties that are added to the layout, or that replace its own.</param>
    public JsonObject Layout(JsonObject xaxis, JsonObject yaxis, object? more = null)
    {
        var layout = new
        {
            autosize = true,
            paper_bgcolor = Transparent,
            plot_bgcolor = Transparent,
            font = new
            {
                color = TextColour,
                size = 11,
                family = "Inter, system-ui, sans-serif",
            },
            margin = Margin(top: 8),
            legend = new
            {
                orientation = "h",
                x = 0,
                y = 1,
                yanchor = "bottom",
            },
            xaxis,
            yaxis,
        };
        return Node(layout).With(more);
    }

    /// <summary>A layout's margins, which leave room for the axes at the left and at the bottom.</summary>
    public static object Margin(int top) =>
        new
        {
            l = 56,
            r = 10,
            t = top,
            b = 42,
        };
}
