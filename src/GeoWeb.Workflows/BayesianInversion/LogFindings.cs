using GeoWeb.Core.Wells;
using GeoWeb.Workflows.Results;

namespace GeoWeb.Workflows.BayesianInversion;

/// <summary>What was mended in the wells before they met the seismic: their density, their sonic and their checkshots.</summary>
internal static class LogFindings
{
    private const string LogsSetting = "mend.logs";

    /// <summary>A finding draws the wells that it changed most, and lists no more than fit in a sentence.</summary>
    private const int MostCharts = 3;

    private const int MostWellsListed = 8;

    /// <summary>A chart of a log spans this many rows, around the stretch that changed most.</summary>
    private const int RowsInChart = 1500;

    public static IEnumerable<Finding> Of(InversionInputs data)
    {
        Finding?[] findings = [OfDensity(data.Wells), OfSonic(data.Wells), OfCheckshots(data.Wells)];
        return findings.OfType<Finding>();
    }

    private static Finding? OfDensity(Well[] wells)
    {
        var flagged = FlaggedWells(wells, ofSonic: false);
        if (flagged.Length == 0)
            return null;

        var amounts = Listed(flagged.Select(well => $"{well.LengthM:0.#} m of {well.Name}"));
        return new Finding(
            "Washouts",
            $"The caliper or the density correction shows bad hole, and the density disagrees with the other logs, over {amounts}. "
                + "There it was predicted from the well's sound logs, and counts for less."
        )
        {
            Charts =
            [
                .. flagged.Take(MostCharts).Select(well => LogChart(well, "Density (g/cm³)", log => log.Density)),
            ],
            Setting = LogsSetting,
            Undo = WithLogsAsLogged,
        };
    }

    private static Finding? OfSonic(Well[] wells)
    {
        var flagged = FlaggedWells(wells, ofSonic: true);
        if (flagged.Length == 0)
            return null;

        var counts = Listed(flagged.Select(well => $"{well.Stretches.Length} in {well.Name}"));
        return new Finding(
            "Cycle skips and spikes",
            $"The sonic has leaps where no other log sees a bed: {counts}. "
                + "They were replaced by predictions, which count for less."
        )
        {
            Charts = [.. flagged.Take(MostCharts).Select(well => LogChart(well, "Vp (m/s)", log => log.Vp))],
            Setting = LogsSetting,
            Undo = WithLogsAsLogged,
        };
    }

    private static Finding? OfCheckshots(Well[] wells)
    {
        static DriftCurve DriftOf(Well well) => well.Log.Source.Drift!;
        var fitted = wells
            .Where(well => well.Log.Source.Drift is { IsChanged: true })
            .OrderByDescending(well => (DriftOf(well).WildLevels.Length, DriftOf(well).NoiseMs))
            .ToArray();
        if (fitted.Length == 0)
            return null;

        var noises = Listed(fitted.Select(well => $"{DriftOf(well).NoiseMs:F1} ms in {well.Name}"));
        var text =
            $"The checkshots scatter about the sonic's drift by {noises}. The times follow the drift, and not each level.";
        string[] wild = [.. fitted.SelectMany(well => DescribeWildLevels(well.Name, DriftOf(well)))];
        return new Finding("Checkshots", wild.Length == 0 ? text : $"{text} Left out as wild: {Listed(wild)}.")
        {
            Charts = [.. fitted.Take(MostCharts).Select(well => DriftChart(well.Name, DriftOf(well)))],
            Setting = "mend.checkshots",
            Undo = recipe =>
                recipe with
                {
                    Mend = recipe.Mend with { Checkshots = false },
                    Wells = [.. recipe.Wells.Select(well => well with { MendCheckshots = null })],
                },
        };
    }

    private static InversionRecipe WithLogsAsLogged(InversionRecipe recipe) =>
        recipe with
        {
            Mend = recipe.Mend with { Logs = false },
            Wells = [.. recipe.Wells.Select(well => well with { MendLogs = null })],
        };

    private static IEnumerable<string> DescribeWildLevels(string well, DriftCurve drift) =>
        drift.WildLevels.Select(level =>
        {
            var errorMs = drift.GivenMs[level] - drift.FittedMs[level];
            return $"the level at {drift.Depths[level]:F0} m TVD in {well} ({Math.Abs(errorMs):F0} ms {(errorMs > 0 ? "late" : "early")})";
        });

    /// <summary>The wells with the most that is flagged come first.</summary>
    private static FlaggedWell[] FlaggedWells(Well[] wells, bool ofSonic)
    {
        FlaggedWell FlagsOf(Well well) =>
            new(
                well.Name,
                well.Log.Source,
                [.. well.Log.Source.Flagged.Where(stretch => stretch.IsOfSonic == ofSonic)]
            );
        return
        [
            .. wells.Select(FlagsOf).Where(well => well.Stretches.Length > 0).OrderByDescending(well => well.LengthM),
        ];
    }

    private static string Listed(IEnumerable<string> phrases)
    {
        string[] all = [.. phrases];
        string[] shown =
            all.Length > MostWellsListed ? [.. all[..MostWellsListed], $"{all.Length - MostWellsListed} more"] : all;
        return shown.Length == 1 ? shown[0] : $"{string.Join(", ", shown[..^1])} and {shown[^1]}";
    }

    private static ChartLayer LogChart(FlaggedWell well, string axisTitle, Func<AcousticLog, double[]> curveOf)
    {
        var md = well.Log.Md;
        var before = curveOf(well.Log.AsLogged!);
        var after = curveOf(well.Log);
        var worst = well.Stretches.MaxBy(stretch => stretch.Rows.Sum(row => Math.Abs(after[row] - before[row])))!;
        var first = Math.Clamp((worst.Start + worst.End - RowsInChart) / 2, 0, Math.Max(md.Length - RowsInChart, 0));
        var rows = first..Math.Min(first + RowsInChart, md.Length);
        Series[] series =
        [
            Series.Of("As logged", SeriesStyle.Measured, before[rows], md[rows]),
            Series.Of("As used", SeriesStyle.Estimate, after[rows], md[rows]),
        ];
        return new ChartLayer(
            Finding.Page,
            $"{well.Name}, around its worst stretch",
            axisTitle,
            "Measured depth (m)",
            series,
            Downward: true
        );
    }

    private static ChartLayer DriftChart(string well, DriftCurve drift)
    {
        int[] levels =
        [
            .. Enumerable
                .Range(0, drift.Depths.Length)
                .Where(level => drift.IsOnLog[level] || drift.WildLevels.Contains(level)),
        ];
        Series Drift(string name, SeriesStyle style, double[] timesMs) =>
            Series.Of(
                name,
                style,
                levels.Select(level => timesMs[level] - drift.SonicMs[level]),
                levels.Select(level => drift.Depths[level])
            );
        Series[] series =
        [
            Drift("Checkshots", SeriesStyle.Points, drift.GivenMs),
            Drift("As used", SeriesStyle.Estimate, drift.FittedMs),
        ];
        return new ChartLayer(
            Finding.Page,
            $"Drift in {well}",
            "Time minus the sonic's (ms)",
            "Vertical depth (m)",
            series,
            Downward: true
        );
    }

    private sealed record FlaggedWell(string Name, AcousticLog Log, FlaggedStretch[] Stretches)
    {
        public double LengthM =>
            Stretches.Select(stretch => stretch.Extent(Log.Md)).Sum(extent => extent.Base - extent.Top);
    }
}
