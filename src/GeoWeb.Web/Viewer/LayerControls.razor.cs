using GeoWeb.Workflows.Results;
using GeoWeb.Workflows.Viewing;
using Microsoft.AspNetCore.Components;

namespace GeoWeb.Web.Viewer;

/// <summary>
/// The controls that choose a viewer's layers. A control appears only when the view has a use for it, so that a plain
/// section has few. <see cref="ViewRules"/> decides what can go together.
/// </summary>
public sealed partial class LayerControls
{
    private const string ProbabilityPrefix = "Probability of ";

    [Parameter, EditorRequired]
    public SceneViewer Viewer { get; set; } = null!;

    private SceneOutline Scene => Viewer.Scene;

    private View View => Viewer.View;

    private ViewRules Rules => Viewer.Rules;

    private VolumeLayer Layer => Rules.Layer(View.Layer);

    private bool IsStructureMap => View.Cut == CutKind.Structure;

    private IEnumerable<string> AttributeIds => Rules.AttributesOf(Layer).Select(attribute => attribute.Id);

    /// <summary>Those of the layers that are on screen.</summary>
    private IEnumerable<VolumeLayer> Attributes => View.LayerIds.Select(Rules.Layer).SelectMany(Rules.AttributesOf);

    /// <summary>The first layer on screen that is a realization, if any is.</summary>
    private VolumeLayer? Realization =>
        View.LayerIds.Select(Rules.Layer).FirstOrDefault(layer => layer.Number is not null);

    private bool HasOtherLayers => Scene.Volumes.Count > 1 || Scene.Others.Count > 0 || Attributes.Any();

    private bool CanWiggle => View.IsSection && Layer.Scale == ColourScale.Amplitude;

    private bool SecondHasOwnColours =>
        View is { Second: not null, Difference: false }
        && Rules.Layer(View.Second).Classes is null
        && !Rules.SharesColours(View);

    /// <summary>A probability goes by the name of its rock. Anything else is the layer on screen.</summary>
    private static string SuggestionText(VolumeLayer layer) =>
        layer.Scale == ColourScale.Probability
            ? $"{layer.Title.Split(ProbabilityPrefix)[^1]} over seismic"
            : "Lay it over seismic";

    private static string WiggleTitle(string name) =>
        Enum.Parse<WiggleStyle>(name) switch
        {
            WiggleStyle.None => "Colours",
            WiggleStyle.Alone => "Wiggles",
            _ => "Both",
        };

    private static string KeepTitle(string name) => name == nameof(KeptValues.Beyond) ? "Beyond ±" : name;

    private string AttributeTitle(string id) => AttributeLayers.TitleOf(Rules.Layer(id).Attribute!.Value);

    private void ShowAttribute(string? id) => Viewer.ShowLayer(id ?? Rules.SourceOf(Layer).Id);

    private void ShowWiggles(string? name) => Viewer.Show(View with { Wiggles = Enum.Parse<WiggleStyle>(name!) });

    private void ShowRealization(double number) => Viewer.Show(Rules.WithRealization(View, number));

    private void ShowBeside(string? id) => Viewer.Show(View with { Second = id, SecondColours = Colouring.Usual });

    private void ShowKept(string? name) => Viewer.Show(View with { Keep = Enum.Parse<KeptValues>(name!) });

    private void ShowOpacity(double percent) => Viewer.Show(View with { OpacityPercent = percent });
}
