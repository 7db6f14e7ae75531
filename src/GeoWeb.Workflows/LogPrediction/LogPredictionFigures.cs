using GeoWeb.Core.Learning;

namespace GeoWeb.Workflows.LogPrediction;

/// <summary>A log prediction's keys in summary.json, from which a project's wells are later filled.</summary>
/// <param name="Wells">In the recipe's order.</param>
/// <param name="Models">Every regressor that was tried, with every set of inputs.</param>
internal sealed record LogPredictionFigures(IReadOnlyList<PredictedWell> Wells, IReadOnlyList<TriedModel> Models)
{
    /// <summary>The curves that were normalised between wells.</summary>
    public IReadOnlyList<string> Normalised { get; init; } = [];
}

/// <summary>What was predicted in one well.</summary>
/// <param name="Source">Its <see cref="Wells.WellEntry.Source"/>, by which a project knows it.</param>
/// <param name="Curve">What the well calls the target, if it has it.</param>
/// <param name="File">Its table in the result.</param>
/// <param name="FilledRows">The rows that lacked the target, and got a prediction.</param>
/// <param name="UnfilledRows">The rows that lacked both the target and any model's inputs.</param>
/// <param name="Rmse">
/// In a blind well, the root mean square error against its own log, in the wells' common unit.
/// </param>
/// <param name="CoveragePercent">In a blind well, how much of its own log lies between P10 and P90.</param>
internal sealed record PredictedWell(
    string Name,
    string Source,
    string? Curve,
    string File,
    bool Blind,
    int FilledRows,
    int UnfilledRows,
    double? Rmse,
    double? CoveragePercent
);

/// <summary>How one regressor did with one set of inputs, in wells left out.</summary>
/// <param name="Chosen">It is the one in use for those inputs.</param>
internal sealed record TriedModel(string[] Inputs, Regressor Model, double Rmse, double R2, bool Chosen);
