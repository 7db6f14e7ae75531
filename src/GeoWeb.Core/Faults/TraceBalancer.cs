using System.Runtime.CompilerServices;

namespace GeoWeb.Core.Faults;

/// <summary>
/// Brings traces to a local mean of zero and an RMS of one, in place. NaN marks a dead sample, and stays. A stretch that
/// is nearly silent beside its surroundings, such as the water, is left weak, since all that it holds is artefact. An
/// instance has working memory, and so serves one thread.
/// </summary>
/// <param name="samples">In each trace.</param>
/// <param name="reach">The RMS is taken over this many samples each way, and the mean over a third as many.</param>
internal sealed class TraceBalancer(int samples, int reach)
{
    /// <summary>No sample is divided by less than a fifth of the RMS of its surroundings, whose energy is the square.</summary>
    private const double LeastEnergyFraction = 0.04;

    /// <summary>The surroundings are this many times as long as the reach.</summary>
    private const int SurroundingReaches = 5;

    /// <summary>Running totals over the live samples, from the top.</summary>
    private readonly double[] sums = new double[samples + 1];

    private readonly int[] counts = new int[samples + 1];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Apply(float[] trace)
    {
        Accumulate(trace, squared: false);
        for (var i = 0; i < trace.Length; i++)
            trace[i] -= (float)MeanAround(i, reach / 3);

        Accumulate(trace, squared: true);
        for (var i = 0; i < trace.Length; i++)
        {
            var energy = double.MaxNative(
                MeanAround(i, reach),
                LeastEnergyFraction * MeanAround(i, SurroundingReaches * reach)
            );
            trace[i] = energy > 0 ? (float)(trace[i] / Math.Sqrt(energy)) : float.NaN;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Accumulate(float[] trace, bool squared)
    {
        for (var i = 0; i < trace.Length; i++)
        {
            var isLive = !float.IsNaN(trace[i]);
            var value = isLive ? (double)trace[i] : 0;
            sums[i + 1] = sums[i] + (squared ? value * value : value);
            counts[i + 1] = counts[i] + (isLive ? 1 : 0);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double MeanAround(int sample, int each)
    {
        var first = Math.Max(sample - each, 0);
        var end = Math.Min(sample + each + 1, samples);
        return (sums[end] - sums[first]) / (counts[end] - counts[first]);
    }
}
