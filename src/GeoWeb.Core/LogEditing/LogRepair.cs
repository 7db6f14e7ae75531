using GeoWeb.Core.Signals;
using GeoWeb.Core.Wells;

namespace GeoWeb.Core.LogEditing;

/// <summary>
/// Replaces the stretches of a sonic and a density that <see cref="SonicFaults"/> and <see cref="BadHole"/> flag, by
/// predictions from the same well's sound logs. Each has its standard deviation, so it counts for less. The sonic is mended
/// first, because it is the best guide to the density. Values that were already predicted are left alone.
/// </summary>
internal static class LogRepair
{
    /// <summary>A prediction takes its level from this much sound log, in metres: a few times the length that it must span.</summary>
    private const double SonicWindowM = 5;

    private const double DensityWindowM = 30;

    /// <summary>Half of Gardner's exponent: a bed changes ln(density) by about a quarter of its change in ln(Vp).</summary>
    private const double DensityResponse = 0.125;

    /// <summary>Vs and porosity change at least as much as Vp, so half as much is taken as a sign of a bed.</summary>
    private const double ShearAndNeutronResponse = 0.5;

    /// <summary>Gamma ray and resistivity vary several times as much as Vp, even where it does not.</summary>
    private const double GammaRayAndResistivityResponse = 1;

    /// <summary>The same log if nothing is flagged.</summary>
    /// <param name="logs">All the curves of the file that it came from.</param>
    public static AcousticLog Mend(AcousticLog log, WellLogs logs)
    {
        var companions = new CompanionLogs(logs);
        var hole = new BadHole(log.Md, companions);
        var lnDensity = MeasuredLogarithms(log.Density, log.DensityCurve, logs, companions);
        var soundLnDensity = Without(lnDensity, row => hole.IsSuspect[row]);

        var lnVp = MeasuredLogarithms(log.Vp, log.SonicCurve, logs, companions);
        var sonicFaults = new SonicFaults(log.Md, lnVp, new(() => Witnesses(log, lnDensity, companions))).Find();
        var mended = sonicFaults.Count == 0 ? log : WithSonicMended(log, sonicFaults, lnVp, soundLnDensity, companions);
        if (hole.IsSuspect.Contains(true))
            mended = WithDensityMended(mended, hole, lnDensity, soundLnDensity, companions);
        return mended.Flagged.Count == 0 ? log : mended with { AsLogged = log };
    }

    private static AcousticLog WithSonicMended(
        AcousticLog log,
        List<FlaggedStretch> faults,
        double[] lnVp,
        double[] soundLnDensity,
        CompanionLogs companions
    )
    {
        var flaggedRows = faults.SelectMany(fault => fault.Rows).ToHashSet();
        double[]?[] inputs = [soundLnDensity, companions.LnGammaRay, companions.LnResistivity];
        if (LocalRegression.Fit(log.Md, Without(lnVp, flaggedRows.Contains), inputs, SonicWindowM) is not { } predicted)
            return log;
        return WithFlags(log, faults, predicted) with { Vp = Replaced(log.Vp, faults, predicted) };
    }

    /// <summary>The neutron is no input, because a washout spoils it too.</summary>
    private static AcousticLog WithDensityMended(
        AcousticLog log,
        BadHole hole,
        double[] lnDensity,
        double[] soundLnDensity,
        CompanionLogs companions
    )
    {
        var lnVp = Array.ConvertAll(log.Vp, Math.Log);
        double[]?[] inputs = [lnVp, companions.LnGammaRay, companions.LnResistivity];
        if (LocalRegression.Fit(log.Md, soundLnDensity, inputs, DensityWindowM) is not { } predicted)
            return log;
        List<FlaggedStretch> faults = [.. hole.Confirm(lnDensity, predicted, lnVp)];
        return WithFlags(log, faults, predicted) with { Density = Replaced(log.Density, faults, predicted) };
    }

    private static SonicFaults.Witness[] Witnesses(AcousticLog log, double[] lnDensity, CompanionLogs companions)
    {
        (double[]? Logarithms, double Response)[] candidates =
        [
            (lnDensity, DensityResponse),
            (log.Vs is null ? null : Array.ConvertAll(log.Vs, Math.Log), ShearAndNeutronResponse),
            (companions.LnNeutron, ShearAndNeutronResponse),
            (companions.LnGammaRay, GammaRayAndResistivityResponse),
            (companions.LnResistivity, GammaRayAndResistivityResponse),
        ];
        return
        [
            .. candidates
                .Where(one => one.Logarithms is not null)
                .Select(one => new SonicFaults.Witness(one.Logarithms!, one.Response)),
        ];
    }

    /// <summary>NaN where the curve has a gap, or holds a prediction.</summary>
    private static double[] MeasuredLogarithms(double[] values, string? curve, WellLogs logs, CompanionLogs companions)
    {
        var logarithms = Array.ConvertAll(values, Math.Log);
        var deviations = curve is null ? null : logs.Named(curve).StandardDeviation;
        return deviations is null ? logarithms : Without(logarithms, row => deviations[companions.FileRows[row]] > 0);
    }

    private static double[] Without(double[] values, Func<int, bool> isLeftOut) =>
        Signal.Generate(values.Length, row => isLeftOut(row) ? double.NaN : values[row]);

    private static double[] Replaced(double[] values, List<FlaggedStretch> faults, LocalRegression predicted)
    {
        var replaced = (double[])values.Clone();
        foreach (var row in faults.SelectMany(fault => fault.Rows))
            replaced[row] = Math.Exp(predicted.Values[row]);
        return replaced;
    }

    private static AcousticLog WithFlags(AcousticLog log, List<FlaggedStretch> faults, LocalRegression predicted)
    {
        var deviations = log.LogImpedanceDeviation?.ToArray() ?? new double[log.Md.Length];
        foreach (var row in faults.SelectMany(fault => fault.Rows))
            deviations[row] += predicted.Deviations[row];
        return log with
        {
            Flagged = [.. log.Flagged.Concat(faults).OrderBy(fault => fault.Start)],
            LogImpedanceDeviation = deviations,
        };
    }
}
