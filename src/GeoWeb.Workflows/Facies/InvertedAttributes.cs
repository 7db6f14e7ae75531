using GeoWeb.Core;
using GeoWeb.Core.Facies;
using GeoWeb.Core.Inversion;
using GeoWeb.Core.RockPhysics;
using GeoWeb.Core.Seismic;
using GeoWeb.Core.Signals;
using GeoWeb.Workflows.Loading;
using GeoWeb.Workflows.Reporting;
using GeoWeb.Workflows.Results;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Double;

namespace GeoWeb.Workflows.Facies;

/// <summary>
/// Attributes that are computed from a Bayesian inversion's channels: impedance, and after angle stacks Vs and density.
/// Along each well they come from the inversion that was made without that well.
/// <para>
/// The inversion gives the covariance C of its errors in the channels' logarithms, relative to the variance σ² of
/// ln(impedance), which changes from cell to cell. The attributes' errors then have the covariance σ² J C J', where J
/// holds the slopes of the attributes at the wells' mean rock.
/// </para>
/// </summary>
internal sealed class InvertedAttributes : AttributeVolumes
{
    /// <summary>The step in a channel's logarithm by which J is differenced.</summary>
    private const double SlopeStep = 1e-4;

    private static readonly Property[] AllChannels = [Property.Ip, Property.Vs, Property.Rho];

    private readonly StoredInversion inversion;
    private readonly UncertaintyUse uncertainty;

    /// <summary>The P50 of each channel that is used.</summary>
    private readonly Volume[] medians;

    /// <summary>J C J', after the seismic.</summary>
    private readonly Matrix<double> posteriorCovariance;

    /// <summary>J C J', before the seismic.</summary>
    private readonly Matrix<double> priorCovariance;

    private InvertedAttributes(
        StoredInversion inversion,
        UncertaintyUse uncertainty,
        Volume[] medians,
        Matrix<double> posteriorCovariance,
        Matrix<double> priorCovariance
    )
    {
        this.inversion = inversion;
        this.uncertainty = uncertainty;
        this.medians = medians;
        this.posteriorCovariance = posteriorCovariance;
        this.priorCovariance = priorCovariance;
    }

    public StoredInversion Inversion => inversion;

    /// <summary>They are those that it would choose itself, which between them say all that the inversion does.</summary>
    public required bool HasUsualAttributes { get; init; }

    public static InvertedAttributes Open(FaciesStudy study, Inputs inputs)
    {
        var recipe = study.Recipe;
        var inversion = StoredInversion.Open(recipe.Inversion!, inputs);
        var errorCovariance = inversion.ErrorCovariance
            ?? throw new BadInputException($"{inversion.Name} is not a Bayesian inversion.");

        var curves = ChooseCurves(study, inversion.Name, isPrestack: errorCovariance.Length > 1);
        var attributes = FitScales(curves, study);
        var channels =
            curves is [var only] && only == Property.Ip.Id() ? [Property.Ip] : AllChannels[..errorCovariance.Length];
        var medians = Array.ConvertAll(channels, inversion.Median);
        var wells = Array.ConvertAll(study.Wells, well =>
            Place(FindWell(inversion, well.Name), channels, attributes, recipe.Uncertainty)
        );

        var slopes = SlopesAtMeanRock(inversion, channels, attributes);
        var posteriorCovariance = Propagate(errorCovariance, slopes);
        var priorCovariance = Propagate(inversion.PriorCovariance!, slopes);
        return new InvertedAttributes(inversion, recipe.Uncertainty, medians, posteriorCovariance, priorCovariance)
        {
            HasUsualAttributes = curves
                .ToHashSet()
                .SetEquals(UsualCurves(study, isPrestack: errorCovariance.Length > 1)),
            Headers = inversion.Result.Headers,
            Axis = inversion.Axis,
            Horizons = inversion.Horizons,
            Attributes = attributes,
            Wells = wells,
        };
    }

    public override Estimates Read(Bin[] bins)
    {
        var channels = Array.ConvertAll(medians, volume => volume.Read(bins, Axis));
        return ToEstimates(channels, inversion.Impedance.P90.Read(bins, Axis), Attributes, uncertainty);
    }

    public override EstimationErrorModel? ErrorModel(
        IReadOnlyList<WellCell> cells,
        Gaussian zoneMoments,
        double standardDeviation
    )
    {
        var variance = standardDeviation * standardDeviation;
        return uncertainty switch
        {
            UncertaintyUse.Corrected => EstimationErrorModel.Shrinking(
                variance * posteriorCovariance,
                zoneMoments,
                variance * priorCovariance
            ),
            UncertaintyUse.Widened => EstimationErrorModel.Widening(variance * posteriorCovariance),
            _ => null,
        };
    }

    public override double[] ErrorCorrelation(WellCell[] cells) => inversion.ErrorCorrelation;

    public override IEnumerable<string> Warnings(WellCell[] cells) => inversion.Warnings;

    /// <summary>The recipe's curves, or else all that both the inversion and the wells have.</summary>
    private static IReadOnlyList<string> ChooseCurves(FaciesStudy study, string inversionName, bool isPrestack)
    {
        var given = study.Recipe.Curves;
        if (given.Count == 0)
            return UsualCurves(study, isPrestack);

        var properties = isPrestack ? Enum.GetValues<Property>() : [Property.Ip];
        var offered = Array.ConvertAll(properties, property => property.Id());
        if (given.FirstOrDefault(curve => !offered.Contains(curve)) is { } absent)
            throw new BadInputException(
                $"{inversionName} cannot give {absent}. It gives: {string.Join(", ", offered)}."
            );
        return given;
    }

    private static string[] UsualCurves(FaciesStudy study, bool isPrestack)
    {
        var isElastic =
            isPrestack
            && study.TrainingWells.Any(well => well.Rocks.Any(rock => double.IsFinite(rock.Vs + rock.Density)));
        return isElastic ? [Property.Ip.Id(), Property.VpVs.Id(), Property.Rho.Id()] : [Property.Ip.Id()];
    }

    private static WellLayer FindWell(StoredInversion inversion, string name) =>
        inversion.Wells.FirstOrDefault(well => well.Name == name)
        ?? throw new BadInputException(
            $"{inversion.Name} has no well named {name}. Leave that out, or invert again with it; "
                + "a blind well will do. "
                + $"Its wells are: {string.Join(", ", inversion.Wells.Select(well => well.Name))}."
        );

    private static PlacedWell Place(
        WellLayer well,
        Property[] channels,
        ScaledAttribute[] attributes,
        UncertaintyUse uncertainty
    )
    {
        float[] Withheld(string name) =>
            Array.ConvertAll(well.Curves[WellLayers.Withheld(name)], value => value ?? float.NaN);

        var medians = Array.ConvertAll(channels, channel => Withheld(channel.Id()));
        var impedanceP90 = Withheld(Property.Ip.LayerId(Percentile.P90));
        return new PlacedWell(
            well,
            Withheld("md").ToDouble(),
            ToEstimates(medians, impedanceP90, attributes, uncertainty)
        );
    }

    /// <summary>J, with a row for each attribute and a column for each channel.</summary>
    private static DenseMatrix SlopesAtMeanRock(
        StoredInversion inversion,
        Property[] channels,
        ScaledAttribute[] attributes
    )
    {
        double MeanLogarithm(Property channel)
        {
            var alongWells = inversion.Wells.SelectMany(well => well.Curves[WellLayers.Withheld(channel.Id())]);
            return alongWells.OfType<float>().Average(value => Math.Log(value));
        }

        var meanRock = Array.ConvertAll(channels, MeanLogarithm);
        double Slope(int attribute, int channel)
        {
            double[] moved = [.. meanRock];
            moved[channel] += SlopeStep;
            return (ValueOf(attributes[attribute], moved) - ValueOf(attributes[attribute], meanRock)) / SlopeStep;
        }

        return DenseMatrix.Create(attributes.Length, channels.Length, Slope);
    }

    /// <summary>J C J', over the channels that J has.</summary>
    private static Matrix<double> Propagate(double[][] channelCovariance, Matrix<double> slopes)
    {
        var channelCount = slopes.ColumnCount;
        var covariance = DenseMatrix.Create(channelCount, channelCount, (row, column) =>
            channelCovariance[row][column]
        );
        return slopes * covariance * slopes.Transpose();
    }

    /// <summary>An attribute on the classifier's scale, from the channels' logarithms.</summary>
    private static double ValueOf(ScaledAttribute attribute, ReadOnlySpan<double> logarithms)
    {
        var property = attribute.Attribute.Property!.Value;
        if (property.IsLogLinear())
            return Signal.Dot(logarithms, Elastic.ChannelWeights[(int)property]);
        return attribute.Scale.Apply(Elastic.Of(property, logarithms[0], logarithms[1], logarithms[2]));
    }

    /// <summary>A cell's σ is ln(P90 / P50) / 1.2816, of its impedance.</summary>
    /// <param name="medians">As <c>[channel][cell]</c>.</param>
    private static Estimates ToEstimates(
        float[][] medians,
        float[] impedanceP90,
        ScaledAttribute[] attributes,
        UncertaintyUse uncertainty
    )
    {
        var cellCount = impedanceP90.Length;
        var values = Array.ConvertAll(attributes, _ => new float[cellCount]);
        var standardDeviations = new float[cellCount];
        var logarithms = new double[medians.Length];
        for (var cell = 0; cell < cellCount; cell++)
        {
            for (var channel = 0; channel < logarithms.Length; channel++)
                logarithms[channel] = MathF.Log(medians[channel][cell]);

            var hasData = !double.IsNaN(logarithms[0]);
            for (var attribute = 0; attribute < values.Length; attribute++)
                values[attribute][cell] = hasData ? (float)ValueOf(attributes[attribute], logarithms) : float.NaN;

            if (uncertainty != UncertaintyUse.Ignored)
                standardDeviations[cell] = (float)((MathF.Log(impedanceP90[cell]) - logarithms[0]) / WellEstimate.Z90);
        }

        return new Estimates(values, standardDeviations);
    }
}
