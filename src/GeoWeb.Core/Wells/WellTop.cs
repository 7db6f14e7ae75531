namespace GeoWeb.Core.Wells;

/// <summary>A named depth in a well, in metres.</summary>
internal sealed record WellTop(string Name, double Depth, DepthKind Kind);
