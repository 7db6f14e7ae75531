using GeoWeb.Workflows.BayesianInversion;
using GeoWeb.Workflows.JointInversion;
using GeoWeb.Workflows.LogPrediction;
using GeoWeb.Workflows.Methods;
using GeoWeb.Workflows.Results;
using GeoWeb.Workflows.Viewing;

namespace GeoWeb.Workspace.Jobs;

// Which runs can sensibly be compared: those that answer the same question, about the same place.
internal sealed partial class ResultStore
{
    /// <summary>
    /// Runs for which this is the same answer the same question. It is the method, but both kinds of inversion give
    /// impedance, and predictions of different logs have nothing in common.
    /// </summary>
    public static string QuestionOf(Job run) =>
        run.Method switch
        {
            JointRecipe.Name => InversionRecipe.Name,
            LogPredictionRecipe.Name => $"{run.Method} {((LogPredictionRecipe)RecipeJson.Parse(run.Recipe)).Target}",
            _ => run.Method,
        };

    /// <summary>
    /// Those of some finished runs that answer the same question as one of them. If it has volumes, they must overlap
    /// it and have an estimate in common with it.
    /// </summary>
    public List<Job> ComparableWith(Job run, IEnumerable<Job> finished)
    {
        var alike = finished.Where(other => other.Id != run.Id && QuestionOf(other) == QuestionOf(run));
        using var result = OpenToList(run)?.Result;
        if (result is null)
            return [.. alike.Where(other => LayersOf(other) is { Volumes.Count: 0 })];

        bool IsShared(VolumeLayer layer) => layer.Source != VolumeSource.Input && result.HasLayer(layer.Id);
        return
        [
            .. alike.Where(other => IfOverlapping(() => OpenToList(other), result)?.OwnLayers.Any(IsShared) == true),
        ];
    }

    /// <summary>What is needed to compare a finished run.</summary>
    public ComparedRun ToCompare(Job run) => new(run.Name, run.Recipe, SummaryOf(run)!, LayersOf(run) ?? new Layers());
}
