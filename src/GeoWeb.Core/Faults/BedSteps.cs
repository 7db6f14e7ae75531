using GeoWeb.Core.Seismic;
using GeoWeb.Core.Structure;

namespace GeoWeb.Core.Faults;

/// <summary>How far the beds jump across a place, beyond what their dip explains.</summary>
/// <param name="Samples">How far the side ahead lies below the side behind.</param>
/// <param name="Confidence">In the beds on the two sides. It is zero if the step could not be measured.</param>
internal readonly record struct BedStep(float Samples, float Confidence);

/// <summary>
/// The relative time in and around a tile, read a row at a time as it is needed, and the steps that it takes. Rows must be
/// asked for in nearly rising order, since only the latest are kept.
/// </summary>
internal sealed class BedSteps
{
    /// <summary>A step is measured between the traces this many cells to either side, clear of the fault's blur.</summary>
    private const int ReachCells = 4;

    private readonly SurveyGrid grid;
    private readonly CellSize size;
    private readonly int samples;
    private readonly int firstColumn;
    private readonly RecentSlices<Row> rows;

    /// <param name="marginCells">How far outside the tile, or from the row that is being written, a step may be wanted.</param>
    public BedSteps(RelativeTime time, CellSize size, Tile tile, int marginCells)
    {
        this.size = size;
        grid = time.Beds.Grid;
        samples = time.Beds.Axis.Count;
        var reachCells = marginCells + ReachCells + 1;
        firstColumn = Math.Max(tile.Column - (reachCells * size.Columns), 0);
        var columns = Math.Min(tile.EndColumn + (reachCells * size.Columns), grid.Columns) - firstColumn;
        void Read(int number, Row row)
        {
            var bins = new Tile(number, firstColumn, 1, columns).BinsOfRow(0);
            time.Beds.Read(bins, firstSample: 0, samples, row.Beds);
            time.Confidence.Read(bins, firstSample: 0, samples, row.Confidence);
        }

        Row NewRow() => new(new float[columns * samples], new float[columns * samples]);
        rows = new RecentSlices<Row>(capacity: (2 * reachCells * size.Rows) + 1, NewRow, Read);
    }

    /// <summary>The beds of some neighbouring traces of a row, one after another.</summary>
    public ReadOnlySpan<float> Beds(Bin first, int traces = 1) =>
        rows[first.Row].Beds.AsSpan((first.Column - firstColumn) * samples, traces * samples);

    public ReadOnlySpan<float> Confidence(Bin first, int traces = 1) =>
        rows[first.Row].Confidence.AsSpan((first.Column - firstColumn) * samples, traces * samples);

    /// <summary>Follows a bed from each side to the other, and takes the mean of those that arrive.</summary>
    /// <param name="dip">In samples for each bin in the direction.</param>
    public BedStep Across(Bin bin, double sample, Direction direction, float dip)
    {
        var reach = ReachCells * size.Bins(direction);
        var behind = direction.Move(bin, -reach);
        var ahead = direction.Move(bin, reach);
        var sampleBehind = (int)Math.Round(sample - (reach * dip));
        var sampleAhead = (int)Math.Round(sample + (reach * dip));
        var isInWindow = Math.Min(sampleBehind, sampleAhead) >= 0 && Math.Max(sampleBehind, sampleAhead) < samples;
        if (!isInWindow || grid.TraceAt(behind) < 0 || grid.TraceAt(ahead) < 0)
            return default;

        var forward = BedTrace.SampleOf(Beds(ahead), Beds(behind)[sampleBehind]) - sampleBehind;
        var backward = sampleAhead - BedTrace.SampleOf(Beds(behind), Beds(ahead)[sampleAhead]);
        var drop =
            double.IsNaN(forward) ? backward
            : double.IsNaN(backward) ? forward
            : (forward + backward) / 2;
        var confidence = (Confidence(behind)[sampleBehind] + Confidence(ahead)[sampleAhead]) / 2;
        return double.IsNaN(drop) ? default : new BedStep((float)(drop - (2 * reach * dip)), confidence);
    }

    private sealed record Row(float[] Beds, float[] Confidence);
}
