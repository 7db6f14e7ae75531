using System.Runtime.CompilerServices;
using GeoWeb.Core.Joint;
using GeoWeb.Core.Seismic;
using GeoWeb.Core.Signals;
using GeoWeb.Workflows.Running;
using MathNet.Numerics.Statistics;

namespace GeoWeb.Workflows.JointInversion;

/// <summary>The volumes that are counted in each realization.</summary>
internal enum NetVolume
{
    Rock,
    Pores,
    Hydrocarbon,
}

/// <summary>The maps that are made over all the realizations.</summary>
internal enum NetMap
{
    ThicknessP50,
    ThicknessP10,
    ThicknessP90,

    /// <summary>See <see cref="Realization.RHat"/>.</summary>
    RHat,
}

/// <summary>
/// Counts the net rock in each realization, under some neighbouring traces of one row. A cell's height is h = t v / 2,
/// for the two-way time t of it that lies in the interval, and its facies' velocity v, which is zero unless that facies
/// is net. Then
/// <code>
///   net rock = Σ h,   pores = Σ h φ,   hydrocarbon = Σ h φ (1 − Sw)
/// </code>
/// An instance belongs to one thread. It writes to the result's working files, which the static methods read once every
/// trace is done.
/// </summary>
internal sealed class NetRock
{
    /// <summary>Thicknesses are summed as whole micrometres, so that the order of the sum does not matter.</summary>
    private const double MicrometresPerMetre = 1e6;

    /// <summary>A velocity in m/s over this is the metres in a millisecond of two-way time.</summary>
    private const double TwoWayMsPerSecond = 2000;

    private const int VolumeKinds = 3;

    /// <summary>For each realization and then each bin of the area, a bit for each sample that is net.</summary>
    private const string BitsFile = $"{ResultWriter.WorkFolder}/net";

    private readonly JointStudy study;
    private readonly Bin[] bins;
    private readonly TraceInterval[] intervals;

    /// <summary>For each facies.</summary>
    private readonly float[] metresPerMs;

    /// <summary>In metres, as <c>[bin][realization]</c>.</summary>
    private readonly float[][] thicknesses;

    private readonly float[] rHats;

    /// <summary>The cells of each facies in the whole window, by realization and then facies.</summary>
    private readonly int[] faciesCounts;

    /// <summary>In micrometres, at <see cref="SumIndex"/>.</summary>
    private readonly long[] sums;

    /// <summary>Laid out as <see cref="BitsFile"/> is, for these bins alone.</summary>
    private readonly byte[] bits;

    private NetRock(JointStudy study, Bin[] bins, TraceInterval[] intervals, float[] metresPerMs)
    {
        this.study = study;
        this.bins = bins;
        this.intervals = intervals;
        this.metresPerMs = metresPerMs;

        var realizationCount = study.Recipe.Realizations;
        thicknesses = Array.ConvertAll(bins, _ => new float[realizationCount]);
        rHats = new float[bins.Length];
        faciesCounts = new int[realizationCount * metresPerMs.Length];
        sums = new long[VolumeKinds * realizationCount];
        bits = new byte[realizationCount * bins.Length * BytesPerTrace(study.Data.Window.Count)];
    }

    /// <param name="velocities">Of each facies, in m/s; zero if it is not net.</param>
    public static NetRock Create(JointStudy study, double[] velocities, Bin[] bins)
    {
        var intervals = Array.ConvertAll(bins, bin => TraceInterval.At(bin, study));
        var metresPerMs = Array.ConvertAll(velocities, velocity => (float)(velocity / TwoWayMsPerSecond));
        return new NetRock(study, bins, intervals, metresPerMs);
    }

    /// <summary>The bytes that hold a bit for each sample of a trace.</summary>
    public static int BytesPerTrace(int sampleCount) => (sampleCount + 7) / 8;

    /// <summary>Which cells of one realization are net: <see cref="BytesPerTrace"/> for each bin, row by row.</summary>
    public static byte[] ReadBits(ResultWriter result, Tile area, int sampleCount, int realization) =>
        result.Placed.Read<byte>(BitsFile, realization, area.Rows * area.Columns * BytesPerTrace(sampleCount));

    public static float[] ReadMap(ResultWriter result, Tile area, NetMap map) => LineBlock.Map(result, area, (int)map);

    /// <summary>For each realization, one kind of thickness in metres, summed over all the traces.</summary>
    public static double[] ReadSummedThicknesses(ResultWriter result, JointStudy study, NetVolume kind)
    {
        var totals = ReadTotals(result, study);
        return Signal.Generate(study.Recipe.Realizations, realization =>
            totals[SumIndex(realization, kind)] / MicrometresPerMetre
        );
    }

    /// <summary>Each facies' fraction of the window's cells, as <c>[realization][facies]</c>.</summary>
    public static double[][] ReadFaciesFractions(ResultWriter result, JointStudy study)
    {
        var counts = ReadTotals(result, study).Skip(VolumeKinds * study.Recipe.Realizations);
        return [.. counts.Chunk(study.Classes.Length).Select(Signal.UnitSum)];
    }

    /// <param name="positions">For each of the realization's traces, its position among the bins.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(Realization realization, int[] positions)
    {
        var sampleCount = study.Data.Window.Count;
        var halfSampleMs = (float)study.Data.Window.IntervalMs / 2;
        var bytesPerTrace = BytesPerTrace(sampleCount);
        var porosities = realization.Values.ElementAtOrDefault(study.Logs.ChannelCount);
        var saturations = realization.Values.ElementAtOrDefault(study.Logs.ChannelCount + 1);
        for (var trace = 0; trace < positions.Length; trace++)
        {
            var position = positions[trace];
            var (firstSample, timesMs) = intervals[position];
            var traceBits = bits.AsSpan(((realization.Number * bins.Length) + position) * bytesPerTrace, bytesPerTrace);
            var rock = 0f;
            var pores = 0f;
            var hydrocarbon = 0f;
            for (var i = 0; i < timesMs.Length; i++)
            {
                var sample = firstSample + i;
                var cell = (trace * sampleCount) + sample;
                var height = timesMs[i] * metresPerMs[realization.Facies[cell]];
                var poreHeight = height * (porosities?[cell] ?? 0);
                rock += height;
                pores += poreHeight;
                hydrocarbon += poreHeight * (1 - (saturations?[cell] ?? 1));

                // A cell connects to others only if most of it lies in the interval.
                var netBit = height > 0 && timesMs[i] >= halfSampleMs ? 1 : 0;
                traceBits[sample >> 3] |= (byte)(netBit << (sample & 7));
            }

            var counts = faciesCounts.AsSpan(realization.Number * metresPerMs.Length, metresPerMs.Length);
            foreach (var facies in realization.Facies.AsSpan(trace * sampleCount, sampleCount))
                counts[facies]++;

            thicknesses[position][realization.Number] = rock;
            rHats[position] = realization.RHat?[trace] ?? 1;
            sums[SumIndex(realization.Number, NetVolume.Rock)] += (long)(MicrometresPerMetre * rock);
            sums[SumIndex(realization.Number, NetVolume.Pores)] += (long)(MicrometresPerMetre * pores);
            sums[SumIndex(realization.Number, NetVolume.Hydrocarbon)] += (long)(MicrometresPerMetre * hydrocarbon);
        }
    }

    /// <summary>Writes the bits, the maps and the sums, once every realization has been added.</summary>
    public void Write(LineBlock lines)
    {
        var first = bins[0];
        var bytesPerTrace = BytesPerTrace(study.Data.Window.Count);
        var bytesPerRealization = bins.Length * bytesPerTrace;
        for (var realization = 0; realization < study.Recipe.Realizations; realization++)
        {
            var offset = lines.PlaceOf(realization, first) * bytesPerTrace;
            lines.Put(BitsFile, offset, bits.AsSpan(realization * bytesPerRealization, bytesPerRealization));
        }

        lines.PutMap((int)NetMap.ThicknessP50, first, ThicknessQuantile(0.5));
        lines.PutMap((int)NetMap.ThicknessP10, first, ThicknessQuantile(0.1));
        lines.PutMap((int)NetMap.ThicknessP90, first, ThicknessQuantile(0.9));
        lines.PutMap((int)NetMap.RHat, first, rHats);
        lines.Add(first.Row, [.. sums, .. faciesCounts]);
    }

    private static double[] ReadTotals(ResultWriter result, JointStudy study) =>
        LineBlock.Total(result, study.Data.Area, (VolumeKinds + study.Classes.Length) * study.Recipe.Realizations);

    private static int SumIndex(int realization, NetVolume kind) => (VolumeKinds * realization) + (int)kind;

    private float[] ThicknessQuantile(double probability) =>
        Array.ConvertAll(thicknesses, ofBin => (float)ofBin.QuantileCustom(probability, QuantileDefinition.R6));

    /// <summary>
    /// The samples of one trace that reach into the interval, and how many milliseconds of each lie in it.
    /// </summary>
    private readonly record struct TraceInterval(int FirstSample, float[] TimesMs)
    {
        public static TraceInterval At(Bin bin, JointStudy study)
        {
            var timesMs = study.Zones.TimesWithin(study.NetInterval(bin)).ToSingle().AsSpan();
            return new TraceInterval(Math.Max(timesMs.IndexOfAnyExcept(0), 0), timesMs.Trim(0).ToArray());
        }
    }
}
