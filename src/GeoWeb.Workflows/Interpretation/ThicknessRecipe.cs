using GeoWeb.Core;
using GeoWeb.Core.Interpretation;
using GeoWeb.Workflows.Facies;
using GeoWeb.Workflows.Loading;
using GeoWeb.Workflows.Reporting;
using GeoWeb.Workflows.Running;

namespace GeoWeb.Workflows.Interpretation;

/// <summary>
/// Maps how much of an interval is some facies, or has an impedance in some range. With neither, it maps the pay of the
/// classification or the joint inversion. See <see cref="ThicknessWorkflow"/>.
/// </summary>
internal sealed record ThicknessRecipe : InterpretationRecipe
{
    public const string Name = "thickness";

    public override string Method => Name;

    /// <summary>The lowest and highest impedance of the rock, in m/s·g/cm³. It is empty for facies.</summary>
    public required IReadOnlyList<double> Impedance { get; init; }

    /// <summary>The codes of the facies that are the rock, in place of a range of impedance.</summary>
    public IReadOnlyList<int>? Facies { get; init; }

    /// <summary>A classification of the inversion, named in the same way. A joint inversion needs none.</summary>
    public string? Classification { get; init; }

    /// <summary>A horizon of the inversion. If null, the interval starts at the window's top.</summary>
    public string? Top { get; init; }

    /// <summary>Likewise, the interval's base.</summary>
    public string? Base { get; init; }

    public override string Noun() => "Thickness";

    public override IEnumerable<string> Results() => Classification is null ? [Inversion] : [Inversion, Classification];

    public override void Check()
    {
        Require.Between(Facies?.Count, 1, FaciesSet.MostFacies, "The number of facies");
        if (Impedance.Count == 0)
            return;

        Require.Impedances(Impedance, "impedance");
        if (Facies is not null || Classification is not null)
            throw new BadInputException("To map facies, give impedance as [].");
    }

    protected override RunPlan Load(Inputs inputs)
    {
        var inversion = StoredInversion.Open(Inversion, inputs);
        var source = Impedance.Count == 0 ? StoredFacies.Open(Classification, inversion, inputs) : null;
        int[] codes = [.. (Facies ?? source?.Pay ?? []).Distinct()];
        var workflow = new ThicknessWorkflow(
            this,
            inversion,
            ChooseRock(inversion, source, codes),
            inversion.Zones.Interval(Top, Base),
            ZoneRelations.FitVelocity(inversion)
        );

        void Run(ResultWriter result, Action<RunProgress> report, CancellationToken cancellation)
        {
            workflow.Run(result, report, cancellation);
            result.Recipe = source is null ? this : this with { Facies = codes };
            source?.RepeatWarnings(result);
        }

        return inversion.PlanFor(Run, volumeCount: 1);
    }

    private MappedRock ChooseRock(StoredInversion inversion, StoredFacies? source, int[] codes)
    {
        if (Impedance is [var low, var high])
            return new RockByImpedance(new ImpedanceRange(low, high));
        if (source is null)
            throw new BadInputException(
                $"{Inversion} has no facies. Give a classification of it, or a range of impedance."
            );
        if (codes.Length == 0)
            throw new BadInputException("Give the codes of the facies to map, as facies.");
        return new RockByFacies(source, codes, inversion);
    }
}
