using GeoWeb.Core;
using GeoWeb.Core.Seismic;
using GeoWeb.Core.Tracking;
using GeoWeb.Formats.Tables;
using GeoWeb.Workflows.Loading;
using GeoWeb.Workflows.Viewing;

namespace GeoWeb.Workflows.Tracking;

/// <summary>A horizon that is opened for editing.</summary>
/// <param name="OriginalMs">Its picks that did not come from <paramref name="Edits"/>. Null if it has none.</param>
internal sealed record OpenedHorizon(TrackedHorizon Horizon, HorizonEdits Edits, float[]? OriginalMs);

/// <summary>
/// A picked horizon as a CSV file, with a row for each pick, which is read like any uploaded horizon. Its first line is a
/// comment that holds its edits, so it can be opened again with its seeds. A confidence of one marks a pick that a
/// person made: a seed, a drawn stretch, or what was kept of an uploaded horizon.
/// </summary>
internal static class PickedHorizonFile
{
    private const string EditsMark = "# GeoWeb edits ";
    private const double MostTrackedConfidence = 0.99;

    public static void Write(TextWriter file, TrackedHorizon horizon, HorizonEdits edits, SurveyGrid grid)
    {
        if (!Array.Exists(horizon.TimesMs, float.IsFinite))
            throw new BadInputException("The horizon has no picks to save.");

        var seedBins = edits.Points.Select(point => point.Bin).ToHashSet();
        file.Write($"{EditsMark}{PickingJson.Write(new SavedEdits(OutlineOf(grid), edits))}\n");
        file.Write(CsvWriter.Row([.. PickColumns.Titles(grid), "Confidence"]));
        for (var index = 0; index < horizon.TimesMs.Length; index++)
        {
            if (float.IsNaN(horizon.TimesMs[index]))
                continue;
            var bin = grid.BinAt(index);
            var isByHand = float.IsNaN(horizon.Confidence[index]) || seedBins.Contains(bin);
            var confidence = isByHand ? 1 : Math.Min(Math.Round(horizon.Confidence[index], 2), MostTrackedConfidence);
            file.Write(CsvWriter.Row([.. PickColumns.Cells(grid, bin, horizon.TimesMs[index]), confidence]));
        }
    }

    /// <summary>Any horizon can be opened. One that was not picked on this survey has no edits, and all its picks are kept.</summary>
    /// <param name="path">Where the file's bytes are.</param>
    /// <param name="name">Which horizon, if the file has several.</param>
    public static OpenedHorizon Read(string file, string path, string name, Inputs inputs, SurveyGrid grid)
    {
        var horizons = SurveyHorizons.Read(file, inputs, grid, notes: []);
        var horizon = horizons is [var only] ? only : Array.Find(horizons, other => other.Name == name);
        if (horizon is null)
            throw new BadInputException($"{file} has no horizon called {name} on this survey.");

        Bin[] bins = [.. Enumerable.Range(0, grid.Rows * grid.Columns).Select(grid.BinAt)];
        var timesMs = Array.ConvertAll(bins, bin => horizon.TimesMs[bin]);
        var edits = ReadEdits(path, grid);
        var seedBins = edits?.Points.Select(point => point.Bin).ToHashSet() ?? [];
        float ConfidenceAt(Bin bin)
        {
            var saved = edits is null ? 1 : horizon.Confidence?[bin] ?? 1;
            return saved < 1 || seedBins.Contains(bin) ? saved : float.NaN;
        }

        var confidence = Array.ConvertAll(bins, ConfidenceAt);
        float[] originalMs =
        [
            .. timesMs.Select((timeMs, index) => float.IsNaN(confidence[index]) ? timeMs : float.NaN),
        ];
        return new OpenedHorizon(
            new TrackedHorizon(timesMs, confidence, edits?.Event ?? default),
            edits ?? HorizonEdits.None,
            Array.Exists(originalMs, float.IsFinite) ? originalMs : null
        );
    }

    private static HorizonEdits? ReadEdits(string path, SurveyGrid grid)
    {
        using var reader = new StreamReader(path);
        var start = new char[EditsMark.Length];
        reader.ReadBlock(start);
        if (new string(start) != EditsMark)
            return null;
        var saved = PickingJson.Read<SavedEdits>(reader.ReadLine() ?? "");
        return saved is not null && saved.Survey.SequenceEqual(OutlineOf(grid)) && saved.Edits.Fit(grid)
            ? saved.Edits
            : null;
    }

    /// <summary>Edits count rows and columns, so they hold only for a survey of the same size with the same corners.</summary>
    private static double[] OutlineOf(SurveyGrid grid)
    {
        var first = grid.Position(new Bin(0, 0));
        var last = grid.Position(new Bin(grid.Rows - 1, grid.Columns - 1));
        double[] corners = [first.X, first.Y, last.X, last.Y];
        return
        [
            grid.Rows,
            grid.Columns,
            grid.Inlines.First,
            grid.Crosslines.First,
            .. corners.Select(metres => Math.Round(metres)),
        ];
    }

    private sealed record SavedEdits(double[] Survey, HorizonEdits Edits);
}
