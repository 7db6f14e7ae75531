namespace GeoWeb.Core.Inversion;

/// <summary>What says how the beds lie.</summary>
internal enum BedSource
{
    /// <summary>Each bed is at one time everywhere.</summary>
    Level,

    /// <summary>The horizons alone, with a style of layering in each zone.</summary>
    Horizons,

    /// <summary>The reflections, held to the horizons and the faults.</summary>
    Seismic,

    /// <summary>A relative geologic time that was found earlier.</summary>
    Saved,
}

/// <summary>Why the beds have their source.</summary>
internal enum BedReason
{
    Chosen,
    TooFewTraces,
    NoHorizons,
    FaultsGiven,
    LayeringGiven,
    ReflectionsFollowHorizons,
    ReflectionsCrossHorizons,

    /// <summary>Beds were found in the seismic, but it is hardly more continuous along them.</summary>
    NothingGained,
}
