using System.Runtime.CompilerServices;
using GeoWeb.Core.Geostatistics;
using GeoWeb.Core.Signals;
using MathNet.Numerics.LinearAlgebra;

namespace GeoWeb.Core.FaciesInversion;

/// <summary>
/// What is expected of the facies anywhere in a survey, before the seismic of that trace. It starts from the wells, and
/// <see cref="SeismicLearning"/> corrects it from the whole survey. At a place x, a bed and a time:
/// <code>
///   a facies' mean        = its trend + its layering in that bed + the wells' residuals in that facies, kriged to x
///   a facies' proportion  = its proportion in that bed + the wells' departures from that, kriged to x
/// </code>
/// Each facies has its own layering, since a channel sand owes nothing to the shale that it cut. The wells' facies reach
/// only as far as the seismic's variogram, so a well on an anomaly does not spread it over the survey. It may be used
/// from any thread.
/// </summary>
internal sealed class FaciesModel
{
    /// <summary>Kriging may lower a proportion to this fraction of its bed's, and no further.</summary>
    private const float LeastKrigedFraction = 0.15f;

    /// <summary>Neighbouring wells know little of each other's facies, so theirs is a weight of under one.</summary>
    private const double FaciesConfidence = 0.95;

    /// <summary>As <c>[bed][facies][property]</c>: the trends at the window's first sample, and what each sample adds.</summary>
    private readonly float[] trendsAtTop;

    private readonly float[] trendsPerSample;
    private readonly BedKriging[] residualKrigings;
    private readonly double rangeM;

    private FaciesModel(float[] trendsAtTop, float[] trendsPerSample, BedKriging[] residualKrigings, double rangeM)
    {
        this.trendsAtTop = trendsAtTop;
        this.trendsPerSample = trendsPerSample;
        this.residualKrigings = residualKrigings;
        this.rangeM = rangeM;
    }

    public required WellCells Wells { get; init; }

    public required FaciesOptions Options { get; init; }

    public required RockTrends Trends { get; init; }

    public required FaciesScatter Scatter { get; init; }

    /// <summary>See <see cref="FaciesAffinities"/>.</summary>
    public required float[] Affinities { get; init; }

    public required ZonePrior[] Zones { get; init; }

    /// <summary>As <c>[bed][facies]</c>.</summary>
    public required double[][] BedProportions { get; init; }

    /// <summary>What the seismic adds to the wells' layering, as <c>[bed][facies][property]</c>.</summary>
    public required float[] Layering { get; init; }

    private BedKriging FaciesKriging { get; set; } = null!;

    public int FaciesCount => Wells.FaciesCount;

    public int PropertyCount => Wells.PropertyCount;

    /// <param name="rangeM">Of the seismic's variogram along the beds.</param>
    public static FaciesModel FromWells(WellCells wells, FaciesOptions options, double rangeM)
    {
        var trends = RockTrends.Fit(wells, options.DepthTrends);
        var atTop = Tabulate(wells, options, trends, sample: 0);
        var perSample = Tabulate(wells, options, trends, sample: 1).Zip(atTop, (next, first) => next - first);

        var residuals = wells.Cells.ToDictionary(cell => cell, trends.Residual);
        var variogram = new Variogram(rangeM, trends.RegionalFraction);
        BedKriging KrigeResiduals(int facies) =>
            wells.Krige(cell => residuals[cell], cell => Signal.Square(cell.Fractions[facies]), variogram);

        var facies = Enumerable.Range(0, wells.FaciesCount);
        ZonePrior[] zones =
        [
            .. Enumerable.Range(0, wells.ZoneCount).Select(zone => ZonePrior.FromWells(zone, wells, options)),
        ];
        BedKriging[] krigings = [.. facies.Select(options.SourceOf).Select(KrigeResiduals)];
        var model = new FaciesModel(atTop.ToSingle(), perSample.ToArray().ToSingle(), krigings, rangeM)
        {
            Wells = wells,
            Options = options,
            Trends = trends,
            Scatter = FaciesScatter.Fit(wells, trends, options),
            Affinities = FaciesAffinities.Fit(wells, zones, options),
            Zones = zones,
            BedProportions =
            [
                .. Enumerable.Range(0, wells.BedCount).Select(bed => FirstProportions(bed, wells, zones)),
            ],
            Layering = new float[atTop.Length],
        };
        model.FaciesKriging = model.KrigeFacies();
        return model;
    }

    /// <summary>The same model with what the seismic has taught.</summary>
    public FaciesModel With(ZonePrior[] zones, double[][] bedProportions, float[] layering)
    {
        var model = new FaciesModel(trendsAtTop, trendsPerSample, residualKrigings, rangeM)
        {
            Wells = Wells,
            Options = Options,
            Trends = Trends,
            Scatter = Scatter,
            Affinities = Affinities,
            Zones = zones,
            BedProportions = bedProportions,
            Layering = layering,
        };
        model.FaciesKriging = model.KrigeFacies();
        return model;
    }

    /// <summary>A facies' mean far from any well, with none of the layering.</summary>
    public double[] TrendAt(int bed, int facies, double sample) => Signal.Generate(PropertyCount, property =>
        {
            var index = (((bed * FaciesCount) + facies) * PropertyCount) + property;
            return trendsAtTop[index] + (sample * trendsPerSample[index]);
        });

    /// <summary>A facies' covariance about that trend: its scatter and its layering together.</summary>
    public Matrix<double> WholeCovariance(int facies) =>
        Scatter.Covariances[facies] * (Trends.Variance / Scatter.Pooled[0, 0]);

    public FaciesTrace At(SeismicTrace trace)
    {
        var variances = new float[FaciesKriging.KnotCount];
        var means = MeansAt(trace, variances);
        var proportions = ProportionsAt(trace, variances);
        var variance = trace.Beds.Average(bed =>
            variances[Math.Min(bed / BedKriging.KnotSpacing, variances.Length - 1)]
        );
        return new FaciesTrace(trace, means, proportions, MathF.Sqrt(Math.Clamp(variance, 0, 1)));
    }

    private static double[] Tabulate(WellCells wells, FaciesOptions options, RockTrends trends, int sample)
    {
        var table = new List<double>();
        for (var bed = 0; bed < wells.BedCount; bed++)
        {
            for (var facies = 0; facies < wells.FaciesCount; facies++)
            {
                var mean = trends.MeanOf(options.SourceOf(facies), bed, sample);
                var contrast = options.Swaps.FirstOrDefault(swap => swap.Facies == facies)?.Contrast;
                table.AddRange(mean.Select((value, property) => value + (contrast?[property] ?? 0)));
            }
        }

        return [.. table];
    }

    /// <summary>Near a horizon, the rock may be that of the zone across it.</summary>
    private static double[] FirstProportions(int bed, WellCells wells, ZonePrior[] zones)
    {
        const double WeightPerBed = 0.25;

        var proportions = new double[wells.FaciesCount];
        var own = zones[wells.ZoneOfBed[bed]];
        for (var offset = -ZonePrior.BedsOfDoubt; offset <= ZonePrior.BedsOfDoubt; offset++)
        {
            var zone = own.IsGiven ? own : zones[wells.ZoneOfBed[Math.Clamp(bed + offset, 0, wells.BedCount - 1)]];
            for (var facies = 0; facies < proportions.Length; facies++)
                proportions[facies] += Math.Pow(WeightPerBed, Math.Abs(offset)) * zone.Proportions[facies];
        }

        return Signal.UnitSum(proportions);
    }

    /// <summary>A well in a reservoir says that the rock is there, and the contacts say what fills it.</summary>
    private BedKriging KrigeFacies()
    {
        double[] Departures(JointCell cell)
        {
            var expected = BedProportions[cell.Bed];
            var departures = Signal.Generate(FaciesCount, facies => cell.Fractions[facies] - expected[facies]);
            var reservoir = Zones[Wells.ZoneOf(cell)].Reservoir;
            var departure = reservoir.Sum(member => departures[member.Facies]);
            var amount = reservoir.Sum(member => expected[member.Facies]);
            foreach (var (facies, _) in reservoir)
                departures[facies] = departure * expected[facies] / amount;
            return departures;
        }

        return Wells.Krige(Departures, _ => FaciesConfidence, new Variogram(rangeM, RegionalFraction: 0));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private float[] MeansAt(SeismicTrace trace, float[] variances)
    {
        var (faciesCount, propertyCount, bedCount) = (FaciesCount, PropertyCount, Wells.BedCount);
        var position = Wells.PositionOf(trace.Bin);
        var means = new float[trace.Beds.Length * faciesCount * propertyCount];
        var kriged = new float[propertyCount * bedCount];
        for (var facies = 0; facies < faciesCount; facies++)
        {
            Array.Clear(kriged);
            residualKrigings[facies].Estimate(position, kriged, variances);
            for (var sample = 0; sample < trace.Beds.Length; sample++)
            {
                var bed = trace.Beds[sample];
                for (var property = 0; property < propertyCount; property++)
                {
                    var index = (((bed * faciesCount) + facies) * propertyCount) + property;
                    var trend = trendsAtTop[index] + (sample * trendsPerSample[index]);
                    var local = Layering[index] + kriged[(property * bedCount) + bed];
                    means[(((sample * faciesCount) + facies) * propertyCount) + property] = trend + local;
                }
            }
        }

        return means;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private float[] ProportionsAt(SeismicTrace trace, float[] variances)
    {
        var (faciesCount, bedCount) = (FaciesCount, Wells.BedCount);
        var kriged = new float[faciesCount * bedCount];
        FaciesKriging.Estimate(Wells.PositionOf(trace.Bin), kriged, variances);

        var proportions = new float[trace.Beds.Length * faciesCount];
        for (var sample = 0; sample < trace.Beds.Length; sample++)
        {
            var bed = trace.Beds[sample];
            var cell = proportions.AsSpan(sample * faciesCount, faciesCount);
            var sum = 0f;
            for (var facies = 0; facies < faciesCount; facies++)
            {
                var inBed = (float)BedProportions[bed][facies];
                var isPossible = inBed > 0;
                cell[facies] = isPossible
                    ? Math.Max(inBed + kriged[(facies * bedCount) + bed], LeastKrigedFraction * inBed)
                    : 0;
                sum += cell[facies];
            }

            for (var facies = 0; facies < faciesCount; facies++)
                cell[facies] /= sum;
            Zones[Wells.ZoneOfBed[bed]].PlaceFluids(sample, cell);
        }

        return proportions;
    }
}
