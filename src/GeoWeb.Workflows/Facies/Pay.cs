using GeoWeb.Core;
using GeoWeb.Core.Facies;
using GeoWeb.Workflows.Results;

namespace GeoWeb.Workflows.Facies;

/// <summary>
/// The facies that a study looks for, which a joint inversion counts as net rock. They are the recipe's, or else all
/// that are said to hold gas or oil, by their entry, their substitution or their name. Failing those it is the one with
/// the most hydrocarbon in the logs, or else the most porous, or else the softest, or else the rarest.
/// </summary>
/// <param name="Indices">By rising code. There is at least one.</param>
/// <param name="Reason">Why they were taken, or null if the recipe chose them.</param>
internal sealed record Pay(int[] Indices, FaciesClass[] Classes, string? Reason)
{
    /// <summary>
    /// A little over one, so that where all the rock is wet, the most porous facies still comes first.
    /// </summary>
    private const double FullSaturation = 1.05;

    public string Name => string.Join(" and ", Classes.Select(facies => facies.Name));

    /// <summary>The name, with the reason if the user did not choose it.</summary>
    public string Description => Reason is null ? Name : $"{Name} ({Reason}, as none was chosen)";

    public int[] Codes => Array.ConvertAll(Classes, facies => facies.Code);

    /// <param name="net">The codes that the recipe gives, if any.</param>
    public static Pay Choose(FaciesSet facies, IReadOnlyList<int>? net)
    {
        Pay Of(IEnumerable<int> chosen, string? reason)
        {
            int[] indices = [.. chosen.Distinct().Order()];
            return new Pay(indices, Array.ConvertAll(indices, index => facies.Classes[index]), reason);
        }

        if (net is not null)
            return Of(net.Select(code => IndexOfKnown(facies, code)), reason: null);

        int[] all = [.. Enumerable.Range(0, facies.Classes.Length)];
        var stated = Array.FindAll(all, index =>
            FluidGuess.Stated(facies.EntryOf(index), NameOf(facies, index))?.IsHydrocarbon() == true
        );
        if (stated.Length > 0)
            return Of(stated, "for the hydrocarbon in it");

        var (best, reason) = Best(facies.Averages, Candidates(facies, all));
        return Of([best], reason);
    }

    public bool Contains(int facies) => Indices.Contains(facies);

    private static FaciesName NameOf(FaciesSet facies, int index) => FaciesName.Parse(facies.Classes[index].Name);

    private static int IndexOfKnown(FaciesSet facies, int code)
    {
        var index = facies.IndexOf(code);
        if (index >= 0)
            return index;

        var knownCodes = string.Join(", ", facies.Classes.Select(known => known.Code));
        throw new BadInputException($"No well has facies {code}, which net names. The facies are: {knownCodes}.");
    }

    /// <summary>
    /// The facies with hydrocarbon, or else with brine, or else all but shales, which can be porous and soft.
    /// </summary>
    private static int[] Candidates(FaciesSet facies, int[] all)
    {
        int[][] groups =
        [
            Array.FindAll(all, index => facies.Fluids[index].IsHydrocarbon()),
            Array.FindAll(all, index => facies.Fluids[index] == FaciesFluid.Brine),
            Array.FindAll(all, index => NameOf(facies, index).Rock != Lithology.Shale),
            all,
        ];
        return groups.First(group => group.Length > 0);
    }

    private static (int Facies, string Reason) Best(FaciesAverages means, int[] candidates)
    {
        (Func<int, double> Worth, string Reason)[] measures =
        [
            (
                facies => means.LoggedPorosity[facies] * (FullSaturation - means.LoggedSaturation[facies]),
                "the richest in hydrocarbon"
            ),
            (facies => means.LoggedPorosity[facies], "the most porous"),
            (facies => -means.LogImpedance[facies], "the softest"),
        ];
        foreach (var (worth, reason) in measures)
        {
            var measured = Array.FindAll(candidates, facies => double.IsFinite(worth(facies)));
            if (measured.Length > 0)
                return (measured.MaxBy(worth), reason);
        }

        return (candidates.MinBy(facies => means.RowCounts[facies]), "the rarest");
    }
}
