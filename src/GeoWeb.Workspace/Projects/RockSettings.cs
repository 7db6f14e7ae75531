using GeoWeb.Core.RockPhysics;
using GeoWeb.Workflows.Facies;

namespace GeoWeb.Workspace.Projects;

/// <summary>
/// What a team has settled about its rocks. Forms copy it into their recipes, so a result keeps what it was made with.
/// </summary>
internal sealed record RockSettings
{
    public Reservoir Reservoir { get; init; } = new();

    /// <summary>The facies' names and colours, by the curve that holds their codes.</summary>
    public IReadOnlyDictionary<string, FaciesEntry[]> Facies { get; init; } = new Dictionary<string, FaciesEntry[]>();

    /// <summary>The curve of facies that was last saved, with which pages open.</summary>
    public string? FaciesCurve { get; init; }

    /// <summary>Mnemonics match in either case. A curve that has no names gives none.</summary>
    public FaciesEntry[] NamesOf(string? curve) =>
        Facies.FirstOrDefault(named => IsCurve(named.Key, curve)).Value ?? [];

    /// <summary>A form's entries for a curve, with the names and colours that its facies now have here.</summary>
    public FaciesEntry[] Renamed(string? curve, IEnumerable<FaciesEntry> entries)
    {
        var named = NamesOf(curve);

        // A facies that is made by changing a fluid is the form's own, whatever code it took.
        FaciesEntry Rename(FaciesEntry entry) =>
            entry.From is null && Array.Find(named, other => other.Code == entry.Code) is { } present
                ? entry with
                {
                    Name = present.Name,
                    Colour = present.Colour,
                }
                : entry;

        return [.. entries.Select(Rename).UnionBy(named, entry => entry.Code)];
    }

    /// <summary>With these names in place of any that the curve had, and with that curve as the one to open with.</summary>
    public RockSettings WithNames(string curve, FaciesEntry[] names)
    {
        var byCurve = Facies.Where(named => !IsCurve(named.Key, curve)).ToDictionary();
        byCurve[curve] = names;
        return this with { Facies = byCurve, FaciesCurve = curve };
    }

    /// <summary>Returns itself, or refuses. It may have come from an archive, so nothing is taken on trust.</summary>
    public RockSettings Checked()
    {
        Reservoir.Check();

        // A missing list is refused as a list with a null in it would be.
        foreach (var entries in Facies.Values)
            FaciesEntry.Check(entries ?? [null!]);
        return this;
    }

    private static bool IsCurve(string mnemonic, string? curve) =>
        mnemonic.Equals(curve, StringComparison.OrdinalIgnoreCase);
}
