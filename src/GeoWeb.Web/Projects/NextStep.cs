using GeoWeb.Formats;
using GeoWeb.Web.Wells;
using GeoWeb.Workflows.Methods;
using GeoWeb.Workspace.Jobs;
using GeoWeb.Workspace.Projects;

namespace GeoWeb.Web.Projects;

/// <summary>The one thing that a project's page suggests doing next, with the button that does it, if there is one.</summary>
internal sealed record NextStep(string Advice, string? ButtonText = null, string? ButtonAddress = null)
{
    /// <summary>A file's question comes first, then the latest run, and then the first work that the data allow.</summary>
    /// <param name="jobs">The project's, the newest first.</param>
    public static NextStep For(Project project, List<Job> jobs) =>
        AnswerQuestion(project) ?? LookAtLatestRun(jobs) ?? StartStudy(project) ?? AddData(project);

    private static NextStep? AnswerQuestion(Project project)
    {
        var file = project.Files.Find(file => file.Question is not null && file.RemovedAt is null);
        if (file is null)
            return null;
        var advice = $"{file.Name} cannot be used until its question is answered.";
        return new NextStep(advice, "Answer it", $"projects/{project.Id}/files/{file.Id}");
    }

    private static NextStep? LookAtLatestRun(List<Job> jobs)
    {
        var latest = jobs.Find(job => job.State != JobState.Cancelled);
        if (latest is null)
            return null;

        var news = latest switch
        {
            { IsActive: true } => "can be watched as it fills.",
            { State: JobState.Failed } => "failed. Its page says why.",
            _ => $"is finished. {MethodCatalog.Find(latest.Method)?.AdviceWhenFinished}",
        };
        return new NextStep($"{latest.Name} {news}", "Open the run", $"results/{latest.Id}");
    }

    private static NextStep? StartStudy(Project project)
    {
        var ready = Array.FindAll(ProjectStudy.AllOf(project), study => study.Needs is null);
        ProjectStudy? ReadyFor(DataNeed need) => Array.Find(ready, study => study.Method.Needs == need);

        if (ReadyFor(DataNeed.SeismicAndTiedWell) is { } inversion)
            return FillDensityGaps(project) ?? Open(inversion, AdviceToInvert(project));

        // Picks come before gathers, since a project has them for no other purpose.
        var advised = ReadyFor(DataNeed.TraveltimePicks)
            ?? Array.Find(ready, study => study.Method.AdviceWhenReady is not null);
        if (advised is not null)
            return Open(advised, advised.Method.AdviceWhenReady!);

        if (ReadyFor(DataNeed.Logs) is { } ofLogs && !project.FilesOf(DataKind.Seismic).Any())
            return Open(ofLogs, AdviceForLogsAlone(project));
        if (ReadyFor(DataNeed.Stack) is { } ofSeismic && project.Wells.Count == 0)
            return Open(
                ofSeismic,
                "The seismic alone gives beds, faults and horizons. Add a well, with a sonic and checkshots, to invert."
            );
        return null;
    }

    private static NextStep Open(ProjectStudy study, string advice) => new(advice, study.Title, study.Address);

    /// <summary>A lone well has no other to learn from.</summary>
    private static NextStep? FillDensityGaps(Project project)
    {
        var wells = Readiness.WithDensityGaps(project);
        if (wells.Length == 0 || project.Wells.Count == 1)
            return null;

        var advice =
            $"Density is missing beside some of the sonic in {string.Join(", ", wells.Take(Readiness.MostWellsNamed))}. "
            + "Predict it from other logs before inverting, above all in salt, coal or gas sand.";
        var prediction = MethodCatalog.All.First(method => method.FillsWells);
        return new NextStep(advice, "Fill the gaps", prediction.FormAddress(project.Id));
    }

    private static string AdviceToInvert(Project project) =>
        project.FilesOf(DataKind.Horizon).Any()
            ? "The seismic and wells are ready."
            : "The seismic and wells are ready. Horizons are optional, and would improve the result.";

    private static string AdviceForLogsAlone(Project project) =>
        project.FaciesCurves().Length > 0
            ? "The wells' facies can be compared and classified. Add seismic to invert."
            : "The logs can be clustered into facies. Add seismic to invert.";

    private static NextStep AddData(Project project)
    {
        if (project.Files.Count == 0)
            return new NextStep("Add your files below. Studies lists what each kind of work needs.");
        return new NextStep(Readiness.Advice(project) ?? "Choose a study.");
    }
}
