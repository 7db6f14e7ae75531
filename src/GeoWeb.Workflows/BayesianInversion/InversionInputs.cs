using GeoWeb.Core.Geostatistics;
using GeoWeb.Core.Inversion;
using GeoWeb.Core.Seismic;
using GeoWeb.Core.Structure;
using GeoWeb.Core.Wells;
using GeoWeb.Formats.Segy;
using GeoWeb.Workflows.Loading;
using GeoWeb.Workflows.Results;
using GeoWeb.Workflows.Running;
using GeoWeb.Workflows.Ties;

namespace GeoWeb.Workflows.BayesianInversion;

/// <summary>
/// An inversion recipe's data, read and found to belong together: every volume is on one grid and covers the window,
/// and every well has some log there.
/// </summary>
/// <param name="Recipe">
/// With its stacks by rising angle and its wells' details filled in. Its lists run parallel to the arrays here.
/// </param>
/// <param name="Compared">Other volumes to invert in just the same way as the one stack.</param>
/// <param name="Headers">The file whose trace headers the results carry.</param>
/// <param name="Horizons">From the top down.</param>
/// <param name="Window">The samples to invert.</param>
/// <param name="Area">The bins to invert.</param>
internal sealed record InversionInputs(
    InversionRecipe Recipe,
    Stack[] Stacks,
    Volume[] Compared,
    SegyFile Headers,
    Well[] Wells,
    Horizon[] Horizons,
    TimeAxis Window,
    Tile Area
)
{
    public required PickedFaults Faults { get; init; }

    /// <summary>Those of the structure result that the recipe names, if it does.</summary>
    public required BedVolumes? SavedBeds { get; init; }

    /// <summary>Loads another recipe from the same files, without adding to the run's notes.</summary>
    public required Func<InversionRecipe, InversionInputs> Reload { get; init; }

    /// <summary>Of the wells that had no checkshots and no anchor.</summary>
    public FoundTimes[] FoundTimes { get; init; } = [];

    /// <summary>Of the good angles that the stacks leave out.</summary>
    public string[] AngleWarnings { get; private init; } = [];

    public required TrendInputs Trend { get; init; }

    public SurveyGrid Grid => Stacks[0].Seismic.Grid;

    /// <summary>Several stacks give Vs and density as well as impedance.</summary>
    public bool IsElastic => Stacks.Length > 1;

    /// <summary>How many volumes are read and inverted: the stacks, and those compared with the one stack.</summary>
    public int VolumeCount => Stacks.Length + Compared.Length;

    /// <summary>The wells that are not blind, from which the wavelet and the prior are estimated.</summary>
    public Well[] TrainingWells => [.. Wells.Where((_, w) => !Recipe.Wells[w].Blind)];

    /// <summary>The bin of each of those wells in the middle of the window.</summary>
    public Bin[] WellBins => Array.ConvertAll(TrainingWells, well => well.Sample(Window).Bins[Window.Count / 2]);

    public static InversionInputs Load(InversionRecipe recipe, Inputs inputs) =>
        new InversionLoader(recipe, inputs).Load();

    /// <summary>The same, but lone gathers with no range of angles give stacks over all their good ones.</summary>
    public static InversionInputs LoadWithGoodAngles(InversionRecipe recipe, Inputs inputs)
    {
        if (recipe.Stacks is [var only])
        {
            var windowMs = Require.Pair(recipe.WindowMs, "windowMs");
            recipe = recipe with
            {
                Stacks = GoodAngles.OfGathers(only, inputs, windowMs, asOne: recipe.Compare.Count > 0),
            };
        }

        var data = Load(recipe, inputs);
        return data with { AngleWarnings = [.. GoodAngles.Warnings(recipe.Stacks, inputs, data.Window)] };
    }

    /// <summary>What tells one stack's titles from another's, such as " at 25°". It is empty if there is only one.</summary>
    public string AngleSuffix(int stack) => IsElastic ? $" at {Stacks[stack].Degrees:0.#}°" : "";

    /// <summary>Gives a result the part of each horizon that lies in the area.</summary>
    public HorizonLayer[] WriteHorizons(ResultWriter result) =>
        [.. Horizons.Select((horizon, number) => result.WriteHorizon(number, horizon, Grid, Area))];
}
