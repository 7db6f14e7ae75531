using GeoWeb.Workflows.Results;

namespace GeoWeb.Workflows.BayesianInversion;

/// <summary>One trouble that an inversion found in its data, and what it did about it.</summary>
/// <param name="Title">A few words, such as "Washouts".</param>
/// <param name="Text">One or two sentences: what was measured, and what was done.</param>
internal sealed record Finding(string Title, string Text)
{
    /// <summary>The tab that shows the findings.</summary>
    public const string Page = "Data check";

    /// <summary>The data before and after. They are on <see cref="Page"/>.</summary>
    public IReadOnlyList<ChartLayer> Charts { get; init; } = [];

    /// <summary>Whether it could not be mended, so that its text is also one of the result's warnings.</summary>
    public bool IsWarning { get; init; }

    /// <summary>The recipe key that overrules it, such as "mend.logs". Null if nothing was changed.</summary>
    public string? Setting { get; init; }

    /// <summary>Gives the recipe that leaves this trouble alone, so that the mend's worth can be measured at the wells.</summary>
    public Func<InversionRecipe, InversionRecipe>? Undo { get; init; }
}
