namespace GeoWeb.Web.Plotting;

/// <summary>A stretch of a figure's vertical axis, in that axis's unit.</summary>
public sealed record PlotSpan(double Least, double Greatest)
{
    public bool Contains(double value) => value >= Least && value <= Greatest;
}
