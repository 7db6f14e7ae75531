using GeoWeb.Core.Facies;
using GeoWeb.Core.Learning;
using GeoWeb.Core.Seismic;
using GeoWeb.Formats.Segy;
using GeoWeb.Workflows.Results;
using GeoWeb.Workflows.Wells;

namespace GeoWeb.Workflows.Facies;

/// <summary>An attribute of the wells, and the scale on which the classifier takes it.</summary>
internal sealed record ScaledAttribute(LogAttribute Attribute, CurveScale Scale)
{
    /// <summary>Each named attribute once, with its scale fitted to some wells.</summary>
    /// <param name="allWells">They settle each attribute's unit.</param>
    public static ScaledAttribute[] Fit(IEnumerable<string> names, RockWell[] allWells, RockWell[] trainingWells)
    {
        var attributes = names.Distinct().Select(name => new LogAttribute(name, allWells));
        return
        [
            .. attributes.Select(attribute => new ScaledAttribute(attribute, attribute.FitTo(trainingWells).Scale!)),
        ];
    }

    public string Name => Attribute.Name;

    public string Title => LogAttribute.TitleOf(Name);

    /// <summary>At each of a well's rows, with NaN for gaps.</summary>
    public double[] ScaledLog(RockWell well) => Array.ConvertAll(Attribute.Values(well), Scale.Apply);
}

/// <summary>The volumes' values at some cells, as the classifier takes them.</summary>
/// <param name="Attributes">As <c>[attribute][cell]</c>. The first attribute is NaN at a cell with no data.</param>
/// <param name="StandardDeviations">That of each cell's ln(impedance), or zero if it is not known or not used.</param>
internal readonly record struct Estimates(float[][] Attributes, float[] StandardDeviations);

/// <summary>
/// A well's path through the volumes, and what they hold along it. Each array has a place for every sample.
/// </summary>
internal sealed record PlacedWell(WellLayer Layer, double[] Md, Estimates Estimates);

/// <summary>
/// The volumes that are to be classified, with their horizons and the wells that pass through them. They are an
/// inversion's (<see cref="InvertedAttributes"/>) or uploaded (<see cref="UploadedAttributes"/>), which differ in what
/// is known of their errors.
/// </summary>
internal abstract class AttributeVolumes
{
    /// <summary>The file whose grid and trace headers the result gets.</summary>
    public required SegyFile Headers { get; init; }

    public SurveyGrid Grid => Headers.Grid;

    public required TimeAxis Axis { get; init; }

    /// <summary>From the top down.</summary>
    public required Horizon[] Horizons { get; init; }

    public required ScaledAttribute[] Attributes { get; init; }

    /// <summary>In the recipe's order.</summary>
    public required PlacedWell[] Wells { get; init; }

    /// <summary>The recipe's wells with their shifts, if those were found here.</summary>
    public WellEntry[]? TiedEntries { get; init; }

    /// <summary>A recipe's contacts in these volumes' time, the gas's first.</summary>
    public FluidContact[] Contacts(FaciesRecipe recipe) =>
        ContactEntry.InTime(recipe.Contacts, Wells.Select(well => well.Layer), Axis);

    /// <summary>The whole window of some traces, one trace after another.</summary>
    public abstract Estimates Read(Bin[] bins);

    /// <summary>How the volumes differ from the logs. See <see cref="ErrorModelSource"/>.</summary>
    public abstract EstimationErrorModel? ErrorModel(
        IReadOnlyList<WellCell> cells,
        Gaussian zoneMoments,
        double standardDeviation
    );

    /// <summary>The correlation of the first attribute's errors between samples 0, 1, 2… apart.</summary>
    /// <param name="cells">The cells that are learned from.</param>
    public abstract double[] ErrorCorrelation(WellCell[] cells);

    /// <summary>What the user should know of these volumes.</summary>
    /// <param name="cells">The cells that are learned from.</param>
    public abstract IEnumerable<string> Warnings(WellCell[] cells);

    /// <summary>The scales must span the rock that was made by substitution as well as the real rock.</summary>
    protected static ScaledAttribute[] FitScales(IEnumerable<string> names, FaciesStudy study) =>
        ScaledAttribute.Fit(
            names,
            study.Wells,
            [.. study.TrainingWells, .. study.Substituted.Select(made => made.Well)]
        );
}
