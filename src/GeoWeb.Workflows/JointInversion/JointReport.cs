using GeoWeb.Core.Joint;
using GeoWeb.Workflows.BayesianInversion;
using GeoWeb.Workflows.Facies;
using GeoWeb.Workflows.Results;
using GeoWeb.Workflows.Running;

namespace GeoWeb.Workflows.JointInversion;

/// <summary>
/// All that a joint inversion's result says before any trace is sampled: how it does at each well without that well,
/// what its prior is, and the report of the linear inversion that it starts from.
/// </summary>
/// <param name="checks">For each well; null where the other wells had too little to learn from.</param>
internal sealed class JointReport(JointStudy study, JointPrior prior, LinearFit fit, JointCheck?[] checks)
{
    /// <summary>
    /// The linear inversion's report has a page of this name too, which becomes <see cref="TiesPage"/>.
    /// </summary>
    private const string WellsPage = "Wells";
    private const string TiesPage = "Ties";

    /// <summary>It is warned of if its error in impedance is this many times the linear inversion's.</summary>
    private const double WorseThanLinear = 1.1;

    /// <summary>P10 to P90 should hold 80% of a log. Less than this is warned of.</summary>
    private const double LeastCoveragePercent = 70;

    private const int FewestCellsOfFacies = 10;
    private const int ProbabilityDecimals = 3;

    /// <summary>Writes the wells' files, the figures and the warnings, and returns the layers.</summary>
    public Layers Write(ResultWriter result, BedContinuity continuity, CancellationToken cancellation)
    {
        var linear = new InversionReport(study.Data, fit.Problem, fit.Inversion, fit.Wells).Write(
            result,
            JointColumnsOfWellFile
        );

        TestedWell[] tested =
        [
            .. checks.OfType<JointCheck>().Select(check => TestedWell.Score(study, check, fit.Wells[check.Well])),
        ];
        result.AddFigures(new JointFigures(Array.ConvertAll(tested, FiguresOf)));
        result.Warnings.AddRange(ImpedanceWarnings(tested));
        result.Warnings.AddRange(MethodWarnings());

        var priorCharts = new PriorCharts(study, prior);
        var wellCharts = new JointWellCharts(study, tested);
        var scores = new ScoreReport(study.FaciesWells, Array.ConvertAll(tested, Classified), study.Decision).Write(
            result
        );
        var layers = linear with
        {
            Volumes = JointLayers.Volumes(study, linear.Volumes),
            Wells = [.. linear.Wells.Select(WithPoreAndFaciesCurves)],
            Opening = FaciesLayers.Probability(study.FaciesWells.Pay.Codes[0]),
            Tables =
            [
                .. scores.Tables,
                QuantityTable(tested),
                .. priorCharts.Tables(),
                .. linear.Tables.Select(MoveToTiesPage),
            ],
            Charts =
            [
                .. scores.Charts,
                .. wellCharts.Tracks(WellsPage),
                .. wellCharts.Histograms(),
                .. priorCharts.Charts(continuity),
                .. LinearCharts(linear),
            ],
        };
        return study.FaciesWells.AddReport(layers, result, cancellation);
    }

    private static ClassifiedWell Classified(TestedWell well) =>
        new(well.Check.Well, well.Check.Md, Vertical: well.Check.Md, well.Check.LoggedFacies, well.Check.Probabilities);

    private static TableLayer MoveToTiesPage(TableLayer table) =>
        table.Page == WellsPage
            ? table with
            {
                Page = TiesPage,
                Title = $"The plain Bayesian inversion. {table.Title}",
            }
            : table;

    /// <summary>
    /// Of the linear inversion's charts at the wells, only the ties are kept. The joint tracks show its logs.
    /// </summary>
    private static IEnumerable<ChartLayer> LinearCharts(Layers linear)
    {
        foreach (var chart in linear.Charts)
        {
            if (chart.Page != WellsPage)
                yield return chart;
            else if (WellReport.IsTie(chart))
                yield return chart with
                {
                    Page = TiesPage,
                };
        }
    }

    private static IEnumerable<string> ImpedanceWarnings(TestedWell[] tested)
    {
        QuantityScore[] scores = [.. tested.Select(well => well.Scores[0]).OfType<QuantityScore>()];
        if (scores.Length == 0)
            yield break;

        var error = scores.Average(score => score.Error);
        var linearError = scores.Average(score => score.LinearError);
        if (error > WorseThanLinear * linearError)
        {
            yield return $"At the wells its impedance is off by {error:F1}%, "
                + "and the plain Bayesian inversion's by only "
                + $"{linearError:F1}%. These facies may not describe the rocks.";
        }

        var coverage = scores.Average(score => score.CoveragePercent);
        if (coverage < LeastCoveragePercent)
        {
            yield return "The bounds on single cells are too narrow: "
                + $"{coverage:F0}% of the left-out logs lie between P10 "
                + "and P90, where 80% should. Beds thinner than two samples can cause this.";
        }
    }

    /// <summary>An elastic quantity's error is shown in percent, and a pore property's as a fraction.</summary>
    private static string FormatError(RealizationQuantity quantity, double? errorPercent)
    {
        if (errorPercent is null)
            return "";
        return quantity.IsElastic ? $"{errorPercent:F1}%" : $"{errorPercent / 100:F3}";
    }

    private TableLayer QuantityTable(TestedWell[] tested)
    {
        var rows = new List<string[]>();
        foreach (var (index, quantity) in study.Quantities.Index())
        {
            foreach (var well in tested)
            {
                if (well.Scores[index] is not { } score)
                    continue;

                var error = FormatError(quantity, score.Error);
                var linearError = FormatError(quantity, score.LinearError);
                rows.Add([quantity.Title, well.Name, error, linearError, $"{score.CoveragePercent:F0}"]);
            }
        }

        return new TableLayer(
            WellsPage,
            "How it does at each well without it",
            "Error is the mean difference between P50 and the log, over the samples that have a facies. "
                + "About 80% of a log "
                + "should lie between P10 and P90. In the plots, the purple shading is where the realizations lie.",
            ["Property", "Well", "Error", "Plain Bayesian error", "Inside P10–P90 (%)"],
            rows
        );
    }

    private JointWellFigures FiguresOf(TestedWell well)
    {
        var scoresById = new Dictionary<string, QuantityScore>();
        foreach (var (quantity, score) in study.Quantities.Zip(well.Scores))
        {
            if (score is not null)
                scoresById.Add(quantity.Id, score);
        }

        return new JointWellFigures(well.Name, well.FaciesScore?.AccuracyPercent, scoresById);
    }

    private IEnumerable<string> MethodWarnings()
    {
        string[] uncheckedWells = [.. fit.Wells.Where((_, well) => checks[well] is null).Select(well => well.Name)];
        if (uncheckedWells.Length > 0)
        {
            yield return $"It could not be checked at {string.Join(", ", uncheckedWells)}, "
                + "as the other wells have too few "
                + "facies and logs to learn from.";
        }

        var rareFacies = study.Classes.Where((_, facies) => prior.CellsOf(facies).Length < FewestCellsOfFacies);
        string[] rareNames = [.. rareFacies.Select(facies => facies.Name)];
        if (rareNames.Length > 0)
        {
            yield return $"The wells have under {FewestCellsOfFacies} samples of "
                + $"{string.Join(", ", rareNames)} in the window, "
                + "so its properties and its share are little more than guesses.";
        }

        if (study.Recipe.Solver == JointSolver.Published)
        {
            yield return "The published algorithm pastes each facies' own inversion together, "
                + "so its realizations do not "
                + "fit the seismic. It is here for comparison.";
        }
    }

    /// <summary>The columns that follow the linear inversion's in a well's file.</summary>
    private IEnumerable<(string Title, double[] Values)> JointColumnsOfWellFile(int well)
    {
        if (checks[well] is not { } check)
            yield break;

        foreach (var (index, quantity) in study.Quantities.Index())
        {
            foreach (int percent in JointLayers.Percentiles)
                yield return ($"joint_{quantity.Id}_p{percent}", check.Quantile(index, percent / 100.0));
        }

        foreach (var (index, facies) in study.Classes.Index())
        {
            var rounded = Array.ConvertAll(check.Probabilities[index], probability =>
                Math.Round((double)probability, ProbabilityDecimals)
            );
            yield return ($"probability_{facies.Code}", rounded);
        }
    }

    /// <summary>Adds the curves that the viewer draws over the volumes of porosity, saturation and facies.</summary>
    private WellLayer WithPoreAndFaciesCurves(WellLayer layer, int well)
    {
        var window = study.Data.Window;
        var cellOfSample = new JointCell?[window.Count];
        foreach (var cell in study.Logs.MeasuredCells(well, fit.Wells[well].Tie.Well.Sample(window)))
            cellOfSample[cell.Sample] = cell;

        var curves = new Dictionary<string, float?[]>(layer.Curves);
        foreach (var quantity in study.Quantities.Where(quantity => !quantity.IsElastic))
        {
            var values = cellOfSample.Select(cell => cell is null ? double.NaN : quantity.Sum(cell.Values));
            curves.Add(quantity.Id, Series.WithGaps(values));
        }

        var loggedFacies = Array.ConvertAll(cellOfSample, cell => cell?.Facies ?? -1);
        foreach (var (id, curve) in FaciesLayers.Curves(study.Classes, loggedFacies))
            curves.Add(id, curve);
        return layer with { Curves = curves };
    }
}
