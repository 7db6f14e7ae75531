using GeoWeb.Core.Seismic;
using GeoWeb.Workflows.Reporting;
using GeoWeb.Workflows.Results;
using GeoWeb.Workflows.Running;

namespace GeoWeb.Workflows.Facies;

/// <summary>
/// The last step of any run that makes volumes of facies. It reads the finished result back, makes it open on the pay's
/// probability beside a map of its expected thickness, and warns of any facies that is called nowhere.
/// </summary>
/// <param name="top">The horizon below which the pay is mapped, or null. Likewise <paramref name="bottom"/>.</param>
internal sealed class PayReport(FaciesStudy study, string? top, string? bottom)
{
    private const string ProbabilityId = "probability-pay";
    private const string ThicknessId = "expected-m-pay";

    /// <summary>The samples that each core holds at a time: enough that a read is worth its cost.</summary>
    private const int SamplesAtOnce = 200_000;

    /// <summary>A velocity in m/s over this is the metres in a millisecond of two-way time.</summary>
    private const double TwoWayMsPerSecond = 2000;

    private Pay Pay => study.Pay;

    /// <summary>The same plan, with this step after its own.</summary>
    public RunPlan After(RunPlan plan) =>
        plan with
        {
            Compute = (result, report, cancellation) =>
            {
                plan.Compute(result, report, cancellation);
                Write(result, cancellation);
            },
        };

    private static string ThicknessIdOf(FaciesClass facies) => $"expected-m-{facies.Code}";

    private static void ForEachBlock(StoredResult stored, Action<Bin[]> work, CancellationToken cancellation)
    {
        var tracesAtOnce = Math.Max(SamplesAtOnce / stored.Axis.Count, 1);
        TileRunner.RunTraces(stored.Grid.All, tracesAtOnce, work, (_, _) => { }, cancellation);
    }

    private void Write(ResultWriter result, CancellationToken cancellation)
    {
        using var stored = StoredResult.OfResult(result.Folder, new NoResultInputs(cancellation))!;
        WarnOfUncalled(stored, result, cancellation);

        var layers = Pay.Classes.Length > 1 ? WithSummedProbability(stored.Layers) : stored.Layers;
        var thicknessesM = ExpectedThicknesses(stored, cancellation);
        if (Pay.Classes is not [var only] || !stored.HasLayer(ThicknessIdOf(only)))
        {
            result.WriteMap(ThicknessId, thicknessesM);
            layers = layers with { Volumes = [.. layers.Volumes, ThicknessLayer()] };
        }

        var opening = Pay.Classes.Length > 1 ? ProbabilityId : FaciesLayers.Probability(Pay.Codes[0]);
        var map = PayMap.Of($"Expected thickness of {Pay.Name}", thicknessesM, stored.Grid, layers.Wells);
        result.WriteLayers(layers with { Opening = opening, Body = opening, OpeningMap = map });
    }

    /// <summary>It is grave if the pay is called nowhere although a well inside the result logs it.</summary>
    private void WarnOfUncalled(StoredResult stored, ResultWriter result, CancellationToken cancellation)
    {
        var uncalled = Uncalled(stored, cancellation);
        if (uncalled.Length == 0)
            return;

        bool LogsPay(WellLayer well) =>
            well
                .Curves.GetValueOrDefault(FaciesLayers.Facies, [])
                .Where((_, sample) => stored.Grid.Contains(well.BinAt(sample)))
                .Any(code => code is not null && Pay.Codes.Contains((int)code));

        var warning =
            $"Never called anywhere in the result: {string.Join(", ", uncalled.Select(facies => facies.Name))}. "
            + "No cell has enough evidence for it, which does not show that it is absent. Go by its probability.";
        var missesKnownPay = Pay.Classes.All(uncalled.Contains) && stored.Layers.Wells.Any(LogsPay);
        (missesKnownPay ? result.GraveWarnings : result.Warnings).Add(warning);
    }

    /// <summary>The reading stops once every facies has been met.</summary>
    private FaciesClass[] Uncalled(StoredResult stored, CancellationToken cancellation)
    {
        var classes = study.Facies.Classes;
        var calls = stored.Volume(FaciesLayers.Facies);
        var isCalled = new bool[classes.Length];
        void Search(Bin[] bins)
        {
            if (!isCalled.Contains(false))
                return;

            var codes = calls.Read(Array.FindAll(bins, bin => stored.Grid.TraceAt(bin) >= 0), stored.Axis);
            foreach (var (index, facies) in classes.Index())
            {
                if (!isCalled[index] && codes.Contains(facies.Code))
                    isCalled[index] = true;
            }
        }

        ForEachBlock(stored, Search, cancellation);
        return [.. classes.Where((_, index) => !isCalled[index])];
    }

    private Layers WithSummedProbability(Layers layers)
    {
        var parts = Array.ConvertAll(Pay.Codes, FaciesLayers.Probability);
        var last = layers.Volumes.ToList().FindLastIndex(layer => parts.Contains(layer.Id));
        var sum = layers.Volumes[last] with
        {
            Id = ProbabilityId,
            Quantity = ProbabilityId,
            Title = $"Probability of {string.Join(" or ", Pay.Classes.Select(facies => facies.Name))}",
            Source = VolumeSource.AbsoluteSum,
            From = parts,
        };

        WellLayer WithCurve(WellLayer well)
        {
            var logged = well.Curves.GetValueOrDefault(FaciesLayers.Facies, []);
            var isPay = Array.ConvertAll(logged, code =>
                code is null ? (float?)null : Pay.Codes.Count(pay => pay == code)
            );
            return logged.Length == 0 ? well : well with { Curves = new(well.Curves) { [ProbabilityId] = isPay } };
        }

        return layers with
        {
            Volumes = [.. layers.Volumes.Take(last + 1), sum, .. layers.Volumes.Skip(last + 1)],
            Wells = [.. layers.Wells.Select(WithCurve)],
        };
    }

    private VolumeLayer ThicknessLayer() =>
        new(
            ThicknessId,
            $"{Pay.Name}: Expected thickness, m",
            ThicknessId,
            "m",
            ColourScale.Property,
            VolumeSource.Map,
            []
        )
        {
            IsMap = true,
        };

    /// <summary>
    /// In metres at each bin: the sum of the result's own maps, or for a facies with none, Σ p Vp Δt / 2.
    /// </summary>
    private float[] ExpectedThicknesses(StoredResult stored, CancellationToken cancellation)
    {
        var grid = stored.Grid;
        var thicknessesM = new float[grid.Traces.Length];
        foreach (var (index, facies) in Pay.Indices.Zip(Pay.Classes))
        {
            if (!stored.HasLayer(ThicknessIdOf(facies)))
            {
                AddThickness(thicknessesM, stored, index, cancellation);
                continue;
            }

            var map = StoredMap.Read(Path.Combine(stored.Folder, VolumeLayer.FileOfMap(ThicknessIdOf(facies))), grid);
            for (var bin = 0; bin < thicknessesM.Length; bin++)
                thicknessesM[bin] += map[grid.BinAt(bin)];
        }

        return thicknessesM;
    }

    private void AddThickness(float[] thicknessesM, StoredResult stored, int facies, CancellationToken cancellation)
    {
        var zones = new Zones(stored.ReadHorizons(), stored.Grid, stored.Axis);
        var intervalAt = zones.Interval(top, bottom);
        var metresPerMs = study.MeanVelocity(facies) / TwoWayMsPerSecond;
        var volume = stored.Volume(FaciesLayers.Probability(study.Facies.Classes[facies].Code));
        void Add(Bin[] bins)
        {
            var traces = volume.Read(bins, stored.Axis).Chunk(stored.Axis.Count);
            foreach (var (bin, probabilities) in bins.Zip(traces))
            {
                var heightsMs = zones.TimesWithin(intervalAt(bin));
                var expectedMs = heightsMs.Select((height, i) => height > 0 ? height * probabilities[i] : 0).Sum();
                thicknessesM[stored.Grid.IndexOf(bin)] += (float)(metresPerMs * expectedMs);
            }
        }

        ForEachBlock(stored, Add, cancellation);
    }
}
