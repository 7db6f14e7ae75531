using GeoWeb.Core.Signals;

namespace GeoWeb.Core.Geostatistics;

/// <summary>
/// How alike two wells' logs x and y are, over the beds that both have. Each bed counts by the product of
/// the confidences in the two wells.
/// </summary>
/// <param name="Beds">The number of those beds.</param>
/// <param name="DistanceM">The mean distance between the wells in them.</param>
/// <param name="SumOfSquares">Σ x² + Σ y².</param>
/// <param name="SumOfProducts">Σ x y.</param>
internal sealed record WellPair(double Beds, double DistanceM, double SumOfSquares, double SumOfProducts)
{
    private const double LeastConfidence = 0.5;

    /// <summary>A straight line is removed from each log, which would leave nothing of two beds.</summary>
    private const int FewestBeds = 3;

    /// <summary>Every pair of wells that have enough beds in common.</summary>
    public static List<WellPair> AllAmong(IReadOnlyList<BedLog> wells)
    {
        var pairs = new List<WellPair>();
        for (var i = 0; i < wells.Count; i++)
        {
            for (var j = 0; j < i; j++)
            {
                if (Compare(wells[i], wells[j]) is { } pair)
                    pairs.Add(pair);
            }
        }

        return pairs;
    }

    /// <summary>-2 ln(likelihood), less a constant, if x and y are bivariate normal in each bed.</summary>
    public double Deviance(double correlation, double variance)
    {
        var unexplained = 1 - (correlation * correlation);
        return (Beds * Math.Log(unexplained))
            + ((SumOfSquares - (2 * correlation * SumOfProducts)) / variance / unexplained);
    }

    private static WellPair? Compare(BedLog a, BedLog b)
    {
        bool BothHave(int bed) => a.Confidence[bed] > LeastConfidence && b.Confidence[bed] > LeastConfidence;
        var beds = Enumerable.Range(0, a.Values.Length).Where(BothHave).ToArray();
        if (beds.Length < FewestBeds)
            return null;

        // Each log loses its own straight line. What is left about a line fitted to all the wells is anticorrelated
        // by construction.
        var bedNumbers = Array.ConvertAll(beds, bed => (double)bed);
        var x = Signal.Detrend(bedNumbers, Array.ConvertAll(beds, bed => a.Values[bed]));
        var y = Signal.Detrend(bedNumbers, Array.ConvertAll(beds, bed => b.Values[bed]));
        var distanceM = beds.Average(bed => a.Positions[bed].DistanceTo(b.Positions[bed]));
        var weight = a.WellConfidence * b.WellConfidence;
        var sumOfSquares = Signal.Dot(x, x) + Signal.Dot(y, y);
        return new WellPair(weight * beds.Length, distanceM, weight * sumOfSquares, weight * Signal.Dot(x, y));
    }
}
