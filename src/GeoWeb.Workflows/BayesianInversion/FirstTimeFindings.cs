namespace GeoWeb.Workflows.BayesianInversion;

/// <summary>
/// Says where each well with no checkshots and no anchor got its times. There is nothing to undo, since without them
/// the well could not be used at all. The user overrules them with an anchor.
/// </summary>
internal static class FirstTimeFindings
{
    public static IEnumerable<Finding> Of(InversionInputs data, LinearFit _) =>
        data.FoundTimes.Select(found => new Finding($"No checkshots in {found.WellName}", found.Warning ?? found.Text)
        {
            Charts = found.Chart(Finding.Page) is { } chart ? [chart] : [],
            IsWarning = !found.IsClear,
            Setting = "wells.anchor",
        });
}
