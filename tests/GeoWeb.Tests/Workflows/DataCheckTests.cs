using GeoWeb.Core.Seismic;
using GeoWeb.Tests.Support;
using GeoWeb.Workflows.BayesianInversion;
using GeoWeb.Workflows.Loading;
using GeoWeb.Workflows.Results;

namespace GeoWeb.Tests.Workflows;

/// <summary>The Data check of an inversion whose seismic lies under a shadow, on two of the study's lines.</summary>
public class DataCheckTests
{
    private static readonly Lazy<InversionRecipe> Shaded = new(() =>
        Study.Recipe with
        {
            Stacks = [new StackEntry { File = Study.Add(UnderShadow()) }],
            Inlines = [Study.Survey.Grid.Inlines.NumberAt(20), Study.Survey.Grid.Inlines.NumberAt(21)],
        }
    );

    private static readonly Lazy<Outcome> Mended = new(() => Study.Run(Shaded.Value));

    [Fact]
    public void Sound_data_have_no_findings()
    {
        Assert.Empty(Study.Result.Json.GetProperty("dataCheck").EnumerateArray());
        Assert.Equal("Nothing was mended", Layers.Read(Study.Result.Folder)!.TablesOn(Finding.Page).Single().Title);
    }

    [Fact]
    public void A_finding_has_its_pictures_and_its_worth_at_wells_left_out()
    {
        var finding = Mended.Value.Json.GetProperty("dataCheck").EnumerateArray().Single();
        var charts = Layers.Read(Mended.Value.Folder)!.ChartsOn(Finding.Page);

        Assert.Equal("mend.gain", finding.GetProperty("setting").GetString());
        Assert.True(
            finding.GetProperty("errorPercent").GetDouble() < finding.GetProperty("unmendedErrorPercent").GetDouble()
        );
        Assert.Equal(2, charts.Count(chart => chart is { Under: "Gain", Grid: not null }));
    }

    [Fact]
    public void Overruling_a_mend_leaves_the_seismic_alone()
    {
        var overruled = Study.Run(Shaded.Value with { Mend = new MendEntry { Gain = false } });

        Assert.DoesNotContain(Layers.Read(overruled.Folder)!.Volumes, layer => layer.Source == VolumeSource.Mended);
    }

    [Fact]
    public void The_residual_is_that_of_the_mended_seismic()
    {
        using var result = StoredResult.OfResult(Mended.Value.Folder, Study.Inputs())!;
        float[] Read(string id) => result.Volume(id).Read(result.Grid.All.BinsOfRow(0), result.Axis);
        static double Energy(IEnumerable<float> values) => values.Sum(value => (double)value * value);

        var ofRecorded = Energy(Read("seismic").Zip(Read("synthetic"), (seismic, synthetic) => seismic - synthetic));

        Assert.InRange(Energy(Read("residual")) / ofRecorded, 0, 0.7);
    }

    [Theory]
    [InlineData(new[] { 8.0, 60 }, "four rising frequencies")]
    [InlineData(new[] { 8.0, 4, 60, 80 }, "four rising frequencies")]
    [InlineData(new[] { 200.0, 300, 400, 500 }, "nothing above 125 Hz")]
    public void An_impossible_band_is_refused(double[] cornersHz, string reason) =>
        Expect.Refusal(
            () => Study.Run(Study.Recipe with { Filter = new FilterEntry { BandPassHz = cornersHz } }),
            reason
        );

    private static MemoryVolume UnderShadow()
    {
        using var inputs = Study.Inputs();
        var seismic = inputs.Seismic(Study.Recipe.Stacks[0].File);
        Bin[] bins = [.. Enumerable.Range(0, seismic.Grid.Traces.Length).Select(seismic.Grid.BinAt)];
        var shaded = new MemoryVolume(seismic.Grid, seismic.Axis, seismic.Read(bins, seismic.Axis));
        foreach (var bin in bins)
        {
            foreach (ref var value in shaded.Trace(bin))
                value *= MathF.Exp(0.6f * float.SinPi(bin.Column / 25f));
        }

        return shaded;
    }
}
