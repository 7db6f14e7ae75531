using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using GeoWeb.Core.FaciesInversion;
using GeoWeb.Core.Joint;
using GeoWeb.Core.Seismic;

namespace GeoWeb.Workflows.Results;

/// <summary>
/// Each trace's <see cref="FaciesTrace"/>, from which its realizations get their properties. Its
/// <see cref="BinRecords"/> are, in half floats unless it says otherwise:
/// <code>
///   1 word                            1 for a dead trace, or 2 for a live one
///   1 word                            the scatter's scale
///   samples words                     the bed of each sample, as an integer
///   2 × samples × channels            the linear prior, as single floats
///   samples × channels                the update
///   samples × facies                  the proportions
///   samples × facies × properties     the means; a channel's is less the linear prior
/// </code>
/// </summary>
internal sealed class TraceFile(
    BinRecords records,
    int sampleCount,
    int channelCount,
    int propertyCount,
    int faciesCount
) : IDisposable
{
    /// <summary>It takes the place of version 1's.</summary>
    public const string FileName = EvidenceFile.FileName;

    private const ushort Dead = 1;
    private const ushort Live = 2;
    private const int HeaderWords = 2;

    public static int BytesPerBin(int sampleCount, int channelCount, int propertyCount, int faciesCount) =>
        sizeof(ushort) * (HeaderWords + (sampleCount * (1 + (3 * channelCount) + (faciesCount * (1 + propertyCount)))));

    /// <param name="path">Of <see cref="FileName"/> in the result's folder.</param>
    public static TraceFile Create(string path, Tile area, FaciesModel model)
    {
        var (samples, channels) = (model.Wells.Window.Count, model.Wells.ChannelCount);
        var words = BytesPerBin(samples, channels, model.PropertyCount, model.FaciesCount) / sizeof(ushort);
        return new TraceFile(
            BinRecords.Create(path, area, words),
            samples,
            channels,
            model.PropertyCount,
            model.FaciesCount
        );
    }

    /// <param name="folder">The result's folder.</param>
    public static TraceFile OpenRead(string folder, Tile area, RealizationFormula formula)
    {
        var (samples, channels) = (formula.SampleCount, formula.ChannelCount);
        var words = BytesPerBin(samples, channels, formula.PropertyCount, formula.FaciesCount) / sizeof(ushort);
        var records = BinRecords.OpenRead(Path.Combine(folder, FileName), area, words);
        return new TraceFile(records, samples, channels, formula.PropertyCount, formula.FaciesCount);
    }

    /// <param name="traces">Neighbours in one row, with null where there is no trace.</param>
    public void Write(Bin first, FaciesTrace?[] traces)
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
    public FaciesTrace? Read(Bin bin)
    {
        if (records.Read(bin) is not { } words)
            return null;

        var at = HeaderWords;
        ReadOnlySpan<ushort> Next(int count) => words.AsSpan((at += count) - count, count);

        var beds = Next(sampleCount).ToArray();
        var prior = MemoryMarshal.Cast<ushort, float>(Next(2 * sampleCount * channelCount)).ToArray();
        var update = FromHalves(Next(sampleCount * channelCount));
        var proportions = FromHalves(Next(sampleCount * faciesCount));
        var means = FromHalves(Next(sampleCount * faciesCount * propertyCount));
        AddPrior(1, prior, means);

        var seismic = new SeismicTrace(bin, words[0] == Live, beds, prior, update);
        return new FaciesTrace(seismic, means, proportions, (float)BitConverter.UInt16BitsToHalf(words[1]));
    }

    public void Dispose() => records.Dispose();

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static float[] FromHalves(ReadOnlySpan<ushort> words)
    {
        var values = new float[words.Length];
        for (var i = 0; i < values.Length; i++)
            values[i] = (float)BitConverter.UInt16BitsToHalf(words[i]);
        return values;
    }

    /// <summary>Returns the words after them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Span<ushort> PutHalves(ReadOnlySpan<float> values, Span<ushort> words)
    {
        for (var i = 0; i < values.Length; i++)
            words[i] = BitConverter.HalfToUInt16Bits((Half)values[i]);
        return words[values.Length..];
    }

    private void Encode(FaciesTrace trace, Span<ushort> words)
    {
        var seismic = trace.Seismic;
        words[0] = seismic.IsLive ? Live : Dead;
        var rest = PutHalves([trace.ScatterScale], words[1..]);
        seismic.Beds.CopyTo(rest);
        MemoryMarshal.Cast<float, ushort>(seismic.LinearPrior).CopyTo(rest[sampleCount..]);
        rest = PutHalves(seismic.Update, rest[(sampleCount + (2 * seismic.LinearPrior.Length))..]);
        rest = PutHalves(trace.Proportions, rest);

        float[] means = [.. trace.Means];
        AddPrior(-1, seismic.LinearPrior, means);
        PutHalves(means, rest);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddPrior(float sign, float[] prior, float[] means)
    {
        for (var cell = 0; cell < sampleCount * faciesCount; cell++)
        {
            for (var channel = 0; channel < channelCount; channel++)
                means[(cell * propertyCount) + channel] += sign * prior[(cell / faciesCount * channelCount) + channel];
        }
    }
}
