using System.Security.Cryptography;
using GeoWeb.Core.Geostatistics;
using GeoWeb.Core.Seismic;
using GeoWeb.Core.Signals;
using GeoWeb.Formats.Segy;
using GeoWeb.Tests.Support;
using GeoWeb.Workflows.BayesianInversion;
using GeoWeb.Workflows.Loading;
using GeoWeb.Workflows.Methods;
using GeoWeb.Workflows.Results;
using GeoWeb.Workflows.Running;
using GeoWeb.Workflows.Wells;

namespace GeoWeb.Tests.Workflows;

/// <summary>Whole runs, from files to result, against the earth that the files were made from.</summary>
public class InversionTests
{
    private static readonly SurveyGrid Grid = Study.Survey.Grid;
    private static readonly TimeAxis Axis = Study.Survey.Axis;
    private static readonly Bin[] Bins = [.. Enumerable.Range(0, Grid.TraceCount).Select(Grid.BinAt)];
    private static readonly Bin AtWest5 = new(20, 10);
    private static readonly Bin FarFromWells = new(0, 70);

    /// <summary>ln(impedance), as [bin][sample].</summary>
    private static readonly double[] Truth = [.. Bins.SelectMany(Study.Survey.Truth)];

    [Fact]
    public void The_posterior_beats_its_prior() =>
        Assert.InRange(Error(Study.Result) / Error(Study.Result, "ip-prior"), 0, 0.7);

    [Fact]
    public void Sound_data_give_no_warning() => Assert.Empty(Study.Result.Warnings);

    /// <summary>
    /// This earth is beds and channels, and not a Gaussian field, so 80% is not to be expected: its bounds are wider than
    /// they need be. These are its measured figures, which show a change either way. <see cref="Core.CalibrationTests"/>
    /// proves 80% where the model holds.
    /// </summary>
    [Theory]
    [InlineData(false, 94)]
    [InlineData(true, 88)]
    public void The_bounds_on_an_earth_of_beds_err_on_the_wide_side(bool onlyInReservoir, double expectedPercent)
    {
        var p10 = Study.Result.Read("ip-p10");
        var p90 = Study.Result.Read("ip-p90");
        var horizons = Study.Survey.Horizons();
        bool IsInReservoir(int cell)
        {
            var (bin, sample) = Math.DivRem(cell, Axis.Count);
            return Axis.TimeAt(sample) > horizons[1].TimesMs[bin] && Axis.TimeAt(sample) < horizons[2].TimesMs[bin];
        }

        var cells = Enumerable.Range(0, Truth.Length).Where(cell => !onlyInReservoir || IsInReservoir(cell));
        var coveragePercent = cells.Average(i =>
            Math.Log(p10[i]) <= Truth[i] && Truth[i] <= Math.Log(p90[i]) ? 100 : 0
        );

        Assert.Equal(expectedPercent, coveragePercent, tolerance: 1.5);
    }

    [Fact]
    public void Uncertainty_is_tighter_at_a_well() =>
        Assert.InRange(Width(Study.Result, AtWest5) / Width(Study.Result, FarFromWells), 0.1, 0.7);

    [Fact]
    public void The_seismic_finds_the_unconformity() =>
        Assert.Equal([Layering.Base, Layering.Proportional], Study.Result.Filled.Layering!);

    [Fact]
    public void Continuity_along_beds_lowers_the_error()
    {
        var traceByTrace = Study.Run(Study.Recipe with { LateralContinuity = false });

        Assert.True(Error(Study.Result) < 0.98 * Error(traceByTrace));
    }

    [Fact]
    public void With_level_beds_the_error_is_greater_and_the_user_is_told()
    {
        var levelBeds = Study.Run(Study.Recipe with { Horizons = [], Beds = BedChoice.Level, WindowMs = [1800, 2400] });

        Assert.True(Error(Study.Result) < 0.8 * Error(levelBeds));
        Assert.Contains(levelBeds.Warnings, warning => warning.Contains("taken as level"));
    }

    [Fact]
    public void A_trace_has_the_same_bits_whatever_area_it_is_computed_in()
    {
        var area = new Tile(17, 3, 3, 39);

        var part = Study.Run(Study.Recipe with { Inlines = [1217, 1219], Crosslines = [3403, 3441] });

        using var whole = Study.Result.Open("ip-p90");
        Bin[] bins = [.. Enumerable.Range(0, area.Rows).SelectMany(area.BinsOfRow)];
        Assert.Equal(whole.Read(bins, whole.Axis), part.Read("ip-p90"));
    }

    [Fact]
    public void A_blind_well_leaves_no_trace_in_the_result_and_scores_as_it_does_left_out()
    {
        var wells = Study.Recipe.Wells;

        var blind = Study.Run(Study.Recipe with { Wells = [wells[0] with { Blind = true }, .. wells.Skip(1)] });

        var without = Study.Run(Study.Recipe with { Wells = [.. wells.Skip(1)] });
        Assert.Equal(without.Read("ip-p50"), blind.Read("ip-p50"));
        Assert.Equal("blind", blind.Wells[0].GetProperty("withheld").GetString());
        Assert.Equal(FirstWell(Study.Result).Inversion.ErrorPercent, FirstWell(blind).Inversion.ErrorPercent, 0.02);
    }

    [Fact]
    public void Seismic_that_does_not_match_the_wells_is_distrusted_and_the_user_is_told()
    {
        var upsideDown = CopyOfSeismic(Grid, Bins);
        foreach (var bin in Bins)
            upsideDown.Trace(bin).Reverse();

        var result = Study.Run(RecipeFor(upsideDown));

        Assert.Contains(result.Warnings, warning => warning.Contains("adds nothing"));
        Assert.Contains(result.Warnings, warning => warning.Contains("ties poorly"));
        Assert.InRange(Error(result) / Error(result, "ip-prior"), 0.8, 1.35);
    }

    [Fact]
    public void Dead_and_spiked_traces_get_the_prior_and_a_warning_and_spoil_no_neighbour()
    {
        var dead = new Bin(5, 60);
        var seismic = CopyOfSeismic(Grid, Bins);
        seismic.Trace(dead).Clear();
        seismic.Trace(new Bin(6, 60))[40] = float.NaN;
        seismic.Trace(new Bin(7, 60))[40] = 30_000;
        seismic.Trace(AtWest5).Clear(); // that well must tie to a neighbour instead

        var result = Study.Run(RecipeFor(seismic));

        Assert.Equal(Trace(result, "ip-prior", dead), Trace(result, "ip-p50", dead));
        Assert.True(Width(result, dead) > 1.3 * Width(result, new Bin(5, 61)));
        Assert.Equal(1, Error(result) / Error(Study.Result), tolerance: 0.01);
        Assert.Contains("at 4 of its traces", Assert.Single(result.Warnings));
    }

    [Fact]
    public void A_2D_line_is_inverted_with_a_well_that_has_only_an_anchor()
    {
        var bins = Grid.All.BinsOfRow(AtWest5.Row);
        var line = CopyOfSeismic(Grid.Sorted(new Tile(AtWest5.Row, 0, 1, Grid.Columns)), bins);
        var checkshot = File.ReadLines(Study.PathOf("West-5 checkshots.csv")).ElementAt(12);
        var depthAndTime = Array.ConvertAll(checkshot.Split(','), double.Parse);
        var well = new WellEntry
        {
            Logs = "West-5.las",
            Anchor = new() { Md = depthAndTime[0], TwtMs = depthAndTime[1] + 30 },
        };

        var result = Study.Run(RecipeFor(line) with { Wells = [well] });

        double[] truth = [.. bins.SelectMany(Study.Survey.Truth)];
        Assert.Equal(-28, FirstWell(result).ShiftMs, tolerance: 2.0);
        Assert.InRange(Signal.Correlation(truth, result.Read("ip-p50").ToDouble()), 0.95, 1);
        Assert.Contains(result.Warnings, warning => warning.Contains("cannot be left out"));
    }

    [Fact]
    public void The_summary_has_the_hash_of_an_input()
    {
        var input = Summary.Read(Study.Result.Folder)!.Inputs[0];

        var hash = SHA256.HashData(File.ReadAllBytes(Study.PathOf(input.Name)));
        Assert.Equal(Convert.ToHexStringLower(hash), input.Sha256);
    }

    [Fact]
    public void The_summarys_recipe_repeats_the_run()
    {
        var again = Study.Run(Study.Result.Filled);

        var relativeChanges = again.Read("ip-p50").Zip(Study.Result.Read("ip-p50"), (a, b) => Math.Abs((a / b) - 1));
        Assert.InRange(relativeChanges.Average(), 0, 0.002);
    }

    [Fact]
    public void Only_the_quantiles_are_written_unasked()
    {
        var result = Study.Run(Study.Recipe with { Inlines = [1200, 1200] });

        var volumes = Directory.GetFiles(result.Folder, "*.sgy").Select(Path.GetFileName);
        Assert.Equal(["ip-p10.sgy", "ip-p50.sgy", "ip-p90.sgy"], volumes.Order());
    }

    [Fact]
    public void Finished_rows_are_reported_in_order()
    {
        var progress = new List<RunProgress>();

        Study.Run(Study.Recipe, progress.Add);

        Assert.Equal(progress.OrderBy(step => step.Fraction).ThenBy(step => step.Rows), progress);
        Assert.Equal(1, progress[^1].Fraction);
        Assert.Equal(Grid.Rows, progress[^1].Rows);
    }

    [Fact]
    public void A_given_prior_is_used_in_place_of_the_fitted_one()
    {
        var result = Study.Run(
            Study.Recipe with
            {
                Prior = new PriorEntry { StandardDeviation = 0.3, DetailRangeM = 250 },
            }
        );

        Assert.Equal(0.3, result.Filled.Prior.StandardDeviation);
        Assert.Equal(250, result.Filled.Prior.DetailRangeM);
        Assert.True(Width(result, FarFromWells) > 1.5 * Width(Study.Result, FarFromWells));
    }

    [SkippableFact]
    public void The_real_well_Torosa_1_ties_and_gains_from_its_seismic()
    {
        var path = SharedData.Require("data/poseidon/torosa.json");
        using var folder = new TempFolder();
        using var inputs = Inputs.InFolder(Path.GetDirectoryName(path)!, default);

        Runner.Run(RecipeJson.Parse(File.ReadAllText(path)), inputs, folder.Root, _ => { });

        var well = FirstWell(new Outcome(folder.Root));
        Assert.InRange(well.TieCorrelation!.Value, 0.86, 1);
        Assert.True(well.Inversion.ErrorPercent < well.Prior.ErrorPercent);
    }

    private static InversionFigures.WellFigures FirstWell(Outcome result) =>
        Summary.Read(result.Folder)!.FiguresAs<InversionFigures>().Wells[0];

    /// <summary>The mean absolute error in ln(impedance).</summary>
    private static double Error(Outcome result, string layer = "ip-p50") =>
        result.Read(layer).Zip(Truth, (value, truth) => Math.Abs(Math.Log(value) - truth)).Average();

    private static float[] Trace(Outcome result, string layer, Bin bin) =>
        [.. result.Read(layer).AsSpan(Grid.IndexOf(bin) * Axis.Count, Axis.Count)];

    /// <summary>The mean of ln(P90 / P10) down a trace.</summary>
    private static double Width(Outcome result, Bin bin) =>
        Trace(result, "ip-p90", bin).Zip(Trace(result, "ip-p10", bin), (high, low) => Math.Log(high / low)).Average();

    /// <summary>Some of the study's traces, laid on a grid.</summary>
    private static MemoryVolume CopyOfSeismic(SurveyGrid grid, Bin[] bins)
    {
        using var original = SegyFile.Open(Study.PathOf(Study.Recipe.Stacks[0].File));
        return new MemoryVolume(grid, original.Axis, original.Read(bins, original.Axis));
    }

    /// <summary>The study's recipe with other seismic, and with its prior written too.</summary>
    private static InversionRecipe RecipeFor(Volume seismic) =>
        Study.Recipe with
        {
            Stacks = [new StackEntry { File = Study.Add(seismic) }],
            Outputs = [ExtraOutput.Prior],
        };
}
