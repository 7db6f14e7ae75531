using GeoWeb.Web.Drafts;
using GeoWeb.Workflows.Wells;

namespace GeoWeb.Web.Jobs;

/// <summary>The form of a method that learns from wells, each of which the user can hold blind or leave out.</summary>
public abstract class LearningPage : RecipePage
{
    [Kept]
    internal WellUses WellUses { get; private protected set; } = new();

    /// <summary>The wells as the recipe takes them.</summary>
    private protected WellEntry[] ChosenWells => [.. WellUses.Entries(Project).Where(Offers)];

    private protected IEnumerable<string?> ChosenWellNames => ChosenWells.Select(well => well.Name);

    /// <summary>Whether a well can be used with the form's present settings.</summary>
    internal virtual bool Offers(WellEntry well) => true;
}
