using System.Collections.Concurrent;
using System.Diagnostics.CodeAnalysis;
using System.Security.Cryptography;
using GeoWeb.Core;
using GeoWeb.Core.Geodesy;
using GeoWeb.Core.Seismic;
using GeoWeb.Formats;
using GeoWeb.Formats.Datasets;
using GeoWeb.Formats.Inspecting;
using GeoWeb.Formats.Segy;
using GeoWeb.Formats.Tables;
using GeoWeb.Workflows.Results;

namespace GeoWeb.Workflows.Loading;

/// <summary>
/// Opens the files and earlier results that a recipe names. It puts the name before any complaint about one, collects
/// what the readers assumed, and closes everything when it is disposed of. It may be used from several threads.
/// </summary>
/// <param name="locate">Finds a file, or refuses. It alone decides what a name may reach.</param>
/// <param name="locateResult">Likewise finds the folder of an earlier result.</param>
internal sealed class Inputs(
    Func<string, InputFile> locate,
    Func<string, string> locateResult,
    CancellationToken cancellation
) : IResultInputs
{
    private const int HashBufferBytes = 256 * 1024;

    private readonly ConcurrentBag<string> notes = [];

    /// <summary>Files with several datasets, which would otherwise be parsed again for each well.</summary>
    private readonly ConcurrentDictionary<(string Name, DataKind Kind), Lazy<IReadOnlyList<Dataset>>> parsed = [];

    public CancellationToken Cancellation => cancellation;

    /// <summary>How to read the files that need telling, by name.</summary>
    public IReadOnlyDictionary<string, ReadOptions>? Options { get; set; }

    /// <summary>The map on which latitudes and longitudes are put, if there is one.</summary>
    public CoordinateSystem? CoordinateSystem { get; set; }

    /// <summary>A survey that was opened has latitudes and longitudes, and there was no map to put them on.</summary>
    public bool HasSurveyOffTheMap { get; private set; }

    /// <summary>What the readers assumed. They are sorted, so that the order of the threads does not show.</summary>
    public IReadOnlyList<string> Notes => [.. notes.Distinct().Order(StringComparer.Ordinal)];

    private ConcurrentBag<IDisposable> Opened { get; init; } = [];

    /// <summary>The SEG-Y files among those, by name.</summary>
    private ConcurrentDictionary<string, SegyFile> Surveys { get; init; } = [];

    private bool ReusesSurveys { get; init; }

    /// <summary>The inputs of the command line, where names are paths relative to the recipe's folder.</summary>
    public static Inputs InFolder(string folder, CancellationToken cancellation)
    {
        string FullPath(string name) =>
            name.Contains('\0', StringComparison.Ordinal) ? "" : Path.GetFullPath(name.Replace('\\', '/'), folder);

        InputFile Locate(string name)
        {
            var path = FullPath(name);
            if (!File.Exists(path))
                throw new BadInputException(
                    $"there is no such file. Names are relative to the recipe's folder, {folder}."
                );
            return new InputFile(path);
        }

        return new Inputs(Locate, FullPath, cancellation);
    }

    /// <summary>Whether a recipe's coordinate system is the name of a file, and not a definition.</summary>
    public static bool IsPrjName([NotNullWhen(true)] string? coordinateSystem) =>
        coordinateSystem?.EndsWith(".prj", StringComparison.OrdinalIgnoreCase) == true;

    /// <summary>Sets <see cref="CoordinateSystem"/> from a recipe's key.</summary>
    public void UseCoordinateSystem(string? nameOrDefinition)
    {
        if (IsPrjName(nameOrDefinition))
            CoordinateSystem = One(nameOrDefinition, DataKind.CoordinateSystem, (dataset, _) =>
                PrjReader.Read(dataset.Table)
            );
        else if (nameOrDefinition is not null)
            CoordinateSystem = BadInputException.About("coordinateSystem", () =>
                CoordinateSystem.Parse(nameOrDefinition)
            );
    }

    /// <summary>
    /// For trying another recipe on the same files. Its notes are its own, and it shares the surveys that are open, so
    /// none is indexed again. What it opens is closed with these inputs.
    /// </summary>
    public Inputs Unrecorded() =>
        new(locate, locateResult, cancellation)
        {
            Options = Options,
            CoordinateSystem = CoordinateSystem,
            Opened = Opened,
            Surveys = Surveys,
            ReusesSurveys = true,
        };

    /// <summary>Keeps some notes, under the name of a file or a well.</summary>
    public void AddNotes(string name, IEnumerable<string> newNotes)
    {
        foreach (var note in newNotes)
            notes.Add($"{name}: {note}");
    }

    /// <summary>Whether a file is SEG-Y, and not text.</summary>
    public bool IsSeismic(string name) =>
        BadInputException.About(name, () => Inspection.IsSeismic(locate(name).Path, name));

    /// <summary>Opens a SEG-Y to be looked at, even if there is a question about it or it is in depth.</summary>
    public SegyFile Seismic(string name) => BadInputException.About(name, () => OpenSeismic(name));

    /// <summary>Opens a SEG-Y to be computed with.</summary>
    /// <param name="isKnownInTime">
    /// For a coarsely sampled volume that the recipe's key says is in time. A doubt about that is then not a question.
    /// </param>
    public SegyFile SeismicInTime(string name, bool isKnownInTime = false)
    {
        var file = Seismic(name);
        if (isKnownInTime && file.Index.Question?.Answers[0].Options.Domain == Domain.Time)
        {
            file = BadInputException.About(name, () => OpenSeismic(name, Domain.Time));
            AddNotes(name, ["It was taken to be in two-way time."]);
        }

        if (file.Index.Question is { } question)
            throw new BadInputException($"{name}: {question.For(name)}");
        if (file.Index.Domain == Domain.Depth)
        {
            throw new BadInputException(
                $"{name}: it is in depth, and this method needs two-way time. "
                    + "If it is in time, set its domain (the reading key domain)."
            );
        }

        return file;
    }

    /// <summary>Reads a text file's datasets of one kind. A question that arises is an error.</summary>
    public T Text<T>(string name, DataKind kind, Func<IReadOnlyList<Dataset>, ReadContext, T> read)
    {
        var datasets = BadInputException.About(name, () => DatasetsOf(name, kind));
        return Noting(name, context => read(datasets, context));
    }

    /// <summary>Reads a text file that must have just one dataset of the kind.</summary>
    public T One<T>(string name, DataKind kind, Func<Dataset, ReadContext, T> read) =>
        Text(name, kind, (datasets, context) => read(Single(datasets), context));

    /// <summary>Does more with what a file held, so that the notes and complaints go under the file's name.</summary>
    public T Noting<T>(string name, Func<ReadContext, T> work) =>
        BadInputException.About(name, () => InContext(name, work));

    /// <summary>
    /// Opens a finished result that has volumes. Only its own layers can be read, and not the inputs that it shows.
    /// </summary>
    public FinishedResult Result(string name) => BadInputException.About(name, () => OpenResult(locateResult(name)));

    /// <summary>Reads a horizon that an earlier result keeps. Returns null if the name is of any other file.</summary>
    public Horizon? HorizonOfResult(string name, Func<SurveyGrid> grid)
    {
        if (!name.EndsWith(HorizonLayer.Extension, StringComparison.Ordinal))
            return null;

        Horizon Read()
        {
            var path = locate(name).Path;
            var resultFolder = Path.GetDirectoryName(Path.GetDirectoryName(path)) ?? "";
            return StoredHorizon.Read(OpenResult(resultFolder).Volumes, Path.GetFileName(path), grid());
        }

        return BadInputException.About(name, Read);
    }

    public string HashOfFile(string name)
    {
        var input = locate(name);
        return input.Sha256 ?? Sha256Of(input.Path);
    }

    /// <summary>A result goes by its summary, which holds the hashes of its own inputs.</summary>
    public string HashOfResult(string name) => Sha256Of(Path.Combine(locateResult(name), Summary.FileName));

    /// <summary>Frees the text that was kept while the inputs were being read.</summary>
    public void ForgetText() => parsed.Clear();

    public void Dispose()
    {
        while (Opened.TryTake(out var file))
            file.Dispose();
    }

    private static string Sha256Of(string path)
    {
        using var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.Read, HashBufferBytes);
        return Convert.ToHexStringLower(SHA256.HashData(file));
    }

    private static Dataset Single(IReadOnlyList<Dataset> datasets)
    {
        if (datasets.Count == 1)
            return datasets[0];
        throw new BadInputException(
            $"it has several: {TextData.Listed(datasets)}. Choose one with the reading key only or sheet."
        );
    }

    /// <param name="domain">If given, it replaces what the file and its options say.</param>
    private SegyFile OpenSeismic(string name, Domain? domain = null)
    {
        if (domain is null && ReusesSurveys && Surveys.TryGetValue(name, out var open))
            return open;

        var input = locate(name);
        var context = NewContext(name, domain);
        var file = input.Cache?.Open(input.Path, context, cancellation)
            ?? SegyFile.Open(input.Path, null, context, cancellation);
        Opened.Add(file);
        Surveys[name] = file;
        HasSurveyOffTheMap |= file.Index.GeographicOutline is not null;
        AddNotes(name, file.Notes);
        return file;
    }

    private FinishedResult OpenResult(string folder)
    {
        var summary = Summary.Read(folder);
        var volumes = summary is null ? null : StoredResult.OfResult(folder, new NoResultInputs(cancellation));
        if (summary is null || volumes is null)
            throw new BadInputException("it is not a finished result with volumes.");

        Opened.Add(volumes);
        return new FinishedResult(volumes, summary);
    }

    private IReadOnlyList<Dataset> DatasetsOf(string name, DataKind kind)
    {
        var parsing = parsed.GetOrAdd((name, kind), _ => new Lazy<IReadOnlyList<Dataset>>(() => Parse(name, kind)));
        var datasets = parsing.Value;
        if (datasets.Count == 1)
            parsed.TryRemove((name, kind), out _);
        return datasets;
    }

    private IReadOnlyList<Dataset> Parse(string name, DataKind kind)
    {
        var path = locate(name).Path;
        if (Inspection.IsSeismic(path, name))
            throw new BadInputException("it is SEG-Y, where a text file belongs.");
        return InContext(name, context => TextData.Read(path, context).Datasets(context, kind));
    }

    private ReadContext NewContext(string name, Domain? domain = null)
    {
        var options = Options?.GetValueOrDefault(name);
        if (domain is not null)
            options = (options ?? new ReadOptions()) with { Domain = domain };
        return new ReadContext(options, name) { CoordinateSystem = CoordinateSystem };
    }

    /// <summary>Reads under the file's options, refuses if that leaves a question, and keeps the notes.</summary>
    private T InContext<T>(string name, Func<ReadContext, T> read)
    {
        var context = NewContext(name);
        var value = read(context);
        context.RequireSettled();
        AddNotes(name, context.Notes);
        return value;
    }
}

/// <summary>An earlier result, as a later run reads it.</summary>
internal sealed record FinishedResult(StoredResult Volumes, Summary Summary);
