using GeoWeb.Web.Files;
using GeoWeb.Web.Jobs;
using GeoWeb.Workspace.Jobs;
using GeoWeb.Workspace.Projects;
using Microsoft.AspNetCore.Components;

namespace GeoWeb.Web.Projects;

/// <summary>A page that shows how a project's work stands: its data, which of them are ready, and its runs.</summary>
public abstract class ProjectWorkScreen : ProjectScreen
{
    /// <summary>Null until it has been loaded.</summary>
    private protected Project? Project { get; private set; }

    /// <summary>The newest first.</summary>
    private protected List<Job> Runs { get; private set; } = [];

    [Inject]
    private JobStore Jobs { get; set; } = null!;

    protected override async Task<string> LoadAsync()
    {
        var found = await GetCheckedProjectAsync(Id);
        Runs = await Jobs.ListAsync(Id);
        Project = found;
        var runSignatures = string.Join('\n', Runs.Select(JobStatus.Signature));
        return $"{Id} {found.Name} {found.Role} {ProjectMap.Signature(found)} {runSignatures}";
    }
}
