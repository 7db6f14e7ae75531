using System.Collections.Concurrent;
using GeoWeb.Core;
using GeoWeb.Core.Attributes;
using GeoWeb.Core.Mending;
using GeoWeb.Core.RockPhysics;
using GeoWeb.Core.Seismic;
using GeoWeb.Core.Signals;
using GeoWeb.Formats;
using GeoWeb.Formats.Segy;

namespace GeoWeb.Workflows.Results;

/// <summary>
/// A result with volumes, open for reading. Viewers, exporters and later methods all read results through this. Each
/// layer comes as a <see cref="Core.Seismic.Volume"/> on the result's grid and times, whether it is stored in a file
/// or derived from others as it is read. A plain survey can be opened as a result with one layer.
/// </summary>
internal sealed class StoredResult : IDisposable
{
    /// <summary>
    /// The file with the geometry that all a result's volumes have, so they can be read before they are complete.
    /// </summary>
    public const string IndexFileName = "volumes.index";

    private readonly IResultInputs inputs;
    private readonly int? finishedRows;
    private readonly Dictionary<string, SegyFile> filesByLayer = [];
    private readonly ConcurrentDictionary<int, StoredMap> horizonsByNumber = [];
    private readonly Dictionary<string, BorrowedVolume> borrowedById = [];
    private readonly Dictionary<string, (VolumeLayer Layer, Volume Volume)> computedById = [];

    private StoredResult(Layers layers, string folder, IResultInputs inputs, SegyFile headers, int? finishedRows)
    {
        Layers = layers;
        Folder = folder;
        Headers = headers;
        this.inputs = inputs;
        this.finishedRows = finishedRows;
        filesByLayer[layers.Volumes[0].Id] = headers;
    }

    public Layers Layers { get; }

    public string Folder { get; }

    /// <summary>The first layer's file, whose trace headers an export carries.</summary>
    public SegyFile Headers { get; }

    public SurveyGrid Grid => Headers.Grid;

    public TimeAxis Axis => Headers.Axis;

    /// <summary>Of the vertical axis.</summary>
    public string Unit => Headers.Index.Unit;

    public string VerticalTitle => Headers.Index.Domain == Domain.Time ? ChartLayer.TimeTitle : $"Depth ({Unit})";

    /// <summary>How many inlines can be viewed. A run that makes a second pass counts on past the last.</summary>
    public int FinishedRows => finishedRows ?? Grid.Rows;

    public bool IsComplete => finishedRows is null;

    /// <summary>Opens a result's folder. Returns null if it has no volumes, or none yet.</summary>
    /// <param name="inputs">The run's inputs, which are disposed of with the result.</param>
    /// <param name="finishedRows">Of a result that is still being computed.</param>
    public static StoredResult? OfResult(string folder, IResultInputs inputs, int? finishedRows = null)
    {
        var layers = FileCache.Get(Path.Combine(folder, Layers.FileName), _ => Layers.Read(folder));
        if (layers is null || layers.Volumes.Count == 0)
            return null;

        var headers = OpenFile(layers.Volumes[0], folder, inputs, knownIndex: null);
        return new StoredResult(layers, folder, inputs, headers, finishedRows);
    }

    /// <summary>Opens an uploaded survey as a result whose one layer is the seismic.</summary>
    public static StoredResult OfSurvey(string name, IResultInputs inputs)
    {
        var layers = new Layers { Volumes = [VolumeLayer.ForSeismic(name)] };
        return new StoredResult(layers, folder: "", inputs, inputs.Seismic(name), finishedRows: null);
    }

    /// <summary>Whether the result in a folder has volumes with more than one inline.</summary>
    public static bool Is3D(string folder) =>
        FileCache.Get(Path.Combine(folder, IndexFileName), SegyIndex.Load)?.Grid.Is3D == true;

    /// <summary>Adds a layer that is computed from others, for as long as this is open.</summary>
    public void AddComputed(VolumeLayer layer, Volume volume) => computedById.Add(layer.Id, (layer, volume));

    public bool HasLayer(string id) => Layers.Volumes.Any(layer => layer.Id == id);

    /// <summary>Adds a layer from elsewhere, for as long as this is open. Its lender is closed with this.</summary>
    public void Borrow(BorrowedVolume volume) => borrowedById.Add(volume.Layer.Id, volume);

    /// <summary>Returns null for one of the result's own layers.</summary>
    public BorrowedVolume? FindBorrowed(string id) => borrowedById.GetValueOrDefault(id);

    public VolumeLayer Layer(string id)
    {
        if (FindBorrowed(id) is { } borrowed)
            return borrowed.Layer;
        if (computedById.TryGetValue(id, out var computed))
            return computed.Layer;
        if (VolumeLayer.Find(Layers.Volumes, id) is { } found)
            return found;

        var knownIds = string.Join(", ", Layers.Volumes.Select(layer => layer.Id));
        throw new BadInputException($"There is no layer \"{id}\". The layers are: {knownIds}.");
    }

    /// <summary>The values of a layer.</summary>
    public Volume Volume(string id)
    {
        if (FindBorrowed(id) is { } borrowed)
            return borrowed.Volume;
        if (computedById.TryGetValue(id, out var computed))
            return computed.Volume;

        var layer = Layer(id);
        return layer.Source switch
        {
            VolumeSource.File => FinishedRows < Grid.Rows
                ? new PartialVolume(FileOf(layer), FinishedRows)
                : FileOf(layer),
            VolumeSource.Input => InputVolume(layer),
            VolumeSource.Realization => new RealizationVolume(Folder, layer, Grid, Axis),
            VolumeSource.Map => new MapVolume(ReadMap(VolumeLayer.FileOfMap(layer.Id)), Axis),
            VolumeSource.Mean => LogNormalSourceOf(layer).Mean(),
            VolumeSource.Mode => LogNormalSourceOf(layer).Mode(),
            VolumeSource.StandardDeviation => LogNormalSourceOf(layer).StandardDeviation(),
            VolumeSource.RelativeWidth => LogNormalSourceOf(layer).RelativeWidthPercent(),
            VolumeSource.Synthetic => Synthetic(layer),
            VolumeSource.Mended => Mended(layer),
            VolumeSource.AbsoluteSum => AbsoluteSum(layer),
            VolumeSource.Product => Product(layer),
            VolumeSource.Attribute => AttributeOf(layer),
            _ => new CombinedVolume(Volume(layer.From[0]), Volume(layer.From[1]), (first, second) => first - second),
        };
    }

    /// <summary>The posterior of a property that the result has percentiles of.</summary>
    public LogNormalVolume Posterior(Property property) =>
        new(Volume(property.LayerId(Percentile.P10)), Volume(property.LayerId(Percentile.P90)));

    /// <summary>Writes a whole volume as SEG-Y. One that the result stores is sent as it is.</summary>
    public async Task ExportAsync(string id, Stream to, CancellationToken cancellation)
    {
        var layer = Layer(id);
        if (layer.Source == VolumeSource.File && IsComplete && FindBorrowed(id) is null)
        {
            await using var stored = File.OpenRead(Path.Combine(Folder, layer.FileName()));
            await stored.CopyToAsync(to, cancellation);
            return;
        }

        await SegyWriter.CopyAsync(Volume(id), Headers, $"{layer.Title}, {layer.Unit}", to, cancellation);
    }

    /// <summary>A horizon's two-way times in ms at some bins.</summary>
    /// <param name="index">From zero at the top.</param>
    public double[] Horizon(int index, Bin[] bins)
    {
        if (index < 0 || index >= Layers.Horizons.Count)
        {
            throw new BadInputException(
                $"There is no horizon {index}; they are numbered from 0, and there are {Layers.Horizons.Count}."
            );
        }

        var times = horizonsByNumber.GetOrAdd(index, _ => ReadMap(Layers.Horizons[index].File));
        return Array.ConvertAll(bins, bin => (double)times[bin]);
    }

    /// <summary>Every horizon over the whole grid, from the top down.</summary>
    public Horizon[] ReadHorizons()
    {
        Bin[] allBins = [.. Enumerable.Range(0, Grid.Traces.Length).Select(Grid.BinAt)];
        var horizons = new Horizon[Layers.Horizons.Count];
        for (var index = 0; index < horizons.Length; index++)
        {
            // A horizon is shown by its name less the extension, so this one keeps any dot in the name itself.
            var name = Layers.Horizons[index].Name + HorizonLayer.Extension;
            horizons[index] = new Horizon(name, Horizon(index, allBins).ToSingle(), []);
        }

        return horizons;
    }

    public void Dispose()
    {
        foreach (var file in filesByLayer.Values)
            file.Dispose();
        foreach (var borrowed in borrowedById.Values)
            borrowed.Lender.Dispose();
        inputs.Dispose();
    }

    private static SegyFile OpenFile(VolumeLayer layer, string folder, IResultInputs inputs, SegyIndex? knownIndex)
    {
        if (layer.Source == VolumeSource.Input)
            return inputs.Seismic(layer.From[0]);

        var index = knownIndex ?? FileCache.Get(Path.Combine(folder, IndexFileName), SegyIndex.Load);
        var path = Path.Combine(folder, layer.FileName());
        return SegyFile.Open(path, index, new ReadContext(), inputs.Cancellation);
    }

    private SegyFile FileOf(VolumeLayer layer)
    {
        if (filesByLayer.TryGetValue(layer.Id, out var open))
            return open;

        var file = OpenFile(layer, Folder, inputs, Headers.Index);
        filesByLayer[layer.Id] = file;
        return file;
    }

    private StoredMap ReadMap(string fileName) => StoredMap.Read(Path.Combine(Folder, fileName), Grid);

    private LogNormalVolume LogNormalSourceOf(VolumeLayer layer) => new(Volume(layer.From[0]), Volume(layer.From[1]));

    /// <summary>An input cut to the result's lines and window, and stacked if it is gathers.</summary>
    private Volume InputVolume(VolumeLayer layer)
    {
        var file = FileOf(layer);
        if (file == Headers)
            return file;

        var input =
            file.Index.Gathers is { } gathers && layer.Angles is [var firstAngle, var lastAngle]
                ? new AngleStack(file, gathers, firstAngle, lastAngle)
                : (Volume)file;

        // An earlier release took some files as a 2D line in their own order, whose line numbers are now found.
        var isPlainLine = !Grid.HasLineNumbers && Grid.Inlines.First == 1;
        if (isPlainLine && input == file && file.Grid.HasLineNumbers && file.Grid.Inlines != Grid.Inlines)
            input = file.InFileOrder();

        if (!CroppedVolume.CanCut(input, Grid, Axis))
        {
            throw new BadInputException(
                $"{layer.From[0]} is now read with other line numbers or times than this result has, so it cannot be "
                    + "shown here. Run the recipe again."
            );
        }

        return new CroppedVolume(input, Grid, Axis);
    }

    /// <summary>
    /// Reflectivity at an angle is the difference down the trace of Σ wₖ ln(mₖ). That is w₀ times the difference of
    /// ln(Π mₖ^(wₖ / w₀)), so the product serves as an impedance, and the wavelet is scaled by w₀.
    /// </summary>
    private SyntheticVolume Synthetic(VolumeLayer layer)
    {
        var elasticImpedance = Volume(layer.From[0]);
        for (var k = 1; k < layer.From.Count; k++)
        {
            var exponent = (float)(layer.Weights![k] / layer.Weights[0]);
            elasticImpedance = new CombinedVolume(elasticImpedance, Volume(layer.From[k]), (product, property) =>
                product * MathF.Pow(property, exponent)
            );
        }

        var wavelet = new Wavelet(Axis.IntervalMs, layer.Wavelet!).Scaled(layer.Weights?[0] ?? 1);
        return new SyntheticVolume(elasticImpedance, new ConvolutionalModel(wavelet));
    }

    private MendedVolume Mended(VolumeLayer layer)
    {
        var gains = layer.From is [_, var id] ? ReadMap(VolumeLayer.FileOfMap(id)) : null;
        var filter = layer.Filters is { } taps ? new TimeVaryingFilter(taps, Axis, Axis) : null;
        return new MendedVolume(Volume(layer.From[0]), gains is null ? null : bin => gains[bin], filter);
    }

    private AttributeVolume AttributeOf(VolumeLayer layer)
    {
        var attribute = layer.Attribute ?? throw new BadInputException($"This result's {Layers.FileName} is damaged.");
        if (attribute == TraceAttribute.Frequency && Headers.Index.Domain == Domain.Depth)
            throw new BadInputException("Instantaneous frequency needs a volume in time, and this one is in depth.");
        return AttributeVolume.Of(Volume(layer.From[0]), attribute);
    }

    private CombinedVolume Product(VolumeLayer layer)
    {
        var powers = layer.Weights!.ToSingle();
        float Multiply(float first, float second) => MathF.Pow(first, powers[0]) * MathF.Pow(second, powers[1]);
        return new CombinedVolume(Volume(layer.From[0]), Volume(layer.From[1]), Multiply);
    }

    private CombinedVolume AbsoluteSum(VolumeLayer layer)
    {
        var first = Volume(layer.From[0]);
        var sum = new CombinedVolume(first, first, (value, _) => Math.Abs(value));
        foreach (var id in layer.From.Skip(1))
            sum = new CombinedVolume(sum, Volume(id), (total, value) => total + Math.Abs(value));
        return sum;
    }
}
