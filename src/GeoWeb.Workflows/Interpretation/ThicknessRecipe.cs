using System.Runtime.InteropServices;
using GeoWeb.Core.Interpretation;
using GeoWeb.Core.Numerics;
using GeoWeb.Core.Seismic;
using GeoWeb.Core.Wells;
using GeoWeb.Formats.Tables;
using GeoWeb.Workflows.Recipes;
using GeoWeb.Workflows.Results;

namespace GeoWeb.Workflows.Interpretation;

/// <summary>Maps how much of an interval has an impedance in some range. docs/interpretation.md describes the keys.</summary>
internal sealed record ThicknessRecipe : InterpretationRecipe
{
    public const string Name = "thickness";

    private static readonly string[] Units = ["m", "ms"];
    private static readonly (string Id, string Title)[] Statistics = [("expected", "Expected thickness"), ("p10", "Thickness P10 (low)"), ("p90", "Thickness P90 (high)")];

    public override string Method => Name;

    public required IReadOnlyList<double> Impedance { get; init; }

    public string? Top { get; init; }

    public string? Base { get; init; }

    public override string Noun() => "Thickness";

    public override void Check() => Require.Impedances(Impedance, "impedance");

    protected override Plan Load(Inputs inputs)
    {
        var source = new SourceInversion(Inversion, inputs);
        var (grid, velocity) = (source.Scene.Grid, source.Velocity());
        var intervals = Enumerable.Range(0, grid.Traces.Length).Select(grid.BinAt).Select(source.Interval(Top, Base)).ToArray();
        double[] tops = Array.ConvertAll(intervals, one => one.Top), bases = Array.ConvertAll(intervals, one => one.Base);
        return source.Plan((result, report, cancellation) => Run(source, velocity, tops, bases, result, report, cancellation), 1);
    }

    private static IEnumerable<VolumeLayer> Maps() => Units.SelectMany(unit => Statistics
        .Select(one => new VolumeLayer($"{one.Id}-{unit}", $"{one.Title}, {unit}", $"thickness-{unit}", unit, ColourScale.Property, VolumeSource.Map, []) { Uncertainty = $"width-{unit}" })
        .Append(new($"width-{unit}", $"P10–P90 width, {unit}", $"width-{unit}", unit, ColourScale.Uncertainty, VolumeSource.Difference, [$"p90-{unit}", $"p10-{unit}"])))
        .Select(layer => layer with { IsMap = true });

    private void Run(SourceInversion source, Func<Bin, Func<double, double, double>> velocity, double[] tops, double[] bases, ResultWriter result, Action<RunProgress> report, CancellationToken cancellation)
    {
        var (grid, axis, range) = (source.Scene.Grid, source.Scene.Axis, new ImpedanceRange(Impedance[0], Impedance[1]));
        var maps = Units.SelectMany(unit => Statistics.Select(one => (Id: $"{one.Id}-{unit}", Values: new float[tops.Length]))).ToArray();
        double Share(int bin, int sample) => Math.Max(Math.Min(axis.IndexOf(bases[bin]), sample + 0.5) - Math.Max(axis.IndexOf(tops[bin]), sample - 0.5), 0);
        var chance = new VolumeLayer("chance", $"Chance of impedance from {range.Low:N0} to {range.High:N0}", "chance", "probability", ColourScale.Property, VolumeSource.File, []);
        var layers = source.Scene.Layers with
        {
            Volumes = [chance],
            Wells = [.. source.Scene.Layers.Wells.Select(well => well with { Curves = new() { ["chance"] = [.. well.Curves["ip"].Select(ip => ip is null ? (float?)null : ip >= range.Low && ip <= range.High ? 1 : 0)] } })],
            Tables = [],
            Charts = [],
        };
        source.Stream(result, layers, (bins, low, high) =>
        {
            var all = Signal.Generate(low.Length, i => range.Chance(low[i], high[i]));
            foreach (var (b, bin) in bins.Select(grid.IndexOf).Index())
            {
                var (at, speed, times) = (b * axis.Count, velocity(bins[b]), Signal.Generate(axis.Count, i => axis.IntervalMs * Share(bin, i)));
                var metres = Signal.Generate(axis.Count, i => times[i] > 0 ? times[i] * speed(Math.Clamp(axis.TimeAt(i), tops[bin], Math.Max(tops[bin], bases[bin] - 1e-3)), range.Nearest(low[at + i], high[at + i])) / 2000 : 0);
                foreach (var (u, found) in ((double[][])[metres, times]).Select(heights => Thickness.Of(all.AsSpan(at, axis.Count), heights, source.Likeness)).Index())
                    (maps[3 * u].Values[bin], maps[(3 * u) + 1].Values[bin], maps[(3 * u) + 2].Values[bin]) = ((float)found.Expected, (float)found.Low, (float)found.High);
            }

            return [all.ToSingle()];
        }, report, cancellation);

        foreach (var (id, values) in maps)
            File.WriteAllBytes(result.PathOf(VolumeLayer.FileOfMap(id)), MemoryMarshal.AsBytes(values.AsSpan()));
        WriteTable(grid, maps, result);
        result.WriteJson(Layers.FileName, layers with { Volumes = [chance, .. Maps()], Opening = "expected-m", Tables = [AtWells(source, range, Share, maps[3..])] });
        if (100.0 * tops.Where((top, bin) => axis.IndexOf(top) < -0.51 || axis.IndexOf(bases[bin]) > axis.Count - 0.49).Count() / tops.Length is > 0 and var cut)
            result.Warnings.Add($"At {cut:0.#}% of the traces the interval goes beyond the inversion's window, and only the part inside it was counted.");
        source.Warn(result);
    }

    private static void WriteTable(SurveyGrid grid, (string Id, float[] Values)[] maps, ResultWriter result)
    {
        using var file = new StreamWriter(result.PathOf("thickness.csv"));
        file.Write(CsvWriter.Row(["inline", "crossline", "x", "y", .. maps.Select(map => map.Id.Replace('-', '_'))]));
        foreach (var bin in Enumerable.Range(0, grid.Traces.Length).Select(grid.BinAt).Where(bin => grid.TraceAt(bin) >= 0))
        {
            var position = grid.HasCoordinates ? grid.Position(bin) : new(double.NaN, double.NaN);
            file.Write(CsvWriter.Row(
                [grid.Inlines.NumberAt(bin.Row), grid.Crosslines.NumberAt(bin.Column), Math.Round(position.X, 2), Math.Round(position.Y, 2), .. maps.Select(map => (object)Math.Round(map.Values[grid.IndexOf(bin)], 2))]));
        }
    }

    private static TableLayer AtWells(SourceInversion source, ImpedanceRange range, Func<int, int, double> share, (string Id, float[] Values)[] maps)
    {
        var (grid, axis) = (source.Scene.Grid, source.Scene.Axis);
        string[]? Row(WellLayer well)
        {
            var (log, bins) = (SourceInversion.Along(well, Property.Ip), well.Rows.Zip(well.Columns, (row, column) => new Bin(row ?? -1, column ?? -1)).ToArray());
            int[] inside = [.. Enumerable.Range(0, axis.Count).Where(i => grid.Contains(bins[i]) && share(grid.IndexOf(bins[i]), i) > 0)];
            double Sum(Func<int, bool> counts) => axis.IntervalMs * inside.Where(counts).Sum(i => share(grid.IndexOf(bins[i]), i));
            return inside.Length == 0 || grid.IndexOf(bins[inside[inside.Length / 2]]) is not (>= 0 and var bin) ? null :
            [
                well.Name, well.Blind ? "Blind" : "Learned from", $"{Sum(i => log[i] >= range.Low && log[i] <= range.High):F0}", $"{maps[0].Values[bin]:F0}",
                $"{maps[1].Values[bin]:F0}–{maps[2].Values[bin]:F0}", $"{100 * Sum(i => double.IsFinite(log[i])) / Sum(_ => true):F0}",
            ];
        }

        return new(
            "Wells", "Thickness at the wells", "Only a blind well is a fair test, as the inversion has seen the others. The logs are at the seismic's scale.",
            ["Well", "Use", "Log (ms)", "Map (ms)", "P10–P90 (ms)", "Interval logged (%)"], [.. source.Scene.Layers.Wells.Select(Row).OfType<string[]>()]);
    }
}
