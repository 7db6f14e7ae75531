using GeoWeb.Core;
using GeoWeb.Core.Wells;
using GeoWeb.Formats.Horizons;
using GeoWeb.Formats.Las;
using GeoWeb.Formats.Tables;
using GeoWeb.Formats.Text;

namespace GeoWeb.Formats;

/// <summary>What a file holds.</summary>
public enum DataKind
{
    Seismic,
    Logs,
    Checkshots,
    Deviation,
    Horizon,
    Wavelet,
}

/// <summary>A text file, LAS or a table, read as far as its columns. Either can stand for any kind of well data.</summary>
internal sealed record TextData(Table Table, WellLogs? Las)
{
    public string? WellName => Las is null ? Table.SingleWell() : Las.WellName;

    public static TextData Read(string path) => Parse(TextFile.Read(path));

    public static TextData Parse(string text)
    {
        if (!LasReader.IsLas(text))
            return new(TableReader.Parse(text), null);
        var (logs, lines) = LasReader.Parse(text);
        return new(LogTableReader.AsTable(logs, lines), logs);
    }

    public WellLogs Logs() => Las ?? LogTableReader.Read(Table);

    /// <summary>The kind that its columns suggest.</summary>
    public DataKind Recognise()
    {
        var depth = CheckshotReader.DepthColumn(Table)?.Kind;
        var timed = CheckshotReader.TimeColumn(Table) is not null;
        var placed = HorizonReader.MapColumns(Table) is not null || HorizonReader.LineColumns(Table) is not null;
        var logged = depth == DepthKind.Measured && Table.Numeric.All(column => column.Fault is null) && AcousticLog.FindSonic(Logs()) is not null;
        return Table switch
        {
            { HasHeader: false, Numeric: [var first, var second] } when first.Values.Any(t => t < 0) && second.Values.Any(a => a < 0) && second.Values.Any(a => a > 0) => DataKind.Wavelet,
            { HasHeader: false, Numeric.Count: >= 3 } when !LooksLikeDeviation() => DataKind.Horizon,
            _ when DeviationReader.InclinationColumn(Table) is not null && DeviationReader.AzimuthColumn(Table) is not null && !logged => DataKind.Deviation,
            _ when Las is not null => timed && !logged && Table.Columns.Count <= 8 ? DataKind.Checkshots : DataKind.Logs,
            _ when placed && depth is null or DepthKind.BelowSeaLevel && !(timed && depth is not null) => DataKind.Horizon,
            _ when timed && depth is not null && !(logged && AcousticLog.FindDensity(Logs()) is not null) => DataKind.Checkshots,
            _ when depth == DepthKind.Measured => DataKind.Logs,
            _ when WaveletReader.AmplitudeColumn(Table) is not null => DataKind.Wavelet,
            _ => throw new BadInputException(
                $"its columns do not say what it holds. {Table.Listed} Name them in a header row: MD and TWT for checkshots; MD, INC and AZI for "
                + "deviation; X, Y and TWT for a horizon; time and amplitude for a wavelet; or MD and the curves' mnemonics for logs."),
        };
    }

    /// <summary>A first column that rises in every row, beside one of angles. A horizon's first column repeats or turns back.</summary>
    private bool LooksLikeDeviation() =>
        Table.Numeric[0].Values is var first && first.Zip(first.Skip(1)).All(pair => pair.Second > pair.First)
        && Table.Numeric.Skip(1).Take(2).All(column => column.Values.All(value => value is >= 0 and <= 360));
}
