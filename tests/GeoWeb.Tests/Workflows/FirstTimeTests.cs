using GeoWeb.Core.Signals;
using GeoWeb.Tests.Support;
using GeoWeb.Workflows.Loading;
using GeoWeb.Workflows.Ties;
using GeoWeb.Workflows.Wells;

namespace GeoWeb.Tests.Workflows;

/// <summary>The study's first well without its checkshots, which are 3 ms late and say where it belongs.</summary>
public sealed class FirstTimeTests : IDisposable
{
    /// <summary>A quarter of a period, within which the tie that follows is on the right cycle.</summary>
    private const double ToleranceMs = 8;

    private readonly Inputs inputs = Study.Inputs();

    private static WellEntry Timed => Study.Recipe.Wells[0];

    private static WellEntry Untimed => Timed with { Checkshots = null, Tops = null };

    public void Dispose() => inputs.Dispose();

    [Theory]
    [InlineData(false, nameof(TimeSource.Neighbour))]
    [InlineData(true, nameof(TimeSource.SeaFloor))]
    public void A_neighbour_starts_the_search_unless_it_is_blind(bool isBlind, string source)
    {
        var found = Finder().Find([Untimed, Study.Recipe.Wells[1] with { Blind = isBlind }])[0]!;

        Assert.Equal(source, found.Anchor.Source.ToString());
        AssertRight(found);
    }

    [Fact]
    public void A_top_that_has_a_horizons_name_starts_the_search()
    {
        var seismic = inputs.Seismic(Study.Recipe.Stacks[0].File);
        var horizon = HorizonFiles.Read(Study.Recipe.Horizons, inputs, seismic)[0] with { Name = "top_seal.xyz" };
        var well = Timed.Load(inputs, seismic).Well;
        var md = well.Log.MeasuredDepth(horizon.TimesMs[seismic.Grid.IndexOf(well.BinAtDepth(2500))]);
        var tops = Study.Add(".csv", $"Top,MD (m)\nTop Seal,{md:F0}\n");
        var finder = new TimeFinder(inputs, seismic) { Horizons = () => [horizon] };

        var found = finder.Find([Untimed with { Tops = tops }, Study.Recipe.Wells[1]])[0]!;

        Assert.Equal(TimeSource.Tops, found.Anchor.Source);
        AssertRight(found);
    }

    [Fact]
    public void A_given_water_depth_and_velocity_give_the_time_at_the_top_of_the_sonic()
    {
        var data = WellData.Read(Untimed, inputs);
        var topM = data.Path.At(data.ReadAcousticLog(inputs).Md[0]).Down - (data.Entry.Kb ?? 0);

        var found = Finder().Find([Untimed with { WaterDepth = 148, ReplacementVelocity = 2000 }])[0]!;

        Assert.Equal(200 + (topM - 148), found.Start.ShiftMs, tolerance: 1.0);
    }

    [Fact]
    public void Seismic_velocities_give_the_time_at_the_top_of_the_sonic()
    {
        var data = WellData.Read(Untimed, inputs);
        var topM = data.Path.At(data.ReadAcousticLog(inputs).Md[0]).Down - (data.Entry.Kb ?? 0);
        var finder = new TimeFinder(inputs, inputs.Seismic(Study.Recipe.Stacks[0].File))
        {
            LogVelocities = () => (_, _, values) => values.Fill(MathF.Log(2000)),
        };

        var found = finder.Find([Untimed])[0]!;

        Assert.Equal(TimeSource.Velocities, found.Anchor.Source);
        Assert.Equal(topM, found.Start.ShiftMs, tolerance: 1.0);
    }

    [Fact]
    public void Velocities_that_lead_nowhere_give_way_to_the_next_start()
    {
        var finder = new TimeFinder(inputs, inputs.Seismic(Study.Recipe.Stacks[0].File))
        {
            LogVelocities = () => (_, _, values) => values.Fill(MathF.Log(3000)),
        };

        var found = finder.Find([Untimed])[0]!;

        Assert.Equal(TimeSource.SeaFloor, found.Anchor.Source);
        AssertRight(found);
    }

    [Fact]
    public void A_well_that_is_nowhere_near_the_seismic_is_not_called_clear()
    {
        var found = Finder().Find([Untimed with { ReplacementVelocity = 7000 }])[0]!;

        Assert.Contains("give it an anchor", found.Warning);
    }

    [Fact]
    public void A_run_ties_it_says_how_and_records_an_anchor_that_repeats_it()
    {
        var result = Study.Run(Study.Recipe with { Wells = [Untimed], Inlines = [1200, 1200] });

        Assert.InRange(result.Wells[0].GetProperty("tieCorrelation").GetDouble(), 0.9, 1);
        Assert.Contains("the next best", result.Json.GetProperty("assumptions").ToString());
        Assert.Equal(TimeSource.SeaFloor, result.Filled.Wells[0].Anchor!.Source);
    }

    private TimeFinder Finder() => new(inputs, inputs.Seismic(Study.Recipe.Stacks[0].File));

    private void AssertRight(FoundTimes found)
    {
        var (log, timed) = WellData.Read(Timed, inputs).ToTime(inputs, intervalMs: 4);
        Assert.Equal(Signal.Interpolate(log.Md, timed.TimesMs, found.Anchor.Md) - 3, found.Anchor.TwtMs, ToleranceMs);
        Assert.True(found.IsClear, found.Text);
    }
}
