using GeoWeb.Core.Signals;
using GeoWeb.Tests.Support;
using GeoWeb.Workflows.BayesianInversion;
using GeoWeb.Workflows.ColouredInversion;
using GeoWeb.Workflows.Results;

namespace GeoWeb.Tests.Workflows;

/// <summary>An inversion of the study's seismic with no well at all, against the earth that it was made from.</summary>
public class NoWellTests
{
    private static readonly Lazy<Outcome> Result = new(() => Study.Run(Study.Recipe with { Wells = [] }));

    [Fact]
    public void It_opens_on_relative_impedance_and_says_what_it_is()
    {
        Assert.Equal(InversionLayers.RelativeId, Layers.Read(Result.Value.Folder)!.Opening);
        Assert.StartsWith("There is no well", Result.Value.Warnings[0]);
    }

    [Fact]
    public void Its_changes_from_sample_to_sample_follow_the_earth()
    {
        static double[] Steps(double[] values) => Signal.Generate(values.Length - 1, i => values[i + 1] - values[i]);
        var median = Result.Value.Read("ip-p50").Select(value => Math.Log(value)).ToArray();

        Assert.InRange(Signal.Correlation(Steps(median), Steps(Truth())), 0.4, 1);
    }

    [Fact]
    public void Its_bounds_are_wide_enough_for_the_nominal_background()
    {
        var (p10, p90, truth) = (Result.Value.Read("ip-p10"), Result.Value.Read("ip-p90"), Truth());

        var inside = truth.Where((value, i) => value > Math.Log(p10[i]) && value < Math.Log(p90[i])).Count();

        Assert.InRange(100.0 * inside / truth.Length, 74, 100);
    }

    [Fact]
    public void A_coloured_inversion_still_needs_a_well() =>
        Expect.Refusal(() => Study.Run(ColouredRecipe.Of(Study.Recipe with { Wells = [] })), "number of wells");

    private static double[] Truth() =>
        [
            .. Enumerable
                .Range(0, Study.Survey.Grid.TraceCount)
                .Select(Study.Survey.Grid.BinAt)
                .SelectMany(Study.Survey.Truth),
        ];
}
