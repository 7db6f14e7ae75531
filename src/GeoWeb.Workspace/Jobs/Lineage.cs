using GeoWeb.Core;
using GeoWeb.Workflows.Methods;

namespace GeoWeb.Workspace.Jobs;

/// <summary>A run, with the runs that it was made from and those that were made from it.</summary>
/// <param name="Sources">Those whose results or files it reads, the oldest first.</param>
public sealed record RunBranch(Job Run, IReadOnlyList<Job> Sources, IReadOnlyList<RunBranch> Followers);

/// <summary>
/// Arranges a project's runs as trees, by which was made from which. A run with several sources hangs from the latest
/// of them. One whose sources have all been deleted is a root. At each level, branches with a pinned run come first,
/// and then those with the newest work.
/// </summary>
internal static class Lineage
{
    public static IReadOnlyList<RunBranch> Of(IReadOnlyList<Job> runs)
    {
        var sources = runs.ToDictionary(run => run.Id, run => SourcesOf(run, runs));
        var bySource = runs.ToLookup(run => sources[run.Id].LastOrDefault()?.Id);

        RunBranch[] BranchesFrom(Guid? sourceId)
        {
            var branches = bySource[sourceId].Select(run => new RunBranch(run, sources[run.Id], BranchesFrom(run.Id)));
            return
            [
                .. branches
                    .OrderByDescending(branch => RunsOf(branch).Any(run => run.IsPinned))
                    .ThenByDescending(branch => RunsOf(branch).Max(run => run.CreatedAt)),
            ];
        }

        return BranchesFrom(sourceId: null);
    }

    /// <summary>Those of a project's runs that a run reads, the oldest first.</summary>
    public static Job[] SourcesOf(Job reader, IReadOnlyList<Job> runs)
    {
        var sources = NamesReadBy(reader).Select(name => SourceCalled(name, reader, runs));
        return [.. sources.OfType<Job>().Distinct().OrderBy(run => run.CreatedAt)];
    }

    /// <summary>
    /// A name means what it does to <see cref="RunSources"/>. A source is older, so there is no circle.
    /// </summary>
    public static Job? SourceCalled(string nameOrId, Job reader, IReadOnlyList<Job> runs) =>
        runs.Where(run => run.State == JobState.Succeeded && run.IsCalled(nameOrId))
            .Where(run => run.CreatedAt < reader.CreatedAt && run.FinishedAt <= reader.CreatedAt)
            .MaxBy(run => run.FinishedAt);

    private static IEnumerable<Job> RunsOf(RunBranch branch) => branch.Followers.SelectMany(RunsOf).Append(branch.Run);

    /// <summary>A recipe from an archive may be one that this version cannot read. Its run is still listed.</summary>
    private static string[] NamesReadBy(Job reader)
    {
        try
        {
            var recipe = RecipeJson.Parse(reader.Recipe);
            recipe.Check();
            var runsWithFiles = recipe.Files().SelectMany(RunSources.SplitsOf).Select(split => split.Run);
            return [.. recipe.Results(), .. runsWithFiles];
        }
        catch (BadInputException)
        {
            return [];
        }
    }
}
