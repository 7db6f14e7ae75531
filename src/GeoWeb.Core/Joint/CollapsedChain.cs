using System.Runtime.CompilerServices;
using GeoWeb.Core.Numerics;

namespace GeoWeb.Core.Joint;

/// <summary>The default solver: see <see cref="TraceOperators"/> for its equations.</summary>
internal sealed class CollapsedChain : IChain
{
    private readonly TraceBatch batch;
    private readonly TraceOperators operators;
    private readonly FaciesColumn[] columns;
    private readonly float[] gained, noise, tilts, draft, white, product;

    public CollapsedChain(TraceBatch batch)
    {
        (this.batch, operators) = (batch, batch.Engine.Operators(batch.Traces[0].Rung));
        (gained, draft, white, product) = (batch.Vectors(), batch.Vectors(), batch.Vectors(), batch.Vectors());
        (noise, tilts) = (new float[batch.FieldLength * batch.Model.Prior.FaciesCount], new float[batch.Engine.Steps.Length]);
        operators.Gain.Apply(batch.Linear, gained, batch.Traces.Length);
        operators.Field.Apply(batch.Linear, product, batch.Traces.Length);
        columns = [.. batch.Traces.Select((trace, b) => Column(trace, product[(b * batch.Stride)..((b + 1) * batch.Stride)]))];
    }

    /// <summary>From a draw of the linear posterior, so that chains start as far apart as the low frequencies are uncertain.</summary>
    public void Start(KeyedRandom random)
    {
        batch.White(random, batch.Model.Channels, batch.Samples, batch.Stride, white);
        operators.LinearRoot.Apply(white, product, columns.Length);
        Kernels.AddScaled(1, batch.Linear, product);
        foreach (var (b, column) in columns.Index())
            column.Start(product.AsSpan(b * batch.Stride), batch.Engine.StartPrecision);
    }

    public void Advance(KeyedRandom random, int sweeps)
    {
        Tilt(random.At(-2));
        var kinds = batch.Model.Prior.FaciesCount;
        for (var sweep = 0; sweep < sweeps; sweep++)
        {
            for (var f = 0; f < kinds; f++)
                batch.ReadField(random.At(sweep).At(f), isGumbel: true, noise.AsSpan(f * batch.FieldLength));
            for (var b = 0; b < columns.Length; b++)
                columns[b].Sweep(noise, batch.FieldLength, batch.Places[b], tilts);
        }
    }

    public void Realize(KeyedRandom random)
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
    private void Tilt(KeyedRandom random)
    {
        var (prior, kinds) = (batch.Model.Prior, batch.Model.Prior.FaciesCount);
        for (var zone = 0; zone < prior.Shares.Length; zone++)
        {
            for (var f = 0; f < kinds; f++)
                tilts[(zone * kinds * kinds) + f] = (float)(random.At(zone).Normal(f) * (1 - prior.Transitions[zone][f][f]) / Math.Sqrt(prior.BedCounts[zone][f] + 1));
        }
    }

    private FaciesColumn Column(TraceEvidence trace, float[] field)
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

        return new(means, field, operators.Coupling, batch.Engine.Steps, Array.ConvertAll(trace.Beds, bed => model.Prior.ZoneOfBed[bed] * kinds * kinds), unary);
    }
}
