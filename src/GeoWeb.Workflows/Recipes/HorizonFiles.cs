using GeoWeb.Core;
using GeoWeb.Core.Geostatistics;
using GeoWeb.Core.Numerics;
using GeoWeb.Core.Seismic;
using GeoWeb.Formats;
using GeoWeb.Formats.Horizons;

namespace GeoWeb.Workflows.Recipes;

internal static class HorizonFiles
{
    public const int Most = 50;

    /// <summary>Every horizon in some files, on a volume's grid, from the top down.</summary>
    public static Horizon[] Read(IReadOnlyList<string> names, Inputs inputs, Volume volume)
    {
        Require.Between(names.Count, 0, Most, "The number of horizons");
        var horizons = HorizonStack.Order([.. Work.Map(names, name => In(name, inputs, volume.Grid), inputs.Cancellation).SelectMany(found => found)], volume.Grid, volume.Axis.IntervalMs);
        Require.Between(horizons.Length, 0, Most, "The number of horizons");
        return horizons;
    }

    private static Horizon[] In(string name, Inputs inputs, SurveyGrid grid) => inputs.Text(name, DataKind.Horizon, (parts, reading) =>
    {
        Require.Between(parts.Count, 1, Most, "the number of its horizons");
        Horizon Grid(Part part, string title) => HorizonGridder.Grid(title, HorizonReader.Read(part.Table, reading), grid);
        return parts is [var only] && reading.Options.Only is null
            ? [Grid(only, name)]
            : parts.Select(part => BadInputException.About(part.Name ?? name, () => Grid(part, part.Name ?? name))).ToArray();
    });
}
