using GeoWeb.Core.Seismic;
using GeoWeb.Core.Signals;
using GeoWeb.Core.Vectors;

namespace GeoWeb.Core.Geostatistics;

/// <summary>A transect's amplitudes on beds, as [trace][bed]. The weight is one where the trace has the bed, and else zero.</summary>
internal sealed record FlatTransect(int Traces, int Beds, float[] Amplitudes, float[] Weights);

/// <summary>
/// Stretches of inlines and crosslines spread over a survey, read once and held in memory. They are a sample of fixed
/// size from which the seismic's spectrum and its continuity are taken, so those cost the same in any survey.
/// </summary>
internal sealed class Transects
{
    private const int TransectsEachWay = 8;
    private const int MostTracesInTransect = 200;

    /// <summary>Neighbouring traces are nearly alike, so the spectrum uses only one in this many.</summary>
    private const int SpectrumTraceStep = 3;

    /// <summary>The standard deviation of the Gaussian that smooths the heterogeneity from bed to bed.</summary>
    private const double HeterogeneitySmoothingMs = 24;

    private const double SmoothingReachInDeviations = 2.5;

    /// <summary>A bed's heterogeneity is drawn towards one as if this many more traces had shown that value.</summary>
    private const int NeutralTraces = 100;

    private const double LeastHeterogeneity = 0.3;
    private const double MostHeterogeneity = 5;

    private static readonly int[] LagsInTraces = [1, 2, 3, 4, 6, 8, 12, 16, 24, 32, 48, 64, 96];

    private readonly TimeAxis window;
    private readonly Transect[] transects;

    /// <param name="also">Bins that are sampled besides, so that a mostly empty survey still gives a spectrum.</param>
    public Transects(Volume seismic, TimeAxis window, IEnumerable<Bin> also)
    {
        this.window = window;
        transects =
        [
            .. Lay(seismic.Grid, also)
                .Select(line => new Transect(line.Bins, line.SpacingM, seismic.Read(line.Bins, window))),
        ];
    }

    /// <summary>One transect after another.</summary>
    public IEnumerable<Bin> Bins => transects.SelectMany(transect => transect.Bins);

    /// <summary>The most traces that are live in any one transect.</summary>
    public int LiveTraces =>
        transects.Max(transect =>
            Enumerable.Range(0, transect.Bins.Length).Count(i => Volume.LivePart(TraceOf(transect, i)).End > 0)
        );

    public IEnumerable<FlatTransect> Flatten(Stratigraphy stratigraphy) =>
        transects.Select(transect => Flatten(transect, stratigraphy));

    /// <summary>The seismic's power spectrum in the window, from the live parts of the traces.</summary>
    public Spectrum Spectrum() => Signals.Spectrum.Estimate(window.IntervalMs, TracesForSpectrum());

    /// <summary>
    /// The correlation of amplitudes in the same bed, against the distance between them in metres. For the pairs a and b
    /// that are both live, it is Σ a b / Σ (a² + b²) / 2.
    /// </summary>
    public IReadOnlyList<(double Distance, double Correlation)> Correlogram(Stratigraphy stratigraphy)
    {
        var sumsByDistance = new SortedDictionary<double, (double Products, double Squares)>();
        foreach (var transect in transects)
        {
            var (_, _, amplitudes, weights) = Flatten(transect, stratigraphy);
            var squares = new float[amplitudes.Length];
            Kernels.AddProducts(amplitudes, amplitudes, squares);

            // At least a third of the transect's traces must have a partner.
            foreach (var lag in LagsInTraces.Where(lag => 3 * lag <= 2 * transect.Bins.Length))
            {
                double LaggedDot(float[] ahead, float[] behind) =>
                    Kernels.Dot(ahead.AsSpan(lag * stratigraphy.BedCount), behind);
                var distanceM = Math.Round(lag * transect.SpacingM, 1);
                var sums = sumsByDistance.GetValueOrDefault(distanceM);
                sums.Products += LaggedDot(amplitudes, amplitudes);
                sums.Squares += (LaggedDot(squares, weights) + LaggedDot(weights, squares)) / 2;
                sumsByDistance[distanceM] = sums;
            }
        }

        var measured = sumsByDistance.Where(lag => lag.Value.Squares > 0);
        return [.. measured.Select(lag => (lag.Key, lag.Value.Products / lag.Value.Squares))];
    }

    /// <summary>
    /// For each bed, the seismic's variance from place to place around it, relative to the window as a whole. Channels
    /// and lenses give more than one, and sheets less. With too few traces to tell, it is one.
    /// </summary>
    public double[] Heterogeneity(Stratigraphy stratigraphy)
    {
        var (scatter, traces) = ScatterInBeds(stratigraphy);
        var meanVariance = scatter.Sum() / traces.Sum();
        if (!(meanVariance > 0))
            return Signal.Constant(scatter.Length, 1);

        var reach = (int)Math.Ceiling(SmoothingReachInDeviations * HeterogeneitySmoothingMs / window.IntervalMs);
        var gaussian = Signal.Gaussian(HeterogeneitySmoothingMs / window.IntervalMs, reach);
        var scatterNear = Signal.Convolve(scatter, gaussian);
        var tracesNear = Signal.Convolve(traces, gaussian);
        double RelativeVariance(int bed) =>
            ((scatterNear[bed] / meanVariance) + NeutralTraces) / (tracesNear[bed] + NeutralTraces);
        return Signal.Generate(scatter.Length, bed =>
            Math.Clamp(RelativeVariance(bed), LeastHeterogeneity, MostHeterogeneity)
        );
    }

    private static IEnumerable<(Bin[] Bins, double SpacingM)> Lay(SurveyGrid grid, IEnumerable<Bin> also)
    {
        foreach (var (row, columns) in Stretches(grid.Rows, grid.Columns))
            yield return ([.. columns.Select(column => new Bin(row, column))], grid.ColumnSpacing);
        if (grid.Is3D)
        {
            foreach (var (column, rows) in Stretches(grid.Columns, grid.Rows))
                yield return ([.. rows.Select(row => new Bin(row, column))], grid.RowSpacing);
        }

        foreach (var bin in also)
            yield return ([bin], 0);
    }

    /// <summary>The transects in one direction: the line that each is on, and its traces along that line.</summary>
    private static IEnumerable<(int Line, IEnumerable<int> Traces)> Stretches(int lines, int tracesInLine)
    {
        var length = Math.Min(tracesInLine, MostTracesInTransect);
        var stretchesInLine = (tracesInLine + length - 1) / length;
        var count = Math.Min(TransectsEachWay, lines * stretchesInLine);
        for (var i = 0; i < count; i++)
        {
            // Stepping by three spreads the stretches over the area instead of down its diagonal.
            var placeAlong = count % 3 == 0 ? i : 3 * i % count;
            var start = placeAlong * (tracesInLine - length) / Math.Max(count - 1, 1);
            var line = ((2 * i) + 1) * lines / (2 * count);
            yield return (line, Enumerable.Range(start, length));
        }
    }

    private IEnumerable<double[]> TracesForSpectrum()
    {
        foreach (var transect in transects)
        {
            for (var i = 0; i < transect.Bins.Length; i += SpectrumTraceStep)
            {
                var trace = transect.Samples[(i * window.Count)..((i + 1) * window.Count)];
                var (start, end) = Volume.LivePart(trace);
                yield return trace[start..end].ToDouble();
            }
        }
    }

    /// <summary>For each bed, the sum of squares of its amplitudes about their mean, and the traces that have it.</summary>
    private (double[] Scatter, double[] Traces) ScatterInBeds(Stratigraphy stratigraphy)
    {
        var beds = stratigraphy.BedCount;
        var traces = new double[beds];
        var sums = new double[beds];
        var squares = new double[beds];
        foreach (var transect in transects)
        {
            var (_, _, amplitudes, weights) = Flatten(transect, stratigraphy);
            for (var top = 0; top < amplitudes.Length; top += beds)
            {
                for (var bed = 0; bed < beds; bed++)
                {
                    traces[bed] += weights[top + bed];
                    sums[bed] += amplitudes[top + bed];
                    squares[bed] += Signal.Square(amplitudes[top + bed]);
                }
            }
        }

        return (
            Signal.Generate(beds, bed => squares[bed] - (sums[bed] * sums[bed] / Math.Max(traces[bed], 1))),
            traces
        );
    }

    private Span<float> TraceOf(Transect transect, int trace) =>
        transect.Samples.AsSpan(trace * window.Count, window.Count);

    private FlatTransect Flatten(Transect transect, Stratigraphy stratigraphy)
    {
        var beds = stratigraphy.BedCount;
        var windowOffset = stratigraphy.Axis.OffsetOf(window);
        var amplitudes = new float[transect.Bins.Length * beds];
        var weights = new float[amplitudes.Length];
        for (var i = 0; i < transect.Bins.Length; i++)
        {
            var trace = TraceOf(transect, i);
            var (start, end) = Volume.LivePart(trace);
            if (end == start)
                continue;
            stratigraphy
                .At(transect.Bins[i])
                .Flatten(
                    trace[start..end],
                    windowOffset + start,
                    amplitudes.AsSpan(i * beds, beds),
                    weights.AsSpan(i * beds, beds)
                );
        }

        return new FlatTransect(transect.Bins.Length, beds, amplitudes, weights);
    }

    /// <param name="Samples">As [trace][sample of the window].</param>
    private sealed record Transect(Bin[] Bins, double SpacingM, float[] Samples);
}
