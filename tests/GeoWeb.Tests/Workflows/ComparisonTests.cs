using GeoWeb.Tests.Support;
using GeoWeb.Workflows.Results;
using GeoWeb.Workflows.Viewing;

namespace GeoWeb.Tests.Workflows;

public class ComparisonTests
{
    [Theory]
    [InlineData( // wells are matched by name where they share a file
        """{"wells":[{"name":"A","logs":"all.csv"},{"name":"B","logs":"all.csv","blind":false}]}""",
        """{"wells":[{"name":"A","logs":"all.csv"},{"name":"B","logs":"all.csv","blind":true}]}""",
        "Well B: kept as a blind test|No|Yes"
    )]
    [InlineData( // a well that is left out is one difference, whatever lists it has
        """{"wells":[{"logs":"A.las","stretch":[{"md":1,"shiftMs":2}]},{"logs":"B.las"}]}""",
        """{"wells":[{"logs":"B.las"}]}""",
        "Well A.las|Used|Not used"
    )]
    [InlineData("{}", """{"windowMs":[1900,2300]}""", "Time window (ms)|Not set|1900 to 2300")]
    [InlineData("""{"design":{"sourceSpacingM":5}}""", "{}", "Design: source spacing (m)|5|Not set")]
    [InlineData("""{"stacks":[{"angle":8}]}""", """{"stacks":[{"angle":9}]}""", "Stack 1: angle|8|9")]
    public void A_setting_that_differs_is_given_in_words(string first, string second, string row)
    {
        var table = new Comparison(Run("One", first), Run("Two", second)).GivenSettings();

        Assert.Equal(row, string.Join('|', Assert.Single(table.Rows)));
    }

    [Fact]
    public void The_scores_of_each_well_are_set_together()
    {
        static Layers Scored(params string[][] rows) =>
            new() { Tables = [new("", "Scores", "", ["Well", "Error"], rows)] };
        var first = Run("One") with { Layers = Scored(["A", "5"], ["B", "6"]) };
        var second = Run("Two") with { Layers = Scored(["B", "4"], ["A", "3"]) };

        var table = Assert.Single(new Comparison(first, second).Scores());

        Assert.Equal(["A One 5", "A Two 3", "B One 6", "B Two 4"], table.Rows.Select(row => string.Join(' ', row)));
    }

    [Fact]
    public void Two_tomograms_share_their_colours_and_have_a_difference()
    {
        static Layers Tomogram(params double[] velocities)
        {
            var grid = ChartGrid.Of([0, 1], [0], velocities, "m/s", ColourScale.Property);
            return new Layers { Charts = [new ChartLayer("Tomogram", "Velocity", "x", "z", []) { Grid = grid }] };
        }

        var first = Run("One") with { Layers = Tomogram(2000, 2500) };
        var second = Run("Two") with { Layers = Tomogram(2100, 3000) };

        var charts = Assert.Single(new Comparison(first, second).Charts());

        Assert.Equal(
            [
                [2000, 3000],
                [2000, 3000],
                [-500, 500],
            ],
            charts.Select(chart => chart.Grid!.Range)
        );
        Assert.Equal([-100, -500], charts[2].Grid!.Values);
    }

    private static ComparedRun Run(string name, string recipe = "{}") =>
        new(name, recipe, Summary.Read(Study.Result.Folder)!, new Layers());
}
