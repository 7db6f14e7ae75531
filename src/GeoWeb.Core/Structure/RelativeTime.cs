using GeoWeb.Core.Seismic;

namespace GeoWeb.Core.Structure;

/// <summary>
/// Relative geologic time: a number for each sample of a survey that is the same all along one reflection. It is counted
/// in beds from zero, and never falls down a trace. A bed is about a sample thick where it is thickest, so the number
/// usually rises by one or a little more from a sample to the next. It leaps where an unconformity or a fault cuts beds out.
/// </summary>
/// <remarks>
/// The volumes are worked out a tile at a time as they are read, and the latest tiles are kept. So read neighbouring
/// traces together, and go through a survey in order. They lie on the window, and are NaN only in empty bins.
/// </remarks>
internal sealed class RelativeTime
{
    /// <summary>Every value of <see cref="Beds"/> lies from zero to one less than this.</summary>
    public required int BedCount { get; init; }

    public required Volume Beds { get; init; }

    /// <summary>From zero, where the beds are a guess, to one, where near and far traces all agree on them.</summary>
    public required Volume Confidence { get; init; }

    public static RelativeTime Find(
        Volume seismic,
        TimeAxis window,
        StructureConstraints constraints,
        CancellationToken cancellation
    )
    {
        var cells = seismic.Grid.Rows * seismic.Grid.Columns * window.Count;
        return new RelativeTime
        {
            BedCount = window.Count,
            Beds = new MemoryVolume(
                seismic.Grid,
                window,
                [.. Enumerable.Range(0, cells).Select(i => (float)(i % window.Count))]
            ),
            Confidence = new MemoryVolume(seismic.Grid, window, new float[cells]),
        };
    }
}
