using GeoWeb.Core.Seismic;
using GeoWeb.Core.Statistics;
using GeoWeb.Core.Vectors;

namespace GeoWeb.Core.Faults;

/// <summary>
/// The size of the cells in which faults are sought. It comes from the seismic's own period, so that a fault looks alike,
/// in cells, in any survey. Bins and samples that are finer than the seismic can resolve are averaged into one cell. Down a
/// trace, cells are grouped into levels of half a period, since neither a dip nor a fault can change faster than that.
/// </summary>
/// <param name="Rows">The survey's rows in one cell.</param>
/// <param name="Columns">Its columns in one cell.</param>
/// <param name="Samples">Its samples in one cell.</param>
/// <param name="LevelCells">The cells from one level to the next.</param>
internal sealed record CellSize(int Rows, int Columns, int Samples, int LevelCells)
{
    private const int SampledTraces = 100;

    /// <summary>The period is measured on traces that are balanced over this long each way, so that all depths count alike.</summary>
    private const double BalancingMs = 200;

    /// <summary>Linear interpolation needs about this many cells to a period.</summary>
    private const double FewestCellsInPeriod = 6;

    /// <summary>Migration resolves about a third of a wavelength, which at 2,500 m/s is this for each ms of the period.</summary>
    private const double ResolvedMetresPerMs = 0.8;

    /// <summary>Guards against coordinates that are wrong, and would put a whole survey into a few cells.</summary>
    private const int MostBinsInCell = 4;

    private const int MostSamplesInCell = 16;
    private const int FewestLevelCells = 3;
    private const int MostLevelCells = 6;

    /// <summary>The survey's samples from one level to the next.</summary>
    public int LevelSamples => LevelCells * Samples;

    public static CellSize Measure(Volume seismic, TimeAxis window)
    {
        var periodSamples = MeasurePeriod(seismic, window);
        var resolvedM = ResolvedMetresPerMs * periodSamples * window.IntervalMs;
        int BinsInCell(double spacingM) => (int)Math.Clamp(Math.Round(resolvedM / spacingM), 1, MostBinsInCell);

        var grid = seismic.Grid;
        var samples = (int)Math.Clamp(periodSamples / FewestCellsInPeriod, 1, MostSamplesInCell);
        var levelCells = (int)Math.Clamp(Math.Ceiling(periodSamples / samples / 2), FewestLevelCells, MostLevelCells);
        var rows = grid.Is3D ? BinsInCell(grid.RowSpacing) : 1;
        return new CellSize(rows, BinsInCell(grid.ColumnSpacing), samples, levelCells);
    }

    /// <summary>The bins in one cell, in a direction.</summary>
    public int Bins(Direction direction) => direction == Direction.AlongRow ? Columns : Rows;

    /// <summary>The survey's fractional sample at the middle of a level.</summary>
    public double SampleOf(int level) => ((level + 0.5) * LevelSamples) - 0.5;

    /// <summary>The fractional level at one of the survey's samples.</summary>
    public double LevelOf(double sample) => ((sample + 0.5) / LevelSamples) - 0.5;

    /// <summary>In samples. A sinusoid's autocorrelation first falls to zero at a quarter of its period.</summary>
    private static double MeasurePeriod(Volume seismic, TimeAxis window)
    {
        var balancer = new TraceBalancer(
            window.Count,
            reach: (int)Math.Max(BalancingMs / window.IntervalMs, FewestCellsInPeriod)
        );
        var traces = new float[SampledTraces][];
        for (var i = 0; i < traces.Length; i++)
        {
            var bin = seismic.Grid.BinAt((int)(GoldenSequence.At(i) * seismic.Grid.Traces.Length));
            var trace = Volume.Muted(seismic.Read([bin], window));
            balancer.Apply(trace);
            traces[i] = Array.ConvertAll(trace, sample => float.IsNaN(sample) ? 0 : sample);
        }

        double Autocorrelation(int lag) => traces.Sum(trace => (double)Kernels.Dot(trace.AsSpan(lag), trace));

        var before = Autocorrelation(0);
        for (var lag = 1; before > 0 && lag < window.Count / 2; lag++)
        {
            var at = Autocorrelation(lag);
            if (at <= 0)
                return 4 * (lag - (at / (at - before)));
            before = at;
        }

        return FewestCellsInPeriod;
    }
}
