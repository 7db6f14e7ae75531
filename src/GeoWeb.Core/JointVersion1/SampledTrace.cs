using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using GeoWeb.Core.Seismic;
using GeoWeb.Core.Vectors;

namespace GeoWeb.Core.JointVersion1;

/// <summary>
/// One trace as the samplers work on it: its current facies, and the prior and the evidence at each of its samples.
/// <para>
/// The samplers read <see cref="EightSamples"/> at a time. So each float array here holds several series, each with a
/// value for every sample, which start <see cref="SeriesStride"/> apart. Eight spare values follow the last series, so
/// that a read may start at any sample. Channels are stored less the <see cref="Background"/>.
/// </para>
/// </summary>
internal sealed class SampledTrace
{
    /// <summary>The facies of a sample beyond either end of the trace.</summary>
    private const int Outside = -1;

    /// <summary>
    /// The facies of sample i is at i + 1, with <see cref="Outside"/> before the first and after the last.
    /// </summary>
    private readonly int[] paddedFacies;

    private SampledTrace(JointModel model, TraceEvidence source)
    {
        Bin = source.Bin;
        Beds = source.Beds;
        SampleCount = model.SampleCount;
        SeriesStride = EightSamples.RoundUp(SampleCount);
        FaciesStride = model.Prior.PropertyCount * SeriesStride;
        FaciesMeans = NewSeries(model.Prior.FaciesCount * model.Prior.PropertyCount);
        Background = NewSeries(model.ChannelCount);
        Evidence = NewSeries(model.Prior.PropertyCount);
        Zones = new int[SeriesStride];
        paddedFacies = new int[1 + SeriesStride + EightSamples.Length];
    }

    public Bin Bin { get; }

    /// <summary>The bed of each sample.</summary>
    public ushort[] Beds { get; }

    public int SampleCount { get; }

    /// <summary>The number of samples, rounded up to a multiple of eight.</summary>
    public int SeriesStride { get; }

    /// <summary>The distance in <see cref="FaciesMeans"/> from one facies' series to the next's.</summary>
    public int FaciesStride { get; }

    /// <summary>The prior's means: for each facies, a series for each property.</summary>
    public float[] FaciesMeans { get; }

    /// <summary><see cref="JointModel.Background"/>: a series for each channel.</summary>
    public float[] Background { get; }

    /// <summary><see cref="TraceEvidence.Means"/>: a series for each property.</summary>
    public float[] Evidence { get; }

    /// <summary>The zone of each sample. The last sample's is repeated up to <see cref="SeriesStride"/>.</summary>
    public int[] Zones { get; }

    public Span<int> Facies => paddedFacies.AsSpan(1, SampleCount);

    public static SampledTrace Create(JointModel model, PriorTables tables, TraceEvidence source)
    {
        var trace = new SampledTrace(model, source);
        trace.paddedFacies.AsSpan().Fill(Outside);
        for (var sample = 0; sample < trace.SeriesStride; sample++)
            trace.Zones[sample] = model.Prior.ZoneOfBed[source.Beds[Math.Min(sample, trace.SampleCount - 1)]];

        for (var property = 0; property < model.Prior.PropertyCount; property++)
        {
            var evidence = source.Means.AsSpan(property * trace.SampleCount, trace.SampleCount);
            evidence.CopyTo(trace.Evidence.AsSpan(property * trace.SeriesStride));
            trace.FillPrior(property, model, tables);
        }
        return trace;
    }

    /// <summary>All bits are set in the lanes that lie beyond the trace, and none in the others.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<int> IsOutside(Vector256<int> facies) => facies >> 31;

    /// <summary>An array of zeros with room for some series.</summary>
    public float[] NewSeries(int count) => new float[(count * SeriesStride) + EightSamples.Length];

    /// <summary>
    /// The facies of eight samples, the first of which may be sample -1. Beyond the trace they are -1.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector256<int> FaciesAt(int sample) => paddedFacies.At(sample + 1);

    /// <summary>Sets the facies of eight samples. Those beyond the trace stay -1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void PutFacies(int sample, Vector256<int> facies)
    {
        var isBeyondEnd = Vector256.GreaterThanOrEqual(Vector256<int>.Indices, Vector256.Create(SampleCount - sample));
        paddedFacies.Put(sample + 1, facies | isBeyondEnd);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector256<float> FaciesMeanAt(int facies, int property, int sample) =>
        FaciesMeans.At((facies * FaciesStride) + (property * SeriesStride) + sample);

    /// <summary>For eight samples, <c>table[zone * entriesPerZone + entry]</c> with each sample's own zone.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector256<float> LookUpByZone(float[] table, int entry, int entriesPerZone, int sample) =>
        table.Pick(entry, entriesPerZone, Zones.At(sample), Zones[sample], Zones[sample + EightSamples.Length - 1]);

    private void FillPrior(int property, JointModel model, PriorTables tables)
    {
        var isChannel = property < model.ChannelCount;
        var faciesCount = model.Prior.FaciesCount;
        for (var sample = 0; sample < SampleCount; sample++)
        {
            var bed = Beds[sample];
            var index = (property * SeriesStride) + sample;
            var background = isChannel ? model.Background[bed][property] : 0;
            if (isChannel)
                Background[index] = background;
            for (var facies = 0; facies < faciesCount; facies++)
                FaciesMeans[(facies * FaciesStride) + index] = tables.Mean(bed, facies, property) - background;
        }
    }
}
