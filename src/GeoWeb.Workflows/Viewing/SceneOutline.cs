using GeoWeb.Core.Seismic;
using GeoWeb.Workflows.Results;

namespace GeoWeb.Workflows.Viewing;

/// <summary>What a viewer needs to know of a result before it asks for a picture. The browser reads it too.</summary>
/// <param name="Axis">The vertical axis, in <paramref name="Unit"/>.</param>
/// <param name="Frame">The first bin's X and Y, their change over a row, and their change over a column.</param>
/// <param name="HasMap">It is a grid with coordinates, so it can be drawn on a map.</param>
/// <param name="Horizons">Their names, from the top down.</param>
/// <param name="Ranges">The default colour range of each quantity.</param>
/// <param name="ThroughWells">A line that follows each well in turn, as inline and crossline numbers in turn.</param>
/// <param name="Fold">The most traces in a gather, if a section shows gathers side by side.</param>
/// <param name="Opening">The id of the layer to show first.</param>
public sealed record SceneOutline(
    LineAxis Inlines,
    LineAxis Crosslines,
    TimeAxis Axis,
    double[] Frame,
    bool HasMap,
    int FinishedRows,
    IReadOnlyList<VolumeLayer> Volumes,
    IReadOnlyList<string> Horizons,
    Dictionary<string, ColourRange> Ranges,
    double[] ThroughWells,
    string Unit,
    int Fold,
    string Opening
)
{
    /// <summary>Colour ranges come from this many traces each way, which is quick even where layers are derived.</summary>
    private const int SampledEachWay = 14;

    /// <summary>It is an upload, and not the result of a run.</summary>
    internal bool IsSurvey { get; private init; }

    /// <summary>For each of <see cref="Horizons"/>, whether it has a confidence.</summary>
    internal IReadOnlyList<bool> HasConfidence { get; private init; } = [];

    /// <summary>For each of them, the file that it is in.</summary>
    internal IReadOnlyList<string> HorizonFiles { get; private init; } = [];

    internal IReadOnlyList<string> Wells { get; private init; } = [];

    /// <summary>
    /// How many of <see cref="Horizons"/> run from the top down. The rest are the project's, after a run's own.
    /// </summary>
    internal int OrderedHorizons { get; private init; }

    /// <summary>It is a result whose run had wells.</summary>
    internal bool HasOwnWells { get; private init; }

    internal bool HasTops { get; private init; }

    /// <summary>The names of the logs and synthetics that can be drawn beside the wells.</summary>
    internal IReadOnlyList<string> WellCurves { get; private init; } = [];

    internal IReadOnlyList<SceneShape> Shapes { get; private init; } = [];

    /// <inheritdoc cref="Layers.Crossplot"/>
    internal IReadOnlyList<string>? AvoPair { get; private init; }

    internal IReadOnlyList<string> Faults { get; private init; } = [];

    /// <inheritdoc cref="Scene.Omissions"/>
    internal IReadOnlyList<string> Omissions { get; private init; } = [];

    /// <summary>The first and the last bed that some sampled traces have. Null if there is no relative geologic time.</summary>
    internal (double First, double Last)? Beds { get; private init; }

    /// <summary>The volumes that the scene can borrow from the rest of its project, if they were asked for.</summary>
    internal IReadOnlyList<VolumeGroup> Others { get; init; } = [];

    /// <summary>The id of the probability that the result was run for, if it names one.</summary>
    internal string? Body { get; private init; }

    /// <summary>The metres from one trace to the next along an inline or a 2D line. Null without coordinates.</summary>
    internal double? TraceSpacingM { get; private init; }

    internal bool HasFaultProbability => Volumes.Any(layer => layer.Id == StructureLayerIds.FaultProbability);

    internal static SceneOutline Of(Scene scene)
    {
        var result = scene.Result;
        var grid = result.Grid;
        var layers = result.Layers;
        var (origin, perRow, perColumn) = grid.Frame;
        var tourCorners = WellTour.Through([.. scene.Wells.Select(well => well.Path)], grid).Take(Cut.MostCorners);
        double[] LineNumbers(Bin bin) => [grid.Inlines.NumberAt(bin.Row), grid.Crosslines.NumberAt(bin.Column)];

        return new SceneOutline(
            grid.Inlines,
            grid.Crosslines,
            result.Axis,
            Frame: [origin.X, origin.Y, perRow.X, perRow.Y, perColumn.X, perColumn.Y],
            HasMap: grid.HasCoordinates && grid.Line is null,
            result.FinishedRows,
            layers.Volumes,
            Horizons: [.. scene.Horizons.Select(horizon => horizon.Name)],
            FitColourRanges(result, layers.Volumes),
            ThroughWells: [.. tourCorners.SelectMany(LineNumbers)],
            result.Unit,
            Fold: result.Headers.Index.Gathers?.Fold ?? 1,
            Opening: layers.Opening ?? layers.Volumes[0].Id
        )
        {
            Body = layers.Body,
            TraceSpacingM = grid.HasCoordinates ? grid.ColumnSpacing : null,
            IsSurvey = result.Folder.Length == 0,
            HasConfidence = [.. scene.Horizons.Select(horizon => horizon.Confidence is not null)],
            HorizonFiles = [.. scene.Horizons.Select(horizon => horizon.File)],
            Wells = [.. scene.Wells.Select(well => well.Name).Distinct()],
            OrderedHorizons = layers.Horizons.Count > 0 ? layers.Horizons.Count : scene.Horizons.Count,
            HasOwnWells = layers.Wells.Count > 0,
            WellCurves = ChosenCurves.NamesIn(scene),
            Shapes = scene.Shapes,
            AvoPair = layers.Crossplot,
            HasTops = scene.Wells.Any(well => well.Tops.Count > 0),
            Faults = [.. scene.Faults.Select(fault => fault.Name).Distinct()],
            Omissions = scene.Omissions,
            Beds = result.HasLayer(StructureLayerIds.Beds) ? FindBeds(result) : null,
        };
    }

    /// <summary>The colour range that a borrowed volume has in its lender's own viewer.</summary>
    internal static ColourRange RangeOf(BorrowedVolume borrowed)
    {
        var quantity = borrowed.Layer.Quantity;
        bool IsOrGivesQuantity(VolumeLayer layer) =>
            AttributeLayers.Of(layer).Append(layer).Any(other => other.Quantity == quantity);

        return FitColourRanges(borrowed.Lender, borrowed.Lender.Layers.Volumes.Where(IsOrGivesQuantity))[quantity];
    }

    /// <summary>
    /// Finds a layer of the scene's own or among <see cref="Others"/>. Returns null if there is none.
    /// </summary>
    internal VolumeLayer? FindLayer(string? id)
    {
        if (VolumeName.Parse(id) is not { } name)
            return VolumeLayer.Find(Volumes, id);
        return Others.FirstOrDefault(group => group.Source == name.Source)?.Find(name.Layer);
    }

    /// <summary>The position of the middle bin.</summary>
    internal MapPoint Centre()
    {
        var row = Inlines.Count / 2;
        var column = Crosslines.Count / 2;
        var x = Frame[0] + (row * Frame[2]) + (column * Frame[4]);
        var y = Frame[1] + (row * Frame[3]) + (column * Frame[5]);
        return new MapPoint(x, y);
    }

    private static (double First, double Last) FindBeds(StoredResult result)
    {
        var sampled = result.Volume(StructureLayerIds.Beds).Read(SampleBins(result), result.Axis);
        var beds = sampled.Where(float.IsFinite).DefaultIfEmpty().ToList();
        return (Math.Floor(beds.Min()), Math.Ceiling(beds.Max()));
    }

    /// <summary>Each quantity takes the range of its first layer.</summary>
    private static Dictionary<string, ColourRange> FitColourRanges(StoredResult result, IEnumerable<VolumeLayer> layers)
    {
        var bins = SampleBins(result);
        var ranges = new Dictionary<string, ColourRange>();
        foreach (var layer in layers.DistinctBy(layer => layer.Quantity))
        {
            var values = result.Volume(layer.Id).Read(bins, result.Axis);
            var range = ColourRange.Fit(values, layer.Scale);
            ranges[layer.Quantity] = range;

            var ofQuantity = result.Layers.Volumes.Where(other => other.Quantity == layer.Quantity);
            foreach (var derived in ofQuantity.SelectMany(AttributeLayers.Of).DistinctBy(derived => derived.Quantity))
                ranges[derived.Quantity] = ColourRange.OfAttribute(
                    derived.Attribute!.Value,
                    values,
                    range,
                    result.Axis.IntervalMs
                );
        }

        return ranges;
    }

    /// <summary>An even lattice. Each of its rows is moved along a little, so that a 2D line gives distinct traces.</summary>
    private static Bin[] SampleBins(StoredResult result)
    {
        var rows = Math.Clamp(result.FinishedRows, 1, result.Grid.Rows);
        var columns = result.Grid.Columns;
        var bins = new List<Bin>();
        for (var down = 0; down < SampledEachWay; down++)
        {
            var row = (int)((down + 0.5) * rows / SampledEachWay);
            var stagger = (down + 0.5) / SampledEachWay;
            for (var across = 0; across < SampledEachWay; across++)
                bins.Add(new Bin(row, (int)((across + stagger) * columns / SampledEachWay)));
        }

        return [.. bins.Distinct()];
    }
}
