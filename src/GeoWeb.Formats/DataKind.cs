namespace GeoWeb.Formats;

/// <summary>What a file, or one dataset in a file, holds.</summary>
public enum DataKind
{
    Seismic,
    Logs,
    Checkshots,
    Deviation,
    Horizon,
    Wavelet,
    Tops,
    WellHeads,
    Picks,
    PredictedLog,
    VelocityModel,
    RmsVelocities,
    Faults,
    CoordinateSystem,
    MapShape,
}

/// <summary>Groups the kinds of data.</summary>
internal static class DataKindExtensions
{
    /// <summary>Whether data of this kind describe one well, and so may give its name and its site.</summary>
    public static bool BelongsToWell(this DataKind kind) =>
        kind
            is DataKind.Logs
                or DataKind.Checkshots
                or DataKind.Deviation
                or DataKind.Tops
                or DataKind.WellHeads
                or DataKind.PredictedLog;
}
