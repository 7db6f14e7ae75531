using GeoWeb.Workflows.Results;
using GeoWeb.Workflows.Viewing;

namespace GeoWeb.Web.Viewer;

// Which layers can share a picture, how each is coloured, and what is laid over the seismic in one click.
internal sealed partial class ViewRules
{
    /// <summary>A rock is drawn where it is more likely than not.</summary>
    private const double UsualProbabilityCutOff = 0.5;

    /// <summary>
    /// An overlay that is cut off hides little of the seismic, so it can be stronger than one that covers it.
    /// </summary>
    private const double CutOffOpacityPercent = 85;

    private const double CoveringOpacityPercent = 60;

    /// <summary>
    /// A facies that has one of these words in its name is taken to be the pay. The first is the best.
    /// </summary>
    private static readonly string[] PayWords = ["gas", "oil", "hydrocarbon", "hydrocarbons", "pay"];

    /// <summary>The two runs, if the viewer is comparing them.</summary>
    public ComparedPair? Compared { get; init; }

    /// <summary>The scene's seismic: its own, or that of the run that it was made from.</summary>
    public VolumeLayer? Seismic =>
        scene.FindLayer(VolumeName.Seismic)
        ?? scene.FindLayer($"{new VolumeName(VolumeName.Input, VolumeName.Seismic)}");

    /// <summary>Two runs are compared only in the layers that both have.</summary>
    public bool CanShow(VolumeLayer layer) =>
        Compared is null || scene.FindLayer(Compared.CounterpartOf(layer.Id)) is not null;

    /// <summary>A map can lie only on a map. Nothing but a map lies on a layer that is itself one.</summary>
    public bool CanLayOver(View view, VolumeLayer layer) =>
        layer.IsMap ? !view.IsSection : view.Cut == CutKind.Structure || !Layer(view.Layer).IsMap;

    /// <summary>The two panels show the same quantity. Of facies, the difference is where they disagree.</summary>
    public bool CanSubtract(View view)
    {
        var isPair = view.Second is not null && view.Cut != CutKind.Structure;
        return isPair && IsSameQuantity(Layer(view.Layer), Layer(view.Second));
    }

    /// <summary>Whether the second panel takes the first one's colours, so that they can be compared by eye.</summary>
    public bool SharesColours(View view) => ScaleOf(Layer(view.Second)) == ScaleOf(Layer(view.Layer));

    /// <summary>
    /// Layers for which this is the same have one colour range. Amplitudes from elsewhere may be on any scale, so each
    /// such volume has its own.
    /// </summary>
    public string ScaleOf(VolumeLayer layer)
    {
        var hasOwnScale = IsBorrowed(layer) && Compared is null && SourceOf(layer).Scale == ColourScale.Amplitude;
        return hasOwnScale ? layer.Id : $"{layer.Quantity} {layer.Unit}";
    }

    /// <summary>
    /// The colours of the layer in a slot, with the usual ones filled in where they depend on the view.
    /// </summary>
    public Colouring ColoursOf(View view, LayerSlot slot)
    {
        if (slot == LayerSlot.Second && SharesColours(view))
            return ColoursOf(view, LayerSlot.First);

        var chosen = view.ColoursIn(slot);
        var usualMap = (slot, Layer(view.LayerIn(slot)).Scale) switch
        {
            (LayerSlot.First, ColourScale.Amplitude) when view.Over is not null => Colouring.SoftGrey,
            (LayerSlot.Over, ColourScale.Probability) => Colouring.Heat,
            _ => null,
        };
        return chosen with { Map = chosen.Map ?? usualMap };
    }

    /// <summary>
    /// The ends of a layer's colours. Null leaves them to be fitted: a map's to that map, and on a section, those of a
    /// borrowed volume to that volume.
    /// </summary>
    public ColourRange? RangeOf(View view, LayerSlot slot = LayerSlot.First)
    {
        if (ColoursOf(view, slot).Range is [var min, var max])
            return new ColourRange(min, max);
        if (view.Cut == CutKind.Structure && slot == LayerSlot.First)
            return null;

        var layer = Layer(view.LayerIn(slot));
        if (layer.Scale == ColourScale.Phase)
            return new ColourRange(-180, 180);
        if (IsPlainProbability(view, layer))
            return new ColourRange(slot == LayerSlot.Over ? LeastProbabilityShown(view) : 0, 1);

        var hasOwnRange = !IsBorrowed(layer) || scene.Volumes.Any(own => ScaleOf(own) == ScaleOf(layer));
        return view.IsSection && hasOwnRange ? scene.Ranges[layer.Quantity] : null;
    }

    /// <summary>Which of the overlay's values are shown. The codes of facies have no order to cut them by.</summary>
    public KeptValues KeepOf(View view) =>
        Layer(view.Over).Scale switch
        {
            ColourScale.Facies => KeptValues.All,
            ColourScale.Probability => view.Keep ?? KeptValues.Above,
            _ => view.Keep ?? KeptValues.All,
        };

    /// <summary>Null is halfway up the overlay's colours.</summary>
    public double? CutOffOf(View view) =>
        view.CutOff ?? (IsPlainProbability(view, Layer(view.Over)) ? UsualProbabilityCutOff : null);

    public double OpacityPercentOf(View view) =>
        view.OpacityPercent ?? (KeepOf(view) == KeptValues.All ? CoveringOpacityPercent : CutOffOpacityPercent);

    /// <summary>
    /// What one click lays over the seismic: the probability on screen, or else that of the pay, or else the layer on
    /// screen. Returns null if there is no seismic, or nothing but seismic.
    /// </summary>
    public VolumeLayer? SuggestedOverlay(View view)
    {
        var shown = Layer(view.Layer);
        if (Seismic is null || Compared is not null || shown.IsMap || view.Cut == CutKind.Structure)
            return null;
        if (shown.Scale == ColourScale.Probability)
            return shown;
        return PayProbability() ?? (SourceOf(shown).Id == Seismic.Id ? null : shown);
    }

    /// <summary>A layer over the seismic, with nothing beside them, and no tops to hide it.</summary>
    public View OverSeismic(View view, VolumeLayer layer) =>
        view.WithOver(layer.Id) with
        {
            Layer = Seismic!.Id,
            Colours = Colouring.Usual,
            Second = null,
            Tops = false,
        };

    private static bool IsBorrowed(VolumeLayer layer) => VolumeName.Parse(layer.Id) is not null;

    private static bool IsSameQuantity(VolumeLayer first, VolumeLayer second) =>
        first.Quantity == second.Quantity && first.Unit == second.Unit;

    private static bool HasWord(string title, string word) =>
        title.Split([' ', '-', '_']).Contains(word, StringComparer.OrdinalIgnoreCase);

    /// <summary>Over an interval, a probability is a mean or a sum, which is fitted as any other map is.</summary>
    private static bool IsPlainProbability(View view, VolumeLayer layer) =>
        layer.Scale == ColourScale.Probability && view.Cut != CutKind.Interval;

    /// <summary>An overlay of probability spends all its colours on what the cut-off leaves.</summary>
    private double LeastProbabilityShown(View view) =>
        KeepOf(view) == KeptValues.Above && CutOffOf(view) is > 0 and < 1 and double cutOff ? cutOff : 0;

    /// <summary>A result looks among its own volumes, and a survey among those of its project's runs.</summary>
    public VolumeLayer? PayProbability()
    {
        var own = new VolumeGroup(Source: "", Title: "", scene.Volumes);
        foreach (var group in scene.IsSurvey ? scene.Others : [own])
        {
            var probabilities = group.OwnLayers.Where(layer =>
                layer is { Scale: ColourScale.Probability, IsMap: false }
            );
            var named = PayWords.SelectMany(word => probabilities.Where(layer => HasWord(layer.Title, word)));
            if (named.FirstOrDefault() is { } pay)
                return scene.IsSurvey ? group.Find(pay.Id) : pay;
        }

        return scene.FindLayer(scene.Body);
    }

    /// <summary>
    /// The view without the layers that the scene lacks, or that cannot share a picture with its first.
    /// </summary>
    private View WithAllowedLayers(View view)
    {
        var first = Layer(view.Layer);
        var second = scene.FindLayer(Compared?.CounterpartOf(first.Id) ?? view.Second);
        var over = scene.FindLayer(view.Over);
        view = view with
        {
            Layer = first.Id,
            Second = second?.IsMap == first.IsMap ? second.Id : null,
            Over = over is not null && CanLayOver(view, over) ? over.Id : null,
        };
        return view with { Difference = (view.Difference || Compared is not null) && CanSubtract(view) };
    }
}
