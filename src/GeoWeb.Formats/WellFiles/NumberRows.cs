using GeoWeb.Core;
using GeoWeb.Formats.Text;

namespace GeoWeb.Formats.WellFiles;

/// <summary>The rows of numbers, parted by blanks, that end a well file of RMS or OpendTect. A null is NaN.</summary>
/// <param name="Lines">The line of the file that each row is on, counted from one.</param>
internal sealed record NumberRows(double[][] Columns, int[] Lines)
{
    /// <param name="first">The index of the first line that may be a row.</param>
    /// <param name="expected">What a row holds, for a message.</param>
    public static NumberRows Read(
        List<ReadOnlyMemory<char>> lines,
        int first,
        int width,
        string expected,
        ReadContext context
    )
    {
        List<double>[] columns = [.. Enumerable.Range(0, width).Select(_ => new List<double>())];
        var lineNumbers = new List<int>();
        var cells = new List<Range>();
        for (var index = first; index < lines.Count; index++)
        {
            var line = lines[index].Span;
            if (line.Trim() is [] or ['!' or '#', ..])
                continue;

            CellSplitter.Split(line, CellSplitter.Blanks, cells);
            if (cells.Count != width)
                throw new BadInputException(
                    $"line {index + 1} has {Plural.Of(cells.Count, "value")}, and needs {width}: {expected}."
                );

            lineNumbers.Add(index + 1);
            for (var column = 0; column < width; column++)
                columns[column].Add(ReadNumber(line[cells[column]], index + 1, context));
        }

        if (lineNumbers.Count == 0)
            throw new BadInputException("it has no rows after its header, so it is empty or cut short.");
        return new NumberRows(Array.ConvertAll(columns, column => column.ToArray()), [.. lineNumbers]);
    }

    public static double ReadNumber(ReadOnlySpan<char> cell, int lineNumber, ReadContext context)
    {
        if (NumberText.TryParseUngrouped(cell, out var value))
            return NumberText.IsNullValue(value) || value == context.Options.NullValue ? double.NaN : value;
        if (NumberText.IsMissing(cell))
            return double.NaN;
        throw new BadInputException($"line {lineNumber} has {TextFile.Quote(cell)}, where a number belongs.");
    }
}
