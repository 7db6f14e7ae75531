using GeoWeb.Core.Geostatistics;
using GeoWeb.Core.Inversion;
using GeoWeb.Core.Seismic;
using GeoWeb.Core.Signals;
using GeoWeb.Core.Synthetic;
using GeoWeb.Core.Ties;
using GeoWeb.Core.Wells;

namespace GeoWeb.Tests.Core;

/// <summary>Wells with known faults, tied to seismic whose wavelet and noise are known.</summary>
public class TieReviewTests
{
    private const double SignalToNoise = 4;
    private const double CoherentFraction = 16 / 17.0;

    private static readonly SyntheticSurvey Survey = new(seed: 11, spacing: 250);
    private static readonly Wavelet TrueWavelet = Wavelet.Ricker(0.5, 30);
    private static readonly TieTarget Target = Record();

    [Fact]
    public void Sound_wells_keep_their_first_tie()
    {
        Well[] wells = [Drill(0), Drill(1), Drill(2)];

        var ties = Review().Tie(wells);

        Assert.Equal(
            StackTies.Estimate(wells, [Target]).Stacks[0].Wavelet.Amplitudes,
            ties.Stacks[0].Wavelet.Amplitudes
        );
        Assert.All(ties.Wells, tied => Assert.Equal(1, tied.Well.DetailConfidence));
    }

    [Theory]
    [InlineData(true, 0)]
    [InlineData(false, 1)]
    public void A_well_with_other_logs_is_set_aside_unless_the_user_trusts_all(bool weighsWells, double confidence)
    {
        var review = new TieReview([Target], CoherentFraction) { WeighsWells = weighsWells };

        var ties = review.Tie([Drill(0), Drill(1), Stranger(2, seed: 1)]);

        Assert.Equal([1, 1, confidence], ties.Wells.Select(tied => tied.Well.TrendConfidence));
    }

    [Fact]
    public void A_well_that_is_set_aside_leaves_the_wavelet_and_the_noise_as_they_were()
    {
        var without = Review().Tie([Drill(0), Drill(1)]).Stacks[0];

        var with = Review().Tie([Drill(0), Drill(1), Stranger(2, seed: 1)]).Stacks[0];

        Assert.Equal(without.Wavelet.Amplitudes, with.Wavelet.Amplitudes);
        Assert.Equal(without.Noise.Total.Variance, with.Noise.Total.Variance);
    }

    [Fact]
    public void A_lone_well_that_does_not_tie_gives_its_trend_and_a_statistical_wavelet()
    {
        var ties = Review().Tie([Stranger(0, seed: 1)]);

        var (well, tie) = (ties.Wells[0].Well, ties.Stacks[0]);
        Assert.Equal((0, 1), (well.DetailConfidence, well.TrendConfidence));
        Assert.True(tie.Doubt!.IsStatistical);
        Assert.Equal(0, double.SinPi(tie.Wavelet.PhaseDegrees / 180), tolerance: 0.01);
        Assert.InRange(tie.Noise.Coloured.Variance / Target.Spectrum.Variance, 0, 1 - CoherentFraction);
    }

    [Fact]
    public void Mistimed_logs_still_give_the_wavelet_its_scale()
    {
        // These times swing by a whole period, so the synthetics keep their power and lose their correlation.
        double Swing(double ms) => ms + (18 * double.SinPi((ms - 1800) / 170));
        Well[] wells = [.. Enumerable.Range(0, 3).Select(w => TestWells.Drill(Survey, w, spoil: Swing))];
        static double Peak(StackTies ties) => Math.Sqrt(ties.Stacks[0].Wavelet.Power.Power.Max());
        var truePeak = Peak(Review().Tie([Drill(0), Drill(1), Drill(2)]));

        Assert.InRange(Peak(Review().Tie(wells)) / truePeak, 0.7, 1.3);
        Assert.InRange(Peak(StackTies.Estimate(wells, [Target])) / truePeak, 0, 0.7);
    }

    [Theory]
    [InlineData(70, 0)] // a wrong datum
    [InlineData(0, 7)] // a slow sonic
    [InlineData(-10, -6)]
    public void Wrong_times_are_mended(double shiftMs, double driftPercent)
    {
        var spoiled = Drill(0, ms => ms + shiftMs + (driftPercent / 100 * (ms - 2100)));

        var tied = Review().Tie([spoiled, Drill(1), Drill(2)]).Wells[0];

        var trueTimesMs = Drill(0).Log.TimesMs;
        var inWindow = Enumerable.Range(0, trueTimesMs.Length).Where(i => trueTimesMs[i] is > 1900 and < 2300);
        Assert.NotNull(tied.Unmended);
        Assert.InRange(
            inWindow.Max(i => Math.Abs(tied.Well.Log.TimesMs[i] + tied.Well.ShiftMs - trueTimesMs[i])),
            0,
            4
        );
    }

    [Theory]
    [InlineData(12, 0, true)]
    [InlineData(0, 12, false)] // the table is right, and the sonic is not
    [InlineData(12, 12, false)] // neither is better
    public void A_time_table_is_overruled_only_by_a_sonic_that_ties_better(
        double tableErrorMs,
        double sonicErrorMs,
        bool isOverruled
    )
    {
        static Well Swung(double errorMs) =>
            TestWells.Drill(Survey, 0, spoil: ms => ms + (errorMs * double.SinPi((ms - 1800) / 150)));
        var well = Swung(tableErrorMs) with { SonicTimesMs = () => Swung(sonicErrorMs).Log.TimesMs };

        var tied = Review().Tie([well, Drill(1), Drill(2)]).Wells[0];

        Assert.Equal(isOverruled, tied.Well.IsTableOverruled);
        Assert.Equal(tableErrorMs == 0 || isOverruled, tied.Correlation > 0.9);
    }

    [Theory]
    [InlineData(20, 0)]
    [InlineData(20, 10)]
    public void Unrelated_logs_beat_chance_about_once_in_twenty_times(double shiftMs, double stretchPercent)
    {
        var mender = new WellMender(Target, Wavelet.Ricker(4, 30), isPhaseFree: false);
        var searches = Enumerable
            .Range(1, 60)
            .Select(seed => mender.Search(Stranger(0, seed), new TieFreedom(shiftMs, stretchPercent)));

        // Of sixty, three are expected, and more than eight happens once in 350 times.
        Assert.InRange(searches.Count(search => search.Correlation > search.Chance().High), 0, 8);
    }

    [Theory]
    [InlineData(0.6, 1000)]
    [InlineData(0.9, 300)]
    public void The_coherent_fraction_is_what_noise_leaves_of_the_correlogram(double signalFraction, double lengthM)
    {
        double Correlation(double m) =>
            (signalFraction * Math.Exp(-m / lengthM)) + ((1 - signalFraction) * Math.Exp(-Signal.Square(m / 45)));
        double[] distancesM = [25, 50, 75, 100, 150, 200, 300, 400, 600];

        var found = LateralModel.CoherentFraction([.. distancesM.Select(m => (m, Correlation(m)))]);

        Assert.Equal(signalFraction, found, tolerance: 0.01);
    }

    private static TieReview Review() => new([Target], CoherentFraction);

    private static TieTarget Record()
    {
        var seismic = Survey.Record(TrueWavelet, SignalToNoise);
        return TieTarget.Of(seismic, seismic.Axis, new Transects(seismic, seismic.Axis, []), wavelet: null);
    }

    private static Well Drill(int number, Func<double, double>? spoil = null) =>
        TestWells.Drill(Survey, number, spoil: spoil) with
        {
            WidestShiftMs = 120,
            MostDriftPercent = 10,
        };

    /// <summary>A random log, where one of the survey's wells stands.</summary>
    private static Well Stranger(int number, int seed)
    {
        var random = new Random(seed);
        var logImpedance = new double[2600];
        for (var i = 1; i < logImpedance.Length; i++)
            logImpedance[i] = (0.9 * logImpedance[i - 1]) + (0.1 * (random.NextDouble() - 0.5));
        var bin = new Bin(3 + (2 * number), 2 + (4 * number));
        var well = TestWells.WithImpedance([.. logImpedance.Select(value => 8.7 + value)], bin);
        return well with { MaxShiftMs = 20, WidestShiftMs = 120, MostDriftPercent = 10 };
    }
}
