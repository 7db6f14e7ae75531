using System.Text.RegularExpressions;

namespace GeoWeb.Workflows.Viewing;

/// <summary>
/// What a recipe's keys are called in words. A key that says what it means is only spelled out, with its unit in
/// brackets: "sourceSpacingM" becomes "source spacing (m)". The others are listed.
/// </summary>
internal static partial class SettingWords
{
    private static readonly Dictionary<string, string> WordsByKey = new()
    {
        ["alignStacks"] = "remove time shifts between stacks",
        ["anchor"] = "tie point",
        ["as"] = "saved as",
        ["backusM"] = "Backus average over (m)",
        ["beds"] = "where the beds come from",
        ["blind"] = "kept as a blind test",
        ["burnIn"] = "sweeps discarded at the start",
        ["cellSize"] = "cell size (m)",
        ["compactionPerSecond"] = "compaction, per second",
        ["compare"] = "other volumes to invert",
        ["conditionOnWells"] = "follow the logs near wells",
        ["detailConfidence"] = "trust in the log's detail",
        ["detailRangeM"] = "reach of the wells' detail (m)",
        ["detailRegionalShare"] = "fraction of the detail common to all wells",
        ["exclude"] = "picks left out",
        ["faciesCurve"] = "facies log",
        ["forbid"] = "facies that may not touch",
        ["ip"] = "impedance",
        ["jAngles"] = "angles of the J attribute",
        ["kb"] = "depth datum (m)",
        ["lateralContinuity"] = "use neighbouring traces",
        ["lossAs"] = "cost of mistaking it for",
        ["loss"] = "cost of missing it",
        ["majorM"] = "longer range (m)",
        ["maxAngle"] = "widest angle (°)",
        ["maxShiftMs"] = "widest shift searched (ms)",
        ["maxStretchPercent"] = "most stretch allowed (%)",
        ["md"] = "measured depth (m)",
        ["mend"] = "mending",
        ["minorM"] = "shorter range (m)",
        ["net"] = "facies that count as reservoir",
        ["op"] = "kind",
        ["outputs"] = "extra volumes",
        ["read"] = "reading",
        ["rho"] = "density",
        ["seed"] = "random seed",
        ["shiftMs"] = "time shift (ms)",
        ["signalToNoise"] = "signal-to-noise ratio",
        ["substituteMd"] = "depths of the fluid substitution (m)",
        ["traceOffset"] = "traces from its position",
        ["trendConfidence"] = "trust in the log's trend",
        ["trendCutoffHz"] = "highest frequency of the trend (Hz)",
        ["trendRangeM"] = "reach of the wells' trend (m)",
        ["trendRegionalShare"] = "fraction of the trend common to all wells",
        ["twtMs"] = "two-way time (ms)",
        ["velocityWeight"] = "weight of the seismic velocities",
        ["verticalRangeMs"] = "vertical correlation length (ms)",
        ["vp"] = "Vp",
        ["vs"] = "Vs",
        ["vsOverVp"] = "Vs/Vp",
        ["windowMs"] = "time window (ms)",
    };

    /// <summary>Where one item is not called by its list's name less the "s".</summary>
    private static readonly Dictionary<string, string> ItemsByList = new()
    {
        ["classes"] = "class",
        ["facies"] = "facies",
        ["proportions"] = "proportions of zone",
        ["stretch"] = "tie anchor",
        ["velocities"] = "velocity function",
    };

    private static readonly Dictionary<string, string> UnitsByEnding = new()
    {
        ["c"] = "°C",
        ["degrees"] = "°",
        ["hz"] = "Hz",
        ["m"] = "m",
        ["mpa"] = "MPa",
        ["ms"] = "ms",
        ["percent"] = "%",
        ["ppm"] = "ppm",
    };

    /// <summary>A key that is a user's own text, such as a file's name, is left as it is.</summary>
    public static string Of(string key)
    {
        if (WordsByKey.TryGetValue(key, out var listed))
            return listed;
        if (!CamelCase().IsMatch(key))
            return key;

        string[] words = [.. StartOfWord().Split(key).Select(word => word.ToLowerInvariant())];
        if (words.Length > 1 && UnitsByEnding.TryGetValue(words[^1], out var unit))
            return $"{string.Join(' ', words[..^1])} ({unit})";
        return string.Join(' ', words);
    }

    /// <summary>What one item of a list is called: "well" for "wells".</summary>
    public static string OfItem(string listKey) => ItemsByList.GetValueOrDefault(listKey) ?? Of(listKey).TrimEnd('s');

    [GeneratedRegex("^[a-z][A-Za-z]*$")]
    private static partial Regex CamelCase();

    [GeneratedRegex("(?=[A-Z])")]
    private static partial Regex StartOfWord();
}
