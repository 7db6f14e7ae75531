using System.Runtime.CompilerServices;
using GeoWeb.Core.Geostatistics;
using GeoWeb.Core.Seismic;
using GeoWeb.Core.Signals;
using GeoWeb.Core.Wells;
using MathNet.Numerics.LinearAlgebra;

namespace GeoWeb.Core.Inversion;

/// <summary>
/// What is known of ln(impedance) before the seismic. In each bed, at a place x:
/// <code>
///   mean = guides(time, x) + line(bed) + kriged trend(bed, x) + kriged detail(bed, x)
/// </code>
/// The <see cref="TrendGuides"/> go by time, and are added once the rest has been carried from the beds to a trace.
/// The trend and the detail are what the logs have beyond them, below and above a cut-off frequency. Each is kriged along the
/// beds with its own variogram, because thick units extend farther than thin ones, and each leaves a kriging variance
/// that is nearly zero at a well. The other channels of an elastic model, ln(Vs) and ln(rho), have their own lines and
/// logs, and use impedance's variograms and spectrum.
/// </summary>
/// <remarks>Means are given for every bed. Variances change slowly, and are given only at every eighth, called a knot.</remarks>
internal sealed class KrigedPrior
{
    /// <summary>The standard deviation, in ln(range), of the seismic's variogram as a guess at the detail's.</summary>
    private const double DetailGuessDeviation = 0.4;

    /// <summary>The same for the trend, which lies below the seismic's band, so that the guess is weaker.</summary>
    private const double TrendGuessDeviation = 0.8;

    /// <summary>The trend's range is guessed to be this many times the seismic's.</summary>
    private const double TrendRangeFactor = 1.5;

    /// <summary>The trend's regional fraction is guessed to lie this far from the seismic's towards one.</summary>
    private const double TrendRegionalStep = 0.3;

    /// <summary>The length of detail that counts as one independent value.</summary>
    private const double IndependentDetailMs = 16;

    /// <summary>Half a period of the cut-off frequency is one independent value of the trend: this many ms at 1 Hz.</summary>
    private const double IndependentTrendMsAtOneHz = 500;

    /// <summary>A well differs from its neighbours in thicker units than the trend has, of about a whole period.</summary>
    private const double IndependentDepartureMsAtOneHz = 1000;

    /// <summary>The impedance of unconsolidated sediment, in m/s × g/cm³, which any compaction starts from.</summary>
    private const double SurfaceImpedance = 2000;

    private readonly SurveyGrid grid;
    private readonly LogStatistics statistics;

    /// <summary>For each channel, the line that the wells have beyond the guides, in each bed.</summary>
    private readonly float[][] lines;

    private readonly TrendKriging trendKriging;
    private readonly DetailKriging detailKriging;
    private readonly float[] heterogeneityAtKnots;

    private KrigedPrior(
        SurveyGrid grid,
        LogStatistics statistics,
        float[][] lines,
        TrendKriging trendKriging,
        DetailKriging detailKriging,
        float[] heterogeneityAtKnots
    )
    {
        this.grid = grid;
        this.statistics = statistics;
        this.lines = lines;
        this.trendKriging = trendKriging;
        this.detailKriging = detailKriging;
        this.heterogeneityAtKnots = heterogeneityAtKnots;
    }

    public required Stratigraphy Stratigraphy { get; init; }

    /// <summary>Whether the mean includes the wells' detail.</summary>
    public required bool HonoursWells { get; init; }

    /// <summary>The fraction of each frequency's amplitude that belongs to the trend.</summary>
    public required Spectrum TrendResponse { get; init; }

    public required TrendGuides Guides { get; init; }

    public required UnloggedBeds Unlogged { get; init; }

    /// <summary>For each channel, the logs' own compaction line in each bed, about which <see cref="Vertical"/> holds.</summary>
    public IReadOnlyList<float[]> Lines =>
        Array.ConvertAll(statistics.Lines, line =>
            Signal.Generate(Stratigraphy.BedCount, bed => line.At(bed)).ToSingle()
        );

    /// <summary>The variance that the line adds far from the wells, as it is only an estimate.</summary>
    public double LineVariance => statistics.LineVariance;

    /// <summary>The spectrum of the logs about the line, to which <see cref="Vertical"/> was fitted.</summary>
    public Spectrum Observed => statistics.ObservedSpectrum;

    public VerticalCovariance Vertical => statistics.Vertical;

    /// <summary>The covariance between the channels, relative to impedance's variance.</summary>
    public Matrix<double> ChannelCovariance => statistics.ChannelCovariance;

    /// <summary>The mean of Vs/Vp over the logs; NaN unless the model is elastic.</summary>
    public double VsOverVp => statistics.VsOverVp;

    public Variogram Trend => trendKriging.Variogram;

    public Variogram Detail => detailKriging.Variogram;

    public int KnotCount => trendKriging.KnotCount;

    /// <summary>The most that <see cref="Estimate"/> can give for a variance.</summary>
    public float GreatestVariance => heterogeneityAtKnots.Max() * trendKriging.GreatestVariance;

    /// <param name="wells">Already tied.</param>
    /// <param name="seismicVariogram">That of the seismic's signal, which is the first guess at the logs'.</param>
    /// <param name="heterogeneity">A factor on each bed's variance.</param>
    public static KrigedPrior Fit(
        IReadOnlyList<Well> wells,
        SurveyGrid grid,
        Stratigraphy stratigraphy,
        Variogram seismicVariogram,
        double[] heterogeneity,
        PriorOptions options
    )
    {
        var intervalMs = stratigraphy.Axis.IntervalMs;
        var bedCount = stratigraphy.BedCount;
        var trendResponse = Spectrum.Of(intervalMs, hz => 1 / (1 + Math.Pow(hz / options.TrendCutoffHz, 4)));
        var splitter = LogSplitter.Create(grid, stratigraphy, trendResponse, options.TrendCutoffHz);
        WellCourse[] courses = [.. wells.Concat(DistantWells(wells, options)).Select(splitter.Follow)];
        SplitLog[][] channels =
        [
            .. Enumerable
                .Range(0, wells[0].Log.Channels)
                .Select(c => Array.ConvertAll(courses, course => splitter.Split(course, c))),
        ];

        // The statistics and the variograms are the logs' own, whatever guides the mean.
        var statistics = LogStatistics.Fit(channels, intervalMs, options);
        var ownTrends = Array.ConvertAll(channels[0], log => log.TrendAbout(statistics.Lines[0].At));
        var ownDetails = Array.ConvertAll(channels[0], log => log.Detail);
        var trendVariogram = options.EditTrend(
            FitTrendVariogram(ownTrends, seismicVariogram, options.TrendCutoffHz, intervalMs)
        );
        var detailVariogram = options.EditDetail(FitDetailVariogram(ownDetails, seismicVariogram, intervalMs));

        var slopes = statistics.ChannelCovariance.Column(0).ToArray();
        var guides = TrendGuides.Fit(
            channels,
            read => Array.ConvertAll(courses, course => splitter.Split(course, read)),
            slopes,
            trendVariogram,
            IndependentDepartureMsAtOneHz / options.TrendCutoffHz / intervalMs,
            options
        );
        var lines = LinesBeyond(guides, statistics, stratigraphy, options);

        var trends = JoinChannels(guides.Departures, (log, c) => log.TrendAbout(bed => lines[c][(int)bed]));
        var details = JoinChannels(guides.Departures, (log, _) => log.Detail);
        var lags = statistics.Vertical.Spectrum(intervalMs).Autocovariance(trendResponse.Count - 2);
        var autocorrelation = Array.ConvertAll(lags, covariance => covariance / lags[0]);
        var trendKriging = new TrendKriging(
            trends,
            trendVariogram,
            autocorrelation,
            mayCarryUnchanged: options.Model.Count == 0
        );
        var bedConfidence = channels[0].Select(log => log.BedConfidence);
        var detailKriging = DetailKriging.Create(
            options.ConditionOnWells ? details : [],
            bedConfidence,
            bedCount,
            stratigraphy.MeanConfidence,
            detailVariogram
        );

        var atKnots = Signal.Generate(trendKriging.KnotCount, knot =>
            Signal.At(heterogeneity, knot * BedKriging.KnotSpacing)
        );
        return new KrigedPrior(grid, statistics, lines, trendKriging, detailKriging, atKnots.ToSingle())
        {
            Stratigraphy = stratigraphy,
            HonoursWells = options.ConditionOnWells,
            TrendResponse = trendResponse,
            Guides = guides,
            Unlogged = new UnloggedBeds(
                trends,
                bedCount,
                intervalMs,
                statistics.Vertical.StandardDeviation,
                guides.VarianceLeft
            ),
        };
    }

    /// <summary>The prior at one bin, without its <see cref="Guides"/>.</summary>
    /// <param name="beds">Those of that bin.</param>
    /// <param name="means">Receives the mean of each bed. It has an equal part for each channel, which may be padded.</param>
    /// <param name="trendVariances">
    /// Receives, at each knot, the fraction of the trend's variance that the wells leave, times the heterogeneity there.
    /// </param>
    /// <param name="detailVariances">Receives the same for the detail.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Estimate(
        Bin bin,
        TraceBeds beds,
        Span<float> means,
        Span<float> trendVariances,
        Span<float> detailVariances
    )
    {
        var channelLength = means.Length / lines.Length;
        for (var c = 0; c < lines.Length; c++)
            lines[c].CopyTo(means[(c * channelLength)..]);

        var point = grid.Position(bin);
        trendKriging.Estimate(point, means, trendVariances);
        detailKriging.Estimate(point, beds.Confidence, lines.Length, means, detailVariances);
        for (var knot = 0; knot < heterogeneityAtKnots.Length; knot++)
        {
            trendVariances[knot] *= heterogeneityAtKnots[knot] * (float)Guides.VarianceLeft;
            detailVariances[knot] *= heterogeneityAtKnots[knot];
        }
    }

    /// <summary>The two variances of <see cref="Estimate"/>, averaged over the survey and a window.</summary>
    public (double Trend, double Detail) MeanVariances(TimeAxis window)
    {
        var means = new float[lines.Length * Stratigraphy.BedCount];
        var bedOfSample = new float[window.Count];
        var trendVariances = new float[KnotCount];
        var detailVariances = new float[KnotCount];
        var trendSum = 0.0;
        var detailSum = 0.0;
        var probes = Stratigraphy.Probes;
        foreach (var bin in probes)
        {
            var beds = Stratigraphy.At(bin);
            Estimate(bin, beds, means, trendVariances, detailVariances);
            beds.Write(Stratigraphy.Axis.OffsetOf(window), bedOfSample);
            foreach (var bed in bedOfSample)
            {
                var knot = (int)Math.Round(bed / BedKriging.KnotSpacing);
                trendSum += trendVariances[knot];
                detailSum += detailVariances[knot];
            }
        }

        var count = probes.Count * window.Count;
        return (trendSum / count, detailSum / count);
    }

    /// <summary>With the channels that the tied wells have.</summary>
    private static IEnumerable<Well> DistantWells(IReadOnlyList<Well> tied, PriorOptions options)
    {
        if (tied[0].Log.Channels == 1 || options.DistantWells.Count == 0)
            return options.DistantWells;
        var shear = PowerLaw.Shear(tied.Select(well => well.Log.Source)) ?? PowerLaw.Mudrock;
        return options.DistantWells.Select(well => well.WithShear(shear));
    }

    /// <summary>
    /// For each channel, the line that the wells have beyond the guides, in each bed. A channel that the user's model
    /// gives has none. Above the logs, where only compaction guides it, it falls towards unconsolidated sediment at time zero.
    /// </summary>
    private static float[][] LinesBeyond(
        TrendGuides guides,
        LogStatistics statistics,
        Stratigraphy stratigraphy,
        PriorOptions options
    )
    {
        var axis = stratigraphy.Axis;
        var own = statistics.Lines[0];
        var middle = stratigraphy.At(stratigraphy.Probes[stratigraphy.Probes.Count / 2]);
        var topMs = Math.Max(axis.TimeAt(own.TopBed - middle.BedAt(0)), axis.IntervalMs);
        var fromSurfacePerMs = (own.At(own.TopBed) - Math.Log(SurfaceImpedance)) / topMs;
        var isGuided = options.Model.Count > 0 || guides.VarianceLeft < 1;
        var fallPerMs = isGuided ? 0 : Math.Max(fromSurfacePerMs - (guides.CompactionPerSecond!.Value / 1000), 0);

        float[] LineOf(SplitLog[] departures, int c)
        {
            if (options.Model.ContainsKey(c))
                return new float[stratigraphy.BedCount];
            var line = statistics.ShrunkLineThrough(departures, c, axis.IntervalMs);
            double AboveLogsMs(int bed) => Math.Clamp((line.TopBed - bed) * axis.IntervalMs, 0, topMs);
            var fallOfChannel = fallPerMs * statistics.ChannelCovariance[c, 0];
            return Signal
                .Generate(stratigraphy.BedCount, bed => line.At(bed) - (fallOfChannel * AboveLogsMs(bed)))
                .ToSingle();
        }

        return [.. guides.Departures.Select(LineOf)];
    }

    /// <summary>For each well, one log to be kriged that carries all its channels.</summary>
    /// <param name="partOf">The part to take from a log, given its channel.</param>
    private static BedLog[] JoinChannels(SplitLog[][] channels, Func<SplitLog, int, BedLog> partOf)
    {
        var joined = new BedLog[channels[0].Length];
        for (var w = 0; w < joined.Length; w++)
        {
            var parts = channels.Select((logs, c) => partOf(logs[w], c)).ToArray();

            // All the channels of a well have the same confidence and positions.
            joined[w] = parts[0] with { Others = [.. parts.Skip(1).Select(part => part.Values)] };
        }

        return joined;
    }

    private static Variogram FitTrendVariogram(BedLog[] trends, Variogram seismic, double cutoffHz, double intervalMs)
    {
        var guess = new Variogram(
            TrendRangeFactor * seismic.RangeM,
            double.Lerp(seismic.RegionalFraction, 1, TrendRegionalStep)
        );
        return Variogram.Fit(trends, guess, TrendGuessDeviation, IndependentTrendMsAtOneHz / cutoffHz / intervalMs);
    }

    private static Variogram FitDetailVariogram(BedLog[] details, Variogram seismic, double intervalMs) =>
        Variogram.Fit(details, seismic, DetailGuessDeviation, IndependentDetailMs / intervalMs);
}
