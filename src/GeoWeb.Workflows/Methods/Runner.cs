using System.Text.Json;
using GeoWeb.Workflows.Loading;
using GeoWeb.Workflows.Results;
using GeoWeb.Workflows.Running;

namespace GeoWeb.Workflows.Methods;

/// <summary>The one way to run a recipe, for the command line and the queue alike.</summary>
internal static class Runner
{
    /// <summary>Writes the result into a folder. The summary comes last, so a folder without one is unfinished.</summary>
    /// <param name="isWatched">People look at the result as it fills, and the run may be stopped and resumed.</param>
    /// <param name="helpers">Finds other workers for a plan that can be spread.</param>
    public static Summary Run(
        Recipe recipe,
        Inputs inputs,
        string folder,
        Action<RunProgress> report,
        bool isWatched = false,
        Func<RunPlan, IBlockHelpers>? helpers = null
    )
    {
        report(new RunProgress("Reading the inputs", 0));
        var plan = recipe.Prepare(inputs);
        var hashing = StartHashing(recipe, inputs);

        var blockHelpers = plan.Join is null ? null : helpers?.Invoke(plan);
        using var result = new ResultWriter(folder, isWatched) { Helpers = blockHelpers };
        plan.Compute(result, report, inputs.Cancellation);
        result.Finish();

        var filledRecipe = JsonSerializer.SerializeToElement<object>(result.Recipe ?? recipe, WorkflowJson.Options);
        var hashes = hashing.GetAwaiter().GetResult();
        var summary = new Summary(
            Summary.CurrentFormat,
            Summary.ProgramVersion,
            filledRecipe,
            hashes,
            [.. result.GraveWarnings, .. result.Warnings.Where(warning => !result.GraveWarnings.Contains(warning))],
            inputs.Notes
        )
        {
            GraveWarnings = result.GraveWarnings.Count > 0 ? result.GraveWarnings : null,
            Files = ListFiles(folder),
            Figures = result.Figures.ToDictionary(),
        };
        result.WriteSummary(summary);
        return summary;
    }

    /// <summary>Hashing a large survey mostly waits for the disk, so it has a thread of its own beside the run.</summary>
    private static Task<InputHash[]> StartHashing(Recipe recipe, Inputs inputs)
    {
        InputHash[] HashAll()
        {
            var files = recipe.AllFiles().Select(name => new InputHash(name, inputs.HashOfFile(name)));
            var results = recipe.Results().Select(name => new InputHash(name, inputs.HashOfResult(name)));
            return [.. files, .. results];
        }

        return Task.Factory.StartNew(
            HashAll,
            inputs.Cancellation,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default
        );
    }

    private static string[] ListFiles(string folder)
    {
        var paths = Directory.GetFiles(folder, "*", SearchOption.AllDirectories);
        var names = paths.Select(path => Path.GetRelativePath(folder, path).Replace('\\', '/'));
        return [.. names.Order(StringComparer.Ordinal)];
    }
}
