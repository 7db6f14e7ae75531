using System.Runtime.CompilerServices;
using GeoWeb.Core;
using GeoWeb.Formats.Text;

namespace GeoWeb.Formats.Tables;

/// <summary>
/// Reads the rows of a table whose layout is known. No value ever moves to a neighbouring column: a row of the wrong
/// width is refused, and a cell that is not a number becomes its column's <see cref="Column.Fault"/>. Among the rows
/// there may be comments, repeats of the header, end marks, and lines that name the next well. An
/// instance reads one table.
/// </summary>
internal sealed class TableRowReader(TableLayout layout, ReadContext context)
{
    /// <summary>A longer line is not examined as a well's name or a header.</summary>
    private const int LongestHeading = 500;

    private readonly TableDialect dialect = layout.Dialect;
    private readonly int? groupWidth = layout.Header.FindGroupWidth();
    private readonly char decimalMark = layout.Dialect.FindDecimalMark(context);
    private readonly double? givenNullValue = context.Options.NullValue;

    // What has been read so far, for each column. The texts are null for a column of numbers.
    private readonly List<double>[] values = Array.ConvertAll(layout.Dialect.IsText, _ => new List<double>());
    private readonly List<string>?[] texts = Array.ConvertAll(layout.Dialect.IsText, isText =>
        isText ? new List<string>() : null
    );
    private readonly string?[] faults = new string?[layout.Dialect.Width];

    private readonly List<int> lineOfRow = [];
    private readonly List<(int FirstRow, string Name)> laterWells = [];
    private int? firstRemarkLine;

    /// <param name="firstWell">The well that the text above the rows names.</param>
    public Table Read(List<ReadOnlyMemory<char>> lines, string? firstWell)
    {
        ReadRows(lines);
        if (firstRemarkLine is not null)
            context.Notes.Add($"Remarks after the numbers were left out, the first on line {firstRemarkLine}.");

        var table = new Table(BuildColumns(), [.. lineOfRow]);
        if (groupWidth is not null && table.Columns.All(column => column.Name.Length > 0))
            table = ColumnGroups.Stack(table, groupWidth.Value, layout.Header.RowAbove, context);

        var rowsAreAsRead = table.RowCount == lineOfRow.Count;
        var needsWellColumn = laterWells.Count > 0 && rowsAreAsRead && Vocabulary.WellName(table) is null;
        return needsWellColumn ? WithWellColumn(table, firstWell ?? "") : table;
    }

    private static bool CouldBeHeading(ReadOnlySpan<char> line)
    {
        var first = line.TrimStart()[0];
        return TableDialect.IsComment(line) || char.IsLetter(first) || first is '(' or '[';
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ReadRows(List<ReadOnlyMemory<char>> lines)
    {
        var cells = new List<Range>();
        for (var index = layout.FirstRow; index <= layout.LastRow; index++)
        {
            var line = lines[index].Span;
            var lineNumber = index + 1;
            var isBlank = !line.ContainsAnyExcept(' ', '\t', dialect.Delimiter);
            if (isBlank || (CouldBeHeading(line) && TryReadHeading(line, lineNumber)))
                continue;

            CellSplitter.Split(line, dialect.Delimiter, cells);
            while (cells.Count > dialect.Width && line[cells[^1]].IsEmpty)
                cells.RemoveAt(cells.Count - 1);
            if (cells.Count != dialect.Width && (TableDialect.IsEndMark(line) || TryReadName(lines, index)))
                continue;
            if (cells.Count > dialect.Width)
                FitSurplusWords(lines[index], cells, lineNumber);
            if (cells.Count != dialect.Width)
                RequireHarmlessShortfall(cells.Count, index);
            if (cells.TrueForAll(static cell => cell.Start.Value == cell.End.Value))
                continue;

            lineOfRow.Add(lineNumber);
            for (var column = 0; column < dialect.Width; column++)
                AddCell(column, column < cells.Count ? line[cells[column]] : [], lineNumber);
        }
    }

    /// <summary>A line may name the next well as "Well A-1", or after an end mark, as just "A-1".</summary>
    private bool TryReadName(List<ReadOnlyMemory<char>> lines, int index)
    {
        if (lines[index].Length > LongestHeading)
            return false;

        var text = lines[index].ToString();
        var above = index > 0 ? lines.FindLastIndex(index - 1, line => !line.Span.IsWhiteSpace()) : -1;
        var followsEndMark = above >= 0 && TableDialect.IsEndMark(lines[above].Span);
        var well = Remarks.WellNamedIn(text) ?? (followsEndMark ? new Remarks(text).LoneName : null);
        if (well is not null)
            laterWells.Add((lineOfRow.Count, well));
        return well is not null;
    }

    /// <summary>Joins a name of several words into one cell, or drops a remark that follows the numbers.</summary>
    private void FitSurplusWords(ReadOnlyMemory<char> line, List<Range> cells, int lineNumber)
    {
        var surplus = cells.Count - dialect.Width;
        if (dialect.SpreadingColumn is { } column && !NumberText.IsNumber(line.Span[cells[column]]))
        {
            cells[column] = cells[column].Start..cells[column + surplus].End;
            cells.RemoveRange(column + 1, surplus);
        }
        else if (dialect.EndsInRemark(dialect.Split(line)))
        {
            cells.RemoveRange(dialect.Width, surplus);
            firstRemarkLine ??= lineNumber;
        }
    }

    /// <summary>
    /// A row may lack whole groups of side-by-side columns, or a remark after its numbers. Under a delimiter such as a
    /// comma it may also just stop early, unless it is the last row, which may have been cut short. Between blanks,
    /// there is no telling which cell is absent.
    /// </summary>
    private void RequireHarmlessShortfall(int cellCount, int index)
    {
        var lacking = dialect.Width - cellCount;
        var lacksWholeGroups = groupWidth is not null && lacking % groupWidth == 0;
        var mayStopEarly = !CellSplitter.IsWhiteSpace(dialect.Delimiter) && index != layout.LastRow;
        var lacksRemark = lacking == 1 && dialect.IsText[^1] && !dialect.IsText.AsSpan(..^1).Contains(true);
        if (lacking > 0 && (lacksWholeGroups || mayStopEarly || lacksRemark))
            return;

        throw new BadInputException(
            $"line {index + 1} has {Plural.Of(cellCount, "value")}, "
                + $"where the other lines have {dialect.Width}. Mend or remove it."
        );
    }

    /// <summary>
    /// Whether a line among the rows is a comment, the header again, or the name of the next well, which is recorded.
    /// A changed header is refused.
    /// </summary>
    private bool TryReadHeading(ReadOnlySpan<char> line, int lineNumber)
    {
        var isComment = TableDialect.IsComment(line);
        var looksLikeData = !isComment && line.ContainsAnyInRange('0', '9') && !line.ContainsAny(':', '=');
        if (line.Length > LongestHeading || looksLikeData)
            return isComment;

        var text = line.ToString();
        if (Remarks.WellNamedIn(text) is { } well)
        {
            laterWells.Add((lineOfRow.Count, well));
            return true;
        }

        if (layout.Header.IsRepeatedBy(text))
            return true;
        if (isComment && IsHeaderWithKnownName(text))
        {
            throw new BadInputException(
                $"line {lineNumber} starts a table with other columns or units. Save it to a file of its own."
            );
        }

        return isComment;
    }

    private bool IsHeaderWithKnownName(string line)
    {
        var names = TableHeaderReader.Find([line], dialect).Titles.Select(title => title.Name);
        return names.Any(name => name.Length > 0 && layout.Header.Titles.Any(title => title.Name == name));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddCell(int column, ReadOnlySpan<char> cell, int lineNumber)
    {
        if (texts[column] is { } columnTexts)
        {
            // A name that repeats down a column is kept as one string.
            var repeats = columnTexts.Count > 0 && cell.SequenceEqual(columnTexts[^1]);
            columnTexts.Add(repeats ? columnTexts[^1] : CellSplitter.TextOf(cell));
            values[column].Add(double.NaN);
        }
        else if (NumberText.TryParse(cell, decimalMark, out var value))
        {
            values[column].Add(NumberText.IsNullValue(value) || value == givenNullValue ? double.NaN : value);
        }
        else
        {
            values[column].Add(double.NaN);
            if (faults[column] is null && !NumberText.IsMissing(cell))
            {
                faults[column] =
                    $"line {lineNumber} has {TextFile.Quote(cell)} in column {column + 1}, where a number belongs. "
                    + "Mend or remove it.";
            }
        }
    }

    /// <summary>Leaves out the spacers: columns with no name and nothing in them.</summary>
    private List<Column> BuildColumns()
    {
        var columns = new List<Column>();
        foreach (var (index, title) in layout.Header.Titles.Index())
        {
            var isSpacer = title.Name.Length == 0 && texts[index] is null && !values[index].Exists(double.IsFinite);
            if (!isSpacer)
                columns.Add(
                    new Column(title.Name, title.Unit, [.. values[index]], texts[index]?.ToArray(), faults[index])
                );
        }

        return columns;
    }

    /// <summary>Turns the wells that were named between the rows into a column.</summary>
    private Table WithWellColumn(Table table, string firstWell)
    {
        var names = new string[table.RowCount];
        var start = 0;
        var name = firstWell;
        foreach (var next in laterWells)
        {
            names.AsSpan(start..next.FirstRow).Fill(name);
            start = next.FirstRow;
            name = next.Name;
        }

        names.AsSpan(start).Fill(name);
        return table with { Columns = [.. table.Columns, Column.OfText(table.HasHeader ? "Well" : "", names)] };
    }
}
