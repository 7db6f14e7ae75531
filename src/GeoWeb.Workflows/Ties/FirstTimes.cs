using GeoWeb.Core.Seismic;
using GeoWeb.Core.Signals;
using GeoWeb.Core.Ties;
using GeoWeb.Core.Wells;
using GeoWeb.Workflows.Results;
using GeoWeb.Workflows.Wells;

namespace GeoWeb.Workflows.Ties;

/// <summary>Where a search for a well's times starts.</summary>
/// <param name="Description">Follows "from", as in "the time-depth curve of A-1".</param>
/// <param name="ShiftMs">Is added to the sonic's own times.</param>
/// <param name="DeviationMs">The standard deviation of its error.</param>
internal sealed record TimeStart(TimeSource Source, string Description, double ShiftMs, double DeviationMs);

/// <summary>
/// The guesses that can be made at the times of a well that has none. Each is a shift of the sonic's own times, and is
/// null if what it needs is not there. Depths are below sea level, where a datum of unknown height is taken to be.
/// </summary>
/// <param name="well">With zero time at the top of its sonic.</param>
internal sealed class FirstTimes(WellData data, Well well, Volume seismic)
{
    /// <summary>A horizon may be picked on any part of its top's reflection.</summary>
    private const double PickDeviationMs = 15;

    /// <summary>The error of a time, as a fraction of it: of a well close by, and how that grows for each kilometre.</summary>
    private const double NeighbourError = 0.015;

    private const double NeighbourErrorPerKm = 0.005;

    /// <summary>Seismic velocities are commonly a few percent above the vertical ones.</summary>
    private const double SeismicVelocityError = 0.04;

    /// <summary>The same under a replacement velocity that the user gave, and under one that is guessed.</summary>
    private const double GivenVelocityError = 0.06;

    private const double GuessedVelocityError = 0.12;

    /// <summary>The velocity at the top of the sonic is the mean over this much of it.</summary>
    private const double TopOfSonicM = 200;

    private readonly DepthCurve sonic = DepthCurve.Of(data, well);

    private Bin TopBin => well.BinAtDepth(well.Log.MeasuredDepth(well.Log.FirstMs));

    /// <summary>From the tops on the sonic that have a horizon's name, whatever its case and punctuation.</summary>
    public TimeStart? FromTops(IReadOnlyList<Horizon> horizons)
    {
        var grid = seismic.Grid;
        var matched = new List<(string Name, double ShiftMs)>();
        foreach (var (name, md) in WellTracks.TopsOf(data))
        {
            var horizon = horizons.FirstOrDefault(one => Letters(HorizonLayer.NameOf(one)) == Letters(name));
            var bin = well.BinAtDepth(md);
            var depthM = DepthCurve.DepthOf(data, md);
            if (horizon is not null && grid.Contains(bin) && sonic.Covers(depthM))
                matched.Add((name, horizon.TimesMs[grid.IndexOf(bin)] - sonic.TimeAt(depthM)));
        }

        if (matched.Count == 0)
            return null;

        var shiftMs = matched.Average(top => top.ShiftMs);
        var disagreementMs = matched.Max(top => Math.Abs(top.ShiftMs - shiftMs));
        var description =
            $"its tops and the horizons of the same name ({string.Join(", ", matched.Select(top => top.Name))})";
        return new TimeStart(TimeSource.Tops, description, shiftMs, double.Hypot(PickDeviationMs, disagreementMs));
    }

    /// <summary>
    /// From another well's time at the middle of the depths that both logged. If they have none in common, the gap
    /// between them is crossed at the velocity of this well's sonic.
    /// </summary>
    public TimeStart FromNeighbour(WellData otherData, Well other)
    {
        var curve = DepthCurve.Of(otherData, other);
        var middleM = (Math.Max(sonic.TopM, curve.TopM) + Math.Min(sonic.BaseM, curve.BaseM)) / 2;
        var ownM = Math.Clamp(middleM, sonic.TopM, sonic.BaseM);
        var otherM = Math.Clamp(middleM, curve.TopM, curve.BaseM);
        var gapMs = (ownM - otherM) * sonic.MeanSlowness;
        var timeMs = curve.TimeAt(otherM) + gapMs;

        var error = NeighbourError + (NeighbourErrorPerKm * DistanceM(other, curve.TimeAt(otherM)) / 1000);
        var deviationMs = PickDeviationMs + double.Hypot(error * timeMs, GuessedVelocityError * gapMs);
        var description = $"the time-depth curve of {other.Name}";
        return new TimeStart(TimeSource.Neighbour, description, timeMs - sonic.TimeAt(ownM), deviationMs);
    }

    /// <summary>From the time at which seismic velocities put the top of the sonic.</summary>
    public TimeStart? FromVelocities(TraceReader logVelocities)
    {
        if (!seismic.Grid.Contains(TopBin))
            return null;

        var axis = TimesFromZero(seismic.Axis);
        var logarithms = new float[axis.Count];
        logVelocities(TopBin, axis, logarithms);
        var velocities = Array.ConvertAll(logarithms, logarithm => Math.Exp(logarithm));
        if (Overburden.TimeMs(sonic.TopM, velocities, axis.IntervalMs) is not { } timeMs)
            return null;

        var deviationMs = PickDeviationMs + (SeismicVelocityError * Math.Abs(timeMs));
        return new TimeStart(TimeSource.Velocities, "the seismic velocities", timeMs, deviationMs);
    }

    /// <summary>The times at which <see cref="FromVelocities"/> reads them.</summary>
    public static TimeAxis TimesFromZero(TimeAxis recorded) =>
        new(0, recorded.IntervalMs, (int)Math.Max(recorded.LastMs / recorded.IntervalMs, 0) + 2);

    /// <summary>From the water's depth and one velocity between the sea floor and the sonic. This needs nothing.</summary>
    public TimeStart FromSeaFloor()
    {
        var entry = data.Entry;
        var waterDepthM = entry.WaterDepth ?? SeaFloorOnSeismic();
        var velocity = entry.ReplacementVelocity ?? Overburden.ReplacementVelocity(sonic.VelocityOfTop(TopOfSonicM));
        var timeMs = Overburden.TimeMs(sonic.TopM, waterDepthM ?? 0, velocity);

        var error = entry.ReplacementVelocity is null ? GuessedVelocityError : GivenVelocityError;
        var floor = waterDepthM is null ? "sea level" : $"a sea floor at {waterDepthM:F0} m";
        var description = $"{floor} and a replacement velocity of {velocity:F0} m/s";
        return new TimeStart(TimeSource.SeaFloor, description, timeMs, PickDeviationMs + (error * Math.Abs(timeMs)));
    }

    private static string Letters(string name) => string.Concat(name.Where(char.IsLetterOrDigit)).ToUpperInvariant();

    /// <summary>A sea floor below the top of the sonic is some other reflection.</summary>
    private double? SeaFloorOnSeismic()
    {
        var trace = WellSamples.NearestLiveTrace(seismic, TopBin, seismic.Axis);
        var depthM = Overburden.WaterDepthM(trace, seismic.Axis);
        return depthM < sonic.TopM ? depthM : null;
    }

    /// <summary>From the middle of this sonic to where another well is at some time.</summary>
    private double DistanceM(Well other, double timeMs)
    {
        var grid = seismic.Grid;
        var otherBin = other.BinAtDepth(other.Log.MeasuredDepth(timeMs - other.ShiftMs));
        var ownBin = well.BinAtDepth(well.Log.MeasuredDepth((well.Log.FirstMs + well.Log.LastMs) / 2));

        // A well that is off the survey is taken to be as far away as the survey is wide.
        if (!grid.Contains(ownBin) || !grid.Contains(otherBin))
            return double.Hypot(grid.Rows * grid.RowSpacing, grid.Columns * grid.ColumnSpacing);
        return grid.Position(ownBin).DistanceTo(grid.Position(otherBin));
    }

    /// <summary>A well's two-way times against depths that never fall, over its sonic.</summary>
    private sealed record DepthCurve(double[] DepthsM, double[] TimesMs)
    {
        public double TopM => DepthsM[0];

        public double BaseM => DepthsM[^1];

        /// <summary>In ms of two-way time for each metre.</summary>
        public double MeanSlowness => (TimesMs[^1] - TimesMs[0]) / (BaseM - TopM);

        public static double DepthOf(WellData data, double md) => data.Path.At(md).Down - (data.Entry.Kb ?? 0);

        public static DepthCurve Of(WellData data, Well well)
        {
            var log = well.Log.Source;
            var rows = Enumerable.Range(0, log.Md.Length).Where(row => double.IsFinite(log.Vp[row])).ToArray();
            var depthsM = Array.ConvertAll(rows, row => DepthOf(data, log.Md[row]));
            for (var i = 1; i < depthsM.Length; i++)
                depthsM[i] = Math.Max(depthsM[i], depthsM[i - 1]);
            return new DepthCurve(depthsM, Array.ConvertAll(rows, row => well.Log.TimesMs[row] + well.ShiftMs));
        }

        public bool Covers(double depthM) => depthM >= TopM && depthM <= BaseM;

        public double TimeAt(double depthM) => Signal.Interpolate(DepthsM, TimesMs, depthM);

        public double VelocityOfTop(double thicknessM)
        {
            var baseM = Math.Min(TopM + thicknessM, BaseM);
            return 2000 * (baseM - TopM) / (TimeAt(baseM) - TimesMs[0]);
        }
    }
}
