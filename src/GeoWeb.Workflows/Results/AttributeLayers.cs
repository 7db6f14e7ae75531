using GeoWeb.Core.Attributes;

namespace GeoWeb.Workflows.Results;

/// <summary>
/// Every volume of amplitudes has a layer for each <see cref="TraceAttribute"/>, though no result lists them. Such a
/// layer's id is its source's with the attribute's name after it, as in "seismic-coherence".
/// </summary>
internal static class AttributeLayers
{
    /// <summary>A layer's attributes. It has none unless it is a volume of amplitudes.</summary>
    public static IEnumerable<VolumeLayer> Of(VolumeLayer source) =>
        source is { Scale: ColourScale.Amplitude, IsMap: false }
            ? Enum.GetValues<TraceAttribute>().Select(attribute => Of(source, attribute))
            : [];

    public static string TitleOf(TraceAttribute attribute) =>
        attribute switch
        {
            TraceAttribute.Phase => "Instantaneous phase",
            TraceAttribute.Frequency => "Instantaneous frequency",
            TraceAttribute.Rms => "RMS amplitude",
            _ => attribute.ToString(),
        };

    private static VolumeLayer Of(VolumeLayer source, TraceAttribute attribute)
    {
        var (unit, scale) = attribute switch
        {
            TraceAttribute.Coherence => ("coherence", ColourScale.Coherence),
            TraceAttribute.Phase => ("degrees", ColourScale.Phase),
            TraceAttribute.Frequency => ("Hz", ColourScale.Property),
            _ => (source.Unit, ColourScale.Property),
        };
        var suffix = attribute.ToString().ToLowerInvariant();
        return new VolumeLayer(
            $"{source.Id}-{suffix}",
            $"{source.Title}: {TitleOf(attribute)}",
            $"{source.Quantity}-{suffix}",
            unit,
            scale,
            VolumeSource.Attribute,
            [source.Id]
        )
        {
            Attribute = attribute,
            Role = TraceRole.Estimate,
        };
    }
}
