using GeoWeb.Core.Seismic;
using GeoWeb.Core.Signals;
using GeoWeb.Core.Synthetic;
using GeoWeb.Tests.Support;
using GeoWeb.Workflows.BayesianInversion;
using GeoWeb.Workflows.Demo;
using GeoWeb.Workflows.Loading;
using GeoWeb.Workflows.Results;
using GeoWeb.Workflows.Structure;

namespace GeoWeb.Tests.Workflows;

/// <summary>Which beds an inversion follows, on three lines across the demo's faulted dome.</summary>
public class BedChoiceTests
{
    private const int FirstRow = 22;
    private const int Rows = 3;

    private static readonly SyntheticSurvey Survey = new(DemoData.Seed, spacing: 50, faulted: true);
    private static readonly Bin[] Bins = [.. Enumerable.Range(FirstRow, Rows).SelectMany(Survey.Grid.All.BinsOfRow)];
    private static readonly Lazy<InversionRecipe> Files = new(WriteFiles);
    private static readonly Lazy<Outcome> Found = new(() => Study.Run(Bare));
    private static readonly Lazy<Outcome> Level = new(() => Study.Run(Bare with { Beds = BedChoice.Level }));

    private static InversionRecipe Bare => Files.Value with { Horizons = [] };

    [Theory]
    [InlineData("ip-prior", 0.7)]
    [InlineData("ip-p50", 0.8)]
    public void With_no_horizons_beds_from_the_seismic_beat_level_ones(string layer, double mostRatio) =>
        Assert.InRange(Error(Found.Value, layer) / Error(Level.Value, layer), 0, mostRatio);

    [Fact]
    public void The_result_says_which_beds_it_followed_and_why()
    {
        var table = Layers.Read(Found.Value.Folder)!.Tables.Single(table => table.Title == "What the inversion used");

        Assert.Equal(("seismic", "no-horizons"), SourceAndReason(Found.Value));
        Assert.Equal(BedChoice.Seismic, Found.Value.Filled.Beds);
        Assert.Contains(table.Rows, row => row is ["Beds", "Found in the seismic, because there are no horizons"]);
    }

    [Theory]
    [InlineData(new[] { 0, 1, 2 }, "horizons", "reflections-follow-horizons")]
    [InlineData(new[] { 0 }, "seismic", "reflections-cross-horizons")] // the unconformity says nothing of the dome
    public void Horizons_are_kept_only_if_the_reflections_follow_them(int[] horizons, string source, string reason)
    {
        var recipe = Bare with { Horizons = Array.ConvertAll(horizons, h => Files.Value.Horizons[h]) };

        Assert.Equal((source, reason), SourceAndReason(Study.Run(recipe)));
    }

    [Fact]
    public void Fault_sticks_have_the_beds_found_in_the_seismic()
    {
        var sticks = Study.Add(
            ".csv",
            "Fault,Stick,Inline,Crossline,TWT (ms)\n"
                + "F,1,1215,3447,1980\nF,1,1215,3454,2380\nF,2,1245,3439,1980\nF,2,1245,3446,2380\n"
        );

        Assert.Equal(("seismic", "faults-given"), SourceAndReason(Study.Run(Files.Value with { Faults = [sticks] })));
    }

    [Fact]
    public void The_beds_are_kept_for_the_viewer_apart_from_the_results_own_volumes()
    {
        var baseOfReservoir = Survey.Horizons()[2];
        var beds = JointTests.Redraw(Found.Value, StructureLayerIds.Beds).ToDouble();
        double BedOfHorizon(Bin bin, int trace) =>
            Signal.At(
                beds.AsSpan(trace * Survey.Axis.Count, Survey.Axis.Count),
                Survey.Axis.IndexOf(baseOfReservoir.TimesMs[Survey.Grid.IndexOf(bin)])
            );

        // The horizon's relief is 40 samples, and its throw 9.
        double[] along = [.. Bins.Select(BedOfHorizon).Order()];
        Assert.InRange(along[along.Length * 9 / 10] - along[along.Length / 10], 0, 4);
        Assert.Equal(VolumesAtTop(Level.Value), VolumesAtTop(Found.Value));
    }

    [Fact]
    public void A_line_has_the_same_bits_when_it_is_inverted_alone()
    {
        var line = Study.Run(Bare with { Inlines = [1200 + FirstRow, 1200 + FirstRow] }).Read("ip-p50");

        Assert.Equal(Found.Value.Read("ip-p50")[..line.Length], line);
    }

    [Fact]
    public void A_saved_structure_gives_what_finding_the_beds_does()
    {
        var saved = Path.GetFileName(Study.Run(new StructureRecipe { Stacks = Bare.Stacks }).Folder);

        var result = Study.Run(Bare with { Beds = saved });

        Assert.Equal(("saved", "chosen"), SourceAndReason(result));
        Assert.Equal(1, Error(result, "ip-p50") / Error(Found.Value, "ip-p50"), tolerance: 0.02);
    }

    [Fact]
    public void A_joint_realization_along_found_beds_is_drawn_again_the_same()
    {
        var recipe = JointTests.From(Bare) with { Inlines = [1230, 1230], WindowMs = [1980, 2220], Realizations = 4 };

        var result = Study.Run(recipe);

        Assert.Equal(("seismic", "no-horizons"), SourceAndReason(result));
        Assert.Equal(result.Read("realization-1-ip"), JointTests.Redraw(result, "realization-1-ip"), (stored, drawn) =>
            Math.Abs((stored / drawn) - 1) < 1e-5
        );
        Assert.InRange(JointTests.Redraw(result, StructureLayerIds.BedsConfidence).Average(), 0.5, 1);
    }

    [Theory]
    [InlineData("horizons", false, "beds is horizons, but there are none")]
    [InlineData("level", true, "faults guide only beds that are found in the seismic")]
    [InlineData("flat", false, "beds takes auto, level, horizons, seismic, or the name of a structure result")]
    [InlineData(" ", false, "beds is blank")]
    public void A_choice_that_cannot_be_met_is_refused(string beds, bool withFaults, string words) =>
        Expect.Refusal(() => Study.Run(Bare with { Beds = beds, Faults = withFaults ? ["faults.csv"] : [] }), words);

    [Theory]
    [InlineData(1203, 2400, "cover only part of the survey")]
    [InlineData(1260, 1900, "its beds run from 1800 to 1900 ms")]
    public void A_saved_structure_that_covers_too_little_is_refused(int lastInline, double lastMs, string words)
    {
        var structure = new StructureRecipe
        {
            Stacks = Bare.Stacks,
            Inlines = [1200, lastInline],
            WindowMs = [1800, lastMs],
        };
        var saved = Path.GetFileName(Study.Run(structure).Folder);

        Expect.Refusal(() => Study.Run(Bare with { Beds = saved }), words);
    }

    private static InversionRecipe WriteFiles()
    {
        const string Folder = "faulted-dome";
        static string? InFolder(string? name) => name is null ? null : $"{Folder}/{name}";

        var path = Directory.CreateDirectory(Study.PathOf(Folder)).FullName;
        var recipe = DemoData.WriteAsync(Survey, path, default).GetAwaiter().GetResult();
        return new InversionRecipe
        {
            Stacks = [new StackEntry { File = InFolder(recipe.Stacks[0].File)! }],
            Horizons = [.. recipe.Horizons.Select(name => InFolder(name)!)],
            Wells =
            [
                .. recipe.Wells.Select(well =>
                    well with
                    {
                        Logs = InFolder(well.Logs)!,
                        Checkshots = InFolder(well.Checkshots),
                        Deviation = InFolder(well.Deviation),
                    }
                ),
            ],
            WindowMs = [1800, 2400],
            Inlines = [1200 + FirstRow, 1200 + FirstRow + Rows - 1],
            Outputs = [ExtraOutput.Prior],
        };
    }

    private static (string?, string?) SourceAndReason(Outcome result)
    {
        var beds = result.Json.GetProperty("beds");
        return (beds.GetProperty("source").GetString(), beds.GetProperty("reason").GetString());
    }

    private static IEnumerable<string?> VolumesAtTop(Outcome result) =>
        Directory.GetFiles(result.Folder, "*.sgy").Select(Path.GetFileName).Order();

    private static double Error(Outcome result, string layer) =>
        result
            .Read(layer)
            .Zip(Bins.SelectMany(Survey.Truth), (value, truth) => Math.Abs(Math.Log(value) - truth))
            .Average();
}
