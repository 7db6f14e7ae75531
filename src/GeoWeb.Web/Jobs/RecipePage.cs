using GeoWeb.Web.Drafts;
using GeoWeb.Web.Files;
using GeoWeb.Web.Forms;
using GeoWeb.Web.Projects;
using GeoWeb.Workflows.Running;
using GeoWeb.Workspace.Jobs;
using GeoWeb.Workspace.Projects;
using Microsoft.AspNetCore.Components;

namespace GeoWeb.Web.Jobs;

/// <summary>
/// A page whose form builds a recipe and runs it. A derived page fills its form once, in <see cref="StartAsync"/>,
/// and gives its recipe in <see cref="CreateRecipe"/>. It marks the fields that the user sets with
/// <see cref="KeptAttribute"/>, and is drawn in a <see cref="RunForm"/>. This class keeps the project fresh and the
/// draft stored, runs previews, queues the run, and holds the reason if it is refused.
/// </summary>
public abstract partial class RecipePage : ProjectScreen
{
    /// <summary>The project and the draft that the form was filled for.</summary>
    private (Guid ProjectId, string DraftKey)? startedFor;

    private bool isStarting;

    /// <summary>The run to start from: an earlier one of this method, or one whose result the method reads.</summary>
    [SupplyParameterFromQuery]
    public Guid? From { get; set; }

    /// <summary>It is null only until the page <see cref="IsStarted"/>.</summary>
    internal Project Project { get; private set; } = null!;

    /// <summary>It too is null only until the page <see cref="IsStarted"/>.</summary>
    internal FormDraft Draft { get; private set; } = null!;

    /// <summary>If it is left blank, the run gets the next free name.</summary>
    [Kept]
    internal string RunName { get; set; } = "";

    /// <summary>Why the last attempt to run was refused.</summary>
    internal string? Error { get; set; }

    /// <summary>A run is being checked and queued.</summary>
    internal bool IsBusy { get; private set; }

    /// <summary>The form has been filled, and can be drawn.</summary>
    private protected bool IsStarted { get; private set; }

    /// <summary>A form has a draft of its own for each run that it is opened from.</summary>
    private protected virtual string DraftKey => $"{GetType().Name} {From}";

    [Inject]
    private protected JobStore Jobs { get; set; } = null!;

    [Inject]
    private protected ProjectReader Reader { get; set; } = null!;

    [Inject]
    private NavigationManager Navigation { get; set; } = null!;

    /// <summary>Queues the form's recipe, and goes to the run's page.</summary>
    internal Task RunAsync() => RunAsync(CreateRecipe, RunName);

    protected sealed override async Task<string> LoadAsync()
    {
        var projectId = await FindProjectIdAsync();
        Project = await GetCheckedProjectAsync(projectId, Role.Editor);
        if (isStarting)
            return "";

        // A link to the same page with another query does not make the page anew.
        if (startedFor != (projectId, DraftKey))
            await OpenFormAsync();

        var ownSignature = await UpdateAsync();
        var previewSignature = await FollowPreviewAsync();
        return $"{startedFor} {ProjectMap.Signature(Project)} {ownSignature} {previewSignature}";
    }

    private protected virtual Task<Guid> FindProjectIdAsync() => Task.FromResult(Id);

    /// <summary>Fills the form, from the project's data or from an earlier run.</summary>
    private protected abstract Task StartAsync();

    /// <summary>
    /// Is called when a draft, an undo or a fresh start has changed the kept fields. It brings up to date what the form
    /// derives from them, and what they hold of the project, such as a copy of a well's entry.
    /// </summary>
    private protected virtual Task FollowDraftAsync() => Task.CompletedTask;

    /// <summary>Brings up to date whatever is shown beside the form, and returns a text that differs when that does.</summary>
    private protected virtual Task<string> UpdateAsync() => Task.FromResult("");

    /// <summary>The recipe as the form stands. It may refuse, as a run may.</summary>
    private protected abstract Recipe CreateRecipe();

    /// <summary>The recipe of the run that the page starts from, as it was queued. Returns null if there is no such run.</summary>
    private protected async Task<Recipe?> EarlierRecipeAsync()
    {
        if (From is not { } runId)
            return null;
        var run = await Jobs.GetAsync(runId);
        return RenamedRuns.RecipeOf(run, await Jobs.ListAsync(run.ProjectId));
    }

    /// <summary>
    /// The settings of the run that the page starts from, or null if it is of another method. Its corrections to files
    /// are left out, so that the project's present ones apply.
    /// </summary>
    private protected async Task<T?> EarlierAsync<T>()
        where T : Recipe
    {
        var earlier = await EarlierRecipeAsync();
        return earlier is T ? (T)(earlier with { Read = null, CoordinateSystem = null }) : null;
    }

    private protected Task RunAsync(Func<Recipe> createRecipe, string name) =>
        AttemptAsync(async () =>
        {
            var recipe = createRecipe();
            var givenName = string.IsNullOrWhiteSpace(name) ? null : name;
            var run = await Jobs.SubmitAsync(Project.Id, recipe, givenName, preview: false, CancellationToken.None);
            await CancelPreviewAsync();

            // The settings stay, for the Back button and for the next run. The name has been used.
            RunName = "";
            Draft.Note();
            Navigation.NavigateTo($"results/{run.Id}");
        });

    /// <summary>Shows the page as busy during some work, and keeps the reason if that is refused.</summary>
    private protected async Task AttemptAsync(Func<Task> work)
    {
        IsBusy = true;
        StateHasChanged();
        Error = await Prompts.AttemptAsync(work);
        IsBusy = false;
        StateHasChanged();
    }

    private async Task OpenFormAsync()
    {
        if (IsStarted)
            Draft.Close();
        IsStarted = false;
        Error = null;
        ForgetPreview();

        var key = DraftKey;
        isStarting = true;
        try
        {
            await StartAsync();
            Draft = await FormDraft.OpenAsync(DraftStore, Project.Id, key, this, FollowMoveAsync);
        }
        finally
        {
            isStarting = false;
        }

        startedFor = (Project.Id, key);
        IsStarted = true;
    }

    private async Task FollowMoveAsync(DraftMove move)
    {
        await FollowDraftAsync();
        Error = null;
        StateHasChanged();
    }
}
