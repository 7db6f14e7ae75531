using GeoWeb.Core;
using GeoWeb.Core.Geostatistics;
using GeoWeb.Core.Parallelism;
using GeoWeb.Core.Seismic;
using GeoWeb.Core.Signals;
using GeoWeb.Core.Ties;
using GeoWeb.Core.Wells;
using GeoWeb.Workflows.Loading;
using GeoWeb.Workflows.Results;
using GeoWeb.Workflows.Wells;

namespace GeoWeb.Workflows.Ties;

/// <summary>
/// One well's tie while someone works on it. A tie is a bulk shift and some anchors, each of which moves the rock at
/// one measured depth and stretches the log between it and the next. The wavelet is held until it is asked for again,
/// so that it cannot take up a mistake in the tie. An edit that is refused leaves the tie as it was.
/// </summary>
internal sealed partial class TieSession : IDisposable
{
    /// <summary>The window shows this much seismic above and below the log, unless it is set.</summary>
    private const double MarginMs = 20;

    public const int FewestSamples = 16;

    /// <summary>An automatic tie looks at least this far each way for the bulk shift.</summary>
    private const double LeastSearchMs = 50;

    private const double MostShiftMs = 1000;
    private const double MostStretchPercent = 25;

    /// <summary>Shifts in ms and depths in metres are rounded to this, so that they read well in a recipe.</summary>
    private const int Decimals = 1;

    private readonly Inputs inputs;
    private readonly StackEntry stack;
    private readonly Volume seismic;
    private TieTarget target;
    private Well[] neighbours = [];
    private ChosenWavelet chosen = null!; // Open chooses the first
    private DriftPlot drift = null!; // Open reads it

    /// <summary>The well's path before any move to other traces.</summary>
    private Func<double, Bin> ownPath = null!;

    /// <summary>How far the search that found the bulk shift could move the well.</summary>
    private double searchedMs;

    private TieSession(Inputs inputs, StackEntry stack, Volume seismic, WellEntry entry, Well well, TieTarget target)
    {
        this.inputs = inputs;
        this.stack = stack;
        this.seismic = seismic;
        this.target = target;
        Entry = entry;
        Well = well;
    }

    /// <summary>What the well was loaded from. The tie that is being edited is in <see cref="Well"/>.</summary>
    public WellEntry Entry { get; private set; }

    /// <summary>With its present shift and stretch.</summary>
    public Well Well { get; private set; }

    public (string Name, double Md)[] Tops { get; private set; } = [];

    /// <summary>Null unless the well had no times, and they were searched for.</summary>
    public FoundTimes? Found { get; private init; }

    /// <summary>How many inlines and crosslines from its own traces the well is tied.</summary>
    public Bin Offset => Entry.TraceOffset is [var rows, var columns] ? new Bin(rows, columns) : default;

    public bool Is3D => seismic.Grid.Is3D;

    public WaveletChoice Choice => chosen.Choice;

    public Wavelet Wavelet => chosen.Wavelet;

    /// <summary>The wavelet, its spectra, and the search over frequency if there was one.</summary>
    public ChartLayer[] Charts => chosen.Charts;

    /// <summary>The times that are shown, scored and fitted.</summary>
    public TimeAxis Window => target.Window;

    /// <summary>Of the synthetic with the seismic. Null while too little of the log is beside live seismic.</summary>
    public double? Correlation
    {
        get
        {
            var window = target.WindowOf(Well);
            return window.IsUsable
                ? Signal.Correlation(window.Seismic, window.ReadSynthetic(Wavelet, Well.ShiftMs))
                : null;
        }
    }

    /// <summary>The change of interval velocity that the stretch implies, in percent, between each anchor and the next.</summary>
    public double[] VelocityChanges =>
        Stretch.VelocityChanges(Well.Unstretched.Source.Md, Well.Unstretched.TimesMs, Well.Anchors);

    private TieTarget TargetWithWavelet => target with { Wavelet = Wavelet };

    /// <summary>Starts with the stack's own wavelet, or else one from all the wells, and the bulk shift that suits it.</summary>
    /// <param name="inputs">The session disposes of them.</param>
    /// <param name="neighbours">Those that cannot be placed on this seismic are passed over.</param>
    /// <param name="horizonFiles">For the tops of a well with no times. Those that cannot be read are passed over.</param>
    public static TieSession Open(
        Inputs inputs,
        StackEntry stack,
        WellEntry entry,
        IEnumerable<WellEntry> neighbours,
        IEnumerable<string>? horizonFiles = null
    )
    {
        WellEntry[] others = [.. neighbours];
        var seismic = OpenSeismic(inputs, stack);
        var finder = new TimeFinder(inputs, seismic)
        {
            Horizons = () => [.. (horizonFiles ?? []).SelectMany(file => ReadOrPassOver(file, inputs, seismic))],
        };
        var found = entry.HasTimes() ? null : finder.Find(entry, others);
        entry = entry with { Anchor = found?.Anchor ?? entry.Anchor };

        var well = entry.Load(inputs, seismic).Well;
        var target = TargetAround(well, seismic, stack.File, fromMs: null, toMs: null);
        var data = WellData.Read(entry, inputs);
        var session = new TieSession(inputs, stack, seismic, entry, well, target)
        {
            Found = found,
            Tops = WellTracks.TopsOf(data),
            drift = DriftPlot.Of(data, well, inputs, seismic.Axis.IntervalMs),
            ownPath = data.Entry.BinFinder(data, seismic.Grid, inputs),
            searchedMs = Math.Max(well.MaxShiftMs, WellEntry.CheckshotSearchMs),
        };
        session.LoadNeighbours(others);
        var kind = stack.Wavelet is null ? WaveletKind.AllWells : WaveletKind.Imported;
        session.Choose(new WaveletChoice(kind) { File = stack.Wavelet });
        session.FindBulkShift();
        session.KeepFirstWavelet();
        return session;
    }

    /// <summary>Refuses a well that cannot be tied to a stack, as <see cref="Open"/> would, but without tying it.</summary>
    /// <remarks>One with no times need only pass through the survey.</remarks>
    public static void Check(Inputs inputs, StackEntry stack, WellEntry entry)
    {
        var seismic = OpenSeismic(inputs, stack);
        if (entry.HasTimes())
        {
            TargetAround(entry.Load(inputs, seismic).Well, seismic, stack.File, fromMs: null, toMs: null);
            return;
        }

        var well = new TimeFinder(inputs, seismic).OnSonicAlone(WellData.Read(entry, inputs));
        BinsInSurvey(well, well.Log.Axis, seismic.Grid, stack.File);
    }

    /// <summary>Measures the tie as it now is. That reads the traces around the well, so it is not for every step of a drag.</summary>
    public TieEvidence Examine()
    {
        var scan = new TieScan(target, Well, Wavelet);
        double? byChance = Correlation is null ? null : ByChance();
        ChartLayer[] charts = [drift.Chart(Well), scan.LagChart(byChance)];
        var nearby = scan.Nearby(offset => MovedBy(offset).Moved(ownPath, seismic.Grid));
        if (nearby.Length < 2)
            return new TieEvidence(byChance, BestNearby: null, charts);
        return new TieEvidence(
            byChance,
            nearby.MaxBy(tie => tie.Correlation),
            [.. charts, scan.NearbyChart(nearby, Offset)]
        );
    }

    /// <summary>Ties the well at some inlines and crosslines from its own traces.</summary>
    public void Move(Bin offset)
    {
        var entry = MovedBy(offset);
        Well = Well with { BinAtDepth = entry.Moved(ownPath, seismic.Grid) };
        Entry = entry;
    }

    /// <summary>Takes a nearby tie's trace and bulk shift.</summary>
    public void Move(NearbyTie tie)
    {
        Move(tie.Offset);
        Shift(Math.Round(tie.ShiftMs, Decimals));
    }

    /// <summary>The seismic time at which a measured depth now lies.</summary>
    public double TimeOf(double md) => LogTimeOf(Well.Log, md) + Well.ShiftMs;

    /// <summary>The trace along the well, or along a path this many crosslines to one side of it.</summary>
    public double[] Seismic(int aside)
    {
        // A bin with a negative row is outside the survey, and stays so.
        Bin Moved(Bin bin) => bin.Row < 0 ? bin : new Bin(bin.Row, bin.Column + aside);
        var path = Well.Sample(Window);
        var movedPath = path with { Bins = Array.ConvertAll(path.Bins, Moved) };
        return movedPath.Extract(target.Seismic);
    }

    /// <summary>Sets the window. An end that is null lies just beyond where sonic and density were both logged.</summary>
    public void Confine(double? fromMs, double? toMs)
    {
        target = TargetAround(Well, seismic, stack.File, fromMs, toMs);
        Limits = new WindowLimits(fromMs, toMs);
    }

    /// <summary>Sets the bulk shift.</summary>
    public void Shift(double ms)
    {
        Require.Between(ms, -MostShiftMs, MostShiftMs, "The bulk shift");
        Well = Well with { ShiftMs = ms };
    }

    /// <summary>Replaces all the anchors. They are checked as a recipe's are.</summary>
    public void Anchor(IEnumerable<StretchAnchor> anchors)
    {
        var entry = Entry with { Stretch = [.. anchors] };
        Well = BadInputException.About(Well.Name, () => Well.Stretched(entry.Anchors()));
    }

    /// <summary>Takes the rock at one time to another, by the nearest anchor within reach of it, or else by a new one.</summary>
    /// <param name="start">The well as it was when the drag began.</param>
    public void Drag(Well start, double fromMs, double toMs, double reachMs)
    {
        var md = GrabbedDepth(start, fromMs, reachMs);
        var earlierShiftMs = LogTimeOf(start.Log, md) - LogTimeOf(start.Unstretched, md);
        var moved = new StretchAnchor { Md = md, ShiftMs = Math.Round(earlierShiftMs + toMs - fromMs, Decimals) };
        Anchor([.. start.Anchors.Where(anchor => anchor.Md != md), moved]);
    }

    /// <summary>Loads the well again, with or without its sonic corrected to the checkshots, and keeps the tie.</summary>
    public void CorrectDrift(bool on)
    {
        var entry = Entry.TiedAs(Well) with { DriftCorrection = on ? null : false };
        Well = entry.Load(inputs, seismic).Well;
        Entry = entry;
    }

    /// <summary>Starts again from the checkshots, and finds the shift and the stretch with the present wavelet.</summary>
    public void TieAutomatically(double maxStretchPercent)
    {
        Require.Between(maxStretchPercent, 0, MostStretchPercent, "The largest stretch");
        var searchMs = Math.Max(LeastSearchMs, Math.Abs(Well.ShiftMs) + target.PeriodMs);
        var untied = Well.Stretched([]) with
        {
            ShiftMs = 0,
            MaxShiftMs = searchMs,
            MaxStretchPercent = maxStretchPercent,
        };
        var tied = StackTies.Estimate([untied], [TargetWithWavelet]).Wells[0].Well;
        searchedMs = searchMs;
        Well = tied with { ShiftMs = Math.Round(tied.ShiftMs, Decimals), MaxShiftMs = 0, MaxStretchPercent = 0 };
    }

    /// <summary>Makes the wavelet anew, for the tie as it now is.</summary>
    public void Choose(WaveletChoice choice)
    {
        chosen = new WaveletMaker(target, Well, neighbours, ReadWavelet).Make(choice);
        WaveletOrigin = new WaveletOrigin(choice, Edits, Limits);
    }

    public void Dispose() => inputs.Dispose();

    private static Volume OpenSeismic(Inputs inputs, StackEntry stack)
    {
        stack.Check();
        return stack.Load(inputs).Stack.Seismic;
    }

    private static Horizon[] ReadOrPassOver(string file, Inputs inputs, Volume seismic)
    {
        try
        {
            return HorizonFiles.Read([file], inputs, seismic);
        }
        catch (BadInputException)
        {
            return [];
        }
    }

    /// <summary>Refuses a well that has none.</summary>
    private static Bin[] BinsInSurvey(Well well, TimeAxis times, SurveyGrid grid, string file)
    {
        var bins = Array.FindAll(well.Sample(times).Bins, grid.Contains);
        if (bins.Length > 0)
            return bins;
        throw new BadInputException($"{well.Name} is outside {file}. Check its place on the base map.");
    }

    /// <summary>The time of a measured depth, before the bulk shift.</summary>
    private static double LogTimeOf(TimeLog log, double md) => Signal.Interpolate(log.Source.Md, log.TimesMs, md);

    private static double GrabbedDepth(Well well, double timeMs, double reachMs)
    {
        double DistanceMs(StretchAnchor anchor) => Math.Abs(LogTimeOf(well.Log, anchor.Md) + well.ShiftMs - timeMs);
        var nearest = well.Anchors.Where(anchor => DistanceMs(anchor) <= reachMs).MinBy(DistanceMs);
        if (nearest is not null)
            return nearest.Md;

        var logTimeMs = Math.Clamp(timeMs - well.ShiftMs, well.Log.FirstMs, well.Log.LastMs);
        return Math.Round(well.Log.MeasuredDepth(logTimeMs), Decimals);
    }

    /// <summary>The seismic in a window, despiked and with its spectrum measured.</summary>
    private static TieTarget TargetAround(Well well, Volume seismic, string file, double? fromMs, double? toMs)
    {
        var firstMs = fromMs ?? (well.Log.Complete.FirstMs + well.ShiftMs - MarginMs);
        var lastMs = toMs ?? (well.Log.Complete.LastMs + well.ShiftMs + MarginMs);
        var window = seismic.Axis.Between(firstMs, lastMs);
        if (window.Count < FewestSamples)
        {
            throw new BadInputException(
                $"The window, {firstMs:F0} to {lastMs:F0} ms, holds under {FewestSamples} samples of {file}, "
                    + $"which runs from {seismic.Axis.FirstMs:F0} to {seismic.Axis.LastMs:F0} ms. "
                    + "Check it, and the well's checkshots."
            );
        }

        var binsInSurvey = BinsInSurvey(well, window, seismic.Grid, file);
        var despiked = DespikedVolume.Create(seismic, window);
        return TieTarget.Of(despiked, window, new Transects(despiked, window, [binsInSurvey[0]]), wavelet: null);
    }

    /// <summary>What an unrelated log reaches one time in twenty, with the freedom that this one has had.</summary>
    private double ByChance()
    {
        var isPhaseFree = Choice.Kind switch
        {
            WaveletKind.Imported => false,
            WaveletKind.ThisWell => true,
            WaveletKind.AllWells => neighbours.Length == 0,
            _ => Choice.PhaseDegrees is null,
        };
        var stretchPercent = WellMender.FreedomOf(Well).StretchPercent;
        var freedom = new TieFreedom(searchedMs, stretchPercent);
        return new WellMender(target, Wavelet, isPhaseFree).Search(Well, freedom).Chance().High;
    }

    private WellEntry MovedBy(Bin offset) =>
        Entry with
        {
            TraceOffset = offset == default ? null : [offset.Row, offset.Column],
        };

    private void LoadNeighbours(WellEntry[] entries)
    {
        Well? LoadOrPassOver(WellEntry entry)
        {
            try
            {
                return entry.Load(inputs, seismic).Well;
            }
            catch (BadInputException)
            {
                return null;
            }
        }

        neighbours = [.. ParallelWork.Map(entries, LoadOrPassOver, inputs.Cancellation).OfType<Well>()];
    }

    /// <summary>From then on the shift is held, so that estimating a wavelet does not move the well.</summary>
    private void FindBulkShift()
    {
        var shiftMs = WellTie.Estimate([Well], TargetWithWavelet).Wells[0].Well.ShiftMs;
        Well = Well with { ShiftMs = Math.Round(shiftMs, Decimals), MaxShiftMs = 0 };
    }

    private Wavelet? ReadWavelet(string? file) => (stack with { Wavelet = file }).Load(inputs).Stack.Wavelet;
}
