using GeoWeb.Core.Facies;
using GeoWeb.Core.RockPhysics;
using GeoWeb.Formats;
using GeoWeb.Web.Wells;
using GeoWeb.Workflows.Facies;
using GeoWeb.Workflows.Results;
using GeoWeb.Workspace.Projects;
using Microsoft.AspNetCore.Components;

namespace GeoWeb.Web.Rocks;

/// <summary>
/// Edits a form's <see cref="PaySettings"/>. It reads the facies of the wells in use, as a run would, so that it can
/// show the fluids that would be taken, and offer the gas or oil case as soon as the last well with either is left out.
/// </summary>
public sealed partial class PayFields
{
    private const string DepthOption = "Depth below sea level";

    private static readonly PoreFluid[] Hydrocarbons = [PoreFluid.Gas, PoreFluid.Oil];

    /// <summary>The fluids whose contacts the user has chosen to give in depth, before typing one.</summary>
    private readonly HashSet<FaciesFluid> inDepth = [];

    private WellReader? wellReader;

    /// <summary>What <see cref="facies"/> is read from, so that it is read again only when that changes.</summary>
    private string? signature;

    private FaciesSet? facies;
    private UndrilledPay? undrilled;
    private int[] usualPay = [];

    /// <summary>Shows a tick for each facies that is pay, in a form that has none of its own.</summary>
    [Parameter]
    public bool OffersPay { get; set; }

    [CascadingParameter]
    private PayForm Form { get; set; } = null!;

    [Inject]
    private ProjectReader Reader { get; set; } = null!;

    private PaySettings Settings => Form.Settings;

    private FaciesClass[] Classes => facies?.Classes ?? [];

    private IReadOnlyList<int> PayCodes => Settings.Net ?? usualPay;

    private IEnumerable<FaciesClass> MadeFacies => Classes.Where(one => Settings.EntryOf(one.Code).From is not null);

    private IEnumerable<PoreFluid> FluidsToOffer =>
        Hydrocarbons.Where(fluid => Settings.Facies.All(entry => entry.Substitution?.Fluid != fluid));

    /// <summary>A contact that was given stays in sight, even if no facies has its fluid any more.</summary>
    private IEnumerable<FaciesFluid> FluidsWithContacts =>
        Hydrocarbons
            .Select(fluid => fluid.InFacies())
            .Where(fluid =>
                Form.HasVolume && (facies?.Fluids.Contains(fluid) == true || Settings.ContactOf(fluid) is not null)
            );

    protected override async Task OnParametersSetAsync()
    {
        var wells = Form.Wells.Select(well => (well.Name, well.Blind));
        var wanted = $"{Form.FaciesCurve} {string.Concat(wells)} {string.Concat(Settings.Facies)}";
        if (wanted == signature)
            return;
        signature = wanted;

        wellReader ??= new WellReader(Reader);
        var read = await wellReader.ReadFaciesAsync(Form.Project, Form.FaciesCurve, Settings.Facies, Form.Wells);
        var found = read?.Facies is { Classes.Length: > 0 } some ? some : null;
        var offer = found is null ? null : await Task.Run(() => UndrilledPay.Find(found));
        if (wanted != signature)
            return;

        facies = found;
        undrilled = offer;
        usualPay = found is null ? [] : Pay.Choose(found, net: null).Codes;
    }

    private static string FluidTitle(string name) => name == nameof(FaciesFluid.None) ? "Not a reservoir" : name;

    private string AutomaticTitle(int index) =>
        Settings.EntryOf(Classes[index].Code).Fluid is null
            ? $"Automatic: {FluidTitle(facies!.Fluids[index].ToString()).ToLowerInvariant()}"
            : "Automatic";

    private string DescribeMade(FaciesClass made)
    {
        var entry = Settings.EntryOf(made.Code);
        var host = Array.Find(Classes, one => one.Code == entry.From)?.Name ?? $"facies {entry.From}";
        return $"{made.Name} is {host} with {ReadOptions.NameOf(entry.Substitution!.Fluid)} in its pores.";
    }

    /// <summary>
    /// If the user has chosen the pay, the new facies joins it. Otherwise it becomes the pay by itself.
    /// </summary>
    private void AddCase(PoreFluid fluid)
    {
        var entry = undrilled!.Entry(fluid, Settings.Facies);
        var settings = Settings.With(entry);
        Form.Set(settings.Net is null ? settings : settings.WithPay(entry.Code, isPay: true));
    }

    /// <summary>
    /// Its entry stays, since it may be the project's name for the facies of a well that is left out.
    /// </summary>
    private void RemoveCase(int code)
    {
        var entry = Settings.EntryOf(code) with { From = null, Substitution = null };
        Form.Set(Settings.With(entry).WithPay(code, isPay: false));
    }

    private void SetFluid(FaciesEntry entry, string? name)
    {
        FaciesFluid? fluid = name is null ? null : Enum.Parse<FaciesFluid>(name);
        Form.Set(Settings.With(FaciesColours.WithoutDefault(entry) with { Fluid = fluid }));
    }

    private void SetPay(int code, bool isPay) => Form.Set((Settings with { Net = PayCodes }).WithPay(code, isPay));

    private bool IsInDepth(FaciesFluid fluid) =>
        Settings.ContactOf(fluid) is { } contact ? contact.DepthM is not null : inDepth.Contains(fluid);

    private string UnitOf(FaciesFluid fluid) => IsInDepth(fluid) ? "m" : "ms";

    /// <summary>A number in the other unit would mean nothing, so it is cleared.</summary>
    private void SetDomain(FaciesFluid fluid, string? option)
    {
        if (option is null)
            inDepth.Remove(fluid);
        else
            inDepth.Add(fluid);
        Form.Set(Settings.WithContact(fluid, null));
    }

    private void SetLevel(FaciesFluid fluid, double? level)
    {
        var contact = Settings.ContactOf(fluid) ?? new ContactEntry { Fluid = fluid };
        contact = IsInDepth(fluid) ? contact with { DepthM = level } : contact with { TwtMs = level };
        Form.Set(Settings.WithContact(fluid, level is null ? null : contact));
    }

    private void SetUncertainty(ContactEntry contact, double? deviation)
    {
        var isInDepth = IsInDepth(contact.Fluid);
        var changed = contact with
        {
            UncertaintyM = isInDepth ? deviation : null,
            UncertaintyMs = isInDepth ? null : deviation,
        };
        Form.Set(Settings.WithContact(contact.Fluid, changed));
    }
}
