namespace GeoWeb.Workflows.BayesianInversion;

/// <summary>What an inversion found wrong with its data.</summary>
internal static class DataCheck
{
    /// <summary>Each gives the findings of one kind, and none for sound data. They are in the order of the work.</summary>
    private static readonly Func<InversionInputs, LinearFit, IEnumerable<Finding>>[] Sources =
    [
        // Logs and checkshots.
        (data, _) => LogFindings.Of(data),
        FirstTimeFindings.Of,
        // Ties.
        TieFindings.Of,
        // Seismic.
        SeismicFindings.Of,
        // The low frequencies.
        TrendFindings.Of,
    ];

    public static Finding[] Findings(InversionInputs data, LinearFit fit) =>
        [.. Sources.SelectMany(source => source(data, fit))];
}
