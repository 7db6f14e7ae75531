using System.Runtime.InteropServices;
using GeoWeb.Core.Seismic;
using Microsoft.Win32.SafeHandles;

namespace GeoWeb.Workflows.Results;

/// <summary>
/// A file with a record of 16-bit little-endian words for each bin of a result's area, row by row. Bins are counted in
/// the survey. A record whose first word is zero has not been written. It may be used from any thread.
/// </summary>
internal sealed class BinRecords(SafeFileHandle file, Tile area, int wordsPerBin) : IDisposable
{
    private const FileShare Sharing = FileShare.ReadWrite | FileShare.Delete;

    public int WordsPerBin => wordsPerBin;

    /// <summary>Makes an empty file, which can also be read.</summary>
    public static BinRecords Create(string path, Tile area, int wordsPerBin) =>
        new(File.OpenHandle(path, FileMode.Create, FileAccess.ReadWrite, Sharing), area, wordsPerBin);

    public static BinRecords OpenRead(string path, Tile area, int wordsPerBin) =>
        new(File.OpenHandle(path, FileMode.Open, FileAccess.Read, Sharing), area, wordsPerBin);

    /// <param name="words">The records of some neighbours in one row.</param>
    public void Write(Bin first, ReadOnlySpan<ushort> words) =>
        RandomAccess.Write(file, MemoryMarshal.AsBytes(words), OffsetOf(first));

    /// <summary>Returns null for a bin that has no record, or lies outside the area.</summary>
    public ushort[]? Read(Bin bin)
    {
        var isInRows = bin.Row >= area.Row && bin.Row < area.EndRow;
        if (!isInRows || bin.Column < area.Column || bin.Column >= area.Column + area.Columns)
            return null;

        var words = new ushort[wordsPerBin];
        RandomAccess.Read(file, MemoryMarshal.AsBytes(words.AsSpan()), OffsetOf(bin));
        return words[0] == 0 ? null : words;
    }

    public void Dispose() => file.Dispose();

    private long OffsetOf(Bin bin)
    {
        var binsBefore = ((long)(bin.Row - area.Row) * area.Columns) + bin.Column - area.Column;
        return binsBefore * wordsPerBin * sizeof(ushort);
    }
}
