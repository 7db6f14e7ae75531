using GeoWeb.Core.Seismic;

namespace GeoWeb.Core.Geostatistics;

/// <summary>
/// The beds of one trace of a <see cref="Stratigraphy"/>, which carry series between its samples and the beds. An
/// <c>offset</c> is always the index on the stratigraphy's axis of a series' first sample.
/// </summary>
internal abstract class TraceBeds
{
    /// <summary>For each bed, from zero where its place in this trace is a guess, to one. Empty if all are certain.</summary>
    public virtual ReadOnlySpan<float> Confidence => [];

    /// <summary>
    /// For each sample, from one in unbroken rock down to zero at a leap, or where a bed is smeared over several samples.
    /// Near those, the wavelet takes in other rock than it does at the same bed of a neighbour. Empty if it is all one.
    /// </summary>
    public virtual ReadOnlySpan<float> Continuity => [];

    /// <summary>Makes these the beds of a bin of the survey.</summary>
    public abstract void MoveTo(Bin bin);

    /// <summary>Reads a trace at each bed. The weight is one where the trace has the bed; elsewhere both outputs are zero.</summary>
    public abstract void Flatten(ReadOnlySpan<float> trace, int offset, Span<float> beds, Span<float> weights);

    /// <summary>Reads values on beds at each sample of the trace.</summary>
    public abstract void Unflatten(ReadOnlySpan<float> beds, int offset, Span<float> trace);

    /// <summary>Writes the fractional bed of each sample.</summary>
    public abstract void Write(int offset, Span<float> beds);

    /// <summary>The fractional bed of one sample.</summary>
    public float BedAt(int sample)
    {
        Span<float> bed = [0];
        Write(sample, bed);
        return bed[0];
    }
}
