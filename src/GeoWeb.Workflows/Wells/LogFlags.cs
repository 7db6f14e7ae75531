using GeoWeb.Core;
using GeoWeb.Core.LogEditing;
using GeoWeb.Core.Wells;

namespace GeoWeb.Workflows.Wells;

/// <summary>
/// The flagged stretches of a well's sonic and density, seen from its file: by the file's curves, rows and units. A well
/// has none if its entry turns the mending off, or if it has no sonic by which to judge.
/// </summary>
internal sealed class LogFlags
{
    private readonly WellLogs logs;

    /// <summary>Null if nothing is flagged.</summary>
    private readonly AcousticLog? mended;

    private LogFlags(WellLogs logs, AcousticLog? mended)
    {
        this.logs = logs;
        this.mended = mended;
    }

    /// <summary>The file's row that each of the mended log's came from.</summary>
    private int[] FileRows => field ??= new CompanionLogs(logs).FileRows;

    public static LogFlags Of(WellData well)
    {
        try
        {
            var entry = well.Entry;
            var log = AcousticLog.From(well.Logs, entry.Sonic, entry.Density, notes: [], entry.Shear);
            var mended = entry.MendLogs == false ? log : LogRepair.Mend(log, well.Logs);
            return new LogFlags(well.Logs, mended.Flagged.Count > 0 ? mended : null);
        }
        catch (BadInputException)
        {
            // Such a well's other curves can still be drawn and learned from.
            return new LogFlags(well.Logs, mended: null);
        }
    }

    /// <summary>Each flagged stretch of one of the file's curves, with its measured depths in metres.</summary>
    public IEnumerable<(FlaggedStretch Stretch, double TopMd, double BaseMd)> In(Curve? curve)
    {
        if (mended is null || curve is null)
            yield break;
        var name = logs.NameOf(curve);
        foreach (var stretch in mended.Flagged)
        {
            var (top, bottom) = stretch.Extent(mended.Md);
            if (name == (stretch.IsOfSonic ? mended.SonicCurve : mended.DensityCurve))
                yield return (stretch, top, bottom);
        }
    }

    /// <summary>A copy of a curve's values, one for each row of the file, with gaps where it is flagged.</summary>
    public double[] Sound(Curve? curve, double[] values)
    {
        var sound = (double[])values.Clone();
        foreach (var row in In(curve).SelectMany(flag => flag.Stretch.Rows))
            sound[FileRows[row]] = double.NaN;
        return sound;
    }

    /// <summary>What replaces a curve in each row of the file, in the given unit. It is NaN where nothing does.</summary>
    public double[] Replacements(Curve curve, string unit)
    {
        var replacements = Array.ConvertAll(curve.Values, _ => double.NaN);
        foreach (var (stretch, _, _) in In(curve))
        {
            var values = stretch.IsOfSonic ? mended!.Vp : mended!.Density;
            var convert = Units.Between(stretch.IsOfSonic ? "m/s" : "g/cm3", unit);
            foreach (var row in stretch.Rows)
                replacements[FileRows[row]] = convert?.Invoke(values[row]) ?? double.NaN;
        }

        return replacements;
    }
}
