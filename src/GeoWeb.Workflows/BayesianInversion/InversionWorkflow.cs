using GeoWeb.Core.Inversion;
using GeoWeb.Core.Numerics;
using GeoWeb.Core.Seismic;
using GeoWeb.Formats.Segy;
using GeoWeb.Workflows.Recipes;
using GeoWeb.Workflows.Results;
using GeoWeb.Workflows.Viewing;

namespace GeoWeb.Workflows.BayesianInversion;

/// <summary>Post-stack Bayesian inversion: tie and krige, check at each well, then invert the volume.</summary>
internal sealed class InversionWorkflow(InversionInputs data, Inputs inputs)
{
    private const double FitShare = 0.2;

    private readonly InversionRecipe recipe = data.Recipe;

    public Plan Plan()
    {
        const long Fitting = 150_000_000, BytesInHeader = 240, BytesOfGeometry = 60;
        var (grid, area, samples) = (data.Seismic.Grid, data.Area, data.Window.Count);
        var traces = Math.Min((long)area.Rows * area.Columns, grid.TraceCount);
        var tiles = TileInverter.Cut(area, samples);
        return new(
            Run,
            traces * samples,
            Fitting + ((long)grid.Rows * grid.Columns * (BytesOfGeometry + (10 * data.Horizons.Length)))
                + (Math.Min(Environment.ProcessorCount, tiles.Count) * tiles.Max(tile => TileInverter.Bytes(tile, samples))),
            ((3 + recipe.Outputs.Distinct().Count()) * traces * (BytesInHeader + (sizeof(float) * samples))) + ((1 + data.Horizons.Length) * sizeof(float) * (long)area.Rows * area.Columns));
    }

    private void Run(ResultWriter result, Action<RunProgress> report, CancellationToken cancellation)
    {
        report(new("Tying the wells and fitting the prior", FitShare / 4));
        var learned = data.Learned;
        var problem = new InversionProblem(data.Seismic, data.Window, data.Horizons, learned.Select(well => well.Sample(data.Window).Bins[data.Window.Count / 2]), new()
        {
            Prior = recipe.Prior.Options(recipe.ConditionOnWells),
            Wavelet = data.Wavelet,
            SignalToNoise = recipe.Stacks[0].SignalToNoise,
            LateralContinuity = recipe.LateralContinuity,
            Layering = recipe.Layering,
            Cancellation = cancellation,
        });
        var inversion = problem.Fit(learned);

        report(new("Checking at each well, left out in turn", FitShare / 2));
        var wells = Work.Map(
            [.. data.Wells.Zip(recipe.Wells)],
            pair => pair.Second.Blind
                ? new CheckedWell(pair.Second, inversion.Tie.Apply(pair.First, inversion.Target), WellCheck.Of(pair.First, inversion, Withheld.Blind))
                : new CheckedWell(pair.Second, inversion.Tie.Wells[Array.IndexOf(learned, pair.First)], WellCheck.LeaveOut(pair.First, learned, problem)),
            cancellation);

        var layers = new InversionReport(data, problem, inversion, wells).Write(result);
        var dead = WriteVolumes(inversion, layers, result, report, cancellation);
        if (dead > 0)
            result.Warnings.Add($"The seismic is dead or has a spike at {dead:N0} of its traces. The result there is the prior, with the prior's wider uncertainty.");
        WriteDerived(result, cancellation);
    }

    /// <summary>Returns the number of dead traces.</summary>
    private int WriteVolumes(FittedInversion inversion, Layers layers, ResultWriter result, Action<RunProgress> report, CancellationToken cancellation)
    {
        var encoder = new SegyEncoder(data.Seismic.Grid, data.Area, data.Window, data.Seismic);
        var stored = layers.Volumes.Where(layer => layer.Source == VolumeSource.File).ToArray();
        var files = new List<SegyWriter>();
        var dead = 0;
        IEnumerable<int> Invert(Tile tile)
        {
            var values = new float[tile.Columns * data.Window.Count];
            TraceBlock? block = null;
            foreach (var row in inversion.Invert(tile))
            {
                block = encoder.Prepare(row.Bins, block);
                Interlocked.Add(ref dead, block.Present.Count(trace => row.Live[trace].End == 0));
                for (var f = 0; f < files.Count; f++)
                {
                    var z = stored[f].Role switch { TraceRole.Low => -WellEstimate.Z90, TraceRole.High => WellEstimate.Z90, _ => 0 };
                    Kernels.Exp(stored[f].Role == TraceRole.Reference ? row.PriorMean : row.Mean, (float)z, row.Deviation, values);
                    files[f].Write(block, values);
                }

                yield return row.Bins[0].Row;
            }
        }

        try
        {
            files.AddRange(stored.Select(layer => result.CreateVolume(layer, encoder)));
            result.WriteJson(Layers.FileName, layers);
            TileRunner.Run(
                data.Area, TileInverter.Cut(data.Area, data.Window.Count), Invert,
                (fraction, rows) => report(new("Inverting", FitShare + ((1 - FitShare) * fraction), rows)), cancellation);
            return dead;
        }
        finally
        {
            files.ForEach(file => file.Dispose());
        }
    }

    private void WriteDerived(ResultWriter result, CancellationToken cancellation)
    {
        string[] wanted = [.. recipe.Outputs.Distinct().Where(output => output != ExtraOutput.Prior).Select(InversionLayers.IdOf)];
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
