using System.Text.Json.Serialization;
using GeoWeb.Core.Attributes;

namespace GeoWeb.Workflows.Results;

/// <summary>The kind of colour scale that suits a volume's values.</summary>
public enum ColourScale
{
    Property,
    Uncertainty,
    Amplitude,
    Probability,

    /// <summary>Codes, with a colour each in <see cref="VolumeLayer.Classes"/>. They are never interpolated.</summary>
    Facies,

    /// <summary>Degrees, whose colours come round to where they started.</summary>
    Phase,

    /// <summary>Greys, with breaks in the reflections dark.</summary>
    Coherence,
}

/// <summary>Where a volume's values come from. Each comment says what <see cref="VolumeLayer.From"/> then holds.</summary>
public enum VolumeSource
{
    /// <summary>The result's own SEG-Y file, named for the layer.</summary>
    File,

    /// <summary>
    /// The result's own <see cref="VolumeLayer.FileOfMap"/>: a little-endian 32-bit value for each bin, row by row.
    /// </summary>
    Map,

    /// <summary>The name of one of the run's inputs.</summary>
    Input,

    /// <summary>The P10 and P90 layers of a log-normal quantity, as for the next three.</summary>
    Mean,
    Mode,
    StandardDeviation,
    RelativeWidth,

    /// <summary>
    /// Layers whose logarithms, summed with <see cref="VolumeLayer.Weights"/>, are differenced down the trace and
    /// convolved with <see cref="VolumeLayer.Wavelet"/>.
    /// </summary>
    Synthetic,

    /// <summary>Two layers, of which the second is taken from the first.</summary>
    Difference,

    /// <summary>Any number of layers, whose absolute values are added.</summary>
    AbsoluteSum,

    /// <summary>
    /// Drawn again from the result's state. One layer stands for <see cref="VolumeLayer.Count"/> realizations, whose
    /// ids differ in their number.
    /// </summary>
    Realization,

    /// <summary>The layer of amplitudes whose attribute it is. Such a layer is never stored.</summary>
    Attribute,

    /// <summary>Seismic to pass through <see cref="VolumeLayer.Filters"/>, and perhaps a map of gains to divide it by.</summary>
    Mended,

    /// <summary>Two layers, which are raised to the powers in <see cref="VolumeLayer.Weights"/> and multiplied.</summary>
    Product,
}

/// <summary>How a volume appears in the plot of one trace.</summary>
public enum TraceRole
{
    None,
    Low,
    Estimate,
    High,
    Reference,
}

/// <summary>One volume or map of a result: what it is called, how it is coloured, and where its values come from.</summary>
/// <param name="Id">Names it in addresses, and its file if it has one.</param>
/// <param name="Quantity">
/// Layers of one quantity have one colour range, can be subtracted, and match the wells' curve of that name.
/// </param>
/// <param name="From">What it is made from; see <see cref="VolumeSource"/>.</param>
public sealed record VolumeLayer(
    string Id,
    string Title,
    string Quantity,
    string Unit,
    ColourScale Scale,
    VolumeSource Source,
    IReadOnlyList<string> From
)
{
    public TraceRole Role { get; init; }

    /// <summary>The id of the layer that shows how uncertain this one is.</summary>
    public string? Uncertainty { get; init; }

    /// <summary>Of a synthetic: the wavelet's amplitudes, at the result's sample interval.</summary>
    public double[]? Wavelet { get; init; }

    /// <summary>Of a synthetic at an angle, or a product: the weight of each layer in <see cref="From"/>.</summary>
    public double[]? Weights { get; init; }

    /// <summary>Of mended seismic: a filter's taps at evenly spaced times, from the result's first sample to its last.</summary>
    public double[][]? Filters { get; init; }

    /// <summary>It has one value for each trace, so it is only ever seen from above.</summary>
    public bool IsMap { get; init; }

    /// <summary>It shows how the result was made, and is stored in a folder apart from the result's own volumes.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool IsOfModel { get; init; }

    /// <summary>Of an input that is angle gathers: the first and last angle to stack, in degrees.</summary>
    public IReadOnlyList<double>? Angles { get; init; }

    /// <summary>Of an estimate: the correlation of its errors between samples 0, 1, 2… apart.</summary>
    public double[]? ErrorCorrelation { get; init; }

    /// <summary>
    /// Of an inversion's impedance: the covariance of the errors in ln(impedance), ln(Vs) and ln(density), relative to
    /// the variance of the first.
    /// </summary>
    public double[][]? ErrorCovariance { get; init; }

    /// <summary>The same covariance before the seismic, in the same unit.</summary>
    public double[][]? PriorCovariance { get; init; }

    /// <summary>Of a volume of facies: what each code stands for.</summary>
    public IReadOnlyList<FaciesClass>? Classes { get; init; }

    /// <summary>Of a realization: its number, from one.</summary>
    public int? Number { get; init; }

    /// <summary>Of a realization: how many there are.</summary>
    public int? Count { get; init; }

    /// <summary>Which attribute it is, if it is one of <see cref="AttributeLayers"/>.</summary>
    internal TraceAttribute? Attribute { get; init; }

    /// <summary>The layer that shows one of the run's input stacks.</summary>
    public static VolumeLayer ForSeismic(string inputName) =>
        new("seismic", "Seismic", "amplitude", "amplitude", ColourScale.Amplitude, VolumeSource.Input, [inputName])
        {
            Role = TraceRole.Estimate,
        };

    /// <summary>Finds a listed layer, or an attribute or another realization of one. Returns null if there is none.</summary>
    public static VolumeLayer? Find(IReadOnlyList<VolumeLayer> layers, string? id)
    {
        if (RealizationId.Parse(id) is not { } realization)
            return layers.Concat(layers.SelectMany(AttributeLayers.Of)).FirstOrDefault(layer => layer.Id == id);

        var listed = layers.FirstOrDefault(layer =>
            layer.Quantity == realization.Quantity && realization.Number >= 1 && realization.Number <= layer.Count
        );
        return listed?.Numbered(realization.Number);
    }

    /// <summary>Another realization of the same quantity.</summary>
    public VolumeLayer Numbered(int number)
    {
        var titleWithoutNumber = Title.TrimEnd("0123456789 ".ToCharArray());
        return this with
        {
            Id = new RealizationId(number, Quantity).ToString(),
            Title = $"{titleWithoutNumber} {number}",
            Number = number,
        };
    }

    /// <summary>The name of its file in the result's folder, if it is stored.</summary>
    public string FileName() => IsOfModel ? $"model/{FileOfVolume(Id)}" : FileOfVolume(Id);

    /// <summary>The name in the result's folder of a stored volume.</summary>
    public static string FileOfVolume(string id) => $"{id}.sgy";

    /// <summary>The name in the result's folder of a stored map.</summary>
    public static string FileOfMap(string id) => $"maps/{id}.f32";
}
