using GeoWeb.Core.Inversion;
using GeoWeb.Core.RockPhysics;
using GeoWeb.Formats;
using GeoWeb.Workflows.Results;

namespace GeoWeb.Workflows.BayesianInversion;

/// <summary>
/// The volumes that an inversion offers, and their ids. The quantiles are stored, as are the prior and the compared
/// volumes' impedance if they were asked for. The rest are derived from those whenever they are read.
/// </summary>
internal static class InversionLayers
{
    public const string PriorId = "ip-prior";

    /// <summary>P50 minus the prior, which is all that the data say where there is no well.</summary>
    public const string RelativeId = "ip-relative";

    private static readonly Property[] AlwaysIfElastic = [Property.Ip, Property.Vp, Property.Vs, Property.Rho];

    private static readonly Property[] ShownIfElastic = [Property.VpVs, Property.Is];

    /// <summary>The properties whose quantiles are stored, impedance first.</summary>
    public static Property[] PropertiesOf(InversionRecipe recipe)
    {
        if (recipe.Stacks.Count == 1)
            return [Property.Ip];
        var askedFor = recipe.Outputs.Select(PropertyOf).OfType<Property>().Distinct();
        return [.. AlwaysIfElastic, .. askedFor];
    }

    /// <summary>
    /// The properties that an elastic result shows although they were not asked for. Only the P90 of each is stored, with
    /// the model, since its uncertainty depends on covariances that the other volumes do not hold.
    /// </summary>
    public static Property[] AlsoShown(InversionRecipe recipe) =>
        recipe.Stacks.Count == 1 ? [] : [.. ShownIfElastic.Except(PropertiesOf(recipe))];

    /// <summary>The elastic property that an output asks for; null if it is another kind of output.</summary>
    public static Property? PropertyOf(ExtraOutput output) =>
        output switch
        {
            ExtraOutput.Is => Property.Is,
            ExtraOutput.VpVs => Property.VpVs,
            ExtraOutput.LambdaRho => Property.LambdaRho,
            ExtraOutput.MuRho => Property.MuRho,
            ExtraOutput.Poisson => Property.Poisson,
            ExtraOutput.Young => Property.Young,
            _ => null,
        };

    /// <summary>The derived layers that the recipe asks to have as files too.</summary>
    public static IEnumerable<string> DerivedIds(InversionRecipe recipe)
    {
        foreach (var output in recipe.Outputs.Distinct())
        {
            var name = ReadOptions.NameOf(output);
            if (output is ExtraOutput.Mean or ExtraOutput.Map or ExtraOutput.Std)
                yield return $"ip-{name}";
            if (output is ExtraOutput.Synthetic or ExtraOutput.Residual)
            {
                for (var stack = 0; stack < recipe.Stacks.Count; stack++)
                    yield return OfStack(name, stack);
            }
        }
    }

    /// <summary>The id of something that each stack has: "seismic" for the nearest, "seismic-2" for the next.</summary>
    public static string OfStack(string id, int stack) => stack == 0 ? id : $"{id}-{stack + 1}";

    /// <summary>The id of a compared volume's impedance.</summary>
    /// <param name="number">From zero.</param>
    public static string OfCompared(int number) => $"ip-{number + 1}";

    /// <summary>In the order that a viewer lists them. Each follows those that it is derived from.</summary>
    public static VolumeLayer[] Volumes(InversionInputs data, FittedInversion inversion)
    {
        var recipe = data.Recipe;
        var quantiles = Quantities.Quantiles(Property.Ip);
        var median = quantiles[0];

        List<VolumeLayer> layers = [WithErrorModel(median, inversion.Posterior), .. quantiles[1..]];
        layers.AddRange(Moments(median));
        if (recipe.Wells.Count == 0)
            layers.AddRange(BackgroundAndRelative(median));
        else if (recipe.Outputs.Contains(ExtraOutput.Prior))
            layers.Add(StoredLike(median, PriorId, "Prior impedance") with { Role = TraceRole.Reference });
        layers.AddRange(PropertiesOf(recipe).Skip(1).SelectMany(Quantities.Quantiles));
        layers.AddRange(AlsoShown(recipe).SelectMany(DerivedQuantiles));
        layers.AddRange(Comparisons(median, recipe.Compare));
        for (var stack = 0; stack < data.Stacks.Length; stack++)
            layers.AddRange(SeismicAndItsFit(data, inversion, stack));
        return [.. layers, .. BedLayers.Of(inversion)];
    }

    /// <summary>
    /// Vp/Vs and S-impedance are log-normal, so the median is the ratio or the product of two medians, and
    /// P10 = P50² / P90.
    /// </summary>
    private static VolumeLayer[] DerivedQuantiles(Property property)
    {
        static VolumeLayer Product(VolumeLayer layer, string[] from, double[] powers) =>
            layer with
            {
                Source = VolumeSource.Product,
                From = from,
                Weights = powers,
            };

        var layers = Quantities.Quantiles(property);
        var vs = Property.Vs.LayerId(Percentile.P50);
        var median =
            property == Property.VpVs
                ? Product(layers[0], [Property.Vp.LayerId(Percentile.P50), vs], [1, -1])
                : Product(layers[0], [Property.Rho.LayerId(Percentile.P50), vs], [1, 1]);
        var high = layers[2] with { IsOfModel = true };
        return [median, high, Product(layers[1], [median.Id, high.Id], [2, -1]), layers[3]];
    }

    /// <summary>Later methods need to know how the errors are related, which the quantiles do not show.</summary>
    private static VolumeLayer WithErrorModel(VolumeLayer median, VolumePosterior posterior)
    {
        var (after, before) = posterior.ErrorCovariances();
        return median with
        {
            ErrorCorrelation = posterior.ErrorCorrelation(),
            ErrorCovariance = after,
            PriorCovariance = before,
        };
    }

    /// <summary>Impedance is log-normal, so its standard deviation, mean and mode follow from P10 and P90.</summary>
    private static VolumeLayer[] Moments(VolumeLayer median)
    {
        string[] bounds = [Property.Ip.LayerId(Percentile.P10), Property.Ip.LayerId(Percentile.P90)];
        VolumeLayer Derived(string id, string title, VolumeSource source) =>
            StoredLike(median, id, title) with
            {
                Source = source,
                From = bounds,
            };

        var deviation = Derived("ip-std", "Standard deviation", VolumeSource.StandardDeviation) with
        {
            Quantity = "ip-std",
            Scale = ColourScale.Uncertainty,
            Uncertainty = null,
        };
        var mean = Derived("ip-mean", "Impedance mean", VolumeSource.Mean);
        var mode = Derived("ip-map", "Impedance MAP", VolumeSource.Mode);
        return [deviation, mean, mode];
    }

    private static VolumeLayer[] BackgroundAndRelative(VolumeLayer median) =>
        [
            StoredLike(median, PriorId, "Nominal background") with
            {
                Role = TraceRole.Reference,
            },
            new VolumeLayer(
                RelativeId,
                "Relative impedance",
                Quantity: RelativeId,
                median.Unit,
                ColourScale.Amplitude,
                VolumeSource.Difference,
                From: [median.Id, PriorId]
            ),
        ];

    /// <summary>Another stored volume of impedance, which has the median's unit and colours.</summary>
    private static VolumeLayer StoredLike(VolumeLayer median, string id, string title) =>
        median with
        {
            Id = id,
            Title = title,
            Role = TraceRole.None,
        };

    /// <summary>Each compared volume's impedance, its difference from the reference's, and the sum of the differences.</summary>
    private static VolumeLayer[] Comparisons(VolumeLayer median, IReadOnlyList<string> files)
    {
        if (files.Count == 0)
            return [];

        var impedances = new VolumeLayer[files.Count];
        var differences = new VolumeLayer[files.Count];
        for (var c = 0; c < files.Count; c++)
        {
            var name = Path.GetFileNameWithoutExtension(files[c]);
            impedances[c] = StoredLike(median, OfCompared(c), $"Impedance P50 of {name}");
            differences[c] = new VolumeLayer(
                $"difference-{c + 1}",
                $"{name} minus the reference",
                Quantity: "ip-difference",
                median.Unit,
                ColourScale.Amplitude,
                VolumeSource.Difference,
                From: [impedances[c].Id, median.Id]
            );
        }

        var sum = new VolumeLayer(
            "difference-sum",
            "Summed absolute difference",
            Quantity: "difference-sum",
            median.Unit,
            ColourScale.Uncertainty,
            VolumeSource.AbsoluteSum,
            From: [.. differences.Select(difference => difference.Id)]
        );
        return [.. impedances, .. differences, sum];
    }

    /// <summary>One stack, as recorded and as mended; the synthetic of the P50 volumes; and what that leaves unexplained.</summary>
    private static VolumeLayer[] SeismicAndItsFit(InversionInputs data, FittedInversion inversion, int stack)
    {
        var entry = data.Recipe.Stacks[stack];
        var suffix = data.AngleSuffix(stack);
        Property[] channels = data.IsElastic ? [Property.Ip, Property.Vs, Property.Rho] : [Property.Ip];

        var seismic = VolumeLayer.ForSeismic(entry.File) with
        {
            Id = OfStack("seismic", stack),
            Title = $"Seismic{suffix}",
            Quantity = OfStack("amplitude", stack),
        };
        var synthetic = seismic with
        {
            Id = OfStack("synthetic", stack),
            Title = $"Synthetic{suffix}",
            Source = VolumeSource.Synthetic,
            From = [.. channels.Select(channel => channel.LayerId(Percentile.P50))],
            Wavelet = inversion.Ties.Stacks[stack].Wavelet.Amplitudes,
            Weights = inversion.Posterior.Model.Weights(stack),
            Role = TraceRole.Reference,
        };
        var mended = MendedLayers.Of(seismic, inversion, stack, suffix);
        var residual = seismic with
        {
            Id = OfStack("residual", stack),
            Title = $"Residual{suffix}",
            Source = VolumeSource.Difference,
            From = [mended.LastOrDefault(seismic).Id, synthetic.Id],
            Role = TraceRole.None,
        };
        return [seismic with { Angles = entry.Angles }, .. mended, synthetic, residual];
    }
}
