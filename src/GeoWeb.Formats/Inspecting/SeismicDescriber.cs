using GeoWeb.Core;
using GeoWeb.Core.Seismic;
using GeoWeb.Formats.Segy;

namespace GeoWeb.Formats.Inspecting;

/// <summary>Says in a line and in figures what an open SEG-Y file holds. It reads no samples.</summary>
internal static class SeismicDescriber
{
    public static DatasetInfo Describe(SegyFile seismic)
    {
        var gathers = seismic.Index.Gathers;
        var grid = gathers?.Places ?? seismic.Grid;
        var shape = gathers is null ? DescribeGrid(grid) : DescribeGathers(gathers);
        var summary = $"{shape}, {DescribeAxis(seismic.VerticalAxis)}";
        return DatasetInfo.Create(DataKind.Seismic, name: null, summary, FactsOf(seismic.Index, grid)) with
        {
            Footprint = Footprint.FromSurvey(grid),
            GeographicOutline = seismic.Index.GeographicOutline,
        };
    }

    private static SeismicFacts FactsOf(SegyIndex index, SurveyGrid grid)
    {
        var axis = index.VerticalAxis;
        var gathers = index.Gathers;
        return new SeismicFacts(
            index.Layout.TraceCount,
            axis.Count,
            axis.Interval,
            axis.First,
            axis.Domain,
            index.Layout.Format.ToString(),
            grid.HasCoordinates
        )
        {
            Inlines = grid.HasLineNumbers ? [grid.SurveyInlines.First, grid.SurveyInlines.Last] : null,
            Crosslines = grid.HasLineNumbers ? [grid.SurveyCrosslines.First, grid.SurveyCrosslines.Last] : null,
            LineSteps = grid.Is3D ? [grid.Inlines.Step, grid.Crosslines.Step] : null,
            Gathers = gathers?.Count,
            Fold = gathers?.Fold,
            Offsets = gathers is null ? null : [gathers.Offsets.Min(), gathers.Offsets.Max()],
            OffsetsAreDistances = gathers is null ? null : !gathers.AreAngles,
        };
    }

    private static string DescribeGrid(SurveyGrid grid)
    {
        var along = $"{grid.Crosslines.First}–{grid.Crosslines.Last}";
        if (grid.Cut == SurveyCut.Inline)
            return $"Inline {grid.Inlines.First} of a 3D survey, crosslines {along}";
        if (grid.Cut == SurveyCut.Crossline)
            return $"Crossline {grid.Inlines.First} of a 3D survey, inlines {along}";
        if (!grid.Is3D)
            return grid.TraceCount > 1 ? $"2D, {grid.TraceCount:N0} traces" : "One trace";

        var text =
            $"3D, inlines {grid.Inlines.First}–{grid.Inlines.Last}, "
            + $"crosslines {grid.Crosslines.First}–{grid.Crosslines.Last}";
        if (grid.HasCoordinates)
            text += $", bins {grid.RowSpacing:0.##} × {grid.ColumnSpacing:0.##} m";
        if (grid.TraceCount < grid.Traces.Length)
            text += $", {100.0 * grid.TraceCount / grid.Traces.Length:0.#}% filled";
        return text;
    }

    private static string DescribeGathers(Gathers gathers)
    {
        var text =
            $"{Plural.Of(gathers.Count, "gather")} of up to {Plural.Of(gathers.Fold, "trace")}, "
            + $"offsets {gathers.Offsets.Min()} to {gathers.Offsets.Max()}";
        if (gathers.AreAngles && gathers.Offsets.Max() > 0)
            text += ", taken as degrees";
        if (gathers.Places.HasLineNumbers)
            text += $"; {DescribeGrid(gathers.Places)}";
        return text;
    }

    private static string DescribeAxis(VerticalAxis axis)
    {
        var domain = axis.Domain == Domain.Depth ? " in depth" : "";
        return $"{axis.First:0.###}–{axis.Last:0.###} {axis.Unit}{domain} at {axis.Interval} {axis.Unit}";
    }
}
