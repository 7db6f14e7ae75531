using GeoWeb.Core;
using GeoWeb.Core.Seismic;
using GeoWeb.Core.Signals;
using GeoWeb.Workflows.Avo;
using GeoWeb.Workflows.Reporting;
using GeoWeb.Workflows.Results;
using MathNet.Numerics.Statistics;

namespace GeoWeb.Workflows.Viewing;

/// <summary>The two plots of <see cref="LinkedPlots"/>, and a sentence about what is chosen.</summary>
internal sealed record LinkedView(ChartLayer Crossplot, ChartLayer Section, string Caption);

/// <summary>
/// One inline of a result's intercept and gradient, as a crossplot and as a section. The samples that are chosen on
/// the crossplot light up on the section. A sample goes by its index in the section's values.
/// </summary>
internal sealed class LinkedPlots
{
    /// <summary>The section is thinned to this many traces and samples, since it travels as a chart.</summary>
    private const int MaxCells = 400;

    private const int MaxHighlightedPoints = 5000;

    /// <summary>Points within this fraction of an axis's half width fall on about one pixel.</summary>
    private const int DotsPerHalfAxis = 80;

    /// <summary>A gradient is left out if its error passes this many times the median error…</summary>
    private const int NoisyErrorRatio = 3;

    /// <summary>…unless it is at least this many times its own error.</summary>
    private const int StrongSignalRatio = 10;

    /// <summary>Keeps an axis of all zeros from having no width.</summary>
    private const double MinMagnitude = 1e-30;

    private const string BackgroundColour = "#8d99a0";
    private const string HighlightColour = "#00c853";

    private readonly PlottedLayer intercept;
    private readonly PlottedLayer gradient;
    private readonly int[] plottedSamples;

    private LinkedPlots(PlottedLayer intercept, PlottedLayer gradient, int[] plottedSamples)
    {
        this.intercept = intercept;
        this.gradient = gradient;
        this.plottedSamples = plottedSamples;
    }

    public required LineAxis Inlines { get; init; }

    /// <summary>The number of the inline that is shown.</summary>
    public required double Inline { get; init; }

    private Slice Section => intercept.Slice;

    /// <param name="inline">If null, the middle one.</param>
    public static LinkedPlots Read(StoredResult result, double? inline)
    {
        var inlines = result.Grid.Inlines;
        var number = inlines.NumberAt(inline is { } wanted ? inlines.Nearest(wanted) : inlines.Count / 2);
        var cut = new Cut(CutKind.Inline, number) { MostCells = MaxCells };
        PlottedLayer ReadLayer(string? id) => new(result.Layer(id ?? ""), Sections.Read(Scene.Of(result), id!, cut));

        var intercept = ReadLayer(result.Layers.Crossplot?.ElementAtOrDefault(0));
        var gradient = ReadLayer(result.Layers.Crossplot?.ElementAtOrDefault(1));
        var errors = gradient.Layer.Uncertainty is { } errorId
            ? ReadLayer(errorId).Values
            : new float[gradient.Values.Length];
        return new LinkedPlots(intercept, gradient, TrustedSamples(intercept.Values, gradient.Values, errors))
        {
            Inlines = inlines,
            Inline = number,
        };
    }

    /// <param name="isChosen">Tests an intercept and a gradient. It is null until the user has drawn round some.</param>
    public LinkedView Show(Func<double, double, bool>? isChosen)
    {
        int[] chosen = isChosen is null
            ? []
            : Array.FindAll(plottedSamples, sample => isChosen(intercept.Values[sample], gradient.Values[sample]));
        var caption = isChosen is null
            ? "Draw round points on the crossplot to find them on the section. "
                + "Samples whose gradient is mostly noise are left out."
            : Describe(chosen);
        return new LinkedView(Crossplot(chosen), SectionChart(chosen), caption);
    }

    /// <summary>Where a mute leaves few angles, the gradient is mostly noise, which would fill the plot.</summary>
    private static int[] TrustedSamples(float[] intercepts, float[] gradients, float[] errors)
    {
        var largeError = NoisyErrorRatio * ArrayStatistics.MedianInplace(Array.FindAll(errors, float.IsFinite));
        bool IsTrusted(int sample)
        {
            var isNoise =
                errors[sample] > largeError && errors[sample] > Math.Abs(gradients[sample]) / StrongSignalRatio;
            return float.IsFinite(intercepts[sample] + gradients[sample]) && !isNoise;
        }

        return [.. Enumerable.Range(0, errors.Length).Where(IsTrusted)];
    }

    private double XOf(int sample) => Section.X[sample % Section.X.Length];

    private double TimeOf(int sample) => Section.Y[sample / Section.X.Length];

    private double HalfWidthOf(PlottedLayer plotted) =>
        plottedSamples.Select(sample => Math.Abs(plotted.Values[sample])).DefaultIfEmpty().Max() + MinMagnitude;

    private ChartLayer Crossplot(int[] chosen)
    {
        var halfWidth = HalfWidthOf(intercept);
        var halfHeight = HalfWidthOf(gradient);

        // Points that would fall on one pixel are drawn once, which keeps every stray one.
        (double X, double Y) PixelOf(int sample) =>
            (
                Math.Round(DotsPerHalfAxis * intercept.Values[sample] / halfWidth),
                Math.Round(DotsPerHalfAxis * gradient.Values[sample] / halfHeight)
            );

        Series Dots(int[] samples, string colour)
        {
            int[] drawn = [.. samples.DistinctBy(PixelOf)];
            var x = drawn.Select(sample => (double)intercept.Values[sample]);
            var y = drawn.Select(sample => (double)gradient.Values[sample]);
            return Series.Of("", SeriesStyle.Points, x, y) with { Colour = colour };
        }

        // The AVO classes are defined in reflectivity, so they mean nothing on uncalibrated amplitudes.
        IEnumerable<Series> classes =
            intercept.Layer.Unit == "reflectivity" ? InterfaceCharts.Classes(halfWidth, halfHeight) : [];
        Series[] series = [.. classes, Dots(plottedSamples, BackgroundColour), Dots(chosen, Palette.At(2))];
        return new ChartLayer("", "Crossplot", intercept.AxisTitle, gradient.AxisTitle, series);
    }

    private ChartLayer SectionChart(int[] chosen)
    {
        var step = (chosen.Length / MaxHighlightedPoints) + 1;
        int[] drawn = [.. chosen.Where((_, index) => index % step == 0)];
        var highlights = Series.Of("", SeriesStyle.Points, drawn.Select(XOf), drawn.Select(TimeOf)) with
        {
            Colour = HighlightColour,
        };

        var layer = intercept.Layer;
        return new ChartLayer("", layer.Title, Section.XTitle, Section.YTitle, [highlights], Downward: true)
        {
            Grid = ChartGrid.Of(Section.X, Section.Y, Section.Values.ToDouble(), layer.Unit, layer.Scale),
        };
    }

    private string Describe(int[] chosen)
    {
        if (chosen.Length == 0)
            return "No samples of this line lie there.";

        return $"{Plural.Of(chosen.Length, "sample")}, from {Section.XTitle.ToLowerInvariant()} {chosen.Min(XOf)} "
            + $"to {chosen.Max(XOf)}, and from {chosen.Min(TimeOf):0.#} to {chosen.Max(TimeOf):0.#} ms.";
    }

    private sealed record PlottedLayer(VolumeLayer Layer, Slice Slice)
    {
        public float[] Values => Slice.Values;

        public string AxisTitle => $"{Layer.Title} ({Layer.Unit})";
    }
}
