using GeoWeb.Core.Avo;
using GeoWeb.Core.Numerics;
using GeoWeb.Core.Seismic;
using GeoWeb.Core.Wells;

namespace GeoWeb.Core.Inversion;

/// <summary>
/// The operator from a model's channels to each stack's trace. One stack is taken at normal incidence and sees only
/// impedance; several see the <see cref="Elastic"/> channels through Aki and Richards' weights.
/// </summary>
/// <param name="vsOverVp">The background that makes the operator linear.</param>
internal sealed class StackModel(IReadOnlyList<ConvolutionalModel> stacks, IReadOnlyList<double> degrees, double vsOverVp)
{
    private readonly AkiRichards[] terms = [.. degrees.Select(AkiRichards.At)];

    public IReadOnlyList<ConvolutionalModel> Stacks => stacks;

    public double VsOverVp => vsOverVp;

    public int Channels => stacks.Count == 1 ? 1 : Elastic.Channels;

    public int Reach { get; } = stacks.Max(stack => stack.Reach);

    /// <summary>The sum of channels that a stack sees as impedance.</summary>
    public double[] Weights(int stack) => Channels == 1 ? [1] : terms[stack].Weights(vsOverVp);

    /// <summary>Every stack's trace. Each step uses the model's own Vs/Vp there, and not the background's.</summary>
    /// <param name="model">For each channel, n + 2 <see cref="Reach"/> cells.</param>
    /// <param name="scratch">Five times the cells of a channel.</param>
    /// <param name="traces">For each stack, the n samples in the middle.</param>
    public void Forward(ReadOnlySpan<float> model, Span<float> scratch, Span<float> traces)
    {
        int cells = model.Length / Channels, count = traces.Length / stacks.Count, n = cells - 1;
        if (Channels == 1)
        {
            stacks[0].Forward(model, scratch, traces);
            return;
        }

        ReadOnlySpan<float> ip = model[..cells], vs = model.Slice(cells, cells), rho = model[(2 * cells)..];
        Span<float> dIp = scratch[..n], dRho = scratch.Slice(cells, n), dMu = scratch.Slice(2 * cells, n), ratio = scratch.Slice(3 * cells, n), steps = scratch.Slice(4 * cells, n);
        for (var i = 0; i < n; i++)
        {
            (dIp[i], dRho[i]) = (ip[i + 1] - ip[i], rho[i + 1] - rho[i]);
            steps[i] = dRho[i] + (2 * (vs[i + 1] - vs[i]));
            dMu[i] = vs[i] + vs[i + 1] + rho[i] + rho[i + 1] - ip[i] - ip[i + 1];
        }

        Kernels.Exp(dMu, 0, dMu, ratio);
        dMu.Clear();
        Kernels.AddProducts(ratio, steps, dMu);
        for (var s = 0; s < stacks.Count; s++)
        {
            steps.Clear();
            Kernels.AddScaled((float)terms[s].Impedance, dIp, steps);
            Kernels.AddScaled((float)terms[s].Density, dRho, steps);
            Kernels.AddScaled((float)terms[s].Rigidity, dMu, steps);
            var spare = Reach - stacks[s].Reach;
            stacks[s].Reflect(steps[spare..^spare], traces.Slice(s * count, count));
        }
    }
}
