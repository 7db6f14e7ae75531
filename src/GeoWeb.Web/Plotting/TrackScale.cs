namespace GeoWeb.Web.Plotting;

/// <summary>The horizontal scale of a curve in a track. It may run either way, and may be logarithmic.</summary>
/// <param name="Left">The value at the track's left edge.</param>
/// <param name="Divisions">How many equal parts its grid lines cut the track into.</param>
internal sealed record TrackScale(double Left, double Right, int Divisions, bool IsLogarithmic = false)
{
    /// <summary>
    /// A value that is beyond an edge by less than this part of a division is not worth widening for.
    /// </summary>
    private const double OverhangInDivisions = 0.05;

    /// <summary>A linear scale with round ends, from at most one value to at least a greater one.</summary>
    public static TrackScale Around(double low, double high)
    {
        const int DivisionsOfFitted = 2;
        var step = Math.Pow(10, Math.Floor(Math.Log10(high - low))) / 2;
        return new TrackScale(step * Math.Floor(low / step), step * Math.Ceiling(high / step), DivisionsOfFitted);
    }

    public TrackScale Reversed() => this with { Left = Right, Right = Left };

    /// <summary>How far across the track a value lies: 0 at the left edge, and 1 at the right.</summary>
    public double FractionAt(double value) =>
        IsLogarithmic ? Math.Log(value / Left) / Math.Log(Right / Left) : (value - Left) / (Right - Left);

    /// <summary>The inverse of <see cref="FractionAt"/>.</summary>
    public double ValueAt(double fraction) =>
        IsLogarithmic ? Left * Math.Pow(Right / Left, fraction) : double.Lerp(Left, Right, fraction);

    /// <summary>
    /// The scale with as many more divisions at each end as it takes to reach some fractions of this one.
    /// </summary>
    public TrackScale Widened(double[] fractions)
    {
        var first = Math.Floor((Divisions * fractions.Append(0).Min()) + OverhangInDivisions);
        var last = Math.Ceiling((Divisions * fractions.Append(1).Max()) - OverhangInDivisions);
        return new TrackScale(
            ValueAt(first / Divisions),
            ValueAt(last / Divisions),
            (int)(last - first),
            IsLogarithmic
        );
    }
}
