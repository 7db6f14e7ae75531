using System.Text;
using System.Text.Unicode;
using GeoWeb.Core;

namespace GeoWeb.Formats.Text;

/// <summary>The one place where bytes become text.</summary>
internal static class TextFile
{
    /// <summary>About the most that a string can hold.</summary>
    public const long MostBytes = 1_000_000_000;

    public static string Read(string path)
    {
        var length = new FileInfo(path).Length;
        return length <= MostBytes
            ? Decode(File.ReadAllBytes(path))
            : throw new BadInputException($"it has {length / 1e6:N0} MB, and a text file may have {MostBytes / 1e6:N0} MB.");
    }

    /// <summary>Follows a byte-order mark; otherwise tries UTF-16, UTF-8 and Windows-1252 in turn.</summary>
    public static string Decode(ReadOnlySpan<byte> bytes)
    {
        var encoding = EncodingOf(bytes) ?? throw new BadInputException("it is not a text file.");
        var text = encoding.GetString(bytes).Trim('\uFEFF', '\u001A', '\0');
        return string.IsNullOrWhiteSpace(text) ? throw new BadInputException("it is empty.") : text;
    }

    /// <summary>Null for bytes that are not text.</summary>
    public static Encoding? EncodingOf(ReadOnlySpan<byte> bytes)
    {
        if (bytes is [0xFF, 0xFE, 0, 0, ..])
            return Encoding.UTF32;
        var head = bytes[..Math.Min(bytes.Length, 4096)];
        int evenZeros = 0, oddZeros = 0, controls = 0;
        for (var i = 0; i < head.Length; i++)
        {
            evenZeros += head[i] == 0 && i % 2 == 0 ? 1 : 0;
            oddZeros += head[i] == 0 && i % 2 == 1 ? 1 : 0;
            controls += head[i] is (> 0 and < 9) or (> 13 and < 26) ? 1 : 0;
        }

        if (bytes is [0xFF, 0xFE, ..] || (oddZeros > head.Length * 0.4 && evenZeros <= head.Length * 0.01))
            return Encoding.Unicode;
        if (bytes is [0xFE, 0xFF, ..] || (evenZeros > head.Length * 0.4 && oddZeros <= head.Length * 0.01))
            return Encoding.BigEndianUnicode;
        if (head.TrimEnd((byte)0).Contains((byte)0) || controls > head.Length / 50)
            return null;
        return Utf8.IsValid(bytes) ? Encoding.UTF8 : CodePagesEncodingProvider.Instance.GetEncoding(1252);
    }

    /// <summary>The lines of a text, whichever way they end. Line n of the file is element n - 1.</summary>
    public static List<ReadOnlyMemory<char>> Lines(string text)
    {
        var lines = new List<ReadOnlyMemory<char>>();
        for (var start = 0; start < text.Length;)
        {
            var length = text.AsSpan(start).IndexOfAny('\r', '\n');
            length = length < 0 ? text.Length - start : length;
            lines.Add(text.AsMemory(start, length));
            start += length + (text.AsSpan(start + length) is ['\r', '\n', ..] ? 2 : 1);
        }

        return lines;
    }

    /// <summary>A piece of a file, short enough for a message.</summary>
    public static string Quote(ReadOnlySpan<char> text) => text.Length <= 40 ? $"\"{text}\"" : $"\"{text[..40]}…\"";
}
