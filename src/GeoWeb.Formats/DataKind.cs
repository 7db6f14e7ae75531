namespace GeoWeb.Formats;

/// <summary>What a file, or a part of one, holds.</summary>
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
}
