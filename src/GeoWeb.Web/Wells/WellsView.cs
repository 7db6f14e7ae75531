using GeoWeb.Web.Projects;
using GeoWeb.Workflows.Wells;
using GeoWeb.Workspace.Projects;

namespace GeoWeb.Web.Wells;

internal enum WellsTab
{
    Tracks,
    Histogram,
    Crossplot,
}

/// <summary>Everything that the user has set on the page of logs. Curves go by their names in <see cref="CurveLists"/>.</summary>
internal sealed record WellsView
{
    // Any more, and the tracks are too narrow to read.
    private const int MaxWells = 10;
    private const int MaxCurves = 8;

    private const int InitialWells = 3;
    private const int InitialCurves = 3;

    /// <summary>A track that is narrower than this has no room for its scale.</summary>
    private const int LeastTrackPixels = 50;

    private static readonly LogKind[] UsualKinds =
    [
        LogKind.GammaRay,
        LogKind.Resistivity,
        LogKind.Density,
        LogKind.Neutron,
        LogKind.Sonic,
    ];

    public WellsTab Tab { get; init; }

    public Guid[] Wells { get; init; } = [];

    /// <summary>Each has a track in every well.</summary>
    public string[] Curves { get; init; } = [];

    /// <summary>What the tracks are drawn against.</summary>
    public TrackAxis Axis { get; init; }

    /// <summary>The name of the top that the tracks are flattened on, or null.</summary>
    public string? FlattenOn { get; init; }

    /// <summary>The curve of the histogram, and of the crossplot's horizontal axis.</summary>
    public string Across { get; init; } = "";

    public string Up { get; init; } = "";

    /// <summary>The histogram and the crossplot are coloured by facies, and not by well.</summary>
    public bool ByFacies { get; init; }

    /// <summary>The first few wells, with one log of each usual kind, or else their commonest curves.</summary>
    public static WellsView Initial(Project project)
    {
        var wells = Readiness.WellsOf(project).Take(InitialWells).ToArray();
        var offered = project.CurvesOf(wells.Select(well => well.Entry));
        var ofEachKind = offered.DistinctBy(name => LogConvention.Of(name).Kind);
        string[] usual = [.. ofEachKind.Where(name => UsualKinds.Contains(LogConvention.Of(name).Kind))];
        var curves = usual.Length > 0 ? usual : [.. offered.Take(InitialCurves)];
        var across = curves.FirstOrDefault("");
        return new WellsView
        {
            Wells = [.. wells.Select(well => well.Id)],
            Curves = curves,
            Across = across,
            Up = curves.ElementAtOrDefault(1) ?? across,
        };
    }

    /// <summary>With less room than this, the figure scrolls sideways.</summary>
    public int LeastWidthPixels() => Tab == WellsTab.Tracks ? LeastTrackPixels * Wells.Length * Curves.Length : 0;

    public bool HasRoomFor(Guid well) => Wells.Length < MaxWells || Wells.Contains(well);

    public bool HasRoomFor(string curve) => Curves.Length < MaxCurves || Curves.Contains(curve);

    /// <summary>With an edit's well and curve among those shown. The earliest chosen make room for them.</summary>
    public WellsView Showing(EditedWell edited)
    {
        var wells = Wells.Where(id => id != edited.Id).Append(edited.Id);
        var curves = Curves.Except(edited.LostCurves).Union(edited.NewCurve is null ? [] : [edited.NewCurve]);
        return this with { Wells = [.. wells.TakeLast(MaxWells)], Curves = [.. curves.TakeLast(MaxCurves)] };
    }
}
