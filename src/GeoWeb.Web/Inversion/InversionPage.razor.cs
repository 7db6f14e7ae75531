using GeoWeb.Core;
using GeoWeb.Core.Joint;
using GeoWeb.Core.Seismic;
using GeoWeb.Web.Jobs;
using GeoWeb.Web.Projects;
using GeoWeb.Workflows.BayesianInversion;
using GeoWeb.Workflows.ColouredInversion;
using GeoWeb.Workflows.JointInversion;
using GeoWeb.Workflows.Methods;
using GeoWeb.Workflows.Structure;
using GeoWeb.Workspace.Jobs;
using Microsoft.AspNetCore.Components;

namespace GeoWeb.Web.Inversion;

/// <summary>
/// Runs the inversion form. A preview is an ordinary run of one inline, on the quick queue. One starts as soon as the
/// page opens, and what it fits to the data is shown in the form's blank fields.
/// </summary>
public sealed partial class InversionPage
{
    private InversionForm form = null!;
    private Job? preview;

    /// <summary>The form's recipe when the preview was asked for, as JSON.</summary>
    private string? previewedRecipe;

    /// <summary>If null, the middle inline is previewed.</summary>
    private double? previewInline;

    private bool hasAskedForFirstPreview;

    /// <summary>Opens the form for facies and porosity too.</summary>
    [SupplyParameterFromQuery]
    public bool Joint { get; set; }

    /// <summary>Opens it on the project's angle stacks, as a new joint inversion does.</summary>
    [SupplyParameterFromQuery]
    public bool Angles { get; set; }

    protected override bool IsWaiting => preview?.IsActive == true;

    [Inject]
    private ResultStore Results { get; set; } = null!;

    private bool IsJoint => form.Settings is JointRecipe;

    private string Title => IsJoint ? "Invert for facies and porosity" : "Invert for impedance";

    private string PreviewNote
    {
        get
        {
            var isCurrent = form.HasValidWindow && previewedRecipe == RecipeJson.Write(form.CreateRecipe());
            if (!isCurrent)
                return "Settings have changed: preview again";
            return IsJoint ? "Preview, by the analytic solver" : "Preview";
        }
    }

    protected override async Task OnAfterRenderAsync(bool firstRender)
    {
        if (!IsStarted || hasAskedForFirstPreview)
            return;
        hasAskedForFirstPreview = true;
        await PreviewAsync();
        StateHasChanged();
    }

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
        RunName = await Jobs.NextNameAsync(Id, form.Settings);
    }

    private protected override async Task<string> UpdateAsync()
    {
        form.Project = Project;
        if (preview is { IsActive: true })
            await FollowPreviewAsync(preview.Id);
        return preview is null ? "" : JobStatus.Signature(preview);
    }

    private protected override InversionRecipe CreateRecipe()
    {
        form.CompleteWindow();
        if (!Readiness.HasSeismicAlone(Project) && Readiness.Advice(Project) is { } advice)
            throw new BadInputException(advice);
        return form.CreateRecipe();
    }

    private static int MiddleOf(LineAxis lines) => lines.NumberAt(lines.Count / 2);

    private async Task FollowPreviewAsync(Guid previewId)
    {
        var latest = await Jobs.GetAsync(previewId);
        var wasReplacedMeanwhile = preview?.Id != previewId;
        if (wasReplacedMeanwhile)
            return;

        preview = latest;
        if (Results.SummaryOf(latest) is not { } summary)
            return;
        form.Fitted = RecipeJson.Parse(summary.Recipe.GetRawText()) as InversionRecipe;
        form.AutomaticBeds = RecipeJson.Parse(latest.Recipe) is InversionRecipe { Beds: null }
            ? form.Fitted?.Beds
            : null;
        form.Facies = Results.LayersOf(latest)?.Facies() ?? [];
    }

    private Task PreviewAsync() =>
        AttemptAsync(async () =>
        {
            var recipe = CreateRecipe();
            var job = await Jobs.SubmitAsync(Id, Quickened(recipe), "Preview", preview: true, CancellationToken.None);
            if (preview is not null)
                await Jobs.CancelAsync(preview.Id);
            preview = job;
            previewedRecipe = RecipeJson.Write(recipe);
        });

    /// <summary>The recipe on one inline, and if it is joint, with the solver that needs no sampling.</summary>
    private InversionRecipe Quickened(InversionRecipe recipe)
    {
        if (recipe is JointRecipe joint)
            recipe = joint with { Solver = JointSolver.Analytic, Forbid = [] };
        if (form.Inlines is not { } inlines)
            return recipe;

        var inline = inlines.NumberAt(inlines.Nearest(previewInline ?? MiddleOf(inlines)));

        // A number that the user typed is moved to the line that is really shown.
        if (previewInline is not null)
            previewInline = inline;
        return recipe with { Inlines = [inline, inline] };
    }

    private Task RunColouredAsync() => RunAsync(() => ColouredRecipe.Of(CreateRecipe()), name: "");
}
