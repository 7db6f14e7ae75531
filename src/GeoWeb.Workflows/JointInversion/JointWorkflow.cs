using System.Collections.Concurrent;
using GeoWeb.Core.Geostatistics;
using GeoWeb.Core.Inversion;
using GeoWeb.Core.Joint;
using GeoWeb.Core.Parallelism;
using GeoWeb.Formats.Segy;
using GeoWeb.Workflows.BayesianInversion;
using GeoWeb.Workflows.Loading;
using GeoWeb.Workflows.Results;
using GeoWeb.Workflows.Running;

namespace GeoWeb.Workflows.JointInversion;

/// <summary>
/// Runs a joint inversion (docs/joint-inversion.md). It inverts linearly, learns from the wells a Gaussian for each
/// facies, and at every trace puts that mixture in the place of the linear inversion's prior. The realizations are then
/// summed up in quantiles, probabilities and volumes. Each well is checked with everything learned again without it.
/// </summary>
internal sealed class JointWorkflow(JointStudy study)
{
    // The fraction of the run that is done after each stage.
    private const double FittedFraction = 0.08;
    private const double InvertedFraction = 0.12;
    private const double SampledFraction = 0.96;

    private InversionInputs Data => study.Data;

    private JointRecipe Recipe => study.Recipe;

    public RunPlan Plan(Inputs inputs)
    {
        var linear = new InversionWorkflow(Data, inputs).Plan();
        var cost = new JointCost(study);
        return new RunPlan(Run, linear.Cells + cost.Cells, linear.MemoryBytes + cost.MemoryBytes, cost.DiskBytes)
        {
            Join = (folder, cancellation) => JointSampling.Join(study, folder, cancellation).Solve,
        };
    }

    private void Run(ResultWriter result, Action<RunProgress> report, CancellationToken cancellation)
    {
        var (fit, checks) = FitAndCheckAtWells(report, cancellation);
        var prior = JointPrior.Learn(study, fit.Inversion, cancellation);

        using var evidence = EvidenceFile.Create(
            result.PathOf(EvidenceFile.FileName),
            Data.Area,
            Data.Window.Count,
            prior.Facies.PropertyCount
        );
        var varianceLevels = InvertLinearly(fit.Inversion, prior.Evidence, evidence, result, report, cancellation);
        var continuity = BedContinuity.Measure(
            evidence,
            Data.Grid,
            Data.Area,
            prior.Evidence.BedCount,
            Recipe.Variogram
        );
        var state = CreateState(prior, varianceLevels, continuity.Model, cancellation);
        state.Write(result.PathOf(RealizationState.FileName));

        var net = NetFacies.Choose(study);
        var layers = new JointReport(study, prior, fit, checks).Write(result, continuity, cancellation);
        result.Recipe = WithEstimates((JointRecipe)result.Recipe!, continuity.Model, net);

        var sampling = JointSampling.Create(study, state, layers, net.Velocities, result.Folder, cancellation);
        sampling.Run(result, InvertedFraction, SampledFraction, report, cancellation);
        if (Recipe.Solver == JointSolver.Analytic)
            return;

        // Rows are counted through both the draft and the final pass.
        report(new RunProgress("Finding what is connected to each well", SampledFraction, Rows: 2 * Data.Area.Rows));
        var volumes = new VolumeReport(study, fit, net, net.MeasureBias(study, checks));
        result.WriteLayers(volumes.Write(layers, result, cancellation));
    }

    /// <summary>
    /// Each well's joint check is made alongside its linear one, from the same inversion without that well.
    /// </summary>
    private (LinearFit Fit, JointCheck?[] Checks) FitAndCheckAtWells(
        Action<RunProgress> report,
        CancellationToken cancellation
    )
    {
        var checks = new JointCheck?[Data.Wells.Length];
        void CheckJointly(int well, WellCheck linearCheck, FittedInversion without) =>
            checks[well] = JointCheck.Predict(study, well, linearCheck.Log, without, cancellation);

        var fit = LinearFit.Of(Data, FittedFraction, report, CheckJointly, cancellation);
        return (fit, checks);
    }

    /// <summary>Writes each trace's evidence and beds, and returns the numbers of the variance levels that were used.</summary>
    private int[] InvertLinearly(
        FittedInversion inversion,
        LinearEvidence linear,
        EvidenceFile evidence,
        ResultWriter result,
        Action<RunProgress> report,
        CancellationToken cancellation
    )
    {
        var usedLevels = new ConcurrentDictionary<int, bool>();
        var deadTraces = 0;
        var encoder = new SegyEncoder(Data.Grid, Data.Area, Data.Window, Data.Headers);
        var bedFiles = VolumeFiles.CreateUnlisted(result, new Layers { Volumes = BedLayers.Of(inversion) }, encoder);

        int WriteRow(PosteriorRow row)
        {
            var traces = new TraceEvidence?[row.Bins.Length];
            for (var i = 0; i < traces.Length; i++)
            {
                if (Data.Grid.TraceAt(row.Bins[i]) < 0)
                    continue;

                var trace = linear.ForTrace(row, i);
                traces[i] = trace;
                usedLevels.TryAdd(trace.VarianceLevel, true);
                if (row.Live[i].End == 0)
                    Interlocked.Increment(ref deadTraces);
            }

            evidence.Write(row.Bins[0], traces);
            if (bedFiles.Has(StructureLayerIds.Beds))
                BedLayers.Write(
                    bedFiles,
                    bedFiles.Prepare(row.Bins, reuse: null),
                    row,
                    inversion,
                    new float[row.Spreads.Length]
                );
            return row.Bins[0].Row;
        }

        void Report(double fraction, int rows) =>
            report(new RunProgress("Inverting linearly", double.Lerp(FittedFraction, InvertedFraction, fraction)));

        var tiles = Tiling.Cut(Data.Area, Data.Window.Count * study.Logs.ChannelCount);
        TileRunner.Run(Data.Area, tiles, tile => inversion.Invert(tile).Select(WriteRow), Report, cancellation);
        result.Warnings.AddRange(InversionWarnings.OfDead(deadTraces));
        return [.. usedLevels.Keys.Order()];
    }

    private RealizationState CreateState(
        JointPrior prior,
        int[] levelNumbers,
        VariogramModel continuity,
        CancellationToken cancellation
    )
    {
        var levels = ParallelWork.Map(levelNumbers, prior.Evidence.ComputeLevel, cancellation);
        var model = new JointModel(
            Recipe.Solver,
            Data.Window.Count,
            study.Logs.ChannelCount,
            prior.Facies,
            prior.Evidence.Background,
            levelNumbers.Zip(levels).ToDictionary(),
            prior.HardCells,
            Recipe.Schedule(),
            (ulong)Recipe.Seed,
            Recipe.LateralContinuity ? continuity : null
        );
        return new RealizationState(RealizationState.CurrentFormat, model, MapGeometry.Of(Data.Grid), Data.Area);
    }

    /// <param name="recipe">With the linear inversion's estimates already filled in.</param>
    private JointRecipe WithEstimates(JointRecipe recipe, VariogramModel continuity, NetFacies net)
    {
        var schedule = Recipe.Schedule();
        return recipe with
        {
            Clusters = Recipe.Clusters,
            Facies = Recipe.Facies,
            Variogram = continuity,
            Chains = schedule.Chains,
            BurnIn = schedule.BurnIn,
            Sweeps = schedule.Sweeps,
            Net = [.. net.Classes.Select(facies => facies.Code)],
            Top = Recipe.Top,
            Base = Recipe.Base,
        };
    }
}
