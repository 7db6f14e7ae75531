using GeoWeb.Core.Seismic;
using GeoWeb.Core.Signals;
using GeoWeb.Core.Wells;

namespace GeoWeb.Core.Inversion;

/// <summary>
/// One channel of the user's own low-frequency model, on any grid and sampling. Its unit is told from its values. In a
/// hole of the volume it is the volume's mean trace.
/// </summary>
internal sealed class ModelVolume
{
    /// <summary>A model that is farther from the logs' mean than this, in the logarithm, is of something else.</summary>
    private const double MostLogMisfit = 0.4;

    /// <summary>For each channel, the factors from the units that it may be in to m/s and g/cm³.</summary>
    private static readonly double[][] Units =
    [
        [1, 0.001, 1000, 0.3048],
        [1, 1000, 0.3048],
        [1, 0.001],
    ];

    private readonly TraceInterpolator volume;
    private readonly double[] meanTrace;
    private readonly double unit;

    private ModelVolume(TraceInterpolator volume, double[] meanTrace, double unit)
    {
        this.volume = volume;
        this.meanTrace = meanTrace;
        this.unit = unit;
    }

    /// <summary>Takes the unit that brings it nearest to some wells' logs.</summary>
    /// <param name="channel">Impedance, Vs or density, in that order.</param>
    /// <exception cref="BadInputException">It is far from the logs in every unit, or misses the window.</exception>
    public static ModelVolume Create(TraceInterpolator volume, int channel, IReadOnlyList<Well> wells, TimeAxis window)
    {
        var axis = volume.Axis;
        if (axis.FirstMs > window.FirstMs + axis.IntervalMs || axis.LastMs < window.LastMs - axis.IntervalMs)
        {
            throw new BadInputException(
                $"it runs from {axis.FirstMs:F0} to {axis.LastMs:F0} ms, and the window from {window.FirstMs:F0} "
                    + $"to {window.LastMs:F0} ms. Choose a window that it covers."
            );
        }

        var meanTrace = Signal.Generate(axis.Count, i => volume.Probes.Average(trace => trace[i]));
        var differences = new List<double>();
        foreach (var well in wells)
        {
            var log = (channel == 0 ? well : well.WithShear(PowerLaw.Mudrock)).Sample(window);
            double Difference(int i) =>
                log.Channels[channel][i] - Math.Log(Signal.At(meanTrace, axis.IndexOf(window.TimeAt(i))));
            differences.AddRange(Enumerable.Range(0, window.Count).Where(log.IsLogged).Select(Difference));
        }

        var logRatio = differences.DefaultIfEmpty().Average();
        var unit = Units[channel].MinBy(factor => Math.Abs(logRatio - Math.Log(factor)));
        if (Math.Abs(logRatio - Math.Log(unit)) > MostLogMisfit)
        {
            throw new BadInputException(
                $"its values are {Math.Exp(-logRatio):G3} times the wells' logs, which no unit explains. "
                    + "It must hold absolute values of the property that it is given for."
            );
        }

        return new ModelVolume(volume, meanTrace, unit);
    }

    /// <summary>A <see cref="TraceReader"/> of the channel's logarithm.</summary>
    public void ReadLogarithms(Bin bin, TimeAxis axis, Span<float> values)
    {
        var trace = volume.TraceAt(bin) ?? meanTrace;
        for (var i = 0; i < axis.Count; i++)
            values[i] = MathF.Log((float)(unit * Signal.At(trace, volume.Axis.IndexOf(axis.TimeAt(i)))));
    }
}
