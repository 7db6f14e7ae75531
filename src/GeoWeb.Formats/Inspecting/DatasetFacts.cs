using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using GeoWeb.Core.Seismic;
using GeoWeb.Core.Wells;

namespace GeoWeb.Formats.Inspecting;

/// <summary>
/// The figures that describe a dataset, with one record for each <see cref="DataKind"/>. The database stores them and
/// <c>geoweb inspect --json</c> prints them, so the properties' JSON names and their order must not change.
/// A property that is null is left out of the JSON unless it says otherwise.
/// </summary>
internal abstract record DatasetFacts
{
    private static readonly JsonSerializerOptions Json = new(ReadOptions.Json)
    {
        NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals,
    };

    public static DatasetFacts FromJson(DataKind kind, JsonObject json) =>
        (DatasetFacts)json.Deserialize(TypeFor(kind), Json)!;

    /// <summary>Rounds to 12 significant digits, which hides the noise that converting a unit leaves.</summary>
    public static double Round(double value) => double.Parse($"{value:G12}", CultureInfo.InvariantCulture);

    public virtual JsonObject ToJson() => JsonSerializer.SerializeToNode(this, GetType(), Json)!.AsObject();

    private static Type TypeFor(DataKind kind) =>
        kind switch
        {
            DataKind.Seismic => typeof(SeismicFacts),
            DataKind.Logs => typeof(LogFacts),
            DataKind.Checkshots => typeof(CheckshotFacts),
            DataKind.Deviation => typeof(DeviationFacts),
            DataKind.Horizon => typeof(HorizonFacts),
            DataKind.Wavelet => typeof(WaveletFacts),
            DataKind.Tops => typeof(TopFacts),
            DataKind.WellHeads => typeof(WellHeadFacts),
            DataKind.Picks => typeof(PickFacts),
            DataKind.PredictedLog => typeof(PredictedLogFacts),
            DataKind.CoordinateSystem => typeof(CoordinateSystemFacts),
            DataKind.VelocityModel => typeof(VelocityModelFacts),
            DataKind.RmsVelocities => typeof(RmsVelocityFacts),
            DataKind.Faults => typeof(FaultFacts),
            DataKind.MapShape => typeof(MapShapeFacts),
            _ => throw new ArgumentOutOfRangeException(nameof(kind)),
        };
}

/// <summary>The least, mean and greatest of a column's values.</summary>
internal sealed record ValueSummary(double Min, double Mean, double Max)
{
    public static ValueSummary From(IEnumerable<double> values)
    {
        var all = values as double[] ?? [.. values];
        return new ValueSummary(
            DatasetFacts.Round(all.Min()),
            DatasetFacts.Round(all.Average()),
            DatasetFacts.Round(all.Max())
        );
    }
}

/// <summary>A SEG-Y file: a 3D survey, a 2D line or gathers.</summary>
/// <param name="Interval">In milliseconds, or for depth in the file's unit of length.</param>
/// <param name="FirstSample">In the same unit as the interval.</param>
internal sealed record SeismicFacts(
    int Traces,
    int Samples,
    [property: JsonPropertyName("intervalMs")] double Interval,
    [property: JsonPropertyName("firstSampleMs")] double FirstSample,
    Domain Domain,
    string SampleFormat,
    bool HasCoordinates
) : DatasetFacts
{
    /// <summary>The first and last inline numbers. Null unless it is a 3D survey, or a line cut from one.</summary>
    public int[]? Inlines { get; init; }

    /// <summary>The first and last crossline numbers, likewise.</summary>
    public int[]? Crosslines { get; init; }

    /// <summary>The step between inlines, and that between crosslines. Null unless the survey is 3D.</summary>
    public int[]? LineSteps { get; init; }

    /// <summary>How many gathers there are. Null for a stack.</summary>
    public int? Gathers { get; init; }

    /// <summary>The most traces in one gather. Null for a stack.</summary>
    public int? Fold { get; init; }

    /// <summary>The least and greatest offset or angle. Null for a stack.</summary>
    public int[]? Offsets { get; init; }

    /// <summary>Null for a stack, and where only the range of the offsets was stored.</summary>
    public bool? OffsetsAreDistances { get; init; }
}

/// <summary>One curve of a well's logs.</summary>
/// <param name="Valid">How many of its values are not missing.</param>
/// <param name="Mean">Of those values; null if there are none.</param>
internal sealed record CurveFacts(
    string Name,
    string Unit,
    int Valid,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.Never)] double? Mean
);

/// <summary>A well's logs, and the names of the curves that were recognised as its sonic, density and shear.</summary>
internal sealed record LogFacts(int Rows, IReadOnlyList<CurveFacts> Curves) : DatasetFacts
{
    /// <summary>Null if there is no usable sonic, and then the other two are null as well.</summary>
    public string? Sonic { get; init; }

    public string? Density { get; init; }

    public string? Shear { get; init; }

    /// <summary>Whether their first curve, which is the depth, is in feet.</summary>
    public bool AreInFeet() => Curves is [var depth, ..] && Units.IsFeet(depth.Unit);

    /// <summary>How many values of a curve are not missing. It is zero if there is no such curve.</summary>
    public int ValidCount(string? curveName) => Curves.FirstOrDefault(curve => curve.Name == curveName)?.Valid ?? 0;

    /// <summary>Logs with a sonic list all three curves, with null for one that was not found.</summary>
    public override JsonObject ToJson()
    {
        var json = base.ToJson();
        if (Sonic is null)
            return json;

        json.Remove("shear");
        json["density"] = Density;
        json["shear"] = Shear;
        return json;
    }
}

/// <summary>A time-depth table.</summary>
/// <param name="Depth">What the depths are: MD, TVD or TVDSS.</param>
internal sealed record CheckshotFacts(int Rows, string Depth, ValueSummary DepthM, ValueSummary TwtMs) : DatasetFacts;

/// <summary>A deviation survey, with the place of its last station in metres from the wellhead.</summary>
internal sealed record DeviationFacts(int Rows, double Md, double Tvd, double East, double North) : DatasetFacts;

/// <summary>A well's tops.</summary>
/// <param name="Depth">What the depths are: MD, TVD or TVDSS.</param>
internal sealed record TopFacts(int Rows, string Depth, ValueSummary DepthM) : DatasetFacts;

/// <summary>A row of a table of well heads. All that it says is in <see cref="DatasetInfo.Site"/>.</summary>
internal sealed record WellHeadFacts : DatasetFacts;

/// <summary>A horizon. It has times or depths, and coordinates, line numbers or both. The others are null.</summary>
internal sealed record HorizonFacts(int Rows, Domain Domain) : DatasetFacts
{
    public ValueSummary? TwtMs { get; init; }

    public ValueSummary? DepthM { get; init; }

    public ValueSummary? X { get; init; }

    public ValueSummary? Y { get; init; }

    public ValueSummary? Inline { get; init; }

    public ValueSummary? Crossline { get; init; }
}

/// <summary>Faults, whose points are summarised as a horizon's are.</summary>
/// <param name="Faults">Their names.</param>
/// <param name="Domain">Null for polygons that were drawn only on the map.</param>
internal sealed record FaultFacts(int Rows, IReadOnlyList<string> Faults, int Sticks, int Polygons, Domain? Domain)
    : DatasetFacts
{
    public ValueSummary? TwtMs { get; init; }

    public ValueSummary? DepthM { get; init; }

    public ValueSummary? X { get; init; }

    public ValueSummary? Y { get; init; }

    public ValueSummary? Inline { get; init; }

    public ValueSummary? Crossline { get; init; }
}

/// <summary>First-arrival picks, with the spread of their sources' and receivers' positions in metres.</summary>
/// <param name="AlongWells">The positions are measured depths in two wells.</param>
internal sealed record PickFacts(
    int Rows,
    int Sources,
    int Receivers,
    bool AlongWells,
    ValueSummary TimeMs,
    ValueSummary X,
    ValueSummary Z
) : DatasetFacts;

/// <summary>A wavelet, as it is after centring and trimming.</summary>
internal sealed record WaveletFacts(int Rows, double FirstSampleMs, double IntervalMs, ValueSummary Amplitude)
    : DatasetFacts;

/// <summary>A predicted log.</summary>
/// <param name="Rows">How many rows have a prediction.</param>
internal sealed record PredictedLogFacts(int Rows) : DatasetFacts;

/// <summary>A gridded velocity model, in m/s and metres.</summary>
internal sealed record VelocityModelFacts(int Rows, double MeanVelocity, double LastX, double LastZ) : DatasetFacts;

/// <summary>RMS velocities in m/s, picked at one or more places.</summary>
internal sealed record RmsVelocityFacts(int Rows, int Places, ValueSummary TimeMs, ValueSummary Velocity)
    : DatasetFacts;

/// <summary>A line or a polygon, in metres and square metres.</summary>
internal sealed record MapShapeFacts(bool IsPolygon, int Corners, double Length, double Area) : DatasetFacts;

/// <summary>A <c>.prj</c> file. A project works from this copy of its text, and need not open the file.</summary>
internal sealed record CoordinateSystemFacts(string Name, string Wkt) : DatasetFacts;
