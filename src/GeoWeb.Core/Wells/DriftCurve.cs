using GeoWeb.Core.Signals;

namespace GeoWeb.Core.Wells;

/// <summary>
/// Checkshots fitted within their noise. Their drift is their time minus the sonic's. Forcing the sonic through noisy
/// levels stretches and squeezes it by turns, so <see cref="DriftModel"/> tells the true drift from the noise. Every
/// array has one value for each level, and times are two-way, in ms.
/// </summary>
/// <param name="Depths">Vertical, in metres below the well's datum.</param>
/// <param name="SonicMs">The sonic's own time, hung from the first level on the log.</param>
/// <param name="IsOnLog">Whether the level lies between the sonic's ends. Elsewhere its drift means nothing.</param>
internal sealed record DriftCurve(double[] Depths, double[] GivenMs, double[] SonicMs, bool[] IsOnLog)
{
    /// <summary>Fewer levels cannot tell noise from drift.</summary>
    private const int FewestLevels = 4;

    /// <summary>More rows than this are a curve of time that is already calibrated, and not a survey's levels.</summary>
    private const int MostLevels = 1000;

    /// <summary>Checkshots that the fit moves by less than this are exact, and are kept as they are.</summary>
    private const double NegligibleMs = 0.25;

    /// <summary>A level that misses by less than this is noisy at worst.</summary>
    private const double LeastWildMs = 5;

    /// <summary>The odds against any one level being wild.</summary>
    private const double OddsAgainstWild = 100;

    /// <summary>At most one level in this many is left out. More than that are not slips, but another well's survey.</summary>
    private const int LevelsPerWild = 5;

    /// <summary>The times that the sonic is made to pass through.</summary>
    public double[] FittedMs { get; private init; } = GivenMs;

    /// <summary>The standard deviation of a level's error; zero if the levels are kept as they are.</summary>
    public double NoiseMs { get; private init; }

    /// <summary>The levels that were left out, rising.</summary>
    public int[] WildLevels { get; private init; } = [];

    public bool IsChanged => !ReferenceEquals(FittedMs, GivenMs);

    /// <param name="vertical">The log's vertical depths, which never fall.</param>
    /// <param name="velocity">At those depths, with NaN in gaps.</param>
    /// <param name="shotDepths">The checkshots' vertical depths, rising.</param>
    public static DriftCurve Fit(double[] vertical, double[] velocity, double[] shotDepths, double[] shotTimesMs)
    {
        var (loggedMs, unloggedMs) = TimeDepth.SonicTimes(vertical, velocity, shotDepths);
        var top = vertical[Array.FindIndex(velocity, double.IsFinite)];
        var bottom = vertical[Array.FindLastIndex(velocity, double.IsFinite)];
        var isOnLog = Array.ConvertAll(shotDepths, depth => depth >= top && depth <= bottom);
        var first = Math.Max(Array.IndexOf(isOnLog, true), 0);
        var originMs = shotTimesMs[first] - loggedMs[first] - unloggedMs[first];
        var sonicMs = Signal.Generate(shotDepths.Length, level => originMs + loggedMs[level] + unloggedMs[level]);

        var asGiven = new DriftCurve(shotDepths, shotTimesMs, sonicMs, isOnLog);
        var levelsOnLog = isOnLog.Count(isOn => isOn);
        if (levelsOnLog < FewestLevels || shotDepths.Length > MostLevels)
            return asGiven;

        var model = new DriftModel(shotTimesMs, loggedMs, unloggedMs);
        var fit = model.Fit(wildLevels: []);
        while (fit.WildLevels.Length < levelsOnLog / LevelsPerWild && WithAnotherWild(model, fit) is { } better)
            fit = better;

        var fittedMs = Signal.Generate(shotDepths.Length, level => shotTimesMs[level] - fit.ErrorsMs[level]);
        var isExact = fit.ErrorsMs.Max(Math.Abs) < NegligibleMs;
        var isRising = fittedMs.Zip(fittedMs.Skip(1)).All(pair => pair.Second > pair.First);
        return isExact || !isRising
            ? asGiven
            : asGiven with
            {
                FittedMs = fittedMs,
                NoiseMs = fit.NoiseMs,
                WildLevels = [.. fit.WildLevels.Order()],
            };
    }

    /// <summary>The fit that leaves out one more level, if the Bayes factor overcomes the odds against that.</summary>
    private static DriftModel.Posterior? WithAnotherWild(DriftModel model, DriftModel.Posterior fit)
    {
        var trials = model.Suspects(fit.WildLevels).Select(level => model.Fit([.. fit.WildLevels, level]));
        var best = trials.MaxBy(trial => trial.LogEvidence);
        var isWild =
            best is not null
            && best.LogEvidence - fit.LogEvidence > Math.Log(OddsAgainstWild)
            && Math.Abs(best.ErrorsMs[best.WildLevels[^1]]) > LeastWildMs;
        return isWild ? best : null;
    }
}
