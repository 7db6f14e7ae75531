using System.Runtime.CompilerServices;
using GeoWeb.Core.Seismic;
using GeoWeb.Core.Signals;
using GeoWeb.Core.Vectors;

namespace GeoWeb.Core.Tracking;

/// <summary>
/// Finds where a pilot waveform fits one trace. A waveform is the seismic for some cycles either side of a pick, tapered
/// and scaled to unit energy, so that the dot product of two is their correlation. Positions are fractional sample
/// indices of the seismic. <see cref="Load"/> a trace and then ask about it; one matcher serves one thread.
/// </summary>
internal sealed class WaveformMatcher
{
    /// <summary>A waveform reaches this many periods each way: enough of the layering to tell one cycle from the next.</summary>
    private const double HalfLengthPeriods = 6;

    /// <summary>The standard deviation, in periods, of the weights that single out the reflection itself.</summary>
    private const double LocalWidthPeriods = 0.8;

    /// <summary>After balancing, a strong reflection has this many times the power of its surroundings.</summary>
    private const double StrongPower = 1.5;

    /// <summary>The greatest throw that is searched for, in periods. A guide can lead farther.</summary>
    private const double SearchPeriods = 2.5;

    /// <summary>The bounds of the dominant period, in samples. The upper one keeps a trace's drift from passing for a cycle.</summary>
    private const double ShortestPeriod = 3;
    private const double LongestPeriod = 100;

    private readonly Volume seismic;
    private readonly int halfLength;
    private readonly int searchReach;
    private readonly float[] taper;
    private readonly float[] taperSquared;
    private readonly float[] localWeights;

    // The loaded part of the trace, its balanced copy, that copy's squares, and the trace's running sum of squares.
    // They all start at the sample firstLoaded.
    private readonly float[] recorded;
    private readonly float[] balanced;
    private readonly float[] squares;
    private readonly double[] energyBefore;
    private int firstLoaded;

    private readonly float[] taperedPilot;

    /// <summary>The pilot's correlation at each whole sample within the search's reach.</summary>
    private readonly float[] correlations;

    public WaveformMatcher(Volume seismic, double period)
    {
        this.seismic = seismic;
        Period = period;
        halfLength = (int)Math.Ceiling(HalfLengthPeriods * period);
        searchReach = (int)Math.Ceiling(SearchPeriods * period);
        taper = Signal.Generate(Length, i => double.CosPi(0.5 * (i - halfLength) / (halfLength + 1))).ToSingle();
        taperSquared = Array.ConvertAll(taper, weight => weight * weight);
        taperedPilot = new float[Length];
        correlations = new float[(2 * searchReach) + 1];
        recorded = new float[(2 * Margin) + 1];
        balanced = new float[recorded.Length];
        squares = new float[recorded.Length];
        energyBefore = new double[recorded.Length + 1];
        localWeights = Signal.Gaussian(LocalWidthPeriods * period, reach: (int)(2 * period)).ToSingle();
    }

    /// <summary>The dominant period, in samples.</summary>
    public double Period { get; }

    /// <summary>The number of samples in a waveform.</summary>
    public int Length => (2 * halfLength) + 1;

    private int Margin => halfLength + searchReach + SincResampler.Reach;

    /// <summary>The dominant period in samples, from the correlation of neighbouring samples: r = cos(2π / period).</summary>
    public static double PeriodOf(IEnumerable<float[]> traces)
    {
        double products = 0;
        double energy = 0;
        foreach (var trace in traces)
        {
            var mean = trace.Average();
            var centred = Array.ConvertAll(trace, value => (double)value - mean);
            products += Signal.Dot(centred.AsSpan(1..), centred.AsSpan(..^1));
            energy += Signal.Dot(centred, centred);
        }

        var correlation = energy > 0 ? products / energy : 0;
        return Math.Clamp(2 * Math.PI / Math.Acos(correlation), ShortestPeriod, LongestPeriod);
    }

    /// <summary>Reads a bin's trace around a position. It returns false if the trace is dead, muted or missing there.</summary>
    public bool Load(Bin bin, double position)
    {
        firstLoaded = (int)Math.Round(position) - Margin;
        var first = Math.Max(firstLoaded, 0);
        var count = Math.Min(firstLoaded + recorded.Length, seismic.Axis.Count) - first;
        if (count <= 0)
            return false;
        Array.Clear(recorded);
        seismic.Read([bin], first, count, recorded.AsSpan(first - firstLoaded, count));
        var peak = Kernels.Peak(recorded);
        if (!float.IsFinite(Kernels.Sum(recorded)) || peak == 0)
            return false;
        Balance(peak);
        return true;
    }

    /// <summary>Whether the loaded trace was recorded at a position. Three zeros in a row are a mute.</summary>
    public bool IsLiveAt(double position) =>
        position >= 0
        && position <= seismic.Axis.Count - 1
        && recorded.AsSpan((int)Math.Round(position) - firstLoaded - 1, 3).ContainsAnyExcept(0);

    /// <summary>Correlates a pilot with the loaded trace at every shift, for <see cref="BestMatch"/> to choose from.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Correlate(float[] pilot)
    {
        for (var i = 0; i < pilot.Length; i++)
            taperedPilot[i] = taper[i] * pilot[i];
        for (var shift = 0; shift < correlations.Length; shift++)
        {
            var start = shift + SincResampler.Reach;
            var energy = Kernels.Dot(taperSquared, squares.AsSpan(start, Length));
            var product = Kernels.Dot(taperedPilot, balanced.AsSpan(start, Length));
            correlations[shift] = energy > 0 ? product / MathF.Sqrt(energy) : 0;
        }
    }

    /// <summary>The highest maximum of the correlation within reach of a position. Without one, its correlation is zero.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public WaveformMatch BestMatch(double around, double reach)
    {
        var best = new WaveformMatch(around, 0);
        var firstPosition = firstLoaded + Margin - searchReach;
        for (var i = 1; i < correlations.Length - 1; i++)
        {
            var (before, middle, after) = (correlations[i - 1], correlations[i], correlations[i + 1]);
            if (middle <= before || middle < after)
                continue;
            var offset = EventFinder.Vertex(before, middle, after);
            var height = Math.Min(middle + (0.25 * offset * (after - before)), 1);
            var position = firstPosition + i + offset;
            if (height > best.Correlation && Math.Abs(position - around) <= reach)
                best = new WaveformMatch(position, height);
        }

        return best;
    }

    /// <summary>The match of only the pilot's middle cycles, which are the reflection itself, near a match of it all.</summary>
    public WaveformMatch LocalMatch(float[] pilot, double around)
    {
        var middle = pilot.AsSpan(halfLength - (localWeights.Length / 2), localWeights.Length);
        var start = (int)Math.Round(around) - firstLoaded - (localWeights.Length / 2);
        var before = LocalCorrelation(middle, start - 1);
        var at = LocalCorrelation(middle, start);
        var after = LocalCorrelation(middle, start + 1);
        var offset = EventFinder.Vertex(before, at, after);
        if (before + after >= 2 * at || Math.Abs(offset) > 1)
            return new WaveformMatch(around, 0);
        return new WaveformMatch(Math.Round(around) + offset, Math.Min(at + (0.25 * offset * (after - before)), 1));
    }

    public float[] WaveformAt(double position)
    {
        var waveform = new float[Length];
        SincResampler.Resample(balanced, position - firstLoaded - halfLength, step: 1, waveform);
        for (var i = 0; i < waveform.Length; i++)
            waveform[i] *= taper[i];
        return Normalised(waveform);
    }

    /// <summary>The position of the loaded trace's nearest event, or NaN if none lies within reach.</summary>
    public double NearestEvent(double position, double reach, ReflectionEvent kind) =>
        firstLoaded + EventFinder.Nearest(recorded, position - firstLoaded, reach, kind);

    /// <summary>Whether a waveform's middle cycle stands out from the reflections around it.</summary>
    public bool IsStrong(float[] waveform)
    {
        var reach = (int)Math.Round(Period / 2);
        var middle = waveform.AsSpan(halfLength - reach, (2 * reach) + 1);

        // Under the taper, an even waveform of unit energy has this power in its middle.
        var evenPower = 1.0 / (halfLength + 1);
        return Kernels.Dot(middle, middle) / middle.Length > StrongPower * evenPower;
    }

    /// <summary>Scales a waveform to unit energy, in place.</summary>
    public static float[] Normalised(float[] waveform)
    {
        var norm = MathF.Sqrt(Kernels.Dot(waveform, waveform));
        for (var i = 0; norm > 0 && i < waveform.Length; i++)
            waveform[i] /= norm;
        return waveform;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private float LocalCorrelation(ReadOnlySpan<float> pilot, int start)
    {
        float product = 0;
        float pilotEnergy = 0;
        float traceEnergy = 0;
        for (var i = 0; i < pilot.Length; i++)
        {
            product += localWeights[i] * pilot[i] * balanced[start + i];
            pilotEnergy += localWeights[i] * pilot[i] * pilot[i];
            traceEnergy += localWeights[i] * squares[start + i];
        }

        return product == 0 ? 0 : product / MathF.Sqrt(pilotEnergy * traceEnergy);
    }

    /// <summary>
    /// Divides the trace by the square root of its RMS amplitude over two periods. One bright reflection then cannot
    /// decide a match alone, and the pattern of strong and weak ones still counts.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Balance(float peak)
    {
        for (var i = 0; i < recorded.Length; i++)
        {
            recorded[i] /= peak;
            energyBefore[i + 1] = energyBefore[i] + (recorded[i] * recorded[i]);
        }

        var reach = (int)Period;
        for (var i = 0; i < recorded.Length; i++)
        {
            var energy = energyBefore[Math.Min(i + reach + 1, recorded.Length)] - energyBefore[Math.Max(i - reach, 0)];
            balanced[i] = (float)energy > 0 ? recorded[i] / MathF.Sqrt(MathF.Sqrt((float)energy)) : 0;
            squares[i] = balanced[i] * balanced[i];
        }
    }
}

/// <summary>Where a pilot fits a trace, as a fractional sample index, and how well.</summary>
internal readonly record struct WaveformMatch(double Position, double Correlation);
