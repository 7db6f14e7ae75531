using GeoWeb.Web.Forms;
using GeoWeb.Web.Interactivity;
using GeoWeb.Workflows.Results;
using GeoWeb.Workflows.Viewing;
using GeoWeb.Workspace.Jobs;
using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.WebUtilities;
using Microsoft.JSInterop;

namespace GeoWeb.Web.Viewer;

/// <summary>
/// Holds the <see cref="SpaceSettings"/> of a 3D scene. After each change they are sent to
/// wwwroot-assets/space/space.js, which fetches the sections, the horizons and the cube of probabilities, and draws
/// them.
/// </summary>
public sealed partial class SpaceView
{
    /// <summary>The name of the settings in the page's address.</summary>
    private const string AddressKey = "space";

    private const string Script = "space/space.js";

    /// <summary>An orange, for a probability that is not of a facies.</summary>
    private const string PlainColour = "#e69f00";

    /// <summary>Null until it has been read.</summary>
    private SceneOutline? scene;

    private SpaceSettings settings = new();
    private SpaceWell[] wells = [];
    private ElementReference plot;
    private ElementReference note;
    private string? drawnState;
    private bool isChanged;

    /// <summary>A job's id, or a seismic upload's.</summary>
    [Parameter, EditorRequired]
    public Guid SceneId { get; set; }

    /// <summary>Where the browser fetches from: the members' routes, or a share link's.</summary>
    [Parameter]
    public string Api { get; set; } = "api/";

    /// <summary>Keeps the settings in the page's address.</summary>
    [Parameter]
    public bool InAddress { get; set; }

    [Parameter]
    public bool AllowDownloads { get; set; } = true;

    [CascadingParameter(Name = "Dark")]
    private bool Dark { get; set; }

    [Inject]
    private ResultStore Results { get; set; } = null!;

    [Inject]
    private IJSRuntime Js { get; set; } = null!;

    private bool HasTops => wells.Any(well => well.Tops.Length > 0);

    /// <summary>Each kind of section, with where it can go, and where it is if it is shown.</summary>
    private IEnumerable<(CutKind Cut, CutPositions Positions, double? At)> Sections
    {
        get
        {
            var rules = new ViewRules(scene!);
            (CutKind Cut, double? At)[] cuts =
            [
                (CutKind.Inline, settings.Inline),
                (CutKind.Crossline, settings.Crossline),
                (CutKind.Time, settings.Time),
            ];
            return cuts.Select(section => (section.Cut, rules.PositionsOf(section.Cut)!, section.At));
        }
    }

    protected override async Task OnInitializedAsync()
    {
        var address = InAddress ? await Js.CallAsync<string>("page.js", "query") : null;
        var query = QueryHelpers.ParseQuery(address).GetValueOrDefault(AddressKey).ToString();
        await Prompts.AttemptAsync(async () =>
        {
            wells = await Results.SpaceWellsAsync(SceneId);
            var outline = await Results.OutlineAsync(SceneId, withOthers: true);
            settings = SpaceSettings.Parse(query, outline);
            scene = outline;
        });
    }

    protected override async Task OnAfterRenderAsync(bool firstRender)
    {
        var state = $"{settings.Query()} {Dark}";
        if (scene is null || plot.Id is null || state == drawnState)
            return;
        drawnState = state;

        if (InAddress && isChanged)
            await Js.CallAsync("page.js", "setParameter", AddressKey, settings.Query());
        await Js.CallAsync(Script, "draw", plot, note, $"{Api}scenes/{SceneId}/", Describe(scene));
    }

    /// <summary>The Space of wwwroot-assets/space/types.js.</summary>
    private object Describe(SceneOutline outline)
    {
        var layer = outline.FindLayer(settings.Layer)!;
        var body = outline.FindLayer(settings.Body);
        return new
        {
            survey = Drawing.Survey(outline),
            times = (double[])[outline.Axis.FirstMs, outline.Axis.LastMs],
            panel = new
            {
                layer = layer.Id,
                layer.Title,
                layer.Unit,
                layer.Classes,
                scale = layer.Scale.ToString().ToLowerInvariant(),
                range = outline.Ranges.GetValueOrDefault(layer.Quantity),
            },
            sections = Sections
                .Where(section => section.At is not null)
                .Select(section => new { cut = $"{section.Cut}".ToLowerInvariant(), section.At }),
            horizons = settings.Horizons.Select(index => new { index, name = outline.Horizons[index] }),
            wells = settings.Wells ? wells : [],
            settings.Tops,
            body = body is null
                ? null
                : new
                {
                    layer = body.Id,
                    body.Title,
                    percent = settings.ThresholdPercent,
                    colour = ColourOf(body),
                },
            height = settings.HeightPercent / 100,
            dark = Dark,
        };
    }

    /// <summary>The body of a facies has that facies' colour, whichever run it is from.</summary>
    private string ColourOf(VolumeLayer body)
    {
        var name = VolumeName.Parse(body.Id);
        var siblings = name is null ? scene!.Volumes : scene!.Others.First(run => run.Source == name.Source).OwnLayers;
        var classes = siblings.SelectMany(layer => layer.Classes ?? []);
        var ownId = name?.Layer ?? body.Id;
        return classes.FirstOrDefault(facies => FaciesLayers.Probability(facies.Code) == ownId)?.Colour ?? PlainColour;
    }

    private void Show(SpaceSettings next)
    {
        settings = next.Allowed(scene!);
        isChanged = true;
    }

    private void ShowLayer(string? id) => Show(settings with { Layer = id ?? settings.Layer });

    private void ShowThreshold(double? percent) =>
        Show(settings with { ThresholdPercent = percent ?? SpaceSettings.UsualThresholdPercent });

    private void ShowSection(CutKind cut, double? at) =>
        Show(
            cut switch
            {
                CutKind.Inline => settings with { Inline = at },
                CutKind.Crossline => settings with { Crossline = at },
                _ => settings with { Time = at },
            }
        );

    private void ShowHorizon(int index, bool isShown)
    {
        var others = settings.Horizons.Where(other => other != index);
        Show(settings with { Horizons = isShown ? [.. others, index] : [.. others] });
    }

    private Task SavePictureAsync() => Js.CallAsync(Script, "save", plot);
}
