using GeoWeb.Core.Seismic;
using GeoWeb.Core.Statistics;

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

    /// <summary>In samples. A sinusoid of period P correlates with itself one sample later by cos(2π / P).</summary>
    private static double MeasurePeriod(Volume seismic, TimeAxis window)
    {
        var products = 0.0;
        var squares = 0.0;
        for (var i = 0; i < SampledTraces; i++)
        {
            var bin = seismic.Grid.BinAt((int)(GoldenSequence.At(i) * seismic.Grid.Traces.Length));
            var trace = Volume.Muted(seismic.Read([bin], window));
            CellBlock.Balance(trace, reach: window.Count / 8);
            for (var sample = 1; sample < trace.Length; sample++)
            {
                var product = trace[sample - 1] * trace[sample];
                if (float.IsNaN(product))
                    continue;
                products += product;
                squares += ((trace[sample - 1] * trace[sample - 1]) + (trace[sample] * trace[sample])) / 2;
            }
        }

        return squares > 0 ? Math.Tau / Math.Acos(Math.Min(products / squares, 1)) : FewestCellsInPeriod;
    }
}
