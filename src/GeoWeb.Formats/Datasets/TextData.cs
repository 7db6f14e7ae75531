using GeoWeb.Core;
using GeoWeb.Formats.Dlis;
using GeoWeb.Formats.Horizons;
using GeoWeb.Formats.Las;
using GeoWeb.Formats.Picks;
using GeoWeb.Formats.Shapes;
using GeoWeb.Formats.Tables;
using GeoWeb.Formats.Text;
using GeoWeb.Formats.Unsupported;
using GeoWeb.Formats.WellFiles;

namespace GeoWeb.Formats.Datasets;

/// <summary>
/// Any file but SEG-Y, read as far as its columns, with the user's titles and units applied. The format is told from
/// the contents, never from the file's name. Most files have one table, but a workbook or a LAS 3.0 file may have
/// several.
/// </summary>
internal sealed record TextData(IReadOnlyList<Table> Tables)
{
    private const int MostDatasets = 5000;
    private const int MostNamesInMessage = 12;

    /// <summary>The same tables with the file's own titles and units.</summary>
    public IReadOnlyList<Table> Uncorrected { get; private init; } = Tables;

    public static TextData Read(string path, ReadContext context)
    {
        context.Options.Check(seismic: false);
        if (DlisReader.IsLogTape(path))
            return WithCorrections(DlisReader.Read(path, context), context.Options);
        if (Workbook.IsWorkbook(path))
            return WithCorrections(Workbook.Read(path, context), context.Options);
        if (context.Options.Sheet is not null)
            throw new BadInputException("it is not a workbook, so it has no sheet to choose.");
        if (IrapBinaryReader.IsIrapBinary(path))
            return WithCorrections([IrapBinaryReader.Read(path, context)], context.Options);
        if (OpendTectWellReader.IsBinaryLog(path))
            return WithCorrections([OpendTectWellReader.ReadBinaryLog(path, context)], context.Options);
        return Parse(TextFile.Read(path, context), context);
    }

    public static TextData Parse(string text, ReadContext context) =>
        WithCorrections(ParseTables(text, context), context.Options);

    /// <summary>The names of some datasets, for a message.</summary>
    public static string Listed(IEnumerable<Dataset> datasets)
    {
        var names = datasets.Select(dataset => dataset.Name ?? "one with no name").Distinct();
        return string.Join(", ", names.Take(MostNamesInMessage));
    }

    /// <summary>Splits the tables by well or by horizon, keeping those that the reading key "only" lists.</summary>
    /// <param name="wanted">
    /// What the file is being used as. With none, every dataset is taken as what it seems to be.
    /// </param>
    public IReadOnlyList<Dataset> Datasets(ReadContext context, DataKind? wanted = null)
    {
        var datasets = DatasetSplitter.Split([.. Tables.Select(IgnoredColumns.Remove)], wanted, context);
        if (datasets.Length > MostDatasets)
            throw new BadInputException(
                $"it holds {datasets.Length:N0} wells or horizons, and a file may hold {MostDatasets:N0}."
            );
        if (context.Options.Only is not { } names)
            return datasets;

        if (names.Count == 0 || !names.All(name => Array.Exists(datasets, dataset => dataset.Name == name)))
            throw new BadInputException($"only must list some of its parts, which are: {Listed(datasets)}.");
        return Array.FindAll(datasets, dataset => names.Contains(dataset.Name));
    }

    private static Table[] ParseTables(string text, ReadContext context)
    {
        if (PrjReader.IsPrj(text))
            return [PrjReader.Parse(text)];
        if (MapShapeFile.HasSignature(text))
            return [TableReader.Parse(text, context) with { Kind = DataKind.MapShape }];
        if (OpendTectWellReader.IsWellFile(text))
            return [OpendTectWellReader.Parse(text, context)];
        if (RmsWellReader.IsRmsWell(text))
            return RmsWellReader.Parse(text, context);

        UnsupportedFormats.RefuseText(text);
        if (InterpretationFormats.TryParse(text, context) is { } interpretation)
            return interpretation;
        if (LasReader.IsLas(text))
            return LasReader.ParseTables(text, context);
        if (SgtReader.IsSgt(text))
            return [SgtReader.Parse(text, context)];
        return [TableReader.Parse(text, context)];
    }

    /// <summary>The user's titles go to every table that has as many columns.</summary>
    private static TextData WithCorrections(Table[] tables, ReadOptions options)
    {
        var corrected = tables;
        if (options.Columns is { } titles)
        {
            if (!Array.Exists(tables, table => table.Columns.Count == titles.Count))
                throw new BadInputException(
                    $"columns has {Plural.Of(titles.Count, "name")}, "
                        + $"and the file has {Plural.Of(tables[0].Columns.Count, "column")}."
                );
            corrected = Array.ConvertAll(tables, table =>
                table.Columns.Count == titles.Count ? table.WithTitles(titles) : table
            );
        }

        return new TextData(Array.ConvertAll(corrected, table => table.WithUnits(options.Units)))
        {
            Uncorrected = tables,
        };
    }
}
