using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using GeoWeb.Core.Vectors;

namespace GeoWeb.Core.Structure;

/// <summary>
/// Dynamic warping (Hale, 2013): the path down a table of costs whose sum is least. At each step the path is in one state,
/// such as a lag or a dip. From one step to the next it may move by up to two states, for a cost that goes as the square
/// of the move, or leap from the cheapest state to any other. Each step has its own window of states.
/// </summary>
/// <remarks>It is filled and solved many times over, by one thread.</remarks>
/// <param name="fallCost">What a leap to a lower state costs besides, for each state that it falls.</param>
internal sealed class LeastCostPath(int steps, int states, float fallCost = 0)
{
    private const int LongestMove = 2;
    private const float Barred = 1e30f;

    /// <summary>As [step][state]: the least cost of a path from the top to there.</summary>
    private readonly float[] totals = new float[steps * states];

    /// <summary>For each step, the state in its window that has the least total.</summary>
    private readonly int[] cheapest = new int[steps];

    /// <summary>The totals of the step before, in the current step's window, with a margin for the moves.</summary>
    private readonly float[] before = new float[states + (2 * LongestMove)];

    /// <summary>As [step][state in the step's window]. The number of states is a multiple of eight.</summary>
    public float[] Costs { get; } = new float[steps * states];

    /// <summary>The first state of each step's window.</summary>
    public int[] FirstStates { get; } = new int[steps];

    /// <summary>For each step, the cost of leaping into it.</summary>
    public float[] LeapCosts { get; } = new float[steps];

    /// <summary>The state at each step.</summary>
    /// <param name="moveCost">The cost of moving by one state.</param>
    public int[] Solve(float moveCost)
    {
        Costs.AsSpan(0, states).CopyTo(totals);
        cheapest[0] = IndexOfLeast(0);
        for (var step = 1; step < steps; step++)
        {
            Accumulate(step, moveCost);
            cheapest[step] = IndexOfLeast(step);
        }

        var path = new int[steps];
        path[^1] = FirstStates[^1] + cheapest[^1];
        for (var step = steps - 1; step > 0; step--)
            path[step - 1] = StateBefore(step, path[step], moveCost);
        return path;
    }

    /// <summary>Whether a path leaps between two of its states.</summary>
    public static bool IsLeap(int from, int to) => Math.Abs(to - from) > LongestMove;

    /// <summary>The stretches of a path in which it does not leap. Their ends are exclusive.</summary>
    public static IEnumerable<(int Start, int End)> RunsBetweenLeaps(int[] path)
    {
        var start = 0;
        for (var step = 1; step <= path.Length; step++)
        {
            if (step < path.Length && !IsLeap(path[step - 1], path[step]))
                continue;
            yield return (start, step);
            start = step;
        }
    }

    private float LeastTotal(int step) => totals[(step * states) + cheapest[step]];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Accumulate(int step, float moveCost)
    {
        var windowMove = FirstStates[step] - FirstStates[step - 1];
        CopyTotalsBefore(step, windowMove);

        var shortMove = Vector256.Create(moveCost);
        var longMove = Vector256.Create(LongestMove * LongestMove * moveCost);
        var leap = Vector256.Create(LeastTotal(step - 1) + LeapCosts[step]);
        var leapsFrom = cheapest[step - 1] - windowMove;
        for (var s = 0; s < states; s += EightSamples.Length)
        {
            var least = before.At(s + 2);
            least = Vector256.MinNative(least, Vector256.MinNative(before.At(s + 1), before.At(s + 3)) + shortMove);
            least = Vector256.MinNative(least, Vector256.MinNative(before.At(s), before.At(s + 4)) + longMove);
            var fall = Vector256.MaxNative(Vector256.CreateSequence<float>(leapsFrom - s, -1), Vector256<float>.Zero);
            least = Vector256.MinNative(least, leap + (fallCost * fall));
            totals.Put((step * states) + s, least + Costs.At((step * states) + s));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void CopyTotalsBefore(int step, int windowMove)
    {
        before.AsSpan().Fill(Barred);
        var first = Math.Max(windowMove - LongestMove, 0);
        var end = Math.Min(windowMove + states + LongestMove, states);
        if (end > first)
        {
            var shared = totals.AsSpan(((step - 1) * states) + first, end - first);
            shared.CopyTo(before.AsSpan(first - windowMove + LongestMove));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int IndexOfLeast(int step)
    {
        var least = totals.At(step * states);
        for (var s = EightSamples.Length; s < states; s += EightSamples.Length)
            least = Vector256.MinNative(least, totals.At((step * states) + s));
        var half = Vector128.MinNative(least.GetLower(), least.GetUpper());
        var value = float.MinNative(float.MinNative(half[0], half[1]), float.MinNative(half[2], half[3]));

        // Totals are never NaN or negative zero, so equal values have equal bits, and integers are searched much faster.
        var bits = MemoryMarshal.Cast<float, int>(totals.AsSpan(step * states, states));
        return bits.IndexOf(BitConverter.SingleToInt32Bits(value));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int StateBefore(int step, int state, float moveCost)
    {
        var firstBefore = FirstStates[step - 1];
        var best = firstBefore + cheapest[step - 1];
        var bestTotal = LeastTotal(step - 1) + LeapCosts[step] + (fallCost * Math.Max(best - state, 0));
        for (var move = -LongestMove; move <= LongestMove; move++)
        {
            var inWindow = state - move - firstBefore;
            if (inWindow < 0 || inWindow >= states)
                continue;
            var total = totals[((step - 1) * states) + inWindow] + (move * move * moveCost);
            if (total <= bestTotal)
            {
                best = state - move;
                bestTotal = total;
            }
        }

        return best;
    }
}
