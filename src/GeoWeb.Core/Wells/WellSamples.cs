using GeoWeb.Core.RockPhysics;
using GeoWeb.Core.Seismic;
using GeoWeb.Core.Signals;

namespace GeoWeb.Core.Wells;

/// <summary>A well on a seismic time axis. Every array has one value for each sample, even beyond the log, whose ends are held.</summary>
/// <param name="Md">The measured depth in metres.</param>
/// <param name="Channels">As [channel][sample]: ln(Ip), and for an elastic log ln(Vs) and ln(rho).</param>
/// <param name="Confidence">One where all was measured, less where any is predicted, and zero beyond the sonic or the survey.</param>
internal sealed record WellSamples(TimeAxis Axis, double[] Md, Bin[] Bins, double[][] Channels, double[] Confidence)
{
    /// <summary>A sample with more confidence than this has a sonic, though its density or Vs may be predicted.</summary>
    public const double LoggedConfidence = 0.6;

    /// <summary>A sample with more confidence than this has nothing predicted.</summary>
    public const double MeasuredConfidence = 0.9;

    /// <summary>How many bins each way a live trace is looked for, where the well's own is dead.</summary>
    private const int SearchReach = 3;

    private static readonly Bin[] StepsNearestFirst =
    [
        .. StepsWithinReach().OrderBy(step => (step.Row * step.Row) + (step.Column * step.Column)),
    ];

    public double[] LogImpedance => Channels[0];

    public bool IsLogged(int sample) => Confidence[sample] > LoggedConfidence;

    public bool IsMeasured(int sample) => Confidence[sample] > MeasuredConfidence;

    /// <summary>A series that is NaN where the well was not logged.</summary>
    public double[] Logged(Func<int, double> value) =>
        Signal.Generate(Axis.Count, i => IsLogged(i) ? value(i) : double.NaN);

    /// <summary>Any property but impedance needs an elastic log.</summary>
    public double Value(Property property, int sample) =>
        property == Property.Ip
            ? Math.Exp(Channels[0][sample])
            : Elastic.Of(property, Channels[0][sample], Channels[1][sample], Channels[2][sample]);

    /// <summary>
    /// The seismic along the path, or where that is dead, the nearest live trace within a few bins. NaN where there is
    /// none.
    /// </summary>
    public double[] Extract(Volume seismic)
    {
        var alongPath = Signal.Constant(Axis.Count, double.NaN);
        foreach (var bin in Bins.Where(seismic.Grid.Contains).Distinct())
        {
            var trace = NearestLiveTrace(seismic, bin, Axis);
            var (start, end) = Volume.LivePart(trace);
            for (var i = start; i < end; i++)
            {
                if (Bins[i] == bin)
                    alongPath[i] = trace[i];
            }
        }

        return alongPath;
    }

    private static IEnumerable<Bin> StepsWithinReach()
    {
        for (var row = -SearchReach; row <= SearchReach; row++)
        {
            for (var column = -SearchReach; column <= SearchReach; column++)
                yield return new Bin(row, column);
        }
    }

    /// <summary>The trace at a bin, or if that is dead, the nearest live one within a few bins. Empty if there is none.</summary>
    public static float[] NearestLiveTrace(Volume seismic, Bin bin, TimeAxis axis)
    {
        foreach (var step in StepsNearestFirst)
        {
            var trace = seismic.Read([new Bin(bin.Row + step.Row, bin.Column + step.Column)], axis);
            if (Volume.LivePart(trace).End > 0)
                return trace;
        }

        return [];
    }
}
