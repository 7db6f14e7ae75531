using GeoWeb.Core.Geostatistics;
using GeoWeb.Core.Mending;
using GeoWeb.Core.Seismic;
using GeoWeb.Core.Ties;
using GeoWeb.Core.Wells;

namespace GeoWeb.Core.Inversion;

/// <summary>An inversion that has learned its wavelets, noise and prior from some wells, and can now invert any tile.</summary>
/// <param name="Targets">The stacks, despiked, aligned and mended, by rising angle.</param>
/// <param name="Shear">Vs from Vp in those wells, for any well that lacks a shear log.</param>
internal sealed record FittedInversion(
    IReadOnlyList<TieTarget> Targets,
    TieReview Review,
    StackTies Ties,
    LateralModel Lateral,
    VolumePosterior Posterior,
    Func<double, double> Shear
)
{
    public TimeAxis Window => Targets[0].Window;

    /// <summary>Whether there are several stacks, so that the model has Vs and density as well as impedance.</summary>
    public bool IsElastic => Targets.Count > 1;

    /// <summary>As a ratio of RMS amplitudes.</summary>
    public double SignalToNoise(int stack)
    {
        var totalOverNoise = Targets[stack].Spectrum.Variance / Ties.Stacks[stack].Noise.RecordedVariance;
        return Math.Sqrt(Math.Max(totalOverNoise - 1, 0));
    }

    /// <summary>The RMS of the time shift, varying from place to place, that was taken out of a stack to align it.</summary>
    public double MoveoutRmsMs(int stack) =>
        (SeismicMend.Undone(Targets[stack].Seismic) as AlignedVolume)?.SpreadMs ?? 0;

    /// <summary>Ties a well that it did not learn from.</summary>
    public TiedWell Tie(Well well) => Review.Apply(IsElastic ? well.WithShear(Shear) : well, Ties);

    /// <summary>The tile's rows in order. Each lasts only until the next is asked for.</summary>
    /// <param name="stacks">Other seismic to invert in just the same way, in place of its own.</param>
    public IEnumerable<PosteriorRow> Invert(Tile tile, IReadOnlyList<Volume>? stacks = null)
    {
        stacks ??= [.. Targets.Select(target => target.Seismic)];
        return new TileInverter(Posterior, stacks, Window, tile).Rows();
    }

    /// <summary>
    /// The same with a variance factor of one everywhere, so that <see cref="VolumePosterior.PieceCovariances"/> says of
    /// every trace how its seismic became its update.
    /// </summary>
    public IEnumerable<PosteriorRow> InvertEvenly(Tile tile) =>
        new TileInverter(Posterior, [.. Targets.Select(target => target.Seismic)], Window, tile, isEven: true).Rows();

    /// <summary>The bed that is nearest to each of a trace's samples in the window.</summary>
    public ushort[] NearestBeds(TraceBeds beds)
    {
        var lastBed = Posterior.Prior.Stratigraphy.BedCount - 1;
        var fractionalBeds = new float[Window.Count];
        beds.Write(Posterior.WindowOffset, fractionalBeds);
        return Array.ConvertAll(fractionalBeds, bed => (ushort)Math.Clamp((int)(bed + 0.5f), 0, lastBed));
    }
}
