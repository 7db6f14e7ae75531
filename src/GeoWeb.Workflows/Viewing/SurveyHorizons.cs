using GeoWeb.Core;
using GeoWeb.Core.Seismic;
using GeoWeb.Formats;
using GeoWeb.Formats.Horizons;
using GeoWeb.Formats.Tables;
using GeoWeb.Workflows.Loading;
using GeoWeb.Workflows.Results;

namespace GeoWeb.Workflows.Viewing;

/// <summary>
/// Reads an uploaded file's horizons for the viewer. A run fills every hole in a horizon, but here holes stay blank. Only
/// the regular gaps of a horizon that was picked on every few lines, or exported on a coarser grid, are filled.
/// </summary>
internal static class SurveyHorizons
{
    /// <summary>Gaps are regular if more than one step in this many, from a pick to the next, crosses one.</summary>
    private const int RegularOneIn = 4;

    /// <summary>Points on a grid that is turned from the survey's fall in bins up to this many usual steps apart.</summary>
    private const int WidestGapInSteps = 2;

    /// <param name="notes">Gets the reason for each horizon that is left out.</param>
    public static SceneHorizon[] Read(string file, Inputs inputs, SurveyGrid grid, List<string> notes) =>
        inputs.Text<SceneHorizon[]>(file, DataKind.Horizon, (datasets, context) =>
        {
            Require.Between(datasets.Count, 1, HorizonFiles.Most, "the number of its horizons");
            var isAlone = datasets.Count == 1 && context.Options.Only is null;
            var horizons = new List<SceneHorizon>();
            foreach (var dataset in datasets)
            {
                var name = (isAlone ? null : dataset.Name) ?? Path.GetFileNameWithoutExtension(file);
                try
                {
                    horizons.Add(Place(name, file, dataset.Table, context, grid));
                }
                catch (BadInputException refusal) when (!isAlone)
                {
                    notes.Add($"{file}: {name}: {refusal.Message}");
                }
            }

            return [.. horizons];
        });

    /// <summary>Which bins to show: those that were picked, and those in regular gaps along the rows or the columns.</summary>
    public static bool[] Covered(bool[] picked, SurveyGrid grid)
    {
        var covered = (bool[])picked.Clone();
        BridgeRegularGaps(covered, grid.Rows, grid.Columns, (row, column) => grid.IndexOf(new Bin(row, column)));
        BridgeRegularGaps(covered, grid.Columns, grid.Rows, (column, row) => grid.IndexOf(new Bin(row, column)));
        return covered;
    }

    private static SceneHorizon Place(string name, string file, Table table, ReadContext context, SurveyGrid grid)
    {
        var horizon = HorizonGridder.Grid(name, HorizonReader.Read(table, context), grid);
        var covered = Covered(horizon.Picked, grid);
        StoredMap Masked(float[] values) =>
            StoredMap.Of([.. values.Select((value, bin) => covered[bin] ? value : float.NaN)], grid);

        var confidence = ReadConfidence(table, context, grid);
        return new SceneHorizon(name, file, Masked(horizon.TimesMs), confidence is null ? null : Masked(confidence));
    }

    /// <summary>A column of confidences is put on the grid as the times are.</summary>
    private static float[]? ReadConfidence(Table table, ReadContext context, SurveyGrid grid)
    {
        if (table.NumbersNamed("confidence") is not { } column)
            return null;

        var (picks, rows) = HorizonReader.ReadWithRows(table, context);
        var confidences = Array.ConvertAll(rows, row => double.IsFinite(column.Values[row]) ? column.Values[row] : 0);
        return HorizonGridder.Grid("", picks with { Z = confidences, Surface = null }, grid).TimesMs;
    }

    /// <param name="indexOf">From a line and a place along it, the index in <paramref name="covered"/>.</param>
    private static void BridgeRegularGaps(bool[] covered, int lines, int places, Func<int, int, int> indexOf)
    {
        var stepCount = 0;
        var gaps = new List<(int Line, int From, int Step)>();
        for (var line = 0; line < lines; line++)
        {
            int[] picks = [.. Enumerable.Range(0, places).Where(place => covered[indexOf(line, place)])];
            for (var pick = 1; pick < picks.Length; pick++)
            {
                stepCount++;
                if (picks[pick] - picks[pick - 1] > 1)
                    gaps.Add((line, picks[pick - 1], picks[pick] - picks[pick - 1]));
            }
        }

        if (gaps.Count * RegularOneIn <= stepCount)
            return;

        var usualStep = gaps.Select(gap => gap.Step).Order().ElementAt(gaps.Count / 2);
        foreach (var (line, from, step) in gaps.Where(gap => gap.Step <= WidestGapInSteps * usualStep))
        {
            for (var place = from + 1; place < from + step; place++)
                covered[indexOf(line, place)] = true;
        }
    }
}
