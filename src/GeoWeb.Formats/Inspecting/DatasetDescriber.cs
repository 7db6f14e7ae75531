using GeoWeb.Core;
using GeoWeb.Core.Geodesy;
using GeoWeb.Core.Seismic;
using GeoWeb.Core.Wells;
using GeoWeb.Formats.Horizons;
using GeoWeb.Formats.Picks;
using GeoWeb.Formats.Shapes;
using GeoWeb.Formats.Tables;
using GeoWeb.Formats.Wells;

namespace GeoWeb.Formats.Inspecting;

/// <summary>
/// Reads one dataset of a text file with the reader for its kind, and says in a line and in figures what it holds.
/// Whatever a run would refuse is therefore refused here, when the file is uploaded.
/// </summary>
internal sealed class DatasetDescriber
{
    /// <summary>No measurement is this large, and sums of squares of larger numbers could overflow.</summary>
    private const double LargestMeasurement = 1e100;

    /// <summary>Picks that are all shorter than this are shown in nanoseconds, as radar times are.</summary>
    private const double LongestRadarTimeMs = 0.01;

    /// <summary>A finer wavelet is resampled to this interval before its spectrum is measured.</summary>
    private const double FinestWaveletIntervalMs = 0.5;

    /// <summary>
    /// A larger implied velocity, in m/s, means that there was no time to divide by. It is not shown.
    /// </summary>
    private const double LargestShownVelocity = 1e9;

    private readonly Dataset dataset;
    private readonly Site site;
    private readonly ReadContext context;

    private DatasetDescriber(Dataset dataset, Site site, ReadContext context)
    {
        this.dataset = dataset;
        this.site = site;
        this.context = context;
    }

    private Table Table => dataset.Table;

    public static DatasetInfo Describe(Dataset dataset, ReadContext context)
    {
        if (dataset.Table.Columns.Any(HasImpossibleValue))
            throw new BadInputException("it has numbers too large to be measurements.");

        var site = dataset.Kind.BelongsToWell() ? SiteReader.Read(dataset, context) : default;
        if (site is { Head: null, Geographic: not null })
            context.Notes.Add(
                $"Its latitude and longitude are converted by the coordinate system. {CoordinateSystem.WhereToSet}"
            );

        var describer = new DatasetDescriber(dataset, site, context);
        return dataset.Kind switch
        {
            DataKind.Logs => describer.DescribeLogs(),
            DataKind.Checkshots => describer.DescribeCheckshots(),
            DataKind.Deviation => describer.DescribeDeviation(),
            DataKind.Tops => describer.DescribeTops(),
            DataKind.WellHeads => describer.DescribeWellHead(),
            DataKind.Horizon => describer.DescribeHorizon(),
            DataKind.Faults => FaultDescriber.Describe(dataset, context),
            DataKind.MapShape => describer.DescribeMapShape(),
            DataKind.Picks => describer.DescribePicks(),
            DataKind.CoordinateSystem => describer.DescribeCoordinateSystem(),
            DataKind.VelocityModel => describer.DescribeVelocityModel(),
            DataKind.RmsVelocities => describer.DescribeRmsVelocities(),
            DataKind.PredictedLog => describer.DescribePredictedLog(),
            _ => describer.DescribeWavelet(),
        };
    }

    private static bool HasImpossibleValue(Column column) =>
        Array.Exists(column.Values, value => Math.Abs(value) > LargestMeasurement);

    private static CurveFacts FactsOf(Curve curve)
    {
        var valid = Array.FindAll(curve.Values, double.IsFinite);
        return new CurveFacts(curve.Mnemonic, curve.Unit, valid.Length, valid.Length > 0 ? valid.Average() : null);
    }

    /// <summary>MD, TVD or TVDSS.</summary>
    private static string TitleOf(DepthKind kind) => ReadOptions.NameOf(kind).ToUpperInvariant();

    /// <summary>Adding zero turns a negative zero, which would print as "-0", into a positive one.</summary>
    private static double RoundToWhole(double value) => Math.Round(value) + 0.0;

    private DatasetInfo Info(string summary, DatasetFacts facts) =>
        DatasetInfo.Create(dataset.Kind, dataset.Name, summary, facts, site);

    private DatasetInfo DescribeLogs()
    {
        var logs = LogTableReader.Read(Table, dataset.Name);
        var index = logs.Curves[0];
        var facts = new LogFacts(index.Values.Length, [.. logs.Curves.Select(FactsOf)]);
        var recognised = "no usable sonic";
        if (FindAcousticLog(logs) is { } acoustic)
        {
            facts = facts with
            {
                Sonic = acoustic.SonicCurve,
                Density = acoustic.DensityCurve,
                Shear = acoustic.ShearCurve,
            };
            var density = acoustic.DensityCurve is null ? "no density" : $"density {acoustic.DensityCurve}";
            recognised = $"sonic {acoustic.SonicCurve}, {density}";
        }

        var depths = Array.FindAll(index.Values, double.IsFinite).DefaultIfEmpty();
        var depthRange = $"{depths.Min():0.#}–{depths.Max():0.#} {index.Unit.ToLowerInvariant()}";
        return Info($"{Plural.Of(logs.Curves.Count - 1, "curve")}, {depthRange}; {recognised}", facts) with
        {
            Curves = logs.Names(),
            HasTimes = CheckshotReader.HasTimes(Table),
        };
    }

    /// <summary>Logs that cannot be inverted have other uses, so the reason is only noted.</summary>
    private AcousticLog? FindAcousticLog(WellLogs logs)
    {
        try
        {
            return AcousticLog.From(logs, null, null, context.Notes);
        }
        catch (BadInputException error)
        {
            context.Notes.Add($"It cannot be inverted as it is: {error.Message}");
            return null;
        }
    }

    private DatasetInfo DescribeMapShape()
    {
        var shape = MapShapeFile.Read(Table, context);
        var facts = new MapShapeFacts(
            shape.IsPolygon,
            shape.Corners.Count,
            DatasetFacts.Round(shape.LengthM),
            DatasetFacts.Round(shape.AreaM2)
        );
        return Info($"A {(shape.IsPolygon ? "polygon" : "line")} of {facts.Corners} corners, {shape.Size}", facts);
    }

    private DatasetInfo DescribeCheckshots()
    {
        var shots = CheckshotReader.Read(Table, context);
        var summary =
            $"{Plural.Of(shots.Depths.Length, "level")}, "
            + $"{shots.Depths[0]:F0}–{shots.Depths[^1]:F0} m {TitleOf(shots.Kind)}, "
            + $"{RoundToWhole(shots.TimesMs[0]):F0}–{shots.TimesMs[^1]:F0} ms two-way";
        var velocity = CheckshotReader.ImpliedVelocity(shots);
        if (velocity is > 0 and < LargestShownVelocity)
            summary += $", implying {velocity:F0} m/s";

        var facts = new CheckshotFacts(
            shots.Depths.Length,
            TitleOf(shots.Kind),
            ValueSummary.From(shots.Depths),
            ValueSummary.From(shots.TimesMs)
        );
        return Info(summary, facts) with { HasTimes = true };
    }

    private DatasetInfo DescribeDeviation()
    {
        var survey = DeviationReader.ReadSurvey(Table, context);
        var path = survey.Path;
        if (survey.IsUnitAssumed)
            context.Notes.Add("In a well whose logs are in feet, its depths are taken as feet.");
        if (path.IsFromTrueNorth)
            context.Notes.Add(
                $"It is from true north, which is corrected only with a coordinate system. {CoordinateSystem.WhereToSet}"
            );

        var lastMd = path.Depths[^1];
        var end = path.At(lastMd);
        var summary =
            $"{Plural.Of(path.Depths.Count, "station")} to {lastMd:F0} m, "
            + $"ending {end.Down:F0} m down and {double.Hypot(end.East, end.North):F0} m from the wellhead";
        var facts = new DeviationFacts(
            path.Depths.Count,
            DatasetFacts.Round(lastMd),
            DatasetFacts.Round(end.Down),
            DatasetFacts.Round(end.East),
            DatasetFacts.Round(end.North)
        );
        return Info(summary, facts) with
        {
            Footprint = Footprint.FromPath(path) with { IsUnitAssumed = survey.IsUnitAssumed },
        };
    }

    private DatasetInfo DescribeTops()
    {
        var tops = TopReader.Read(Table, context);
        var first = tops[0];
        var last = tops[^1];
        var summary =
            $"{Plural.Of(tops.Length, "top")}, from {first.Name} at {first.Depth:0.#} "
            + $"to {last.Name} at {last.Depth:0.#} m {TitleOf(first.Kind)}";
        var depths = ValueSummary.From(tops.Select(top => top.Depth));
        return Info(summary, new TopFacts(tops.Length, TitleOf(first.Kind), depths)) with
        {
            HasTimes = CheckshotReader.HasLevels(Table, context.Options),
        };
    }

    private DatasetInfo DescribeWellHead()
    {
        var datum = site.Kb is null ? "" : $", datum {site.Kb:0.#} m";
        var position = site.Head is { } head ? $"{head.X:F0}, {head.Y:F0}" : $"{site.Geographic}";
        return Info($"at {position}{datum}", new WellHeadFacts());
    }

    private DatasetInfo DescribeCoordinateSystem()
    {
        var system = PrjReader.Read(Table);
        return Info(system.Name, new CoordinateSystemFacts(system.Name, system.Wkt));
    }

    private DatasetInfo DescribeHorizon()
    {
        var picks = HorizonReader.Read(Table, context);
        var isTime = picks.Domain == Domain.Time;
        var facts = new HorizonFacts(picks.Z.Length, picks.Domain)
        {
            TwtMs = isTime ? ValueSummary.From(picks.Z) : null,
            DepthM = isTime ? null : ValueSummary.From(picks.Z),
        };
        if (picks.Map is { } map && !picks.Unlabelled)
            facts = facts with { X = ValueSummary.From(map.X), Y = ValueSummary.From(map.Y) };
        if (picks.Lines is { } lines)
            facts = facts with
            {
                Inline = ValueSummary.From(lines.Inline),
                Crossline = ValueSummary.From(lines.Crossline),
            };

        var points = Plural.Of(picks.Z.Length, picks.Surface is null ? "pick" : "grid node");
        var unit = isTime ? "ms" : "m in depth";
        var summary = $"{points}, {picks.Z.Min():0.##}–{picks.Z.Max():0.##} {unit}";
        return Info(summary, facts) with { Footprint = Footprint.FromHorizon(picks) };
    }

    private DatasetInfo DescribePicks()
    {
        var travelTimes = PickReader.Read(Table, context);
        var picks = travelTimes.Picks;
        var timesMs = Array.ConvertAll(picks, pick => pick.TimeMs);
        var sourceCount = picks.DistinctBy(pick => pick.Source).Count();
        var receiverCount = picks.DistinctBy(pick => pick.Receiver).Count();
        var sensors = picks.SelectMany(pick => new[] { pick.Source, pick.Receiver }).Distinct().ToArray();

        var timeRange =
            timesMs.Max() < LongestRadarTimeMs
                ? $"{1e6 * timesMs.Min():G4}–{1e6 * timesMs.Max():G4} ns"
                : $"{timesMs.Min():G4}–{timesMs.Max():G4} ms";
        var summary =
            $"{Plural.Of(picks.Length, "pick")} from {Plural.Of(sourceCount, "source")} "
            + $"to {Plural.Of(receiverCount, "receiver")}, {timeRange}";
        var facts = new PickFacts(
            picks.Length,
            sourceCount,
            receiverCount,
            travelTimes.AlongWells,
            ValueSummary.From(timesMs),
            ValueSummary.From(sensors.Select(sensor => sensor.X)),
            ValueSummary.From(sensors.Select(sensor => sensor.Z))
        );
        return Info(summary, facts);
    }

    private DatasetInfo DescribeVelocityModel()
    {
        var (xs, zs, velocities) = VelocityModelReader.Read(Table, context);
        var summary = $"{xs.Length:N0} by {zs.Length:N0} cells, {velocities.Min():G4}–{velocities.Max():G4} m/s";
        var facts = new VelocityModelFacts(
            velocities.Length,
            DatasetFacts.Round(velocities.Average()),
            DatasetFacts.Round(xs[^1]),
            DatasetFacts.Round(zs[^1])
        );
        return Info(summary, facts);
    }

    private DatasetInfo DescribeRmsVelocities()
    {
        var places = RmsVelocityReader.Read(Table, context);
        var picks = places.SelectMany(place => place.Picks).ToArray();
        var velocities = Array.ConvertAll(picks, pick => pick.Velocity);
        var summary =
            $"{Plural.Of(picks.Length, "pick")} at {Plural.Of(places.Length, "place")}, "
            + $"{velocities.Min():F0}–{velocities.Max():F0} m/s";
        var facts = new RmsVelocityFacts(
            picks.Length,
            places.Length,
            ValueSummary.From(picks.Select(pick => pick.TimeMs)),
            ValueSummary.From(velocities)
        );
        return Info(summary, facts);
    }

    private DatasetInfo DescribePredictedLog()
    {
        var count = PredictedLogReader.Read(Table, context).Values.Count(double.IsFinite);
        return Info(Plural.Of(count, "predicted value"), new PredictedLogFacts(count));
    }

    private DatasetInfo DescribeWavelet()
    {
        var (axis, amplitudes) = WaveletReader.Read(Table, context);
        var wavelet = Wavelet.Resample(axis, amplitudes, Math.Max(axis.IntervalMs, FinestWaveletIntervalMs));
        var summary =
            $"{axis.FirstMs:0.#} to {axis.LastMs:0.#} ms, centred on {wavelet.Power.CentreHz:F0} Hz, "
            + $"phase {RoundToWhole(wavelet.PhaseDegrees):F0}°";
        var facts = new WaveletFacts(
            axis.Count,
            DatasetFacts.Round(axis.FirstMs),
            DatasetFacts.Round(axis.IntervalMs),
            ValueSummary.From(amplitudes)
        );
        return Info(summary, facts);
    }
}
