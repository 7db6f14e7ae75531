using System.Globalization;
using System.Text.RegularExpressions;
using GeoWeb.Core;
using GeoWeb.Formats.Tables;
using GeoWeb.Formats.Text;

namespace GeoWeb.Formats.Picks;

/// <summary>
/// Reads the .sgt format of first arrivals, as a table that <see cref="PickReader"/> understands. The file has two
/// blocks, each a count, perhaps a comment that names the columns, and that many rows. The first lists the sensors'
/// positions. The second lists the picks, each naming its shot (s) and its geophone (g) by their places in that list,
/// from one. The vertical axis points up, and times are in seconds.
/// </summary>
internal static partial class SgtReader
{
    private const int SearchedCharacters = 2000;
    private const int MostLinesInMessage = 10;

    /// <summary>The comment that names the sensors' columns marks the format. Without it, the two counts do.</summary>
    public static bool IsSgt(string text)
    {
        var head = TextFile.Head(text, SearchedCharacters);
        return SensorBlockStart().IsMatch(head) || (FirstCount().IsMatch(head) && HasTwoBlocks(text));
    }

    public static Table Parse(string text, ReadContext context)
    {
        var allLines = TextFile.Lines(text).Select((line, index) => new Line(index + 1, line.ToString().Trim()));
        var lines = new Queue<Line>(allLines.Where(line => line.Text.Length > 0));
        var (sensors, _) = ReadBlock(lines, "sensors", defaultNames: ["x", "y", "z"], context);
        var (allPicks, pickCountLine) = ReadBlock(lines, "picks", defaultNames: ["s", "g", "t"], context);
        RequireNoMoreRows(lines, allPicks.RowCount, pickCountLine);

        string[] pickColumns = ["s", "g", "t"];
        if (sensors.ColumnCalled("x") is null || pickColumns.Any(name => allPicks.ColumnCalled(name) is null))
            throw new BadInputException("its # lines must name the sensors' x, and the picks' s, g and t.");

        var picks = KeepValid(allPicks, context);
        var positions = ReadPositions(sensors);
        List<Column> columns =
        [
            .. PositionColumns("source", picks.ColumnCalled("s")!, picks.Lines, positions),
            .. PositionColumns("receiver", picks.ColumnCalled("g")!, picks.Lines, positions),
            TimeColumn("time", picks.ColumnCalled("t")!),
        ];
        if (picks.ColumnCalled("err") is { } error)
            columns.Add(TimeColumn("error", error));
        return new Table(columns, picks.Lines) { Kind = DataKind.Picks };
    }

    /// <summary>
    /// Whether the first count is followed by positions, a second count, and a row that starts with two sensors'
    /// numbers. The counts need not be right, so that a wrong one is reported as that.
    /// </summary>
    private static bool HasTwoBlocks(string text)
    {
        var rows = TextFile.Lines(text).Select(line => WordsOf(line.ToString())).Where(words => words.Length > 0);
        var afterSensors = rows.Skip(1).SkipWhile(words => words.Length is 2 or 3).Take(2).ToArray();
        return afterSensors is [[var count], [var shot, var geophone, _, ..]]
            && Array.TrueForAll([count, shot, geophone], word => word.All(char.IsAsciiDigit));
    }

    /// <param name="what">What the block lists, for messages.</param>
    private static (Table Rows, int CountLine) ReadBlock(
        Queue<Line> lines,
        string what,
        string[] defaultNames,
        ReadContext context
    )
    {
        var (count, countLine) = ReadCount(lines, what);
        var names = defaultNames;
        var rows = new List<double[]>();
        var lineOfRow = new List<int>();
        while (rows.Count < count && lines.TryDequeue(out var line))
        {
            if (line.IsComment)
            {
                var words = WordsOf(line.Text[1..]);
                if (rows.Count == 0 && words.Contains(names[0], StringComparer.OrdinalIgnoreCase))
                    names = words;
                continue;
            }

            var row = Array.ConvertAll(WordsOf(line.Text), word =>
                NumberText.TryParseUngrouped(word, out var value) ? value : double.NaN
            );
            var hasWidth = row.Length >= 2 && (rows.Count == 0 || row.Length == rows[0].Length);
            if (!hasWidth || Array.Exists(row, double.IsNaN))
                throw new BadInputException(
                    $"line {line.Number} is not a row of the {count:N0} {what} that line {countLine} promises."
                );
            rows.Add(row);
            lineOfRow.Add(line.Number);
        }

        if (rows.Count < count)
            throw new BadInputException(
                $"line {countLine} promises {count:N0} {what}, and there are {rows.Count:N0}. It is cut short."
            );

        if (rows[0].Length > names.Length)
            context.Notes.Add(
                $"Its {what} have columns after {string.Join(", ", names)} that no # line names, and they were left out."
            );

        var columns = names
            .Take(rows[0].Length)
            .Select((name, column) => ToColumn(name, [.. rows.Select(row => row[column])]));
        return (new Table([.. columns], [.. lineOfRow]), countLine);
    }

    private static (int Count, int Line) ReadCount(Queue<Line> lines, string what)
    {
        while (lines.TryPeek(out var next) && next.IsComment)
            lines.Dequeue();
        if (!lines.TryDequeue(out var line))
            throw new BadInputException($"it ends before its {what}.");

        if (
            WordsOf(line.Text) is [var word]
            && int.TryParse(word, CultureInfo.InvariantCulture, out var count)
            && count >= 1
        )
            return (count, line.Number);
        throw new BadInputException($"line {line.Number} should give the number of {what}. Check the count above it.");
    }

    /// <summary>A lone number may follow the picks, as the count of a further block, but not another row.</summary>
    private static void RequireNoMoreRows(Queue<Line> lines, int pickCount, int countLine)
    {
        if (lines.FirstOrDefault(line => !line.IsComment) is { } next && WordsOf(next.Text).Length > 1)
        {
            throw new BadInputException(
                $"line {next.Number} is beyond the {pickCount:N0} picks that line {countLine} promises. Correct the count."
            );
        }
    }

    /// <summary>The words of a line, up to any comment.</summary>
    private static string[] WordsOf(string line) => CellSplitter.Split(line.Split('#')[0], CellSplitter.Blanks);

    /// <summary>A title may give a unit, as in t/ms.</summary>
    private static Column ToColumn(string title, double[] values)
    {
        var nameAndUnit = title.Split('/');
        return new Column(nameAndUnit[0], nameAndUnit.ElementAtOrDefault(1) ?? "", values);
    }

    private static Table KeepValid(Table picks, ReadContext context)
    {
        var valid = picks.ColumnCalled("valid");
        int[] rows = [.. Enumerable.Range(0, picks.RowCount).Where(row => valid is null || valid.Values[row] != 0)];
        if (rows.Length < picks.RowCount)
        {
            var count = picks.RowCount - rows.Length;
            context.Notes.Add(
                $"{Plural.Of(count, "pick is", "picks are")} marked as not valid, and {Plural.Were(count)} left out."
            );
        }

        return picks.Rows(rows);
    }

    /// <summary>With two coordinates, or a third that is all zero, the second is the elevation.</summary>
    private static SensorPositions ReadPositions(Table sensors)
    {
        var zeros = new double[sensors.RowCount];
        var x = sensors.ColumnCalled("x")!.Values;
        var y = sensors.ColumnCalled("y")?.Values ?? zeros;
        var z = sensors.ColumnCalled("z")?.Values ?? zeros;
        var is3D = Array.Exists(z, value => value != 0);
        return is3D ? new SensorPositions(x, y, Elevation: z) : new SensorPositions(x, zeros, Elevation: y);
    }

    /// <summary>The x, y and downward z of one end of each pick.</summary>
    /// <param name="end">"source" or "receiver".</param>
    private static Column[] PositionColumns(string end, Column sensorNumbers, int[] lines, SensorPositions sensors)
    {
        var sensorCount = sensors.X.Length;
        bool IsSensor(double number) => double.IsInteger(number) && number >= 1 && number <= sensorCount;

        var badLines = lines.Where((_, row) => !IsSensor(sensorNumbers.Values[row])).Take(MostLinesInMessage).ToArray();
        if (badLines.Length > 0)
        {
            throw new BadInputException(
                $"these lines name a {end} that is not one of the sensors 1 to {sensorCount}: {string.Join(", ", badLines)}."
            );
        }

        // Adding zero turns a negative zero into a positive one.
        double[] OfEachPick(double[] ofEachSensor, int sign) =>
            Array.ConvertAll(sensorNumbers.Values, number => (sign * ofEachSensor[(int)number - 1]) + 0.0);

        return
        [
            new Column($"{end} x", "m", OfEachPick(sensors.X, sign: 1)),
            new Column($"{end} y", "m", OfEachPick(sensors.Y, sign: 1)),
            new Column($"{end} z", "m", OfEachPick(sensors.Elevation, sign: -1)),
        ];
    }

    private static Column TimeColumn(string name, Column times) => new(name, times.UnitOr("s")!, times.Values);

    /// <summary>After any comments, a lone count, and then a comment that names x and another coordinate.</summary>
    [GeneratedRegex(@"\A\s*(#[^\r\n]*\s+){0,10}\d+[ \t]*(#[^\r\n]*)?[\r\n]\s*#\s*x\s+[yz]\b", RegexOptions.IgnoreCase)]
    private static partial Regex SensorBlockStart();

    /// <summary>After any comments, a lone count.</summary>
    [GeneratedRegex(@"\A\s*(#[^\r\n]*[\r\n]\s*){0,30}\d+[ \t]*(#[^\r\n]*)?[\r\n]")]
    private static partial Regex FirstCount();

    /// <summary>A line that is not blank, trimmed, with its number from one.</summary>
    private sealed record Line(int Number, string Text)
    {
        public bool IsComment => Text[0] == '#';
    }

    private sealed record SensorPositions(double[] X, double[] Y, double[] Elevation);
}
