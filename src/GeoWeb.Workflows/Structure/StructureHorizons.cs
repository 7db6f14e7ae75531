using GeoWeb.Core.Parallelism;
using GeoWeb.Core.Seismic;
using GeoWeb.Core.Structure;
using GeoWeb.Core.Tracking;
using GeoWeb.Workflows.Results;

namespace GeoWeb.Workflows.Structure;

/// <summary>Where one of a structure result's horizons came from.</summary>
internal enum HorizonOrigin
{
    /// <summary>It is one of the recipe's, as it was picked.</summary>
    Given,

    Seeds,

    /// <summary>It was taken from the relative time.</summary>
    Beds,
}

/// <summary>A horizon of a structure result. Its maps hold each bin, row by row, and are NaN where it has no pick.</summary>
/// <param name="Confidence">Null for a given horizon.</param>
internal sealed record FoundHorizon(string Name, HorizonOrigin Origin, float[] TimesMs, float[]? Confidence)
{
    public int Picks { get; } = TimesMs.Count(float.IsFinite);

    public double MeanMs { get; } = TimesMs.Where(float.IsFinite).DefaultIfEmpty().Average();

    public double? MeanConfidence => Confidence?.Where(float.IsFinite).DefaultIfEmpty().Average();
}

/// <summary>Gathers a structure result's horizons: those given, one for each name among the seeds, and the beds' own.</summary>
internal static class StructureHorizons
{
    /// <summary>From the top down.</summary>
    /// <param name="halfPeriod">Of the seismic, in samples.</param>
    public static FoundHorizon[] Find(
        StructureInputs data,
        RelativeTime time,
        int halfPeriod,
        CancellationToken cancellation
    )
    {
        var seismic = new CroppedVolume(data.Seismic, data.Grid, data.Window);
        FoundHorizon Track(IGrouping<string, SeedEntry> entries)
        {
            HorizonSeed[] seeds = [.. entries.Select(entry => entry.Place(seismic, data.Window))];
            var constraints = new HorizonConstraints { Seeds = seeds, Faults = data.Constraints.Faults };
            var guide = BedGuide.Through(time, seeds[0], cancellation);
            var tracked = HorizonTracker.Track(seismic, constraints, guide, progress: null, cancellation);
            return new FoundHorizon(entries.Key, HorizonOrigin.Seeds, tracked.TimesMs, tracked.Confidence);
        }

        var seedsByName = data.Recipe.Seeds.GroupBy(seed => seed.Name).ToArray();
        List<FoundHorizon> horizons =
        [
            .. data.Constraints.Horizons.Select(AsGiven),
            .. ParallelWork.Map(seedsByName, Track, cancellation),
        ];

        var existingMs = horizons.ConvertAll(horizon => horizon.TimesMs);
        var strongest = new BedHorizons(seismic, time, halfPeriod).Strongest(
            data.Recipe.AutomaticHorizons,
            existingMs,
            cancellation
        );
        var freeNames = Enumerable
            .Range(1, horizons.Count + strongest.Length)
            .Select(number => $"Reflector {number}")
            .Except(horizons.ConvertAll(horizon => horizon.Name), StringComparer.OrdinalIgnoreCase);
        foreach (var (taken, name) in strongest.Zip(freeNames))
            horizons.Add(new FoundHorizon(name, HorizonOrigin.Beds, taken.TimesMs, taken.Confidence));
        return [.. horizons.OrderBy(horizon => horizon.MeanMs)];
    }

    private static FoundHorizon AsGiven(Horizon horizon)
    {
        float[] picksMs = [.. horizon.TimesMs.Select((timeMs, bin) => horizon.Picked[bin] ? timeMs : float.NaN)];
        return new FoundHorizon(HorizonLayer.NameOf(horizon), HorizonOrigin.Given, picksMs, Confidence: null);
    }
}
