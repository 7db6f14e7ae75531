using GeoWeb.Core;
using GeoWeb.Core.Seismic;
using GeoWeb.Core.Structure;
using GeoWeb.Core.Tracking;

namespace GeoWeb.Tests.Core;

/// <summary>The tracker, on earths whose horizon is known in closed form.</summary>
public class HorizonTrackerTests
{
    private const int FaultColumn = 25;
    private static readonly Bin SeedBin = new(4, 10);

    [Theory]
    [InlineData(0, "Peak")]
    [InlineData(13, "Trough")] // a Ricker's side lobe is at √1.5 / (π f)
    [InlineData(-7.5, "RisingZero")] // and its zeros are at 1 / (√2 π f)
    [InlineData(7.5, "FallingZero")]
    public void The_event_under_the_seed_is_followed_between_samples(double offsetMs, string kind)
    {
        var earth = new FoldedEarth();

        var horizon = Track(earth, new() { Seeds = [earth.Seed(SeedBin, offsetMs)] });

        Assert.Equal(kind, horizon.Event.ToString());

        // A quarter of a sample. The side lobe is lopsided, so a parabola misses it by a sixth of one.
        Assert.All(earth.Bins, bin => Assert.Equal(offsetMs, earth.ErrorMs(horizon, bin), tolerance: 1.0));
    }

    [Theory]
    [InlineData(30, 0)] // about one period, where a neighbouring peak lines up across the fault
    [InlineData(-45, 0)]
    [InlineData(30, 0.3)]
    public void A_fault_is_crossed_to_the_same_reflection(double throwMs, double noise)
    {
        var earth = new FoldedEarth(bin => bin.Column >= FaultColumn ? throwMs : 0, noise);

        var horizon = Track(earth, new() { Seeds = [earth.Seed(SeedBin)] });

        Assert.All(earth.Bins, bin => Assert.Equal(0, earth.ErrorMs(horizon, bin), tolerance: 4.0));
    }

    [Fact]
    public void A_guide_leads_across_a_throw_that_is_beyond_the_search_and_ends_the_horizon_where_its_bed_is_cut_out()
    {
        const int FirstEroded = 35;
        var earth = new FoldedEarth(bin => bin.Column >= FaultColumn ? 130 : 0);
        var guide = new BedGuide(earth.TimesMs(), [.. earth.Bins.Select(bin => bin.Column >= FirstEroded)]);

        var horizon = HorizonTracker.Track(
            earth.Seismic,
            new() { Seeds = [earth.Seed(SeedBin)] },
            guide,
            null,
            default
        );

        AssertErrors(earth, horizon, bin => bin.Column >= FirstEroded ? double.NaN : 0);
    }

    [Fact]
    public void Dead_traces_have_no_pick_and_are_passed()
    {
        static bool IsDead(Bin bin) => bin.Column is >= 15 and < 28;
        var earth = new FoldedEarth();
        foreach (var bin in earth.Bins.Where(IsDead))
            earth.Seismic.Trace(bin).Clear();

        var horizon = Track(earth, new() { Seeds = [earth.Seed(SeedBin)] });

        AssertErrors(earth, horizon, bin => IsDead(bin) ? double.NaN : 0);
    }

    [Fact]
    public void A_further_seed_is_kept_exactly_and_takes_the_fault_block_that_it_lies_in()
    {
        const double NextPeakMs = FoldedEarth.NextPeakMs;
        var earth = new FoldedEarth(bin => bin.Column >= FaultColumn ? 30 : 0);
        var further = earth.Seed(new Bin(2, 36), NextPeakMs + 1);

        var horizon = Track(earth, new() { Seeds = [earth.Seed(SeedBin), further] });

        Assert.Equal((float)further.TimeMs, horizon.TimesMs[earth.Grid.IndexOf(further.Bin)]);
        AssertErrors(earth, horizon, bin => bin.Column >= FaultColumn ? NextPeakMs : 0);
    }

    [Theory]
    [InlineData(false, double.NaN)]
    [InlineData(true, FoldedEarth.NextPeakMs)]
    public void An_erased_area_stays_empty_until_a_seed_is_put_in_it(bool isSeededAgain, double errorInsideMs)
    {
        var earth = new FoldedEarth();
        var acrossFirstSeed = new ErasedArea([-1, -1, 20, 20], [5.5, 14.5, 14.5, 5.5]) { SeedsBefore = 2 };
        List<HorizonSeed> seeds = [earth.Seed(new Bin(0, 0)), earth.Seed(new Bin(0, 30))];
        if (isSeededAgain)
            seeds.Add(earth.Seed(SeedBin, FoldedEarth.NextPeakMs));
        else
            seeds[1] = earth.Seed(SeedBin);

        var horizon = Track(earth, new() { Seeds = seeds, Erased = [acrossFirstSeed] });

        var inside = earth.Bins.Where(acrossFirstSeed.Contains);
        Assert.All(inside, bin => Assert.Equal(errorInsideMs, earth.ErrorMs(horizon, bin), tolerance: 2.0));
        Assert.Equal(0, earth.ErrorMs(horizon, new Bin(5, 39)), tolerance: 1.0);
    }

    [Fact]
    public void A_picked_fault_leaves_a_gap_and_is_crossed()
    {
        var earth = new FoldedEarth(bin => bin.Column >= FaultColumn ? 30 : 0);
        var crossings = earth
            .Bins.Where(bin => bin.Column == FaultColumn)
            .ToDictionary(bin => bin, _ => new[] { (0f, 800f) });

        var horizon = Track(earth, new() { Seeds = [earth.Seed(SeedBin)], Faults = new PickedFaults(crossings) });

        AssertErrors(earth, horizon, bin => bin.Column == FaultColumn ? double.NaN : 0);
    }

    [Fact]
    public void A_seed_mends_the_patch_of_an_original_horizon_that_it_lies_in_and_no_other()
    {
        var earth = new FoldedEarth();
        static double OriginalErrorMs(Bin bin) => bin.Column is (>= 5 and < 15) or >= 30 ? 30 : 3;
        float[] originalMs = [.. earth.Bins.Select(bin => (float)(earth.TimeMs(bin) + OriginalErrorMs(bin)))];

        var horizon = Track(earth, new() { Seeds = [earth.Seed(SeedBin)], OriginalMs = originalMs });

        AssertErrors(earth, horizon, bin => bin.Column is >= 5 and < 15 ? 0 : OriginalErrorMs(bin));
    }

    [Fact]
    public void Confidence_is_lower_in_noise()
    {
        static double MeanConfidence(FoldedEarth earth) =>
            Track(earth, new() { Seeds = [earth.Seed(SeedBin)] }).Confidence.Average();

        Assert.InRange(MeanConfidence(new FoldedEarth()), 0.95, 1);
        Assert.InRange(MeanConfidence(new FoldedEarth(noise: 0.3)), 0.4, 0.9);
    }

    [Theory]
    [InlineData(99, 400, "outside the survey")]
    [InlineData(0, 2000, "outside the seismic")]
    [InlineData(0, 400, "dead, muted or missing")]
    public void A_seed_with_no_seismic_is_refused(int row, double timeMs, string reason)
    {
        var earth = new FoldedEarth();
        earth.Seismic.Trace(new Bin(0, 0)).Clear();

        var refusal = Assert.Throws<BadInputException>(() =>
            Track(earth, new() { Seeds = [new(new Bin(row, 0), timeMs)] })
        );

        Assert.Contains(reason, refusal.Message);
    }

    private static TrackedHorizon Track(FoldedEarth earth, HorizonConstraints constraints) =>
        HorizonTracker.Track(earth.Seismic, constraints, guide: null, progress: null, CancellationToken.None);

    private static void AssertErrors(FoldedEarth earth, TrackedHorizon horizon, Func<Bin, double> expectedMs) =>
        Assert.All(earth.Bins, bin => Assert.Equal(expectedMs(bin), earth.ErrorMs(horizon, bin), tolerance: 2.0));
}
