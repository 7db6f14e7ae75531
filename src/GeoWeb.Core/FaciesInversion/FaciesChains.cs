using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using GeoWeb.Core.LinearAlgebra;
using GeoWeb.Core.Vectors;

namespace GeoWeb.Core.FaciesInversion;

/// <summary>
/// Sixteen Gibbs samplers of one trace's facies, one in each lane of a vector. Their posterior is the
/// <see cref="MarkovChain"/> times the likelihood exp(b'v - v'Qv / 2) of <see cref="SeismicResponse"/>, so a cell is
/// judged with all the others that the wavelet reaches.
/// <para>
/// Each keeps its gradient g = b - Qv. Let q be the block of Q for one cell alone. Given all the other cells, the weight
/// of a facies whose mean, less the linear prior, is w in that cell is
/// </para>
/// <code>
///   exp(β (w'(g + q v) - w'q w / 2)) p(facies | the facies above) p(the facies below | facies)
/// </code>
/// where β is one, or less while the seismic is being let in. Only a change of facies costs a pass along the band of Q.
/// An instance belongs to one thread, and serves one trace after another.
/// </summary>
internal sealed class FaciesChains
{
    /// <summary>The seismic can overcome odds of e to this power. A greater range would underflow.</summary>
    private const float GreatestLogRatio = 30;

    /// <summary>A cell with a greater proportion of one facies seldom changes, and is drawn only in thorough sweeps.</summary>
    private const float AlmostCertain = 0.999f;

    private readonly ChainModel model;
    private readonly BandMatrix coupling;
    private readonly int sampleCount;
    private readonly int faciesCount;
    private readonly int channelCount;

    // What belongs to the trace.
    private readonly float[] transitions; // [sample][above][facies]
    private readonly bool[] isAlmostCertain;
    private readonly float[] updatePull; // [sample][channel]: the two terms of b
    private readonly float[] priorPull;
    private readonly float[] ownCoupling; // [sample][channel][channel]: q

    // What belongs to each lane's errors.
    private readonly InterleavedVectors means; // [sample][facies][channel]: w
    private readonly InterleavedVectors ownTerms; // [sample][facies]: -w'q w / 2
    private readonly InterleavedVectors priorFactors; // [sample][facies]

    // The chains' states.
    private readonly Vector512<int>[] facies;
    private readonly InterleavedVectors current; // [sample][channel]: v
    private readonly InterleavedVectors gradient;

    private readonly InterleavedVectors weights; // [facies]: working space
    private FaciesTrace trace = null!;
    private Vector512<float> seismicGains;
    private Vector512<float> seismicWeights;
    private Vector512<float> boundaryFactors;

    public FaciesChains(ChainModel model)
    {
        this.model = model;
        coupling = model.Response.Coupling;
        sampleCount = coupling.SampleCount;
        channelCount = coupling.ChannelCount;
        faciesCount = model.FaciesByImpedance.Length;
        transitions = new float[sampleCount * faciesCount * faciesCount];
        isAlmostCertain = new bool[sampleCount];
        updatePull = new float[sampleCount * channelCount];
        priorPull = new float[updatePull.Length];
        ownCoupling = new float[updatePull.Length * channelCount];
        for (var index = 0; index < ownCoupling.Length; index++)
        {
            var (sample, pair) = Math.DivRem(index, channelCount * channelCount);
            ownCoupling[index] = coupling.OwnEntry(sample, pair / channelCount, pair % channelCount);
        }

        means = new InterleavedVectors(sampleCount * faciesCount * channelCount);
        ownTerms = new InterleavedVectors(sampleCount * faciesCount);
        priorFactors = new InterleavedVectors(sampleCount * faciesCount);
        facies = new Vector512<int>[sampleCount];
        current = new InterleavedVectors(updatePull.Length);
        gradient = new InterleavedVectors(updatePull.Length);
        weights = new InterleavedVectors(faciesCount);
    }

    /// <summary>At each sample, each chain's facies.</summary>
    public ReadOnlySpan<Vector512<int>> Facies => facies;

    /// <summary>Turns to another trace. <see cref="UseErrors"/> must follow.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void MoveTo(FaciesTrace next)
    {
        trace = next;
        MarkovChain.Fill(next.Proportions, model.Affinities, faciesCount, transitions);
        foreach (var cell in model.HardCellsAt(next.Seismic.Bin))
            MarkovChain.Fix(cell, faciesCount, transitions);
        for (var sample = 0; sample < sampleCount; sample++)
            isAlmostCertain[sample] =
                Kernels.Peak(next.Proportions.AsSpan(sample * faciesCount, faciesCount)) > AlmostCertain;

        Array.Clear(updatePull);
        Array.Clear(priorPull);
        model.Response.UpdateToPull.AddProduct(next.Seismic.Update, updatePull);

        // The operator makes nothing of a constant, and single precision loses less without it.
        var prior = new float[priorPull.Length];
        for (var i = 0; i < prior.Length; i++)
            prior[i] = next.Seismic.LinearPrior[i] - next.Seismic.LinearPrior[i % channelCount];
        model.Response.PriorToPull.AddProduct(prior, priorPull);
    }

    /// <summary>Gives each chain its own shared errors, or none. <see cref="Start"/> must follow.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void UseErrors(LaneErrors? errors)
    {
        var propertyCount = trace.Means.Length / (sampleCount * faciesCount);
        var allMeans = means.Span;
        var allOwnTerms = ownTerms.Span;
        var allFactors = priorFactors.Span;
        seismicGains = errors?.SeismicGains ?? Vector512<float>.One;
        boundaryFactors = errors?.BoundaryFactors ?? Vector512<float>.One;
        seismicWeights = errors?.SeismicWeights ?? Vector512<float>.One;
        for (var cell = 0; cell < sampleCount * faciesCount; cell++)
        {
            var (sample, code) = Math.DivRem(cell, faciesCount);
            var bed = trace.Seismic.Beds[sample];
            var inZone = (model.ZoneOfBed[bed] * faciesCount) + code;
            var w = allMeans.Slice(cell * channelCount, channelCount);
            for (var channel = 0; channel < channelCount; channel++)
            {
                var mean = trace.Means[(cell * propertyCount) + channel];
                w[channel] = Vector512.Create(mean - trace.Seismic.LinearPrior[(sample * channelCount) + channel]);
                var error = (inZone * propertyCount) + channel;
                if (errors is not null)
                    w[channel] += errors.Shifts[error].Plus(bed, errors.ShiftsPerBed[error]);
            }

            var q = ownCoupling.AsSpan(sample * channelCount * channelCount, channelCount * channelCount);
            var ownTerm = Vector512<float>.Zero;
            for (var row = 0; row < channelCount; row++)
            {
                for (var column = 0; column < channelCount; column++)
                    ownTerm = ownTerm.Plus(-0.5f * q[(row * channelCount) + column], w[row] * w[column]);
            }

            // An error in a proportion belongs to a whole bed, so each cell has it by the chance that the bed ends there.
            var ending = sample == 0 ? 1 : 1 - transitions[(cell * faciesCount) + code];
            allOwnTerms[cell] = ownTerm;
            allFactors[cell] = errors is null ? Vector512<float>.One : LaneMath.Exp(ending * errors.LogOdds[inZone]);
        }
    }

    /// <summary>Draws each chain's facies from the top down, with no forbidden pair.</summary>
    /// <param name="probabilities">
    /// What to draw from, as <c>[sample][facies]</c>. If it is empty, the chains are draws of the prior.
    /// </param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Start(ReadOnlySpan<Vector512<float>> uniforms, ReadOnlySpan<Vector512<float>> probabilities)
    {
        // Leaves a choice even where every facies that is likely is also forbidden.
        const float LeastProbability = 1e-6f;

        var cellWeights = weights.Span;
        var allMeans = means.Span;
        var v = current.Span;
        var g = gradient.Span;
        for (var sample = 0; sample < sampleCount; sample++)
        {
            var total = Vector512<float>.Zero;
            for (var code = 0; code < faciesCount; code++)
            {
                var weight = TransitionInto(sample, code);
                if (!probabilities.IsEmpty)
                {
                    var isAllowed = Vector512.GreaterThan(weight, Vector512<float>.Zero);
                    weight = isAllowed & probabilities[(sample * faciesCount) + code].Plus(LeastProbability, weight);
                }

                cellWeights[code] = weight;
                total += weight;
            }

            facies[sample] = Choose(cellWeights, uniforms[sample] * total, Vector512<int>.Zero);
            for (var channel = 0; channel < channelCount; channel++)
            {
                var index = (sample * channelCount) + channel;
                v[index] = MeanOf(allMeans, sample, channel, facies[sample]);
                g[index] = Vector512.Create(priorPull[index]).Plus(updatePull[index], seismicGains);
            }
        }

        coupling.AddProduct(-1, v, g);
    }

    /// <summary>Draws each cell in turn from the top, given all the others.</summary>
    /// <param name="beta">The weight of the seismic.</param>
    /// <param name="isThorough">Even the cells whose prior leaves almost no doubt are drawn.</param>
    /// <param name="tally">Unless it is empty, each cell's probabilities are added to it, as <c>[sample][facies]</c>.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Sweep(
        ReadOnlySpan<Vector512<float>> uniforms,
        float beta,
        bool isThorough,
        Span<Vector512<float>> tally
    )
    {
        var cellWeights = weights.Span;
        var allMeans = means.Span;
        var allOwnTerms = ownTerms.Span;
        var allFactors = priorFactors.Span;
        var v = current.Span;
        var g = gradient.Span;
        var seismicWeight = seismicWeights * (trace.Seismic.IsLive ? beta : 0);
        for (var sample = 0; sample < sampleCount; sample++)
        {
            var first = sample * faciesCount;
            if (isAlmostCertain[sample] && !isThorough)
            {
                for (var code = 0; code < faciesCount && !tally.IsEmpty; code++)
                    tally[first + code] += Vector512<float>.One & facies[sample].Is(code);
                continue;
            }

            var best = WriteLogLikelihoods(sample, allMeans, allOwnTerms, v, g, cellWeights);
            var total = Vector512<float>.Zero;
            for (var code = 0; code < cellWeights.Length; code++)
            {
                var logRatio = Vector512.MaxNative(
                    (cellWeights[code] - best) * seismicWeight,
                    Vector512.Create(-GreatestLogRatio)
                );
                var prior = TransitionInto(sample, code) * TransitionOutOf(sample, code) * allFactors[first + code];
                cellWeights[code] = prior * LaneMath.Exp(logRatio);
                total += cellWeights[code];
            }

            var drawn = Choose(cellWeights, uniforms[sample] * total, facies[sample]);
            if (!tally.IsEmpty)
                AddProbabilities(cellWeights, total, drawn, tally.Slice(first, faciesCount));
            if (drawn != facies[sample])
                Change(sample, drawn, allMeans, v, g);
        }
    }

    /// <summary>Each chain's ln(impedance) at a sample from its facies alone, less the linear prior.</summary>
    public Vector512<float> ImpedanceAt(int sample) => current.Span[sample * channelCount];

    /// <summary>Its mean down the trace. The seismic says least of that, so chains are slowest to agree on it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Vector512<float> MeanImpedance()
    {
        var v = current.Span;
        var sum = Vector512<float>.Zero;
        for (var index = 0; index < v.Length; index += channelCount)
            sum += v[index];
        return sum / sampleCount;
    }

    /// <summary>If a well leaves a lane no allowed facies, it counts the one that it kept.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddProbabilities(
        ReadOnlySpan<Vector512<float>> cellWeights,
        Vector512<float> total,
        Vector512<int> drawn,
        Span<Vector512<float>> tally
    )
    {
        var hasChoice = Vector512.GreaterThan(total, Vector512<float>.Zero);
        for (var code = 0; code < tally.Length; code++)
            tally[code] += Vector512.ConditionalSelect(
                hasChoice,
                cellWeights[code] / total,
                Vector512<float>.One & drawn.Is(code)
            );
    }

    /// <summary>Returns the greatest of them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector512<float> WriteLogLikelihoods(
        int sample,
        ReadOnlySpan<Vector512<float>> allMeans,
        ReadOnlySpan<Vector512<float>> allOwnTerms,
        ReadOnlySpan<Vector512<float>> v,
        ReadOnlySpan<Vector512<float>> g,
        Span<Vector512<float>> scores
    )
    {
        var firstCell = sample * faciesCount;
        var firstChannel = sample * channelCount;
        var best = Vector512.Create(float.MinValue);
        for (var channel = 0; channel < channelCount; channel++)
        {
            // g + q v is the gradient with the cell's own part taken out.
            var pull = g[firstChannel + channel];
            for (var other = 0; other < channelCount; other++)
                pull = pull.Plus(
                    ownCoupling[((firstChannel + channel) * channelCount) + other],
                    v[firstChannel + other]
                );
            for (var code = 0; code < scores.Length; code++)
            {
                var soFar = channel == 0 ? allOwnTerms[firstCell + code] : scores[code];
                scores[code] = soFar.Plus(pull, allMeans[((firstCell + code) * channelCount) + channel]);
            }
        }

        foreach (var score in scores)
            best = Vector512.MaxNative(best, score);
        return best;
    }

    /// <summary>
    /// The facies at which the weights, summed from the softest, pass a threshold. Neighbouring traces with like
    /// thresholds then draw like rock. A lane in which none does keeps <paramref name="otherwise"/>.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector512<int> Choose(
        ReadOnlySpan<Vector512<float>> cellWeights,
        Vector512<float> threshold,
        Vector512<int> otherwise
    )
    {
        var chosen = otherwise;
        var sum = Vector512<float>.Zero;
        foreach (var code in model.FaciesByImpedance)
        {
            var isReached =
                Vector512.LessThanOrEqual(sum, threshold)
                & Vector512.GreaterThan(cellWeights[code], Vector512<float>.Zero);
            chosen = Vector512.ConditionalSelect(isReached.AsInt32(), Vector512.Create(code), chosen);
            sum += cellWeights[code];
        }

        return chosen;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector512<float> TransitionInto(int sample, int code)
    {
        var above = sample == 0 ? Vector512<int>.Zero : facies[sample - 1];
        var probability = Vector512<float>.Zero;
        for (var other = 0; other < faciesCount; other++)
            probability |=
                above.Is(other)
                & Vector512.Create(transitions[(((sample * faciesCount) + other) * faciesCount) + code]);
        return sample == 0 ? probability : WithBoundaryFactor(probability, above.Is(code));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector512<float> TransitionOutOf(int sample, int code)
    {
        if (sample + 1 == sampleCount)
            return Vector512<float>.One;

        var below = facies[sample + 1];
        var row = transitions.AsSpan((((sample + 1) * faciesCount) + code) * faciesCount, faciesCount);
        var probability = Vector512<float>.Zero;
        for (var other = 0; other < row.Length; other++)
            probability |= below.Is(other) & Vector512.Create(row[other]);
        return WithBoundaryFactor(probability, below.Is(code));
    }

    /// <summary>Beds both start and end more often by the factor, which leaves the proportions as they were.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector512<float> WithBoundaryFactor(Vector512<float> probability, Vector512<float> isSameFacies)
    {
        // Beds that are already very thin can shorten only so far.
        const float LeastFractionStaying = 0.2f;

        var staying = Vector512<float>.One.Plus(boundaryFactors, probability - Vector512<float>.One);
        var isPossible = Vector512.GreaterThan(probability, Vector512<float>.Zero);
        staying = Vector512.MaxNative(staying, probability * LeastFractionStaying) & isPossible;
        return Vector512.ConditionalSelect(isSameFacies, staying, probability * boundaryFactors);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector512<float> MeanOf(
        ReadOnlySpan<Vector512<float>> allMeans,
        int sample,
        int channel,
        Vector512<int> codes
    )
    {
        var mean = Vector512<float>.Zero;
        for (var code = 0; code < faciesCount; code++)
            mean |= codes.Is(code) & allMeans[(((sample * faciesCount) + code) * channelCount) + channel];
        return mean;
    }

    /// <summary>Gives a cell new facies, and brings v and g up to date. Q is symmetric, so its row serves as its column.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Change(
        int sample,
        Vector512<int> drawn,
        ReadOnlySpan<Vector512<float>> allMeans,
        Span<Vector512<float>> v,
        Span<Vector512<float>> g
    )
    {
        facies[sample] = drawn;
        for (var channel = 0; channel < channelCount; channel++)
        {
            var mean = MeanOf(allMeans, sample, channel, drawn);
            var decrease = v[(sample * channelCount) + channel] - mean;
            v[(sample * channelCount) + channel] = mean;

            var column = coupling.Row(sample, channel, out var start);
            var reached = g.Slice(start, column.Length);
            for (var i = 0; i < reached.Length; i++)
                reached[i] = reached[i].Plus(column[i], decrease);
        }
    }
}
