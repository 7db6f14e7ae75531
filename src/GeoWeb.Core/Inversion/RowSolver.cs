using System.Runtime.CompilerServices;
using GeoWeb.Core.Seismic;
using GeoWeb.Core.Vectors;

namespace GeoWeb.Core.Inversion;

/// <summary>
/// Finds the posterior mean of a whole row of traces at once, as matrix products:
/// <code>
///   mean = prior mean + Σ over pieces of the window, Σ over lateral scales: piece's weight × gain × residual's scale
/// </code>
/// The gain is that scale's <see cref="LinearPosterior"/>. It reuses its buffers and its result, and serves one thread.
/// </summary>
internal sealed class RowSolver
{
    private readonly VolumePosterior posterior;
    private readonly bool isEven;
    private readonly int columns;
    private readonly int samples;
    private readonly int stacks;
    private readonly int channels;
    private readonly int pieceLength;
    private readonly int updateStride;

    private readonly float[] pieceResiduals; // [column][stack][sample of the piece]
    private readonly float[] varianceFactors; // [column]
    private readonly float[] modeScratch;
    private readonly float[] updates; // [column][channel][sample of the piece], with columns updateStride apart
    private readonly PosteriorRow solved;

    /// <param name="isEven">Every trace has a variance factor of one, whatever its spreads.</param>
    public RowSolver(VolumePosterior posterior, int columns, int samples, bool isEven)
    {
        this.isEven = isEven;
        this.posterior = posterior;
        this.columns = columns;
        this.samples = samples;
        stacks = posterior.Model.Stacks.Count;
        channels = posterior.Model.Channels;
        pieceLength = posterior.Pieces.Length;
        updateStride = Kernels.Padded(channels * pieceLength);
        pieceResiduals = new float[columns * stacks * pieceLength];
        varianceFactors = new float[columns];
        modeScratch = new float[columns * Kernels.Padded(stacks * pieceLength)];
        updates = new float[columns * updateStride];
        solved = new PosteriorRow(posterior, columns, samples);
    }

    /// <summary>The result lasts until the next call. The row's residuals are overwritten.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public PosteriorRow Solve(PendingRow row, Bin[] bins)
    {
        // From d, A1 d and A2 d, make the scales d - A1 d, A1 d - A2 d and A2 d.
        for (var scale = 0; scale + 1 < row.Residuals.Length; scale++)
            Kernels.AddScaled(-1, row.Residuals[scale + 1], row.Residuals[scale]);

        for (var c = 0; c < channels; c++)
            row.PriorMeans[c].CopyTo(solved.Channels[c], 0);
        for (var piece = 0; piece < posterior.Pieces.Starts.Length; piece++)
            AddPiece(row, posterior.Pieces.Starts[piece], posterior.Pieces.Weights[piece]);
        RestorePriorWhereDead(row);

        solved.Bins = bins;
        solved.Beds = row.Beds;
        solved.Live = row.Live;
        solved.PriorChannels = row.PriorMeans;
        solved.Spreads = row.Spreads;
        return solved;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddPiece(PendingRow row, int start, float[] weights)
    {
        // Within a piece, a trace's prior covariance is the survey's times the mean of its squared spreads.
        for (var column = 0; column < columns; column++)
        {
            var spreads = row.Spreads.AsSpan((column * samples) + start, pieceLength);
            varianceFactors[column] = isEven ? 1 : Kernels.Dot(spreads, spreads) / pieceLength;
        }

        for (var scale = 0; scale < row.Residuals.Length; scale++)
        {
            var residuals = CutPiece(row.Residuals[scale], start);
            posterior
                .ScalePosteriors[scale]
                .Update(residuals, stacks * pieceLength, varianceFactors, modeScratch, updates);
            for (var column = 0; column < columns; column++)
            {
                for (var c = 0; c < channels; c++)
                {
                    var update = updates.AsSpan((column * updateStride) + (c * pieceLength));
                    Kernels.AddProducts(weights, update, solved.Channels[c].AsSpan((column * samples) + start));
                }
            }
        }
    }

    /// <summary>One piece of every trace, end to end. A window that is a single piece needs no copy.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private float[] CutPiece(float[] traces, int start)
    {
        if (pieceLength >= samples)
            return traces;
        for (var trace = 0; trace < columns * stacks; trace++)
            traces.AsSpan((trace * samples) + start, pieceLength).CopyTo(pieceResiduals.AsSpan(trace * pieceLength));
        return pieceResiduals;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void RestorePriorWhereDead(PendingRow row)
    {
        for (var column = 0; column < columns; column++)
        {
            var (start, end) = row.Live[column];
            for (var c = 0; c < channels; c++)
            {
                var prior = row.PriorMeans[c].AsSpan(column * samples, samples);
                var mean = solved.Channels[c].AsSpan(column * samples, samples);
                prior[..start].CopyTo(mean);
                prior[end..].CopyTo(mean[end..]);
            }
        }
    }
}
