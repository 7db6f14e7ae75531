using System.Runtime.CompilerServices;
using GeoWeb.Core.Seismic;
using GeoWeb.Core.Vectors;

namespace GeoWeb.Core.Mending;

/// <summary>
/// Seismic that is filtered and has each trace divided by a gain, as it is read. Mutes stay zero, and dead traces dead.
/// </summary>
internal sealed class MendedVolume : Volume
{
    private readonly Func<Bin, float>? gainAt;

    /// <param name="gainAt">The gain that a trace was recorded with; null if all have the same.</param>
    public MendedVolume(Volume recorded, Func<Bin, float>? gainAt, TimeVaryingFilter? filter)
    {
        this.gainAt = gainAt;
        Recorded = recorded;
        Filter = filter;
    }

    public Volume Recorded { get; }

    public TimeVaryingFilter? Filter { get; }

    /// <summary>What it was made to mend. It is empty for a volume that is read back from a result.</summary>
    public SeismicMend Mend { get; init; } = SeismicMend.None;

    public override SurveyGrid Grid => Recorded.Grid;

    public override TimeAxis Axis => Recorded.Axis;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Read(ReadOnlySpan<Bin> bins, int firstSample, int count, Span<float> samples)
    {
        var reach = Filter?.Reach ?? 0;
        var firstRead = Math.Max(firstSample - reach, 0);
        var countRead = Math.Min(firstSample + count + reach, Axis.Count) - firstRead;
        var recorded = new float[bins.Length * countRead];
        Recorded.Read(bins, firstRead, countRead, recorded);

        var padded = new float[count + (2 * reach)];
        for (var b = 0; b < bins.Length; b++)
        {
            var trace = recorded.AsSpan(b * countRead, countRead);
            var result = samples.Slice(b * count, count);
            var unmended = trace.Slice(firstSample - firstRead, count);
            var (start, end) = LivePart(unmended);
            if (end == start)
            {
                unmended.CopyTo(result);
                continue;
            }

            // A bad value just outside the wanted samples must not spoil them, so such a trace goes without its margins.
            Array.Clear(padded);
            var scale = 1 / (gainAt?.Invoke(bins[b]) ?? 1);
            if (float.IsFinite(Kernels.Sum(trace)))
                Kernels.AddScaled(scale, trace, padded.AsSpan(reach - (firstSample - firstRead)));
            else
                Kernels.AddScaled(scale, unmended, padded.AsSpan(reach));

            if (Filter is null)
                padded.CopyTo(result);
            else
                Filter.Apply(padded, firstSample, result);
            result[..start].Clear();
            result[end..].Clear();
        }
    }
}
