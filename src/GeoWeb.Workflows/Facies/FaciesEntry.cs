using GeoWeb.Core;
using GeoWeb.Core.Facies;
using GeoWeb.Core.RockPhysics;
using GeoWeb.Workflows.Loading;
using GeoWeb.Workflows.Results;

namespace GeoWeb.Workflows.Facies;

/// <summary>What a recipe or a project says of one facies. All but its code is optional. See docs/facies.md.</summary>
internal sealed record FaciesEntry
{
    private const int MostNameLength = 60;
    private const double LeastPrior = 1e-6;
    private const double GreatestLoss = 1e6;

    /// <summary>Its number in logs and volumes.</summary>
    public required int Code { get; init; }

    /// <summary>In a curve of words, the one that this code stands for, whichever others the wells have.</summary>
    public string? Word { get; init; }

    public string? Name { get; init; }

    /// <summary>As "#rrggbb".</summary>
    public string? Colour { get; init; }

    /// <summary>Its probability before any data, in place of its proportion in the wells.</summary>
    public double? Prior { get; init; }

    /// <summary>The cost of calling it any other facies, which is one by default.</summary>
    public double? Loss { get; init; }

    /// <summary>
    /// The cost of calling it a particular facies, by that one's code, in place of <see cref="Loss"/>.
    /// </summary>
    public IReadOnlyDictionary<int, double>? LossAs { get; init; }

    /// <summary>The code of the facies whose logs, with <see cref="Substitution"/>, stand for this one.</summary>
    public int? From { get; init; }

    public Substitution? Substitution { get; init; }

    /// <summary>What fills its pores. If it is null, <see cref="FluidGuess"/> decides.</summary>
    public FaciesFluid? Fluid { get; init; }

    /// <summary>Whether it may occur in zones where no well shows it.</summary>
    public bool? AnyZone { get; init; }

    public static void Check(IReadOnlyList<FaciesEntry> entries)
    {
        Require.NoNulls(entries, "facies");
        Require.Between(entries.Count, 0, FaciesSet.MostFacies, "The number of facies");
        foreach (var (code, count) in entries.CountBy(entry => entry.Code))
        {
            if (count > 1)
                throw new BadInputException($"Facies {code} is described twice.");
        }

        foreach (var entry in entries)
            entry.CheckValues();
    }

    /// <summary>The cost of calling this facies another one.</summary>
    public double LossIfCalled(int code) =>
        LossAs is not null && LossAs.TryGetValue(code, out var loss) ? loss : Loss ?? 1;

    private void CheckValues()
    {
        Require.Between(Prior, LeastPrior, 1, $"The prior of facies {Code}");
        Require.Between(Name?.Trim().Length, 1, MostNameLength, $"The length of the name of facies {Code}");
        foreach (var loss in (LossAs?.Values ?? []).Append(Loss ?? 1))
            Require.Between(loss, 0, GreatestLoss, $"A loss of facies {Code}");

        if (Colour is not null && !FaciesClass.IsColour(Colour))
            throw new BadInputException($"The colour of facies {Code} must be like #e69f00.");
        if ((From is null) != (Substitution is null))
            throw new BadInputException($"Facies {Code} needs both from and substitution, or neither.");
        if (Fluid is not null && Substitution is not null && Fluid != Substitution.Fluid.InFacies())
            throw new BadInputException($"The fluid of facies {Code} is not the one that its substitution puts in.");
    }
}
