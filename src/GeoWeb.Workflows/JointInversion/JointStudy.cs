using GeoWeb.Core;
using GeoWeb.Core.Facies;
using GeoWeb.Core.RockPhysics;
using GeoWeb.Core.Seismic;
using GeoWeb.Core.Wells;
using GeoWeb.Workflows.BayesianInversion;
using GeoWeb.Workflows.Facies;
using GeoWeb.Workflows.Loading;
using GeoWeb.Workflows.Reporting;
using GeoWeb.Workflows.Results;
using GeoWeb.Workflows.Wells;

namespace GeoWeb.Workflows.JointInversion;

/// <summary>
/// A joint inversion's data, read and checked: a linear inversion's inputs, and the same wells' facies and pore
/// properties. Wells are numbered in the recipe's order, and facies by their place in <see cref="Classes"/>.
/// </summary>
internal sealed class JointStudy
{
    /// <summary>
    /// Facies are learned this far beyond the window, and as much further as a tie may move the well.
    /// </summary>
    private const double WindowMarginMs = 20;

    /// <summary>Keeps a log's row that lies exactly at the base of that interval.</summary>
    private const double BaseToleranceM = 1e-3;

    private JointStudy() { }

    /// <summary>The stacks, horizons and wells, as the linear inversion takes them.</summary>
    public required InversionInputs Data { get; init; }

    /// <summary>With the clustering's choices, the fluids and the default horizons filled in.</summary>
    public required JointRecipe Recipe { get; init; }

    /// <summary>The wells near the window, and their facies.</summary>
    public required FaciesStudy FaciesWells { get; init; }

    public required JointLogs Logs { get; init; }

    /// <summary>What is reported. The first is impedance.</summary>
    public required RealizationQuantity[] Quantities { get; init; }

    public required Zones Zones { get; init; }

    /// <summary>The interval in which net rock is counted, at each bin.</summary>
    public required Func<Bin, TimeInterval> NetInterval { get; init; }

    /// <summary>Calls the facies from their probabilities, by the recipe's losses.</summary>
    public required DecisionRule Decision { get; init; }

    public FaciesClass[] Classes => FaciesWells.Facies.Classes;

    public static JointStudy Load(InversionInputs data, Inputs inputs)
    {
        var channelCount = data.Stacks.Length > 1 ? Elastic.ChannelCount : 1;
        RequireShortWindow(data.Window, channelCount);

        var faciesWells = LoadFacies(data, channelCount, inputs);
        var facies = faciesWells.Facies;
        Require.Between(facies.Classes.Length, 2, JointRecipe.MostFacies, "The number of facies");
        var logs = JointLogs.Read(data, faciesWells, channelCount);

        var recipe = WithDefaultInterval((JointRecipe)data.Recipe, data.Horizons) with
        {
            Clusters = faciesWells.Recipe.Clusters,
            Facies = faciesWells.Recipe.Facies,
        };
        var zones = new Zones(data.Horizons, data.Grid, data.Window);
        var netInterval = zones.Interval(recipe.Top, recipe.Base);
        RequireKnownCodes(recipe, facies);
        RequireProportionsForEachZone(recipe, zones);
        logs.RequireEnoughCells();
        _ = ContactsIn(data, data.TrainingWells);

        var equalProportions = Array.ConvertAll(facies.Classes, _ => 1.0 / facies.Classes.Length);
        return new JointStudy
        {
            Data = data,
            Recipe = recipe,
            FaciesWells = faciesWells,
            Logs = logs,
            Quantities = RealizationQuantity.All(channelCount, logs.PorePropertyCount),
            Zones = zones,
            NetInterval = netInterval,
            Decision = facies.Decision(equalProportions),
        };
    }

    public bool IsBlind(int well) => FaciesWells.IsBlind(well);

    /// <summary>The recipe's contacts in two-way time, the gas's first.</summary>
    /// <param name="tiedWells">The wells that take a depth to time, as they were tied.</param>
    public FluidContact[] Contacts(IEnumerable<Well> tiedWells) => ContactsIn(Data, tiedWells);

    private static FluidContact[] ContactsIn(InversionInputs data, IEnumerable<Well> wells)
    {
        var layers = wells.Select(well => WellLayers.Of(well, blind: false, data.Window, data.Area, also: []));
        return ContactEntry.InTime(((JointRecipe)data.Recipe).Contacts, layers, data.Window);
    }

    private static void RequireShortWindow(TimeAxis window, int channelCount)
    {
        if (channelCount * window.Count <= JointRecipe.MostUnknowns)
            return;

        var seismic = channelCount == 1 ? "one stack" : "angle stacks";
        throw new BadInputException(
            $"The window has {window.Count:N0} samples, and a joint inversion of {seismic} takes "
                + $"{JointRecipe.MostUnknowns / channelCount:N0}. Set a shorter window around the reservoir."
        );
    }

    private static FaciesStudy LoadFacies(InversionInputs data, int channelCount, Inputs inputs)
    {
        var recipe = (JointRecipe)data.Recipe;
        var faciesRecipe = new FaciesRecipe
        {
            Wells = recipe.Wells,
            FaciesCurve = recipe.FaciesCurve,
            Clusters = recipe.Clusters,
            Facies = recipe.Facies,
            Reservoir = recipe.Reservoir,
            Net = recipe.Net,
            Contacts = recipe.Contacts,
        };
        return FaciesStudy.Load(
            faciesRecipe,
            inputs,
            defaultClusterCurves: wells => DefaultClusterCurves(wells, channelCount),
            depthsOfWell: well => DepthsNearWindow(data.Wells[well], data.Window)
        );
    }

    /// <summary>Rock far above or below the window is no guide to the rock inside it.</summary>
    private static (double Top, double Base) DepthsNearWindow(Well well, TimeAxis window)
    {
        var marginMs = well.MaxShiftMs + WindowMarginMs;
        var top = well.Log.MeasuredDepth(window.FirstMs - well.ShiftMs - marginMs);
        var bottom = well.Log.MeasuredDepth(window.LastMs - well.ShiftMs + marginMs);
        return (top, bottom + BaseToleranceM);
    }

    /// <summary>Impedance; Vp/Vs if both the seismic and the wells have it; and porosity, or else density.</summary>
    private static string[] DefaultClusterCurves(RockWell[] wells, int channelCount)
    {
        var curves = new List<string> { Property.Ip.Id() };
        if (channelCount > 1 && wells.Any(well => well.Rocks.Any(rock => double.IsFinite(rock.Vs))))
            curves.Add(Property.VpVs.Id());

        var hasPorosity = wells.Any(well => well.PorosityCurve is not null);
        curves.Add(hasPorosity ? LogAttribute.Porosity : Property.Rho.Id());
        return [.. curves];
    }

    /// <summary>A recipe that names neither a top nor a base counts net rock between the lowest two horizons.</summary>
    private static JointRecipe WithDefaultInterval(JointRecipe recipe, Horizon[] horizons)
    {
        if (horizons.Length < 2 || recipe.Top is not null || recipe.Base is not null)
            return recipe;
        return recipe with { Top = HorizonLayer.NameOf(horizons[^2]), Base = HorizonLayer.NameOf(horizons[^1]) };
    }

    private static void RequireKnownCodes(JointRecipe recipe, FaciesSet facies)
    {
        var forbiddenCodes = recipe.Forbid.SelectMany(pair => pair);
        var proportionCodes = (recipe.Proportions ?? []).SelectMany(zone => zone?.Keys ?? []);
        foreach (var code in forbiddenCodes.Concat(proportionCodes))
        {
            if (facies.IndexOf(code) >= 0)
                continue;

            var knownCodes = string.Join(", ", facies.Classes.Select(known => known.Code));
            throw new BadInputException($"No well has facies {code} near the window. The facies are: {knownCodes}.");
        }
    }

    private static void RequireProportionsForEachZone(JointRecipe recipe, Zones zones)
    {
        if (recipe.Proportions is { } given && given.Count != zones.Count)
        {
            throw new BadInputException(
                "proportions needs an entry, or null, for each zone from above the first horizon to below the last: "
                    + $"{zones.Count}, not {given.Count}."
            );
        }
    }
}
