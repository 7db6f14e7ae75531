using GeoWeb.Workspace.Jobs;

namespace GeoWeb.Web.Jobs;

/// <summary>The finished runs that a form can offer as the input of a new one.</summary>
internal static class EarlierRuns
{
    /// <summary>The finished runs of some methods, by what a recipe would call each.</summary>
    public static Dictionary<string, Job> Usable(this List<Job> jobs, params string[] methods) =>
        jobs.Where(job => job.State == JobState.Succeeded && methods.Contains(job.Method))
            .ToDictionary(jobs.NameInRecipe);

    /// <summary>
    /// What a recipe calls a finished run: its name, or its id if another finished run answers to that.
    /// </summary>
    public static string NameInRecipe(this List<Job> jobs, Job run)
    {
        var hasNamesake = jobs.Exists(other =>
            other.Id != run.Id && other.IsCalled(run.Name) && other.State == JobState.Succeeded
        );
        return hasNamesake ? run.Id.ToString() : run.Name;
    }
}
