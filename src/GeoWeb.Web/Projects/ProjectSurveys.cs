using GeoWeb.Formats;
using GeoWeb.Web.Inversion;
using GeoWeb.Workspace.Projects;

namespace GeoWeb.Web.Projects;

/// <summary>The uploaded seismic of a project that the viewer can show.</summary>
internal static class ProjectSurveys
{
    public static IEnumerable<DataFile> Surveys(this Project project) =>
        project.FilesOf(DataKind.Seismic).Where(file => file.Question is null);

    /// <summary>The one that an inversion would start from, or else the first. It is null if there are none.</summary>
    public static DataFile? MainSurvey(this Project project)
    {
        var usual = StackChoices.Usual(project);
        return project.Surveys().OrderBy(file => file.Name != usual).FirstOrDefault();
    }
}
