using GeoWeb.Core.Seismic;
using GeoWeb.Core.Signals;

namespace GeoWeb.Core.Geostatistics;

/// <summary>
/// Maps each trace's samples to beds, numbered from the top, that are the same rock everywhere. The bed never falls down
/// a trace, and it leaps where a fault or an unconformity cuts beds out. A bed is about a sample thick, or less.
/// <see cref="HorizonStratigraphy"/> computes the map from horizons, and <see cref="VolumeStratigraphy"/> reads any other.
/// It may be used from any thread.
/// </summary>
internal abstract class Stratigraphy
{
    /// <summary>The beds at each end that no sample lies in, which leave room for interpolation.</summary>
    protected const int SpareBeds = SincResampler.Reach + 1;

    /// <summary>The samples that have beds.</summary>
    public abstract TimeAxis Axis { get; }

    public abstract int BedCount { get; }

    /// <summary>Zone z lies between horizons z - 1 and z.</summary>
    public abstract int[] ZoneOfBed { get; }

    /// <summary>Some bins spread over the survey, at which averages over it are taken.</summary>
    public abstract IReadOnlyList<Bin> Probes { get; }

    /// <summary>The mean of <see cref="TraceBeds.Confidence"/> over the survey; null if the beds are taken as certain.</summary>
    public virtual double? MeanConfidence => null;

    /// <summary>Room for one trace's beds, to be moved from bin to bin by one thread.</summary>
    public abstract TraceBeds NewTrace();

    /// <summary>The beds at a bin that is visited again and again, such as a well's. They must not be moved.</summary>
    public virtual TraceBeds At(Bin bin)
    {
        var beds = NewTrace();
        beds.MoveTo(bin);
        return beds;
    }

    /// <summary>A range that holds every bed that <see cref="TraceBeds.Unflatten"/> reads for a window in a tile.</summary>
    public virtual (int Start, int End) BedsUnder(Tile tile, TimeAxis window) => (0, BedCount);

    /// <summary>For each bed, the fractional sample at which a path first meets it, or NaN if it never does.</summary>
    /// <param name="path">A bin at each sample of <see cref="Axis"/>.</param>
    public abstract double[] Crossings(Bin[] path);
}
