using GeoWeb.Core;
using GeoWeb.Core.Tomography;
using GeoWeb.Workflows.Loading;
using MathNet.Numerics.Statistics;

namespace GeoWeb.Workflows.Tomography;

/// <summary>The picks that repeat another's ends, either way round.</summary>
/// <param name="ScatterMs">The pooled standard deviation of the times that have the same ends.</param>
internal readonly record struct RepeatedPicks(int Count, double ScatterMs);

/// <summary>
/// A survey's picks, placed in one plane, with their times in milliseconds. Some are not used: those that the recipe
/// excludes, and those whose time cannot be right. A pick's number, as recipes and files give it, is its place in
/// <see cref="All"/> plus one.
/// </summary>
/// <param name="All">In the file's order, without the rows that its reader rejected.</param>
/// <param name="Used">The places in <paramref name="All"/> of those to invert, rising.</param>
/// <param name="MedianSlowness">Along straight rays, in ms/m.</param>
/// <param name="ExcludedCount">How many the recipe leaves out.</param>
/// <param name="Rejected">The others that are not used, with those that the reader rejected.</param>
internal sealed record CrosswellSurvey(
    PlanePick[] All,
    int[] Used,
    SurveyPlane Plane,
    double MedianSlowness,
    int ExcludedCount,
    RejectedPicks Rejected
)
{
    public const int MostPicks = 500_000;

    private const int FewestPicks = 20;

    /// <summary>A pick this many times faster or slower than the median is a slip of the pen.</summary>
    private const double ImpossibleFactor = 10;

    /// <summary>Where no errors are given, a pick of the mean time is given this fraction of it.</summary>
    private const double NominalError = 1e-3;

    /// <summary>How many picks the file had.</summary>
    public int ReadCount => Used.Length + ExcludedCount + Rejected.Count;

    /// <summary>In m/s.</summary>
    public double MedianVelocity => 1000 / MedianSlowness;

    public DisplayUnits Units => DisplayUnits.For(MedianSlowness);

    /// <summary>How far the farthest sensor lay from the plane, in metres.</summary>
    public double FarthestFromPlane { get; init; }

    /// <summary>About assumptions that were made in placing the picks.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>Of those of the two wells that have one.</summary>
    public IReadOnlyList<SonicLog> Sonics { get; init; } = [];

    public IEnumerable<PlanePick> UsedPicks => Used.Select(place => All[place]);

    /// <summary>Decides which picks are used.</summary>
    /// <param name="exclude">The numbers of picks to leave out.</param>
    /// <param name="rejectedByReader">The file's rows that are not among the picks.</param>
    public static CrosswellSurvey Create(
        PlanePick[] picks,
        SurveyPlane plane,
        IReadOnlyList<int>? exclude = null,
        RejectedPicks rejectedByReader = default
    )
    {
        Require.Between(picks.Length, FewestPicks, MostPicks, "The number of picks");
        var excluded = exclude?.ToHashSet() ?? [];
        if (excluded.Count > 0)
        {
            var worstNumber = exclude!.MaxBy(number => number < 1 ? int.MaxValue : number);
            Require.Between(worstNumber, 1, picks.Length, "A number in exclude");
        }

        var slownesses = Array.ConvertAll(picks, pick => pick.Time / pick.Distance);
        var median = ArrayStatistics.MedianInplace(Array.FindAll(slownesses, double.IsFinite));
        var used = new List<int>();
        var (zeroOffsets, impossibleTimes) = rejectedByReader;
        foreach (var (place, slowness) in slownesses.Index())
        {
            if (excluded.Contains(place + 1))
                continue;
            if (!double.IsFinite(slowness))
                zeroOffsets++;
            else if (slowness > median / ImpossibleFactor && slowness < median * ImpossibleFactor)
                used.Add(place);
            else
                impossibleTimes++;
        }

        return new CrosswellSurvey(
            picks,
            [.. used],
            plane,
            median,
            excluded.Count,
            new RejectedPicks(zeroOffsets, impossibleTimes)
        );
    }

    /// <summary>The distinct places of the used picks' sources.</summary>
    public PlanePoint[] Sources() => [.. UsedPicks.Select(pick => pick.Source).Distinct()];

    /// <summary>The distinct places of the used picks' receivers.</summary>
    public PlanePoint[] Receivers() => [.. UsedPicks.Select(pick => pick.Receiver).Distinct()];

    public SensorLayout Sensors() => new(Sources(), Receivers());

    public RepeatedPicks Repeats()
    {
        var timesByEnds = UsedPicks.GroupBy(pick => pick.Ends.Ordered(), pick => pick.Time);
        var repeated = timesByEnds.Where(times => times.Count() > 1).ToArray();
        var count = repeated.Sum(times => times.Count() - 1);
        var sumOfSquares = repeated.Sum(times => times.Variance() * (times.Count() - 1));
        return new RepeatedPicks(count, Math.Sqrt(sumOfSquares / Math.Max(count, 1)));
    }

    public void RequireEnoughPicks()
    {
        if (Used.Length < FewestPicks)
            throw new BadInputException(
                $"{Plural.Of(Used.Length, "pick is", "picks are")} left to invert, and {FewestPicks} are needed."
            );
    }

    /// <summary>
    /// The used picks as the <see cref="Tomographer"/> takes them: each has an error, and times and errors are divided
    /// by a slowness, so that the model's slowness is near one. A pick without an error gets the largest that is given.
    /// If none is given, errors grow as the root of the time, and only their ratios matter.
    /// </summary>
    /// <param name="unitSlowness">In ms/m.</param>
    /// <param name="errorPercent">Of each time, in place of the picks' own errors.</param>
    public PlanePick[] ScaledPicks(double unitSlowness, double? errorPercent)
    {
        var meanTime = UsedPicks.Average(pick => pick.Time);
        var largestError = UsedPicks.Where(pick => pick.Error > 0).Max(pick => (double?)pick.Error);
        return
        [
            .. UsedPicks.Select(pick =>
                pick with
                {
                    Time = pick.Time / unitSlowness,
                    Error = ErrorOf(pick) / unitSlowness,
                }
            ),
        ];

        double ErrorOf(PlanePick pick)
        {
            if (errorPercent is { } percent)
                return percent / 100 * pick.Time;
            if (pick.Error > 0)
                return pick.Error;
            return largestError ?? (NominalError * Math.Sqrt(pick.Time * meanTime));
        }
    }
}
