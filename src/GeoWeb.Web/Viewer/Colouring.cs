namespace GeoWeb.Web.Viewer;

/// <summary>The places in a view that hold a layer.</summary>
public enum LayerSlot
{
    /// <summary>The left-hand or only panel.</summary>
    First,

    /// <summary>The panel beside it.</summary>
    Second,

    /// <summary>What is laid over the first.</summary>
    Over,
}

/// <summary>How the user has chosen to colour one layer. What is null is as usual for the layer.</summary>
/// <param name="Map">One of <see cref="Maps"/>.</param>
/// <param name="Range">The values at the two ends of the colours.</param>
internal sealed record Colouring(string? Map = null, bool IsReversed = false, double[]? Range = null)
{
    /// <summary>For seismic that lies under an overlay.</summary>
    public const string SoftGrey = "soft-grey";

    /// <summary>For a probability that lies over grey.</summary>
    public const string Heat = "heat";

    public static Colouring Usual { get; } = new();

    /// <summary>
    /// The names of the colour maps in wwwroot-assets/viewer/colours.js, and what the user calls them.
    /// </summary>
    public static OrderedDictionary<string, string> Maps { get; } =
        new()
        {
            ["blue-red"] = "Blue, white, red",
            ["red-black"] = "Red, white, black",
            [SoftGrey] = "Seismic grey",
            ["grey"] = "Black to white",
            ["viridis"] = "Viridis",
            ["magma"] = "Magma",
            ["rainbow"] = "Rainbow",
            [Heat] = "Yellow to red",
            ["yellow-blue"] = "Yellow to blue",
            ["pastel"] = "Pastel",
            ["twilight"] = "Twilight (cyclic)",
        };

    /// <param name="prefix">What each of its keys starts with.</param>
    public static Colouring Parse(QueryValues values, string prefix)
    {
        var map = values.Text($"{prefix}colours");
        var known = new Colouring(Maps.ContainsKey(map ?? "") ? map : null, values.Text($"{prefix}reversed") == "1");
        return known.WithRange(values.Numbers($"{prefix}range", count: 2));
    }

    /// <summary>A range that is blank, crossed or endless goes back to the usual one.</summary>
    public Colouring WithRange(double[]? range) =>
        this with
        {
            Range = range is [var min, var max] && min < max && double.IsFinite(max - min) ? range : null,
        };
}
