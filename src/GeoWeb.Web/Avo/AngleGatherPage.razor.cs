using GeoWeb.Core;
using GeoWeb.Core.Moveout;
using GeoWeb.Formats;
using GeoWeb.Web.Drafts;
using GeoWeb.Web.Files;
using GeoWeb.Web.Forms;
using GeoWeb.Web.Jobs;
using GeoWeb.Web.Plotting;
using GeoWeb.Workflows.AngleGathers;
using GeoWeb.Workflows.Methods;
using GeoWeb.Workflows.Running;

namespace GeoWeb.Web.Avo;

/// <summary>
/// Holds the recipe, and the velocity analysis of the gather on show. Editing a pick writes that gather's picks into
/// the recipe, where they take the place of the automatic ones.
/// </summary>
public sealed partial class AngleGatherPage
{
    private const string About = "Flattens offset gathers by their velocities, and makes angle gathers and stacks.";

    private const string NoGathers =
        "Add a SEG-Y of midpoint gathers, with each trace's offset in its header. "
        + "Angle gathers and angle stacks need no conversion.";

    private static readonly AngleGatherRecipe Defaults = new() { Gathers = "" };

    private readonly SerialReader analysisReader = new();

    /// <summary>Null while the project has no offset gathers.</summary>
    [Kept]
    private AngleGatherRecipe? recipe;

    private VelocityAnalysis? analysis;

    /// <summary>The gather to show, from zero. Null leaves the choice to the analysis.</summary>
    private int? gatherNumber;

    private IEnumerable<string> VelocityFiles => Project.FilesOf(DataKind.RmsVelocities).Select(file => file.Name);

    private bool HasEditsHere => recipe!.Velocities.Any(IsAtShownGather);

    private IEnumerable<VelocityEntry> EditsElsewhere => recipe!.Velocities.Where(entry => !IsAtShownGather(entry));

    private protected override async Task StartAsync() =>
        recipe = await EarlierAsync<AngleGatherRecipe>() ?? UsualRecipe();

    private protected override async Task<string> UpdateAsync()
    {
        recipe ??= UsualRecipe();
        if (recipe is null)
            return "";

        string State() => $"{ProjectMap.Signature(Project)} {gatherNumber} {RecipeJson.Write(recipe)}";
        return await analysisReader.CatchUpAsync(State, AnalyseAsync);
    }

    private protected override Recipe CreateRecipe() => recipe ?? throw new BadInputException(NoGathers);

    private AngleGatherRecipe? UsualRecipe() =>
        AngleSources.OffsetGathers(Project) is [var first, ..] ? new AngleGatherRecipe { Gathers = first } : null;

    private async Task AnalyseAsync()
    {
        // The form is drawn first, since the analysis takes a moment.
        StateHasChanged();
        var settings = recipe!;
        var number = gatherNumber;
        analysis = await Reader.ReadAsync(Project, inputs => VelocityAnalysis.Read(settings, inputs, number));
    }

    private bool IsAtShownGather(VelocityEntry entry) =>
        entry.Inline == analysis!.Entry.Inline && entry.Crossline == analysis.Entry.Crossline;

    private Task SetAsync(AngleGatherRecipe changed)
    {
        recipe = changed;
        Error = null;
        return RefreshAsync();
    }

    private Task GoToGatherAsync(int number)
    {
        gatherNumber = number;
        return RefreshAsync();
    }

    private Task UseVelocityFileAsync(string? name) =>
        SetAsync(recipe! with { VelocityFile = name, Velocities = [], AnalysisStep = null });

    private Task SetStackAsync(int index, double fromDegrees, double toDegrees)
    {
        double[] range = [fromDegrees, toDegrees];
        return SetAsync(recipe! with { AngleStacks = recipe.AngleStacks.Replaced(index, [range]) });
    }

    /// <summary>With no replacement, the pick is removed.</summary>
    private Task ReplacePickAsync(int index, params VelocityPick[] replacements) =>
        SetPicksAsync(analysis!.Picks.Replaced(index, replacements));

    private Task SetPicksAsync(IEnumerable<VelocityPick> picks)
    {
        var editHere = analysis!.Entry with { Picks = [.. picks.OrderBy(pick => pick.TimeMs)] };
        return SetAsync(recipe! with { Velocities = [.. EditsElsewhere, editHere] });
    }

    private Task UndoEditsHereAsync() => SetAsync(recipe! with { Velocities = [.. EditsElsewhere] });

    /// <summary>Picks the highest semblance inside an outline, in place of any pick at the outline's times.</summary>
    private Task PickPeakAsync(PlotArea outline)
    {
        var enclosesAnArea = outline.Y.Length > 2;
        if (
            !enclosesAnArea
            || analysis!.Semblance?.Best((timeMs, velocity) => outline.Contains(velocity, timeMs)) is not { } peak
        )
            return Task.CompletedTask;

        var others = analysis.Picks.Where(pick => pick.TimeMs < outline.Y.Min() || pick.TimeMs > outline.Y.Max());
        return SetPicksAsync([.. others, peak]);
    }
}
