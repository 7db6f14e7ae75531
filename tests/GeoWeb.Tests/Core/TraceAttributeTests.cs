using GeoWeb.Core.Attributes;
using GeoWeb.Core.Seismic;

namespace GeoWeb.Tests.Core;

/// <summary>Attributes of signals whose complex trace or semblance is known in closed form. Times are in seconds.</summary>
public class TraceAttributeTests
{
    private static readonly TimeAxis Axis = new(0, 4, 251);
    private static readonly Bin Middle = new(2, 2);

    [Theory]
    [InlineData(8)]
    [InlineData(30)]
    [InlineData(90)]
    public void A_cosine_has_its_own_amplitude_phase_and_frequency(double hz)
    {
        var cosine = Cube((_, t) => 3 * Math.Cos((Math.Tau * hz * (t - 0.5)) + 1));

        Assert.Equal(3, At(cosine, TraceAttribute.Envelope, 0.5), tolerance: 0.03);
        Assert.Equal(double.RadiansToDegrees(1), At(cosine, TraceAttribute.Phase, 0.5), tolerance: 0.3);
        Assert.Equal(hz, At(cosine, TraceAttribute.Frequency, 0.5), tolerance: 0.01 * hz);
    }

    [Theory]
    [InlineData(0.4)]
    [InlineData(0.5)]
    [InlineData(0.62)]
    public void A_sweep_under_a_Gaussian_has_that_envelope_and_a_rising_frequency(double time)
    {
        static double Gaussian(double t) => Math.Exp(-Math.Pow((t - 0.5) / 0.15, 2));
        var sweep = Cube((_, t) => Gaussian(t) * Math.Cos(Math.Tau * ((20 * t) + (20 * t * t))));

        Assert.Equal(Gaussian(time), At(sweep, TraceAttribute.Envelope, time), tolerance: 0.002);
        Assert.Equal(20 + (40 * time), At(sweep, TraceAttribute.Frequency, time), tolerance: 0.1);
    }

    [Theory]
    [InlineData(25, 0.5, 0.70711)] // one period fills the window
    [InlineData(50, 0.512, 0.70711)]
    [InlineData(0, 0, 1)] // a constant, where half of the window is off the trace
    public void The_RMS_of_a_cosine_is_its_amplitude_over_root_two(double hz, double time, double rms)
    {
        var cosine = Cube((_, t) => Math.Cos(Math.Tau * hz * t));

        Assert.Equal(rms, At(cosine, TraceAttribute.Rms, time), tolerance: 1e-4);
    }

    [Theory]
    [InlineData(0, 0)]
    [InlineData(3, 0)]
    [InlineData(-5.1, 7.3)]
    public void Plane_beds_are_coherent_whatever_their_dip(double msPerRow, double msPerColumn)
    {
        var beds = Cube((bin, t) => Reflections(t - (((msPerRow * bin.Row) + (msPerColumn * bin.Column)) / 1000)));

        Assert.Equal(1, At(beds, TraceAttribute.Coherence, 0.5), tolerance: 0.003);
    }

    /// <summary>Traces with gains of 1, 1 and g have a semblance of (2 + g)² / 3(2 + g²).</summary>
    [Theory]
    [InlineData(3, 0, 25.0 / 33)]
    [InlineData(0, 3, 25.0 / 33)] // the same edge, striking the other way
    [InlineData(0.25, 0, 27.0 / 33)]
    [InlineData(double.NaN, double.NaN, 1)] // missing neighbours are left out
    public void Coherence_at_an_edge_is_the_semblance_of_the_gains(
        double nextRowGain,
        double nextColumnGain,
        double semblance
    )
    {
        double Gain(Bin bin) =>
            bin.Row > 2 && nextRowGain != 0 ? nextRowGain
            : bin.Column > 2 && nextColumnGain != 0 ? nextColumnGain
            : 1;
        var edge = Cube((bin, t) => Gain(bin) * Math.Cos(Math.Tau * 30 * (t - 0.5)));

        Assert.Equal(semblance, At(edge, TraceAttribute.Coherence, 0.5), tolerance: 0.002);
    }

    [Fact]
    public void A_fault_is_incoherent_only_on_the_traces_beside_it()
    {
        var faulted = Cube((bin, t) => Reflections(bin.Column > 2 ? t - 0.016 : t));

        var row = AttributeVolume
            .Of(faulted, TraceAttribute.Coherence)
            .Read(faulted.Grid.All.BinsOfRow(2), Axis.Padded(-50));

        var isBroken = row.Chunk(row.Length / 5).Select(trace => trace.Average() < 0.8);
        Assert.Equal([false, false, true, true, false], isBroken);
    }

    [Theory]
    [InlineData("Coherence")]
    [InlineData("Envelope")]
    [InlineData("Phase")]
    [InlineData("Frequency")]
    [InlineData("Rms")]
    public void Single_samples_are_those_of_the_whole_trace(string name)
    {
        var attribute = Enum.Parse<TraceAttribute>(name);
        var curved = Cube((bin, t) => Reflections(t + (0.003 * bin.Column * bin.Column)));

        var whole = AttributeVolume.Of(curved, attribute).Read([Middle], Axis);

        Assert.All([0, 3, 125, 250], sample =>
            Assert.Equal(whole[sample], At(curved, attribute, 0.004 * sample), 1e-5)
        );
    }

    private static double Reflections(double t) =>
        Math.Cos(Math.Tau * 19 * t) + Math.Sin(Math.Tau * 31 * t) + Math.Cos((Math.Tau * 43 * t) + 2);

    /// <summary>Five by five traces.</summary>
    private static MemoryVolume Cube(Func<Bin, double, double> amplitude)
    {
        var grid = new SurveyGrid(new LineAxis(1, 1, 5), new LineAxis(1, 1, 5), [.. Enumerable.Range(0, 25)]);
        var values =
            from bin in Enumerable.Range(0, 25).Select(grid.BinAt)
            from sample in Enumerable.Range(0, Axis.Count)
            select (float)amplitude(bin, Axis.TimeAt(sample) / 1000);
        return new MemoryVolume(grid, Axis, [.. values]);
    }

    private static double At(Volume amplitudes, TraceAttribute attribute, double seconds)
    {
        var value = new float[1];
        AttributeVolume
            .Of(amplitudes, attribute)
            .Read([Middle], (int)Math.Round(Axis.IndexOf(1000 * seconds)), 1, value);
        return value[0];
    }
}
