using GeoWeb.Core.Signals;
using GeoWeb.Core.Wells;

namespace GeoWeb.Core.Ties;

/// <summary>
/// Ties wells as a specialist would, who tells noise in the seismic from a fault of the well. It ties them all, mends
/// the times of those that tie badly, gives each a confidence, and ties again without those that have none. If any well
/// is in doubt, <see cref="TieCalibration"/> then takes the noise and the wavelet's scale from the seismic instead.
/// Where every well ties as the seismic's coherence promises, the first tie stands as it is.
/// </summary>
/// <param name="targets">The stacks. Wells are mended on the first.</param>
/// <param name="coherentFraction">The fraction of the first stack's power that is continuous along the beds.</param>
internal sealed class TieReview(IReadOnlyList<TieTarget> targets, double coherentFraction)
{
    /// <summary>A well is set aside only on the word of at least this many others, which must also be most of them.</summary>
    private const int FewestWitnesses = 2;

    private readonly TieCalibration calibration = new(coherentFraction);

    /// <summary>Whether a well's own <see cref="Well.SonicTimesMs"/>, drift and widest shift may be used.</summary>
    public bool MendsTimes { get; init; } = true;

    /// <summary>False trusts every well, and counts all its misfit as noise.</summary>
    public bool WeighsWells { get; init; } = true;

    public CancellationToken Cancellation { get; init; }

    public double CoherentFraction => coherentFraction;

    /// <summary>The result's wells are those given, in order. Each stack's own list has only those that gave its wavelet.</summary>
    public StackTies Tie(IReadOnlyList<Well> wells)
    {
        var onTables = StackTies.Estimate(wells, targets, Cancellation);
        wells = [.. wells.Select((well, w) => OnBetterTimes(well, onTables.Wells[w], onTables))];
        var first = wells.Any(well => well.IsTableOverruled)
            ? StackTies.Estimate(wells, targets, Cancellation)
            : onTables;
        var mends = MendTimes(wells, first);
        Well[] mended = [.. wells.Select((well, w) => mends[w] is { } search ? OnItsCycle(search.Tied()) : well)];
        var ties = mends.Any(search => search is not null) ? StackTies.Estimate(mended, targets, Cancellation) : first;

        var reviewed = new TiedWell[wells.Count];
        foreach (var (w, tied) in ties.Wells.Index())
            reviewed[w] = WithChance(tied, wells[w], mends[w], onTables.Wells[w], () => MenderFor(w, ties));
        if (!WeighsWells)
            return ties with { Wells = reviewed };

        reviewed = Array.ConvertAll(reviewed, tied => Weigh(tied, reviewed));
        return calibration.Apply(TieTrusted(mended, reviewed, ties), targets);
    }

    /// <summary>Ties a well that took no part in some ties, with their wavelets.</summary>
    public TiedWell Apply(Well well, StackTies ties)
    {
        var onTable = ties.Apply(well, targets);
        well = OnBetterTimes(well, onTable, ties);
        var first = well.IsTableOverruled ? ties.Apply(well, targets) : onTable;
        var mender = new WellMender(targets[0], ties.Stacks[0].Wavelet, isPhaseFree: false);
        var mend = MendsTimes && WellMender.IsWorthTrying(well, first) ? mender.Mend(well, first) : null;
        var tied = mend is null ? first : ties.Apply(OnItsCycle(mend.Tied()), targets);
        return WithChance(tied, well, mend, onTable, () => mender);
    }

    private static TiedWell WithChance(
        TiedWell tied,
        Well untied,
        TieSearch? mend,
        TiedWell first,
        Func<WellMender> mender
    )
    {
        if (tied.Correlation is null)
            return tied;
        ChanceTie Chance() => (mend ?? mender().Search(untied, WellMender.FreedomOf(untied))).Chance();
        return tied with
        {
            Chance = new Lazy<ChanceTie>(Chance),
            Unmended = mend is not null || untied.IsTableOverruled ? first : null,
        };
    }

    private static bool IsFair(TiedWell tied) => tied.Correlation >= TiedWell.LeastFairCorrelation;

    private Well OnBetterTimes(Well well, TiedWell tied, StackTies ties) =>
        MendsTimes ? SonicTrial.Win(well, tied, ties, targets) ?? well : well;

    private Well OnItsCycle(Well well) => well with { MaxShiftMs = targets[0].WithinCycleMs, MaxStretchPercent = 0 };

    /// <summary>The phase is known if the user gave the wavelet, or if another well ties fairly.</summary>
    private WellMender MenderFor(int well, StackTies ties)
    {
        var target = targets[0];
        if (target.Wavelet is not null || ties.Wells.Where((_, other) => other != well).Any(IsFair))
            return new WellMender(target, ties.Stacks[0].Wavelet, isPhaseFree: false);
        return new WellMender(
            target,
            WellTie.Statistical([target.Seen(ties.Wells[well].Well)], target),
            isPhaseFree: true
        );
    }

    /// <summary>For each well, the freer search that it earns, or null.</summary>
    private TieSearch?[] MendTimes(IReadOnlyList<Well> wells, StackTies first)
    {
        var mends = new TieSearch?[wells.Count];
        WellMender? settled = null;
        foreach (var (w, well) in wells.Index())
        {
            if (!MendsTimes || !WellMender.IsWorthTrying(well, first.Wells[w]))
                continue;
            Cancellation.ThrowIfCancellationRequested();
            mends[w] = (settled ?? MenderFor(w, first)).Mend(well, first.Wells[w]);

            // Where no well tied before, the first to be mended settles the phase for the rest.
            if (settled is null && !first.Wells.Any(IsFair) && mends[w]?.Tied() is { } tied && IsUsable(tied))
            {
                var wavelet = StackTies.Estimate([OnItsCycle(tied)], [targets[0]], Cancellation).Stacks[0].Wavelet;
                settled = new WellMender(targets[0], wavelet, isPhaseFree: false);
            }
        }

        return [.. mends.Select(search => search is not null && IsUsable(search.Tied()) ? search : null)];
    }

    private bool IsUsable(Well well) => targets.All(target => target.WindowOf(well).IsUsable);

    /// <summary>
    /// A log whose detail correlates q with the rock's ties at q times what a perfect log would, so its confidence, q²,
    /// is the fraction of that tie's explained power which it reaches, both counted from what chance explains.
    /// </summary>
    private TiedWell Weigh(TiedWell tied, TiedWell[] all)
    {
        if (tied.Well.IsConfidenceGiven || tied.Correlation is not { } correlation)
            return tied;
        var sound = calibration.LeastSoundCorrelation(targets[0].IndependentValues(tied.Well));
        if (correlation >= sound)
            return tied;

        var chance = tied.Chance!.Value;
        if (correlation <= chance.High && !IsFair(tied))
        {
            // Others show that this seismic can be tied, and that such a tie would have stood out in this well.
            var witnesses = all.Count(other => IsFair(other) && other.Correlation > chance.High);
            var isStranger =
                witnesses >= FewestWitnesses && 2 * witnesses > all.Count(other => other.Correlation is not null);
            var trend = isStranger ? 0 : tied.Well.TrendConfidence;
            return tied with { Well = tied.Well with { DetailConfidence = 0, TrendConfidence = trend } };
        }

        var byChance = Signal.Square(Math.Clamp(chance.Typical, 0, correlation));
        var confidence = (Signal.Square(correlation) - byChance) / (Signal.Square(sound) - byChance);
        return tied with { Well = tied.Well with { DetailConfidence = confidence * tied.Well.DetailConfidence } };
    }

    /// <summary>The wavelets of the wells that tie, or statistical ones if none does. The other wells are tied to those.</summary>
    private StackTies TieTrusted(Well[] mended, TiedWell[] reviewed, StackTies ties)
    {
        int[] tied = [.. Enumerable.Range(0, reviewed.Length).Where(w => reviewed[w].Correlation is not null)];
        if (Array.TrueForAll(tied, w => reviewed[w].Well.DetailConfidence == 1))
            return ties with { Wells = reviewed };

        var trusted = Array.FindAll(tied, w => reviewed[w].Well.DetailConfidence > 0);
        var again =
            trusted.Length > 0
                ? StackTies.Estimate([.. trusted.Select(w => mended[w])], targets, Cancellation)
                : StackTies.Estimate(
                    mended,
                    [.. targets.Select(target => WithStatisticalWavelet(target, mended))],
                    Cancellation
                );

        // A middling tie still remembers where its search began, so its wavelet is made anew at the shifts that were found.
        if (Array.Exists(trusted, w => reviewed[w].Well.DetailConfidence < 1))
        {
            var held = again.Wells.Select(one => one.Well with { MaxShiftMs = 0, MaxStretchPercent = 0 });
            again = StackTies.Estimate([.. held], targets, Cancellation);
        }

        TiedWell Retied(TiedWell before, int w)
        {
            var place = trusted.Length > 0 ? Array.IndexOf(trusted, w) : w;
            var (well, correlation) = place >= 0 ? again.Wells[place] : again.Apply(mended[w], targets);
            well = well with
            {
                DetailConfidence = before.Well.DetailConfidence,
                TrendConfidence = before.Well.TrendConfidence,
            };
            return before with { Well = well, Correlation = correlation };
        }

        return again with
        {
            Wells = [.. reviewed.Select(Retied)],
        };
    }

    /// <summary>Like a wavelet of the user's, it can then change only in scale, and in polarity if the wells insist.</summary>
    private static TieTarget WithStatisticalWavelet(TieTarget target, Well[] wells) =>
        target with
        {
            Wavelet = target.Wavelet ?? WellTie.Statistical([.. wells.Select(target.Seen)], target),
        };
}
