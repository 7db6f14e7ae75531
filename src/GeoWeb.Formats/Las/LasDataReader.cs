using System.Runtime.CompilerServices;
using GeoWeb.Core;
using GeoWeb.Core.Wells;
using GeoWeb.Formats.Text;

namespace GeoWeb.Formats.Las;

/// <summary>
/// Reads a LAS data section, wrapped or not. Rows must be as wide as the list of curves, so no value ever moves to a
/// neighbouring curve. A curve with no numbers at all is kept as text. An instance reads one section.
/// </summary>
/// <param name="definitions">The items that define the curves, in the order of the columns.</param>
/// <param name="isIndexed">The first curve must be a number on every row, as a log's depth must.</param>
internal sealed class LasDataReader(LasItem[] definitions, bool isIndexed, LasHeader header, ReadContext context)
{
    /// <summary>The delimiter and the wrapping are judged from this many lines.</summary>
    private const int SampledLines = 200;

    /// <summary>A value that might be a null is noted if a curve has it at least this often.</summary>
    private const int FewestSuspectsNoted = 3;

    private readonly double? declaredNull = header.FindNumber("NULL");
    private readonly double? givenNull = context.Options.NullValue;

    // What has been read so far, for each curve: a value for every row, and the cells that were not numbers.
    private readonly List<double>[] values = Array.ConvertAll(definitions, _ => new List<double>());
    private readonly List<TextCell>[] textCells = Array.ConvertAll(definitions, _ => new List<TextCell>());

    private readonly List<int> lineOfRow = [];
    private int undeclaredNulls;

    private int Width => definitions.Length;

    /// <returns>The curves, and the line on which each row starts.</returns>
    public (Curve[] Curves, int[] Lines) Read(IEnumerable<(int Number, ReadOnlyMemory<char> Text)> lines)
    {
        string[] sample = [.. lines.Take(SampledLines).Select(line => line.Text.ToString())];
        var delimiter = DetectDelimiter(sample);
        ReadRows(lines, delimiter, IsWrapped(sample, delimiter), new TouchingNumbers(sample, delimiter, Width));
        if (lineOfRow.Count == 0)
            throw new BadInputException("its ~ASCII section has no rows.");

        if (undeclaredNulls > 0)
            context.Notes.Add(
                $"{Plural.Of(undeclaredNulls, "value such as -999.25 is", "values such as -999.25 are")} "
                    + $"not the declared NULL, but {Plural.Were(undeclaredNulls)} read as missing."
            );
        return ([.. Enumerable.Range(0, Width).Select(BuildCurve)], [.. lineOfRow]);
    }

    /// <summary>These are used as nulls, but they could be measurements, so they are kept.</summary>
    private static bool CouldBeNull(double value) =>
        Math.Abs(value) is 999.25 or 999.99 or 999.999 or 9999 or 9999.25 or 9999.99 or 99999 or 32767;

    /// <summary>
    /// The header's DLM can be wrong, so it only settles a tie between delimiters that give as many full rows.
    /// </summary>
    private char DetectDelimiter(string[] sample)
    {
        bool IsFullRow(string[] cells) => cells.Length == Width && cells.Any(cell => NumberText.IsNumber(cell));

        char[] candidates = [header.DeclaredDelimiter, CellSplitter.Blanks, ',', '\t', ';'];
        return candidates.MaxBy(candidate => sample.Count(line => IsFullRow(CellSplitter.Split(line, candidate))));
    }

    /// <summary>The header's WRAP can be wrong too. A wrapped row starts with its index alone on a line.</summary>
    private bool IsWrapped(string[] sample, char delimiter)
    {
        var widths = Array.ConvertAll(sample, line => CellSplitter.Split(line, delimiter).Length);
        var startsWithIndex = widths is [1, > 1, ..] && sample[0].AsSpan().Count('.') <= 1;
        return !widths.Contains(Width) && (header.DeclaresWrap || startsWithIndex);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ReadRows(
        IEnumerable<(int Number, ReadOnlyMemory<char> Text)> lines,
        char delimiter,
        bool isWrapped,
        TouchingNumbers touching
    )
    {
        var cells = new List<Range>();
        var column = 0;
        foreach (var (lineNumber, text) in lines)
        {
            var line = text.Span;
            CellSplitter.Split(line, delimiter, cells);
            if (isWrapped || cells.Count < Width)
                touching.Separate(line, cells, isWholeRow: !isWrapped);

            var rowWidth = column + cells.Count;
            if (rowWidth > Width || (rowWidth < Width && !isWrapped))
            {
                throw new BadInputException(
                    $"line {lineNumber} makes a row of {Plural.Of(rowWidth, "value")}, "
                        + $"but the ~Curve section lists {Width}. "
                        + "Look there for a missing value, numbers that run together, or a cut in the file."
                );
            }

            if (column == 0)
                lineOfRow.Add(lineNumber);
            foreach (var cell in cells)
            {
                values[column].Add(ReadCell(line[cell], column, lineNumber));
                column = (column + 1) % Width;
            }
        }

        if (column != 0)
        {
            throw new BadInputException(
                $"the row that starts on line {lineOfRow[^1]} has {column} of its {Width} values, so the file is cut short."
            );
        }
    }

    /// <summary>NaN for a null or for text. The first column is never taken as a null.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double ReadCell(ReadOnlySpan<char> cell, int column, int lineNumber)
    {
        if (!NumberText.TryParseUngrouped(cell, out var value))
        {
            RecordText(cell, column, lineNumber);
            return double.NaN;
        }

        if (column == 0)
            return value;
        if (value == declaredNull || value == givenNull)
            return double.NaN;
        if (!NumberText.IsNullValue(value))
            return value;

        undeclaredNulls++;
        return double.NaN;
    }

    private void RecordText(ReadOnlySpan<char> cell, int column, int lineNumber)
    {
        if (column == 0 && isIndexed)
        {
            throw new BadInputException(
                $"line {lineNumber} has {TextFile.Quote(cell)} for {definitions[0].Mnemonic}, where a number belongs."
            );
        }

        if (!NumberText.IsMissing(cell))
            textCells[column].Add(new TextCell(lineOfRow.Count - 1, CellSplitter.TextOf(cell)));
    }

    private Curve BuildCurve(int column)
    {
        var definition = definitions[column];
        var curve = new Curve(definition.Mnemonic, definition.Unit, [.. values[column]])
        {
            Description = definition.Description,
        };
        var texts = textCells[column];
        if (texts.Count > 0 && !Array.Exists(curve.Values, double.IsFinite))
            return curve with { Texts = TextOfEveryRow(texts) };

        if (texts is [var first, ..])
        {
            context.Notes.Add(
                $"{Plural.Of(texts.Count, "value")} of {curve.Mnemonic} "
                    + $"{(texts.Count == 1 ? "is not a number:" : "are not numbers, such as")} "
                    + $"{TextFile.Quote(first.Text)} "
                    + $"on line {lineOfRow[first.Row]}, and {Plural.Were(texts.Count)} read as missing."
            );
        }

        if (column > 0)
            NoteSuspectedNulls(curve);
        return curve;
    }

    private string[] TextOfEveryRow(List<TextCell> cells)
    {
        var texts = new string[lineOfRow.Count];
        Array.Fill(texts, "");
        foreach (var cell in cells)
            texts[cell.Row] = cell.Text;
        return texts;
    }

    private void NoteSuspectedNulls(Curve curve)
    {
        var suspects = Array.FindAll(curve.Values, CouldBeNull);
        if (suspects.Length >= FewestSuspectsNoted)
        {
            context.Notes.Add(
                $"{curve.Mnemonic} has {Plural.Of(suspects.Length, "value")} such as {suspects[0]}, "
                    + $"which {Plural.Were(suspects.Length)} kept. "
                    + "If they are gaps, set that as its null value."
            );
        }
    }

    private readonly record struct TextCell(int Row, string Text);
}
