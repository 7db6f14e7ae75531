using GeoWeb.Core.Signals;
using GeoWeb.Workflows.Wells;

namespace GeoWeb.Workflows.Facies;

/// <summary>
/// Brings logs to the seismic's scale. Each seismic sample stands for the log's rows that lie in its span of time. A
/// row counts by the time that it takes to cross, so slow rock counts for more than its thickness.
/// </summary>
internal static class LogUpscaling
{
    /// <summary>In m/s, for a row with no sonic.</summary>
    private const double DefaultVelocity = 3000;

    /// <summary>
    /// For each sample, the rows between the depths that are midway to its neighbours. If the log is coarser than that,
    /// it is the nearest row. A sample beyond the log, or with no depth, has none.
    /// </summary>
    /// <param name="rowMd">The measured depth of each row, rising.</param>
    /// <param name="sampleMd">The measured depth of each sample.</param>
    public static int[][] RowsOfSamples(double[] rowMd, double[] sampleMd) =>
        [.. Enumerable.Range(0, sampleMd.Length).Select(sample => RowsOfSample(rowMd, sampleMd, sample))];

    /// <summary>The mean of a log over one sample's rows. It is NaN unless most of them have a value.</summary>
    public static double Mean(RockWell well, double[] log, int[] rows)
    {
        var logged = Array.FindAll(rows, row => double.IsFinite(log[row]));
        if (2 * logged.Length <= rows.Length)
            return double.NaN;
        return logged.Sum(row => Slowness(well, row) * log[row]) / logged.Sum(row => Slowness(well, row));
    }

    /// <summary>
    /// The facies that fills most of one sample's time. It is -1 if the gaps do, or if there are no rows.
    /// </summary>
    /// <param name="labels">Each of the well's rows' facies, or -1.</param>
    public static int CommonestFacies(RockWell well, int[] labels, int[] rows)
    {
        var rowsByFacies = rows.GroupBy(row => labels[row]);
        var commonest = rowsByFacies.MaxBy(ofFacies => ofFacies.Sum(row => Slowness(well, row)));
        return commonest?.Key ?? -1;
    }

    /// <summary>The fraction of one sample's time that each facies fills, among the rows that have one.</summary>
    public static double[] Fractions(RockWell well, int[] labels, int[] rows, int faciesCount)
    {
        var times = new double[faciesCount];
        foreach (var row in rows.Where(row => labels[row] >= 0))
            times[labels[row]] += Slowness(well, row);
        return Signal.UnitSum(times);
    }

    private static int[] RowsOfSample(double[] rowMd, double[] sampleMd, int sample)
    {
        var top = Signal.At(sampleMd, sample - 0.5);
        var bottom = Signal.At(sampleMd, sample + 0.5);
        var hasThickness = bottom > top;
        if (!hasThickness)
            return [];

        var first = Signal.CountBelow(rowMd, top);
        var end = Signal.CountBelow(rowMd, bottom);
        if (end > first)
            return [.. Enumerable.Range(first, end - first)];
        if (first == 0 || first == rowMd.Length)
            return [];

        var isNearerRowAbove = sampleMd[sample] - rowMd[first - 1] < rowMd[first] - sampleMd[sample];
        return [isNearerRowAbove ? first - 1 : first];
    }

    private static double Slowness(RockWell well, int row)
    {
        var vp = well.Rocks[row].Vp;
        return 1 / (vp > 0 ? vp : DefaultVelocity);
    }
}
