using GeoWeb.Core.Seismic;

namespace GeoWeb.Workflows.Viewing;

/// <summary>
/// Finds the bin of one survey that lies at a bin of another. Surveys that both have coordinates are matched on the
/// ground, whatever their numbering, spacing and direction. Otherwise they are matched by their line numbers.
/// </summary>
internal sealed class BinMatcher
{
    /// <summary>
    /// A 2D line passes through a bin if it has a trace within this many of the coarser survey's steps.
    /// </summary>
    private const double ReachInSteps = 0.75;

    private static readonly Bin Outside = new(-1, -1);

    private readonly SurveyGrid source;
    private readonly SurveyGrid target;
    private readonly double reachM;

    /// <summary>A 2D source's traces, by squares of the ground whose side is the reach. Null for any other.</summary>
    private readonly ILookup<(long East, long North), int>? tracesBySquare;

    /// <param name="source">The survey that is read.</param>
    /// <param name="target">The survey whose bins are asked for.</param>
    public BinMatcher(SurveyGrid source, SurveyGrid target)
    {
        this.source = source;
        this.target = target;
        reachM = ReachInSteps * Math.Max(source.ColumnSpacing, StepOf(target));
        if (source.Line is { } line)
            tracesBySquare = Enumerable.Range(0, line.Length).ToLookup(trace => SquareOf(line[trace]));
    }

    /// <summary>Whether any bin of the target lies in the source.</summary>
    public bool Overlaps()
    {
        var bins = Enumerable.Range(0, target.Traces.Length).Select(target.BinAt);
        return bins.Any(bin => source.Contains(Match(bin)));
    }

    /// <summary>
    /// The source's nearest bin. It lies outside the source if the target's bin is not in both surveys.
    /// </summary>
    public Bin Match(Bin bin)
    {
        if (!target.Contains(bin))
            return Outside;
        if (source.HasCoordinates && target.HasCoordinates)
        {
            var position = target.Position(bin);
            return source.Line is { } line ? NearestOnLine(line, position) : Rounded(source.Frame.Locate(position));
        }

        // The traces of a plain 2D line are only counted, which says nothing of where they are in a 3D survey.
        if (IsPlainLine(source) != IsPlainLine(target))
            return Outside;
        var (inline, crossline) = target.LineNumbersAt(bin);
        return Rounded(source.Locate(inline, crossline));
    }

    private static double StepOf(SurveyGrid grid) =>
        grid.Is3D ? Math.Max(grid.RowSpacing, grid.ColumnSpacing) : grid.ColumnSpacing;

    private static bool IsPlainLine(SurveyGrid grid) => !grid.HasLineNumbers && grid.Inlines.First == 1;

    private Bin Rounded((double Row, double Column) place)
    {
        var row = Math.Floor(place.Row + 0.5);
        var column = Math.Floor(place.Column + 0.5);
        var isInside = row >= 0 && row < source.Rows && column >= 0 && column < source.Columns;
        return isInside ? new Bin((int)row, (int)column) : Outside;
    }

    private (long East, long North) SquareOf(MapPoint point) =>
        ((long)Math.Floor(point.X / reachM), (long)Math.Floor(point.Y / reachM));

    private Bin NearestOnLine(MapPoint[] line, MapPoint position)
    {
        var middle = SquareOf(position);
        var nearest = Outside;
        var leastM = reachM;
        for (var east = middle.East - 1; east <= middle.East + 1; east++)
        {
            for (var north = middle.North - 1; north <= middle.North + 1; north++)
            {
                foreach (var trace in tracesBySquare![(east, north)])
                {
                    var distanceM = line[trace].DistanceTo(position);
                    if (distanceM >= leastM)
                        continue;
                    leastM = distanceM;
                    nearest = new Bin(Row: 0, trace);
                }
            }
        }

        return nearest;
    }
}
