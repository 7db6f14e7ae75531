using GeoWeb.Formats;
using GeoWeb.Web.Drafts;
using GeoWeb.Web.Files;
using GeoWeb.Web.Jobs;
using GeoWeb.Web.Plotting;
using GeoWeb.Workflows.Methods;
using GeoWeb.Workflows.Results;
using GeoWeb.Workflows.Tomography;
using Microsoft.AspNetCore.Components;

namespace GeoWeb.Web.Tomography;

/// <summary>
/// Holds a tomography's recipe, which the form's sections edit, and the picture beside it. That shows the recorded
/// picks, of which some can be left out by drawing round them, or else the earth of a simulated survey.
/// </summary>
public sealed partial class TomographyPage
{
    private const string About =
        "Finds the velocity between two wells from first arrivals, or shows what a planned survey would resolve.";

    internal static readonly TomographyRecipe Defaults = new();

    private readonly SerialReader pictureReader = new();
    private ChartLayer? chart;
    private double? usualCellSizeM;

    // These are set only while recorded picks are shown.
    private PickCharts? pickCharts;
    private TableLayer? pickCounts;
    private PickView view;
    private double[] gatherPositions = [];
    private int gatherNumber;

    [Kept]
    internal TomographyRecipe Recipe { get; set; } = Defaults;

    internal IEnumerable<string> PickFiles => Project.FilesOf(DataKind.Picks).Select(file => file.Name);

    private double GatherPosition => gatherPositions.ElementAtOrDefault(gatherNumber);

    /// <summary>With no handler, a drag on the chart zooms instead of drawing an outline.</summary>
    private EventCallback<PlotArea> OutlineHandler =>
        pickCharts is null ? default : EventCallback.Factory.Create<PlotArea>(this, ToggleExclusionAsync);

    private protected override async Task StartAsync() =>
        Recipe = await EarlierAsync<TomographyRecipe>() ?? WithPicks(PickFiles.FirstOrDefault());

    private protected override Task FollowDraftAsync()
    {
        var hasLostItsPicks = Recipe is { Picks: null, Design: null };
        if (hasLostItsPicks)
            Recipe = WithPicks(PickFiles.FirstOrDefault());
        Recipe = Recipe with
        {
            SourceWell = WellChoice.Present(Project, Recipe.SourceWell),
            ReceiverWell = WellChoice.Present(Project, Recipe.ReceiverWell),
        };
        return Task.CompletedTask;
    }

    private protected override async Task<string> UpdateAsync()
    {
        string State() => $"{ProjectMap.Signature(Project)} {RecipeJson.Write(Recipe)}";
        var signature = await pictureReader.CatchUpAsync(State, ReadPictureAsync);
        if (pictureReader.Fault is not null)
        {
            pickCharts = null;
            chart = null;
        }

        return signature;
    }

    private protected override TomographyRecipe CreateRecipe() => Recipe;

    /// <summary>The recipe for other picks, without the settings that belonged to the former ones.</summary>
    /// <param name="file">If null, a survey is simulated.</param>
    private TomographyRecipe WithPicks(string? file)
    {
        if (file is null)
            return new TomographyRecipe { Design = SurveyDesign.Of(DesignModel.Anticline) };
        return Recipe with
        {
            Picks = file,
            Design = null,
            Exclude = null,
            Monitor = null,
            SeparationM = null,
            CellSize = null,
        };
    }

    private Task SetAsync(TomographyRecipe changed)
    {
        Recipe = changed;
        return RedrawAsync();
    }

    private Task RedrawAsync()
    {
        Error = null;
        return RefreshAsync();
    }

    private Task ReadPictureAsync() => Recipe.Design is { } design ? ReadDesignAsync(design) : ReadPicksAsync(Recipe);

    private async Task ReadDesignAsync(SurveyDesign design)
    {
        design.Check();
        chart = await Reader.ReadAsync(Project, design.Picture);
        pickCharts = null;
        usualCellSizeM = design.Sensors().DefaultCellSize();
    }

    private async Task ReadPicksAsync(TomographyRecipe recipe)
    {
        // The sonics play no part in the picture, so they are not read.
        var withoutLogs = recipe with { UseLogs = false };
        var (survey, notes) = await Reader.ReadAsync(Project, inputs =>
            (CrosswellSurveyReader.Read(withoutLogs, recipe.Picks!, inputs), inputs.Notes)
        );
        pickCharts = new PickCharts(survey);
        pickCounts = pickCharts.Counts(notes);
        usualCellSizeM = survey.Used.Length == 0 ? null : survey.Sensors().DefaultCellSize();
        ShowPicks(view, gatherNumber);
    }

    /// <param name="number">Of the gather, from zero. If null, the middle one is shown.</param>
    private void ShowPicks(PickView newView, int? number)
    {
        view = newView;
        gatherPositions = pickCharts!.Gathers(view);
        var lastNumber = Math.Max(gatherPositions.Length - 1, 0);
        gatherNumber = Math.Clamp(number ?? (gatherPositions.Length / 2), 0, lastNumber);
        chart = pickCharts.Of(view, GatherPosition);
    }

    /// <summary>Leaves out the picks inside an outline, or puts them back if all of them are out already.</summary>
    private Task ToggleExclusionAsync(PlotArea outline)
    {
        var pointsInside = pickCharts!.Points(view, GatherPosition).Where(point => outline.Contains(point.X, point.Y));

        // A recipe counts picks from one.
        int[] inside = [.. pointsInside.Select(point => point.Place + 1)];
        var excluded = new SortedSet<int>(Recipe.Exclude ?? []);
        if (excluded.IsSupersetOf(inside))
            excluded.ExceptWith(inside);
        else
            excluded.UnionWith(inside);
        return SetAsync(Recipe with { Exclude = excluded.Count == 0 ? null : [.. excluded] });
    }
}
