using GeoWeb.Core.Signals;

namespace GeoWeb.Core.FaciesInversion;

/// <summary>
/// The terms of the regression that gives each facies' mean. A property is the sum of
/// <code>
///   a level:                   one for all, one for the facies, one for the zone, and one for the facies in the zone
///   compaction × time:         one rate for all, one for the zone, and one for the facies
///   a gradient × bed number:   one for each zone
/// </code>
/// Each term has a prior of zero, with a standard deviation that is stated here for ln(impedance). Those that belong to
/// one facies are the smallest, so a facies with few cells follows the trend of the others.
/// </summary>
internal sealed class TrendTerms
{
    private const double CommonLevel = 100;
    private const double FaciesLevel = 0.5;
    private const double ZoneLevel = 0.15;
    private const double FaciesLevelInZone = 0.02;

    // These are for a second of two-way time, or for as many beds.
    private const double CommonCompaction = 0.4;
    private const double ZoneCompaction = 0.2;
    private const double FaciesCompaction = 0.1;
    private const double ZoneGradient = 0.4;

    /// <summary>The factor on the deviation of a term that is switched off.</summary>
    private const double Absent = 1e-5;

    private readonly int faciesCount;
    private readonly int zoneCount;
    private readonly int[] zoneOfBed;
    private readonly double secondsPerSample;
    private readonly (int Top, int Base)[] loggedBeds;

    public TrendTerms(WellCells wells, bool withDepthTrends)
    {
        faciesCount = wells.FaciesCount;
        zoneCount = wells.ZoneCount;
        zoneOfBed = wells.ZoneOfBed;
        secondsPerSample = wells.Window.IntervalMs / 1000;

        // A zone that no well has logged is centred on the nearest cell.
        var cellsByZone = wells.Cells.ToLookup(wells.ZoneOf);
        JointCell[] CellsOf(int zone) =>
            [.. cellsByZone[zone].DefaultIfEmpty(wells.Cells.MinBy(cell => Math.Abs(wells.ZoneOf(cell) - zone))!)];

        var zones = Enumerable.Range(0, zoneCount).Select(CellsOf).ToArray();
        CentreSamples = Array.ConvertAll(zones, cells => cells.Average(cell => cell.Sample));
        CentreBeds = Array.ConvertAll(zones, cells => cells.Average(cell => cell.Bed));
        loggedBeds = Array.ConvertAll(zones, cells => (cells.Min(cell => cell.Bed), cells.Max(cell => cell.Bed)));

        var trend = withDepthTrends ? 1 : Absent;
        Deviations =
        [
            CommonLevel,
            trend * CommonCompaction,
            .. Signal.Constant(faciesCount, FaciesLevel),
            .. Signal.Constant(faciesCount, trend * FaciesCompaction),
            .. Signal.Constant(zoneCount, trend * ZoneLevel),
            .. Signal.Constant(zoneCount, trend * ZoneCompaction),
            .. Signal.Constant(zoneCount, trend * ZoneGradient),
            .. Signal.Constant(zoneCount * faciesCount, trend * FaciesLevelInZone),
        ];
    }

    /// <summary>Each term's prior standard deviation.</summary>
    public double[] Deviations { get; }

    /// <summary>For each zone, the mean sample of the wells' cells in it.</summary>
    public double[] CentreSamples { get; }

    /// <summary>For each zone, their mean bed.</summary>
    public double[] CentreBeds { get; }

    /// <summary>What each term is multiplied by in a cell. Beyond the logged beds the gradient stops.</summary>
    public double[] Of(double[] fractions, int bed, double sample)
    {
        var zone = zoneOfBed[bed];
        var secondsInZone = (sample - CentreSamples[zone]) * secondsPerSample;
        var bedsInZone = Math.Clamp(bed, loggedBeds[zone].Top, loggedBeds[zone].Base) - CentreBeds[zone];
        var firstOfZones = 2 + (2 * faciesCount);

        var factors = new double[Deviations.Length];
        factors[0] = 1;
        factors[1] = sample * secondsPerSample;
        factors[firstOfZones + zone] = 1;
        factors[firstOfZones + zoneCount + zone] = secondsInZone;
        factors[firstOfZones + (2 * zoneCount) + zone] = bedsInZone * secondsPerSample;
        for (var facies = 0; facies < faciesCount; facies++)
        {
            factors[2 + facies] = fractions[facies];
            factors[2 + faciesCount + facies] = fractions[facies] * secondsInZone;
            factors[firstOfZones + (3 * zoneCount) + (zone * faciesCount) + facies] = fractions[facies];
        }

        return factors;
    }

    /// <summary>The same for a cell of one facies.</summary>
    public double[] Of(int facies, int bed, double sample) =>
        Of(Signal.Generate(faciesCount, other => other == facies ? 1 : 0), bed, sample);
}
