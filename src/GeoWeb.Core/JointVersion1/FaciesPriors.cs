using GeoWeb.Core.FaciesInversion;
using GeoWeb.Core.Signals;

namespace GeoWeb.Core.JointVersion1;

/// <summary>
/// Figueiredo's solvers take a simpler prior than the <see cref="FaciesModel"/>: one mean for each bed and facies, and one
/// Markov chain for each zone. They get their layering from the linear inversion's wells, so their scatter has it too.
/// </summary>
internal static class FaciesPriors
{
    /// <summary>No facies is made quite impossible, so that the logarithm of its proportion is finite.</summary>
    private const double LeastProportion = 1e-7;

    /// <summary>A zone's chain is taken from the end of a column this long, by when its scaling has settled.</summary>
    private const int SettlingSamples = 50;

    public static FaciesPrior Simplify(FaciesModel model)
    {
        var terms = model.Trends.Terms;
        double[][] MeansIn(int zone, int bed)
        {
            var sample = terms.CentreSamples[zone] + bed - terms.CentreBeds[zone];
            return [.. Enumerable.Range(0, model.FaciesCount).Select(facies => model.TrendAt(bed, facies, sample))];
        }

        var proportions = Array.ConvertAll(model.Zones, zone =>
            Array.ConvertAll(zone.Proportions, proportion => Math.Max(proportion, LeastProportion))
        );
        return new FaciesPrior(
            model.Wells.ZoneOfBed,
            [.. model.Wells.ZoneOfBed.Select(MeansIn)],
            [.. Enumerable.Range(0, model.FaciesCount).Select(facies => model.WholeCovariance(facies).ToRowArrays())],
            model.Scatter.Correlation,
            proportions,
            Array.ConvertAll(proportions, inZone => Transitions(inZone, model.Affinities)),
            Array.ConvertAll(model.Zones, zone => zone.BedCounts)
        );
    }

    private static double[][] Transitions(double[] proportions, float[] affinities)
    {
        var count = proportions.Length;
        var column = Signal.Generate(SettlingSamples * count, index => proportions[index % count]).ToSingle();
        var transitions = new float[column.Length * count];
        MarkovChain.Fill(column, affinities, count, transitions);
        return [.. transitions[^(count * count)..].ToDouble().Chunk(count)];
    }
}
