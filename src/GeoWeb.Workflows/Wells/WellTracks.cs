using GeoWeb.Core;
using GeoWeb.Core.Signals;
using GeoWeb.Core.Wells;
using GeoWeb.Workflows.Loading;

namespace GeoWeb.Workflows.Wells;

/// <summary>What a well's logs can be drawn against.</summary>
internal enum TrackAxis
{
    MeasuredDepth,
    BelowSeaLevel,
    Time,
}

/// <summary>A well's logs and tops as they are drawn: against depth, or against two-way time as the well is tied.</summary>
internal sealed class WellTracks
{
    /// <summary>Putting a log in time asks for the seismic's sample interval. The times of its rows do not depend on it.</summary>
    private const double AnyIntervalMs = 4;

    private WellTracks(WellData data, double[] md)
    {
        Data = data;
        Md = md;
    }

    public WellData Data { get; }

    public string Name => Data.Entry.Name!;

    /// <summary>The measured depth of each row of its file, in metres.</summary>
    public double[] Md { get; }

    public (string Name, double Md)[] Tops => field ??= TopsOf(Data);

    public LogFlags Flags => field ??= LogFlags.Of(Data);

    /// <summary>Why it cannot be drawn in time, if it cannot.</summary>
    public string? NoTime { get; private init; }

    /// <summary>Gives the two-way time in ms at a measured depth, or NaN.</summary>
    private Func<double, double> TimeAt { get; init; } = _ => double.NaN;

    /// <summary>A well that cannot be put in time is still read, and says why in <see cref="NoTime"/>.</summary>
    public static WellTracks Read(WellEntry entry, Inputs inputs)
    {
        var data = WellData.Read(entry, inputs);
        var depths = AcousticLog.DepthsOf(data.Logs.Curves[0], []);
        try
        {
            return new WellTracks(data, depths) { TimeAt = TiedTimes(data, inputs) };
        }
        catch (BadInputException error)
        {
            return new WellTracks(data, depths) { NoTime = error.Message };
        }
    }

    /// <summary>A well's tops at their measured depths. Those that cannot be placed on it are left out.</summary>
    public static (string Name, double Md)[] TopsOf(WellData well)
    {
        var placed = new List<(string Name, double Md)>();
        foreach (var top in well.Tops)
        {
            if (well.MeasuredDepthOf(top.Depth, top.Kind) is { } md)
                placed.Add((top.Name, md));
        }

        return [.. placed];
    }

    /// <summary>Where a measured depth lies on an axis. It is NaN if that is not known.</summary>
    public double On(TrackAxis axis, double md)
    {
        if (!double.IsFinite(md))
            return double.NaN;

        return axis switch
        {
            TrackAxis.MeasuredDepth => md,
            TrackAxis.BelowSeaLevel => Data.Path.At(md).Down - (Data.Entry.Kb ?? double.NaN),
            _ => TimeAt(md),
        };
    }

    private static Func<double, double> TiedTimes(WellData well, Inputs inputs)
    {
        var (log, timeLog) = well.ToTime(inputs, AnyIntervalMs);
        var stretchedMs = Stretch.Apply(log.Md, timeLog.TimesMs, well.Entry.Anchors());
        var shiftMs = well.Entry.ShiftMs ?? 0;
        return md =>
            md >= log.Md[0] && md <= log.Md[^1] ? Signal.Interpolate(log.Md, stretchedMs, md) + shiftMs : double.NaN;
    }
}
