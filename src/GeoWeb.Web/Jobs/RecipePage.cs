using GeoWeb.Web.Shell;
using GeoWeb.Workflows.Recipes;
using GeoWeb.Workspace.Jobs;
using GeoWeb.Workspace.Projects;
using Microsoft.AspNetCore.Components;

namespace GeoWeb.Web.Jobs;

/// <summary>A project's page that builds a recipe and runs it.</summary>
public abstract class RecipePage : LivePage
{
    [Parameter]
    public Guid Id { get; set; }

    /// <summary>The run whose settings to start from.</summary>
    [SupplyParameterFromQuery]
    public Guid? From { get; set; }

    /// <summary>Why the last attempt to run was refused.</summary>
    protected string? Error { get; set; }

    protected bool IsBusy { get; private set; }

    [Inject]
    private protected ProjectStore Projects { get; set; } = null!;

    [Inject]
    private protected WellStore Store { get; set; } = null!;

    [Inject]
    private JobStore Jobs { get; set; } = null!;

    [Inject]
    private NavigationManager Navigation { get; set; } = null!;

    private protected async Task<T?> EarlierAsync<T>()
        where T : Recipe => From is { } id ? RecipeJson.Parse((await Jobs.GetAsync(id)).Recipe) as T : null;

    /// <summary>The project's own corrections to its files take the place of an earlier run's.</summary>
    private protected Task<Job> SubmitAsync(Recipe recipe, string? name) =>
        Jobs.SubmitAsync(Id, recipe with { Read = null }, string.IsNullOrWhiteSpace(name) ? null : name, preview: false, CancellationToken.None);

    private protected async Task RunAsync(Recipe recipe, string? name)
    {
        IsBusy = true;
        Error = await Prompts.AttemptAsync(async () => Navigation.NavigateTo($"results/{(await SubmitAsync(recipe, name)).Id}"));
        IsBusy = false;
    }
}
