using GeoWeb.Workflows.Viewing;

namespace GeoWeb.Web.Viewer;

/// <summary>What a map's contours follow.</summary>
public enum Contouring
{
    /// <summary>The two-way time of the surface that the map lies on, or of an interval's top.</summary>
    Times,
    Values,
    None,
}

// What a view says about maps, wells, lines and polygons, and the crossplot.
internal sealed partial record View
{
    /// <summary>What an interval map makes of each trace's samples.</summary>
    public IntervalStatistic Statistic { get; init; }

    public Contouring Contours { get; init; }

    /// <summary>The name of the log or the synthetic that is drawn beside the wells on a section.</summary>
    public string? WellCurve { get; init; }

    public bool IsBaseMapLarge { get; init; }

    /// <summary>Shows the project's saved lines and polygons on maps.</summary>
    public bool Shapes { get; init; } = true;

    /// <summary>The corners so far of a polygon that is being drawn, as inline and crossline in turn.</summary>
    public double[]? Polygon { get; init; }

    /// <summary>Null while the crossplot is closed.</summary>
    public CrossplotChoice? Crossplot { get; init; }

    /// <summary>The part of the query that decides the crossplot, and which cells its lasso lights.</summary>
    public string CrossplotQuery() =>
        Crossplot is null
            ? ""
            : Join(
                ("plot-x", Uri.EscapeDataString(Crossplot.Across)),
                ("plot-y", Uri.EscapeDataString(Crossplot.Up)),
                ("plot-top", Crossplot.Top is null ? null : $"{Crossplot.Top}"),
                ("plot-base", Crossplot.Base is null ? null : $"{Crossplot.Base}"),
                ("lasso", ToText(Crossplot.Lasso))
            );

    private static CrossplotChoice? ParseCrossplot(QueryValues values)
    {
        if (values.Text("plot-x") is not { } across || values.Text("plot-y") is not { } up)
            return null;

        return new CrossplotChoice(across, up)
        {
            Top = (int?)values.Number("plot-top"),
            Base = (int?)values.Number("plot-base"),
            Lasso = values.Numbers("lasso") ?? [],
        };
    }

    private View WithMaps(QueryValues values) =>
        this with
        {
            Statistic = values.Choice<IntervalStatistic>("statistic") ?? IntervalStatistic.Mean,
            Contours = values.Choice<Contouring>("contours") ?? Contouring.Times,
            WellCurve = values.Text("curve"),
            IsBaseMapLarge = values.Text("large") == "1",
            Shapes = values.Text("shapes") != "0",
            Polygon = values.Numbers("polygon"),
            Crossplot = ParseCrossplot(values),
        };

    private string? StatisticInQuery() =>
        Cut == CutKind.Interval && Statistic != IntervalStatistic.Mean ? $"{Statistic}".ToLowerInvariant() : null;

    private string? WellCurveInQuery() => IsSection && WellCurve is not null ? Uri.EscapeDataString(WellCurve) : null;

    /// <summary>It starts with an ampersand, unless it is empty.</summary>
    private string MapsQuery()
    {
        var maps = Join(
            ("contours", Contours == Contouring.Times ? null : $"{Contours}".ToLowerInvariant()),
            ("large", IsBaseMapLarge ? "1" : null),
            ("shapes", Shapes ? null : "0"),
            ("polygon", ToText(Polygon))
        );
        string[] parts = [maps, CrossplotQuery()];
        return string.Concat(parts.Where(part => part.Length > 0).Select(part => $"&{part}"));
    }
}
