using GeoWeb.Web.Drafts;
using GeoWeb.Web.Projects;
using GeoWeb.Workflows.Wells;
using GeoWeb.Workspace.Projects;

namespace GeoWeb.Web.Jobs;

/// <summary>What a run does with one of the project's wells.</summary>
internal enum WellUse
{
    Learn,

    /// <summary>It is predicted, and never learned from.</summary>
    Blind,

    Ignore,
}

/// <summary>The use that a form has chosen for each of a project's wells. A well with no choice is learned from.</summary>
internal sealed class WellUses
{
    [Kept]
    private Dictionary<Guid, WellUse> UsesByWellId { get; set; } = [];

    public WellUse this[Guid wellId]
    {
        get => UsesByWellId.GetValueOrDefault(wellId, WellUse.Learn);
        set => UsesByWellId[wellId] = value;
    }

    /// <param name="earlier">The wells of the run that the form starts from, or null if there is none.</param>
    public static WellUses From(Project project, IReadOnlyList<WellEntry>? earlier)
    {
        var uses = new WellUses();
        if (earlier is null)
            return uses;

        foreach (var well in project.Wells)
            uses[well.Id] = UseIn(earlier, well.Entry);
        return uses;
    }

    /// <summary>The use that an earlier run made of a well.</summary>
    public static WellUse UseIn(IReadOnlyList<WellEntry> earlier, WellEntry well) =>
        Find(earlier, well) switch
        {
            null => WellUse.Ignore,
            { Blind: true } => WellUse.Blind,
            _ => WellUse.Learn,
        };

    /// <summary>Finds the same well among another recipe's. Wells are the same if their logs are.</summary>
    public static WellEntry? Find(IReadOnlyList<WellEntry>? others, WellEntry well) =>
        others?.FirstOrDefault(other => other.Source() == well.Source());

    public static string Title(WellUse use) =>
        use switch
        {
            WellUse.Learn => "Use",
            WellUse.Blind => "Blind: only predict",
            _ => "Leave out",
        };

    /// <summary>The project's wells as a recipe takes them.</summary>
    public IEnumerable<WellEntry> Entries(Project project) =>
        Readiness
            .WellsOf(project)
            .Where(well => this[well.Id] != WellUse.Ignore)
            .Select(well => well.Entry with { Blind = this[well.Id] == WellUse.Blind });
}
