using GeoWeb.Core.LogEditing;
using GeoWeb.Core.Signals;
using GeoWeb.Core.Statistics;
using GeoWeb.Core.Wells;
using GeoWeb.Tests.Support;
using GeoWeb.Workflows.LogPrediction;
using GeoWeb.Workflows.Results;
using GeoWeb.Workflows.Wells;

namespace GeoWeb.Tests.Workflows;

/// <summary>
/// Predicting density, which is Gardner's function of velocity, plus a step where gamma ray is high, plus noise. Three
/// wells have every curve. The one that is tested has no velocity in its last third.
/// </summary>
public sealed class LogPredictionTests
{
    private const int RowCount = 600;
    private const double Noise = 0.02;

    private const int TestedWell = 3;
    private const int FirstRowWithoutDensity = 100;
    private const int FirstRowWithoutVelocity = 400;

    private static readonly WellEntry[] TrainingWells =
    [
        .. Enumerable.Range(0, 3).Select(well => Well(well, (_, density) => density)),
    ];
    private static readonly WellEntry WellWithGap = Well(TestedWell, (row, density) =>
        row < FirstRowWithoutDensity ? density : null
    );
    private static readonly Lazy<Prediction> OfGap = new(() => Predict(WellWithGap));

    [Theory]
    [InlineData(FirstRowWithoutDensity, FirstRowWithoutVelocity, 0, 1.5 * Noise)]
    [InlineData(FirstRowWithoutVelocity, RowCount, 0.07, 0.11)] // what Gardner's term, unknown here, adds
    public void A_gap_is_filled_as_well_as_its_inputs_allow(
        int firstRow,
        int endRow,
        double leastRmse,
        double greatestRmse
    )
    {
        var predicted = OfGap.Value.Columns["predicted"];

        var errors = Enumerable.Range(firstRow, endRow - firstRow).Select(row => predicted[row] - TrueDensity(row));

        Assert.InRange(Math.Sqrt(errors.Average(Signal.Square)), leastRmse, greatestRmse);
    }

    [Theory]
    [InlineData(200, 1)] // with velocity
    [InlineData(500, 2)] // with gamma ray alone
    public void Each_row_uses_the_best_model_whose_inputs_it_has(int row, int model) =>
        Assert.Equal(model, OfGap.Value.Columns["model"][row]);

    [Fact]
    public void About_four_fifths_of_the_truth_lies_between_P10_and_P90()
    {
        var p10 = OfGap.Value.Columns["p10 (g/cm3)"];
        var p90 = OfGap.Value.Columns["p90 (g/cm3)"];
        var gap = Enumerable.Range(FirstRowWithoutDensity, RowCount - FirstRowWithoutDensity);

        Assert.InRange(
            gap.Average(row => TrueDensity(row) >= p10[row] && TrueDensity(row) <= p90[row] ? 100 : 0),
            72,
            88
        );
    }

    [Theory]
    [InlineData("linear")]
    [InlineData("tree")]
    [InlineData("forest")]
    [InlineData("boosted")]
    public void The_summary_lists_each_regressor(string name)
    {
        var models = OfGap.Value.Outcome.Json.GetProperty("models").EnumerateArray();

        Assert.Contains(name, models.Select(model => model.GetProperty("model").GetString()));
    }

    [Fact]
    public void A_filled_log_keeps_what_was_measured_and_counts_for_less_where_it_was_predicted()
    {
        const int MeasuredRow = 50;
        const int PredictedRow = 200;
        var file = Path.Combine(OfGap.Value.Outcome.Folder, OfGap.Value.Figures.File);
        var filled = WellWithGap with
        {
            Edits =
            [
                new LogEdit
                {
                    Op = EditKind.Fill,
                    Curve = "RHOB",
                    As = "FULL",
                    File = file,
                },
            ],
            Density = "FULL",
            Anchor = new() { Md = 1000, TwtMs = 1000 },
        };
        using var inputs = Study.Inputs();

        var (inDepth, inTime) = WellData.Read(filled, inputs).ToTime(inputs, 4);

        Assert.Equal(TrueDensity(MeasuredRow), inDepth.Density[MeasuredRow], tolerance: 1e-4);
        Assert.Equal(OfGap.Value.Columns["predicted"][PredictedRow], inDepth.Density[PredictedRow], tolerance: 1e-4);
        Assert.Equal(1, inTime.Confidence(inTime.TimesMs[MeasuredRow]), tolerance: 0.01);
        Assert.InRange(inTime.Confidence(inTime.TimesMs[PredictedRow]), 0.6, TimeLog.PredictedConfidence + 0.001);
    }

    [Fact]
    public void A_blind_wells_own_values_change_its_score_and_nothing_of_its_prediction()
    {
        var truthful = Predict(Well(TestedWell, (_, density) => density) with { Blind = true });

        var tooDense = Predict(Well(TestedWell, (_, density) => density + 0.3) with { Blind = true });

        Assert.Equal(truthful.Columns["predicted"], tooDense.Columns["predicted"]);
        Assert.InRange(tooDense.Figures.Rmse!.Value, 0.28, 0.33);
    }

    [Fact]
    public void A_washout_is_not_learned_from()
    {
        // The density reads 0.5 too low in the deepest third, which depth alone would teach a model.
        string Row(int row)
        {
            var (gammaRay, vp, density) = RockAt(well: 0, row);
            var isWashedOut = row >= 400;
            return $"\n{1000 + row},{gammaRay:F2},{vp:F1},{density - (isWashedOut ? 0.5 : 0):F4},{(isWashedOut ? 0.3 : 0)}";
        }

        var table =
            "MD (m),GR (API),VP (m/s),RHOB (g/cm3),DRHO (g/cm3)"
            + string.Concat(Enumerable.Range(0, RowCount).Select(Row));
        WellEntry[] wells =
        [
            new() { Logs = Study.Add(".csv", table) },
            Well(1, (_, density) => density) with
            {
                Blind = true,
            },
        ];

        var outcome = Study.Run(
            new LogPredictionRecipe
            {
                Wells = wells,
                Curves = ["sonic", "GR"],
                Target = "density",
            }
        );

        Assert.InRange(outcome.Wells[1].GetProperty("rmse").GetDouble(), 0, 0.08);
    }

    [Theory]
    [InlineData("RHOB", "predicted from")] // the target under another name
    [InlineData("NPHI", "NPHI", "GR")] // no well has it, so their curves are listed
    public void An_input_that_cannot_work_is_refused(string curve, params string[] words) =>
        Expect.Refusal(
            () =>
                Study.Run(
                    new LogPredictionRecipe
                    {
                        Wells = TrainingWells,
                        Curves = [curve],
                        Target = "density",
                    }
                ),
            words
        );

    private static (double GammaRay, double Vp, double Density) RockAt(int well, int row)
    {
        var random = new KeyedRandom((ulong)well + 1).At(row);
        var gammaRay = 70 + (25 * random.Normal(0));
        var vp = 3500 + (500 * random.Normal(1));
        var density = (0.31 * Math.Pow(vp, 0.25)) + (gammaRay > 70 ? 0.15 : 0) + (Noise * random.Normal(2));
        return (gammaRay, vp, density);
    }

    private static double TrueDensity(int row) => RockAt(TestedWell, row).Density;

    /// <param name="loggedDensity">
    /// Takes a row and its true density, and gives what the log says, or null for a gap.
    /// </param>
    private static WellEntry Well(int well, Func<int, double, double?> loggedDensity)
    {
        string Row(int row)
        {
            var (gammaRay, vp, density) = RockAt(well, row);
            double? loggedVp = well == TestedWell && row >= FirstRowWithoutVelocity ? null : vp;
            return $"\n{1000 + row},{gammaRay:F2},{loggedVp:F1},{loggedDensity(row, density):F4}";
        }

        var table = "MD (m),GR (API),VP (m/s),RHOB (g/cm3)" + string.Concat(Enumerable.Range(0, RowCount).Select(Row));
        return new WellEntry { Name = $"W{well}", Logs = Study.Add(".csv", table) };
    }

    private static Prediction Predict(WellEntry well)
    {
        var outcome = Study.Run(
            new LogPredictionRecipe
            {
                Wells = [.. TrainingWells, well],
                Curves = ["sonic", "GR"],
                Target = "density",
            }
        );
        var figures = Summary.Read(outcome.Folder)!.FiguresAs<LogPredictionFigures>().Wells[TestedWell];
        return new Prediction(outcome, figures, outcome.Table(figures.File));
    }

    /// <summary>A run, with the tested well's figures and the columns of its file.</summary>
    private sealed record Prediction(Outcome Outcome, PredictedWell Figures, Dictionary<string, double[]> Columns);
}
