using GeoWeb.Core.Statistics;

namespace GeoWeb.Core.JointVersion1;

/// <summary>
/// One realization's error in the facies' proportions, which all its traces have in common. The wells give a facies'
/// proportion in a zone only as well as the n intervals of it that they met allow, so its log odds move by a normal
/// error of variance 1 / (n + 1). Both arrays are indexed by <c>zone * faciesCount + facies</c>.
/// </summary>
/// <param name="OddsFactors">The factor on the facies' odds.</param>
/// <param name="LogPriorShifts">
/// What each cell of the facies adds to a column's log probability. The error belongs to a whole interval, so it is
/// spread over the cells by the probability that the interval ends at each.
/// </param>
internal readonly record struct ProportionError(float[] OddsFactors, float[] LogPriorShifts)
{
    public static ProportionError Draw(FaciesPrior prior, KeyedRandom random)
    {
        var oddsFactors = new float[prior.Proportions.Length * prior.FaciesCount];
        var logPriorShifts = new float[oddsFactors.Length];
        for (var index = 0; index < oddsFactors.Length; index++)
        {
            var (zone, facies) = Math.DivRem(index, prior.FaciesCount);
            var logOddsError = random.Normal(index) / Math.Sqrt(prior.IntervalCounts[zone][facies] + 1);
            var probabilityOfEnding = 1 - prior.Transitions[zone][facies][facies];
            oddsFactors[index] = (float)Math.Exp(logOddsError);
            logPriorShifts[index] = (float)(logOddsError * probabilityOfEnding);
        }
        return new ProportionError(oddsFactors, logPriorShifts);
    }
}
