using System.Collections.Concurrent;
using GeoWeb.Core.FaciesInversion;
using GeoWeb.Core.Geostatistics;
using GeoWeb.Core.Inversion;
using GeoWeb.Core.Joint;
using GeoWeb.Core.JointVersion1;
using GeoWeb.Core.Parallelism;
using GeoWeb.Core.Seismic;
using GeoWeb.Core.Signals;
using GeoWeb.Core.Statistics;
using GeoWeb.Workflows.Facies;
using GeoWeb.Workflows.Results;
using GeoWeb.Workflows.Running;
using MathNet.Numerics.Distributions;

namespace GeoWeb.Workflows.JointInversion;

/// <summary>
/// Figueiredo's (2017) own two solvers, the analytic and the published. They learn from the wells alone, take the linear
/// inversion as their evidence, and keep a <see cref="RealizationState"/>.
/// </summary>
internal sealed class FigueiredoSolution(JointStudy study, JointPrior prior, FittedInversion inversion) : IJointSolution
{
    public SeismicLearning? Learning => null;

    public JointCheck Predict(UnseenWell well, FaciesModel without, CancellationToken cancellation)
    {
        var (facies, evidence) = Simplify(without, well.Without);
        var traces = new List<TraceEvidence>();
        foreach (var row in WellCheck.RowsAlong(well.Path, well.Without))
        {
            var onPath = row.Bins.Index().Where(bin => well.Path.Bins.Contains(bin.Item));
            traces.AddRange(onPath.Select(bin => evidence.ForTrace(row, bin.Index)));
        }

        int[] levels = [.. traces.Select(trace => trace.VarianceLevel).Distinct()];
        var model = ModelOf(facies, evidence, levels, cancellation) with
        {
            Schedule = study.Recipe.Schedule() with { Realizations = JointCheck.RealizationCount },
        };
        var check = JointCheck.Start(study, well);
        if (model.Solver == JointSolver.Analytic)
            FillAnalytically(check, model, traces, well);
        else
            FillFromRealizations(check, model, traces, well, cancellation);
        return check;
    }

    public BedContinuity Store(ResultWriter result, LinearPass invert, CancellationToken cancellation)
    {
        var data = study.Data;
        var (facies, evidence) = Simplify(prior.Model, inversion);
        var usedLevels = new ConcurrentDictionary<int, bool>();
        using var file = EvidenceFile.Create(
            result.PathOf(EvidenceFile.FileName),
            data.Area,
            data.Window.Count,
            facies.PropertyCount
        );
        void Write(PosteriorRow row)
        {
            TraceEvidence?[] traces =
            [
                .. row.Bins.Select((bin, i) => data.Grid.TraceAt(bin) < 0 ? null : evidence.ForTrace(row, i)),
            ];
            foreach (var trace in traces.OfType<TraceEvidence>())
                usedLevels.TryAdd(trace.VarianceLevel, true);
            file.Write(row.Bins[0], traces);
        }

        // Impedance is the first series of the means.
        (ushort[], float[])? ImpedanceAt(Bin bin) => file.Read(bin) is { } trace ? (trace.Beds, trace.Means) : null;

        invert(tile => inversion.Invert(tile), Write);
        var continuity = BedContinuity.Measure(
            ImpedanceAt,
            data.Grid,
            data.Area,
            evidence.BedCount,
            study.Recipe.Variogram
        );
        var model = ModelOf(facies, evidence, [.. usedLevels.Keys.Order()], cancellation) with
        {
            HardCells = prior.HardCells,
            Continuity = study.Recipe.LateralContinuity ? continuity.Model : null,
        };
        var state = new RealizationState(RealizationState.Format, model, MapGeometry.Of(data.Grid), data.Area);
        StateJson.Write(result.PathOf(StateJson.FileName), state);
        return continuity;
    }

    private static (FaciesPrior Facies, LinearEvidence Evidence) Simplify(FaciesModel model, FittedInversion inversion)
    {
        var facies = FaciesPriors.Simplify(model);
        return (
            facies,
            LinearEvidence.Create(inversion, facies, [.. model.Wells.Cells.Where(cell => cell.Confidence > 0)])
        );
    }

    private JointModel ModelOf(
        FaciesPrior facies,
        LinearEvidence evidence,
        int[] levels,
        CancellationToken cancellation
    ) =>
        new(
            study.Recipe.Solver,
            study.Data.Window.Count,
            study.Logs.ChannelCount,
            facies,
            evidence.Background,
            levels.Zip(ParallelWork.Map(levels, evidence.ComputeLevel, cancellation)).ToDictionary(),
            HardCells: [],
            study.Recipe.Schedule(),
            (ulong)study.Recipe.Seed,
            Continuity: null
        );

    /// <summary>Evenly spaced quantiles of each cell's Gaussian stand in for realizations.</summary>
    private void FillAnalytically(JointCheck check, JointModel model, List<TraceEvidence> traces, UnseenWell well)
    {
        const int Count = JointCheck.RealizationCount;

        var solution = new AnalyticSolution(model);
        var normalScores = Signal.Generate(Count, i => Normal.InvCDF(0, 1, (i + 1.0) / (Count + 1)));
        var mean = new double[study.Logs.PropertyCount];
        var probabilities = new double[study.Classes.Length];
        foreach (var (sample, bin) in well.Path.Bins.Index())
        {
            if (traces.Find(candidate => candidate.Bin == bin) is not { } trace)
                continue;

            var covariance = solution.Solve(trace, sample, mean, probabilities);
            foreach (var (quantity, draws) in study.Quantities.Zip(check.Draws))
            {
                var centre = quantity.Sum(mean);
                var standardDeviation = quantity.StandardDeviationOfSum(covariance);
                draws[sample] = Array.ConvertAll(normalScores, z => quantity.FromSum(centre + (z * standardDeviation)));
            }

            for (var facies = 0; facies < probabilities.Length; facies++)
                check.Probabilities[facies][sample] = (float)probabilities[facies];
        }
    }

    /// <summary>Each cell is judged alone, so the traces are drawn independently, and the random fields need no map.</summary>
    private void FillFromRealizations(
        JointCheck check,
        JointModel model,
        List<TraceEvidence> traces,
        UnseenWell well,
        CancellationToken cancellation
    )
    {
        var oneBin = new MapGeometry(1, 1, default, new MapPoint(1, 0));
        var engine = new JointEngine(model, new BedNoise(oneBin, null, new KeyedRandom(model.Seed), cancellation));
        foreach (var batch in EvidenceBatch.Group([.. traces]))
        {
            var bins = Array.ConvertAll(batch.Traces, trace => trace.Bin);
            foreach (var realization in engine.Draw(batch.Traces, isWanted: _ => true))
                check.Add(study, well.Path, realization, bins);
        }
    }
}

/// <summary>Solves a <see cref="FigueiredoSolution"/>'s traces.</summary>
/// <param name="engine">Null for the analytic solver, which draws nothing.</param>
internal sealed class FigueiredoTraces(
    string folder,
    JointModel model,
    JointEngine? engine,
    AnalyticStatistics analytic
) : ITraceSolver
{
    public int MostTraces => EvidenceBatch.MostTraces;

    public static FigueiredoTraces Open(JointStudy study, string folder, CancellationToken cancellation)
    {
        var state = StateJson.Read<RealizationState>(Path.Combine(folder, StateJson.FileName));
        var engine = state.Model.Solver == JointSolver.Analytic ? null : state.CreateEngine(cancellation);
        return new FigueiredoTraces(
            folder,
            state.Model,
            engine,
            new AnalyticStatistics(study, new AnalyticSolution(state.Model))
        );
    }

    public IEnumerable<SolvedBatch> Solve(Bin[] bins, int count, LineBlock lines)
    {
        using var evidence = EvidenceFile.OpenRead(folder, lines.Whole, model);
        foreach (var batch in evidence.ReadBatches(bins))
        {
            yield return engine is null
                ? new SolvedBatch(batch.Positions, Realizations: [], analytic.Compute(batch.Traces))
                : new SolvedBatch(batch.Positions, engine.Draw(batch.Traces, isWanted: number => number < count));
        }
    }
}
