using GeoWeb.Core;
using GeoWeb.Core.Joint;
using GeoWeb.Core.Seismic;
using GeoWeb.Web.Drafts;
using GeoWeb.Web.Jobs;
using GeoWeb.Web.Projects;
using GeoWeb.Workflows.BayesianInversion;
using GeoWeb.Workflows.ColouredInversion;
using GeoWeb.Workflows.JointInversion;
using GeoWeb.Workflows.Methods;
using GeoWeb.Workflows.Running;
using GeoWeb.Workflows.Structure;
using GeoWeb.Workspace.Jobs;
using Microsoft.AspNetCore.Components;

namespace GeoWeb.Web.Inversion;

/// <summary>
/// Runs the inversion form. Its preview is of one inline, and what that fits to the data is shown in the form's blank
/// fields.
/// </summary>
public sealed partial class InversionPage
{
    [Kept]
    private InversionForm form = null!;

    /// <summary>Opens the form for facies and porosity too.</summary>
    [SupplyParameterFromQuery]
    public bool Joint { get; set; }

    /// <summary>Opens it on the project's angle stacks, as a new joint inversion does.</summary>
    [SupplyParameterFromQuery]
    public bool Angles { get; set; }

    internal override bool CanPreview => true;

    internal override LineAxis? PreviewableInlines => form.Inlines;

    internal override string? PreviewCaveat => IsJoint ? "By the analytic solver, so with no realizations" : null;

    private protected override string DraftKey => $"{base.DraftKey} {Joint} {Angles}";

    [Inject]
    private ResultStore Results { get; set; } = null!;

    private bool IsJoint => form.Settings is JointRecipe;

    private string Title => IsJoint ? "Invert for facies and porosity" : "Invert for impedance";

    private string About =>
        IsJoint
            ? "Draws facies and porosity that fit the seismic and the wells, and from them the reservoir's volumes."
            : "Finds impedance, with its P10 and P90, from the seismic and the wells. Angle stacks add Vs and density.";

    private protected override async Task StartAsync()
    {
        var earlier = await EarlierRecipeAsync();
        var earlierInversion = earlier is ColouredRecipe coloured ? coloured.AsBayesian() : earlier as InversionRecipe;
        var runs = await Jobs.ListAsync(Id);
        var structures = runs.Usable(StructureRecipe.Name);
        var widest = await Reader.ReadAsync(Project, inputs => StackChoices.Widest(Project, inputs));
        form = InversionForm.Create(
            Project,
            earlierInversion,
            From,
            structures,
            FormHorizon.OfRuns(runs, Results),
            widest
        );
        if (Joint && !IsJoint)
            form.MakeJoint();
        if ((Joint || Angles) && From is null && widest.Length > 0)
            form.Stacks = [.. widest];
        form.TakeFaciesNames();
    }

    private protected override Task FollowDraftAsync()
    {
        form.Horizons = FormHorizon.Offered(form.AllHorizons, form.Horizons);
        form.TakeFaciesNames();

        // The form has no fields for the reservoir, which is the project's unless an earlier run gave it.
        if (Joint && form.Settings is JointRecipe joint)
            form.Settings = joint with { Reservoir = Project.Rocks.Reservoir };
        return Task.CompletedTask;
    }

    private protected override Task<string> UpdateAsync()
    {
        form.Project = Project;
        return base.UpdateAsync();
    }

    private protected override InversionRecipe CreateRecipe()
    {
        form.CompleteWindow();
        if (!Readiness.HasSeismicAlone(Project) && Readiness.Advice(Project) is { } advice)
            throw new BadInputException(advice);
        return form.CreateRecipe();
    }

    /// <summary>The recipe on one inline, and if it is joint, with the solver that needs no sampling.</summary>
    private protected override Recipe Quickened(Recipe recipe)
    {
        var inversion = (InversionRecipe)recipe;
        if (inversion is JointRecipe joint)
            inversion = joint with { Solver = JointSolver.Analytic, Forbid = [] };
        return PreviewedInline is { } inline ? inversion with { Inlines = [inline, inline] } : inversion;
    }

    private protected override void LearnFrom(Job preview)
    {
        if (Results.SummaryOf(preview) is not { } summary)
            return;
        form.Fitted = RecipeJson.Parse(summary.Recipe.GetRawText()) as InversionRecipe;
        form.AutomaticBeds = RecipeJson.Parse(preview.Recipe) is InversionRecipe { Beds: null }
            ? form.Fitted?.Beds
            : null;
        form.Facies = Results.LayersOf(preview)?.Facies() ?? [];
    }

    private Task RunColouredAsync() => RunAsync(() => ColouredRecipe.Of(CreateRecipe()), name: "");
}
