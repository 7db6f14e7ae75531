using GeoWeb.Core.Signals;

namespace GeoWeb.Core.Wells;

/// <summary>
/// A well's P velocity (m/s) and density (g/cm³) against strictly rising measured depth (m), recognised among a file's
/// curves. Every array has one value for each depth, and gaps are NaN. A well with no density log has NaN throughout.
/// </summary>
/// <param name="SonicCurve">The name of the curve that gave the velocity.</param>
/// <param name="DensityCurve">The name of the curve that gave the density, if one did.</param>
internal sealed record AcousticLog(double[] Md, double[] Vp, double[] Density, string SonicCurve, string? DensityCurve)
{
    /// <summary>S velocity in m/s, if the well has it.</summary>
    public double[]? Vs { get; init; }

    public string? ShearCurve { get; init; }

    /// <summary>
    /// The standard deviation of ln(impedance) where the sonic or the density is predicted, and zero where they were
    /// measured. Null if neither has any predicted value.
    /// </summary>
    public double[]? LogImpedanceDeviation { get; init; }

    /// <summary>The standard deviation of the shear curve, in its own unit: above zero where it is predicted.</summary>
    public double[]? ShearDeviation { get; init; }

    /// <summary>The stretches whose sonic or density was replaced by a prediction, from the top down.</summary>
    public IReadOnlyList<FlaggedStretch> Flagged { get; init; } = [];

    /// <summary>The log as it was before that; null if nothing is flagged.</summary>
    public AcousticLog? AsLogged { get; init; }

    /// <summary>How the checkshots were fitted to this sonic; null unless they were.</summary>
    public DriftCurve? Drift { get; init; }

    public static Curve? FindSonic(WellLogs logs) => Mnemonics.Find(logs, Mnemonics.Sonic);

    public static Curve? FindShear(WellLogs logs) => Mnemonics.Find(logs, Mnemonics.Shear);

    public static Curve? FindDensity(WellLogs logs) => Mnemonics.Find(logs, Mnemonics.Density);

    /// <summary>An index curve's measured depths in metres, in the file's order.</summary>
    public static double[] DepthsOf(Curve index, List<string> notes) => new CurveConverter(notes).Depths(index);

    /// <summary>Finds the curves, converts their units and sorts their rows. Only the sonic is required.</summary>
    /// <param name="sonicName">The curve to use, or null to find it by its mnemonic; likewise the other two names.</param>
    /// <param name="notes">Receives what was assumed or discarded.</param>
    public static AcousticLog From(
        WellLogs logs,
        string? sonicName,
        string? densityName,
        List<string> notes,
        string? shearName = null
    )
    {
        var converter = new CurveConverter(notes);
        var sonic = sonicName is null ? RequireSonic(logs) : logs.Named(sonicName);
        var density = densityName is null ? FindDensity(logs) : logs.Named(densityName);
        var md = converter.Depths(logs.Curves[0]);
        var vp = converter.PVelocities(sonic);
        var rho = density is null ? Signal.Constant(md.Length, double.NaN) : converter.Densities(density);

        var shear = shearName is null ? FindShear(logs) : logs.Named(shearName);
        if (ReferenceEquals(shear, sonic))
            throw new BadInputException($"{sonic.Mnemonic} is a shear log, and cannot be the sonic too.");
        var vs = shear is null ? null : ReadShear(shear, vp, isRequired: shearName is not null, notes);

        var rows = RowsByRisingDepth(md);
        double[] Sorted(double[] values) => Array.ConvertAll(rows, row => values[row]);
        if (rows.Count(row => double.IsFinite(vp[row])) < 2)
            throw new BadInputException($"{sonic.Mnemonic} has fewer than two values.");

        // The errors of a predicted sonic and density mostly go together, so they are added.
        double ImpedanceDeviation(int row) => RelativeDeviation(sonic, row) + RelativeDeviation(density, row);
        var hasPredictions = sonic.StandardDeviation is not null || density?.StandardDeviation is not null;
        var densityCurve = density is null ? null : logs.NameOf(density);
        return new AcousticLog(Sorted(md), Sorted(vp), Sorted(rho), logs.NameOf(sonic), densityCurve)
        {
            Vs = vs is null ? null : Sorted(vs),
            ShearCurve = vs is null ? null : logs.NameOf(shear!),
            LogImpedanceDeviation = hasPredictions ? Array.ConvertAll(rows, ImpedanceDeviation) : null,
            ShearDeviation = shear?.StandardDeviation is null ? null : Sorted(shear.StandardDeviation),
        };
    }

    /// <summary>Rows with no depth are dropped, and so are all but one of those that have the same depth.</summary>
    public static int[] RowsByRisingDepth(double[] md)
    {
        var sorted = Enumerable.Range(0, md.Length).ToArray();
        Array.Sort((double[])md.Clone(), sorted);
        var kept = new List<int>(md.Length);
        foreach (var row in sorted)
        {
            if (double.IsFinite(md[row]) && (kept.Count == 0 || md[row] > md[kept[^1]]))
                kept.Add(row);
        }

        return [.. kept];
    }

    private static Curve RequireSonic(WellLogs logs) =>
        FindSonic(logs)
        ?? throw new BadInputException(
            $"it has no sonic or P velocity log (its curves are {logs.ListNames()}). "
                + "If one of these is the sonic, name it in the well's \"sonic\" setting."
        );

    /// <summary>A shear log that was only recognised, and that cannot be read, is passed over with a note.</summary>
    private static double[]? ReadShear(Curve curve, double[] vp, bool isRequired, List<string> notes)
    {
        try
        {
            return new CurveConverter(notes).SVelocities(curve, vp);
        }
        catch (BadInputException error) when (!isRequired)
        {
            notes.Add($"Its shear log was not used: {error.Message}");
            return null;
        }
    }

    private static double RelativeDeviation(Curve? curve, int row) =>
        curve?.StandardDeviation?[row] > 0 ? curve.StandardDeviation[row] / Math.Abs(curve.Values[row]) : 0;
}
