using GeoWeb.Core;
using GeoWeb.Formats.Text;
using GeoWeb.Web.Hosting;
using GeoWeb.Workflows.Methods;
using GeoWeb.Workflows.Running;
using GeoWeb.Workspace;
using GeoWeb.Workspace.Accounts;
using GeoWeb.Workspace.Jobs;
using GeoWeb.Workspace.Projects;

namespace GeoWeb.Web.Jobs;

/// <summary>The routes that queue, watch, cancel and delete jobs. The stores check the caller's rights.</summary>
internal static class JobApi
{
    public static void MapJobs(this RouteGroupBuilder api)
    {
        var routes = api.MapGroup("").WithTags("Jobs");
        routes
            .MapPost("/projects/{id:guid}/jobs", SubmitAsync)
            .WithSummary("Checks the recipe in the body against the project's files, and queues it");
        routes.MapGet("/projects/{id:guid}/jobs", ListOfProjectAsync).WithSummary("Lists a project's jobs");
        routes.MapGet("/jobs", ListAsync).WithSummary("Lists the unfinished and the latest jobs of all your projects");
        routes
            .MapGet("/workers", (Workers workers) => workers.ListAsync())
            .WithSummary("Lists the processes that take jobs, and what each is doing");

        var job = routes.MapGroup("/jobs/{id:guid}");
        job.MapGet("", GetAsync).WithSummary("Gives a job's state");
        job.MapPatch("", (Guid id, RunChange change, RunDetails details) => details.ChangeAsync(id, change))
            .WithSummary("Renames, describes or pins a job");
        job.MapPost("/cancel", (Guid id, JobStore jobs) => jobs.CancelAsync(id))
            .WithSummary("Cancels a job, if it has not finished");
        job.MapPost("/retry", RetryAsync).WithSummary("Runs a job again, as a new one, on the very same files");
        job.MapDelete("", (Guid id, RecycleBin bin) => bin.DeleteJobAsync(id))
            .WithSummary("Cancels a job and moves it to the bin");
    }

    private static async Task<Created> SubmitAsync(
        Guid id,
        string? name,
        HttpContext http,
        Access access,
        JobStore jobs,
        Limits limits
    )
    {
        // Someone without the right is refused before their recipe is read.
        await access.RequireAsync(id, Role.Editor);
        var recipe = await ReadRecipeAsync(http, limits);
        var job = await jobs.SubmitAsync(id, recipe, name, preview: false, http.RequestAborted);
        return new Created(job.Id);
    }

    private static async Task<IEnumerable<JobInfo>> ListOfProjectAsync(Guid id, JobStore jobs)
    {
        var ofProject = await jobs.ListAsync(id);
        return ofProject.Select(JobInfo.Of);
    }

    private static async Task<IEnumerable<JobInfo>> ListAsync(JobStore jobs)
    {
        var recent = await jobs.ListAsync();
        return recent.Select(JobInfo.Of);
    }

    private static async Task<JobInfo> GetAsync(Guid id, JobStore jobs) => JobInfo.Of(await jobs.GetAsync(id));

    private static async Task<Created> RetryAsync(Guid id, JobStore jobs)
    {
        var newJob = await jobs.RetryAsync(id);
        return new Created(newJob.Id);
    }

    /// <summary>It reads one byte past the limit, which is enough to tell that a body is too long.</summary>
    private static async Task<Recipe> ReadRecipeAsync(HttpContext http, Limits limits)
    {
        var mostBytes = Math.Min(http.Request.ContentLength ?? long.MaxValue, limits.RecipeBytes);
        var bytes = new byte[mostBytes + 1];
        var length = await http.Request.Body.ReadAtLeastAsync(
            bytes,
            bytes.Length,
            throwOnEndOfStream: false,
            http.RequestAborted
        );
        if (length > limits.RecipeBytes)
            throw RefusedException.TooLarge("The recipe", limits.RecipeBytes, nameof(Limits.RecipeBytes));

        return BadInputException.About("The recipe", () => RecipeJson.Parse(TextFile.Decode(bytes.AsSpan(0, length))));
    }

    /// <summary>A job as the API gives it.</summary>
    /// <param name="Place">In the queue, from one. It is null unless the job is queued.</param>
    /// <param name="Progress">From 0 to 1.</param>
    /// <param name="Warnings">How many its result has.</param>
    internal sealed record JobInfo(
        Guid Id,
        Guid ProjectId,
        string Name,
        string SubmittedBy,
        JobState State,
        int? Place,
        string Stage,
        double Progress,
        double? SecondsLeft,
        string? Error,
        int Warnings,
        DateTime CreatedAt,
        DateTime? FinishedAt,
        string Log,
        string Description,
        bool IsPinned
    )
    {
        public static JobInfo Of(Job job)
        {
            var isRunning = job.State == JobState.Running;
            var stage = isRunning ? job.Stage : "";
            var secondsLeft = isRunning ? job.SecondsLeft : null;
            return new JobInfo(
                job.Id,
                job.ProjectId,
                job.Name,
                job.SubmittedBy,
                job.State,
                job.Place,
                stage,
                job.Progress,
                secondsLeft,
                job.Error,
                job.Warnings,
                job.CreatedAt,
                job.FinishedAt,
                job.Log,
                job.Description,
                job.IsPinned
            );
        }
    }
}
