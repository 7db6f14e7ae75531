using GeoWeb.Core.Structure;

namespace GeoWeb.Core.Tracking;

/// <summary>All that an interpreter has said about one horizon.</summary>
internal sealed record HorizonConstraints
{
    /// <summary>A drawn stretch is a seed on each of its traces. Of two seeds on one trace, the later counts.</summary>
    public required IReadOnlyList<HorizonSeed> Seeds { get; init; }

    /// <summary>If null, it is the kind that the first seed lies on.</summary>
    public ReflectionEvent? Event { get; init; }

    /// <summary>Each stays empty until a seed is put in it, and is then tracked only from such seeds.</summary>
    public IReadOnlyList<ErasedArea> Erased { get; init; } = [];

    /// <summary>The horizon has no pick where one of these passes, and is matched afresh on its other side.</summary>
    public PickedFaults Faults { get; init; } = PickedFaults.None;

    /// <summary>
    /// The times of a horizon that is being corrected, row by row, with NaN in its holes. A seed replaces them as far
    /// as its reflection runs on unbroken and apart from them, and the rest are kept.
    /// </summary>
    public float[]? OriginalMs { get; init; }
}
