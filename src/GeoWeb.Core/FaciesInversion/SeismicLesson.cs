using System.Runtime.CompilerServices;
using GeoWeb.Core.Facies;
using GeoWeb.Core.Signals;

namespace GeoWeb.Core.FaciesInversion;

/// <summary>
/// One round of expectation-maximisation: how the <see cref="TeachingTraces"/>' facies after the seismic differ from what
/// a <see cref="FaciesModel"/> expected, and the model that this leads to. Each proportion is scaled by the ratio of the
/// two, so a facies that the seismic cannot see keeps the proportion that it had.
/// </summary>
internal sealed class SeismicLesson
{
    /// <summary>
    /// However many traces there are, they are worth about this many independent ones, since they have the wavelet's
    /// errors and much of their geology in common.
    /// </summary>
    public const double IndependentTraces = 10;

    /// <summary>A well is not a fair sample, so in a zone's proportions it counts as only this much of such a trace.</summary>
    private const double TracesPerWell = 0.2;

    /// <summary>The seismic sees only part of any difference, so a contact's steps are this much longer.</summary>
    private const double OverRelaxation = 2;

    /// <summary>The same for a zone's proportions. Many wells leave little unseen, and longer steps would overshoot.</summary>
    private const double ZoneRelaxation = 1.5;

    /// <summary>And for a reservoir, whose wet part the seismic may hardly see at all.</summary>
    private const double ReservoirRelaxation = 2.5;

    /// <summary>The greatest step in the logarithm of a proportion, before that.</summary>
    private const double GreatestStep = 0.5;

    /// <summary>Is added to both counts of cells in a ratio, so that a few cells change little.</summary>
    private const double SteadyingCells = 5;

    /// <summary>Of the Gaussian over which counts are smoothed, in beds or in samples.</summary>
    private static readonly double[] Smoothing = Signal.UnitSum(Signal.Gaussian(sigma: 1.5, reach: 5));

    private readonly FaciesModel model;
    private readonly int traceCount;

    // Counts of cells: as [facies][bed], and as [zone][facies][sample].
    private readonly double[][] expectedInBeds;
    private readonly double[][] foundInBeds;
    private readonly double[][][] expectedAtTimes;
    private readonly double[][][] foundAtTimes;

    /// <summary>The channels' scatter times the facies' probability, summed, as <c>[bed][facies][channel]</c>.</summary>
    private readonly double[] scatterSums;

    public SeismicLesson(FaciesModel model, IReadOnlyList<TaughtTrace> traces)
    {
        this.model = model;
        traceCount = traces.Count;
        double[][] Table(int length) => [.. Enumerable.Range(0, model.FaciesCount).Select(_ => new double[length])];

        expectedInBeds = Table(model.Wells.BedCount);
        foundInBeds = Table(model.Wells.BedCount);
        expectedAtTimes = Array.ConvertAll(model.Zones, _ => Table(model.Wells.Window.Count));
        foundAtTimes = Array.ConvertAll(model.Zones, _ => Table(model.Wells.Window.Count));
        scatterSums = new double[model.Wells.BedCount * model.FaciesCount * model.Wells.ChannelCount];
        foreach (var trace in traces)
            Add(trace);
    }

    /// <summary>The wells' weight in a zone's proportions, against the seismic's weight of one.</summary>
    public static double WeightOfWells(FaciesModel model) => TracesPerWell * model.Wells.WellCount / IndependentTraces;

    /// <summary>Each facies' share of the traces' cells in a zone, after the seismic; NaN if they have none there.</summary>
    public double[] ProportionsFound(int zone)
    {
        var counts = Array.ConvertAll(foundAtTimes[zone], Enumerable.Sum);
        return Array.ConvertAll(counts, count => count / counts.Sum());
    }

    /// <param name="inDetail">
    /// False changes only the zones' proportions and the layering. Those must be about right first, or the beds in which
    /// the pay can be seen would take up all of the wells' bias, and too much rock would pass for too deep a contact.
    /// </param>
    public FaciesModel Correct(bool inDetail)
    {
        var proportions = Array.ConvertAll(model.BedProportions, inBed => inBed.ToArray());
        var zones = model.Zones.ToArray();
        for (var zone = 0; zone < zones.Length; zone++)
        {
            if (zones[zone].IsGiven)
                continue;

            for (var facies = 0; facies < model.FaciesCount; facies++)
                ScaleProportions(zone, facies, inDetail, proportions);
            if (inDetail)
                zones[zone] = zones[zone] with
                {
                    Columns = [.. zones[zone].Columns.Select(column => MoveContact(zone, column))],
                };
        }

        return model.With(zones, Array.ConvertAll(proportions, Signal.UnitSum), CorrectLayering());
    }

    private static double LogRatio(double found, double expected) =>
        Math.Clamp(Math.Log((found + SteadyingCells) / (expected + SteadyingCells)), -GreatestStep, GreatestStep);

    /// <summary>The sum of some facies' rows of a table, smoothed.</summary>
    private static double[] SmoothedSum(double[][] table, IEnumerable<int> facies, Range range)
    {
        var rows = facies.Select(code => table[code][range]).ToArray();
        var sums = Signal.Generate(table[0][range].Length, i => rows.Sum(row => row[i]));
        var reach = Smoothing.Length / 2;
        return Signal.Generate(sums.Length, i =>
        {
            var sum = 0.0;
            for (var j = Math.Max(i - reach, 0); j <= Math.Min(i + reach, sums.Length - 1); j++)
                sum += Smoothing[j - i + reach] * sums[j];
            return sum;
        });
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Add(TaughtTrace trace)
    {
        var (faciesCount, channelCount) = (model.FaciesCount, model.Wells.ChannelCount);
        var beds = trace.Prior.Seismic.Beds;
        for (var sample = 0; sample < beds.Length; sample++)
        {
            var bed = beds[sample];
            var zone = model.Wells.ZoneOfBed[bed];
            for (var facies = 0; facies < faciesCount; facies++)
            {
                var expected = trace.Prior.Proportions[(sample * faciesCount) + facies];
                var found = trace.Posterior.Probabilities[(sample * faciesCount) + facies];
                expectedInBeds[facies][bed] += expected;
                foundInBeds[facies][bed] += found;
                expectedAtTimes[zone][facies][sample] += expected;
                foundAtTimes[zone][facies][sample] += found;
                for (var channel = 0; channel < channelCount; channel++)
                {
                    var scatter = trace.Scatter[(sample * channelCount) + channel];
                    scatterSums[(((bed * faciesCount) + facies) * channelCount) + channel] += found * scatter;
                }
            }
        }
    }

    /// <summary>By one factor for the zone, and by another for each bed. A reservoir's facies are scaled together.</summary>
    private void ScaleProportions(int zone, int facies, bool inDetail, double[][] proportions)
    {
        var top = Array.IndexOf(model.Wells.ZoneOfBed, zone);
        if (top < 0)
            return;

        var prior = model.Zones[zone];
        int[] reservoir = [.. prior.Reservoir.Select(member => member.Facies)];
        var rock = reservoir.Contains(facies) ? reservoir : [facies];
        var beds = top..(Array.LastIndexOf(model.Wells.ZoneOfBed, zone) + 1);
        var found = SmoothedSum(foundInBeds, rock, beds);
        var expected = SmoothedSum(expectedInBeds, rock, beds);

        var cellsInZone = expectedInBeds.Sum(row => row[beds].Sum());
        var inWells = cellsInZone * rock.Sum(code => prior.Proportions[code]);
        var weight = WeightOfWells(model);
        var zoneStep = LogRatio((found.Sum() + (weight * inWells)) / (1 + weight), expected.Sum());
        var zoneRatio = Math.Exp(LogRatio(found.Sum(), expected.Sum()));
        var relaxation = rock.Length > 1 ? ReservoirRelaxation : ZoneRelaxation;
        for (var i = 0; i < found.Length; i++)
        {
            var bedStep = inDetail ? LogRatio(found[i], zoneRatio * expected[i]) : 0;
            proportions[top + i][facies] *= Math.Exp(Math.Clamp(relaxation * zoneStep, -1, 1) + bedStep);
        }
    }

    private FluidColumn MoveContact(int zone, FluidColumn column)
    {
        double[] Count(double[][][] table, Func<FaciesFluid, bool> isChosen)
        {
            var chosen = model.Zones[zone].Reservoir.Where(member => isChosen(member.Fluid));
            return SmoothedSum(table[zone], chosen.Select(member => member.Facies), Range.All);
        }

        var light = Count(foundAtTimes, fluid => fluid <= column.Fluid);
        var heavy = Count(foundAtTimes, fluid => fluid > column.Fluid);
        var expectedLight = Count(expectedAtTimes, fluid => fluid <= column.Fluid);
        var expectedHeavy = Count(expectedAtTimes, fluid => fluid > column.Fluid);
        for (var sample = 0; sample < light.Length; sample++)
        {
            var ratio =
                (light[sample] + 1) / (expectedLight[sample] + 1) * (expectedHeavy[sample] + 1) / (heavy[sample] + 1);
            var lighter = column.Chances[sample] * Math.Pow(Math.Clamp(ratio, 1 / Math.E, Math.E), OverRelaxation);
            var cells = light[sample] + heavy[sample];
            light[sample] = cells * lighter / (lighter + 1 - column.Chances[sample]);
            heavy[sample] = cells - light[sample];
        }

        return column.FittedTo(light, heavy, model.Wells.Window.IntervalMs);
    }

    /// <summary>
    /// Scatter that a facies has in one bed throughout the survey is layering. It is shrunk as the mean of
    /// <see cref="IndependentTraces"/> would be, given how regional the wells' layering is. Pore properties follow it.
    /// </summary>
    private float[] CorrectLayering()
    {
        const double LeastRegionalFraction = 0.03;

        var (channelCount, propertyCount) = (model.Wells.ChannelCount, model.PropertyCount);
        var regional = Math.Max(model.Trends.RegionalFraction, LeastRegionalFraction);
        var priorCells = Math.Max(traceCount / IndependentTraces, 1) * (1 - regional) / regional;
        var layering = model.Layering.ToArray();
        for (var facies = 0; facies < model.FaciesCount; facies++)
        {
            // A wet sand that was allowed to soften in one bed would explain away the gas that lies in it.
            if (model.Options.FluidOf(facies) == FaciesFluid.Brine && model.Options.Swaps.Count > 0)
                continue;

            var covariance = model.Scatter.Covariances[facies];
            var slopes =
                covariance.SubMatrix(0, propertyCount, 0, channelCount)
                * covariance.SubMatrix(0, channelCount, 0, channelCount).Inverse();
            for (var bed = 0; bed < model.Wells.BedCount; bed++)
            {
                var cell = (bed * model.FaciesCount) + facies;
                for (var channel = 0; channel < channelCount; channel++)
                {
                    var pull =
                        scatterSums[(cell * channelCount) + channel]
                        - (priorCells * model.Layering[(cell * propertyCount) + channel]);
                    var step = pull / (foundInBeds[facies][bed] + priorCells);
                    for (var property = 0; property < propertyCount; property++)
                        layering[(cell * propertyCount) + property] += (float)(slopes[property, channel] * step);
                }
            }
        }

        return layering;
    }
}
