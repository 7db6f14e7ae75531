using GeoWeb.Core;
using GeoWeb.Core.Seismic;
using GeoWeb.Formats;
using GeoWeb.Formats.Faults;
using GeoWeb.Formats.Tables;
using GeoWeb.Workflows.Loading;

namespace GeoWeb.Workflows.Tracking;

/// <summary>A fault's trace down one section, as a person drew it. Sticks with the same fault's name span its surface.</summary>
internal sealed record FaultStick(string Fault, PickedPoint[] Points)
{
    /// <summary>A drawn line keeps a point about this often, which follows a listric fault but not a shaking hand.</summary>
    private const double PointIntervalMs = 40;

    /// <summary>A stick from the top down, along a line that may have been drawn either way.</summary>
    public static FaultStick Along(string fault, IEnumerable<PickedPoint> line)
    {
        var downward = line.OrderBy(point => point.TimeMs).ToList();
        if (downward.Count < 2 || downward[0].TimeMs == downward[^1].TimeMs)
            throw new BadInputException("A fault stick runs down a section. Drag from its top to its bottom.");

        List<PickedPoint> points = [downward[0]];
        foreach (var point in downward)
        {
            var clearanceMs = Math.Min(point.TimeMs - points[^1].TimeMs, downward[^1].TimeMs - point.TimeMs);
            if (clearanceMs >= PointIntervalMs)
                points.Add(point);
        }

        return new FaultStick(fault, [.. points, downward[^1]]);
    }

    public static FaultSet ToFaultSet(IEnumerable<FaultStick> sticks, SurveyGrid grid)
    {
        FaultPoint Place(PickedPoint point) =>
            new(grid.HasCoordinates ? grid.Position(point.Bin) : null, grid.LineNumbersAt(point.Bin), point.TimeMs);
        FaultLine LineOf(FaultStick stick) => new(FaultLineShape.Stick, Array.ConvertAll(stick.Points, Place));

        var faults = sticks.GroupBy(stick => stick.Fault, LineOf);
        return new FaultSet([.. faults.Select(fault => new Fault(fault.Key, [.. fault]))], Domain.Time);
    }

    /// <summary>Writes a CSV file that is read like any uploaded faults.</summary>
    public static void Write(TextWriter file, IEnumerable<FaultStick> sticks, SurveyGrid grid)
    {
        file.Write(CsvWriter.Row(["Fault", "Stick", .. PickColumns.Titles(grid)]));
        foreach (var (index, stick) in sticks.Index())
        {
            foreach (var point in stick.Points)
                file.Write(
                    CsvWriter.Row([stick.Fault, index + 1, .. PickColumns.Cells(grid, point.Bin, point.TimeMs)])
                );
        }
    }

    /// <summary>The sticks of a file, with each point at its nearest bin.</summary>
    public static FaultStick[] Read(string file, Inputs inputs, SurveyGrid grid)
    {
        PickedPoint Place(FaultPoint point)
        {
            if (point.Lines is not { } lines)
                return PickedPoint.At(grid.Nearest(point.Map!.Value), point.Z);
            var (row, column) = grid.Locate(lines.Inline, lines.Crossline);
            var bin = new Bin(
                (int)Math.Clamp(Math.Round(row), 0, grid.Rows - 1),
                (int)Math.Clamp(Math.Round(column), 0, grid.Columns - 1)
            );
            return PickedPoint.At(bin, point.Z);
        }

        var set = inputs.One(file, DataKind.Faults, (dataset, context) => FaultReader.Read(dataset.Table, context));
        if (set.Domain != Domain.Time || set.Lines.Any(line => line.Shape != FaultLineShape.Stick))
            throw new BadInputException(
                $"{file} has the name that faults drawn here are saved by, but holds other than sticks in time. Upload it by another name."
            );
        return
        [
            .. set.Faults.SelectMany(
                fault => fault.Lines,
                (fault, line) => new FaultStick(fault.Name, [.. line.Points.Select(Place)])
            ),
        ];
    }

    /// <summary>The first of "Fault 1", "Fault 2" and so on that no stick has.</summary>
    public static string UnusedName(IReadOnlyCollection<FaultStick> sticks) =>
        Enumerable
            .Range(1, sticks.Count + 1)
            .Select(number => $"Fault {number}")
            .First(name => sticks.All(stick => stick.Fault != name));

    /// <summary>Two people's sticks together. Faults of one name are the same fault only if they have a stick in common.</summary>
    public static List<FaultStick> Merge(IReadOnlyList<FaultStick> theirs, IReadOnlyList<FaultStick> mine)
    {
        List<FaultStick> merged = [.. theirs];
        foreach (var fault in mine.GroupBy(stick => stick.Fault))
        {
            var added = fault.Where(stick => !theirs.Any(stick.IsSameAs)).ToList();
            var isNamesake = added.Count == fault.Count() && theirs.Any(stick => stick.Fault == fault.Key);
            var name = isNamesake ? UnusedName([.. merged, .. mine]) : fault.Key;
            merged.AddRange(added.Select(stick => stick with { Fault = name }));
        }

        return merged;
    }

    private bool IsSameAs(FaultStick other) => Fault == other.Fault && Points.SequenceEqual(other.Points);
}
