using System.Collections.Concurrent;
using GeoWeb.Core.Seismic;
using GeoWeb.Core.Signals;

namespace GeoWeb.Core.Wells;

/// <summary>
/// A well in a survey: its log in time, and the bin that it passes through at each depth. A tie changes its times in two
/// ways. The stretch is built into <see cref="Log"/>, and the bulk shift is added whenever that is read.
/// </summary>
/// <param name="BinAtDepth">From a measured depth in metres; see <see cref="Follow"/>.</param>
/// <param name="ShiftMs">The bulk shift, added to the log's times to give the seismic's.</param>
internal sealed record Well(string Name, TimeLog Log, Func<double, Bin> BinAtDepth, double ShiftMs = 0)
{
    /// <summary>How far a well may lie from a 2D line or a single trace.</summary>
    private const double MostDistanceFromLineM = 500;

    /// <summary>How far it may lie from the nearest bin of a 3D survey.</summary>
    private const double MostDistanceInBins = 1.5;

    /// <summary>Checkshots are refused unless their travel time, over the sonic's, is between these.</summary>
    private const double LeastAcceptedRatio = 0.7;

    private const double MostAcceptedRatio = 1.45;

    /// <summary>Within these narrower limits, they confirm the units that they were read in.</summary>
    private const double LeastAgreeingRatio = 0.85;

    private const double MostAgreeingRatio = 1.2;
    private const int FewestRowsToCompare = 11;

    private static readonly Bin OutsideSurvey = new(-1, -1);

    /// <summary>How far from <see cref="ShiftMs"/> a tie may look; zero holds it.</summary>
    public double MaxShiftMs { get; init; }

    /// <summary>The greatest change of interval velocity that a tie may make; zero keeps <see cref="Anchors"/>.</summary>
    public double MaxStretchPercent { get; init; }

    /// <summary>
    /// How far the prior trusts the log's detail, from zero to one. A confidence c stands for an error variance of
    /// 1 / c - 1, relative to the detail's own variance, and zero leaves the detail out.
    /// </summary>
    public double DetailConfidence { get; init; } = 1;

    /// <summary>The same for the log's trend. At zero the log is left out of the prior's statistics too.</summary>
    public double TrendConfidence { get; init; } = 1;

    /// <summary>Whether the user gave those two, so that a tie leaves them alone.</summary>
    public bool IsConfidenceGiven { get; init; }

    /// <summary>How far an inversion may look for the shift, if <see cref="MaxShiftMs"/> proves too little.</summary>
    public double WidestShiftMs { get; init; }

    /// <summary>The change of interval velocity that an inversion may try, because only the sonic gives the times.</summary>
    public double MostDriftPercent { get; init; }

    /// <summary>The times that the sonic alone gives the log's depths, if an inversion may try them in place of its table's.</summary>
    public Func<double[]>? SonicTimesMs { get; init; }

    /// <summary>Whether an inversion has put <see cref="Log"/> on those times.</summary>
    public bool IsTableOverruled { get; init; }

    /// <summary>The stretch that <see cref="Log"/> has had.</summary>
    public IReadOnlyList<StretchAnchor> Anchors { get; private init; } = [];

    /// <summary>The log as it was before that stretch.</summary>
    public TimeLog Unstretched
    {
        get => Anchors.Count == 0 ? Log : field!;
        private init;
    }

    /// <summary>The depth below sea level of a measured depth; NaN if the datum is not known.</summary>
    public Func<double, double> SubseaAt { get; init; } = _ => double.NaN;

    /// <summary>Its place on the map at a measured depth; null if it was put on a trace. See <see cref="WellOffset"/>.</summary>
    public Func<double, MapPoint>? PositionAt { get; init; }

    /// <summary>Puts a log in two-way time by its sonic and checkshots, and refuses checkshots that cannot be its own.</summary>
    /// <param name="datumElevation">The height of the depth datum above sea level, in metres.</param>
    /// <param name="intervalMs">The seismic's sample interval.</param>
    /// <param name="withinNoise">Fits a <see cref="DriftCurve"/>, where otherwise the log passes through every checkshot.</param>
    public static TimeLog ToTime(
        AcousticLog log,
        Trajectory path,
        Checkshots shots,
        double? datumElevation,
        double intervalMs,
        bool withinNoise = false
    )
    {
        if (shots.Kind == DepthKind.BelowSeaLevel && datumElevation is null)
        {
            throw new BadInputException(
                "its checkshots are measured from sea level, but the height of its depth datum is not known. "
                    + "Give it in the well's \"kb\" setting."
            );
        }

        var vertical = GreatestDepthsSoFar(log.Md, path);
        var shotDepths = shots.VerticalDepths(path, datumElevation ?? 0);
        var descending = CountWhileRising(shotDepths);
        var shotTimesMs = shots.TimesMs[..descending];
        var drift = withinNoise ? DriftCurve.Fit(vertical, log.Vp, shotDepths[..descending], shotTimesMs) : null;
        var timesMs = TimeDepth.Calibrate(vertical, log.Vp, shotDepths[..descending], drift?.FittedMs ?? shotTimesMs);

        var ratio = TimeDepth.RatioToSonic(vertical, log.Vp, timesMs);
        if (ratio is < LeastAcceptedRatio or > MostAcceptedRatio)
        {
            throw new BadInputException(
                $"its checkshots give {ratio:F2} times the travel time of its sonic. "
                    + "Check that they belong to this well, and that they were "
                    + "read rightly as one- or two-way, and as feet or metres (the reading keys time and units)."
            );
        }

        return TimeLog.FromDepth(drift is null ? log : log with { Drift = drift }, timesMs, intervalMs);
    }

    /// <summary>
    /// Whether checkshots agree with the sonic, where both exist, closely enough to tell feet from metres and one-way
    /// time from two-way. An unknown datum is taken to be at sea level.
    /// </summary>
    public static bool Agree(AcousticLog log, Trajectory path, Checkshots shots, double? datumElevation)
    {
        var shotDepths = shots.VerticalDepths(path, datumElevation ?? 0);
        var vertical = Array.ConvertAll(log.Md, md => path.At(md).Down);
        bool IsAmongShots(int row) => vertical[row] >= shotDepths[0] && vertical[row] <= shotDepths[^1];
        var velocity = Signal.Generate(vertical.Length, row => IsAmongShots(row) ? log.Vp[row] : double.NaN);
        if (velocity.Count(double.IsFinite) < FewestRowsToCompare)
            return false;
        var timesMs = Array.ConvertAll(vertical, depth => Signal.Interpolate(shotDepths, shots.TimesMs, depth));
        return TimeDepth.RatioToSonic(vertical, velocity, timesMs) is > LeastAgreeingRatio and < MostAgreeingRatio;
    }

    /// <summary>
    /// The bin at each measured depth of a path. Where the path is outside the survey, that is a bin which it does not
    /// contain. On a crooked 2D line it does not leap between the legs; see <see cref="LineProjection"/>.
    /// </summary>
    public static Func<double, Bin> Follow(Trajectory path, MapPoint wellhead, SurveyGrid grid)
    {
        var mostDistanceM = grid.Is3D
            ? MostDistanceInBins * Math.Max(grid.RowSpacing, grid.ColumnSpacing)
            : MostDistanceFromLineM;
        Bin Locate(MapPoint point)
        {
            var nearest = grid.Nearest(point);
            return grid.Position(nearest).DistanceTo(point) <= mostDistanceM ? nearest : OutsideSurvey;
        }

        MapPoint PositionAt(double md)
        {
            var offset = path.At(md);
            return new MapPoint(Math.Round(wellhead.X + offset.East), Math.Round(wellhead.Y + offset.North));
        }

        // Searching a 2D line is slow, so positions are rounded to a metre and their bins remembered.
        var located = new ConcurrentDictionary<MapPoint, Bin>();
        var isDeviatedOnLine = grid.Line is not null && path.Depths.Count > 1;
        var projection = isDeviatedOnLine ? LineProjection.Fit(grid, PositionAt, path.Depths[^1]) : null;
        return md =>
        {
            var position = PositionAt(md);
            var nearest = located.GetOrAdd(position, Locate);
            return projection is null || nearest == OutsideSurvey ? nearest : projection.BinAt(md, position, nearest);
        };
    }

    /// <summary>With these anchors in place of its own.</summary>
    public Well Stretched(IReadOnlyList<StretchAnchor> anchors)
    {
        var unstretched = Unstretched;
        if (anchors.Count == 0)
            return this with { Log = unstretched, Anchors = [] };
        var timesMs = Stretch.Apply(unstretched.Source.Md, unstretched.TimesMs, anchors);
        return this with { Log = unstretched.At(timesMs), Unstretched = unstretched, Anchors = anchors };
    }

    /// <summary>With ln(Vs) and ln(rho) as well as ln(Ip), and the same stretch.</summary>
    /// <param name="regional">Vs from Vp, in case the well has too little shear log for a relation of its own.</param>
    public Well WithShear(Func<double, double> regional)
    {
        var unstretched = this with { Log = Unstretched.WithShear(regional), Anchors = [] };
        return unstretched.Stretched(Anchors);
    }

    /// <summary>The well, with its bulk shift, at each of an axis's times.</summary>
    public WellSamples Sample(TimeAxis axis)
    {
        var logTimesMs = Signal.Generate(axis.Count, i => axis.TimeAt(i) - ShiftMs);
        var md = Array.ConvertAll(logTimesMs, Log.MeasuredDepth);
        var bins = Array.ConvertAll(md, depth => BinAtDepth(depth));
        var channels = new double[Log.Channels][];
        for (var c = 0; c < channels.Length; c++)
            channels[c] = Array.ConvertAll(logTimesMs, time => Log.Value(c, time));
        var confidence = Signal.Generate(axis.Count, i => bins[i].Row < 0 ? 0 : Log.Confidence(logTimesMs[i]));
        return new WellSamples(axis, md, bins, channels, confidence);
    }

    /// <summary>Where a well runs level or climbs, time stands still, so that stretch adds nothing to the log in time.</summary>
    private static double[] GreatestDepthsSoFar(double[] md, Trajectory path)
    {
        var vertical = Array.ConvertAll(md, depth => path.At(depth).Down);
        for (var i = 1; i < vertical.Length; i++)
            vertical[i] = Math.Max(vertical[i], vertical[i - 1]);
        return vertical;
    }

    private static int CountWhileRising(double[] values)
    {
        var count = 1;
        while (count < values.Length && values[count] > values[count - 1])
            count++;
        return count;
    }
}
