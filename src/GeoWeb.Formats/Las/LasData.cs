using System.Runtime.CompilerServices;
using GeoWeb.Core;
using GeoWeb.Formats.Text;

namespace GeoWeb.Formats.Las;

/// <summary>Reads a LAS data section. Rows are as wide as the curve section says, and no value ever moves to a neighbouring curve.</summary>
internal sealed class LasData(LasItem[] curves, string? declaredDelimiter, bool declaredWrap, double? declaredNull, List<string> notes)
{
    private readonly List<Range> cells = [];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (double[][] Values, int[] Lines) Read(List<ReadOnlyMemory<char>> lines, int first, int end)
    {
        var (delimiter, wrapped) = Examine(lines, first, end);
        var values = Array.ConvertAll(curves, _ => new List<double>());
        var words = new (int Count, int Line, string Example)[curves.Length];
        var (rows, column, undeclared) = (new List<int>(), 0, 0);
        for (var index = first; index < end; index++)
        {
            var line = lines[index].Span;
            if (!IsData(line))
                continue;
            Cells.Split(line, delimiter, cells);
            if (wrapped ? column + cells.Count > curves.Length : cells.Count != curves.Length)
            {
                throw new BadInputException(
                    $"line {index + 1} makes a row of {column + cells.Count} values, but the ~Curve section lists {curves.Length}. "
                    + "Look there for a missing value, numbers that run together, or a cut in the file.");
            }

            if (column == 0)
                rows.Add(index + 1);
            foreach (var range in cells)
            {
                var cell = line[range];
                if (!Numbers.TryParseUngrouped(cell, out var value))
                {
                    if (column == 0)
                        throw new BadInputException($"line {index + 1} has {TextFile.Quote(cell)} for {curves[0].Mnemonic}, where a number belongs.");
                    if (!Numbers.IsMissing(cell))
                        words[column] = words[column].Count == 0 ? (1, index + 1, TextFile.Quote(cell)) : words[column] with { Count = words[column].Count + 1 };
                    value = double.NaN;
                }
                else if (column > 0 && (value == declaredNull || Numbers.IsNullValue(value)))
                {
                    undeclared += value == declaredNull ? 0 : 1;
                    value = double.NaN;
                }

                values[column].Add(value);
                column = (column + 1) % curves.Length;
            }
        }

        if (column != 0)
            throw new BadInputException($"the row that starts on line {rows[^1]} has {column} of its {curves.Length} values, so the file is cut short.");
        if (rows.Count == 0)
            throw new BadInputException("its ~ASCII section has no rows.");
        if (undeclared > 0)
            notes.Add($"{undeclared:N0} values such as -999.25 are not the declared NULL, but were read as missing.");
        for (var c = 0; c < curves.Length; c++)
        {
            if (words[c].Count > 0 && values[c].Exists(double.IsFinite))
                notes.Add($"{words[c].Count:N0} values of {curves[c].Mnemonic} are not numbers, such as {words[c].Example} on line {words[c].Line}, and were read as missing.");
        }

        return (Array.ConvertAll(values, curve => curve.ToArray()), [.. rows]);
    }

    private static bool IsData(ReadOnlySpan<char> line) => line.Trim() is not ([] or ['#', ..] or ['\u001A']);

    /// <summary>The header's DLM and WRAP can be wrong, so the first rows decide.</summary>
    private (char Delimiter, bool Wrapped) Examine(List<ReadOnlyMemory<char>> lines, int first, int end)
    {
        var sample = lines.Take(first..end).Where(line => IsData(line.Span)).Take(200).Select(line => line.ToString()).ToArray();
        char[] candidates = [declaredDelimiter switch { "COMMA" => ',', "TAB" => '\t', _ => Cells.Blanks }, Cells.Blanks, ',', '\t', ';'];
        var delimiter = candidates.MaxBy(candidate => sample.Count(line => Cells.Split(line, candidate).Length == curves.Length));
        var rows = Array.ConvertAll(sample, line => Cells.Split(line, delimiter));
        var full = rows.Count(row => row.Length == curves.Length);
        return (delimiter, full == 0 && (declaredWrap || rows is [{ Length: 1 }, { Length: > 1 }, ..]));
    }
}
