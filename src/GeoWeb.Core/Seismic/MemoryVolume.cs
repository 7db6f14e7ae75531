namespace GeoWeb.Core.Seismic;

/// <summary>A small volume held whole, with a trace for every bin, row by row.</summary>
internal sealed class MemoryVolume(SurveyGrid grid, TimeAxis axis, float[] values) : Volume
{
    public override SurveyGrid Grid => grid;

    public override TimeAxis Axis => axis;

    public Span<float> Trace(Bin bin) => values.AsSpan(grid.IndexOf(bin) * axis.Count, axis.Count);

    public override void Read(ReadOnlySpan<Bin> bins, int firstSample, int count, Span<float> samples)
    {
        for (var i = 0; i < bins.Length; i++)
        {
            if (grid.TraceAt(bins[i]) < 0)
                samples.Slice(i * count, count).Fill(float.NaN);
            else
                Trace(bins[i]).Slice(firstSample, count).CopyTo(samples[(i * count)..]);
        }
    }
}
