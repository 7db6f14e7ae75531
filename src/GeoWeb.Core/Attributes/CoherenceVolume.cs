using System.Runtime.CompilerServices;
using GeoWeb.Core.Seismic;
using GeoWeb.Core.Signals;

namespace GeoWeb.Core.Attributes;

/// <summary>
/// Semblance along the dip (Marfurt, Kirlin, Farmer and Bahorich, 1998). For a trace and its two neighbours on a line, it
/// is Σ(Σ x)² / (N Σ Σ x²), where the inner sums are over the N traces along a dip and the outer ones over a window of
/// time. The dip that gives the most is kept, so a dipping bed is as coherent as a level one. In 3D the value is the lesser
/// of those along the inline and the crossline, so a fault shows whichever way it strikes.
/// </summary>
/// <remarks>Dead and missing neighbours are left out. It is NaN in a mute, and for a trace with no live neighbour.</remarks>
internal sealed class CoherenceVolume(Volume amplitudes) : AttributeVolume(amplitudes)
{
    /// <summary>The window's reach on each side. It spans about a period, since a shorter one is noisy at zero crossings.</summary>
    private const double ReachMs = 16;

    /// <summary>The steepest dip, from one trace to the next. A steeper one is near to being aliased.</summary>
    private const double SteepestDipMs = 12;

    private const int MostReachSamples = 40;
    private const int MostDipSamples = 20;

    /// <summary>Dips are tried at every half sample, which these taps interpolate. They reach this far on each side.</summary>
    private const int InterpolatorReach = 3;

    private static readonly double[] MidwayTaps = Signal.UnitSum(
        Signal.Generate(2 * InterpolatorReach, tap => Signal.Lanczos(tap - InterpolatorReach + 0.5, InterpolatorReach))
    );

    private static readonly Bin[] Directions = [new(0, 1), new(1, 0)];

    protected override void Compute(Bin[] bins, int firstSample, int count, Span<float> samples)
    {
        var scan = new DipScan(
            count,
            reach: SamplesIn(ReachMs, fewest: 2, MostReachSamples),
            steepest: SamplesIn(SteepestDipMs, fewest: 1, MostDipSamples)
        );
        var live = ReadAround(bins, firstSample, count, scan.Margin);

        samples.Fill(float.NaN);
        foreach (var (trace, bin) in bins.Index())
        {
            if (!live.TryGetValue(bin, out var centre))
                continue;

            foreach (var step in Directions)
            {
                var before = live.GetValueOrDefault(Moved(bin, step, -1));
                var after = live.GetValueOrDefault(Moved(bin, step, 1));
                if (before is not null || after is not null)
                    scan.KeepLesser(before, centre, after, samples.Slice(trace * count, count));
            }
        }
    }

    private static Bin Moved(Bin bin, Bin step, int times) =>
        new(bin.Row + (times * step.Row), bin.Column + (times * step.Column));

    /// <summary>A trace with a sample added midway after each one. Those too near its ends to interpolate are zero.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static float[] AtHalfSamples(float[] trace)
    {
        var fine = new float[2 * trace.Length];
        for (var i = 0; i < trace.Length; i++)
            fine[2 * i] = trace[i];
        for (var i = InterpolatorReach - 1; i + InterpolatorReach < trace.Length; i++)
        {
            var midway = 0.0;
            for (var tap = 0; tap < MidwayTaps.Length; tap++)
                midway += MidwayTaps[tap] * trace[i - InterpolatorReach + 1 + tap];
            fine[(2 * i) + 1] = (float)midway;
        }

        return fine;
    }

    /// <summary>The bins and their neighbours that have traces, at half samples.</summary>
    private Dictionary<Bin, float[]> ReadAround(Bin[] bins, int firstSample, int count, int margin)
    {
        var neighbours = bins.SelectMany(bin =>
            Directions.SelectMany(step => (Bin[])[Moved(bin, step, -1), Moved(bin, step, 1)])
        );
        Bin[] wanted = [.. bins.Union(neighbours).Where(bin => Grid.TraceAt(bin) >= 0).OrderBy(Grid.TraceAt)];
        var traces = ReadWithMargin(wanted, firstSample, count, margin);
        return wanted
            .Zip(traces)
            .Where(read => Array.TrueForAll(read.Second, float.IsFinite))
            .ToDictionary(read => read.First, read => AtHalfSamples(read.Second));
    }

    /// <summary>The search over dips for one window, with its working arrays. Lengths are in whole samples.</summary>
    private sealed class DipScan(int count, int reach, int steepest)
    {
        /// <summary>As [dip][sample], from the steepest dip upward to the steepest downward.</summary>
        private readonly double[][] semblances =
        [
            .. Enumerable.Range(0, (4 * steepest) + 1).Select(_ => new double[count]),
        ];

        // Running sums from the top of the first window: of the stack's energy, and of each trace's own.
        private readonly double[] stacked = new double[count + (2 * reach) + 1];
        private readonly double[] ofBefore = new double[count + (2 * reach) + 1];
        private readonly double[] ofCentre = new double[count + (2 * reach) + 1];
        private readonly double[] ofAfter = new double[count + (2 * reach) + 1];

        public int Margin => reach + steepest + InterpolatorReach;

        /// <summary>Lowers each coherence to the best semblance of these traces, or sets it if it is still NaN.</summary>
        public void KeepLesser(float[]? before, float[] centre, float[]? after, Span<float> coherence)
        {
            for (var dip = 0; dip < semblances.Length; dip++)
                FillSemblance(before, centre, after, halfSamples: dip - (2 * steepest), semblances[dip]);
            for (var i = 0; i < count; i++)
                coherence[i] = float.MinNumber(coherence[i], (float)PeakAt(i));
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private void FillSemblance(float[]? before, float[] centre, float[]? after, int halfSamples, double[] semblance)
        {
            for (var i = 0; i + 1 < stacked.Length; i++)
            {
                var at = 2 * (Margin - reach + i);
                double left = before is null ? 0 : before[at - halfSamples];
                double right = after is null ? 0 : after[at + halfSamples];
                stacked[i + 1] = stacked[i] + Signal.Square(left + centre[at] + right);
                ofBefore[i + 1] = ofBefore[i] + (left * left);
                ofCentre[i + 1] = ofCentre[i] + Signal.Square(centre[at]);
                ofAfter[i + 1] = ofAfter[i] + (right * right);
            }

            for (var i = 0; i < count; i++)
            {
                var end = i + (2 * reach) + 1;
                var (left, middle, right) = (
                    ofBefore[end] - ofBefore[i],
                    ofCentre[end] - ofCentre[i],
                    ofAfter[end] - ofAfter[i]
                );
                var liveTraces = 1 + (left > 0 ? 1 : 0) + (right > 0 ? 1 : 0);
                var isComparable = middle > 0 && liveTraces > 1;
                semblance[i] = isComparable
                    ? (stacked[end] - stacked[i]) / (liveTraces * (left + middle + right))
                    : double.NaN;
            }
        }

        /// <summary>The top of the parabola through the best dip and those beside it, since the true dip lies between.</summary>
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private double PeakAt(int sample)
        {
            var best = 0;
            for (var dip = 1; dip < semblances.Length; dip++)
            {
                if (semblances[dip][sample] > semblances[best][sample] || double.IsNaN(semblances[best][sample]))
                    best = dip;
            }

            var peak = semblances[best][sample];
            if (best == 0 || best == semblances.Length - 1)
                return Math.Min(peak, 1);

            var (lower, higher) = (semblances[best - 1][sample], semblances[best + 1][sample]);
            var curvature = (2 * peak) - lower - higher;
            return Math.Min(curvature > 0 ? peak + (Signal.Square(higher - lower) / (8 * curvature)) : peak, 1);
        }
    }
}
