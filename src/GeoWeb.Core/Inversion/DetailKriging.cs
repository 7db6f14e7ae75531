using System.Buffers;
using System.Runtime.CompilerServices;
using GeoWeb.Core.Geostatistics;
using GeoWeb.Core.Seismic;
using GeoWeb.Core.Signals;

namespace GeoWeb.Core.Inversion;

/// <summary>
/// Kriges the logs' detail along beds that may be misplaced. A misplaced bed holds unrelated detail. So if a bed is
/// right with probability p at one place and q at another, their covariance is p q ρ(h), and each keeps its variance.
/// That is simple kriging in which a well's value z stands for z / q, with an error variance of 1 / q² - 1. With e and v
/// the estimate and the variance from those values:
/// <code>
///   estimate = p e        variance = 1 - p² (1 - v)
/// </code>
/// </summary>
/// <remarks>
/// The variogram is fitted along these same beds, so it already holds the survey's usual doubt. The probabilities are
/// therefore the beds' confidence over its mean, and at most one.
/// <para>
/// Beside a well, a bed is misplaced just as it is at the well, and the log holds whatever its number. The chance of
/// that is taken as the local part of the variogram's correlation, and mixes the result with that of certain beds.
/// </para>
/// </remarks>
internal sealed class DetailKriging
{
    private readonly BedKriging certain;

    /// <summary>Null if the beds are certain.</summary>
    private readonly BedKriging? doubtful;

    private readonly float meanConfidence;

    private DetailKriging(BedKriging certain, BedKriging? doubtful, float meanConfidence)
    {
        this.certain = certain;
        this.doubtful = doubtful;
        this.meanConfidence = meanConfidence;
    }

    public Variogram Variogram => certain.Variogram;

    /// <param name="bedConfidence">For each well, the beds' confidence where it meets each of them.</param>
    /// <param name="meanConfidence">Over the survey; null if the beds are certain.</param>
    public static DetailKriging Create(
        IReadOnlyList<BedLog> wells,
        IEnumerable<double[]> bedConfidence,
        int bedCount,
        double? meanConfidence,
        Variogram variogram
    )
    {
        var certain = new BedKriging(wells, bedCount, variogram);
        if (wells.Count == 0 || meanConfidence is not ({ } mean and > 0))
            return new DetailKriging(certain, doubtful: null, meanConfidence: 1);

        BedLog[] discounted = [.. wells.Zip(bedConfidence, (well, confidence) => Discount(well, confidence, mean))];
        return new DetailKriging(certain, new BedKriging(discounted, bedCount, variogram), (float)mean);
    }

    /// <summary>As <see cref="BedKriging.Estimate"/>, for means that have an equal part for each of some channels.</summary>
    /// <param name="confidence">Of each bed at the point.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Estimate(
        MapPoint point,
        ReadOnlySpan<float> confidence,
        int channels,
        Span<float> means,
        Span<float> variances
    )
    {
        if (doubtful is null)
        {
            certain.Estimate(point, means, variances);
            return;
        }

        var buffer = ArrayPool<float>.Shared.Rent((2 * means.Length) + variances.Length);
        var ifCertain = buffer.AsSpan(0, means.Length);
        var ifDoubtful = buffer.AsSpan(means.Length, means.Length);
        var doubtfulVariances = buffer.AsSpan(2 * means.Length, variances.Length);
        ifCertain.Clear();
        ifDoubtful.Clear();
        certain.Estimate(point, ifCertain, variances);
        doubtful.Estimate(point, ifDoubtful, doubtfulVariances);

        var beside = (float)
            VariogramShape.Exponential.Correlation(certain.DistanceToNearestWell(point), Variogram.RangeM);
        for (var top = 0; top < means.Length; top += means.Length / channels)
        {
            for (var bed = 0; bed < confidence.Length; bed++)
                means[top + bed] += float.Lerp(
                    Probability(confidence[bed]) * ifDoubtful[top + bed],
                    ifCertain[top + bed],
                    beside
                );
        }

        for (var knot = 0; knot < certain.KnotCount; knot++)
        {
            var probability = Probability(confidence[Math.Min(knot * BedKriging.KnotSpacing, confidence.Length - 1)]);
            var variance = 1 - (probability * probability * (1 - doubtfulVariances[knot]));
            variances[knot] = float.Lerp(variance, variances[knot], beside);
        }

        ArrayPool<float>.Shared.Return(buffer);
    }

    /// <summary>The probability is held from knot to knot, so that neighbouring beds can share a kriging system.</summary>
    private static BedLog Discount(BedLog well, double[] bedConfidence, double meanConfidence)
    {
        var probabilities = new double[bedConfidence.Length];
        foreach (var beds in Enumerable.Range(0, probabilities.Length).Chunk(BedKriging.KnotSpacing))
        {
            var met = beds.Where(bed => well.Confidence[bed] > 0).Select(bed => bedConfidence[bed]);
            probabilities
                .AsSpan(beds[0], beds.Length)
                .Fill(Math.Min(met.DefaultIfEmpty().Average() / meanConfidence, 1));
        }

        double[] Scaled(double[] values) =>
            Signal.Generate(values.Length, bed => probabilities[bed] > 0 ? values[bed] / probabilities[bed] : 0);

        // A confidence of q² stands for an error variance of 1 / q² - 1.
        return well with
        {
            Values = Scaled(well.Values),
            Others = [.. well.Others.Select(Scaled)],
            Confidence = Signal.Generate(probabilities.Length, bed =>
                well.Confidence[bed] * Signal.Square(probabilities[bed])
            ),
        };
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private float Probability(float confidence) => float.MinNative(confidence / meanConfidence, 1);
}
