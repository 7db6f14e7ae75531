using GeoWeb.Core.Seismic;
using Microsoft.Win32.SafeHandles;

namespace GeoWeb.Formats.Segy;

/// <summary>A SEG-Y file whose traces may be written in any order, from any thread, and read while it is incomplete.</summary>
internal sealed class SegyWriter : IDisposable
{
    private readonly SafeFileHandle file;

    /// <summary>Traces that an interrupted run has already written stay as they are.</summary>
    public SegyWriter(string path, SegyEncoder encoder, string description)
    {
        file = File.OpenHandle(path, FileMode.OpenOrCreate, FileAccess.Write, FileShare.Read | FileShare.Delete);
        RandomAccess.Write(file, encoder.FileHeader(description), 0);
        RandomAccess.SetLength(file, encoder.Length);
    }

    /// <summary>Streams a whole volume in order, with the trace headers of <paramref name="headers"/> if given.</summary>
    public static async Task CopyAsync(Volume volume, SegyFile? headers, string description, Stream to, CancellationToken cancellation)
    {
        const int Traces = 256;
        var encoder = new SegyEncoder(volume.Grid, volume.Grid.All, volume.Axis, headers) { KeepsDead = volume == headers };
        await to.WriteAsync(encoder.FileHeader(description), cancellation);
        var values = new float[Traces * volume.Axis.Count];
        TraceBlock? block = null;
        foreach (var bins in Enumerable.Range(0, volume.Grid.Rows).SelectMany(row => volume.Grid.All.BinsOfRow(row).Chunk(Traces)))
        {
            volume.Read(bins, 0, volume.Axis.Count, values);
            block = encoder.Prepare(bins, block);
            await to.WriteAsync(block.With(values), cancellation);
        }
    }

    public void Write(TraceBlock block, ReadOnlySpan<float> values) => RandomAccess.Write(file, block.With(values).Span, block.Offset);

    public void Flush() => RandomAccess.FlushToDisk(file);

    public void Dispose() => file.Dispose();
}
