using GeoWeb.Tests.Support;
using GeoWeb.Workflows.BayesianInversion;
using GeoWeb.Workflows.Methods;
using GeoWeb.Workflows.Wells;

namespace GeoWeb.Tests.Workflows;

/// <summary>Faults of an inversion's recipe. Each is found by the check that comes before queueing.</summary>
public class BadInputTests
{
    [Theory]
    [InlineData("Crest-1.las", "not SEG-Y")]
    [InlineData("absent.sgy", "no such file")]
    public void A_file_that_cannot_be_the_seismic_is_named(string file, string reason) =>
        AssertRefused(Study.Recipe with { Stacks = [new() { File = file }] }, file, reason);

    [Fact]
    public void Seismic_in_place_of_logs_is_named() =>
        AssertRefused(
            WithFirstWell(FirstWell with { Logs = "Full stack.sgy" }),
            "Full stack.sgy",
            "SEG-Y, where a text file belongs"
        );

    [Fact]
    public void A_deviation_survey_in_place_of_checkshots_is_named() =>
        AssertRefused(
            WithFirstWell(FirstWell with { Checkshots = "South-4 deviation.csv" }),
            "South-4 deviation.csv",
            "time column"
        );

    [Fact]
    public void A_missing_horizon_is_named() =>
        AssertRefused(Study.Recipe with { Horizons = ["absent.xyz"] }, "absent.xyz", "no such file");

    [Fact]
    public void A_well_outside_the_survey_is_named_with_its_distance() =>
        AssertRefused(
            WithFirstWell(FirstWell with { X = 400_000, Y = 6_745_000 }),
            "Well Crest-1",
            "outside the survey",
            "m from the survey"
        );

    [Fact]
    public void A_well_without_times_is_not_refused_but_given_an_anchor()
    {
        var line = Study.Survey.Grid.Inlines.First;
        var recipe = WithFirstWell(FirstWell with { Checkshots = null }) with { Inlines = [line, line] };

        Assert.NotNull(Study.Run(recipe).Filled.Wells[0].Anchor);
    }

    [Fact]
    public void A_well_whose_anchor_puts_it_above_the_window_is_named()
    {
        var well = FirstWell with
        {
            Checkshots = null,
            Anchor = new() { Md = 2000, TwtMs = 500 },
        };

        AssertRefused(WithFirstWell(well), "Well Crest-1", "no values in the window");
    }

    [Fact]
    public void A_well_on_a_trace_that_does_not_exist_is_told_the_range() =>
        AssertRefused(WithFirstWell(FirstWell with { Trace = 0 }), "Well Crest-1", "traces 1 to");

    [Fact]
    public void Logs_without_a_sonic_are_told_what_they_have()
    {
        var gammaRayOnly = Study.Add(".csv", "MD,GR\n1,2\n2,3");

        AssertRefused(WithFirstWell(FirstWell with { Logs = gammaRayOnly }), "no sonic", "GR");
    }

    [Fact]
    public void A_well_cannot_be_given_twice() =>
        AssertRefused(WithFirstWell(Study.Recipe.Wells[1]), "given for two wells");

    [Fact]
    public void Some_well_must_not_be_blind() =>
        AssertRefused(Study.Recipe with { Wells = [FirstWell with { Blind = true }] }, "not blind");

    [Fact]
    public void Horizons_that_cross_are_named_with_the_place()
    {
        var rows = Enumerable.Range(1200, 61).Select(inline => $"{inline} 3432 2050");
        var levelHorizon = Study.Add(".txt", string.Join('\n', rows));

        AssertRefused(
            Study.Recipe with
            {
                Horizons = ["Top reservoir.csv", levelHorizon],
            },
            "Top reservoir.csv",
            "cross at",
            "crossline 3432"
        );
    }

    [Fact]
    public void A_window_outside_the_data_is_told_their_times() =>
        AssertRefused(Study.Recipe with { WindowMs = [100, 900] }, "100 to 900 ms", "runs from 1800 to 2400");

    [Fact]
    public void Inlines_outside_the_survey_are_told_its_own() =>
        AssertRefused(Study.Recipe with { Inlines = [1, 2] }, "inlines", "1200 to 1260");

    [Fact]
    public void A_setting_out_of_range_is_named_by_its_key() =>
        AssertRefused(Study.Recipe with { Prior = new() { TrendRegionalShare = 2 } }, "prior.trendRegionalShare");

    [Theory]
    [InlineData("""{"method": "bayesian-inversion", "windowMS": [1, 2]}""", "windowMS is not a known key", "windowMs")]
    [InlineData(
        """{"method": "bayesian-inversion", "wells": [{"logs": "a", "chekshots": "b"}]}""",
        "wells[0].chekshots",
        "checkshots"
    )]
    [InlineData("""{"method": "bayesian-inversion", "wells": [{"trace": 1}]}""", "wells[0]", "logs (required)")]
    [InlineData("""{"method": "bayesian-inversion", "conditionOnWells": "no"}""", "conditionOnWells", "true or false")]
    [InlineData("""{"method": "bayesian-inversion", "layering": ["flat"]}""", "layering[0]", "proportional, top, base")]
    [InlineData("""{"method": "bayesian-inversion", "stacks": null}""", "stacks", "a list")]
    [InlineData("""{"method": "bayesian-inversion", "horizons": [], "horizons": []}""", "horizons", "twice")]
    [InlineData("""{"method": "magic"}""", "magic", "bayesian-inversion")]
    [InlineData("{\n\"method\" \"x\"}", "line 2", "not valid JSON")]
    public void Faulty_json_is_explained_in_the_recipes_own_terms(string json, string place, string remedy) =>
        Expect.Refusal(() => RecipeJson.Parse(json), place, remedy);

    private static WellEntry FirstWell => Study.Recipe.Wells[0];

    private static InversionRecipe WithFirstWell(WellEntry well) =>
        Study.Recipe with
        {
            Wells = [well, Study.Recipe.Wells[1]],
        };

    private static void AssertRefused(InversionRecipe recipe, params string[] words)
    {
        using var inputs = Study.Inputs();
        Expect.Refusal(() => recipe.Prepare(inputs), words);
    }
}
