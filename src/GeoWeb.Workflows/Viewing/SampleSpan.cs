using GeoWeb.Workflows.Results;

namespace GeoWeb.Workflows.Viewing;

/// <summary>
/// The part of a trace that one cell of a picture shows, in fractional samples. Sample i stands for the cell from i − ½
/// to i + ½. On a surface the top and the base are the same, and in a hole in that surface they are NaN.
/// </summary>
internal readonly record struct SampleSpan(double Top, double Base)
{
    /// <summary>An interval thinner than this, in samples, is read as a surface.</summary>
    private const double MinThickness = 1e-3;

    public double Middle => (Top + Base) / 2;

    public bool IsHole => double.IsNaN(Middle);

    public static SampleSpan At(double sample) => new(sample, sample);

    /// <summary>Whether a sample's own time lies in it.</summary>
    public bool Contains(int sample) => sample >= Top && sample <= Base;

    /// <summary>A trace's value over the span, as suits its kind. NaN unless the trace covers the whole span.</summary>
    /// <param name="statistic">Facies and phase have only their own kinds of mean.</param>
    public float ValueOf(ReadOnlySpan<float> trace, ColourScale scale, IntervalStatistic statistic = default)
    {
        if (IsHole || Top < -0.5 || Base > trace.Length - 0.5)
            return float.NaN;
        return scale switch
        {
            ColourScale.Facies => CommonestCode(trace),
            ColourScale.Phase => MeanAngle(trace),
            _ => Statistic(trace, statistic),
        };
    }

    private static float Interpolate(ReadOnlySpan<float> trace, double sample)
    {
        var inside = Math.Clamp(sample, 0, trace.Length - 1);
        var above = (int)inside;
        return inside == above ? trace[above] : float.Lerp(trace[above], trace[above + 1], (float)(inside - above));
    }

    /// <summary>A sum is of samples, so a span with no thickness has a sum of zero.</summary>
    private float Statistic(ReadOnlySpan<float> trace, IntervalStatistic statistic) =>
        statistic switch
        {
            IntervalStatistic.Rms => RootMeanSquare(trace),
            IntervalStatistic.Least => Extreme(trace, Math.Min),
            IntervalStatistic.Greatest => Extreme(trace, Math.Max),
            IntervalStatistic.Sum => (float)(Mean(trace) * (Base - Top)),
            _ => Mean(trace),
        };

    private float RootMeanSquare(ReadOnlySpan<float> trace)
    {
        if (Base - Top < MinThickness)
            return Math.Abs(Interpolate(trace, Top));
        return (float)Math.Sqrt(Integral(trace, isSquared: true) / (Base - Top));
    }

    /// <summary>
    /// Of the samples within it and the values at its two ends, so that it changes smoothly across a map.
    /// </summary>
    private float Extreme(ReadOnlySpan<float> trace, Func<float, float, float> choose)
    {
        var extreme = choose(Interpolate(trace, Top), Interpolate(trace, Base));
        for (var sample = (int)Math.Ceiling(Top); sample <= Base; sample++)
            extreme = choose(extreme, trace[sample]);
        return extreme;
    }

    /// <summary>Codes cannot be averaged.</summary>
    private float CommonestCode(ReadOnlySpan<float> trace)
    {
        var firstCell = (int)(Top + 0.5);
        var lastCell = (int)(Base + 0.5);
        if (lastCell == trace.Length)
            return float.NaN;

        var codes = trace[firstCell..(lastCell + 1)].ToArray();
        return codes.CountBy(code => code).MaxBy(counted => counted.Value).Key;
    }

    /// <summary>The direction of the mean unit vector, so that 170° and −170° give 180°, and not zero.</summary>
    private float MeanAngle(ReadOnlySpan<float> degrees)
    {
        var first = (int)Math.Max(Top, 0);
        var last = (int)Math.Min(Math.Ceiling(Base), degrees.Length - 1);
        var angles = degrees[first..(last + 1)].ToArray();
        var within = new SampleSpan(Top - first, Base - first);
        var sine = within.Mean(Array.ConvertAll(angles, angle => float.SinPi(angle / 180)));
        var cosine = within.Mean(Array.ConvertAll(angles, angle => float.CosPi(angle / 180)));
        return 180 * float.Atan2Pi(sine, cosine);
    }

    private float Mean(ReadOnlySpan<float> trace) =>
        Base - Top < MinThickness ? Interpolate(trace, Top) : (float)(Integral(trace, isSquared: false) / (Base - Top));

    /// <summary>The sum of the cells, or of their squares, each weighted by its part in the span.</summary>
    private double Integral(ReadOnlySpan<float> trace, bool isSquared)
    {
        var sum = 0.0;
        for (var cell = (int)(Top + 0.5); cell < Base + 0.5; cell++)
        {
            var overlap = Math.Min(Base, cell + 0.5) - Math.Max(Top, cell - 0.5);
            sum += (isSquared ? (double)trace[cell] * trace[cell] : trace[cell]) * overlap;
        }

        return sum;
    }
}
