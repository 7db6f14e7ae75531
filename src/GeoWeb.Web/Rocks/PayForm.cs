using GeoWeb.Core.Facies;
using GeoWeb.Web.Forms;
using GeoWeb.Web.Wells;
using GeoWeb.Workflows.Facies;
using GeoWeb.Workflows.Wells;
using GeoWeb.Workspace.Projects;

namespace GeoWeb.Web.Rocks;

/// <summary>
/// What <see cref="PayFields"/> needs of the form that it is in: a classification's or a joint inversion's.
/// </summary>
/// <param name="Wells">Those in use, blind ones included.</param>
/// <param name="HasVolume">It is of the seismic, where there are zones and contacts, and not of logs alone.</param>
/// <param name="Set">Puts changed settings into the form's recipe.</param>
internal sealed record PayForm(
    Project Project,
    string? FaciesCurve,
    WellEntry[] Wells,
    bool HasVolume,
    PaySettings Settings,
    Action<PaySettings> Set
);

/// <summary>The keys about fluids and pay that both recipes have. Each method returns a changed copy.</summary>
internal sealed record PaySettings(
    IReadOnlyList<FaciesEntry> Facies,
    IReadOnlyList<int>? Net,
    IReadOnlyList<ContactEntry>? Contacts
)
{
    public FaciesEntry EntryOf(int code) =>
        Facies.FirstOrDefault(entry => entry.Code == code) ?? new FaciesEntry { Code = code };

    public ContactEntry? ContactOf(FaciesFluid fluid) => Contacts?.FirstOrDefault(contact => contact.Fluid == fluid);

    public PaySettings With(FaciesEntry entry)
    {
        var others = Facies.Where(other => other.Code != entry.Code);
        return this with { Facies = [.. others.Append(entry).OrderBy(other => other.Code)] };
    }

    /// <summary>With no facies left in it, the pay is chosen by the usual rule.</summary>
    public PaySettings WithPay(int code, bool isPay)
    {
        var net = (Net ?? []).Toggled(code, isPay);
        return this with { Net = net.Length > 0 ? net : null };
    }

    /// <param name="contact">If null, the fluid has none.</param>
    public PaySettings WithContact(FaciesFluid fluid, ContactEntry? contact)
    {
        var others = (Contacts ?? []).Where(other => other.Fluid != fluid);
        ContactEntry[] contacts = contact is null ? [.. others] : [.. others, contact];
        return this with { Contacts = contacts.Length > 0 ? contacts : null };
    }
}

internal static class FaciesReading
{
    /// <summary>
    /// Returns null if there is no curve, or if it cannot be read as facies, which a run will explain.
    /// </summary>
    /// <param name="wells">The project's wells to read, each marked if it is blind.</param>
    public static async Task<WellFacies?> ReadFaciesAsync(
        this WellReader reader,
        Project project,
        string? curve,
        IReadOnlyList<FaciesEntry> entries,
        WellEntry[] wells
    )
    {
        if (curve is null)
            return null;

        var (read, _) = await reader.ReadAsync(project, _ => true);
        WellFacies Read()
        {
            var chosen = read.Join(
                wells,
                well => well.Data.Entry.Name,
                entry => entry.Name,
                (well, entry) => well.Data with { Entry = well.Data.Entry with { Blind = entry.Blind } }
            );
            RockWell[] rockWells = [.. chosen.Select(data => RockWell.Create(data, project.Rocks.Reservoir))];
            return new WellFacies(rockWells, FaciesSet.Read(rockWells, curve, entries));
        }

        WellFacies? facies = null;
        await Prompts.AttemptAsync(async () => facies = await Task.Run(Read));
        return facies;
    }
}
