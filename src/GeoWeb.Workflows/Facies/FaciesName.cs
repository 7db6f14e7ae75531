using System.Text.RegularExpressions;
using GeoWeb.Core.Facies;

namespace GeoWeb.Workflows.Facies;

/// <summary>The kinds of rock that have a conventional colour.</summary>
internal enum Lithology
{
    Sand,
    Silt,
    Shale,
    Marl,
    Limestone,
    Dolomite,
    Salt,
    Anhydrite,
    Coal,
    Igneous,
}

/// <summary>
/// What the words of a facies' name say of it, in English or Portuguese. The last rock named is the rock, so "Shaly
/// sand" is a sand and "Sandy shale" a shale. Either part is null if the name does not say.
/// </summary>
internal sealed partial record FaciesName(Lithology? Rock, FaciesFluid? Fluid)
{
    private static readonly Dictionary<string, Lithology> RocksByWord = ByWord(
        (Lithology.Sand, "sand sands sandstone sandstones sst arenito areia"),
        (Lithology.Silt, "silt siltstone siltito"),
        (Lithology.Shale, "shale shales clay claystone mud mudstone folhelho argila argilito"),
        (Lithology.Marl, "marl marlstone marga"),
        (Lithology.Limestone, "limestone lime lst chalk carbonate calcite calcário calcario carbonato"),
        (Lithology.Dolomite, "dolomite dolostone dolomito"),
        (Lithology.Salt, "salt salts halite sal sais halita"),
        (Lithology.Anhydrite, "anhydrite gypsum anidrita"),
        (Lithology.Coal, "coal lignite carvão"),
        (Lithology.Igneous, "tuff basalt volcanic volcanics basement granite basalto")
    );

    private static readonly Dictionary<string, FaciesFluid> FluidsByWord = ByWord(
        (FaciesFluid.Gas, "gas gás"),
        (FaciesFluid.Oil, "oil óleo oleo"),
        (FaciesFluid.Brine, "brine wet water água agua")
    );

    /// <summary>Whether the rock is one that holds no movable fluid.</summary>
    public bool IsSeal => Rock is Lithology.Shale or Lithology.Salt or Lithology.Anhydrite or Lithology.Coal;

    public static FaciesName Parse(string name)
    {
        Lithology? rock = null;
        FaciesFluid? fluid = null;
        foreach (var word in Words().Matches(name).Select(match => match.Value))
        {
            if (RocksByWord.TryGetValue(word, out var namedRock))
                rock = namedRock;

            // "Wet gas" and "Deep-water oil sand" hold hydrocarbon.
            if (FluidsByWord.TryGetValue(word, out var namedFluid) && fluid?.IsHydrocarbon() != true)
                fluid = namedFluid;
        }

        return new FaciesName(rock, fluid);
    }

    private static Dictionary<string, T> ByWord<T>(params (T Meaning, string Words)[] meanings)
    {
        var byWord = new Dictionary<string, T>(StringComparer.OrdinalIgnoreCase);
        foreach (var (meaning, words) in meanings)
        {
            foreach (var word in words.Split(' '))
                byWord.Add(word, meaning);
        }

        return byWord;
    }

    /// <summary>A capital after a small letter starts a word, as in "GasSand".</summary>
    [GeneratedRegex(@"\p{Lu}?\p{Ll}+|\p{Lu}+")]
    private static partial Regex Words();
}
