using GeoWeb.Core.FaciesInversion;
using GeoWeb.Core.Geostatistics;
using GeoWeb.Core.Inversion;
using GeoWeb.Core.Seismic;
using GeoWeb.Core.Signals;
using GeoWeb.Core.Vectors;

namespace GeoWeb.Core.JointVersion1;

/// <summary>
/// Turns a linear inversion into evidence for a joint one. Every trace has its own posterior covariance, which is
/// smallest near the wells. The samplers' matrices are too costly to build for each, so a trace takes the nearest of a
/// few <see cref="VarianceLevel"/>s. Dead traces have a second set of levels, numbered after the first, in which the
/// seismic says nothing.
/// </summary>
internal sealed class LinearEvidence
{
    /// <summary>A well's scatter is clamped to this many standard deviations before it is kriged.</summary>
    private const double GreatestKrigedScatter = 3;

    /// <summary>Each level's kriging variance, as a fraction of the greatest in the survey.</summary>
    private static readonly double[] VarianceFractions = [1, 0.88, 0.75, 0.6, 0.45, 0.3, 0.17, 0.07];

    private readonly FittedInversion inversion;
    private readonly int porePropertyCount;

    /// <summary>Kriges the pore properties' scatter from the wells; null if there are no pore properties.</summary>
    private readonly BedKriging? poreKriging;

    private LinearEvidence(
        FittedInversion inversion,
        float[][] background,
        int porePropertyCount,
        BedKriging? poreKriging
    )
    {
        this.inversion = inversion;
        this.porePropertyCount = porePropertyCount;
        this.poreKriging = poreKriging;
        Background = background;
    }

    /// <summary>The linear inversion's mean with no wells and no seismic, as <c>[bed][channel]</c>.</summary>
    public float[][] Background { get; }

    public int BedCount => Background.Length;

    /// <param name="honoured">The cells whose porosity and saturation are to be kriged.</param>
    public static LinearEvidence Create(FittedInversion inversion, FaciesPrior prior, IReadOnlyList<JointCell> honoured)
    {
        var linearPrior = inversion.Posterior.Prior;
        var background = new float[linearPrior.Stratigraphy.BedCount][];
        for (var bed = 0; bed < background.Length; bed++)
            background[bed] = [.. linearPrior.Lines.Select(line => line[bed])];

        var porePropertyCount = prior.PropertyCount - inversion.Posterior.Model.Channels;
        var poreKriging = porePropertyCount == 0 ? null : KrigePoreScatter(inversion, prior, honoured);
        return new LinearEvidence(inversion, background, porePropertyCount, poreKriging);
    }

    /// <summary>The covariances of one level, which take a while to compute.</summary>
    public VarianceLevel ComputeLevel(int number)
    {
        var fraction = VarianceFractions[number % VarianceFractions.Length];
        var isLive = number < VarianceFractions.Length;
        var (posterior, prior) = inversion.Posterior.Covariances(
            fraction * inversion.Posterior.GreatestVarianceFactor,
            withSeismic: isLive
        );
        return new VarianceLevel(posterior.ToRowMajorArray().ToSingle(), prior.ToRowMajorArray().ToSingle(), fraction);
    }

    /// <param name="trace">The trace's index in the row.</param>
    public TraceEvidence ForTrace(PosteriorRow row, int trace)
    {
        var bin = row.Bins[trace];
        var beds = inversion.NearestBeds(row.Beds[trace]);
        var sampleCount = beds.Length;
        var channelCount = row.Channels.Length;
        var means = new float[(channelCount + porePropertyCount) * sampleCount];
        for (var channel = 0; channel < channelCount; channel++)
        {
            var inverted = row.Channels[channel].AsSpan(trace * sampleCount, sampleCount);
            for (var sample = 0; sample < sampleCount; sample++)
                means[(channel * sampleCount) + sample] = inverted[sample] - Background[beds[sample]][channel];
        }

        var kriged = new float[porePropertyCount * BedCount];
        poreKriging?.Estimate(
            inversion.Targets[0].Seismic.Grid.Position(bin),
            kriged,
            new float[poreKriging.KnotCount]
        );
        for (var pore = 0; pore < porePropertyCount; pore++)
        {
            for (var sample = 0; sample < sampleCount; sample++)
                means[((channelCount + pore) * sampleCount) + sample] = kriged[(pore * BedCount) + beds[sample]];
        }
        return new TraceEvidence(bin, NearestLevel(row, trace), beds, means);
    }

    /// <summary>
    /// What porosity does beyond the elastic properties is local. So it is kriged with half the range of impedance's
    /// detail, and with none of its regional layering.
    /// </summary>
    private static BedKriging KrigePoreScatter(
        FittedInversion inversion,
        FaciesPrior prior,
        IReadOnlyList<JointCell> honoured
    )
    {
        var channelCount = inversion.Posterior.Model.Channels;
        var components = FaciesComponent.FactorAll(prior, channelCount);
        var grid = inversion.Targets[0].Seismic.Grid;
        var wells = honoured.GroupBy(cell => cell.Well);
        BedLog[] logs = [.. wells.Select(well => PoreScatterLog(well, prior, components, channelCount, grid))];
        var variogram = new Variogram(inversion.Posterior.Prior.Detail.RangeM / 2, 0);
        return new BedKriging(logs, prior.Means.Length, variogram);
    }

    /// <summary>
    /// One well's scatter in each pore property beyond what its channels explain, by bed, and in standard deviations.
    /// </summary>
    private static BedLog PoreScatterLog(
        IEnumerable<JointCell> well,
        FaciesPrior prior,
        FaciesComponent[] components,
        int channelCount,
        SurveyGrid grid
    )
    {
        var bedCount = prior.Means.Length;
        double[][] scatter =
        [
            .. Enumerable.Range(0, prior.PropertyCount - channelCount).Select(_ => new double[bedCount]),
        ];
        var weights = new double[bedCount];
        var positions = new MapPoint[bedCount];
        var complete = well.Where(cell => cell.HasEveryValue);
        foreach (var cell in complete.DistinctBy(cell => cell.Bed))
        {
            var means = prior.Means[cell.Bed][cell.Facies];
            var departure = Signal.Generate(means.Length, property => cell.Values[property] - means[property]);
            var whitened = components[cell.Facies].Scatter.Whiten(departure);
            for (var pore = 0; pore < scatter.Length; pore++)
                scatter[pore][cell.Bed] = Math.Clamp(
                    whitened[channelCount + pore],
                    -GreatestKrigedScatter,
                    GreatestKrigedScatter
                );
            weights[cell.Bed] = 1;
            positions[cell.Bed] = grid.Position(cell.Bin);
        }
        return new BedLog(scatter[0], weights, positions) { Others = scatter[1..] };
    }

    /// <summary>
    /// The level nearest to the trace's mean kriging variance. A trace is dead if under half of its samples are live.
    /// </summary>
    private int NearestLevel(PosteriorRow row, int trace)
    {
        var sampleCount = inversion.Window.Count;
        var deviations = row.Spreads.AsSpan(trace * sampleCount, sampleCount);
        var fraction = Kernels.Dot(deviations, deviations) / sampleCount / inversion.Posterior.GreatestVarianceFactor;
        var nearest = Enumerable
            .Range(0, VarianceFractions.Length)
            .MinBy(level => Math.Abs(VarianceFractions[level] - fraction));
        var liveSamples = row.Live[trace].End - row.Live[trace].Start;
        return 2 * liveSamples < sampleCount ? nearest + VarianceFractions.Length : nearest;
    }
}
