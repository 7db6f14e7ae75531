namespace GeoWeb.Web.Structures;

/// <summary>A range of times or of line numbers in a form, either end of which may be left blank.</summary>
internal sealed class OpenRange
{
    /// <summary>Stands for a blank end in a recipe. It is beyond any survey, and a run clips it to the data.</summary>
    private const double OpenEnd = int.MaxValue;

    public double? First { get; set; }

    public double? Last { get; set; }

    public static OpenRange Of(IReadOnlyList<double>? pair)
    {
        static double? Given(double? end) => end is > -OpenEnd and < OpenEnd ? end : null;
        return new OpenRange { First = Given(pair?[0]), Last = Given(pair?[1]) };
    }

    /// <summary>Null if both ends are blank.</summary>
    public double[]? ToPair() => First is null && Last is null ? null : [First ?? -OpenEnd, Last ?? OpenEnd];
}
