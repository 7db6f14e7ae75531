using System.Runtime.CompilerServices;
using GeoWeb.Core.Geostatistics;
using GeoWeb.Core.Seismic;
using GeoWeb.Core.Signals;
using GeoWeb.Core.Wells;

namespace GeoWeb.Core.Inversion;

/// <summary>
/// Kriges the logs' trend along the beds. A trend changes slowly, so it still says something of the beds just beyond an
/// end of its log, and is carried into them with a confidence that dies away.
/// </summary>
/// <remarks>
/// A lone well cannot show that the trend changes sideways, and kriging it would draw a bull's-eye around it. So its trend
/// is carried along the beds unchanged, with one weight w. Where its correlation is ρ, the error variance is then
/// <code>
///   1 + w - 2 w ρ = 1 + w - 2 √(w (1 - v))
/// </code>
/// since simple kriging would leave v = 1 - w ρ².
/// </remarks>
internal sealed class TrendKriging
{
    private readonly BedKriging kriging;

    /// <summary>Of a lone well, with a correlation of one at any distance. Otherwise null.</summary>
    private readonly BedKriging? unchanging;

    /// <param name="autocorrelation">
    /// Of the rock down a trace, at each lag in beds. The trend's own is longer only because of its filter, which knows
    /// nothing beyond a log's end.
    /// </param>
    /// <param name="mayCarryUnchanged">False if the wells are departures that are expected to die away.</param>
    public TrendKriging(BedLog[] wells, Variogram variogram, double[] autocorrelation, bool mayCarryUnchanged)
    {
        var bedCount = wells[0].Values.Length;
        var continued = Array.ConvertAll(wells, well => Continued(well, autocorrelation));
        kriging = new BedKriging(continued, bedCount, variogram);
        if (mayCarryUnchanged && wells.Count(well => well.WellConfidence > 0) == 1)
            unchanging = new BedKriging(continued, bedCount, variogram with { RegionalFraction = 1 });
    }

    public Variogram Variogram => kriging.Variogram;

    public int KnotCount => kriging.KnotCount;

    /// <summary>The most that <see cref="Estimate"/> can give for a variance.</summary>
    public float GreatestVariance => unchanging is null ? 1 : (float)Math.Max(2 * (1 - Variogram.RegionalFraction), 1);

    /// <summary>As <see cref="BedKriging.Estimate"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Estimate(MapPoint point, Span<float> means, Span<float> variances)
    {
        if (unchanging is null)
        {
            kriging.Estimate(point, means, variances);
            return;
        }

        Span<float> unweighted = stackalloc float[KnotCount];
        unchanging.Estimate(point, means, unweighted);
        kriging.Estimate(point, beds: [], variances);
        for (var knot = 0; knot < KnotCount; knot++)
        {
            var weight = 1 - unweighted[knot];
            variances[knot] = 1 + weight - (2 * MathF.Sqrt(Math.Max(weight * (1 - variances[knot]), 0)));
        }
    }

    /// <summary>
    /// A bed beyond the log takes the nearest logged one's value, with their correlation as its confidence.
    /// A bed that is cut out of the well takes none.
    /// </summary>
    private static BedLog Continued(BedLog well, double[] autocorrelation)
    {
        var logged = Signal.Runs(well.Values.Length, bed => well.Confidence[bed] > WellSamples.LoggedConfidence);
        var sources = Enumerable.Range(0, well.Values.Length).ToArray();
        var confidence = (double[])well.Confidence.Clone();
        foreach (var (edge, direction) in logged.SelectMany(run => new[] { (run.Start, -1), (run.End - 1, 1) }))
        {
            for (var lag = 1; lag < autocorrelation.Length && autocorrelation[lag] > 0; lag++)
            {
                var bed = edge + (direction * lag);
                if (bed < 0 || bed >= sources.Length || well.Confidence[bed] > WellSamples.LoggedConfidence)
                    break;
                var carried = well.Confidence[edge] * autocorrelation[lag];
                if (carried <= confidence[bed] || well.CutOut.Contains(bed))
                    continue;
                confidence[bed] = carried;
                sources[bed] = edge;
            }
        }

        T[] Carry<T>(T[] values) => Array.ConvertAll(sources, bed => values[bed]);
        return well with
        {
            Values = Carry(well.Values),
            Others = [.. well.Others.Select(Carry)],
            Positions = Carry(well.Positions),
            Confidence = confidence,
        };
    }
}
