using GeoWeb.Core.Inversion;
using GeoWeb.Core.Mending;
using GeoWeb.Core.Seismic;
using GeoWeb.Core.Signals;
using GeoWeb.Workflows.Results;

namespace GeoWeb.Workflows.BayesianInversion;

/// <summary>
/// Other volumes, such as azimuth sectors, put through the reference stack's own wavelet, noise and prior, so that only
/// their seismic differs. A difference is one of ln(impedance), so a hundred times it is about a percentage.
/// </summary>
internal sealed class VolumeComparison
{
    /// <summary>Amplitudes at the wells that differ from the reference's by this factor were gained differently.</summary>
    private const double OtherGainFactor = 1.25;

    /// <summary>With a tie no better than this, the gain cannot be measured, and the volume is left as it is.</summary>
    private const double LeastCorrelationForGain = 0.3;

    private const double LeastTrustedCorrelation = 0.5;
    private const int SumsPerVolume = 3;
    private const int FigureDecimals = 4;

    private readonly MatchedVolume[] matched;
    private readonly int samples;

    private VolumeComparison(MatchedVolume[] matched, int samples)
    {
        this.matched = matched;
        this.samples = samples;
    }

    /// <summary>
    /// Despiked, mended as the reference was, and with the reference's gain. There are none unless the recipe names
    /// some.
    /// </summary>
    public Volume[] Volumes => Array.ConvertAll(matched, volume => volume.Seismic);

    /// <summary>How many values <see cref="SumsOf"/> gives.</summary>
    public int SumCount => matched.Length == 0 ? 0 : FirstSumOf(matched.Length);

    public static VolumeComparison Prepare(InversionInputs data, FittedInversion inversion)
    {
        if (data.Compared.Length == 0)
            return new VolumeComparison([], data.Window.Count);

        var referenceScale = TieToWells(inversion.Targets[0].Seismic, inversion).Scale;
        var matched = data.Recipe.Compare.Zip(data.Compared, (file, seismic) =>
            Match(file, seismic, referenceScale, inversion)
        );
        return new VolumeComparison([.. matched], data.Window.Count);
    }

    public static TableLayer Table(ComparisonFigures figures)
    {
        static string[] Row(VolumeFigures volume) =>
            [
                volume.File,
                volume.TieCorrelation is { } tie ? $"{tie:F2}" : "none",
                $"{volume.MeanAbsolutePercent:F2}",
                $"{volume.RmsPercent:F2}",
                $"{volume.OutsidePercent:F1}",
            ];

        return new TableLayer(
            "Comparison",
            "How each volume's impedance differs from the reference's",
            "All were inverted with the reference's wavelet, noise and prior. Noise alone makes differences, "
                + "so trust those that follow the beds. The Explore tab has each difference, and their sum.",
            [
                "Volume",
                "Tie",
                "Mean absolute difference (%)",
                "RMS difference (%)",
                "Outside the reference's P10–P90 (%)",
            ],
            [.. figures.Compared.Select(Row)]
        );
    }

    /// <summary>
    /// The sums over one row's live cells. The first is their number. Each volume then has three: its absolute
    /// differences, their squares, and the cells where it is outside the reference's P10 to P90.
    /// </summary>
    /// <param name="compared">The same row of each of <see cref="Volumes"/>.</param>
    public double[] SumsOf(PosteriorRow reference, IReadOnlyList<PosteriorRow> compared)
    {
        if (compared.Count == 0)
            return [];

        var sums = new double[SumCount];
        var means = reference.Mean();
        var deviations = reference.Deviation();
        for (var c = 0; c < compared.Count; c++)
        {
            var comparedMeans = compared[c].Mean();
            var first = FirstSumOf(c);
            foreach (var (trace, live) in reference.Live.Index())
            {
                for (var i = (trace * samples) + live.Start; i < (trace * samples) + live.End; i++)
                {
                    double difference = comparedMeans[i] - means[i];
                    sums[0] += 1.0 / compared.Count; // each cell is visited once for each volume
                    sums[first] += Math.Abs(difference);
                    sums[first + 1] += difference * difference;
                    sums[first + 2] += Math.Abs(difference) > WellEstimate.Z90 * deviations[i] ? 1 : 0;
                }
            }
        }

        return sums;
    }

    /// <param name="sums">Those of <see cref="SumsOf"/>, added over every row.</param>
    public ComparisonFigures Figures(double[] sums)
    {
        var liveCells = Math.Max(sums[0], 1);
        double HundredTimesMean(int sum) => 100 * sums[sum] / liveCells;

        VolumeFigures FiguresOf(MatchedVolume volume, int number)
        {
            var first = FirstSumOf(number);
            return new VolumeFigures(
                volume.File,
                volume.TieCorrelation * Math.Sign(volume.Gain),
                volume.Gain,
                MeanAbsolutePercent: Math.Round(HundredTimesMean(first), FigureDecimals),
                RmsPercent: Math.Round(10 * Math.Sqrt(HundredTimesMean(first + 1)), FigureDecimals),
                OutsidePercent: Math.Round(HundredTimesMean(first + 2), FigureDecimals)
            );
        }

        return new ComparisonFigures([.. matched.Select(FiguresOf)]);
    }

    public IEnumerable<string> Warnings()
    {
        foreach (var volume in matched)
        {
            if (volume.Gain != 1)
                yield return $"{volume.File} was multiplied by {volume.Gain:G3} to match the reference at the wells.";

            var tiesWell = Math.Abs(volume.TieCorrelation ?? 0) >= LeastTrustedCorrelation;
            if (!tiesWell)
            {
                yield return $"{volume.File} ties poorly with the reference's wavelet, "
                    + "so its difference may show only its phase, timing or noise.";
            }
        }
    }

    private static int FirstSumOf(int volume) => 1 + (SumsPerVolume * volume);

    /// <summary>A small difference in amplitude may be the very thing that is looked for, so only a large one is removed.</summary>
    private static MatchedVolume Match(string file, Volume seismic, double referenceScale, FittedInversion inversion)
    {
        var mend = SeismicMend.Of(inversion.Targets[0].Seismic);
        var despiked = mend.ApplyTo(DespikedVolume.Create(seismic, inversion.Window), inversion.Window);
        var (scale, correlation) = TieToWells(despiked, inversion);
        var gain = referenceScale / scale;
        var isMeasured = Math.Abs(correlation ?? 0) > LeastCorrelationForGain;
        var isGainedAlike = gain is > 1 / OtherGainFactor and < OtherGainFactor;
        if (!isMeasured || isGainedAlike)
            return new MatchedVolume(file, despiked, Gain: 1, correlation);

        var gained = new CombinedVolume(despiked, despiked, (value, _) => (float)gain * value);
        return new MatchedVolume(file, gained, gain, correlation);
    }

    /// <summary>
    /// The least-squares factor from the reference's synthetics to a volume's traces at the wells, and their mean
    /// correlation. They are NaN and null if the volume is dead at every well.
    /// </summary>
    private static (double Scale, double? Correlation) TieToWells(Volume seismic, FittedInversion inversion)
    {
        var target = inversion.Targets[0] with { Seismic = seismic };
        var wavelet = inversion.Ties.Stacks[0].Wavelet;
        var products = 0.0;
        var syntheticSquares = 0.0;
        var correlations = new List<double>();
        foreach (var tied in inversion.Ties.Wells)
        {
            var window = target.WindowOf(tied.Well);
            if (!window.IsUsable)
                continue;
            var synthetic = window.ReadSynthetic(wavelet, window.Well.ShiftMs);
            products += Signal.Dot(window.Seismic, synthetic);
            syntheticSquares += Signal.Dot(synthetic, synthetic);
            correlations.Add(Signal.Correlation(window.Seismic, synthetic));
        }

        return correlations.Count == 0 ? (double.NaN, null) : (products / syntheticSquares, correlations.Average());
    }

    /// <summary>The comparison's key in summary.json.</summary>
    internal sealed record ComparisonFigures(VolumeFigures[] Compared);

    /// <param name="TieCorrelation">After the gain, which may have reversed the polarity.</param>
    /// <param name="OutsidePercent">Of its cells, those outside the reference's P10 to P90.</param>
    internal sealed record VolumeFigures(
        string File,
        double? TieCorrelation,
        double Gain,
        double MeanAbsolutePercent,
        double RmsPercent,
        double OutsidePercent
    );

    /// <param name="Seismic">Already multiplied by <paramref name="Gain"/>.</param>
    /// <param name="TieCorrelation">Before the gain.</param>
    private sealed record MatchedVolume(string File, Volume Seismic, double Gain, double? TieCorrelation);
}
