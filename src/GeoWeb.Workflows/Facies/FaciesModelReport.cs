using GeoWeb.Core.FaciesInversion;
using GeoWeb.Workflows.Reporting;
using GeoWeb.Workflows.Results;

namespace GeoWeb.Workflows.Facies;

/// <summary>Tables of what was expected of the facies in each zone, and of what the seismic changed.</summary>
internal static class FaciesModelReport
{
    /// <param name="learning">Null if only the wells were learned from.</param>
    public static IEnumerable<TableLayer> Tables(
        string page,
        FaciesModel model,
        SeismicLearning? learning,
        FaciesClass[] classes,
        Zones zones
    )
    {
        static IEnumerable<string> Percents(double[] proportions) =>
            proportions.Select(proportion => $"{100 * proportion:F1}");

        var found = learning?.ProportionsFound();
        var rows = new List<string[]>();
        foreach (var (zone, prior) in model.Zones.Index())
        {
            rows.Add([zones.NameOf(zone), prior.IsGiven ? "As given" : "The wells", .. Percents(prior.Proportions)]);
            if (found is not null)
                rows.Add(["", "The seismic", .. Percents(found[zone])]);
        }

        yield return new TableLayer(
            page,
            "Proportions of the facies (%)",
            "Wells are drilled on anomalies, so the seismic over the whole survey may show much less of the pay than they do.",
            ["Zone", "From", .. classes.Select(facies => facies.Name)],
            rows
        );

        string[][] contacts = [.. ContactRows(learning?.Model ?? model, zones)];
        if (contacts.Length > 0)
        {
            yield return new TableLayer(
                page,
                "Fluid contacts",
                "Each is taken as flat in time. One that is not given is placed by the seismic, between the deepest "
                    + "hydrocarbon in the wells and the water below it.",
                ["Zone", "Base of the", "Two-way time (ms)", "From"],
                contacts
            );
        }
    }

    private static IEnumerable<string[]> ContactRows(FaciesModel model, Zones zones)
    {
        foreach (var (zone, prior) in model.Zones.Index())
        {
            foreach (var column in prior.Columns)
            {
                var time = column.ContactSample() is { } sample
                    ? $"{model.Wells.Window.TimeAt(sample - 0.5):F0}"
                    : "Not found";
                var source = column.Bounds is null ? "As given" : "The wells and the seismic";
                yield return [zones.NameOf(zone), column.Fluid.ToString().ToLowerInvariant(), time, source];
            }
        }
    }
}
