using GeoWeb.Core.Geostatistics;

namespace GeoWeb.Core.Inversion;

/// <summary>
/// What is known of one row of a tile while it waits for the rows after it, which its lateral averages need. The
/// buffers are reused for a later row once this one is solved.
/// </summary>
internal sealed class PendingRow(
    Stratigraphy stratigraphy,
    int columns,
    int stacks,
    int channels,
    int scales,
    int samples
)
{
    /// <summary>For each column. They are read once, and kept for the averages.</summary>
    public TraceBeds[] Beds { get; } = [.. Enumerable.Range(0, columns).Select(_ => stratigraphy.NewTrace())];

    /// <summary>For each column, the samples that every stack recorded.</summary>
    public (int Start, int End)[] Live { get; } = new (int, int)[columns];

    /// <summary>
    /// The residual, and then its averages along the beds from the narrowest to the widest, which are later differenced
    /// into the lateral scales. Each is laid out as [column][stack][sample], and is zero outside the live samples.
    /// </summary>
    public float[][] Residuals { get; } = Allocate(scales, columns * stacks * samples);

    /// <summary>For each channel, the prior's mean as [column][sample].</summary>
    public float[][] PriorMeans { get; } = Allocate(channels, columns * samples);

    /// <summary>The kriging standard deviation relative to the survey's mean one, as [column][sample].</summary>
    public float[] Spreads { get; } = new float[columns * samples];

    /// <summary>Several buffers of one length.</summary>
    public static float[][] Allocate(int count, int length) =>
        [.. Enumerable.Range(0, count).Select(_ => new float[length])];

    /// <summary>One trace of one of the <see cref="Residuals"/>.</summary>
    public Span<float> Residual(int scale, int column, int stack) =>
        Residuals[scale].AsSpan(((column * stacks) + stack) * samples, samples);

    /// <summary>Zeroes one trace of one of the <see cref="Residuals"/> outside its live samples.</summary>
    public void Mute(int scale, int column, int stack)
    {
        var trace = Residual(scale, column, stack);
        trace[..Live[column].Start].Clear();
        trace[Live[column].End..].Clear();
    }
}
