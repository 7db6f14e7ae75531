namespace GeoWeb.Workflows.Viewing;

/// <summary>
/// The id by which a scene borrows a volume from elsewhere in its project, written "SOURCE:LAYER". The id of a scene's
/// own layer never has a colon.
/// </summary>
/// <param name="Source">The id of a run or of a seismic upload, or else <see cref="Input"/>.</param>
/// <param name="Layer">The id that the volume has there.</param>
internal sealed record VolumeName(string Source, string Layer)
{
    /// <summary>
    /// The source of the seismic behind a result that does not read it itself, such as a classification.
    /// </summary>
    public const string Input = "input";

    /// <summary>The id of an upload's only layer, and of a result's first stack.</summary>
    public const string Seismic = "seismic";

    private const char Separator = ':';

    /// <summary>Returns null for the id of a scene's own layer.</summary>
    public static VolumeName? Parse(string? id) =>
        id?.Split(Separator, count: 2) is [var source, var layer] ? new VolumeName(source, layer) : null;

    public override string ToString() => $"{Source}{Separator}{Layer}";
}
