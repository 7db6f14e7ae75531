using GeoWeb.Core.Signals;

namespace GeoWeb.Core.Wells;

/// <summary>
/// The drift between checkshots and a sonic, as a straight line plus a random walk, seen through each level's own error e.
/// Over the interval k between two levels, in which the sonic takes s[k] ms, the drift changes by
/// <code>y[k] = b s[k] + w[k] + e[k + 1] - e[k]</code>
/// so its covariance is C = T + var(b) s s', where T is tridiagonal, and the errors' posterior mean is var(e) D' C⁻¹ y,
/// where D takes differences. The sizes of w and e are not known. Each pair on a logarithmic grid is weighted by its
/// marginal likelihood, so a survey with few levels is not fitted by one lucky guess. Times are two-way, in ms.
/// </summary>
internal sealed class DriftModel
{
    /// <summary>The standard deviation of b. Dispersion and damaged hole change a sonic by a few percent.</summary>
    private const double SlopeDeviation = 0.05;

    /// <summary>The time through unlogged rock is known only to this fraction, so the levels around it say nothing of noise.</summary>
    private const double UnloggedDeviation = 0.5;

    /// <summary>A wild level's error, such as a pick on the wrong cycle or a mistyped digit.</summary>
    private const double WildDeviationMs = 50;

    /// <summary>The wander is the random walk's standard deviation after this much of the sonic.</summary>
    private const double WanderIntervalMs = 100;

    /// <summary>Wild levels are looked for among those that a stiff curve misses most, and by more than this.</summary>
    private const double LeastSuspectMs = 2;

    private const int MostSuspects = 3;
    private const double StiffWanderMs = 1;
    private const double StiffNoiseMs = 2;

    /// <summary>From rounding to a poor pick: 0.05 to 4.3 ms.</summary>
    private static readonly double[] NoisesMs = Signal.Generate(12, i => 0.05 * Math.Pow(1.5, i));

    /// <summary>From a perfect sonic to a useless one: 0.05 to 22 ms.</summary>
    private static readonly double[] WandersMs = Signal.Generate(16, i => 0.05 * Math.Pow(1.5, i));

    // One value for each interval between levels.
    private readonly double[] driftSteps;
    private readonly double[] sonicSteps;
    private readonly double[] unloggedVariances;

    /// <param name="loggedMs">At each level, the running total of the sonic's time where it was logged.</param>
    /// <param name="unloggedMs">Likewise through its gaps and beyond its ends.</param>
    public DriftModel(double[] timesMs, double[] loggedMs, double[] unloggedMs)
    {
        static double[] Steps(double[] totals) => Signal.Generate(totals.Length - 1, k => totals[k + 1] - totals[k]);
        var measuredSteps = Steps(timesMs);
        var unloggedSteps = Steps(unloggedMs);
        sonicSteps = Steps(loggedMs);
        driftSteps = Signal.Generate(sonicSteps.Length, k => measuredSteps[k] - sonicSteps[k] - unloggedSteps[k]);
        unloggedVariances = Array.ConvertAll(unloggedSteps, step => Signal.Square(UnloggedDeviation * step));
    }

    /// <summary>Averages over the grid of noise and wander.</summary>
    public Posterior Fit(int[] wildLevels)
    {
        var nodes = NoisesMs
            .SelectMany(noise => WandersMs.Select(wander => FitAt(noise, wander, wildLevels)))
            .ToArray();
        var greatest = nodes.Max(node => node.LogEvidence);
        var weights = Array.ConvertAll(nodes, node => Math.Exp(node.LogEvidence - greatest));
        var total = weights.Sum();

        var errorsMs = new double[driftSteps.Length + 1];
        var noiseMs = 0.0;
        foreach (var (node, weight) in nodes.Zip(weights))
        {
            noiseMs += weight / total * node.NoiseMs;
            for (var level = 0; level < errorsMs.Length; level++)
                errorsMs[level] += weight / total * node.ErrorsMs[level];
        }

        return new Posterior(errorsMs, noiseMs, greatest + Math.Log(total), wildLevels);
    }

    /// <summary>The levels that are likeliest to be wild, besides those that are known to be.</summary>
    public IEnumerable<int> Suspects(int[] wildLevels)
    {
        var missesMs = Array.ConvertAll(FitAt(StiffNoiseMs, StiffWanderMs, wildLevels).ErrorsMs, Math.Abs);
        var missed = Enumerable.Range(0, missesMs.Length).Where(level => missesMs[level] > LeastSuspectMs);
        return missed.Except(wildLevels).OrderByDescending(level => missesMs[level]).Take(MostSuspects);
    }

    /// <summary>Solves T x = b by Thomas's algorithm, given the pivots of T. Beside its diagonal, T is minus the variances.</summary>
    private static double[] Solve(double[] pivots, double[] variances, double[] b)
    {
        var x = (double[])b.Clone();
        for (var k = 1; k < x.Length; k++)
            x[k] += variances[k] / pivots[k - 1] * x[k - 1];
        x[^1] /= pivots[^1];
        for (var k = x.Length - 2; k >= 0; k--)
            x[k] = (x[k] + (variances[k + 1] * x[k + 1])) / pivots[k];
        return x;
    }

    private static double Dot(double[] a, double[] b)
    {
        var sum = 0.0;
        for (var k = 0; k < a.Length; k++)
            sum += a[k] * b[k];
        return sum;
    }

    private Posterior FitAt(double noiseMs, double wanderMs, int[] wildLevels)
    {
        var count = driftSteps.Length;
        var variances = Signal.Constant(count + 1, noiseMs * noiseMs);
        foreach (var level in wildLevels)
            variances[level] = WildDeviationMs * WildDeviationMs;

        var pivots = new double[count];
        var logDeterminant = 0.0;
        for (var k = 0; k < count; k++)
        {
            var walkVariance = (wanderMs * wanderMs * sonicSteps[k] / WanderIntervalMs) + unloggedVariances[k];
            var eliminated = k == 0 ? 0 : variances[k] * variances[k] / pivots[k - 1];
            pivots[k] = walkVariance + variances[k] + variances[k + 1] - eliminated;
            logDeterminant += Math.Log(pivots[k]);
        }

        // Sherman and Morrison's formula adds the slope to T.
        var solvedDrift = Solve(pivots, variances, driftSteps);
        var solvedSonic = Solve(pivots, variances, sonicSteps);
        var slopeGain = 1 + (SlopeDeviation * SlopeDeviation * Dot(sonicSteps, solvedSonic));
        var slope = SlopeDeviation * SlopeDeviation * Dot(sonicSteps, solvedDrift) / slopeGain;
        var solved = Signal.Generate(count, k => solvedDrift[k] - (slope * solvedSonic[k]));

        double Solved(int k) => k >= 0 && k < count ? solved[k] : 0;
        var errorsMs = Signal.Generate(count + 1, level => variances[level] * (Solved(level - 1) - Solved(level)));
        var logEvidence = -(Dot(driftSteps, solved) + logDeterminant + Math.Log(slopeGain)) / 2;
        return new Posterior(errorsMs, noiseMs, logEvidence, wildLevels);
    }

    /// <param name="ErrorsMs">The estimated error of each level.</param>
    /// <param name="NoiseMs">The standard deviation of the errors of levels that are not wild.</param>
    /// <param name="LogEvidence">The logarithm of the marginal likelihood, apart from a constant.</param>
    public sealed record Posterior(double[] ErrorsMs, double NoiseMs, double LogEvidence, int[] WildLevels);
}
