using GeoWeb.Core.Inversion;
using GeoWeb.Core.Seismic;
using GeoWeb.Core.Signals;
using GeoWeb.Core.Wells;
using GeoWeb.Workflows.Results;

namespace GeoWeb.Workflows.BayesianInversion;

/// <summary>
/// What an inversion did about its low frequencies: what guided them, which wells lie off the seismic, and where the
/// window goes beyond the logs.
/// </summary>
internal static class TrendFindings
{
    /// <summary>A well that is nearer to a trace than this, or than two bins, is on the seismic.</summary>
    private const double LeastNotedDistanceM = 50;

    /// <summary>Velocities with less weight than this hardly change the trend.</summary>
    private const double LeastUsefulWeight = 0.1;

    /// <summary>Unlogged beds are worth a finding once they add this standard deviation to ln(impedance).</summary>
    private const double LeastNotedDeviation = 0.05;

    /// <summary>Density goes as the fourth root of velocity.</summary>
    private const double GardnerWeight = 1.25;

    private const int PointsOnCurve = 60;
    private const string ImpedanceTitle = "Impedance (m/s × g/cm³)";

    public static IEnumerable<Finding> Of(InversionInputs data, LinearFit fit)
    {
        Finding?[] findings =
        [
            Velocities(data, fit),
            Model(data, fit),
            WellsOffSeismic(data, fit),
            BeyondLogs(data, fit),
        ];
        return findings.OfType<Finding>();
    }

    /// <summary>The distance of a well's log from the seismic in metres, or null if it is as good as on it.</summary>
    public static double? DistanceWorthNoting(Well well, SurveyGrid grid, TimeAxis window)
    {
        var distanceM = WellOffset.MeanDistanceM(well, grid, window);
        return distanceM > Math.Max(LeastNotedDistanceM, 2 * Math.Max(grid.RowSpacing, grid.ColumnSpacing))
            ? distanceM
            : null;
    }

    private static Finding? Velocities(InversionInputs data, LinearFit fit)
    {
        var guides = fit.Inversion.Posterior.Prior.Guides;
        if (data.Trend.Velocities is not { } velocities || guides.VelocityWeight is not { } weight)
            return null;

        var text =
            weight < LeastUsefulWeight
                ? $"They do not help to predict the wells that are left out, so their weight is only {weight:F2}."
                : $"They guide the trend with a weight of {weight:F2}, "
                    + $"where Gardner's relation would give perfect velocities {GardnerWeight}. "
                    + $"They remove {100 * (1 - guides.VarianceLeft):F0}% of the trend's variance at wells left out.";
        var log = LongestLog(data, fit, out var name);
        var along = Along(log, velocities.ReadLogarithms);
        var logged = Enumerable.Range(0, along.Length).Where(log.IsLogged).ToArray();
        double[] AtLevelOfLog(double slope)
        {
            var level = logged.Select(i => log.LogImpedance[i] - (slope * along[i])).DefaultIfEmpty().Average();
            return Array.ConvertAll(along, value => level + (slope * value));
        }

        var chart = AtWell(
            $"Velocities as impedance at {name}",
            log,
            ("By Gardner's relation", SeriesStyle.Reference, AtLevelOfLog(GardnerWeight)),
            ("As weighted", SeriesStyle.Estimate, AtLevelOfLog(weight))
        );
        return new Finding("Seismic velocities", text)
        {
            Charts = [chart],
            Setting = "prior.velocityWeight",
            Undo = recipe => recipe with { Velocities = null, VelocityKind = null },
        };
    }

    private static Finding? Model(InversionInputs data, LinearFit fit)
    {
        if (!data.Trend.Model.TryGetValue(0, out var model))
            return null;

        var departures = SplitLog.Pool(fit.Inversion.Posterior.Prior.Guides.Departures[0], log => log.Values);
        var text =
            $"It is the prior's mean. The logs lie {100 * (Math.Exp(departures.Average()) - 1):+0.0;-0.0}% from it on average, and are "
            + "kriged as departures from it. If it was built from these wells, the checks at wells left out flatter the result.";
        var log = LongestLog(data, fit, out var name);
        return new Finding("Your low-frequency model", text)
        {
            Charts =
            [
                AtWell($"The model at {name}", log, ("Model", SeriesStyle.Estimate, Along(log, model.ReadLogarithms))),
            ],
            Setting = "lowFrequencyModel",
            Undo = recipe => recipe with { LowFrequencyModel = null },
        };
    }

    private static Finding? WellsOffSeismic(InversionInputs data, LinearFit fit)
    {
        var distant = data.Trend.DistantWells.Select(well => well.Well).ToArray();
        var wells = data
            .TrainingWells.Concat(distant)
            .Select(well => (Well: well, DistanceM: DistanceWorthNoting(well, data.Grid, data.Window) ?? 0))
            .Where(one => one.DistanceM > 0)
            .ToArray();
        if (wells.Length == 0)
            return null;

        string Describe((Well Well, double DistanceM) one) =>
            $"{one.Well.Name} lies {one.DistanceM:N0} m away{(distant.Contains(one.Well) ? ", and serves only the trend" : "")}.";
        var prior = fit.Inversion.Posterior.Prior;
        var farthestM = wells.Max(one => one.DistanceM);
        var distancesM = Signal.Generate(PointsOnCurve + 1, i => i * farthestM / PointsOnCurve);
        double CorrelationOf((Well Well, double DistanceM) one) =>
            (distant.Contains(one.Well) ? prior.Trend : prior.Detail).Correlation(one.DistanceM);
        Series[] series =
        [
            Series.Of("Trend", SeriesStyle.Reference, distancesM, distancesM.Select(prior.Trend.Correlation)),
            Series.Of("Detail", SeriesStyle.Estimate, distancesM, distancesM.Select(prior.Detail.Correlation)),
            Series.Of("Wells", SeriesStyle.Points, wells.Select(one => one.DistanceM), wells.Select(CorrelationOf)),
        ];
        return new Finding(
            "Wells off the seismic",
            $"{string.Join(' ', wells.Select(Describe))} Each is kriged from its true position."
        )
        {
            Charts =
            [
                new ChartLayer(
                    Finding.Page,
                    "Correlation with the nearest trace",
                    "Distance (m)",
                    "Correlation",
                    series
                ),
            ],
        };
    }

    private static Finding? BeyondLogs(InversionInputs data, LinearFit fit)
    {
        var posterior = fit.Inversion.Posterior;
        var stratigraphy = posterior.Prior.Stratigraphy;
        var beds = new float[data.Window.Count];
        stratigraphy.At(stratigraphy.Probes[stratigraphy.Probes.Count / 2]).Write(posterior.WindowOffset, beds);
        var added = Array.ConvertAll(beds, bed => (double)posterior.Prior.Unlogged.VarianceAt(bed));
        if (Math.Sqrt(added.Max()) < LeastNotedDeviation)
            return null;

        var usual = posterior.Prior.Vertical.StandardDeviation;
        var timesMs = Signal.Generate(beds.Length, i => data.Window.TimeAt(i));
        var widened = Array.ConvertAll(added, variance => Math.Sqrt((usual * usual) + variance));
        Series[] series =
        [
            Series.Of("Of the logs", SeriesStyle.Reference, timesMs.Select(_ => usual), timesMs),
            Series.Of("As used", SeriesStyle.Estimate, widened, timesMs),
        ];
        var unloggedMs = added.Count(variance => variance > 0) * data.Window.IntervalMs;
        var text =
            $"No well has logged the beds in {unloggedMs:F0} ms of the window. The trend there is extrapolated, "
            + $"so the standard deviation of ln(impedance) grows from {usual:F2} to {widened.Max():F2}.";
        return new Finding("Beyond the logs", text)
        {
            Charts =
            [
                new ChartLayer(
                    Finding.Page,
                    "Uncertainty far from the wells",
                    "Standard deviation of ln(impedance)",
                    ChartLayer.TimeTitle,
                    series,
                    Downward: true
                ),
            ],
        };
    }

    private static WellSamples LongestLog(InversionInputs data, LinearFit fit, out string name)
    {
        var longest = fit
            .Inversion.Ties.Wells.Select(tied => tied.Well)
            .MaxBy(well => well.Sample(data.Window).Confidence.Sum())!;
        name = longest.Name;
        return longest.Sample(data.Window);
    }

    /// <summary>A quantity under the bin of the middle of a log.</summary>
    private static double[] Along(WellSamples log, TraceReader read)
    {
        var bins = log.Bins.Where((_, i) => log.IsLogged(i)).DefaultIfEmpty().ToArray();
        var values = new float[log.Axis.Count];
        read(bins[bins.Length / 2], log.Axis, values);
        return values.ToDouble();
    }

    private static ChartLayer AtWell(
        string title,
        WellSamples log,
        params (string Name, SeriesStyle Style, double[] Logarithms)[] curves
    )
    {
        var timesMs = Signal.Generate(log.Axis.Count, i => log.Axis.TimeAt(i));
        Series[] series =
        [
            Series.Of("Log", SeriesStyle.Measured, log.Logged(i => Math.Exp(log.LogImpedance[i])), timesMs),
            .. curves.Select(curve => Series.Of(curve.Name, curve.Style, curve.Logarithms.Select(Math.Exp), timesMs)),
        ];
        return new ChartLayer(Finding.Page, title, ImpedanceTitle, ChartLayer.TimeTitle, series, Downward: true);
    }
}
