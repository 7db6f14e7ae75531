using GeoWeb.Core.Wells;

namespace GeoWeb.Web.Wells;

/// <summary>What a log measures. Tracks stand in this order, which is that of a service company's print.</summary>
internal enum LogKind
{
    GammaRay,
    Caliper,
    SpontaneousPotential,
    Resistivity,
    Density,
    Neutron,
    Photoelectric,
    Sonic,
    ShearSonic,
    ShaleVolume,
    Porosity,
    WaterSaturation,
    Other,
}

/// <summary>A log's usual scale.</summary>
/// <param name="Left">The value at the track's left edge, which for porosities and slownesses is the greater.</param>
/// <param name="Divisions">Of its grid. A scale that is too narrow for the data grows by whole divisions.</param>
internal sealed record UsualScale(double Left, double Right, string Unit, int Divisions);

/// <summary>
/// How a kind of log is drawn by custom: its colour, its line and its scale. A log is recognised by its mnemonic or
/// role, and failing that by its unit, so an edited copy under another name still looks like what it is.
/// </summary>
/// <param name="Names">Its mnemonics, parted by spaces. A suffix after an underscore or a colon is ignored.</param>
/// <param name="Scale">Null if it is fitted to the data.</param>
internal sealed record LogConvention(LogKind Kind, string Names, LogColour? Colour, UsualScale? Scale = null)
{
    private static readonly LogConvention DeepResistivity = new(
        LogKind.Resistivity,
        "RT RD RDEP RESD RES ILD RILD LLD HLLD AT90 AHT90 RLA5",
        Colour: null,
        new UsualScale(0.2, 2000, "", Divisions: 4)
    );

    private static readonly LogConvention Density = new(
        LogKind.Density,
        "density RHOB RHOZ RHO DEN DENS ZDEN HROM",
        LogColour.Red,
        new UsualScale(1.95, 2.95, "g/cm3", Divisions: 4)
    );

    private static readonly LogConvention Sonic = new(
        LogKind.Sonic,
        "sonic DT DTC DTCO DTP DT4P AC VP",
        LogColour.Purple,
        new UsualScale(140, 40, "us/ft", Divisions: 5)
    );

    private static readonly LogConvention Unknown = new(LogKind.Other, "", Colour: null);

    private static readonly LogConvention[] All =
    [
        new(LogKind.GammaRay, "GR GRC GRD SGR CGR HGR ECGR GAMMA", LogColour.Green, new UsualScale(0, 150, "API", 3)),
        new(LogKind.Caliper, "CALI CAL CALS CALX CAL1 HCAL CALIPER", LogColour.Grey, new UsualScale(6, 16, "in", 5))
        {
            IsDashed = true,
        },
        new(LogKind.SpontaneousPotential, "SP", LogColour.Blue),
        DeepResistivity,
        DeepResistivity with
        {
            Names = "RM RMED RESM ILM RILM AT30 AT60 RLA3",
            Colour = LogColour.Red,
        },
        DeepResistivity with
        {
            Names = "RS RSHA RESS LLS HLLS SFL SFLU MSFL RXO RXOZ AT10",
            Colour = LogColour.Blue,
        },
        Density,
        new(LogKind.Neutron, "NPHI TNPH NPOR NEU CNC CNL HTNP", LogColour.Blue, new UsualScale(0.45, -0.15, "v/v", 4))
        {
            IsDashed = true,
        },
        new(LogKind.Photoelectric, "PE PEF PEFZ", LogColour.Magenta, new UsualScale(0, 10, "", 5)),
        Sonic,
        new(LogKind.ShearSonic, "shear DTS DTSM DT4S ACS VS", LogColour.Magenta, new UsualScale(340, 40, "us/ft", 3)),
        new(LogKind.ShaleVolume, "VSH VSHALE VCL VCLAY", LogColour.Green, new UsualScale(0, 1, "v/v", 4)),
        new(LogKind.Porosity, "PHI PHIE PHIT PHIF POR PORO", LogColour.Blue, new UsualScale(0.4, 0, "v/v", 4)),
        new(LogKind.WaterSaturation, "SW SWE SWT", LogColour.Blue, new UsualScale(1, 0, "v/v", 4)),
        // A density correction has a density's unit, and must not be taken for one.
        Unknown with
        {
            Names = "DRHO DRH HDRA ZCOR DCOR DENC",
        },
    ];

    public bool IsDashed { get; private init; }

    public bool IsLogarithmic => Kind == LogKind.Resistivity;

    /// <param name="name">A mnemonic, or the role "sonic", "shear" or "density".</param>
    public static LogConvention Of(string name, string unit = "")
    {
        var stem = name.Split('_', ':')[0];
        bool IsNamed(LogConvention convention) =>
            convention.Names.Split(' ').Contains(stem, StringComparer.OrdinalIgnoreCase);
        var found = Array.Find(All, IsNamed) ?? OfUnit(unit);

        // A sonic that is given as a velocity has no customary scale.
        return Units.ToMetresPerSecond(unit) is null ? found : found with { Scale = null };
    }

    private static LogConvention OfUnit(string unit)
    {
        if (unit.Contains("ohm", StringComparison.OrdinalIgnoreCase))
            return DeepResistivity;
        if (Units.ToSecondsPerMetre(unit) is not null)
            return Sonic;
        return unit.Length > 0 && Units.Between(unit, Density.Scale!.Unit) is not null ? Density : Unknown;
    }
}
