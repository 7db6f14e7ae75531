using GeoWeb.Core.FaciesInversion;
using GeoWeb.Core.Geostatistics;
using GeoWeb.Core.Inversion;
using GeoWeb.Core.Joint;
using GeoWeb.Core.LinearAlgebra;
using GeoWeb.Core.Seismic;
using GeoWeb.Core.Signals;
using GeoWeb.Core.Statistics;
using GeoWeb.Core.Vectors;
using GeoWeb.Workflows.Facies;
using GeoWeb.Workflows.Results;
using GeoWeb.Workflows.Running;

namespace GeoWeb.Workflows.JointInversion;

/// <summary>The default solver, which learns from the seismic as well as the wells, and draws with a <see cref="Realizer"/>.</summary>
internal sealed class SampledSolution(JointStudy study, FittedInversion inversion, FittedFacies facies) : IJointSolution
{
    public SeismicLearning Learning => facies.Learning;

    public static SampledSolution Learn(
        JointStudy study,
        JointPrior prior,
        FittedInversion inversion,
        CancellationToken cancellation
    )
    {
        var seed = (ulong)study.Recipe.Seed;
        var facies = FittedFacies.Learn(
            prior.Model,
            prior.HardCells,
            inversion,
            study.Recipe.BurnIn,
            seed,
            cancellation
        );
        return new SampledSolution(study, inversion, facies);
    }

    /// <summary>Each cell is judged alone, so every draw is the end of a chain of its own, and the fields need no map.</summary>
    public JointCheck Predict(UnseenWell well, FaciesModel without, CancellationToken cancellation)
    {
        var fitted = facies.Relearn(without, well.Without, cancellation);
        var formula = FormulaOf(fitted, fitted.DrawErrors(JointCheck.RealizationCount), continuity: null);
        var oneBin = new MapGeometry(1, 1, default, new MapPoint(1, 0));
        var drawer = new PropertyDrawer(formula, PropertyDrawer.CreateNoise(formula, oneBin, cancellation));
        var sampler = new TraceSampler(fitted.Chains);
        var errors = LaneErrors.Group(formula.Errors);
        var realization = Realization.Blank(formula.SampleCount, formula.PropertyCount);

        var check = JointCheck.Start(study, well);
        foreach (var seismic in well.Traces())
        {
            var trace = fitted.Model.At(seismic);
            sampler.Chains.MoveTo(trace);
            foreach (var (group, ofGroup) in errors.Index())
            {
                sampler.Run(fitted.Learning.BurnIn, ofGroup, new LaneRandom(fitted.Random.At(-1).At(group)));
                var properties = drawer.Draw(trace, group, sampler.Chains.Facies);
                for (var lane = 0; lane < InterleavedVectors.Count; lane++)
                {
                    realization.TakeLane(lane, sampler.Chains.Facies, properties, trace: 0);
                    realization.Number = (group * InterleavedVectors.Count) + lane;
                    check.Add(study, well.Path, realization, [seismic.Bin]);
                }
            }
        }

        return check;
    }

    public BedContinuity Store(ResultWriter result, LinearPass invert, CancellationToken cancellation)
    {
        var (data, model) = (study.Data, facies.Model);
        using var traces = TraceFile.Create(result.PathOf(TraceFile.FileName), data.Area, model);
        void Write(PosteriorRow row) =>
            traces.Write(
                row.Bins[0],
                Array.ConvertAll(SeismicTrace.AllOf(row, inversion), trace => trace is null ? null : model.At(trace))
            );

        (ushort[], float[])? ImpedanceAt(Bin bin)
        {
            if (traces.Read(bin)?.Seismic is not { IsLive: true } trace)
                return null;
            var channels = trace.LinearPrior.Zip(trace.Update, (prior, update) => prior + update);
            return (trace.Beds, [.. channels.Where((_, index) => index % model.Wells.ChannelCount == 0)]);
        }

        invert(inversion.InvertEvenly, Write);
        var continuity = BedContinuity.Measure(
            ImpedanceAt,
            data.Grid,
            data.Area,
            model.Wells.BedCount,
            study.Recipe.Variogram
        );
        var errors = RealizationPlan.WithFeedback(facies, facies.DrawErrors(study.Recipe.Realizations), cancellation);
        var formula = FormulaOf(facies, errors, study.Recipe.LateralContinuity ? continuity.Model : null);
        var stored = new StoredRealizations(StoredRealizations.Format, formula, MapGeometry.Of(data.Grid), data.Area);
        StateJson.Write(result.PathOf(StateJson.FileName), stored);

        var plan = RealizationPlan.Calibrate(facies, errors, study.Recipe.Schedule(), cancellation);
        StateJson.Write(result.PathOf(SampledTraces.PlanFile), plan);
        return continuity;
    }

    private RealizationFormula FormulaOf(FittedFacies fitted, SharedError[] errors, VariogramModel? continuity)
    {
        var roots = fitted.Model.Scatter.Covariances.Select(covariance => covariance.Root().ToRowArrays());
        return new RealizationFormula(
            fitted.Chains.ZoneOfBed,
            [.. roots.Select(root => Array.ConvertAll(root, row => row.ToSingle()))],
            fitted.Chains.Response.Channels,
            errors,
            fitted.Chains.HardCells,
            (ulong)study.Recipe.Seed,
            continuity
        );
    }
}
