using GeoWeb.Workflows.Results;

namespace GeoWeb.Workflows.Viewing;

/// <summary>The volumes that one other run or upload can lend to a scene.</summary>
/// <param name="Source">As in <see cref="VolumeName"/>.</param>
/// <param name="Title">The name of the run or the upload.</param>
/// <param name="OwnLayers">With the ids and titles that they have at their source.</param>
internal sealed record VolumeGroup(string Source, string Title, IReadOnlyList<VolumeLayer> OwnLayers)
{
    public bool IsUpload { get; init; }

    /// <summary>With the ids and titles that they have in the scene that borrows them.</summary>
    public IEnumerable<VolumeLayer> Layers => OwnLayers.Select(AsBorrowed);

    /// <summary>Finds a layer, or an attribute or a realization of one, by its id at the source.</summary>
    public VolumeLayer? Find(string id) => VolumeLayer.Find(OwnLayers, id) is { } layer ? AsBorrowed(layer) : null;

    private VolumeLayer AsBorrowed(VolumeLayer layer) =>
        layer with
        {
            Id = IdOf(layer.Id),
            Title = TitleOf(layer),
            From = layer.Attribute is null ? layer.From : [IdOf(layer.From[0])],
            Uncertainty = layer.Uncertainty is null ? null : IdOf(layer.Uncertainty),
        };

    private string IdOf(string layerId) => new VolumeName(Source, layerId).ToString();

    private string TitleOf(VolumeLayer layer)
    {
        if (Source == VolumeName.Input)
            return layer.Title;
        if (!IsUpload)
            return $"{Title}: {layer.Title}";
        return layer.Attribute is { } attribute ? $"{Title}: {AttributeLayers.TitleOf(attribute)}" : Title;
    }
}
