namespace GeoWeb.Web.Viewer;

/// <summary>Which of an overlay's values are shown.</summary>
internal enum KeptValues
{
    All,
    Above,
    Below,

    /// <summary>Those further from zero than the cut-off, on either side.</summary>
    Beyond,
}

/// <summary>Whether sections of amplitudes are drawn as wiggles.</summary>
internal enum WiggleStyle
{
    None,
    Alone,
    Coloured,
}

// How a view's layers are drawn: their colours, the overlay, wiggles and the ruler. None of it needs a new slice.
internal sealed partial record View
{
    private const string SecondPrefix = "second-";
    private const string OverPrefix = "over-";

    /// <summary>Of the first layer, and of a second layer of the same quantity.</summary>
    public Colouring Colours { get; init; } = Colouring.Usual;

    public Colouring SecondColours { get; init; } = Colouring.Usual;

    public Colouring OverColours { get; init; } = Colouring.Usual;

    /// <summary>The ends of the first layer's colours, if the user has set them.</summary>
    public double[]? Range
    {
        get => Colours.Range;
        init => Colours = Colours.WithRange(value);
    }

    /// <summary>The id of the layer that is laid over the first, if one is.</summary>
    public string? Over { get; init; }

    /// <summary>The overlay's. If null, it is as usual for that layer, and likewise the next two.</summary>
    public double? OpacityPercent { get; init; }

    public KeptValues? Keep { get; init; }

    public double? CutOff { get; init; }

    public WiggleStyle Wiggles { get; init; }

    /// <summary>The x and y of one end of the ruler, in the picture's axes, and then those of the other.</summary>
    public double[]? Ruler { get; init; }

    /// <summary>A drag lays the ruler, instead of panning. It is not kept in the address.</summary>
    public bool IsMeasuring { get; init; }

    /// <summary>The ids of the layers in the picture.</summary>
    public string[] LayerIds => [.. Enum.GetValues<LayerSlot>().Select(LayerIn).OfType<string>()];

    public string? LayerIn(LayerSlot slot) =>
        slot switch
        {
            LayerSlot.First => Layer,
            LayerSlot.Second => Second,
            _ => Over,
        };

    public Colouring ColoursIn(LayerSlot slot) =>
        slot switch
        {
            LayerSlot.First => Colours,
            LayerSlot.Second => SecondColours,
            _ => OverColours,
        };

    public View WithColours(LayerSlot slot, Colouring colours) =>
        slot switch
        {
            LayerSlot.First => this with { Colours = colours },
            LayerSlot.Second => this with { SecondColours = colours },
            _ => this with { OverColours = colours },
        };

    /// <summary>Another overlay, or none, with its usual settings.</summary>
    public View WithOver(string? id) =>
        this with
        {
            Over = id,
            OverColours = Colouring.Usual,
            OpacityPercent = null,
            Keep = null,
            CutOff = null,
        };

    private static (string Key, string? Value)[] PairsOf(Colouring colours, string prefix) =>
        [
            ($"{prefix}colours", colours.Map),
            ($"{prefix}reversed", colours.IsReversed ? "1" : null),
            ($"{prefix}range", ToText(colours.Range)),
        ];

    private View WithDisplay(QueryValues values) =>
        this with
        {
            Colours = Colouring.Parse(values, prefix: ""),
            SecondColours = Colouring.Parse(values, SecondPrefix),
            OverColours = Colouring.Parse(values, OverPrefix),
            Over = values.Text("over"),
            OpacityPercent = values.Number("opacity") is { } percent ? Math.Clamp(percent, 0, 100) : null,
            Keep = values.Choice<KeptValues>("keep"),
            CutOff = values.Number("cutoff"),
            Wiggles = values.Choice<WiggleStyle>("wiggles") ?? WiggleStyle.None,
            Ruler = values.Numbers("ruler", count: 4),
        };

    /// <summary>This part of the query, with an ampersand before it. It is empty if all is as usual.</summary>
    private string DisplayQuery()
    {
        (string Key, string? Value)[] overlay =
        [
            ("over", Uri.EscapeDataString(Over ?? "")),
            ("opacity", OpacityPercent is { } percent ? ToText([percent]) : null),
            ("keep", Keep?.ToString().ToLowerInvariant()),
            ("cutoff", CutOff is { } cutOff ? ToText([cutOff]) : null),
            .. PairsOf(OverColours, OverPrefix),
        ];
        var query = Join([
            .. PairsOf(Colours, prefix: ""),
            .. Second is null ? [] : PairsOf(SecondColours, SecondPrefix),
            .. Over is null ? [] : overlay,
            ("wiggles", Wiggles == WiggleStyle.None ? null : Wiggles.ToString().ToLowerInvariant()),
            ("ruler", ToText(Ruler)),
        ]);
        return query.Length == 0 ? "" : $"&{query}";
    }
}
