using GeoWeb.Core.Seismic;

namespace GeoWeb.Tests.Support;

/// <summary>
/// Seismic of one random layering whose beds lie as a test says, so that every dip, fault and throw is known exactly. It has
/// 25 m bins, 120 samples of 4 ms from 1,000 ms, a Ricker wavelet of 30 Hz, and white noise at a quarter of the signal.
/// </summary>
internal static class FaultedEarth
{
    public const double BinM = 25;
    public const double ThrowMs = 20;
    public const double DipMsPerColumn = 0.8;
    public const int FirstInline = 100;
    public const int FirstCrossline = 200;

    /// <summary>The age of a reflection that is much stronger than the rest, and is a peak.</summary>
    public const double MarkerMs = 1240;

    private const double Hertz = 30;
    private const int OldestMs = 2000;

    private static readonly double[] Reflectivity = DrawReflectivity();
    private static readonly float[] TraceByAge = Convolve();

    /// <summary>A bed's age is the time at which it would lie on level ground.</summary>
    public delegate double AgeAt(Bin bin, double timeMs);

    public static TimeAxis Axis { get; } = new(1000, 4, 120);

    /// <summary>Beds that dip along the rows, and drop by <see cref="ThrowMs"/> beyond <see cref="FaultColumn"/>.</summary>
    public static double Faulted(Bin bin, double timeMs) =>
        Dipping(bin, timeMs) - (bin.Column > FaultColumn(bin.Row, timeMs) ? ThrowMs : 0);

    public static double Dipping(Bin bin, double timeMs) => timeMs - (DipMsPerColumn * bin.Column);

    /// <summary>The fault leans by ten columns over the window, and strikes obliquely.</summary>
    public static double FaultColumn(double row, double timeMs) => 16.3 + (0.3 * row) + ((timeMs - Axis.FirstMs) / 48);

    /// <summary>When a trace of the faulted beds meets the marker. It is NaN in the fault's gap.</summary>
    public static double TimeOfMarker(Bin bin)
    {
        double[] eitherSideMs =
        [
            MarkerMs + (DipMsPerColumn * bin.Column),
            MarkerMs + (DipMsPerColumn * bin.Column) + ThrowMs,
        ];
        return eitherSideMs.FirstOrDefault(timeMs => Math.Abs(Faulted(bin, timeMs) - MarkerMs) < 1, double.NaN);
    }

    /// <summary>ln(impedance) at an age.</summary>
    public static double LogImpedance(double ageMs) => Math.Log(6000) + (2 * Reflectivity.Take((int)ageMs).Sum());

    public static SurveyGrid Grid(int rows, int columns) =>
        new(
            new LineAxis(FirstInline, 1, rows),
            new LineAxis(FirstCrossline, 1, columns),
            [.. Enumerable.Range(0, rows * columns)],
            new GridFrame(new MapPoint(500_000, 6_000_000), new MapPoint(0, BinM), new MapPoint(BinM, 0))
        );

    /// <param name="gain">Multiplies the signal and the noise.</param>
    public static MemoryVolume Record(
        SurveyGrid grid,
        AgeAt age,
        Func<Bin, double, double>? gain = null,
        double signal = 1
    )
    {
        var random = new Random(5);
        var volume = new MemoryVolume(grid, Axis, new float[grid.Traces.Length * Axis.Count]);
        foreach (var bin in Bins(grid))
        {
            var trace = volume.Trace(bin);
            for (var sample = 0; sample < trace.Length; sample++)
            {
                var timeMs = Axis.TimeAt(sample);
                var ageMs = age(bin, timeMs);
                var clean = double.Lerp(TraceByAge[(int)ageMs], TraceByAge[(int)ageMs + 1], ageMs % 1);
                var noise = 0.25 * Math.Sqrt(12) * (random.NextDouble() - 0.5);
                trace[sample] = (float)(((signal * clean) + noise) * (gain?.Invoke(bin, timeMs) ?? 1));
            }
        }

        return volume;
    }

    public static Bin[] Bins(SurveyGrid grid) => [.. Enumerable.Range(0, grid.Traces.Length).Select(grid.BinAt)];

    /// <summary>Of an impedance that is white about its mean in beds 3 ms thick, with one great step.</summary>
    private static double[] DrawReflectivity()
    {
        var random = new Random(2);
        var beds = Enumerable.Range(0, OldestMs).Select(_ => 0.1 * random.NextDouble()).ToArray();
        double[] reflectivity = [.. Enumerable.Range(0, OldestMs).Select(ms => beds[(ms + 1) / 3] - beds[ms / 3])];
        reflectivity[(int)MarkerMs] += 0.2;
        return reflectivity;
    }

    /// <summary>At each ms, with an RMS of one.</summary>
    private static float[] Convolve()
    {
        static double Ricker(int ms)
        {
            var square = Math.Pow(Math.PI * Hertz * ms / 1000, 2);
            return (1 - (2 * square)) * Math.Exp(-square);
        }

        double At(int age) =>
            Enumerable.Range(-50, 101).Sum(lag => Ricker(lag) * Reflectivity.ElementAtOrDefault(age - lag));
        var trace = Enumerable.Range(0, OldestMs).Select(At).ToArray();
        var rms = Math.Sqrt(trace.Average(value => value * value));
        return Array.ConvertAll(trace, value => (float)(value / rms));
    }
}
