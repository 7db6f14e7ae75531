using GeoWeb.Core;
using GeoWeb.Core.Inversion;
using GeoWeb.Core.Parallelism;
using GeoWeb.Core.Seismic;
using GeoWeb.Core.Wells;
using GeoWeb.Formats.Segy;
using GeoWeb.Workflows.Loading;
using GeoWeb.Workflows.Ties;
using GeoWeb.Workflows.Wells;

namespace GeoWeb.Workflows.BayesianInversion;

/// <summary>
/// Reads an inversion recipe's files, and refuses, in the user's words, any that do not belong together. The nearest
/// stack is the reference: wells, horizons and the other volumes are all placed on its grid.
/// </summary>
internal sealed class InversionLoader(InversionRecipe recipe, Inputs inputs)
{
    /// <summary>Over a narrower range, amplitude changes too little with angle to say anything of Vs.</summary>
    private const double LeastAngleRangeDegrees = 5;

    /// <summary>A well with fewer logged samples than this in the window is of no use.</summary>
    private const int FewestLoggedSamples = 5;

    public InversionInputs Load()
    {
        var (opened, wells, horizons) = ReadFiles();
        var reference = opened[0].Stack.Seismic;
        var grid = reference.Grid;

        var stacks = Array.ConvertAll(opened, stack => OnGridOf(stack, reference));
        RequireRangeOfAngles(stacks);
        RequireDistinctStacks();
        var compared = ParallelWork.Map(recipe.Compare, name => OpenCompared(name, reference), inputs.Cancellation);
        RequireLayeringOfEachZone(horizons);
        WellEntry.RequireDistinct(wells.Select(well => well.Entry));

        var (near, distant) = SetApartDistant(wells, grid, reference.Axis);
        wells = near;

        var recorded = CommonTimes(reference, [.. stacks.Select(stack => stack.Seismic), .. compared]);
        Well[] trainingWells = [.. wells.Where(well => !well.Entry.Blind).Select(well => well.Well)];
        var window = InversionExtent.ChooseWindow(recipe, recorded, horizons, trainingWells);
        RequireLogsInWindow(wells, grid, window);
        NoteDistances([.. wells, .. distant], grid, window);
        var area = InversionExtent.ChooseArea(recipe, grid);
        recipe.Filter.RequireWithinBand(window.IntervalMs);

        var filledRecipe = recipe with
        {
            Stacks = [.. opened.Select(stack => stack.Entry)],
            Wells = [.. wells.Select(well => well.Entry)],
        };
        Well[] placedWells = [.. wells.Select(well => well.Well)];
        return new InversionInputs(
            filledRecipe,
            stacks,
            compared,
            opened[0].Headers,
            placedWells,
            horizons,
            window,
            area
        )
        {
            Reload = other =>
                InversionInputs.Load(
                    other with
                    {
                        Wells = [.. other.Wells, .. distant.Select(well => well.Entry)],
                    },
                    inputs.Unrecorded()
                ),
            Trend = TrendInputs.Load(recipe, inputs, opened[0].Headers, trainingWells, window) with
            {
                DistantWells = [.. distant.Select(well => (well.Entry, well.Well))],
            },
            Faults = FaultFiles.Read(recipe.Faults, inputs, grid),
            FoundTimes = [.. wells.Select(well => well.Found).OfType<FoundTimes>()],
            SavedBeds = BedChoice.OpenSaved(recipe.Beds, inputs, reference, window),
        };
    }

    private static Stack OnGridOf(OpenedStack opened, Volume reference) =>
        opened.Stack with
        {
            Seismic = StackMatching.OnGridOf(opened.Entry.File, opened.Stack.Seismic, reference),
        };

    private static void RequireRangeOfAngles(Stack[] stacks)
    {
        var nearest = stacks[0].Degrees;
        var farthest = stacks[^1].Degrees;
        if (stacks.Length > 1 && farthest - nearest < LeastAngleRangeDegrees)
        {
            throw new BadInputException(
                $"The stacks' angles run from {nearest:0.#}° to {farthest:0.#}°. Give each its own angle, "
                    + $"with at least {LeastAngleRangeDegrees}° between the nearest and the farthest."
            );
        }
    }

    /// <summary>The reference's samples that every volume has.</summary>
    private static TimeAxis CommonTimes(Volume reference, Volume[] volumes)
    {
        var common = reference.Axis;
        foreach (var volume in volumes)
            common = common.Between(volume.Axis.FirstMs, volume.Axis.LastMs);
        return common;
    }

    /// <summary>
    /// Wells whose logs are all beside the survey serve only the trend. That needs another well to tie, and a blind one
    /// cannot be predicted there, so in those cases they stay among the rest and are refused.
    /// </summary>
    private static (PlacedWell[] Near, PlacedWell[] Distant) SetApartDistant(
        PlacedWell[] wells,
        SurveyGrid grid,
        TimeAxis recorded
    )
    {
        bool HasLog(Well well) =>
            Enumerable.Range(0, recorded.Count).Count(well.Sample(recorded).IsLogged) >= FewestLoggedSamples;
        bool IsDistant(PlacedWell placed) =>
            !placed.Entry.Blind && !HasLog(placed.Well) && HasLog(WellOffset.Projected(placed.Well, grid));

        var distant = Array.FindAll(wells, IsDistant);
        var near = Array.FindAll(wells, well => !distant.Contains(well));
        return near.All(well => well.Entry.Blind) ? (wells, []) : (near, distant);
    }

    private void NoteDistances(PlacedWell[] wells, SurveyGrid grid, TimeAxis window)
    {
        foreach (var well in wells.Select(placed => placed.Well))
        {
            if (TrendFindings.DistanceWorthNoting(well, grid, window) is { } distanceM)
                inputs.AddNotes($"Well {well.Name}", [$"its log lies {distanceM:N0} m from the nearest trace."]);
        }
    }

    /// <summary>The refusal explains the first well that is of no use, and names the rest.</summary>
    private static void RequireLogsInWindow(PlacedWell[] wells, SurveyGrid grid, TimeAxis window)
    {
        var faults = wells.Select(well => FaultOf(well, grid, window)).OfType<string>().ToArray();
        if (faults.Length == 0)
            return;
        if (faults.Length == 1)
            throw new BadInputException(faults[0]);

        var others = faults.Skip(1).Select(fault => fault.Split(':')[0]);
        throw new BadInputException($"{faults[0]} These cannot be used either: {string.Join(", ", others)}.");
    }

    /// <summary>Why a well is of no use in this survey and window, as "Well NAME: reason". Null if it can be used.</summary>
    private static string? FaultOf(PlacedWell placed, SurveyGrid grid, TimeAxis window)
    {
        var well = placed.Well;
        var samples = well.Sample(window);
        if (Enumerable.Range(0, window.Count).Count(samples.IsLogged) >= FewestLoggedSamples)
            return null;

        var isInSurvey = samples.Bins.Count(grid.Contains) >= FewestLoggedSamples;
        if (isInSurvey)
        {
            return $"Well {well.Name}: its sonic runs from {well.Log.FirstMs + well.ShiftMs:F0} "
                + $"to {well.Log.LastMs + well.ShiftMs:F0} ms, and has no values in the window, "
                + $"{window.FirstMs:F0} to {window.LastMs:F0} ms. "
                + "Check its checkshots, change the window, or leave the well out.";
        }

        var head = new MapPoint(placed.Entry.X ?? 0, placed.Entry.Y ?? 0);
        var edge = grid.Position(grid.Nearest(head));
        return $"Well {well.Name}: it is outside the survey. Its wellhead, at {head.X:F0}, {head.Y:F0}, "
            + $"is {head.DistanceTo(edge):N0} m from the survey at {edge.X:F0}, {edge.Y:F0}. "
            + "Check its coordinates and deviation, or leave the well out.";
    }

    /// <summary>The horizon files are parsed while the stacks are opened, and wait for the grid only when they need it.</summary>
    private (OpenedStack[] Stacks, PlacedWell[] Wells, Horizon[] Horizons) ReadFiles()
    {
        var stacks = new Lazy<OpenedStack[]>(OpenStacksByAngle);
        Volume Reference() => stacks.Value[0].Stack.Seismic;

        PlacedWell[] wells = [];
        var horizons = new Lazy<Horizon[]>(() => HorizonFiles.Read(recipe.Horizons, inputs, Reference));
        void ReadWells(CancellationToken stop) => wells = PlaceWells(stacks.Value[0], horizons);
        void ReadHorizons(CancellationToken stop) => _ = horizons.Value;

        ParallelWork.Together(inputs.Cancellation, ReadWells, ReadHorizons);
        return (stacks.Value, wells, horizons.Value);
    }

    private OpenedStack[] OpenStacksByAngle()
    {
        OpenedStack Open(StackEntry entry)
        {
            var (stack, headers) = entry.Load(inputs);
            return new OpenedStack(entry, stack, headers);
        }

        var opened = ParallelWork.Map(recipe.Stacks, Open, inputs.Cancellation);
        return [.. opened.OrderBy(one => one.Stack.Degrees)];
    }

    private PlacedWell[] PlaceWells(OpenedStack nearest, Lazy<Horizon[]> horizons)
    {
        var reference = nearest.Stack.Seismic;
        var velocities = new Lazy<TraceReader?>(() => ReadVelocitiesFromZero(nearest.Headers));
        var finder = new TimeFinder(inputs, reference)
        {
            Horizons = () => horizons.Value,
            LogVelocities = () => velocities.Value,
            WindowMs = Require.Pair(recipe.WindowMs, "windowMs"),
        };
        var found = finder.Find(recipe.Wells);
        PlacedWell Place(int index)
        {
            var entry = recipe.Wells[index];
            if (found[index] is { } times)
            {
                entry = entry with { Anchor = times.Anchor };
                inputs.AddNotes($"Well {times.WellName}", [times.Text]);
            }

            // The recipe's switches serve wells that have none. They stay out of the entry, so a rerun can change them.
            var withSwitches = entry with
            {
                MendLogs = entry.MendLogs ?? recipe.Mend.Logs,
                MendCheckshots = entry.MendCheckshots ?? recipe.Mend.Checkshots,
            };
            var (filledEntry, well) = withSwitches.Load(inputs, reference);
            filledEntry = filledEntry with { MendLogs = entry.MendLogs, MendCheckshots = entry.MendCheckshots };
            return new PlacedWell(filledEntry, well, found[index]);
        }

        return ParallelWork.Map([.. Enumerable.Range(0, found.Length)], Place, inputs.Cancellation);
    }

    /// <summary>For wells with no times. The trend reads them again, with the wells, and notes what it assumed.</summary>
    private TraceReader? ReadVelocitiesFromZero(SegyFile survey)
    {
        if (recipe.Velocities is not { } file)
            return null;
        var span = FirstTimes.TimesFromZero(survey.Axis);
        return VelocityFiles
            .Read(file, recipe.VelocityKind, inputs.Unrecorded(), survey, wells: [], span)
            .ReadLogarithms;
    }

    /// <summary>It is read as the recipe's one stack is, so gathers are stacked over the same angles.</summary>
    private Volume OpenCompared(string name, Volume reference)
    {
        var entry = recipe.Stacks[0] with { File = name };
        return StackMatching.OnGridOf(name, entry.Load(inputs).Stack.Seismic, reference);
    }

    private void RequireDistinctStacks()
    {
        var bySource = recipe.Stacks.GroupBy(entry => (entry.File, entry.Angles?[0], entry.Angles?[1]));
        if (bySource.FirstOrDefault(group => group.Count() > 1) is { } repeated)
        {
            throw new BadInputException(
                $"{repeated.Key.File} is given for two stacks, which would count its noise as evidence twice."
            );
        }
    }

    private void RequireLayeringOfEachZone(Horizon[] horizons)
    {
        var zones = Math.Max(horizons.Length - 1, 0);
        if (recipe.Layering is { } layering && layering.Count != zones)
        {
            throw new BadInputException(
                $"layering needs one entry for each zone between two horizons: {zones}, not {layering.Count}."
            );
        }
    }

    private sealed record OpenedStack(StackEntry Entry, Stack Stack, SegyFile Headers);

    /// <param name="Entry">With the details that were found in the well's files filled in.</param>
    /// <param name="Found">Null if it has times of its own.</param>
    private sealed record PlacedWell(WellEntry Entry, Well Well, FoundTimes? Found);
}
