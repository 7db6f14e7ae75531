using GeoWeb.Core.Seismic;
using GeoWeb.Formats;
using GeoWeb.Workflows.Results;
using GeoWeb.Workflows.Running;
using GeoWeb.Workflows.Structure;
using GeoWeb.Workspace.Jobs;
using GeoWeb.Workspace.Projects;

namespace GeoWeb.Web.Inversion;

/// <summary>A horizon that a form offers.</summary>
/// <param name="NameInFile">Its name, if its file holds several horizons. It is null otherwise.</param>
internal sealed record FormHorizon(string File, string? NameInFile)
{
    public string Title { get; private init; } = NameInFile ?? File;

    private double? MeanMs { get; init; }

    /// <summary>It is a run's own, and not an upload.</summary>
    private bool IsOfRun { get; init; }

    /// <summary>A project's horizons in time, with those of its runs, from the top down by their mean times.</summary>
    public static List<FormHorizon> AllOf(Project project, IEnumerable<FormHorizon> ofRuns)
    {
        var uploaded =
            from file in project.FilesOf(DataKind.Horizon)
            from dataset in file.PartsOf(DataKind.Horizon)
            where dataset.Horizon?.Domain == Domain.Time
            select new FormHorizon(file.Name, file.Parts.Length > 1 ? dataset.Name : null)
            {
                MeanMs = dataset.Horizon!.TwtMs?.Mean,
            };
        return [.. uploaded.Concat(ofRuns).OrderBy(horizon => horizon.MeanMs)];
    }

    /// <summary>The horizons that a project's studies of structure found. A run's name means the last of that name.</summary>
    public static IEnumerable<FormHorizon> OfRuns(List<Job> jobs, ResultStore results)
    {
        var finished = jobs.Where(job => job.State == JobState.Succeeded);
        return from run in RunSources.LatestOfEachName(finished)
            where run.Method == StructureRecipe.Name
            from found in results.SummaryOf(run)?.FiguresAs<StructureFigures>().Horizons.Index() ?? []
            where found.Item.Origin != HorizonOrigin.Given
            select new FormHorizon(RunSources.NameOfFile(run, HorizonLayer.FileOf(found.Index)), NameInFile: null)
            {
                Title = $"{found.Item.Name}, from {run.Name}",
                MeanMs = found.Item.MeanMs,
                IsOfRun = true,
            };
    }

    /// <summary>Those that a fresh form starts with: the uploads that lie on the seismic.</summary>
    public static List<FormHorizon> Usual(Project project, List<FormHorizon> all)
    {
        var offTheSurvey = BaseMap.Of(project).Where(item => item.IsAstray).Select(item => item.Name).ToHashSet();
        return all.FindAll(horizon => !horizon.IsOfRun && !offTheSurvey.Contains(horizon.Title));
    }

    /// <summary>Those of a draft's horizons that are still offered, with their titles, from the top down.</summary>
    public static List<FormHorizon> Offered(IEnumerable<FormHorizon> all, IEnumerable<FormHorizon> drafted) =>
        [.. all.IntersectBy(drafted.Select(one => (one.File, one.NameInFile)), one => (one.File, one.NameInFile))];

    /// <summary>A recipe lists whole files, so its reading keys must say which of a file's horizons are wanted.</summary>
    public static Dictionary<string, ReadOptions> ReadOptionsFor(IEnumerable<FormHorizon> chosen)
    {
        var namesByFile = chosen
            .Where(horizon => horizon.NameInFile is not null)
            .GroupBy(horizon => horizon.File, horizon => horizon.NameInFile!);
        return namesByFile.ToDictionary(file => file.Key, names => new ReadOptions { Only = [.. names] });
    }

    /// <param name="files">The horizons of the <paramref name="recipe"/>.</param>
    public bool IsAmong(IReadOnlyList<string> files, Recipe recipe)
    {
        if (!files.Contains(File))
            return false;
        var chosenNames = recipe.Read?.GetValueOrDefault(File)?.Only;
        return NameInFile is null || chosenNames is null || chosenNames.Contains(NameInFile);
    }
}
