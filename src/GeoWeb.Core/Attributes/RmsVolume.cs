using System.Runtime.CompilerServices;
using GeoWeb.Core.Seismic;
using GeoWeb.Core.Signals;

namespace GeoWeb.Core.Attributes;

/// <summary>
/// The root-mean-square amplitude in a window about each sample. The two end samples count for half, so the window is a
/// whole number of intervals long. Near the ends of a trace it is the mean over the part that was recorded.
/// </summary>
internal sealed class RmsVolume(Volume amplitudes) : AttributeVolume(amplitudes)
{
    /// <summary>The window is 40 ms long, which is one period at 25 Hz, so single peaks and troughs do not show.</summary>
    private const double ReachMs = 20;

    private const int MostReachSamples = 100;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void Compute(Bin[] bins, int firstSample, int count, Span<float> samples)
    {
        var reach = SamplesIn(ReachMs, fewest: 1, MostReachSamples);
        var traces = ReadWithMargin(bins, firstSample, count, reach);
        for (var trace = 0; trace < bins.Length; trace++)
        {
            for (var i = 0; i < count; i++)
            {
                var firstLag = Math.Max(-reach, -(firstSample + i));
                var lastLag = Math.Min(reach, Axis.Count - 1 - (firstSample + i));
                var (energy, totalWeight) = (0.0, 0.0);
                for (var lag = firstLag; lag <= lastLag; lag++)
                {
                    var weight = Math.Abs(lag) == reach ? 0.5 : 1;
                    energy += weight * Signal.Square(traces[trace][reach + i + lag]);
                    totalWeight += weight;
                }

                samples[(trace * count) + i] = (float)Math.Sqrt(energy / totalWeight);
            }
        }
    }
}
