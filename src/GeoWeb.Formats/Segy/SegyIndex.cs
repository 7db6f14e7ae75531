using System.Runtime.InteropServices;
using System.Text.Json;
using GeoWeb.Core.Seismic;
using Microsoft.Win32.SafeHandles;

namespace GeoWeb.Formats.Segy;

/// <summary>
/// Everything that opening a SEG-Y file finds out. Saved beside the file, it spares the next reader the pass over the
/// headers. It is only a cache: one of another version is ignored.
/// </summary>
internal sealed record SegyIndex(SegyLayout Layout, SurveyGrid Grid, HashSet<int> Dead, bool IsGathers, IReadOnlyList<string> Notes)
{
    private const string Version = "GeoWeb SEG-Y index 1";

    public static SegyIndex Scan(SafeFileHandle file, CancellationToken cancellation)
    {
        var layout = SegyLayout.Read(file);
        var scan = new HeaderScan(file, layout, cancellation);
        var notes = new List<string>();
        var (grid, gathers) = SegyGeometry.Find(scan, notes);
        if (layout.InFeet && grid.HasCoordinates)
            notes.Add("Its header gives feet as the unit of length, so its coordinates were converted to metres.");
        return new(layout with { Axis = layout.Axis with { FirstMs = scan.DelayMs } }, grid, scan.Dead, gathers, notes);
    }

    public static SegyIndex? Load(string path)
    {
        if (!File.Exists(path))
            return null;
        using var reader = new BinaryReader(File.OpenRead(path));
        if (reader.ReadString() != Version || JsonSerializer.Deserialize<Facts>(reader.ReadString()) is not { } facts)
            return null;
        if (sizeof(int) * (long)facts.Inlines.Count * facts.Crosslines.Count != reader.BaseStream.Length - reader.BaseStream.Position)
            return null;
        var traces = new int[facts.Inlines.Count * facts.Crosslines.Count];
        reader.BaseStream.ReadExactly(MemoryMarshal.AsBytes(traces.AsSpan()));
        return new(facts.Layout, new(facts.Inlines, facts.Crosslines, traces, facts.Frame, facts.Line), facts.Dead, facts.IsGathers, facts.Notes);
    }

    public void Save(string path)
    {
        using var writer = new BinaryWriter(File.Create(path));
        writer.Write(Version);
        var frame = Grid.HasCoordinates && Grid.Line is null ? Grid.Frame : (GridFrame?)null;
        writer.Write(JsonSerializer.Serialize(new Facts(Layout, Grid.Inlines, Grid.Crosslines, frame, Grid.Line, Dead, IsGathers, Notes)));
        writer.Write(MemoryMarshal.AsBytes(Grid.Traces));
    }

    private sealed record Facts(
        SegyLayout Layout, LineAxis Inlines, LineAxis Crosslines, GridFrame? Frame, MapPoint[]? Line, HashSet<int> Dead, bool IsGathers, IReadOnlyList<string> Notes);
}
