using GeoWeb.Core;
using GeoWeb.Core.Geodesy;
using GeoWeb.Core.LogEditing;
using GeoWeb.Core.Seismic;
using GeoWeb.Core.Wells;
using GeoWeb.Workflows.Loading;

namespace GeoWeb.Workflows.Wells;

/// <summary>Where the search for a well's times started.</summary>
internal enum TimeSource
{
    Tops,
    Neighbour,
    Velocities,
    SeaFloor,
}

/// <summary>One measured depth, in metres, and its two-way time.</summary>
internal sealed record TimeAnchor
{
    public required double Md { get; init; }

    public required double TwtMs { get; init; }

    /// <summary>Of an anchor that a search found. It is null in one that the user gave.</summary>
    public TimeSource? Source { get; init; }
}

/// <summary>
/// A well in a recipe: its files, its position, which curves to use, its edits and its tie. Whatever is null is read
/// from the files or estimated. A project stores each of its wells as one of these.
/// </summary>
internal sealed record WellEntry
{
    /// <summary>How far a tie searches by default. Checkshots leave only the seismic's own datum and phase in doubt.</summary>
    public const double CheckshotSearchMs = 20;

    /// <summary>A single anchor is usually a guess, so its tie searches farther.</summary>
    public const double AnchorSearchMs = 50;

    /// <summary>A greater shift is a wrong unit, or one-way time taken for two-way.</summary>
    private const double MaxAbsoluteShiftMs = 1000;

    private const int MaxStretchAnchors = 200;

    /// <summary>Migration misplaces a reflection by a few traces. A well that is farther out has a wrong position.</summary>
    private const int MaxTraceOffset = 50;

    /// <summary>How far beyond the sonic an anchor may lie. The sonic's end values are carried that far.</summary>
    private const double AnchorToleranceM = 50;

    /// <summary>It also picks the well's rows from a file that holds several wells.</summary>
    public string? Name { get; init; }

    public required string Logs { get; init; }

    public string? Checkshots { get; init; }

    /// <summary>In place of checkshots: one known point, from which the sonic gives every other time.</summary>
    public TimeAnchor? Anchor { get; init; }

    /// <summary>In metres, for the first times of a well with no checkshots or anchor. If null, the seismic may show it.</summary>
    public double? WaterDepth { get; init; }

    /// <summary>In m/s, between the sea floor and the top of the sonic, for the same first times.</summary>
    public double? ReplacementVelocity { get; init; }

    public string? Deviation { get; init; }

    public string? Tops { get; init; }

    /// <summary>A table of well heads.</summary>
    public string? Head { get; init; }

    /// <summary>What the well is called in each file that holds several, by the file's name.</summary>
    public IReadOnlyDictionary<string, string>? Parts { get; init; }

    /// <summary>The wellhead's easting, in metres.</summary>
    public double? X { get; init; }

    /// <summary>The wellhead's northing, in metres.</summary>
    public double? Y { get; init; }

    /// <summary>The height of the depth datum above sea level, in metres.</summary>
    public double? Kb { get; init; }

    /// <summary>The trace of the file, from one, that the well lies on. It overrides the position.</summary>
    public int? Trace { get; init; }

    /// <summary>The sonic's mnemonic, as the next five are of other curves.</summary>
    public string? Sonic { get; init; }

    public string? Density { get; init; }

    public string? Shear { get; init; }

    public string? Porosity { get; init; }

    public string? Saturation { get; init; }

    public string? Shale { get; init; }

    /// <summary>Applied in order to the logs as they were uploaded. Each adds curves, and changes none.</summary>
    public IReadOnlyList<LogEdit>? Edits { get; init; }

    /// <summary>Whether washouts, cycle skips and spikes are replaced by predictions. They are, unless the recipe says not.</summary>
    public bool? MendLogs { get; init; }

    /// <summary>Whether checkshots are fitted within their noise. They are, unless the recipe says not.</summary>
    public bool? MendCheckshots { get; init; }

    /// <summary>If false, checkshots time only the top of the sonic, which gives the rest.</summary>
    public bool? DriftCorrection { get; init; }

    /// <summary>Shifts at some depths, between which the well's times are stretched.</summary>
    public IReadOnlyList<StretchAnchor>? Stretch { get; init; }

    /// <summary>How much the automatic tie may stretch or squeeze.</summary>
    public double? MaxStretchPercent { get; init; }

    /// <summary>The bulk shift, which is added to the well's times.</summary>
    public double? ShiftMs { get; init; }

    /// <summary>How far from <see cref="ShiftMs"/> the automatic tie searches.</summary>
    public double? MaxShiftMs { get; init; }

    /// <summary>How many inlines and crosslines from its own traces the well is tied, and used.</summary>
    public IReadOnlyList<int>? TraceOffset { get; init; }

    /// <summary>How far an inversion trusts the log's detail, from zero to one. If null, its tie decides.</summary>
    public double? DetailConfidence { get; init; }

    /// <summary>The same for the log's trend. Zero sets the well aside.</summary>
    public double? TrendConfidence { get; init; }

    /// <summary>The well is predicted, and never learned from.</summary>
    public bool Blind { get; init; }

    public static void RequireDistinct(IEnumerable<WellEntry> wells)
    {
        var repeated = wells.GroupBy(well => well.Source()).FirstOrDefault(group => group.Count() > 1);
        if (repeated is not null)
        {
            throw new BadInputException(
                $"{repeated.Key} is given for two wells. "
                    + "A well that stood twice could not be left out to check the result."
            );
        }
    }

    public IEnumerable<string> Files()
    {
        var editFiles = Edits?.Select(edit => edit?.File) ?? [];
        string?[] names = [Logs, Checkshots, Deviation, Tops, Head, .. editFiles];
        return names.OfType<string>();
    }

    /// <summary>If it has none, an inversion and the tie editor search for them.</summary>
    public bool HasTimes() => Checkshots is not null || Anchor is not null;

    /// <summary>Its log file has a curve of time, which serves as its checkshots.</summary>
    public bool TakesTimesFromLogs() => Checkshots == Logs;

    /// <summary>Where its logs come from, which identifies it: no two wells of a run may have the same.</summary>
    public string Source() => NameInLogFile() is { } name ? $"{name} in {Logs}" : Logs;

    /// <summary>What its files in a result are named for.</summary>
    public string Stem() =>
        NameInLogFile()?.Replace('/', '_').Replace('\\', '_')
        ?? Path.GetFileNameWithoutExtension(Logs.Replace('\\', '/'));

    /// <summary>With a tie's shift and stretch, which a run will then hold.</summary>
    public WellEntry TiedAs(Well well) =>
        this with
        {
            ShiftMs = well.ShiftMs,
            MaxShiftMs = 0,
            Stretch = well.Anchors.Count > 0 ? well.Anchors : null,
            MaxStretchPercent = null,
            DriftCorrection = well.IsTableOverruled ? false : DriftCorrection,
        };

    /// <summary>Reads the well and places it in a survey. The entry comes back with what the files said filled in.</summary>
    public (WellEntry Entry, Well Well) Load(Inputs inputs, Volume seismic)
    {
        var data = WellData.Read(this, inputs);
        var (log, timeLog) = data.ToTime(inputs, seismic.Axis.IntervalMs);
        var filled = data.Entry with { Sonic = log.SonicCurve, Density = log.DensityCurve, Shear = log.ShearCurve };
        var well = BadInputException.About($"Well {filled.Name}", () =>
            filled.PlaceIn(filled.Moved(filled.BinFinder(data, seismic.Grid, inputs), seismic.Grid), data.Path, timeLog)
        );
        var placed = well with { PositionAt = filled.PositionFinder(data.Path, seismic.Grid) };
        return (filled, WellFreedom.Grant(placed, data, inputs));
    }

    /// <summary><see cref="Stretch"/>, checked and by rising depth.</summary>
    public StretchAnchor[] Anchors()
    {
        if (Stretch is null)
            return [];

        Require.NoNulls(Stretch, "stretch");
        Require.Between(Stretch.Count, 0, MaxStretchAnchors, "the number of anchors in stretch");
        var greatestShiftMs = Stretch.Max(anchor => (double?)Math.Abs(anchor.ShiftMs));
        Require.Between(greatestShiftMs, 0, MaxAbsoluteShiftMs, "a shift in stretch");
        return [.. Stretch.OrderBy(anchor => anchor.Md)];
    }

    /// <summary><see cref="Anchor"/> as a checkshot survey of one level.</summary>
    public Checkshots AnchorOn(AcousticLog log)
    {
        if (Anchor is null)
        {
            throw new BadInputException(
                "nothing gives its depths a time. "
                    + "Tie it and save the tie, or add checkshots, or an anchor: one measured depth with its two-way time."
            );
        }

        var topM = log.Md[Array.FindIndex(log.Vp, double.IsFinite)];
        var baseM = log.Md[Array.FindLastIndex(log.Vp, double.IsFinite)];
        var isOnSonic = Anchor.Md >= topM - AnchorToleranceM && Anchor.Md <= baseM + AnchorToleranceM;
        if (!isOnSonic)
        {
            throw new BadInputException(
                $"its anchor is at {Anchor.Md:F0} m, and must be on the sonic, "
                    + $"which runs from {topM:F0} to {baseM:F0} m."
            );
        }

        return new Checkshots(DepthKind.Measured, [Anchor.Md], [Anchor.TwtMs]);
    }

    private string? NameInLogFile() => Parts?.GetValueOrDefault(Logs);

    private Well PlaceIn(Func<double, Bin> binAt, Trajectory path, TimeLog timeLog)
    {
        Require.Between(ShiftMs, -MaxAbsoluteShiftMs, MaxAbsoluteShiftMs, "shiftMs");
        Require.Between(MaxShiftMs, 0, 200, "maxShiftMs");
        Require.Between(MaxStretchPercent, 0, 25, "maxStretchPercent");

        var well = new Well(Name!, timeLog, binAt, ShiftMs ?? 0)
        {
            MaxShiftMs = MaxShiftMs ?? DefaultSearchMs(),
            MaxStretchPercent = MaxStretchPercent ?? 0,
            SubseaAt = md => path.At(md).Down - (Kb ?? double.NaN),
        };
        return well.Stretched(Anchors());
    }

    /// <summary>A path moved by <see cref="TraceOffset"/>. It stops at the survey's edge, and what is outside stays so.</summary>
    public Func<double, Bin> Moved(Func<double, Bin> binAt, SurveyGrid grid)
    {
        if (TraceOffset is null)
            return binAt;
        if (TraceOffset is not [var rows, var columns])
            throw new BadInputException("traceOffset needs two numbers: of inlines, and of crosslines.");

        Require.Between(rows, -MaxTraceOffset, MaxTraceOffset, "traceOffset");
        Require.Between(columns, -MaxTraceOffset, MaxTraceOffset, "traceOffset");
        Bin Move(Bin bin) =>
            new(Math.Clamp(bin.Row + rows, 0, grid.Rows - 1), Math.Clamp(bin.Column + columns, 0, grid.Columns - 1));
        return md => binAt(md) is var bin && grid.Contains(bin) ? Move(bin) : bin;
    }

    /// <summary>Gives the well's place on the map at a measured depth. It is null if the well was put on a trace.</summary>
    private Func<double, MapPoint>? PositionFinder(Trajectory path, SurveyGrid grid)
    {
        if (Trace is not null || TraceOffset is not null || !grid.HasCoordinates || X is not { } x || Y is not { } y)
            return null;
        return md => new MapPoint(x + path.At(md).East, y + path.At(md).North);
    }

    /// <summary>A shift that the user gave is held.</summary>
    private double DefaultSearchMs()
    {
        if (ShiftMs is not null)
            return 0;
        return Checkshots is null && Anchor?.Source is null ? AnchorSearchMs : CheckshotSearchMs;
    }

    /// <summary>Returns the function that gives the well's bin at a measured depth.</summary>
    public Func<double, Bin> BinFinder(WellData data, SurveyGrid grid, Inputs inputs)
    {
        // A survey of one trace was extracted along the well, unless both have positions that can say otherwise.
        var isOnOnlyTrace = grid.TraceCount == 1 && (X is null || !grid.HasCoordinates);
        if (Trace is not null || isOnOnlyTrace)
        {
            var bin = Trace is null ? new Bin(0, 0) : grid.BinOfTrace(Trace.Value - 1);
            if (Trace < 1 || !grid.Contains(bin))
                throw new BadInputException(
                    $"it is set to trace {Trace}, but the survey has traces 1 to {grid.TraceCount:N0}."
                );
            return _ => bin;
        }

        if (!grid.HasCoordinates && inputs.HasSurveyOffTheMap)
        {
            throw new BadInputException(
                "the survey's latitudes and longitudes need a coordinate system. " + CoordinateSystem.WhereToSet
            );
        }

        if (!grid.HasCoordinates)
            throw new BadInputException(
                "the survey has no coordinates to place it by. Give the number of the trace that it lies on."
            );

        if (X is not { } x || Y is not { } y)
        {
            throw new BadInputException(
                data.WhyUnplaced
                    ?? "its files give no position. "
                        + "Give its x and y, a table of well heads, or the number of the trace that it lies on."
            );
        }

        return Well.Follow(data.Path, new MapPoint(x, y), grid);
    }
}
