using GeoWeb.Core.Inversion;
using GeoWeb.Workflows.Results;

namespace GeoWeb.Workflows.BayesianInversion;

/// <summary>The tables of how well an inversion predicts each well that it has not seen, beside its prior alone.</summary>
internal static class ScoreTables
{
    public const string Page = "Wells";

    private static readonly string[] ScoreColumns = ["Error (%)", "Correlation", "Inside P10–P90 (%)"];

    public static TableLayer[] All(CheckedWell[] wells, bool isElastic) =>
        wells switch
        {
            [] => [],
            _ when isElastic => [OfImpedance(wells), OfOtherProperties(wells)],
            _ => [OfImpedance(wells)],
        };

    private static TableLayer OfImpedance(CheckedWell[] wells)
    {
        var caption =
            "Each well is predicted from the others. Tie is the correlation of its synthetic with the seismic. "
            + "Error is the mean difference between P50 and the log. "
            + "Honest uncertainty has about 80% of the log between P10 and P90. The prior's figures are in brackets. "
            + "Tie by chance is what an unrelated log reaches once in twenty times, if it may move as far.";
        if (wells.Any(well => well.Check.Withheld == Withheld.DetailOnly))
            caption += " Only partly left out: no other well ties, so this one still gave the wavelet and the trend.";

        return new TableLayer(
            Page,
            "How the inversion does at each well without it",
            caption,
            Columns: ["Well", "Tie", "Shift (ms)", "Test", .. ScoreColumns, "Tie by chance", "Used in the result"],
            Rows: [.. wells.Select(ImpedanceRow)]
        );
    }

    private static string[] ImpedanceRow(CheckedWell well)
    {
        var tie = well.Tie.Correlation is { } correlation ? $"{correlation:F2}" : "none";
        var stretchNote = well.Tie.Well.Anchors.Count > 0 ? ", stretched" : "";
        var shift = $"{well.Tie.Well.ShiftMs:+0.0;-0.0;0.0}{stretchNote}";
        var withheld = well.Check.Withheld switch
        {
            Withheld.Blind => "Blind well",
            Withheld.LeftOut => "Left out",
            _ => "Only partly left out",
        };
        return
        [
            well.Name,
            tie,
            shift,
            withheld,
            .. ScoreCells(well.Scores[0]),
            $"{well.Tie.Chance?.Value.High:F2}",
            PartOf(well),
        ];
    }

    /// <summary>What the prior takes from a well.</summary>
    private static string PartOf(CheckedWell well)
    {
        var confidence = well.Tie.Well.DetailConfidence;
        if (well.Entry.Blind)
            return "No";
        if (well.Tie.IsSetAside)
            return "No: it ties too poorly";
        if (confidence == 0)
            return "Trend only";
        return confidence < 1 ? $"Trend, and {100 * confidence:F0}% of its detail" : "Trend and detail";
    }

    private static TableLayer OfOtherProperties(CheckedWell[] wells)
    {
        var scored = wells.SelectMany(well => well.Scores.Skip(1), (well, scores) => (well.Name, Scores: scores));
        var rows = new List<string[]>();
        foreach (var (name, scores) in scored.OrderBy(one => one.Scores.Property))
            rows.Add([scores.Property.Label().Title, name, .. ScoreCells(scores)]);

        return new TableLayer(
            Page,
            "The same for the velocities and density",
            "Only where the log was measured.",
            Columns: ["Property", "Well", .. ScoreColumns],
            rows
        );
    }

    /// <summary>One for each of <see cref="ScoreColumns"/>, with the prior's figure in brackets.</summary>
    private static string[] ScoreCells(PropertyScores scores)
    {
        var (_, posterior, prior) = scores;
        return
        [
            $"{posterior.ErrorPercent:F1} ({prior.ErrorPercent:F1})",
            $"{posterior.Correlation:F2} ({prior.Correlation:F2})",
            $"{posterior.CoveragePercent:F0} ({prior.CoveragePercent:F0})",
        ];
    }
}
