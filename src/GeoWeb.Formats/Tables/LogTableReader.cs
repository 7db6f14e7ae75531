using GeoWeb.Core;
using GeoWeb.Core.Wells;

namespace GeoWeb.Formats.Tables;

/// <summary>Well logs as a table: measured depth, and a column for each curve.</summary>
internal static class LogTableReader
{
    public static WellLogs Read(Table table)
    {
        if (CheckshotReader.DepthColumn(table) is not (var depth, DepthKind.Measured))
            throw new BadInputException($"a table of logs needs a column of measured depth, named MD or DEPTH. {table.Listed}");
        var curves = table.Numeric.Where(column => column != depth).Prepend(depth).Select(column => new Curve(column.Name, column.Unit, column.Numbers));
        return new(table.SingleWell(), [.. curves]) { Notes = table.Notes };
    }

    public static Table AsTable(WellLogs logs, int[] lines) =>
        new([.. logs.Curves.Select(curve => new Column(curve.Mnemonic, curve.Unit, curve.Values) { Description = curve.Description })], lines, "", logs.Notes);
}
