using GeoWeb.Core.Inversion;
using GeoWeb.Core.Numerics;
using GeoWeb.Core.Seismic;
using GeoWeb.Core.Synthetic;
using GeoWeb.Core.Ties;
using GeoWeb.Core.Wells;
using GeoWeb.Tests.Support;

namespace GeoWeb.Tests.Core;

public class TieTests
{
    private static readonly SyntheticSurvey Survey = new(seed: 11, spacing: 250);
    private static readonly double[] TimingErrorsMs = [0, 7.3, -11];

    private static WellTie Tie(Volume seismic, Wavelet? given = null)
    {
        var wells = TimingErrorsMs.Select((error, w) =>
        {
            var (logs, shots) = Survey.Drill($"{w}", 500 + (1000 * w), 750 + (500 * w), Trajectory.Vertical, error);
            var log = Well.ToTime(AcousticLog.From(logs, null, null, []), Trajectory.Vertical, shots, null, seismic.Axis.IntervalMs);
            return new Well($"{w}", log, Well.Follow(Trajectory.Vertical, logs.Wellhead!.Value, Survey.Grid)) { MaxShiftMs = 20 };
        });
        return WellTie.Estimate([.. wells], new InversionProblem([new(seismic, Wavelet: given)], seismic.Axis, [], [], new()).Targets[0]);
    }

    private static Wavelet Coarse(Wavelet fine) => Wavelet.Resample(fine.Axis, fine.Amplitudes, 4);

    [Theory]
    [InlineData(25, 0, 1)]
    [InlineData(35, -65, 3e5)]
    [InlineData(30, 180, 1e-6)]
    public void The_tie_recovers_the_shifts_the_wavelet_and_the_noise(double hz, double phase, double gain)
    {
        var truth = Wavelet.Ricker(0.5, hz).Rotated(phase).Scaled(gain);
        var seismic = Survey.Record(truth, signalToNoise: 4);
        var tie = Tie(seismic);

        Expect.Close(TimingErrorsMs.Select(error => -error), tie.Wells.Select(tied => tied.Well.ShiftMs), 1);
        Assert.All(tie.Wells, tied => Assert.InRange(tied.Correlation!.Value, 0.93, 1));
        Assert.InRange(Math.IEEERemainder(tie.Wavelet.PhaseDegrees - phase, 360), -10, 10);
        Expect.Close(Signal.Generate(tie.Wavelet.Axis.Count, i => Signal.At(truth.Amplitudes, truth.Axis.IndexOf(tie.Wavelet.Axis.TimeAt(i)))), tie.Wavelet.Amplitudes, 0.12 * gain);
        var power = seismic.Read(Survey.Grid.All.BinsOfRow(5), Survey.Axis).Average(value => (double)value * value);
        Assert.InRange(tie.Noise.Total.Variance / (power / 17), 0.7, 1.5);
        Assert.True(tie.Noise.Coloured.Variance > 3 * tie.Noise.White.Variance);
    }

    [Fact]
    public void Resampling_the_seismic_more_finely_changes_nothing()
    {
        var seismic = Survey.Record(Wavelet.Ricker(0.5, 25).Rotated(25), 2);
        var fine = new MemoryVolume(Survey.Grid, new(Survey.Axis.FirstMs, 1, 601), new float[Survey.Grid.TraceCount * 601]);
        foreach (var bin in Enumerable.Range(0, Survey.Grid.TraceCount).Select(Survey.Grid.BinAt))
            Wavelet.Resample(new(-300, 4, 151), seismic.Read([bin], Survey.Axis).ToDouble(), 1).Amplitudes.ToSingle().CopyTo(fine.Trace(bin));
        var (coarse, resampled) = (Tie(seismic), Tie(fine));
        Assert.Equal(coarse.Wavelet.PhaseDegrees, resampled.Wavelet.PhaseDegrees, 4.0);
        Expect.Close(coarse.Wells.Select(tied => tied.Well.ShiftMs), resampled.Wells.Select(tied => tied.Well.ShiftMs), 0.5);
    }

    [Theory]
    [InlineData(1, 1)]
    [InlineData(0.001, 1000)]
    [InlineData(-1, -1)]
    public void A_given_wavelet_stands_unless_its_scale_or_polarity_is_wrong(double factor, double rescaling)
    {
        var truth = Wavelet.Ricker(0.5, 30).Rotated(30);
        var tie = Tie(Survey.Record(truth, 4), Coarse(truth).Scaled(factor));
        Assert.Equal(1, tie.Rescaling / rescaling, factor == 1 ? 0 : 0.06);
    }
}
