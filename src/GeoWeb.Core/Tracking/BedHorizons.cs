using GeoWeb.Core.Faults;
using GeoWeb.Core.Parallelism;
using GeoWeb.Core.Seismic;
using GeoWeb.Core.Statistics;
using GeoWeb.Core.Structure;
using GeoWeb.Core.Vectors;

namespace GeoWeb.Core.Tracking;

/// <summary>
/// Takes horizons from the relative time, with no seed. The seismic is stacked along each bed, weighted by the confidence,
/// so a bed stands out only if it follows a strong reflection of one sign over much of the survey. Each chosen bed is then
/// moved, trace by trace, to the peak or trough beside it, as far as that stands out from the noise.
/// </summary>
/// <param name="halfPeriod">Of the seismic, in samples.</param>
internal sealed class BedHorizons(Volume seismic, RelativeTime time, int halfPeriod)
{
    private const int SampledTraces = 1500;

    /// <summary>Strength is relative to the RMS over this many half periods each way, so that deep reflections compete.</summary>
    private const int BalancingHalfPeriods = 20;

    /// <summary>Horizons are kept apart by at least this fraction of the spacing that they would have if it were even.</summary>
    private const double LeastSpacingFraction = 0.5;

    /// <summary>A bed that stacks to less than this fraction of the strongest is faint, or is in little of the survey.</summary>
    private const double LeastStrengthFraction = 0.2;

    /// <summary>A pick with no peak or trough of its own is only carried along by the beds above and below.</summary>
    private const float ConfidenceOffEvent = 0.5f;

    /// <summary>Noise times an event below the first of these multiples of the RMS. Above the second, its own time is best.</summary>
    private const float FaintAmplitude = 0.7f;

    private const float ClearAmplitude = 1.7f;

    private readonly SurveyGrid grid = time.Beds.Grid;
    private readonly TimeAxis window = time.Beds.Axis;

    /// <summary>Some horizons from the top down. There are fewer than asked for if the window has no more strong reflections.</summary>
    /// <param name="existingMs">Horizons that there are already, whose reflections are passed over. They may hold NaN.</param>
    public TrackedHorizon[] Strongest(int count, IReadOnlyList<float[]> existingMs, CancellationToken cancellation)
    {
        if (count == 0)
            return [];

        var (stack, existingBeds) = StackAlongBeds(existingMs, cancellation);
        var beds = ChooseBeds(stack, count, existingBeds);
        TrackedHorizon Empty(int bed) =>
            new(
                [.. Enumerable.Repeat(float.NaN, grid.Traces.Length)],
                [.. Enumerable.Repeat(float.NaN, grid.Traces.Length)],
                stack[bed] > 0 ? ReflectionEvent.Peak : ReflectionEvent.Trough
            );

        var horizons = Array.ConvertAll(beds, Empty);
        ParallelWork.ForEach([.. Enumerable.Range(0, grid.Rows)], row => PickRow(row, beds, horizons), cancellation);
        return Array.FindAll(horizons, horizon => Array.Exists(horizon.TimesMs, float.IsFinite));
    }

    private static bool IsCutOut(ReadOnlySpan<float> beds, double sample)
    {
        var above = Math.Min((int)sample, beds.Length - 2);
        return beds[above + 1] - beds[above] > BedTrace.MostBedsInSample;
    }

    /// <summary>The stacked amplitude of each bed, and the median bed of each existing horizon.</summary>
    private (double[] Stack, double[] ExistingBeds) StackAlongBeds(
        IReadOnlyList<float[]> existingMs,
        CancellationToken cancellation
    )
    {
        var stack = new double[time.BedCount];
        var bedsByExisting = existingMs.Select(_ => new List<double>()).ToArray();
        var balancer = new TraceBalancer(window.Count, BalancingHalfPeriods * halfPeriod);
        var indices = Enumerable.Range(0, SampledTraces).Select(i => (int)(GoldenSequence.At(i) * grid.Traces.Length));
        foreach (var index in indices.Distinct().Order())
        {
            cancellation.ThrowIfCancellationRequested();
            var bin = grid.BinAt(index);
            var trace = Volume.Muted(seismic.Read([bin], window));
            balancer.Apply(trace);
            var beds = time.Beds.Read([bin], window);
            var confidence = time.Confidence.Read([bin], window);
            for (var bed = 0; bed < stack.Length; bed++)
            {
                var sample = BedTrace.SampleOf(beds, bed);
                if (double.IsNaN(sample) || IsCutOut(beds, sample))
                    continue;
                var above = Math.Min((int)sample, trace.Length - 2);
                var amplitude = double.Lerp(trace[above], trace[above + 1], sample - above);
                stack[bed] += double.IsNaN(amplitude) ? 0 : confidence[above] * amplitude;
            }

            for (var h = 0; h < existingMs.Count; h++)
                bedsByExisting[h].Add(BedTrace.BedAt(beds, window.IndexOf(existingMs[h][index])));
        }

        var picked = bedsByExisting.Select(beds => beds.Where(double.IsFinite).Order().ToArray());
        return (stack, [.. picked.Where(beds => beds.Length > 0).Select(beds => beds[beds.Length / 2])]);
    }

    private int[] ChooseBeds(double[] stack, int count, double[] existingBeds)
    {
        bool IsExtreme(int bed) =>
            Math.Abs(stack[bed]) > Math.Abs(stack[bed - 1]) && Math.Abs(stack[bed]) >= Math.Abs(stack[bed + 1]);

        var least = LeastStrengthFraction * stack.Max(Math.Abs);
        int[] extremes =
        [
            .. Enumerable
                .Range(1, Math.Max(stack.Length - 2, 0))
                .Where(bed => IsExtreme(bed) && Math.Abs(stack[bed]) >= least),
        ];
        if (extremes.Length == 0)
            return [];

        // A reflection's side lobes lie within a period of it.
        var period = 2 * halfPeriod;
        var leastSpacing = Math.Max(LeastSpacingFraction * (extremes[^1] - extremes[0]) / count, period);
        var chosen = new List<int>();
        foreach (var bed in extremes.OrderByDescending(bed => Math.Abs(stack[bed])))
        {
            var isApart =
                chosen.TrueForAll(other => Math.Abs(bed - other) >= leastSpacing)
                && Array.TrueForAll(existingBeds, other => Math.Abs(bed - other) >= period);
            if (isApart && chosen.Count < count)
                chosen.Add(bed);
        }

        return [.. chosen.Order()];
    }

    /// <summary>From zero for a faint event to one for a clear one.</summary>
    private float Clarity(ReadOnlySpan<float> trace, int sample)
    {
        var reach = BalancingHalfPeriods * halfPeriod;
        var around = trace[Math.Max(sample - reach, 0)..Math.Min(sample + reach + 1, trace.Length)];
        var amplitude = Math.Abs(trace[sample]) / MathF.Sqrt(Kernels.Dot(around, around) / around.Length);
        return amplitude > FaintAmplitude
            ? Math.Min((amplitude - FaintAmplitude) / (ClearAmplitude - FaintAmplitude), 1)
            : 0;
    }

    private void PickRow(int row, int[] chosenBeds, TrackedHorizon[] horizons)
    {
        const int TracesAtOnce = 16;
        foreach (var bins in grid.All.BinsOfRow(row).Chunk(TracesAtOnce))
        {
            var traces = seismic.Read(bins, window);
            var beds = time.Beds.Read(bins, window);
            var confidence = time.Confidence.Read(bins, window);
            for (var i = 0; i < bins.Length; i++)
            {
                var own = (i * window.Count)..((i + 1) * window.Count);
                PickTrace(grid.IndexOf(bins[i]), traces.AsSpan(own), beds.AsSpan(own), confidence.AsSpan(own));
            }
        }

        void PickTrace(int index, ReadOnlySpan<float> trace, ReadOnlySpan<float> beds, ReadOnlySpan<float> confidence)
        {
            var live = Volume.LivePart(trace);
            var previous = double.NegativeInfinity;
            for (var h = 0; h < horizons.Length; h++)
            {
                var onBed = BedTrace.SampleOf(beds, chosenBeds[h]);
                if (!(onBed >= live.Start && onBed <= live.End - 1) || IsCutOut(beds, onBed))
                    continue;

                // Where beds converge, two may meet one reflection. The upper keeps it, so that horizons never cross.
                var onEvent = EventFinder.Nearest(trace, onBed, halfPeriod / 2.0, horizons[h].Event);
                var clarity = double.IsNaN(onEvent) ? 0 : Clarity(trace, (int)Math.Round(onEvent));
                var sample = clarity > 0 ? double.Lerp(onBed, onEvent, clarity) : onBed;
                if (sample <= previous)
                    continue;
                previous = sample;
                horizons[h].TimesMs[index] = (float)window.TimeAt(sample);
                horizons[h].Confidence[index] = confidence[(int)onBed] * float.Lerp(ConfidenceOffEvent, 1, clarity);
            }
        }
    }
}
