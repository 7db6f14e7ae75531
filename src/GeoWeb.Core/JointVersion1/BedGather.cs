using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using GeoWeb.Core.Vectors;

namespace GeoWeb.Core.JointVersion1;

/// <summary>
/// Copies a random field, which has a value for each bed, to the samples of one trace:
/// <c>series[sample] = field[bed of sample]</c>.
/// <para>
/// A trace does this for every sweep, so the copy is planned once. Eight neighbouring samples usually lie within eight
/// neighbouring beds, and can then be had by one load and one shuffle. Where the beds are squeezed, they take several
/// such windows.
/// </para>
/// </summary>
internal sealed class BedGather
{
    private readonly Window[] windows;
    private readonly int seriesLength;
    private readonly int leastFieldLength;

    private BedGather(Window[] windows, int seriesLength, int leastFieldLength)
    {
        this.windows = windows;
        this.seriesLength = seriesLength;
        this.leastFieldLength = leastFieldLength;
    }

    /// <param name="beds">The bed of each sample. The last is repeated to fill a whole number of vectors.</param>
    /// <param name="indexOfBedZero">Where in the field this trace's bed zero would be.</param>
    public static BedGather Plan(ushort[] beds, int indexOfBedZero)
    {
        var indices = new int[EightSamples.RoundUp(beds.Length)];
        for (var sample = 0; sample < indices.Length; sample++)
            indices[sample] = indexOfBedZero + beds[Math.Min(sample, beds.Length - 1)];

        var windows = new List<Window>();
        for (var sample = 0; sample < indices.Length; sample += EightSamples.Length)
        {
            // Each window starts at the first lane that is still unread.
            var isUnread = Vector256<int>.AllBitsSet;
            while (isUnread != Vector256<int>.Zero)
            {
                var fieldStart = indices[sample + Vector256.IndexOf(isUnread, -1)];
                var offsets = indices.At(sample) - Vector256.Create(fieldStart);
                var isOutside = Vector256
                    .GreaterThanOrEqual(offsets.AsUInt32(), Vector256.Create((uint)EightSamples.Length))
                    .AsInt32();
                windows.Add(new Window(sample, fieldStart, offsets | isOutside));
                isUnread &= isOutside;
            }
        }
        return new BedGather([.. windows], indices.Length, indices.Max() + EightSamples.Length);
    }

    /// <param name="field">It must have eight spare values after the last bed.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Copy(ReadOnlySpan<float> field, Span<float> series)
    {
        // These two checks cover every load and store below.
        ArgumentOutOfRangeException.ThrowIfLessThan(series.Length, seriesLength);
        ArgumentOutOfRangeException.ThrowIfLessThan(field.Length, leastFieldLength);
        ref var fieldOrigin = ref MemoryMarshal.GetReference(field);
        ref var seriesOrigin = ref MemoryMarshal.GetReference(series);

        // A window keeps the lanes that lie outside it, so the last window of eight samples completes them.
        var values = Vector256<float>.Zero;
        foreach (ref readonly var window in windows.AsSpan())
        {
            var loaded = Vector256.LoadUnsafe(ref fieldOrigin, (nuint)window.FieldStart);
            var shuffled = Vector256.ShuffleNative(loaded, window.Offsets & Vector256.Create(EightSamples.Length - 1));
            var isOutside = (window.Offsets >> 31).AsSingle();
            values = Vector256.ConditionalSelect(isOutside, values, shuffled);
            values.StoreUnsafe(ref seriesOrigin, (nuint)window.FirstSample);
        }
    }

    /// <summary>
    /// Eight values of the field, and for each of eight samples, its offset among them, or -1 if it is not there.
    /// </summary>
    private readonly record struct Window(int FirstSample, int FieldStart, Vector256<int> Offsets);
}
