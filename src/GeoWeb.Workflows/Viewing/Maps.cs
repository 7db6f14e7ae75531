using GeoWeb.Core;
using GeoWeb.Core.Seismic;
using GeoWeb.Core.Signals;
using GeoWeb.Formats.Segy;
using GeoWeb.Workflows.Results;

namespace GeoWeb.Workflows.Viewing;

/// <summary>
/// Cuts maps from a scene, on crossline and inline axes: at one time, along a horizon or a bed, or between two horizons.
/// A map shows a layer, or the times or the confidence of the horizon itself. It is blank where its surface has a hole.
/// </summary>
internal static class Maps
{
    /// <summary>Asked for in place of a layer's id, it gives the times of the map's own surface.</summary>
    public const string TimesId = "horizon-times";

    /// <summary>Likewise the confidence of the map's horizon.</summary>
    public const string ConfidenceId = "horizon-confidence";

    /// <summary>Neighbouring traces lie at nearly the same time on a horizon, so this many are read together.</summary>
    private const int TracesAtOnce = 128;

    /// <summary>Contours of time are traced on no more cells than this each way, since they travel as text.</summary>
    private const int MostContourCells = 100;

    /// <summary>A time this near a sample, in samples, is on it.</summary>
    private const double OnSampleTolerance = 1e-6;

    public static Slice Read(Scene scene, string layer, Cut cut, CancellationToken cancellation)
    {
        var grid = scene.Grid;
        var crosslines = Signal.Generate(grid.Columns, column => grid.Crosslines.NumberAt(column));
        var inlines = Signal.Generate(grid.Rows, row => grid.Inlines.NumberAt(row));
        var columns = cut.Visible(crosslines, vertical: false);
        var rows = cut.Visible(inlines, vertical: true);

        var statistic = cut.Kind == CutKind.Interval ? cut.Statistic : IntervalStatistic.Mean;
        var shown = layer is TimesId or ConfidenceId
            ? null
            : new ShownLayer(scene.Result.Layer(layer), scene.Result.Volume(layer), statistic);
        var cells = ReadCachedTimeSlice(shown, cut, rows, columns)
            ?? ReadTraces(scene, shown, cut, rows, columns, cancellation);
        if (layer == ConfidenceId)
            cells = cells with { Values = ReadConfidence(scene.Horizon(cut.Horizons.Top), rows, columns) };

        var x = Array.ConvertAll(columns, column => crosslines[column]);
        var y = Array.ConvertAll(rows, row => inlines[row]);
        var isThinned = cells.Values.Length < grid.Rows * grid.Columns;
        return new Slice(x, y, "Crossline", "Inline", cells.Values, isThinned)
        {
            TimesMs = cut.Kind == CutKind.Interval ? null : cells.TimesMs,
            Times = shown is null || cut.Kind == CutKind.Time ? null : Thinned(x, y, cells.TimesMs!),
            Wells = [.. scene.Wells.Select(well => Intersect(scene, well, shown, cut)).OfType<Overlay>()],
            Faults =
            [
                .. FaultOverlays.OnMap(
                    scene,
                    SurfaceOf(scene, cut),
                    isHorizon: cut.Kind is CutKind.Horizon or CutKind.Structure
                ),
            ],
        };
    }

    /// <summary>
    /// A large survey has a coarser copy that is stored by time. It serves for the screen, and never for an export.
    /// </summary>
    private static MapCells? ReadCachedTimeSlice(ShownLayer? shown, Cut cut, int[] rows, int[] columns)
    {
        var isForScreen = cut.MostCells < int.MaxValue;
        if (cut.Kind != CutKind.Time || !isForScreen || shown?.Volume is not SegyFile file)
            return null;

        var sample = file.Axis.IndexOf(cut.At);
        var isOnSample = Math.Abs(sample - Math.Round(sample)) < OnSampleTolerance;
        var isInWindow = sample > -0.5 && sample < file.Axis.Count - 0.5;
        if (!isOnSample || !isInWindow)
            return null;

        var values = TimeSlices.Read(file, (int)Math.Round(sample), rows, columns);
        return values is null ? null : new MapCells(values, TimesMs: null);
    }

    private static float[] ReadConfidence(SceneHorizon horizon, int[] rows, int[] columns)
    {
        var confidence = horizon.Confidence ?? throw new BadInputException($"{horizon.Name} has no confidence.");
        var bins = rows.SelectMany(row => columns.Select(column => new Bin(row, column)));
        return [.. bins.Select(bin => float.IsNaN(horizon.TimesMs[bin]) ? float.NaN : confidence[bin])];
    }

    /// <param name="shown">If null, the values are the times.</param>
    private static MapCells ReadTraces(
        Scene scene,
        ShownLayer? shown,
        Cut cut,
        int[] rows,
        int[] columns,
        CancellationToken cancellation
    )
    {
        var values = new float[rows.Length * columns.Length];
        var timesMs = new float[values.Length];
        var cell = 0;
        foreach (var row in rows)
        {
            foreach (var someColumns in columns.Chunk(TracesAtOnce))
            {
                cancellation.ThrowIfCancellationRequested();
                var bins = Array.ConvertAll(someColumns, column => new Bin(row, column));
                var spans = SpansAt(scene, cut, bins);
                for (var trace = 0; trace < bins.Length; trace++)
                {
                    var timeMs = (float)scene.Axis.TimeAt(spans[trace].Top);
                    timesMs[cell + trace] = timeMs;
                    if (shown is null)
                        values[cell + trace] = scene.Grid.TraceAt(bins[trace]) < 0 ? float.NaN : timeMs;
                }

                if (shown is not null)
                    ReadValues(shown, bins, spans, values.AsSpan(cell, bins.Length));
                cell += bins.Length;
            }
        }

        return new MapCells(values, timesMs);
    }

    /// <summary>Reads only the samples that some trace's span touches.</summary>
    private static void ReadValues(ShownLayer shown, Bin[] bins, SampleSpan[] spans, Span<float> values)
    {
        var present = Array.FindAll(spans, span => !span.IsHole);
        if (present.Length == 0)
        {
            values.Fill(float.NaN);
            return;
        }

        var lastSample = shown.Volume.Axis.Count - 1;
        var first = (int)Math.Clamp(Math.Floor(present.Min(span => span.Top)), 0, lastSample);
        var last = (int)Math.Clamp(Math.Ceiling(present.Max(span => span.Base)), first, lastSample);
        var count = last - first + 1;
        var samples = new float[bins.Length * count];
        shown.Volume.Read(bins, first, count, samples);

        for (var trace = 0; trace < bins.Length; trace++)
        {
            var withinRead = new SampleSpan(spans[trace].Top - first, spans[trace].Base - first);
            values[trace] = shown.ValueOver(withinRead, samples.AsSpan(trace * count, count));
        }
    }

    /// <summary>The cut's time at any bin. Answers are kept, since finding a bed means reading a trace.</summary>
    private static Func<Bin, double> SurfaceOf(Scene scene, Cut cut)
    {
        var timesMs = new Dictionary<Bin, double>();
        return bin =>
        {
            if (!timesMs.ContainsKey(bin))
                timesMs[bin] = scene.Axis.TimeAt(SpansAt(scene, cut, [bin])[0].Middle);
            return timesMs[bin];
        };
    }

    /// <summary>Where the cut reads each bin.</summary>
    private static SampleSpan[] SpansAt(Scene scene, Cut cut, Bin[] bins)
    {
        double[] AlongHorizon(int horizon, double belowMs = 0) =>
            Array.ConvertAll(scene.Horizon(horizon).At(bins), timeMs => scene.Axis.IndexOf(timeMs + belowMs));

        IEnumerable<(double Top, double Base)> Pairs() =>
            AlongHorizon(cut.Horizons.Top).Zip(AlongHorizon(cut.Horizons.Base));

        if (cut.Kind == CutKind.Interval)
            return
            [
                .. Pairs().Select(pair => new SampleSpan(Math.Min(pair.Top, pair.Base), Math.Max(pair.Top, pair.Base))),
            ];

        var surface = cut.Kind switch
        {
            CutKind.Horizon => AlongHorizon(cut.Horizons.Top, cut.At),
            CutKind.Structure => AlongHorizon(cut.Horizons.Top),
            CutKind.Stratal => [.. Pairs().Select(pair => double.Lerp(pair.Top, pair.Base, cut.At / 100))],
            CutKind.Bed => BedSurfaces.SamplesOf(scene.Result.Volume(StructureLayerIds.Beds), bins, cut.At),
            _ => Array.ConvertAll(bins, _ => scene.Axis.IndexOf(cut.At)),
        };
        return Array.ConvertAll(surface, SampleSpan.At);
    }

    /// <summary>Where a well comes nearest to the cut, and its own value there. Null if it never enters the scene.</summary>
    private static Overlay? Intersect(Scene scene, SceneWell well, ShownLayer? shown, Cut cut)
    {
        var (grid, path) = (scene.Grid, well.Path);
        Overlay Dot(Bin bin, float value) =>
            new(
                well.Name,
                [grid.Crosslines.NumberAt(bin.Column)],
                [grid.Inlines.NumberAt(bin.Row)],
                Series.WithGaps([value])
            );

        int[] samplesInside =
        [
            .. Enumerable.Range(0, path.Rows.Length).Where(sample => grid.Contains(path.BinAt(sample))),
        ];
        if (samplesInside.Length == 0)
            return well.Head is { } head ? Dot(head, float.NaN) : null;

        var bins = Array.ConvertAll(samplesInside, path.BinAt);
        var spans = SpansAt(scene, cut, bins);
        double Miss(int i) => spans[i].IsHole ? double.PositiveInfinity : Math.Abs(samplesInside[i] - spans[i].Middle);
        var nearest = Enumerable.Range(0, bins.Length).MinBy(Miss);

        var value = float.NaN;
        if (shown is not null && path.Curves.TryGetValue(shown.Layer.Quantity, out var log))
            value = shown.ValueOver(spans[nearest], Array.ConvertAll(log, logged => logged ?? float.NaN));
        return Dot(bins[nearest], value) with { Track = TrackOf(well, scene) };
    }

    /// <summary>A well's path seen from above. Null if it stays in one bin.</summary>
    private static Overlay? TrackOf(SceneWell well, Scene scene)
    {
        var path = SpaceWell.Of(well, scene).Path;
        if (Array.TrueForAll(path, point => point.X == path[0].X && point.Y == path[0].Y))
            return null;
        return new Overlay(
            well.Name,
            [.. path.Select(point => (float)point.X)],
            [.. path.Select(point => (float)point.Y)]
        );
    }

    /// <summary>Every few of the times at which a map was read, in tenths of a millisecond.</summary>
    private static ContourGrid Thinned(double[] x, double[] y, float[] timesMs)
    {
        static int[] EveryFew(int count) =>
            [.. Enumerable.Range(0, count).Where(index => index % (((count - 1) / MostContourCells) + 1) == 0)];

        var columns = EveryFew(x.Length);
        var rows = EveryFew(y.Length);
        return new ContourGrid(
            Array.ConvertAll(columns, column => x[column]),
            Array.ConvertAll(rows, row => y[row]),
            Array.ConvertAll(rows, row =>
                Series.WithGaps(columns.Select(column => Math.Round((double)timesMs[(row * x.Length) + column], 1)))
            )
        );
    }

    private sealed record ShownLayer(VolumeLayer Layer, Volume Volume, IntervalStatistic Statistic)
    {
        public float ValueOver(SampleSpan span, ReadOnlySpan<float> trace) =>
            span.ValueOf(trace, Layer.Scale, Statistic);
    }

    /// <summary>Row by row: each cell's value, and the time at which it was read if that is known.</summary>
    private sealed record MapCells(float[] Values, float[]? TimesMs);
}
