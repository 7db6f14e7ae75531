using GeoWeb.Core.Geostatistics;
using GeoWeb.Core.Mending;
using GeoWeb.Core.Seismic;
using GeoWeb.Core.Signals;
using GeoWeb.Core.Statistics;
using GeoWeb.Core.Ties;
using GeoWeb.Workflows.Results;

namespace GeoWeb.Workflows.BayesianInversion;

/// <summary>Pictures of a stack as it was recorded and as it was mended.</summary>
internal static class SeismicCharts
{
    /// <summary>20 / ln(10): the decibels in a factor of e on amplitude.</summary>
    public const double DecibelsPerNeper = 8.685889638;

    private const string Before = "As recorded";
    private const string After = "Mended";

    /// <summary>A map shows at most this many lines each way, and a 2D line the square of it in traces.</summary>
    private const int MostLines = 100;

    /// <summary>Curves down the window are averaged over this many traces, and smoothed over so many ms.</summary>
    private const int SampledTraces = 200;

    private const double SmoothingMs = 40;

    /// <summary>Spectra are shown down to this fraction of their peak, and up to this multiple of their centre.</summary>
    private const double LeastPower = 1e-5;

    private const double HighestOverCentre = 4;

    /// <summary>Each trace's RMS in the window: two maps of a cube, or two curves along a line.</summary>
    public static ChartLayer[] Loudness(TieTarget target)
    {
        var grid = target.Seismic.Grid;
        var rows = Spread(grid.Rows, MostLines);
        var columns = Spread(grid.Columns, grid.Is3D ? MostLines : MostLines * MostLines);
        var crosslines = Array.ConvertAll(columns, column => (double)grid.Crosslines.NumberAt(column));
        double[] RmsOf(Volume seismic) =>
            [
                .. rows.SelectMany(row =>
                        seismic
                            .Read(Array.ConvertAll(columns, column => new Bin(row, column)), target.Window)
                            .Chunk(target.Window.Count)
                    )
                    .Select(trace => Math.Sqrt(trace.Average(value => (double)value * value))),
            ];

        var before = RmsOf(SeismicMend.Undone(target.Seismic));
        var after = RmsOf(target.Seismic);
        if (!grid.Is3D)
        {
            Series[] curves =
            [
                Series.Of(Before, SeriesStyle.Reference, crosslines, before),
                Series.Of(After, SeriesStyle.Estimate, crosslines, after),
            ];
            return [new ChartLayer(Finding.Page, "Amplitude along the line", "Trace", "RMS amplitude", curves)];
        }

        var inlines = Array.ConvertAll(rows, row => (double)grid.Inlines.NumberAt(row));
        ChartLayer Map(string title, double[] values) =>
            new(Finding.Page, $"RMS amplitude, {title.ToLowerInvariant()}", "Crossline", "Inline", Series: [])
            {
                Grid = ChartGrid.Of(crosslines, inlines, values, "amplitude", ColourScale.Property),
            };
        var recorded = Map(Before, before);
        return [recorded, Map(After, after).Coloured(recorded.Grid!.Range)];
    }

    public static ChartLayer LoudnessDownWindow(TieTarget target) =>
        DownWindow(target, "Amplitude down the window", "RMS amplitude", traces =>
            Array.ConvertAll(MeanSquares(traces, target.Window), Math.Sqrt)
        );

    /// <summary>A sine of f Hz changes from one sample to the next by 2 sin(π f dt) times its own RMS, which gives f.</summary>
    public static ChartLayer FrequencyDownWindow(TieTarget target) =>
        DownWindow(target, "Frequency down the window", "RMS frequency (Hz)", traces =>
        {
            var steps = Array.ConvertAll(traces, trace =>
                Signal.Generate(trace.Length, i => trace[Math.Max(i, 1)] - trace[Math.Max(i, 1) - 1])
            );
            var ratios = MeanSquares(steps, target.Window)
                .Zip(MeanSquares(traces, target.Window), (step, value) => step / value);
            return [.. ratios.Select(ratio => 1000 * double.AsinPi(Math.Sqrt(ratio) / 2) / target.Window.IntervalMs)];
        });

    public static ChartLayer Spectra(TieTarget target, string title)
    {
        var recorded = new Transects(SeismicMend.Undone(target.Seismic), target.Window, also: []).Spectrum();
        var peak = recorded.Power.Max();
        var shown = (int)Math.Min(HighestOverCentre * target.Spectrum.CentreHz / recorded.Hz(1), recorded.Count);
        Series Plot(string name, SeriesStyle style, Spectrum spectrum) =>
            Series.Of(
                name,
                style,
                Signal.Generate(shown, spectrum.Hz),
                spectrum.Power[..shown].Select(power => 10 * Math.Log10(Math.Max(power / peak, LeastPower)))
            );
        Series[] series =
        [
            Plot(Before, SeriesStyle.Reference, recorded),
            Plot("Filtered", SeriesStyle.Estimate, target.Spectrum),
        ];
        return new ChartLayer(Finding.Page, title, "Frequency (Hz)", "Power (dB)", series);
    }

    /// <summary>Evenly spaced lines. Their step is odd, so that stripes on every second or fourth line still show.</summary>
    private static int[] Spread(int lines, int most)
    {
        var step = ((lines + most - 1) / most) | 1;
        return [.. Enumerable.Range(0, ((lines - 1) / step) + 1).Select(k => k * step)];
    }

    private static ChartLayer DownWindow(
        TieTarget target,
        string title,
        string unit,
        Func<double[][], double[]> measure
    )
    {
        var grid = target.Seismic.Grid;
        Bin[] bins =
        [
            .. Enumerable
                .Range(0, SampledTraces)
                .Select(i => grid.BinAt((int)(GoldenSequence.At(i) * grid.Rows * grid.Columns))),
        ];
        var timesMs = Signal.Generate(target.Window.Count, i => target.Window.TimeAt(i));
        Series Plot(string name, SeriesStyle style, Volume seismic)
        {
            var traces = seismic.Read(bins, target.Window).ToDouble().Chunk(target.Window.Count);
            return Series.Of(name, style, timesMs, measure([.. traces.Where(trace => trace.All(double.IsFinite))]));
        }

        Series[] series =
        [
            Plot(Before, SeriesStyle.Reference, SeismicMend.Undone(target.Seismic)),
            Plot(After, SeriesStyle.Estimate, target.Seismic),
        ];
        return new ChartLayer(Finding.Page, title, ChartLayer.TimeTitle, unit, series);
    }

    private static double[] MeanSquares(double[][] traces, TimeAxis window)
    {
        var deviation = SmoothingMs / window.IntervalMs;
        var means = Signal.Generate(window.Count, i => traces.Sum(trace => trace[i] * trace[i]) / traces.Length);
        return Signal.Convolve(means, Signal.Gaussian(deviation, (int)(3 * deviation)));
    }
}
