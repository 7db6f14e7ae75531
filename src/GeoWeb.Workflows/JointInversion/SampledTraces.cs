using System.Collections.Concurrent;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using GeoWeb.Core.FaciesInversion;
using GeoWeb.Core.Joint;
using GeoWeb.Core.Seismic;
using GeoWeb.Core.Vectors;
using GeoWeb.Workflows.Results;
using GeoWeb.Workflows.Running;

namespace GeoWeb.Workflows.JointInversion;

/// <summary>Draws the realizations of a <see cref="SampledSolution"/>'s traces, and stores their facies.</summary>
internal sealed class SampledTraces(string folder, RealizationPlan plan, RealizationFormula formula, RandomFields noise)
    : ITraceSolver
{
    /// <summary>Only the run needs it.</summary>
    public const string PlanFile = $"{ResultWriter.WorkFolder}/sampler.json";

    private readonly FaciesFile layout = new(formula.SampleCount, formula.FaciesCount, formula.Errors.Length);

    /// <summary>Working space that no thread is using.</summary>
    private readonly ConcurrentBag<(Realizer, Realization[])> idle = [];

    /// <summary>Few, so that all their realizations stay in the cache.</summary>
    public int MostTraces => 4;

    public static SampledTraces Open(string folder, CancellationToken cancellation)
    {
        var stored = StateJson.Read<StoredRealizations>(Path.Combine(folder, StateJson.FileName));
        var plan = StateJson.Read<RealizationPlan>(Path.Combine(folder, PlanFile));
        return new SampledTraces(
            folder,
            plan,
            stored.Formula,
            RandomFields.Create(stored.Formula, stored.Map, cancellation)
        );
    }

    public IEnumerable<SolvedBatch> Solve(Bin[] bins, int count, LineBlock lines)
    {
        using var file = TraceFile.OpenRead(folder, lines.Whole, formula);
        var (realizer, realizations) = idle.TryTake(out var space) ? space : CreateSpace();
        var burnIn = lines.Share.IsDraft ? Math.Min(plan.BurnIn, SeismicLearning.ShortestBurnIn) : plan.BurnIn;
        var records = new ushort[bins.Length * layout.WordsPerBin];
        var present = bins.Select(file.Read).Index().Where(trace => trace.Item is not null);
        foreach (var batch in present.Chunk(MostTraces))
        {
            foreach (var (inBatch, (position, trace)) in batch.Index())
            {
                void Take(int group, ReadOnlySpan<Vector512<int>> facies, ReadOnlySpan<Vector512<float>> properties)
                {
                    layout.Pack(group, facies, records.AsSpan(position * layout.WordsPerBin));
                    var first = group * InterleavedVectors.Count;
                    for (var lane = 0; lane < InterleavedVectors.Count && first + lane < count; lane++)
                        realizations[first + lane].TakeLane(lane, facies, properties, inBatch);
                }

                realizations[0].RHat![inBatch] = realizer.Draw(trace!, count, burnIn, Take);
            }

            yield return new SolvedBatch(Array.ConvertAll(batch, trace => trace.Index), realizations.Take(count));
        }

        idle.Add((realizer, realizations));
        if (!lines.Share.IsDraft)
            Store(bins[0], records, lines);
    }

    private void Store(Bin first, ushort[] records, LineBlock lines)
    {
        var offset = lines.PlaceOf(map: 0, first) * layout.WordsPerBin * sizeof(ushort);
        lines.Put(FaciesFile.FileName, offset, MemoryMarshal.AsBytes(records.AsSpan()));
    }

    private (Realizer, Realization[]) CreateSpace()
    {
        var rHats = new float[MostTraces];
        Realization Create(int number) =>
            Realization.Blank(MostTraces * formula.SampleCount, formula.PropertyCount) with
            {
                Number = number,
                RHat = rHats,
            };

        return (new Realizer(plan, formula, noise), [.. Enumerable.Range(0, formula.Errors.Length).Select(Create)]);
    }
}
