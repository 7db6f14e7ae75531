using GeoWeb.Core;
using GeoWeb.Core.Seismic;
using GeoWeb.Core.Wells;
using GeoWeb.Formats.Tables;

namespace GeoWeb.Formats.Horizons;

/// <summary>A horizon as a table of points: X and Y, or inline and crossline, or both, and two-way time.</summary>
internal static class HorizonReader
{
    public static (Column X, Column Y)? MapColumns(Table table) =>
        (table.Mentioning("x", "easting", "east", "xcoord", "utmx", "cdpx", "leste"), table.Mentioning("y", "northing", "north", "ycoord", "utmy", "cdpy", "norte"))
            is ({ } x, { } y) ? (x, y) : null;

    public static (Column Inline, Column Crossline)? LineColumns(Table table) =>
        (table.Named("inline", "il", "inl", "iline"), table.Named("crossline", "xline", "xl", "crl")) is ({ } inline, { } crossline) ? (inline, crossline) : null;

    public static HorizonPicks Read(Table table, List<string> notes)
    {
        var (map, lines, time) = table.HasHeader
            ? (MapColumns(table), LineColumns(table), CheckshotReader.TimeColumn(table) ?? table.Mentioning("z"))
            : Guess(table.Numeric);
        if (time is null || (map is null && lines is null))
            throw new BadInputException($"a horizon needs columns X, Y and TWT, or Inline, Crossline and TWT. {table.Listed}");
        if (Units.ToMetres(time.Unit) is not null)
            throw new BadInputException($"{time.Name} is in {time.Unit}, so this horizon is in depth. Export it in two-way time.");
        if (table.Columns[0].Texts?.Distinct().Take(5).ToArray() is { Length: > 1 } names)
            throw new BadInputException($"it holds several horizons ({string.Join(", ", names)}). Save one horizon to a file.");

        double[] Lengths(Column column) => column.Times(Units.ToMetres(column.Unit) ?? 1);
        double[] none = new double[table.Lines.Length];
        double[][] columns =
        [
            Table.Milliseconds(time, 20, notes),
            .. map is var (x, y) ? (double[][])[Lengths(x), Lengths(y)] : [none, none],
            .. lines is var (inline, crossline) ? (double[][])[inline.Numbers, crossline.Numbers] : [none, none],
        ];
        var (count, sum) = (0, 0.0);
        var kept = Array.ConvertAll(columns, column => new double[column.Length]);
        for (var row = 0; row < none.Length; row++)
        {
            // Some programs write zero for no pick.
            if (columns[0][row] == 0 || double.IsNaN(columns[0][row] + columns[1][row] + columns[2][row] + columns[3][row] + columns[4][row]))
                continue;
            if (Math.Abs(columns[0][row]) > 30_000)
                throw new BadInputException($"line {table.Lines[row]} has a time of {columns[0][row]:G7} ms. Remove undefined picks, or name the columns in a header row.");
            for (var c = 0; c < columns.Length; c++)
                kept[c][count] = columns[c][row];
            (count, sum) = (count + 1, sum + columns[0][row]);
        }

        if (count == 0)
            throw new BadInputException("all its picks are undefined.");
        if (count < none.Length)
            notes.Add($"{none.Length - count:N0} of its {none.Length:N0} picks are undefined or zero, and were left out.");
        kept = Array.ConvertAll(kept, column => column[..count]);
        return new(
            sum < 0 ? Array.ConvertAll(kept[0], value => -value) : kept[0],
            map is null ? null : (kept[1], kept[2]),
            lines is null ? null : (kept[3], kept[4]),
            Unlabelled: map is not null && map.Value.X == lines?.Inline);
    }

    /// <summary>With no header: line numbers are whole, and coordinates are larger than any time.</summary>
    private static ((Column X, Column Y)? Map, (Column Inline, Column Crossline)? Lines, Column? Time) Guess(IReadOnlyList<Column> columns)
    {
        bool Whole(int c) => Array.TrueForAll(columns[c].Values, value => double.IsNaN(value) || (Math.Abs(value - Math.Round(value)) < 1e-3 && Math.Abs(value) < 100_000));
        bool Large(int c) => Array.Exists(columns[c].Values, value => Math.Abs(value) > 30_000);
        if (columns.Count < 3)
            return default;
        var pair = (columns[0], columns[1]);
        if (columns.Count >= 5 && Whole(0) && Whole(1) && Large(2) && Large(3))
            return ((columns[2], columns[3]), pair, columns[4]);
        if (columns.Count >= 5 && Large(0) && Large(1) && Whole(2) && Whole(3))
            return (pair, (columns[2], columns[3]), columns[4]);
        return (pair, Whole(0) && Whole(1) ? pair : null, columns[2]);
    }
}
