using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using GeoWeb.Core.FaciesInversion;
using GeoWeb.Core.Signals;
using GeoWeb.Core.Statistics;
using GeoWeb.Core.Vectors;

namespace GeoWeb.Core.Joint;

/// <summary>
/// How a <see cref="Realizer"/> turns each trace's probabilities into realizations.
/// <para>
/// A realization's <see cref="SharedError"/> changes how much of each facies the seismic shows, and the few sweeps that
/// it gets would find only part of that. So whole chains are run under each error on the teaching traces, and each
/// realization tilts every trace's probabilities by the factors that give the same amounts there.
/// </para>
/// </summary>
/// <param name="Rounds">Of sixteen chains, for each trace.</param>
/// <param name="Sweeps">Those that go into each realization.</param>
/// <param name="Tilts">The factors on the probabilities, as <c>[realization][zone * faciesCount + facies]</c>.</param>
/// <param name="Persistence">The correlation between neighbouring samples of the field that starts a realization.</param>
internal sealed record RealizationPlan(
    ChainModel Chains,
    int Rounds,
    int BurnIn,
    int Sweeps,
    float[][] Tilts,
    float Persistence
)
{
    private const int TiltRounds = 12;
    private const double GreatestFeedback = 1.5;
    private const float GreatestTilt = 50;
    private const float GreatestPersistence = 0.95f;

    /// <summary>Is added to both counts of cells in a ratio, so that a facies which is all but absent is not tilted.</summary>
    private const float SteadyingCells = 1;

    /// <summary>Adds to each error's proportions what learning them from the seismic under that error would have.</summary>
    public static SharedError[] WithFeedback(FittedFacies facies, SharedError[] errors, CancellationToken cancellation)
    {
        var doubts = facies.Learning.ProportionDoubts();
        var others = Array.ConvertAll(errors, error => error with { LogOdds = new float[doubts.Length] });
        var amounts = SumAmounts(
            RespondAll(facies, LaneErrors.Group(others), stream: 0, cancellation),
            errors.Length,
            doubts.Length
        );
        double LogAmount(int number, int index) =>
            Math.Log(
                amounts[number / InterleavedVectors.Count][index][number % InterleavedVectors.Count] + SteadyingCells
            );

        var usual = Signal.Generate(doubts.Length, index =>
            errors.Select((_, number) => LogAmount(number, index)).Average()
        );
        SharedError FedBack(SharedError error, int number)
        {
            double Feedback(int index) =>
                Math.Clamp(
                    doubts[index].Feedback * (LogAmount(number, index) - usual[index]),
                    -GreatestFeedback,
                    GreatestFeedback
                );

            return error with
            {
                LogOdds = Signal.Generate(doubts.Length, index => error.LogOdds[index] + Feedback(index)).ToSingle(),
            };
        }

        return [.. errors.Select(FedBack)];
    }

    public static RealizationPlan Calibrate(
        FittedFacies facies,
        SharedError[] errors,
        SamplingSchedule schedule,
        CancellationToken cancellation
    )
    {
        var (learning, chains) = (facies.Learning, facies.Chains);
        var responses = RespondAll(facies, LaneErrors.Group(errors), stream: 1, cancellation);
        var tilts = new List<float[]>();
        foreach (var amounts in SumAmounts(responses, errors.Length, errors[0].LogOdds.Length))
        {
            var lanes = FitTilts(learning.Traces, chains.ZoneOfBed, amounts);
            tilts.AddRange(
                Enumerable
                    .Range(0, InterleavedVectors.Count)
                    .Select(lane => Array.ConvertAll(lanes, tilt => tilt[lane]))
            );
        }

        // Facies that are cut from a Gaussian field are less correlated than it is, by the arcsine law.
        var correlation =
            responses.Sum(response => response.LaggedProduct) / responses.Sum(response => response.Square);
        var persistence =
            correlation > 0 ? Math.Min((float)Math.Sin(Math.PI / 2 * correlation), GreatestPersistence) : 0;
        var rounds = (schedule.Chains + InterleavedVectors.Count - 1) / InterleavedVectors.Count;
        return new RealizationPlan(chains, rounds, learning.BurnIn, schedule.Sweeps, [.. tilts], persistence);
    }

    /// <summary>Writes a trace's probabilities with each lane's tilts, as <c>[sample][facies]</c>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Tilt(
        float[] probabilities,
        ushort[] beds,
        int[] zoneOfBed,
        Vector512<float>[] tilts,
        Span<Vector512<float>> tilted
    )
    {
        var faciesCount = probabilities.Length / beds.Length;
        for (var sample = 0; sample < beds.Length; sample++)
        {
            var cell = tilted.Slice(sample * faciesCount, faciesCount);
            var total = Vector512<float>.Zero;
            for (var facies = 0; facies < faciesCount; facies++)
            {
                cell[facies] =
                    probabilities[(sample * faciesCount) + facies]
                    * tilts[(zoneOfBed[beds[sample]] * faciesCount) + facies];
                total += cell[facies];
            }

            var scale = Vector512<float>.One / total;
            foreach (ref var probability in cell)
                probability *= scale;
        }
    }

    private static TraceResponse[] RespondAll(
        FittedFacies facies,
        LaneErrors[] groups,
        int stream,
        CancellationToken cancellation
    )
    {
        var random = facies.Random.At(2).At(stream);
        return TeachingTraces.Map(
            facies.Learning.Traces,
            facies.Chains,
            (sampler, trace) =>
                Respond(sampler, trace.Prior, facies.Chains.ZoneOfBed, groups, facies.Learning.BurnIn, random),
            cancellation
        );
    }

    private static Vector512<float>[][] SumAmounts(TraceResponse[] responses, int errorCount, int tableLength)
    {
        var sums = new Vector512<float>[(errorCount + InterleavedVectors.Count - 1) / InterleavedVectors.Count][];
        for (var group = 0; group < sums.Length; group++)
        {
            sums[group] = new Vector512<float>[tableLength];
            foreach (var response in responses)
            {
                for (var index = 0; index < tableLength; index++)
                    sums[group][index] += response.Amounts[group][index];
            }
        }

        return sums;
    }

    private static TraceResponse Respond(
        TraceSampler sampler,
        FaciesTrace trace,
        int[] zoneOfBed,
        LaneErrors[] groups,
        int burnIn,
        KeyedRandom random
    )
    {
        var beds = trace.Seismic.Beds;
        var key = random.At(trace.Seismic.Bin.Row).At(trace.Seismic.Bin.Column);
        var amounts = Array.ConvertAll(groups, errors => new Vector512<float>[errors.LogOdds.Length]);
        sampler.Chains.MoveTo(trace);
        foreach (var (group, errors) in groups.Index())
        {
            sampler.Run(burnIn, errors, new LaneRandom(key, isCommon: true));
            AddAmounts(sampler.LaneProbabilities, beds, zoneOfBed, amounts[group]);
        }

        // With no errors and numbers of their own, the chains show how the posterior itself varies.
        sampler.Run(burnIn, errors: null, new LaneRandom(key));
        var (laggedProduct, square) = (0.0, 0.0);
        var above = Vector512<float>.Zero;
        for (var sample = 0; sample < beds.Length; sample++)
        {
            var impedance = sampler.Chains.ImpedanceAt(sample);
            var departure = impedance - Vector512.Create(impedance.Mean());
            laggedProduct += Vector512.Dot(departure, above);
            square += Vector512.Dot(departure, departure);
            above = departure;
        }

        return new TraceResponse(amounts, laggedProduct, square);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AddAmounts(
        ReadOnlySpan<Vector512<float>> probabilities,
        ushort[] beds,
        int[] zoneOfBed,
        Vector512<float>[] amounts
    )
    {
        var faciesCount = probabilities.Length / beds.Length;
        for (var sample = 0; sample < beds.Length; sample++)
        {
            for (var facies = 0; facies < faciesCount; facies++)
                amounts[(zoneOfBed[beds[sample]] * faciesCount) + facies] += probabilities[
                    (sample * faciesCount) + facies
                ];
        }
    }

    /// <summary>Finds the tilts under which the traces have the wanted amounts.</summary>
    private static Vector512<float>[] FitTilts(TaughtTrace[] traces, int[] zoneOfBed, Vector512<float>[] wanted)
    {
        var tilts = Array.ConvertAll(wanted, _ => Vector512<float>.One);
        var tilted = new Vector512<float>[traces.FirstOrDefault()?.Posterior.Probabilities.Length ?? 0];
        var steadying = Vector512.Create(SteadyingCells);
        for (var round = 0; round < TiltRounds; round++)
        {
            var amounts = new Vector512<float>[wanted.Length];
            var slopes = new Vector512<float>[wanted.Length];
            foreach (var (prior, posterior, _) in traces)
            {
                Tilt(posterior.Probabilities, prior.Seismic.Beds, zoneOfBed, tilts, tilted);
                AddAmounts(tilted, prior.Seismic.Beds, zoneOfBed, amounts);
                for (var cell = 0; cell < tilted.Length; cell++)
                    tilted[cell] *= Vector512<float>.One - tilted[cell];
                AddAmounts(tilted, prior.Seismic.Beds, zoneOfBed, slopes);
            }

            // Half of Newton's step for each facies alone, since the others move the opposite way.
            for (var index = 0; index < tilts.Length; index++)
            {
                var step = (wanted[index] - amounts[index]) / (2 * (slopes[index] + steadying));
                var tilt =
                    tilts[index] * LaneMath.Exp(Vector512.Clamp(step, -Vector512<float>.One, Vector512<float>.One));
                tilts[index] = Vector512.Clamp(
                    tilt,
                    Vector512.Create(1 / GreatestTilt),
                    Vector512.Create(GreatestTilt)
                );
            }
        }

        return tilts;
    }

    /// <param name="Amounts">The cells of each facies under each error, as <c>[group][zone * faciesCount + facies]</c>.</param>
    /// <param name="LaggedProduct">Of the chains' departures from their mean impedance, with the sample above.</param>
    /// <param name="Square">Of those departures.</param>
    private sealed record TraceResponse(Vector512<float>[][] Amounts, double LaggedProduct, double Square);
}
