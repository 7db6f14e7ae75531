using GeoWeb.Core;
using GeoWeb.Core.Wells;

namespace GeoWeb.Formats.Tables;

internal static class DeviationReader
{
    public static Column? InclinationColumn(Table table) => table.Mentioning("inc", "incl", "inclination", "inclinacao", "dev", "devi", "deviation");

    /// <summary>Grid north is preferred, as the survey's coordinates use it.</summary>
    public static Column? AzimuthColumn(Table table) => table.Mentioning("azimgn", "gridazimuth", "azi", "azim", "azimuth", "azimute", "az", "azm", "hazi");

    public static Station[] Read(Table table, List<string> notes)
    {
        if (CheckshotReader.DepthColumn(table) is not (var depthColumn, DepthKind.Measured)
            || InclinationColumn(table) is not { } inclinationColumn || AzimuthColumn(table) is not { } azimuthColumn)
        {
            throw new BadInputException($"a deviation survey needs columns of measured depth, inclination and azimuth (MD, INC, AZI). {table.Listed}");
        }

        table.SingleWell();
        static double[] Degrees(Column column) => column.Times(column.Unit.StartsWith("rad", StringComparison.OrdinalIgnoreCase) ? 180 / Math.PI : 1);
        double[] depths = Table.Metres(depthColumn, notes), inclinations = Degrees(inclinationColumn), azimuths = Degrees(azimuthColumn);
        var stations = new List<Station>();
        foreach (var row in Enumerable.Range(0, depths.Length).OrderBy(i => depths[i]))
        {
            // A vertical hole has no azimuth.
            var station = new Station(depths[row], inclinations[row], inclinations[row] == 0 && double.IsNaN(azimuths[row]) ? 0 : azimuths[row]);
            if (double.IsNaN(station.Md + station.Inclination + station.Azimuth))
                throw new BadInputException($"line {table.Lines[row]} lacks a depth, an inclination or an azimuth. Complete or remove it.");
            if (station.Inclination is < 0 or > 180 || Math.Abs(station.Azimuth) > 360)
                throw new BadInputException($"line {table.Lines[row]} has an inclination of {station.Inclination} and an azimuth of {station.Azimuth} degrees. Check the columns' names.");
            if (stations.Count > 0 && stations[^1].Md == station.Md && stations[^1] != station)
                throw new BadInputException($"line {table.Lines[row]} repeats the depth {station.Md} m with other angles. Keep one survey in the file.");
            if (stations.Count == 0 || stations[^1] != station)
                stations.Add(station);
        }

        return [.. stations];
    }
}
