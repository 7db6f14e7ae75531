using System.Globalization;
using GeoWeb.Workflows.Results;
using GeoWeb.Workflows.Viewing;
using Microsoft.AspNetCore.WebUtilities;

namespace GeoWeb.Web.Viewer;

/// <summary>
/// Everything that decides what the 3D view shows. It is kept in the page's address, as a query of its own.
/// </summary>
internal sealed record SpaceSettings
{
    /// <summary>A body is then the rock that is more likely than not.</summary>
    public const double UsualThresholdPercent = 50;

    public const double LeastHeightPercent = 20;
    public const double GreatestHeightPercent = 120;

    /// <summary>The id of the layer that the sections show.</summary>
    public string Layer { get; init; } = "";

    /// <summary>The number of the inline that is shown, if one is. Likewise the next two.</summary>
    public double? Inline { get; init; }

    public double? Crossline { get; init; }

    public double? Time { get; init; }

    /// <summary>The indices of the horizons that are shown.</summary>
    public int[] Horizons { get; init; } = [];

    public bool Wells { get; init; } = true;

    public bool Tops { get; init; } = true;

    /// <summary>The id of the probability whose bodies are shown, if any are.</summary>
    public string? Body { get; init; }

    public double ThresholdPercent { get; init; } = UsualThresholdPercent;

    /// <summary>The box's height, as a percentage of its longer side.</summary>
    public double HeightPercent { get; init; } = 45;

    public static bool IsBody(VolumeLayer? layer) => layer is { Scale: ColourScale.Probability, IsMap: false };

    /// <summary>
    /// The seismic stands on the two far walls, where it hides nothing. Under bodies lies the deepest horizon, and with
    /// no bodies there is the middle one.
    /// </summary>
    public static SpaceSettings Opening(SceneOutline scene)
    {
        string[] backdrops = [VolumeName.Seismic, $"{new VolumeName(VolumeName.Input, VolumeName.Seismic)}"];

        // The first facies is most often the background, whose body would fill the box.
        VolumeLayer?[] candidates =
        [
            scene.FindLayer(scene.Body),
            new ViewRules(scene).PayProbability(),
            scene.Volumes.LastOrDefault(IsBody),
        ];
        var body = Array.Find(candidates, IsBody)?.Id;
        var horizon = body is null ? SceneApi.BaseMapHorizon(scene.OrderedHorizons) : scene.OrderedHorizons - 1;
        return new SpaceSettings
        {
            Layer = Array.Find(backdrops, id => scene.FindLayer(id) is not null) ?? scene.Volumes[0].Id,
            Inline = scene.Inlines.Last,
            Crossline = scene.Crosslines.Last,
            Horizons = scene.Horizons.Count == 0 ? [] : [horizon],
            Body = body,
        };
    }

    /// <summary>An empty query gives the opening settings.</summary>
    public static SpaceSettings Parse(string query, SceneOutline scene)
    {
        var opening = Opening(scene);
        if (query.Length == 0)
            return opening;

        var values = new QueryValues(QueryHelpers.ParseQuery(query));
        var parsed = new SpaceSettings
        {
            Layer = values.Text("layer") ?? "",
            Inline = values.Number("inline"),
            Crossline = values.Number("crossline"),
            Time = values.Number("time"),
            Horizons = Array.ConvertAll(values.Numbers("horizons") ?? [], index => (int)index),
            Wells = values.Text("wells") != "0",
            Tops = values.Text("tops") != "0",
            Body = values.Text("body"),
            ThresholdPercent = values.Number("least") ?? opening.ThresholdPercent,
            HeightPercent = values.Number("height") ?? opening.HeightPercent,
        };
        return parsed.Allowed(scene);
    }

    /// <summary>The nearest settings that can be drawn.</summary>
    public SpaceSettings Allowed(SceneOutline scene)
    {
        var rules = new ViewRules(scene);
        double? Nearest(CutKind cut, double? at) => at is null ? null : rules.PositionsOf(cut)?.Nearest(at.Value);

        return this with
        {
            Layer = MapRules.CanPlot(scene.FindLayer(Layer)) ? Layer : Opening(scene).Layer,
            Inline = Nearest(CutKind.Inline, Inline),
            Crossline = Nearest(CutKind.Crossline, Crossline),
            Time = Nearest(CutKind.Time, Time),
            Horizons = [.. Horizons.Where(index => index >= 0 && index < scene.Horizons.Count).Distinct().Order()],
            Body = IsBody(scene.FindLayer(Body)) ? Body : null,
            ThresholdPercent = Math.Clamp(ThresholdPercent, 1, 99),
            HeightPercent = Math.Clamp(HeightPercent, LeastHeightPercent, GreatestHeightPercent),
        };
    }

    public string Query()
    {
        static string? Text(double? number) => number?.ToString(CultureInfo.InvariantCulture);

        var values = new Dictionary<string, string?>
        {
            ["layer"] = Layer,
            ["inline"] = Text(Inline),
            ["crossline"] = Text(Crossline),
            ["time"] = Text(Time),
            ["horizons"] = Horizons.Length == 0 ? null : string.Join(',', Horizons),
            ["wells"] = Wells ? null : "0",
            ["tops"] = Tops ? null : "0",
            ["body"] = Body,
            ["least"] = Text(ThresholdPercent),
            ["height"] = Text(HeightPercent),
        };
        return QueryHelpers.AddQueryString("", values).TrimStart('?');
    }
}
