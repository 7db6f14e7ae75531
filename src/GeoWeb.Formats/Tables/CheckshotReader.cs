using System.Text.RegularExpressions;
using GeoWeb.Core;
using GeoWeb.Core.Wells;

namespace GeoWeb.Formats.Tables;

internal static partial class CheckshotReader
{
    private static readonly string[] Times = ["twt", "twtt", "twowaytime", "tempoduplo", "owt", "owtt", "onewaytime", "temposimples", "time", "tempo", "t"];

    public static Column? TimeColumn(Table table) => table.Named(Times) ?? table.Mentioning(Times[..^1]);

    public static (Column Column, DepthKind Kind)? DepthColumn(Table table)
    {
        Column? Find(params string[] names) => table.Mentioning(names);
        var vertical = Find("tvd", "tvdkb", "tvdrkb", "trueverticaldepth", "verticaldepth", "profundidadevertical");
        var subsea = Find("tvdss", "tvdmsl", "sstvd", "subsea", "cota", "elevation", "z")
            ?? (vertical is not null && FromSeaLevel().IsMatch($"{vertical.Name} {vertical.Description}") ? vertical : null);
        return Find("md", "mdrkb", "mdkb", "measureddepth", "profundidademedida") is { } md ? (md, DepthKind.Measured)
            : subsea is not null ? (subsea, DepthKind.BelowSeaLevel)
            : vertical is not null ? (vertical, DepthKind.BelowDatum)
            : Find("depth", "dept", "profundidade", "prof") is { } depth ? (depth, DepthKind.Measured)
            : null;
    }

    public static Checkshots Read(Table table, List<string> notes)
    {
        if (DepthColumn(table) is not var (depthColumn, kind) || TimeColumn(table) is not { } timeColumn)
            throw new BadInputException($"checkshots need a depth column (MD, TVD or TVDSS) and a time column (TWT or OWT). {table.Listed}");
        table.SingleWell();
        var depths = Downward(Table.Metres(depthColumn, notes));
        var times = Downward(Table.Milliseconds(timeColumn, 20, notes));
        var title = $"{timeColumn.Name} {timeColumn.Description}".Replace('_', ' ');
        var ways = OneWay().IsMatch(title) ? 2 : 1;
        if (ways == 1 && !TwoWay().IsMatch(title))
            notes.Add($"{timeColumn.Name} was taken as two-way time. Name the column OWT if it is one-way.");

        var rows = Enumerable.Range(0, depths.Length).Where(i => double.IsFinite(depths[i] + times[i])).OrderBy(i => depths[i]).ToArray();
        var kept = LongestRising(rows, depths, times);
        if (kept.Count == 0)
            throw new BadInputException($"no row has both {depthColumn.Name} and {timeColumn.Name}.");
        if (Array.FindIndex(depths, double.IsNaN) is >= 0 and var blank)
            notes.Add($"Rows with no depth were left out, the first on line {table.Lines[blank]}.");
        var repeats = kept.Select(i => (depths[i], times[i])).ToHashSet();
        var dropped = rows.Where(i => !repeats.Contains((depths[i], times[i]))).ToArray();
        if (dropped.Length > rows.Length / 2)
            throw new BadInputException($"{timeColumn.Name} does not rise with {depthColumn.Name}, as at line {table.Lines[dropped[0]]}. Check that the columns are rightly named.");
        if (dropped.Length > 0)
            notes.Add($"Time does not rise with depth in {dropped.Length:N0} of the rows, first at {depths[dropped[0]]:F2} m (line {table.Lines[dropped[0]]}). They were left out.");
        return new(kind, [.. kept.Select(i => depths[i])], [.. kept.Select(i => ways * times[i])]);
    }

    /// <summary>Elevations and Petrel's times are negative downward.</summary>
    private static double[] Downward(double[] values) =>
        values.Where(double.IsFinite).Sum() < 0 ? Array.ConvertAll(values, value => -value) : values;

    /// <summary>The most rows in which both depth and time rise, so that one wild time costs one row and not all those after it.</summary>
    private static List<int> LongestRising(int[] rows, double[] depths, double[] times)
    {
        var (ends, endTimes, before) = (new List<int>(), new List<double>(), new int[depths.Length]);
        foreach (var row in rows.DistinctBy(i => depths[i]))
        {
            var place = ~endTimes.BinarySearch(times[row]);
            if (place < 0)
                continue;
            before[row] = place > 0 ? ends[place - 1] : -1;
            if (place == ends.Count)
            {
                ends.Add(row);
                endTimes.Add(0);
            }

            (ends[place], endTimes[place]) = (row, times[row]);
        }

        var kept = new List<int>();
        for (var row = ends.Count > 0 ? ends[^1] : -1; row >= 0; row = before[row])
            kept.Add(row);
        kept.Reverse();
        return kept;
    }

    [GeneratedRegex(@"\bowtt?\b|(one|1).?way|simples", RegexOptions.IgnoreCase)]
    private static partial Regex OneWay();

    [GeneratedRegex(@"\btwtt?\b|(two|2).?way|duplo", RegexOptions.IgnoreCase)]
    private static partial Regex TwoWay();

    [GeneratedRegex(@"\b(ss|msl|sea level|subsea)\b", RegexOptions.IgnoreCase)]
    private static partial Regex FromSeaLevel();
}
