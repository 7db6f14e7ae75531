using GeoWeb.Core.Inversion;

namespace GeoWeb.Workflows.BayesianInversion;

/// <summary>Which beds an inversion followed and why, as the key <c>beds</c> of summary.json and on the Model tab.</summary>
/// <param name="Explanation">The same in a sentence.</param>
/// <param name="ShiftGainPercent">
/// How much of the traces' unlikeness small shifts remove, along level beds or the horizons' own. Null if that was not measured.
/// </param>
/// <param name="MeanConfidence">Null if the beds are level or come from horizons alone.</param>
internal sealed record BedFigures(
    BedSource Source,
    BedReason Reason,
    string Explanation,
    double? ShiftGainPercent,
    double? MeanConfidence
)
{
    public static BedFigures Of(BedModel beds, InversionInputs data) =>
        new(
            beds.Source,
            beds.Reason,
            $"{DescribeSource(beds.Source, data)}, {DescribeReason(beds)}",
            100 * beds.ShiftGain,
            beds.Stratigraphy.MeanConfidence
        );

    private static string DescribeSource(BedSource source, InversionInputs data) =>
        source switch
        {
            BedSource.Level => "Level",
            BedSource.Horizons => "From the horizons alone",
            BedSource.Saved => $"Those of {data.Recipe.Beds}",
            _ => data.Horizons.Length > 0 ? "Found in the seismic and held to the horizons" : "Found in the seismic",
        };

    private static string DescribeReason(BedModel beds) =>
        beds.Reason switch
        {
            BedReason.TooFewTraces => "because there are too few traces to follow reflections",
            BedReason.NoHorizons => "because there are no horizons",
            BedReason.FaultsGiven => "because faults were given",
            BedReason.LayeringGiven => "because their layering was given",
            BedReason.ReflectionsFollowHorizons => "because the reflections follow their layering",
            BedReason.ReflectionsCrossHorizons => "because reflections cross the horizons' own layering",
            BedReason.NothingGained => "because the seismic is hardly more continuous along the beds found in it",
            _ => "as chosen",
        };
}
