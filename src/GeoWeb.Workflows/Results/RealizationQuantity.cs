using GeoWeb.Core.RockPhysics;
using GeoWeb.Core.Vectors;
using MathNet.Numerics.LinearAlgebra;

namespace GeoWeb.Workflows.Results;

/// <summary>
/// A quantity that is reported from realizations. A realization's cell holds a list of properties: ln(Ip), with angle
/// stacks also ln(Vs) and ln(ρ), and then perhaps porosity and water saturation. Each quantity follows from a weighted
/// sum of those, such as ln(Vp) = ln(Ip) − ln(ρ). The sum is the logarithm of an elastic quantity, and is a pore
/// quantity itself.
/// </summary>
/// <param name="Weights">Of the first few properties. The rest have none.</param>
/// <param name="ElasticProperty">Null for porosity and saturation.</param>
internal sealed record RealizationQuantity(
    string Id,
    string Title,
    string Unit,
    double[] Weights,
    Property? ElasticProperty
)
{
    public const string Porosity = "porosity";

    public bool IsElastic => ElasticProperty is not null;

    public string AxisTitle => $"{Title} ({Unit})";

    /// <summary>
    /// All that are reported, impedance first. One stack says nothing of saturation beyond what its facies imply, so
    /// saturation needs angle stacks.
    /// </summary>
    /// <param name="channelCount">The number of elastic properties: one or three.</param>
    /// <param name="porePropertyCount">Zero, one for porosity, or two with saturation.</param>
    public static RealizationQuantity[] All(int channelCount, int porePropertyCount)
    {
        var isPrestack = channelCount > 1;
        Property[] elastic = isPrestack
            ? [Property.Ip, Property.Vp, Property.Vs, Property.Rho, Property.VpVs, Property.Is]
            : [Property.Ip];
        var quantities = elastic.Select(property => ForElastic(property, channelCount)).ToList();
        if (porePropertyCount > 0)
            quantities.Add(ForPores(Porosity, "Porosity", propertyIndex: channelCount));
        if (porePropertyCount > 1 && isPrestack)
            quantities.Add(ForPores("sw", "Water saturation", propertyIndex: channelCount + 1));
        return [.. quantities];
    }

    /// <summary>The quantity in its own unit, at a cell with these properties.</summary>
    public double ValueAt(ReadOnlySpan<double> properties) => FromSum(Sum(properties));

    /// <summary>The quantity in its own unit.</summary>
    public double FromSum(double sum) => IsElastic ? Math.Exp(sum) : Math.Clamp(sum, 0, 1);

    /// <summary>The same for many cells. The sums may be overwritten.</summary>
    public float[] FromSums(float[] sums)
    {
        if (!IsElastic)
            return Array.ConvertAll(sums, sum => Math.Clamp(sum, 0, 1));

        Kernels.Exp(sums, 0, sums, sums);
        return sums;
    }

    /// <summary>The weighted sum at one cell. A property that has no weight may be NaN.</summary>
    public double Sum(ReadOnlySpan<double> properties)
    {
        var sum = 0.0;
        for (var property = 0; property < Weights.Length; property++)
            sum += Weights[property] == 0 ? 0 : Weights[property] * properties[property];
        return sum;
    }

    /// <summary>The weighted sum at every cell of a realization.</summary>
    /// <param name="properties">As <c>[property][cell]</c>.</param>
    public void Sum(float[][] properties, Span<float> sums)
    {
        sums.Clear();
        for (var property = 0; property < Weights.Length; property++)
        {
            if (Weights[property] != 0)
                Kernels.AddScaled((float)Weights[property], properties[property], sums);
        }
    }

    /// <summary>√(w'Cw): the standard deviation of the sum, for properties with the covariance C.</summary>
    public double StandardDeviationOfSum(Matrix<double> covariance)
    {
        var variance = 0.0;
        for (var row = 0; row < Weights.Length; row++)
        {
            for (var column = 0; column < Weights.Length; column++)
                variance += Weights[row] * covariance.At(row, column) * Weights[column];
        }

        return Math.Sqrt(Math.Max(variance, 0));
    }

    private static RealizationQuantity ForElastic(Property property, int channelCount)
    {
        var (title, unit) = property.Label();
        return new RealizationQuantity(
            property.Id(),
            title,
            unit,
            Elastic.ChannelWeights[(int)property][..channelCount],
            property
        );
    }

    private static RealizationQuantity ForPores(string id, string title, int propertyIndex)
    {
        var weights = new double[propertyIndex + 1];
        weights[propertyIndex] = 1;
        return new RealizationQuantity(id, title, "fraction", weights, ElasticProperty: null);
    }
}
