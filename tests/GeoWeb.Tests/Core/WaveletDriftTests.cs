using System.Numerics;
using GeoWeb.Core.Geostatistics;
using GeoWeb.Core.Mending;
using GeoWeb.Core.Seismic;
using GeoWeb.Core.Signals;
using GeoWeb.Core.Ties;
using GeoWeb.Core.Wells;

namespace GeoWeb.Tests.Core;

/// <summary>
/// What the wells reveal of the seismic. Each of four traces lies at a well with its own random rock, and is summed
/// frequency by frequency from every reflection, each with the loss and the delay of its own travel time.
/// </summary>
public class WaveletDriftTests
{
    private const int LogMs = 1000;
    private const double PeakHz = 32;

    private static readonly TimeAxis Window = new(100, 4, 200);

    [Theory]
    [InlineData(60, true)]
    [InlineData(60, false)] // as after a correction of phase alone
    [InlineData(120, true)]
    public void Q_is_recovered(double q, bool isDispersed)
    {
        var (target, tie) = Tie(q, isDispersed);

        var drift = SeismicMend.Of(target.Seismic).Drift!;

        Assert.Equal(1 / q, drift.InverseQ, tolerance: 0.003);
        Assert.Equal(isDispersed ? 1 / q : 0, drift.InverseD, tolerance: 0.004);
        Assert.All(tie.Wells, tied => Assert.InRange(tied.Correlation!.Value, 0.95, 1));
    }

    [Theory]
    [InlineData(-0.8)]
    [InlineData(0.5)]
    public void A_gain_that_drifts_with_time_is_recovered_and_is_not_taken_for_attenuation(double gainPerSecond)
    {
        var drift = SeismicMend.Of(Tie(gainPerSecond: gainPerSecond).Target.Seismic).Drift!;

        Assert.Equal(gainPerSecond, drift.GainPerSecond, tolerance: 0.1);
        Assert.Equal(0, drift.InverseQ);
    }

    [Fact]
    public void A_steady_wavelet_is_left_alone_and_shows_no_multiple()
    {
        var (target, tie) = Tie();

        Assert.IsType<MemoryVolume>(target.Seismic);
        Assert.Null(Multiple.Find(tie, target));
    }

    [Fact]
    public void A_peg_leg_is_found_with_its_lag_and_strength()
    {
        var (target, tie) = Tie(multiple: -0.25);

        var multiple = Multiple.Find(tie, target)!;

        Assert.Equal(160, multiple.LagMs, tolerance: 4.0);
        Assert.Equal(-0.25, multiple.Ratio, tolerance: 0.06);
    }

    private static (TieTarget Target, WellTie Tie) Tie(
        double q = double.PositiveInfinity,
        bool isDispersed = true,
        double gainPerSecond = 0,
        double multiple = 0
    )
    {
        var grid = new SurveyGrid(new LineAxis(1, 1, 1), new LineAxis(1, 1, 4), [0, 1, 2, 3]);
        var seismic = new MemoryVolume(grid, Window, new float[4 * Window.Count]);
        var wells = new Well[4];
        for (var w = 0; w < wells.Length; w++)
        {
            var rock = Signal.Convolve(TestSeries.Noise(LogMs, seed: w).ToDouble(), Signal.Gaussian(2, 6));
            var logImpedance = Array.ConvertAll(rock, value => 8.5 + (0.2 * value));
            wells[w] = TestWells.WithImpedance(logImpedance, new Bin(0, w)) with { MaxShiftMs = 8 };

            var trace = Record(logImpedance, q, isDispersed, multiple);
            var noise = TestSeries.Noise(Window.Count, seed: 10 + w);
            var rms = Math.Sqrt(trace.Average(Signal.Square));
            for (var i = 0; i < trace.Length; i++)
            {
                var gain = Math.Exp(gainPerSecond * Window.TimeAt(i) / 1000);
                seismic.Trace(new Bin(0, w))[i] = (float)(gain * (trace[i] + (0.15 * rms * noise[i])));
            }
        }

        var transects = new Transects(seismic, Window, grid.All.BinsOfRow(0));
        var recorded = TieTarget.Of(seismic, Window, transects, wavelet: null);
        var (targets, ties) = SteadyTies.Estimate(
            [recorded],
            stacks => StackTies.Estimate(wells, stacks),
            new MendOptions()
        );
        return (targets[0], ties.Stacks[0]);
    }

    /// <summary>A Ricker wavelet's trace. Its amplitude at the peak frequency is kept, as a processor's gain would.</summary>
    private static double[] Record(double[] logImpedance, double q, bool isDispersed, double multiple)
    {
        const double StepHz = 0.75;
        const double ReferenceHz = 64;
        const double MultipleSeconds = 0.16;
        var trace = new double[Window.Count];
        for (var hz = StepHz; hz < 110; hz += StepHz)
        {
            var slowness = 1 - (isDispersed ? Math.Log(hz / ReferenceHz) / (Math.PI * q) : 0);
            var perSecond = new Complex(-Math.PI * (hz - PeakHz) / q, -2 * Math.PI * hz * slowness);
            var earth = Complex.Zero;
            for (var ms = 1; ms < logImpedance.Length; ms++)
                earth += (logImpedance[ms] - logImpedance[ms - 1]) / 2 * Complex.Exp(perSecond * (ms - 0.5) / 1000);

            var ricker = Signal.Square(hz / PeakHz) * Math.Exp(-Signal.Square(hz / PeakHz));
            var response =
                ricker * earth * (1 + Complex.FromPolarCoordinates(multiple, -2 * Math.PI * hz * MultipleSeconds));
            for (var i = 0; i < trace.Length; i++)
                trace[i] += (
                    response * Complex.FromPolarCoordinates(1, 2 * Math.PI * hz * Window.TimeAt(i) / 1000)
                ).Real;
        }

        return trace;
    }
}
