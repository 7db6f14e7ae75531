using GeoWeb.Core;
using GeoWeb.Core.Wells;

namespace GeoWeb.Formats.Dlis;

/// <summary>
/// A frame: channels that are sampled together, of which the first is the index. A tool string that samples at
/// several rates writes a frame for each.
/// </summary>
internal sealed class DlisFrame(DlisObject definition, DlisChannel[] channels)
{
    /// <summary>Rows that span less than this fraction of the index's stated range may have been cut short.</summary>
    private const double LeastFractionOfStatedRange = 0.98;

    private readonly string name = definition.Name.Identifier;

    public IEnumerable<DlisChannel> PassedOver => channels.Where(channel => !channel.IsCurve);

    /// <summary>
    /// A row is its number and then a value of each channel. The standard has one row in a record, and some writers
    /// put more. One byte over is padding that was not declared.
    /// </summary>
    public void ReadRows(DlisCursor record, DlisBudget values)
    {
        while (record.Rest.Length > 1)
        {
            record.ReadVariableInteger();
            foreach (var channel in channels)
                channel.ReadValue(record, values);
        }
    }

    /// <summary>Its curves, without the rows that have no index. Null, with a note, if that leaves nothing.</summary>
    public LogFrame? ToLogs(ReadContext context)
    {
        var kept = channels.Where(channel => channel.IsCurve);
        Curve[] curves = [.. kept.Select(channel => channel.ToCurve(context.Options.NullValue))];
        var index = channels is [{ IsCurve: true }, ..] ? curves[0].Values : [];
        int[] rows = [.. Enumerable.Range(0, index.Length).Where(row => double.IsFinite(index[row]))];
        if (rows.Length == 0)
        {
            context.Notes.Add($"Frame {name} has no index, and was left out.");
            return null;
        }

        var frame = new LogFrame(name, KindOfIndex(curves[0]), curves);
        if (rows.Length < index.Length)
        {
            context.Notes.Add(
                $"{Plural.Of(index.Length - rows.Length, $"row of frame {name} has", $"rows of frame {name} have")} "
                    + $"no index, and {Plural.Were(index.Length - rows.Length)} left out."
            );
            frame = frame.Rows(rows);
        }

        CompareWithStatedRange(frame.Curves[0], context.Notes);
        return frame;
    }

    /// <summary>A frame that states no type of index is in depth if its first channel is called so.</summary>
    private IndexKind KindOfIndex(Curve index)
    {
        var type = definition["INDEX-TYPE"].Text.ToUpperInvariant();
        var mnemonic = index.Mnemonic.ToUpperInvariant();
        if (type.Contains("VERTICAL", StringComparison.Ordinal) || mnemonic.StartsWith("TVD", StringComparison.Ordinal))
            return IndexKind.VerticalDepth;

        var isDepth = $"{type} {mnemonic}".Contains("DEP", StringComparison.Ordinal) || mnemonic == "MD";
        return isDepth && Units.ToMilliseconds(index.Unit) is null ? IndexKind.MeasuredDepth : IndexKind.Other;
    }

    private void CompareWithStatedRange(Curve index, List<string> notes)
    {
        var least = definition["INDEX-MIN"];
        var most = definition["INDEX-MAX"];
        var statedRange = most.Numbers.FirstOrDefault(double.NaN) - least.Numbers.FirstOrDefault(double.NaN);
        var first = index.Values.Min();
        var last = index.Values.Max();
        if (most.Unit == index.Unit && last - first < LeastFractionOfStatedRange * statedRange)
        {
            notes.Add(
                $"Frame {name} runs from {first:G7} to {last:G7} ({index.Unit}), but its description says "
                    + $"{least.Text} to {most.Text}. It may be cut short."
            );
        }
    }
}
