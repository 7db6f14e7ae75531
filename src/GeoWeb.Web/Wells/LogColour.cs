using GeoWeb.Web.Plotting;

namespace GeoWeb.Web.Wells;

/// <summary>
/// A curve's colour, in a shade for each theme that is strong enough for the small text of its scale.
/// </summary>
internal sealed record LogColour(string OnLight, string OnDark)
{
    public static LogColour Green { get; } = new("#1b7a2f", "#6fd283");

    public static LogColour Red { get; } = new("#c62828", "#ff8279");

    public static LogColour Blue { get; } = new("#1558c0", "#7db5ff");

    public static LogColour Purple { get; } = new("#6a2fb0", "#c6a2ff");

    public static LogColour Magenta { get; } = new("#b01a7b", "#f58fcf");

    public static LogColour Grey { get; } = new("#5d6a70", "#a9b5ba");

    public string In(Plots plots) => plots.IsDark ? OnDark : OnLight;
}
