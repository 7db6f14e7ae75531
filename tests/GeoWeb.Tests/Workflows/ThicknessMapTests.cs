using GeoWeb.Core.Seismic;
using GeoWeb.Core.Signals;
using GeoWeb.Core.Synthetic;
using GeoWeb.Tests.Support;
using GeoWeb.Workflows.Interpretation;

namespace GeoWeb.Tests.Workflows;

/// <summary>Thickness maps of soluble salt, against the evaporite earth that the inversion was made from.</summary>
public class ThicknessMapTests
{
    private const double SampleIntervalMs = 4;

    private static readonly Lazy<Outcome> SolubleSaltMap = new(() => Study.Run(SolubleSalt));

    private static ThicknessRecipe SolubleSalt =>
        new()
        {
            Inversion = SaltStudy.Result.Folder,
            Impedance = [0, 8000],
            Top = SaltStudy.TopSalt,
            Base = SaltStudy.BaseSalt,
        };

    [Theory]
    [InlineData("ms")]
    [InlineData("m")]
    public void The_expected_thickness_follows_the_truth(string unit)
    {
        double HeightOfSample(Bed bed) => unit == "ms" ? SampleIntervalMs : bed.Vp * SampleIntervalMs / 2000;
        double TrueThickness(Bin bin) =>
            SaltStudy.Survey.Truth(bin, bed => bed.Facies == SaltStudy.SolubleSalts ? HeightOfSample(bed) : 0).Sum();
        double[] truth = [.. SaltStudy.Bins.Select(TrueThickness)];

        var mapped = SolubleSaltMap.Value.Table("thickness.csv")[$"expected_{unit}"];

        Assert.InRange(Signal.Correlation(truth, mapped), 0.85, 1);
        Assert.InRange(mapped.Average() / truth.Average(), 0.8, 1.2);
    }

    [Fact]
    public void The_probability_volume_holds_the_rock_that_the_maps_count_and_no_other()
    {
        var result = Study.Run(SolubleSalt with { Impedance = [0, 9000] });
        var traces = result.Read("chance").Chunk(SaltStudy.Survey.Axis.Count);
        var mappedMs = result.Table("thickness.csv")["expected_ms"];

        // A sample that a horizon cuts is whole in the volume, and counts in part in the map.
        var excessMs = traces.Zip(mappedMs, (trace, mapped) => (SampleIntervalMs * trace.Sum()) - mapped);
        Assert.All(excessMs, excess => Assert.InRange(excess, -0.1, 2 * SampleIntervalMs));
    }

    [Fact]
    public void Facies_of_an_inversion_that_has_none_are_refused() =>
        Expect.Refusal(() => Study.Run(SolubleSalt with { Impedance = [], Facies = [5] }), "has no facies");

    [Fact]
    public void A_top_below_the_base_is_refused() =>
        Expect.Refusal(
            () => Study.Run(SolubleSalt with { Top = SaltStudy.BaseSalt, Base = SaltStudy.TopSalt }),
            "not above"
        );

    [Fact]
    public void A_result_of_another_method_is_refused() =>
        Expect.Refusal(
            () => Study.Run(SolubleSalt with { Inversion = SolubleSaltMap.Value.Folder }),
            "not an inversion"
        );
}
