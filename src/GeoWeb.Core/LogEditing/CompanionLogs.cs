using GeoWeb.Core.Wells;

namespace GeoWeb.Core.LogEditing;

/// <summary>
/// The other curves by which a sonic and a density are judged, on the rows of the well's <see cref="AcousticLog"/>.
/// Each is null if the well lacks it, has NaN in its gaps, and is read when it is first asked for.
/// </summary>
internal sealed class CompanionLogs(WellLogs logs)
{
    private const double MillimetresPerInch = 25.4;

    /// <summary>No borehole's diameter, in inches, is outside these. A curve that is has another meaning or unit.</summary>
    private const double LeastDiameter = 2;

    private const double MostDiameter = 40;

    private static readonly string[] CaliperNames =
    [
        "CALI",
        "CAL",
        "HCAL",
        "CALS",
        "CALX",
        "CAL1",
        "C1",
        "HDAR",
        "CALIPER",
    ];
    private static readonly string[] BitSizeNames = ["BS", "BIT", "BITSIZE"];
    private static readonly string[] CorrectionNames = ["DRHO", "HDRA", "ZCOR", "DCOR", "DENC", "DRH"];
    private static readonly string[] GammaRayNames = ["GR", "GRC", "SGR", "ECGR", "HGR", "CGR", "GAMMA"];
    private static readonly string[] NeutronNames = ["NPHI", "TNPH", "NPOR", "NEU", "CNC", "CNL", "HTNP"];
    private static readonly string[] ResistivityNames = ["RDEP", "RT", "RD", "ILD", "LLD", "RILD", "AT90", "RMED"];

    /// <summary>The file's row that each of the acoustic log's came from.</summary>
    public int[] FileRows => field ??= AcousticLog.RowsByRisingDepth(AcousticLog.DepthsOf(logs.Curves[0], []));

    /// <summary>In inches.</summary>
    public double[]? Caliper => field ??= Diameters(CaliperNames);

    /// <summary>In inches.</summary>
    public double[]? BitSize => field ??= Diameters(BitSizeNames);

    /// <summary>In g/cm³.</summary>
    public double[]? DensityCorrection => field ??= Corrections();

    /// <summary>These three are logarithms, so their units do not matter.</summary>
    public double[]? LnGammaRay => field ??= Logarithms(GammaRayNames);

    public double[]? LnNeutron => field ??= Logarithms(NeutronNames);

    public double[]? LnResistivity => field ??= Logarithms(ResistivityNames);

    private double[] Read(Curve curve, Func<double, double> convert) =>
        Array.ConvertAll(FileRows, row =>
            convert(curve.Values[row]) is var value && double.IsFinite(value) ? value : double.NaN
        );

    private double[]? Logarithms(string[] names) =>
        Mnemonics.Find(logs, names) is { } curve ? Read(curve, Math.Log) : null;

    private double[]? Diameters(string[] names)
    {
        if (Mnemonics.Find(logs, names) is not { } curve)
            return null;
        var toInches = curve.Unit.ToUpperInvariant() switch
        {
            "MM" => 1 / MillimetresPerInch,
            "CM" => 10 / MillimetresPerInch,
            "M" => 1000 / MillimetresPerInch,
            _ => 1,
        };
        return Read(curve, value =>
            value * toInches is > LeastDiameter and < MostDiameter ? value * toInches : double.NaN
        );
    }

    /// <summary>A correction with no known unit has that of the density.</summary>
    private double[]? Corrections()
    {
        if (Mnemonics.Find(logs, CorrectionNames) is not { } curve)
            return null;
        var factor = Units.ToGramsPerCc(curve.Unit) ?? Units.ToGramsPerCc(AcousticLog.FindDensity(logs)?.Unit ?? "");
        return factor is null ? null : Read(curve, value => value * factor.Value);
    }
}
