using GeoWeb.Core.Seismic;
using GeoWeb.Core.Tracking;

namespace GeoWeb.Tests.Core;

/// <summary>A small survey of folded beds, made of 30 Hz Ricker wavelets. Its horizon is a peak with no other close by.</summary>
internal sealed class FoldedEarth
{
    /// <summary>How far below the horizon the next strong peak lies.</summary>
    public const double NextPeakMs = 50;

    private const int Rows = 10;
    private const int Columns = 40;
    private const double Hertz = 30;

    /// <summary>Each reflector's time below the horizon, and its strength.</summary>
    private static readonly (double Ms, double Strength)[] Reflectors =
    [
        (-190, 0.7),
        (-161, -0.5),
        (-118, -0.9),
        (-97, 0.4),
        (-52, -0.6),
        (0, 1),
        (NextPeakMs, 0.8),
        (104, -1),
        (127, 0.5),
        (173, 0.6),
        (195, -0.7),
    ];

    private readonly Func<Bin, double> throwMs;

    /// <param name="throwMs">How far the beds are moved down at each bin.</param>
    /// <param name="noise">Each sample is moved by up to this much, where the horizon's peak is one.</param>
    public FoldedEarth(Func<Bin, double>? throwMs = null, double noise = 0)
    {
        this.throwMs = throwMs ?? (_ => 0);
        var axis = new TimeAxis(0, 4, 200);
        var random = new Random(1);
        Seismic = new MemoryVolume(Grid, axis, new float[Rows * Columns * axis.Count]);
        foreach (var bin in Bins)
        {
            for (var sample = 0; sample < axis.Count; sample++)
            {
                var belowMs = axis.TimeAt(sample) - TimeMs(bin);
                var signal = Reflectors.Sum(reflector => reflector.Strength * Ricker(belowMs - reflector.Ms));
                Seismic.Trace(bin)[sample] = (float)(signal + (noise * ((2 * random.NextDouble()) - 1)));
            }
        }
    }

    public SurveyGrid Grid { get; } =
        new(new LineAxis(100, 1, Rows), new LineAxis(500, 2, Columns), [.. Enumerable.Range(0, Rows * Columns)]);

    public MemoryVolume Seismic { get; }

    public IEnumerable<Bin> Bins => Enumerable.Range(0, Rows * Columns).Select(Grid.BinAt);

    public double TimeMs(Bin bin) => 350 + (15 * Math.Sin(bin.Column / 7.0)) + (1.3 * bin.Row) + throwMs(bin);

    public float[] TimesMs() => [.. Bins.Select(bin => (float)TimeMs(bin))];

    public HorizonSeed Seed(Bin bin, double belowMs = 0) => new(bin, TimeMs(bin) + belowMs);

    /// <summary>NaN where there is no pick.</summary>
    public double ErrorMs(TrackedHorizon horizon, Bin bin) => horizon.TimesMs[Grid.IndexOf(bin)] - TimeMs(bin);

    private static double Ricker(double ms)
    {
        var squared = Math.Pow(Math.PI * Hertz * ms / 1000, 2);
        return (1 - (2 * squared)) * Math.Exp(-squared);
    }
}
