using GeoWeb.Core.Geostatistics;
using GeoWeb.Core.Seismic;
using GeoWeb.Core.Structure;

namespace GeoWeb.Core.Inversion;

/// <summary>One way that the beds may lie, and the seismic's correlation along them against distance in metres.</summary>
internal sealed record BedModel(
    BedSource Source,
    Stratigraphy Stratigraphy,
    IReadOnlyList<(double Distance, double Correlation)> Correlogram
)
{
    public BedReason Reason { get; init; }

    /// <summary>For each pair of neighbouring horizons, from the top. It is null unless the horizons are the source.</summary>
    public IReadOnlyList<Layering>? Layering { get; init; }

    /// <summary>The <see cref="ResidualShifts.Gain"/> along level beds or the horizons' own, if it was measured.</summary>
    public double? ShiftGain { get; init; }

    /// <summary>Lower where the reflections follow the beds better.</summary>
    public double Discontinuity => Correlogram.Sum(point => 1 - point.Correlation);
}

/// <summary>
/// Decides how the beds lie, where the user has not. Horizons are kept if the reflections follow their layering, which
/// the transects tell at little cost. Otherwise the beds are found in the seismic.
/// </summary>
/// <param name="axis">The samples that need beds, which may reach beyond the seismic's.</param>
internal sealed class BedSearch(
    Volume seismic,
    TimeAxis axis,
    IReadOnlyList<Horizon> horizons,
    Transects transects,
    InversionOptions options
)
{
    /// <summary>A less simple layering is taken only if it clearly helps: it must cut the discontinuity to this fraction.</summary>
    private const double RequiredImprovement = 0.98;

    /// <summary>In level random fields with no layering, beds from the seismic cut it to between 0.83 and 0.88.</summary>
    private const double ImprovementBeyondChance = 0.8;

    /// <summary>A survey with fewer traces than this, along its longer side, has no reflections to follow.</summary>
    private const int FewestTracesAcross = 12;

    private static readonly Layering[] Alternatives = [Layering.Top, Layering.Base];

    private SurveyGrid Grid => seismic.Grid;

    private int ZonesBetweenHorizons => Math.Max(horizons.Count - 1, 0);

    public BedModel Choose()
    {
        if (options.KnownBeds is { } known && known.Stratigraphy.Axis.Count >= axis.Count)
            return known with { Correlogram = transects.Correlogram(known.Stratigraphy) };
        if (options.SavedBeds is { } saved)
            return FromVolumes(BedSource.Saved, saved);
        if (options.Beds == BedSource.Level)
            return Level();
        if (options.Beds == BedSource.Horizons)
            return FromHorizons();

        var isTiny = Math.Min(Math.Max(Grid.Rows, Grid.Columns), transects.LiveTraces) < FewestTracesAcross;
        if (isTiny)
            return FromHorizons() with { Reason = BedReason.TooFewTraces };
        if (options.Beds == BedSource.Seismic)
            return FromSeismic();
        if (!options.Faults.IsEmpty)
            return FromSeismic() with { Reason = BedReason.FaultsGiven };
        if (options.Layering?.Count > 0)
            return FromHorizons() with { Reason = BedReason.LayeringGiven };
        return KeepOrRefine(FromHorizons());
    }

    /// <summary>
    /// Beds that are fitted to the seismic make it more continuous even by chance. So they must gain more than chance
    /// does, unless the residual shifts, which chance cannot help, have shown the simple beds to be wrong.
    /// </summary>
    private BedModel KeepOrRefine(BedModel simple)
    {
        var gain = ResidualShifts.Gain(transects.Flatten(simple.Stratigraphy), axis.IntervalMs);
        var isCrossed = 1 - gain < RequiredImprovement;
        if (horizons.Count > 0 && gain is not null && !isCrossed)
            return simple with { Reason = BedReason.ReflectionsFollowHorizons, ShiftGain = gain };

        var found = FromSeismic();
        var required = isCrossed ? RequiredImprovement : ImprovementBeyondChance;
        if (!(found.Discontinuity < required * simple.Discontinuity))
            return simple with { Reason = BedReason.NothingGained, ShiftGain = gain };
        var reason = horizons.Count == 0 ? BedReason.NoHorizons : BedReason.ReflectionsCrossHorizons;
        return found with { Reason = reason, ShiftGain = gain };
    }

    private BedModel FromSeismic()
    {
        var recorded = seismic.Axis.Between(axis.FirstMs, axis.LastMs);
        var constraints = new StructureConstraints { Horizons = horizons, Faults = options.Faults };
        var found = RelativeTime.Find(seismic, recorded, constraints, options.Cancellation);
        return FromVolumes(BedSource.Seismic, new BedVolumes(found.Beds, found.Confidence, found.BedCount));
    }

    private BedModel FromVolumes(BedSource source, BedVolumes volumes) =>
        Measure(source, new VolumeStratigraphy(volumes, axis, transects.Bins, horizons));

    /// <summary>Each horizon is made level at its mean time, so that there are still as many zones.</summary>
    private BedModel Level()
    {
        static Horizon Levelled(Horizon horizon) =>
            horizon with
            {
                TimesMs = Array.ConvertAll(horizon.TimesMs, _ => (float)horizon.MeanMs),
            };

        Layering[] parallel = [.. Enumerable.Repeat(Layering.Top, ZonesBetweenHorizons)];
        return Measure(BedSource.Level, new HorizonStratigraphy(Grid, axis, [.. horizons.Select(Levelled)], parallel));
    }

    /// <summary>Starts with every zone proportional, and tries the other styles in one zone at a time, from the top.</summary>
    private BedModel FromHorizons()
    {
        if (horizons.Count == 0)
            return Level();
        if (options.Layering is { } given)
            return Layered(given);

        var best = Layered([.. Enumerable.Repeat(Layering.Proportional, ZonesBetweenHorizons)]);
        for (var zone = 0; zone < ZonesBetweenHorizons; zone++)
        {
            foreach (var style in Alternatives)
            {
                options.Cancellation.ThrowIfCancellationRequested();
                var layering = best.Layering!.ToArray();
                layering[zone] = style;
                var trial = Layered(layering);
                if (trial.Discontinuity < RequiredImprovement * best.Discontinuity)
                    best = trial;
            }
        }

        return best;
    }

    private BedModel Layered(IReadOnlyList<Layering> layering) =>
        Measure(BedSource.Horizons, new HorizonStratigraphy(Grid, axis, horizons, layering)) with
        {
            Layering = layering,
        };

    private BedModel Measure(BedSource source, Stratigraphy stratigraphy) =>
        new(source, stratigraphy, transects.Correlogram(stratigraphy));
}
