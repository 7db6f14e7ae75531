using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using GeoWeb.Core.FaciesInversion;
using GeoWeb.Core.Joint;
using GeoWeb.Core.Statistics;
using GeoWeb.Core.Vectors;

namespace GeoWeb.Core.JointVersion1;

/// <summary>
/// A few traces of one variance level that are drawn together. It holds their random fields and their
/// <see cref="Realization"/>, and does what both samplers need once they have drawn the facies and the channels: it
/// draws the pore properties, and puts in the wells.
/// <para>
/// An array of channels holds each trace's channels, less the background, at <see cref="ChannelIndex"/>. That is the
/// layout which a <see cref="TraceMatrix"/> multiplies. A batch belongs to one thread.
/// </para>
/// </summary>
internal sealed class TraceBatch
{
    private const float GreatestPorosity = 0.6f;

    /// <summary>
    /// A pore property's scatter is wholly random once the wells leave this fraction of the kriging variance.
    /// </summary>
    private const double VarianceFractionBeyondWells = 0.5;

    private readonly HardCell[][] hardCells;
    private readonly int propertyCount;

    /// <summary>The distance between series in <see cref="Scatter"/>.</summary>
    private readonly int scatterStride;

    // Working space: the scatter before it is correlated, and one trace's series of each property.
    private readonly float[] whiteScatter;
    private readonly float[] traceValues;

    private TraceBatch(JointEngine engine, int varianceLevel, SampledTrace[] traces, BatchNoise noise)
    {
        Engine = engine;
        VarianceLevel = varianceLevel;
        Traces = traces;
        Noise = noise;
        SeriesStride = traces[0].SeriesStride;
        TraceStride = TraceMatrix.StrideFor(Model.ChannelCount, Model.SampleCount);
        hardCells = Array.ConvertAll(traces, trace => engine.HardCellsAt(trace.Bin).ToArray());
        propertyCount = Model.Prior.PropertyCount;
        scatterStride = engine.CorrelationRoot.Stride;

        whiteScatter = new float[traces.Length * propertyCount * scatterStride];
        traceValues = traces[0].NewSeries(propertyCount);
        Scatter = new float[whiteScatter.Length];
        LinearMeans = NewChannels();
        var cellCount = traces.Length * Model.SampleCount;
        Result = new Realization(
            new byte[cellCount],
            [.. Enumerable.Range(0, propertyCount).Select(_ => new float[cellCount])]
        );
    }

    public JointEngine Engine { get; }

    public JointModel Model => Engine.Model;

    public int VarianceLevel { get; }

    public SampledTrace[] Traces { get; }

    public int TraceCount => Traces.Length;

    public BatchNoise Noise { get; }

    /// <summary>The distance between traces in an array of channels.</summary>
    public int TraceStride { get; }

    /// <summary>The distance between one trace's channels in an array of channels.</summary>
    public int SeriesStride { get; }

    /// <summary>y: the linear inversion's means, as an array of channels.</summary>
    public float[] LinearMeans { get; }

    /// <summary>
    /// Standard normal values with the scatter's correlation down a trace, at <see cref="ScatterIndex"/>.
    /// </summary>
    public float[] Scatter { get; }

    public Realization Result { get; }

    public static TraceBatch Create(JointEngine engine, TraceEvidence[] evidence)
    {
        var traces = Array.ConvertAll(evidence, trace => SampledTrace.Create(engine.Model, engine.Tables, trace));
        var batch = new TraceBatch(engine, evidence[0].VarianceLevel, traces, BatchNoise.Plan(engine.Noise, evidence));
        foreach (var (index, trace) in traces.Index())
        {
            var channels = trace.Evidence.AsSpan(0, engine.Model.ChannelCount * trace.SeriesStride);
            channels.CopyTo(batch.LinearMeans.AsSpan(index * batch.TraceStride));
        }
        return batch;
    }

    /// <summary>An array of channels, filled with zeros.</summary>
    public float[] NewChannels() => new float[TraceCount * TraceStride];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int ChannelIndex(int trace, int channel, int sample) =>
        (trace * TraceStride) + (channel * SeriesStride) + sample;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int ScatterIndex(int trace, int property, int sample) =>
        (((trace * propertyCount) + property) * scatterStride) + sample;

    /// <summary>Draws <see cref="Scatter"/> afresh.</summary>
    public void DrawScatter(KeyedRandom random)
    {
        Noise.Draw(random, propertyCount, scatterStride, traceStride: propertyCount * scatterStride, whiteScatter);
        Engine.CorrelationRoot.Apply(whiteScatter, Scatter, TraceCount * propertyCount);
    }

    /// <summary>
    /// Fills <see cref="Result"/> from the traces' facies, their channels, and the last <see cref="Scatter"/> that was
    /// drawn.
    /// </summary>
    /// <param name="channels">An array of channels.</param>
    /// <param name="neighbourFraction">The weight of each neighbour's facies in a cell's mean.</param>
    public void FillResult(float[] channels, float neighbourFraction)
    {
        var sampleCount = Model.SampleCount;
        for (var index = 0; index < TraceCount; index++)
        {
            ComputeTraceValues(index, channels, neighbourFraction);
            for (var property = 0; property < propertyCount; property++)
                traceValues
                    .AsSpan(property * SeriesStride, sampleCount)
                    .CopyTo(Result.Values[property].AsSpan(index * sampleCount));
            Narrow(Traces[index].Facies, Result.Facies.AsSpan(index * sampleCount, sampleCount));
        }
    }

    /// <summary>Puts the wells' own facies and logged values in their cells of <see cref="Result"/>.</summary>
    public void HonourWells()
    {
        for (var trace = 0; trace < TraceCount; trace++)
        {
            foreach (var hardCell in hardCells[trace])
            {
                var cell = (trace * Model.SampleCount) + hardCell.Sample;
                Result.Facies[cell] = (byte)hardCell.Facies;
                for (var property = 0; property < hardCell.Values.Length; property++)
                {
                    if (float.IsFinite(hardCell.Values[property]))
                        Result.Values[property][cell] = hardCell.Values[property];
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Narrow(ReadOnlySpan<int> facies, Span<byte> bytes)
    {
        for (var sample = 0; sample < facies.Length; sample++)
            bytes[sample] = (byte)facies[sample];
    }

    /// <summary>
    /// The fraction of eight cells that each facies fills. At either end of the trace, a cell is its own neighbour.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void BlendFacies(
        SampledTrace trace,
        int sample,
        float neighbourFraction,
        Span<Vector256<float>> fractions
    )
    {
        var centre = trace.FaciesAt(sample);
        var above = trace.FaciesAt(sample - 1);
        var below = trace.FaciesAt(sample + 1);
        above = Vector256.ConditionalSelect(SampledTrace.IsOutside(above), centre, above);
        below = Vector256.ConditionalSelect(SampledTrace.IsOutside(below), centre, below);

        var centreWeight = Vector256.Create(1 - (2 * neighbourFraction));
        var neighbourWeight = Vector256.Create(neighbourFraction);
        for (var facies = 0; facies < fractions.Length; facies++)
            fractions[facies] =
                centreWeight.Where(centre, facies)
                + neighbourWeight.Where(above, facies)
                + neighbourWeight.Where(below, facies);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<float> BlendedMean(
        SampledTrace trace,
        int property,
        int sample,
        ReadOnlySpan<Vector256<float>> fractions
    )
    {
        var mean = Vector256<float>.Zero;
        for (var facies = 0; facies < fractions.Length; facies++)
            mean = mean.Plus(fractions[facies], trace.FaciesMeanAt(facies, property, sample));
        return mean;
    }

    /// <summary>
    /// Fills <see cref="traceValues"/> for one trace. A channel gets its background back. A pore property is its mean,
    /// plus what the channels' departures from their means imply, plus scatter of its own. That scatter is the wells'
    /// as kriged, plus a random part that fades near them.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ComputeTraceValues(int index, float[] channels, float neighbourFraction)
    {
        var trace = Traces[index];
        var tables = Engine.Tables;
        var channelCount = Model.ChannelCount;
        var randomVariance = Math.Min(
            Model.VarianceLevels[VarianceLevel].KrigingVarianceFraction / VarianceFractionBeyondWells,
            1
        );
        var randomScale = Vector256.Create((float)Math.Sqrt(randomVariance));
        Span<Vector256<float>> departures = stackalloc Vector256<float>[propertyCount];
        Span<Vector256<float>> fractions = stackalloc Vector256<float>[Model.Prior.FaciesCount];
        for (var sample = 0; sample < trace.SampleCount; sample += EightSamples.Length)
        {
            BlendFacies(trace, sample, neighbourFraction, fractions);
            for (var channel = 0; channel < channelCount; channel++)
            {
                var position = (channel * SeriesStride) + sample;
                var value = channels.At(ChannelIndex(index, channel, sample));
                departures[channel] = value - BlendedMean(trace, channel, sample, fractions);
                traceValues.Put(position, trace.Background.At(position) + value);
            }

            var facies = trace.FaciesAt(sample);
            for (var property = channelCount; property < propertyCount; property++)
            {
                var position = (property * SeriesStride) + sample;
                departures[property] = trace
                    .Evidence.At(position)
                    .Plus(randomScale, Scatter.At(ScatterIndex(index, property, sample)));
                var value = BlendedMean(trace, property, sample, fractions);
                for (var channel = 0; channel < channelCount; channel++)
                    value = value.Plus(departures[channel], tables.PoreSlope(facies, property, channel));
                for (var other = channelCount; other <= property; other++)
                    value = value.Plus(departures[other], tables.Root(facies, property, other));

                var isPorosity = property == channelCount;
                var greatest = Vector256.Create(isPorosity ? GreatestPorosity : 1);
                traceValues.Put(position, Vector256.ClampNative(value, Vector256<float>.Zero, greatest));
            }
        }
    }
}
