using GeoWeb.Core.Signals;
using MathNet.Numerics.Statistics;

namespace GeoWeb.Core.LogEditing;

/// <summary>
/// What a caliper reads where the hole is as it was drilled. That is the bit size, and a little more if the caliper reads
/// high throughout a section. Where no bit size is logged, it is inferred: a hole can be much wider than its bit but hardly
/// narrower, bits come in standard sizes, and they change seldom. Diameters are in inches, and depths in metres.
/// </summary>
internal static class HoleGauge
{
    /// <summary>The caliper is summed up by its lower quartile in blocks of this length.</summary>
    private const double BlockM = 10;

    /// <summary>Mud cake narrows a hole by up to this much.</summary>
    private const double MudCakeInches = 0.5;

    /// <summary>A block that is this much wider than a bit is washed out, and costs one however wide it is.</summary>
    private const double WashedOutInches = 2;

    /// <summary>The most that a block costs for being narrower than the bit, as when a caliper is closed.</summary>
    private const double MostNarrowCost = 3;

    /// <summary>The cost of a smaller bit, and that of a larger one, which only follows a pilot hole.</summary>
    private const double SmallerBitCost = 3;

    private const double LargerBitCost = 12;

    /// <summary>A caliper's calibration is out by no more than this.</summary>
    private const double MostOffsetInches = 1;

    private static readonly double[] StandardBits =
    [
        3.75,
        4.75,
        6,
        6.75,
        7.875,
        8.5,
        9.875,
        12.25,
        14.75,
        17.5,
        26,
        36,
    ];

    /// <summary>The caliper minus the gauge; NaN where there is no caliper.</summary>
    /// <param name="bitSize">As logged, with NaN in gaps; null if it was not.</param>
    public static double[] Enlargement(double[] md, double[] caliper, double[]? bitSize)
    {
        var inferred = InferBitSize(md, caliper);
        var bits = Signal.Generate(md.Length, row => bitSize?[row] > 0 ? bitSize[row] : inferred[row]);
        var enlargement = Signal.Generate(md.Length, row => caliper[row] - bits[row]);

        // A resampled bit size passes through odd values where it changes, so sections are told apart to a quarter inch.
        var logged = Enumerable.Range(0, md.Length).Where(row => double.IsFinite(enlargement[row]));
        foreach (var section in logged.GroupBy(row => Math.Round(4 * bits[row])))
        {
            var offset = Math.Clamp(section.Select(row => enlargement[row]).LowerQuartile(), 0, MostOffsetInches);
            foreach (var row in section)
                enlargement[row] -= offset;
        }

        return enlargement;
    }

    /// <summary>The cheapest sequence of bits, by Viterbi's algorithm; NaN where there is no caliper.</summary>
    public static double[] InferBitSize(double[] md, double[] caliper)
    {
        var logged = Enumerable.Range(0, md.Length).Where(row => double.IsFinite(caliper[row]));
        var blocks = logged.GroupBy(row => Math.Floor(md[row] / BlockM)).ToArray();
        var choices = Enumerable.Range(0, StandardBits.Length).ToArray();
        var bitAbove = new int[blocks.Length][];
        var costs = new double[StandardBits.Length];
        for (var block = 0; block < blocks.Length; block++)
        {
            var diameter = blocks[block].Select(row => caliper[row]).LowerQuartile();
            var costsAbove = costs;
            double CostVia(int above, int bit) => costsAbove[above] + ChangeCost(above, bit);
            var best = Array.ConvertAll(choices, bit => choices.MinBy(above => CostVia(above, bit)));
            costs = Array.ConvertAll(choices, bit =>
                CostVia(best[bit], bit) + MisfitCost(diameter - StandardBits[bit])
            );
            bitAbove[block] = best;
        }

        var sizes = Signal.Constant(md.Length, double.NaN);
        var chosen = Array.IndexOf(costs, costs.Min());
        for (var block = blocks.Length - 1; block >= 0; block--)
        {
            foreach (var row in blocks[block])
                sizes[row] = StandardBits[chosen];
            chosen = bitAbove[block][chosen];
        }

        return sizes;
    }

    private static double ChangeCost(int above, int below)
    {
        if (above == below)
            return 0;
        return below < above ? SmallerBitCost : LargerBitCost;
    }

    private static double MisfitCost(double excessInches) =>
        excessInches >= 0
            ? Math.Min(excessInches / WashedOutInches, 1)
            : Math.Clamp((-excessInches - MudCakeInches) / MudCakeInches, 0, MostNarrowCost);
}
