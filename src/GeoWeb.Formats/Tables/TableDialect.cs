using System.Text.RegularExpressions;
using GeoWeb.Core;
using GeoWeb.Formats.Text;

namespace GeoWeb.Formats.Tables;

/// <summary>How a table is written, judged from lines spread through it.</summary>
/// <param name="IsText">For each column, whether it holds words.</param>
internal sealed partial record TableDialect(char Delimiter, char DecimalMark, bool[] IsText)
{
    private const int MostColumns = 1000;

    public static bool IsComment(ReadOnlySpan<char> line) =>
        line.TrimStart() is ['#' or '!' or '@' or '%', ..] or ['/', '/', ..] or ['"', '#', ..]
        && !SpreadsheetError().IsMatch(line);

    public static TableDialect Detect(List<ReadOnlyMemory<char>> lines)
    {
        var step = Math.Max(lines.Count / 200, 1);
        var sample = Enumerable.Range(0, lines.Count).Where(i => i % step == 0 || i >= lines.Count - 5)
            .Where(i => lines[i].Length < 100_000 && !IsComment(lines[i].Span)).Select(i => lines[i].ToString()).ToArray();

        // The right delimiter gives many rows of one width, made of numbers and words. On a tie the earlier one wins.
        var (delimiter, rows) = ((char[])['\t', ';', '|', ',', Cells.Blanks])
            .Select(candidate => (candidate, Rows: DataRows(sample, candidate)))
            .MaxBy(found => found.Rows.Sum(row => row.Average(cell => Numbers.IsNumber(cell) || Numbers.IsMissing(cell) || cell.Any(char.IsLetter) ? 1.0 : 0)));
        if (rows.Length == 0)
            throw new BadInputException("it has no rows with two or more numbers, so it is not a table of data." + (lines.Count(line => IsComment(line.Span)) > lines.Count / 2 ? " Lines that start with # are comments." : ""));
        if (rows[0].Length > MostColumns)
            throw new BadInputException($"it has {rows[0].Length:N0} columns, and a table may have {MostColumns:N0}.");

        var isText = Enumerable.Range(0, rows[0].Length)
            .Select(c => rows.Count(row => !Numbers.IsNumber(row[c]) && !Numbers.IsMissing(row[c])) > rows.Length / 2).ToArray();
        return new(delimiter, DecimalMarkOf([.. rows.SelectMany(row => row.Where((_, c) => !isText[c]))], delimiter), isText);
    }

    private static string[][] DataRows(string[] sample, char delimiter) =>
        sample.Select(line => Cells.Split(line, delimiter)).Where(row => row.Count(cell => Numbers.IsNumber(cell)) >= 2)
            .GroupBy(row => row.Length).MaxBy(group => (group.Count(), group.Key))?.ToArray() ?? [];

    private static char DecimalMarkOf(string[] cells, char delimiter)
    {
        if (Numbers.DecimalMarkOf(cells) is { } proven)
            return proven;
        string? withComma = Array.Find(cells, cell => cell.Contains(',', StringComparison.Ordinal));
        if (withComma is null)
            return '.';
        if (delimiter == ';' && !Array.Exists(cells, cell => cell.Contains('.', StringComparison.Ordinal)))
            return ',';
        throw new BadInputException(
            $"the comma in {TextFile.Quote(withComma)} could mark decimals or thousands. Save the table with decimal points and no thousands separators.");
    }

    [GeneratedRegex(@"^\s*#(N/A|DIV/0!|VALUE!|REF!|NUM!|NAME\?)")]
    private static partial Regex SpreadsheetError();
}
