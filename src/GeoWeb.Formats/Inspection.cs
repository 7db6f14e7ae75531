using System.Text.Json.Nodes;
using GeoWeb.Core;
using GeoWeb.Core.Seismic;
using GeoWeb.Core.Wells;
using GeoWeb.Formats.Horizons;
using GeoWeb.Formats.Segy;
using GeoWeb.Formats.Tables;
using GeoWeb.Formats.Text;

namespace GeoWeb.Formats;

/// <summary>What a file holds and what had to be assumed, found by reading it as a run would.</summary>
/// <param name="Summary">One line for a list of files.</param>
/// <param name="Facts">The same and more, for programs.</param>
internal sealed record Inspection(DataKind Kind, string Summary, JsonObject Facts, IReadOnlyList<string> Notes)
{
    /// <summary>The well that the file names.</summary>
    public string? WellName { get; init; }

    /// <summary>Whether it has times that can serve as checkshots, as some log files do.</summary>
    public bool HasTimes { get; init; }

    public static bool IsSeismic(string path, string name)
    {
        var head = new byte[4096];
        using var file = File.OpenRead(path);
        var read = head.AsSpan(0, file.ReadAtLeast(head, head.Length, throwOnEndOfStream: false));
        if (Path.GetExtension(name).ToLowerInvariant() is ".sgy" or ".segy" or ".seg" || (TextFile.EncodingOf(read) is null && SegyLayout.IsSegy(read)))
            return true;
        return read.IsEmpty || TextFile.EncodingOf(read) is not null ? false : throw new BadInputException(
            read is [(byte)'P', (byte)'K', ..] or [0xD0, 0xCF, ..]
                ? "it is a spreadsheet or an archive. Save the sheet as CSV, or unpack the archive."
                : "it is neither SEG-Y nor a text file (LAS or a table).");
    }

    public static Inspection Of(SegyFile seismic)
    {
        var (grid, axis) = (seismic.Grid, seismic.Axis);
        var facts = new JsonObject
        {
            ["traces"] = seismic.Index.Layout.TraceCount,
            ["samples"] = axis.Count,
            ["intervalMs"] = axis.IntervalMs,
            ["firstSampleMs"] = axis.FirstMs,
            ["sampleFormat"] = seismic.Index.Layout.Format.ToString(),
            ["hasCoordinates"] = grid.HasCoordinates,
        };
        if (grid.Is3D)
        {
            facts["inlines"] = new JsonArray(grid.Inlines.First, grid.Inlines.Last);
            facts["crosslines"] = new JsonArray(grid.Crosslines.First, grid.Crosslines.Last);
            facts["lineSteps"] = new JsonArray(grid.Inlines.Step, grid.Crosslines.Step);
        }

        var shape = seismic.Index.IsGathers ? $"Gathers, {grid.TraceCount:N0} traces"
            : grid.Is3D ? $"3D, inlines {grid.Inlines.First}–{grid.Inlines.Last}, crosslines {grid.Crosslines.First}–{grid.Crosslines.Last}"
            : grid.TraceCount > 1 ? $"2D, {grid.TraceCount:N0} traces" : "One trace";
        return new(DataKind.Seismic, $"{shape}, {axis.FirstMs:0.###}–{axis.LastMs:0.###} ms at {axis.IntervalMs} ms", facts, seismic.Notes);
    }

    /// <summary>The least and greatest sample, which takes a pass over the whole file.</summary>
    public static (float Min, float Max) Range(Volume volume)
    {
        var (min, max) = (float.MaxValue, float.MinValue);
        foreach (var bins in Enumerable.Range(0, volume.Grid.Rows).SelectMany(row => volume.Grid.All.BinsOfRow(row).Chunk(256)))
        {
            foreach (var sample in volume.Read(bins, volume.Axis))
                (min, max) = float.IsFinite(sample) ? (Math.Min(min, sample), Math.Max(max, sample)) : (min, max);
        }

        return min <= max ? (min, max) : (0, 0);
    }

    /// <param name="kind">What the user says it is, if they do.</param>
    public static Inspection Of(TextData data, DataKind? kind = null)
    {
        var notes = new List<string>(data.Table.Notes);
        kind ??= data.Recognise();
        var (summary, facts) = kind switch
        {
            DataKind.Logs => Describe(data.Logs(), notes),
            DataKind.Checkshots => Describe(CheckshotReader.Read(data.Table, notes)),
            DataKind.Deviation => Describe(DeviationReader.Read(data.Table, notes)),
            DataKind.Horizon => Describe(HorizonReader.Read(data.Table, notes)),
            DataKind.Wavelet => Describe(WaveletReader.Read(data.Table, notes)),
            _ => throw new BadInputException("it is a text file, not SEG-Y."),
        };
        return new(kind.Value, summary, facts, notes)
        {
            WellName = kind is DataKind.Horizon or DataKind.Wavelet ? null : data.WellName,
            HasTimes = kind == DataKind.Checkshots || (kind == DataKind.Logs && CheckshotReader.TimeColumn(data.Table) is { } time && Units.ToMilliseconds(time.Unit) is not null),
        };
    }

    private static (string, JsonObject) Describe(WellLogs logs, List<string> notes)
    {
        var index = logs.Curves[0];
        var curves = logs.Curves.Select(curve => Array.FindAll(curve.Values, double.IsFinite) is var valid ? new JsonObject
        {
            ["name"] = curve.Mnemonic,
            ["unit"] = curve.Unit,
            ["valid"] = valid.Length,
            ["mean"] = valid.Length > 0 ? valid.Average() : null,
        } : null);
        var facts = new JsonObject { ["well"] = logs.WellName, ["rows"] = index.Values.Length, ["curves"] = new JsonArray([.. curves]) };
        (facts["x"], facts["y"], facts["kb"]) = (logs.Wellhead?.X, logs.Wellhead?.Y, logs.DatumElevation);
        var found = "no usable sonic";
        try
        {
            var acoustic = AcousticLog.From(logs, null, null, notes);
            (facts["sonic"], facts["density"]) = (acoustic.SonicCurve, acoustic.DensityCurve);
            found = $"sonic {acoustic.SonicCurve}, {(acoustic.DensityCurve is null ? "no density" : $"density {acoustic.DensityCurve}")}";
        }
        catch (BadInputException error)
        {
            notes.Add($"It cannot be inverted as it is: {error.Message}");
        }

        return ($"{logs.Curves.Count - 1} curves, {index.Values.Min():0.#}–{index.Values.Max():0.#} {index.Unit.ToLowerInvariant()}; {found}", facts);
    }

    private static (string, JsonObject) Describe(Checkshots shots)
    {
        var reference = shots.Kind switch { DepthKind.Measured => "MD", DepthKind.BelowDatum => "TVD", _ => "TVDSS" };
        double thickness = shots.Depths[^1] - shots.Depths[0], span = shots.TimesMs[^1] - shots.TimesMs[0];
        return (
            $"{shots.Depths.Length:N0} levels, {shots.Depths[0]:F0}–{shots.Depths[^1]:F0} m {reference}, {shots.TimesMs[0]:F0}–{shots.TimesMs[^1]:F0} ms two-way"
                + (span > 0 ? $", implying {2000 * thickness / span:F0} m/s" : ""),
            new() { ["rows"] = shots.Depths.Length, ["depth"] = reference, ["depthM"] = Spread(shots.Depths), ["twtMs"] = Spread(shots.TimesMs) });
    }

    private static (string, JsonObject) Describe(Station[] stations)
    {
        var end = new Trajectory(stations).At(stations[^1].Md);
        return (
            $"{stations.Length:N0} stations to {stations[^1].Md:F0} m, inclined up to {stations.Max(s => s.Inclination):F0}°, ending {double.Hypot(end.East, end.North):F0} m from the wellhead",
            new() { ["rows"] = stations.Length, ["md"] = Round(stations[^1].Md), ["tvd"] = Round(end.Down), ["east"] = Round(end.East), ["north"] = Round(end.North) });
    }

    private static (string, JsonObject) Describe(HorizonPicks picks)
    {
        var facts = new JsonObject { ["rows"] = picks.TimesMs.Length, ["twtMs"] = Spread(picks.TimesMs) };
        if (picks.Map is { } map)
            (facts["x"], facts["y"]) = (Spread(map.X), Spread(map.Y));
        if (picks.Lines is { } lines)
            (facts["inline"], facts["crossline"]) = (Spread(lines.Inline), Spread(lines.Crossline));
        return ($"{picks.TimesMs.Length:N0} picks, {picks.TimesMs.Min():F0}–{picks.TimesMs.Max():F0} ms", facts);
    }

    private static (string, JsonObject) Describe((TimeAxis Axis, double[] Amplitudes) table)
    {
        var wavelet = Wavelet.Resample(table.Axis, table.Amplitudes, Math.Max(table.Axis.IntervalMs, 0.5));
        return (
            $"{table.Axis.FirstMs:0.#} to {table.Axis.LastMs:0.#} ms, centred on {wavelet.Power.CentreHz:F0} Hz, phase {Math.Round(wavelet.PhaseDegrees) + 0.0:F0}°",
            new() { ["rows"] = table.Axis.Count, ["firstSampleMs"] = Round(table.Axis.FirstMs), ["intervalMs"] = Round(table.Axis.IntervalMs), ["amplitude"] = Spread(table.Amplitudes) });
    }

    private static JsonObject Spread(double[] values) => new() { ["min"] = Round(values.Min()), ["mean"] = Round(values.Average()), ["max"] = Round(values.Max()) };

    private static double Round(double value) => Math.Round(value, 6);
}
