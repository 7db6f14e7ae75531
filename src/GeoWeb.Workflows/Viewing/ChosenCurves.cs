using GeoWeb.Core.RockPhysics;
using GeoWeb.Core.Seismic;
using GeoWeb.Core.Signals;
using GeoWeb.Workflows.Results;

namespace GeoWeb.Workflows.Viewing;

/// <summary>
/// The one curve that is drawn beside every well on a section: a synthetic of the run's, a synthetic with a Ricker
/// wavelet, an elastic property, or any log by its mnemonic. All wells share one scale, so that they can be compared.
/// </summary>
internal sealed class ChosenCurves
{
    /// <summary>
    /// One value in this many, at each end, is left beyond a log's scale, so that spikes do not flatten it.
    /// </summary>
    private const int ClippedOneIn = 100;

    /// <summary>A synthetic is interpolated to this many points a sample, so that its peaks are round.</summary>
    private const int WigglePointsPerSample = 4;

    private const int InterpolationReach = 3;

    /// <summary>Peak frequencies, from a deep target's to a shallow one's.</summary>
    private static readonly int[] RickerHz = [15, 20, 25, 30, 40];

    private static readonly Property[] Elastic = [Property.Ip, Property.VpVs, Property.Vp, Property.Vs, Property.Rho];

    private readonly Dictionary<SceneWell, WellCurve> curveByWell;
    private readonly bool isLogarithmic;
    private readonly double left;
    private readonly double right;

    private ChosenCurves(Dictionary<SceneWell, WellCurve> curveByWell, WellCurve example, double[] sorted)
    {
        this.curveByWell = curveByWell;
        var clipped = sorted.Length / ClippedOneIn;
        (left, right) = (sorted[clipped], sorted[^(clipped + 1)]);
        if (example.IsSynthetic)
        {
            right = Math.Max(-sorted[0], sorted[^1]);
            left = -right;
        }

        isLogarithmic = left > 0 && example.Unit.Contains("ohm", StringComparison.OrdinalIgnoreCase);
        var scale = $"{Rounded(left)} to {Rounded(right)} {example.Unit}".TrimEnd();
        Caption = example.IsSynthetic ? example.Name : $"{example.Name}, {scale}";
    }

    /// <summary>Its name, and for a log the values at its left and right.</summary>
    public string Caption { get; }

    /// <summary>The names of the curves that any of a scene's wells has, synthetics first.</summary>
    public static string[] NamesIn(Scene scene)
    {
        var names = scene.Wells.SelectMany(well => OffersOf(well, scene)).Select(offer => offer.Name);
        return [.. names.Distinct(StringComparer.OrdinalIgnoreCase)];
    }

    /// <summary>Null if no well has a value of that name.</summary>
    public static ChosenCurves? Named(string? name, Scene scene)
    {
        if (name is null)
            return null;

        var curveByWell = new Dictionary<SceneWell, WellCurve>();
        foreach (var well in scene.Wells)
        {
            var offers = OffersOf(well, scene);
            if (
                offers.FirstOrDefault(offer => offer.Name.Equals(name, StringComparison.OrdinalIgnoreCase)) is { } found
            )
                curveByWell[well] = found.Read();
        }

        double[] sorted = [.. curveByWell.Values.SelectMany(curve => curve.Values).Where(double.IsFinite).Order()];
        return sorted.Length == 0 ? null : new ChosenCurves(curveByWell, curveByWell.Values.First(), sorted);
    }

    public WellCurve? Of(SceneWell well) => curveByWell.GetValueOrDefault(well);

    /// <summary>A value's place on the scale, from −1 to 1. Resistivity's scale is logarithmic.</summary>
    public double SwingOf(double value)
    {
        if (left == right)
            return double.IsNaN(value) ? value : 0;

        var within = Math.Clamp(value, left, right);
        var fraction = isLogarithmic
            ? Math.Log(within / left) / Math.Log(right / left)
            : (within - left) / (right - left);
        return (2 * fraction) - 1;
    }

    private static string Rounded(double value) => Math.Abs(value) >= 100 ? $"{value:F0}" : $"{value:G3}";

    private static IEnumerable<Offer> OffersOf(SceneWell well, Scene scene)
    {
        var (axis, curves) = (scene.Axis, well.Path.Curves);
        double[] Values(string quantity) => Array.ConvertAll(curves[quantity], value => value ?? double.NaN);

        // A run keeps each well's synthetic under the quantity of the stack that it was tied to.
        var synthetics = scene.Result.Layers.Volumes.Where(layer => layer.Source == VolumeSource.Synthetic);
        foreach (var layer in synthetics.Where(layer => curves.ContainsKey(layer.Quantity)))
            yield return new Offer(layer.Title, () => Wiggle(layer.Title, Values(layer.Quantity), axis));

        foreach (var peakHz in curves.ContainsKey(Property.Ip.Id()) ? RickerHz : [])
        {
            var name = $"Synthetic, Ricker {peakHz} Hz";
            yield return new Offer(name, () => Wiggle(name, Ricker(Values(Property.Ip.Id()), axis, peakHz), axis));
        }

        foreach (var property in Elastic.Where(property => curves.ContainsKey(property.Id())))
        {
            var (title, unit) = property.Label();
            yield return new Offer(title, () =>
                new WellCurve(title, unit, scene.Result.SampleTimes(), Values(property.Id()))
            );
        }

        foreach (var log in well.Logs)
            yield return new Offer(log.Name, () => log);
    }

    /// <summary>A zero-phase synthetic, in which a rise of impedance is a peak. It is blank where the log is.</summary>
    private static double[] Ricker(double[] impedances, TimeAxis axis, double peakHz)
    {
        var model = new ConvolutionalModel(Wavelet.Ricker(axis.IntervalMs, peakHz));
        var logarithms = Signal.FillGaps(Array.ConvertAll(impedances, impedance => Math.Log(impedance)));
        var padded = Signal.Generate(logarithms.Length + (2 * model.Reach), i =>
            Signal.At(logarithms, i - model.Reach)
        );
        var trace = new float[logarithms.Length];
        model.Forward(padded.ToSingle(), new float[padded.Length], trace);
        return Signal.Generate(trace.Length, i => double.IsNaN(impedances[i]) ? double.NaN : trace[i]);
    }

    private static WellCurve Wiggle(string name, double[] trace, TimeAxis axis)
    {
        double Interpolated(double sample)
        {
            var nearest = (int)Math.Round(sample);
            var sum = double.IsNaN(trace[nearest]) ? double.NaN : 0;
            var last = Math.Min(nearest + InterpolationReach, trace.Length - 1);
            for (var i = Math.Max(nearest - InterpolationReach, 0); i <= last; i++)
                sum += double.IsNaN(trace[i]) ? 0 : trace[i] * Signal.Lanczos(sample - i, InterpolationReach);
            return sum;
        }

        var count = ((trace.Length - 1) * WigglePointsPerSample) + 1;
        var samples = Signal.Generate(count, point => (double)point / WigglePointsPerSample);
        var timesMs = Array.ConvertAll(samples, axis.TimeAt);
        return new WellCurve(name, Unit: "", timesMs, Array.ConvertAll(samples, Interpolated)) { IsSynthetic = true };
    }

    /// <summary>A curve that a well has. Only the one that is chosen is computed.</summary>
    private sealed record Offer(string Name, Func<WellCurve> Read);
}
