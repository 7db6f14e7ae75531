using GeoWeb.Web.Interactivity;
using GeoWeb.Workspace.Drafts;
using GeoWeb.Workspace.Projects;
using Microsoft.AspNetCore.Components;

namespace GeoWeb.Web.Projects;

/// <summary>A page that works on one project's data.</summary>
public abstract class ProjectScreen : LivePage
{
    /// <summary>The project's id, from the page's address.</summary>
    [Parameter]
    public Guid Id { get; set; }

    [CascadingParameter(Name = "Dark")]
    private protected bool Dark { get; set; }

    [Inject]
    private protected ProjectStore Projects { get; set; } = null!;

    [Inject]
    private protected DraftStore DraftStore { get; set; } = null!;

    [Inject]
    private TieChecks TieChecks { get; set; } = null!;

    /// <summary>Loads a project for a page that says which of its wells are ready.</summary>
    private protected async Task<Project> GetCheckedProjectAsync(Guid projectId, Role least = Role.Viewer)
    {
        var project = await Projects.GetAsync(projectId, least);
        await TieChecks.CheckAsync(project);
        return project;
    }
}
