using GeoWeb.Core.Seismic;
using GeoWeb.Core.Wells;
using GeoWeb.Formats.Segy;

namespace GeoWeb.Workflows.Results;

/// <summary>A result's stored volumes, open for writing from any thread. Once it exists, the result can be viewed.</summary>
internal sealed class VolumeFiles : IDisposable
{
    private readonly Dictionary<string, SegyWriter> files = [];
    private readonly SegyEncoder encoder;

    /// <param name="also">A derived layer to store as well.</param>
    public VolumeFiles(ResultWriter result, Layers layers, SegyEncoder encoder, string? also = null)
    {
        this.encoder = encoder;
        try
        {
            encoder.Index.Save(result.PathOf(ResultWriter.IndexName));
            foreach (var layer in layers.Volumes.Where(layer => layer.Source == VolumeSource.File || layer.Id == also))
                files[layer.Id] = new(result.PathOf($"{layer.Id}.sgy"), encoder, $"{layer.Title}, {layer.Unit}");
            result.WriteJson(Layers.FileName, layers);
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public bool Has(string id) => files.ContainsKey(id);

    public TraceBlock Prepare(Bin[] bins, TraceBlock? reuse) => encoder.Prepare(bins, reuse);

    public void Write(string id, TraceBlock block, ReadOnlySpan<float> values) => files[id].Write(block, values);

    /// <param name="values">P10, P50 and P90.</param>
    public void WriteQuantiles(Property property, TraceBlock block, float[][] values)
    {
        var id = property.Id();
        for (var q = 0; q < 3; q++)
            Write($"{id}-p{10 + (40 * q)}", block, values[q]);
    }

    public void Flush()
    {
        foreach (var file in files.Values)
            file.Flush();
    }

    public void Dispose()
    {
        foreach (var file in files.Values)
            file.Dispose();
    }
}
