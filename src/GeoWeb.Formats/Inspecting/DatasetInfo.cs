using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using GeoWeb.Core.Geodesy;
using GeoWeb.Core.Seismic;
using GeoWeb.Formats.Wells;

namespace GeoWeb.Formats.Inspecting;

/// <summary>
/// What a project remembers of one dataset in a file, so that lists, well matching and the base map need not open the
/// file. It is stored as JSON. Read its figures through <see cref="Seismic"/>, <see cref="Logs"/>,
/// <see cref="Horizon"/> and <see cref="Picks"/>, each of which is null for any other kind of data.
/// </summary>
/// <param name="Name">The name of the well or the horizon, if the file gives it.</param>
/// <param name="Summary">One line that says what it holds.</param>
/// <param name="Facts">
/// The figures as they are stored and printed: the name, the <see cref="DatasetFacts"/>, and then a well's site.
/// </param>
internal sealed record DatasetInfo(DataKind Kind, string? Name, string Summary, JsonObject Facts)
{
    private const string WellKey = "well";
    private const string HorizonKey = "name";
    private const string HeadXKey = "x";
    private const string HeadYKey = "y";
    private const string LatitudeKey = "latitude";
    private const string LongitudeKey = "longitude";
    private const string GeodeticDatumKey = "geodeticDatum";
    private const string DatumKey = "kb";

    private readonly Lazy<DatasetFacts> typedFacts = new(() => DatasetFacts.FromJson(Kind, Facts));

    /// <summary>Whether it has times that can serve as checkshots, as some logs do.</summary>
    public bool HasTimes { get; init; }

    /// <summary>The names of its log curves, as a well's settings give them.</summary>
    public IReadOnlyList<string> Curves { get; init; } = [];

    /// <summary>Where it lies on the base map, if it has a place there.</summary>
    public Footprint? Footprint { get; init; }

    [JsonIgnore]
    public SeismicFacts? Seismic => typedFacts.Value as SeismicFacts;

    [JsonIgnore]
    public LogFacts? Logs => typedFacts.Value as LogFacts;

    [JsonIgnore]
    public HorizonFacts? Horizon => typedFacts.Value as HorizonFacts;

    [JsonIgnore]
    public FaultFacts? Faults => typedFacts.Value as FaultFacts;

    [JsonIgnore]
    public PickFacts? Picks => typedFacts.Value as PickFacts;

    [JsonIgnore]
    public CoordinateSystemFacts? CoordinateSystem => typedFacts.Value as CoordinateSystemFacts;

    /// <summary>For a survey in latitudes and longitudes, where it lies. It then has no <see cref="Footprint"/>.</summary>
    public GeographicPoint[]? GeographicOutline { get; init; }

    /// <summary>The wellhead and the depth datum, as far as a well's data give them.</summary>
    [JsonIgnore]
    public Site Site
    {
        get
        {
            if (!Kind.BelongsToWell())
                return default;

            MapPoint? head =
                Facts[HeadXKey] is { } x && Facts[HeadYKey] is { } y ? new MapPoint((double)x, (double)y) : null;
            GeographicPoint? place =
                Facts[LatitudeKey] is { } latitude && Facts[LongitudeKey] is { } longitude
                    ? new GeographicPoint((double)latitude, (double)longitude, (string?)Facts[GeodeticDatumKey])
                    : null;
            return new Site(head, (double?)Facts[DatumKey]) { Geographic = place };
        }
    }

    public static DatasetInfo Create(
        DataKind kind,
        string? name,
        string summary,
        DatasetFacts facts,
        Site site = default
    )
    {
        var json = facts.ToJson();
        if (name is not null || kind == DataKind.Logs)
            json.Insert(0, kind is DataKind.Horizon or DataKind.Faults ? HorizonKey : WellKey, name);

        if (site.Head is { } head)
        {
            json[HeadXKey] = DatasetFacts.Round(head.X);
            json[HeadYKey] = DatasetFacts.Round(head.Y);
        }

        if (site.Kb is { } datum)
            json[DatumKey] = DatasetFacts.Round(datum);

        if (site.Geographic is { } place)
        {
            json[LatitudeKey] = DatasetFacts.Round(place.Latitude);
            json[LongitudeKey] = DatasetFacts.Round(place.Longitude);
            if (place.Datum is not null)
                json[GeodeticDatumKey] = place.Datum;
        }

        return new DatasetInfo(kind, name, summary, json);
    }
}
