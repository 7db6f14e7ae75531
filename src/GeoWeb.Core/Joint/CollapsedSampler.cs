using System.Runtime.CompilerServices;
using GeoWeb.Core.Geostatistics;
using GeoWeb.Core.Numerics;

namespace GeoWeb.Core.Joint;

/// <summary>
/// The default solver; <see cref="TraceOperators"/> has its equations. Several Gibbs chains first find each cell's facies probabilities. Their own
/// states would make poor realizations, since the chains of neighbouring traces drift apart even on the same random numbers. So each realization
/// is a truncated Gaussian simulation of those probabilities, continuous along beds, which a few more sweeps bring into agreement with the seismic.
/// </summary>
internal sealed class CollapsedSampler
{
    private readonly TraceBatch batch;
    private readonly TraceOperators operators;
    private readonly FaciesColumn[] columns;
    private readonly float[] gained, noise, tilts, fields, draft, white, product;
    private readonly byte[] ranked;

    public CollapsedSampler(TraceBatch batch)
    {
        (this.batch, operators) = (batch, batch.Engine.Operators(batch.Traces[0].Rung));
        (gained, fields, draft, white, product) = (batch.Vectors(), batch.Vectors(), batch.Vectors(), batch.Vectors(), batch.Vectors());
        (noise, tilts) = (new float[batch.FieldLength * batch.Model.Prior.FaciesCount], new float[batch.Engine.Steps.Length]);
        operators.Gain.Apply(batch.Linear, gained, batch.Traces.Length);
        operators.Field.Apply(batch.Linear, fields, batch.Traces.Length);
        columns = Array.ConvertAll(batch.Traces, Column);
        ranked = [.. Enumerable.Range(0, batch.Model.Prior.FaciesCount).OrderBy(f => batch.Model.Prior.Means[batch.Model.Prior.Means.Length / 2][f][0]).Select(f => (byte)f)];
    }

    /// <summary>The wanted realizations, in order. Each depends on the chains and on its own number alone.</summary>
    public IEnumerable<Realization> Draw(Func<int, bool> wanted)
    {
        var random = new KeyedRandom(batch.Model.Seed);
        var chances = RunChains(random.At(0));
        foreach (var number in Enumerable.Range(0, batch.Model.Schedule.Realizations).Where(wanted))
        {
            var own = random.At(1).At(number);
            Simulate(chances, own.At(-1));
            for (var sweep = 0; sweep < batch.Model.Schedule.Sweeps; sweep++)
                Sweep(own.At(sweep));
            Realize(own.At(-2));
            yield return batch.Finish(number);
        }
    }

    /// <summary>Returns how often each facies was met, by trace, sample and facies.</summary>
    private float[] RunChains(KeyedRandom random)
    {
        var (schedule, n, kinds) = (batch.Model.Schedule, batch.Samples, ranked.Length);
        var (counts, kept) = (new float[columns.Length * n * kinds], 2 * schedule.Burn);
        var levels = Array.ConvertAll(columns, _ => new float[schedule.Chains * kept]);
        for (var chain = 0; chain < schedule.Chains; chain++)
        {
            // A draw of the linear posterior starts the chains as far apart as the low frequencies are uncertain.
            DrawLinear(random.At(chain).At(-1));
            foreach (var (b, column) in columns.Index())
                column.Start((t, f) => -batch.Engine.StartPrecision / 2 * (float)Signal.Square(batch.Linear[(b * batch.Stride) + t] + product[(b * operators.LinearRoot.Stride) + t] - column.Means[((t * kinds) + f) * batch.Model.Channels]));
            Settle();
            for (var sweep = -schedule.Burn; sweep < kept; sweep++)
            {
                Sweep(random.At(chain).At(sweep + schedule.Burn));
                for (var b = 0; sweep >= 0 && b < columns.Length; b++)
                    levels[b][(chain * kept) + sweep] = columns[b].Count(counts.AsSpan(b * n * kinds));
            }
        }

        batch.Result.Disagreement = schedule.Chains == 1 ? null : Array.ConvertAll(levels, own => Disagreement(own, kept));
        return counts;
    }

    /// <summary>The root of the whole variance over that within chains, and at most ten.</summary>
    private static float Disagreement(float[] values, int length)
    {
        static double Variance(float[] some) => MathNet.Numerics.Statistics.ArrayStatistics.Variance(some);
        return Variance(values) < 1e-12 ? 1 : (float)Math.Min(Math.Sqrt(Variance(values) / values.Chunk(length).Average(Variance)), 10);
    }

    /// <summary>Leaves a draw of the linear posterior's error in impedance in <see cref="product"/>.</summary>
    private void DrawLinear(KeyedRandom random)
    {
        batch.White(random, 1, 0, operators.LinearRoot.Stride, white);
        operators.LinearRoot.Apply(white, product, columns.Length);
    }

    /// <summary>The field is the linear inversion's error in impedance, which the seismic can hardly see, and the facies are in the order of theirs.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Simulate(float[] chances, KeyedRandom random)
    {
        var (n, kinds, odds) = (batch.Samples, ranked.Length, Tilt(random.At(0)));
        var (stride, deviations, zones) = (operators.LinearRoot.Stride, operators.LinearDeviations, batch.Model.Prior.ZoneOfBed);
        Span<double> weights = stackalloc double[kinds];
        DrawLinear(random.At(1));
        for (var b = 0; b < columns.Length; b++)
        {
            var (column, beds) = (columns[b], batch.Traces[b].Beds);
            for (var t = 0; t < n; t++)
            {
                var zone = zones[beds[t]];
                for (var k = 0; k < kinds; k++)
                    weights[k] = chances[(((b * n) + t) * kinds) + ranked[k]] * odds[(zone * kinds) + ranked[k]];
                column.Facies[t] = ranked[TruncatedGaussian.Facies(product[(b * stride) + t] / deviations[t], weights)];
            }

            if (batch.Engine.HasRules)
                column.Mend();
        }

        Settle();
    }

    /// <summary>Gives each column its gradient, b - Qu.</summary>
    private void Settle()
    {
        for (var b = 0; b < columns.Length; b++)
            columns[b].ReadMeans(draft.AsSpan(b * batch.Stride));
        operators.Coupling.Apply(draft, product, columns.Length);
        for (var b = 0; b < columns.Length; b++)
        {
            fields.AsSpan(b * batch.Stride, batch.Stride).CopyTo(columns[b].Gradient);
            Kernels.AddScaled(-1, product.AsSpan(b * batch.Stride, batch.Stride), columns[b].Gradient);
        }
    }

    private void Sweep(KeyedRandom random)
    {
        for (var f = 0; f < ranked.Length; f++)
            batch.ReadField(random.At(f), isGumbel: true, noise.AsSpan(f * batch.FieldLength));
        for (var b = 0; b < columns.Length; b++)
            columns[b].Sweep(noise, batch.FieldLength, batch.Places[b], tilts);
    }

    private void Realize(KeyedRandom random)
    {
        batch.DrawScatter(random.At(0));
        Draft();
        operators.Pull.Apply(draft, product, columns.Length);
        Kernels.AddScaled(-1, product, draft);
        batch.White(random.At(1), batch.Model.Channels, batch.Samples, batch.Stride, white);
        operators.Jitter.Apply(white, product, columns.Length);
        Kernels.AddScaled(1, product, draft);
        Kernels.AddScaled(1, gained, draft);
        batch.Complete(draft, (float)FaciesPrior.Bleed);
    }

    /// <summary>A draw of the prior, given the facies, with each facies' own covariance.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Draft()
    {
        const float Bleed = (float)FaciesPrior.Bleed;
        int n = batch.Samples, width = batch.Model.Channels, size = batch.Model.Prior.Properties, kinds = batch.Model.Prior.FaciesCount, stride = batch.Engine.Vertical.Stride, apart = batch.Stride;
        var (scatter, components) = (batch.Scatter, batch.Engine.Components);
        for (var b = 0; b < columns.Length; b++)
        {
            var (facies, means) = (columns[b].Facies, columns[b].Means);
            facies.CopyTo(batch.Result.Facies, b * n);
            for (var t = 0; t < n; t++)
            {
                int up = Math.Max(t - 1, 0), down = Math.Min(t + 1, n - 1);
                int here = ((t * kinds) + facies[t]) * width, above = ((up * kinds) + facies[up]) * width, below = ((down * kinds) + facies[down]) * width;
                var root = components[facies[t]].Root;
                for (var c = 0; c < width; c++)
                {
                    var value = means[here + c] + (Bleed * (means[above + c] + means[below + c] - (2 * means[here + c])));
                    for (var d = 0; d <= c; d++)
                        value += root[(c * size) + d] * scatter[(((b * size) + d) * stride) + t];
                    draft[(b * apart) + (c * n) + t] = value;
                }
            }
        }
    }

    /// <summary>
    /// A few wells give a zone's proportions only as well as their number of beds allows, and that error is shared by every trace. Each
    /// realization has its own. A bed's prior odds are spread over its cells by the chance that it ends at each.
    /// </summary>
    /// <returns>The factors on the odds, by zone and facies.</returns>
    private double[] Tilt(KeyedRandom random)
    {
        var (prior, kinds) = (batch.Model.Prior, ranked.Length);
        return Signal.Generate(prior.Shares.Length * kinds, at =>
        {
            var (zone, f) = Math.DivRem(at, kinds);
            var log = random.Normal(at) / Math.Sqrt(prior.BedCounts[zone][f] + 1);
            tilts[(zone * kinds * kinds) + f] = (float)(log * (1 - prior.Transitions[zone][f][f]));
            return Math.Exp(log);
        });
    }

    private FaciesColumn Column(TraceEvidence trace)
    {
        var (model, kinds) = (batch.Model, batch.Model.Prior.FaciesCount);
        float[] means = new float[model.Samples * kinds * model.Channels], unary = new float[model.Samples * kinds];
        for (var at = 0; at < means.Length; at++)
        {
            var (cell, c) = Math.DivRem(at, model.Channels);
            means[at] = (float)model.Prior.Means[trace.Beds[cell / kinds]][cell % kinds][c] - model.Line[trace.Beds[cell / kinds]][c];
        }

        for (var f = 0; f < kinds; f++)
        {
            unary[f] = (float)Math.Log(model.Prior.Shares[model.Prior.ZoneOfBed[trace.Beds[0]]][f] + 1e-30);
            foreach (var cell in batch.Engine.HardAt(trace.Bin).Where(cell => cell.Facies != f))
                unary[(cell.Sample * kinds) + f] += 3 * FaciesColumn.Never;
        }

        return new(means, operators.Coupling, batch.Engine.Steps, Array.ConvertAll(trace.Beds, bed => model.Prior.ZoneOfBed[bed] * kinds * kinds), unary);
    }
}
