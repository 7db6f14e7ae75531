using System.Runtime.CompilerServices;
using GeoWeb.Core.Geostatistics;
using GeoWeb.Core.Seismic;
using GeoWeb.Core.Signals;
using GeoWeb.Core.Vectors;

namespace GeoWeb.Core.Inversion;

/// <summary>
/// The part of the prior's mean that goes by time and place, and not by bed. The wells are kriged as departures from it.
/// It is the user's own model (Figueiredo 2017, 4.3) if there is one. Otherwise, for ln(impedance), it is
/// <code>
///   velocity weight × ln(seismic interval velocity) + compaction × two-way time
/// </code>
/// The second term makes a bed harder where it lies deeper. Both weights come from <see cref="GuideEvidence"/>. A channel
/// with no model of its own follows impedance as it does in the logs.
/// </summary>
internal sealed class TrendGuides
{
    /// <summary>No rock compacts so fast, or changes so much with its velocity.</summary>
    public const double MostWeight = 3;

    /// <summary>
    /// By Gardner's relation ln(impedance) changes by 1.25 times ln(velocity). Errors in seismic velocities lower the
    /// best weight below that.
    /// </summary>
    private const double UsualVelocityWeight = 1;

    private const double VelocityWeightDeviation = 0.3;

    /// <summary>
    /// Buried clastic rock gains about this much in ln(impedance) in a second. Salt, carbonate and uplifted rock gain
    /// nothing, so a rate is expected to be zero until the wells show one.
    /// </summary>
    private const double CompactionDeviation = 0.4;

    private readonly List<Guide> guides = [];

    private TrendGuides(SplitLog[][] departures) => Departures = departures;

    /// <summary>For each channel, each well's log less the guides.</summary>
    public SplitLog[][] Departures { get; private set; }

    /// <summary>Null without velocities.</summary>
    public double? VelocityWeight { get; private set; }

    /// <summary>The rise of ln(impedance) in a bed that lies one second deeper. Null with a model.</summary>
    public double? CompactionPerSecond { get; private set; }

    /// <summary>The fraction of the trend's variance that the velocities leave.</summary>
    public double VarianceLeft { get; private set; } = 1;

    /// <param name="channels">For each channel, each well's log.</param>
    /// <param name="split">Reads a quantity along every well, and splits it as the logs are.</param>
    /// <param name="slopes">For each channel, its regression on ln(impedance).</param>
    /// <param name="bedsPerValue">How many neighbouring beds make one independent value of a well's departure.</param>
    public static TrendGuides Fit(
        SplitLog[][] channels,
        Func<TraceReader, SplitLog[]> split,
        double[] slopes,
        Variogram variogram,
        double bedsPerValue,
        PriorOptions options
    )
    {
        var fitted = new TrendGuides(channels);
        double[] Following(double weight) => Array.ConvertAll(slopes, slope => weight * slope);
        GuideEvidence Measure(SplitLog[] guide) =>
            GuideEvidence.Measure(AboutLines(fitted.Departures[0], guide), variogram, bedsPerValue);

        if (options.Model.Count > 0)
        {
            foreach (var (channel, volume) in options.Model)
                fitted.Add(volume.ReadLogarithms, split(volume.ReadLogarithms), ModelWeights(channel, slopes, options));
            return fitted;
        }

        if (options.Velocities is { } velocities)
        {
            var atWells = split(velocities.ReadLogarithms);
            var evidence = Measure(atWells);
            var weight = options.VelocityWeight ?? evidence.Weight(UsualVelocityWeight, VelocityWeightDeviation);
            fitted.VelocityWeight = weight;
            fitted.VarianceLeft = evidence.VarianceLeft(weight);
            fitted.Add(velocities.ReadLogarithms, atWells, Following(weight));
        }

        // Only two wells can meet one bed at different times.
        var times = split(ReadSeconds);
        var hasTwoWells = times.Count(log => log.Trend.WellConfidence > 0) > 1;
        var compaction = options.CompactionPerSecond
            ?? (hasTwoWells ? Measure(times).Weight(usual: 0, CompactionDeviation) : 0);
        fitted.CompactionPerSecond = compaction;
        fitted.Add(ReadSeconds, times, Following(compaction));
        return fitted;
    }

    /// <summary>Adds the guides under a bin to some means.</summary>
    /// <param name="means">As [channel][sample of the axis].</param>
    /// <param name="scratch">Room for one channel.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddTo(Bin bin, TimeAxis axis, Span<float> means, Span<float> scratch)
    {
        var values = scratch[..axis.Count];
        foreach (var (read, weights) in guides)
        {
            read(bin, axis, values);
            for (var c = 0; c < weights.Length; c++)
                Kernels.AddScaled((float)weights[c], values, means.Slice(c * axis.Count, axis.Count));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void ReadSeconds(Bin bin, TimeAxis axis, Span<float> seconds)
    {
        var first = (float)(axis.FirstMs / 1000);
        var step = (float)(axis.IntervalMs / 1000);
        for (var i = 0; i < axis.Count; i++)
            seconds[i] = first + (i * step);
    }

    /// <summary>A model's volume gives its own channel, and that of impedance also guides the channels that have none.</summary>
    private static double[] ModelWeights(int channel, double[] slopes, PriorOptions options) =>
        Signal.Generate(slopes.Length, c =>
        {
            if (options.Model.ContainsKey(c))
                return c == channel ? 1 : 0;
            return channel == 0 ? slopes[c] : 0;
        });

    /// <summary>For each well, its trend and the guide's, each about the line that fits all the wells.</summary>
    private static BedLog[] AboutLines(SplitLog[] logs, SplitLog[] guide)
    {
        var line = LogStatistics.LineThrough(logs);
        var guideLine = LogStatistics.LineThrough(guide);
        return
        [
            .. logs.Zip(guide, (log, along) =>
                log.TrendAbout(line.At) with
                {
                    Others = [along.TrendAbout(guideLine.At).Values],
                }
            ),
        ];
    }

    private void Add(TraceReader read, SplitLog[] atWells, double[] weights)
    {
        if (Array.TrueForAll(weights, weight => weight == 0))
            return;
        guides.Add(new Guide(read, weights));
        SplitLog[] Less(SplitLog[] logs, int c) => [.. logs.Zip(atWells, (log, guide) => log.Less(weights[c], guide))];
        Departures = [.. Departures.Select(Less)];
    }

    /// <param name="Weights">For each channel.</param>
    private sealed record Guide(TraceReader Read, double[] Weights);
}
