using System.Runtime.CompilerServices;
using GeoWeb.Core.Geostatistics;
using GeoWeb.Core.Numerics;
using GeoWeb.Core.Seismic;

namespace GeoWeb.Core.Joint;

/// <summary>A few traces that are drawn together: their random fields, and what every solver does with their properties.</summary>
internal sealed class TraceBatch
{
    private readonly Bin[] bins;
    private readonly HardCell[][] hardCells;
    private readonly int firstRun, runs;
    private readonly float[] onBeds, white;

    public TraceBatch(JointEngine engine, TraceEvidence[] traces)
    {
        (Engine, Traces, bins) = (engine, traces, Array.ConvertAll(traces, trace => trace.Bin));
        Stride = Kernels.Padded(Model.Channels * Samples);
        hardCells = Array.ConvertAll(bins, bin => engine.HardAt(bin).ToArray());
        firstRun = traces.Min(trace => trace.Beds.Min()) / BedNoise.Run;
        runs = (traces.Max(trace => trace.Beds.Max()) / BedNoise.Run) - firstRun + 1;
        Places = [.. traces.Select((trace, b) => Array.ConvertAll(trace.Beds, bed => bed + (((b * runs) - firstRun) * BedNoise.Run)))];
        (onBeds, white) = (new float[FieldLength], new float[traces.Length * Model.Prior.Properties * engine.Vertical.Stride]);
        (Scatter, Linear) = (new float[white.Length], Vectors());
        Result = new(new byte[traces.Length * Samples], [.. Enumerable.Range(0, Model.Prior.Properties).Select(_ => new float[traces.Length * Samples])]);
        foreach (var (b, trace) in traces.Index())
            trace.Means.AsSpan(0, Model.Channels * Samples).CopyTo(Linear.AsSpan(b * Stride));
    }

    public JointEngine Engine { get; }

    public JointModel Model => Engine.Model;

    public TraceEvidence[] Traces { get; }

    public int Samples => Model.Samples;

    /// <summary>Between the traces of <see cref="Vectors"/>.</summary>
    public int Stride { get; }

    public int FieldLength => bins.Length * runs * BedNoise.Run;

    /// <summary>Of each trace's samples in a field.</summary>
    public int[][] Places { get; }

    /// <summary>The linear inversion's means, y.</summary>
    public float[] Linear { get; }

    /// <summary>By trace and then property, <see cref="JointEngine.Vertical"/>'s stride apart: standard normal values with the scatter's correlation.</summary>
    public float[] Scatter { get; }

    public Realization Result { get; }

    /// <summary>Room for every trace's channels.</summary>
    public float[] Vectors() => new float[Traces.Length * Stride];

    public void ReadField(KeyedRandom field, bool isGumbel, Span<float> values) => Engine.Noise.Read(field, isGumbel, bins, firstRun, runs, values);

    /// <summary>Some series of standard normal values for each trace, white down it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void White(KeyedRandom random, int series, int seriesApart, int tracesApart, Span<float> values)
    {
        for (var s = 0; s < series; s++)
        {
            ReadField(random.At(s), isGumbel: false, onBeds);
            for (var b = 0; b < bins.Length; b++)
            {
                var places = Places[b];
                var to = values.Slice((b * tracesApart) + (s * seriesApart), places.Length);
                for (var t = 0; t < places.Length; t++)
                    to[t] = onBeds[places[t]];
            }
        }
    }

    public void DrawScatter(KeyedRandom random)
    {
        var (count, stride) = (Model.Prior.Properties, Engine.Vertical.Stride);
        White(random, count, stride, count * stride, white);
        Engine.Vertical.Apply(white, Scatter, bins.Length * count);
    }

    /// <summary>
    /// Fills the result's values from its facies. Each fraction is its mean, plus what the channels' departure from theirs implies,
    /// plus its own part of <see cref="Scatter"/>, which gives way to the wells' near them.
    /// </summary>
    /// <param name="channels">Less the line.</param>
    /// <param name="bleed">The share of each neighbour's facies in a cell's mean.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Complete(float[] channels, float bleed)
    {
        int n = Samples, width = Model.Channels, size = Model.Prior.Properties, kinds = Model.Prior.FaciesCount, stride = Engine.Vertical.Stride, apart = Stride;
        var (means, values, lines, free) = (Engine.Means, Result.Values, Model.Line, (float)Math.Sqrt(Math.Min(2 * Model.Rungs[Traces[0].Rung].Left, 1)));
        Span<float> departure = stackalloc float[size];
        for (var b = 0; b < bins.Length; b++)
        {
            var (beds, kriged) = (Traces[b].Beds, Traces[b].Means);
            var facies = Result.Facies.AsSpan(b * n, n);
            for (var t = 0; t < n; t++)
            {
                var (line, component, row) = (lines[beds[t]], Engine.Components[facies[t]], beds[t] * kinds);
                int here = (row + facies[t]) * size, above = (row + facies[Math.Max(t - 1, 0)]) * size, below = (row + facies[Math.Min(t + 1, n - 1)]) * size;
                for (var p = 0; p < size; p++)
                {
                    var mean = means[here + p] + (bleed * (means[above + p] + means[below + p] - (2 * means[here + p])));
                    if (p < width)
                    {
                        departure[p] = (values[p][(b * n) + t] = line[p] + channels[(b * apart) + (p * n) + t]) - mean;
                        continue;
                    }

                    departure[p] = kriged[(p * n) + t] + (free * Scatter[(((b * size) + p) * stride) + t]);
                    for (var q = 0; q <= p; q++)
                        mean += (q < width ? component.Slopes[((p - width) * width) + q] : component.Root[(p * size) + q]) * departure[q];
                    values[p][(b * n) + t] = float.ClampNative(mean, 0, p == width ? (float)JointEngine.MostPorosity : 1);
                }
            }
        }
    }

    /// <summary>Puts the wells' own values in their cells.</summary>
    public Realization Finish(int number)
    {
        Result.Number = number;
        for (var b = 0; b < bins.Length; b++)
        {
            foreach (var cell in hardCells[b])
            {
                Result.Facies[(b * Samples) + cell.Sample] = (byte)cell.Facies;
                foreach (var (p, value) in cell.Values.Index().Where(value => float.IsFinite(value.Item)))
                    Result.Values[p][(b * Samples) + cell.Sample] = value;
            }
        }

        return Result;
    }
}
