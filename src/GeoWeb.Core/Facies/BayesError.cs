namespace GeoWeb.Core.Facies;

/// <summary>The share of samples that the best possible classifier gets wrong, because the facies' distributions overlap.</summary>
internal static class BayesError
{
    /// <summary>The mean, over the examples, of one less the greatest probability that kernel densities give.</summary>
    public static double Of(IReadOnlyList<(double[] Point, int Facies)> known, int faciesCount)
    {
        var examples = new Examples(known, faciesCount);
        var chances = Evidence.Of(examples.Shares, [examples.Train(Learner.Kernel)], Examples.Columns([.. known.Select(example => example.Point)])).Pooled([1]);
        return Enumerable.Range(0, known.Count).Average(p => 1 - (double)chances.Max(column => column[p]));
    }
}
