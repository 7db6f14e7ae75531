using GeoWeb.Core.Seismic;
using GeoWeb.Core.Signals;
using GeoWeb.Core.Synthetic;
using GeoWeb.Core.Wells;
using GeoWeb.Formats.Las;
using GeoWeb.Formats.Segy;
using GeoWeb.Formats.Tables;
using GeoWeb.Workflows.BayesianInversion;
using GeoWeb.Workflows.Facies;
using GeoWeb.Workflows.Loading;
using GeoWeb.Workflows.Wells;

namespace GeoWeb.Workflows.Demo;

/// <summary>
/// Writes a <see cref="SyntheticSurvey"/> into a folder as the files that a user would have: SEG-Y, LAS and tables.
/// They have a real project's faults, such as a wavelet that is not zero phase and checkshots that are a few ms out.
/// </summary>
internal static class DemoData
{
    public const ulong Seed = 7;

    /// <summary>A ratio of RMS amplitudes.</summary>
    public const double SignalToNoise = 4;

    private const double SectorWidthDegrees = 45;

    /// <summary>A sector has only part of the fold.</summary>
    private const double SectorSignalToNoise = 0.75 * SignalToNoise;

    private static readonly DemoWell[] Wells =
    [
        new("Crest-1", X: 1625, Y: 1500, TimingErrorMs: 3, Stations: []),
        new("East-2", X: 2800, Y: 2100, TimingErrorMs: -5, Stations: []),
        new("North-3", X: 1100, Y: 2500, TimingErrorMs: 0, Stations: []),
        new(
            "South-4",
            X: 1900,
            Y: 300,
            TimingErrorMs: 6,
            Stations: [new(0, 0, 0), new(1300, 0, 20), new(1750, 22, 20), new(3600, 22, 35)]
        ),
        new("West-5", X: 500, Y: 1000, TimingErrorMs: -2, Stations: []),
    ];

    private static readonly DemoStack[] AngleStacks =
    [
        new("Near", Degrees: 8, PeakHz: 32),
        new("Mid", Degrees: 20, PeakHz: 29),
        new("Far", Degrees: 32, PeakHz: 26),
    ];

    private static readonly LogGap[] GapsInSalt =
    [
        new("Crest-1", "RHOB", 0.3, 0.5),
        new("East-2", "RHOB", 0.42, 0.56),
        new("East-2", "DT", 0.46, 0.52),
        new("West-5", "RHOB", 0.52, 0.7),
    ];

    /// <summary>Of the full stack.</summary>
    public static Wavelet Wavelet { get; } = WaveletOf(peakHz: 30);

    public static FaciesEntry[] Facies { get; } =
    [
        NamedFacies(SyntheticFacies.Shale, "Shale", "#8d99a0"),
        NamedFacies(SyntheticFacies.BrineSand, "Brine sand", "#f2cf3a"),
        NamedFacies(SyntheticFacies.GasSand, "Gas sand", "#d7191c"),
        NamedFacies(SyntheticFacies.Limestone, "Limestone", "#2f78c9"),
        NamedFacies(SyntheticFacies.SolubleSalt, "Soluble salts", "#cc79a7"),
        NamedFacies(SyntheticFacies.Halite, "Halite", "#7fd3c0"),
        NamedFacies(SyntheticFacies.Anhydrite, "Anhydrite", "#5e3c99"),
    ];

    /// <summary>Writes a full stack, the horizons and five wells, and returns a recipe that names them all.</summary>
    public static Task<InversionRecipe> WriteAsync(
        SyntheticSurvey survey,
        string folder,
        CancellationToken cancellation
    ) => WriteWithGapsAsync(survey, folder, gaps: [], cancellation);

    /// <summary>Near, mid and far stacks, whose wavelets lose their highest frequencies with angle.</summary>
    public static async Task<StackEntry[]> WriteAngleStacksAsync(
        SyntheticSurvey survey,
        string folder,
        CancellationToken cancellation
    )
    {
        var entries = new List<StackEntry>();
        foreach (var stack in AngleStacks)
        {
            var name = $"{stack.Name} {stack.Degrees} deg.sgy";
            var volume = survey.Record(
                WaveletOf(stack.PeakHz),
                SignalToNoise,
                stack.Degrees,
                cancellation: cancellation
            );
            await WriteSegyAsync(volume, folder, name, cancellation);
            entries.Add(new StackEntry { File = name, Angle = stack.Degrees });
        }

        return [.. entries];
    }

    /// <summary>
    /// As <see cref="WriteAsync"/>, with gaps in the logs in the salt, and four azimuth sectors to compare.
    /// </summary>
    public static async Task<InversionRecipe> WriteEvaporitesAsync(
        SyntheticSurvey survey,
        string folder,
        CancellationToken cancellation
    )
    {
        var recipe = await WriteWithGapsAsync(survey, folder, GapsInSalt, cancellation);
        var sectors = new List<string>();
        for (var first = 0.0; first < 180; first += SectorWidthDegrees)
        {
            var name = $"Sector {first:000}-{first + SectorWidthDegrees:000}.sgy";
            var azimuth = first + (SectorWidthDegrees / 2);
            var volume = survey.Record(Wavelet, SectorSignalToNoise, degrees: 0, azimuth, cancellation);
            await WriteSegyAsync(volume, folder, name, cancellation);
            sectors.Add(name);
        }

        return recipe with
        {
            Compare = sectors,
        };
    }

    /// <summary>Writes where each well crosses each horizon, and returns the file's name.</summary>
    public static string WriteTops(SyntheticSurvey survey, string folder)
    {
        const string Name = "Tops.csv";
        var horizons = survey.Horizons();
        var rows = Wells.SelectMany(well => TopsOf(survey, well, horizons));
        File.WriteAllLines(Path.Combine(folder, Name), rows.Prepend("Well,Top,MD (m)"));
        return Name;
    }

    /// <summary>A Ricker sampled every 0.5 ms, with a phase of 20° and an amplitude for the tie to find.</summary>
    private static Wavelet WaveletOf(double peakHz) => Wavelet.Ricker(0.5, peakHz).Rotated(20).Scaled(10_000);

    private static FaciesEntry NamedFacies(int code, string name, string colour) =>
        new()
        {
            Code = code,
            Name = name,
            Colour = colour,
        };

    private static async Task<InversionRecipe> WriteWithGapsAsync(
        SyntheticSurvey survey,
        string folder,
        LogGap[] gaps,
        CancellationToken cancellation
    )
    {
        const string StackName = "Full stack.sgy";
        var stack = survey.Record(Wavelet, SignalToNoise, cancellation: cancellation);
        await WriteSegyAsync(stack, folder, StackName, cancellation);
        var horizons = Array.ConvertAll(survey.Horizons(), horizon => WriteHorizon(horizon, survey.Grid, folder));
        var wells = Array.ConvertAll(Wells, well => WriteWell(survey, folder, well, gaps));
        return new InversionRecipe
        {
            Stacks = [new StackEntry { File = StackName }],
            Horizons = horizons,
            Wells = wells,
        };
    }

    private static async Task WriteSegyAsync(Volume volume, string folder, string name, CancellationToken cancellation)
    {
        await using var file = File.Create(Path.Combine(folder, name));
        await SegyWriter.CopyAsync(volume, null, "Synthetic demo survey", file, cancellation);
    }

    private static string WriteHorizon(Horizon horizon, SurveyGrid grid, string folder)
    {
        var positions = Enumerable
            .Range(0, grid.TraceCount)
            .Select(index => grid.Position(grid.BinAt(index)))
            .ToArray();
        return WriteTable(
            folder,
            $"{horizon.Name}.csv",
            ("X (m)", positions.Select(point => point.X)),
            ("Y (m)", positions.Select(point => point.Y)),
            ("TWT (ms)", horizon.TimesMs.ToDouble())
        );
    }

    private static WellEntry WriteWell(SyntheticSurvey survey, string folder, DemoWell well, LogGap[] gaps)
    {
        var (logs, shots) = survey.Drill(well.Name, well.X, well.Y, new Trajectory(well.Stations), well.TimingErrorMs);
        foreach (var gap in gaps.Where(gap => gap.Well == well.Name))
            gap.Blank(logs.Named(gap.Curve).Values);

        var logsName = $"{well.Name}.las";
        using (var file = new StreamWriter(Path.Combine(folder, logsName)))
            LasWriter.Write(file, logs);

        var checkshots = WriteTable(
            folder,
            $"{well.Name} checkshots.csv",
            ("MD (m)", shots.Depths),
            ("TWT (ms)", shots.TimesMs)
        );
        var deviation = well.Stations.Length == 0 ? null : WriteDeviation(folder, well);
        return new WellEntry
        {
            Logs = logsName,
            Checkshots = checkshots,
            Deviation = deviation,
        };
    }

    private static string WriteDeviation(string folder, DemoWell well) =>
        WriteTable(
            folder,
            $"{well.Name} deviation.csv",
            ("MD (m)", well.Stations.Select(station => station.Md)),
            ("INC", well.Stations.Select(station => station.Inclination)),
            ("AZI", well.Stations.Select(station => station.Azimuth))
        );

    /// <summary>
    /// A row of the table for each horizon: the first logged depth at or below it, by the well's true times.
    /// </summary>
    private static IEnumerable<string> TopsOf(SyntheticSurvey survey, DemoWell well, Horizon[] horizons)
    {
        var path = new Trajectory(well.Stations);
        var (logs, shots) = survey.Drill(well.Name, well.X, well.Y, path, timingErrorMs: 0);
        var binAt = Well.Follow(path, logs.Wellhead!.Value, survey.Grid);
        var depths = logs.Curves[0].Values;
        foreach (var horizon in horizons)
        {
            bool IsReached(double md) =>
                Signal.Interpolate(shots.Depths, shots.TimesMs, md) >= horizon.TimesMs[survey.Grid.IndexOf(binAt(md))];

            yield return $"{well.Name},{horizon.Name},{depths.First(IsReached)}";
        }
    }

    /// <summary>Writes the columns to two decimals, and returns the name.</summary>
    private static string WriteTable(
        string folder,
        string name,
        params (string Title, IEnumerable<double> Values)[] columns
    )
    {
        static double[] Rounded(IEnumerable<double> values) => [.. values.Select(value => Math.Round(value, 2))];

        CsvWriter.Write(
            Path.Combine(folder, name),
            [.. columns.Select(column => (column.Title, Rounded(column.Values)))]
        );
        return name;
    }

    /// <summary>Its head is at X and Y, in metres from the survey's corner. With no stations it is vertical.</summary>
    private sealed record DemoWell(string Name, double X, double Y, double TimingErrorMs, Station[] Stations);

    private sealed record DemoStack(string Name, int Degrees, int PeakHz);

    /// <summary>A stretch of one curve that was not logged, between two fractions of its length.</summary>
    private sealed record LogGap(string Well, string Curve, double From, double To)
    {
        public void Blank(double[] values) =>
            values.AsSpan((int)(From * values.Length)..(int)(To * values.Length)).Fill(double.NaN);
    }
}
