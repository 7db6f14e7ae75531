using GeoWeb.Core.Signals;
using GeoWeb.Tests.Support;
using GeoWeb.Workflows.BayesianInversion;
using GeoWeb.Workflows.Wells;

namespace GeoWeb.Tests.Workflows;

/// <summary>
/// A well of 3000 m/s, logged from the bottom up, with a washout from 2100 to 2110 m, a cycle skip at 2200 m, and a
/// checkshot at 2150 m that is 12 ms late.
/// </summary>
public sealed class WellMendingTests
{
    private static readonly double[] Md = Signal.Generate(2001, row => 2400 - (0.2 * row));

    private static readonly WellEntry Troubled = new()
    {
        Name = "T",
        Trace = 1,
        Logs = Study.Add(".csv", "MD (m),DT (us/ft),RHOB (g/cm3),CALI (in)" + string.Concat(Md.Select(LogRow))),
        Checkshots = Study.Add(".csv", "MD (m),TWT (ms)" + string.Concat(Enumerable.Range(0, 9).Select(CheckshotRow))),
    };

    [Theory]
    [InlineData(true, true, null, "Washouts", "Cycle skips and spikes", "Checkshots")]
    [InlineData(false, true, null, "Checkshots")]
    [InlineData(true, false, null, "Washouts", "Cycle skips and spikes")]
    [InlineData(true, true, false)]
    [InlineData(false, false, true, "Washouts", "Cycle skips and spikes", "Checkshots")]
    public void A_wells_own_setting_overrules_the_recipes(
        bool logs,
        bool checkshots,
        bool? ofWell,
        params string[] titles
    )
    {
        var well = Troubled with { MendLogs = ofWell, MendCheckshots = ofWell };

        Assert.Equal(
            titles,
            Findings(well, new MendEntry { Logs = logs, Checkshots = checkshots }).Select(finding => finding.Title)
        );
    }

    [Fact]
    public void A_wild_level_is_named() =>
        Assert.Contains(
            "2150 m TVD in T (12 ms late)",
            Findings(Troubled, new MendEntry())[^1].Text,
            StringComparison.Ordinal
        );

    [Theory]
    [InlineData("DT", "us/ft", 2200.4, 101.6)]
    [InlineData("RHOB", "kg/m3", 2105, 2300)]
    public void A_replacement_is_given_in_the_files_row_and_the_unit_asked_for(
        string curve,
        string unit,
        double md,
        double expected
    )
    {
        using var inputs = Study.Inputs();
        var well = WellData.Read(Troubled, inputs);

        var replacements = LogFlags.Of(well).Replacements(well.CurveNamed(curve)!, unit);

        Assert.Equal(expected, replacements[Array.FindIndex(Md, depth => depth < md)], tolerance: 0.1);
        Assert.True(double.IsNaN(replacements[0]));
    }

    private static string LogRow(double md)
    {
        var isWashedOut = md is > 2100 and < 2110;
        return $"\n{md:F1},{(md is > 2200 and < 2201 ? 150 : 101.6)},{(isWashedOut ? 1.9 : 2.3)},{(isWashedOut ? 13 : 8.5)}";
    }

    private static string CheckshotRow(int level) =>
        $"\n{2000 + (50 * level)},{Study.Survey.Axis.FirstMs + (50 * level / 1.5) + (level == 3 ? 12 : 0):F2}";

    private static Finding[] Findings(WellEntry well, MendEntry mend)
    {
        using var inputs = Study.Inputs();
        return [.. LogFindings.Of(InversionInputs.Load(Study.Recipe with { Wells = [well], Mend = mend }, inputs))];
    }
}
