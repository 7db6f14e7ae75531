using System.Runtime.InteropServices;
using System.Text.Json;
using GeoWeb.Core.Seismic;
using GeoWeb.Formats.Tables;
using GeoWeb.Workflows.Results;

namespace GeoWeb.Workflows.Running;

/// <summary>
/// A result's folder while a workflow fills it. The workflow writes its files here, and leaves what belongs in the
/// summary: warnings, quality figures and the recipe with its estimates.
/// </summary>
/// <param name="isWatched">
/// It is a queued job's, which people look at as it fills, and which may be stopped and run again.
/// </param>
internal sealed class ResultWriter(string folder, bool isWatched) : IDisposable
{
    /// <summary>A folder that has this file is worth giving to the run's next attempt.</summary>
    public const string CheckpointName = "checkpoint.json";

    /// <summary>For what only an unfinished run needs.</summary>
    public const string WorkFolder = "work";

    /// <summary>Characters that Windows does not allow in a file's name.</summary>
    private const string ForbiddenInFileNames = "<>:\"|?*/\\";

    /// <summary>Windows does not replace a file while a viewer reads it, so that is tried for two seconds.</summary>
    private const int MaxReplaceAttempts = 100;

    private static readonly TimeSpan ReplaceRetryDelay = TimeSpan.FromMilliseconds(20);

    private readonly Dictionary<string, JsonElement> figuresByKey = [];
    private readonly HashSet<string> tableNames = new(StringComparer.OrdinalIgnoreCase);

    public string Folder => folder;

    public bool IsWatched => isWatched;

    /// <summary>Other workers, if the run may be spread over some.</summary>
    public IBlockHelpers? Helpers { get; init; }

    /// <summary>The files that are filled in any order, such as volumes.</summary>
    public PlacedFiles Placed => field ??= new PlacedFiles(PathOf);

    public List<string> Warnings { get; } = [];

    /// <summary>
    /// Warnings that the result should not be used as it is. They stand open above the result and its report, and come
    /// first among the summary's warnings, so they are not also added to <see cref="Warnings"/>.
    /// </summary>
    public List<string> GraveWarnings { get; } = [];

    /// <summary>What <see cref="AddFigures"/> has been given, as the summary's keys.</summary>
    public IReadOnlyDictionary<string, JsonElement> Figures => figuresByKey;

    /// <summary>The recipe with its defaults and estimates filled in. If null, the summary has it as it was given.</summary>
    public Recipe? Recipe { get; set; }

    /// <summary>
    /// Adds a record's properties to the summary as keys, in their order. Those that are null are left out.
    /// <see cref="Summary.FiguresAs"/> reads them back.
    /// </summary>
    public void AddFigures<T>(T figures)
    {
        foreach (var figure in JsonSerializer.SerializeToElement(figures, WorkflowJson.Options).EnumerateObject())
            figuresByKey[figure.Name] = figure.Value;
    }

    /// <summary>Repeats the warnings of an earlier result that this one follows from. Grave ones stay grave.</summary>
    public void RepeatWarnings(string name, Summary earlier)
    {
        string[] New(IEnumerable<string> warnings) =>
            [.. warnings.Select(warning => $"In {name}: {warning}").Except([.. GraveWarnings, .. Warnings])];

        GraveWarnings.AddRange(New(earlier.GraveWarnings ?? []));
        Warnings.AddRange(New(earlier.LesserWarnings()));
    }

    /// <summary>Lists what the result holds. From then on it can be viewed.</summary>
    public void WriteLayers(Layers layers) => WriteJson(Layers.FileName, layers, WorkflowJson.LayersOptions);

    /// <summary>Marks the result as finished.</summary>
    public void WriteSummary(Summary summary) => WriteJson(Summary.FileName, summary, WorkflowJson.SummaryOptions);

    /// <summary>It is on the disk when this returns.</summary>
    public void WriteCheckpoint(Checkpoint checkpoint) =>
        WriteJson(CheckpointName, checkpoint, WorkflowJson.Options, flushToDisk: true);

    /// <summary>Writes a file of the method's own, which <see cref="WorkflowJson.ReadFile"/> reads back.</summary>
    public void WriteJson<T>(string name, T value) => WriteJson(name, value, WorkflowJson.Options);

    public void WriteTable(string name, params (string Title, double[] Values)[] columns) =>
        CsvWriter.Write(PathOf(name), columns);

    /// <summary>Writes wells/STEM.csv under a stem that is safe and not yet taken, and returns the file's name.</summary>
    public string WriteWell(string name, params (string Title, double[] Values)[] columns)
    {
        var fileName = NewTableName("wells", name);
        WriteTable(fileName, columns);
        return fileName;
    }

    /// <summary>Makes SUBFOLDER/STEM.csv from a name that a user gave, with a stem that is safe and not yet taken.</summary>
    public string NewTableName(string subfolder, string name)
    {
        var safeName = string.Concat(name.Select(letter => IsAllowedInFileName(letter) ? letter : '_'));
        var fileName = $"{subfolder}/{safeName}.csv";
        for (var number = 2; !tableNames.Add(fileName); number++)
            fileName = $"{subfolder}/{safeName}-{number}.csv";
        return fileName;
    }

    /// <param name="values">One for each bin of the result, row by row.</param>
    public void WriteMap(string id, float[] values) =>
        File.WriteAllBytes(PathOf(VolumeLayer.FileOfMap(id)), MemoryMarshal.AsBytes(values.AsSpan()));

    /// <summary>Writes the part of a horizon that the result covers.</summary>
    /// <param name="number">From zero at the top.</param>
    /// <param name="area">The result's part of the survey's <paramref name="grid"/>.</param>
    public HorizonLayer WriteHorizon(int number, Horizon horizon, SurveyGrid grid, Tile area)
    {
        var layer = new HorizonLayer(HorizonLayer.NameOf(horizon), HorizonLayer.FileOf(number));
        using var file = File.Create(PathOf(layer.File));
        for (var row = area.Row; row < area.EndRow; row++)
        {
            var rowStart = grid.IndexOf(new Bin(row, area.Column));
            file.Write(MemoryMarshal.AsBytes(horizon.TimesMs.AsSpan(rowStart, area.Columns)));
        }

        return layer;
    }

    /// <summary>Closes the files, and removes what only an unfinished run needs.</summary>
    public void Finish()
    {
        Dispose();
        File.Delete(PathOf(CheckpointName));
        if (Directory.Exists(PathOf(WorkFolder)))
            Directory.Delete(PathOf(WorkFolder), recursive: true);
    }

    public void Dispose() => Placed.Dispose();

    /// <summary>The full path of one of the result's files. Its folder is made if need be.</summary>
    public string PathOf(string name)
    {
        var path = Path.Combine(folder, name);
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        return path;
    }

    private static bool IsAllowedInFileName(char letter) =>
        !ForbiddenInFileNames.Contains(letter, StringComparison.Ordinal) && !char.IsControl(letter);

    private static void Replace(string newPath, string path)
    {
        for (var attempt = 1; ; attempt++)
        {
            try
            {
                File.Move(newPath, path, overwrite: true);
                return;
            }
            catch (Exception error) when (IsHeldByReader(error) && attempt < MaxReplaceAttempts)
            {
                Thread.Sleep(ReplaceRetryDelay);
            }
        }
    }

    private static bool IsHeldByReader(Exception error) =>
        OperatingSystem.IsWindows() && error is IOException or UnauthorizedAccessException;

    /// <summary>Writes beside the file and renames, so a reader never sees half of it.</summary>
    private void WriteJson<T>(string name, T value, JsonSerializerOptions options, bool flushToDisk = false)
    {
        var path = PathOf(name);
        var partialPath = path + ".part";
        using (var file = File.Create(partialPath))
        {
            JsonSerializer.Serialize(file, value, options);
            file.Flush(flushToDisk);
        }

        Replace(partialPath, path);
    }
}
