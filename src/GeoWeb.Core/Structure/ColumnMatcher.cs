using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using GeoWeb.Core.Signals;
using GeoWeb.Core.Vectors;

namespace GeoWeb.Core.Structure;

/// <summary>
/// Gives each sample of a trace its bed, by warping the trace onto a type column. With the lag as the depth in the column
/// minus the sample, it finds the lags that have the least sum of:
/// <code>
///   misfit        (trace - column at that lag)², which counts for nothing in noise
///   disagreement  the squared distance from each neighbour's lag, up to a ceiling, so that a fault costs a fixed amount
///   strain        the squared change of the lag, or a fixed cost for a leap where beds are cut out
/// </code>
/// The lag is chosen for every second sample in half samples, and then smoothed and refined between the leaps.
/// </summary>
/// <remarks>It serves one thread.</remarks>
internal sealed class ColumnMatcher
{
    private const int SamplesInStep = 2;
    private const int StatesInSample = 2;

    /// <summary>The lags that are tried about the neighbours', which find throws of up to 20 samples either way.</summary>
    private const int States = 80;

    /// <summary>The cost, for each step, of a quarter more or less thickness than the column's.</summary>
    private const float StrainCost = 0.5f;

    /// <summary>The cost of cutting out beds where no fault was picked.</summary>
    private const float LeapCost = 4;

    /// <summary>And where one was.</summary>
    private const float PickedLeapCost = 1.5f;

    /// <summary>
    /// A leap back up the column means that the trace has beds which the column lacks. Those match nothing, but the path
    /// matches them to the column a second time, so each half sample repeated must cost more than such a match can gain.
    /// </summary>
    private const float RepeatCost = 0.6f;

    /// <summary>Large throws are rarer than small ones: one of this many samples costs twice as much.</summary>
    private const float RareThrow = 20;

    /// <summary>Where a trace has beds that the column lacks, this much of the column's depth is spread over each sample.</summary>
    private const float LeastDepthPerSample = 0.1f;

    /// <summary>The standard deviation of the Gaussian that smooths the lags, in steps.</summary>
    private const float SmoothingDeviation = 2.5f;

    private const int SmoothingReach = (int)(2.5 * SmoothingDeviation);

    /// <summary>Keeps a flat cost from moving a lag far.</summary>
    private const float LeastCurvature = 0.05f;

    private readonly int samples;
    private readonly int steps;
    private readonly LeastCostPath path;

    /// <summary>Its centre and one side.</summary>
    private readonly float[] gaussian;

    public ColumnMatcher(int samples)
    {
        this.samples = samples;
        steps = (samples + SamplesInStep - 1) / SamplesInStep;
        path = new LeastCostPath(steps, States, RepeatCost);
        gaussian = Signal.Gaussian(SmoothingDeviation, SmoothingReach)[SmoothingReach..].ToSingle();
    }

    /// <summary>The bed at each sample.</summary>
    /// <param name="strengths">The weight of each sample's misfit.</param>
    /// <param name="tolerance">The samples by which a neighbour may be wrong before it counts as across a fault.</param>
    /// <param name="isOnFault">The samples at which a picked fault cuts the trace, or null if there are none.</param>
    public float[] Match(
        float[] trace,
        float[] strengths,
        TypeColumn column,
        IReadOnlyList<Expectation> expectations,
        float tolerance,
        bool[]? isOnFault
    )
    {
        var expectedStates = new float[expectations.Count][];
        for (var e = 0; e < expectedStates.Length; e++)
            expectedStates[e] = StatesOf(expectations[e].Beds, column);
        CentreWindows(expectedStates);

        FillMisfits(trace, strengths, column);
        for (var e = 0; e < expectedStates.Length; e++)
            AddDisagreement(expectedStates[e], expectations[e].Weights, tolerance);
        for (var step = 0; step < steps; step++)
            path.LeapCosts[step] = isOnFault?[step * SamplesInStep] == true ? PickedLeapCost : LeapCost;

        var states = path.Solve(StrainCost);
        return BedsOf(states, Refine(states), column);
    }

    /// <summary>The lag at each step, in states.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private float[] StatesOf(float[] beds, TypeColumn column)
    {
        var states = new float[steps];
        for (var step = 0; step < steps; step++)
        {
            var sample = step * SamplesInStep;
            states[step] = StatesInSample * (column.Depths.ReadRising(beds[sample]) - sample);
        }

        return states;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void CentreWindows(float[][] expectedStates)
    {
        for (var step = 0; step < steps; step++)
        {
            var sum = 0f;
            foreach (var expected in expectedStates)
                sum += expected[step];
            path.FirstStates[step] = (int)MathF.Round(sum / expectedStates.Length) - (States / 2);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FillMisfits(float[] trace, float[] strengths, TypeColumn column)
    {
        // The column is read at every half sample of depth that any state reaches.
        var first = int.MaxValue;
        var last = int.MinValue;
        for (var step = 0; step < steps; step++)
        {
            var start = (step * SamplesInStep * StatesInSample) + path.FirstStates[step];
            first = Math.Min(first, start);
            last = Math.Max(last, start + States + StatesInSample);
        }

        var reference = new float[last - first];
        column.Depths.Invert((float)first / StatesInSample, 1f / StatesInSample, reference);
        for (var i = 0; i < reference.Length; i++)
            reference[i] = column.Amplitudes.Read(reference[i]);

        Array.Clear(path.Costs);
        for (var sample = 0; sample < samples; sample++)
        {
            if (trace[sample] == 0)
                continue;
            var step = sample / SamplesInStep;
            var start = (sample * StatesInSample) + path.FirstStates[step] - first;
            var amplitude = Vector256.Create(trace[sample]);
            for (var s = 0; s < States; s += EightSamples.Length)
            {
                var misfit = amplitude - reference.At(start + s);
                path.Costs.Put(
                    (step * States) + s,
                    path.Costs.At((step * States) + s) + (strengths[sample] * misfit * misfit)
                );
            }
        }
    }

    /// <summary>
    /// Geman and McClure's penalty, d² / (d² + tolerance²), which is quadratic near zero and levels off at one, plus a
    /// little for the size of the throw.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddDisagreement(float[] expectedStates, float[] weights, float tolerance)
    {
        var squaredTolerance = Vector256.Create(tolerance * tolerance * StatesInSample * StatesInSample);
        var perThrow = Vector256.Create(1 / (RareThrow * StatesInSample));
        var costs = path.Costs;
        for (var step = 0; step < steps; step++)
        {
            var weight = Vector256.Create(weights[step * SamplesInStep]);
            var firstDistance = path.FirstStates[step] - expectedStates[step];
            for (var s = 0; s < States; s += EightSamples.Length)
            {
                var distance = Vector256.CreateSequence(firstDistance + s, 1);
                var squared = distance * distance;
                var penalty = (squared / (squared + squaredTolerance)) + (Vector256.Abs(distance) * perThrow);
                costs.Put((step * States) + s, costs.At((step * States) + s) + (weight * penalty));
            }
        }
    }

    /// <summary>
    /// Fractional states: the path smoothed between its leaps, plus one Newton step on the costs, smoothed likewise.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private float[] Refine(int[] states)
    {
        var slopes = new float[steps];
        var curvatures = new float[steps];
        for (var step = 0; step < steps; step++)
        {
            var at = (step * States) + Math.Clamp(states[step] - path.FirstStates[step], 1, States - 2);
            slopes[step] = (path.Costs[at + 1] - path.Costs[at - 1]) / 2;
            curvatures[step] = path.Costs[at + 1] - (2 * path.Costs[at]) + path.Costs[at - 1];
        }

        var refined = new float[steps];
        foreach (var (start, end) in LeastCostPath.RunsBetweenLeaps(states))
        {
            for (var step = start; step < end; step++)
            {
                var weights = 0f;
                var state = 0f;
                var slope = 0f;
                var curvature = 0f;
                var last = Math.Min(step + gaussian.Length, end) - 1;
                for (var near = Math.Max(step - gaussian.Length + 1, start); near <= last; near++)
                {
                    var weight = gaussian[Math.Abs(near - step)];
                    weights += weight;
                    state += weight * states[near];
                    slope += weight * slopes[near];
                    curvature += weight * curvatures[near];
                }

                var newtonStep = -slope / float.MaxNative(curvature, LeastCurvature * weights);
                refined[step] = (state / weights) + float.ClampNative(newtonStep, -1, 1);
            }
        }

        return refined;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private float[] BedsOf(int[] states, float[] refined, TypeColumn column)
    {
        var depths = new float[samples];
        for (var sample = 0; sample < samples; sample++)
        {
            var step = sample / SamplesInStep;
            var next = Math.Min(step + 1, steps - 1);
            var isBetweenSteps = sample % SamplesInStep != 0 && !LeastCostPath.IsLeap(states[step], states[next]);
            var state = isBetweenSteps ? (refined[step] + refined[next]) / 2 : refined[step];
            depths[sample] = sample + (state / StatesInSample);
        }

        for (var sample = 1; sample < samples; sample++)
            depths[sample] = float.MaxNative(depths[sample], depths[sample - 1] + LeastDepthPerSample);

        // Each depth is replaced by its bed.
        column.Depths.InvertEach(depths);
        return depths;
    }
}
