using GeoWeb.Web.Jobs;
using GeoWeb.Web.Projects;
using GeoWeb.Workflows.BayesianInversion;
using GeoWeb.Workflows.Wells;
using GeoWeb.Workspace.Projects;

namespace GeoWeb.Web.Inversion;

/// <summary>A well's row in the inversion form.</summary>
/// <param name="Lack">What keeps it from being used, if anything does.</param>
internal sealed record FormWell(WellEntry Entry, string? Lack)
{
    public WellUse Use { get; set; }

    /// <summary>Its bulk shift. If null, the run estimates one.</summary>
    public double? ShiftMs { get; set; }

    /// <param name="earlier">The recipe that the form starts from, if there is one.</param>
    public static FormWell Create(Project project, WellEntry entry, InversionRecipe? earlier)
    {
        var well = new FormWell(entry, Readiness.Lack(project, entry));
        if (well.Lack is not null)
            well.Use = WellUse.Ignore;
        else if (earlier is not null)
            well.Use = WellUses.UseIn(earlier.Wells, entry);

        // A saved tie comes first. An earlier run's shift is not taken if it only holds together with a stretch,
        // or with an anchor that the run found.
        var formerEntry = WellUses.Find(earlier?.Wells, entry);
        var formerShiftMs = formerEntry?.Stretch is null && entry.HasTimes() ? formerEntry?.ShiftMs : null;
        well.ShiftMs = entry.ShiftMs ?? formerShiftMs;
        return well;
    }

    /// <summary>The well as a recipe takes it. The limits of the search apply only if it has no shift of its own.</summary>
    public WellEntry ToEntry(double? maxShiftMs, double? maxStretchPercent)
    {
        var entry = Entry with { Blind = Use == WellUse.Blind, ShiftMs = ShiftMs };
        return ShiftMs is null ? entry with { MaxShiftMs = maxShiftMs, MaxStretchPercent = maxStretchPercent } : entry;
    }

    public Choices ToChoices() => new(Entry.Source(), Use, ShiftMs, Entry.ShiftMs);

    /// <summary>Takes its own from a draft's choices. A tie that has been saved since then keeps its shift.</summary>
    public void Take(IEnumerable<Choices> ofAllWells)
    {
        if (Lack is not null || ofAllWells.FirstOrDefault(one => one.Source == Entry.Source()) is not { } own)
            return;
        Use = own.Use;
        if (own.SavedShiftMs == Entry.ShiftMs)
            ShiftMs = own.ShiftMs;
    }

    /// <summary>What a draft keeps of a row.</summary>
    /// <param name="SavedShiftMs">The shift of the project's tie, when the draft was written.</param>
    internal sealed record Choices(string Source, WellUse Use, double? ShiftMs, double? SavedShiftMs);
}
