using GeoWeb.Core.Geostatistics;
using GeoWeb.Core.Seismic;
using GeoWeb.Core.Statistics;
using GeoWeb.Core.Vectors;

namespace GeoWeb.Core.JointVersion1;

/// <summary>
/// Reads a <see cref="BedNoise"/>'s random fields at the samples of a few traces. The values are continuous along beds,
/// and white down a trace. The fields are read in whole runs of beds, and only in the runs that these traces reach.
/// </summary>
internal sealed class BatchNoise
{
    private readonly BedNoise noise;
    private readonly Bin[] bins;
    private readonly int firstRun;
    private readonly int runCount;
    private readonly BedGather[] gathers;

    /// <summary>Working space for one field: each trace's runs of beds in turn, and eight spare values.</summary>
    private readonly float[] valuesOnBeds;

    private BatchNoise(BedNoise noise, Bin[] bins, int firstRun, int runCount, BedGather[] gathers)
    {
        this.noise = noise;
        this.bins = bins;
        this.firstRun = firstRun;
        this.runCount = runCount;
        this.gathers = gathers;
        valuesOnBeds = new float[(bins.Length * runCount * BedNoise.Run) + EightSamples.Length];
    }

    public static BatchNoise Plan(BedNoise noise, TraceEvidence[] traces)
    {
        var firstRun = traces.Min(trace => trace.Beds.Min()) / BedNoise.Run;
        var lastRun = traces.Max(trace => trace.Beds.Max()) / BedNoise.Run;
        var runCount = lastRun - firstRun + 1;
        var gathers = traces.Select(
            (trace, index) => BedGather.Plan(trace.Beds, indexOfBedZero: ((index * runCount) - firstRun) * BedNoise.Run)
        );
        return new BatchNoise(noise, Array.ConvertAll(traces, trace => trace.Bin), firstRun, runCount, [.. gathers]);
    }

    /// <summary>
    /// Writes some independent fields, as <c>values[trace * traceStride + series * seriesStride + sample]</c>. They are
    /// standard normal, or else standard Gumbel.
    /// </summary>
    public void Draw(
        KeyedRandom random,
        int seriesCount,
        int seriesStride,
        int traceStride,
        Span<float> values,
        bool isGumbel = false
    )
    {
        for (var series = 0; series < seriesCount; series++)
        {
            noise.Read(random.At(series), isGumbel, bins, firstRun, runCount, valuesOnBeds);
            for (var trace = 0; trace < bins.Length; trace++)
                gathers[trace].Copy(valuesOnBeds, values[((trace * traceStride) + (series * seriesStride))..]);
        }
    }
}
