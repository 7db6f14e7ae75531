using GeoWeb.Core.Facies;
using GeoWeb.Core.RockPhysics;
using GeoWeb.Workflows.Results;

namespace GeoWeb.Workflows.Facies;

/// <summary>
/// The gas or oil case of a field whose wells are all wet: a facies made by fluid substitution from the likeliest
/// reservoir. A form adds it in one click.
/// </summary>
/// <param name="Host">The facies whose fluid is replaced.</param>
internal sealed record UndrilledPay(FaciesSet Facies, FaciesClass Host)
{
    /// <summary>So much of a facies' name is kept that " with brine" still fits within the limit on names.</summary>
    private const int MostLettersOfHostName = 45;

    /// <summary>
    /// The reservoir is the facies with the most porosity outside its shale, among those that hold brine if any do.
    /// Returns null if a well that is learned from has hydrocarbon, or if no facies has the logs to tell.
    /// </summary>
    public static UndrilledPay? Find(FaciesSet facies)
    {
        var means = facies.Averages;
        int[] logged = [.. Enumerable.Range(0, facies.Classes.Length).Where(index => means.RowCounts[index] > 0)];
        if (logged.Any(index => facies.Fluids[index].IsHydrocarbon()))
            return null;

        double CleanPorosity(int index) => means.Porosity[index] * (1 - means.Shale[index]);
        bool CanBeReservoir(int index) =>
            facies.Fluids[index] == FaciesFluid.Brine
            || (facies.EntryOf(index).Fluid is null && !FaciesName.Parse(facies.Classes[index].Name).IsSeal);

        var likeliestFirst = logged
            .Where(index => CanBeReservoir(index) && CleanPorosity(index) > 0)
            .OrderByDescending(index => facies.Fluids[index] == FaciesFluid.Brine)
            .ThenByDescending(CleanPorosity);
        return likeliestFirst.Select(index => new UndrilledPay(facies, facies.Classes[index])).FirstOrDefault();
    }

    /// <summary>What a facies is called when another fluid is put in it.</summary>
    public static string NameOf(FaciesClass host, PoreFluid fluid) =>
        $"{string.Concat(host.Name.Take(MostLettersOfHostName))} with {fluid.ToString().ToLowerInvariant()}";

    /// <summary>
    /// The new facies. If the entries already name one with that fluid, such as that of a well which is now blind, it
    /// keeps its code and name, so that the blind well tests it.
    /// </summary>
    public FaciesEntry Entry(PoreFluid fluid, IReadOnlyList<FaciesEntry> entries)
    {
        var named = entries.FirstOrDefault(entry =>
            FluidGuess.Stated(entry, FaciesName.Parse(entry.Name ?? entry.Word ?? "")) == fluid.InFacies()
        );
        var usedCodes = Facies.Classes.Select(facies => facies.Code).Concat(entries.Select(entry => entry.Code));
        var isSand = FaciesName.Parse(Host.Name).Rock == Lithology.Sand;
        var fresh = new FaciesEntry
        {
            Code = usedCodes.Max() + 1,
            Name = isSand ? $"{fluid} sand" : NameOf(Host, fluid),
        };
        return (named ?? fresh) with
        {
            From = Host.Code,
            Substitution = new Substitution { Fluid = fluid },
        };
    }
}
