using GeoWeb.Core;
using GeoWeb.Core.Seismic;
using GeoWeb.Tests.Support;
using GeoWeb.Workflows.Loading;
using GeoWeb.Workflows.Results;
using GeoWeb.Workflows.Structure;
using GeoWeb.Workflows.Wells;
using static GeoWeb.Tests.Support.FaultedEarth;

namespace GeoWeb.Tests.Workflows;

/// <summary>The structure method from recipe to files, on a small cube of <see cref="FaultedEarth"/>.</summary>
public class StructureTests
{
    private const string AwkwardName = "../Top: \"sand\" v1.2";

    private static readonly SurveyGrid Cube = Grid(14, 50);
    private static readonly Lazy<string> Seismic = new(() => Study.Add(Record(Cube, Faulted)));

    private static readonly Lazy<Outcome> Usual = new(() =>
        Study.Run(
            Bare with
            {
                Seeds = [Seed(AwkwardName, new Bin(7, 8)), Seed(AwkwardName, new Bin(3, 44))],
                Wells = [Well("A", new Bin(3, 5)), Well("B", new Bin(10, 12)), Well("C", new Bin(6, 42))],
                AutomaticHorizons = 2,
            }
        )
    );

    private static StructureRecipe Bare => new() { Stacks = [new StackEntry { File = Seismic.Value }] };

    [Fact]
    public void The_stored_beds_never_fall_down_a_trace()
    {
        var traces = Usual.Value.Read("beds").Chunk(Axis.Count);

        Assert.All(traces, trace => Assert.Equal(trace.Order(), trace));
    }

    [Fact]
    public void Seeds_of_one_name_give_one_horizon_in_a_file_with_a_safe_name()
    {
        var tracked = Assert.Single(FiguresOf(Usual.Value).Horizons, horizon => horizon.Origin == HorizonOrigin.Seeds);

        Assert.Equal(AwkwardName, tracked.Name);
        Assert.Equal("horizons/.._Top_ _sand_ v1.2.csv", tracked.File);
        AssertOnMarker(Usual.Value.Table(tracked.File!), Cube.TraceCount);
    }

    [Fact]
    public void With_no_seed_the_strongest_reflection_is_taken_from_the_beds_of_part_of_the_survey()
    {
        var result = Study.Run(
            Bare with
            {
                Inlines = [103, 110],
                Crosslines = [205, 300],
                WindowMs = [1100, 1400],
                AutomaticHorizons = 1,
            }
        );

        AssertOnMarker(result.Table("horizons/Reflector 1.csv"), traces: 8 * 45);
        using var beds = result.Open("beds");
        Assert.Equal((103, 205, 1100), (beds.Grid.Inlines.First, beds.Grid.Crosslines.First, beds.Axis.FirstMs));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_horizon_is_an_input_of_later_runs_and_its_holes_are_not_picks(bool asTable)
    {
        var (number, figures) = FiguresOf(Usual.Value).Horizons.Index().First(one => one.Item.Name == AwkwardName);
        var name = Path.Combine(Usual.Value.Folder, asTable ? figures.File! : HorizonLayer.FileOf(number));
        using var inputs = Study.Inputs();

        var horizon = Assert.Single(HorizonFiles.Read([name], inputs, inputs.Seismic(Seismic.Value)));

        Assert.Equal(figures.CoveragePercent, 100.0 * horizon.Picked.Count(isPicked => isPicked) / Cube.TraceCount, 6);
        Assert.Equal(figures.MeanMs, horizon.MeanMs, tolerance: 0.5);
    }

    [Fact]
    public void Tops_and_logs_agree_along_the_beds_and_not_at_constant_time()
    {
        var figures = FiguresOf(Usual.Value);

        var top = Assert.Single(figures.Tops);
        Assert.InRange(top.MisfitMs!.Value, 0, 3);
        Assert.InRange(top.LevelMisfitMs!.Value, 20, 60);
        Assert.All(figures.Wells, well =>
            Assert.True(well is { LogCorrelation: > 0.8, LevelLogCorrelation: < 0.6 }, $"{well}")
        );
        Assert.Empty(Usual.Value.Warnings);
    }

    [Fact]
    public void A_top_on_the_wrong_bed_is_named_in_a_warning()
    {
        WellEntry[] wells =
        [
            Well("A", new Bin(3, 5)),
            Well("B", new Bin(3, 12), topErrorMs: 40),
            Well("C", new Bin(3, 42)),
        ];

        var result = Study.Run(Bare with { Wells = wells, Inlines = [101, 105], AutomaticHorizons = 0 });

        Assert.StartsWith("The top Marker in well B lies", Assert.Single(result.Warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void Given_sticks_are_certain_between_the_lines_that_they_were_picked_on()
    {
        var points =
            from row in (int[])[0, 13]
            from ms in (int[])[1000, 1476]
            select $"F1,{row},{FirstInline + row},{FirstCrossline + FaultColumn(row, ms)},{ms}\n";
        var sticks = Study.Add(".csv", "Fault,Stick,Inline,Crossline,TWT (ms)\n" + string.Concat(points));

        var result = Study.Run(Bare with { Faults = [sticks], AutomaticHorizons = 0 });

        const int Sample = 60;
        var bin = new Bin(6, (int)Math.Round(FaultColumn(6, Axis.TimeAt(Sample))));
        var place = (Cube.IndexOf(bin) * Axis.Count) + Sample;
        Assert.Equal(1, result.Read("fault-probability")[place]);
        Assert.Equal(ThrowMs, result.Read("throw")[place], tolerance: 3.0);
    }

    [Theory]
    [InlineData("no stack", "stacks is empty")]
    [InlineData("no name", "needs the name of its horizon")]
    [InlineData("no inline", "Seed S: give its inline")]
    [InlineData("seed outside", "Seed S: inline 107, crossline 208 is outside the run")]
    [InlineData("seed too late", "is outside the window")]
    [InlineData("short window", "holds 6 samples")]
    [InlineData("one trace", "one is not enough")]
    public void A_recipe_that_cannot_be_run_is_refused_with_its_cause(string trouble, string words)
    {
        var seed = Seed("S", new Bin(7, 8));
        var recipe = trouble switch
        {
            "no stack" => new StructureRecipe(),
            "no name" => Bare with { Seeds = [seed with { Name = " " }] },
            "no inline" => Bare with { Seeds = [seed with { Inline = null }] },
            "seed outside" => Bare with { Seeds = [seed], Inlines = [100, 103] },
            "seed too late" => Bare with { Seeds = [seed], WindowMs = [1000, 1200] },
            "short window" => Bare with { WindowMs = [1000, 1020] },
            _ => Bare with { Inlines = [100, 100], Crosslines = [200, 200] },
        };

        var refusal = Assert.Throws<BadInputException>(() => Study.Run(recipe));

        Assert.Contains(words, refusal.Message, StringComparison.Ordinal);
    }

    private static StructureFigures FiguresOf(Outcome result) =>
        Summary.Read(result.Folder)!.FiguresAs<StructureFigures>();

    private static void AssertOnMarker(Dictionary<string, double[]> table, int traces)
    {
        bool IsOnMarker(int row)
        {
            var bin = new Bin((int)table["inline"][row] - FirstInline, (int)table["crossline"][row] - FirstCrossline);
            return Math.Abs(table["twt"][row] - TimeOfMarker(bin)) <= Axis.IntervalMs;
        }

        Assert.InRange(Enumerable.Range(0, table["twt"].Length).Count(IsOnMarker), 0.93 * traces, traces);
        Assert.All(table["confidence"], confidence => Assert.InRange(confidence, 0, 1));
    }

    private static SeedEntry Seed(string name, Bin bin) =>
        new()
        {
            Name = name,
            Inline = FirstInline + bin.Row,
            Crossline = FirstCrossline + bin.Column,
            TwtMs = TimeOfMarker(bin),
        };

    /// <summary>A vertical well at 2,000 m/s, so that its depths in metres are its times in ms.</summary>
    private static WellEntry Well(string name, Bin bin, double topErrorMs = 0)
    {
        const double Velocity = 2000;
        var rows = Enumerable
            .Range(1000, 480)
            .Select(md => $"{md},{Velocity},{Math.Exp(LogImpedance(Faulted(bin, md))) / Velocity / 1.5}\n");
        return new WellEntry
        {
            Name = name,
            Logs = Study.Add(".csv", "MD (m),VP (m/s),RHOB (g/cm3)\n" + string.Concat(rows)),
            Anchor = new TimeAnchor { Md = 1000, TwtMs = 1000 },
            Tops = Study.Add(".csv", $"Top,MD (m)\nMarker,{TimeOfMarker(bin) + topErrorMs}\n"),
            X = Cube.Position(bin).X,
            Y = Cube.Position(bin).Y,
            ShiftMs = 0,
        };
    }
}
