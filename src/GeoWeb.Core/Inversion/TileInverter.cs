using GeoWeb.Core.Geostatistics;
using GeoWeb.Core.Numerics;
using GeoWeb.Core.Seismic;

namespace GeoWeb.Core.Inversion;

/// <summary>One row of a tile, trace after trace, as means and standard deviations of ln(impedance). The arrays are reused.</summary>
/// <param name="Live">The recorded samples of each trace. Elsewhere the posterior is the prior.</param>
internal sealed record PosteriorRow(Bin[] Bins, (int Start, int End)[] Live, float[] Mean, float[] Deviation, float[] PriorMean, float[] PriorDeviation);

/// <summary>
/// Inverts a tile row by row, holding only the few rows that the lateral averages span. It reads a margin around the
/// tile, so a trace's result is the same in whatever tile it lies.
/// </summary>
internal sealed class TileInverter
{
    private readonly VolumePosterior posterior;
    private readonly Stratigraphy stratigraphy;
    private readonly Volume seismic;
    private readonly Tile tile;
    private readonly int samples, firstSample, offset, beds, margin, lag;
    private readonly BedAverager[] averagers;
    private readonly PendingRow[] pending;

    // Scratch space: for a row with its margins, for a row of the tile, and for one trace.
    private readonly float[] recorded, flat;
    private readonly float[] mean, deviation, priorDeviation, modes, updates, pieceScales;
    private readonly float[] onBeds, model, steps, synthetic, trendVariance, detailVariance;

    public TileInverter(VolumePosterior posterior, Volume seismic, TimeAxis window, Tile tile)
    {
        (this.posterior, this.seismic, this.tile, stratigraphy) = (posterior, seismic, tile, posterior.Prior.Stratigraphy);
        (samples, firstSample, offset) = (window.Count, seismic.Axis.OffsetOf(window), stratigraphy.Axis.OffsetOf(window));
        (beds, margin) = (Kernels.Padded(stratigraphy.BedCount), posterior.Scales.Reach);
        lag = seismic.Grid.Is3D ? margin : 0;
        averagers = Array.ConvertAll(posterior.Scales.Averages, weights => new BedAverager(weights, tile.Columns, beds, seismic.Grid.Is3D));
        float[] Row() => new float[tile.Columns * samples];
        pending = [.. Enumerable.Range(0, lag + 1).Select(_ => new PendingRow(new (int, int)[tile.Columns], Row(), Row(), Row(), Array.ConvertAll(averagers, _ => Row())))];

        var width = tile.Columns + (2 * margin);
        (recorded, flat) = (new float[width * samples], new float[width * 2 * beds]);
        (mean, deviation, priorDeviation) = (Row(), Row(), Row());
        var pieceRow = tile.Columns * Kernels.Padded(posterior.Pieces.Length);
        (modes, updates, pieceScales) = (new float[pieceRow], new float[pieceRow], new float[tile.Columns]);
        var modelled = samples + (2 * posterior.Model.Reach);
        (onBeds, model, steps, synthetic) = (new float[beds], new float[modelled], new float[modelled], new float[samples]);
        (trendVariance, detailVariance) = (new float[posterior.Prior.KnotCount], new float[posterior.Prior.KnotCount]);
    }

    /// <summary>Cuts an area into tiles in row order: enough of them to keep every core busy, and narrow enough to bound the memory.</summary>
    public static List<Tile> Cut(Tile area, int samples)
    {
        var widest = Math.Clamp(100_000 / samples, 48, 160);
        var across = (area.Columns + widest - 1) / widest;
        var rows = Math.Clamp(area.Rows * across / (4 * Environment.ProcessorCount), 16, 64);
        var down = (area.Rows + rows - 1) / rows;
        static (int Start, int Count) Part(int part, int parts, int total) => (part * total / parts, ((part + 1) * total / parts) - (part * total / parts));
        return [.. Enumerable.Range(0, down * across).Select(i =>
        {
            var (row, column) = (Part(i / across, down, area.Rows), Part(i % across, across, area.Columns));
            return new Tile(area.Row + row.Start, area.Column + column.Start, row.Count, column.Count);
        })];
    }

    /// <summary>About the most that one holds: some 50 rows of samples, and 60 of beds, which outnumber the samples by the relief.</summary>
    public static long Bytes(Tile tile, int samples) => sizeof(float) * (tile.Columns + 16L) * ((50 * samples) + (60 * ((2 * samples) + 100)));

    public IEnumerable<PosteriorRow> Rows()
    {
        for (var row = tile.Row - lag; row < tile.EndRow + lag; row++)
        {
            Subtract(row);
            for (var a = 0; a < averagers.Length; a++)
            {
                // A narrower average runs ahead of the widest, so it is read as soon as it is complete.
                averagers[a].Add(row, flat, margin);
                if (row - averagers[a].Lag is var centre && centre >= tile.Row && centre < tile.EndRow)
                    Average(a, centre);
            }

            if (row - lag >= tile.Row)
                yield return Solve(row - lag);
        }
    }

    private PendingRow Pending(int row) => pending[(row - tile.Row) % pending.Length];

    /// <summary>Takes the prior's synthetic from a row of seismic, and lays what is left on the beds.</summary>
    private void Subtract(int row)
    {
        var bins = new Tile(row, tile.Column - margin, 1, tile.Columns + (2 * margin)).BinsOfRow(0);
        seismic.Read(bins, firstSample, samples, recorded);
        var reach = posterior.Model.Reach;
        for (var i = 0; i < bins.Length; i++)
        {
            var residual = recorded.AsSpan(i * samples, samples);
            var (start, end) = Volume.LivePart(residual);
            var inside = row >= tile.Row && row < tile.EndRow && i >= margin && i < margin + tile.Columns;
            if (inside || end > start)
            {
                posterior.Prior.Estimate(bins[i], onBeds, trendVariance, detailVariance);
                stratigraphy.Unflatten(bins[i], onBeds, offset - reach, model);
                posterior.Model.Forward(model, steps, synthetic);
                Kernels.AddScaled(-1, synthetic, residual);
            }

            if (averagers.Length > 0)
                stratigraphy.Flatten(bins[i], residual[start..end], offset + start, flat.AsSpan(i * 2 * beds, beds), flat.AsSpan(((i * 2) + 1) * beds, beds));
            if (!inside)
                continue;

            var (kept, at) = (Pending(row), (i - margin) * samples);
            kept.Live[i - margin] = (start, end);
            KeepLive(residual, (start, end)).CopyTo(kept.Residual.AsSpan(at));
            model.AsSpan(reach, samples).CopyTo(kept.Prior.AsSpan(at));
            FindSpreads(bins[i], kept.Spread.AsSpan(at, samples));
        }
    }

    private void FindSpreads(Bin bin, Span<float> spreads)
    {
        var knots = trendVariance;
        for (var k = 0; k < knots.Length; k++)
            knots[k] = posterior.Spread(trendVariance[k], detailVariance[k]);
        stratigraphy.BedsOf(bin, offset, spreads);
        for (var i = 0; i < spreads.Length; i++)
        {
            var position = spreads[i] * (1f / BedKriging.KnotSpacing);
            var k = (int)position;
            spreads[i] = knots[k] + ((position - k) * (knots[k + 1] - knots[k]));
        }
    }

    private void Average(int averager, int row)
    {
        averagers[averager].Centre(row);
        var kept = Pending(row);
        for (var column = 0; column < tile.Columns; column++)
        {
            var trace = kept.Averages[averager].AsSpan(column * samples, samples);
            averagers[averager].Read(column, onBeds);
            stratigraphy.Unflatten(new(row, tile.Column + column), onBeds, offset, trace);
            KeepLive(trace, kept.Live[column]);
        }
    }

    private PosteriorRow Solve(int row)
    {
        var kept = Pending(row);
        float[][] parts = [kept.Residual, .. kept.Averages];
        for (var s = 0; s + 1 < parts.Length; s++)
            Kernels.AddScaled(-1, parts[s + 1], parts[s]);

        kept.Prior.CopyTo(mean, 0);
        var (length, stride) = (posterior.Pieces.Length, Kernels.Padded(posterior.Pieces.Length));
        foreach (var (start, weights) in posterior.Pieces.Starts.Zip(posterior.Pieces.Weights))
        {
            for (var column = 0; column < tile.Columns; column++)
            {
                var spreads = kept.Spread.AsSpan((column * samples) + start, length);
                pieceScales[column] = Kernels.Dot(spreads, spreads) / length;
            }

            for (var s = 0; s < parts.Length; s++)
            {
                posterior.Parts[s].Update(parts[s].AsSpan(start), samples, pieceScales, modes, updates);
                for (var column = 0; column < tile.Columns; column++)
                    Kernels.AddProducts(weights, updates.AsSpan(column * stride), mean.AsSpan((column * samples) + start));
            }
        }

        Array.Clear(priorDeviation);
        Kernels.AddScaled(posterior.PriorDeviation, kept.Spread, priorDeviation);
        for (var column = 0; column < tile.Columns; column++)
        {
            var (at, (start, end)) = (column * samples, kept.Live[column]);
            posterior.Deviation(kept.Spread.AsSpan(at, samples), deviation.AsSpan(at));
            foreach (var unrecorded in (ReadOnlySpan<Range>)[at..(at + start), (at + end)..(at + samples)])
            {
                kept.Prior.AsSpan(unrecorded).CopyTo(mean.AsSpan(unrecorded));
                priorDeviation.AsSpan(unrecorded).CopyTo(deviation.AsSpan(unrecorded));
            }
        }

        return new(tile.BinsOfRow(row - tile.Row), kept.Live, mean, deviation, kept.Prior, priorDeviation);
    }

    private static Span<float> KeepLive(Span<float> trace, (int Start, int End) live)
    {
        trace[..live.Start].Clear();
        trace[live.End..].Clear();
        return trace;
    }

    /// <summary>A row of the tile that waits for the rows after it.</summary>
    private sealed record PendingRow((int Start, int End)[] Live, float[] Residual, float[] Prior, float[] Spread, float[][] Averages);
}
