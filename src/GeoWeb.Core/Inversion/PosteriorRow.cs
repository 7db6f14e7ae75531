using GeoWeb.Core.Geostatistics;
using GeoWeb.Core.RockPhysics;
using GeoWeb.Core.Seismic;
using GeoWeb.Core.Vectors;

namespace GeoWeb.Core.Inversion;

/// <summary>
/// The posterior on one row of a tile. Every series is laid out as [trace][sample], and lasts only until the next row
/// is solved, since the buffers are reused. A log-linear property is one whose logarithm is a weighted sum of the
/// channels, and is therefore Gaussian: impedances, velocities, density and Vp/Vs.
/// </summary>
internal sealed class PosteriorRow(VolumePosterior posterior, int traces, int samples)
{
    private readonly Dictionary<SeriesKey, CachedSeries> cache = [];

    /// <summary>A new array for each row, which is how the cached series are known to be stale.</summary>
    public Bin[] Bins { get; set; } = [];

    public TraceBeds[] Beds { get; set; } = [];

    /// <summary>The samples of each trace that every stack recorded. Elsewhere the posterior is the prior.</summary>
    public (int Start, int End)[] Live { get; set; } = [];

    /// <summary>The posterior mean of each channel.</summary>
    public float[][] Channels { get; } = PendingRow.Allocate(posterior.Model.Channels, traces * samples);

    /// <summary>The prior mean of each channel.</summary>
    public float[][] PriorChannels { get; set; } = [];

    /// <summary>The kriging standard deviation relative to the survey's mean one.</summary>
    public float[] Spreads { get; set; } = [];

    /// <summary>The mean of the logarithm of a log-linear property.</summary>
    public float[] Mean(Property property = Property.Ip, bool prior = false)
    {
        var channels = prior ? PriorChannels : Channels;
        if (property == Property.Ip)
            return channels[0];
        return Cached(new SeriesKey(property, prior, IsDeviation: false), means =>
            SumChannels(property, channels, means)
        );
    }

    /// <summary>The standard deviation of the logarithm of a log-linear property.</summary>
    public float[] Deviation(Property property = Property.Ip, bool prior = false) =>
        Cached(new SeriesKey(property, prior, IsDeviation: true), deviations =>
            WriteDeviations(property, prior, deviations)
        );

    /// <summary>Writes P10, P50 and P90 of any property to the three series of <paramref name="result"/>.</summary>
    public void Quantiles(Property property, float[][] result)
    {
        if (!property.IsLogLinear())
        {
            ApproximateQuantiles(property, result);
            return;
        }

        ReadOnlySpan<float> normalScores = [(float)-WellEstimate.Z90, 0, (float)WellEstimate.Z90];
        for (var q = 0; q < normalScores.Length; q++)
            Kernels.Exp(Mean(property), normalScores[q], Deviation(property), result[q]);
    }

    private static void SumChannels(Property property, float[][] channels, float[] sums)
    {
        Array.Clear(sums);
        for (var c = 0; c < channels.Length; c++)
            Kernels.AddScaled((float)Elastic.ChannelWeights[(int)property][c], channels[c], sums);
    }

    private void WriteDeviations(Property property, bool prior, float[] deviations)
    {
        var priorDeviation = posterior.PriorDeviation(property);
        var relativeVariance = MathF.Pow(priorDeviation / posterior.PriorDeviation(Property.Ip), 2);
        for (var trace = 0; trace < traces; trace++)
        {
            var spreads = Spreads.AsSpan(trace * samples, samples);
            var result = deviations.AsSpan(trace * samples, samples);
            var (start, end) = prior ? (0, 0) : Live[trace];
            if (end > start)
                posterior.Deviation(property, spreads, result);
            for (var i = 0; i < start; i++)
                result[i] = priorDeviation * spreads[i];
            for (var i = end; i < samples; i++)
                result[i] = priorDeviation * spreads[i];
            posterior.Prior.Unlogged.Widen(Beds[trace], posterior.WindowOffset, relativeVariance, result);
        }
    }

    /// <summary>The deviations of the six log-linear properties fix the channels' covariance, from which any other follows.</summary>
    private void ApproximateQuantiles(Property property, float[][] result)
    {
        float[][] deviations =
        [
            .. Enumerable.Range(0, Elastic.ChannelWeights.Count).Select(sum => Deviation((Property)sum)),
        ];
        Span<double> meansHere = stackalloc double[Channels.Length];
        Span<double> deviationsHere = stackalloc double[deviations.Length];
        for (var i = 0; i < traces * samples; i++)
        {
            for (var c = 0; c < meansHere.Length; c++)
                meansHere[c] = Channels[c][i];
            for (var sum = 0; sum < deviationsHere.Length; sum++)
                deviationsHere[sum] = deviations[sum][i];
            var (p10, p50, p90) = Elastic.Quantiles(property, meansHere, deviationsHere, WellEstimate.Z90);
            result[0][i] = (float)p10;
            result[1][i] = (float)p50;
            result[2][i] = (float)p90;
        }
    }

    /// <summary>Computes a series once for each row, into a buffer that is kept from row to row.</summary>
    private float[] Cached(SeriesKey key, Action<float[]> compute)
    {
        var cached = cache.GetValueOrDefault(key);
        if (ReferenceEquals(cached.Row, Bins))
            return cached.Values;
        var values = cached.Values ?? new float[traces * samples];
        compute(values);
        cache[key] = new CachedSeries(values, Bins);
        return values;
    }

    private readonly record struct SeriesKey(Property Property, bool IsPrior, bool IsDeviation);

    private readonly record struct CachedSeries(float[] Values, Bin[] Row);
}
