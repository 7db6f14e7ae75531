using GeoWeb.Workflows.Results;

namespace GeoWeb.Workflows.Ties;

/// <summary>What says whether a tie, as it now is, can be believed.</summary>
/// <param name="ByChance">The correlation that an unrelated log would reach with the same freedom.</param>
/// <param name="BestNearby">Null if the survey has one trace, or too little of the log is beside it.</param>
/// <param name="Charts">The drift, the correlation against lag, and the nearby traces if there are any.</param>
internal sealed record TieEvidence(double? ByChance, NearbyTie? BestNearby, ChartLayer[] Charts);
