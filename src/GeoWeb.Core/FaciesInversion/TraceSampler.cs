using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using GeoWeb.Core.Signals;
using GeoWeb.Core.Statistics;
using GeoWeb.Core.Vectors;

namespace GeoWeb.Core.FaciesInversion;

/// <summary>One trace's facies after the seismic.</summary>
/// <param name="Probabilities">As <c>[sample][facies]</c>.</param>
/// <param name="RHat">See <see cref="TraceSampler"/>. It is one if the chains have forgotten where they started.</param>
internal sealed record TracePosterior(float[] Probabilities, float RHat);

/// <summary>
/// Finds a trace's facies probabilities from many short <see cref="FaciesChains"/>. Each starts as a draw of the prior,
/// and is annealed: the seismic comes in by degrees, so that the chain does not freeze in the first fit that it finds.
/// <para>
/// Short chains are judged by the nested R-hat of Margossian and others (2022). They are split into the half that
/// started softest and the half that started hardest, and the spread between the halves at the end is set against that
/// within them. An instance belongs to one thread.
/// </para>
/// </summary>
internal sealed class TraceSampler(ChainModel model)
{
    /// <summary>An R-hat above this says that a trace's chains disagree. By chance about one in twenty has it.</summary>
    public const double GreatestUsualRHat = 1.3;

    /// <summary>The seismic's weight rises from this to one, over this fraction of the burn-in.</summary>
    private const double FirstWeight = 0.1;

    private const double AnnealedFraction = 0.7;

    /// <summary>A chain keeps one sweep for this many that it discards, and at least <see cref="FewestKept"/>.</summary>
    private const int BurnInPerKeptSweep = 3;

    private const int FewestKept = 6;
    private const int SweepsPerThoroughOne = 4;

    /// <summary>Chains whose mean ln(impedance) differs by less than this agree, however little they vary.</summary>
    private const double NegligibleDifference = 0.002;

    private readonly InterleavedVectors uniforms = new(model.Response.Coupling.SampleCount);
    private readonly InterleavedVectors tally = new(
        model.Response.Coupling.SampleCount * model.FaciesByImpedance.Length
    );

    public FaciesChains Chains { get; } = new(model);

    /// <summary>Each chain's own probabilities from the last <see cref="Run"/>, as <c>[sample][facies]</c>.</summary>
    public ReadOnlySpan<Vector512<float>> LaneProbabilities => tally.Span;

    /// <summary>Pools some rounds of sixteen chains.</summary>
    /// <param name="errors">For each round, each chain's shared errors; or null for none.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public TracePosterior Solve(FaciesTrace trace, int burnIn, ReadOnlySpan<LaneErrors?> errors, KeyedRandom seed)
    {
        var random = new LaneRandom(seed.At(trace.Seismic.Bin.Row).At(trace.Seismic.Bin.Column));
        var probabilities = new float[tally.Length];
        var rHat = 0f;
        Chains.MoveTo(trace);
        foreach (var ofRound in errors)
        {
            rHat += Run(burnIn, ofRound, random) / errors.Length;
            var lanes = tally.Span;
            for (var i = 0; i < probabilities.Length; i++)
                probabilities[i] += lanes[i].Mean() / errors.Length;
        }

        return new TracePosterior(probabilities, rHat);
    }

    /// <summary>Runs sixteen chains on the trace that <see cref="Chains"/> has moved to, and returns their R-hat.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public float Run(int burnIn, LaneErrors? errors, LaneRandom random)
    {
        var draws = uniforms.Span;
        Chains.UseErrors(errors);
        random.Fill(draws);
        Chains.Start(draws, probabilities: []);
        var starts = Chains.MeanImpedance();
        for (var sweep = 0; sweep < burnIn; sweep++)
        {
            var weight = Math.Pow(FirstWeight, Math.Max(1 - (sweep / (AnnealedFraction * burnIn)), 0));
            random.Fill(draws);
            Chains.Sweep(draws, (float)weight, isThorough: sweep % SweepsPerThoroughOne == 0, tally: []);
        }

        var kept = Math.Max(burnIn / BurnInPerKeptSweep, FewestKept);
        var sums = Vector512<float>.Zero;
        var squares = Vector512<float>.Zero;
        var probabilities = tally.Span;
        probabilities.Clear();
        for (var sweep = 0; sweep < kept; sweep++)
        {
            random.Fill(draws);
            Chains.Sweep(draws, beta: 1, isThorough: sweep % SweepsPerThoroughOne == 0, probabilities);
            var impedance = Chains.MeanImpedance();
            sums += impedance;
            squares += impedance * impedance;
        }

        foreach (ref var probability in probabilities)
            probability /= kept;
        return NestedRHat(starts, sums / kept, squares / kept);
    }

    private static float NestedRHat(Vector512<float> starts, Vector512<float> means, Vector512<float> meanSquares)
    {
        const int Half = InterleavedVectors.Count / 2;

        Span<float> keys = stackalloc float[InterleavedVectors.Count];
        Span<int> lanes = stackalloc int[InterleavedVectors.Count];
        starts.CopyTo(keys);
        Vector512<int>.Indices.CopyTo(lanes);
        keys.Sort(lanes);

        var (soft, hard) = (0.0, 0.0);
        for (var rank = 0; rank < Half; rank++)
        {
            soft += means[lanes[rank]] / Half;
            hard += means[lanes[Half + rank]] / Half;
        }

        var between = Signal.Square(soft - hard) / 2;
        var within = meanSquares.Mean() - ((Signal.Square(soft) + Signal.Square(hard)) / 2);
        return (float)Math.Sqrt(1 + (between / (Math.Max(within, 0) + Signal.Square(NegligibleDifference))));
    }
}
