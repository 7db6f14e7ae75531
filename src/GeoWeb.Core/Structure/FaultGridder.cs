using GeoWeb.Core.Seismic;

namespace GeoWeb.Core.Structure;

/// <summary>
/// Puts an interpreter's fault sticks on a survey's bins. The sticks of each fault are joined into a surface, and every
/// bin that the surface touches is given the times over which it does, so the fault has no gaps. A 2D line takes the
/// sticks that were picked on it; failing those, the place where the surface cuts it; and failing that, the nearest stick.
/// </summary>
internal sealed class FaultGridder(SurveyGrid grid)
{
    /// <summary>How far from a 2D line a stick may lie and still count for it, as a horizon's picks may.</summary>
    private const double MostDistanceFromLineM = 100;

    /// <summary>From the centre of a bin to its edge, in bins.</summary>
    private const double HalfBin = 0.5;

    private readonly Dictionary<Bin, List<(float TopMs, float BaseMs)>> runsByBin = [];

    /// <summary>Counts what has been marked, which tells whether a fault met the survey.</summary>
    private int marks;

    /// <summary>Adds the faults of one file, and says in <paramref name="notes"/> what could not be used.</summary>
    public void Add(FaultSet faults, ICollection<string> notes)
    {
        if (WhyUnusable(faults) is { } reason)
        {
            notes.Add(reason);
            return;
        }

        if (faults.Lines.Any(line => line.Shape == FaultLineShape.Polygon))
            notes.Add("Its polygons were not used, since each shows its fault at one level only. Its sticks were.");

        var outside = new List<string>();
        var lone = new List<string>();
        foreach (var fault in faults.Faults)
        {
            GridPoint[][] sticks = [.. fault.Lines.Where(IsStick).Select(Locate)];
            var marksBefore = marks;
            AddFault(sticks);
            if (sticks.Length > 0 && marks == marksBefore)
                outside.Add(fault.Name);
            else if (sticks.Length == 1 && grid.Is3D)
                lone.Add(fault.Name);
        }

        if (outside.Count > 0)
            notes.Add($"These faults do not reach the survey, and were not used: {Listed(outside)}.");
        if (lone.Count > 0)
            notes.Add($"These faults have one stick, so each is known only where it was picked: {Listed(lone)}.");
    }

    public PickedFaults ToPickedFaults() => new(runsByBin.ToDictionary(bin => bin.Key, bin => Merged(bin.Value)));

    private static bool IsStick(FaultLine line) => line is { Shape: FaultLineShape.Stick, Points.Count: > 0 };

    private static string Listed(List<string> names)
    {
        const int MostNamed = 5;
        var rest = names.Count > MostNamed ? $" and {names.Count - MostNamed} more" : "";
        return string.Join(", ", names.Take(MostNamed)) + rest;
    }

    /// <summary>The same times as runs that do not touch, from the top down.</summary>
    private static (float TopMs, float BaseMs)[] Merged(List<(float TopMs, float BaseMs)> runs)
    {
        var merged = new List<(float TopMs, float BaseMs)>();
        foreach (var run in runs.Order())
        {
            if (merged.Count > 0 && run.TopMs <= merged[^1].BaseMs)
                merged[^1] = (merged[^1].TopMs, Math.Max(merged[^1].BaseMs, run.BaseMs));
            else
                merged.Add(run);
        }

        return [.. merged];
    }

    /// <summary>The part of a convex polygon in which a linear function is not negative (Sutherland and Hodgman).</summary>
    private static List<GridPoint> Clip(List<GridPoint> polygon, Func<GridPoint, double> inside)
    {
        var kept = new List<GridPoint>();
        for (var i = 0; i < polygon.Count; i++)
        {
            var from = polygon[i];
            var to = polygon[(i + 1) % polygon.Count];
            if (inside(from) >= 0)
                kept.Add(from);
            if (inside(from) >= 0 != inside(to) >= 0)
                kept.Add(from.Toward(to, inside(from) / (inside(from) - inside(to))));
        }

        return kept;
    }

    /// <summary>Cuts a convex polygon into the parts that lie in each row, or in each column.</summary>
    private static IEnumerable<(int Index, List<GridPoint> Part)> Cut(
        List<GridPoint> polygon,
        Func<GridPoint, double> coordinate,
        int count
    )
    {
        var first = (int)Math.Clamp(Math.Ceiling(polygon.Min(coordinate) - HalfBin), 0, count);
        var last = (int)Math.Clamp(Math.Floor(polygon.Max(coordinate) + HalfBin), -1, count - 1);
        for (var index = first; index <= last; index++)
        {
            var beyondStart = Clip(polygon, point => coordinate(point) - (index - HalfBin));
            var part = Clip(beyondStart, point => index + HalfBin - coordinate(point));
            if (part.Count > 0)
                yield return (index, part);
        }
    }

    private string? WhyUnusable(FaultSet faults)
    {
        if (!faults.Lines.Any(IsStick))
            return "It was not used: it has only polygons, and each shows its fault at one level. Export the fault sticks.";
        if (faults.Domain != Domain.Time)
        {
            return "It was not used: it is in depth, and the seismic is in time. "
                + "Export it in two-way time; or if it is, set its domain (the reading key domain).";
        }

        if (!grid.HasCoordinates && faults.Points.First().Lines is null)
            return "It was not used: the survey has no coordinates. Export the faults by inline and crossline.";
        return null;
    }

    private GridPoint[] Locate(FaultLine stick) => [.. stick.Points.Select(Locate)];

    private GridPoint Locate(FaultPoint point)
    {
        var (row, column) = point switch
        {
            { Map: { } position } when grid.Line is { Length: > 1 } line => LocateBesideLine(position, line),
            { Map: { } position } when grid.HasCoordinates => grid.Frame.Locate(position),
            _ => grid.Locate(point.Lines!.Value.Inline, point.Lines.Value.Crossline),
        };
        return new GridPoint(row, column, point.Z);
    }

    /// <summary>The column is the place along the line, and the row is the distance to its left, in row spacings.</summary>
    private (double Row, double Column) LocateBesideLine(MapPoint position, MapPoint[] line)
    {
        var nearest = grid.Nearest(position).Column;
        var before = Math.Max(nearest - 1, 0);
        var after = Math.Min(nearest + 1, line.Length - 1);
        var lengthM = line[before].DistanceTo(line[after]);
        if (lengthM == 0)
            return (line[nearest].DistanceTo(position) / grid.RowSpacing, nearest);

        var east = (line[after].X - line[before].X) / lengthM;
        var north = (line[after].Y - line[before].Y) / lengthM;
        var alongM = ((position.X - line[nearest].X) * east) + ((position.Y - line[nearest].Y) * north);
        var leftM = ((position.Y - line[nearest].Y) * east) - ((position.X - line[nearest].X) * north);
        return (leftM / grid.RowSpacing, nearest + (alongM * (after - before) / lengthM));
    }

    private void AddFault(GridPoint[][] sticks)
    {
        var marksBefore = marks;
        if (!grid.Is3D)
        {
            foreach (var stick in sticks.Where(stick => RowsFromLine(stick) <= HalfBin))
                AddStick(OnLine(stick));
            if (marks > marksBefore)
                return;
        }

        foreach (var triangle in StickSurface.Triangles(sticks, grid))
            AddPolygon(triangle);

        if (grid.Is3D)
            Array.ForEach(sticks, AddStick);
        else if (marks == marksBefore && sticks.Where(IsNearLine).MinBy(RowsFromLine) is { } nearest)
            AddStick(OnLine(nearest));
    }

    private static double RowsFromLine(GridPoint[] stick) => stick.Max(point => Math.Abs(point.Row));

    private static GridPoint[] OnLine(GridPoint[] stick) => Array.ConvertAll(stick, point => point with { Row = 0 });

    private bool IsNearLine(GridPoint[] stick) => RowsFromLine(stick) * grid.RowSpacing <= MostDistanceFromLineM;

    private void AddStick(GridPoint[] stick)
    {
        for (var i = 1; i < stick.Length; i++)
            AddPolygon([stick[i - 1], stick[i]]);
    }

    private void AddPolygon(List<GridPoint> polygon)
    {
        foreach (var (row, strip) in Cut(polygon, point => point.Row, grid.Rows))
        {
            foreach (var (column, part) in Cut(strip, point => point.Column, grid.Columns))
            {
                var bin = new Bin(row, column);
                if (!runsByBin.TryGetValue(bin, out var runs))
                    runsByBin[bin] = runs = [];
                runs.Add(((float)part.Min(point => point.TimeMs), (float)part.Max(point => point.TimeMs)));
                marks++;
            }
        }
    }
}
