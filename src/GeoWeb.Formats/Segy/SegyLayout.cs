using System.Text;
using GeoWeb.Core;
using GeoWeb.Core.Seismic;
using Microsoft.Win32.SafeHandles;

namespace GeoWeb.Formats.Segy;

/// <summary>Where the samples of a SEG-Y file are, and how they are stored.</summary>
/// <param name="HeaderLength">The bytes before each trace's samples.</param>
internal sealed record SegyLayout(SampleFormat Format, long FirstTrace, int HeaderLength, int TraceCount, TimeAxis Axis, bool InFeet)
{
    public static Encoding Ebcdic { get; } = CodePagesEncodingProvider.Instance.GetEncoding(37)!;

    public int TraceLength => HeaderLength + (Axis.Count * Format.Size);

    /// <summary>Whether the first bytes of a file could be SEG-Y's headers.</summary>
    public static bool IsSegy(ReadOnlySpan<byte> head) => head.Length >= Header.FileLength && FormatOf(head).Code is > 0 and <= 16;

    /// <summary>Headers are often wrong about the sample count, so the one that fits the file's size is used. The axis starts at zero.</summary>
    public static SegyLayout Read(SafeFileHandle file)
    {
        var length = RandomAccess.GetLength(file);
        if (length < Header.FileLength + Header.TraceLength)
            throw new BadInputException($"it has {length:N0} bytes, too few for SEG-Y's headers and one trace.");
        var head = ReadAt(file, 0, Header.FileLength);
        var format = FormatOf(head);
        if (format.Size == 0)
        {
            throw new BadInputException(format.Code is > 0 and <= 16
                ? $"its sample format, code {format.Code}, is obsolete or not in the standard. Export it as IEEE or IBM floats."
                : "it is not SEG-Y: bytes 3225 and 3226 hold no sample format code. Seismic Unix files need converting first.");
        }

        var binary = new Header(head, format.LittleEndian);
        var starts = TraceStarts(file, length, binary.Int16(BinaryField.ExtendedTextHeaders));

        // Revision 2.0 counts the additional trace headers in four bytes, and 2.1 in two.
        int[] counts = [binary.Int32(BinaryField.AdditionalTraceHeaders), binary.Int16(BinaryField.AdditionalTraceHeaders)];
        var extra = head.AsSpan(BinaryField.Revision - 1, 2).Contains((byte)2) ? Array.Find(counts, count => count is > 0 and < 100) : 0;
        foreach (var start in starts)
        {
            var first = new Header(ReadAt(file, start, Header.TraceLength), format.LittleEndian);
            foreach (var headerLength in (int[])[Header.TraceLength * (1 + extra), Header.TraceLength])
            {
                foreach (var samples in (int[])[binary.UInt16(BinaryField.SamplesPerTrace), first.UInt16(TraceField.SampleCount), binary.Int32(BinaryField.ExtendedSamplesPerTrace)])
                {
                    var traceLength = headerLength + ((long)samples * format.Size);
                    if (samples is <= 0 or > 1_000_000 || (length - start) % traceLength != 0 || (length - start) / traceLength > int.MaxValue)
                        continue;
                    var interval = binary.UInt16(BinaryField.SampleInterval) is > 0 and var stated ? stated : first.UInt16(TraceField.SampleInterval);
                    if (interval == 0)
                        throw new BadInputException("its sample interval is zero in both the file header and the first trace header. Export it again with the interval set.");
                    return new(format, start, headerLength, (int)((length - start) / traceLength), new(0, interval / 1000.0, samples), binary.Int16(BinaryField.MeasurementSystem) == 2);
                }
            }
        }

        var count = binary.UInt16(BinaryField.SamplesPerTrace);
        var (whole, rest) = Math.DivRem(length - starts[0], Header.TraceLength + (count * format.Size));
        throw new BadInputException(
            $"it holds {whole:N0} whole traces of {count:N0} samples and {rest:N0} bytes more. It was probably cut short in a transfer, or its traces vary in length.");
    }

    /// <summary>A 3,200-byte text header, in EBCDIC or ASCII, whichever reads as more letters and blanks.</summary>
    public static string DecodeText(ReadOnlySpan<byte> bytes) =>
        string.Concat(((string[])[Ebcdic.GetString(bytes), Encoding.Latin1.GetString(bytes)])
            .MaxBy(text => text.Count(c => c == ' ' || char.IsAsciiLetterOrDigit(c)))!.Select(c => char.IsControl(c) ? ' ' : c));

    public static byte[] ReadAt(SafeFileHandle file, long offset, int count)
    {
        var bytes = new byte[count];
        Fill(file, offset, bytes);
        return bytes;
    }

    public static void Fill(SafeFileHandle file, long offset, Span<byte> bytes)
    {
        for (int done = 0, read; done < bytes.Length; done += read)
        {
            if ((read = RandomAccess.Read(file, bytes[done..], offset + done)) == 0)
                throw new EndOfStreamException("A SEG-Y file became shorter while it was being read.");
        }
    }

    /// <summary>Little-endian files are seldom flagged, but the format code is small in only one byte order.</summary>
    private static SampleFormat FormatOf(ReadOnlySpan<byte> head)
    {
        var little = head[BinaryField.FormatCode] == 0;
        return new(new Header(head, little).UInt16(BinaryField.FormatCode), little);
    }

    /// <summary>Where the first trace may be: after the extended text headers, or, as their count is often junk, before them.</summary>
    private static long[] TraceStarts(SafeFileHandle file, long length, int extended)
    {
        long After(int blocks) => Header.FileLength + ((long)blocks * Header.TextLength);
        for (var block = 0; extended == -1 && block < 1000 && After(block + 1) < length; block++)
        {
            if (DecodeText(ReadAt(file, After(block), Header.TextLength)).Replace(" ", "", StringComparison.Ordinal).Contains("ENDTEXT", StringComparison.OrdinalIgnoreCase))
                extended = block + 1;
        }

        return extended > 0 && After(extended) + Header.TraceLength <= length ? [After(extended), After(0)] : [After(0)];
    }
}
