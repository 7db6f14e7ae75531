using GeoWeb.Core.Inversion;
using GeoWeb.Core.RockPhysics;
using GeoWeb.Core.Seismic;
using GeoWeb.Core.Signals;
using GeoWeb.Workflows.Reporting;
using GeoWeb.Workflows.Results;
using GeoWeb.Workflows.Running;

namespace GeoWeb.Workflows.Interpretation;

/// <summary>
/// Fits a property to impedance at the wells, and applies that to the volume. In each zone y = f(x) + scatter, where x
/// is ln(impedance), f is a polynomial, and y is the property's logarithm, or the property itself if it can be
/// negative. P10 and P90 carry both the uncertainty of x and the scatter.
/// </summary>
/// <param name="zones">From the top down.</param>
internal sealed class TransformWorkflow(TransformRecipe recipe, StoredInversion inversion, ZoneRelation[] zones)
{
    public const string Page = "Relation";

    /// <summary>
    /// Below this R², a relation explains less of the property than it leaves, which brings a warning.
    /// </summary>
    private const double WeakR2 = 0.5;

    /// <summary>A warning is given if more of the volume than this lies beyond the wells' impedances.</summary>
    private const double MaxExtrapolatedFraction = 0.05;

    private const int PointsOnCurve = 60;

    private long extrapolatedSamples;
    private long knownSamples;

    private Property Property => recipe.Property;

    private string Title => Property.Label().Title;

    /// <summary>
    /// A zone with too few samples takes the fit of all zones. Unless the recipe fixes the degree, each zone has its
    /// best.
    /// </summary>
    public static TransformWorkflow Fit(TransformRecipe recipe, StoredInversion inversion)
    {
        Func<double, double> toFitted = CanBeNegative(recipe.Property) ? value => value : Math.Log;
        return new TransformWorkflow(
            recipe,
            inversion,
            ZoneRelations.Fit(inversion, recipe.Property, toFitted, recipe.Degree)
        );
    }

    public void Run(ResultWriter result, Action<RunProgress> report, CancellationToken cancellation)
    {
        var layers = inversion.Result.Layers with
        {
            Volumes = Quantities.Quantiles(Property),
            Wells = [.. inversion.Wells.Select(well => WithLogged(well, Property))],
            Tables = [RelationTable()],
            OpeningMap = null,
            Charts = [.. zones.Select(RelationChart)],
        };
        ImpedanceStream.Write(inversion, result, layers, TransformTraces, report, cancellation);

        result.AddFigures(new TransformFigures([.. zones.Select(FiguresOfZone)]));
        result.Warnings.AddRange(Warnings());
        result.RepeatWarnings(inversion.Name, inversion.Summary);
    }

    /// <summary>A well with one property as its only curve.</summary>
    public static WellLayer WithLogged(WellLayer well, Property property)
    {
        var logged = Series.WithGaps(ZoneRelations.Along(well, property));
        return well with { Curves = new Dictionary<string, float?[]> { [property.Id()] = logged } };
    }

    private static bool CanBeNegative(Property property) => property is Property.Poisson or Property.LambdaRho;

    /// <summary>From y back to the property.</summary>
    private double FromFitted(double y) => CanBeNegative(Property) ? y : Math.Exp(y);

    /// <summary>
    /// Returns the traces of P50, P10 and P90, as the layers list them, and counts the samples that lie beyond the
    /// wells.
    /// </summary>
    private float[][] TransformTraces(Bin[] bins, LogNormalSamples impedance)
    {
        var axis = inversion.Axis;
        var p50 = new float[impedance.Count];
        var p10 = new float[impedance.Count];
        var p90 = new float[impedance.Count];
        var extrapolated = 0;
        var known = 0;
        foreach (var (trace, bin) in bins.Index())
        {
            var zoneAt = inversion.Zones.At(bin);
            for (var sample = 0; sample < axis.Count; sample++)
            {
                var cell = (trace * axis.Count) + sample;
                var relation = zones[zoneAt(axis.TimeAt(sample))].Relation;
                var x = impedance.LogarithmAt(cell);

                // The moments of y are found by quadrature over x, and y is then taken as normal. Z90 is 1.28.
                var (mean, standardDeviation) = relation.Propagate(x.Mean, x.StandardDeviation);
                p50[cell] = (float)FromFitted(mean);
                p10[cell] = (float)FromFitted(mean - (WellEstimate.Z90 * standardDeviation));
                p90[cell] = (float)FromFitted(mean + (WellEstimate.Z90 * standardDeviation));

                if (x.Mean < relation.Range.Low || x.Mean > relation.Range.High)
                    extrapolated++;
                if (!double.IsNaN(mean))
                    known++;
            }
        }

        Interlocked.Add(ref extrapolatedSamples, extrapolated);
        Interlocked.Add(ref knownSamples, known);
        return [p50, p10, p90];
    }

    private TableLayer RelationTable()
    {
        const string Caption =
            "Fitted to the logs at the seismic's scale, and scored at wells left out. "
            + "P10 and P90 carry both the scatter and the impedance's own uncertainty.";
        string[] columns = ["Zone", "Fitted to", "Polynomial degree", "Scatter", "R²", "The wells' impedances"];
        return new TableLayer(Page, $"{Title} from impedance", Caption, columns, [.. zones.Select(RelationRow)]);
    }

    private string[] RelationRow(ZoneRelation zone, int index)
    {
        var relation = zone.Relation;
        return
        [
            inversion.Zones.NameOf(index),
            zone.IsOwn ? "Its own samples" : "All zones",
            $"{relation.Degree}",
            CanBeNegative(Property)
                ? $"{relation.Scatter:G3} {Property.Label().Unit}"
                : $"{100 * relation.Scatter:F1}%",
            $"{relation.R2:F2}",
            $"{Math.Exp(relation.Range.Low):N0} to {Math.Exp(relation.Range.High):N0}",
        ];
    }

    /// <summary>The logs that a zone's relation was fitted to, with the fit and its scatter.</summary>
    private ChartLayer RelationChart(ZoneRelation zone, int index)
    {
        var relation = zone.Relation;
        var alongCurve = Signal.Generate(PointsOnCurve, i =>
            double.Lerp(relation.Range.Low, relation.Range.High, i / (PointsOnCurve - 1.0))
        );
        Series Curve(string name, SeriesStyle style, double side)
        {
            var offset = side * WellEstimate.Z90 * relation.Scatter;
            return Series.Of(
                name,
                style,
                alongCurve.Select(Math.Exp),
                alongCurve.Select(x => FromFitted(relation.At(x) + offset))
            );
        }

        Series[] series =
        [
            Curve("P10", SeriesStyle.BandStart, side: -1),
            Curve("P10–P90", SeriesStyle.BandEnd, side: 1),
            LoggedPoints(zone.IsOwn ? index : null),
            Curve("Fit", SeriesStyle.Estimate, side: 0),
        ];
        return new ChartLayer(
            Page,
            inversion.Zones.NameOf(index),
            Property.Ip.AxisTitle(),
            Property.AxisTitle(),
            series
        );
    }

    private Series LoggedPoints(int? zone)
    {
        var impedances = new List<double>();
        var values = new List<double>();
        foreach (var well in ZoneRelations.Samples(inversion, Property, zone))
        {
            foreach (var (logImpedance, value) in well.LogImpedance.Zip(well.Values))
            {
                if (!double.IsFinite(logImpedance))
                    continue;
                impedances.Add(Math.Exp(logImpedance));
                values.Add(value);
            }
        }

        return Series.Of("Logs", SeriesStyle.Points, impedances, values);
    }

    private ZoneFigures FiguresOfZone(ZoneRelation zone, int index) =>
        new(inversion.Zones.NameOf(index), zone.Relation.Degree, zone.Relation.Scatter, zone.Relation.R2);

    private IEnumerable<string> Warnings()
    {
        foreach (var (index, zone) in zones.Index())
        {
            if (zone.Relation.R2 < WeakR2)
            {
                yield return $"{inversion.Zones.NameOf(index)}, impedance explains little of {Title} in the wells "
                    + $"(R² {zone.Relation.R2:F2}), so the volume shows little more than its average.";
            }
        }

        if (zones.Any(zone => !zone.Relation.IsByWholeWells))
        {
            yield return $"Where only one well has {Title}, the relation was tried on stretches of that well, "
                + "which flatters it.";
        }

        if (extrapolatedSamples > MaxExtrapolatedFraction * knownSamples)
        {
            yield return $"{100.0 * extrapolatedSamples / knownSamples:F0}% of the volume has an impedance beyond "
                + "the wells' in its zone, where the relation is only extended.";
        }
    }

    private sealed record TransformFigures(ZoneFigures[] Zones);

    private sealed record ZoneFigures(string Name, int Degree, double Scatter, double R2);
}
