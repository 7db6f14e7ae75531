using GeoWeb.Core.Moveout;
using GeoWeb.Core.Seismic;
using GeoWeb.Core.Signals;
using GeoWeb.Core.Wells;

namespace GeoWeb.Core.Velocities;

/// <summary>
/// How to turn a trace of seismic velocities into smooth interval velocities in m/s. SEG-Y says neither what kind they
/// are nor in what unit, so <see cref="Infer"/> tells both from the values.
/// </summary>
/// <param name="MetresPerSecond">In one of the file's units.</param>
internal sealed record VelocityReading(VelocityKind Kind, double MetresPerSecond)
{
    /// <summary>
    /// The standard deviation of the Gaussian that smooths them. It halves the amplitude at 6 Hz, above which seismic
    /// velocities hold only the steps between picks and the noise that Dix's formula amplifies.
    /// </summary>
    private const double SmoothingMs = 30;

    private const double SmoothingReachInDeviations = 3;

    /// <summary>V² t never falls for true RMS velocities, but rough picks make it do so at up to this fraction of the samples.</summary>
    private const double MostImpossibleFraction = 0.05;

    /// <summary>The median of any seismic velocities lies between these, in m/s.</summary>
    private const double LeastMedian = 1000;

    private const double MostMedian = 7000;

    /// <summary>Of m/s, km/s and ft/s.</summary>
    private static readonly double[] Units = [1, 1000, 0.3048];

    /// <summary>
    /// Of the readings that give possible rock, the one that is nearest to the wells' sonics. RMS velocities that are taken
    /// for interval ones are too slow, and the reverse are too fast. Without wells, m/s and RMS come first.
    /// </summary>
    /// <param name="kind">If the user has said.</param>
    /// <exception cref="BadInputException">The values are not velocities in any unit.</exception>
    public static VelocityReading Infer(TraceInterpolator volume, IReadOnlyList<Well> wells, VelocityKind? kind)
    {
        var values = volume.Probes.SelectMany(trace => trace).Order().ToArray();
        var median = values[values.Length / 2];
        var units = Array.FindAll(Units, unit => unit * median is >= LeastMedian and <= MostMedian);
        if (units.Length == 0)
            throw new BadInputException(
                $"its values are around {median:G3}, which is no velocity in m/s, km/s or ft/s."
            );

        VelocityKind[] possible = CouldBeRms(volume)
            ? [VelocityKind.Rms, VelocityKind.Interval]
            : [VelocityKind.Interval];
        var kinds = kind is { } given ? [given] : possible;
        var readings = units.SelectMany(_ => kinds, (unit, one) => new VelocityReading(one, unit));
        return readings.MinBy(reading => wells.Sum(well => reading.Misfit(volume, well)))!;
    }

    /// <summary>The interval velocities of a trace, in m/s, at other times. Its ends are held.</summary>
    public double[] IntervalVelocities(double[] trace, TimeAxis from, TimeAxis to)
    {
        var sigma = SmoothingMs / from.IntervalMs;
        var gaussian = Signal.Gaussian(sigma, (int)Math.Ceiling(SmoothingReachInDeviations * sigma));
        var isRms = Kind == VelocityKind.Rms;
        var smooth = Signal.Convolve(isRms ? DixSquares(trace, from) : trace, gaussian);
        return Signal.Generate(to.Count, i =>
        {
            var value = Signal.At(smooth, from.IndexOf(to.TimeAt(i)));
            var velocity = MetresPerSecond * (isRms ? Math.Sqrt(Math.Max(value, 0)) : value);
            return Math.Clamp(velocity, DixLayers.LeastVelocity, DixLayers.GreatestVelocity);
        });
    }

    /// <summary>Dix's formula: the square of the interval velocity is d(V² t) / dt.</summary>
    private static double[] DixSquares(double[] rms, TimeAxis axis)
    {
        double Integral(int i) => rms[i] * rms[i] * axis.TimeAt(i);
        return Signal.Generate(rms.Length, i =>
        {
            var above = Math.Max(i - 1, 0);
            var below = Math.Min(i + 1, rms.Length - 1);
            return below == above
                ? rms[i] * rms[i]
                : (Integral(below) - Integral(above)) / ((below - above) * axis.IntervalMs);
        });
    }

    private static bool CouldBeRms(TraceInterpolator volume)
    {
        var squares = volume.Probes.SelectMany(trace => DixSquares(trace, volume.Axis));
        return squares.Average(square => square > 0 ? 0 : 1) <= MostImpossibleFraction;
    }

    /// <summary>The sum of |ln(seismic velocity / sonic)| down a well, under the middle of its log.</summary>
    private double Misfit(TraceInterpolator volume, Well well)
    {
        var log = well.Log;
        var bin = well.BinAtDepth(log.MeasuredDepth((log.FirstMs + log.LastMs) / 2));
        if (bin.Row < 0 || volume.TraceAt(bin) is not { } trace)
            return 0;

        var velocities = IntervalVelocities(trace, volume.Axis, volume.Axis);
        double Ratio(double timeMs, double sonic) =>
            Signal.At(velocities, volume.Axis.IndexOf(timeMs + well.ShiftMs)) / sonic;
        var ratios = log.TimesMs.Zip(log.Source.Vp, Ratio).Where(double.IsFinite);
        return ratios.Sum(ratio => Math.Abs(Math.Log(ratio)));
    }
}
