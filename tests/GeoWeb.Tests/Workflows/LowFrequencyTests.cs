using GeoWeb.Core.Seismic;
using GeoWeb.Core.Signals;
using GeoWeb.Core.Velocities;
using GeoWeb.Tests.Support;
using GeoWeb.Workflows.BayesianInversion;

namespace GeoWeb.Tests.Workflows;

/// <summary>Whole runs of one inline with velocities, a model or a distant well, from files to result.</summary>
public class LowFrequencyTests
{
    private static readonly SurveyGrid Grid = Study.Survey.Grid;

    private static InversionRecipe OneInline =>
        Study.Recipe with
        {
            Inlines = [Grid.Inlines.First, Grid.Inlines.First],
            Outputs = [ExtraOutput.Prior],
        };

    [Fact]
    public void A_run_with_picks_and_a_well_outside_the_cube_is_repeated_by_its_summary()
    {
        var outside = Grid.Frame.Position(row: -20, column: 10);
        var picks =
            $"inline,crossline,TWT (ms),Vrms (m/s)\n{Grid.Inlines.First},{Grid.Crosslines.First},1800,2200\n,,2400,2600\n"
            + $"{Grid.Inlines.Last},{Grid.Crosslines.Last},1800,2200\n,,2400,2620\n";
        var wells = Study.Recipe.Wells;
        var recipe = OneInline with
        {
            Wells = [wells[0] with { X = outside.X, Y = outside.Y }, wells[1], wells[2]],
            Velocities = Study.Add(".csv", picks),
        };

        var result = Study.Run(recipe);

        Assert.Equal(2, result.Wells.Length);
        Assert.Equal(VelocityKind.Rms, result.Filled.VelocityKind);
        Assert.Contains("1,000 m from the nearest trace", result.Json.GetRawText());
        Expect.Close(Logarithms(result), Logarithms(Study.Run(result.Filled)).ToSingle(), tolerance: 0.005);
    }

    [Fact]
    public void The_true_earth_as_the_model_is_the_prior()
    {
        var truth = Enumerable
            .Range(0, Grid.TraceCount)
            .SelectMany(bin => Study.Survey.Truth(Grid.BinAt(bin)))
            .ToArray();
        var model = Study.Add(new MemoryVolume(Grid, Study.Survey.Axis, Array.ConvertAll(truth, Math.Exp).ToSingle()));

        var result = Study.Run(
            OneInline with
            {
                Wells = [.. Study.Recipe.Wells.Take(2)],
                LowFrequencyModel = new ModelEntry { Ip = model },
                ConditionOnWells = false,
            }
        );

        Assert.InRange(Logarithms(result).Zip(truth, (prior, known) => Math.Abs(prior - known)).Average(), 0, 0.005);
    }

    [Theory]
    [InlineData(true, false, "no velocity")]
    [InlineData(false, true, "no unit explains")]
    [InlineData(true, true, "Leave one of the two out")]
    public void A_volume_of_something_else_is_refused(bool asVelocities, bool asModel, string words)
    {
        var axis = Study.Survey.Axis;
        var file = Study.Add(
            new MemoryVolume(Grid, axis, Signal.Constant(Grid.TraceCount * axis.Count, 100).ToSingle())
        );
        var recipe = OneInline with
        {
            Velocities = asVelocities ? file : null,
            LowFrequencyModel = asModel ? new ModelEntry { Ip = file } : null,
        };
        using var inputs = Study.Inputs();

        Expect.Refusal(() => recipe.Prepare(inputs), words);
    }

    private static double[] Logarithms(Outcome result) =>
        Array.ConvertAll(result.Read("ip-prior"), value => Math.Log(value));
}
