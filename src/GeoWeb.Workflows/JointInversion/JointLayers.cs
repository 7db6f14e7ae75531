using GeoWeb.Core.Facies;
using GeoWeb.Core.Joint;
using GeoWeb.Core.RockPhysics;
using GeoWeb.Formats;
using GeoWeb.Workflows.BayesianInversion;
using GeoWeb.Workflows.Results;

namespace GeoWeb.Workflows.JointInversion;

/// <summary>One layer's values in a batch of traces, trace after trace. Padding may follow them.</summary>
internal readonly record struct LayerValues(string Id, float[] Values);

/// <summary>
/// The volumes that a joint inversion offers: the statistics of each quantity, the facies, the realizations, and the
/// linear inversion's seismic and synthetics.
/// </summary>
internal static class JointLayers
{
    /// <summary>The one realization that is also written as a file.</summary>
    public static string FirstRealization { get; } = new RealizationId(1, Property.Ip.Id()).ToString();

    public static IReadOnlyList<Percentile> Percentiles { get; } = [Percentile.P10, Percentile.P50, Percentile.P90];

    public static string IdOf(RealizationQuantity quantity, ExtraOutput output) =>
        $"{quantity.Id}-{ReadOptions.NameOf(output)}";

    /// <summary>All the layers, in the order that the viewer lists them.</summary>
    /// <param name="linear">The linear inversion's layers, of which the first is its median impedance.</param>
    public static VolumeLayer[] Volumes(JointStudy study, IReadOnlyList<VolumeLayer> linear)
    {
        var errorCorrelation = linear[0].ErrorCorrelation!;
        var facies = FaciesLayers.Volumes(study.Classes, errorCorrelation);
        var statistics = Array.ConvertAll(study.Quantities, quantity => StatisticsOf(quantity, study.Recipe.Outputs));

        // Later methods, such as thickness maps, need to know how the errors in impedance go together.
        var impedance = statistics[0];
        impedance[0] = impedance[0] with { ErrorCorrelation = errorCorrelation };

        List<VolumeLayer> layers =
        [
            .. impedance,
            .. facies,
            .. statistics.Skip(1).SelectMany(ofQuantity => ofQuantity),
        ];
        if (study.Recipe.Solver != JointSolver.Analytic)
        {
            var count = study.Recipe.Realizations;
            foreach (var (quantity, ofQuantity) in study.Quantities.Zip(statistics))
                layers.Add(RealizationLike(ofQuantity[0], quantity.Title, count));
            layers.Add(RealizationLike(facies[0], "Facies", count));
        }

        layers.AddRange(linear.Where(layer => layer.Scale == ColourScale.Amplitude || layer.IsMap || IsOfBeds(layer)));
        return [.. layers];
    }

    /// <summary>The values of the facies' layers: the call, the entropy, and each facies' probability.</summary>
    public static IEnumerable<LayerValues> FaciesValues(JointStudy study, FaciesTable probabilities)
    {
        var codes = Array.ConvertAll(study.Decision.Call(probabilities), facies => (float)study.Classes[facies].Code);
        yield return new LayerValues(FaciesLayers.Facies, codes);
        yield return new LayerValues(FaciesLayers.Entropy, probabilities.Entropy());
        foreach (var (index, facies) in study.Classes.Index())
            yield return new LayerValues(FaciesLayers.Probability(facies.Code), probabilities[index]);
    }

    /// <summary>The linear inversion keeps quantiles with its model too, and those are not this one's.</summary>
    private static bool IsOfBeds(VolumeLayer layer) => layer is { IsOfModel: true, Role: TraceRole.None };

    /// <summary>P50, then the other quantiles and their width, and then the outputs that were asked for.</summary>
    private static VolumeLayer[] StatisticsOf(RealizationQuantity quantity, IEnumerable<ExtraOutput> outputs)
    {
        var quantiles = quantity.ElasticProperty is { } property
            ? Quantities.Quantiles(property)
            : Quantities.Quantiles(quantity.Id, quantity.Title, quantity.Unit, isLogNormal: false);

        // S-impedance and Vp/Vs are for the viewer, so they are kept with the model.
        if (quantity.ElasticProperty is Property.Is or Property.VpVs)
            quantiles = Array.ConvertAll(quantiles, layer => layer with { IsOfModel = true });
        return [.. quantiles, .. outputs.Distinct().Select(output => OutputLike(quantiles[0], quantity, output))];
    }

    private static VolumeLayer OutputLike(VolumeLayer median, RealizationQuantity quantity, ExtraOutput output)
    {
        var layer = median with { Id = IdOf(quantity, output), Role = TraceRole.None };
        return output switch
        {
            ExtraOutput.Mean => layer with { Title = $"{quantity.Title} mean" },
            ExtraOutput.Map => layer with { Title = $"{quantity.Title} mode" },
            _ => layer with
            {
                Title = $"{quantity.Title} standard deviation",
                Quantity = layer.Id,
                Scale = ColourScale.Uncertainty,
                Uncertainty = null,
            },
        };
    }

    /// <summary>The first realization's layer, which stands for all of them.</summary>
    private static VolumeLayer RealizationLike(VolumeLayer estimate, string title, int realizationCount) =>
        estimate with
        {
            Id = new RealizationId(1, estimate.Quantity).ToString(),
            Title = $"{title}, realization",
            Source = VolumeSource.Realization,
            Role = TraceRole.None,
            ErrorCorrelation = null,
            Number = 1,
            Count = realizationCount,
        };
}
