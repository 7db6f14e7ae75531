using GeoWeb.Web.Viewer;
using GeoWeb.Workflows.Results;
using GeoWeb.Workflows.Viewing;
using GeoWeb.Workspace;
using GeoWeb.Workspace.Jobs;
using GeoWeb.Workspace.Projects;
using Microsoft.AspNetCore.Components;

namespace GeoWeb.Web.Results;

/// <summary>
/// Chooses the two runs to compare, from the address or else the latest, and offers only those that can be. Their files
/// are read again only when the choice or the project's list of runs changes.
/// </summary>
public sealed partial class ComparePage
{
    private Project? project;
    private List<Job> firstChoices = [];
    private List<Job> secondChoices = [];
    private Job? firstRun;
    private Job? secondRun;
    private Shown? shown;
    private string? readState;

    /// <summary>
    /// A run's id. If it is absent, the latest run is taken, and for <see cref="Second"/> the latest like it.
    /// </summary>
    [SupplyParameterFromQuery]
    public string? First { get; set; }

    [SupplyParameterFromQuery]
    public string? Second { get; set; }

    [Inject]
    private JobStore Jobs { get; set; } = null!;

    [Inject]
    private ResultStore Results { get; set; } = null!;

    [Inject]
    private NavigationManager Navigation { get; set; } = null!;

    protected override async Task<string> LoadAsync()
    {
        var found = await Projects.GetAsync(Id);
        var finished = (await Jobs.ListAsync(Id)).FindAll(job => job.State == JobState.Succeeded);
        project = found;

        var state = string.Join(' ', [First, Second, .. finished.Select(job => $"{job.Id} {job.Name}")]);
        if (state != readState)
            ChooseRuns(finished);
        readState = state;
        return state;
    }

    private static IEnumerable<string> IdsOf(List<Job> runs) => runs.Select(run => run.Id.ToString());

    private static Job? Find(List<Job> runs, string? id) => runs.Find(run => run.Id.ToString() == id);

    private string NameOf(string id) => Find([.. firstChoices, .. secondChoices], id)!.Name;

    private void ChooseRuns(List<Job> finished)
    {
        var asked = Find(finished, First);
        var runsByQuestion = finished.ToLookup(ResultStore.QuestionOf);
        firstChoices = finished.FindAll(run => run == asked || runsByQuestion[ResultStore.QuestionOf(run)].Count() > 1);
        firstRun = asked ?? firstChoices.FirstOrDefault();
        secondChoices = firstRun is null ? [] : Results.ComparableWith(firstRun, finished);
        secondRun = Find(secondChoices, Second) ?? secondChoices.FirstOrDefault();
        shown = secondRun is null ? null : Compare(firstRun!, secondRun);
    }

    private Shown Compare(Job left, Job right)
    {
        var first = Results.ToCompare(left);
        var comparison = new Comparison(first, Results.ToCompare(right));
        var hasVolumes = first.Layers.Volumes.Count > 0;
        var warnings = ((Job[])[left, right])
            .Where(run => run.Warnings > 0)
            .Select(run => $" {run.Name} has {QuantityText.Count(run.Warnings, "warning")}.");

        var scores = comparison.Scores();
        if (scores.Length > 0)
            scores[0] = scores[0] with { Caption = scores[0].Caption + string.Concat(warnings) };
        return new Shown(
            new ComparedPair(left.Id, left.Name, right.Id, right.Name),
            hasVolumes,
            Charts: hasVolumes ? [] : [.. comparison.Charts()],
            scores,
            Settings: [comparison.GivenSettings(), comparison.EstimatedSettings()]
        );
    }

    private void Swap() => Choose(secondRun!.Id.ToString(), firstRun!.Id.ToString());

    private void Choose(string? firstId, string? secondId)
    {
        var runs = new Dictionary<string, object?> { ["first"] = firstId, ["second"] = secondId };
        Navigation.NavigateTo(Navigation.GetUriWithQueryParameters($"projects/{Id}/compare", runs), replace: true);
    }

    /// <param name="Charts">Rows of charts, for runs that have no volumes.</param>
    private sealed record Shown(
        ComparedPair Pair,
        bool HasVolumes,
        ChartLayer[][] Charts,
        TableLayer[] Scores,
        TableLayer[] Settings
    );
}
