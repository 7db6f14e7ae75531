using GeoWeb.Core;
using GeoWeb.Core.Geometry;
using GeoWeb.Core.Seismic;
using GeoWeb.Workflows.Results;

namespace GeoWeb.Workflows.Viewing;

/// <summary>Which two volumes a crossplot shows, and over which part of the scene.</summary>
/// <param name="Across">The id of the horizontal axis's layer, as <paramref name="Up"/> is the vertical one's.</param>
internal sealed record CrossplotChoice(string Across, string Up)
{
    /// <summary>A lasso travels in the page's address, which must stay short.</summary>
    public const int MostLassoCorners = 40;

    /// <summary>The index of the horizon at the top of the interval. Null is the top of the scene.</summary>
    public int? Top { get; init; }

    /// <summary>Likewise at its base.</summary>
    public int? Base { get; init; }

    /// <summary>
    /// The corners of the user's outline, as values across and up in turn. It is empty if there is none.
    /// </summary>
    public double[] Lasso { get; init; } = [];

    /// <summary>The interval at a bin, in samples. It is a hole where either horizon has one.</summary>
    public SampleSpan SpanAt(Scene scene, Bin bin)
    {
        double SampleOf(int horizon) => scene.Axis.IndexOf(scene.Horizon(horizon).TimesMs[bin]);

        var first = Top is { } top ? SampleOf(top) : double.NegativeInfinity;
        var last = Base is { } bottom ? SampleOf(bottom) : double.PositiveInfinity;
        return new SampleSpan(Math.Min(first, last), Math.Max(first, last));
    }

    /// <summary>Tests a value across and a value up. With fewer than three corners, nothing is inside.</summary>
    public Func<double, double, bool> LassoTest()
    {
        if (Lasso.Length > 2 * MostLassoCorners || Lasso.Length % 2 != 0)
            throw new BadInputException($"A lasso has up to {MostLassoCorners} corners, each of two numbers.");

        double[] xs = [.. Lasso.Where((_, index) => index % 2 == 0)];
        double[] ys = [.. Lasso.Where((_, index) => index % 2 == 1)];
        return (x, y) => Polygon.Contains(xs, ys, x, y);
    }
}

/// <summary>
/// The cells that a crossplot's lasso holds: one where a cell is in the interval and its two values lie in the outline,
/// and zero elsewhere. It is cut like any other volume, so its mean over an interval is the fraction that is lit.
/// </summary>
internal sealed class LassoVolume(Scene scene, CrossplotChoice choice) : Volume
{
    public const string Id = "lasso";

    private readonly Volume across = scene.Result.Volume(choice.Across);
    private readonly Volume up = scene.Result.Volume(choice.Up);
    private readonly Func<double, double, bool> isInLasso = choice.LassoTest();

    public override SurveyGrid Grid => scene.Grid;

    public override TimeAxis Axis => scene.Axis;

    /// <summary>Makes it a layer of the scene, under <see cref="Id"/>.</summary>
    public static void AddTo(Scene scene, CrossplotChoice choice)
    {
        var layer = new VolumeLayer(
            Id,
            "In the lasso",
            Id,
            "fraction",
            ColourScale.Probability,
            VolumeSource.Product,
            []
        );
        scene.Result.AddComputed(layer, new LassoVolume(scene, choice));
    }

    public override void Read(ReadOnlySpan<Bin> bins, int firstSample, int count, Span<float> samples)
    {
        var upValues = new float[bins.Length * count];
        across.Read(bins, firstSample, count, samples);
        up.Read(bins, firstSample, count, upValues);
        for (var trace = 0; trace < bins.Length; trace++)
        {
            var span = choice.SpanAt(scene, bins[trace]);
            for (var sample = 0; sample < count; sample++)
            {
                var cell = (trace * count) + sample;
                samples[cell] = span.Contains(firstSample + sample) && isInLasso(samples[cell], upValues[cell]) ? 1 : 0;
            }
        }
    }
}
