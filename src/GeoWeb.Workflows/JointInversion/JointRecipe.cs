using GeoWeb.Core;
using GeoWeb.Core.Geostatistics;
using GeoWeb.Core.Joint;
using GeoWeb.Core.RockPhysics;
using GeoWeb.Workflows.BayesianInversion;
using GeoWeb.Workflows.Facies;
using GeoWeb.Workflows.Loading;
using GeoWeb.Workflows.Running;

namespace GeoWeb.Workflows.JointInversion;

/// <summary>Where each facies' correlations between its elastic properties and its pores come from.</summary>
internal enum Correlations
{
    /// <summary>Pride's model of a consolidated rock, calibrated to the facies.</summary>
    Pride,

    /// <summary>Kuster and Toksöz's model of spheroidal pores, calibrated to the facies.</summary>
    KusterToksoz,

    /// <summary>The logs alone.</summary>
    Logs,
}

/// <summary>
/// The recipe of a joint inversion for facies, elastic properties, porosity and saturation. It has a linear inversion's
/// keys and those below. docs/joint-inversion.md gives the defaults.
/// </summary>
internal sealed record JointRecipe : InversionRecipe
{
    public new const string Name = "joint-inversion";

    public const int MostFacies = 12;

    /// <summary>Channels times samples in one trace. The sampler's matrices are square in this number.</summary>
    public const int MostUnknowns = 1000;

    /// <summary>Proportions that were rounded may add up to a little over one.</summary>
    private const double GreatestSumOfProportions = 1.001;

    public override string Method => Name;

    public JointSolver Solver { get; init; }

    /// <summary>The wells' curve of facies. Without one, the facies are found by clustering.</summary>
    public string? FaciesCurve { get; init; }

    public ClusterEntry? Clusters { get; init; }

    /// <summary>The facies' names, colours, priors and losses, and any that are made by fluid substitution.</summary>
    public IReadOnlyList<FaciesEntry> Facies { get; init; } = [];

    /// <summary>The bases of the gas and of the oil.</summary>
    public IReadOnlyList<ContactEntry>? Contacts { get; init; }

    public Correlations RockPhysics { get; init; }

    public Reservoir? Reservoir { get; init; }

    /// <summary>Whether each facies' mean may differ between zones, and change with depth inside one.</summary>
    public bool DepthTrends { get; init; } = true;

    /// <summary>
    /// For each zone from the top, some facies' proportions by their codes, or null to keep the wells'.
    /// </summary>
    public IReadOnlyList<IReadOnlyDictionary<int, double>?>? Proportions { get; init; }

    /// <summary>Pairs of codes of which the first never lies directly above the second.</summary>
    public IReadOnlyList<IReadOnlyList<int>> Forbid { get; init; } = [];

    /// <summary>The realizations' continuity along beds. If null, it is fitted to the linear inversion.</summary>
    public VariogramModel? Variogram { get; init; }

    public int Realizations { get; init; } = 100;

    /// <summary>This and the next two override the solver's own <see cref="Schedule"/>.</summary>
    public int? Chains { get; init; }

    public int? BurnIn { get; init; }

    public int? Sweeps { get; init; }

    public long Seed { get; init; } = 1;

    /// <summary>The codes of the facies that count as net rock.</summary>
    public IReadOnlyList<int>? Net { get; init; }

    /// <summary>The horizon below which net rock is counted.</summary>
    public string? Top { get; init; }

    /// <summary>The horizon above which net rock is counted.</summary>
    public string? Base { get; init; }

    public override string Noun() => "Joint inversion";

    /// <summary>
    /// How long the chains run. As published, there is one chain and every iteration is a realization.
    /// </summary>
    public SamplingSchedule Schedule() =>
        Solver == JointSolver.Published
            ? new SamplingSchedule(Realizations, Chains: 1, BurnIn: BurnIn ?? 15, Sweeps: Sweeps ?? 1)
            : new SamplingSchedule(Realizations, Chains: Chains ?? 4, BurnIn: BurnIn ?? 16, Sweeps: Sweeps ?? 2);

    public override void Check()
    {
        if (Compare.Count > 0 || Outputs.Any(output => output > ExtraOutput.Std))
            throw new BadInputException(
                "A joint inversion takes no compare, and of the outputs only mean, map and std."
            );

        base.Check();
        CheckFacies();
        CheckRanges();
        CheckForbiddenPairs();
    }

    protected override RunPlan Load(Inputs inputs)
    {
        var study = JointStudy.Load(InversionInputs.LoadWithGoodAngles(this, inputs), inputs);
        var pay = new PayReport(study.FaciesWells, study.Recipe.Top, study.Recipe.Base);
        return pay.After(new JointWorkflow(study).Plan(inputs));
    }

    private void CheckFacies()
    {
        if (FaciesCurve is not null && Clusters is not null)
            throw new BadInputException("Give faciesCurve or clusters, and not both.");

        FaciesEntry.Check(Facies);
        Clusters?.Check();
        Reservoir?.Check();
        ContactEntry.Check(Contacts);
    }

    private void CheckRanges()
    {
        Require.Between(Realizations, 1, 1000, "realizations");
        Require.Between(Chains, 1, 64, "chains");
        Require.Between(BurnIn, 2, 10_000, "burnIn");
        Require.Between(Sweeps, 1, 1000, "sweeps");
        Require.Between(Variogram?.MinorM, 1, Variogram?.MajorM ?? 0, "variogram.minorM");
        Require.Between(Variogram?.MajorM, 1, 1e6, "variogram.majorM");
        Require.Between(Net?.Count, 1, MostFacies, "The number of facies in net");
        foreach (var zone in Proportions ?? [])
        {
            // A negative proportion makes the sum NaN, which is refused.
            var sum = zone?.Values.Sum(proportion => proportion >= 0 ? proportion : double.NaN);
            Require.Between(sum, 0, GreatestSumOfProportions, "The sum of a zone's proportions");
        }
    }

    private void CheckForbiddenPairs()
    {
        if (Forbid.Any(pair => pair is not [var above, var below] || above == below))
        {
            throw new BadInputException(
                "Each entry of forbid must be two different codes: the facies above, and the one below it."
            );
        }

        if (Forbid.Count > 0 && Solver != JointSolver.Sampler)
            throw new BadInputException("Only the default solver can forbid a transition.");
    }
}
