using GeoWeb.Core.Inversion;
using GeoWeb.Core.Signals;
using GeoWeb.Workflows.Loading;
using GeoWeb.Workflows.Results;
using GeoWeb.Workflows.Running;
using GeoWeb.Workflows.Wells;

namespace GeoWeb.Workflows.BayesianInversion;

/// <summary>
/// Everything in an inversion's result but the volumes' samples: the recipe as it was filled in, warnings, figures,
/// the wavelets' and wells' files, tables and charts.
/// </summary>
/// <param name="wells">In the recipe's order.</param>
internal sealed class InversionReport(
    InversionInputs data,
    InversionProblem problem,
    FittedInversion inversion,
    CheckedWell[] wells
)
{
    /// <summary>The limits of a recipe's signalToNoise, within which an estimate is kept so that the recipe can be run.</summary>
    private const double LeastSignalToNoise = 0.1;

    private const double MostSignalToNoise = 100;

    /// <summary>Writes the files and fills the summary. It returns the layers, and leaves the caller to list them.</summary>
    /// <param name="moreColumns">Gives further columns for the file of the well with some index.</param>
    public Layers Write(ResultWriter result, Func<int, IEnumerable<(string, double[])>>? moreColumns = null)
    {
        result.Recipe = RecipeWithEstimates();
        result.Warnings.AddRange(InversionWarnings.Of(data, problem.Beds, inversion, wells));
        result.Warnings.AddRange(data.AngleWarnings);
        result.AddFigures(InversionFigures.Of(inversion, wells, BedFigures.Of(problem.Beds, data)));
        WriteWavelets(result);
        MendedLayers.WriteGains(result, data, inversion);

        var dataCheck = DataCheckReport.Of(
            data,
            new LinearFit(problem, inversion, wells),
            problem.Options.Cancellation
        );
        result.Warnings.AddRange(dataCheck.Warnings);
        result.AddFigures(dataCheck.Figures);

        var wellReports = Array.ConvertAll(wells, well => WellReport.Sample(data, inversion, well));
        foreach (var (index, wellReport) in wellReports.Index())
            wellReport.WriteFile(result, moreColumns?.Invoke(index) ?? []);
        var horizons = data.WriteHorizons(result);

        return new Layers
        {
            Volumes = InversionLayers.Volumes(data, inversion),
            Opening = wells.Length == 0 ? InversionLayers.RelativeId : null,
            Horizons = horizons,
            Wells = [.. wellReports.Select(well => well.Layer())],
            Tables =
            [
                .. ScoreTables.All(wells, data.IsElastic),
                .. dataCheck.Tables,
                .. ModelTables.All(data, problem, inversion),
            ],
            Charts =
            [
                .. wellReports.SelectMany(well => well.Charts()),
                .. dataCheck.Charts,
                .. ModelCharts.All(data, problem, inversion),
            ],
        };
    }

    /// <summary>The recipe that repeats this run, with the ties, the beds and the prior as they were found.</summary>
    private InversionRecipe RecipeWithEstimates()
    {
        var recipe = data.Recipe;
        int PlaceFromTop(string file) => Array.FindIndex(data.Horizons, horizon => horizon.Name == file);
        return recipe with
        {
            Stacks = [.. recipe.Stacks.Select(StackWithEstimates)],
            Wells = [.. wells.Select(WellAsUsed), .. data.Trend.DistantWells.Select(well => well.Entry)],
            VelocityKind = data.Trend.Velocities?.SourceKind,
            Horizons = [.. recipe.Horizons.OrderBy(PlaceFromTop)],
            Beds = BedChoice.Repeating(problem.Beds.Source, recipe.Beds),
            Faults = problem.Beds.Source == BedSource.Seismic ? recipe.Faults : [],
            Layering = data.Horizons.Length < 2 ? [] : problem.Beds.Layering,
            WindowMs = [data.Window.FirstMs, data.Window.LastMs],
            Prior = PriorEntry.Of(inversion.Posterior.Prior, problem.Options.Prior.TrendCutoffHz),
        };
    }

    private static WellEntry WellAsUsed(CheckedWell well)
    {
        var tied = well.Tie.Well;
        var entry = well.Entry.TiedAs(tied);
        if (entry.Blind)
            return entry;
        return entry with { DetailConfidence = tied.DetailConfidence, TrendConfidence = tied.TrendConfidence };
    }

    private StackEntry StackWithEstimates(StackEntry entry, int stack)
    {
        var estimate = Math.Clamp(inversion.SignalToNoise(stack), LeastSignalToNoise, MostSignalToNoise);
        return entry with { Angle = data.Stacks[stack].Degrees, SignalToNoise = entry.SignalToNoise ?? estimate };
    }

    private void WriteWavelets(ResultWriter result)
    {
        foreach (var (stack, tie) in inversion.Ties.Stacks.Index())
        {
            var axis = tie.Wavelet.Axis;
            var timesMs = Signal.Generate(axis.Count, i => axis.TimeAt(i));
            var fileName = $"{InversionLayers.OfStack("wavelet", stack)}.csv";
            result.WriteTable(fileName, ("time (ms)", timesMs), ("amplitude", tie.Wavelet.Amplitudes));
        }
    }
}
