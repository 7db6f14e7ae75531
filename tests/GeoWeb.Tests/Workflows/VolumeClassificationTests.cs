using GeoWeb.Core.Seismic;
using GeoWeb.Core.Signals;
using GeoWeb.Core.Statistics;
using GeoWeb.Core.Synthetic;
using GeoWeb.Tests.Support;
using GeoWeb.Workflows.Facies;
using GeoWeb.Workflows.Interpretation;
using GeoWeb.Workflows.Results;
using GeoWeb.Workflows.Viewing;
using GeoWeb.Workflows.Wells;

namespace GeoWeb.Tests.Workflows;

/// <summary>
/// Classifying volumes of the <see cref="SaltStudy"/>, against the earth that its seismic was made from.
/// </summary>
public sealed class VolumeClassificationTests
{
    private const int Soluble = EvaporiteEarth.Soluble;

    private static readonly Lazy<Truth> TrueFacies = new(() => new Truth(Survey));
    private static readonly Lazy<Outcome> FromInversion = new(() => Study.Run(Recipe));
    private static readonly Lazy<Outcome> FromUpload = new(ClassifyUpload);

    private static SyntheticSurvey Survey => SaltStudy.Survey;

    private static FaciesRecipe Recipe =>
        new()
        {
            Wells = SaltStudy.Recipe.Wells,
            FaciesCurve = "FACIES",
            Inversion = SaltStudy.Result.Folder,
            Top = "Top salt",
            Base = "Base salt",
        };

    [Fact]
    public void An_inversion_gives_the_facies_and_the_amount_of_the_rare_one()
    {
        var score = TrueFacies.Value.Of(FromInversion.Value, Soluble);

        Assert.InRange(score.Percent, 90, 100);
        Assert.InRange(score.Abundance, 0.75, 1.25);
    }

    [Fact]
    public void Using_the_inversions_uncertainty_beats_ignoring_it()
    {
        var ignoring = Study.Run(Recipe with { Uncertainty = UncertaintyUse.Ignored });

        Assert.True(
            TrueFacies.Value.Of(FromInversion.Value, Soluble).Brier < TrueFacies.Value.Of(ignoring, Soluble).Brier
        );
    }

    [Fact]
    public void Probabilities_above_nine_tenths_come_true_at_least_that_often()
    {
        var probabilities = FromInversion.Value.Read(FaciesLayers.Probability(Soluble));

        var sure = TrueFacies.Value.Cells.Where(cell => probabilities[cell.At] > 0.9);

        Assert.InRange(sure.Average(cell => cell.Code == Soluble ? 1 : 0), 0.9, 1);
    }

    [Fact]
    public void The_thickness_map_follows_the_true_thickness()
    {
        var expected = FromInversion.Value.Table("thickness.csv")[$"expected_m_{Soluble}"];

        Assert.InRange(Signal.Correlation(TrueEarth.ThicknessesM(Survey, Soluble), expected), 0.75, 1);
    }

    [Fact]
    public void A_thickness_map_from_the_probabilities_follows_the_true_thickness()
    {
        var truth = TrueEarth.ThicknessesM(Survey, Soluble);
        var recipe = new ThicknessRecipe
        {
            Inversion = SaltStudy.Result.Folder,
            Classification = FromInversion.Value.Folder,
            Facies = [Soluble],
            Impedance = [],
            Top = Recipe.Top,
            Base = Recipe.Base,
        };

        var mapped = Study.Run(recipe).Table("thickness.csv")["expected_m"];

        Assert.InRange(Signal.Correlation(truth, mapped), 0.75, 1);
        Assert.InRange(mapped.Average() / truth.Average(), 0.75, 1.25);
    }

    [Fact]
    public void Pay_of_two_facies_opens_on_their_summed_probability_with_a_map()
    {
        using var result = StoredResult.OfResult(FromUpload.Value.Folder, Study.Inputs())!;
        Bin[] bins = [new(5, 5)];
        float[] Trace(string id) => result.Volume(id).Read(bins, result.Axis);

        var sum = Trace("probability-5").Zip(Trace("probability-6"), (soluble, halite) => soluble + halite);

        Assert.Equal(sum, Trace(result.Layers.Opening!));
        Assert.Equal(Trace("expected-m-5")[0] + Trace("expected-m-6")[0], Trace("expected-m-pay")[0]);
        Assert.NotNull(result.Layers.OpeningMap?.Grid);
    }

    [Fact]
    public void A_pay_that_is_never_called_brings_a_grave_warning()
    {
        var result = Study.Run(Recipe with { Net = [Soluble], Facies = [new() { Code = Soluble, Loss = 0 }] });

        var grave = Assert.Single(Summary.Read(result.Folder)!.GraveWarnings!);
        Assert.StartsWith("Never called anywhere in the result: Facies 5", grave, StringComparison.Ordinal);
        Assert.Equal(grave, result.Warnings[0]);
        Assert.StartsWith("Never called in the wells left out", result.Warnings[1], StringComparison.Ordinal);
        Assert.Equal(0, result.Json.GetProperty("payScore").GetProperty("recallPercent").GetDouble());
    }

    [Fact]
    public void Facies_are_never_averaged_on_a_map()
    {
        using var result = StoredResult.OfResult(FromInversion.Value.Folder, Study.Inputs())!;

        var codes = result.Read(FaciesLayers.Facies, new(CutKind.Horizon, 41), default).Values;

        Assert.Subset(new HashSet<float> { 1, 4, 5, 6, 7 }, codes.ToHashSet());
    }

    [Fact]
    public void A_prognosis_along_a_deviated_well_foretells_the_facies_that_it_drilled()
    {
        const double LogStepM = 0.25;
        var well = SaltStudy.Recipe.Wells[3];
        var head = Survey.Grid.Frame.Position(6, 38);
        using var inputs = Study.Inputs();
        var drilledM =
            LogStepM * WellData.Read(well, inputs).Logs.Named("FACIES").Values.Count(code => code == Soluble);

        var prognosis = Study.Run(
            new PrognosisRecipe
            {
                Inversion = SaltStudy.Result.Folder,
                Classification = FromInversion.Value.Folder,
                X = head.X,
                Y = head.Y,
                Kb = 28,
                Deviation = well.Deviation,
                Classes = [new() { Name = "Potash", Facies = Soluble }],
            }
        );

        Assert.Equal(
            drilledM,
            prognosis.Json.GetProperty("classes")[0].GetProperty("expectedM").GetDouble(),
            tolerance: 0.25 * drilledM
        );
    }

    [Fact]
    public void An_attribute_that_the_inversion_lacks_is_refused() =>
        Expect.Refusal(() => Study.Run(Recipe with { Curves = ["vs"] }), "cannot give vs");

    [Fact]
    public void An_upload_in_other_units_is_calibrated_at_the_wells() =>
        Assert.InRange(TrueFacies.Value.Of(FromUpload.Value, Soluble).Percent, 90, 100);

    // A probability of zero would say that the facies is known to be absent.
    [Theory]
    [InlineData("probability-5")]
    [InlineData("facies")]
    [InlineData("entropy")]
    public void An_uploads_dead_trace_has_no_value(string layer) =>
        Assert.All(FromUpload.Value.Read(layer)[..Survey.Axis.Count], value => Assert.Equal(float.NaN, value));

    [Fact]
    public void A_feasibility_study_starts_with_its_verdict()
    {
        var table = Layers.Read(FromUpload.Value.Folder)!.Tables.First(table => table.Page == "Feasibility");

        Assert.StartsWith("Impedance alone", table.Caption, StringComparison.Ordinal);
    }

    /// <summary>
    /// The upload is a noisy relative impedance in an arbitrary unit, and its first trace is all zeros.
    /// </summary>
    private static Outcome ClassifyUpload()
    {
        var noise = new KeyedRandom(1);
        float[] values =
        [
            .. TrueEarth
                .LogImpedances(Survey)
                .Select((value, cell) => (float)(50 * (value - 9.2 + (0.03 * noise.Normal(cell))))),
        ];
        Array.Clear(values, 0, Survey.Axis.Count);

        var file = Study.Add(new MemoryVolume(Survey.Grid, Survey.Axis, values));
        return Study.Run(
            Recipe with
            {
                Inversion = null,
                Volumes = [new() { File = file, Curve = "ip" }],
                Horizons = SaltStudy.Recipe.Horizons,
                FeasibilityWindowM = 10,
                Net = [Soluble, SyntheticFacies.Halite],
            }
        );
    }
}
