namespace GeoWeb.Web.Picking;

/// <summary>What the pointer does on the picture.</summary>
internal enum PickingTool
{
    /// <summary>A click adds a seed, and a drag still zooms.</summary>
    Seed,
    Draw,
    Erase,
    Fault,
}
