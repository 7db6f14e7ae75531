using System.Runtime.CompilerServices;
using GeoWeb.Core.Geostatistics;
using GeoWeb.Core.Seismic;
using GeoWeb.Core.Vectors;

namespace GeoWeb.Core.Inversion;

/// <summary>
/// The prior at one bin after another, carried from the beds to the window's samples, with the synthetic seismic that
/// it gives. It holds only the latest bin, allocates nothing after it is made, and serves one thread.
/// </summary>
internal sealed class PriorTrace
{
    private readonly VolumePosterior posterior;
    private readonly int samples;

    /// <summary>The window's first sample on the stratigraphy's axis.</summary>
    private readonly int windowOffset;

    /// <summary>The cells that reflect into the window: its own, and the wavelet's reach beyond each end.</summary>
    private readonly int cells;

    private readonly TimeAxis cellAxis;

    private readonly int paddedBeds;

    private readonly float[] meansOnBeds; // [channel][padded bed]
    private readonly float[] means; // [channel][cell]
    private readonly float[] synthetic; // [stack][sample]
    private readonly float[] trendVariances; // [knot]
    private readonly float[] detailVariances; // [knot]
    private readonly float[] spreadsAtKnots;
    private readonly float[] forwardScratch;

    public PriorTrace(VolumePosterior posterior, TimeAxis window)
    {
        this.posterior = posterior;
        var stratigraphy = posterior.Prior.Stratigraphy;
        samples = window.Count;
        windowOffset = stratigraphy.Axis.OffsetOf(window);
        cells = samples + (2 * posterior.Model.Reach);
        cellAxis = window.Padded(posterior.Model.Reach);
        paddedBeds = stratigraphy.BedCount + Kernels.Padded(1);
        meansOnBeds = new float[posterior.Model.Channels * paddedBeds];
        means = new float[posterior.Model.Channels * cells];
        synthetic = new float[posterior.Model.Stacks.Count * samples];
        trendVariances = new float[posterior.Prior.KnotCount];
        detailVariances = new float[posterior.Prior.KnotCount];
        spreadsAtKnots = new float[posterior.Prior.KnotCount];
        forwardScratch = new float[StackModel.ScratchPerCell * cells];
    }

    /// <summary>Kriges the prior at a bin, and models its seismic.</summary>
    /// <param name="beds">Those of that bin.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void MoveTo(Bin bin, TraceBeds beds)
    {
        var model = posterior.Model;
        posterior.Prior.Estimate(bin, beds, meansOnBeds, trendVariances, detailVariances);
        for (var c = 0; c < model.Channels; c++)
        {
            var channelOnBeds = meansOnBeds.AsSpan(c * paddedBeds, paddedBeds);
            beds.Unflatten(channelOnBeds, windowOffset - model.Reach, means.AsSpan(c * cells, cells));
        }

        posterior.Prior.Guides.AddTo(bin, cellAxis, means, forwardScratch);
        model.Forward(means, forwardScratch, synthetic);
    }

    /// <summary>A channel's mean at the window's samples.</summary>
    public ReadOnlySpan<float> Mean(int channel) => means.AsSpan((channel * cells) + posterior.Model.Reach, samples);

    public ReadOnlySpan<float> Synthetic(int stack) => synthetic.AsSpan(stack * samples, samples);

    /// <summary>Writes each sample's kriging standard deviation relative to the survey's mean, linear between the knots.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void WriteSpreads(TraceBeds beds, Span<float> spreads)
    {
        var knots = spreadsAtKnots;
        for (var k = 0; k < knots.Length; k++)
            knots[k] = posterior.Spread(trendVariances[k], detailVariances[k]);

        // The result first holds each sample's bed, and is then overwritten in place.
        beds.Write(windowOffset, spreads);
        for (var i = 0; i < spreads.Length; i++)
        {
            var position = spreads[i] * (1f / BedKriging.KnotSpacing);
            var k = float.ConvertToIntegerNative<int>(position);
            spreads[i] = knots[k] + ((position - k) * (knots[k + 1] - knots[k]));
        }
    }
}
