using System.Globalization;
using GeoWeb.Core;
using GeoWeb.Core.Avo;
using GeoWeb.Core.RockPhysics;
using GeoWeb.Web.Drafts;
using GeoWeb.Web.Forms;
using GeoWeb.Web.Wells;
using GeoWeb.Workflows.Avo;
using GeoWeb.Workflows.Facies;
using GeoWeb.Workflows.Results;
using GeoWeb.Workflows.Running;
using GeoWeb.Workflows.Wells;
using GeoWeb.Workspace;
using GeoWeb.Workspace.Projects;

namespace GeoWeb.Web.Avo;

/// <summary>
/// Holds the two rocks and the charts of the open tab. A rock comes from Castagna and Smith's measured sets, from the
/// sliders, or from the mean of an interval in a well. The charts are cheap, and are made again at every change.
/// </summary>
public sealed partial class InterfacePage
{
    private const string About = "Shows how the reflection between two rocks changes with the angle of incidence.";

    private const int MaxAngleDegrees = 89;

    /// <summary>The crossplot's clouds are read from no more wells than this, so that its tab opens quickly.</summary>
    private const int MostWellsInClouds = 20;

    private static readonly string[] TabNames =
    [
        InterfaceCharts.CoefficientsTab,
        InterfaceCharts.CrossplotTab,
        InterfaceCharts.SafetyTab,
    ];

    [Kept]
    private InterfaceRecipe recipe = null!;

    private string tab = InterfaceCharts.CoefficientsTab;

    [Kept]
    private string[] shownApproximations = InterfaceCharts.Usual;

    private TableLayer[] tables = [];
    private ChartLayer[] charts = [];

    /// <summary>Why the rocks cannot be drawn, or the wells cannot be read.</summary>
    private string? fault;

    /// <summary>The number of the measured set in use, from one. It is null once the user has changed a rock.</summary>
    [Kept]
    private string? measuredSet;

    [Kept]
    private string measuredInterface = MeasuredInterfaces.First();

    // The interval of a well whose mean can be taken as a rock.
    [Kept]
    private Guid? wellId;

    [Kept]
    private PoreFluid? fluid;

    [Kept]
    private double? topMd;

    [Kept]
    private double? baseMd;

    // The wells' facies, each of which is a cloud on the crossplot. They are read when that tab is first opened.
    private WellReader? wellReader;
    private RockWell[] faciesWells = [];
    private FaciesSet? facies;
    private InterfaceCloud[] clouds = [];
    private string? capRockCode;

    private static IEnumerable<string> MeasuredSets => MeasuredRocks.All.Select((_, index) => $"{index + 1}");

    /// <summary>Every set has the same interfaces.</summary>
    private static IEnumerable<string> MeasuredInterfaces => MeasuredRocks.All[0].Interfaces.Select(one => one.Title);

    private ProjectWell ChosenWell =>
        Project.Wells.Find(well => well.Id == wellId) ?? Project.Wells.ByName(well => well.Entry.Name).First();

    private bool HasInterval => topMd < baseMd;

    private IEnumerable<string> FaciesCodes => facies!.Classes.Select(one => $"{one.Code}");

    private protected override async Task StartAsync()
    {
        if (await EarlierAsync<InterfaceRecipe>() is { } earlier)
            Show(earlier);
        else
            UseMeasured(MeasuredSets.First(), measuredInterface);
    }

    private protected override Task FollowDraftAsync()
    {
        if (!MeasuredInterfaces.Contains(measuredInterface))
            measuredInterface = MeasuredInterfaces.First();
        Show(recipe);
        return Task.CompletedTask;
    }

    private protected override Recipe CreateRecipe() => recipe;

    private static int Parse(string number) => int.Parse(number, CultureInfo.InvariantCulture);

    private string FaciesName(string code) => facies!.Classes[facies.IndexOf(Parse(code))].Name;

    private void UseMeasured(string? setNumber, string interfaceTitle)
    {
        measuredSet = setNumber;
        measuredInterface = interfaceTitle;
        if (setNumber is null)
            return;

        var (_, above, below) = MeasuredRocks
            .All[Parse(setNumber) - 1]
            .Interfaces.Single(one => one.Title == interfaceTitle);
        var upper = LayerEntry.Of(above);
        var lower = LayerEntry.Of(below);
        Show(
            IsStarted
                ? recipe with
                {
                    Upper = upper,
                    Lower = lower,
                }
                : new InterfaceRecipe { Upper = upper, Lower = lower }
        );
    }

    private void SetUpper(LayerEntry layer)
    {
        measuredSet = null;
        Show(recipe with { Upper = layer });
    }

    private void SetLower(LayerEntry layer)
    {
        measuredSet = null;
        Show(recipe with { Lower = layer });
    }

    private void SetMaxAngle(double degrees)
    {
        var wholeDegrees = (int)Math.Clamp(degrees, 1, MaxAngleDegrees);
        Show(recipe with { Angles = InterfaceRecipe.UpTo(wholeDegrees) });
    }

    private void ToggleApproximation(string id, bool on)
    {
        shownApproximations = shownApproximations.Toggled(id, on);
        Show(recipe);
    }

    /// <param name="code">If null, the commonest facies is the cap rock.</param>
    private void UseCapRock(string? code)
    {
        capRockCode = code;
        clouds = WellRocks.Clouds(faciesWells, facies!, code is null ? null : Parse(code));
        Show(recipe);
    }

    /// <summary>Takes a changed recipe and draws it. Rocks that cannot exist leave the last picture in place.</summary>
    private void Show(InterfaceRecipe changed)
    {
        recipe = changed;
        Error = null;
        fault = null;
        try
        {
            changed.Check();
        }
        catch (BadInputException error)
        {
            fault = error.Message;
            return;
        }

        var pictures = new InterfaceCharts(changed);
        tables = [tab == InterfaceCharts.SafetyTab ? pictures.Safety() : pictures.Indicators()];
        charts = tab switch
        {
            InterfaceCharts.CoefficientsTab => [.. pictures.Coefficients(shownApproximations)],
            InterfaceCharts.CrossplotTab => [pictures.Crossplot(clouds)],
            _ =>
            [
                .. pictures.Profiles(measured: false, shownApproximations),
                .. pictures.Profiles(measured: true, shownApproximations),
            ],
        };
    }

    private async Task OpenTabAsync(string name)
    {
        tab = name;
        Show(recipe);
        if (tab == InterfaceCharts.CrossplotTab && facies is null && Project.FaciesCurves() is [var faciesCurve, ..])
            fault = await Prompts.AttemptAsync(() => ReadCloudsAsync(faciesCurve));
    }

    private async Task ReadCloudsAsync(string faciesCurve)
    {
        var wellIds = Project.Wells.Take(MostWellsInClouds).Select(well => well.Id);
        faciesWells = await ReadWellsAsync(wellIds.Contains);
        facies = FaciesSet.Read(faciesWells, faciesCurve, Project.Rocks.NamesOf(faciesCurve));
        UseCapRock(null);
    }

    /// <param name="setLayer">Puts the interval's mean rock above or below the interface.</param>
    private async Task TakeFromWellAsync(Action<LayerEntry> setLayer) =>
        Error = await Prompts.AttemptAsync(async () =>
        {
            var chosenId = ChosenWell.Id;
            if (await ReadWellsAsync(id => id == chosenId) is not [var well])
                return;

            var substitution = fluid is { } newFluid ? new Substitution { Fluid = newFluid } : null;
            var meanRock = WellRocks.Mean(well, topMd ?? 0, baseMd ?? 0, substitution);
            setLayer(LayerEntry.Of(meanRock));
        });

    /// <summary>A well that cannot be read is left out, unless none can.</summary>
    private async Task<RockWell[]> ReadWellsAsync(Func<Guid, bool> isWanted)
    {
        wellReader ??= new WellReader(Reader);
        var (wells, faults) = await wellReader.ReadAsync(Project, isWanted);
        if (wells.Length == 0 && faults.Count > 0)
            throw new BadInputException(faults[0]);
        return Array.ConvertAll(wells, well => RockWell.Create(well.Data, Project.Rocks.Reservoir));
    }
}
