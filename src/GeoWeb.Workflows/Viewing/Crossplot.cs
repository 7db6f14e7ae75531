using GeoWeb.Core.Seismic;
using GeoWeb.Workflows.Reporting;
using GeoWeb.Workflows.Results;

namespace GeoWeb.Workflows.Viewing;

/// <summary>One axis of a crossplot, which is divided into <see cref="Crossplot.CellsEachWay"/> equal parts.</summary>
/// <param name="IsLogged">Some well has a log of its quantity.</param>
internal sealed record CrossplotAxis(string Title, double Min, double Max, bool IsLogged);

/// <summary>A well's points on a crossplot.</summary>
internal sealed record CrossplotWell(string Name, string Colour, float[] X, float[] Y);

/// <summary>
/// Two volumes against each other within an interval. The volumes' cells are counted on a grid, from an even lattice of
/// traces. A well gives a point at each sample: its own log where it has one of the axis's quantity, and otherwise the
/// volume's value along its path.
/// </summary>
/// <param name="Counts">Row by row, from the lowest values up.</param>
/// <param name="CellCount">How many of the volumes' cells were sampled.</param>
/// <param name="LassoCount">How many of those lie in the lasso.</param>
internal sealed record Crossplot(
    CrossplotAxis Across,
    CrossplotAxis Up,
    int[][] Counts,
    CrossplotWell[] Wells,
    int CellCount,
    int LassoCount
)
{
    public const int CellsEachWay = 80;

    /// <summary>
    /// The lattice has about this many traces. A gas field a twentieth of the survey wide still gets several.
    /// </summary>
    private const int MostTraces = 4000;

    /// <summary>It has fewer if their samples would pass this, since a derived volume computes each one.</summary>
    private const int MostSamples = 1_500_000;

    /// <summary>
    /// One value in this many, at each end, is left off an axis, so that spikes do not shrink the cloud.
    /// </summary>
    private const int ClippedOneIn = 5000;

    /// <summary>The room at each end of an axis, as a fraction of its span, in which a lasso can start.</summary>
    private const double MarginFraction = 0.06;

    public static Crossplot Of(Scene scene, CrossplotChoice choice)
    {
        var bins = Lattice(scene);
        var xs = scene.Result.Volume(choice.Across).Read(bins, scene.Axis);
        var ys = scene.Result.Volume(choice.Up).Read(bins, scene.Axis);
        var spans = Array.ConvertAll(bins, bin => choice.SpanAt(scene, bin));
        bool IsPlotted(int cell) =>
            spans[cell / scene.Axis.Count].Contains(cell % scene.Axis.Count) && float.IsFinite(xs[cell] + ys[cell]);

        int[] cells = [.. Enumerable.Range(0, xs.Length).Where(IsPlotted)];
        var x = Array.ConvertAll(cells, cell => xs[cell]);
        var y = Array.ConvertAll(cells, cell => ys[cell]);
        CrossplotWell[] wells =
        [
            .. scene
                .Wells.Select((well, index) => PointsOf(well, Palette.At(index), scene, choice))
                .Where(well => well.X.Length > 0),
        ];

        var across = AxisOf(scene, choice.Across, x, wells.SelectMany(well => well.X));
        var up = AxisOf(scene, choice.Up, y, wells.SelectMany(well => well.Y));
        var isInLasso = choice.LassoTest();
        var lassoCount = x.Zip(y).Count(point => isInLasso(point.First, point.Second));
        return new Crossplot(across, up, Count(x, y, across, up), wells, cells.Length, lassoCount);
    }

    /// <summary>What the lasso holds, or how to draw one, and where the wells' points come from.</summary>
    public string Describe(bool hasLasso)
    {
        if (CellCount == 0)
            return "No cell of this interval has a value in both volumes.";

        var cells = hasLasso
            ? $"The lasso holds {100.0 * LassoCount / CellCount:0.##}% of the interval's cells."
            : "Draw round part of the cloud to light those cells.";
        var wells = (Across.IsLogged, Up.IsLogged) switch
        {
            (true, true) => "The wells' points are their logs.",
            (false, false) => "The wells' points are the volumes' values along them.",
            (true, false) => "The wells' points are logs across, and the volume's values up.",
            _ => "The wells' points are the volume's values across, and logs up.",
        };
        return Wells.Length == 0 ? cells : $"{cells} {wells}";
    }

    private static Bin[] Lattice(Scene scene)
    {
        var grid = scene.Grid;
        var wanted = Math.Clamp(MostSamples / scene.Axis.Count, 1, MostTraces);
        var thinning = (double)grid.Rows * grid.Columns / wanted;
        var step = (int)Math.Ceiling(grid.Is3D ? Math.Sqrt(thinning) : thinning);
        IEnumerable<int> Every(int count) => Enumerable.Range(0, count).Where(index => index % step == 0);

        return [.. Every(grid.Rows).SelectMany(row => Every(grid.Columns).Select(column => new Bin(row, column)))];
    }

    private static CrossplotWell PointsOf(SceneWell well, string colour, Scene scene, CrossplotChoice choice)
    {
        var bins = well.Path.Bins();
        bool IsInInterval(int sample) =>
            scene.Grid.Contains(bins[sample]) && choice.SpanAt(scene, bins[sample]).Contains(sample);

        int[] samples = [.. Enumerable.Range(0, bins.Length).Where(IsInInterval)];
        float[] ValuesOf(string layerId)
        {
            // Where some wells have the log, one that lacks it gives no points, so that the two sorts are not mixed.
            var layer = scene.Result.Layer(layerId);
            if (IsLogged(scene, layer))
            {
                var log = well.Path.Curves.GetValueOrDefault(layer.Quantity);
                return Array.ConvertAll(samples, sample => log?[sample] ?? float.NaN);
            }

            Bin[] passed = [.. samples.Select(sample => bins[sample]).Distinct()];
            var traces = passed.Length == 0 ? [] : scene.Result.Volume(layerId).Read(passed, scene.Axis);
            return Array.ConvertAll(samples, sample =>
                traces[(Array.IndexOf(passed, bins[sample]) * scene.Axis.Count) + sample]
            );
        }

        var points = ValuesOf(choice.Across).Zip(ValuesOf(choice.Up));
        var known = points.Where(point => float.IsFinite(point.First + point.Second)).ToArray();
        return new CrossplotWell(
            well.Name,
            colour,
            Array.ConvertAll(known, point => point.First),
            Array.ConvertAll(known, point => point.Second)
        );
    }

    /// <summary>A well's curve of recorded amplitudes is a synthetic, and not a log.</summary>
    private static bool IsLogged(Scene scene, VolumeLayer layer) =>
        layer.Unit != "amplitude" && scene.Wells.Any(well => well.Path.Curves.ContainsKey(layer.Quantity));

    private static CrossplotAxis AxisOf(Scene scene, string layerId, float[] values, IEnumerable<float> ofWells)
    {
        var sorted = (float[])values.Clone();
        Array.Sort(sorted);
        var clipped = sorted.Length / ClippedOneIn;
        float[] ends = sorted.Length == 0 ? [0] : [sorted[clipped], sorted[^(clipped + 1)], .. ofWells];
        double low = ends.Min();
        double high = ends.Max();
        var margin = MarginFraction * (high > low ? high - low : Math.Max(Math.Abs(high), 1));

        var layer = scene.Result.Layer(layerId);
        var namesUnit = layer.Unit.Length == 0 || layer.Title.Contains(layer.Unit, StringComparison.OrdinalIgnoreCase);
        var title = namesUnit ? layer.Title : $"{layer.Title} ({layer.Unit})";
        return new CrossplotAxis(title, low - margin, high + margin, IsLogged(scene, layer));
    }

    private static int[][] Count(float[] x, float[] y, CrossplotAxis across, CrossplotAxis up)
    {
        static double PartOf(CrossplotAxis axis, float value) =>
            CellsEachWay * (value - axis.Min) / (axis.Max - axis.Min);

        int[][] counts = [.. Enumerable.Range(0, CellsEachWay).Select(_ => new int[CellsEachWay])];
        for (var point = 0; point < x.Length; point++)
        {
            var column = PartOf(across, x[point]);
            var row = PartOf(up, y[point]);
            if (column is >= 0 and < CellsEachWay && row is >= 0 and < CellsEachWay)
                counts[(int)row][(int)column]++;
        }

        return counts;
    }
}
