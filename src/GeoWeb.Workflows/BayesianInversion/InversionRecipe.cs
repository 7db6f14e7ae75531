using GeoWeb.Core;
using GeoWeb.Core.Geostatistics;
using GeoWeb.Core.Inversion;
using GeoWeb.Core.Velocities;
using GeoWeb.Formats;
using GeoWeb.Workflows.Loading;
using GeoWeb.Workflows.Running;
using GeoWeb.Workflows.Wells;

namespace GeoWeb.Workflows.BayesianInversion;

/// <summary>
/// What a Bayesian inversion is to do. One stack gives impedance; several at different angles give Vp, Vs and density
/// too. Only the stacks and the wells must be given: the rest is estimated. docs/recipes.md describes the keys.
/// </summary>
internal record InversionRecipe : Recipe
{
    public const string Name = "bayesian-inversion";
    public const int MostStacks = 6;
    public const int MostCompared = 12;
    public const int MostWells = 200;

    public override string Method => Name;

    public IReadOnlyList<StackEntry> Stacks { get; init; } = [];

    /// <summary>At least one must not be blind. With none at all, the result is relative impedance.</summary>
    public IReadOnlyList<WellEntry> Wells { get; init; } = [];

    /// <summary>Files, in any order.</summary>
    public IReadOnlyList<string> Horizons { get; init; } = [];

    /// <summary>What says how the beds lie: see <see cref="BedChoice"/>. If null, the data decide.</summary>
    public string? Beds { get; init; }

    /// <summary>Files of fault sticks, across which beds that are found in the seismic may step.</summary>
    public IReadOnlyList<string> Faults { get; init; } = [];

    /// <summary>How the beds lie in each zone between two horizons, from the top. If null, the seismic decides.</summary>
    public IReadOnlyList<Layering>? Layering { get; init; }

    /// <summary>The first and last time. If null, it is taken from the horizons, or else from the logs.</summary>
    public IReadOnlyList<double>? WindowMs { get; init; }

    /// <summary>The first and last inline number. If null, all.</summary>
    public IReadOnlyList<double>? Inlines { get; init; }

    /// <summary>The first and last crossline number. If null, all.</summary>
    public IReadOnlyList<double>? Crosslines { get; init; }

    /// <summary>False keeps the wells' detail out of the prior, so that they give only its trend.</summary>
    public bool ConditionOnWells { get; init; } = true;

    /// <summary>False inverts each trace alone, without help from its neighbours along the beds.</summary>
    public bool LateralContinuity { get; init; } = true;

    /// <summary>Whether residual moveout between the angle stacks is removed first.</summary>
    public bool AlignStacks { get; init; } = true;

    /// <summary>Other volumes, such as azimuth sectors, to invert with the one stack's wavelet, noise and prior.</summary>
    public IReadOnlyList<string> Compare { get; init; } = [];

    /// <summary>Seismic velocities to guide the trend: a SEG-Y on any grid, or a table of RMS picks.</summary>
    public string? Velocities { get; init; }

    /// <summary>What that SEG-Y holds. If null, its values and the wells' sonics decide.</summary>
    public VelocityKind? VelocityKind { get; init; }

    /// <summary>The user's own mean for the prior, in place of one from the wells and the velocities.</summary>
    public ModelEntry? LowFrequencyModel { get; init; }

    public PriorEntry Prior { get; init; } = new();

    public MendEntry Mend { get; init; } = new();

    public FilterEntry Filter { get; init; } = new();

    public IReadOnlyList<ExtraOutput> Outputs { get; init; } = [];

    public override string Noun() => "Inversion";

    public override IEnumerable<string> Files() =>
        [
            .. Stacks.SelectMany(stack => stack.Files()),
            .. Wells.SelectMany(well => well.Files()),
            .. Horizons,
            .. Faults,
            .. Compare,
            .. Velocities is null ? [] : new[] { Velocities },
            .. LowFrequencyModel?.Files() ?? [],
        ];

    public override IEnumerable<string> Results() => BedChoice.SourceOf(Beds) == BedSource.Saved ? [Beds!] : [];

    public override void Check()
    {
        Require.NoNulls([.. Stacks, .. Wells, .. Horizons, .. Compare], "stacks, wells, horizons and compare");
        Require.NoNulls(Faults, "faults");
        Require.Between(Stacks.Count, 1, MostStacks, "The number of stacks");
        CheckComparedVolumes();
        CheckOutputs();
        CheckWells();
        CheckBeds();
        CheckLowFrequencies();
        Require.Between(Horizons.Count, 0, HorizonFiles.Most, "The number of horizons");
        foreach (var stack in Stacks)
            stack.Check();
        Prior.Check();
        Filter.Check();
    }

    protected override RunPlan Load(Inputs inputs) =>
        new InversionWorkflow(InversionInputs.LoadWithGoodAngles(this, inputs), inputs).Plan();

    private void CheckBeds()
    {
        var source = BedChoice.SourceOf(Beds);
        if (Beds is not null && string.IsNullOrWhiteSpace(Beds))
            throw new BadInputException("beds is blank. Leave it out, and the data decide.");
        if (source == BedSource.Horizons && Horizons.Count == 0)
            throw new BadInputException(
                $"beds is {BedChoice.Horizons}, but there are none. Give some, or leave beds out."
            );
        if (Faults.Count > 0 && source is not (null or BedSource.Seismic))
            throw new BadInputException(
                $"faults guide only beds that are found in the seismic, and beds is {Beds}. Leave one of the two out."
            );
    }

    private void CheckLowFrequencies()
    {
        if (Velocities is not null && LowFrequencyModel is not null)
            throw new BadInputException(
                "lowFrequencyModel gives the whole trend, so velocities have nothing to guide. Leave one of the two out."
            );
        if (Stacks.Count == 1 && (LowFrequencyModel?.Vs ?? LowFrequencyModel?.Rho) is not null)
            throw new BadInputException("One stack gives only impedance, so lowFrequencyModel takes only ip.");
    }

    private void CheckComparedVolumes()
    {
        Require.Between(Compare.Count, 0, MostCompared, "The number of volumes to compare");
        if (Compare.Count > 0 && Stacks.Count > 1)
        {
            throw new BadInputException(
                "compare takes other volumes in place of one stack, so it cannot be used with several."
            );
        }
    }

    private void CheckOutputs()
    {
        var elasticOutputs = Outputs.Where(output => InversionLayers.PropertyOf(output) is not null).ToArray();
        if (Stacks.Count == 1 && elasticOutputs.Length > 0)
        {
            throw new BadInputException(
                $"The output {ReadOptions.NameOf(elasticOutputs[0])} needs two or more angle stacks. "
                    + "From one stack, fit it to impedance afterwards."
            );
        }
    }

    private void CheckWells()
    {
        if (Wells.Count == 0 && (Velocities is not null || LowFrequencyModel is not null))
            throw new BadInputException(
                "velocities and lowFrequencyModel are calibrated at the wells, so they need at least one."
            );
        if (Wells.Count == 0 && Method == Name && Stacks.Count == 1 && Compare.Count == 0)
            return;
        if (Wells.Count == 0)
        {
            throw new BadInputException(
                "This needs at least one well. Without any, only a Bayesian inversion of one stack can be run, "
                    + "with no volumes to compare."
            );
        }

        if (Wells.All(well => well.Blind))
        {
            throw new BadInputException(
                "The inversion needs at least one well that is not blind, for its wavelet and its trend."
            );
        }

        Require.Between(Wells.Count, 1, MostWells, "The number of wells");
    }
}
