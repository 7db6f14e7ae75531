using GeoWeb.Core;
using GeoWeb.Core.Seismic;
using GeoWeb.Core.Wells;
using GeoWeb.Formats.Text;

namespace GeoWeb.Formats.Las;

/// <summary>Reads the logs of a LAS 1.2, 2.0 or 3.0 file.</summary>
public static class LasReader
{
    /// <exception cref="BadInputException">The file is not LAS, or its data do not match its curves.</exception>
    public static WellLogs Read(string path) => Parse(TextFile.Read(path)).Logs;

    internal static bool IsLas(string text) => text.AsSpan(0, Math.Min(text.Length, 100_000)).ToString().Split('\r', '\n')
        .Select(line => line.Trim()).Any(line => line is ['~', 'V' or 'v' or 'W' or 'w' or 'C' or 'c', ..]);

    /// <summary>The logs, and the line on which each row starts.</summary>
    internal static (WellLogs Logs, int[] Lines) Parse(string text)
    {
        var lines = TextFile.Lines(text);
        var starts = Enumerable.Range(0, lines.Count).Where(i => lines[i].Span.TrimStart() is ['~', ..]).ToArray();
        var sections = starts.Select((start, s) => (
            Kind: KindOf(lines[start].ToString().Trim()[1..].ToUpperInvariant()), First: start + 1, End: s + 1 < starts.Length ? starts[s + 1] : lines.Count)).ToArray();
        (int First, int End)? Section(char kind) => sections.Where(s => s.Kind == kind).Select(s => ((int, int)?)(s.First, s.End)).FirstOrDefault();
        LasItem[] Items(char kind) => Section(kind) is not var (first, end) ? [] : [.. lines[first..end]
            .Select(line => line.ToString().Trim()).Where(line => line is not ("" or ['#', ..]))
            .Select(line => LasItem.Parse(line) ?? (kind == 'C' ? new(line, "", "", "") : null)).OfType<LasItem>()];

        var (version, curves) = (Items('V'), Items('C'));
        if (curves.Length == 0)
            throw new BadInputException("it has no ~Curve section, so it is not a LAS file or is cut short.");
        if (Section('A') is not var (firstRow, endRow))
            throw new BadInputException("it has no ~ASCII section, so it is cut short.");

        // Version 1.2 puts the well's details after the colon.
        var old = Array.Find(version, item => item.Is("VERS"))?.Value is ['1', ..];
        LasItem[] header = [.. Items('W').Select(item => old && !item.Is("STRT", "STOP", "STEP", "NULL") && !Numbers.IsNumber(item.Value) ? item with { Value = item.Description } : item), .. Items('P')];
        string? Setting(string mnemonic) => Array.Find(version, item => item.Is(mnemonic))?.Value.ToUpperInvariant();
        var notes = new List<string>();
        if (sections.Count(section => section.Kind == 'A') > 1)
            notes.Add("It has more than one section of log data, and only the first was read.");
        var data = new LasData(curves, Setting("DLM"), Setting("WRAP") is ['Y', ..], Number(header, "NULL")?.Value, notes);
        var (values, rows) = data.Read(lines, firstRow, endRow);
        if (Number(header, "STOP")?.Value is { } stop && Number(header, "STRT")?.Value is { } start && rows.Length > 1
            && Math.Abs(values[0][^1] - values[0][0]) < 0.98 * Math.Abs(stop - start))
        {
            notes.Add($"Its data run from {values[0][0]} to {values[0][^1]}, but its header says {start} to {stop}. It may be cut short.");
        }

        // A position with no unit is in metres; an elevation with none is in the unit of depth.
        double? Length(string usualUnit, params string[] mnemonics) => Number(header, mnemonics) is var (value, unit) && !Numbers.IsNullValue(value)
            ? value * Units.ToMetres(unit.Length > 0 ? unit : usualUnit)
            : null;
        var position = (Length("m", "XCOORD", "X", "XWELL", "EASTING", "EAST", "X_LOC", "XLOC", "UTMX", "SURFX"), Length("m", "YCOORD", "Y", "YWELL", "NORTHING", "NORTH", "Y_LOC", "YLOC", "UTMY", "SURFY"));
        var logs = new WellLogs(
            Array.Find(header, item => item.Is("WELL") && item.Value.ToUpperInvariant() is not ("" or "UNKNOWN" or "WELL" or "N/A"))?.Value,
            [.. curves.Select((curve, c) => new Curve(curve.Mnemonic, curve.Unit, values[c]) { Description = curve.Description })])
        {
            Wellhead = position is ({ } x, { } y) && (x, y) != (0, 0) ? new MapPoint(x, y) : null,
            DatumElevation = Length(curves[0].Unit, "EKB", "KB", "RKB", "EREF", "EDF", "DF"),
            Notes = notes,
        };
        return (logs, rows);
    }

    /// <summary>The letter of the LAS 2.0 section that a title stands for. Version 3.0's core, tops and other sections have none.</summary>
    private static char KindOf(string title) => title.Split([' ', '\t', '|', '['])[0] switch
    {
        "LOG_DEFINITION" => 'C',
        "LOG_DATA" => 'A',
        "LOG_PARAMETER" => 'P',
        var word when word.EndsWith("_DEFINITION", StringComparison.Ordinal) || word.EndsWith("_DATA", StringComparison.Ordinal) || word.EndsWith("_PARAMETER", StringComparison.Ordinal) => ' ',
        [var letter, ..] => letter,
        _ => ' ',
    };

    private static (double Value, string Unit)? Number(LasItem[] header, params string[] mnemonics)
    {
        foreach (var item in mnemonics.SelectMany(mnemonic => header.Where(item => item.Is(mnemonic))))
        {
            if (Numbers.TryParseUngrouped(item.Value, out var value))
                return (value, item.Unit);
        }

        return null;
    }
}
