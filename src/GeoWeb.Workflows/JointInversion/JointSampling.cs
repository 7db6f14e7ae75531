using GeoWeb.Core.Joint;
using GeoWeb.Core.Seismic;
using GeoWeb.Formats.Segy;
using GeoWeb.Workflows.Results;
using GeoWeb.Workflows.Running;

namespace GeoWeb.Workflows.JointInversion;

/// <summary>
/// The long part of a joint inversion: it solves every trace from its stored record, and writes the volumes. A few
/// traces at a time go through their chains and all their realizations, so memory holds no volume. What the
/// realizations say of net rock is left in the result's working files by <see cref="NetRock"/>.
/// </summary>
internal sealed class JointSampling
{
    private const int TracesAtOnce = 160;

    /// <summary>A draft, for someone to look at meanwhile, has one in this many of the realizations.</summary>
    private const int RealizationsPerDraft = 8;

    /// <summary>A draft of fewer realizations than this is not worth making.</summary>
    private const int FewestInDraft = 4;

    private const string VelocitiesFile = $"{ResultWriter.WorkFolder}/velocities.json";

    private JointSampling() { }

    public required JointStudy Study { private get; init; }

    public required ITraceSolver Solver { private get; init; }

    public required Layers Layers { private get; init; }

    public required SegyEncoder Encoder { private get; init; }

    /// <summary>See <see cref="NetFacies.Velocities"/>.</summary>
    public required double[] NetVelocities { private get; init; }

    private bool Draws => Study.Recipe.Solver != JointSolver.Analytic;

    private int RealizationCount => Draws ? Study.Recipe.Realizations : 1;

    private int DraftCount => RealizationCount / RealizationsPerDraft;

    /// <param name="folder">The result's, in which an <see cref="IJointSolution"/> has stored its traces.</param>
    public static JointSampling Create(
        JointStudy study,
        Layers layers,
        double[] netVelocities,
        string folder,
        CancellationToken cancellation
    ) =>
        new()
        {
            Study = study,
            Solver =
                study.Recipe.Solver == JointSolver.Sampler
                    ? SampledTraces.Open(folder, cancellation)
                    : FigueiredoTraces.Open(study, folder, cancellation),
            Layers = layers,
            Encoder = new SegyEncoder(study.Data.Grid, study.Data.Area, study.Data.Window, study.Data.Headers),
            NetVelocities = netVelocities,
        };

    /// <summary>Readies a helper, from what the leading worker's <see cref="Run"/> has left in the result.</summary>
    public static JointSampling Join(JointStudy study, string folder, CancellationToken cancellation)
    {
        var netVelocities = WorkflowJson.ReadFile<double[]>(folder, VelocitiesFile)!;
        return Create(study, Layers.Read(folder)!, netVelocities, folder, cancellation);
    }

    /// <param name="from">The fraction of the whole run that is done when this starts.</param>
    /// <param name="to">The fraction that is done when it ends.</param>
    public void Run(
        ResultWriter result,
        double from,
        double to,
        Action<RunProgress> report,
        CancellationToken cancellation
    )
    {
        result.WriteJson(VelocitiesFile, NetVelocities);
        VolumeFiles.Create(result, Layers, Encoder, JointLayers.FirstRealization);

        var stage = Draws ? $"Drawing all {RealizationCount} realizations" : "Solving";
        var run = new LineRun(result, Study.Data.Area, stage, from, to, report)
        {
            DraftStage = DraftCount >= FewestInDraft ? $"Drawing the first {DraftCount} realizations" : null,
        };
        run.Run(Solve, cancellation);
    }

    /// <summary>Computes and writes one block of lines, on all cores.</summary>
    public void Solve(LineBlock lines)
    {
        var files = new VolumeFiles(lines.Put, Layers, Encoder, JointLayers.FirstRealization);
        var count = lines.Share.IsDraft ? DraftCount : RealizationCount;
        var countsNetRock = Draws && !lines.Share.IsDraft;
        using var statisticsOfThread = new ThreadLocal<CellStatistics>(() =>
            new CellStatistics(Study, count, Solver.MostTraces)
        );

        void SolveTraces(Bin[] bins)
        {
            var netRock = countsNetRock ? NetRock.Create(Study, NetVelocities, bins) : null;
            var valuesByLayer = new Dictionary<string, float[]>();
            foreach (var batch in Solver.Solve(bins, count, lines))
            {
                lines.Cancellation.ThrowIfCancellationRequested();
                var layers = batch.Layers ?? Summarise(batch, statisticsOfThread.Value!, netRock);
                foreach (var layer in layers.Where(layer => files.Has(layer.Id)))
                    PlaceTraces(layer, batch.Positions, bins.Length, valuesByLayer);
            }

            var block = files.Prepare(bins, reuse: null);
            foreach (var (id, values) in valuesByLayer)
                files.Write(id, block, values);
            netRock?.Write(lines);
        }

        lines.RunTraces(TracesAtOnce, SolveTraces);
    }

    private static List<LayerValues> Summarise(SolvedBatch batch, CellStatistics statistics, NetRock? netRock)
    {
        foreach (var realization in batch.Realizations)
        {
            statistics.Add(realization);
            netRock?.Add(realization, batch.Positions);
        }

        return statistics.Finish();
    }

    /// <summary>
    /// Copies a batch's traces to their positions among all the traces that are being solved together.
    /// </summary>
    private void PlaceTraces(
        LayerValues layer,
        int[] positions,
        int traceCount,
        Dictionary<string, float[]> valuesByLayer
    )
    {
        var sampleCount = Study.Data.Window.Count;
        if (!valuesByLayer.TryGetValue(layer.Id, out var values))
        {
            values = new float[traceCount * sampleCount];
            valuesByLayer[layer.Id] = values;
        }

        for (var trace = 0; trace < positions.Length; trace++)
            layer.Values.AsSpan(trace * sampleCount, sampleCount).CopyTo(values.AsSpan(positions[trace] * sampleCount));
    }
}
