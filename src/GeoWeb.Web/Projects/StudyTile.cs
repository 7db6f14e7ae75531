using GeoWeb.Workflows.Methods;
using GeoWeb.Workspace.Projects;
using static MudBlazor.Icons.Material;

namespace GeoWeb.Web.Projects;

/// <summary>A kind of work as a <see cref="StudyList"/> shows it.</summary>
/// <param name="Address">Of its page. It is null if the work cannot be started, or not by this user.</param>
/// <param name="Needs">What it lacks, for all of it or for a part. It is null if nothing is lacking.</param>
public sealed record StudyTile(string Title, string About, string Icon, string? Address, string? Needs)
{
    internal static IEnumerable<StudyTile> OfStudies(Project project)
    {
        foreach (var study in ProjectStudy.AllOf(project))
        {
            var address = study.IsOpen && project.CanEdit ? study.Address : null;
            yield return new StudyTile(
                study.Title,
                study.About,
                MethodLook.IconOf(study.Method.Name),
                address,
                study.Needs
            );
        }
    }

    /// <summary>What is done to the wells before a study learns from them.</summary>
    internal static IEnumerable<StudyTile> OfWells(Project project)
    {
        StudyTile Tile(string title, string about, string icon, string page, DataNeed need, bool isAllowed = true)
        {
            var lack = Readiness.Lack(project, need);
            var address = lack is null && isAllowed ? $"projects/{project.Id}/{page}" : null;
            return new StudyTile(title, about, icon, address, lack);
        }

        return
        [
            Tile(
                "View logs",
                "Correlate the wells, and condition their logs.",
                Outlined.ViewWeek,
                "wells",
                DataNeed.Logs
            ),
            Tile(
                "Predict missing logs",
                "Fill the gaps in a curve from the other logs.",
                Outlined.AutoFixHigh,
                "log-prediction",
                DataNeed.Logs,
                project.CanEdit
            ),
            Tile(
                "Tie wells",
                "Match each well's synthetic to the seismic, and estimate the wavelet.",
                Outlined.CompareArrows,
                "ties",
                DataNeed.SeismicAndTiedWell
            ),
        ];
    }
}
