using GeoWeb.Core;
using GeoWeb.Core.Inversion;
using GeoWeb.Core.RockPhysics;
using GeoWeb.Core.Seismic;
using GeoWeb.Workflows.Reporting;
using GeoWeb.Workflows.Results;
using GeoWeb.Workflows.Running;

namespace GeoWeb.Workflows.Interpretation;

/// <summary>
/// A property from an inversion of angle stacks. That has Vs and density as well as impedance, so nothing is fitted: a
/// property that it holds is copied, and any other follows from those three and their covariance at each sample.
/// </summary>
internal sealed class ElasticTransform(Property property, StoredInversion inversion)
{
    /// <summary>Their uncertainties fix the covariance; see <see cref="Elastic.ChannelWeights"/>.</summary>
    private static readonly Property[] LogLinear = [.. Enum.GetValues<Property>().Where(Elastic.IsLogLinear)];

    /// <summary>Null if the inversion is of one stack.</summary>
    public static ElasticTransform? For(Property property, StoredInversion inversion)
    {
        if (!inversion.Has(Property.Vs))
            return null;
        if (inversion.Has(property) || LogLinear.All(inversion.Has))
            return new ElasticTransform(property, inversion);

        throw new BadInputException(
            $"{inversion.Name} inverted Vs, which a fit of {property.Label().Title} to impedance alone would throw away, "
                + "but it has not kept how the errors of Vp and Vs go together. Run that inversion again."
        );
    }

    public void Run(ResultWriter result, Action<RunProgress> report, CancellationToken cancellation)
    {
        const string Caption = "The inversion has Vp, Vs and density, so nothing was fitted to impedance.";
        string[] row = [property.Label().Title, inversion.Name];
        var layers = inversion.Result.Layers with
        {
            Volumes = Quantities.Quantiles(property),
            Wells = [.. inversion.Wells.Select(well => TransformWorkflow.WithLogged(well, property))],
            Tables =
            [
                new TableLayer(TransformWorkflow.Page, "From the angle stacks", Caption, ["Property", "From"], [row]),
            ],
            OpeningMap = null,
            Charts = [],
        };
        ImpedanceStream.Write(inversion, result, layers, (bins, _) => Traces(bins), report, cancellation);
        result.RepeatWarnings(inversion.Name, inversion.Summary);
    }

    /// <summary>The traces of P50, P10 and P90, as the layers list them.</summary>
    private float[][] Traces(Bin[] bins)
    {
        float[] Stored(Percentile percentile) =>
            inversion.Result.Volume(property.LayerId(percentile)).Read(bins, inversion.Axis);
        if (inversion.Has(property))
            return [Stored(Percentile.P50), Stored(Percentile.P10), Stored(Percentile.P90)];

        var posteriors = Array.ConvertAll(LogLinear, one => inversion.Result.Posterior(one).Read(bins));
        var count = posteriors[0].Count;
        float[][] traces = [new float[count], new float[count], new float[count]];
        var means = new double[posteriors.Length];
        var deviations = new double[posteriors.Length];
        for (var cell = 0; cell < count; cell++)
        {
            for (var p = 0; p < posteriors.Length; p++)
                (means[p], deviations[p]) = posteriors[p].LogarithmAt(cell);

            ReadOnlySpan<double> channels =
            [
                means[(int)Property.Ip],
                means[(int)Property.Vs],
                means[(int)Property.Rho],
            ];
            var (low, middle, high) = Elastic.Quantiles(property, channels, deviations, WellEstimate.Z90);
            traces[0][cell] = (float)middle;
            traces[1][cell] = (float)low;
            traces[2][cell] = (float)high;
        }

        return traces;
    }
}
