using GeoWeb.Core;
using GeoWeb.Core.Geostatistics;
using GeoWeb.Core.Seismic;
using GeoWeb.Formats;
using GeoWeb.Web.Projects;
using GeoWeb.Workflows.BayesianInversion;
using GeoWeb.Workflows.Recipes;
using GeoWeb.Workspace.Projects;

namespace GeoWeb.Web.Inversion;

internal enum WellUse
{
    Learn,
    Blind,
    Ignore,
}

/// <summary>A well's row in the form.</summary>
/// <param name="Lack">What keeps it from being used.</param>
internal sealed record FormWell(WellEntry Entry, string? Lack)
{
    public WellUse Use { get; set; }

    public double? ShiftMs { get; set; }
}

/// <param name="Part">Its name, if its file has several parts.</param>
internal sealed record FormHorizon(string File, string? Part)
{
    public string Title => Part ?? File;
}

/// <summary>The inversion form's state. It opens ready to run, from the project's data or from an earlier run's recipe.</summary>
internal sealed class InversionForm
{
    private readonly Project project;

    public InversionForm(Project project, InversionRecipe? earlier)
    {
        this.project = project;
        var stack = earlier?.Stacks[0] ?? new() { File = "" };
        Stack = stack with
        {
            File = (project.FileNamed(stack.File) ?? project.FilesOf(DataKind.Seismic).MinBy(file => file.Fact<int?>("gathers") is not null || file.Fact<string>("domain") == "depth"))?.Name ?? "",
            Wavelet = project.FileNamed(stack.Wavelet)?.Name,
        };

        // A lone trace lies at its well, where honouring the log would only give the log back.
        Settings = earlier ?? new() { Outputs = [ExtraOutput.Prior], ConditionOnWells = project.FileNamed(Stack.File)?.Fact<int>("traces") != 1 };
        Wells = [.. Readiness.WellsOf(project).Select(well =>
        {
            var (lack, before) = (Readiness.Lack(project, well.Entry), earlier?.Wells.FirstOrDefault(entry => entry.Source() == well.Entry.Source()));
            return new FormWell(well.Entry, lack)
            {
                Use = lack is not null || (earlier is not null && before is null) ? WellUse.Ignore : before?.Blind == true ? WellUse.Blind : WellUse.Learn,
                ShiftMs = before?.ShiftMs,
            };
        })];
        var astray = BaseMap.Of(project).Where(item => item.IsAstray).Select(item => item.Name).ToHashSet();
        AllHorizons = [.. from file in project.FilesOf(DataKind.Horizon)
                          from part in file.PartsOf(DataKind.Horizon)
                          where part.Fact<string>("domain") == "time"
                          orderby part.Fact<Dictionary<string, double>>("twtMs")?["mean"]
                          select new FormHorizon(file.Name, file.Parts.Length > 1 ? part.Name : null)];
        Horizons = [.. AllHorizons.Where(horizon => earlier is null
            ? !astray.Contains(horizon.Title)
            : earlier.Horizons.Contains(horizon.File) && (horizon.Part is null || earlier.Read?.GetValueOrDefault(horizon.File)?.Only?.Contains(horizon.Part) != false))];
        (FirstMs, LastMs, MaxShiftMs) = (earlier?.WindowMs?[0], earlier?.WindowMs?[1], earlier?.Wells.FirstOrDefault(well => well.ShiftMs is null)?.MaxShiftMs);
    }

    public StackEntry Stack { get; set; }

    /// <summary>The recipe's plain settings. Its stack, wells, horizons and window are kept in the other properties.</summary>
    public InversionRecipe Settings { get; set; }

    public IReadOnlyList<FormWell> Wells { get; }

    /// <summary>From the top down, as are the chosen <see cref="Horizons"/>.</summary>
    public IReadOnlyList<FormHorizon> AllHorizons { get; }

    public IReadOnlyList<FormHorizon> Horizons { get; private set; }

    public double? FirstMs { get; set; }

    public double? LastMs { get; set; }

    public double? MaxShiftMs { get; set; }

    /// <summary>The survey's inlines, if it is 3D.</summary>
    public LineAxis? Inlines => project.FileNamed(Stack.File) is { } survey && (survey.Fact<int[]>("inlines"), survey.Fact<int[]>("lineSteps")) is ([var first, var last], [var step, _])
        ? new(first, step, ((last - first) / step) + 1)
        : null;

    public void Choose(FormHorizon horizon, bool chosen)
    {
        Horizons = [.. AllHorizons.Where(other => other == horizon ? chosen : Horizons.Contains(other))];
        Settings = Settings with { Layering = null };
    }

    /// <summary>A recipe sets every zone or none, so the others keep <paramref name="found"/>'s choice or become proportional.</summary>
    public void Layer(int zone, Layering? style, IReadOnlyList<Layering>? found) => Settings = Settings with
    {
        Layering = style is null ? null : [.. Horizons.Skip(1).Select((_, z) => z == zone ? style.Value : (Settings.Layering ?? found)?.ElementAtOrDefault(z) ?? default)],
    };

    public void Edit(Func<PriorEntry, PriorEntry> edit) => Settings = Settings with { Prior = edit(Settings.Prior) };

    public InversionRecipe Recipe() => Settings with
    {
        Stacks = [Stack],
        Wells = [.. Wells.Where(well => well.Use != WellUse.Ignore).Select(well =>
            well.Entry with { Blind = well.Use == WellUse.Blind, ShiftMs = well.ShiftMs, MaxShiftMs = well.ShiftMs is null ? MaxShiftMs : null })],
        Horizons = [.. Horizons.Select(horizon => horizon.File).Distinct()],
        Read = Horizons.Where(horizon => horizon.Part is not null).GroupBy(horizon => horizon.File, horizon => horizon.Part!)
            .ToDictionary(file => file.Key, parts => new ReadOptions { Only = [.. parts] }),
        Layering = Settings.Layering?.Count == Horizons.Count - 1 ? Settings.Layering : null,
        WindowMs = (FirstMs, LastMs) switch
        {
            (null, null) => null,
            ({ } first, { } last) when first < last => [first, last],
            _ => throw new BadInputException("The window needs a start and a later end, or neither."),
        },
    };
}
