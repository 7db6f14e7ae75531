using GeoWeb.Core.Seismic;
using GeoWeb.Core.Synthetic;
using GeoWeb.Core.Wells;
using GeoWeb.Formats.Las;
using GeoWeb.Formats.Segy;
using GeoWeb.Formats.Tables;
using GeoWeb.Workflows.BayesianInversion;
using GeoWeb.Workflows.Recipes;

namespace GeoWeb.Workflows.Demo;

/// <summary>The synthetic earth as the files that a user would have.</summary>
internal static class DemoData
{
    public const ulong Seed = 7;
    public const double SignalToNoise = 4;

    private static readonly (string Name, double X, double Y, double TimingErrorMs, Station[] Stations)[] Wells =
    [
        ("Crest-1", 1625, 1500, 3, []),
        ("East-2", 2800, 2100, -5, []),
        ("North-3", 1100, 2500, 0, []),
        ("South-4", 1900, 300, 6, [new(0, 0, 0), new(1300, 0, 20), new(1750, 22, 20), new(3600, 22, 35)]),
        ("West-5", 500, 1000, -2, []),
    ];

    public static Wavelet Wavelet { get; } = Wavelet.Ricker(0.5, 30).Rotated(20).Scaled(10_000);

    /// <summary>Writes the files into a folder, and returns a recipe that names them all.</summary>
    public static async Task<InversionRecipe> WriteAsync(SyntheticSurvey survey, string folder, CancellationToken cancellation)
    {
        const string Stack = "Full stack.sgy";
        await using (var file = File.Create(Path.Combine(folder, Stack)))
            await SegyWriter.CopyAsync(survey.Record(Wavelet, SignalToNoise, cancellation), null, "Synthetic demo survey", file, cancellation);

        var positions = Enumerable.Range(0, survey.Grid.TraceCount).Select(bin => survey.Grid.Position(survey.Grid.BinAt(bin))).ToArray();
        var horizons = survey.Horizons().Select(horizon => Table(
            folder, $"{horizon.Name}.csv", ("X (m)", positions.Select(p => p.X)), ("Y (m)", positions.Select(p => p.Y)), ("TWT (ms)", horizon.TimesMs.Select(t => (double)t))));
        return new() { Stacks = [new() { File = Stack }], Horizons = [.. horizons], Wells = [.. Wells.Select(well => Drill(survey, folder, well))] };
    }

    private static WellEntry Drill(SyntheticSurvey survey, string folder, (string Name, double X, double Y, double TimingErrorMs, Station[] Stations) well)
    {
        var (logs, shots) = survey.Drill(well.Name, well.X, well.Y, new(well.Stations), well.TimingErrorMs);
        using (var file = new StreamWriter(Path.Combine(folder, $"{well.Name}.las")))
            LasWriter.Write(file, logs);
        return new()
        {
            Logs = $"{well.Name}.las",
            Checkshots = Table(folder, $"{well.Name} checkshots.csv", ("MD (m)", shots.Depths), ("TWT (ms)", shots.TimesMs)),
            Deviation = well.Stations.Length == 0 ? null : Table(
                folder, $"{well.Name} deviation.csv",
                ("MD (m)", well.Stations.Select(s => s.Md)), ("INC", well.Stations.Select(s => s.Inclination)), ("AZI", well.Stations.Select(s => s.Azimuth))),
        };
    }

    private static string Table(string folder, string name, params (string Title, IEnumerable<double> Values)[] columns)
    {
        CsvWriter.Write(Path.Combine(folder, name), [.. columns.Select(column => (column.Title, column.Values.Select(value => Math.Round(value, 2)).ToArray()))]);
        return name;
    }
}
