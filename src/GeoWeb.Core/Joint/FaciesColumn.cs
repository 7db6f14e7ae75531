using System.Runtime.CompilerServices;
using GeoWeb.Core.Numerics;

namespace GeoWeb.Core.Joint;

/// <summary>One trace's facies, and Gibbs's sampler for them under the likelihood exp(b'u - u'Qu / 2) and the prior's Markov chain.</summary>
internal sealed class FaciesColumn
{
    /// <summary>The logarithm of a chance of nothing. It is finite, so that a well which breaks a rule still has a state.</summary>
    public const float Never = -1e4f;

    private readonly int samples, channels, count;
    private readonly TraceMatrix coupling;
    private readonly float[] unary, own, steps;
    private readonly int[] stepOf;

    /// <param name="means">By sample, facies and channel, less the line.</param>
    /// <param name="steps">Tables of ln(chance of a facies below another), one after another.</param>
    /// <param name="stepOf">Where the table for the step down to each sample starts.</param>
    /// <param name="unary">By sample and facies: any more log probability. It is added to.</param>
    public FaciesColumn(float[] means, TraceMatrix coupling, float[] steps, int[] stepOf, float[] unary)
    {
        (Means, this.coupling, this.steps, this.stepOf, this.unary) = (means, coupling, steps, stepOf, unary);
        (samples, count) = (stepOf.Length, unary.Length / stepOf.Length);
        (channels, Facies, Gradient) = (means.Length / unary.Length, new byte[samples], new float[coupling.Stride]);

        // A cell's own part of Q is taken out of the gradient at each visit, so its product with each facies' mean is kept.
        own = new float[means.Length];
        for (var at = 0; at < means.Length; at++)
        {
            var (cell, c) = Math.DivRem(at, channels);
            for (var d = 0; d < channels; d++)
                own[at] += coupling.Column((d * samples) + (cell / count))[(c * samples) + (cell / count)] * means[(cell * channels) + d];
            unary[cell] -= own[at] * means[at] / 2;
        }
    }

    public byte[] Facies { get; }

    public float[] Means { get; }

    /// <summary>b - Qu. Whoever sets the facies must set this too.</summary>
    public float[] Gradient { get; }

    /// <summary>Takes the column that the chain finds likeliest, given a log likelihood for each sample and facies, by Viterbi's algorithm. That breaks no rule.</summary>
    public void Start(Func<int, int, float> liking)
    {
        var (best, from) = (new float[samples * count], new byte[samples * count]);
        for (var cell = 0; cell < best.Length; cell++)
        {
            var (t, f) = Math.DivRem(cell, count);
            var most = t == 0 ? 0 : float.MinValue;
            for (var above = 0; t > 0 && above < count; above++)
            {
                if (best[((t - 1) * count) + above] + steps[stepOf[t] + (above * count) + f] is var score && score > most)
                    (most, from[cell]) = (score, (byte)above);
            }

            best[cell] = most + liking(t, f) + (unary[cell] < Never / 2 ? Never : 0);
        }

        var last = best.AsSpan((samples - 1) * count);
        for (int t = samples - 1, f = last.IndexOf(last.ToArray().Max()); t >= 0; f = from[(t * count) + f], t--)
            Facies[t] = (byte)f;
    }

    /// <summary>Changes as few cells as it must for no forbidden step to remain.</summary>
    public void Mend()
    {
        for (var t = 1; t < samples; t++)
        {
            if (steps[stepOf[t] + (Facies[t - 1] * count) + Facies[t]] > Never)
                continue;
            Start((sample, f) => f == Facies[sample] ? 0 : -20);
            return;
        }
    }

    /// <summary>Writes u.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void ReadMeans(Span<float> vector)
    {
        for (var t = 0; t < samples; t++)
        {
            for (var c = 0; c < channels; c++)
                vector[(c * samples) + t] = Means[(((t * count) + Facies[t]) * channels) + c];
        }
    }

    /// <summary>Adds its facies to counts by sample and facies, and returns the sum of their mean impedances.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public float Count(Span<float> counts)
    {
        var sum = 0f;
        for (var t = 0; t < samples; t++)
        {
            counts[(t * count) + Facies[t]]++;
            sum += Means[((t * count) + Facies[t]) * channels];
        }

        return sum;
    }

    /// <summary>Draws each cell anew, given the others.</summary>
    /// <param name="noise">Gumbel values by facies, <paramref name="faciesApart"/> from each other, and then by bed.</param>
    /// <param name="beds">Each sample's place in that.</param>
    /// <param name="tilts">More log probability for each facies, in the same tables as the steps.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Sweep(ReadOnlySpan<float> noise, int faciesApart, ReadOnlySpan<int> beds, ReadOnlySpan<float> tilts)
    {
        if (channels == 1)
            Sweep<byte>(noise, faciesApart, beds, tilts);
        else
            Sweep<int>(noise, faciesApart, beds, tilts);
    }

    /// <summary>The type only has the compiler make a copy for one channel, and another for three.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void Sweep<TWidth>(ReadOnlySpan<float> noise, int faciesApart, ReadOnlySpan<int> beds, ReadOnlySpan<float> tilts)
        where TWidth : struct
    {
        // This is the hottest loop, so only the first facies' place in each table is checked against its bounds.
        ArgumentOutOfRangeException.ThrowIfLessThan(tilts.Length, steps.Length);
        noise = noise[..^((count - 1) * faciesApart)];
        ReadOnlySpan<float> means = Means;
        Span<byte> facies = Facies;
        Span<float> gradient = Gradient;
        int n = samples, kinds = count, width = typeof(TWidth) == typeof(byte) ? 1 : 3;
        for (var t = 0; t < n; t++)
        {
            int now = facies[t], cell = t * kinds, at = (cell + now) * width, table = stepOf[t];
            float first = gradient[t] + own[at], second = 0, third = 0, down = t == 0 ? 0 : 1, up = t == n - 1 ? 0 : 1;
            if (width > 1)
                (second, third) = (gradient[n + t] + own[at + 1], gradient[(2 * n) + t] + own[at + 2]);
            ref float above = ref steps[t == 0 ? 0 : table + (facies[t - 1] * kinds)], below = ref steps[t == n - 1 ? 0 : stepOf[t + 1] + facies[t + 1]], mean = ref Means[cell * width], alone = ref unary[cell];
            ref float tilt = ref Unsafe.AsRef(in tilts[table]), drawn = ref Unsafe.AsRef(in noise[beds[t]]);
            var (chosen, most) = (0, float.MinValue);
            for (var f = 0; f < kinds; f++)
            {
                var score = Unsafe.Add(ref alone, f) + Unsafe.Add(ref tilt, f) + Unsafe.Add(ref drawn, f * faciesApart) + ((first * Unsafe.Add(ref mean, f * width)) + (down * Unsafe.Add(ref above, f)) + (up * Unsafe.Add(ref below, f * kinds)));
                if (width > 1)
                    score += (second * Unsafe.Add(ref mean, (3 * f) + 1)) + (third * Unsafe.Add(ref mean, (3 * f) + 2));

                // Without a branch, which would be mispredicted at every other cell.
                chosen += (score > most ? 1 : 0) * (f - chosen);
                most = float.MaxNative(most, score);
            }

            if (chosen == now)
                continue;
            facies[t] = (byte)chosen;
            var to = (cell + chosen) * width;
            if (width == 1)
                Kernels.AddScaled(means[at] - means[to], coupling.Column(t), gradient);
            else
                Kernels.AddThree((means[at] - means[to], means[at + 1] - means[to + 1], means[at + 2] - means[to + 2]), coupling.Column(t), coupling.Column(n + t), coupling.Column((2 * n) + t), gradient);
        }
    }
}
