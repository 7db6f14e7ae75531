using GeoWeb.Core;
using GeoWeb.Core.Seismic;
using GeoWeb.Formats;
using GeoWeb.Web.Drafts;
using GeoWeb.Web.Inversion;
using GeoWeb.Web.Jobs;
using GeoWeb.Web.Projects;
using GeoWeb.Workflows.Loading;
using GeoWeb.Workflows.Methods;
using GeoWeb.Workflows.Running;
using GeoWeb.Workflows.Structure;
using GeoWeb.Workflows.Wells;
using GeoWeb.Workspace.Jobs;
using GeoWeb.Workspace.Projects;
using Microsoft.AspNetCore.Components;

namespace GeoWeb.Web.Structures;

/// <summary>
/// Holds a structure recipe. It starts from an earlier run of one, or else from the project's full stack, with all the
/// horizons, faults and wells that lie on its seismic.
/// </summary>
public sealed partial class StructurePage
{
    private const string About =
        "Every reflection is followed through the survey, across faults and up to unconformities. "
        + "It needs only the seismic, and nothing has to be picked first.";

    [Kept]
    private StackEntry stack = null!;

    [Kept]
    private double? automaticHorizons;

    [Kept]
    private OpenRange window = new();

    [Kept]
    private OpenRange inlines = new();

    [Kept]
    private OpenRange crosslines = new();

    private List<FormHorizon> allHorizons = [];

    [Kept]
    private FormHorizon[] horizons = [];

    [Kept]
    private string[] faults = [];

    [Kept]
    private List<FormSeed> seeds = [];

    [Kept]
    private WellUses wellUses = new();

    private bool opensWithSeeds;
    private bool opensWithArea;

    internal override bool CanPreview => Lack is null;

    internal override LineAxis? PreviewableInlines => IsCube ? Project.SeismicNamed(stack.File)!.Inlines : null;

    internal override string? PreviewCaveat => IsCube ? "From one inline alone, so less sure than the run" : null;

    [Inject]
    private ResultStore Results { get; set; } = null!;

    private string? Lack => Readiness.Lack(Project, DataNeed.Stack);

    private IEnumerable<string> SeismicNames => Project.Seismic().Select(seismic => seismic.Name);

    private IEnumerable<string> FaultFiles => Project.FilesOf(DataKind.Faults).Select(file => file.Name);

    private IEnumerable<(Guid Id, WellEntry Entry)> ReadyWells =>
        Readiness.WellsOf(Project).Where(well => Readiness.HasPlaceAndTimes(Project, well.Entry));

    private bool IsCube => Project.SeismicNamed(stack.File)?.Inlines is { Count: > 1 };

    private string AlongLine => IsCube ? "Crosslines" : "Traces";

    private protected override async Task StartAsync()
    {
        allHorizons = FormHorizon.AllOf(Project, FormHorizon.OfRuns(await Jobs.ListAsync(Id), Results));
        if (await EarlierRecipeAsync() is StructureRecipe earlier)
        {
            StartFrom(earlier);
            return;
        }

        UseSeismic(StackChoices.Usual(Project));
        horizons = [.. FormHorizon.Usual(Project, allHorizons)];
        faults = [.. FaultFiles];
    }

    private protected override Recipe CreateRecipe()
    {
        if (Lack is not null)
            throw new BadInputException($"This needs {Lack}.");

        return new StructureRecipe
        {
            Stacks = [stack],
            WindowMs = window.ToPair(),
            Inlines = inlines.ToPair(),
            Crosslines = crosslines.ToPair(),
            Seeds = [.. seeds.Select((seed, index) => seed.ToEntry(number: index + 1))],
            Horizons = [.. horizons.Select(horizon => horizon.File).Distinct()],
            Read = FormHorizon.ReadOptionsFor(horizons),
            Faults = faults,
            Wells = [.. ReadyWells.Where(well => wellUses[well.Id] != WellUse.Ignore).Select(well => well.Entry)],
            AutomaticHorizons = (int)(automaticHorizons ?? StructureRecipe.UsualAutomaticHorizons),
        };
    }

    private protected override Task FollowDraftAsync()
    {
        horizons = [.. FormHorizon.Offered(allHorizons, horizons)];
        opensWithSeeds |= seeds.Count > 0;
        opensWithArea |= inlines.ToPair() is not null || crosslines.ToPair() is not null;
        return Task.CompletedTask;
    }

    /// <summary>One inline, with the seeds that are on it. Wells only check the beds, so they are left out.</summary>
    private protected override Recipe Quickened(Recipe recipe)
    {
        if (recipe is not StructureRecipe whole || PreviewedInline is not { } inline)
            return recipe;
        SeedEntry[] seedsOnLine = [.. whole.Seeds.Where(seed => seed.Inline == inline)];
        return whole with { Inlines = [inline, inline], Seeds = seedsOnLine, Wells = [] };
    }

    private void StartFrom(StructureRecipe earlier)
    {
        stack = earlier.Stacks[0];
        automaticHorizons = earlier.AutomaticHorizons;
        window = OpenRange.Of(earlier.WindowMs);
        inlines = OpenRange.Of(earlier.Inlines);
        crosslines = OpenRange.Of(earlier.Crosslines);
        horizons = [.. allHorizons.Where(horizon => horizon.IsAmong(earlier.Horizons, earlier))];
        faults = [.. FaultFiles.Intersect(earlier.Faults)];
        seeds = [.. earlier.Seeds.Select(FormSeed.Of)];
        wellUses = WellUses.From(Project, earlier.Wells);
        opensWithSeeds = seeds.Count > 0;
        opensWithArea = earlier.Inlines is not null || earlier.Crosslines is not null;
    }

    private void UseSeismic(string name)
    {
        stack = StackChoices.Of(Project, name);
        if (!IsCube)
            inlines = new OpenRange();
    }

    /// <summary>A further seed is most often on the same horizon as the last.</summary>
    private void AddSeed() => seeds.Add(new FormSeed { Name = seeds.LastOrDefault()?.Name ?? "Horizon A" });
}
