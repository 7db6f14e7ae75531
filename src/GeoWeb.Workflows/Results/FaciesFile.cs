using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using GeoWeb.Core.Vectors;

namespace GeoWeb.Workflows.Results;

/// <summary>
/// The layout of the file that holds every realization's facies. Each of its <see cref="BinRecords"/> is a one, and then
/// a word for each group of sixteen realizations, each sample, and each bit of a facies' index from the lowest. Bit n of
/// the word belongs to the group's realization n. So four facies take two bits a cell.
/// </summary>
internal sealed class FaciesFile(int sampleCount, int faciesCount, int realizationCount)
{
    public const string FileName = "state/facies.bin";

    private readonly int bitCount = BitOperations.Log2((uint)faciesCount - 1) + 1;

    public int WordsPerBin => FirstWordOf((realizationCount + InterleavedVectors.Count - 1) / InterleavedVectors.Count);

    public static int BytesPerBin(int sampleCount, int faciesCount, int realizationCount) =>
        sizeof(ushort) * new FaciesFile(sampleCount, faciesCount, realizationCount).WordsPerBin;

    /// <summary>Puts one group's facies, with a realization in each lane, into a bin's record.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Pack(int group, ReadOnlySpan<Vector512<int>> facies, Span<ushort> record)
    {
        record[0] = 1;
        var word = FirstWordOf(group);
        foreach (var lanes in facies)
        {
            for (var bit = 0; bit < bitCount; bit++)
                record[word++] = (ushort)(lanes << (31 - bit)).ExtractMostSignificantBits();
        }
    }

    public Vector512<int>[] Unpack(int group, ushort[] record)
    {
        var facies = new Vector512<int>[sampleCount];
        var bitOfLane = Vector512.Create<int>([
            .. Enumerable.Range(0, InterleavedVectors.Count).Select(lane => 1 << lane),
        ]);
        var word = FirstWordOf(group);
        for (var sample = 0; sample < sampleCount; sample++)
        {
            for (var bit = 0; bit < bitCount; bit++)
            {
                var isSet = Vector512.Equals(Vector512.Create((int)record[word++]) & bitOfLane, bitOfLane);
                facies[sample] |= isSet & Vector512.Create(1 << bit);
            }
        }

        return facies;
    }

    private int FirstWordOf(int group) => 1 + (group * sampleCount * bitCount);
}
