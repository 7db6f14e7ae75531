using GeoWeb.Core.Geostatistics;
using GeoWeb.Core.Seismic;

namespace GeoWeb.Core.FaciesInversion;

/// <summary>
/// The cells from which a <see cref="FaciesModel"/> is learned, seen as a column down each well. It knows each cell's
/// zone, and its neighbours above and below, which are missing at the ends of a log and beside its gaps.
/// </summary>
/// <param name="window">The samples that are inverted, which the cells count.</param>
/// <param name="positionOf">Where a bin is on the map.</param>
internal sealed class WellCells(
    IReadOnlyList<JointCell> cells,
    int channelCount,
    int[] zoneOfBed,
    TimeAxis window,
    Func<Bin, MapPoint> positionOf
)
{
    /// <summary>The length of log that counts as one value: about half a period of ordinary seismic.</summary>
    private const double IndependentMs = 20;

    private readonly Dictionary<(int Well, int Sample), JointCell> cellsByPosition = cells.ToDictionary(cell =>
        (cell.Well, cell.Sample)
    );

    public IReadOnlyList<JointCell> Cells => cells;

    public int FaciesCount => cells[0].Fractions.Length;

    public int ChannelCount => channelCount;

    public int PropertyCount => cells[0].Values.Length;

    public int[] ZoneOfBed => zoneOfBed;

    public int WellCount { get; } = cells.DistinctBy(cell => cell.Well).Count();

    public int BedCount => zoneOfBed.Length;

    public int ZoneCount => zoneOfBed[^1] + 1;

    public TimeAxis Window => window;

    /// <summary>About how many independent values the cells hold in the seismic's band.</summary>
    public double IndependentValues => cells.Count * window.IntervalMs / IndependentMs;

    public MapPoint PositionOf(Bin bin) => positionOf(bin);

    public int ZoneOf(JointCell cell) => zoneOfBed[cell.Bed];

    public JointCell? Above(JointCell cell) => cellsByPosition.GetValueOrDefault((cell.Well, cell.Sample - 1));

    public JointCell? Below(JointCell cell) => cellsByPosition.GetValueOrDefault((cell.Well, cell.Sample + 1));

    /// <summary>Prepares to krige some values of the cells along the beds.</summary>
    /// <param name="valuesOf">A cell's values, of which a NaN counts as zero.</param>
    /// <param name="weightOf">A factor on a cell's own confidence.</param>
    public BedKriging Krige(Func<JointCell, double[]> valuesOf, Func<JointCell, double> weightOf, Variogram variogram)
    {
        var wells = cells.Where(cell => cell.Confidence > 0).GroupBy(cell => cell.Well);
        return new BedKriging([.. wells.Select(well => AlongBeds([.. well], valuesOf, weightOf))], BedCount, variogram);
    }

    private BedLog AlongBeds(JointCell[] well, Func<JointCell, double[]> valuesOf, Func<JointCell, double> weightOf)
    {
        var logs = Array.ConvertAll(valuesOf(well[0]), _ => new double[BedCount]);
        var confidence = new double[BedCount];
        var positions = new MapPoint[BedCount];
        foreach (var cell in well)
        {
            // Where beds are thinner than samples, a cell also stands for the bed that the next one skips.
            var skipsBed = Below(cell)?.Bed > cell.Bed + 1;
            var values = valuesOf(cell);
            for (var bed = cell.Bed; bed <= cell.Bed + (skipsBed ? 1 : 0); bed++)
            {
                for (var log = 0; log < logs.Length; log++)
                    logs[log][bed] = double.IsFinite(values[log]) ? values[log] : 0;
                confidence[bed] = cell.Confidence * weightOf(cell);
                positions[bed] = positionOf(cell.Bin);
            }
        }

        return new BedLog(logs[0], confidence, positions) { Others = logs[1..] };
    }
}
