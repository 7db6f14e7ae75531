using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using GeoWeb.Core.FaciesInversion;
using GeoWeb.Core.Vectors;

namespace GeoWeb.Core.JointVersion1;

/// <summary>
/// A Gibbs sampler for the facies down one trace. The posterior is the prior's Markov chain times the likelihood
/// exp(b'u - u'Qu / 2) of <see cref="TraceOperators"/>, where u holds the mean channels of each cell's facies.
/// <para>
/// The sampler keeps the gradient g = b - Qu. Let q be the block of Q for one cell alone, and v that cell's part of u.
/// Given all the other cells, the log probability that this cell has a facies whose mean is m is, but for a constant,
/// </para>
/// <code>
///   m'(g + q v) - m'q m / 2 + ln p(facies | the facies above) + ln p(the facies below | facies)
/// </code>
/// So a cell is drawn without looking at the rest of the trace, and only a change of facies costs a pass over g. The
/// arrays hold series in the layout of a <see cref="SampledTrace"/>. This file sets the state up, and
/// FaciesColumn.Sweep.cs draws from it.
/// </summary>
internal sealed partial class FaciesColumn
{
    /// <summary>
    /// Bars a facies from a well's cell. It outweighs a forbidden transition on both sides, so that the well always
    /// wins.
    /// </summary>
    private const float WellPenalty = 3 * PriorTables.LogOfZero;

    /// <summary>The log probability that mending gives up for each cell that it changes.</summary>
    private const float ChangePenalty = -20;

    /// <summary>Stands for a proportion of zero, so that its logarithm is finite.</summary>
    private const double LeastProportion = 1e-30;

    private readonly SampledTrace trace;
    private readonly int sampleCount;
    private readonly int seriesStride;
    private readonly int faciesStride;
    private readonly int channelCount;
    private readonly int faciesCount;

    /// <summary>Q.</summary>
    private readonly TraceMatrix coupling;

    /// <summary>q: a series for each pair of channels.</summary>
    private readonly float[] selfCoupling;

    /// <summary>
    /// ln p of the step down into each sample: a series for each <c>facies above * faciesCount + facies</c>.
    /// </summary>
    private readonly float[] logTransitions;

    /// <summary>
    /// The terms that depend on no other cell, as a series for each facies: -m'q m / 2, the wells, and the top cell's
    /// prior.
    /// </summary>
    private readonly float[] cellTerms;

    /// <summary>Those terms, with the current realization's <see cref="ProportionError"/>.</summary>
    private readonly float[] shiftedCellTerms;

    /// <summary>g: a series for each channel.</summary>
    private readonly float[] gradient;

    /// <summary>
    /// u: a series for each channel, after one spare value, so that the sample above the first can be read.
    /// </summary>
    private readonly float[] currentMeans;

    private FaciesColumn(JointModel model, TraceOperators operators, SampledTrace trace)
    {
        this.trace = trace;
        sampleCount = trace.SampleCount;
        seriesStride = trace.SeriesStride;
        faciesStride = trace.FaciesStride;
        channelCount = model.ChannelCount;
        faciesCount = model.Prior.FaciesCount;
        coupling = operators.Coupling;
        selfCoupling = operators.SelfCoupling;
        logTransitions = trace.NewSeries(faciesCount * faciesCount);
        cellTerms = trace.NewSeries(faciesCount);
        shiftedCellTerms = trace.NewSeries(faciesCount);
        gradient = new float[coupling.Stride + EightSamples.Length];
        currentMeans = new float[1 + coupling.Stride + EightSamples.Length];
    }

    /// <summary>The column has no facies yet.</summary>
    public static FaciesColumn Create(JointEngine engine, TraceOperators operators, SampledTrace trace)
    {
        // The sweep does not check its bounds, so the sizes that it relies on are checked here.
        var channelCount = engine.Model.ChannelCount;
        if (channelCount is not (1 or 3))
            throw new ArgumentOutOfRangeException(nameof(engine), "A model must have one channel or three.");
        ArgumentOutOfRangeException.ThrowIfNotEqual(
            operators.SelfCoupling.Length,
            (channelCount * channelCount * trace.SeriesStride) + EightSamples.Length
        );

        var column = new FaciesColumn(engine.Model, operators, trace);
        column.FillTransitions(engine.Tables.LogTransitions);
        column.FillQuadraticTerms();
        column.AddTopCellPrior(engine.Model.Prior.Proportions[trace.Zones[0]]);
        foreach (var cell in engine.HardCellsAt(trace.Bin))
            column.BarOtherFacies(cell);
        column.cellTerms.CopyTo(column.shiftedCellTerms, 0);
        return column;
    }

    /// <summary>One channel of u at eight samples, the first of which may be sample -1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector256<float> CurrentMeanAt(int channel, int sample) =>
        currentMeans.At(1 + (channel * seriesStride) + sample);

    /// <summary>
    /// Sets the facies to the likeliest path of the Markov chain, by Viterbi's algorithm. That path honours the wells,
    /// and has no forbidden transition unless they do.
    /// </summary>
    /// <param name="logLikelihood">Takes a sample and a facies.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void SetLikeliest(Func<int, int, float> logLikelihood)
    {
        // For each sample and facies: the score of the best path that ends there, and that path's facies in the sample
        // above.
        var scores = new float[sampleCount * faciesCount];
        var bestAbove = new byte[sampleCount * faciesCount];
        for (var sample = 0; sample < sampleCount; sample++)
        {
            for (var facies = 0; facies < faciesCount; facies++)
            {
                var state = (sample * faciesCount) + facies;
                var best = sample == 0 ? 0 : float.MinValue;
                for (var above = 0; sample > 0 && above < faciesCount; above++)
                {
                    var score = scores[((sample - 1) * faciesCount) + above] + LogTransition(above, facies, sample);
                    if (score > best)
                    {
                        best = score;
                        bestAbove[state] = (byte)above;
                    }
                }

                var isBarred = cellTerms[(facies * seriesStride) + sample] < PriorTables.LogOfZero / 2;
                scores[state] = best + logLikelihood(sample, facies) + (isBarred ? PriorTables.LogOfZero : 0);
            }
        }

        var finalScores = scores[^faciesCount..];
        var onPath = Array.IndexOf(finalScores, finalScores.Max());
        for (var sample = sampleCount - 1; sample >= 0; sample--)
        {
            trace.Facies[sample] = onPath;
            onPath = bestAbove[(sample * faciesCount) + onPath];
        }
    }

    /// <summary>Changes as few cells as it must for no forbidden transition to remain.</summary>
    public void RemoveForbiddenTransitions()
    {
        for (var sample = 1; sample < sampleCount; sample++)
        {
            if (LogTransition(trace.Facies[sample - 1], trace.Facies[sample], sample) <= PriorTables.LogOfZero)
            {
                SetLikeliest((cell, facies) => facies == trace.Facies[cell] ? 0 : ChangePenalty);
                return;
            }
        }
    }

    /// <summary>Adds to every cell's log probability of each facies, in place of whatever was added before.</summary>
    /// <param name="shifts">By <c>zone * faciesCount + facies</c>.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void SetLogPriorShifts(float[] shifts)
    {
        for (var sample = 0; sample < sampleCount; sample += EightSamples.Length)
        {
            for (var facies = 0; facies < faciesCount; facies++)
            {
                var position = (facies * seriesStride) + sample;
                shiftedCellTerms.Put(
                    position,
                    cellTerms.At(position) + trace.LookUpByZone(shifts, facies, faciesCount, sample)
                );
            }
        }
    }

    /// <summary>
    /// Finds u from the facies, and copies it out. Whoever sets the facies must call this, and then
    /// <see cref="SetGradient"/>.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void RefreshMeans(Span<float> copy)
    {
        for (var sample = 0; sample < sampleCount; sample += EightSamples.Length)
        {
            var current = trace.FaciesAt(sample);
            for (var channel = 0; channel < channelCount; channel++)
            {
                var mean = Vector256<float>.Zero;
                for (var facies = 0; facies < faciesCount; facies++)
                    mean |= trace.FaciesMeanAt(facies, channel, sample).Where(current, facies);
                currentMeans.Put(1 + (channel * seriesStride) + sample, mean);
            }
        }
        currentMeans.AsSpan(1, coupling.Stride).CopyTo(copy);
    }

    /// <param name="linearTerm">b.</param>
    /// <param name="coupledMeans">Qu.</param>
    public void SetGradient(ReadOnlySpan<float> linearTerm, ReadOnlySpan<float> coupledMeans)
    {
        linearTerm[..coupling.Stride].CopyTo(gradient);
        Kernels.AddScaled(-1, coupledMeans[..coupling.Stride], gradient);
    }

    /// <summary>
    /// Adds one to the count of each cell's facies, and returns the sum of u's impedance, by which chains are compared.
    /// </summary>
    /// <param name="counts">A series for each facies.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public float Tally(float[] counts)
    {
        var impedanceSum = Vector256<float>.Zero;
        for (var sample = 0; sample < sampleCount; sample += EightSamples.Length)
        {
            impedanceSum += CurrentMeanAt(channel: 0, sample);
            var current = trace.FaciesAt(sample);
            for (var facies = 0; facies < faciesCount; facies++)
            {
                var position = (facies * seriesStride) + sample;
                counts.Put(position, counts.At(position) + Vector256<float>.One.Where(current, facies));
            }
        }
        return Vector256.Sum(impedanceSum);
    }

    private float LogTransition(int above, int facies, int sample) =>
        logTransitions[(((above * faciesCount) + facies) * seriesStride) + sample];

    private void FillTransitions(float[] byZone)
    {
        var pairCount = faciesCount * faciesCount;
        for (var sample = 0; sample < sampleCount; sample += EightSamples.Length)
        {
            for (var pair = 0; pair < pairCount; pair++)
                logTransitions.Put((pair * seriesStride) + sample, trace.LookUpByZone(byZone, pair, pairCount, sample));
        }
    }

    /// <summary>Starts <see cref="cellTerms"/> as -m'q m / 2.</summary>
    private void FillQuadraticTerms()
    {
        for (var sample = 0; sample < sampleCount; sample += EightSamples.Length)
        {
            for (var facies = 0; facies < faciesCount; facies++)
            {
                var sum = Vector256<float>.Zero;
                for (var pair = 0; pair < channelCount * channelCount; pair++)
                {
                    var (row, column) = Math.DivRem(pair, channelCount);
                    var productOfMeans =
                        trace.FaciesMeanAt(facies, row, sample) * trace.FaciesMeanAt(facies, column, sample);
                    sum = sum.Plus(-0.5f * selfCoupling.At((pair * seriesStride) + sample), productOfMeans);
                }
                cellTerms.Put((facies * seriesStride) + sample, sum);
            }
        }
    }

    /// <summary>The top cell has no facies above it, so the chain starts from its zone's proportions.</summary>
    private void AddTopCellPrior(double[] proportions)
    {
        for (var facies = 0; facies < faciesCount; facies++)
            cellTerms[facies * seriesStride] += (float)Math.Log(proportions[facies] + LeastProportion);
    }

    private void BarOtherFacies(HardCell cell)
    {
        for (var facies = 0; facies < faciesCount; facies++)
        {
            if (facies != cell.Facies)
                cellTerms[(facies * seriesStride) + cell.Sample] += WellPenalty;
        }
    }
}
