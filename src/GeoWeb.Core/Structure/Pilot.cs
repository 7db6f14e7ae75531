using System.Runtime.CompilerServices;
using GeoWeb.Core.Seismic;

namespace GeoWeb.Core.Structure;

/// <summary>
/// What the seismic shows around one bin: the dips of its reflections, and the mean of its traces along those dips, which
/// has less noise than any one of them. All three have a value for each sample of the balanced seismic.
/// </summary>
/// <param name="Amplitudes">Zero where there is no data.</param>
/// <param name="RowDips">The samples by which a reflection falls from one row to the next.</param>
/// <param name="ColumnDips">The same from one column to the next.</param>
internal sealed record Pilot(float[] Amplitudes, float[] RowDips, float[] ColumnDips)
{
    /// <summary>The traces on each side of the bin that are used.</summary>
    private const int Reach = 2;

    public static Pilot At(Bin bin, BalancedSeismic seismic, DipScanner scanner)
    {
        var rowReach = seismic.Grid.Is3D ? Reach : 0;
        var patch = new Tile(bin.Row - rowReach, bin.Column - Reach, (2 * rowReach) + 1, (2 * Reach) + 1);
        var rows = new float[patch.Rows][][];
        for (var row = 0; row < rows.Length; row++)
            rows[row] = seismic.Read(patch.BinsOfRow(row));
        float[][][] columns =
        [
            .. Enumerable.Range(0, patch.Columns).Select(c => Array.ConvertAll(rows, row => row[c])),
        ];

        var columnDips = scanner.Scan(rows);
        var rowDips = scanner.Scan(columns);
        var meansOfRows = Array.ConvertAll(rows, row => MeanAlong(columnDips, row));
        return new Pilot(MeanAlong(rowDips, meansOfRows), rowDips, columnDips);
    }

    /// <summary>The mean of a line of traces along their dips, at the middle one. Samples with no data are left out.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static float[] MeanAlong(float[] dips, float[][] line)
    {
        var means = new float[dips.Length];
        for (var i = 0; i < means.Length; i++)
        {
            var sum = 0f;
            var count = 0;
            for (var trace = 0; trace < line.Length; trace++)
            {
                var amplitude = line[trace].Read(i + ((trace - (line.Length / 2)) * dips[i]));
                sum += amplitude;
                count += amplitude == 0 ? 0 : 1;
            }

            means[i] = sum / Math.Max(count, 1);
        }

        return means;
    }
}
