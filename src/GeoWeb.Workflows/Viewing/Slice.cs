using System.Text.Json.Serialization;
using GeoWeb.Core.Seismic;
using GeoWeb.Core.Signals;
using GeoWeb.Workflows.Results;

namespace GeoWeb.Workflows.Viewing;

/// <summary>A picture cut from a result, with the horizons, wells and faults to draw over it.</summary>
/// <param name="Values">Row by row: the value at (x, y) is at y · X.Length + x. NaN is no value.</param>
/// <param name="Thinned">Zooming in would show more.</param>
internal sealed record Slice(
    double[] X,
    double[] Y,
    string XTitle,
    string YTitle,
    [property: JsonIgnore] float[] Values,
    bool Thinned
)
{
    /// <summary>The bin at each X of a section. A map has none.</summary>
    public Bin[] Bins { get; init; } = [];

    /// <summary>The time at which each value of a time or horizon slice was read.</summary>
    [JsonIgnore]
    public float[]? TimesMs { get; init; }

    /// <summary>Of a map that is not flat: the times of its surface, or of its interval's top.</summary>
    public ContourGrid? Times { get; init; }

    public IReadOnlyList<Overlay> Horizons { get; init; } = [];

    public IReadOnlyList<Overlay> Wells { get; init; } = [];

    public IReadOnlyList<Overlay> Faults { get; init; } = [];

    /// <summary>Some beds of relative geologic time, if the cut asked for them.</summary>
    public Overlay? Beds { get; init; }

    /// <summary>Of a section through a borrowed volume: the colour range that suits the whole volume.</summary>
    public ColourRange? VolumeRange { get; init; }

    /// <summary>Of a flattened section: at each X, what must be added to Y to give the time.</summary>
    public double[]? ShiftsMs { get; init; }
}

/// <summary>A line on a picture, in the picture's axes. Null breaks the line.</summary>
/// <param name="Values">Of a well: its own log of the picture's quantity at each point.</param>
internal sealed record Overlay(string Name, float?[] X, float?[] Y, float?[]? Values = null)
{
    /// <summary>Of a well on a section.</summary>
    public IReadOnlyList<NamedPoint> Tops { get; init; } = [];

    /// <summary>Of a well on a section, if the cut asked for one that it has.</summary>
    public CurveOverlay? Curve { get; init; }

    /// <summary>Of a deviated well on a map: its path, seen from above.</summary>
    public Overlay? Track { get; init; }
}

/// <summary>Values to contour, as [y][x]. Null is a hole.</summary>
internal sealed record ContourGrid(double[] X, double[] Y, float?[][] Rows);

/// <summary>A point in a picture's axes.</summary>
internal sealed record NamedPoint(string Name, double X, double Y);

/// <summary>Cuts pictures from a result.</summary>
internal static class Slicing
{
    /// <summary>One layer's section or map.</summary>
    public static Slice Read(this StoredResult result, string layer, Cut cut, CancellationToken cancellation) =>
        Scene.Of(result).Read(layer, cut, cancellation);

    /// <summary>The time, or depth, of each of a result's samples.</summary>
    public static double[] SampleTimes(this StoredResult result) =>
        Signal.Generate(result.Axis.Count, sample => result.Axis.TimeAt(sample));
}
