using GeoWeb.Core.Signals;
using GeoWeb.Core.Statistics;
using MathNet.Numerics.Statistics;

namespace GeoWeb.Core.FaciesInversion;

/// <summary>
/// A <see cref="FaciesModel"/> that the seismic has corrected by rounds of <see cref="SeismicLesson"/>: its proportions in
/// each zone and bed, its contacts, and its layering. On the way, the chains are lengthened until they agree.
/// </summary>
/// <param name="BurnIn">The sweeps that a chain must discard.</param>
/// <param name="Traces">The teaching traces under the final model.</param>
internal sealed record SeismicLearning(FaciesModel Model, int BurnIn, TaughtTrace[] Traces)
{
    public const int ShortestBurnIn = 12;
    public const int LongestBurnIn = 192;

    private const int Rounds = 8;
    private const int RoundsForZones = 4;

    /// <summary>By chance alone, the median R-hat of sixteen chains is about 1.03.</summary>
    private const double GreatestMedianRHat = 1.06;

    private const double GreatestDisagreeingFraction = 0.12;

    /// <param name="givenBurnIn">If it is null, the burn-in is doubled from the shortest until the chains agree.</param>
    public static SeismicLearning Run(
        FaciesModel model,
        ChainModel chains,
        IReadOnlyList<SeismicTrace> seismic,
        int? givenBurnIn,
        KeyedRandom random,
        CancellationToken cancellation
    )
    {
        for (var burnIn = givenBurnIn ?? ShortestBurnIn; ; burnIn *= 2)
        {
            var mayGiveUp = givenBurnIn is null && burnIn < LongestBurnIn;
            if (TryRun(model, chains, seismic, burnIn, mayGiveUp, random, cancellation) is { } learning)
                return learning;
        }
    }

    /// <summary>Each facies' share of the teaching traces' cells, as <c>[zone][facies]</c>; else the wells'.</summary>
    public double[][] ProportionsFound()
    {
        var lesson = new SeismicLesson(Model, Traces);
        var found = Model.Zones.Select((zone, number) => (zone.Proportions, Found: lesson.ProportionsFound(number)));
        return [.. found.Select(zone => double.IsFinite(zone.Found[0]) ? zone.Found : zone.Proportions)];
    }

    /// <summary>
    /// How well each proportion is known, as <c>[zone][facies]</c>. The standard deviation of its logarithm is one over the
    /// root of the number of separate beds that it rests on. The wells count their own. The seismic counts those of its
    /// independent traces, times the fraction v of the facies' variance that it resolves.
    /// <para>
    /// Learning feeds back. If some error raises the amount that is found by a, and the wells have the weight w, the
    /// learned proportion rises by a / (v + w).
    /// </para>
    /// </summary>
    public ProportionDoubt[] ProportionDoubts()
    {
        var faciesCount = Model.FaciesCount;
        var resolved = new double[Model.Zones.Length * faciesCount];
        var variances = new double[resolved.Length];
        var beds = new double[resolved.Length];
        foreach (var (prior, posterior, _) in Traces)
        {
            for (var cell = 0; cell < prior.Proportions.Length; cell++)
            {
                var index =
                    (Model.Wells.ZoneOfBed[prior.Seismic.Beds[cell / faciesCount]] * faciesCount)
                    + (cell % faciesCount);
                var (before, after) = (prior.Proportions[cell], posterior.Probabilities[cell]);
                resolved[index] += Signal.Square(after - before);
                variances[index] += Signal.Square(after - before) + (after * (1 - after));
                beds[index] += Math.Max(
                    after - (cell < faciesCount ? 0 : posterior.Probabilities[cell - faciesCount]),
                    0
                );
            }
        }

        var weightOfTrace = Math.Min(SeismicLesson.IndependentTraces / Math.Max(Traces.Length, 1), 1);
        var weightOfWells = SeismicLesson.WeightOfWells(Model);
        ProportionDoubt DoubtOf(int index)
        {
            var zone = Model.Zones[index / faciesCount];
            var seen = variances[index] > 0 ? resolved[index] / variances[index] : 0;
            var bedCount = zone.BedCounts[index % faciesCount] + (weightOfTrace * beds[index] * seen);
            return new ProportionDoubt(1 / Math.Sqrt(1 + bedCount), zone.IsGiven ? 0 : 1 / (seen + weightOfWells));
        }

        return [.. Enumerable.Range(0, resolved.Length).Select(DoubtOf)];
    }

    /// <summary>Returns null if it may give up, and the chains disagree in the first round or the last.</summary>
    private static SeismicLearning? TryRun(
        FaciesModel model,
        ChainModel chains,
        IReadOnlyList<SeismicTrace> seismic,
        int burnIn,
        bool mayGiveUp,
        KeyedRandom random,
        CancellationToken cancellation
    )
    {
        TaughtTrace[] traces = [];
        for (var round = 0; round <= Rounds && seismic.Count > 0; round++)
        {
            if (round > 0)
                model = new SeismicLesson(model, traces).Correct(inDetail: round > RoundsForZones);

            TaughtTrace Teach(TraceSampler sampler, SeismicTrace trace)
            {
                var prior = model.At(trace);
                var posterior = sampler.Solve(prior, burnIn, errors: [null], random.At(round));
                return TaughtTrace.Of(prior, posterior, chains.Response.Channels);
            }

            traces = TeachingTraces.Map(seismic, chains, Teach, cancellation);
            if (mayGiveUp && round is 0 or Rounds && !Agree(traces))
                return null;
        }

        return new SeismicLearning(model, burnIn, traces);
    }

    private static bool Agree(TaughtTrace[] traces)
    {
        var rHats = Array.ConvertAll(traces, trace => trace.Posterior.RHat);
        var disagreeing = rHats.Count(rHat => rHat > TraceSampler.GreatestUsualRHat);
        return rHats.Median() <= GreatestMedianRHat && disagreeing <= GreatestDisagreeingFraction * rHats.Length;
    }
}

/// <summary>See <see cref="SeismicLearning.ProportionDoubts"/>.</summary>
/// <param name="Deviation">Of the proportion's logarithm.</param>
/// <param name="Feedback">The change in that logarithm for each change in the logarithm of the amount that is found.</param>
internal readonly record struct ProportionDoubt(double Deviation, double Feedback);
