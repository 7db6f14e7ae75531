using System.Collections.Concurrent;
using System.Security.Cryptography;
using GeoWeb.Core;
using GeoWeb.Formats;
using GeoWeb.Formats.Segy;

namespace GeoWeb.Workflows.Recipes;

/// <summary>Where a named input is, with whatever is already known about it.</summary>
internal sealed record InputFile(string Path, string? Sha256 = null, string? IndexPath = null);

/// <summary>
/// Opens the files that a recipe names, puts the name before any complaint about one, and collects what the readers assumed.
/// <paramref name="locate"/> alone decides what a name may reach.
/// </summary>
internal sealed class Inputs(Func<string, InputFile> locate, CancellationToken cancellation) : IDisposable
{
    private readonly ConcurrentBag<SegyFile> open = [];
    private readonly ConcurrentBag<string> notes = [];

    public CancellationToken Cancellation => cancellation;

    public IReadOnlyList<string> Notes => [.. notes.Distinct().Order(StringComparer.Ordinal)];

    public static Inputs InFolder(string folder, CancellationToken cancellation) => new(
        name => !name.Contains('\0', StringComparison.Ordinal) && Path.GetFullPath(name.Replace('\\', '/'), folder) is var path && File.Exists(path)
            ? new(path)
            : throw new BadInputException($"there is no such file. Names are relative to the recipe's folder, {folder}."),
        cancellation);

    public SegyFile Seismic(string name) => BadInputException.About(name, () =>
    {
        var input = locate(name);
        var file = SegyFile.Open(input.Path, input.IndexPath is null ? null : FileCache.Get(input.IndexPath, SegyIndex.Load), cancellation);
        open.Add(file);
        Note(name, file.Notes);
        return file;
    });

    /// <param name="read">Takes the file's contents, and a list for its notes.</param>
    public T Text<T>(string name, Func<TextData, List<string>, T> read) => BadInputException.About(name, () =>
    {
        var path = locate(name).Path;
        var data = Inspection.IsSeismic(path, name) ? throw new BadInputException("it is SEG-Y, where a text file belongs.") : TextData.Read(path);
        var found = new List<string>(data.Table.Notes);
        var result = read(data, found);
        Note(name, found);
        return result;
    });

    public string Sha256(string name)
    {
        var input = locate(name);
        if (input.Sha256 is not null)
            return input.Sha256;
        using var file = new FileStream(input.Path, FileMode.Open, FileAccess.Read, FileShare.Read, 1 << 18);
        return Convert.ToHexStringLower(SHA256.HashData(file));
    }

    public void Dispose()
    {
        while (open.TryTake(out var file))
            file.Dispose();
    }

    private void Note(string name, IEnumerable<string> found)
    {
        foreach (var note in found)
            notes.Add($"{name}: {note}");
    }
}
