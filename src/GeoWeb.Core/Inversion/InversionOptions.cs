using GeoWeb.Core.Geostatistics;
using GeoWeb.Core.Mending;
using GeoWeb.Core.Structure;

namespace GeoWeb.Core.Inversion;

/// <summary>The user's choices for an inversion.</summary>
internal sealed record InversionOptions
{
    public PriorOptions Prior { get; init; } = new();

    /// <summary>Whether each angle stack has its residual moveout from the one before it removed.</summary>
    public bool AlignStacks { get; init; } = true;

    /// <summary>Whether neighbours along the beds help to tell signal from noise. False inverts each trace alone.</summary>
    public bool LateralContinuity { get; init; } = true;

    /// <summary>Whether a well that ties badly may be stretched or shifted farther, where that beats chance.</summary>
    public bool MendDrift { get; init; } = true;

    /// <summary>Whether each well is trusted only as far as it ties. False counts all their misfit as noise.</summary>
    public bool MendWells { get; init; } = true;

    /// <summary>If absent, <see cref="BedSearch"/> decides.</summary>
    public BedSource? Beds { get; init; }

    /// <summary>Beds that were found earlier, on the stacks' grid. They are used whatever else is set.</summary>
    public BedVolumes? SavedBeds { get; init; }

    /// <summary>Beds that another problem chose for the same survey and window. They save choosing again.</summary>
    public BedModel? KnownBeds { get; init; }

    public MendOptions Seismic { get; init; } = new();

    /// <summary>Beds that are found in the seismic may step across these.</summary>
    public PickedFaults Faults { get; init; } = PickedFaults.None;

    /// <summary>For each pair of neighbouring horizons, from the top. If absent, the seismic decides.</summary>
    public IReadOnlyList<Layering>? Layering { get; init; }

    /// <summary>Heeded between the steps of a fit.</summary>
    public CancellationToken Cancellation { get; init; }
}
