using GeoWeb.Core;
using GeoWeb.Core.Inversion;
using GeoWeb.Core.Parallelism;
using GeoWeb.Core.Seismic;
using GeoWeb.Core.Structure;
using GeoWeb.Formats.Segy;
using GeoWeb.Workflows.Loading;
using GeoWeb.Workflows.Results;
using GeoWeb.Workflows.Wells;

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

    /// <summary>Those that lie in the run's lines.</summary>
    public required CheckWell[] Wells { get; init; }

    /// <summary>With which the wells are tied. If null, it is estimated.</summary>
    public required Wavelet? Wavelet { get; init; }

    public SurveyGrid Grid => Seismic.Grid;

    public static StructureInputs Load(StructureRecipe recipe, Inputs inputs)
    {
        var (entry, stack, headers) = OpenNearestStack(recipe, inputs);
        var whole = stack.Seismic;
        var window = ChooseWindow(recipe, whole.Axis);
        var area = SurveyArea.Choose(recipe.Inlines, recipe.Crosslines, whole.Grid);
        var seismic = area == whole.Grid.All ? whole : new CroppedVolume(whole, whole.Grid.Sorted(area), whole.Axis);
        if (seismic.Grid.TraceCount < 2)
            throw new BadInputException($"{entry.File}: beds are followed from trace to trace, so one is not enough.");

        foreach (var seed in recipe.Seeds)
            seed.Place(seismic, window);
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
            Wells = ReadWells(recipe, inputs, whole.Grid, area, new CroppedVolume(seismic, seismic.Grid, window)),
            Wavelet = stack.Wavelet,
        };
    }

    private static (StackEntry Entry, Stack Stack, SegyFile Headers) OpenNearestStack(
        StructureRecipe recipe,
        Inputs inputs
    )
    {
        var entry = recipe.Stacks.MinBy(stack => stack.Angles?.Average() ?? stack.Angle)!;
        if (recipe.Stacks.Count > 1)
            inputs.AddNotes(entry.File, ["It is the stack at the nearest angle, so the beds were found in it alone."]);
        var (stack, headers) = entry.Load(inputs);
        return (entry, stack, headers);
    }

    /// <summary>A well that is placed by its trace in the file is given that trace's number among the run's.</summary>
    private static CheckWell[] ReadWells(
        StructureRecipe recipe,
        Inputs inputs,
        SurveyGrid whole,
        Tile area,
        Volume seismic
    )
    {
        CheckWell? Read(WellEntry entry)
        {
            if (entry.Trace is not { } trace || trace < 1 || trace > whole.TraceCount)
                return CheckWell.Read(entry, inputs, seismic);

            var bin = whole.BinOfTrace(trace - 1);
            var traceInRun = seismic.Grid.TraceAt(new Bin(bin.Row - area.Row, bin.Column - area.Column));
            if (traceInRun >= 0)
                return CheckWell.Read(entry with { Trace = traceInRun + 1 }, inputs, seismic);
            inputs.AddNotes(entry.Logs, ["Its trace is not among the run's lines, so it does not check the beds."]);
            return null;
        }

        WellEntry.RequireDistinct(recipe.Wells);
        return [.. ParallelWork.Map(recipe.Wells, Read, inputs.Cancellation).OfType<CheckWell>()];
    }

    private static TimeAxis ChooseWindow(StructureRecipe recipe, TimeAxis recorded)
    {
        var (firstMs, lastMs) = Require.Pair(recipe.WindowMs, "windowMs") ?? (recorded.FirstMs, recorded.LastMs);
        var window = recorded.Between(firstMs, lastMs);
        if (window.Count is >= FewestSamples and <= MostSamples)
            return window;
        throw new BadInputException(
            $"The window, {firstMs:F0} to {lastMs:F0} ms, holds {Plural.Of(window.Count, "sample")} "
                + "of the seismic, which runs from "
                + $"{recorded.FirstMs:F0} to {recorded.LastMs:F0} ms. Finding beds takes {FewestSamples} to {MostSamples:N0}."
        );
    }
}
