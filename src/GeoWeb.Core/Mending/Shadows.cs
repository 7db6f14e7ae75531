using GeoWeb.Core.Parallelism;
using GeoWeb.Core.Seismic;
using GeoWeb.Core.Signals;

namespace GeoWeb.Core.Mending;

/// <summary>
/// A smooth map of gain, such as shallow gas or a channel casts on everything beneath it. At each node of a lattice,
/// each gate's level is taken less that gate's median over the survey. A node's shadow is the mean of these anomalies,
/// after any that stands apart from the rest has been cut back, so a bright spot is left bright.
/// </summary>
/// <param name="Step">The bins from one node to the next.</param>
/// <param name="LogGains">As [row of nodes][column of nodes].</param>
internal sealed record Shadows(int Step, double[][] LogGains)
{
    /// <summary>Shadows are first looked for at about this many nodes.</summary>
    private const int TrialNodes = 150;

    private const int MostNodes = 10_000;
    private const int LeastStep = 3;
    private const int FewestNodes = 24;

    /// <summary>Gates at least this many apart share no reflection, and seldom a reservoir.</summary>
    private const int GatesApart = 3;

    /// <summary>Weaker shadows than this, as the RMS of the logarithm, are less than the error in measuring them.</summary>
    private const double LeastRms = 0.08;

    /// <summary>This fraction of all such pairs must brighten and dim together. It leaves room for one bright spot.</summary>
    private const double LeastAgreement = 0.75;

    /// <summary>An anomaly is cut back to within this many median departures of its node's median.</summary>
    private const double MostDepartures = 2;

    /// <summary>The standard deviation of the Gaussian that smooths the map, in traces in a cube. A line's is twice that.</summary>
    private const double SmoothingTraces = 2.5;

    /// <summary>No trace is raised or lowered by more than e to this power, about three times.</summary>
    private const double MostLogGain = 1.1;

    /// <summary>The RMS of the logarithm of the gain.</summary>
    public double Rms => Math.Sqrt(LogGains.SelectMany(row => row).Average(Signal.Square));

    /// <summary>Null if there are none.</summary>
    public static Shadows? Find(GateLevels levels, CancellationToken cancellation)
    {
        var grid = levels.Grid;
        var trialStep = StepFor(grid, TrialNodes);
        if (CommonVariance([.. Anomalies(levels, trialStep, cancellation).SelectMany(row => row)]) == 0)
            return null;

        var step = StepFor(grid, MostNodes);
        var anomalies = Anomalies(levels, step, cancellation);
        double[][] nodes = [.. anomalies.SelectMany(row => row)];
        var medians = Array.ConvertAll(nodes, GateLevels.Median);
        var departure = GateLevels.Median(
            nodes.SelectMany((gates, n) => gates.Select(gate => Math.Abs(gate - medians[n])))
        );
        var limit = MostDepartures * departure;
        double RobustMean(int n) =>
            medians[n]
            + GateLevels.Mean(Array.ConvertAll(nodes[n], gate => Math.Clamp(gate - medians[n], -limit, limit)));

        var columns = anomalies[0].Length;
        var deviation = (grid.Is3D ? SmoothingTraces : 2 * SmoothingTraces) / step;
        var smoothed = SmoothAcrossHoles(Signal.Generate(nodes.Length, RobustMean), columns, deviation);
        var mean = smoothed.Average();
        var logGains = smoothed.Select(value => Math.Clamp(value - mean, -MostLogGain, MostLogGain));
        return new Shadows(step, [.. logGains.Chunk(columns)]);
    }

    /// <summary>Bilinear between the nodes.</summary>
    public float LogGainAt(Bin bin)
    {
        var above = Math.Min(bin.Row / Step, LogGains.Length - 1);
        var below = Math.Min(above + 1, LogGains.Length - 1);
        var column = (double)bin.Column / Step;
        var fraction = (double)(bin.Row % Step) / Step;
        return (float)double.Lerp(Signal.At(LogGains[above], column), Signal.At(LogGains[below], column), fraction);
    }

    private static int StepFor(SurveyGrid grid, int nodes)
    {
        var binsPerNode = (double)grid.Rows * grid.Columns / nodes;
        return Math.Max((int)Math.Ceiling(grid.Is3D ? Math.Sqrt(binsPerNode) : binsPerNode), LeastStep);
    }

    /// <summary>As [row of nodes][column of nodes][gate].</summary>
    private static double[][][] Anomalies(GateLevels levels, int step, CancellationToken cancellation)
    {
        var grid = levels.Grid;
        int[] rows = [.. Enumerable.Range(0, ((grid.Rows - 1) / step) + 1).Select(node => node * step)];
        int[] columns = [.. Enumerable.Range(0, ((grid.Columns - 1) / step) + 1).Select(node => node * step)];
        double[][] ReadRow(int row) => levels.At(Array.ConvertAll(columns, column => new Bin(row, column)));
        var anomalies = ParallelWork.Map(rows, ReadRow, cancellation);

        double[][] nodes = [.. anomalies.SelectMany(row => row)];
        for (var gate = 0; gate < levels.Gates; gate++)
        {
            var median = GateLevels.Median(nodes.Select(node => node[gate]));
            foreach (var node in nodes)
                node[gate] -= median;
        }

        return anomalies;
    }

    /// <summary>The median covariance of gates that are far apart; zero unless nearly all such pairs show one, and it matters.</summary>
    private static double CommonVariance(double[][] nodes)
    {
        var covariances = new List<double>();
        for (var upper = 0; upper < nodes[0].Length; upper++)
        {
            for (var lower = upper + GatesApart; lower < nodes[0].Length; lower++)
            {
                var products = Array.ConvertAll(nodes, node => node[upper] * node[lower]);
                if (products.Count(double.IsFinite) >= FewestNodes)
                    covariances.Add(GateLevels.Mean(products));
            }
        }

        var median = GateLevels.Median(covariances);
        var agrees = covariances.Count(covariance => covariance > 0) >= LeastAgreement * covariances.Count;
        return agrees && covariances.Count > GatesApart && median > LeastRms * LeastRms ? median : 0;
    }

    /// <summary>Nodes with no data take their neighbours' values, and far from any, zero.</summary>
    private static double[] SmoothAcrossHoles(double[] values, int columns, double deviation)
    {
        const double LeastWeight = 1e-3;
        double[] Smooth(Converter<double, double> part) =>
            RecursiveGaussianFilter.Of(Array.ConvertAll(values, part), columns, deviation, deviation);
        var sums = Smooth(value => double.IsNaN(value) ? 0 : value);
        var weights = Smooth(value => double.IsNaN(value) ? 0 : 1);
        return Signal.Generate(values.Length, node => sums[node] / Math.Max(weights[node], LeastWeight));
    }
}
