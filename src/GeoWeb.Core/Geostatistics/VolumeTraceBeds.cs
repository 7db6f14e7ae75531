using System.Runtime.CompilerServices;
using GeoWeb.Core.Seismic;
using GeoWeb.Core.Signals;
using GeoWeb.Core.Vectors;

namespace GeoWeb.Core.Geostatistics;

/// <summary>
/// One trace of a <see cref="VolumeStratigraphy"/>. Its leaps divide it into runs of unbroken rock, and each run is
/// interpolated from its own samples and beds alone. The beds inside a leap are cut out, and have no weight.
/// </summary>
internal sealed class VolumeTraceBeds(VolumeStratigraphy stratigraphy) : TraceBeds
{
    /// <summary>A step from one sample's bed to the next's is a leap if it is this many times the steps around it.</summary>
    private const float LeapFactor = 2.5f;

    /// <summary>Those steps are taken this many samples away, since a leap may be spread over the nearer ones.</summary>
    private const int LeapReach = 3;

    /// <summary>Beds that are farther apart than this many samples are too sparse to carry a trace.</summary>
    private const float MostSamplesPerBed = 2;

    /// <summary>How far a break is felt in the seismic: about as far as a wavelet reaches from its centre.</summary>
    private const float BreakReachMs = 64;

    private readonly float[] bedOfSample = new float[stratigraphy.Axis.Count];
    private readonly float[] confidenceOfSample = new float[stratigraphy.Axis.Count];

    /// <summary>It never falls. Beds that are cut out lie between the two samples of their leap.</summary>
    private readonly float[] sampleOfBed = new float[stratigraphy.BedCount];

    private readonly float[] confidenceOfBed = new float[stratigraphy.BedCount];
    private readonly float[] continuity = new float[stratigraphy.Axis.Count];
    private readonly List<Run> runs = [];

    public override ReadOnlySpan<float> Confidence => confidenceOfBed;

    public override ReadOnlySpan<float> Continuity => continuity;

    public double MeanConfidence => Kernels.Sum(confidenceOfSample) / confidenceOfSample.Length;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void MoveTo(Bin bin)
    {
        stratigraphy.Read(bin, bedOfSample, confidenceOfSample);
        LocateBeds();
        MeasureContinuity();

        runs.Clear();
        var start = 0;
        for (var end = 1; end <= bedOfSample.Length; end++)
        {
            if (end < bedOfSample.Length && !IsLeap(end - 1, bedOfSample[end] - bedOfSample[end - 1]))
                continue;
            runs.Add(
                new Run(start, end, (int)MathF.Round(bedOfSample[start]), (int)MathF.Round(bedOfSample[end - 1]) + 1)
            );
            start = end;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Flatten(ReadOnlySpan<float> trace, int offset, Span<float> beds, Span<float> weights)
    {
        beds.Clear();
        weights.Clear();
        foreach (var run in runs)
        {
            var start = Math.Max(run.Start, offset);
            var end = Math.Min(run.End, offset + trace.Length);
            if (end <= start)
                continue;
            var firstBed = (int)MathF.Round(bedOfSample[start]);
            var endBed = (int)MathF.Round(bedOfSample[end - 1]) + 1;
            var samples = trace[(start - offset)..(end - offset)];
            SincResampler.Resample(
                samples,
                sampleOfBed.AsSpan(firstBed..endBed),
                origin: start,
                beds[firstBed..endBed]
            );
            weights[firstBed..endBed].Fill(1);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Unflatten(ReadOnlySpan<float> beds, int offset, Span<float> trace)
    {
        foreach (var run in runs)
        {
            var start = Math.Max(run.Start, offset);
            var end = Math.Min(run.End, offset + trace.Length);
            if (end <= start)
                continue;
            var samples = trace[(start - offset)..(end - offset)];
            SincResampler.Resample(
                beds[run.FirstBed..run.EndBed],
                bedOfSample.AsSpan(start..end),
                run.FirstBed,
                samples
            );
        }
    }

    public override void Write(int offset, Span<float> beds) => bedOfSample.AsSpan(offset, beds.Length).CopyTo(beds);

    /// <summary>The bed at a fractional sample, held beyond the ends of the axis.</summary>
    public double BedBetween(double sample) => Signal.At(bedOfSample.ToDouble(), sample);

    /// <summary>Whether a step of so many beds, from a sample to the next, is too great for unbroken rock.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsLeap(int sample, float step) =>
        step > LeapFactor && step > LeapFactor * Math.Max(StepAfter(sample - LeapReach), StepAfter(sample + LeapReach));

    private float StepAfter(int sample) =>
        sample >= 0 && sample + 1 < bedOfSample.Length ? bedOfSample[sample + 1] - bedOfSample[sample] : 1;

    /// <summary>It rises smoothly with the distance from the nearest break, which is found in a pass each way.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void MeasureContinuity()
    {
        var risePerSample = (float)stratigraphy.Axis.IntervalMs / BreakReachMs;
        continuity[0] = 1;
        for (var sample = 1; sample < continuity.Length; sample++)
        {
            var step = StepAfter(sample - 1);
            continuity[sample] = float.MinNative(continuity[sample - 1] + risePerSample, 1);
            if (step * MostSamplesPerBed < 1 || IsLeap(sample - 1, step))
                continuity.AsSpan(sample - 1, 2).Clear();
        }

        for (var sample = continuity.Length - 2; sample >= 0; sample--)
            continuity[sample] = float.MinNative(continuity[sample], continuity[sample + 1] + risePerSample);
        foreach (ref var value in continuity.AsSpan())
            value *= value * (3 - (2 * value));
    }

    /// <summary>Inverts the map from sample to bed, linearly between samples, and reads the confidence at each bed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void LocateBeds()
    {
        var bed = 0;
        for (; bed < bedOfSample[0]; bed++)
        {
            sampleOfBed[bed] = bed - bedOfSample[0];
            confidenceOfBed[bed] = confidenceOfSample[0];
        }

        var last = bedOfSample.Length - 1;
        for (var sample = 0; sample < last; sample++)
        {
            for (; bed < bedOfSample[sample + 1]; bed++)
            {
                var fraction = (bed - bedOfSample[sample]) / (bedOfSample[sample + 1] - bedOfSample[sample]);
                sampleOfBed[bed] = sample + fraction;
                confidenceOfBed[bed] = float.Lerp(confidenceOfSample[sample], confidenceOfSample[sample + 1], fraction);
            }
        }

        for (; bed < sampleOfBed.Length; bed++)
        {
            sampleOfBed[bed] = last + (bed - bedOfSample[last]);
            confidenceOfBed[bed] = confidenceOfSample[last];
        }
    }

    /// <summary>The samples between two leaps, and the beds nearest to them. Both ends are exclusive.</summary>
    private readonly record struct Run(int Start, int End, int FirstBed, int EndBed);
}
