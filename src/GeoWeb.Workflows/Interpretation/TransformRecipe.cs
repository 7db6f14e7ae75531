using GeoWeb.Core;
using GeoWeb.Core.RockPhysics;
using GeoWeb.Workflows.Loading;
using GeoWeb.Workflows.Reporting;
using GeoWeb.Workflows.Results;
using GeoWeb.Workflows.Running;

namespace GeoWeb.Workflows.Interpretation;

/// <summary>
/// Gives another elastic property from an inversion: by <see cref="TransformWorkflow"/> from one stack's impedance, and
/// by <see cref="ElasticTransform"/> from angle stacks.
/// </summary>
internal sealed record TransformRecipe : InterpretationRecipe
{
    public const string Name = "property-transform";

    /// <summary>A higher degree follows the wells' noise, and runs wild beyond their impedances.</summary>
    public const int MaxDegree = 3;

    public override string Method => Name;

    public required Property Property { get; init; }

    /// <summary>Of the polynomial in ln(impedance). If null, it is the best at wells left out.</summary>
    public int? Degree { get; init; }

    public override string Noun() => Property.Label().Title;

    public override void Check()
    {
        Require.Between(Degree, 1, MaxDegree, "degree");
        if (Property == Property.Ip)
            throw new BadInputException("property must be something other than impedance.");
    }

    protected override RunPlan Load(Inputs inputs)
    {
        var inversion = StoredInversion.Open(Inversion, inputs);
        if (ElasticTransform.For(Property, inversion) is { } elastic)
            return inversion.PlanFor(elastic.Run, volumeCount: 3);

        var workflow = TransformWorkflow.Fit(this, inversion);
        return inversion.PlanFor(workflow.Run, volumeCount: 3);
    }
}
