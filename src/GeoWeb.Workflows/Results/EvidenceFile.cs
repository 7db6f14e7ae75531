using GeoWeb.Core.JointVersion1;
using GeoWeb.Core.Seismic;

namespace GeoWeb.Workflows.Results;

/// <summary>
/// Each trace's <see cref="TraceEvidence"/>, from which a <see cref="RealizationState"/>'s realizations are drawn.
/// Its <see cref="BinRecords"/> are:
/// <code>
///   1 word                       the variance level plus one, or zero if the bin has no trace
///   samples words                the bed of each sample
///   properties × samples words   the means, as half floats
/// </code>
/// </summary>
internal sealed class EvidenceFile(BinRecords records, int sampleCount) : IDisposable
{
    public const string FileName = "state/evidence.bin";

    private const int FirstBedWord = 1;

    private int FirstMeanWord => FirstBedWord + sampleCount;

    /// <param name="path">Of <see cref="FileName"/> in the result's folder.</param>
    public static EvidenceFile Create(string path, Tile area, int sampleCount, int propertyCount) =>
        new(BinRecords.Create(path, area, WordsPerBin(sampleCount, propertyCount)), sampleCount);

    /// <param name="folder">The result's folder.</param>
    public static EvidenceFile OpenRead(string folder, Tile area, JointModel model)
    {
        var words = WordsPerBin(model.SampleCount, model.Prior.PropertyCount);
        return new EvidenceFile(BinRecords.OpenRead(Path.Combine(folder, FileName), area, words), model.SampleCount);
    }

    /// <param name="traces">Neighbours in one row, with null where there is no trace.</param>
    public void Write(Bin first, TraceEvidence?[] traces)
    {
        var words = new ushort[traces.Length * records.WordsPerBin];
        for (var i = 0; i < traces.Length; i++)
        {
            if (traces[i] is { } trace)
                Encode(trace, words.AsSpan(i * records.WordsPerBin, records.WordsPerBin));
        }

        records.Write(first, words);
    }

    /// <summary>Returns null for a bin that has no trace, or lies outside the area.</summary>
    public TraceEvidence? Read(Bin bin)
    {
        if (records.Read(bin) is not { } words)
            return null;

        var beds = words[FirstBedWord..FirstMeanWord];
        var means = Array.ConvertAll(words[FirstMeanWord..], word => (float)BitConverter.UInt16BitsToHalf(word));
        return new TraceEvidence(bin, VarianceLevel: words[0] - 1, beds, means);
    }

    /// <summary>The traces at some bins, in batches that can be drawn together.</summary>
    public IEnumerable<EvidenceBatch> ReadBatches(Bin[] bins) => EvidenceBatch.Group(Array.ConvertAll(bins, Read));

    public void Dispose() => records.Dispose();

    private static int WordsPerBin(int sampleCount, int propertyCount) =>
        FirstBedWord + ((1 + propertyCount) * sampleCount);

    private void Encode(TraceEvidence trace, Span<ushort> words)
    {
        words[0] = (ushort)(trace.VarianceLevel + 1);
        trace.Beds.CopyTo(words[FirstBedWord..]);
        for (var i = 0; i < trace.Means.Length; i++)
            words[FirstMeanWord + i] = BitConverter.HalfToUInt16Bits((Half)trace.Means[i]);
    }
}
