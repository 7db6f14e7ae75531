using GeoWeb.Core.Seismic;
using GeoWeb.Formats.Tables;
using GeoWeb.Workflows.Reporting;
using GeoWeb.Workflows.Results;

namespace GeoWeb.Workflows.Viewing;

/// <summary>Writes a section or a map as CSV.</summary>
internal static class SliceExport
{
    /// <summary>
    /// A header, and then a row for each cell: its line numbers, position and time, and a column for each layer. The
    /// cut is read at once, so that a refusal comes before the first row.
    /// </summary>
    public static IEnumerable<string> Csv(
        Scene scene,
        IReadOnlyList<string> layers,
        Cut cut,
        CancellationToken cancellation
    )
    {
        var result = scene.Result;
        Slice[] slices = [.. layers.Select(layer => scene.Read(layer, cut, cancellation))];
        var hasTimes = !result.Layer(layers[0]).IsMap;
        return Rows(result.Grid, slices, cut.IsSection, hasTimes).Prepend(Header(result, layers));
    }

    private static string Header(StoredResult result, IReadOnlyList<string> layers)
    {
        // Units are plain ASCII, which every spreadsheet reads whatever it takes the encoding to be.
        string TitleOf(string id) => $"{id} ({result.Layer(id).Unit.Replace('·', '*').Replace('³', '3')})";

        var verticalTitle = result.Unit == "ms" ? "twt (ms)" : $"depth ({result.Unit})";
        return CsvWriter.Row(["inline", "crossline", "x (m)", "y (m)", verticalTitle, .. layers.Select(TitleOf)]);
    }

    /// <param name="hasTimes">False for a layer that has one value for each trace.</param>
    private static IEnumerable<string> Rows(SurveyGrid grid, Slice[] slices, bool isSection, bool hasTimes)
    {
        var picture = slices[0];
        foreach (var (column, x) in picture.X.Index())
        {
            foreach (var (row, y) in picture.Y.Index())
            {
                var bin = isSection
                    ? picture.Bins[column]
                    : new Bin((int)grid.Inlines.IndexOf(y), (int)grid.Crosslines.IndexOf(x));
                if (grid.TraceAt(bin) < 0)
                    continue;

                var cell = (row * picture.X.Length) + column;
                object? timeOnMap = hasTimes ? picture.TimesMs?[cell] : null;
                var time = isSection ? y + (picture.ShiftsMs?[column] ?? 0) : timeOnMap;
                var values = slices.Select(slice => (object)slice.Values[cell]);
                yield return CsvWriter.Row([.. BinColumns.Cells(grid, bin), time, .. values]);
            }
        }
    }
}
