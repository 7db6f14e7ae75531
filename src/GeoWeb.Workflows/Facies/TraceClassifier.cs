using GeoWeb.Core.Facies;
using GeoWeb.Core.FaciesInversion;
using GeoWeb.Core.Inversion;
using GeoWeb.Core.Parallelism;
using GeoWeb.Core.Seismic;
using GeoWeb.Core.Signals;
using GeoWeb.Core.Vectors;
using GeoWeb.Workflows.BayesianInversion;
using GeoWeb.Workflows.Reporting;
using GeoWeb.Workflows.Running;

namespace GeoWeb.Workflows.Facies;

/// <summary>
/// Classifies whole traces of a linear inversion, by the chains of <see cref="FittedFacies"/>. Each of a trace's sixteen
/// chains has its own draw of the errors that all traces share, so the probabilities allow for them.
/// </summary>
/// <param name="area">The result's part of the survey.</param>
internal sealed class TraceClassifier(FittedInversion inversion, FittedFacies facies, Tile area) : VolumeClassifier
{
    private const string Page = "Prior";
    private const ulong Seed = 1;

    /// <summary>A well crosses few traces, so it can have this many times the chains.</summary>
    private const int RoundsAtWells = 8;

    private readonly LaneErrors?[] errors = LaneErrors.Group(facies.DrawErrors(InterleavedVectors.Count));

    /// <param name="isChecked">False saves checking it at the wells.</param>
    public static TraceClassifier Train(
        FaciesStudy study,
        RepeatedInversion repeated,
        Zones zones,
        bool isChecked,
        CancellationToken cancellation
    )
    {
        var (data, logs) = repeated;
        var teacher = new FaciesTeacher(data, study, logs);
        var (fit, unseen) = isChecked ? teacher.FitLinearly(fractionOfRun: 0, _ => { }, cancellation) : (null!, []);
        var inversion = isChecked ? fit.Inversion : LinearFit.Pose(data, cancellation).Fit(data.TrainingWells);
        var (model, hardCells) = teacher.Learn(inversion);
        var facies = FittedFacies.Learn(model, hardCells, inversion, burnIn: null, Seed, cancellation);

        ClassifiedWell Check(UnseenWell well)
        {
            var without = teacher.LearnWithout(well) is { } others
                ? facies.Relearn(others.Model, well.Without, cancellation)
                : null;
            return Predict(well, without, logs, model.FaciesCount);
        }

        return new TraceClassifier(inversion, facies, data.Area)
        {
            Wells = ParallelWork.Map(unseen, Check, cancellation),
            Tables = [.. FaciesModelReport.Tables(Page, model, facies.Learning, study.Facies.Classes, zones)],
        };
    }

    public override void Classify(LineBlock lines, Action<Bin[], FaciesTable> write)
    {
        IEnumerable<int> ClassifyTile(Tile tile)
        {
            var sampler = new TraceSampler(facies.Chains);
            var inSurvey = tile with { Row = tile.Row + area.Row, Column = tile.Column + area.Column };
            foreach (var (index, row) in inversion.InvertEvenly(inSurvey).Index())
            {
                write(tile.BinsOfRow(index), Probabilities(SeismicTrace.AllOf(row, inversion), sampler));
                yield return tile.Row + index;
            }
        }

        var tiles = Tiling.Cut(lines.Area, inversion.Window.Count * inversion.Targets.Count);
        TileRunner.Run(lines.Area, tiles, ClassifyTile, lines.Report, lines.Cancellation);
    }

    /// <param name="without">Null if the other wells had too little to learn from.</param>
    private static ClassifiedWell Predict(UnseenWell well, FittedFacies? without, JointLogs logs, int faciesCount)
    {
        var window = well.Without.Window;
        var logged = Enumerable.Repeat(-1, window.Count).ToArray();
        foreach (var cell in logs.MeasuredCells(well.Well, well.Path))
            logged[cell.Sample] = cell.Facies;

        var probabilities = FaciesTable.Unknown(faciesCount, window.Count);
        if (without is not null)
            FillAlong(well, without, probabilities);
        var timesMs = Signal.Generate(window.Count, sample => window.TimeAt(sample));
        return new ClassifiedWell(well.Well, well.Path.Md, timesMs, logged, probabilities);
    }

    /// <summary>Whole traces are solved, and each gives the samples at which the well is in it.</summary>
    private static void FillAlong(UnseenWell well, FittedFacies without, FaciesTable probabilities)
    {
        var sampler = new TraceSampler(without.Chains);
        LaneErrors?[] errors = LaneErrors.Group(without.DrawErrors(RoundsAtWells * InterleavedVectors.Count));
        foreach (var trace in well.Traces())
        {
            var found = sampler
                .Solve(without.Model.At(trace), without.Learning.BurnIn, errors, without.Random)
                .Probabilities;
            for (var cell = 0; cell < found.Length; cell++)
            {
                var (sample, facies) = Math.DivRem(cell, probabilities.FaciesCount);
                if (well.Path.Bins[sample] == trace.Bin)
                    probabilities[facies][sample] = found[cell];
            }
        }
    }

    private FaciesTable Probabilities(SeismicTrace?[] traces, TraceSampler sampler)
    {
        var (sampleCount, faciesCount) = (inversion.Window.Count, facies.Model.FaciesCount);
        var table = FaciesTable.Unknown(faciesCount, traces.Length * sampleCount);
        foreach (var (index, trace) in traces.Index())
        {
            if (trace is null)
                continue;

            var found = sampler
                .Solve(facies.Model.At(trace), facies.Learning.BurnIn, errors, facies.Random)
                .Probabilities;
            for (var code = 0; code < faciesCount; code++)
            {
                var ofTrace = table[code].AsSpan(index * sampleCount, sampleCount);
                for (var sample = 0; sample < sampleCount; sample++)
                    ofTrace[sample] = found[(sample * faciesCount) + code];
            }
        }

        return table;
    }
}
