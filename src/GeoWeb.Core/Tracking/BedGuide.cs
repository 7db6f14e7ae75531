using GeoWeb.Core.Seismic;
using GeoWeb.Core.Structure;

namespace GeoWeb.Core.Tracking;

/// <summary>
/// One bed of the relative geologic time, as a surface. It comes from all the reflections together, so it tells a
/// tracker what one reflection cannot: the throw of a fault, and where the bed has been eroded.
/// </summary>
/// <param name="TimesMs">Row by row. It is NaN where the bed lies beyond the window, or the bin is empty.</param>
/// <param name="IsCutOut">Whether the beds leap over it at each bin, as at an unconformity or in a fault.</param>
internal sealed record BedGuide(float[] TimesMs, bool[] IsCutOut)
{
    /// <summary>The beds are found this far above and below the seed, which holds most horizons' relief.</summary>
    private const double ReachMs = 300;

    /// <summary>A bed is cut out if this many beds are missing both above it and below. Fewer may only have thinned.</summary>
    private const float LeastMissingBeds = 2;

    /// <summary>Finds the beds around a seed, and takes the one through it.</summary>
    public static BedGuide Find(Volume seismic, HorizonSeed seed, PickedFaults faults, CancellationToken cancellation)
    {
        var window = seismic.Axis.Between(seed.TimeMs - ReachMs, seed.TimeMs + ReachMs);
        var beds = RelativeTime.Find(seismic, window, new StructureConstraints { Faults = faults }, cancellation);
        return Through(beds, seed, cancellation);
    }

    public static BedGuide Through(RelativeTime relativeTime, HorizonSeed seed, CancellationToken cancellation)
    {
        var beds = relativeTime.Beds;
        var (grid, axis) = (beds.Grid, beds.Axis);
        var bed = BedAt(beds, seed);
        var guide = new BedGuide(new float[grid.Rows * grid.Columns], new bool[grid.Rows * grid.Columns]);
        for (var row = 0; row < grid.Rows; row++)
        {
            cancellation.ThrowIfCancellationRequested();
            var traces = beds.Read(grid.All.BinsOfRow(row), axis);
            for (var column = 0; column < grid.Columns; column++)
            {
                var (position, isCutOut) = Locate(traces.AsSpan(column * axis.Count, axis.Count), bed);
                var index = grid.IndexOf(new Bin(row, column));
                guide.TimesMs[index] = (float)axis.TimeAt(position);
                guide.IsCutOut[index] = isCutOut;
            }
        }

        return guide;
    }

    /// <summary>
    /// NaN if the seed lies beyond the beds' window, or where they leap: an unconformity's own reflection is no bed.
    /// </summary>
    private static float BedAt(Volume beds, HorizonSeed seed)
    {
        var position = beds.Axis.IndexOf(seed.TimeMs);
        if (!(position >= 0 && position < beds.Axis.Count - 1) || !beds.Grid.Contains(seed.Bin))
            return float.NaN;
        var trace = beds.Read([seed.Bin], beds.Axis);
        var above = (int)position;
        var leaps = trace[above + 1] - trace[above] > 2 * LeastMissingBeds;
        return leaps ? float.NaN : float.Lerp(trace[above], trace[above + 1], (float)(position - above));
    }

    private static (double Position, bool IsCutOut) Locate(ReadOnlySpan<float> beds, float bed)
    {
        var position = BedTrace.SampleOf(beds, bed);
        if (double.IsNaN(position))
            return (position, false);
        var above = Math.Min((int)position, beds.Length - 2);
        return (position, Math.Min(bed - beds[above], beds[above + 1] - bed) > LeastMissingBeds);
    }
}
