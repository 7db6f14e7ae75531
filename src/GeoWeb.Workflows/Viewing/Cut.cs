using GeoWeb.Core;
using GeoWeb.Core.Seismic;
using GeoWeb.Core.Signals;

namespace GeoWeb.Workflows.Viewing;

public enum CutKind
{
    Inline,
    Crossline,

    /// <summary>A section along a polyline.</summary>
    Line,
    Time,

    /// <summary>A map along a horizon, or parallel to it.</summary>
    Horizon,

    /// <summary>A map of the mean, or another statistic, between two horizons.</summary>
    Interval,

    /// <summary>A map that keeps the same proportion of the way from one horizon to another.</summary>
    Stratal,

    /// <summary>A map along one bed of relative geologic time.</summary>
    Bed,

    /// <summary>A contoured map of a horizon's own times.</summary>
    Structure,
}

/// <summary>What an interval's map makes of each trace's samples.</summary>
public enum IntervalStatistic
{
    Mean,
    Rms,
    Least,
    Greatest,
    Sum,
}

/// <summary>The traces of a section, from left to right.</summary>
/// <param name="X">Where each lies on the horizontal axis.</param>
internal sealed record SectionTraces(Bin[] Bins, double[] X, string AxisTitle);

/// <summary>Where to cut a section or a map from a result, and how much of it the screen can show.</summary>
/// <param name="At">
/// By its kind: the line's number, the time, the milliseconds below the horizon, the percentage of the
/// way from the first horizon to the second, or the bed's number.
/// </param>
internal sealed record Cut(CutKind Kind, double At)
{
    /// <summary>A line's corners travel in the page's address, which must stay short.</summary>
    public const int MostCorners = 200;

    /// <summary>The corners of a line: an inline number, a crossline number, the next inline number, and so on.</summary>
    public IReadOnlyList<double> Path { get; init; } = [];

    /// <summary>A map's horizon, and an interval's other one, each numbered from zero at the top.</summary>
    public (int Top, int Base) Horizons { get; init; }

    /// <summary>Of an interval.</summary>
    public IntervalStatistic Statistic { get; init; }

    /// <summary>
    /// The name of the curve to draw beside a section's wells, among <see cref="ChosenCurves.NamesIn"/>.
    /// </summary>
    public string? WellCurve { get; init; }

    /// <summary>The number of the horizon on which a section is flattened, if it is.</summary>
    public int? Flatten { get; init; }

    /// <summary>A section comes with the lines of some beds.</summary>
    public bool WithBeds { get; init; }

    /// <summary>The part on screen, in the axes' units: left, right, and the two ends of the vertical axis.</summary>
    public IReadOnlyList<double>? Zoom { get; init; }

    /// <summary>The most values along either axis. A larger picture is thinned.</summary>
    public int MostCells { get; init; } = int.MaxValue;

    public bool IsSection => Kind is CutKind.Inline or CutKind.Crossline or CutKind.Line;

    public SectionTraces Traces(SurveyGrid grid) =>
        Kind switch
        {
            CutKind.Inline => InlineTraces(grid),
            CutKind.Crossline => CrosslineTraces(grid),
            _ => PathTraces(grid),
        };

    /// <summary>
    /// The indices of an axis's rising values to read: those in the zoom with one more on each side, thinned to fit.
    /// An axis that fits whole is read whole, so that panning needs no new picture.
    /// </summary>
    public int[] Visible(double[] values, bool vertical)
    {
        var low = values[0];
        var high = values[^1];
        if (Zoom is [var left, var right, var top, var bottom] && values.Length > MostCells)
        {
            low = vertical ? Math.Min(top, bottom) : Math.Min(left, right);
            high = vertical ? Math.Max(top, bottom) : Math.Max(left, right);
        }

        var first = Math.Max(Array.FindLastIndex(values, value => value <= low), 0);
        var last = Array.FindIndex(values, first, value => value >= high);
        if (last < 0)
            last = values.Length - 1;

        var step = ((last - first) / MostCells) + 1;
        var count = ((last - first) / step) + 1;
        return [.. Enumerable.Range(0, count).Select(i => first + (i * step))];
    }

    private SectionTraces InlineTraces(SurveyGrid grid)
    {
        var bins = grid.All.BinsOfRow(grid.Inlines.Nearest(At));
        var crosslines = Array.ConvertAll(bins, bin => (double)grid.Crosslines.NumberAt(bin.Column));
        var hasLineNumbers = grid.Is3D || grid.Crosslines.First != 1;
        return new SectionTraces(bins, crosslines, hasLineNumbers ? "Crossline" : "Trace");
    }

    private SectionTraces CrosslineTraces(SurveyGrid grid)
    {
        var column = grid.Crosslines.Nearest(At);
        Bin[] bins = [.. Enumerable.Range(0, grid.Rows).Select(row => new Bin(row, column))];
        return new SectionTraces(bins, Array.ConvertAll(bins, bin => (double)grid.Inlines.NumberAt(bin.Row)), "Inline");
    }

    private SectionTraces PathTraces(SurveyGrid grid)
    {
        if (Path.Count is < 2 or > 2 * MostCorners || Path.Count % 2 != 0)
            throw new BadInputException(
                $"A line has from 1 to {MostCorners} corners, each an inline and a crossline number."
            );

        var corners = Path.Chunk(2)
            .Select(lines => new Bin(grid.Inlines.Nearest(lines[0]), grid.Crosslines.Nearest(lines[1])));
        var (bins, stepM) = grid.Walk([.. corners]);
        var distancesM = Signal.Generate(bins.Length, i => Math.Round(i * stepM, 1));
        return new SectionTraces(bins, distancesM, "Distance along the line (m)");
    }
}
