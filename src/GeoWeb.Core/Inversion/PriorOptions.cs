using GeoWeb.Core.Geostatistics;
using GeoWeb.Core.Velocities;
using GeoWeb.Core.Wells;

namespace GeoWeb.Core.Inversion;

/// <summary>
/// The user's choices for a <see cref="KrigedPrior"/>. Each edit receives the model that was fitted to the data and
/// returns the one to use, so a user can replace one parameter and keep the rest.
/// </summary>
internal sealed record PriorOptions
{
    public const double UsualCutoffHz = 5;

    /// <summary>False keeps the wells' detail out of the prior's mean, so that they give only the trend.</summary>
    public bool ConditionOnWells { get; init; } = true;

    /// <summary>The frequency that separates the logs' trend from their detail.</summary>
    public double TrendCutoffHz { get; init; } = UsualCutoffHz;

    /// <summary>The least standard deviation of the compaction line, in ln(impedance), where no real log gives that line.</summary>
    public double LeastLineDeviation { get; init; }

    /// <summary>Seismic velocities to guide the trend, if there are any.</summary>
    public VelocityField? Velocities { get; init; }

    /// <summary>The change of ln(impedance) with ln(velocity). If null, it is fitted.</summary>
    public double? VelocityWeight { get; init; }

    /// <summary>The rise of ln(impedance) in a bed that lies one second deeper. If null, it is fitted.</summary>
    public double? CompactionPerSecond { get; init; }

    /// <summary>The user's own mean, by channel. It is empty, or has impedance at least.</summary>
    public IReadOnlyDictionary<int, ModelVolume> Model { get; init; } = new Dictionary<int, ModelVolume>();

    /// <summary>Wells outside the survey, which are not tied and serve only the trend and the statistics.</summary>
    public IReadOnlyList<Well> DistantWells { get; init; } = [];

    public Func<VerticalCovariance, VerticalCovariance> EditVertical { get; init; } = fitted => fitted;

    public Func<Variogram, Variogram> EditTrend { get; init; } = fitted => fitted;

    public Func<Variogram, Variogram> EditDetail { get; init; } = fitted => fitted;
}
