using GeoWeb.Workflows.Reporting;
using GeoWeb.Workflows.Results;

namespace GeoWeb.Workflows.Viewing;

/// <summary>
/// Chooses and draws the small picture that stands for a result in a list, as SVG. It shows what the result opens on:
/// a section through the wells with its horizons, a map, or the first chart. Only that one section or map is read.
/// </summary>
internal static class Thumbnail
{
    /// <summary>The most values along either axis, which is about one for each pixel.</summary>
    private const int MostCells = 240;

    /// <summary>Of a line of gathers, only this many are shown, since more are too narrow to see.</summary>
    private const int GathersShown = 4;

    /// <summary>A path through the wells with no more corners than this passes only one.</summary>
    private const int MostCornersOfLoneWell = 3;

    private const string MarkColour = "#14212a";
    private const string GreyColour = "#8d99a0";

    public static string OfScene(Scene scene, CancellationToken cancellation)
    {
        var layers = scene.Result.Layers;
        var layer = VolumeLayer.Find(layers.Volumes, layers.Opening) ?? layers.Volumes[0];
        var cut = CutFor(scene, layer);
        var slice = scene.Read(layer.Id, cut, cancellation);

        var canvas = new ThumbnailCanvas((slice.X[0], slice.X[^1]), (slice.Y[0], slice.Y[^1]), cut.IsSection);
        var range = ColourRange.Fit(slice.Values, layer.Scale);
        canvas.Fill(slice.Values, slice.X.Length, ThumbnailColours.Of(layer.Scale, range, layer.Classes));
        foreach (var line in slice.Horizons.Append(slice.Beds).OfType<Overlay>())
            canvas.Line(line.X, line.Y, MarkColour, width: 1);
        foreach (var well in slice.Wells)
        {
            if (cut.IsSection)
                canvas.Line(well.X, well.Y, MarkColour, width: 1.2);
            else
                canvas.Dots(well.X, well.Y, MarkColour, diameter: 7);
        }

        return canvas.ToSvg();
    }

    /// <summary>For a result with no volumes. It is blank if there is no chart either.</summary>
    public static string OfCharts(Layers layers)
    {
        var charts = layers.Pages().SelectMany(layers.ChartsOn).ToList();
        var chart = charts.Find(other => other.Grid is { X.Length: > 0, Y.Length: > 0 }) ?? charts.FirstOrDefault();
        if (chart is null)
            return new ThumbnailCanvas((0, 1), (0, 1), isDownward: false).ToSvg();
        if (chart.Grid is not { X.Length: > 0, Y.Length: > 0 } grid)
            return OfSeries(chart);

        var canvas = new ThumbnailCanvas((grid.X[0], grid.X[^1]), (grid.Y[0], grid.Y[^1]), chart.Downward);
        var colours = ThumbnailColours.Of(grid.Scale, new ColourRange(grid.Range[0], grid.Range[1]), classes: null);
        canvas.Fill(Array.ConvertAll(grid.Values, value => value ?? float.NaN), grid.X.Length, colours);
        return canvas.ToSvg();
    }

    private static Cut CutFor(Scene scene, VolumeLayer layer)
    {
        var grid = scene.Grid;
        if (layer.IsMap && grid.Is3D)
            return new Cut(CutKind.Time, scene.Axis.FirstMs) { MostCells = MostCells };

        var inline = new Cut(CutKind.Inline, grid.Inlines.NumberAt(grid.Rows / 2))
        {
            MostCells = MostCells,
            WithBeds = layer.Source == VolumeSource.Input && scene.Result.HasLayer(StructureLayerIds.Beds),
        };
        if (scene.Result.Headers.Index.Gathers is { } gathers)
            return inline with { Zoom = [1, GathersShown * gathers.Fold, scene.Axis.FirstMs, scene.Axis.LastMs] };

        var corners = WellTour.Through([.. scene.Wells.Select(well => well.Path)], grid).Take(Cut.MostCorners).ToList();
        if (!grid.Is3D || corners.Count <= MostCornersOfLoneWell)
            return inline;

        var path = corners.SelectMany(bin =>
            (double[])[grid.Inlines.NumberAt(bin.Row), grid.Crosslines.NumberAt(bin.Column)]
        );
        return inline with { Kind = CutKind.Line, Path = [.. path] };
    }

    private static string OfSeries(ChartLayer chart)
    {
        var xEnds = EndsAround(chart.Series.SelectMany(series => series.X));
        var yEnds = EndsAround(chart.Series.SelectMany(series => series.Y));
        var canvas = new ThumbnailCanvas(xEnds, yEnds, chart.Downward);
        foreach (var (number, series) in chart.Series.Index())
        {
            var colour = series.Colour is { } own && FaciesClass.IsColour(own) ? own : Palette.At(number);
            switch (series.Style)
            {
                case SeriesStyle.Labels:
                    break;
                case SeriesStyle.Points:
                    canvas.Dots(series.X, series.Y, colour, diameter: 3);
                    break;
                case SeriesStyle.Filled:
                    canvas.Shapes(series.X, series.Y, colour);
                    break;
                case SeriesStyle.BandStart or SeriesStyle.BandEnd or SeriesStyle.Faint:
                    canvas.Line(series.X, series.Y, GreyColour, width: 0.7);
                    break;
                default:
                    canvas.Line(series.X, series.Y, colour, width: 1.8);
                    break;
            }
        }

        return canvas.ToSvg();
    }

    private static (double First, double Last) EndsAround(IEnumerable<float?> values)
    {
        const double MarginFraction = 0.06;
        var present = values.OfType<float>().DefaultIfEmpty().ToList();
        var margin = MarginFraction * (present.Max() - present.Min());
        return (present.Min() - margin, present.Max() + margin);
    }
}
