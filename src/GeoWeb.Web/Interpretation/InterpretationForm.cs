using GeoWeb.Core.RockPhysics;
using GeoWeb.Web.Jobs;
using GeoWeb.Web.Rocks;
using GeoWeb.Web.Wells;
using GeoWeb.Workflows.Facies;
using GeoWeb.Workflows.Interpretation;
using GeoWeb.Workflows.Methods;
using GeoWeb.Workflows.Results;
using GeoWeb.Workspace;
using GeoWeb.Workspace.Jobs;
using Microsoft.AspNetCore.Components;

namespace GeoWeb.Web.Interpretation;

/// <summary>
/// The form of a method that starts from a finished inversion. The id in its address is not a project's but a run's:
/// the inversion's, a classification's of it, or that of an earlier run of the method, whose settings it then takes.
/// </summary>
public abstract class InterpretationForm : RecipePage
{
    /// <summary>Above the impedance of any rock, in m/s·g/cm³. It stands for the open end of a range.</summary>
    private protected const double MaxImpedance = 30_000;

    private Job addressedRun = null!;

    /// <summary>These methods read the whole inversion, so only a small one is previewed.</summary>
    internal override bool CanPreview => Inversion.DiskBytes <= MostPreviewedBytes;

    private protected sealed override string DraftKey => $"{GetType().Name} {Id}";

    private protected Job Inversion { get; private set; } = null!;

    /// <summary>What a recipe calls the inversion.</summary>
    private protected string InversionName { get; private set; } = "";

    /// <summary>The names of the inversion's horizons, from the top down.</summary>
    private protected string[] Horizons { get; private set; } = [];

    /// <summary>The runs that give facies for the inversion, by what a recipe calls each.</summary>
    private protected Dictionary<string, Job> Classifications { get; private set; } = [];

    /// <summary>The one that the form was opened from, or else the latest. It is null if there is none.</summary>
    private protected string? UsualClassification =>
        Classifications.Keys.OrderByDescending(name => Classifications[name].Id == Id).FirstOrDefault();

    /// <summary>The inversion has Vs and density as well as impedance.</summary>
    private protected bool IsElastic { get; private set; }

    /// <summary>A new form covers the interval between the outermost horizons, if there are two.</summary>
    private protected string? UsualTop => Horizons.Length > 1 ? Horizons[0] : null;

    private protected string? UsualBase => Horizons.Length > 1 ? Horizons[^1] : null;

    [Inject]
    private protected ResultStore Results { get; set; } = null!;

    private protected sealed override async Task<Guid> FindProjectIdAsync()
    {
        addressedRun = await Jobs.GetAsync(Id);
        return addressedRun.ProjectId;
    }

    private protected sealed override async Task StartAsync()
    {
        var addressed = RecipeJson.Parse(addressedRun.Recipe);
        var earlier = addressed as InterpretationRecipe;
        var inversionRead = earlier?.Inversion ?? (addressed as FaciesRecipe)?.Inversion;
        var runs = await Jobs.ListAsync(Project.Id);
        var inversion = runs.Find(run => inversionRead is null ? run.Id == Id : WasRead(inversionRead, run));
        if (
            inversion is not { State: JobState.Succeeded }
            || Results.LayersOf(inversion) is not { } layers
            || !HasImpedance(layers)
        )
            throw RefusedException.NotFound("finished inversion");

        Inversion = inversion;
        InversionName = runs.NameInRecipe(inversion);
        Classifications = runs.Where(GivesFacies).ToDictionary(runs.NameInRecipe);
        IsElastic = layers.Volumes.Any(layer => layer.Id == Property.Vs.LayerId(Percentile.P10));
        Horizons = [.. layers.Horizons.Select(horizon => horizon.Name)];
        await StartAsync(
            earlier is null ? null : earlier with { Inversion = InversionName, Read = null, CoordinateSystem = null }
        );
    }

    /// <summary>Fills the form, once the inversion is known.</summary>
    /// <param name="earlier">The settings to start from, if there are any.</param>
    private protected abstract Task StartAsync(InterpretationRecipe? earlier);

    private protected IReadOnlyList<FaciesClass> FaciesOf(string? classification) =>
        classification is not null && Classifications.TryGetValue(classification, out var run)
            ? Results.LayersOf(run)?.Facies() ?? []
            : [];

    /// <summary>The impedances of the inversion's wells, with the project's facies if it has some.</summary>
    private protected async Task<WellImpedances> ReadImpedancesAsync()
    {
        var impedances = await Results.WellImpedancesAsync(Inversion.Id);
        var curve = Project.FaciesCurves().FirstOrDefault();
        var wells = Project.Wells.Select(well => well.Entry);
        var facies = await new WellReader(Reader).ReadFaciesAsync(
            Project,
            curve,
            Project.Rocks.NamesOf(curve),
            [.. wells]
        );
        return facies is null ? impedances : impedances.With(facies);
    }

    private static bool HasImpedance(Layers layers) =>
        layers.Volumes.Any(layer => layer.Id == Property.Ip.LayerId(Percentile.P10));

    /// <summary>It is the inversion itself, if that was joint, or a classification that read it.</summary>
    private bool GivesFacies(Job run)
    {
        if (run.State != JobState.Succeeded)
            return false;
        var isOfInversion = run.Id == Inversion.Id || RecipeJson.Parse(run.Recipe).Results().Any(Inversion.IsCalled);
        return isOfInversion && Results.LayersOf(run)?.Facies().Count > 0;
    }

    /// <summary>Whether a run is the one that the addressed run read by this name.</summary>
    private bool WasRead(string name, Job run) =>
        run.State == JobState.Succeeded && run.FinishedAt <= addressedRun.CreatedAt && run.IsCalled(name);
}
