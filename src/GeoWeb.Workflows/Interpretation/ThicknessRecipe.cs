using GeoWeb.Core.Interpretation;
using GeoWeb.Core.Numerics;
using GeoWeb.Core.Seismic;
using GeoWeb.Core.Wells;
using GeoWeb.Workflows.Recipes;
using GeoWeb.Workflows.Results;

namespace GeoWeb.Workflows.Interpretation;

/// <summary>Maps how much of an interval has an impedance in some range. docs/interpretation.md describes the keys.</summary>
internal sealed record ThicknessRecipe : InterpretationRecipe
{
    public const string Name = "thickness";

    public override string Method => Name;

    public required IReadOnlyList<double> Impedance { get; init; }

    public string? Top { get; init; }

    public string? Base { get; init; }

    public override string Noun() => "Thickness";

    public override void Check() => Require.Impedances(Impedance, "impedance");

    protected override Plan Load(Inputs inputs)
    {
        var source = new SourceInversion(Inversion, inputs);
        var (interval, velocity) = (source.Zones.Interval(Top, Base), source.Velocity());
        return source.Plan((result, report, cancellation) => Run(source, velocity, interval, result, report, cancellation), 1);
    }

    private void Run(
        SourceInversion source, Func<Bin, Func<double, double, double>> velocity, Func<Bin, (double Top, double Base)> interval, ResultWriter result, Action<RunProgress> report, CancellationToken cancellation)
    {
        var (grid, axis, range) = (source.Scene.Grid, source.Scene.Axis, new ImpedanceRange(Impedance[0], Impedance[1]));
        ThicknessMaps inMetres = new(grid, "", "", "m"), inTime = new(grid, "", "", "ms");
        var chance = new VolumeLayer("chance", $"Chance of impedance from {range.Low:N0} to {range.High:N0}", "chance", "probability", ColourScale.Probability, VolumeSource.File, []);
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
            foreach (var (b, bin) in bins.Index())
            {
                var (at, speed, (top, bottom), times) = (b * axis.Count, velocity(bin), interval(bin), source.Zones.TimesWithin(interval(bin)));
                var metres = Signal.Generate(axis.Count, i => times[i] > 0 ? times[i] * speed(Math.Clamp(axis.TimeAt(i), top, Math.Max(top, bottom - 1e-3)), range.Nearest(low[at + i], high[at + i])) / 2000 : 0);
                inMetres.Set(bin, Thickness.Of(all.AsSpan(at, axis.Count), metres, source.Likeness));
                inTime.Set(bin, Thickness.Of(all.AsSpan(at, axis.Count), times, source.Likeness));
            }

            return [all.ToSingle()];
        }, report, cancellation);

        ThicknessMaps.Write([inMetres, inTime], result);
        result.WriteJson(Layers.FileName, layers with { Volumes = [chance, .. inMetres.Layers, .. inTime.Layers], Opening = "expected-m", Tables = [AtWells(source, range, interval, inTime.Values)] });
        result.Warnings.AddRange(source.Zones.Warnings(interval).Concat(source.Warnings));
    }

    private static TableLayer AtWells(SourceInversion source, ImpedanceRange range, Func<Bin, (double Top, double Base)> interval, float[][] maps)
    {
        var (grid, axis) = (source.Scene.Grid, source.Scene.Axis);
        string[]? Row(WellLayer well)
        {
            var (log, bins) = (SourceInversion.Along(well, Property.Ip), well.Rows.Zip(well.Columns, (row, column) => new Bin(row ?? -1, column ?? -1)).ToArray());
            var times = Signal.Generate(axis.Count, i => grid.Contains(bins[i]) ? source.Zones.TimesWithin(interval(bins[i]))[i] : 0);
            int[] inside = [.. Enumerable.Range(0, axis.Count).Where(i => times[i] > 0)];
            double Sum(Func<int, bool> counts) => inside.Where(counts).Sum(i => times[i]);
            return inside.Length == 0 || grid.IndexOf(bins[inside[inside.Length / 2]]) is not (>= 0 and var bin) ? null :
            [
                well.Name, well.Blind ? "Blind" : "Learned from", $"{Sum(i => log[i] >= range.Low && log[i] <= range.High):F0}", $"{maps[0][bin]:F0}",
                $"{maps[1][bin]:F0}–{maps[2][bin]:F0}", $"{100 * Sum(i => double.IsFinite(log[i])) / Sum(_ => true):F0}",
            ];
        }

        return new(
            "Wells", "Thickness at the wells", "Only a blind well is a fair test, as the inversion has seen the others. The logs are at the seismic's scale.",
            ["Well", "Use", "Log (ms)", "Map (ms)", "P10–P90 (ms)", "Interval logged (%)"], [.. source.Scene.Layers.Wells.Select(Row).OfType<string[]>()]);
    }
}
