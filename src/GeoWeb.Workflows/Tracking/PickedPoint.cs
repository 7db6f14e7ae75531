using System.Text.Json.Serialization;
using GeoWeb.Core.Seismic;

namespace GeoWeb.Workflows.Tracking;

/// <summary>A place that a person picked on a section: a bin of the survey, and a two-way time.</summary>
internal readonly record struct PickedPoint(int Row, int Column, double TimeMs)
{
    /// <summary>Times are kept to a hundredth of a millisecond, as they are saved.</summary>
    private const int Decimals = 2;

    [JsonIgnore]
    public Bin Bin => new(Row, Column);

    public static PickedPoint At(Bin bin, double timeMs) => new(bin.Row, bin.Column, Math.Round(timeMs, Decimals));

    /// <summary>
    /// A point on each trace of a section that a line passes. Where the line doubles back, its later part counts. Points
    /// that are not on the section are passed over.
    /// </summary>
    public static PickedPoint[] AlongSection(IEnumerable<PickedPoint> line, Bin[] section)
    {
        var corners = line.Select(point => (Trace: Array.IndexOf(section, point.Bin), point.TimeMs))
            .Where(corner => corner.Trace >= 0)
            .ToList();
        var timesMs = new SortedDictionary<int, double>();
        foreach (var (start, end) in corners.Zip(corners.Skip(1)))
        {
            for (var trace = Math.Min(start.Trace, end.Trace); trace <= Math.Max(start.Trace, end.Trace); trace++)
            {
                var fraction = start.Trace == end.Trace ? 1 : (double)(trace - start.Trace) / (end.Trace - start.Trace);
                timesMs[trace] = double.Lerp(start.TimeMs, end.TimeMs, fraction);
            }
        }

        return [.. timesMs.Select(pick => At(section[pick.Key], pick.Value))];
    }
}
