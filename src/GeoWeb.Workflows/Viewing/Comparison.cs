using System.Text.Json;
using GeoWeb.Workflows.Results;

namespace GeoWeb.Workflows.Viewing;

/// <summary>One of two runs that are compared.</summary>
/// <param name="Recipe">As it was submitted. The summary has it with the estimates filled in.</param>
internal sealed record ComparedRun(string Name, string Recipe, Summary Summary, Layers Layers);

/// <summary>
/// Sets two runs side by side: their scores, the settings that differ, and for runs without volumes, their charts. The
/// viewer compares their volumes.
/// </summary>
internal sealed class Comparison(ComparedRun first, ComparedRun second)
{
    /// <summary>Enough of a file's hash to show that two differ.</summary>
    private const int HashDigits = 12;

    /// <summary>A run may have a chart for each of a hundred wells, and the first few show how it differs.</summary>
    private const int MostChartPairs = 4;

    /// <summary>
    /// Each run's first table. Where the two have the same columns they become one, in which the two rows of each well
    /// are together.
    /// </summary>
    public TableLayer[] Scores()
    {
        if (first.Layers.Tables is not [var left, ..] || second.Layers.Tables is not [var right, ..])
            return [];
        if (!left.Columns.SequenceEqual(right.Columns) || left.Columns.Count == 0)
            return [Titled(left, first), Titled(right, second)];

        // A row is known by its well and whatever comes before that, or else by its first cell.
        var keyCells = Math.Max(left.Columns.ToList().IndexOf("Well"), 0) + 1;
        string[] WithRun(IReadOnlyList<string> row, string run) => [.. row.Take(keyCells), run, .. row.Skip(keyCells)];

        var ofFirst = left.Rows.Select(row => WithRun(row, first.Name));
        var ofSecond = right.Rows.Select(row => WithRun(row, second.Name));
        var pairs = ofFirst.Concat(ofSecond).GroupBy(row => string.Join('\n', row.Take(keyCells)));
        var caption =
            left.Caption == right.Caption
                ? left.Caption
                : $"{first.Name}: {left.Caption} {second.Name}: {right.Caption}";
        return [new("", left.Title, caption, WithRun(left.Columns, "Run"), [.. pairs.SelectMany(pair => pair)])];
    }

    /// <summary>What the user gave differently: settings, files and the version of GeoWeb.</summary>
    public TableLayer GivenSettings()
    {
        var rows = GivenDifferences();
        var caption = rows.Count == 0 ? "Nothing: the settings, the files and the version are the same." : "";
        return TableOf("What was set differently", caption, rows);
    }

    /// <summary>What both runs were left to estimate, and that came out differently.</summary>
    public TableLayer EstimatedSettings()
    {
        var givenLabels = GivenDifferences().Select(difference => difference.Label).ToHashSet();
        var rows = Differences(EstimatedBy(first), EstimatedBy(second))
            .FindAll(difference => difference.IsInBoth && !givenLabels.Contains(difference.Label));
        return TableOf("What was estimated differently", rows.Count == 0 ? "Nothing." : "To three figures.", rows);
    }

    /// <summary>
    /// The charts that both runs have on the first one's opening page. Each row has the two, and then their difference
    /// if they are pictures on the same cells.
    /// </summary>
    public IEnumerable<ChartLayer[]> Charts()
    {
        var page = first.Layers.Pages().FirstOrDefault(name => first.Layers.ChartsOn(name).Any()) ?? "";
        var pairs = first.Layers.ChartsOn(page).Join(second.Layers.ChartsOn(page), TitleOf, TitleOf, SideBySide);
        return pairs.Take(MostChartPairs);
    }

    private static string TitleOf(ChartLayer chart) => chart.Title;

    private static TableLayer Titled(TableLayer table, ComparedRun run) =>
        table with
        {
            Title = $"{run.Name}: {table.Title}",
        };

    private static Dictionary<string, Setting> GivenTo(ComparedRun run)
    {
        var settings = RecipeSettings.Of(JsonElement.Parse(run.Recipe));
        settings["GeoWeb version"] = new Setting(run.Summary.Version);
        return settings;
    }

    private static Dictionary<string, Setting> EstimatedBy(ComparedRun run) =>
        RecipeSettings.Of(run.Summary.Recipe).ToDictionary(pair => pair.Key, pair => pair.Value.Rounded());

    private static Dictionary<string, Setting> FileHashes(ComparedRun run) =>
        run.Summary.Inputs.ToDictionary(
            input => $"fingerprint of {input.Name}",
            input => new Setting(input.Sha256[..HashDigits])
        );

    private static List<Difference> Differences(Dictionary<string, Setting> left, Dictionary<string, Setting> right)
    {
        var differences = new List<Difference>();
        foreach (var label in left.Keys.Union(right.Keys))
        {
            var inLeft = left.GetValueOrDefault(label);
            var inRight = right.GetValueOrDefault(label);

            // A well that only one run has is one difference, not one for each of its keys.
            var item = (inLeft ?? inRight)!.Item;
            var isOfUnmatchedItem = item is not null && left.ContainsKey(item) != right.ContainsKey(item);
            if (inLeft?.Text != inRight?.Text && !isOfUnmatchedItem)
                differences.Add(new Difference(label, inLeft, inRight));
        }

        return differences;
    }

    private List<Difference> GivenDifferences()
    {
        var changedFiles = Differences(FileHashes(first), FileHashes(second)).Where(file => file.IsInBoth);
        return [.. Differences(GivenTo(first), GivenTo(second)), .. changedFiles];
    }

    private TableLayer TableOf(string title, string caption, List<Difference> rows) =>
        new("", title, caption, ["Setting", first.Name, second.Name], [.. rows.Select(row => row.Cells)]);

    /// <summary>Two pictures take the same colours.</summary>
    private ChartLayer[] SideBySide(ChartLayer left, ChartLayer right)
    {
        left = left with { Title = $"{first.Name}: {left.Title}" };
        right = right with { Title = $"{second.Name}: {right.Title}" };
        if (left.Grid is not { } ours || right.Grid is not { } theirs || ours.Unit != theirs.Unit)
            return [left, right];

        double[] range = [Math.Min(ours.Range[0], theirs.Range[0]), Math.Max(ours.Range[1], theirs.Range[1])];
        ChartLayer[] pair = [left.Coloured(range), right.Coloured(range)];
        if (!ours.X.SequenceEqual(theirs.X) || !ours.Y.SequenceEqual(theirs.Y) || ours.Scale == ColourScale.Facies)
            return pair;

        double[] values = [.. ours.Values.Zip(theirs.Values, (one, other) => (double?)(one - other) ?? double.NaN)];
        var fitted = ChartGrid.Of([], [], values, ours.Unit, ColourScale.Amplitude);
        var grid = ours with { Values = fitted.Values, Scale = fitted.Scale, Range = fitted.Range, HasBar = true };
        return [.. pair, left with { Title = $"{first.Name} minus {second.Name}", Grid = grid }];
    }

    private sealed record Difference(string Label, Setting? InFirst, Setting? InSecond)
    {
        public bool IsInBoth => InFirst is not null && InSecond is not null;

        public string[] Cells =>
            [char.ToUpperInvariant(Label[0]) + Label[1..], InFirst?.Text ?? Absent, InSecond?.Text ?? Absent];

        private string Absent => (InFirst ?? InSecond)!.IsItem ? "Not used" : "Not set";
    }
}
