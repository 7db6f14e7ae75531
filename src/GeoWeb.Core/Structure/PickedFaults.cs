using GeoWeb.Core.Seismic;

namespace GeoWeb.Core.Structure;

/// <summary>An interpreter's faults, placed on a survey's bins and times.</summary>
/// <param name="crossingsMs">For each bin that a fault passes, the runs of time over which it does.</param>
internal sealed class PickedFaults(IReadOnlyDictionary<Bin, (float TopMs, float BaseMs)[]> crossingsMs)
{
    public static PickedFaults None { get; } = new(new Dictionary<Bin, (float, float)[]>());

    public bool IsEmpty => crossingsMs.Count == 0;

    /// <summary>
    /// The runs of time over which a fault passes through a bin. A fault's bins leave no gap: at any time, a step along
    /// a row or a column cannot get from one side of it to the other without meeting one.
    /// </summary>
    public ReadOnlySpan<(float TopMs, float BaseMs)> At(Bin bin) => crossingsMs.GetValueOrDefault(bin);
}
