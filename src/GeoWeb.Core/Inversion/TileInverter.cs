using System.Runtime.CompilerServices;
using GeoWeb.Core.Geostatistics;
using GeoWeb.Core.Seismic;
using GeoWeb.Core.Vectors;

namespace GeoWeb.Core.Inversion;

/// <summary>
/// Inverts a tile of a survey row by row. Each row passes through three steps:
/// <list type="number">
/// <item>The prior's synthetic is subtracted from the seismic, and the residual is flattened onto the beds.</item>
/// <item>The residual is averaged along the beds by each lateral Gaussian, and carried back to time.</item>
/// <item>The residual's lateral scales are inverted, and added to the prior's mean.</item>
/// </list>
/// An average needs the rows after its own, so the last step runs some rows behind the first, and only the rows between
/// are held. A margin is read around the tile, so a trace's result is the same in whatever tile it lies.
/// </summary>
internal sealed class TileInverter
{
    private readonly IReadOnlyList<Volume> stacks;
    private readonly TimeAxis window;
    private readonly Tile tile;
    private readonly int channels;
    private readonly int samples;

    /// <summary>The window's first sample on the stratigraphy's axis.</summary>
    private readonly int windowOffset;

    /// <summary>The traces that are read on each side of the tile.</summary>
    private readonly int margin;

    /// <summary>The rows that are read before and after the tile. A 2D line has none.</summary>
    private readonly int rowLag;

    /// <summary>Only the beds that the tile's window meets are averaged. Their count is padded for the kernels.</summary>
    private readonly int firstAveragedBed;

    private readonly int averagedBeds;

    private readonly PriorTrace prior;
    private readonly TraceBeds bedsInMargin;
    private readonly BedAverager[] averagers; // narrowest first
    private readonly PendingRow[] pendingRows; // a ring
    private readonly RowSolver solver;

    private readonly float[][] recorded; // [stack][trace of the row with its margins][sample]
    private readonly float[] flattenedRow; // [trace][each stack, and then the weights][averaged bed]
    private readonly float[] traceOnBeds; // [bed]
    private readonly float[] weightsOnBeds; // [bed]

    /// <param name="stacks">One volume for each stack that the posterior models.</param>
    /// <param name="isEven">As for <see cref="RowSolver"/>.</param>
    public TileInverter(
        VolumePosterior posterior,
        IReadOnlyList<Volume> stacks,
        TimeAxis window,
        Tile tile,
        bool isEven = false
    )
    {
        this.stacks = stacks;
        this.window = window;
        this.tile = tile;
        var stratigraphy = posterior.Prior.Stratigraphy;
        channels = posterior.Model.Channels;
        samples = window.Count;
        windowOffset = stratigraphy.Axis.OffsetOf(window);

        var is3D = stacks[0].Grid.Is3D;
        margin = posterior.Scales.Reach;
        rowLag = is3D ? margin : 0;
        var beds = stratigraphy.BedsUnder(tile, window);
        firstAveragedBed = beds.Start;
        averagedBeds = Kernels.Padded(beds.End - beds.Start);

        prior = new PriorTrace(posterior, window);
        bedsInMargin = stratigraphy.NewTrace();
        averagers = Array.ConvertAll(posterior.Scales.Averages, weights => new BedAverager(
            weights,
            tile.Columns,
            stacks.Count,
            averagedBeds,
            is3D
        ));
        pendingRows = new PendingRow[rowLag + 1];
        for (var i = 0; i < pendingRows.Length; i++)
            pendingRows[i] = new PendingRow(
                stratigraphy,
                tile.Columns,
                stacks.Count,
                channels,
                posterior.Scales.Count,
                samples
            );
        solver = new RowSolver(posterior, tile.Columns, samples, isEven);

        var tracesRead = tile.Columns + (2 * margin);
        recorded = PendingRow.Allocate(stacks.Count, tracesRead * samples);
        flattenedRow = new float[tracesRead * (stacks.Count + 1) * averagedBeds];
        traceOnBeds = new float[stratigraphy.BedCount + Kernels.Padded(1)];
        weightsOnBeds = new float[traceOnBeds.Length];
    }

    /// <summary>The tile's rows in order. Each lasts only until the next is asked for.</summary>
    public IEnumerable<PosteriorRow> Rows()
    {
        for (var row = tile.Row - rowLag; row < tile.EndRow + rowLag; row++)
        {
            ReadResiduals(row);
            for (var a = 0; a < averagers.Length; a++)
            {
                // A narrower average is complete sooner than the widest, and is read as soon as it is.
                averagers[a].Add(row, flattenedRow, margin);
                var averagedRow = row - averagers[a].Lag;
                if (IsInTile(averagedRow))
                    KeepAverage(averagers[a], averagedRow, scale: a + 1);
            }

            var completeRow = row - rowLag;
            if (IsInTile(completeRow))
                yield return solver.Solve(Pending(completeRow), tile.BinsOfRow(completeRow - tile.Row));
        }
    }

    private bool IsInTile(int row) => row >= tile.Row && row < tile.EndRow;

    private PendingRow Pending(int row) => pendingRows[(row - tile.Row) % pendingRows.Length];

    private Span<float> Recorded(int stack, int trace) => recorded[stack].AsSpan(trace * samples, samples);

    /// <summary>Reads a row of seismic with its margins, and turns it in place into the residual.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ReadResiduals(int row)
    {
        var bins = new Tile(row, tile.Column - margin, Rows: 1, tile.Columns + (2 * margin)).BinsOfRow(0);
        for (var stack = 0; stack < stacks.Count; stack++)
            stacks[stack].Read(bins, stacks[stack].Axis.OffsetOf(window), samples, recorded[stack]);

        for (var trace = 0; trace < bins.Length; trace++)
        {
            var column = trace - margin;
            var isInTile = IsInTile(row) && column >= 0 && column < tile.Columns;
            var live = LiveInEveryStack(trace);
            var beds = isInTile ? Pending(row).Beds[column] : bedsInMargin;

            // A dead trace in the margin has no weight in any average, and may lie outside the survey.
            if (isInTile || live.End > live.Start)
            {
                beds.MoveTo(bins[trace]);
                prior.MoveTo(bins[trace], beds);
                for (var stack = 0; stack < stacks.Count; stack++)
                    Kernels.AddScaled(-1, prior.Synthetic(stack), Recorded(stack, trace));
            }

            if (averagers.Length > 0)
                FlattenResiduals(beds, trace, live);
            if (isInTile)
                KeepTrace(Pending(row), column, live);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (int Start, int End) LiveInEveryStack(int trace)
    {
        var start = 0;
        var end = samples;
        for (var stack = 0; stack < stacks.Count; stack++)
        {
            var live = Volume.LivePart(Recorded(stack, trace));
            start = Math.Max(start, live.Start);
            end = Math.Min(end, live.End);
        }

        return end > start ? (start, end) : (0, 0);
    }

    /// <summary>Lays a trace's residuals on the beds, with weights of one where it has the bed and zero elsewhere.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FlattenResiduals(TraceBeds beds, int trace, (int Start, int End) live)
    {
        var flattened = flattenedRow.AsSpan(trace * (stacks.Count + 1) * averagedBeds);
        for (var stack = 0; stack < stacks.Count; stack++)
        {
            var residual = Recorded(stack, trace)[live.Start..live.End];
            beds.Flatten(residual, windowOffset + live.Start, traceOnBeds, weightsOnBeds);
            traceOnBeds.AsSpan(firstAveragedBed, averagedBeds).CopyTo(flattened[(stack * averagedBeds)..]);
        }

        weightsOnBeds.AsSpan(firstAveragedBed, averagedBeds).CopyTo(flattened[(stacks.Count * averagedBeds)..]);
    }

    /// <summary>Stores the current trace's residuals and prior until its row is solved.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void KeepTrace(PendingRow pending, int column, (int Start, int End) live)
    {
        pending.Live[column] = live;
        for (var stack = 0; stack < stacks.Count; stack++)
        {
            Recorded(stack, column + margin).CopyTo(pending.Residual(scale: 0, column, stack));
            pending.Mute(scale: 0, column, stack);
        }

        for (var c = 0; c < channels; c++)
            prior.Mean(c).CopyTo(pending.PriorMeans[c].AsSpan(column * samples));
        prior.WriteSpreads(pending.Beds[column], pending.Spreads.AsSpan(column * samples, samples));
    }

    /// <summary>Carries a finished average from the beds back to time, and stores it until its row is solved.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void KeepAverage(BedAverager averager, int row, int scale)
    {
        averager.AverageAround(row);
        var pending = Pending(row);
        for (var column = 0; column < tile.Columns; column++)
        {
            for (var stack = 0; stack < stacks.Count; stack++)
            {
                averager.Read(column, stack, traceOnBeds.AsSpan(firstAveragedBed, averagedBeds));
                pending.Beds[column].Unflatten(traceOnBeds, windowOffset, pending.Residual(scale, column, stack));
                KeepOwnAtBreaks(pending, scale, column, stack);
                pending.Mute(scale, column, stack);
            }
        }
    }

    /// <summary>
    /// Where beds break, an average is cut in the middle of a wavelet. That gives it low frequencies which no rock made,
    /// and which the inversion would magnify. So there it gives way to the trace's own residual.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void KeepOwnAtBreaks(PendingRow pending, int scale, int column, int stack)
    {
        var continuity = pending.Beds[column].Continuity;
        if (continuity.IsEmpty)
            return;
        var own = pending.Residual(scale: 0, column, stack);
        var average = pending.Residual(scale, column, stack);
        for (var i = 0; i < samples; i++)
            average[i] = float.Lerp(own[i], average[i], continuity[windowOffset + i]);
    }
}
