using GeoWeb.Workflows.BayesianInversion;
using GeoWeb.Workflows.Interpretation;
using GeoWeb.Workflows.Methods;
using GeoWeb.Workflows.Running;
using GeoWeb.Workspace.Jobs;

namespace GeoWeb.Tests.Workspace;

/// <summary>Which run came from which. A tree is written as "source(follower, follower)".</summary>
public class LineageTests
{
    private readonly List<Job> runs = [];

    [Fact]
    public void Runs_hang_from_the_results_and_files_that_they_read_with_the_newest_work_first()
    {
        Add("A", Inversion());
        Add("Alone", Inversion());
        Add("B", Inversion(wavelet: "A/wavelet.csv"));
        Add("Map", Thickness("A"));
        Add("Of B", Thickness(runs[2].Id.ToString()));

        Assert.Equal("A(B(Of B), Map), Alone", Written(Lineage.Of(runs)));
    }

    [Fact]
    public void A_pinned_run_brings_its_family_to_the_top()
    {
        Add("A", Inversion());
        Add("Pinned", Thickness("A")).IsPinned = true;
        Add("Later", Thickness("A"));
        Add("Latest", Inversion());

        Assert.Equal("A(Pinned, Later), Latest", Written(Lineage.Of(runs)));
    }

    [Fact]
    public void A_name_means_the_run_that_had_it_when_the_reader_was_queued()
    {
        Add("Renamed", Inversion()).FormerNames = ["A"];
        Add("Map", Thickness("A"));
        Add("A", Inversion());

        Assert.Equal("A, Renamed(Map)", Written(Lineage.Of(runs)));
    }

    [Fact]
    public void A_run_whose_source_is_gone_is_still_listed()
    {
        Add("Map", Thickness("Deleted"));

        Assert.Equal("Map", Written(Lineage.Of(runs)));
    }

    [Fact]
    public void A_form_gets_an_earlier_recipe_with_its_sources_present_names()
    {
        Add("Base case", Inversion()).FormerNames = ["A"];
        var ofResult = RenamedRuns.RecipeOf(Add("Map", Thickness("A")), runs);
        var ofFile = RenamedRuns.RecipeOf(Add("B", Inversion(wavelet: "A/wavelet.csv")), runs);

        Assert.Equal(["Base case"], ofResult.Results());
        Assert.Contains("Base case/wavelet.csv", ofFile.Files());
    }

    private static string Written(IReadOnlyList<RunBranch> branches)
    {
        static string WithFollowers(RunBranch branch) =>
            branch.Followers.Count == 0 ? branch.Run.Name : $"{branch.Run.Name}({Written(branch.Followers)})";
        return string.Join(", ", branches.Select(WithFollowers));
    }

    private static ThicknessRecipe Thickness(string inversion) =>
        new() { Inversion = inversion, Impedance = [4000, 6000] };

    private static InversionRecipe Inversion(string? wavelet = null) =>
        new() { Stacks = [new() { File = "full.sgy", Wavelet = wavelet }], Wells = [new() { Logs = "A-1.las" }] };

    /// <summary>Each run is queued an hour after the last, and takes a minute.</summary>
    private Job Add(string name, Recipe recipe)
    {
        var queuedAt = DateTime.UnixEpoch.AddHours(runs.Count);
        var run = new Job
        {
            Name = name,
            Recipe = RecipeJson.Write(recipe),
            SubmittedBy = "Ana",
            State = JobState.Succeeded,
            CreatedAt = queuedAt,
            FinishedAt = queuedAt.AddMinutes(1),
        };
        runs.Add(run);
        return run;
    }
}
