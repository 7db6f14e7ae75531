using GeoWeb.Core.Inversion;
using GeoWeb.Core.RockPhysics;
using GeoWeb.Core.Signals;
using GeoWeb.Core.Ties;
using GeoWeb.Core.Wells;
using GeoWeb.Workflows.Reporting;
using GeoWeb.Workflows.Results;
using GeoWeb.Workflows.Running;

namespace GeoWeb.Workflows.BayesianInversion;

/// <summary>
/// One well in an inversion's result: its file, its layer and its charts. They show each property's log beside what was
/// predicted without the well, and each stack beside the well's synthetic. Every series has a value for each sample of
/// the window, and NaN where there is none.
/// </summary>
internal sealed class WellReport
{
    private const string TieAxisTitle = "Amplitude";

    private readonly InversionInputs data;
    private readonly CheckedWell well;
    private readonly double[] timesMs;
    private readonly PropertyCurves[] properties; // impedance first
    private readonly TieTraces[] ties; // by stack

    private WellReport(
        InversionInputs data,
        CheckedWell well,
        double[] timesMs,
        PropertyCurves[] properties,
        TieTraces[] ties
    )
    {
        this.data = data;
        this.well = well;
        this.timesMs = timesMs;
        this.properties = properties;
        this.ties = ties;
    }

    private WellSamples Log => well.Check.Log;

    public static WellReport Sample(InversionInputs data, FittedInversion inversion, CheckedWell well)
    {
        var timesMs = Signal.Generate(data.Window.Count, i => data.Window.TimeAt(i));
        var check = well.Check;
        var properties = check.Posterior.Zip(check.Prior, (posterior, prior) => CurvesOf(check.Log, posterior, prior));
        return new WellReport(data, well, timesMs, [.. properties], TiesOf(well.Tie.Well, inversion, timesMs));
    }

    /// <summary>Writes the well's CSV file.</summary>
    public void WriteFile(ResultWriter result, IEnumerable<(string, double[])> moreColumns)
    {
        List<(string Title, double[] Values)> columns = [("twt", timesMs), ("md", Log.Logged(i => Log.Md[i]))];
        foreach (var curves in properties)
        {
            var id = curves.Property.Id();
            columns.Add(($"{id}_log", curves.Log));
            columns.Add(($"{id}_p10", curves.P10));
            columns.Add(($"{id}_p50", curves.P50));
            columns.Add(($"{id}_p90", curves.P90));
            columns.Add(($"{id}_prior", curves.Prior));
        }

        foreach (var (stack, tie) in ties.Index())
        {
            columns.Add((InversionLayers.OfStack("seismic", stack), tie.Seismic));
            columns.Add((InversionLayers.OfStack("synthetic", stack), tie.Synthetic));
        }

        result.WriteWell(well.Entry.Stem(), [.. columns, .. moreColumns]);
    }

    /// <summary>The logs and synthetics for viewers, and for later methods the estimates that were made without the well.</summary>
    public WellLayer Layer()
    {
        var shown = InversionLayers.PropertiesOf(data.Recipe).Concat(InversionLayers.AlsoShown(data.Recipe));
        var layer = WellLayers.Of(well.Tie.Well, well.Entry.Blind, data.Window, data.Area, shown);
        foreach (var (stack, tie) in ties.Index())
            layer.Curves[InversionLayers.OfStack("amplitude", stack)] = Series.WithGaps(tie.Synthetic);

        void KeepWithheld(string name, double[] values) =>
            layer.Curves[WellLayers.Withheld(name)] = Series.WithGaps(values);
        foreach (var curves in properties)
            KeepWithheld(curves.Property.Id(), curves.P50);
        KeepWithheld(Property.Ip.LayerId(Percentile.P90), properties[0].P90);
        KeepWithheld("md", Log.Md);
        return layer;
    }

    public ChartLayer[] Charts() => [.. properties.Select(PropertyChart), .. ties.Select(TieChart)];

    /// <summary>Tells a well's tie from the charts of its logs, among those on the wells' page.</summary>
    public static bool IsTie(ChartLayer chart) => chart.XTitle == TieAxisTitle;

    private static PropertyCurves CurvesOf(WellSamples log, WellEstimate posterior, WellEstimate prior) =>
        new(
            posterior.Property,
            Log: log.Logged(i => log.Value(posterior.Property, i)),
            Prior: prior.Quantile(0),
            P10: posterior.Quantile(-WellEstimate.Z90),
            P50: posterior.Quantile(0),
            P90: posterior.Quantile(WellEstimate.Z90)
        );

    private static TieTraces[] TiesOf(Well tied, FittedInversion inversion, double[] timesMs)
    {
        var path = tied.Sample(inversion.Window);
        var ties = new TieTraces[inversion.Targets.Count];
        foreach (var (stack, target) in inversion.Targets.Index())
        {
            // The synthetic is made on the log's own fine samples, whose times lack the bulk shift.
            var fine = TieWindow.Synthetic(target.Seen(tied.Log), inversion.Ties.Stacks[stack].Wavelet);
            var synthetic = path.Logged(i => Signal.At(fine, tied.Log.Axis.IndexOf(timesMs[i] - tied.ShiftMs)));
            ties[stack] = new TieTraces(path.Extract(target.Seismic), synthetic);
        }

        return ties;
    }

    private ChartLayer PropertyChart(PropertyCurves curves)
    {
        var how = well.Check.Withheld == Withheld.DetailOnly ? "without its detail" : "predicted without it";
        Series[] series =
        [
            AgainstTime("P10", SeriesStyle.BandStart, curves.P10),
            AgainstTime("P10–P90", SeriesStyle.BandEnd, curves.P90),
            AgainstTime("Prior", SeriesStyle.Reference, curves.Prior),
            .. LogSeries(curves),
            AgainstTime("P50", SeriesStyle.Estimate, curves.P50),
        ];
        var axisTitle = curves.Property.AxisTitle();
        return new ChartLayer(
            ScoreTables.Page,
            $"{well.Name}: {how}",
            axisTitle,
            ChartLayer.TimeTitle,
            series,
            Downward: true
        );
    }

    /// <summary>What was predicted from another log is drawn faintly, so that it is not taken for a measurement.</summary>
    private Series[] LogSeries(PropertyCurves curves)
    {
        var values = curves.Log;
        bool IsPredicted(int sample) => !double.IsNaN(values[sample]) && !Log.IsMeasured(sample);
        if (curves.Property == Property.Vp || !Enumerable.Range(0, values.Length).Any(IsPredicted))
            return [AgainstTime("Log", SeriesStyle.Measured, values)];

        var measured = Signal.Generate(values.Length, i => Log.IsMeasured(i) ? values[i] : double.NaN);
        return
        [
            AgainstTime("Filled in", SeriesStyle.Faint, values),
            AgainstTime("Log", SeriesStyle.Measured, measured),
        ];
    }

    private ChartLayer TieChart(TieTraces tie, int stack)
    {
        var page = data.IsElastic ? "Ties" : ScoreTables.Page;
        var title = $"{well.Name}: tie{data.AngleSuffix(stack)}";
        Series[] series =
        [
            AgainstTime("Seismic", SeriesStyle.Measured, tie.Seismic),
            AgainstTime("Synthetic", SeriesStyle.Estimate, tie.Synthetic),
        ];
        return new ChartLayer(page, title, TieAxisTitle, ChartLayer.TimeTitle, series, Downward: true);
    }

    private Series AgainstTime(string name, SeriesStyle style, double[] values) =>
        Series.Of(name, style, values, timesMs);

    /// <param name="Prior">The median before the seismic.</param>
    private sealed record PropertyCurves(
        Property Property,
        double[] Log,
        double[] Prior,
        double[] P10,
        double[] P50,
        double[] P90
    );

    private sealed record TieTraces(double[] Seismic, double[] Synthetic);
}
