using System.Globalization;
using GeoWeb.Core.Facies;
using GeoWeb.Core.RockPhysics;
using GeoWeb.Formats;
using GeoWeb.Web.Drafts;
using GeoWeb.Web.Forms;
using GeoWeb.Web.Jobs;
using GeoWeb.Web.Projects;
using GeoWeb.Web.Wells;
using GeoWeb.Workflows.BayesianInversion;
using GeoWeb.Workflows.Facies;
using GeoWeb.Workflows.Results;
using GeoWeb.Workflows.Wells;
using GeoWeb.Workspace.Jobs;
using GeoWeb.Workspace.Projects;
using Microsoft.AspNetCore.Components;

namespace GeoWeb.Web.Rocks;

/// <summary>
/// Holds a classification's recipe. Its subject, which is what gets classified, is the name of an inversion,
/// <see cref="UploadsSubject"/>, or null for the wells' logs. The page opens from an inversion to classify, or from an
/// earlier classification, and otherwise on the latest inversion if there is one.
/// </summary>
public sealed partial class FaciesPage
{
    private const string About =
        "Learns the facies at the wells, and gives each one's probability everywhere else. "
        + "Every well is also classified without itself, to show how far to trust that.";

    /// <summary>No run's name can start with a blank.</summary>
    private const string UploadsSubject = " uploads";

    private static readonly string[] UsualInversionAttributes =
    [
        Property.Ip.Id(),
        Property.VpVs.Id(),
        Property.Rho.Id(),
    ];

    [Kept]
    private FaciesRecipe recipe = new();

    /// <summary>The finished inversions, by what a recipe calls each.</summary>
    private Dictionary<string, Job> inversions = [];

    /// <summary>What the chosen inversion holds. It is null if the subject is not an inversion.</summary>
    private Layers? inversionLayers;

    private WellReader? wellReader;
    private FaciesClass[] loggedFacies = [];

    /// <summary>Why the wells' facies could not be read.</summary>
    private string? fault;

    // A new facies is made by changing the fluid in one of the logged ones, its host.
    private int hostIndex;

    [Kept]
    private Substitution substitution = new() { Fluid = PoreFluid.Gas };

    /// <summary>The curve of facies to open with, if not the one that was last saved.</summary>
    [SupplyParameterFromQuery]
    public string? Curve { get; set; }

    private protected override string DraftKey => $"{base.DraftKey} {FaciesCurveAskedFor}";

    private string? FaciesCurveAskedFor => Project.FaciesCurves().FirstOrDefault(curve => curve == Curve);

    private IEnumerable<string> PlottedAttributes =>
        IsOfUploads ? recipe.Volumes.Select(volume => volume.Curve) : recipe.Curves;

    [Inject]
    private ResultStore Results { get; set; } = null!;

    private string RocksAddress => $"projects/{Id}/rocks";

    private string AngleInversionAddress => $"projects/{Id}/inversion?angles=true";

    private bool LeavesOutAngleStacks =>
        inversionLayers is not null
        && !IsInInversion(Property.Vs.Id())
        && Project.Seismic().Count(seismic => seismic.AngleDegrees is not null) > 1;

    private PayForm PayForm =>
        new(
            Project,
            recipe.FaciesCurve,
            ChosenWells,
            HasVolume: ChosenSubject is not null,
            new PaySettings(recipe.Facies, recipe.Net, recipe.Contacts),
            pay => recipe = recipe with { Facies = pay.Facies, Net = pay.Net, Contacts = pay.Contacts }
        );

    private bool IsOfUploads => recipe.Volumes.Count > 0;

    private string? ChosenSubject => IsOfUploads ? UploadsSubject : recipe.Inversion;

    private IEnumerable<string> Subjects => Surveys.Any() ? [.. inversions.Keys, UploadsSubject] : inversions.Keys;

    private IEnumerable<string> Surveys => Project.FilesOf(DataKind.Seismic).Select(file => file.Name);

    private IEnumerable<WellEntry> AllWells => Project.Wells.Select(well => well.Entry);

    /// <summary>The curves that look like facies come first.</summary>
    private IEnumerable<string> LabelCurves =>
        Project.FaciesCurves().Union(Project.CurvesOf(AllWells).Except(CommonCurve.Roles));

    private string[] LoggedAttributes =>
        Array.FindAll(Project.AttributesOf(AllWells), name => name != recipe.FaciesCurve);

    /// <summary>What the subject can be classified by.</summary>
    private string[] UsableAttributes =>
        inversionLayers is null ? LoggedAttributes : Array.FindAll(LoggedAttributes, IsInInversion);

    /// <summary>The inversion's horizons, or else the project's, as a recipe names them.</summary>
    private IEnumerable<string> Horizons =>
        inversionLayers?.Horizons.Select(horizon => horizon.Name)
        ?? Project.FilesOf(DataKind.Horizon).SelectMany(HorizonsIn);

    private IEnumerable<FaciesEntry> SubstitutedEntries => recipe.Facies.Where(entry => entry.From is not null);

    /// <summary>Each logged facies and then each substituted one, with its entry in the recipe.</summary>
    private IEnumerable<(string Name, FaciesEntry Entry)> NamedEntries
    {
        get
        {
            var logged = loggedFacies.Select(facies => (facies.Name, Entry: EntryOf(facies.Code)));
            var substituted = SubstitutedEntries.Select(entry =>
                (Name: entry.Name ?? $"Facies {entry.Code}", Entry: entry)
            );
            return logged.Concat(substituted).DistinctBy(named => named.Entry.Code);
        }
    }

    /// <summary>An inversion is classified only at its own wells, and volumes only at wells that can be placed in them.</summary>
    internal override bool Offers(WellEntry well)
    {
        if (inversionLayers is not null)
            return inversionLayers.Wells.Any(layer => layer.Name == well.Name);
        return !IsOfUploads || (well.HasTimes() && Readiness.Lack(Project, well) is null);
    }

    private protected override async Task StartAsync()
    {
        var runs = await Jobs.ListAsync(Id);
        inversions = runs.Usable(InversionRecipe.Name);
        if (await EarlierAsync<FaciesRecipe>() is { } earlier)
        {
            recipe = earlier;
            WellUses = WellUses.From(Project, earlier.Wells);
            inversionLayers = LayersOf(earlier.Inversion);
        }
        else
        {
            var curve = FaciesCurveAskedFor ?? Project.FaciesCurves().FirstOrDefault();
            recipe = new FaciesRecipe { FaciesCurve = curve, Facies = Project.Rocks.NamesOf(curve) };
            UseSubject(inversions.Keys.FirstOrDefault(name => From is null || inversions[name].Id == From));
        }

        await ReadLoggedFaciesAsync();
    }

    private protected override Task FollowDraftAsync()
    {
        inversionLayers = LayersOf(recipe.Inversion);
        return ReadLoggedFaciesAsync();
    }

    private protected override FaciesRecipe CreateRecipe() =>
        recipe with
        {
            Wells = ChosenWells,
            Curves = IsOfUploads ? [] : [.. recipe.Curves.Where(curve => curve != recipe.FaciesCurve)],
            Horizons = IsOfUploads ? [.. Project.FilesOf(DataKind.Horizon).Select(file => file.Name)] : [],
            Contacts = ChosenSubject is null ? null : recipe.Contacts,
            Reservoir = Project.Rocks.Reservoir,
        };

    private static int Parse(string number) => int.Parse(number, CultureInfo.InvariantCulture);

    private static IEnumerable<string> HorizonsIn(DataFile file)
    {
        var horizons = file.PartsOf(DataKind.Horizon);
        return horizons.Length > 1
            ? horizons.Select(horizon => horizon.Name ?? "")
            : [Path.GetFileNameWithoutExtension(file.Name)];
    }

    private static string TitleOf(Classifier classifier) =>
        classifier switch
        {
            Classifier.Blend => "A blend, weighted in wells left out",
            Classifier.Network => "Gaussian with nearest neighbours",
            _ => FaciesReport.Title(ClassifierEnsemble.LearnersOf(classifier)[0]),
        };

    private static string TitleOf(UncertaintyUse use) =>
        use switch
        {
            UncertaintyUse.Corrected => "Counts, with its pull to the mean undone",
            UncertaintyUse.Widened => "Only widens each facies",
            _ => "Is ignored",
        };

    private string TitleOfSubject(string subject) =>
        subject == UploadsSubject ? "Uploaded volumes" : inversions[subject].Name;

    private Layers? LayersOf(string? subject) =>
        subject is not null && inversions.TryGetValue(subject, out var inversion) ? Results.LayersOf(inversion) : null;

    /// <summary>Every inversion gives impedance. One of angle stacks gives every elastic property.</summary>
    private bool IsInInversion(string attribute)
    {
        var isPreStack = inversionLayers!.Volumes.Any(layer => layer.Id == Property.Vs.LayerId(Percentile.P50));
        return attribute == Property.Ip.Id() || (isPreStack && LogAttribute.PropertyOf(attribute) is not null);
    }

    /// <summary>An inversion's thickness is first mapped between its lowest two horizons.</summary>
    private void UseSubject(string? subject)
    {
        inversionLayers = LayersOf(subject);
        recipe = recipe with
        {
            Inversion = null,
            Volumes = [],
            Curves = Project.UsualCurves(_ => true),
            Top = null,
            Base = null,
        };
        if (subject == UploadsSubject)
            recipe = recipe with { Volumes = [new() { File = Surveys.First(), Curve = Property.Ip.Id() }] };
        if (inversionLayers is null)
            return;

        recipe = recipe with
        {
            Inversion = subject,
            Curves = [.. UsableAttributes.Intersect(UsualInversionAttributes)],
        };
        if (inversionLayers.Horizons is [.., var top, var bottom])
            recipe = recipe with { Top = top.Name, Base = bottom.Name };
    }

    private async Task UseFaciesCurveAsync(string? curve)
    {
        recipe = recipe with
        {
            FaciesCurve = curve,
            Clusters = null,
            Facies = Project.Rocks.NamesOf(curve),
            Net = null,
            Contacts = null,
        };
        Draft.Note();
        await ReadLoggedFaciesAsync();
        Draft.JoinNextChange();
    }

    /// <summary>Finds which facies the wells have.</summary>
    private async Task ReadLoggedFaciesAsync()
    {
        loggedFacies = [];
        hostIndex = 0;
        var curve = recipe.FaciesCurve;
        recipe = recipe with { Facies = Project.Rocks.Renamed(curve, recipe.Facies) };
        FaciesEntry[] entries = [.. recipe.Facies.Where(entry => entry.From is null)];

        wellReader ??= new WellReader(Reader);
        var (wells, _) = await wellReader.ReadAsync(Project, _ => curve is not null);
        FaciesSet Read() =>
            FaciesSet.Read(
                [.. wells.Select(well => RockWell.Create(well.Data, Project.Rocks.Reservoir))],
                curve ?? "",
                entries
            );

        fault = await Prompts.AttemptAsync(async () =>
        {
            var found = await Task.Run(Read);
            var userHasMovedOn = recipe.FaciesCurve != curve;
            if (userHasMovedOn)
                return;

            // Settling the codes here keeps them the same whichever wells are then left out.
            loggedFacies = found.Classes;
            recipe = recipe with { Facies = [.. found.CompleteEntries().UnionBy(recipe.Facies, entry => entry.Code)] };
        });
    }

    /// <summary>With no replacement, the volume is removed.</summary>
    private void ReplaceVolume(int index, params VolumeEntry[] replacements) =>
        recipe = recipe with { Volumes = recipe.Volumes.Replaced(index, replacements) };

    private void AddVolume() =>
        ReplaceVolume(recipe.Volumes.Count, recipe.Volumes[^1] with { Curve = Property.VpVs.Id() });

    private FaciesEntry EntryOf(int code) =>
        recipe.Facies.FirstOrDefault(entry => entry.Code == code) ?? new FaciesEntry { Code = code };

    private void SetEntry(FaciesEntry entry)
    {
        var others = recipe.Facies.Where(other => other.Code != entry.Code);
        recipe = recipe with { Facies = [.. others.Append(entry).OrderBy(other => other.Code)] };
    }

    private void RemoveEntry(FaciesEntry entry) =>
        recipe = recipe with
        {
            Facies = recipe.Facies.Toggled(entry, on: false),
            Net = PayForm.Settings.WithPay(entry.Code, isPay: false).Net,
        };

    private void AddSubstitutedFacies()
    {
        var host = loggedFacies[hostIndex];
        var usedCodes = loggedFacies.Select(facies => facies.Code).Concat(recipe.Facies.Select(entry => entry.Code));
        SetEntry(
            new FaciesEntry
            {
                Code = usedCodes.Max() + 1,
                Name = UndrilledPay.NameOf(host, substitution.Fluid),
                From = host.Code,
                Substitution = substitution,
            }
        );
    }
}
