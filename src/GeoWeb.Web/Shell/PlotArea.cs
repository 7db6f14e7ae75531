namespace GeoWeb.Web.Shell;

/// <summary>The corners of an outline drawn on a figure, in its axes.</summary>
public sealed record PlotArea(double[] X, double[] Y);
