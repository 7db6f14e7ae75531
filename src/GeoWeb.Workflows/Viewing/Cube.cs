using GeoWeb.Core.Seismic;
using GeoWeb.Workflows.Results;

namespace GeoWeb.Workflows.Viewing;

/// <summary>
/// A volume of probabilities, small enough for a browser to wrap a surface round. A large one keeps every few lines,
/// and the mean of every few samples.
/// </summary>
/// <param name="Values">In whole percent, as [inline][crossline][time]. An empty cell is zero.</param>
/// <param name="Thinned">It has fewer values than the volume.</param>
internal sealed record Cube(double[] Crosslines, double[] Inlines, double[] Times, byte[] Values, bool Thinned)
{
    /// <summary>With <see cref="MostSamples"/>, this keeps a cube under six million values.</summary>
    private const int MostLines = 180;

    private const int MostSamples = 170;

    public static Cube Of(StoredResult result, string layer, CancellationToken cancellation)
    {
        var (grid, axis) = (result.Grid, result.Axis);
        var rows = EvenlySpaced(grid.Rows);
        var columns = EvenlySpaced(grid.Columns);
        var samplesInCell = StepFor(axis.Count, MostSamples);
        var cellsInTrace = axis.Count / samplesInCell;

        var volume = result.Volume(layer);
        var percents = new byte[rows.Length * columns.Length * cellsInTrace];
        var next = 0;
        foreach (var row in rows)
        {
            cancellation.ThrowIfCancellationRequested();
            var traces = volume.Read(Array.ConvertAll(columns, column => new Bin(row, column)), axis);
            for (var start = 0; start < traces.Length; start += axis.Count)
            {
                for (var cell = 0; cell < cellsInTrace; cell++)
                    percents[next++] = MeanPercent(traces.AsSpan(start + (cell * samplesInCell), samplesInCell));
            }
        }

        var middleOfCell = (samplesInCell - 1) / 2.0;
        return new Cube(
            Crosslines: [.. columns.Select(column => grid.Crosslines.NumberAt(column))],
            Inlines: [.. rows.Select(row => grid.Inlines.NumberAt(row))],
            Times:
            [
                .. Enumerable.Range(0, cellsInTrace).Select(cell => axis.TimeAt((cell * samplesInCell) + middleOfCell)),
            ],
            percents,
            Thinned: percents.Length < grid.Rows * grid.Columns * (long)axis.Count
        );
    }

    private static int StepFor(int count, int most) => ((count - 1) / most) + 1;

    private static int[] EvenlySpaced(int count) =>
        [.. Enumerable.Range(0, count).Where(index => index % StepFor(count, MostLines) == 0)];

    private static byte MeanPercent(ReadOnlySpan<float> probabilities)
    {
        var sum = 0.0;
        foreach (var probability in probabilities)
            sum += float.IsFinite(probability) ? probability : 0;
        return (byte)Math.Clamp(Math.Round(100 * sum / probabilities.Length), 0, 100);
    }
}
