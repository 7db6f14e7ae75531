using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using GeoWeb.Core.FaciesInversion;
using GeoWeb.Core.Geostatistics;
using GeoWeb.Core.Statistics;
using GeoWeb.Core.Vectors;

namespace GeoWeb.Core.Joint;

/// <summary>
/// Draws a joint inversion's realizations, sixteen at a time. The chains first find each cell's facies probabilities.
/// Their own states would make poor realizations, since the chains of neighbouring traces drift apart even on the same
/// random numbers. So each realization starts as a truncated Gaussian simulation of those probabilities, which is
/// continuous along beds. A few more sweeps, under its own <see cref="SharedError"/>, bring it into agreement with the
/// seismic, and a <see cref="PropertyDrawer"/> then gives its properties. An instance belongs to one thread.
/// </summary>
internal sealed class Realizer
{
    private const int Lanes = InterleavedVectors.Count;

    private readonly RealizationPlan plan;
    private readonly RealizationFormula formula;
    private readonly LaneErrors[] errors;
    private readonly Vector512<float>[][] tilts;
    private readonly TraceSampler sampler;
    private readonly PropertyDrawer properties;
    private readonly LaneFields fields;
    private readonly InterleavedVectors uniforms;
    private readonly InterleavedVectors tilted;

    /// <summary>A realization's facies in each lane, as <c>[sample]</c>.</summary>
    private readonly Vector512<int>[] facies;

    public Realizer(RealizationPlan plan, RealizationFormula formula, RandomFields noise)
    {
        this.plan = plan;
        this.formula = formula;

        // An error in the beds' thickness acts through the tilts. In a few sweeps it would only add speckle.
        errors = LaneErrors.Group(formula.Errors.Select(error => error with { BoundaryFactor = 1 }));
        tilts = [.. plan.Tilts.Chunk(Lanes).Select(Interleave)];
        sampler = new TraceSampler(plan.Chains);
        properties = new PropertyDrawer(formula, noise.OfProperties);
        fields = new LaneFields(noise.OfFacies, formula.ZoneOfBed.Length);
        uniforms = new InterleavedVectors(formula.SampleCount);
        tilted = new InterleavedVectors(formula.SampleCount * formula.FaciesCount);
        facies = new Vector512<int>[formula.SampleCount];
    }

    /// <summary>Gives the first <paramref name="count"/> realizations of a trace to a sink, and returns its R-hat.</summary>
    public float Draw(FaciesTrace trace, int count, int burnIn, RealizationSink sink)
    {
        var seed = new KeyedRandom(formula.Seed);
        var posterior = sampler.Solve(trace, burnIn, new LaneErrors?[plan.Rounds], seed.At(0));
        for (var group = 0; group * Lanes < count; group++)
        {
            DrawFacies(trace, posterior, group, seed.At(1).At(group));
            sink(group, facies, properties.Draw(trace, group, facies));
        }

        return posterior.RHat;
    }

    private static Vector512<float>[] Interleave(float[][] tables) =>
        [.. tables[0].Select((_, index) => InterleavedVectors.Of(lane => tables[lane][index]))];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void DrawFacies(FaciesTrace trace, TracePosterior posterior, int group, KeyedRandom random)
    {
        var chains = sampler.Chains;
        chains.UseErrors(errors[group]);
        RealizationPlan.Tilt(posterior.Probabilities, trace.Seismic.Beds, formula.ZoneOfBed, tilts[group], tilted.Span);
        ReadUniforms(random.At(-1), trace.Seismic, plan.Persistence);
        chains.Start(uniforms.Span, tilted.Span);
        for (var sweep = 0; sweep < plan.Sweeps; sweep++)
        {
            ReadUniforms(random.At(sweep), trace.Seismic, persistence: 0);
            chains.Sweep(uniforms.Span, beta: 1, isThorough: sweep == 0, tally: []);
        }

        chains.Facies.CopyTo(facies);
        foreach (var cell in plan.Chains.HardCellsAt(trace.Seismic.Bin))
            facies[cell.Sample] = Vector512.Create(cell.Facies);
    }

    /// <param name="persistence">The correlation to give the Gaussian field between neighbouring samples.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ReadUniforms(KeyedRandom field, SeismicTrace trace, float persistence)
    {
        var values = uniforms.Span;
        fields.Read(field, trace, values);
        var innovation = MathF.Sqrt(1 - (persistence * persistence));
        var score = values[0];
        for (var sample = 0; sample < values.Length; sample++)
        {
            // Two samples in one bed have the same value of the field, which must not count twice.
            if (sample > 0 && trace.Beds[sample] != trace.Beds[sample - 1])
                score = (persistence * score).Plus(innovation, values[sample]);
            values[sample] = LaneMath.NormalProbability(score);
        }
    }
}

/// <summary>Takes sixteen realizations of one trace, one in each lane.</summary>
/// <param name="group">Realizations 0 to 15 are group 0, and so on.</param>
/// <param name="properties">As <c>[sample][property]</c>.</param>
internal delegate void RealizationSink(
    int group,
    ReadOnlySpan<Vector512<int>> facies,
    ReadOnlySpan<Vector512<float>> properties
);

/// <summary>The random fields that all threads' <see cref="Realizer"/>s share.</summary>
internal sealed record RandomFields(BedNoise OfProperties, BedNoise OfFacies)
{
    public static RandomFields Create(RealizationFormula formula, MapGeometry map, CancellationToken cancellation)
    {
        // Cutting a field into facies roughens it. A smooth field gives facies a variogram that rises straight from
        // zero, and a rough one gives speckle.
        var smooth = formula.Continuity is { } model ? model with { Shape = VariogramShape.Gaussian } : null;
        return new RandomFields(
            PropertyDrawer.CreateNoise(formula, map, cancellation),
            new BedNoise(map, smooth, new KeyedRandom(formula.Seed).At(-3), cancellation)
        );
    }
}
