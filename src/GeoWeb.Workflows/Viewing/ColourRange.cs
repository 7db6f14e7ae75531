using System.Globalization;
using GeoWeb.Core.Attributes;
using GeoWeb.Workflows.Results;

namespace GeoWeb.Workflows.Viewing;

/// <summary>The values at the two ends of a colour scale.</summary>
public sealed record ColourRange(double Min, double Max)
{
    /// <summary>One value in this many, at each end, is left beyond the colours, so spikes do not wash out the rest.</summary>
    private const int ClippedOneIn = 200;

    /// <summary>Values that hardly vary are rounded as if they spanned this fraction of their size.</summary>
    private const double MinRelativeSpan = 1e-3;

    /// <summary>Three traces of noise alone have a coherence of about this, along the dip that suits them best.</summary>
    private const double LeastCoherence = 0.5;

    /// <summary>
    /// The default range for some values, rounded outward to two figures of its width. Amplitudes are centred on zero,
    /// and uncertainties start there. Zeros are mutes, and do not count.
    /// </summary>
    internal static ColourRange Fit(float[] values, ColourScale scale)
    {
        var sorted = Array.FindAll(values, value => float.IsFinite(value) && value != 0);
        if (sorted.Length == 0 || scale is ColourScale.Probability or ColourScale.Facies)
            return new ColourRange(0, 1);

        Array.Sort(sorted);
        var clipped = sorted.Length / ClippedOneIn;
        double low = sorted[clipped];
        double high = sorted[^(clipped + 1)];
        var magnitude = Math.Max(-low, high);
        return scale switch
        {
            ColourScale.Amplitude => RoundOutward(-magnitude, magnitude),
            ColourScale.Uncertainty => RoundOutward(0, high),
            _ => RoundOutward(low, high),
        };
    }

    /// <summary>The default range of an attribute, foreseen from some traces so that it need not be computed.</summary>
    /// <param name="amplitudes">The traces, one after another.</param>
    /// <param name="range">Their own range.</param>
    internal static ColourRange OfAttribute(
        TraceAttribute attribute,
        float[] amplitudes,
        ColourRange range,
        double intervalMs
    ) =>
        attribute switch
        {
            TraceAttribute.Coherence => new ColourRange(LeastCoherence, 1),
            TraceAttribute.Phase => new ColourRange(-180, 180),
            TraceAttribute.Frequency => RoundOutward(0, 2 * DominantHz(amplitudes, intervalMs)),
            TraceAttribute.Rms => RoundOutward(0, range.Max / Math.Sqrt(2)),
            _ => new ColourRange(0, range.Max),
        };

    /// <summary>Neighbouring samples of a sinusoid have a correlation of cos(2π f Δt). It is at least 1 Hz.</summary>
    private static double DominantHz(float[] amplitudes, double intervalMs)
    {
        var (product, energy) = (0.0, 0.0);
        for (var i = 1; i < amplitudes.Length; i++)
        {
            if (!float.IsFinite(amplitudes[i] + amplitudes[i - 1]))
                continue;
            product += (double)amplitudes[i] * amplitudes[i - 1];
            energy += (double)amplitudes[i] * amplitudes[i];
        }

        return double.MaxNumber(Math.Acos(product / energy) / Math.Tau * 1000 / intervalMs, 1);
    }

    private static ColourRange RoundOutward(double low, double high)
    {
        var span = Math.Max(high - low, MinRelativeSpan * Math.Abs(high));
        var step = Math.Pow(10, Math.Floor(Math.Log10(span)) - 1);

        // Going through text drops the binary error of the product, which would show as 0.30000000000000004.
        double Multiple(double steps) => double.Parse($"{steps * step:G6}", CultureInfo.InvariantCulture);
        return new ColourRange(Multiple(Math.Floor(low / step)), Multiple(Math.Ceiling(high / step)));
    }
}
