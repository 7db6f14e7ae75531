using System.Runtime.CompilerServices;
using GeoWeb.Core;
using GeoWeb.Formats.Text;

namespace GeoWeb.Formats.Tables;

/// <summary>Reads a table of numbers separated by commas, semicolons, tabs or blanks, with or without titles, a header and units.</summary>
internal static class TableReader
{
    public static Table Parse(string text)
    {
        var lines = TextFile.Lines(text);
        var dialect = TableDialect.Detect(lines);
        var cells = new List<Range>();
        var (first, last) = (lines.FindIndex(line => IsData(line.Span, dialect, cells)), lines.FindLastIndex(line => IsData(line.Span, dialect, cells)));
        if (first < 0)
            throw new BadInputException("it has no complete row of numbers.");

        // A damaged first or last row must be reported, not taken for a title or a footer.
        bool LooksLikeData(int line) => !TableDialect.IsComment(lines[line].Span) && Cells.Split(lines[line].ToString(), dialect.Delimiter) is var row
            && (row.Length == dialect.IsText.Length ? row.Any(cell => Numbers.IsNumber(cell)) : line > last && Numbers.IsNumber(row.ElementAtOrDefault(Array.IndexOf(dialect.IsText, false))));
        while (first > 0 && LooksLikeData(first - 1))
            first--;
        for (var line = last + 1; line < lines.Count; line++)
            last = LooksLikeData(line) ? line : last;

        string[] preamble = [.. lines.Take(first).TakeLast(2000).Select(line => line.ToString())];
        var header = TableHeader.Find(preamble, dialect.Delimiter, dialect.IsText.Length);
        var (columns, numbers) = ReadRows(lines, first, last, dialect, header);
        var footer = lines.FindIndex(last + 1, line => !TableDialect.IsComment(line.Span) && line.ToString().Any(char.IsLetterOrDigit));
        return new(
            [.. columns.Where(column => column.Name.Length > 0 || column.Texts is not null || Array.Exists(column.Values, double.IsFinite))],
            numbers,
            string.Join('\n', preamble),
            footer < 0 ? [] : [$"The text from line {footer + 1} on is not data, and was ignored."]);
    }

    private static bool IsData(ReadOnlySpan<char> line, TableDialect dialect, List<Range> cells)
    {
        Cells.Split(line, dialect.Delimiter, cells);
        if (TableDialect.IsComment(line) || cells.Count != dialect.IsText.Length)
            return false;
        var numbers = 0;
        for (var c = 0; c < cells.Count; c++)
        {
            if (dialect.IsText[c] || Numbers.IsMissing(line[cells[c]]))
                continue;
            if (!Numbers.IsNumber(line[cells[c]]))
                return false;
            numbers++;
        }

        return numbers > 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (Column[] Columns, int[] Lines) ReadRows(
        List<ReadOnlyMemory<char>> lines, int first, int last, TableDialect dialect, (string Name, string Unit)[] header)
    {
        var (width, rows, cells) = (header.Length, 0, new List<Range>());
        var values = Array.ConvertAll(header, _ => new List<double>());
        var texts = Array.ConvertAll(dialect.IsText, isText => isText ? new List<string>() : null);
        var faults = new string?[width];
        var numbers = new int[last - first + 1];
        for (var index = first; index <= last; index++)
        {
            var line = lines[index].Span;
            if (line.IndexOfAnyExcept(' ', '\t', dialect.Delimiter) < 0 || TableDialect.IsComment(line))
                continue;
            Cells.Split(line, dialect.Delimiter, cells);
            while (cells.Count > width && line[cells[^1]].IsEmpty)
                cells.RemoveAt(cells.Count - 1);
            if (cells.Count > width || (cells.Count < width && (dialect.Delimiter == Cells.Blanks || index == last)))
                throw new BadInputException($"line {index + 1} has {cells.Count} values, where the other lines have {width}. Mend or remove it.");
            if (cells.TrueForAll(static cell => cell.Start.Value == cell.End.Value))
                continue;

            numbers[rows++] = index + 1;
            for (var c = 0; c < width; c++)
            {
                var cell = c < cells.Count ? line[cells[c]] : [];
                var value = double.NaN;
                if (texts[c] is { } words)
                {
                    words.Add(words.Count > 0 && cell.SequenceEqual(words[^1]) ? words[^1] : cell.ToString().Replace('\u00A0', ' '));
                }
                else if (!Numbers.TryParse(cell, dialect.DecimalMark, out value) || Numbers.IsNullValue(value))
                {
                    if (faults[c] is null && !Numbers.IsNullValue(value) && !Numbers.IsMissing(cell))
                        faults[c] = $"line {index + 1} has {TextFile.Quote(cell)} in column {c + 1}, where a number belongs. Mend or remove it.";
                    value = double.NaN;
                }

                values[c].Add(value);
            }
        }

        return ([.. header.Select((title, c) => new Column(title.Name, title.Unit, [.. values[c]], texts[c]?.ToArray(), faults[c]))], numbers[..rows]);
    }
}
