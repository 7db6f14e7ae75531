using System.Runtime.CompilerServices;
using GeoWeb.Core.Seismic;
using GeoWeb.Core.Vectors;

namespace GeoWeb.Core.Mending;

/// <summary>
/// Measures how loud traces are in a few gates of time. A gain scales a whole trace, so it shows alike in every gate,
/// while a bright spot, or any other change of rock, shows in one or two. The gates reach beyond the window, into
/// whatever was recorded above and below it.
/// </summary>
internal sealed class GateLevels
{
    /// <summary>With fewer gates than this, gain cannot be told from geology.</summary>
    private const int FewestGates = 6;

    private const double MarginMs = 400;

    /// <summary>A gate holds about three cycles. A long window has longer ones, so that there are at most so many.</summary>
    private const double ShortestGateMs = 80;

    private const int MostGates = 20;

    private readonly Volume seismic;
    private readonly TimeAxis times;

    private GateLevels(Volume seismic, TimeAxis times, int gates)
    {
        this.seismic = seismic;
        this.times = times;
        Gates = gates;
    }

    public int Gates { get; }

    public SurveyGrid Grid => seismic.Grid;

    /// <summary>Null if too little time was recorded around the window.</summary>
    public static GateLevels? Around(Volume seismic, TimeAxis window)
    {
        var times = seismic.Axis.Between(window.FirstMs - MarginMs, window.LastMs + MarginMs);
        var gates = Math.Min((int)(times.Count * times.IntervalMs / ShortestGateMs), MostGates);
        return gates < FewestGates ? null : new GateLevels(seismic, times, gates);
    }

    /// <summary>The median of the values that are not NaN; NaN if there are none.</summary>
    public static double Median(IEnumerable<double> values)
    {
        double[] sorted = [.. values.Where(double.IsFinite)];
        Array.Sort(sorted);
        return sorted.Length == 0 ? double.NaN : (sorted[sorted.Length / 2] + sorted[(sorted.Length - 1) / 2]) / 2;
    }

    /// <summary>The mean of the values that are not NaN; NaN if there are none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Mean(ReadOnlySpan<double> values)
    {
        var sum = 0.0;
        var count = 0;
        foreach (var value in values)
        {
            if (double.IsNaN(value))
                continue;
            sum += value;
            count++;
        }

        return sum / count;
    }

    /// <summary>As [bin][gate]: the logarithm of the RMS amplitude. It is NaN where a gate is dead or partly muted.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double[][] At(Bin[] bins)
    {
        var samples = seismic.Read(bins, times);
        var levels = new double[bins.Length][];
        for (var b = 0; b < bins.Length; b++)
        {
            var trace = samples.AsSpan(b * times.Count, times.Count);
            var live = Volume.LivePart(trace);
            levels[b] = new double[Gates];
            for (var gate = 0; gate < Gates; gate++)
            {
                var start = gate * times.Count / Gates;
                var end = (gate + 1) * times.Count / Gates;
                var power = Kernels.Dot(trace[start..end], trace[start..end]) / (end - start);
                var isLive = start >= live.Start && end <= live.End && float.IsNormal(power);
                levels[b][gate] = isLive ? Math.Log(power) / 2 : double.NaN;
            }
        }

        return levels;
    }
}
