using GeoWeb.Workflows.BayesianInversion;
using GeoWeb.Workflows.Loading;
using GeoWeb.Workflows.Running;
using GeoWeb.Workflows.Wells;

namespace GeoWeb.Workflows.ColouredInversion;

/// <summary>
/// What a coloured inversion is to do. It is a quick look: relative impedance by one filter, with no prior and no
/// uncertainty. Its keys are some of a Bayesian inversion's, and are checked and loaded as those are.
/// </summary>
internal sealed record ColouredRecipe : Recipe
{
    public const string Name = "coloured-inversion";

    public override string Method => Name;

    /// <summary>Exactly one.</summary>
    public IReadOnlyList<StackEntry> Stacks { get; init; } = [];

    public IReadOnlyList<WellEntry> Wells { get; init; } = [];

    /// <summary>Files. They are only drawn, and give the window if that is left out.</summary>
    public IReadOnlyList<string> Horizons { get; init; } = [];

    /// <summary>The first and last time. If null, it is taken from the horizons, or else from the logs.</summary>
    public IReadOnlyList<double>? WindowMs { get; init; }

    /// <summary>A coloured inversion of the same data.</summary>
    public static ColouredRecipe Of(InversionRecipe recipe) =>
        new()
        {
            Stacks = recipe.Stacks,
            Wells = recipe.Wells,
            Horizons = recipe.Horizons,
            WindowMs = recipe.WindowMs,
            Read = recipe.Read,
            CoordinateSystem = recipe.CoordinateSystem,
        };

    /// <summary>A Bayesian inversion of the same data.</summary>
    public InversionRecipe AsBayesian() =>
        new()
        {
            Stacks = Stacks,
            Wells = Wells,
            Horizons = Horizons,
            WindowMs = WindowMs,
            Read = Read,
            CoordinateSystem = CoordinateSystem,
        };

    public override string Noun() => "Coloured inversion";

    public override IEnumerable<string> Files() => AsBayesian().Files();

    public override void Check()
    {
        Require.Between(Stacks.Count, 1, 1, "The number of stacks in a coloured inversion");
        Require.Between(Wells.Count, 1, InversionRecipe.MostWells, "The number of wells in a coloured inversion");
        AsBayesian().Check();
    }

    protected override RunPlan Load(Inputs inputs) =>
        new ColouredWorkflow(this, InversionInputs.Load(AsBayesian(), inputs)).Plan();
}
