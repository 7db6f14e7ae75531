using GeoWeb.Core.Seismic;
using GeoWeb.Core.Signals;
using GeoWeb.Workflows.Results;

namespace GeoWeb.Workflows.Viewing;

/// <summary>
/// The plot down one trace of a result: an estimate with its bounds, and the log of any well that passes through the
/// trace. For facies it is the probability of each.
/// </summary>
internal static class TraceChart
{
    /// <param name="layerId">The layer on screen. For a map or an uncertainty, the result's first layer is plotted.</param>
    public static ChartLayer Create(StoredResult result, string layerId, Bin bin)
    {
        var layer = result.Layer(layerId);
        if (layer.Scale == ColourScale.Uncertainty || layer.IsMap)
            layer = result.Layers.Volumes[0];

        var place = result.Grid.Describe(bin);
        var title = char.ToUpperInvariant(place[0]) + place[1..];
        if (layer.Classes is { } classes && result.FindBorrowed(layer.Id) is null)
            return new ChartLayer(
                "",
                title,
                "probability",
                result.VerticalTitle,
                [.. Probabilities(result, classes, bin)],
                Downward: true
            );

        Series[] series = [.. Estimates(result, layer, bin), .. Logs(result, layer.Quantity, bin)];
        return new ChartLayer("", title, layer.Unit, result.VerticalTitle, series, Downward: true);
    }

    private static Series DownTrace(StoredResult result, string layerId, Bin bin, string name, SeriesStyle style)
    {
        var values = result.Volume(layerId).Read([bin], result.Axis).ToDouble();
        return Series.Of(name, style, values, result.SampleTimes());
    }

    private static IEnumerable<Series> Probabilities(StoredResult result, IReadOnlyList<FaciesClass> classes, Bin bin)
    {
        foreach (var facies in classes)
        {
            var series = DownTrace(
                result,
                FaciesLayers.Probability(facies.Code),
                bin,
                facies.Name,
                SeriesStyle.Estimate
            );
            yield return series with
            {
                Colour = facies.Colour,
            };
        }
    }

    /// <summary>The shown layer and those of its quantity that have a role. The band comes first, to lie underneath.</summary>
    private static IEnumerable<Series> Estimates(StoredResult result, VolumeLayer shown, Bin bin)
    {
        var isAlone = shown.Attribute is not null || result.FindBorrowed(shown.Id) is not null;
        var layers = isAlone ? [shown] : result.Layers.Volumes;
        var plotted = layers.Where(layer =>
            layer.Quantity == shown.Quantity && (layer.Role != TraceRole.None || layer == shown)
        );
        foreach (var layer in plotted.OrderBy(layer => layer.Role is not (TraceRole.Low or TraceRole.High)))
        {
            var role = isAlone ? TraceRole.Estimate : layer.Role;
            var name = role == TraceRole.High ? "P10–P90" : layer.Title;
            yield return DownTrace(result, layer.Id, bin, name, StyleOf(role));
        }
    }

    private static SeriesStyle StyleOf(TraceRole role) =>
        role switch
        {
            TraceRole.Low => SeriesStyle.BandStart,
            TraceRole.High => SeriesStyle.BandEnd,
            TraceRole.Estimate => SeriesStyle.Estimate,
            _ => SeriesStyle.Reference,
        };

    /// <summary>Each well's log, at those samples where the well is in the bin.</summary>
    private static IEnumerable<Series> Logs(StoredResult result, string quantity, Bin bin)
    {
        foreach (var well in result.Layers.Wells)
        {
            if (!well.Curves.TryGetValue(quantity, out var log))
                continue;

            float?[] inBin = [.. log.Select((value, sample) => well.BinAt(sample) == bin ? value : null)];
            if (inBin.Any(value => value is not null))
                yield return new Series(well.Name, SeriesStyle.Measured, inBin, Series.WithGaps(result.SampleTimes()));
        }
    }
}
