using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using GeoWeb.Core.Signals;
using GeoWeb.Core.Vectors;
using MathNet.Numerics.LinearAlgebra;

namespace GeoWeb.Core.LinearAlgebra;

/// <summary>
/// A linear operator on a trace of any length, in which a sample depends only on those near it. It is cut from the
/// dense matrix of a piece of the trace. The piece's upper and lower rows serve the ends of the trace, and its middle
/// row every sample between, so the cost is linear in the length. A trace is laid out as <c>[sample][channel]</c>.
/// </summary>
/// <param name="Reach">The samples on each side that a row takes in.</param>
/// <param name="Entries">For each sample and channel of the piece, a row that is centred on that sample.</param>
internal sealed record BandMatrix(int SampleCount, int ChannelCount, int PieceLength, int Reach, float[] Entries)
{
    /// <summary>The fraction of a matrix's sum of squares that may be dropped: a hundredth of its amplitude.</summary>
    private const double DroppedPower = 1e-4;

    /// <param name="piece">With a row and a column for each <c>channel * samples + sample</c> of the piece.</param>
    /// <param name="sampleCount">The length of the whole trace.</param>
    /// <param name="keepsRowSums">
    /// What is dropped is added to each sample's own entry, so that a constant trace gives just what it gave before. An
    /// operator of the seismic must not come to respond to the lowest frequencies, which the seismic lacks.
    /// </param>
    public static BandMatrix Cut(Matrix<double> piece, int channelCount, int sampleCount, bool keepsRowSums)
    {
        var length = piece.RowCount / channelCount;
        var reach = ReachOf(piece, length);
        if (sampleCount > length)
            reach = Math.Min(reach, (length - 1) / 2);

        var width = ((2 * reach) + 1) * channelCount;
        var entries = new double[length * channelCount * width];
        for (var column = 0; column < piece.ColumnCount; column++)
        {
            var (otherChannel, otherSample) = Math.DivRem(column, length);
            for (var row = 0; row < piece.RowCount; row++)
            {
                var (channel, sample) = Math.DivRem(row, length);
                var centre = (((sample * channelCount) + channel) * width) + (reach * channelCount) + otherChannel;
                var lag = otherSample - sample;
                if (Math.Abs(lag) <= reach)
                    entries[centre + (lag * channelCount)] += piece.At(row, column);
                else if (keepsRowSums)
                    entries[centre] += piece.At(row, column);
            }
        }

        return new BandMatrix(sampleCount, channelCount, length, reach, entries.ToSingle());
    }

    /// <summary>The part of one row that lies inside the trace.</summary>
    /// <param name="start">The index in the trace that its first entry multiplies.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<float> Row(int sample, int channel, out int start)
    {
        var middle = PieceLength / 2;
        var inPiece = sample < middle ? sample : Math.Max(middle, sample - (SampleCount - PieceLength));
        var first = Math.Max(sample - Reach, 0);
        var last = Math.Min(sample + Reach, SampleCount - 1);
        var rowStart = ((inPiece * ChannelCount) + channel) * ((2 * Reach) + 1) * ChannelCount;
        start = first * ChannelCount;
        return Entries.AsSpan(rowStart + ((first - sample + Reach) * ChannelCount), (last - first + 1) * ChannelCount);
    }

    /// <summary>The entry between two channels of one sample.</summary>
    public float OwnEntry(int sample, int channel, int otherChannel) =>
        Row(sample, channel, out var start)[(sample * ChannelCount) + otherChannel - start];

    /// <summary>Adds its product with a trace to another.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddProduct(ReadOnlySpan<float> trace, Span<float> sum)
    {
        for (var sample = 0; sample < SampleCount; sample++)
        {
            for (var channel = 0; channel < ChannelCount; channel++)
            {
                var row = Row(sample, channel, out var start);
                sum[(sample * ChannelCount) + channel] += Kernels.Dot(row, trace.Slice(start, row.Length));
            }
        }
    }

    /// <summary>The same for sixteen traces at once, times a scale.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddProduct(float scale, ReadOnlySpan<Vector512<float>> traces, Span<Vector512<float>> sums)
    {
        for (var sample = 0; sample < SampleCount; sample++)
        {
            for (var channel = 0; channel < ChannelCount; channel++)
            {
                var row = Row(sample, channel, out var start);
                ref var sum = ref sums[(sample * ChannelCount) + channel];
                sum = sum.Plus(scale, Dot(row, traces.Slice(start, row.Length)));
            }
        }
    }

    /// <summary>Four running sums let the processor start each product before the last has finished.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<float> Dot(ReadOnlySpan<float> row, ReadOnlySpan<Vector512<float>> values)
    {
        Vector512<float> first = default,
            second = default,
            third = default,
            fourth = default;
        var i = 0;
        for (; i + 3 < row.Length; i += 4)
        {
            first = first.Plus(row[i], values[i]);
            second = second.Plus(row[i + 1], values[i + 1]);
            third = third.Plus(row[i + 2], values[i + 2]);
            fourth = fourth.Plus(row[i + 3], values[i + 3]);
        }

        for (; i < row.Length; i++)
            first = first.Plus(row[i], values[i]);
        return first + second + third + fourth;
    }

    private static int ReachOf(Matrix<double> piece, int length)
    {
        var powerAtLag = new double[length];
        for (var column = 0; column < piece.ColumnCount; column++)
        {
            for (var row = 0; row < piece.RowCount; row++)
                powerAtLag[Math.Abs((row % length) - (column % length))] += Signal.Square(piece.At(row, column));
        }

        var allowed = DroppedPower * powerAtLag.Sum();
        var reach = length - 1;
        while (reach > 0 && (allowed -= powerAtLag[reach]) >= 0)
            reach--;
        return reach;
    }
}
