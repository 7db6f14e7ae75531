using System.Runtime.CompilerServices;
using GeoWeb.Core.Vectors;

namespace GeoWeb.Core.Structure;

/// <summary>
/// Finds the dip of the reflections along a few short, parallel lines of traces. Each trial dip is scored by the products
/// of traces two and four apart, which share less noise than neighbours do, and the dips are the best smooth path down
/// the scores. Where nothing is coherent they tend to zero.
/// </summary>
/// <remarks>It serves one thread.</remarks>
internal sealed class DipScanner(int samples)
{
    /// <summary>The trial dips are this far apart, in samples per trace: one sample between traces four apart.</summary>
    private const float DipStep = 0.25f;

    /// <summary>There are this many on each side of zero. Steeper reflections are aliased in most surveys.</summary>
    private const int TrialsEachWay = 11;

    private const int Trials = (2 * TrialsEachWay) + 1;

    /// <summary>The cost, for each sample, of a dip of one step. It only settles what the seismic leaves open.</summary>
    private const float SteepnessCost = 0.01f;

    /// <summary>The cost of changing the dip by one step.</summary>
    private const float BendCost = 0.5f;

    /// <summary>Keeps a flat score from giving a wild peak.</summary>
    private const float LeastCurvature = 0.1f;

    /// <summary>The standard deviation, in samples, of the Gaussian that smooths the scores and then the dips.</summary>
    private const double SmoothingDeviation = 4;

    private static readonly int States = EightSamples.RoundUp(Trials);

    private readonly LeastCostPath path = new(samples, States);
    private readonly TraceSmoother smoother = new(SmoothingDeviation, samples);

    /// <summary>The dip at each sample, in samples per trace.</summary>
    /// <param name="lines">As [line][trace][sample].</param>
    public float[] Scan(float[][][] lines)
    {
        var near = MeanProducts(lines, distance: 2, lagsEachWay: (TrialsEachWay / 2) + 2);
        var far = MeanProducts(lines, distance: 4, lagsEachWay: TrialsEachWay);
        if (Kernels.Peak(near[near.Length / 2]) == 0)
            return new float[samples];

        var scores = new float[Trials][];
        for (var trial = 0; trial < Trials; trial++)
        {
            AddAtHalfLag(near, halfLags: trial - TrialsEachWay, far[trial]);
            scores[trial] = smoother.Smooth(far[trial]);
        }

        FillCosts(scores);
        return smoother.Smooth(Peaks(scores, path.Solve(BendCost)));
    }

    /// <summary>Adds the products at a lag that is counted in half samples, by four-point interpolation.</summary>
    private static void AddAtHalfLag(float[][] products, int halfLags, float[] sum)
    {
        var below = (products.Length / 2) + (halfLags >> 1);
        if (halfLags % 2 == 0)
        {
            Kernels.AddScaled(1, products[below], sum);
            return;
        }

        Kernels.AddScaled(-1f / 16, products[below - 1], sum);
        Kernels.AddScaled(9f / 16, products[below], sum);
        Kernels.AddScaled(9f / 16, products[below + 1], sum);
        Kernels.AddScaled(-1f / 16, products[below + 2], sum);
    }

    /// <summary>As [lag][sample]: the mean product of traces so far apart, at the sample midway between the two.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private float[][] MeanProducts(float[][][] lines, int distance, int lagsEachWay)
    {
        var pairs = lines.Length * Math.Max(lines[0].Length - distance, 0);
        var means = new float[(2 * lagsEachWay) + 1][];
        var sums = new float[samples];
        for (var lag = -lagsEachWay; lag <= lagsEachWay; lag++)
        {
            means[lag + lagsEachWay] = new float[samples];
            var overlap = samples - Math.Abs(lag);
            if (overlap <= 0 || pairs == 0)
                continue;

            Array.Clear(sums);
            foreach (var line in lines)
            {
                for (var trace = 0; trace + distance < line.Length; trace++)
                {
                    var behind = line[trace].AsSpan(Math.Max(-lag, 0), overlap);
                    var ahead = line[trace + distance].AsSpan(Math.Max(lag, 0), overlap);
                    Kernels.AddProducts(behind, ahead, sums.AsSpan(Math.Abs(lag) / 2));
                }
            }

            Kernels.AddScaled(1f / pairs, sums, means[lag + lagsEachWay]);
        }

        return means;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FillCosts(float[][] scores)
    {
        const float Barred = 1e20f;
        path.LeapCosts.AsSpan().Fill(Barred);
        var costs = path.Costs;
        costs.AsSpan().Fill(Barred);

        // The steepest trials are only neighbours, by which a peak is placed.
        for (var trial = 1; trial < Trials - 1; trial++)
        {
            var steepness = 1 + (SteepnessCost * Math.Abs(trial - TrialsEachWay));
            var score = scores[trial];
            for (var i = 0; i < score.Length; i++)
                costs[(i * States) + trial] = steepness - score[i];
        }
    }

    /// <summary>The dip at the top of a parabola through each chosen trial's score and its neighbours'.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private float[] Peaks(float[][] scores, int[] trials)
    {
        var dips = new float[samples];
        for (var i = 0; i < samples; i++)
        {
            var below = scores[trials[i] - 1][i];
            var above = scores[trials[i] + 1][i];
            var curvature = float.MaxNative((2 * scores[trials[i]][i]) - below - above, LeastCurvature);
            var fraction = float.ClampNative((above - below) / (2 * curvature), -1, 1);
            dips[i] = DipStep * (trials[i] - TrialsEachWay + fraction);
        }

        return dips;
    }
}
