using GeoWeb.Formats;
using GeoWeb.Web.Avo;
using GeoWeb.Workflows.Methods;
using GeoWeb.Workflows.Wells;
using GeoWeb.Workspace;
using GeoWeb.Workspace.Projects;

namespace GeoWeb.Web.Projects;

/// <summary>
/// What a project still lacks, from its lists and from what <see cref="TieChecks"/> found. A lack is some words that
/// follow "needs", and is null when nothing is lacking.
/// </summary>
internal static class Readiness
{
    /// <summary>A density log with fewer values than this fraction of the sonic's is worth filling.</summary>
    private const double LeastDensityCoverage = 0.9;

    /// <summary>Advice names no more wells than this, so that it stays short.</summary>
    public const int MostWellsNamed = 3;

    /// <summary>The project's wells, in the order of their names.</summary>
    public static IEnumerable<(Guid Id, WellEntry Entry)> WellsOf(Project project) =>
        project.Wells.Select(well => (well.Id, well.Entry)).ByName(well => well.Entry.Name);

    /// <summary>All that a well lacks to be tied to the seismic.</summary>
    public static string? Lack(Project project, WellEntry well)
    {
        var needs = new List<string>();
        if (well.Sonic is null && well.PartOf(DataKind.Logs, project)?.Logs?.Sonic is null)
            needs.Add("a sonic log");
        if (!CanBePlaced(project, well))
            needs.Add(PositionLack(project, well));

        return needs switch
        {
            [] => CorrectionFor(project, well),
            [var only] => only,
            [.. var others, var last] => $"{string.Join(", ", others)} and {last}",
        };
    }

    /// <summary>Whether a well's tops can be put on the seismic, which needs no sonic if it has checkshots.</summary>
    public static bool HasPlaceAndTimes(Project project, WellEntry well) =>
        CanBePlaced(project, well) && well.HasTimes();

    /// <summary>Whether it has seismic to invert and no well, so that an inversion gives relative impedance.</summary>
    public static bool HasSeismicAlone(Project project) => project.Wells.Count == 0 && SeismicLack(project) is null;

    /// <summary>What the project lacks to run a method.</summary>
    public static string? Lack(Project project, DataNeed need) =>
        need switch
        {
            DataNeed.Logs when project.Wells.Count == 0 => "a well's logs",
            DataNeed.Stack => SeismicLack(project) ?? LineLack(project),
            DataNeed.SeismicAndTiedWell => InversionLack(project),
            DataNeed.OffsetGathers when AngleSources.OffsetGathers(project).Length == 0 => "offset gathers",
            DataNeed.AngleData when AngleSources.All(project).Length == 0 => "angle gathers or angle stacks",
            DataNeed.TraveltimePicks when !project.FilesOf(DataKind.Picks).Any() => "traveltime picks",
            _ => null,
        };

    /// <summary>What keeps the project from being inverted, as what to do about it.</summary>
    public static string? Advice(Project project)
    {
        var hasSeismic = project.FilesOf(DataKind.Seismic).Any();
        var hasWells = project.Wells.Count > 0;
        if (!hasSeismic && !hasWells)
        {
            return "Add post-stack seismic (SEG-Y) and at least one well: its logs, with a sonic. "
                + "Checkshots and horizons help, but are optional.";
        }

        if (!hasSeismic)
            return "Add post-stack seismic (SEG-Y).";
        if (!hasWells)
            return "Add a well: its logs (LAS or a table), with a sonic, and any checkshots.";
        if (HasReadyWell(project))
            return null;

        var firstWells = WellsOf(project).Take(MostWellsNamed);
        var lacks = firstWells.Select(well => $"{well.Entry.Name} needs {Lack(project, well.Entry)}.");
        return $"No well is ready. {string.Join(" ", lacks)} Add the missing file, or edit the well.";
    }

    /// <summary>The names of the wells whose density, as uploaded and still in use, is much shorter than their sonic.</summary>
    public static string[] WithDensityGaps(Project project)
    {
        bool HasGaps(WellEntry well) =>
            well.Density is null
            && well.PartOf(DataKind.Logs, project)?.Logs is { } logs
            && logs.ValidCount(logs.Density) < LeastDensityCoverage * logs.ValidCount(logs.Sonic);

        return [.. WellsOf(project).Where(well => HasGaps(well.Entry)).Select(well => well.Entry.Name!)];
    }

    /// <summary>A tie's refusal of the well, without the name that starts it or the full stop that ends it.</summary>
    private static string? CorrectionFor(Project project, WellEntry well)
    {
        if (!project.TieRefusals.TryGetValue(well.Source(), out var refusal))
            return null;
        var reason = refusal.Replace($"Well {well.Name}: ", "", StringComparison.Ordinal).TrimEnd('.');
        return $"a correction: {reason}";
    }

    private static string PositionLack(Project project, WellEntry well)
    {
        if (well.SiteOf(project).Geographic is null)
            return "a position";
        return project.CoordinateSystem() is { } map
            ? $"a position in the area of {map.Name}"
            : "a coordinate system for its latitude and longitude (set on the project's Data page)";
    }

    /// <summary>A survey of one trace is taken to lie at the well.</summary>
    private static bool CanBePlaced(Project project, WellEntry well) =>
        well.Trace is not null
        || well.X is not null
        || well.SiteOf(project).Head is not null
        || project.Seismic().Any(seismic => seismic.IsSingleTrace);

    private static bool HasReadyWell(Project project) =>
        project.Wells.Exists(well => Lack(project, well.Entry) is null);

    private static string? InversionLack(Project project)
    {
        string?[] lacks = [SeismicLack(project), TiedWellLack(project)];
        var text = string.Join(", and ", lacks.OfType<string>());
        return text.Length == 0 ? null : text;
    }

    private static string? SeismicLack(Project project)
    {
        var surveys = project.Seismic();
        if (surveys.Count == 0)
            return "seismic";
        if (surveys.All(seismic => seismic.Layout == SeismicLayout.OffsetGathers))
            return "a stack or angle gathers, which the AVO study can make";
        return null;
    }

    private static string? LineLack(Project project) =>
        project.Seismic().All(seismic => seismic.IsSingleTrace || seismic.IsInDepth)
            ? "a cube or a 2D line in two-way time"
            : null;

    private static string? TiedWellLack(Project project)
    {
        if (project.Wells.Count == 0)
            return "a well with a sonic";
        return HasReadyWell(project) ? null : FirstWellLack(project);
    }

    /// <summary>A refusal is too long to stand in a list of studies, and is shown beside its well.</summary>
    private static string FirstWellLack(Project project)
    {
        var well = WellsOf(project).First().Entry;
        return CorrectionFor(project, well) is null ? $"a well with {Lack(project, well)}" : "a well that can be tied";
    }
}
