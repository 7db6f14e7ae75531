using MathNet.Numerics.Statistics;

namespace GeoWeb.Core.LogEditing;

/// <summary>A log just above and just below some of its rows, which run from start up to but not including end.</summary>
internal static class Shoulders
{
    /// <summary>Each shoulder has at least one row, if the log goes on. It is NaN if it has no values.</summary>
    public static (double Above, double Below) Medians(double[] md, double[] values, int start, int end, double lengthM)
    {
        var first = Math.Max(start - 1, 0);
        while (first > 0 && md[start] - md[first - 1] <= lengthM)
            first--;
        var last = Math.Min(end, md.Length - 1);
        while (last + 1 < md.Length && md[last + 1] - md[end - 1] <= lengthM)
            last++;
        return (Median(values, first, start), Median(values, end, last + 1));
    }

    /// <summary>Of the values in those rows that are not gaps.</summary>
    public static double Median(double[] values, int start, int end) =>
        values[start..end].Where(double.IsFinite).Median();
}
