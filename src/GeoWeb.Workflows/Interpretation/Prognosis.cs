using GeoWeb.Core;
using GeoWeb.Core.Interpretation;
using GeoWeb.Core.Seismic;
using GeoWeb.Core.Wells;
using GeoWeb.Formats;
using GeoWeb.Formats.Wells;
using GeoWeb.Workflows.Loading;
using GeoWeb.Workflows.Reporting;
using GeoWeb.Workflows.Wells;

namespace GeoWeb.Workflows.Interpretation;

/// <summary>One kind of rock along a planned well.</summary>
/// <param name="Probabilities">At each point of the path. They are zero outside the recipe's interval.</param>
internal sealed record RockAlongPath(RockClass Rock, double[] Probabilities);

/// <summary>
/// A planned well followed through an inversion. From an anchor, each step down the hole takes the time that the
/// velocity implied by the impedance gives it. At each point, each kind of rock has a probability, from the
/// impedance's posterior or from the facies' probabilities.
/// </summary>
/// <param name="Points">At even steps of measured depth, where the well is inside the inversion.</param>
internal sealed record Prognosis(PrognosisAnchor Anchor, PathPoint[] Points, RockAlongPath[] Rocks)
{
    public static Prognosis Make(PrognosisRecipe recipe, StoredInversion inversion, StoredFacies? facies, Inputs inputs)
    {
        if (!inversion.Grid.HasCoordinates)
            throw new BadInputException($"{inversion.Name} has no coordinates to place a well by.");

        var wellhead = new MapPoint(recipe.X, recipe.Y);
        var path = new WellPlacement("The planned well", inputs).ToGridNorth(ReadPath(recipe, inputs), wellhead);
        var anchor = recipe.Anchor is { } given
            ? new PrognosisAnchor(given, ErrorM: null)
            : PrognosisAnchor.FromWells(inversion, path, wellhead, recipe.Kb);
        var points = Follow(recipe, inversion, path, wellhead, anchor.Point);

        var intervalAt = inversion.Zones.Interval(recipe.Top, recipe.Base);
        var rocks = new List<RockAlongPath>();
        foreach (var rock in recipe.Classes)
        {
            var probabilities = rock.Impedance is [var low, var high]
                ? ProbabilitiesOfRange(new ImpedanceRange(low, high), points)
                : ProbabilitiesOfFacies(rock, points, facies, inversion);
            ClearOutsideInterval(probabilities, points, intervalAt);
            rocks.Add(new RockAlongPath(rock, probabilities));
        }

        return new Prognosis(anchor, points, [.. rocks]);
    }

    private static Trajectory ReadPath(PrognosisRecipe recipe, Inputs inputs) =>
        recipe.Deviation is null
            ? Trajectory.Vertical
            : inputs.One(recipe.Deviation, DataKind.Deviation, (dataset, context) =>
                DeviationReader.Read(dataset.Table, context)
            );

    private static PathPoint[] Follow(
        PrognosisRecipe recipe,
        StoredInversion inversion,
        Trajectory path,
        MapPoint wellhead,
        TimeAnchor anchor
    )
    {
        var velocityAt = ZoneRelations.FitVelocity(inversion);
        var planned = new PlannedPath(path, wellhead, inversion.Impedance.P10, inversion.Impedance.P90, velocityAt);
        double? endOfPathM = recipe.Deviation is null ? null : path.Depths[^1];
        var points = planned.From(anchor.Md, anchor.TwtMs, recipe.TotalDepth ?? endOfPathM);
        if (points.Length >= 2)
            return points;

        var grid = inversion.Grid;
        var position = PrognosisAnchor.PositionAt(path, wellhead, anchor.Md);
        var distanceM = position.DistanceTo(grid.Position(grid.Nearest(position)));
        throw new BadInputException(
            $"The well does not pass through {inversion.Name}. At {anchor.Md:N0} m and {anchor.TwtMs:N0} ms it is "
                + $"{distanceM:N0} m from the nearest trace, and the window is {inversion.Axis.FirstMs:N0} to "
                + $"{inversion.Axis.LastMs:N0} ms. Check its position and its total depth."
        );
    }

    private static double[] ProbabilitiesOfRange(ImpedanceRange range, PathPoint[] points) =>
        Array.ConvertAll(points, point => range.Probability(point.P10, point.P90));

    private static double[] ProbabilitiesOfFacies(
        RockClass rock,
        PathPoint[] points,
        StoredFacies? facies,
        StoredInversion inversion
    )
    {
        if (facies is null)
            throw new BadInputException($"{rock.Name} is a facies, so it needs the classification to take it from.");

        Bin[] bins = [.. points.Select(point => point.Bin).Distinct()];
        var traces = facies.PartsOf([rock.Facies!.Value])(bins, inversion.Impedance.Read(bins));
        var tracesByBin = bins.Zip(traces).ToDictionary();
        return Array.ConvertAll(points, point => tracesByBin[point.Bin].At(inversion.Axis.IndexOf(point.TimeMs)));
    }

    private static void ClearOutsideInterval(
        double[] probabilities,
        PathPoint[] points,
        Func<Bin, TimeInterval> intervalAt
    )
    {
        foreach (var (index, point) in points.Index())
        {
            var interval = intervalAt(point.Bin);
            if (point.TimeMs < interval.Top || point.TimeMs > interval.Base)
                probabilities[index] = 0;
        }
    }
}
