using GeoWeb.Core;
using GeoWeb.Core.Interpretation;
using GeoWeb.Core.Inversion;
using GeoWeb.Core.Numerics;
using GeoWeb.Core.RockPhysics;
using GeoWeb.Core.Wells;
using GeoWeb.Workflows.Recipes;
using GeoWeb.Workflows.Results;

namespace GeoWeb.Workflows.Interpretation;

/// <summary>Fits a property to impedance at the wells, and applies that to the volume. docs/interpretation.md describes the keys.</summary>
internal sealed record TransformRecipe : InterpretationRecipe
{
    public const string Name = "property-transform";

    private const string Page = "Relation";

    public override string Method => Name;

    public required Property Property { get; init; }

    public int? Degree { get; init; }

    /// <summary>Those that can be zero or negative are fitted as they are, and the rest as logarithms.</summary>
    private bool IsSigned => Property is Property.Poisson or Property.LambdaRho;

    public override string Noun() => Property.Label().Title;

    public override void Check()
    {
        Require.Between(Degree, 1, 3, "degree");
        if (Property == Property.Ip)
            throw new BadInputException("property must be something other than impedance.");
    }

    protected override Plan Load(Inputs inputs)
    {
        var source = new SourceInversion(Inversion, inputs);
        var relation = source.Relation(Property, value => IsSigned ? value : Math.Log(value), Degree);
        return source.Plan((result, report, cancellation) => Run(source, relation, result, report, cancellation), 3);
    }

    private double Back(double value) => IsSigned ? value : Math.Exp(value);

    private void Run(SourceInversion source, ImpedanceRelation relation, ResultWriter result, Action<RunProgress> report, CancellationToken cancellation)
    {
        var (title, unit) = Property.Label();
        string[][] fit =
        [
            ["Degree, in ln(impedance)", $"{relation.Degree}"],
            ["Scatter at wells left out", IsSigned ? $"{relation.Scatter:G3} {unit}" : $"{100 * relation.Scatter:F1}%"],
            ["R² at wells left out", $"{relation.R2:F2}"],
            ["The wells' impedances", $"{Math.Exp(relation.Range.Low):N0} to {Math.Exp(relation.Range.High):N0}"],
        ];
        var layers = source.Scene.Layers with
        {
            Volumes = Quantities.Quantiles(Property),
            Wells = [.. source.Scene.Layers.Wells.Select(well => well with { Curves = new() { [Property.Id()] = Series.WithGaps(SourceInversion.Along(well, Property)) } })],
            Tables = [new(Page, $"{title} from impedance", "Fitted to the logs at the seismic's scale. P10 and P90 carry both its scatter and the impedance's own uncertainty.", ["Figure", "Value"], fit)],
            Charts = [Chart(source, relation)],
        };
        long outside = 0, all = 0;
        source.Stream(result, layers, (_, low, high) =>
        {
            var (values, beyond, known) = ((float[][])[new float[low.Length], new float[low.Length], new float[low.Length]], 0, 0);
            for (var i = 0; i < low.Length; i++)
            {
                var impedance = ImpedanceRange.LogNormal(low[i], high[i]);
                var (mean, deviation) = relation.Carry(impedance.Mean, impedance.Deviation);
                (values[0][i], values[1][i], values[2][i]) = ((float)Back(mean), (float)Back(mean - (WellEstimate.Z90 * deviation)), (float)Back(mean + (WellEstimate.Z90 * deviation)));
                (beyond, known) = (beyond + (impedance.Mean < relation.Range.Low || impedance.Mean > relation.Range.High ? 1 : 0), known + (double.IsNaN(mean) ? 0 : 1));
            }

            Interlocked.Add(ref outside, beyond);
            Interlocked.Add(ref all, known);
            return values;
        }, report, cancellation);

        (result.Recipe, result.Figures["relation"]) = (this with { Degree = relation.Degree }, new { relation.Degree, relation.Scatter, relation.R2, outsidePercent = 100.0 * outside / Math.Max(all, 1) });
        if (relation.R2 < 0.5)
            result.Warnings.Add($"Impedance explains little of {title} in the wells (R² {relation.R2:F2}), so the volume shows little more than its average.");
        if (!relation.IsByWholeWells)
            result.Warnings.Add($"Only one well has {title}, so the relation was tried on stretches of that well, which flatters it.");
        if (outside > 0.05 * all)
            result.Warnings.Add($"{100.0 * outside / all:F0}% of the volume has an impedance beyond the wells', where the relation is only extended.");
        source.Warn(result);
    }

    private ChartLayer Chart(SourceInversion source, ImpedanceRelation relation)
    {
        var along = Signal.Generate(60, i => double.Lerp(relation.Range.Low, relation.Range.High, i / 59.0));
        Series Line(string name, SeriesStyle style, double z) => Series.Of(name, style, along.Select(Math.Exp), along.Select(x => Back(relation.At(x) + (z * WellEstimate.Z90 * relation.Scatter))));
        return new(Page, "At the wells", Property.Ip.AxisTitle(), Property.AxisTitle(),
        [
            Line("P10", SeriesStyle.BandStart, -1), Line("P10–P90", SeriesStyle.BandEnd, 1),
            Series.Of("Logs", SeriesStyle.Points, source.Learned.SelectMany(well => SourceInversion.Along(well, Property.Ip)), source.Learned.SelectMany(well => SourceInversion.Along(well, Property))),
            Line("Fit", SeriesStyle.Estimate, 0),
        ]);
    }
}
