using GeoWeb.Core.Geostatistics;
using GeoWeb.Core.Inversion;
using GeoWeb.Core.Joint;
using GeoWeb.Core.Parallelism;
using GeoWeb.Core.Seismic;
using GeoWeb.Formats.Segy;
using GeoWeb.Workflows.BayesianInversion;
using GeoWeb.Workflows.Facies;
using GeoWeb.Workflows.Loading;
using GeoWeb.Workflows.Results;
using GeoWeb.Workflows.Running;

namespace GeoWeb.Workflows.JointInversion;

/// <summary>
/// Runs a joint inversion (docs/joint-inversion.md). It fits a linear inversion, learns the facies, and at every trace
/// puts them in the place of the linear inversion's prior. The realizations are then summed up in quantiles,
/// probabilities and volumes. Each well is checked with everything learned again without it.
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
        var teacher = JointPrior.TeacherOf(study, cancellation);
        var (fit, unseenWells) = teacher.FitLinearly(FittedFraction / 2, report, cancellation);
        report(new RunProgress("Learning the facies", FittedFraction / 2));
        var prior = JointPrior.Learn(study, fit.Inversion, cancellation);
        IJointSolution solution =
            Recipe.Solver == JointSolver.Sampler
                ? SampledSolution.Learn(study, prior, fit.Inversion, cancellation)
                : new FigueiredoSolution(study, prior, fit.Inversion);

        JointCheck? Check(UnseenWell well) =>
            teacher.LearnWithout(well) is { } others ? solution.Predict(well, others.Model, cancellation) : null;

        var checks = ParallelWork.Map(unseenWells, Check, cancellation);
        var continuity = solution.Store(
            result,
            (rowsOf, take) => InvertLinearly(fit.Inversion, rowsOf, take, result, report, cancellation),
            cancellation
        );

        var net = NetFacies.Choose(study);
        var layers = new JointReport(study, prior, fit, checks).Write(
            result,
            continuity,
            solution.Learning,
            cancellation
        );
        result.Recipe = WithEstimates((JointRecipe)result.Recipe!, continuity.Model, net, solution.Learning?.BurnIn);

        var sampling = JointSampling.Create(study, layers, net.Velocities, result.Folder, cancellation);
        sampling.Run(result, InvertedFraction, SampledFraction, report, cancellation);
        if (Recipe.Solver == JointSolver.Analytic)
            return;

        // Rows are counted through both the draft and the final pass.
        report(new RunProgress("Finding what is connected to each well", SampledFraction, Rows: 2 * Data.Area.Rows));
        var volumes = new VolumeReport(study, fit, net);
        result.WriteLayers(volumes.Write(layers, result, cancellation));
    }

    /// <summary>The <see cref="LinearPass"/>. It also writes the beds, and counts the dead traces.</summary>
    private void InvertLinearly(
        FittedInversion inversion,
        Func<Tile, IEnumerable<PosteriorRow>> rowsOf,
        Action<PosteriorRow> take,
        ResultWriter result,
        Action<RunProgress> report,
        CancellationToken cancellation
    )
    {
        var deadTraces = 0;
        var encoder = new SegyEncoder(Data.Grid, Data.Area, Data.Window, Data.Headers);
        var bedFiles = VolumeFiles.CreateUnlisted(result, new Layers { Volumes = BedLayers.Of(inversion) }, encoder);

        int WriteRow(PosteriorRow row)
        {
            take(row);
            var dead = row.Bins.Where((bin, trace) => Data.Grid.TraceAt(bin) >= 0 && row.Live[trace].End == 0);
            Interlocked.Add(ref deadTraces, dead.Count());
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
        TileRunner.Run(Data.Area, tiles, tile => rowsOf(tile).Select(WriteRow), Report, cancellation);
        result.Warnings.AddRange(InversionWarnings.OfDead(deadTraces));
    }

    /// <param name="recipe">With the linear inversion's estimates already filled in.</param>
    private JointRecipe WithEstimates(JointRecipe recipe, VariogramModel continuity, NetFacies net, int? burnIn)
    {
        var schedule = Recipe.Schedule();
        return recipe with
        {
            Clusters = Recipe.Clusters,
            Facies = Recipe.Facies,
            Variogram = continuity,
            Chains = schedule.Chains,
            BurnIn = burnIn ?? schedule.BurnIn,
            Sweeps = schedule.Sweeps,
            Net = [.. net.Classes.Select(facies => facies.Code)],
            Top = Recipe.Top,
            Base = Recipe.Base,
        };
    }
}
