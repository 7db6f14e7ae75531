using GeoWeb.Core.Moveout;
using GeoWeb.Core.Seismic;
using GeoWeb.Core.Signals;
using GeoWeb.Core.Velocities;
using GeoWeb.Core.Wells;
using GeoWeb.Tests.Support;

namespace GeoWeb.Tests.Core;

/// <summary>
/// The interval velocity is v = v₀ + k t, with v₀ rising to the east, so the RMS velocity is √(v₀² + v₀ k t + k² t² / 3).
/// The velocities' grid is coarser than the survey's, and turned by 37°.
/// </summary>
public class VelocityFieldTests
{
    private const double GradientPerMs = 0.8;

    private static readonly SurveyGrid Survey = Square(
        20,
        new GridFrame(new MapPoint(0, 0), new MapPoint(0, 25), new MapPoint(25, 0))
    );
    private static readonly GridFrame Turned = new(
        new MapPoint(100, -900),
        new MapPoint(-120, 160),
        new MapPoint(160, 120)
    );
    private static readonly TimeAxis Window = new(1000, 4, 200);
    private static readonly Bin Checked = new(7, 13);

    [Theory]
    [InlineData(false, 1)]
    [InlineData(true, 1)]
    [InlineData(true, 1000)] // km/s
    [InlineData(false, 0.3048)] // ft/s, whose values would also do for m/s but for the well
    public void The_kind_and_unit_are_found_and_the_velocities_resampled(bool isRms, double unit)
    {
        var volume = new TraceInterpolator(
            Cube(Turned, (east, ms) => (isRms ? Rms(east, ms) : Interval(east, ms)) / unit),
            Survey
        );

        var reading = VelocityReading.Infer(volume, [WellAtOrigin()], kind: null);

        Assert.Equal(new VelocityReading(isRms ? VelocityKind.Rms : VelocityKind.Interval, unit), reading);
        AssertTrue(VelocityField.FromVolume(volume, reading, Survey, Window, default), tolerance: 0.001);
    }

    [Fact]
    public void Picks_give_interval_velocities_by_Dixs_formula()
    {
        VelocityPick[] PicksAt(Bin bin) =>
            [.. Enumerable.Range(1, 50).Select(i => new VelocityPick(50 * i, Rms(Survey.Position(bin).X, 50 * i)))];
        Bin[] bins = [.. Survey.All.BinsOfRow(2), .. Survey.All.BinsOfRow(10)];

        AssertTrue(
            VelocityField.FromPicks(bins.Select(bin => (bin, PicksAt(bin))), Survey, Window.Padded(50), default),
            tolerance: 0.003
        );
    }

    [Theory]
    [InlineData(50_000, 3000, "m from the seismic")]
    [InlineData(100, 30, "no velocity")]
    [InlineData(100, 0, "no positive values")]
    public void A_volume_of_another_place_or_quantity_is_refused(double originEastM, double value, string words)
    {
        var cube = Cube(Turned with { Origin = new MapPoint(originEastM, -900) }, (_, _) => value);

        Expect.Refusal(() => VelocityReading.Infer(new TraceInterpolator(cube, Survey), [], kind: null), words);
    }

    private static double Interval(double eastM, double ms) => 1600 + (0.2 * eastM) + (GradientPerMs * ms);

    private static double Rms(double eastM, double ms)
    {
        var surface = Interval(eastM, 0);
        var gain = GradientPerMs * ms;
        return Math.Sqrt((surface * surface) + (surface * gain) + (gain * gain / 3));
    }

    private static SurveyGrid Square(int side, GridFrame frame) =>
        new(new LineAxis(1, 1, side), new LineAxis(1, 1, side), [.. Enumerable.Range(0, side * side)], frame);

    private static MemoryVolume Cube(GridFrame frame, Func<double, double, double> value)
    {
        var grid = Square(10, frame);
        var axis = new TimeAxis(0, 20, 120);
        var values = Signal.Generate(grid.TraceCount * axis.Count, i =>
            value(grid.Position(grid.BinAt(i / axis.Count)).X, axis.TimeAt(i % axis.Count))
        );
        return new MemoryVolume(grid, axis, values.ToSingle());
    }

    private static Well WellAtOrigin()
    {
        var timesMs = Signal.Generate(500, i => 1200 + i);
        var log = new AcousticLog(
            timesMs,
            Array.ConvertAll(timesMs, ms => Interval(0, ms)),
            Signal.Constant(500, 2.3),
            "VP",
            "RHOB"
        );
        return new Well("1", TimeLog.FromDepth(log, timesMs, intervalMs: 4), _ => new Bin(0, 0));
    }

    private static void AssertTrue(VelocityField field, double tolerance)
    {
        var logarithms = new float[Window.Count];
        field.ReadLogarithms(Checked, Window, logarithms);
        Expect.Close(
            Signal.Generate(Window.Count, i => Math.Log(Interval(Survey.Position(Checked).X, Window.TimeAt(i)))),
            logarithms,
            tolerance
        );
    }
}
