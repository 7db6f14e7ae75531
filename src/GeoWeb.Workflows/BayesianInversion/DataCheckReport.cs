using GeoWeb.Workflows.Results;

namespace GeoWeb.Workflows.BayesianInversion;

/// <summary>The Data check tab and its part of the summary: each finding, its pictures, and what its mend was worth.</summary>
internal sealed class DataCheckReport(Finding[] findings, MendWorth?[] worths)
{
    /// <summary>A mend that raises the error at the wells by more than this factor is warned of. Less is chance.</summary>
    private const double MostHarm = 1.05;

    public DataCheckFigures Figures =>
        new([
            .. findings.Zip(worths, (finding, worth) =>
                new FindingFigures(
                    finding.Title,
                    finding.Text,
                    finding.Setting,
                    worth?.WithPercent,
                    worth?.WithoutPercent
                )
            ),
        ]);

    public IEnumerable<TableLayer> Tables =>
        [Overview(), .. findings.Select(finding => new TableLayer(Finding.Page, finding.Title, finding.Text, [], []))];

    public IEnumerable<ChartLayer> Charts =>
        findings.SelectMany(finding =>
            finding.Charts.Select(chart => chart with { Page = Finding.Page, Under = finding.Title })
        );

    public IEnumerable<string> Warnings
    {
        get
        {
            foreach (var (finding, worth) in findings.Zip(worths))
            {
                if (finding.IsWarning)
                    yield return finding.Text;
                if (worth?.WithoutPercent * MostHarm < worth?.WithPercent)
                {
                    yield return $"{finding.Title}: the error at wells left out is {worth.WithPercent:F1}%, and would be "
                        + $"{worth.WithoutPercent:F1}% without {finding.Setting}. See the {Finding.Page} tab.";
                }
            }
        }
    }

    /// <summary>A preview of one line in a cube must be quick, so it does not measure the mends' worth.</summary>
    public static DataCheckReport Of(InversionInputs data, LinearFit fit, CancellationToken cancellation)
    {
        var findings = DataCheck.Findings(data, fit);
        var isPreview = data.Grid.Is3D && data.Area.Rows == 1;
        var worthOfSetting = new Dictionary<string, MendWorth?>();
        MendWorth? WorthOf(Finding finding)
        {
            if (isPreview || finding.Undo is null)
                return null;
            var key = finding.Setting ?? finding.Title;
            if (!worthOfSetting.TryGetValue(key, out var worth))
                worthOfSetting[key] = worth = MendWorth.Measure(finding.Undo(data.Recipe), data, fit, cancellation);
            return worth;
        }

        return new DataCheckReport(findings, Array.ConvertAll(findings, WorthOf));
    }

    private TableLayer Overview()
    {
        if (findings.Length == 0)
        {
            const string AllSound =
                "The logs, the checkshots, the ties and the seismic were checked, and used as they are.";
            return new TableLayer(Finding.Page, "Nothing was mended", AllSound, [], []);
        }

        static string[] Row(Finding finding, MendWorth? worth) =>
            [finding.Title, $"{worth?.WithoutPercent:F2}", $"{worth?.WithPercent:F2}", finding.Setting ?? ""];
        return new TableLayer(
            Finding.Page,
            "What was found",
            "The errors are in impedance, at wells left out in turn, with every other mend in place. A few wells are a small "
                + "sample, and a preview does not measure them. To overrule a mend, choose Run again, and open Data check in the form.",
            ["Finding", "Error if left alone (%)", "Error as mended (%)", "Setting"],
            [.. findings.Zip(worths, Row)]
        );
    }

    /// <summary>The key dataCheck of summary.json.</summary>
    internal sealed record DataCheckFigures(FindingFigures[] DataCheck);

    /// <param name="ErrorPercent">At wells left out; null if it was not measured.</param>
    /// <param name="UnmendedErrorPercent">The same with this trouble left alone.</param>
    internal sealed record FindingFigures(
        string Title,
        string Text,
        string? Setting,
        double? ErrorPercent,
        double? UnmendedErrorPercent
    );
}
