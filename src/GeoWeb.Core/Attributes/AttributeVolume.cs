using GeoWeb.Core.Seismic;

namespace GeoWeb.Core.Attributes;

/// <summary>
/// An attribute of a volume of amplitudes, computed as it is read. Each value needs only the samples within a fixed reach
/// of it, so a time slice reads a thin slab, and gives the same values as a section does. Traces are taken as zero beyond
/// their ends.
/// </summary>
internal abstract class AttributeVolume(Volume amplitudes) : Volume
{
    /// <summary>Traces are computed this many at a time, which bounds the memory of a long section.</summary>
    private const int TracesAtOnce = 256;

    public override SurveyGrid Grid => amplitudes.Grid;

    public override TimeAxis Axis => amplitudes.Axis;

    public static AttributeVolume Of(Volume amplitudes, TraceAttribute attribute) =>
        attribute switch
        {
            TraceAttribute.Coherence => new CoherenceVolume(amplitudes),
            TraceAttribute.Rms => new RmsVolume(amplitudes),
            _ => new InstantaneousVolume(amplitudes, attribute),
        };

    public sealed override void Read(ReadOnlySpan<Bin> bins, int firstSample, int count, Span<float> samples)
    {
        for (var first = 0; first < bins.Length; first += TracesAtOnce)
        {
            var some = bins.Slice(first, Math.Min(TracesAtOnce, bins.Length - first));
            Compute(some.ToArray(), firstSample, count, samples.Slice(first * count, some.Length * count));
        }
    }

    /// <summary>As <see cref="Read"/>, for a few traces.</summary>
    protected abstract void Compute(Bin[] bins, int firstSample, int count, Span<float> samples);

    /// <summary>The whole number of samples nearest to a length of time, kept between two limits.</summary>
    protected int SamplesIn(double ms, int fewest, int most) =>
        (int)Math.Clamp(Math.Round(ms / Axis.IntervalMs), fewest, most);

    /// <summary>The amplitudes in a window and a margin on each side of it, as [bin][sample].</summary>
    protected float[][] ReadWithMargin(Bin[] bins, int firstSample, int count, int margin)
    {
        var start = Math.Max(firstSample - margin, 0);
        var length = Math.Min(firstSample + count + margin, Axis.Count) - start;
        var recorded = new float[bins.Length * length];
        amplitudes.Read(bins, start, length, recorded);

        var traces = new float[bins.Length][];
        for (var trace = 0; trace < bins.Length; trace++)
        {
            traces[trace] = new float[count + (2 * margin)];
            recorded.AsSpan(trace * length, length).CopyTo(traces[trace].AsSpan(start - (firstSample - margin)));
        }

        return traces;
    }
}
