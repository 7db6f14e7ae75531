using GeoWeb.Core;
using GeoWeb.Workflows.Loading;
using GeoWeb.Workflows.Running;
using GeoWeb.Workflows.Wells;

namespace GeoWeb.Workflows.Structure;

/// <summary>
/// What a study of structure is to do: find the beds, the faults and some horizons in a cube or a 2D line. Only the
/// stack must be given. docs/recipes.md describes the keys.
/// </summary>
internal sealed record StructureRecipe : Recipe
{
    public const string Name = "structure";

    /// <summary>Enough to show the structure at every level, and few enough to tell apart on a section.</summary>
    public const int UsualAutomaticHorizons = 5;

    private const int MostSeeds = 2000;
    private const int MostWells = 200;

    public override string Method => Name;

    /// <summary>Of several, the one at the nearest angle is used, so an inversion's stacks can be given as they stand.</summary>
    public IReadOnlyList<StackEntry> Stacks { get; init; } = [];

    /// <summary>The first and last time. If null, all the data.</summary>
    public IReadOnlyList<double>? WindowMs { get; init; }

    /// <summary>The first and last inline number. If null, all.</summary>
    public IReadOnlyList<double>? Inlines { get; init; }

    /// <summary>The first and last crossline number. If null, all.</summary>
    public IReadOnlyList<double>? Crosslines { get; init; }

    /// <summary>Picks from which horizons are tracked: one horizon for each name.</summary>
    public IReadOnlyList<SeedEntry> Seeds { get; init; } = [];

    /// <summary>Files of horizons that the beds must follow.</summary>
    public IReadOnlyList<string> Horizons { get; init; } = [];

    /// <summary>Files of fault sticks, which are taken as certain.</summary>
    public IReadOnlyList<string> Faults { get; init; } = [];

    /// <summary>They check the beds, and never change them.</summary>
    public IReadOnlyList<WellEntry> Wells { get; init; } = [];

    /// <summary>How many horizons to take from the beds, at the strongest reflections that they follow.</summary>
    public int AutomaticHorizons { get; init; } = UsualAutomaticHorizons;

    public override string Noun() => "Structure";

    public override IEnumerable<string> Files() =>
        [
            .. Stacks.SelectMany(stack => stack.Files()),
            .. Horizons,
            .. Faults,
            .. Wells.SelectMany(well => well.Files()),
        ];

    public override void Check()
    {
        Require.NoNulls(
            [.. Stacks, .. Seeds, .. Horizons, .. Faults, .. Wells],
            "stacks, seeds, horizons, faults and wells"
        );
        if (Stacks.Count == 0)
            throw new BadInputException("stacks is empty. Give the seismic in which to find the beds.");
        Require.Between(Seeds.Count, 0, MostSeeds, "The number of seeds");
        Require.Between(Wells.Count, 0, MostWells, "The number of wells");
        Require.Between(AutomaticHorizons, 0, HorizonFiles.Most, "automaticHorizons");
        foreach (var stack in Stacks)
            stack.Check();
        foreach (var seed in Seeds)
            seed.Check();
        Require.Between(
            Seeds.DistinctBy(seed => seed.Name).Count(),
            0,
            HorizonFiles.Most,
            "The number of seeds' names"
        );
    }

    protected override RunPlan Load(Inputs inputs) => new StructureWorkflow(StructureInputs.Load(this, inputs)).Plan();
}
