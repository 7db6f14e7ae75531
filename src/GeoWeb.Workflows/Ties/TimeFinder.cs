using GeoWeb.Core;
using GeoWeb.Core.Geostatistics;
using GeoWeb.Core.Parallelism;
using GeoWeb.Core.Seismic;
using GeoWeb.Core.Ties;
using GeoWeb.Core.Wells;
using GeoWeb.Workflows.Loading;
using GeoWeb.Workflows.Wells;

namespace GeoWeb.Workflows.Ties;

/// <summary>
/// Gives an anchor to each well that has neither checkshots nor one of its own. The least uncertain of its
/// <see cref="FirstTimes"/> starts a <see cref="WideSearch"/>. A well that is found clearly then serves as a neighbour
/// to those that were not. A blind well is never a neighbour.
/// </summary>
internal sealed class TimeFinder(Inputs inputs, Volume seismic)
{
    /// <summary>The search also uses the seismic this far beyond a window, since the log may be longer than that.</summary>
    private const double WindowMarginMs = 200;

    /// <summary>Depths and times are rounded to this, so that they read well in a recipe.</summary>
    private const int Decimals = 1;

    /// <summary>They are asked for only if a well has tops and no times.</summary>
    public Func<IReadOnlyList<Horizon>> Horizons { get; init; } = () => [];

    /// <summary>Gives a reader of ln(interval velocity) from time zero, if there are seismic velocities.</summary>
    public Func<TraceReader?> LogVelocities { get; init; } = () => null;

    /// <summary>The times at which the tie matters. If null, all do.</summary>
    public (double First, double Last)? WindowMs { get; init; }

    /// <summary>What was found for each well. It is null for one that has times of its own.</summary>
    public FoundTimes?[] Find(IReadOnlyList<WellEntry> entries)
    {
        if (entries.All(entry => entry.HasTimes()))
            return new FoundTimes?[entries.Count];

        var neighbours = Neighbours(entries.Where(entry => entry.HasTimes()));
        var found = ParallelWork.Map(
            entries,
            entry => entry.HasTimes() ? null : Find(entry, neighbours),
            inputs.Cancellation
        );
        int[] doubtful = [.. Enumerable.Range(0, found.Length).Where(w => found[w]?.IsClear == false)];
        if (doubtful.Length == 0)
            return found;

        var clear = entries.Index().Where(well => found[well.Index]?.IsClear == true);
        var newNeighbours = Neighbours(clear.Select(well => well.Item with { Anchor = found[well.Index]!.Anchor }));
        foreach (var w in newNeighbours.Length == 0 ? [] : doubtful)
            found[w] = Find(entries[w], [.. neighbours, .. newNeighbours]);
        return found;
    }

    /// <summary>The times of one well that has none, with the help of any others that do.</summary>
    public FoundTimes Find(WellEntry entry, IEnumerable<WellEntry> others) =>
        Find(entry, Neighbours(others.Where(other => other.HasTimes())));

    /// <summary>A well with zero time at the top of its sonic. It refuses one whose times could not be searched for.</summary>
    public Well OnSonicAlone(WellData data)
    {
        var entry = data.Entry;
        Require.Between(entry.WaterDepth, 0, 11_000, "waterDepth");
        Require.Between(entry.ReplacementVelocity, 1000, 7000, "replacementVelocity");
        var log = data.ReadAcousticLog(inputs);
        var topMd = log.Md[Array.FindIndex(log.Vp, double.IsFinite)];
        var atZero = entry with
        {
            Anchor = new() { Md = topMd, TwtMs = 0 },
            ShiftMs = 0,
            Stretch = null,
        };
        var sonic = atZero.Load(inputs, seismic).Well;
        if (sonic.Log.LastMs > sonic.Log.FirstMs)
            return sonic;
        throw new BadInputException($"Well {sonic.Name}: its sonic spans no vertical depth, so it gives no times.");
    }

    private FoundTimes Find(WellEntry entry, (WellData Data, Well Well)[] neighbours)
    {
        var data = WellData.Read(entry, inputs);
        var sonic = OnSonicAlone(data);

        // A start may be wronger than it seems, so while the match is not clear the next kind gets its turn.
        FoundTimes? first = null;
        foreach (var start in Starts(data, sonic, neighbours))
        {
            var found = Search(sonic, start);
            if (found.IsClear)
                return found;
            first ??= found;
        }

        return first!;
    }

    private FoundTimes Search(Well sonic, TimeStart start)
    {
        var started = sonic with { Log = sonic.Log.At([.. sonic.Log.TimesMs.Select(ms => ms + start.ShiftMs)]) };
        var search = TargetFor(started, start) is { } target
            ? WideSearch.Run(started, target, start.DeviationMs)
            : null;

        var pivotMs = search?.Best.PivotMs ?? started.Log.FirstMs;
        var anchor = new TimeAnchor
        {
            Md = Math.Round(started.Log.MeasuredDepth(pivotMs), Decimals),
            TwtMs = Math.Round(pivotMs + (search?.Best.ShiftMs ?? 0), Decimals),
            Source = start.Source,
        };
        return new FoundTimes(sonic.Name, anchor, start, search);
    }

    /// <summary>The best of each kind, by rising uncertainty. A replacement velocity that the user gave stands alone.</summary>
    private TimeStart[] Starts(WellData data, Well sonic, (WellData Data, Well Well)[] neighbours)
    {
        var guesses = new FirstTimes(data, sonic, seismic);
        if (data.Entry.ReplacementVelocity is not null)
            return [guesses.FromSeaFloor()];

        TimeStart?[] starts =
        [
            data.Tops.Length == 0 ? null : guesses.FromTops(Horizons()),
            .. neighbours.Select(other => guesses.FromNeighbour(other.Data, other.Well)),
            LogVelocities() is { } velocities ? guesses.FromVelocities(velocities) : null,
            guesses.FromSeaFloor(),
        ];
        return [.. starts.OfType<TimeStart>().OrderBy(start => start.DeviationMs).DistinctBy(start => start.Source)];
    }

    /// <summary>The seismic that the search can reach. Null if there is none at the well, or it is dead.</summary>
    private TieTarget? TargetFor(Well well, TimeStart start)
    {
        var reachMs = WideSearch.DeviationsSearched * start.DeviationMs;
        var window = seismic.Axis.Between(well.Log.FirstMs - reachMs, well.Log.LastMs + reachMs);
        if (WindowMs is var (firstMs, lastMs))
            window = window.Between(firstMs - WindowMarginMs, lastMs + WindowMarginMs);

        var bins = Array.FindAll(well.Sample(window).Bins, seismic.Grid.Contains);
        if (bins.Length < TieSession.FewestSamples)
            return null;

        var despiked = DespikedVolume.Create(seismic, window);
        var spectrum = new Transects(despiked, window, [bins[0]]).Spectrum();
        return spectrum.Variance > 0 ? new TieTarget(despiked, window, spectrum, Wavelet: null) : null;
    }

    /// <summary>Those that cannot be loaded are passed over, and are refused when their own turn comes.</summary>
    private (WellData Data, Well Well)[] Neighbours(IEnumerable<WellEntry> entries)
    {
        (WellData, Well)? LoadOrPassOver(WellEntry entry)
        {
            try
            {
                return (WellData.Read(entry, inputs), entry.Load(inputs, seismic).Well);
            }
            catch (BadInputException)
            {
                return null;
            }
        }

        WellEntry[] usable = [.. entries.Where(entry => !entry.Blind)];
        return [.. ParallelWork.Map(usable, LoadOrPassOver, inputs.Cancellation).OfType<(WellData, Well)>()];
    }
}
