using GeoWeb.Core.Geostatistics;
using GeoWeb.Core.Inversion;
using GeoWeb.Core.RockPhysics;
using GeoWeb.Workflows.Results;

namespace GeoWeb.Workflows.BayesianInversion;

/// <summary>The tables of an inversion's model: how much the seismic resolved, and every setting that was used.</summary>
internal static class ModelTables
{
    public static TableLayer[] All(InversionInputs data, InversionProblem problem, FittedInversion inversion) =>
        [Resolution(inversion), Settings(data, problem, inversion)];

    private static TableLayer Resolution(FittedInversion inversion)
    {
        var caption = "Resolved is how much of the prior's variance the seismic removed, away from the wells.";
        List<string> columns = ["Property", "Resolved (%)"];
        Property[] properties = [Property.Ip];
        if (inversion.IsElastic)
        {
            caption += " Where the last column is small, the property only follows impedance, as it does in the wells.";
            columns.Add("Of the part that is independent of impedance (%)");
            properties = Array.FindAll(Enum.GetValues<Property>(), property => property.IsLogLinear());
        }

        var rows = Array.ConvertAll(properties, property => ResolutionRow(inversion, property));
        return new TableLayer(
            ModelCharts.Page,
            "How much of each property the seismic resolved",
            caption,
            columns,
            rows
        );
    }

    private static string[] ResolutionRow(FittedInversion inversion, Property property)
    {
        var (whole, beyondImpedance) = inversion.Posterior.Resolved(property);
        List<string> cells = [property.Label().Title, $"{100 * whole:F0}"];
        if (inversion.IsElastic)
            cells.Add(property == Property.Ip ? "" : $"{100 * beyondImpedance:F0}");
        return [.. cells];
    }

    private static TableLayer Settings(InversionInputs data, InversionProblem problem, FittedInversion inversion)
    {
        var caption = "Fitted to the data unless you set it.";
        if (data.Grid.TraceCount == 1)
            caption += " One trace says nothing of the ranges across the map, which are defaults.";

        string[][] rows =
        [
            ["Window", $"{data.Window.FirstMs:0.#} to {data.Window.LastMs:0.#} ms"],
            .. StackRows(data, inversion),
            .. PriorRows(inversion.Posterior.Prior, problem.Options.Prior),
            .. BedRows(data, problem),
        ];
        return new TableLayer(ModelCharts.Page, "What the inversion used", caption, ["Setting", "Value"], rows);
    }

    private static IEnumerable<string[]> StackRows(InversionInputs data, FittedInversion inversion)
    {
        var ties = inversion.Ties;
        foreach (var (stack, tie) in ties.Stacks.Index())
        {
            var suffix = data.AngleSuffix(stack);
            var origin = data.Stacks[stack].Wavelet is null ? "estimated at the wells" : "given";
            if (tie.Doubt is { IsStatistical: true })
                origin = "statistical";
            var shape = $"centred on {tie.Wavelet.Power.CentreHz:F0} Hz; phase {tie.Wavelet.PhaseDegrees:0;-0;0}°";
            yield return [$"Wavelet{suffix}", $"{origin}; {shape}"];
            yield return
            [
                $"Signal to noise{suffix}",
                $"{inversion.SignalToNoise(stack):F1}, as a ratio of RMS amplitudes",
            ];

            // The nearest stack is the one that the others are aligned with.
            if (stack == 0)
                continue;
            var constant = $"{ties.DelaysMs[stack]:+0.0;-0.0;0.0} ms throughout";
            var varying = $"{inversion.MoveoutRmsMs(stack):F1} ms RMS from place to place";
            yield return [$"Time shift removed{suffix}", $"{constant}, and {varying}"];
        }

        if (inversion.IsElastic)
        {
            yield return ["Background Vs/Vp", $"{inversion.Posterior.Prior.VsOverVp:F3}"];

            // Every entry off the matrix's diagonal is the same.
            yield return ["Correlation of the stacks' noise", $"{ties.NoiseCorrelation[1]:F2}"];
        }
    }

    private static string[][] PriorRows(KrigedPrior prior, PriorOptions options)
    {
        var vertical =
            $"standard deviation {prior.Vertical.StandardDeviation:F3} in ln(impedance); "
            + $"range {prior.Vertical.RangeMs:F0} ms; smoothness {prior.Vertical.Smoothness:F2}";
        var detailNote = options.ConditionOnWells ? "" : "; not taken from the wells";
        return
        [
            ["Vertical covariance", vertical],
            [$"Trend, below {options.TrendCutoffHz} Hz", Describe(prior.Trend)],
            ["Detail", Describe(prior.Detail) + detailNote],
            ["The trend is guided by", Describe(prior.Guides)],
        ];
    }

    private static string Describe(TrendGuides guides)
    {
        if (guides.CompactionPerSecond is not { } compaction)
            return "your low-frequency model";
        var velocities = guides.VelocityWeight is { } weight
            ? $"; seismic velocities with a weight of {weight:F2}"
            : "";
        return $"compaction of {compaction:F2} in ln(impedance) per second along a bed{velocities}";
    }

    private static IEnumerable<string[]> BedRows(InversionInputs data, InversionProblem problem)
    {
        var beds = BedFigures.Of(problem.Beds, data);
        yield return ["Beds", beds.Explanation];
        if (beds.MeanConfidence is { } confidence)
            yield return
            [
                "Confidence in the beds",
                $"{confidence:F2} on average; where it is less, the wells' detail counts for less",
            ];

        var names = Array.ConvertAll(data.Horizons, horizon => Path.GetFileNameWithoutExtension(horizon.Name));
        foreach (var (zone, layering) in (problem.Beds.Layering ?? []).Index())
            yield return [$"Beds from {names[zone]} to {names[zone + 1]}", Describe(layering)];
    }

    private static string Describe(Variogram variogram) =>
        $"range {variogram.RangeM:N0} m; "
        + $"{100 * variogram.RegionalFraction:F0}% of the variance is layering that the whole area shares";

    private static string Describe(Layering layering) =>
        layering switch
        {
            Layering.Top => "parallel to the top",
            Layering.Base => "parallel to the base",
            _ => "proportional",
        };
}
