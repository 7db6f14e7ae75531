using System.Runtime.CompilerServices;
using GeoWeb.Core.Moveout;
using GeoWeb.Core.Parallelism;
using GeoWeb.Core.Seismic;
using GeoWeb.Core.Signals;

namespace GeoWeb.Core.Velocities;

/// <summary>
/// Smooth interval velocities under every bin of a survey, from a volume on any grid or from picks. They are held in
/// memory at a lattice of bins and coarse times, between which their logarithm is linear. They are as the processing
/// gave them, and are not calibrated to any well. It may be read from any thread.
/// </summary>
internal sealed class VelocityField
{
    /// <summary>Seismic velocities are smooth over many times this.</summary>
    private const double StepMs = 16;

    /// <summary>The most nodes along each side of a 3D survey, and along a line.</summary>
    private const int MostNodesOnSide = 128;

    private const int MostNodesOnLine = 1024;

    /// <summary>Picks are sparse, and each node weighs all of them, so they have this many times fewer nodes each way.</summary>
    private const int PickThinning = 3;

    private readonly NodeAxis rows;
    private readonly NodeAxis columns;
    private readonly TimeAxis times;
    private readonly float[][] logarithms; // [node, row by row][time]

    private VelocityField(NodeAxis rows, NodeAxis columns, TimeAxis times, float[][] logarithms, VelocityKind kind)
    {
        this.rows = rows;
        this.columns = columns;
        this.times = times;
        this.logarithms = logarithms;
        SourceKind = kind;
    }

    /// <summary>What the file held.</summary>
    public VelocityKind SourceKind { get; }

    /// <param name="span">The times that will be read. Beyond them the velocities are held.</param>
    public static VelocityField FromVolume(
        TraceInterpolator volume,
        VelocityReading reading,
        SurveyGrid grid,
        TimeAxis span,
        CancellationToken cancellation
    )
    {
        var times = CoarseTimes(span);
        double[]? VelocitiesAt(Bin bin) =>
            volume.TraceAt(bin) is { } trace ? reading.IntervalVelocities(trace, volume.Axis, times) : null;

        var rows = NodeAxis.Over(grid.Rows, MostNodes(grid), volume.SpacingInBins);
        var columns = NodeAxis.Over(grid.Columns, MostNodes(grid), volume.SpacingInBins);
        return new VelocityField(
            rows,
            columns,
            times,
            Tabulate(rows, columns, VelocitiesAt, cancellation),
            reading.Kind
        );
    }

    /// <param name="places">Picks of RMS velocity, each under a bin that may lie outside the survey.</param>
    /// <exception cref="BadInputException">Some picks imply an impossible layer.</exception>
    public static VelocityField FromPicks(
        IEnumerable<(Bin Bin, VelocityPick[] Picks)> places,
        SurveyGrid grid,
        TimeAxis span,
        CancellationToken cancellation
    )
    {
        var times = CoarseTimes(span);
        var reading = new VelocityReading(VelocityKind.Rms, MetresPerSecond: 1);
        PlacedVelocities Place((Bin Bin, VelocityPick[] Picks) place)
        {
            var function = BadInputException.About($"At {grid.Describe(place.Bin)}", () =>
                VelocityFunction.Through(place.Picks, times)
            );
            return new PlacedVelocities(
                place.Bin,
                function with
                {
                    Interval = reading.IntervalVelocities(function.Rms, times, times),
                }
            );
        }

        var known = places.Select(Place).ToArray();
        var rows = NodeAxis.Over(grid.Rows, MostNodes(grid) / PickThinning, leastStep: 1);
        var columns = NodeAxis.Over(grid.Columns, MostNodes(grid) / PickThinning, leastStep: 1);
        var nodes = Tabulate(rows, columns, bin => VelocityFunction.Between(known, bin, grid).Interval, cancellation);
        return new VelocityField(rows, columns, times, nodes, VelocityKind.Rms);
    }

    /// <summary>A <see cref="TraceReader"/> of ln(interval velocity in m/s).</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void ReadLogarithms(Bin bin, TimeAxis axis, Span<float> values)
    {
        var (row, nextRow, rowFraction) = rows.Around(bin.Row);
        var (column, nextColumn, columnFraction) = columns.Around(bin.Column);
        var first = logarithms[(row * columns.Count) + column];
        var along = logarithms[(row * columns.Count) + nextColumn];
        var across = logarithms[(nextRow * columns.Count) + column];
        var opposite = logarithms[(nextRow * columns.Count) + nextColumn];
        float At(int time) =>
            float.Lerp(
                float.Lerp(first[time], along[time], columnFraction),
                float.Lerp(across[time], opposite[time], columnFraction),
                rowFraction
            );

        for (var i = 0; i < axis.Count; i++)
        {
            var index = (float)Math.Clamp(times.IndexOf(axis.TimeAt(i)), 0, times.Count - 1);
            var above = Math.Min((int)index, times.Count - 2);
            values[i] = float.Lerp(At(above), At(above + 1), index - above);
        }
    }

    private static int MostNodes(SurveyGrid grid) => grid.Is3D ? MostNodesOnSide : MostNodesOnLine;

    private static TimeAxis CoarseTimes(TimeAxis span)
    {
        var firstMs = Math.Max(Math.Floor(span.FirstMs / StepMs) * StepMs, 0);
        return new TimeAxis(firstMs, StepMs, (int)(Math.Max(span.LastMs - firstMs, 0) / StepMs) + 2);
    }

    /// <summary>A node in a hole takes the velocities of the nearest that has any.</summary>
    private static float[][] Tabulate(
        NodeAxis rows,
        NodeAxis columns,
        Func<Bin, double[]?> velocitiesAt,
        CancellationToken cancellation
    )
    {
        Bin[] bins = [.. rows.Lines.SelectMany(_ => columns.Lines, (row, column) => new Bin(row, column))];
        float[]? LogarithmsAt(Bin bin) =>
            velocitiesAt(bin) is { } velocities ? Array.ConvertAll(velocities, Math.Log).ToSingle() : null;
        var nodes = ParallelWork.Map(bins, LogarithmsAt, cancellation);

        var known = Enumerable.Range(0, bins.Length).Where(node => nodes[node] is not null).ToArray();
        if (known.Length == 0)
            throw new BadInputException("too few of its traces under the survey have velocities.");
        int NearestKnown(Bin bin) =>
            known.MinBy(node => Math.Abs(bins[node].Row - bin.Row) + Math.Abs(bins[node].Column - bin.Column));
        return [.. bins.Select((bin, node) => nodes[node] ?? nodes[NearestKnown(bin)]!)];
    }

    /// <summary>Nodes at every so many of a survey's rows or columns, and at the last.</summary>
    private sealed record NodeAxis(int[] Lines, int Step)
    {
        public int Count => Lines.Length;

        public static NodeAxis Over(int lines, int mostNodes, double leastStep)
        {
            var step = Math.Max((lines + mostNodes - 1) / mostNodes, (int)Math.Round(leastStep));
            return new NodeAxis(
                [.. Enumerable.Range(0, lines).Where(line => line % step == 0 || line == lines - 1)],
                step
            );
        }

        /// <summary>The nodes on each side of a line, and how far it lies from the first to the second.</summary>
        public (int Before, int After, float Fraction) Around(int line)
        {
            var before = Math.Clamp(line / Step, 0, Count - 1);
            var after = Math.Min(before + 1, Count - 1);
            return (before, after, (float)(line - Lines[before]) / Math.Max(Lines[after] - Lines[before], 1));
        }
    }
}
