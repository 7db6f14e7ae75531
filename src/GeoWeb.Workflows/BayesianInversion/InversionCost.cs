using GeoWeb.Core.Inversion;

namespace GeoWeb.Workflows.BayesianInversion;

/// <summary>
/// About how much time, memory and disk an inversion will need, known before it starts. Memory does not grow with the
/// volume's samples, since each core holds only a few rows of one tile.
/// </summary>
internal static class InversionCost
{
    /// <summary>The memory to tie one stack and solve its posterior.</summary>
    private const long FittingBytes = 150_000_000;

    /// <summary>The memory for each bin of the survey, in one open volume's index and in one horizon.</summary>
    private const long IndexBytesPerBin = 60;

    private const long HorizonBytesPerBin = 10;

    /// <summary>Finding beds needs this for each sample of a 2D line, and less in a cube, up to a bound.</summary>
    private const long FindingBedsBytesPerSample = 45;

    private const long MostFindingBedsBytes = 250_000_000;

    private const long TraceHeaderBytes = 240;
    private const int QuantilesPerProperty = 3;

    /// <summary>The samples that are read and inverted.</summary>
    public static long Cells(InversionInputs data) => Traces(data) * data.Window.Count * data.VolumeCount;

    public static long MemoryBytes(InversionInputs data)
    {
        var fitting = data.Stacks.Length * FittingBytes;

        var bins = (long)data.Grid.Rows * data.Grid.Columns;
        var geometry = bins * ((data.VolumeCount * IndexBytesPerBin) + (data.Horizons.Length * HorizonBytesPerBin));

        var tiles = BlockInverter.CutIntoTiles(data, data.Area);
        var largestTile = tiles.Max(tile => Tiling.Bytes(tile, data.Window.Count, data.VolumeCount));
        var tilesAtOnce = Math.Min(Environment.ProcessorCount, tiles.Count);
        return fitting + geometry + FindingBedsBytes(data) + (tilesAtOnce * largestTile);
    }

    public static long DiskBytes(InversionInputs data)
    {
        var recipe = data.Recipe;
        var quantiles =
            (QuantilesPerProperty * InversionLayers.PropertiesOf(recipe).Length)
            + InversionLayers.AlsoShown(recipe).Length;
        var priors = recipe.Outputs.Contains(ExtraOutput.Prior) ? 1 : 0;
        var beds = BedChoice.MayBeVolume(recipe.Beds) ? BedLayers.Count : 0;
        var volumes = beds + quantiles + InversionLayers.DerivedIds(recipe).Count() + priors + data.Compared.Length;
        var volumeBytes = Traces(data) * (TraceHeaderBytes + (sizeof(float) * data.Window.Count));

        // The index of the traces, and each horizon, have four bytes for every bin.
        var maps = 1 + data.Horizons.Length;
        var mapBytes = sizeof(float) * (long)data.Area.Rows * data.Area.Columns;
        return (volumes * volumeBytes) + (maps * mapBytes);
    }

    /// <summary>Only the run can tell whether the horizons will do, so there must be room to find the beds.</summary>
    private static long FindingBedsBytes(InversionInputs data)
    {
        if (BedChoice.SourceOf(data.Recipe.Beds) is not (null or BedSource.Seismic))
            return 0;
        var samples = (long)data.Grid.TraceCount * data.Window.Count;
        return Math.Min(FindingBedsBytesPerSample * samples, MostFindingBedsBytes);
    }

    private static long Traces(InversionInputs data) =>
        Math.Min((long)data.Area.Rows * data.Area.Columns, data.Grid.TraceCount);
}
