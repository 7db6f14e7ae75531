namespace GeoWeb.Core.Wells;

/// <summary>One column of a log file, in the file's own unit. A missing or non-numeric value is NaN.</summary>
public sealed record Curve(string Mnemonic, string Unit, double[] Values)
{
    public string Description { get; init; } = "";
}

/// <summary>The contents of a log file. The first curve is the index, usually measured depth.</summary>
public sealed record WellLogs(string? WellName, IReadOnlyList<Curve> Curves)
{
    public Seismic.MapPoint? Wellhead { get; init; }

    /// <summary>The height above sea level from which depth is measured, in metres.</summary>
    public double? DatumElevation { get; init; }

    /// <summary>What the reader had to assume or repair.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];
}
