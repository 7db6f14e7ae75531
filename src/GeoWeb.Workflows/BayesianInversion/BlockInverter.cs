using GeoWeb.Core.Inversion;
using GeoWeb.Core.RockPhysics;
using GeoWeb.Core.Seismic;
using GeoWeb.Core.Vectors;
using GeoWeb.Formats.Segy;
using GeoWeb.Workflows.Results;
using GeoWeb.Workflows.Running;

namespace GeoWeb.Workflows.BayesianInversion;

/// <summary>
/// Inverts any block of a run's inlines, on all cores, and writes its traces into the result's stored volumes. Each row
/// also leaves some sums with the block: the number of its dead traces, and after that the comparison's.
/// </summary>
/// <param name="layers">They say which volumes are stored.</param>
internal sealed class BlockInverter(
    InversionInputs data,
    FittedInversion inversion,
    VolumeComparison comparison,
    Layers layers,
    SegyEncoder encoder
)
{
    /// <summary>Tiles narrow as they hold more volumes, but only up to this many, or their margins would cost too much.</summary>
    private const int MostVolumesThatNarrowTiles = 3;

    private readonly Property[] properties = InversionLayers.PropertiesOf(data.Recipe);
    private readonly Property[] alsoShown = InversionLayers.AlsoShown(data.Recipe);

    public static List<Tile> CutIntoTiles(InversionInputs data, Tile area) =>
        Tiling.Cut(area, data.Window.Count * Math.Min(data.VolumeCount, MostVolumesThatNarrowTiles));

    public void Invert(LineBlock lines)
    {
        var files = new VolumeFiles(lines.Put, layers, encoder);
        var tiles = CutIntoTiles(data, lines.Area);
        TileRunner.Run(lines.Area, tiles, tile => InvertTile(tile, lines, files), lines.Report, lines.Cancellation);
    }

    /// <summary>The sums over every row, once all the blocks are done.</summary>
    public Totals ReadTotals(ResultWriter result)
    {
        var sums = LineBlock.Total(result, data.Area, 1 + comparison.SumCount);
        return new Totals(DeadTraces: (int)sums[0], ComparisonSums: sums[1..]);
    }

    /// <summary>Writes the median impedance, exp(mean of ln(impedance)).</summary>
    private static void WriteMedian(VolumeFiles files, string id, TraceBlock traces, float[] logMeans, float[] scratch)
    {
        Kernels.Exp(logMeans, scratch);
        files.Write(id, traces, scratch);
    }

    /// <summary>Yields the number of each row when it has been written.</summary>
    private IEnumerable<int> InvertTile(Tile tile, LineBlock lines, VolumeFiles files)
    {
        var rowLength = tile.Columns * data.Window.Count;
        float[][] quantiles = [new float[rowLength], new float[rowLength], new float[rowLength]];
        var scratch = quantiles[0];
        TraceBlock? traces = null;

        // The compared volumes are inverted in step with the reference, so that only a row of each is held.
        var comparedRows = Array.ConvertAll(comparison.Volumes, volume =>
            inversion.Invert(tile, [volume]).GetEnumerator()
        );
        foreach (var row in inversion.Invert(tile))
        {
            traces = files.Prepare(row.Bins, reuse: traces);
            foreach (var property in properties)
            {
                row.Quantiles(property, quantiles);
                files.WriteQuantiles(property, traces, quantiles);
            }

            foreach (var property in alsoShown)
            {
                row.Quantiles(property, quantiles);
                files.Write(property.LayerId(Percentile.P90), traces, quantiles[2]);
            }

            var compared = Array.ConvertAll(comparedRows, rows => rows.MoveNext() ? rows.Current : row);
            for (var c = 0; c < compared.Length; c++)
                WriteMedian(files, InversionLayers.OfCompared(c), traces, compared[c].Mean(), scratch);
            if (files.Has(InversionLayers.PriorId))
                WriteMedian(files, InversionLayers.PriorId, traces, row.Mean(prior: true), scratch);
            BedLayers.Write(files, traces, row, inversion, scratch);

            var rowNumber = row.Bins[0].Row;
            var deadTraces = traces.Present.Count(trace => row.Live[trace].End == 0);
            lines.Add(rowNumber, [deadTraces, .. comparison.SumsOf(row, compared)]);
            yield return rowNumber;
        }
    }

    /// <param name="DeadTraces">Those that the file has, but that are dead or have a spike.</param>
    /// <param name="ComparisonSums">Laid out as <see cref="VolumeComparison.SumsOf"/> gives them.</param>
    internal sealed record Totals(int DeadTraces, double[] ComparisonSums);
}
