using GeoWeb.Core;
using GeoWeb.Core.Seismic;
using GeoWeb.Tests.Support;
using GeoWeb.Workflows.Ties;

namespace GeoWeb.Tests.Workflows;

/// <summary>The tie editor on the study's first well. Its checkshots are 3 ms late, and the wavelet is a 30 Hz Ricker turned by 20°.</summary>
public sealed class TieSessionTests : IDisposable
{
    private const double ReachMs = 5;

    private readonly TieSession tie = TieSession.Open(
        Study.Inputs(),
        Study.Recipe.Stacks[0],
        Study.Recipe.Wells[0],
        Study.Recipe.Wells.Skip(1)
    );

    public void Dispose() => tie.Dispose();

    [Fact]
    public void It_opens_with_the_bulk_shift_found() => Assert.Equal(-3, tie.Well.ShiftMs, tolerance: 1.0);

    [Theory]
    [InlineData(nameof(WaveletKind.AllWells))]
    [InlineData(nameof(WaveletKind.ThisWell))]
    [InlineData(nameof(WaveletKind.Statistical))]
    [InlineData(nameof(WaveletKind.Ormsby))]
    [InlineData(nameof(WaveletKind.Ricker))]
    public void Every_kind_of_wavelet_fits_and_finds_the_phase(string kind)
    {
        tie.Choose(
            new WaveletChoice(Enum.Parse<WaveletKind>(kind)) { PhaseDegrees = null, CornersHz = [5, 25, 35, 70] }
        );

        Assert.InRange(tie.Correlation!.Value, 0.9, 1);
        Assert.Equal(20, tie.Wavelet.PhaseDegrees, tolerance: 10.0);
    }

    [Fact]
    public void The_search_for_a_Ricker_wavelet_finds_its_frequency()
    {
        tie.Choose(new WaveletChoice(WaveletKind.Ricker) { PhaseDegrees = null });

        Assert.Matches("Best at (29|30|31) Hz", tie.Charts[0].Title);
    }

    [Fact]
    public void Ormsby_corners_that_do_not_rise_are_refused()
    {
        var choice = new WaveletChoice(WaveletKind.Ormsby) { CornersHz = [10, 5, 40, 60] };

        Assert.Contains("must rise", Assert.Throws<BadInputException>(() => tie.Choose(choice)).Message);
    }

    [Fact]
    public void Confining_the_window_cuts_the_seismic_to_it()
    {
        tie.Confine(2000, 2300);

        Assert.Equal(76, tie.Seismic(aside: 0).Length);
    }

    [Fact]
    public void A_drag_takes_the_rock_to_the_time_and_states_the_change_of_velocity()
    {
        var correlationBefore = tie.Correlation!.Value;

        var md = DragFrom2200To2225();

        Assert.Equal(2225, tie.TimeOf(md), tolerance: 0.2);
        Assert.Equal(100 * ((200.0 / 225) - 1), Assert.Single(tie.VelocityChanges), tolerance: 0.1);
        Assert.InRange(tie.Correlation!.Value, -1, correlationBefore - 0.2);
    }

    [Fact]
    public void A_drag_past_another_anchor_is_refused()
    {
        DragFrom2200To2225();

        var refusal = Assert.Throws<BadInputException>(() => tie.Drag(tie.Well, 2225, 1990, ReachMs));

        Assert.Contains("out of order", refusal.Message);
    }

    [Fact]
    public void A_run_uses_the_same_tie()
    {
        DragFrom2200To2225();
        var saved = tie.Entry.TiedAs(tie.Well) with { Blind = true };

        var run = Study.Run(
            Study.Recipe with
            {
                Inlines = [1200, 1200],
                Wells = [saved, .. Study.Recipe.Wells.Skip(1)],
            }
        );

        Assert.Equal(tie.Correlation!.Value, run.Wells[0].GetProperty("tieCorrelation").GetDouble(), tolerance: 0.03);
    }

    [Fact]
    public void An_automatic_tie_undoes_a_wrong_drag()
    {
        var md = DragFrom2200To2225();

        tie.TieAutomatically(maxStretchPercent: 5);

        Assert.Equal(2200, tie.TimeOf(md), tolerance: 2.0);
    }

    [Fact]
    public void The_curve_of_lags_peaks_at_the_shift_that_was_taken_away()
    {
        tie.Shift(tie.Well.ShiftMs + 12);

        var curve = tie.Examine().Charts.Single(chart => chart.XTitle == "Lag (ms)").Series[0];

        Assert.Equal(-12, curve.X.Zip(curve.Y).MaxBy(point => point.Second).First!.Value, tolerance: 1.5);
    }

    [Fact]
    public void Chance_stays_below_a_true_tie_and_rises_with_a_stretch()
    {
        var withShift = tie.Examine().ByChance!.Value;
        Assert.InRange(withShift, 0.2, tie.Correlation!.Value - 0.2);

        DragFrom2200To2225();

        Assert.InRange(tie.Examine().ByChance!.Value, withShift, 1);
    }

    [Fact]
    public void The_drift_curve_shows_a_stretch_beside_the_fitted_curve()
    {
        DragFrom2200To2225();

        var curves = tie.Examine().Charts[0].Series.ToDictionary(series => series.Name, series => series.Y);

        Assert.Equal(25, (curves["Stretched"][^1] - curves["Fitted"][^1])!.Value, tolerance: 0.1);
        Assert.Equal(0, (curves["Stretched"][0] - curves["Fitted"][0])!.Value, tolerance: 0.1);
        Assert.NotEmpty(curves["Checkshots"]);
    }

    [Fact]
    public void A_move_to_the_best_trace_gives_its_correlation_and_is_kept_in_the_entry()
    {
        tie.Move(new Bin(4, -4));
        var best = tie.Examine().BestNearby!;
        Assert.True(best.Correlation > tie.Correlation);

        tie.Move(best);

        Assert.Equal(best.Correlation, tie.Correlation!.Value, tolerance: 0.01);
        using var inputs = Study.Inputs();
        var loaded = tie.Entry.Load(inputs, inputs.Seismic(Study.Recipe.Stacks[0].File)).Well;
        Assert.Equal(tie.Well.BinAtDepth(2500), loaded.BinAtDepth(2500));
    }

    /// <summary>Pins the rock at 2000 ms, and moves that at 2200 ms in two drags. It returns the second's measured depth.</summary>
    private double DragFrom2200To2225()
    {
        var md = tie.Well.Log.MeasuredDepth(2200 - tie.Well.ShiftMs);
        tie.Drag(tie.Well, 2000, 2000, ReachMs);
        tie.Drag(tie.Well, 2200, 2210, ReachMs);
        tie.Drag(tie.Well, 2212, 2227, ReachMs); // within reach of the anchor that the last drag made
        return md;
    }
}
