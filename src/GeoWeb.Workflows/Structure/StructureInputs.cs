using GeoWeb.Core;
using GeoWeb.Core.Seismic;
using GeoWeb.Core.Structure;
using GeoWeb.Formats.Segy;
using GeoWeb.Workflows.Loading;
using GeoWeb.Workflows.Results;

namespace GeoWeb.Workflows.Structure;

/// <summary>
/// A structure recipe's files, read and checked. The seismic is cut to the run's lines, and all else is placed on that
/// smaller grid, which is also the result's. Only <see cref="Area"/> and <see cref="Encoder"/> count in the whole survey.
/// </summary>
internal sealed record StructureInputs
{
    /// <summary>Fewer samples than this hold no reflection to follow.</summary>
    private const int FewestSamples = 16;

    private const int MostSamples = 8000;

    /// <summary>With its one stack, and its window filled in.</summary>
    public required StructureRecipe Recipe { get; init; }

    public required Volume Seismic { get; init; }

    public required TimeAxis Window { get; init; }

    public required Tile Area { get; init; }

    public required SegyEncoder Encoder { get; init; }

    public required StructureConstraints Constraints { get; init; }

    public SurveyGrid Grid => Seismic.Grid;

    public static StructureInputs Load(StructureRecipe recipe, Inputs inputs)
    {
        var (entry, whole, headers) = OpenNearestStack(recipe, inputs);
        var window = ChooseWindow(recipe, whole.Axis);
        var area = SurveyArea.Choose(recipe.Inlines, recipe.Crosslines, whole.Grid);
        var seismic = area == whole.Grid.All ? whole : new CroppedVolume(whole, whole.Grid.Sorted(area), whole.Axis);
        if (seismic.Grid.TraceCount < 2)
            throw new BadInputException($"{entry.File}: beds are followed from trace to trace, so one is not enough.");

        foreach (var seed in recipe.Seeds)
            seed.Place(seismic.Grid, window);
        var constraints = new StructureConstraints
        {
            Horizons = HorizonFiles.Read(recipe.Horizons, inputs, seismic),
            Faults = FaultFiles.Read(recipe.Faults, inputs, seismic.Grid),
        };
        return new StructureInputs
        {
            Recipe = recipe with { Stacks = [entry], WindowMs = [window.FirstMs, window.LastMs] },
            Seismic = seismic,
            Window = window,
            Area = area,
            Encoder = new SegyEncoder(whole.Grid, area, window, headers),
            Constraints = constraints,
        };
    }

    private static (StackEntry Entry, Volume Seismic, SegyFile Headers) OpenNearestStack(
        StructureRecipe recipe,
        Inputs inputs
    )
    {
        var entry = recipe.Stacks.MinBy(stack => stack.Angles?.Average() ?? stack.Angle)!;
        if (recipe.Stacks.Count > 1)
            inputs.AddNotes(entry.File, ["It is the stack at the nearest angle, so the beds were found in it alone."]);
        var (stack, headers) = entry.Load(inputs);
        return (entry, stack.Seismic, headers);
    }

    private static TimeAxis ChooseWindow(StructureRecipe recipe, TimeAxis recorded)
    {
        var (firstMs, lastMs) = Require.Pair(recipe.WindowMs, "windowMs") ?? (recorded.FirstMs, recorded.LastMs);
        var window = recorded.Between(firstMs, lastMs);
        if (window.Count is >= FewestSamples and <= MostSamples)
            return window;
        throw new BadInputException(
            $"The window, {firstMs:F0} to {lastMs:F0} ms, holds {window.Count:N0} samples of the seismic, which runs from "
                + $"{recorded.FirstMs:F0} to {recorded.LastMs:F0} ms. Finding beds takes {FewestSamples} to {MostSamples:N0}."
        );
    }
}
