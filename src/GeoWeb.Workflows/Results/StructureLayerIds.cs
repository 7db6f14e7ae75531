namespace GeoWeb.Workflows.Results;

/// <summary>The ids of a structure result's layers, by which the viewer and later methods find them.</summary>
internal static class StructureLayerIds
{
    /// <summary>Relative geologic time, counted in beds from zero.</summary>
    public const string Beds = "beds";

    /// <summary>From zero to one.</summary>
    public const string BedsConfidence = "beds-confidence";

    public const string FaultProbability = "fault-probability";

    /// <summary>In ms, on the faults, and zero elsewhere.</summary>
    public const string Throw = "throw";

    /// <summary>In ms per km along an inline, toward higher crossline numbers; or along a 2D line.</summary>
    public const string InlineDip = "inline-dip";

    /// <summary>In ms per km along a crossline, toward higher inline numbers. A 2D line has none.</summary>
    public const string CrosslineDip = "crossline-dip";
}
