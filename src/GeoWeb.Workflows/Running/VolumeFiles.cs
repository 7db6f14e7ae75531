using GeoWeb.Core.RockPhysics;
using GeoWeb.Core.Seismic;
using GeoWeb.Formats.Segy;
using GeoWeb.Workflows.Results;

namespace GeoWeb.Workflows.Running;

/// <summary>Writes traces into a result's stored SEG-Y volumes, in any order and from any thread.</summary>
/// <param name="put">Writes to the result, or to a helper's journal.</param>
/// <param name="also">The id of a derived layer to store as well.</param>
internal sealed class VolumeFiles(PlacedWrite put, Layers layers, SegyEncoder encoder, string? also = null)
{
    private static readonly Percentile[] Percentiles = [Percentile.P10, Percentile.P50, Percentile.P90];

    private readonly Dictionary<string, VolumeLayer> storedLayers = layers
        .Volumes.Where(layer => layer.Source == VolumeSource.File || layer.Id == also)
        .ToDictionary(layer => layer.Id);

    /// <summary>Makes the files at their full size and lists the layers. From then on, the result can be viewed.</summary>
    public static VolumeFiles Create(ResultWriter result, Layers layers, SegyEncoder encoder, string? also = null)
    {
        var files = CreateUnlisted(result, layers, encoder, also);
        result.WriteLayers(layers);
        return files;
    }

    /// <summary>Makes the files, and leaves the caller to list the layers.</summary>
    public static VolumeFiles CreateUnlisted(
        ResultWriter result,
        Layers layers,
        SegyEncoder encoder,
        string? also = null
    )
    {
        var files = new VolumeFiles(result.Placed.Put, layers, encoder, also);
        result.Warnings.AddRange([.. encoder.Warnings.Except(result.Warnings)]);
        encoder.Index.Save(result.PathOf(StoredResult.IndexFileName));
        foreach (var layer in files.storedLayers.Values)
        {
            var fileName = layer.FileName();
            result.Placed.Put(fileName, offset: 0, encoder.FileHeader($"{layer.Title}, {layer.Unit}"));
            result.Placed.SetLength(fileName, encoder.Length);
        }

        return files;
    }

    /// <summary>Whether a layer is stored, and so has to be written.</summary>
    public bool Has(string id) => storedLayers.ContainsKey(id);

    /// <summary>Encodes the trace headers of some neighbouring bins, once for all the volumes.</summary>
    /// <param name="reuse">An earlier block, whose memory is used again.</param>
    public TraceBlock Prepare(Bin[] bins, TraceBlock? reuse) => encoder.Prepare(bins, reuse);

    /// <param name="values">The block's traces, one after another.</param>
    public void Write(string id, TraceBlock block, ReadOnlySpan<float> values)
    {
        var fileName = storedLayers[id].FileName();
        put(fileName, block.Offset, block.With(values).Span);
    }

    /// <param name="values">The traces of P10, P50 and P90, in that order.</param>
    public void WriteQuantiles(Property property, TraceBlock block, float[][] values)
    {
        var quantity = property.Id();
        for (var i = 0; i < Percentiles.Length; i++)
            Write(Quantities.LayerId(quantity, Percentiles[i]), block, values[i]);
    }
}
