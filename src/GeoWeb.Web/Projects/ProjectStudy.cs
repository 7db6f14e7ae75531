using GeoWeb.Workflows.BayesianInversion;
using GeoWeb.Workflows.Methods;
using GeoWeb.Workspace.Projects;

namespace GeoWeb.Web.Projects;

/// <summary>A kind of work, as it stands with one project's data.</summary>
/// <param name="Method">The one that it opens on.</param>
/// <param name="Address">Of the page that it opens on.</param>
/// <param name="Needs">What it lacks, for all of it or for a part. It is null if nothing is lacking.</param>
/// <param name="IsOpen">Some of it can be done.</param>
internal sealed record ProjectStudy(
    string Title,
    string About,
    MethodDescriptor Method,
    string Address,
    string? Needs,
    bool IsOpen
)
{
    /// <summary>Every study of <see cref="MethodCatalog"/>, in its order.</summary>
    public static ProjectStudy[] AllOf(Project project) =>
        [.. MethodCatalog.Studies.Select(study => Of(project, study))];

    private static ProjectStudy Of(Project project, StudyDescriptor study)
    {
        ProjectStudy OpeningOn(MethodDescriptor method, string? needs, bool isOpen)
        {
            var address = study.FirstPage is null
                ? method.FormAddress(project.Id)
                : $"projects/{project.Id}/{study.FirstPage}";
            return new ProjectStudy(study.Title, study.About, method, address, needs, isOpen);
        }

        var ready = study.Methods.FirstOrDefault(method => Readiness.Lack(project, method.Needs) is null);
        if (ready is not null)
            return OpeningOn(ready, needs: null, isOpen: true);
        if (study.WithoutData is { } withoutData)
            return OpeningOn(withoutData.Method, withoutData.Lack, isOpen: true);

        var first = study.Methods[0];
        var lack = Readiness.Lack(project, first.Needs);
        if (first.Name == InversionRecipe.Name && Readiness.HasSeismicAlone(project))
            return OpeningOn(first, $"{lack}, for more than relative impedance", isOpen: true);
        return OpeningOn(first, lack, isOpen: false);
    }
}
