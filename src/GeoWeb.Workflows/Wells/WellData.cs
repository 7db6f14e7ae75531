using GeoWeb.Core;
using GeoWeb.Core.Interpretation;
using GeoWeb.Core.LogEditing;
using GeoWeb.Core.Seismic;
using GeoWeb.Core.Wells;
using GeoWeb.Formats;
using GeoWeb.Formats.Tables;
using GeoWeb.Formats.Wells;
using GeoWeb.Workflows.Loading;

namespace GeoWeb.Workflows.Wells;

/// <summary>What a well's files hold for it, in depth, before it meets any survey.</summary>
/// <param name="Entry">With the name, the position and the datum that the files gave filled in.</param>
/// <param name="Logs">With the curves that its edits add.</param>
internal sealed record WellData(WellEntry Entry, WellLogs Logs, Trajectory Path, WellTop[] Tops)
{
    /// <summary>Files that put the wellhead farther apart than a usual bin bring a note.</summary>
    private const double PositionToleranceM = 25;

    /// <summary>If it has a latitude and longitude but no position, why they gave none.</summary>
    public string? WhyUnplaced { get; private init; }

    /// <summary>
    /// Reads each of the well's files. For the position and the datum, the entry itself is trusted most, and then a
    /// table of well heads, the deviation, the logs and the checkshots. Failing those, tops may imply the datum.
    /// </summary>
    public static WellData Read(WellEntry entry, Inputs inputs)
    {
        Require.NoNulls(entry.Parts?.Values ?? [], "parts");
        var logFile = ReadLogFile(entry, inputs);
        entry = WithName(entry, logFile);
        var datasets = new WellDatasets(entry, inputs, logFile.Logs.WellName);

        var site = logFile.Site;
        if (entry.Checkshots is not null && !entry.TakesTimesFromLogs())
            site = site.Or(datasets.Read(entry.Checkshots, DataKind.Checkshots, SiteReader.Read));

        var loggedDepths = LoggedDepths.Of(logFile.Logs);
        var path = Trajectory.Vertical;
        if (entry.Deviation is not null)
        {
            path = datasets.Read(entry.Deviation, DataKind.Deviation, (dataset, context) =>
            {
                var trajectory = loggedDepths.ReadPath(dataset.Table, context);
                site = PreferSiteOf(dataset, site, context);
                return trajectory;
            });
        }

        if (entry.Head is not null)
            site = datasets.Read(entry.Head, DataKind.WellHeads, (dataset, context) =>
                PreferSiteOf(dataset, site, context)
            );

        WellTop[] tops = [];
        if (entry.Tops is not null)
        {
            tops = datasets.Read(entry.Tops, DataKind.Tops, (dataset, context) =>
            {
                site = site with { Kb = site.Kb ?? SiteReader.Read(dataset, context).Kb };
                return loggedDepths.ReadTops(dataset.Table, context);
            });
        }

        var placement = new WellPlacement($"Well {entry.Name}", inputs);
        var placed = WithSite(entry, entry.X is null ? placement.OnMap(site) : site);
        var logs = EditedLogs.Apply(entry, logFile.Logs, inputs);
        return new WellData(placed, logs, placement.ToGridNorth(path, HeadOf(placed)), tops)
        {
            WhyUnplaced = placement.WhyUnplaced(site),
        };
    }

    /// <summary>Mnemonics match in either case. Returns null if the well has no such curve.</summary>
    public Curve? CurveNamed(string? mnemonic) =>
        Logs.Names().Contains(mnemonic, StringComparer.OrdinalIgnoreCase) ? Logs.Named(mnemonic!) : null;

    /// <summary>Its logs as they would be exported: under the well's own name, position and datum.</summary>
    public WellLogs Exported() =>
        Logs with
        {
            WellName = Entry.Name,
            Wellhead = HeadOf(Entry),
            DatumElevation = Entry.Kb,
        };

    /// <summary>Its velocities and density, in depth and then in two-way time, before any shift or stretch.</summary>
    /// <param name="intervalMs">The seismic's sample interval.</param>
    public (AcousticLog Log, TimeLog Timed) ToTime(Inputs inputs, double intervalMs)
    {
        var log = ReadMendedLog(inputs);
        var checkshots = ReadCheckshots(log, inputs);
        var timeLog = BadInputException.About($"Well {Entry.Name}", () =>
            ToTime(log, checkshots ?? Entry.AnchorOn(log), intervalMs)
        );
        return (log, timeLog);
    }

    public AcousticLog ReadAcousticLog(Inputs inputs) =>
        inputs.Noting(Entry.Logs, context =>
            AcousticLog.From(Logs, Entry.Sonic, Entry.Density, context.Notes, Entry.Shear)
        );

    /// <summary>With washouts, cycle skips and spikes replaced by predictions, unless the entry forbids that.</summary>
    public AcousticLog ReadMendedLog(Inputs inputs)
    {
        var log = ReadAcousticLog(inputs);
        return Entry.MendLogs == false ? log : LogRepair.Mend(log, Logs);
    }

    /// <summary>The sonic, if there is one, settles whatever the table leaves open, such as whether its times are one-way.</summary>
    public Checkshots? ReadCheckshots(AcousticLog? log, Inputs inputs)
    {
        if (Entry.Checkshots is null)
            return null;

        Func<Checkshots, bool>? agrees = log is null ? null : checkshots => Well.Agree(log, Path, checkshots, Entry.Kb);
        var datasets = new WellDatasets(Entry, inputs, Logs.WellName);
        return datasets.Read(Entry.Checkshots, DataKind.Checkshots, (dataset, context) =>
            CheckshotReader.Read(dataset.Table, context, agrees)
        );
    }

    /// <summary>Null for a depth below sea level in a well with no datum, and for one that the path never reaches.</summary>
    public double? MeasuredDepthOf(double depth, DepthKind kind)
    {
        if (kind == DepthKind.Measured)
            return depth;

        var belowDatumM = kind == DepthKind.BelowSeaLevel ? depth + Entry.Kb : depth;
        return belowDatumM is null ? null : PlannedPath.Reaching(Path, belowDatumM.Value);
    }

    /// <summary>A log whose top keeps its time, and whose sonic gives the rest.</summary>
    public TimeLog OnSonicAlone(TimeLog driftCorrected, double intervalMs)
    {
        var log = driftCorrected.Source;
        var firstSonicRow = Array.FindIndex(log.Vp, double.IsFinite);
        var topOnly = new Checkshots(
            DepthKind.Measured,
            [log.Md[firstSonicRow]],
            [driftCorrected.TimesMs[firstSonicRow]]
        );
        return Well.ToTime(log, Path, topOnly, Entry.Kb, intervalMs);
    }

    private static MapPoint? HeadOf(WellEntry entry) => entry is { X: { } x, Y: { } y } ? new MapPoint(x, y) : null;

    private static LogFile ReadLogFile(WellEntry entry, Inputs inputs) =>
        inputs.Text(entry.Logs, DataKind.Logs, (datasets, context) =>
        {
            var dataset = new WellDatasets(entry, inputs, nameInLogs: null).Choose(entry.Logs, datasets, context);
            var logs = LogTableReader.Read(dataset.Table, dataset.Name);
            return new LogFile(logs, SiteReader.Read(dataset, context), HasOtherWells: datasets.Count > 1);
        });

    /// <summary>Names the well, and records which of its log file's wells it is.</summary>
    private static WellEntry WithName(WellEntry entry, LogFile logFile)
    {
        var nameInLogs = logFile.Logs.WellName;
        if (logFile.HasOtherWells && nameInLogs is not null)
        {
            var namesByFile = entry.Parts?.ToDictionary() ?? [];
            namesByFile[entry.Logs] = nameInLogs;
            entry = entry with { Parts = namesByFile };
        }

        return entry with
        {
            Name = entry.Name ?? nameInLogs ?? System.IO.Path.GetFileNameWithoutExtension(entry.Logs),
        };
    }

    private static WellEntry WithSite(WellEntry entry, Site site)
    {
        if (entry.X.HasValue != entry.Y.HasValue)
            throw new BadInputException($"Well {entry.Name}: give both x and y, or neither.");
        return entry with { X = entry.X ?? site.Head?.X, Y = entry.Y ?? site.Head?.Y, Kb = entry.Kb ?? site.Kb };
    }

    /// <summary>The site that a dataset gives, completed from what was known, with a note if the two disagree.</summary>
    private static Site PreferSiteOf(Dataset dataset, Site known, ReadContext context)
    {
        var site = SiteReader.Read(dataset, context);
        if (site.Head is { } head && known.Head is { } knownHead && head.DistanceTo(knownHead) > PositionToleranceM)
        {
            context.Notes.Add(
                $"It puts {dataset.Name ?? "the well"} {head.DistanceTo(knownHead):N0} m from where its other files do, "
                    + "and was preferred to them."
            );
        }

        return site.Or(known);
    }

    private TimeLog ToTime(AcousticLog log, Checkshots checkshots, double intervalMs)
    {
        var driftCorrected = Well.ToTime(
            log,
            Path,
            checkshots,
            Entry.Kb,
            intervalMs,
            withinNoise: Entry.MendCheckshots != false
        );
        return Entry.DriftCorrection == false ? OnSonicAlone(driftCorrected, intervalMs) : driftCorrected;
    }

    private sealed record LogFile(WellLogs Logs, Site Site, bool HasOtherWells);
}
