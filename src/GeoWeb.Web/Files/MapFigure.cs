using GeoWeb.Core.Seismic;
using GeoWeb.Formats;
using GeoWeb.Formats.Inspecting;
using GeoWeb.Web.Results;
using GeoWeb.Workspace.Projects;
using Plotly.Blazor;
using Plotly.Blazor.Traces;
using Plotly.Blazor.Traces.ScatterLib;

namespace GeoWeb.Web.Files;

/// <summary>A base map in Plotly's terms: surveys as outlines, horizons as dots, and wells as named paths.</summary>
internal sealed class MapFigure
{
    private const int MostNamed = 40, MostInLegend = 8;

    private static readonly string[] Colours = ["#e69f00", "#56b4e9", "#009e73", "#cc79a7", "#d55e00", "#8f7ee7"];

    /// <param name="focus">The file whose items are drawn in full, while the rest are faint.</param>
    public MapFigure(List<MapItem> items, string? focus, bool dark)
    {
        Layout = ChartFigure.LayoutOf("X (m)", "Y (m)", downward: false, dark);
        (Layout.YAxis[0].ScaleAnchor, Layout.XAxis[0].TickFormat, Layout.YAxis[0].TickFormat, Layout.Margin.L, Layout.ShowLegend) = ("x", "~d", "~d", 72, true);
        var (ink, accent) = (Layout.Font.Color, ChartFigure.Accent(dark));
        var placed = items.Where(item => item.Points.Length > 0).ToLookup(item => item.Kind == DataKind.WellHeads);
        decimal Opacity(MapItem item) => focus is null || item.Files.Contains(focus) ? 1 : 0.35m;
        Scatter Trace(MapItem item) => new()
        {
            Name = ChartFigure.Plain(item.Name),
            X = [.. item.Points.Select(point => (object)point.X)],
            Y = [.. item.Points.Select(point => (object)point.Y)],
            Opacity = Opacity(item),
            HoverLabel = new() { NameLength = -1 },
        };

        foreach (var (number, item) in placed[false].Index())
        {
            var trace = Trace(item);
            trace.ShowLegend = number < MostInLegend;
            trace.Mode = item.Kind == DataKind.Horizon || item.Points.Length == 1 ? ModeFlag.Markers : ModeFlag.Lines;
            trace.Marker = new() { Color = item.Kind == DataKind.Horizon ? Colours[number % Colours.Length] : $"rgb({accent})", Size = item.Points.Length < 30 ? 6 : 3 };
            trace.Line = new() { Color = $"rgb({accent})", Width = 2 };
            (trace.Fill, trace.FillColor) = (item.Shape == FootprintShape.Outline ? FillEnum.ToSelf : FillEnum.None, $"rgba({accent},0.08)");
            Data.Add(trace);
        }

        // All the wells are a few traces, as there may be thousands.
        foreach (var wells in placed[true].GroupBy(Opacity))
        {
            IList<object> Paths(Func<MapPoint, double> axis) => [.. wells.SelectMany(well => well.Points.Select(point => (object?)axis(point)).Append(null))!];
            Data.Add(new Scatter { X = Paths(point => point.X), Y = Paths(point => point.Y), Mode = ModeFlag.Lines, Line = new() { Color = ink, Width = 1.5m }, Opacity = wells.Key, ShowLegend = false, HoverInfo = HoverInfoFlag.Skip });
            var heads = Trace(wells.First() with { Name = "", Points = [.. wells.Select(well => well.Points[0])] });
            (heads.TextArray, heads.TextPosition, heads.ShowLegend, heads.ClipOnAxis) = ([.. wells.Select(well => ChartFigure.Plain(well.Name))], TextPositionEnum.TopCenter, false, false);
            (heads.Mode, heads.Marker) = (placed[true].Count() <= MostNamed ? ModeFlag.Markers | ModeFlag.Text : ModeFlag.Markers, new() { Color = ink, Size = 7 });
            Data.Add(heads);
        }
    }

    public IList<ITrace> Data { get; } = [];

    public Layout Layout { get; }
}
