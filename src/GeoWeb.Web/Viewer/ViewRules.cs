using GeoWeb.Core.Attributes;
using GeoWeb.Workflows.Results;
using GeoWeb.Workflows.Viewing;
using Microsoft.AspNetCore.WebUtilities;

namespace GeoWeb.Web.Viewer;

/// <summary>The positions that a kind of cut can take, as its slider offers them.</summary>
internal sealed record CutPositions(string Label, double Min, double Max, double Step)
{
    public double Middle => (Min + Max) / 2;

    public double Nearest(double position)
    {
        var steps = Math.Round((Math.Clamp(position, Min, Max) - Min) / Step);
        return Min + (Step * steps);
    }
}

/// <summary>
/// Which views a scene allows, and where each cut starts. A view can come from an address that anyone may have
/// edited, so <see cref="Allowed"/> turns any view into one that can be drawn. Paths are inline and crossline in turn.
/// </summary>
internal sealed partial class ViewRules(SceneOutline scene)
{
    /// <summary>A line of gathers opens zoomed in to this many, since more are too narrow to read.</summary>
    private const int GathersShown = 8;

    /// <summary>A section through the wells opens if its path has more corners than this, which takes several wells.</summary>
    private const int MostCornersOfLoneWell = 3;

    /// <summary>A horizon slice can be moved this many samples above or below its horizon.</summary>
    private const int HorizonReachSamples = 50;

    /// <summary>It is less than a sample in an interval of up to a hundred samples.</summary>
    private const double StratalStepPercent = 1;

    public bool Is3D => scene.Inlines.Count > 1;

    /// <summary>The kinds of cut that the scene has, with their buttons' names.</summary>
    public IReadOnlyList<(CutKind Kind, string Name)> Cuts
    {
        get
        {
            List<(CutKind, string)> cuts = [(CutKind.Inline, "Inline")];
            if (!Is3D)
                return cuts;

            cuts.AddRange(
                (CutKind.Crossline, "Crossline"),
                (CutKind.Line, "Line"),
                (CutKind.Time, $"{VerticalName} slice")
            );
            if (scene.Horizons.Count > 0)
                cuts.Add((CutKind.Horizon, "Horizon"));
            if (scene.Horizons.Count > 1)
                cuts.AddRange((CutKind.Interval, "Interval"), (CutKind.Stratal, "Stratal"));
            if (scene.Beds is not null)
                cuts.Add((CutKind.Bed, "Bed"));
            if (scene.Horizons.Count > 0)
                cuts.Add((CutKind.Structure, "Contours"));
            return cuts;
        }
    }

    /// <summary>
    /// A result opens through the wells if there are several, as that is where it is judged. One that opens on its seismic
    /// has its beds and faults drawn over that. A survey opens on its middle inline. A lone trace is plotted at once.
    /// </summary>
    public View Opening
    {
        get
        {
            var followsWells = Is3D && scene.HasOwnWells && CornersThroughWells > MostCornersOfLoneWell;
            var view = WithCut(new View { Layer = scene.Opening }, followsWells ? CutKind.Line : CutKind.Inline);
            if (scene.IsSurvey && PositionsOf(CutKind.Inline) is { } inlines)
                view = view with { At = inlines.Middle };
            if (Layer(scene.Opening).Source == VolumeSource.Input)
                view = view with { Beds = scene.Beds is not null, FoundFaults = scene.HasFaultProbability };
            if (scene.Inlines.Count * scene.Crosslines.Count == 1)
                view = view with { Trace = [scene.Inlines.First, scene.Crosslines.First] };

            var tracesShown = GathersShown * scene.Fold;
            if (scene.Fold > 1 && scene.Crosslines.Count > tracesShown)
                view = view with { Zoom = [0.5, tracesShown + 0.5, scene.Axis.LastMs, scene.Axis.FirstMs] };
            return view;
        }
    }

    private string VerticalName => scene.Unit == "ms" ? "Time" : "Depth";

    private int CornersThroughWells => scene.ThroughWells.Length / 2;

    /// <summary>
    /// The view that a page's query string holds, or else the opening one. A link from elsewhere may ask for a horizon's
    /// structure map by its name or its file's, as "map=NAME".
    /// </summary>
    public View FromAddress(string query)
    {
        if (query.Contains("cut=", StringComparison.Ordinal))
            return View.Parse(query, Opening);

        var name = QueryHelpers.ParseQuery(query).GetValueOrDefault("map").ToString();
        var horizon = scene.Horizons.ToList().IndexOf(name);
        if (horizon < 0)
            horizon = scene.HorizonFiles.ToList().IndexOf(name);
        return horizon < 0 || !Is3D ? Opening : WithCut(Opening, CutKind.Structure) with { Top = horizon };
    }

    /// <summary>
    /// An id that the scene lacks gives its first layer. Seismic from elsewhere, which a share link does not reach,
    /// gives the scene's own.
    /// </summary>
    public VolumeLayer Layer(string? id)
    {
        if (scene.FindLayer(id) is { } found)
            return found;
        var isSeismic = VolumeName.Parse(id)?.Layer == VolumeName.Seismic;
        return (isSeismic ? Seismic : null) ?? scene.Volumes[0];
    }

    /// <summary>An id as the list of layers has it, where the first realization stands for all.</summary>
    public string? ListedId(string? id) => InRealization(id, number: 1);

    /// <summary>The layer whose attribute this is, or else the layer itself.</summary>
    public VolumeLayer SourceOf(VolumeLayer layer) => layer.Attribute is null ? layer : Layer(layer.From[0]);

    /// <summary>The attributes that can be shown of a layer, or of its source. Depth has no frequency in Hz.</summary>
    public IEnumerable<VolumeLayer> AttributesOf(VolumeLayer layer) =>
        AttributeLayers
            .Of(SourceOf(layer))
            .Where(other => scene.Unit == "ms" || other.Attribute != TraceAttribute.Frequency);

    /// <summary>The view with another realization in each panel that shows one.</summary>
    public View WithRealization(View view, double number) =>
        view with
        {
            Layer = InRealization(view.Layer, number)!,
            Second = InRealization(view.Second, number),
            Over = InRealization(view.Over, number),
        };

    /// <summary>A map has one value for each trace, so in 3D it is seen only from above.</summary>
    public bool IsMap(View view) => Is3D && Layer(view.Layer).IsMap;

    /// <summary>Whether the view is a structure map of a horizon that has a confidence.</summary>
    public bool OffersConfidence(View view) => view.Cut == CutKind.Structure && scene.HasConfidence[view.Top];

    /// <summary>Returns null for a cut that has no position to move.</summary>
    public CutPositions? PositionsOf(CutKind cut)
    {
        var axis = scene.Axis;
        var reachMs = HorizonReachSamples * axis.IntervalMs;
        return cut switch
        {
            CutKind.Inline when Is3D => new("Inline", scene.Inlines.First, scene.Inlines.Last, scene.Inlines.Step),
            CutKind.Crossline => new("Crossline", scene.Crosslines.First, scene.Crosslines.Last, scene.Crosslines.Step),
            CutKind.Time => new($"{VerticalName} ({scene.Unit})", axis.FirstMs, axis.LastMs, axis.IntervalMs),
            CutKind.Horizon => new("Below it (ms)", -reachMs, reachMs, axis.IntervalMs),
            CutKind.Stratal => new("Of the way (%)", 0, 100, StratalStepPercent),
            CutKind.Bed when scene.Beds is { } beds => new("Bed", beds.First, beds.Last, Step: 1),
            _ => null,
        };
    }

    /// <summary>Another kind of cut. It passes through the plotted trace, or else a well, or else the middle.</summary>
    public View WithCut(View view, CutKind cut)
    {
        var through = view.Trace ?? MiddleCornerThroughWells();
        var middle = PositionsOf(cut)?.Middle ?? 0;
        var position = cut switch
        {
            CutKind.Inline => through?[0] ?? middle,
            CutKind.Crossline => through?[1] ?? middle,
            _ => middle,
        };
        return view with
        {
            Cut = cut,
            At = position,
            Path = view.Path.Length > 0 ? view.Path : scene.ThroughWells,
            Colours = cut == CutKind.Structure || view.Cut == CutKind.Structure ? Colouring.Usual : view.Colours,
            Zoom = null,
        };
    }

    /// <summary>The nearest view that can be drawn.</summary>
    public View Allowed(View view)
    {
        if (Cuts.All(cut => cut.Kind != view.Cut))
            view = WithCut(view, CutKind.Inline);
        if (!CanShow(Layer(view.Layer)))
            view = view with { Layer = scene.Volumes.FirstOrDefault(CanShow)?.Id ?? view.Layer };
        if (IsMap(view) && view.Cut != CutKind.Time)
            view = WithCut(view, CutKind.Time);

        var lastHorizon = Math.Max(scene.Horizons.Count - 1, 0);
        view = view with
        {
            At = PositionsOf(view.Cut)?.Nearest(view.At) ?? 0,
            Path = AllowedPath(view.Path),
            Top = Math.Clamp(view.Top, 0, lastHorizon),
            Base = Math.Clamp(view.Base, 0, lastHorizon),
            Flatten = view.Flatten >= 0 && view.Flatten < scene.Horizons.Count ? view.Flatten : null,
            Beds = view.Beds && scene.Beds is not null,
            FoundFaults = view.FoundFaults && scene.HasFaultProbability,
        };
        view = MapRules.Allowed(WithAllowedLayers(view), scene);
        return view with { Confidence = view.Confidence && OffersConfidence(view) };
    }

    /// <summary>Whole corners, up to the limit. With none, the path is the survey's diagonal.</summary>
    private double[] AllowedPath(double[] path)
    {
        var corners = Math.Min(path.Length / 2, Cut.MostCorners);
        if (corners == 0)
            return [scene.Inlines.First, scene.Crosslines.First, scene.Inlines.Last, scene.Crosslines.Last];
        return path[..(2 * corners)];
    }

    private double[]? MiddleCornerThroughWells()
    {
        var start = 2 * (CornersThroughWells / 2);
        return CornersThroughWells == 0 ? null : scene.ThroughWells[start..(start + 2)];
    }

    /// <summary>The id of a layer that is not a realization stays as it is.</summary>
    private string? InRealization(string? id, double number)
    {
        if (id is null || Layer(id) is not { Count: { } count } realization)
            return id;
        var numbered = realization.Numbered((int)Math.Clamp(number, 1, count)).Id;
        return VolumeName.Parse(id) is { } name ? $"{name with { Layer = numbered }}" : numbered;
    }
}
