using GeoWeb.Core;
using GeoWeb.Core.Facies;
using GeoWeb.Core.RockPhysics;
using GeoWeb.Core.Wells;
using GeoWeb.Workflows.Results;
using GeoWeb.Workflows.Wells;

namespace GeoWeb.Workflows.Facies;

/// <summary>
/// The facies of some wells, and which of them each row is. A facies has a code, which users see in logs and volumes,
/// and an index, which is its place in <see cref="Classes"/> and is what the classifiers use. A row's label is such an
/// index.
/// </summary>
internal sealed class FaciesSet
{
    /// <summary>The most facies that there can be.</summary>
    public const int MostFacies = 32;

    /// <summary>The greatest whole number that a volume's samples hold exactly.</summary>
    private const int GreatestCode = 1 << 24;

    // Priors that were rounded may add up to a little more or less than one.
    private const double GreatestSumOfPriors = 1.001;
    private const double LeastSumOfAllPriors = 0.999;

    private static readonly string[] UsualNames = ["FAC", "LITH", "LITO", "LFC"];

    private readonly IReadOnlyList<FaciesEntry> entries;
    private readonly IReadOnlyDictionary<int, string> wordsByCode;

    private FaciesSet(IReadOnlyList<FaciesEntry> entries, IReadOnlyDictionary<int, string> wordsByCode)
    {
        this.entries = entries;
        this.wordsByCode = wordsByCode;
    }

    /// <summary>By rising code.</summary>
    public required FaciesClass[] Classes { get; init; }

    /// <summary>As <c>[well][row]</c>: an index in <see cref="Classes"/>, or -1 where the row has no facies.</summary>
    public required int[][] Labels { get; init; }

    /// <summary>Each facies' pore fluid, by its index.</summary>
    public required FaciesFluid[] Fluids { get; init; }

    public required FaciesAverages Averages { get; init; }

    /// <summary>Whether a curve's name suggests facies, and not someone's confidence in them.</summary>
    public static bool IsUsualName(string mnemonic) =>
        UsualNames.Any(name => mnemonic.Contains(name, StringComparison.OrdinalIgnoreCase))
        && !mnemonic.Contains("CONF", StringComparison.OrdinalIgnoreCase);

    /// <summary>Reads a curve of codes or of words. A well that lacks it has no facies.</summary>
    public static FaciesSet Read(IReadOnlyList<RockWell> wells, string curve, IReadOnlyList<FaciesEntry> entries)
    {
        Curve?[] curves = [.. wells.Select(well => CommonCurve.Find(curve, well.Data))];
        var codesByWord = AssignCodesToWords(curves, entries);
        if (codesByWord.Count > 0)
            RequireNoNumbers(wells, curves, curve);

        double CodeOf(string word) => codesByWord.TryGetValue(word.Trim(), out var code) ? code : double.NaN;
        double[] CodesOf(RockWell well, Curve? own) =>
            own?.Texts is { } words ? well.Sorted([.. words.Select(CodeOf)]) : FaciesCodes.FromCurve(well, own);

        double[][] codes = [.. wells.Zip(curves, CodesOf)];
        return Create(wells, codes, entries, codesByWord.ToDictionary(pair => pair.Value, pair => pair.Key));
    }

    /// <summary>The facies that a rule gives the wells' rows.</summary>
    public static FaciesSet ByRule(
        IReadOnlyList<RockWell> wells,
        FaciesRule rule,
        IReadOnlyList<FaciesEntry> entries
    ) => Create(wells, [.. wells.Select(well => FaciesCodes.ByRule(rule, well))], entries, wordsByCode: []);

    /// <summary>One facies that every row has, for work that goes facies by facies in wells that have none.</summary>
    public static FaciesSet AllRowsAsOne(IReadOnlyList<RockWell> wells)
    {
        double[][] zeros = [.. wells.Select(well => new double[well.Md.Length])];
        return Create(wells, zeros, [new FaciesEntry { Code = 0, Name = "All rows" }], wordsByCode: []);
    }

    /// <summary>Returns -1 if there is no facies with that code.</summary>
    public int IndexOf(int code) => Array.FindIndex(Classes, facies => facies.Code == code);

    /// <summary>What the recipe says of the facies with an index, which may be no more than its code.</summary>
    public FaciesEntry EntryOf(int facies) =>
        Find(entries, Classes[facies].Code) ?? new FaciesEntry { Code = Classes[facies].Code };

    /// <summary>The entries as a result records them, with every facies' fluid filled in.</summary>
    public FaciesEntry[] EntriesWithFluids()
    {
        var filled = Fluids.Select((fluid, facies) => EntryOf(facies) with { Fluid = fluid });
        return [.. filled.UnionBy(entries, entry => entry.Code).Take(MostFacies)];
    }

    /// <summary>Each facies' percentage of the rows that have one.</summary>
    public double[] Percents()
    {
        var counts = new int[Classes.Length];
        foreach (var label in Labels.SelectMany(ofWell => ofWell).Where(label => label >= 0))
            counts[label]++;

        var total = counts.Sum();
        return Array.ConvertAll(counts, count => 100.0 * count / total);
    }

    /// <summary>
    /// An entry for every facies, with its name, its colour and any word filled in, and then the given entries that no
    /// well has. Kept with a project, they make each facies look the same whichever wells are chosen later.
    /// </summary>
    public FaciesEntry[] CompleteEntries()
    {
        FaciesEntry Complete(FaciesClass facies)
        {
            var entry = Find(entries, facies.Code) ?? new FaciesEntry { Code = facies.Code };
            return entry with
            {
                Word = wordsByCode.GetValueOrDefault(facies.Code),
                Name = facies.Name,
                Colour = facies.Colour,
            };
        }

        return [.. Classes.Select(Complete).UnionBy(entries, entry => entry.Code)];
    }

    /// <summary>The rule that applies the entries' priors and losses.</summary>
    /// <param name="proportions">Each facies' proportion in what was learned from.</param>
    public DecisionRule Decision(double[] proportions)
    {
        var entryOfFacies = Array.ConvertAll(Classes, facies => Find(entries, facies.Code));
        var priors = Array.ConvertAll(entryOfFacies, entry => entry?.Prior);
        return new DecisionRule(PriorFactors(priors, proportions), Losses(entryOfFacies));
    }

    private static FaciesEntry? Find(IReadOnlyList<FaciesEntry> entries, int code) =>
        entries.FirstOrDefault(entry => entry.Code == code);

    private static void RequireNoNumbers(IReadOnlyList<RockWell> wells, Curve?[] curves, string curveName)
    {
        foreach (var (well, curve) in wells.Zip(curves))
        {
            if (curve is { Texts: null } && curve.Values.Any(double.IsFinite))
                throw new BadInputException(
                    $"{curveName} holds numbers in {well.Name} and words in other wells. Use one or the other."
                );
        }
    }

    /// <summary>The facies are those that the wells have, and those that an entry makes by substitution.</summary>
    /// <param name="codes">As <c>[well][row]</c>; NaN where there is none.</param>
    private static FaciesSet Create(
        IReadOnlyList<RockWell> wells,
        double[][] codes,
        IReadOnlyList<FaciesEntry> entries,
        Dictionary<int, string> wordsByCode
    )
    {
        var logged = codes.SelectMany(ofWell => ofWell).Where(double.IsFinite).Select(code => (int)code);
        var substituted = entries.Where(entry => entry.From is not null).Select(entry => entry.Code);
        int[] distinctCodes = [.. logged.Union(substituted).Order()];
        if (distinctCodes.Length > MostFacies || distinctCodes.Any(code => code is > GreatestCode or < -GreatestCode))
        {
            throw new BadInputException(
                $"There are {distinctCodes.Length:N0} facies, "
                    + $"with codes from {distinctCodes[0]} to {distinctCodes[^1]}. "
                    + $"At most {MostFacies} are allowed, with codes of at most {GreatestCode:N0}. Is it a curve of facies?"
            );
        }

        int LabelOf(double code) => double.IsFinite(code) ? Array.IndexOf(distinctCodes, (int)code) : -1;
        var labels = Array.ConvertAll(codes, ofWell => Array.ConvertAll(ofWell, LabelOf));
        var averages = new FaciesAverages(wells, labels, distinctCodes.Length);
        var described = Array.ConvertAll(distinctCodes, code => Find(entries, code) ?? new FaciesEntry { Code = code });
        var names = Array.ConvertAll(described, entry =>
            entry.Name ?? wordsByCode.GetValueOrDefault(entry.Code) ?? $"Facies {entry.Code}"
        );
        var meanings = Array.ConvertAll(names, FaciesName.Parse);
        var reservoir = wells.Count > 0 ? wells[0].Reservoir : new Reservoir();
        var fluids = FluidGuess.Of(described, meanings, averages, reservoir.Hydrocarbon.InFacies());

        var chosenColours = Array.ConvertAll(described, entry => entry.Colour);
        var colours = FaciesColours.Complete(distinctCodes, chosenColours, Rocks(meanings, fluids, averages), fluids);
        return new FaciesSet(entries, wordsByCode)
        {
            Classes =
            [
                .. distinctCodes.Select((code, facies) => new FaciesClass(code, names[facies], colours[facies])),
            ],
            Labels = labels,
            Fluids = fluids,
            Averages = averages,
        };
    }

    /// <summary>
    /// The rocks that the names give. Beside a hydrocarbon, a facies that the logs show as shale is one too.
    /// </summary>
    private static Lithology?[] Rocks(FaciesName[] names, FaciesFluid[] fluids, FaciesAverages averages)
    {
        const double LeastShaleVolume = 0.6;

        var hasHydrocarbon = fluids.Any(fluid => fluid.IsHydrocarbon());
        bool LogsAsShale(int facies) =>
            hasHydrocarbon && fluids[facies] == FaciesFluid.None && averages.Shale[facies] > LeastShaleVolume;

        return [.. names.Select((name, facies) => name.Rock ?? (LogsAsShale(facies) ? Lithology.Shale : null))];
    }

    /// <summary>
    /// A word that an entry claims has that entry's code. The others take the free codes from one, in alphabetical
    /// order. Case does not matter. It is empty if no curve holds words.
    /// </summary>
    private static Dictionary<string, int> AssignCodesToWords(Curve?[] curves, IReadOnlyList<FaciesEntry> entries)
    {
        var ignoringCase = StringComparer.OrdinalIgnoreCase;
        var codesByWord = new Dictionary<string, int>(ignoringCase);
        if (curves.All(curve => curve?.Texts is null))
            return codesByWord;

        foreach (var entry in entries.Where(entry => entry.Word is not null))
            codesByWord.TryAdd(entry.Word!, entry.Code);

        var words = curves
            .SelectMany(curve => curve?.Texts ?? [])
            .Select(text => text.Trim())
            .Where(word => word.Length > 0);
        string[] unclaimed = [.. words.Except(codesByWord.Keys, ignoringCase).Order(ignoringCase)];
        var takenCodes = entries
            .Where(entry => entry.Word is not null || entry.From is not null)
            .Select(entry => entry.Code);
        var freeCodes = Enumerable.Range(1, int.MaxValue - 1).Except(takenCodes);
        foreach (var (word, code) in unclaimed.Zip(freeCodes))
            codesByWord[word] = code;
        return codesByWord;
    }

    /// <summary>
    /// Each facies' prior over its proportion, or null if no prior is given. Facies with no prior divide what is left,
    /// as they do in the wells.
    /// </summary>
    private static double[]? PriorFactors(double?[] priors, double[] proportions)
    {
        var sumOfPriors = priors.Sum(prior => prior ?? 0);
        var proportionWithoutPrior = proportions.Where((_, facies) => priors[facies] is null).Sum();
        if (sumOfPriors > GreatestSumOfPriors || (proportionWithoutPrior > 0 && sumOfPriors > LeastSumOfAllPriors))
        {
            throw new BadInputException(
                $"The priors add up to {sumOfPriors:0.###}. They must leave something for the facies that have none, "
                    + "and cannot pass 1."
            );
        }

        if (sumOfPriors == 0)
            return null;

        var factors = new double[proportions.Length];
        for (var facies = 0; facies < factors.Length; facies++)
        {
            if (proportions[facies] != 0)
                factors[facies] = priors[facies] is { } prior
                    ? prior / proportions[facies]
                    : (1 - sumOfPriors) / proportionWithoutPrior;
        }

        return factors;
    }

    /// <summary>As <c>[true facies][call]</c>, or null if no loss is given.</summary>
    private double[][]? Losses(FaciesEntry?[] entryOfFacies)
    {
        if (entryOfFacies.All(entry => entry?.Loss is null && entry?.LossAs is null))
            return null;

        var losses = new double[Classes.Length][];
        foreach (var (facies, entry) in entryOfFacies.Index())
        {
            losses[facies] = Array.ConvertAll(Classes, call => entry?.LossIfCalled(call.Code) ?? 1);
            losses[facies][facies] = 0;
        }

        return losses;
    }
}
