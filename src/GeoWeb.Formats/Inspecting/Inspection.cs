using GeoWeb.Core;
using GeoWeb.Core.Seismic;
using GeoWeb.Formats.Dlis;
using GeoWeb.Formats.Horizons;
using GeoWeb.Formats.Segy;
using GeoWeb.Formats.Tables;
using GeoWeb.Formats.Text;
using GeoWeb.Formats.Unsupported;
using GeoWeb.Formats.WellFiles;

namespace GeoWeb.Formats.Inspecting;

/// <summary>
/// Finds what a file holds by reading it as a run would. What had to be assumed, and any question, is left in the
/// <see cref="ReadContext"/>.
/// </summary>
internal static class Inspection
{
    private const int SniffedBytes = 4096;
    private const int TracesPerRead = 256;
    private const int MostNotes = 30;
    private const int MostNamesInSummary = 4;

    /// <summary>Tells SEG-Y from text and workbooks, by the file's name or else by its first bytes.</summary>
    /// <exception cref="BadInputException">The file is none of them.</exception>
    public static bool IsSeismic(string path, string name)
    {
        ReadOnlySpan<byte> head = ReadHead(path);
        if (
            DlisEnvelope.IsLogTape(head)
            || IrapBinaryReader.IsIrapBinary(head)
            || OpendTectWellReader.IsBinaryLog(path)
        )
            return false;

        UnsupportedFormats.RefuseBySignature(head, name);
        var isText = head.IsEmpty || head is [(byte)'P', (byte)'K', 3, ..] || TextEncoding.Detect(head) is not null;
        var isSegy = !isText && SegyLayoutReader.IsSegy(head) && !UnsupportedFormats.IsExtensionOfOne(name);
        if (isSegy || Path.GetExtension(name).ToLowerInvariant() is ".sgy" or ".segy" or ".seg" or ".su")
            return true;
        if (isText)
            return false;

        UnsupportedFormats.RefuseByWeakSigns(head, name, new FileInfo(path).Length);
        throw new BadInputException("it is not SEG-Y, an xlsx workbook, DLIS or a text file (LAS or a table).");
    }

    public static DatasetInfo Of(SegyFile seismic) => SeismicDescriber.Describe(seismic);

    /// <summary>
    /// Describes the datasets of a text file. A bad well or horizon among several is left out with a note. The file
    /// is refused only if all of them are bad.
    /// </summary>
    public static DatasetInfo[] Of(IReadOnlyList<Dataset> datasets, ReadContext context)
    {
        DatasetInfo[] described = datasets is [var only]
            ? [DatasetDescriber.Describe(only, context)]
            : [.. datasets.Select(dataset => TryDescribe(dataset, context)).OfType<DatasetInfo>()];
        if (described.Length == 0)
        {
            // The fault is the whole file's. Reading the first dataset again raises it.
            context.Notes.Clear();
            return [DatasetDescriber.Describe(datasets[0], context)];
        }

        ShortenNotes(context.Notes);
        context.Used = context.Used with { Kind = described[0].Kind };
        return described;
    }

    /// <summary>The least and greatest finite sample, or zeros if there is none. It reads the whole volume.</summary>
    public static (float Min, float Max) Range(Volume volume)
    {
        var min = float.MaxValue;
        var max = float.MinValue;
        for (var row = 0; row < volume.Grid.Rows; row++)
        {
            foreach (var bins in volume.Grid.All.BinsOfRow(row).Chunk(TracesPerRead))
            {
                foreach (var sample in volume.Read(bins, volume.Axis))
                {
                    if (!float.IsFinite(sample))
                        continue;
                    min = Math.Min(min, sample);
                    max = Math.Max(max, sample);
                }
            }
        }

        return min <= max ? (min, max) : (0, 0);
    }

    /// <summary>One line about all of a file's datasets, for a list of files.</summary>
    public static string Summary(IReadOnlyList<DatasetInfo> datasets)
    {
        if (datasets is [var only])
            return only.Summary;
        var kinds = datasets.GroupBy(dataset => dataset.Kind);
        return string.Join("; ", kinds.Select(kind => SummariseKind(kind.Key, [.. kind])));
    }

    public static string Title(DataKind kind) =>
        kind switch
        {
            DataKind.WellHeads => "Well heads",
            DataKind.PredictedLog => "Predicted log",
            DataKind.CoordinateSystem => "Coordinate system",
            DataKind.MapShape => "Line or polygon",
            DataKind.VelocityModel => "Velocity model",
            DataKind.RmsVelocities => "RMS velocities",
            _ => $"{kind}",
        };

    private static byte[] ReadHead(string path)
    {
        var head = new byte[SniffedBytes];
        using var file = File.OpenRead(path);
        var length = file.ReadAtLeast(head, head.Length, throwOnEndOfStream: false);
        return head[..length];
    }

    /// <summary>
    /// Describes one of several datasets, and puts its name before its notes. Null if it was refused.
    /// </summary>
    private static DatasetInfo? TryDescribe(Dataset dataset, ReadContext context)
    {
        var firstNote = context.Notes.Count;
        var title = dataset.Name ?? dataset.Table.Name ?? "A part with no name";
        var info = context.Optional(title, () => DatasetDescriber.Describe(dataset, context));
        if (info is null || dataset.Name is null)
            return info;

        for (var i = firstNote; i < context.Notes.Count; i++)
        {
            // How a column was taken is the same for every dataset. Left unnamed, those notes merge into one.
            if (!context.Notes[i].Contains("taken as", StringComparison.Ordinal))
                context.Notes[i] = $"{dataset.Name}: {context.Notes[i]}";
        }

        return info;
    }

    /// <summary>Drops repeated notes, and replaces those beyond <see cref="MostNotes"/> with their count.</summary>
    private static void ShortenNotes(List<string> notes)
    {
        var distinct = notes.Distinct().ToArray();
        notes.Clear();
        notes.AddRange(distinct.Take(MostNotes));
        if (distinct.Length > MostNotes)
            notes.Add($"{Plural.Of(distinct.Length - MostNotes, "more note is", "more notes are")} not shown.");
    }

    private static string SummariseKind(DataKind kind, DatasetInfo[] datasets)
    {
        if (datasets is [var only])
            return $"{Title(kind)}: {only.Summary}";

        var count = kind switch
        {
            DataKind.Horizon => $"{datasets.Length:N0} horizons",
            DataKind.Faults => $"{datasets.Length:N0} sets of faults",
            _ => $"{Title(kind)} of {datasets.Length:N0} wells",
        };
        var names = string.Join(", ", datasets.Take(MostNamesInSummary).Select(dataset => dataset.Name));
        var ellipsis = datasets.Length > MostNamesInSummary ? "…" : "";
        return $"{count}: {names}{ellipsis}";
    }
}
