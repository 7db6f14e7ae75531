using System.Buffers.Binary;
using System.Text;
using System.Text.RegularExpressions;
using GeoWeb.Core;
using GeoWeb.Core.Seismic;
using GeoWeb.Core.Wells;
using GeoWeb.Formats.Tables;
using GeoWeb.Formats.Text;
using GeoWeb.Formats.Wells;

namespace GeoWeb.Formats.WellFiles;

/// <summary>
/// Reads the files in which OpendTect keeps a well, by the type in their headers: the well and its track (.well and
/// .track), time-depth and checkshot models (.wlt and .csmdl), markers (.wlm) and logs (.wll, one to a file). Depths
/// are along the hole, and times are two-way seconds. Most of them name the well only in the file's own name.
/// </summary>
internal sealed partial class OpendTectWellReader
{
    private const int SearchedBytes = 4096;

    /// <summary>A binary log's row is a depth and a value, as single floats.</summary>
    private const int BinaryRowBytes = 2 * sizeof(float);

    private readonly List<ReadOnlyMemory<char>> lines;
    private readonly OpendTectFile header;
    private readonly ReadContext context;

    private OpendTectWellReader(string text, ReadContext context)
    {
        lines = TextFile.Lines(text);
        header = OpendTectFile.Read(lines);
        this.context = context;
    }

    /// <summary>Empty in files of old versions, which do not state it.</summary>
    private string DepthUnit => header["Depth-Unit"] ?? header["Depth Unit"] ?? "";

    public static bool IsWellFile(string text) => WellFileTitle().IsMatch(TextFile.Head(text, SearchedBytes));

    /// <summary>Whether a file is a log whose rows are binary, which is not text as a whole.</summary>
    public static bool IsBinaryLog(string path)
    {
        using var file = File.OpenRead(path);
        var head = new byte[SearchedBytes];
        var length = file.ReadAtLeast(head, head.Length, throwOnEndOfStream: false);
        return BinaryLogHeader().IsMatch(Encoding.Latin1.GetString(head, 0, length));
    }

    public static Table Parse(string text, ReadContext context)
    {
        var reader = new OpendTectWellReader(text, context);
        return reader.header.Type.ToUpperInvariant() switch
        {
            "DEPTH2TIME MODEL" => reader.ReadTimes(),
            "WELL MARKERS" => reader.ReadMarkers(),
            "WELL LOG" => reader.ToLogTable(reader.ReadRows(2, "a depth and a value")),
            _ => reader.ReadWell(),
        };
    }

    public static Table ReadBinaryLog(string path, ReadContext context)
    {
        if (new FileInfo(path).Length > TextFile.MostBytes)
            throw new BadInputException($"it has over {TextFile.MostBytes / 1e6:N0} MB, which no log has.");

        // In Latin-1 each byte is a character, so the header's length in characters is its length in bytes.
        var bytes = File.ReadAllBytes(path);
        var text = Encoding.Latin1.GetString(bytes);
        var match = BinaryLogHeader().Match(text);
        var length = match.Length;
        if (match.Value.Contains("Header info: Yes", StringComparison.Ordinal))
            length = EndOfParagraph().Match(text, length - 1) is { Success: true } end
                ? end.Index + end.Length
                : length;

        var reader = new OpendTectWellReader(TextFile.Decode(bytes.AsSpan(0, length), context), context);
        return reader.ToLogTable(
            ReadBinaryRows(bytes.AsSpan(length), isSwapped: match.Groups["swapped"].Success, context)
        );
    }

    /// <param name="isSwapped">The floats are big-endian.</param>
    private static NumberRows ReadBinaryRows(ReadOnlySpan<byte> bytes, bool isSwapped, ReadContext context)
    {
        var count = bytes.Length / BinaryRowBytes;
        if (count == 0 || bytes.Length % BinaryRowBytes != 0)
            throw new BadInputException($"it is an OpendTect log that is cut short, after {Plural.Of(count, "row")}.");

        double[][] columns = [new double[count], new double[count]];
        for (var i = 0; i < 2 * count; i++)
        {
            var word = bytes[(i * sizeof(float))..];
            var value = isSwapped
                ? BinaryPrimitives.ReadSingleBigEndian(word)
                : BinaryPrimitives.ReadSingleLittleEndian(word);
            var isMissing = NumberText.IsNullValue(value) || value == (float?)context.Options.NullValue;
            columns[i % 2][i / 2] = isMissing ? double.NaN : value;
        }

        return new NumberRows(columns, [.. Enumerable.Range(1, count)]);
    }

    private NumberRows ReadRows(int width, string expected) =>
        NumberRows.Read(lines, header.FirstRow, width, expected, context);

    /// <summary>Newer versions keep the track in a file of its own, and leave only the wellhead in this one.</summary>
    private Table ReadWell()
    {
        if (header.FirstRow == lines.Count)
            return ReadWellhead();

        var rows = ReadRows(4, "X, Y, the depth below sea level and the measured depth");
        var x = rows.Columns[0];
        var y = rows.Columns[1];
        var z = rows.Columns[2];
        var md = rows.Columns[3];
        var depthUnit = GivenUnit("MD") ?? DepthUnit;
        if (depthUnit.Length == 0)
            context.Notes.Add(
                "Its depths have no unit, and were taken as metres. If they are feet, set the unit of MD."
            );

        var isInFeet = Units.ToMetres(depthUnit) is not (null or 1);
        var path = new PathTable(md, x, y, z, new MapPoint(x[0], y[0]), Datum: md[0] - z[0])
        {
            DepthUnit = isInFeet ? "ft" : "m",
            MapUnit = GivenUnit("DX") ?? (isInFeet ? AskForMapUnit() : "m"),
        };
        return path.ToTable(header["Well name"], rows.Lines);
    }

    /// <summary>A survey in feet may have its map in either unit, and only the survey's own file says which.</summary>
    private string AskForMapUnit()
    {
        static Answer Taking(string title, string unit) =>
            new(
                title,
                new ReadOptions
                {
                    Units = new Dictionary<string, string> { ["DX"] = unit, ["DY"] = unit },
                }
            );

        context.AskAndContinue(
            "Its depths are in feet, and it does not give the unit of its X and Y.",
            Taking("feet", "ft"),
            Taking("metres", "m")
        );
        return "ft";
    }

    private string? GivenUnit(string column) =>
        context
            .Options.Units?.FirstOrDefault(unit => unit.Key.Equals(column, StringComparison.OrdinalIgnoreCase))
            .Value;

    private Table ReadWellhead()
    {
        var (text, line) = header.Values.GetValueOrDefault("Surface coordinate");
        if (text?.Trim('(', ')').Split(',') is not [var x, var y])
            throw new BadInputException(
                "it is an OpendTect well with no track. Use the .track file that is beside it."
            );

        Column Coordinate(string name, string cell) =>
            new(name, "", [NumberRows.ReadNumber(cell.Trim(), line, context)]);

        return new Table([Coordinate("X", x), Coordinate("Y", y)], [line])
        {
            Kind = DataKind.WellHeads,
            Remarks = header["Well name"] is { } name ? new Remarks($"Well: {name}") : Remarks.None,
        };
    }

    private Table ReadTimes()
    {
        var rows = ReadRows(2, "a measured depth and a two-way time");
        Column[] columns = [new("MD", DepthUnit, rows.Columns[0]), new("TWT", "s", rows.Columns[1])];
        return new Table(columns, rows.Lines) { Kind = DataKind.Checkshots };
    }

    /// <summary>The keys of the third marker are "3.Name" and "3.Depth along hole".</summary>
    private Table ReadMarkers()
    {
        const string NameKey = ".Name";
        var markers = header.Values.Where(pair => pair.Key.EndsWith(NameKey, StringComparison.Ordinal)).ToArray();
        if (markers.Length == 0)
            throw new BadInputException("it is an OpendTect file of markers that has none.");

        double DepthOf(string key)
        {
            var (text, line) = header.Values.GetValueOrDefault($"{key[..^NameKey.Length]}.Depth along hole");
            return NumberRows.ReadNumber(text, line, context);
        }

        var names = Column.OfText("Top", Array.ConvertAll(markers, marker => marker.Value.Text));
        var depths = new Column("MD", DepthUnit, Array.ConvertAll(markers, marker => DepthOf(marker.Key)));
        return new Table([names, depths], Array.ConvertAll(markers, marker => marker.Value.Line))
        {
            Kind = DataKind.Tops,
        };
    }

    private Table ToLogTable(NumberRows rows)
    {
        Curve[] curves =
        [
            new("MD", DepthUnit, rows.Columns[0]),
            new(header["Name"] ?? "LOG", header["Unit of Measure"] ?? "", rows.Columns[1]),
        ];
        var logs = new WellLogs(WellName: null, curves);
        context.Notes.Add(
            "OpendTect keeps each log in a file of its own. To use several together, export them as LAS."
        );
        return LogTableReader.ToTable(curves, rows.Lines) with { Las = logs, Kind = DataKind.Logs };
    }

    [GeneratedRegex(
        @"\A\s*dTect[^\r\n]*(\r\n?|\n)(Well|Track|Well Track|Depth2Time Model|Well Markers|Well Log)[ \t]*[\r\n]",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex WellFileTitle();

    /// <summary>Up to the end of the paragraph that says how the rows are stored.</summary>
    [GeneratedRegex(
        @"\AdTect.*\nWell Log\r?\n(.*\n){1,40}?Storage type: (Binary|(?<swapped>Swapped))\r?\n(.*\n){0,40}?!\r?\n"
    )]
    private static partial Regex BinaryLogHeader();

    [GeneratedRegex(@"\n!\r?\n")]
    private static partial Regex EndOfParagraph();
}
