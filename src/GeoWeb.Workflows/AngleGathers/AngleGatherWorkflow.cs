using GeoWeb.Core;
using GeoWeb.Core.Moveout;
using GeoWeb.Core.Parallelism;
using GeoWeb.Core.Seismic;
using GeoWeb.Core.Signals;
using GeoWeb.Formats.Segy;
using GeoWeb.Workflows.Results;
using GeoWeb.Workflows.Running;

namespace GeoWeb.Workflows.AngleGathers;

/// <summary>The key that making angle gathers adds to summary.json.</summary>
internal sealed record AngleGatherFigures(AngleStackFigures[] Stacks);

/// <param name="Angle">The one angle that stands for the stack's range, in degrees.</param>
internal sealed record AngleStackFigures(string File, double Angle);

/// <summary>
/// From offset gathers to angles: picks velocities at some gathers, interpolates them to the others, corrects the
/// moveout, and sorts each sample by its angle. It writes the angle gathers, their stacks and the velocities.
/// </summary>
internal sealed class AngleGatherWorkflow(AngleGatherRecipe recipe, OffsetSurvey survey, VelocityPlace[] places)
{
    public const string GatherFile = "angle-gathers.sgy";

    private const string RmsId = "vrms";
    private const string IntervalId = "vint";

    /// <summary>The part of the progress bar that the picking takes.</summary>
    private const double PickingFraction = 0.4;

    /// <summary>A semblance analysis costs about as much as sorting this many gathers.</summary>
    private const int AnalysisCost = 100;

    private const int GathersAtOnce = 16;

    private readonly SurveyGrid grid = survey.Grid;
    private readonly int[] angles = recipe.Angles();
    private readonly AngleStack[] stacks = recipe.Stacks();

    public RunPlan Plan()
    {
        RefuseImpossiblePicks();

        long gatherCount = grid.TraceCount;
        var samples = survey.Axis.Count;
        var analysisCount = places.Count(place => place.GivenPicks is null);
        var velocityBytes = 3L * sizeof(double) * samples * places.Length;
        var indexBytes = 12 * gatherCount * survey.Fold;
        var tracesPerBin = angles.Length + stacks.Length + 2; // with the two velocities
        return new RunPlan(
            Run,
            Cells: (gatherCount + (AnalysisCost * analysisCount)) * samples * survey.Fold / 2,
            MemoryBytes: 300_000_000 + velocityBytes + indexBytes,
            DiskBytes: gatherCount * (Header.TraceLength + (sizeof(float) * samples)) * tracesPerBin
        );
    }

    private static VolumeLayer StackLayer(AngleStack stack) =>
        new(stack.Id, stack.Title, "amplitude", "amplitude", ColourScale.Amplitude, VolumeSource.File, From: []);

    private static VolumeLayer VelocityLayer(string id, string title) =>
        new(id, title, Quantity: id, "m/s", ColourScale.Property, VolumeSource.File, From: []);

    /// <summary>So that they are refused before the run is queued.</summary>
    private void RefuseImpossiblePicks()
    {
        foreach (var place in places)
        {
            if (place.GivenPicks is { Length: > 0 } picks)
                _ = survey.VelocitiesAt(place.Bin, picks);
        }
    }

    private void Run(ResultWriter result, Action<RunProgress> report, CancellationToken cancellation)
    {
        var picked = PickVelocities(result, report, cancellation);
        var known = Array.ConvertAll(picked, place => new PlacedVelocities(
            place.Bin,
            survey.VelocitiesAt(place.Bin, place.Picks)
        ));
        ReportPicks(result, picked);

        var encoder = new SegyEncoder(grid, grid.All, survey.Axis, survey.Headers);
        using var gathers = new GatherWriter(
            result.PathOf(GatherFile),
            encoder,
            angles,
            "Angle gathers, with degrees in the offset field"
        );
        var middle = picked.Length / 2;
        var volumes = VolumeFiles.Create(result, Describe(picked[middle], known[middle].Function), encoder);

        void ReportSorting(double fraction, int rows) =>
            report(new RunProgress("Sorting by angle", double.Lerp(PickingFraction, 1, fraction), rows));

        TileRunner.RunTraces(
            grid.All,
            GathersAtOnce,
            bins => SortByAngle(bins, known, gathers, volumes),
            ReportSorting,
            cancellation
        );
    }

    /// <summary>The places that have at least one pick, given or automatic.</summary>
    private PickedPlace[] PickVelocities(
        ResultWriter result,
        Action<RunProgress> report,
        CancellationToken cancellation
    )
    {
        var started = 0;
        PickedPlace Pick(VelocityPlace place)
        {
            var number = Interlocked.Increment(ref started);
            report(new RunProgress("Analysing velocities", PickingFraction * number / places.Length));
            var picks = place.GivenPicks ?? Semblance.Of(survey.Read(place.Bin)).Picks();
            return new PickedPlace(place.Bin, picks, IsAutomatic: place.GivenPicks is null);
        }

        var all = ParallelWork.Map(places, Pick, cancellation);
        var picked = Array.FindAll(all, place => place.Picks.Length > 0);
        if (picked.Length == 0)
        {
            throw new BadInputException(
                "No reflection lines up at any velocity from 1,200 to 7,000 m/s. If the gathers are flat already, "
                    + "say so and give the velocities that flattened them."
            );
        }

        var failures = all.Count(place => place.IsAutomatic && place.Picks.Length == 0);
        if (failures > 0)
            result.Warnings.Add(
                $"No reflection could be picked at {failures} of {Plural.Of(all.Length, "gather")}, "
                    + $"which {(failures == 1 ? "takes its" : "take their")} "
                    + "neighbours' velocities."
            );
        return picked;
    }

    /// <summary>The result's recipe holds every pick, so running it again analyses nothing.</summary>
    private void ReportPicks(ResultWriter result, PickedPlace[] picked)
    {
        result.Recipe = recipe with
        {
            AnalysisStep = 0,
            Velocities = [.. picked.Select(place => survey.EntryOf(place.Bin, place.Picks))],
        };
        result.AddFigures(
            new AngleGatherFigures([.. stacks.Select(stack => new AngleStackFigures(stack.File, stack.Degrees))])
        );

        var rows = picked.SelectMany(place => place.Picks, (place, pick) => (place.Bin, Pick: pick)).ToArray();
        result.WriteTable(
            "velocities.csv",
            ("inline", [.. rows.Select(row => (double)grid.Inlines.NumberAt(row.Bin.Row))]),
            ("crossline", [.. rows.Select(row => (double)grid.Crosslines.NumberAt(row.Bin.Column))]),
            ("TWT (ms)", [.. rows.Select(row => row.Pick.TimeMs)]),
            ("Vrms (m/s)", [.. rows.Select(row => row.Pick.Velocity)])
        );
    }

    /// <param name="example">The one gather whose analysis is shown.</param>
    private Layers Describe(PickedPlace example, VelocityFunction velocities)
    {
        var gather = survey.Read(example.Bin);
        var semblance = recipe.Corrected ? null : Semblance.Of(gather);
        var charts = new VelocityCharts("Velocities", gather, velocities);
        return new Layers
        {
            Volumes =
            [
                .. stacks.Select(StackLayer),
                VelocityLayer(RmsId, "RMS velocity"),
                VelocityLayer(IntervalId, "Interval velocity"),
            ],
            Charts = [charts.Spectrum(grid.Describe(example.Bin), semblance, example.Picks), charts.Gather(recipe)],
        };
    }

    private void SortByAngle(Bin[] bins, PlacedVelocities[] known, GatherWriter gathers, VolumeFiles volumes)
    {
        var velocities = Array.ConvertAll(bins, bin => VelocityFunction.Between(known, bin, grid));
        var angleGathers = bins.Zip(velocities, ToAngles).ToArray();
        foreach (var (bin, gather) in bins.Zip(angleGathers))
            gathers.Write(bin, gather);

        var block = volumes.Prepare(bins, reuse: null);
        foreach (var stack in stacks)
            volumes.Write(stack.Id, block, [.. angleGathers.SelectMany(stack.TraceFrom)]);
        volumes.Write(RmsId, block, [.. velocities.SelectMany(function => function.Rms.ToSingle())]);
        volumes.Write(IntervalId, block, [.. velocities.SelectMany(function => function.Interval.ToSingle())]);
    }

    /// <returns>Amplitudes, indexed [angle][sample], with NaN for a mute.</returns>
    private float[][] ToAngles(Bin bin, VelocityFunction velocities) =>
        recipe.Flatten(survey.Read(bin), velocities).ToAngles(velocities, recipe.AngleStep, angles.Length);

    private sealed record PickedPlace(Bin Bin, VelocityPick[] Picks, bool IsAutomatic);
}
