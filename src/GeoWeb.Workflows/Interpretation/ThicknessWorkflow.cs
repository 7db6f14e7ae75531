using GeoWeb.Core.Interpretation;
using GeoWeb.Core.RockPhysics;
using GeoWeb.Core.Seismic;
using GeoWeb.Core.Signals;
using GeoWeb.Workflows.Reporting;
using GeoWeb.Workflows.Results;
using GeoWeb.Workflows.Running;

namespace GeoWeb.Workflows.Interpretation;

/// <summary>
/// Maps the thickness of one kind of rock. The expected thickness is Σ p Δt in ms, or Σ p Vp Δt / 2 in metres, where Δt
/// is the part of each sample that lies in the interval, and p the rock's mean probability over that part (see
/// <see cref="SampleParts"/>). P10 and P90 allow for neighbouring samples erring together.
/// </summary>
/// <param name="intervalAt">The interval's top and base at a bin.</param>
/// <param name="velocityAt">For a bin, Vp in m/s from a two-way time and ln(impedance).</param>
internal sealed class ThicknessWorkflow(
    ThicknessRecipe recipe,
    StoredInversion inversion,
    MappedRock rock,
    Func<Bin, TimeInterval> intervalAt,
    Func<Bin, Func<double, double, double>> velocityAt
)
{
    private const string Page = "Wells";
    private const string ProbabilityId = "chance";

    /// <summary>Milliseconds in a second, times two for two-way time.</summary>
    private const double TwoWayMsPerSecond = 2000;

    /// <summary>The base itself belongs to the zone below, so velocity is taken this far above it.</summary>
    private const double JustAboveBaseMs = 1e-3;

    /// <summary>A well with less of the interval measured may miss the map's range through its own gaps.</summary>
    private const double CompleteLogPercent = 95;

    private readonly double[] indicatorCorrelation = Thickness.IndicatorCorrelation(inversion.ErrorCorrelation);

    public void Run(ResultWriter result, Action<RunProgress> report, CancellationToken cancellation)
    {
        var inMetres = new ThicknessMaps(inversion.Grid, suffix: "", prefix: "", unit: "m");
        var inTime = new ThicknessMaps(inversion.Grid, suffix: "", prefix: "", unit: "ms");
        var layers = inversion.Result.Layers with
        {
            Volumes = [ProbabilityLayer()],
            Wells = [.. inversion.Wells.Select(WithLoggedRock)],
            Tables = [],
            Charts = [],
            OpeningMap = null,
        };

        ImpedanceStream.Write(
            inversion,
            result,
            layers,
            (bins, impedance) => [MapTraces(bins, impedance, inMetres, inTime)],
            report,
            cancellation
        );

        ThicknessMaps.Write([inMetres, inTime], result);
        result.WriteLayers(
            layers with
            {
                Volumes = [.. layers.Volumes, .. inMetres.Layers, .. inTime.Layers],
                Opening = inMetres.CentralId,
                Answer = Page,
                Tables = [CompareAtWells(inMetres, inTime)],
            }
        );
        result.Warnings.AddRange(inversion.Zones.Warnings(intervalAt));
        result.RepeatWarnings(inversion.Name, inversion.Summary);
    }

    private VolumeLayer ProbabilityLayer()
    {
        var where = recipe.Top is null && recipe.Base is null ? "" : " in the interval";
        var title = $"Chance of {rock.Name}{where}";
        return new VolumeLayer(
            ProbabilityId,
            title,
            ProbabilityId,
            "probability",
            ColourScale.Probability,
            VolumeSource.File,
            []
        );
    }

    /// <summary>Puts some traces' thicknesses on the maps, and returns their probabilities, zero outside the interval.</summary>
    private float[] MapTraces(Bin[] bins, LogNormalSamples impedance, ThicknessMaps inMetres, ThicknessMaps inTime)
    {
        var sampleCount = inversion.Axis.Count;
        var probabilities = new float[impedance.Count];
        var parts = rock.Parts(bins, impedance);
        foreach (var (trace, bin) in bins.Index())
        {
            var firstSample = trace * sampleCount;
            var interval = intervalAt(bin);
            var top = inversion.Axis.IndexOf(interval.Top);
            var bottom = inversion.Axis.IndexOf(interval.Base);
            var ofTrace = Signal.Generate(sampleCount, sample => parts[trace].Mean(sample, top, bottom));
            var heightsMs = inversion.Zones.TimesWithin(interval);
            var heightsM = HeightsInMetres(bin, heightsMs, impedance, firstSample);
            inMetres.Set(bin, Thickness.Of(ofTrace, heightsM, indicatorCorrelation));
            inTime.Set(bin, Thickness.Of(ofTrace, heightsMs, indicatorCorrelation));
            ofTrace.ToSingle().CopyTo(probabilities, firstSample);
        }

        return probabilities;
    }

    /// <summary>How thick each sample would be if it were the rock.</summary>
    private double[] HeightsInMetres(Bin bin, double[] heightsMs, LogNormalSamples impedance, int firstSample)
    {
        var velocity = velocityAt(bin);
        var interval = intervalAt(bin);
        var lastTimeMs = Math.Max(interval.Top, interval.Base - JustAboveBaseMs);
        var heightsM = new double[heightsMs.Length];
        for (var i = 0; i < heightsM.Length; i++)
        {
            if (heightsMs[i] > 0)
            {
                var timeMs = Math.Clamp(inversion.Axis.TimeAt(i), interval.Top, lastTimeMs);
                var vp = rock.Velocity(impedance, firstSample + i, logImpedance => velocity(timeMs, logImpedance));
                heightsM[i] = heightsMs[i] * vp / TwoWayMsPerSecond;
            }
        }

        return heightsM;
    }

    /// <summary>How many milliseconds of each of a well's samples lie in the interval.</summary>
    private double[] HeightsAlong(WellLayer well)
    {
        double HeightAt(Bin bin, int sample) =>
            inversion.Grid.Contains(bin) ? inversion.Zones.TimesWithin(intervalAt(bin))[sample] : 0;

        return [.. well.Bins().Select(HeightAt)];
    }

    /// <summary>The well with one curve, which is 1 where its log is the rock and 0 elsewhere in the interval.</summary>
    private WellLayer WithLoggedRock(WellLayer well)
    {
        var logged = rock.AlongWell(well);
        var heightsMs = HeightsAlong(well);
        var isRock = new float?[logged.Length];
        for (var i = 0; i < isRock.Length; i++)
        {
            if (logged[i] is { } isLogged && heightsMs[i] != 0)
                isRock[i] = isLogged ? 1 : 0;
        }

        return well with
        {
            Curves = new Dictionary<string, float?[]> { [ProbabilityId] = isRock },
        };
    }

    private TableLayer CompareAtWells(ThicknessMaps inMetres, ThicknessMaps inTime)
    {
        var title = $"Thickness of {rock.Name}, from {recipe.Top ?? "the window's top"} to {recipe.Base ?? "its base"}";
        const string Caption =
            "Only a blind well is a fair test, as the inversion has seen the others. "
            + "The logs are at the seismic's scale.";
        string[] columns =
        [
            "Well",
            "Role in the inversion",
            "Log (ms)",
            "Map (ms)",
            "P10–P90 (ms)",
            "Log within P10–P90",
            "Map (m)",
            "Sonic and density measured (%)",
        ];
        var rows = inversion.Wells.Select(well => CompareAtWell(well, inMetres, inTime)).OfType<string[]>();
        return new TableLayer(Page, title, Caption, columns, [.. rows]);
    }

    /// <summary>
    /// Compares the log with the maps where the well is halfway through the interval. Null if no log does.
    /// </summary>
    private string[]? CompareAtWell(WellLayer well, ThicknessMaps inMetres, ThicknessMaps inTime)
    {
        var heightsMs = HeightsAlong(well);
        int[] inInterval = [.. Enumerable.Range(0, heightsMs.Length).Where(sample => heightsMs[sample] > 0)];
        if (inInterval.Length == 0 || rock.AlongWell(well).All(isRock => isRock is null))
            return null;

        double HeightWhere(Func<int, bool> counts) => inInterval.Where(counts).Sum(sample => heightsMs[sample]);

        var logged = rock.AlongWell(well);
        var densities = well.Curves[Property.Rho.Id()];
        var loggedMs = HeightWhere(sample => logged[sample] == true);
        var measuredPercent = 100 * HeightWhere(sample => densities[sample] is not null) / HeightWhere(_ => true);

        // The log counts whole samples, so it may miss the range by half of one.
        var bin = inversion.Grid.IndexOf(well.BinAt(inInterval[inInterval.Length / 2]));
        var halfSampleMs = inversion.Axis.IntervalMs / 2;
        var isInRange = loggedMs >= inTime.P10[bin] - halfSampleMs && loggedMs <= inTime.P90[bin] + halfSampleMs;
        var ifOutside = measuredPercent < CompleteLogPercent ? "No, but the log has gaps" : "No";
        return
        [
            well.Name,
            well.Blind ? "Blind" : "Learned from",
            $"{loggedMs:F0}",
            $"{inTime.Central[bin]:F0}",
            $"{inTime.P10[bin]:F0}–{inTime.P90[bin]:F0}",
            isInRange ? "Yes" : ifOutside,
            $"{inMetres.Central[bin]:F0}",
            $"{measuredPercent:F0}",
        ];
    }
}
