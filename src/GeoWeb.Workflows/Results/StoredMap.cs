using System.Buffers.Binary;
using System.Runtime.InteropServices;
using GeoWeb.Core.Seismic;

namespace GeoWeb.Workflows.Results;

/// <summary>A map or a horizon as a result stores it: a little-endian 32-bit value for each bin, row by row.</summary>
internal sealed class StoredMap(byte[] bytes, SurveyGrid grid)
{
    public SurveyGrid Grid => grid;

    public float this[Bin bin] =>
        BinaryPrimitives.ReadSingleLittleEndian(bytes.AsSpan(sizeof(float) * grid.IndexOf(bin)));

    public static StoredMap Of(float[] values, SurveyGrid grid) =>
        new(MemoryMarshal.AsBytes(values.AsSpan()).ToArray(), grid);

    public static StoredMap Read(string path, SurveyGrid grid) => new(FileCache.Get(path, File.ReadAllBytes)!, grid);
}

/// <summary>A map as a volume that is the same at every time, so that it is cut and exported like any other.</summary>
internal sealed class MapVolume(StoredMap map, TimeAxis axis) : Volume
{
    public override SurveyGrid Grid => map.Grid;

    public override TimeAxis Axis => axis;

    public override void Read(ReadOnlySpan<Bin> bins, int firstSample, int count, Span<float> samples)
    {
        for (var trace = 0; trace < bins.Length; trace++)
        {
            var hasTrace = Grid.TraceAt(bins[trace]) >= 0;
            samples.Slice(trace * count, count).Fill(hasTrace ? map[bins[trace]] : float.NaN);
        }
    }
}
