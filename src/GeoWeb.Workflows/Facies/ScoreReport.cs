using GeoWeb.Core.Facies;
using GeoWeb.Core.Signals;
using GeoWeb.Workflows.Results;
using GeoWeb.Workflows.Running;

namespace GeoWeb.Workflows.Facies;

/// <summary>
/// How well facies are found at wells that were left out, for a classification and a joint inversion alike. Where
/// nearly all the rock is shale, nearly every call is right whatever becomes of the sand. So it leads with each facies'
/// own scores and with how little they rest on, and the percentage of right calls comes last.
/// </summary>
/// <param name="wells">Each predicted without itself.</param>
/// <param name="decision">The rule by which facies are called.</param>
internal sealed class ScoreReport(FaciesStudy study, ClassifiedWell[] wells, DecisionRule decision)
{
    public const string Page = "Scores";

    private const string LeadingTitle = "How well each facies is found in wells left out";

    /// <summary>A range of probability with fewer forecasts than this is too noisy to chart for all facies.</summary>
    private const int FewestInReliabilityBin = 15;

    /// <summary>
    /// Neighbouring samples are not separate tests, so a score needs this many beds, unless they are thick.
    /// </summary>
    private const int FewestBeds = 10;

    /// <summary>Fewer beds will do if they hold this many samples.</summary>
    private const int AmpleSamples = 100;

    /// <summary>Less skill than this is no better than the proportions.</summary>
    private const double LeastSkill = 0.05;

    /// <summary>A point's label stands this many percent above it.</summary>
    private const double LabelOffset = 7;

    /// <summary>Grey, which no pay is likely to be.</summary>
    private const string DiagonalColour = "#8d99a0";

    private FaciesClass[] Classes => study.Facies.Classes;

    /// <summary>Adds the figures and the warnings, and returns the tables and charts.</summary>
    public Layers Write(ResultWriter result)
    {
        var leftOut = ClassifiedWell.Score(wells.Where(well => !study.IsBlind(well.Well)), decision);
        var blind = ClassifiedWell.Score(wells.Where(well => study.IsBlind(well.Well)), decision);
        result.AddFigures(new AccuracyFigures(new OverallScores(ScoreFigures.From(leftOut), ScoreFigures.From(blind))));
        if (ClassifiedWell.Compare(wells) is not (var probabilities, var trueFacies))
            return new Layers { Tables = [WellTable(overall: null)] };

        var calls = decision.Call(probabilities);
        TestedRock Test(string name, int[] rock) =>
            Tested(name, rock, DetectionScore.Measure(rock, probabilities, trueFacies, calls));

        TestedRock[] facies = [.. Classes.Select((one, index) => Test(one.Name, [index]))];
        var pay = Test(study.Pay.Name, study.Pay.Indices);
        var skill = DetectionScore.SkillOf(Array.ConvertAll(facies, rock => rock.Score));
        var overall = FaciesScore.Measure(probabilities, trueFacies, calls);

        result.AddFigures(new DetectionFigures(skill, Array.ConvertAll(facies, FiguresOf), FiguresOf(pay)));
        result.Warnings.InsertRange(0, Warnings(facies, pay, skill));
        List<ChartLayer> charts = [OverallReliability(overall)];
        if (pay.Score.Count > 0)
            charts.Insert(0, PayReliability(pay));
        return new Layers
        {
            Tables = [LeadingTable(facies, pay), ConfusionTable(overall), WellTable(overall)],
            Charts = charts,
        };
    }

    private static string Counted(int count, string noun) => $"{count:N0} {noun}{(count == 1 ? "" : "s")}";

    /// <summary>The second section keeps the sign off a value that rounds to zero.</summary>
    private static string SkillText(double? skill) => $"{skill:0.00;-0.00}";

    private static string Evidence(TestedRock rock) =>
        $"{Counted(rock.Score.Count, "sample")} in {Counted(rock.Beds, "bed")} of {Counted(rock.Wells, "well")}";

    private static IEnumerable<string> Warnings(TestedRock[] facies, TestedRock pay, double? skill)
    {
        var neverCalled = Array.FindAll(facies, rock => rock.Score is { Count: > 0, Calls: 0 });
        if (neverCalled.Length > 0)
        {
            var listed = string.Join("; ", neverCalled.Select(rock => $"{rock.Name} ({Evidence(rock)})"));
            yield return $"Never called in the wells left out, though they log it: {listed}. "
                + "Its absence from the most likely facies means nothing, so go by its probability.";
        }

        if (skill < LeastSkill)
        {
            yield return $"In wells left out its skill is {SkillText(skill)}, "
                + "so the probabilities are no better than the facies' proportions.";
        }
        else if (pay.Score.Skill < LeastSkill)
        {
            yield return $"In wells left out its skill for {pay.Name} is {SkillText(pay.Score.Skill)}, "
                + $"which is no better than its proportion. That rests on {Evidence(pay)}.";
        }
    }

    private static string[] FaciesRow(string name, TestedRock rock)
    {
        var score = rock.Score;
        var isTested = score.Count > 0;
        var roughness = rock.Beds < FewestBeds && score.Count < AmpleSamples ? ": too few to be sure" : "";
        return
        [
            name,
            isTested ? $"{score.RecallPercent:F0}% ({score.RightCalls:N0} of {score.Count:N0})" : "",
            score.Calls > 0
                ? $"{score.PrecisionPercent:F0}% ({score.RightCalls:N0} of {score.Calls:N0})"
                : "Never called",
            SkillText(score.Skill),
            isTested ? Evidence(rock) + roughness : "Nothing: no well tests it",
        ];
    }

    private static ChartLayer Reliability(string title, ReliabilityBin[] bins, string? colour, params Series[] labels)
    {
        var forecast = Array.ConvertAll(bins, bin => 100 * bin.Forecast);
        var observed = Array.ConvertAll(bins, bin => 100 * bin.Observed);
        Series[] series =
        [
            Series.Of("If they came true", SeriesStyle.Reference, [0, 100], [0, 100]) with
            {
                Colour = DiagonalColour,
            },
            Series.Of("In wells left out", SeriesStyle.Estimate, forecast, observed) with
            {
                Colour = colour,
            },
            Series.Of("", SeriesStyle.Points, forecast, observed),
            .. labels,
        ];
        return new ChartLayer(Page, title, "Probability given (%)", "How often it was so (%)", series)
        {
            Under = LeadingTitle,
        };
    }

    private static ChartLayer OverallReliability(FaciesScore score) =>
        Reliability(
            "Reliability for all facies together",
            Array.FindAll(score.Reliability, bin => bin.Count >= FewestInReliabilityBin),
            colour: null
        );

    private ChartLayer PayReliability(TestedRock pay)
    {
        var bins = pay.Score.Reliability;
        var x = bins.Select(bin => 100 * bin.Forecast);
        var y = bins.Select(bin => (100 * bin.Observed) + LabelOffset);
        var counts = Series.Of("", SeriesStyle.Labels, x, y) with
        {
            Texts = Array.ConvertAll(bins, bin => $"{bin.Count:N0}"),
        };
        var title = $"Reliability for {pay.Name}, with the samples at each point";
        return Reliability(title, bins, study.Pay.Classes[0].Colour, counts);
    }

    /// <summary>A bed is a run of scored samples of the rock, down one well.</summary>
    private TestedRock Tested(string name, int[] rock, DetectionScore score)
    {
        int BedsIn(ClassifiedWell well)
        {
            var points = well.ScoredPoints();
            return Signal.Runs(points.Length, i => rock.Contains(well.LoggedFacies[points[i]])).Count;
        }

        var beds = Array.ConvertAll(wells, BedsIn);
        return new TestedRock(name, rock, score, Wells: beds.Count(count => count > 0), Beds: beds.Sum());
    }

    private RockScoreFigures FiguresOf(TestedRock rock) =>
        new(
            rock.Name,
            Array.ConvertAll(rock.Facies, facies => Classes[facies].Code),
            rock.Score.Count,
            rock.Beds,
            rock.Wells,
            rock.Score.Calls,
            rock.Score.RecallPercent,
            rock.Score.PrecisionPercent,
            rock.Score.Skill
        );

    /// <summary>The pay comes first. The skill over all facies is left out, since the common ones decide it.</summary>
    private TableLayer LeadingTable(TestedRock[] facies, TestedRock pay)
    {
        var others = facies.Where(rock => !rock.Facies.SequenceEqual(pay.Facies));
        return new TableLayer(
            Page,
            LeadingTitle,
            "Recall is how much of a facies was called it, and precision how much of what was called it really is. "
                + "Skill is 1 for probabilities that are certain and right, and 0 for giving every sample the facies' "
                + "proportion in these wells.",
            ["Facies", "Recall", "Precision", "Skill", "Rests on"],
            [FaciesRow($"{pay.Name} (the pay)", pay), .. others.Select(rock => FaciesRow(rock.Name, rock))]
        );
    }

    private TableLayer ConfusionTable(FaciesScore score)
    {
        var rows = new List<string[]>();
        foreach (var (facies, callCounts) in Classes.Zip(score.Confusion))
        {
            var total = callCounts.Sum();
            var percents = callCounts.Select(count => count == 0 ? "·" : $"{100.0 * count / total:F0}");
            if (total > 0)
                rows.Add([facies.Name, $"{total:N0}", .. percents]);
        }

        return new TableLayer(
            Page,
            "What each facies was called",
            "Each row is a facies as it is logged, and shows what its samples were called, in percent. "
                + "A dot is none at all.",
            ["Logged as", "Samples", .. Classes.Select(facies => facies.Name)],
            rows
        );
    }

    private TableLayer WellTable(FaciesScore? overall)
    {
        static string[] Row(string name, string test, FaciesScore? score) =>
            [
                name,
                test,
                $"{score?.Count:N0}",
                $"{score?.Brier:F3}",
                $"{score?.AccuracyPercent:F1}",
                $"{score?.CommonestPercent:F1}",
            ];

        var rows = new List<string[]>();
        foreach (var well in wells)
        {
            var score = ClassifiedWell.Score([well], decision);
            var test = study.IsBlind(well.Well) ? "Blind" : "Left out";
            rows.Add(Row(study.Wells[well.Well].Name, score is null ? "No facies to compare" : test, score));
        }

        return new TableLayer(
            Page,
            "Well by well",
            "The Brier score is the mean squared error of the probabilities, from 0 for certain and right to 2 for "
                + "certain and wrong. The percentage right mostly measures the commonest facies.",
            ["Well", "Test", "Samples", "Brier score", "Right (%)", "Right by always guessing the commonest (%)"],
            [.. rows, Row("All", "", overall)]
        );
    }

    /// <summary>
    /// One facies, or the several that are the pay, with the wells and the separate beds that test it.
    /// </summary>
    private sealed record TestedRock(string Name, int[] Facies, DetectionScore Score, int Wells, int Beds);
}
