using GeoWeb.Core;
using GeoWeb.Core.Seismic;
using GeoWeb.Workflows.Results;

namespace GeoWeb.Workflows.Loading;

/// <summary>Takes a horizon from an earlier result, as if its times had been exported and read back as picks.</summary>
internal static class StoredHorizon
{
    /// <param name="fileName">Within the result's folder of horizons, such as "0.f32".</param>
    /// <param name="grid">The survey to put it on, which may cover other lines than the result does.</param>
    public static Horizon Read(StoredResult result, string fileName, SurveyGrid grid)
    {
        var horizons = result.Layers.Horizons.ToList();
        var index = horizons.FindIndex(horizon => Path.GetFileName(horizon.File) == fileName);
        if (index < 0)
            throw new BadInputException("it is not one of that result's horizons.");

        var source = result.Grid;
        var traces = Enumerable
            .Range(0, source.Traces.Length)
            .Select(source.BinAt)
            .Where(bin => source.TraceAt(bin) >= 0)
            .ToArray();
        var picked = traces
            .Zip(result.Horizon(index, traces), (bin, timeMs) => (Bin: bin, TimeMs: timeMs))
            .Where(pick => double.IsFinite(pick.TimeMs))
            .ToArray();
        if (picked.Length == 0)
            throw new BadInputException("it has no picks.");

        var bins = Array.ConvertAll(picked, pick => pick.Bin);
        var timesMs = Array.ConvertAll(picked, pick => pick.TimeMs);

        // Positions hold between surveys, and line numbers only within one.
        var picks =
            source.HasCoordinates && grid.HasCoordinates
                ? ByPosition(source, bins, timesMs)
                : ByLines(source, bins, timesMs);
        return HorizonGridder.Grid(horizons[index].Name + HorizonLayer.Extension, picks, grid);
    }

    private static HorizonPicks ByPosition(SurveyGrid source, Bin[] bins, double[] timesMs)
    {
        var positions = Array.ConvertAll(bins, source.Position);
        var x = Array.ConvertAll(positions, position => position.X);
        var y = Array.ConvertAll(positions, position => position.Y);
        return new HorizonPicks(timesMs, Domain.Time, Map: (x, y), Lines: null, Unlabelled: false);
    }

    private static HorizonPicks ByLines(SurveyGrid source, Bin[] bins, double[] timesMs)
    {
        var inlines = Array.ConvertAll(bins, bin => (double)source.Inlines.NumberAt(bin.Row));
        var crosslines = Array.ConvertAll(bins, bin => (double)source.Crosslines.NumberAt(bin.Column));
        return new HorizonPicks(timesMs, Domain.Time, Map: null, Lines: (inlines, crosslines), Unlabelled: false);
    }
}
