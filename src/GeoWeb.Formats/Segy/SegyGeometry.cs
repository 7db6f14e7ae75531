using GeoWeb.Core.Seismic;

namespace GeoWeb.Formats.Segy;

/// <summary>Works out from the trace headers whether a file is a 3D survey, a 2D line or gathers, and where its traces lie.</summary>
internal static class SegyGeometry
{
    // The standard's place for the line numbers, then the places that programs used before it had one.
    private static readonly (int Inline, int Crossline)[] Candidates =
    [
        (TraceField.Inline, TraceField.Crossline),
        (TraceField.FieldRecord, TraceField.Ensemble),
        (TraceField.EnergySourcePoint, TraceField.TraceInRecord),
        (TraceField.SourceEnergyDirection, TraceField.Ensemble),
        (TraceField.SequenceInFile, TraceField.Ensemble),
        (TraceField.FieldRecord, TraceField.TraceInRecord),
    ];

    public static (SurveyGrid Grid, bool IsGathers) Find(HeaderScan scan, List<string> notes)
    {
        var positions = scan.IsGeographic ? new MapPoint[scan.Positions.Length] : scan.Positions;
        if (scan.IsGeographic)
            notes.Add("Its positions are latitudes and longitudes, which were not used.");
        var gathers = IsGathers(scan);
        foreach (var (inline, crossline) in gathers ? [] : Candidates)
        {
            if (TryGrid(scan[inline], scan[crossline], scan.Dead) is not var (inlines, crosslines, traces) || inlines.Count < 2 || crosslines.Count < 2)
                continue;
            if (inline != TraceField.Inline)
                notes.Add($"Inline and crossline numbers were read from bytes {inline} and {crossline}.");
            var frame = FitFrame(traces, crosslines.Count, positions);
            if (frame is null)
                notes.Add("It has no coordinates that form a grid, so bins were taken as 25 m square. Wells need a trace number, and horizons line numbers.");
            return (new(inlines, crosslines, traces, frame), false);
        }

        // One row, in the file's order. A line cut from a 3D survey keeps its numbers.
        var count = positions.Length;
        int[] inOrder = [.. Enumerable.Range(0, count)];
        var (line, numbers) = TryGrid(scan[TraceField.Inline], scan[TraceField.Crossline], scan.Dead) is ({ Count: 1 } one, var along, var found)
            && found.SequenceEqual(inOrder) && along.Last != 0 ? (one, along) : (new LineAxis(1, 1, 1), new LineAxis(1, 1, count));
        var located = Array.FindIndex(positions, position => position != default);
        var placed = located >= 0 && (count == 1 || Array.Exists(positions, position => position != default && position != positions[located]));
        for (var i = 0; placed && i < count; i++)
            positions[i] = positions[i] != default ? positions[i] : positions[i > located ? i - 1 : located];
        if (gathers)
            notes.Add("It holds gathers: traces at several offsets for each place.");
        else if (count > 1)
            notes.Add("Its headers give no grid of inlines and crosslines, so it was read as a 2D line." + (placed ? "" : " It has no coordinates; traces were taken as 25 m apart."));
        return (new(line, numbers, inOrder, line: placed ? positions : null), gathers);
    }

    /// <summary>The offset varies, and the same bin or ensemble comes more than once.</summary>
    private static bool IsGathers(HeaderScan scan)
    {
        var offsets = scan[TraceField.Offset];
        if (!offsets.AsSpan().ContainsAnyExcept(offsets[0]))
            return false;
        int[] inlines = scan[TraceField.Inline], crosslines = scan[TraceField.Crossline], ensembles = scan[TraceField.Ensemble], records = scan[TraceField.FieldRecord];
        var numbered = crosslines.AsSpan().ContainsAnyExcept(0);
        var places = Enumerable.Range(0, offsets.Length).Select(i => numbered ? (inlines[i], crosslines[i]) : (0, ensembles[i])).Distinct().Count();
        var stacked3D = !numbered && TryGrid(records, ensembles, scan.Dead) is var (rows, columns, _) && (long)rows.Count * columns.Count < 1.2 * offsets.Length && rows.Count > 1;
        return places <= 0.75 * offsets.Length && !stacked3D;
    }

    /// <summary>Null unless each trace has a bin to itself, and the traces fill a fair part of their rectangle.</summary>
    private static (LineAxis Inlines, LineAxis Crosslines, int[] Traces)? TryGrid(int[] inlines, int[] crosslines, HashSet<int> dead)
    {
        // A padding trace with a blank header belongs nowhere.
        bool Counts(int trace) => inlines[trace] != 0 || crosslines[trace] != 0 || !dead.Contains(trace);
        if (AxisOf(inlines, Counts) is not { } rows || AxisOf(crosslines, Counts) is not { } columns)
            return null;
        var bins = (long)rows.Count * columns.Count;
        if (bins > Math.Min(30L * inlines.Length, int.MaxValue / 2) || (bins > inlines.Length && inlines.Length <= 1.5 * Math.Max(rows.Count, columns.Count)))
            return null;

        var traces = new int[bins];
        Array.Fill(traces, -1);
        for (var trace = 0; trace < inlines.Length; trace++)
        {
            if (!Counts(trace))
                continue;
            ref var slot = ref traces[((inlines[trace] - rows.First) / rows.Step * columns.Count) + ((crosslines[trace] - columns.First) / columns.Step)];
            if (slot >= 0)
                return null;
            slot = trace;
        }

        return (rows, columns, traces);
    }

    private static LineAxis? AxisOf(int[] numbers, Func<int, bool> counts)
    {
        long least = long.MaxValue, most = long.MinValue, step = 0, previous = long.MinValue;
        for (var trace = 0; trace < numbers.Length; trace++)
        {
            if (!counts(trace))
                continue;
            for (var gap = previous == long.MinValue || step == 1 ? 0 : Math.Abs(numbers[trace] - previous); gap != 0;)
                (step, gap) = (gap, step % gap);
            (least, most, previous) = (Math.Min(least, numbers[trace]), Math.Max(most, numbers[trace]), numbers[trace]);
        }

        return most < least || most - least >= int.MaxValue ? null : new((int)least, (int)Math.Max(step, 1), (int)((most - least) / Math.Max(step, 1)) + 1);
    }

    /// <summary>The least-squares frame through the traces that have a position; null if they do not lie on one.</summary>
    private static GridFrame? FitFrame(int[] traces, int columns, MapPoint[] positions)
    {
        var origin = Array.Find(positions, position => position != default);
        double n = 0, r = 0, c = 0, x = 0, y = 0, rr = 0, rc = 0, cc = 0, rx = 0, ry = 0, cx = 0, cy = 0, squares = 0;
        for (var bin = 0; bin < traces.Length; bin++)
        {
            if (traces[bin] < 0 || positions[traces[bin]] == default)
                continue;
            double row = bin / columns, column = bin % columns, east = positions[traces[bin]].X - origin.X, north = positions[traces[bin]].Y - origin.Y;
            (n, r, c, x, y) = (n + 1, r + row, c + column, x + east, y + north);
            (rr, rc, cc, squares) = (rr + (row * row), rc + (row * column), cc + (column * column), squares + (east * east) + (north * north));
            (rx, ry, cx, cy) = (rx + (row * east), ry + (row * north), cx + (column * east), cy + (column * north));
        }

        (rr, rc, cc, squares) = (rr - (r * r / n), rc - (r * c / n), cc - (c * c / n), squares - (((x * x) + (y * y)) / n));
        (rx, ry, cx, cy) = (rx - (r * x / n), ry - (r * y / n), cx - (c * x / n), cy - (c * y / n));
        var determinant = (rr * cc) - (rc * rc);
        MapPoint down = new(((cc * rx) - (rc * cx)) / determinant, ((cc * ry) - (rc * cy)) / determinant);
        MapPoint across = new(((rr * cx) - (rc * rx)) / determinant, ((rr * cy) - (rc * ry)) / determinant);
        var frame = new GridFrame(new(origin.X + ((x - (r * down.X) - (c * across.X)) / n), origin.Y + ((y - (r * down.Y) - (c * across.Y)) / n)), down, across);
        var misfit = (squares - (down.X * rx) - (down.Y * ry) - (across.X * cx) - (across.Y * cy)) / n;
        return Math.Abs(frame.BinArea) > Math.Max(misfit, 1e-6) && double.IsFinite(frame.BinArea) ? frame : null;
    }
}
