using GeoWeb.Core.Geostatistics;
using GeoWeb.Core.Inversion;
using GeoWeb.Workflows.Loading;

namespace GeoWeb.Workflows.BayesianInversion;

/// <summary>
/// The prior's parameters in a recipe. Each that is null is fitted to the data. The logs are split at a cut-off
/// frequency into a trend and the detail above it, and each is carried along the beds with its own variogram.
/// </summary>
internal sealed record PriorEntry
{
    private const double LeastRangeM = 0.01;
    private const double MostRangeM = 1e7;

    /// <summary>Of ln(impedance) about its compaction line.</summary>
    public double? StandardDeviation { get; init; }

    /// <summary>The range of its covariance down a trace.</summary>
    public double? VerticalRangeMs { get; init; }

    /// <summary>Of that covariance: 0.5 is exponential, and less is rougher.</summary>
    public double? Smoothness { get; init; }

    /// <summary>If null, it is <see cref="PriorOptions.UsualCutoffHz"/>.</summary>
    public double? TrendCutoffHz { get; init; }

    public double? TrendRangeM { get; init; }

    /// <summary>The fraction of the trend's variance that is layering which the whole area has in common.</summary>
    public double? TrendRegionalShare { get; init; }

    public double? DetailRangeM { get; init; }

    /// <summary>The same fraction of the detail's variance.</summary>
    public double? DetailRegionalShare { get; init; }

    /// <summary>The rise of ln(impedance) in a bed that lies one second of two-way time deeper.</summary>
    public double? CompactionPerSecond { get; init; }

    /// <summary>The change of ln(impedance) with the logarithm of the seismic velocities.</summary>
    public double? VelocityWeight { get; init; }

    /// <summary>The entry that would give a fitted prior again.</summary>
    public static PriorEntry Of(KrigedPrior prior, double cutoffHz) =>
        new()
        {
            StandardDeviation = prior.Vertical.StandardDeviation,
            VerticalRangeMs = prior.Vertical.RangeMs,
            Smoothness = prior.Vertical.Smoothness,
            TrendCutoffHz = cutoffHz,
            TrendRangeM = prior.Trend.RangeM,
            TrendRegionalShare = prior.Trend.RegionalFraction,
            DetailRangeM = prior.Detail.RangeM,
            DetailRegionalShare = prior.Detail.RegionalFraction,
            CompactionPerSecond = prior.Guides.CompactionPerSecond,
            VelocityWeight = prior.Guides.VelocityWeight,
        };

    public void Check()
    {
        Require.Between(StandardDeviation, 0.001, 2, "prior.standardDeviation");
        Require.Between(VerticalRangeMs, 0.01, 1000, "prior.verticalRangeMs");
        Require.Between(
            Smoothness,
            VerticalCovariance.LeastSmoothness,
            VerticalCovariance.MostSmoothness,
            "prior.smoothness"
        );
        Require.Between(CompactionPerSecond, 0, TrendGuides.MostWeight, "prior.compactionPerSecond");
        Require.Between(VelocityWeight, 0, TrendGuides.MostWeight, "prior.velocityWeight");
        Require.Between(TrendCutoffHz, 1, 20, "prior.trendCutoffHz");
        Require.Between(TrendRangeM, LeastRangeM, MostRangeM, "prior.trendRangeM");
        Require.Between(DetailRangeM, LeastRangeM, MostRangeM, "prior.detailRangeM");
        Require.Between(TrendRegionalShare, 0, Variogram.MostRegionalFraction, "prior.trendRegionalShare");
        Require.Between(DetailRegionalShare, 0, Variogram.MostRegionalFraction, "prior.detailRegionalShare");
    }

    /// <summary>Options that put each given value in place of the fitted one.</summary>
    public PriorOptions Options(bool conditionOnWells) =>
        new()
        {
            ConditionOnWells = conditionOnWells,
            CompactionPerSecond = CompactionPerSecond,
            VelocityWeight = VelocityWeight,
            TrendCutoffHz = TrendCutoffHz ?? PriorOptions.UsualCutoffHz,
            EditVertical = fitted => new VerticalCovariance(
                StandardDeviation ?? fitted.StandardDeviation,
                VerticalRangeMs ?? fitted.RangeMs,
                Smoothness ?? fitted.Smoothness
            ),
            EditTrend = fitted => new Variogram(
                TrendRangeM ?? fitted.RangeM,
                TrendRegionalShare ?? fitted.RegionalFraction
            ),
            EditDetail = fitted => new Variogram(
                DetailRangeM ?? fitted.RangeM,
                DetailRegionalShare ?? fitted.RegionalFraction
            ),
        };
}
