namespace GeoWeb.Workflows.Structure;

/// <summary>The structure method's keys in summary.json.</summary>
/// <param name="BedCount">Every value of the relative time is less than this.</param>
/// <param name="MeanConfidence">In the beds, over all the samples.</param>
/// <param name="FaultPercent">The samples that are more likely than not on a fault.</param>
/// <param name="MeanThrowMs">On those samples.</param>
internal sealed record StructureFigures(
    int BedCount,
    double MeanConfidence,
    double FaultPercent,
    double? MeanThrowMs,
    HorizonFigures[] Horizons,
    StructureWellFigures[] Wells,
    TopFigures[] Tops
);

/// <param name="File">Its table of picks. A given horizon has none, and no confidence.</param>
/// <param name="CoveragePercent">The traces at which it has a pick.</param>
internal sealed record HorizonFigures(
    string Name,
    HorizonOrigin Origin,
    string? File,
    double MeanMs,
    double CoveragePercent,
    double? MeanConfidence
);

/// <param name="LogCorrelation">Of its impedance with the other wells', along the beds.</param>
/// <param name="LevelLogCorrelation">The same at constant time.</param>
internal sealed record StructureWellFigures(
    string Name,
    double? TieCorrelation,
    double? ShiftMs,
    double? LogCorrelation,
    double? LevelLogCorrelation
);

/// <param name="MisfitMs">The RMS error when each well's top is predicted from the others', along the beds.</param>
/// <param name="LevelMisfitMs">The same at constant time.</param>
internal sealed record TopFigures(string Name, int Wells, double? MisfitMs, double? LevelMisfitMs);
