using GeoWeb.Core.Geostatistics;
using GeoWeb.Core.Signals;
using GeoWeb.Core.Wells;

namespace GeoWeb.Core.Inversion;

/// <summary>
/// One channel of one well, in two forms: by sample of the stratigraphy's time axis, and by bed, where it is split into
/// a trend and the detail that sum to it. <see cref="LogSplitter"/> makes it.
/// </summary>
/// <param name="Values">The channel's logarithm at each sample.</param>
/// <param name="Beds">The fractional bed of each sample.</param>
/// <param name="Confidence">At each sample: one where measured, less where predicted, zero where not logged.</param>
internal sealed record SplitLog(double[] Values, double[] Beds, double[] Confidence, BedLog Trend, BedLog Detail)
{
    /// <summary>For each bed, how sure its place is where the well meets it.</summary>
    public required double[] BedConfidence { get; init; }

    /// <summary>The logged samples of some series of each well, one well after another.</summary>
    public static double[] Pool(IEnumerable<SplitLog> logs, Func<SplitLog, double[]> series) =>
        [.. logs.SelectMany(log => series(log).Where((_, sample) => log.IsLogged(sample)))];

    /// <summary>The log minus a line, over each unbroken run of logged samples.</summary>
    public IEnumerable<double[]> ResidualRuns(CompactionLine line)
    {
        foreach (var (start, end) in Signal.Runs(Beds.Length, IsLogged))
            yield return line.Residuals(Beds[start..end], Values[start..end]);
    }

    /// <summary>The trend less some function of the bed.</summary>
    public BedLog TrendAbout(Func<double, double> level) =>
        Trend with
        {
            Values = Signal.Generate(Trend.Values.Length, bed => Trend.Values[bed] - level(bed)),
        };

    /// <summary>This log less a multiple of another series along the same well.</summary>
    public SplitLog Less(double weight, SplitLog other)
    {
        double[] Difference(double[] own, double[] others) =>
            Signal.Generate(own.Length, i => own[i] - (weight * others[i]));
        return this with
        {
            Values = Difference(Values, other.Values),
            Trend = Trend with { Values = Difference(Trend.Values, other.Trend.Values) },
            Detail = Detail with { Values = Difference(Detail.Values, other.Detail.Values) },
        };
    }

    private bool IsLogged(int sample) => Confidence[sample] > WellSamples.LoggedConfidence;
}
