using System.Runtime.InteropServices;
using GeoWeb.Core.Seismic;
using GeoWeb.Core.Tracking;
using GeoWeb.Workspace.Picking;

namespace GeoWeb.Web.Picking;

/// <summary>
/// What wwwroot-assets/picking draws, in the shapes that its types.js describes. A draft lives in its page and has no
/// route, so its numbers go through the circuit: one section and a thinned map, as 32-bit floats.
/// </summary>
internal static class PickingDrawing
{
    /// <summary>The map is thinned to this many cells each way, about a cell for each pixel of the panel.</summary>
    private const int MapCells = 250;

    public static object Of(PickingEditor editor, PickingTool tool, bool showsConfidence) =>
        new
        {
            tool = tool.ToString().ToLowerInvariant(),
            showsConfidence,
            steps = editor.Edits.Steps.Select(step => step.Points),
            editor.Sticks,
            section = SectionOf(editor.Horizon, editor.Section, editor.Grid),
        };

    /// <summary>Null unless there is a horizon on a 3D survey.</summary>
    public static object? MapOf(TrackedHorizon? horizon, SurveyGrid grid)
    {
        if (horizon is null || !grid.Is3D)
            return null;
        var rows = Thinned(grid.Rows);
        var columns = Thinned(grid.Columns);
        int[] cells = [.. rows.SelectMany(_ => columns, (row, column) => grid.IndexOf(new Bin(row, column)))];
        return new
        {
            inlines = rows.Select(grid.Inlines.NumberAt),
            crosslines = columns.Select(grid.Crosslines.NumberAt),
            timesMs = ToBytes(cells.Select(index => horizon.TimesMs[index])),
            confidence = ToBytes(cells.Select(index => ConfidenceAt(horizon, index))),
        };
    }

    /// <summary>Four numbers for each trace: its row, its column, the horizon's time and its confidence.</summary>
    private static byte[] SectionOf(TrackedHorizon? horizon, Bin[] section, SurveyGrid grid)
    {
        float[] NumbersOf(Bin bin) =>
            [bin.Row, bin.Column, horizon.TimesMs[grid.IndexOf(bin)], ConfidenceAt(horizon, grid.IndexOf(bin))];

        return horizon is null ? [] : ToBytes(section.SelectMany(NumbersOf));
    }

    /// <summary>A pick that was kept from an upload is a person's own, like a seed.</summary>
    private static float ConfidenceAt(TrackedHorizon horizon, int index)
    {
        if (float.IsNaN(horizon.TimesMs[index]))
            return float.NaN;
        return float.IsNaN(horizon.Confidence[index]) ? 1 : horizon.Confidence[index];
    }

    private static int[] Thinned(int count)
    {
        var step = ((count - 1) / MapCells) + 1;
        return [.. Enumerable.Range(0, ((count - 1) / step) + 1).Select(cell => cell * step)];
    }

    private static byte[] ToBytes(IEnumerable<float> values) =>
        MemoryMarshal.AsBytes(values.ToArray().AsSpan()).ToArray();
}
