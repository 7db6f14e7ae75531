using GeoWeb.Core.Seismic;
using GeoWeb.Core.Signals;

namespace GeoWeb.Tests.Core;

/// <summary>
/// Seismic over random layers whose ages are known. An age is the time in ms that a bed would have on flat ground, and a
/// trace is the flat ground's trace read at its samples' ages, plus noise.
/// </summary>
internal sealed class FoldedLayers
{
    private const int Ages = 1000;
    private const int SpareAges = 200;

    private readonly Func<Bin, double, double> ageAt;

    /// <param name="ageAt">From a bin and a time. It never falls with time.</param>
    /// <param name="noise">The RMS of white noise, relative to the signal's.</param>
    public FoldedLayers(
        int rows,
        int columns,
        Func<Bin, double, double> ageAt,
        double noise = 0.3,
        double intervalMs = 4,
        double lengthMs = 480
    )
    {
        this.ageAt = ageAt;
        int[] traces = [.. Enumerable.Range(0, rows * columns)];
        var grid = new SurveyGrid(new LineAxis(1, 1, rows), new LineAxis(1, 1, columns), traces);
        var axis = new TimeAxis(0, intervalMs, (int)(lengthMs / intervalMs));
        Seismic = new MemoryVolume(grid, axis, new float[traces.Length * axis.Count]);

        var random = new Random(5);
        var reflectivity = Signal.Generate(Ages, _ => random.NextDouble() - 0.5);
        var flat = Signal.Convolve(reflectivity, Wavelet.Ricker(1, 32).Amplitudes);
        var rms = Math.Sqrt(Signal.Dot(flat, flat) / Ages);
        foreach (var bin in Bins)
        {
            for (var i = 0; i < axis.Count; i++)
            {
                var signal = Signal.At(flat, SpareAges + ageAt(bin, axis.TimeAt(i))) / rms;
                Seismic.Trace(bin)[i] = (float)(signal + (noise * Math.Sqrt(12) * (random.NextDouble() - 0.5)));
            }
        }
    }

    public MemoryVolume Seismic { get; }

    public Bin[] Bins => [.. Enumerable.Range(0, Seismic.Grid.TraceCount).Select(Seismic.Grid.BinAt)];

    /// <summary>The time at which a trace reaches an age; NaN where that bed is cut out.</summary>
    public double TimeOf(Bin bin, double age)
    {
        for (var timeMs = 0.0; timeMs < Seismic.Axis.LastMs; timeMs += 0.5)
        {
            if (ageAt(bin, timeMs) >= age)
                return ageAt(bin, timeMs) - age < 2 ? timeMs : double.NaN;
        }

        return double.NaN;
    }

    /// <summary>The fraction of a true bed's area that lies within a tolerance of one bed of a relative time.</summary>
    public double Followed(Volume beds, double age, double toleranceMs = 4)
    {
        var axis = beds.Axis;
        var present = Bins.Select(bin => (Bin: bin, Ms: TimeOf(bin, age)))
            .Where(pick => !double.IsNaN(pick.Ms))
            .Select(pick => (pick.Ms, Beds: beds.Read([pick.Bin], axis).ToDouble()))
            .ToArray();
        double BedAt(double[] trace, double timeMs) => Signal.At(trace, axis.IndexOf(timeMs));
        var median = present.Select(pick => BedAt(pick.Beds, pick.Ms)).Order().ElementAt(present.Length / 2);
        bool IsNear((double Ms, double[] Beds) pick) =>
            BedAt(pick.Beds, pick.Ms - toleranceMs) <= median && median <= BedAt(pick.Beds, pick.Ms + toleranceMs);
        return (double)present.Count(IsNear) / present.Length;
    }
}
