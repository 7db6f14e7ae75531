using GeoWeb.Core.Seismic;
using GeoWeb.Core.Signals;

namespace GeoWeb.Core.Mending;

/// <summary>
/// Stripes of gain along a survey's lines, which its acquisition leaves. A line's stripe is its level less that of the
/// lines beside it. It is measured twice, in the upper and in the lower gates, which share no rock: what the two have in
/// common is gain, and the rest says how much to shrink it. On a 2D line, each trace is a crossline.
/// </summary>
/// <param name="OfRows">The logarithm of each inline's gain; empty if the inlines have no stripes.</param>
/// <param name="OfColumns">The same for the crosslines.</param>
internal sealed record Footprint(float[] OfRows, float[] OfColumns)
{
    /// <summary>A line's level is compared with a Gaussian average of its neighbours', with this standard deviation in lines.</summary>
    private const double NeighbourDeviation = 3;

    private const int NeighbourReach = 8;

    /// <summary>Stripes are first looked for in this many lines, with this many traces in each.</summary>
    private const int TrialLines = 48;

    private const int TrialTraces = 6;
    private const int TracesInLine = 32;

    /// <summary>Weaker stripes than this, as the RMS of the logarithm, do no harm.</summary>
    private const double LeastRms = 0.02;

    /// <summary>The two measurements must correlate by this much. Over the trial's lines, chance gives about 0.15.</summary>
    private const double LeastCorrelation = 0.55;

    private const int FewestLines = 24;

    /// <summary>The RMS of the logarithm of the gain.</summary>
    public double Rms => Math.Sqrt(MeanSquare(OfRows) + MeanSquare(OfColumns));

    /// <summary>Null if there is none.</summary>
    public static Footprint? Find(GateLevels levels)
    {
        var grid = levels.Grid;
        var ofRows = Stripes(levels, grid.Rows, grid.Columns, (row, column) => new Bin(row, column));
        var ofColumns = Stripes(levels, grid.Columns, grid.Rows, (column, row) => new Bin(row, column));
        return ofRows.Length + ofColumns.Length == 0 ? null : new Footprint(ofRows, ofColumns);
    }

    public float LogGainAt(Bin bin) =>
        (OfRows.Length > 0 ? OfRows[bin.Row] : 0) + (OfColumns.Length > 0 ? OfColumns[bin.Column] : 0);

    private static double MeanSquare(float[] values) => values.Sum(value => value * value) / Math.Max(values.Length, 1);

    /// <param name="binAt">From a line, and a trace along it.</param>
    private static float[] Stripes(GateLevels levels, int lines, int tracesInLine, Func<int, int, Bin> binAt)
    {
        if (lines < FewestLines)
            return [];

        (double[] Upper, double[] Lower) Measure(int firstLine, int lineCount, int traces)
        {
            traces = Math.Min(traces, tracesInLine);
            var across = Enumerable
                .Range(0, traces)
                .Select(k => ((2 * k) + 1) * tracesInLine / (2 * traces))
                .Select(trace =>
                    levels.At([.. Enumerable.Range(firstLine, lineCount).Select(line => binAt(line, trace))])
                )
                .ToArray();
            return (MeanStripes(across, ..(levels.Gates / 2)), MeanStripes(across, (levels.Gates / 2)..));
        }

        var trialLines = Math.Min(TrialLines, lines);
        var trial = Measure((lines - trialLines) / 2, trialLines, TrialTraces);
        var commonVariance = Signal.Dot(trial.Upper, trial.Lower) / trialLines;
        if (!(commonVariance > LeastRms * LeastRms && Signal.Correlation(trial.Upper, trial.Lower) > LeastCorrelation))
            return [];

        var (upper, lower) = Measure(0, lines, TracesInLine);
        var means = Signal.Generate(lines, line => (upper[line] + lower[line]) / 2);
        var shrinkage = Math.Clamp(Signal.Dot(upper, lower) / Signal.Dot(means, means), 0, 1);
        return Array.ConvertAll(means, mean => (float)(shrinkage * mean));
    }

    /// <summary>Each line's stripe in some gates; zero where there is no data.</summary>
    /// <param name="across">As [place along the lines][line][gate].</param>
    private static double[] MeanStripes(double[][][] across, Range gates)
    {
        // Each gate is compared with the same gate of the neighbours, so that a mute does not pass for a stripe.
        var (firstGate, gateCount) = gates.GetOffsetAndLength(across[0][0].Length);
        var stripes = across
            .SelectMany(
                _ => Enumerable.Range(firstGate, gateCount),
                (lines, gate) => Array.ConvertAll(lines, line => line[gate])
            )
            .Select(LessNeighbours)
            .ToArray();
        var means = Signal.Generate(across[0].Length, line =>
            GateLevels.Mean(Array.ConvertAll(stripes, one => one[line]))
        );
        return Array.ConvertAll(means, mean => double.IsNaN(mean) ? 0 : mean);
    }

    private static double[] LessNeighbours(double[] levels)
    {
        var gaussian = Signal.Gaussian(NeighbourDeviation, NeighbourReach);
        var sums = Signal.Convolve(Array.ConvertAll(levels, level => double.IsNaN(level) ? 0 : level), gaussian);
        var weights = Signal.Convolve(Array.ConvertAll(levels, level => double.IsNaN(level) ? 0.0 : 1), gaussian);
        return Signal.Generate(levels.Length, line => levels[line] - (sums[line] / weights[line]));
    }
}
