using GeoWeb.Core.Inversion;
using GeoWeb.Core.Numerics;
using GeoWeb.Core.Seismic;
using GeoWeb.Formats.Segy;
using GeoWeb.Workflows.Recipes;
using GeoWeb.Workflows.Results;
using GeoWeb.Workflows.Viewing;

namespace GeoWeb.Workflows.BayesianInversion;

/// <summary>Bayesian inversion of one stack or several: tie and krige, check at each well, then invert the volume.</summary>
internal sealed class InversionWorkflow(InversionInputs data, Inputs inputs)
{
    private const double FitShare = 0.2;

    private readonly InversionRecipe recipe = data.Recipe;

    /// <summary>How many volumes a tile reads and holds.</summary>
    private int Streams => data.Stacks.Length + data.Compared.Length;

    private List<Tile> Tiles => TileInverter.Cut(data.Area, data.Window.Count * Math.Min(Streams, 3));

    public Plan Plan()
    {
        const long Fitting = 150_000_000, BytesInHeader = 240, BytesOfGeometry = 60;
        var (grid, area, samples, tiles) = (data.Grid, data.Area, data.Window.Count, Tiles);
        var traces = Math.Min((long)area.Rows * area.Columns, grid.TraceCount);
        var volumes = (3 * InversionLayers.PropertiesOf(recipe).Length) + InversionLayers.DerivedIds(recipe).Count() + (recipe.Outputs.Contains(ExtraOutput.Prior) ? 1 : 0) + data.Compared.Length;
        return new(
            Run,
            traces * samples * Streams,
            (data.Stacks.Length * Fitting) + ((long)grid.Rows * grid.Columns * ((Streams * BytesOfGeometry) + (10 * data.Horizons.Length)))
                + (Math.Min(Environment.ProcessorCount, tiles.Count) * tiles.Max(tile => TileInverter.Bytes(tile, samples, Streams))),
            (volumes * traces * (BytesInHeader + (sizeof(float) * samples))) + ((1 + data.Horizons.Length) * sizeof(float) * (long)area.Rows * area.Columns));
    }

    private void Run(ResultWriter result, Action<RunProgress> report, CancellationToken cancellation)
    {
        var (problem, inversion, wells) = LinearFit.Of(data, FitShare, report, null, cancellation);
        var (layers, comparison) = (new InversionReport(data, problem, inversion, wells).Write(result), new VolumeComparison(data, inversion));
        result.Warnings.AddRange(InversionWarnings.OfDead(WriteVolumes(inversion, comparison, layers, result, report, cancellation)));
        if (data.Compared.Length > 0)
        {
            (var table, result.Figures["compared"]) = comparison.Report();
            result.Warnings.AddRange(comparison.Warnings);
            result.WriteJson(Layers.FileName, layers with { Tables = [.. layers.Tables, table] });
        }

        WriteDerived(result, cancellation);
    }

    /// <summary>Returns the number of dead traces.</summary>
    private int WriteVolumes(FittedInversion inversion, VolumeComparison comparison, Layers layers, ResultWriter result, Action<RunProgress> report, CancellationToken cancellation)
    {
        using var files = new VolumeFiles(result, layers, new(data.Grid, data.Area, data.Window, data.Headers));
        var (dead, properties) = (0, InversionLayers.PropertiesOf(recipe));
        IEnumerable<int> Invert(Tile tile)
        {
            float[][] values = [.. Enumerable.Range(0, 3).Select(_ => new float[tile.Columns * data.Window.Count])];
            var others = Array.ConvertAll(comparison.Volumes, volume => inversion.Invert(tile, [volume]).GetEnumerator());
            TraceBlock? block = null;
            foreach (var row in inversion.Invert(tile))
            {
                block = files.Prepare(row.Bins, block);
                Interlocked.Add(ref dead, block.Present.Count(trace => row.Live[trace].End == 0));
                foreach (var property in properties)
                {
                    row.Quantiles(property, values);
                    files.WriteQuantiles(property, block, values);
                }

                var compared = Array.ConvertAll(others, rows => rows.MoveNext() ? rows.Current : row);
                foreach (var (id, logs) in compared.Select((other, c) => (InversionLayers.OfCompared(c), other.Mean())).Append(("ip-prior", row.Mean(prior: true))).Where(layer => files.Has(layer.Item1)))
                {
                    Kernels.Exp(logs, 0, logs, values[0]);
                    files.Write(id, block, values[0]);
                }

                if (compared.Length > 0)
                    comparison.Add(row, compared);
                yield return row.Bins[0].Row;
            }
        }

        TileRunner.Run(data.Area, Tiles, Invert, (fraction, rows) => report(new("Inverting", FitShare + ((1 - FitShare) * fraction), rows)), cancellation);
        return dead;
    }

    private void WriteDerived(ResultWriter result, CancellationToken cancellation)
    {
        string[] wanted = [.. InversionLayers.DerivedIds(recipe)];
        if (wanted.Length == 0)
            return;
        using var scene = Scene.OfResult(result.Folder, inputs)!;
        foreach (var id in wanted)
        {
            using var file = File.Create(result.PathOf($"{id}.sgy"));
            scene.ExportAsync(id, file, cancellation).GetAwaiter().GetResult();
        }
    }
}
