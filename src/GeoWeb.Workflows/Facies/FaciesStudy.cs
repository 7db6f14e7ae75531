using GeoWeb.Core;
using GeoWeb.Core.Facies;
using GeoWeb.Core.Parallelism;
using GeoWeb.Core.RockPhysics;
using GeoWeb.Workflows.Loading;
using GeoWeb.Workflows.Results;
using GeoWeb.Workflows.Running;
using GeoWeb.Workflows.Wells;

namespace GeoWeb.Workflows.Facies;

/// <summary>
/// Some wells and their facies, read and checked, from which a classification or a joint inversion goes on to learn.
/// The facies come from a curve or from clustering, and more can be made by fluid substitution. Wells are numbered in
/// the recipe's order, and those that are not blind are the training wells.
/// </summary>
internal sealed class FaciesStudy
{
    private const int MostCurvesListed = 40;

    /// <summary>Null if the facies came from a curve.</summary>
    private readonly Clustering? clustering;

    private readonly string[] warnings;

    private FaciesStudy(Clustering? clustering, string[] warnings)
    {
        this.clustering = clustering;
        this.warnings = warnings;
    }

    /// <summary>With what the files said, the clustering's choices, the fluids and the pay filled in.</summary>
    public required FaciesRecipe Recipe { get; init; }

    public required RockWell[] Wells { get; init; }

    public required FaciesSet Facies { get; init; }

    /// <summary>Copies of training wells, in each of which one facies has been given another fluid.</summary>
    public required SubstitutedWell[] Substituted { get; init; }

    public required Pay Pay { get; init; }

    /// <summary>Each facies' pore fluid, by its index.</summary>
    public FaciesFluid[] Fluids => Facies.Fluids;

    /// <summary>For each facies, whether the user lets it occur in zones where no well shows it.</summary>
    public bool[] AnyZone => [.. Facies.Classes.Select((_, facies) => Facies.EntryOf(facies).AnyZone == true)];

    public IEnumerable<int> TrainingWellNumbers => Enumerable.Range(0, Wells.Length).Where(well => !IsBlind(well));

    public RockWell[] TrainingWells => NotBlind(Wells);

    /// <param name="defaultClusterCurves">
    /// Takes the training wells, and gives the curves to cluster if the recipe has none.
    /// </param>
    /// <param name="depthsOfWell">
    /// Takes a well's number, and gives the measured depths to keep. By default all are kept.
    /// </param>
    public static FaciesStudy Load(
        FaciesRecipe recipe,
        Inputs inputs,
        Func<RockWell[], string[]>? defaultClusterCurves = null,
        Func<int, (double Top, double Base)>? depthsOfWell = null
    )
    {
        var wells = ReadWells(recipe, inputs, depthsOfWell);
        var filledRecipe = recipe with { Wells = Array.ConvertAll(wells, well => well.Data.Entry) };
        var warnings = new List<string>();
        if (recipe.FaciesCurve is null || IsDrawnInLogs(recipe))
        {
            warnings.Add(
                "The facies were found or drawn in these same logs, so the scores say how well those groups are "
                    + "recognised, and not whether they are rock types."
            );
        }

        FaciesSet facies;
        Clustering? clustering = null;
        if (recipe.FaciesCurve is { } curve)
        {
            facies = FaciesSet.Read(wells, curve, recipe.Facies);
        }
        else
        {
            var entry = recipe.Clusters ?? new ClusterEntry();
            var curves = CurvesToCluster(recipe)
                ?? defaultClusterCurves?.Invoke(NotBlind(wells))
                ?? [Property.Ip.Id(), Property.Rho.Id()];
            clustering = Clustering.Fit(NotBlind(wells), curves, entry.Method, inputs.Cancellation);
            facies = FaciesSet.ByRule(wells, clustering.Rule(entry.Count), recipe.Facies);
            filledRecipe = filledRecipe with
            {
                Clusters = entry with { Count = entry.Count ?? clustering.BestCount, Curves = curves },
            };
            if (entry.Count is null && clustering.Warning is { } warning)
                warnings.Add(warning);
        }

        var substitutions = MakeSubstitutedFacies(recipe, wells, facies);
        warnings.AddRange(substitutions.Select(substitution => substitution.Warning));
        warnings.AddRange(UnusedEntryWarnings(recipe.Facies, facies));
        ContactEntry.RequireFacies(recipe.Contacts, facies.Fluids);
        var pay = Pay.Choose(facies, recipe.Net);
        return new FaciesStudy(clustering, [.. warnings])
        {
            Recipe = filledRecipe with { Facies = facies.EntriesWithFluids(), Net = pay.Codes },
            Pay = pay,
            Wells = wells,
            Facies = facies,
            Substituted = [.. substitutions.SelectMany(substitution => substitution.Wells)],
        };
    }

    public bool IsBlind(int well) => Wells[well].Data.Entry.Blind;

    /// <summary>
    /// In m/s: one over a facies' mean slowness in the training wells, or in those made by substitution. A facies with
    /// no sonic takes that of all the rock, and it is NaN if there is no sonic at all.
    /// </summary>
    public double MeanVelocity(int facies)
    {
        var logged = TrainingWellNumbers.SelectMany(well => Wells[well].Rocks.Zip(Facies.Labels[well]));
        var made = Substituted
            .Where(copy => copy.Facies == facies)
            .SelectMany(copy => copy.Well.Rocks.Zip(copy.Labels));
        var rows = logged.Concat(made).Where(row => double.IsFinite(row.First.Vp)).ToArray();
        var ofFacies = Array.FindAll(rows, row => row.Second == facies);
        var slowness = (ofFacies.Length > 0 ? ofFacies : rows).Average(row => (double?)(1 / row.First.Vp));
        return 1 / (slowness ?? double.NaN);
    }

    /// <summary>
    /// Adds to a result what concerns the wells alone: the warnings, the clusters and any feasibility study.
    /// </summary>
    public Layers AddReport(Layers layers, ResultWriter result, CancellationToken cancellation)
    {
        result.Warnings.AddRange(warnings);
        if (clustering is not null)
        {
            result.AddFigures(new ClusterFigures(clustering.Bics));
            layers = layers with { Charts = [.. layers.Charts, clustering.Chart(Recipe.Clusters!.Count)] };
        }

        if (Recipe.FeasibilityWindowM is { } windowM)
        {
            var feasibility = Feasibility.Measure(Wells, Facies, windowM, target: null, cancellation);
            result.AddFigures(new FeasibilityFigures(feasibility.Ranked));
            var tables = feasibility.Tables(mostPairs: int.MaxValue);
            tables[0] = tables[0] with { Caption = $"{feasibility.Verdict()} {tables[0].Caption}" };
            layers = layers with { Tables = [.. layers.Tables, .. tables] };
        }

        return layers;
    }

    private static RockWell[] NotBlind(RockWell[] wells) => Array.FindAll(wells, well => !well.Data.Entry.Blind);

    private static RockWell[] ReadWells(
        FaciesRecipe recipe,
        Inputs inputs,
        Func<int, (double Top, double Base)>? depthsOfWell
    )
    {
        RockWell Read(int well) =>
            RockWell.Create(
                WellData.Read(recipe.Wells[well], inputs),
                recipe.Reservoir ?? new Reservoir(),
                depthsOfWell?.Invoke(well)
            );

        var wells = ParallelWork.Map([.. Enumerable.Range(0, recipe.Wells.Count)], Read, inputs.Cancellation);
        WellEntry.RequireDistinct(wells.Select(well => well.Data.Entry));
        return wells;
    }

    /// <summary>Whether the curve of facies was itself made by clusters or by polygons on a crossplot.</summary>
    private static bool IsDrawnInLogs(FaciesRecipe recipe)
    {
        var edits = recipe.Wells.SelectMany(well => well.Edits ?? []);
        return edits.Any(edit =>
            edit.Rule is { Source: null } && edit.As.Equals(recipe.FaciesCurve, StringComparison.OrdinalIgnoreCase)
        );
    }

    /// <summary>
    /// The clusters' own curves, or else those that are classified by. Returns null if the recipe has neither.
    /// </summary>
    private static IReadOnlyList<string>? CurvesToCluster(FaciesRecipe recipe)
    {
        if (recipe.Clusters?.Curves is { } own)
            return own;
        if (recipe.Curves.Count > 0)
            return recipe.Curves;
        return recipe.Volumes.Count > 0 ? [.. recipe.Volumes.Select(volume => volume.Curve)] : null;
    }

    /// <summary>
    /// Makes the facies that the recipe asks for, and requires that there are then at least two to learn.
    /// </summary>
    private static SubstitutedFacies[] MakeSubstitutedFacies(FaciesRecipe recipe, RockWell[] wells, FaciesSet facies)
    {
        var trainingLabels = facies
            .Labels.Where((_, well) => !wells[well].Data.Entry.Blind)
            .SelectMany(labels => labels);
        var logged = trainingLabels.Where(label => label >= 0).ToHashSet();
        if (logged.Count == 0)
        {
            var curveNames = string.Join(", ", wells[0].Data.Logs.Names().Take(MostCurvesListed));
            throw new BadInputException(
                $"No well that is not blind has values of {recipe.FaciesCurve}. {wells[0].Name} has {curveNames}."
            );
        }

        var entries = recipe.Facies.Where(entry => entry.From is not null);
        SubstitutedFacies[] made = [.. entries.Select(entry => SubstitutedFacies.Make(entry, wells, facies, logged))];
        if (logged.Count + made.Length < 2)
        {
            throw new BadInputException(
                $"The wells that are not blind have only one facies, {facies.Classes[logged.First()].Name}, "
                    + "so there is nothing to tell apart."
            );
        }

        return made;
    }

    private static IEnumerable<string> UnusedEntryWarnings(IReadOnlyList<FaciesEntry> entries, FaciesSet facies)
    {
        var withPriorOrLoss = entries
            .Where(entry => entry.Prior is not null || entry.Loss is not null)
            .Select(entry => entry.Code);
        var calledInLosses = entries.SelectMany(entry => entry.LossAs?.Keys ?? []);
        var unknownCodes = withPriorOrLoss.Union(calledInLosses).Where(code => facies.IndexOf(code) < 0);
        return unknownCodes.Select(code => $"Facies {code} has a prior or a loss, but is in no well.");
    }
}
