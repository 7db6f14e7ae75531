using GeoWeb.Core;
using GeoWeb.Core.RockPhysics;
using GeoWeb.Workflows.Facies;
using GeoWeb.Workflows.Results;
using GeoWeb.Workflows.Wells;

namespace GeoWeb.Web.Wells;

/// <summary>The wells that are drawn together, with what makes them comparable: common curves, ranges and facies.</summary>
/// <param name="faciesCurve">The curve that holds the wells' facies, if there is one.</param>
/// <param name="faciesNames">What those facies are called, and their colours.</param>
internal sealed class ShownWells(WellTracks[] wells, string? faciesCurve, FaciesEntry[] faciesNames)
{
    public WellTracks[] Wells => wells;

    /// <summary>The facies as [well][row], in the order of the file's rows. It is null where a row has none.</summary>
    public FaciesClass?[][] Facies => field ??= ReadFacies();

    /// <summary>A curve in the one unit that most of these wells use for it.</summary>
    public CommonCurve Curve(string name) => new(name, [.. wells.Select(well => well.Data)]);

    /// <summary>The ends of an axis that suits a curve in all these wells. It is null if none has any values.</summary>
    public double[]? RangeOf(CommonCurve curve) => GroupFigures.Range(ValuesOf(curve));

    /// <summary>A curve's values in all these wells, with NaN in its gaps.</summary>
    public IEnumerable<double> ValuesOf(CommonCurve curve) => wells.SelectMany(well => curve.Values(well.Data));

    /// <summary>The names of these wells' tops, from the top down.</summary>
    public string[] TopNames()
    {
        var byName = wells.SelectMany(well => well.Tops).GroupBy(top => top.Name, StringComparer.OrdinalIgnoreCase);
        return [.. byName.OrderBy(picks => picks.Average(top => top.Md)).Select(picks => picks.Key)];
    }

    /// <summary>A curve's name, with its unit if it has one.</summary>
    public string AxisTitleOf(string name) => Curve(name).Unit is { Length: > 0 } unit ? $"{name} ({unit})" : name;

    private FaciesClass?[][] ReadFacies()
    {
        try
        {
            var rockWells = Array.ConvertAll(wells, well => RockWell.Create(well.Data, new Reservoir()));
            var facies = FaciesSet.Read(rockWells, faciesCurve ?? "", faciesNames);
            FaciesClass? ClassOf(double label) => label >= 0 ? facies.Classes[(int)label] : null;
            return
            [
                .. rockWells.Zip(facies.Labels, (well, labels) =>
                    Array.ConvertAll(well.Unsorted([.. labels]), ClassOf)
                ),
            ];
        }
        catch (BadInputException)
        {
            // The curve was taken for facies by its name, and turns out to be something else.
            return Array.ConvertAll(wells, well => new FaciesClass?[well.Md.Length]);
        }
    }
}
