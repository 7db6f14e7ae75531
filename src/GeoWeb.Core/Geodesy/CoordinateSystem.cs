using GeoWeb.Core.Seismic;
using ProjNet.CoordinateSystems;
using ProjNet.CoordinateSystems.Transformations;

namespace GeoWeb.Core.Geodesy;

/// <summary>
/// The map projection that a project's eastings and northings are in. It puts latitudes and longitudes on that map, and
/// says how far the map's north is from true north. Map positions are in metres, even where the system's own unit is
/// the foot, since the readers convert feet. ProjNET does the arithmetic. It may be used from several threads.
/// </summary>
internal sealed class CoordinateSystem
{
    /// <summary>Ends a message about something that cannot be placed without one.</summary>
    public const string WhereToSet = "It is set on the project's Data page, or by the recipe's key coordinateSystem.";

    /// <summary>A point that does not come back to within this, about a metre, is too far from the projection's area.</summary>
    private const double RoundTripToleranceDegrees = 1e-5;

    /// <summary>The step along a meridian from which its direction is measured: about 10 m.</summary>
    private const double NorthwardStepDegrees = 1e-4;

    private readonly MathTransform toMap;
    private readonly MathTransform fromMap;
    private readonly double metresPerUnit;
    private readonly GeodeticDatum? datum;

    private CoordinateSystem(string wkt)
    {
        var projected = ProjectionText.Parse(wkt);
        var geographic = projected.GeographicCoordinateSystem;
        Wkt = wkt.Trim();
        Name = projected.Name.Replace('_', ' ');
        metresPerUnit = projected.LinearUnit.MetersPerUnit;
        datum = GeodeticDatum.Find(geographic.HorizontalDatum.Name);
        toMap = TransformBetween(geographic, projected);
        fromMap = TransformBetween(projected, geographic);
    }

    public string Name { get; }

    /// <summary>Its definition, as well-known text.</summary>
    public string Wkt { get; }

    /// <param name="definition">Well-known text, or a UTM zone's name or EPSG code.</param>
    /// <exception cref="BadInputException">It is none of them, or is not supported.</exception>
    public static CoordinateSystem Parse(string definition)
    {
        if (ProjectionText.IsWkt(definition))
            return new CoordinateSystem(definition);

        return UtmZone.Parse(definition) is { } zone
            ? Of(zone)
            : throw new BadInputException(
                "it must be a .prj file, its text, or a UTM zone such as \"ED50 / UTM zone 31N\" on one of the datums "
                    + $"{string.Join(", ", GeodeticDatum.All.Select(known => known.Name))}."
            );
    }

    public static CoordinateSystem Of(UtmZone zone) => new(zone.Wkt);

    /// <summary>
    /// A point's easting and northing. It is taken to be on this system's datum, unless it names another and both are
    /// among <see cref="GeodeticDatum.All"/>.
    /// </summary>
    public MapPoint Project(GeographicPoint point)
    {
        var (latitude, longitude, _) = OnOwnDatum(point);
        var (x, y) = toMap.Transform(longitude, latitude);
        return new MapPoint(x * metresPerUnit, y * metresPerUnit);
    }

    public GeographicPoint Unproject(MapPoint point)
    {
        var (longitude, latitude) = fromMap.Transform(point.X / metresPerUnit, point.Y / metresPerUnit);
        return new GeographicPoint(latitude, longitude);
    }

    /// <summary>False for a point so far away that the projection fails there, as a wrong zone or sign puts it.</summary>
    public bool Covers(GeographicPoint point)
    {
        try
        {
            var back = Unproject(Project(point with { Datum = null }));
            var longitudeError = Math.IEEERemainder(back.Longitude - point.Longitude, 360);
            return double.Hypot(back.Latitude - point.Latitude, longitudeError) < RoundTripToleranceDegrees;
        }
        catch (ArgumentException)
        {
            // ProjNET's iterations did not converge.
            return false;
        }
    }

    /// <summary>
    /// The grid convergence: the angle in degrees from true north clockwise to grid north. Null if the point is not on
    /// this map.
    /// </summary>
    public double? ConvergenceAt(MapPoint point)
    {
        try
        {
            var place = Unproject(point);
            if (!place.IsPossible || !Covers(place))
                return null;

            var south = Project(place with { Latitude = place.Latitude - NorthwardStepDegrees });
            var north = Project(place with { Latitude = place.Latitude + NorthwardStepDegrees });
            return -double.RadiansToDegrees(Math.Atan2(north.X - south.X, north.Y - south.Y));
        }
        catch (ArgumentException)
        {
            return null;
        }
    }

    /// <summary>What <see cref="Project"/> does about the datum that a point names. Null if there is nothing to say.</summary>
    public string? DatumNote(GeographicPoint point)
    {
        if (point.Datum is null)
            return null;

        var stated = GeodeticDatum.Find(point.Datum);
        if (stated is null || datum is null)
            return $"Its datum, {point.Datum}, was taken to be that of {Name}. If it is not, the error may be 200 m or more.";
        return stated.ShiftToWgs84 == datum.ShiftToWgs84
            ? null
            : $"Its position was shifted from {stated.Name} to {datum.Name}, which is good to about 10 m.";
    }

    private static MathTransform TransformBetween(
        ProjNet.CoordinateSystems.CoordinateSystem from,
        ProjNet.CoordinateSystems.CoordinateSystem to
    )
    {
        try
        {
            return new CoordinateTransformationFactory().CreateFromCoordinateSystems(from, to).MathTransform;
        }
        catch (Exception error) when (error is ArgumentException or System.Reflection.TargetInvocationException)
        {
            throw new BadInputException(
                $"its projection's parameters are incomplete. {error.GetBaseException().Message}"
            );
        }
    }

    private GeographicPoint OnOwnDatum(GeographicPoint point)
    {
        var stated = point.Datum is null ? null : GeodeticDatum.Find(point.Datum);
        if (stated is null || datum is null || stated.ShiftToWgs84 == datum.ShiftToWgs84)
            return point;

        var systems = new CoordinateSystemFactory();
        var shift = TransformBetween(systems.CreateFromWkt(stated.Wkt), systems.CreateFromWkt(datum.Wkt));
        var (longitude, latitude) = shift.Transform(point.Longitude, point.Latitude);
        return new GeographicPoint(latitude, longitude);
    }
}
