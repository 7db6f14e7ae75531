namespace GeoWeb.Core.Wells;

/// <summary>
/// Converts a file's curves to metres, m/s and g/cm³. A missing unit is inferred where the values leave no doubt, and
/// values that no rock has become NaN. A curve whose unit is unknown, or must be wrong, is refused with the remedy.
/// </summary>
/// <param name="notes">Receives what was assumed or discarded.</param>
internal sealed class CurveConverter(List<string> notes)
{
    /// <summary>No rock's S velocity is a greater fraction of its P velocity.</summary>
    private const double MostVsOverVp = 0.8;

    /// <summary>A median density above this must be in kg/m³.</summary>
    private const double LeastKilogramsPerCubicMetre = 100;

    private static readonly RockLimits PVelocityLimits = new(300, 9000, "m/s");
    private static readonly RockLimits SVelocityLimits = new(80, 5500, "m/s");
    private static readonly RockLimits DensityLimits = new(0.9, 5.5, "g/cm3");

    /// <summary>Measured depths in metres.</summary>
    public double[] Depths(Curve index)
    {
        if (index.Unit.Length == 0)
        {
            notes.Add($"{index.Mnemonic} has no unit, and was taken as metres.");
            return [.. index.Values];
        }

        var factor = Units.DepthToMetres(index.Unit)
            ?? throw new BadInputException(
                $"its index {index.Mnemonic} is in \"{index.Unit}\", which is not a length. "
                    + $"Logs must be against measured depth, in metres or feet. {HowToSetUnit(index, "m")}"
            );
        return Array.ConvertAll(index.Values, value => value * factor);
    }

    /// <summary>From a slowness or a velocity.</summary>
    public double[] PVelocities(Curve curve) => WithinLimits(curve, Velocities(curve), PVelocityLimits);

    /// <summary>From a slowness or a velocity, which must have a unit.</summary>
    /// <param name="vp">The P velocity in the same rows.</param>
    public double[] SVelocities(Curve curve, double[] vp)
    {
        if (curve.Unit.Length == 0)
            throw new BadInputException($"{curve.Mnemonic} has no unit. {HowToSetUnit(curve, "us/ft")}");
        var vs = WithinLimits(curve, Velocities(curve), SVelocityLimits);
        var tooFast = Discard(vs, row => vs[row] > MostVsOverVp * vp[row]);
        if (tooFast > 0)
        {
            notes.Add(
                $"{Plural.Of(tooFast, $"value of {curve.Mnemonic} is", $"values of {curve.Mnemonic} are")} "
                    + $"over {MostVsOverVp} of the P velocity, "
                    + $"and {Plural.Were(tooFast)} treated as gaps."
            );
        }

        return vs;
    }

    public double[] Densities(Curve curve)
    {
        var unit = curve.Unit;
        if (unit.Length == 0)
        {
            unit = Median(curve.Values) > LeastKilogramsPerCubicMetre ? "kg/m3" : "g/cm3";
            NoteInferredUnit(curve, unit);
        }

        var factor = Units.ToGramsPerCc(unit)
            ?? throw new BadInputException(
                $"{curve.Mnemonic} is in \"{unit}\", which is not a known unit of density. "
                    + HowToSetUnit(curve, "g/cm3")
            );
        return WithinLimits(curve, Array.ConvertAll(curve.Values, value => value * factor), DensityLimits);
    }

    private static string HowToSetUnit(Curve curve, string example) =>
        "Set its unit on the file's page, or in the recipe: "
        + $"\"read\": {{FILE: {{\"units\": {{\"{curve.Mnemonic}\": \"{example}\"}}}}}}.";

    /// <summary>Only medians that leave no doubt: 140 to 200 could be either slowness unit, 5000 to 7000 either velocity unit.</summary>
    private static string InferVelocityUnit(Curve curve) =>
        Median(curve.Values) switch
        {
            > 1.4 and < 7.5 => "km/s",
            > 40 and < 140 => "us/ft",
            > 200 and < 650 => "us/m",
            > 1400 and < 5000 => "m/s",
            > 7000 and < 24000 => "ft/s",
            _ => throw new BadInputException(
                $"{curve.Mnemonic} has no unit, and its values fit more than one. {HowToSetUnit(curve, "us/ft")}"
            ),
        };

    /// <summary>Of the finite values; the upper of the middle two, if their number is even.</summary>
    private static double Median(double[] values)
    {
        var known = Array.FindAll(values, double.IsFinite);
        Array.Sort(known);
        return known.Length == 0 ? double.NaN : known[known.Length / 2];
    }

    /// <summary>Puts NaN in some rows, and counts them.</summary>
    private static int Discard(double[] values, Func<int, bool> isImplausible)
    {
        var count = 0;
        for (var row = 0; row < values.Length; row++)
        {
            if (!isImplausible(row))
                continue;
            values[row] = double.NaN;
            count++;
        }

        return count;
    }

    private void NoteInferredUnit(Curve curve, string unit) =>
        notes.Add($"{curve.Mnemonic} has no unit, and was taken as {unit} from its values.");

    private double[] Velocities(Curve curve)
    {
        var unit = curve.Unit;
        if (unit.Length == 0)
        {
            unit = InferVelocityUnit(curve);
            NoteInferredUnit(curve, unit);
        }

        if (Units.ToSecondsPerMetre(unit) is { } toSecondsPerMetre)
            return Array.ConvertAll(curve.Values, slowness => 1 / (slowness * toSecondsPerMetre));
        if (Units.ToMetresPerSecond(unit) is { } toMetresPerSecond)
            return Array.ConvertAll(curve.Values, velocity => velocity * toMetresPerSecond);
        throw new BadInputException(
            $"{curve.Mnemonic} is in \"{unit}\", which is not a known unit of slowness or velocity. "
                + HowToSetUnit(curve, "us/ft")
        );
    }

    /// <summary>Discards, in place, values that no rock has. If the median is one of them, the unit must be wrong.</summary>
    private double[] WithinLimits(Curve curve, double[] values, RockLimits limits)
    {
        var median = Median(values);
        if (limits.Exclude(median))
        {
            throw new BadInputException(
                $"{curve.Mnemonic}, read as \"{curve.Unit}\", has a median of {median:0.###} {limits.Unit}, "
                    + $"which no rock has. {HowToSetUnit(curve, "UNIT")}"
            );
        }

        var discarded = Discard(values, row => limits.Exclude(values[row]));
        if (discarded > 0)
        {
            notes.Add(
                $"{Plural.Of(discarded, $"value of {curve.Mnemonic} lies", $"values of {curve.Mnemonic} lie")} "
                    + $"outside {limits.Least} to {limits.Most} {limits.Unit}, "
                    + $"and {Plural.Were(discarded)} treated as gaps."
            );
        }

        return values;
    }

    private sealed record RockLimits(double Least, double Most, string Unit)
    {
        /// <summary>False for NaN, which is a gap already.</summary>
        public bool Exclude(double value) => value < Least || value > Most;
    }
}
