using System.Diagnostics;
using System.Runtime.InteropServices;
using GeoWeb.Core.Joint;
using GeoWeb.Core.Numerics;
using GeoWeb.Core.Seismic;
using GeoWeb.Workflows.Recipes;
using GeoWeb.Workflows.Results;
using Microsoft.Win32.SafeHandles;

namespace GeoWeb.Workflows.JointInversion;

/// <summary>How far a run had got: its first rows are on disk, and these are their <see cref="NetRock.Sums"/>.</summary>
internal sealed record Checkpoint(string Version, int Rows, long[] Sums);

/// <summary>
/// Solves every trace and writes the volumes. A few traces at a time go through all their realizations, so memory holds no volume. Where someone
/// is watching, a few realizations of everything come first, and the full statistics then replace them row by row.
/// </summary>
internal sealed class SamplingRun : IDisposable
{
    private const int TracesAtOnce = 160, MapCount = 4, DraftShare = 8;
    private const string NetName = "state/net.bits", MapsName = "state/maps.f32";

    private static readonly TimeSpan CheckpointInterval = TimeSpan.FromSeconds(2);

    private readonly JointStudy study;
    private readonly JointModel model;
    private readonly JointEngine? engine;
    private readonly AnalyticSolution analytic;
    private readonly EvidenceFile evidence;
    private readonly ResultWriter result;
    private readonly VolumeFiles files;
    private readonly SafeFileHandle net, maps;
    private readonly double[] velocities;
    private readonly Tile area;

    /// <param name="velocities">Of each facies; zero if it is not net.</param>
    public SamplingRun(JointStudy study, JointState state, EvidenceFile evidence, double[] velocities, Layers layers, ResultWriter result, CancellationToken cancellation)
    {
        (this.study, model, this.evidence, this.velocities, this.result, area) = (study, state.Model, evidence, velocities, result, study.Data.Area);
        (engine, analytic) = (model.Solver == JointSolver.Analytic ? null : state.Start(cancellation), new(model));
        Work.Map([.. model.Rungs.Keys.Where(_ => model.Solver == JointSolver.Sampler)], rung => engine!.Operators(rung), cancellation);
        SafeFileHandle Open(string name) => File.OpenHandle(result.PathOf(name), FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.Read | FileShare.Delete);
        files = new(result, layers, new(study.Data.Grid, area, study.Data.Window, study.Data.Headers), JointLayers.FirstRealization);
        (net, maps) = (Open(NetName), Open(MapsName));
    }

    private long Bins => (long)area.Rows * area.Columns;

    /// <summary>Returns each realization's <see cref="NetRock.Sums"/> over the whole area.</summary>
    public long[] Run(double from, double to, Action<RunProgress> report, CancellationToken cancellation)
    {
        var count = engine is null ? 1 : model.Schedule.Realizations;
        var done = ResultWriter.ReadJson<Checkpoint>(result.Folder, ResultWriter.CheckpointName) is { } saved && saved.Version == Runner.Version ? saved : new(Runner.Version, 0, new long[3 * count]);
        var (drafted, stage) = (done.Rows == 0 && result.IsWatched && count >= 4 * DraftShare, done.Rows > 0 ? $"Sampling, resumed after {done.Rows} of {area.Rows} lines" : engine is null ? "Solving" : $"Drawing all {count} realizations");
        if (drafted)
        {
            var middle = double.Lerp(from, to, 1.0 / DraftShare);
            Pass(area, count / DraftShare, (_, _) => { }, (share, rows) => report(new($"Drawing the first {count / DraftShare} realizations", double.Lerp(from, middle, share), rows)), cancellation);
            from = middle;
        }

        var (first, byRow, clock) = (done.Rows, new long[]?[area.Rows], new Stopwatch());
        void Advance(double share, int rows)
        {
            for (; done.Rows < first + rows; done = done with { Rows = done.Rows + 1 })
                Add(byRow[done.Rows], done.Sums);
            if (result.IsWatched && rows > 0 && (!clock.IsRunning || clock.Elapsed > CheckpointInterval))
            {
                Save(done);
                clock.Restart();
            }

            // A second pass counts on from the first, which tells the viewer that rows it already has are new.
            report(new(stage, double.Lerp(from, to, (first + (share * (area.Rows - first))) / area.Rows), done.Rows + (drafted ? area.Rows : 0)));
        }

        try
        {
            Pass(new(area.Row + first, area.Column, area.Rows - first, area.Columns), count, (bins, rock) =>
            {
                Write(bins, rock);
                lock (byRow)
                    Add(rock.Sums, byRow[bins[0].Row - area.Row] ??= new long[3 * count]);
            }, Advance, cancellation);
        }
        catch (OperationCanceledException) when (result.IsWatched)
        {
            Save(done);
            throw;
        }

        return done.Sums;
    }

    /// <summary>One of <see cref="NetRock.Maps"/>, over the area.</summary>
    public float[] Map(int number)
    {
        var values = new float[Bins];
        RandomAccess.Read(maps, MemoryMarshal.AsBytes(values.AsSpan()), sizeof(float) * number * Bins);
        return values;
    }

    /// <summary>One realization's <see cref="NetRock.Bits"/>, over the area.</summary>
    public byte[] Bits(int realization)
    {
        var bits = new byte[Bins * NetRock.BytesOf(model.Samples)];
        RandomAccess.Read(net, bits, realization * (long)bits.Length);
        return bits;
    }

    /// <summary>Removes what only an unfinished run needs.</summary>
    public void Finish()
    {
        Dispose();
        foreach (var name in (string[])[ResultWriter.CheckpointName, NetName, MapsName])
            File.Delete(result.PathOf(name));
    }

    public void Dispose()
    {
        files.Dispose();
        net.Dispose();
        maps.Dispose();
    }

    private static void Add(long[]? more, long[] sums)
    {
        for (var i = 0; more is not null && i < sums.Length; i++)
            sums[i] += more[i];
    }

    private void Save(Checkpoint done)
    {
        files.Flush();
        RandomAccess.FlushToDisk(net);
        RandomAccess.FlushToDisk(maps);
        result.WriteJson(ResultWriter.CheckpointName, done);
    }

    private void Write(Bin[] bins, NetRock rock)
    {
        var (at, bytes) = (((long)(bins[0].Row - area.Row) * area.Columns) + bins[0].Column - area.Column, NetRock.BytesOf(model.Samples));
        for (var r = 0; r < model.Schedule.Realizations; r++)
            RandomAccess.Write(net, rock.Bits.AsSpan(r * bins.Length * bytes, bins.Length * bytes), ((r * Bins) + at) * bytes);
        foreach (var (m, values) in rock.Maps().Take(MapCount).Index())
            RandomAccess.Write(maps, MemoryMarshal.AsBytes(values.AsSpan()), sizeof(float) * ((m * Bins) + at));
    }

    private void Pass(Tile part, int count, Action<Bin[], NetRock> keep, Action<double, int> report, CancellationToken cancellation)
    {
        var n = model.Samples;
        using var statistics = new ThreadLocal<CellStatistics>(() => new(study, count));
        TileRunner.RunTraces(part, TracesAtOnce, bins =>
        {
            var (own, layers, rock) = (statistics.Value!, new Dictionary<string, float[]>(), engine is null ? null : new NetRock(study, model, velocities, bins));
            foreach (var (traces, places) in evidence.Batches(bins))
            {
                cancellation.ThrowIfCancellationRequested();
                foreach (var drawn in engine?.Draw(traces, number => number < count) ?? [])
                {
                    own.Add(drawn);
                    rock!.Add(drawn, places);
                }

                foreach (var (id, values) in (engine is null ? own.Of(analytic, traces) : own.Finish()).Where(layer => files.Has(layer.Id)))
                {
                    var whole = CollectionsMarshal.GetValueRefOrAddDefault(layers, id, out _) ??= new float[bins.Length * n];
                    for (var b = 0; b < places.Length; b++)
                        values.AsSpan(b * n, n).CopyTo(whole.AsSpan(places[b] * n));
                }
            }

            var block = files.Prepare(bins, null);
            foreach (var (id, values) in layers)
                files.Write(id, block, values);
            if (rock is not null)
                keep(bins, rock);
        }, report, cancellation);
    }
}
