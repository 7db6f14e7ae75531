using GeoWeb.Core.Seismic;

namespace GeoWeb.Core.Structure;

/// <summary>What an interpreter already knows, which the beds must honour whatever the reflections suggest.</summary>
internal sealed record StructureConstraints
{
    public static StructureConstraints None { get; } = new();

    /// <summary>Each is one bed wherever it was picked. Its interpolated times bind nothing.</summary>
    public IReadOnlyList<Horizon> Horizons { get; init; } = [];

    /// <summary>Beds may step across these freely.</summary>
    public PickedFaults Faults { get; init; } = PickedFaults.None;
}
