using GeoWeb.Web.Plotting;
using GeoWeb.Workflows.Wells;

namespace GeoWeb.Web.Wells;

/// <summary>
/// The vertical axis of wells that stand side by side: a depth or a time, which may be flattened on a top. Each well is
/// then moved so that its own pick of that top lies at zero.
/// </summary>
/// <param name="FlattenOn">The top's name, in any case, or null.</param>
internal sealed record LogAxis(TrackAxis Kind, string? FlattenOn = null)
{
    /// <summary>The part that the user has zoomed to, which is drawn in more detail than the rest.</summary>
    public PlotSpan? Zoom { get; init; }

    public string Title
    {
        get
        {
            var unit = Kind == TrackAxis.Time ? "ms" : "m";
            if (FlattenOn is null)
                return $"{NameOf(Kind)} ({unit})";
            var measure = Kind == TrackAxis.BelowSeaLevel ? "Vertical depth" : NameOf(Kind);
            return $"{measure} below {FlattenOn} ({unit})";
        }
    }

    public static string NameOf(TrackAxis kind) =>
        kind switch
        {
            TrackAxis.MeasuredDepth => "Measured depth",
            TrackAxis.BelowSeaLevel => "Depth below sea level",
            _ => "Two-way time",
        };

    /// <summary>
    /// Gives the place on the axis of each of a well's measured depths, or NaN where that is not known.
    /// </summary>
    public Func<double, double> For(WellTracks well)
    {
        var datum = DatumOf(well);
        return md => well.On(Kind, md) - datum;
    }

    /// <summary>Why a well has no place on the axis, or null if it has one.</summary>
    public string? WhyNotOn(WellTracks well)
    {
        if (Kind == TrackAxis.Time && well.NoTime is not null)
            return well.NoTime;
        if (Kind == TrackAxis.BelowSeaLevel && well.Data.Entry.Kb is null)
            return $"The depth datum of {well.Name} is not known. Edit the well to give it.";
        return double.IsNaN(DatumOf(well))
            ? $"{well.Name} has no {FlattenOn} on this axis to flatten on, so it is blank."
            : null;
    }

    /// <summary>A well that passes through the top more than once is hung from the first pass.</summary>
    private double DatumOf(WellTracks well)
    {
        if (FlattenOn is null)
            return 0;
        var passes = well.Tops.Where(top => top.Name.Equals(FlattenOn, StringComparison.OrdinalIgnoreCase));
        return well.On(Kind, passes.Select(top => top.Md).DefaultIfEmpty(double.NaN).Min());
    }
}
