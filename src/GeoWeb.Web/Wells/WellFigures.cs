using GeoWeb.Core.Inversion;
using GeoWeb.Core.Numerics;
using GeoWeb.Core.Wells;
using GeoWeb.Web.Shell;
using GeoWeb.Workflows.Recipes;
using GeoWeb.Workflows.Results;
using GeoWeb.Workflows.Wells;

namespace GeoWeb.Web.Wells;

/// <summary>Several wells' curves as tracks, a histogram or a crossplot.</summary>
internal sealed class WellFigures(WellTracks[] wells, Plots plots)
{
    private const int MostRows = 700, MostPoints = 6000, Bins = 50;
    private const string Grey = "#8d99a0";

    private readonly string[] facies = [.. wells.SelectMany(well => well.Facies ?? []).OfType<string>().Distinct().Order(StringComparer.Ordinal)];

    public static string Title(TrackAxis axis) => axis switch { TrackAxis.MeasuredDepth => "Measured depth (m)", TrackAxis.BelowSeaLevel => "Depth below sea level (m)", _ => "Two-way time (ms)" };

    public string Tracks(IEnumerable<string> names, TrackAxis axis)
    {
        var (figure, curves) = (new TrackFigure(plots), names.Select(Common).ToArray());
        var ranges = Array.ConvertAll(curves, Range);
        foreach (var well in wells)
        {
            var first = figure.Count;
            int[] rows = [.. Enumerable.Range(0, well.Md.Length).Where(row => double.IsFinite(well.On(axis, well.Md[row]))).OrderBy(row => well.Md[row])];
            double[] Down(IEnumerable<int> some) => [.. some.Select(row => well.On(axis, well.Md[row]))];
            foreach (var (curve, range) in curves.Zip(ranges))
            {
                var (own, values) = (curve.In(well.Data), curve.Values(well.Data));
                figure.Next(own is null ? $"No {curve.Name}" : well.Data.Logs.NameOf(own), range: range, apart: figure.Count == first);
                if (well.Data.Entry.Edits?.FirstOrDefault(edit => edit.Op != EditKind.Fill && edit.As == own?.Mnemonic)?.Curve is { } before && Units.Between(well.Data.Logs.Named(before).Unit, curve.Unit!) is { } convert)
                {
                    var original = Array.ConvertAll(well.Data.Logs.Named(before).Values, value => convert(value));
                    figure.Line([.. Extremes(rows, original).Select(row => original[row])], Down(Extremes(rows, original)), plots.Accent(0.45), "Before the edit");
                }

                var shown = Extremes(rows, values);
                double[] Part(bool predicted, double deviations = 0) => [.. shown.Select(row => own?.Doubt?[row] > 0 == predicted ? values[row] * (1 + (deviations == 0 ? 0 : deviations * own!.Doubt![row] / own.Values[row])) : double.NaN)];
                if (own?.Doubt is not null)
                    figure.Band(Part(true, -WellEstimate.Z90), Part(true, WellEstimate.Z90), Down(shown), "rgba(230,159,0,0.3)", "P10–P90").Line(Part(true), Down(shown), plots.Contrast, "Predicted");
                figure.Line(Part(false), Down(shown), plots.Ink);
            }

            if (well.Facies is { } rocks)
                Column(figure.Next("", 0.22, ticks: false, range: [0, 1], apart: figure.Count == first), [.. rows.Select(row => rocks[row])], Down(rows));
            if (figure.Count == first)
                continue;
            figure.Heading(well.Name, first, figure.Count - 1);
            foreach (var (name, md) in well.Tops)
                figure.Rule(well.On(axis, md), name, Grey, first, figure.Count - 1);
        }

        return figure.Json(Title(axis), new { autorange = "reversed" }, new { uirevision = $"{axis}" });
    }

    /// <summary>Of measured values only, as is the crossplot.</summary>
    public string Histogram(string name, bool byFacies)
    {
        var curve = Common(name);
        var range = Range(curve) ?? [0, 1];
        var width = (range[1] - range[0]) / Bins;
        return Plots.Json(
            Groups(byFacies, curve, curve).Select(group => group.Points.CountBy(point => (int)Math.Floor((point.X - range[0]) / width)).ToDictionary() is var counts ? new
            {
                name = Plots.Plain(group.Name),
                x = Signal.Generate(Bins, bin => range[0] + ((bin + 0.5) * width)),
                y = Signal.Generate(Bins, bin => 100.0 * counts.GetValueOrDefault(bin) / group.Points.Length),
                mode = "lines",
                fill = "tozeroy",
                fillcolor = group.Colour + "30",
                line = new { color = group.Colour, shape = "hvh" },
            } : new object()),
            plots.Layout(plots.Axis(AxisTitle(curve)), plots.Axis("Share of the measured samples (%)"), new { showlegend = true }));
    }

    public string Crossplot(string across, string up, bool byFacies)
    {
        CommonCurve x = Common(across), y = Common(up);
        var groups = Groups(byFacies, x, y);
        var step = (groups.Sum(group => group.Points.Length) / MostPoints) + 1;
        return Plots.Json(
            groups.Select(group => new
            {
                name = Plots.Plain(group.Name),
                x = Series.WithGaps(group.Points.Where((_, i) => i % step == 0).Select(point => point.X)),
                y = Series.WithGaps(group.Points.Where((_, i) => i % step == 0).Select(point => point.Y)),
                mode = "markers",
                marker = new { color = group.Colour, size = 4, opacity = 0.7 },
            }),
            plots.Layout(plots.Axis(AxisTitle(x)), plots.Axis(AxisTitle(y)), new { showlegend = true, legend = new { orientation = "h", x = 0, y = 1, yanchor = "bottom", itemsizing = "constant" } }));
    }

    /// <summary>With its unit.</summary>
    public string AxisTitle(string name) => AxisTitle(Common(name));

    private static string AxisTitle(CommonCurve curve) => curve.Unit is { Length: > 0 } ? $"{curve.Name} ({curve.Unit})" : curve.Name;

    /// <summary>The least and the greatest of each few rows, so that thinning hides no spike.</summary>
    private static int[] Extremes(int[] rows, double[] values) => [.. rows.Chunk((rows.Length / MostRows) + 1).SelectMany(few =>
        Array.FindAll(few, row => double.IsFinite(values[row])) is { Length: > 0 } known && (known.MinBy(row => values[row]), known.MaxBy(row => values[row])) is var (least, most)
            ? known.Where(row => row == least || row == most)
            : [few[0]])];

    private CommonCurve Common(string name) => new(name, [.. wells.Select(well => well.Data)]);

    /// <summary>The same in every well.</summary>
    private double[]? Range(CommonCurve curve)
    {
        double[] values = [.. wells.SelectMany(well => curve.Values(well.Data)).Where(double.IsFinite).Order()];
        return values.Length > 0 && (values[values.Length / 1000], values[^(1 + (values.Length / 1000))]) is var (low, high) && 0.08 * Math.Max(high - low, 1e-3 + (0.01 * Math.Abs(high))) is var margin
            ? [low - margin, high + margin]
            : null;
    }

    private void Column(TrackFigure figure, string?[] rocks, double[] down)
    {
        foreach (var (f, rock) in facies.Index())
            figure.Blocks(1, [.. Signal.Runs(rocks.Length, i => rocks[i] == rock).Select(run => (down[run.Start], down[Math.Min(run.End, down.Length - 1)]))], Plots.Category(f), rock);
    }

    private (string Name, string Colour, (double X, double Y)[] Points)[] Groups(bool byFacies, CommonCurve x, CommonCurve y) =>
    [
        .. wells.SelectMany((well, w) => x.Values(well.Data, measuredOnly: true).Zip(y.Values(well.Data, measuredOnly: true))
                .Select((point, row) => (Point: point, Key: !byFacies ? (well.Name, Plots.Category(w)) : well.Facies?[row] is { } rock ? (rock, Plots.Category(Array.IndexOf(facies, rock))) : ("No facies", Grey))))
            .Where(sample => double.IsFinite(sample.Point.First + sample.Point.Second)).GroupBy(sample => sample.Key, sample => sample.Point)
            .Select(group => (group.Key.Item1, group.Key.Item2, group.ToArray())).OrderBy(group => group.Item1, StringComparer.OrdinalIgnoreCase),
    ];
}
