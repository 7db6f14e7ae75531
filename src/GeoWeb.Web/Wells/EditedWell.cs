namespace GeoWeb.Web.Wells;

/// <summary>A well to which an edit has just been applied, or from which one has been taken back.</summary>
/// <param name="NewCurve">The curve that the edit made. It is null if that has taken over the role of the old one.</param>
public sealed record EditedWell(Guid Id, string? NewCurve)
{
    /// <summary>The curves that went with an edit that was taken back.</summary>
    public IReadOnlyList<string> LostCurves { get; init; } = [];
}
