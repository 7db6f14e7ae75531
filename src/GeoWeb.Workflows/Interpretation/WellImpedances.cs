using GeoWeb.Core.RockPhysics;
using GeoWeb.Core.Seismic;
using GeoWeb.Workflows.Facies;
using GeoWeb.Workflows.Reporting;
using GeoWeb.Workflows.Results;

namespace GeoWeb.Workflows.Interpretation;

/// <summary>
/// The logged impedances of the wells that an inversion learned from, at the seismic's scale, by which a user chooses
/// the cut-offs between kinds of rock. Impedances are in m/s·g/cm³.
/// </summary>
internal sealed class WellImpedances
{
    /// <summary>Cut-offs are suggested in round numbers.</summary>
    private const double CutoffStep = 100;

    /// <summary>How crowded a cut-off is goes by the samples within this much of it.</summary>
    private const double CrowdingWindow = 400;

    /// <summary>The softest one sample in this many is always below the cut-off, so that it is not put in the empty tail.</summary>
    private const int TailOneIn = 12;

    /// <summary>Suggested where the wells have no samples. It is Souza's (2023) limit of the soluble salts.</summary>
    private const double FallbackCutoff = 8000;

    private const double HistogramBinWidth = 200;

    private readonly string[] horizonNames;
    private readonly List<ZonedSample> samples;

    private WellImpedances(string[] horizonNames, List<ZonedSample> samples)
    {
        this.horizonNames = horizonNames;
        this.samples = samples;
    }

    public static WellImpedances Read(StoredResult inversion)
    {
        string[] horizonNames = [.. inversion.Layers.Horizons.Select(horizon => horizon.Name)];
        var trainingWells = inversion.Layers.Wells.Where(well => !well.Blind);
        return new WellImpedances(horizonNames, [.. trainingWells.SelectMany(well => SamplesOf(well, inversion))]);
    }

    /// <summary>The same samples, each with the facies that its well logs there.</summary>
    public WellImpedances With(WellFacies facies) =>
        new(horizonNames, samples.ConvertAll(sample => sample with { Facies = facies.At(sample.Well, sample.Md) }));

    /// <summary>
    /// Suggests where the softest rock of an interval parts from the rest: the emptiest place in the lower half of
    /// its impedances.
    /// </summary>
    /// <param name="top">A horizon's name, or null for the window's edge. So is <paramref name="bottom"/>.</param>
    public double SoftRockCutoff(string? top, string? bottom)
    {
        double[] sorted = [.. Between(top, bottom).Select(sample => sample.Impedance).Order()];
        var lowerHalf = sorted[(sorted.Length / TailOneIn)..(sorted.Length / 2)];
        var candidates = lowerHalf.Select(impedance => CutoffStep * Math.Round(impedance / CutoffStep)).Distinct();
        int Crowding(double cutoff) => sorted.Count(impedance => Math.Abs(impedance - cutoff) < CrowdingWindow);
        return candidates.DefaultIfEmpty(FallbackCutoff).MinBy(Crowding);
    }

    /// <summary>
    /// The histogram of an interval, split by facies if they are known, with a line at each cut-off that falls within
    /// it.
    /// </summary>
    public ChartLayer Histogram(string? top, string? bottom, IEnumerable<double> cutoffs)
    {
        var inInterval = Between(top, bottom);
        var countsByCentre = CountsByCentre(inInterval);
        var centres = CentresAround([.. countsByCentre.Keys]);
        Series BarsOf(IGrouping<FaciesClass?, ZonedSample> ofFacies)
        {
            var own = CountsByCentre(ofFacies);
            var counts = centres.Select(centre => (double)own.GetValueOrDefault(centre));
            var name = ofFacies.Key?.Name ?? (ofFacies.Count() == inInterval.Length ? "Wells" : "No facies");
            return Series.Of(name, SeriesStyle.Bars, centres, counts) with { Colour = ofFacies.Key?.Colour };
        }

        // The rarest is drawn last, so that nothing hides it.
        var byFacies = inInterval.GroupBy(sample => sample.Facies).OrderByDescending(ofFacies => ofFacies.Count());

        var lineX = new List<double>();
        var lineY = new List<double>();
        foreach (var cutoff in cutoffs.Distinct())
        {
            if (centres.Length == 0 || cutoff <= centres[0] || cutoff >= centres[^1])
                continue;
            lineX.AddRange(cutoff, cutoff, double.NaN);
            lineY.AddRange(0, countsByCentre.Values.Max(), double.NaN);
        }

        return new ChartLayer(
            "",
            "Impedance in the wells over this interval, at the seismic's scale",
            Property.Ip.AxisTitle(),
            "Samples",
            [.. byFacies.Select(BarsOf), Series.Of("Cut-offs", SeriesStyle.Reference, lineX, lineY)]
        );
    }

    /// <summary>A sample outside the result goes by the horizons of the nearest trace.</summary>
    private static IEnumerable<ZonedSample> SamplesOf(WellLayer well, StoredResult inversion)
    {
        var grid = inversion.Grid;
        Bin NearestInside(Bin bin) =>
            new(Math.Clamp(bin.Row, 0, grid.Rows - 1), Math.Clamp(bin.Column, 0, grid.Columns - 1));

        var bins = Array.ConvertAll(well.Bins(), NearestInside);
        var horizonTimes = inversion.Layers.Horizons.Select((_, index) => inversion.Horizon(index, bins)).ToArray();
        var depths = well.Curves.GetValueOrDefault(WellLayers.Withheld("md"), []);
        foreach (var (sample, impedance) in well.Curves[Property.Ip.Id()].Index())
        {
            if (impedance is null)
                continue;

            var horizonsAbove = horizonTimes.Count(times => times[sample] <= inversion.Axis.TimeAt(sample));
            yield return new ZonedSample(
                impedance.Value,
                horizonsAbove,
                well.Name,
                depths.ElementAtOrDefault(sample) ?? double.NaN
            );
        }
    }

    private static Dictionary<double, int> CountsByCentre(IEnumerable<ZonedSample> some) =>
        some.CountBy(sample => BinCentreOf(sample.Impedance)).ToDictionary();

    private static double BinCentreOf(double impedance) =>
        HistogramBinWidth * (Math.Floor(impedance / HistogramBinWidth) + 0.5);

    /// <summary>Every bin's centre from one below the lowest to one above the highest, so the curve comes down to zero.</summary>
    private static double[] CentresAround(double[] occupied)
    {
        if (occupied.Length == 0)
            return [];

        var lowest = occupied.Min();
        var occupiedBins = (int)((occupied.Max() - lowest) / HistogramBinWidth) + 1;
        return [.. Enumerable.Range(-1, occupiedBins + 2).Select(bin => lowest + (HistogramBinWidth * bin))];
    }

    /// <summary>The samples between two horizons.</summary>
    private ZonedSample[] Between(string? top, string? bottom)
    {
        var firstZone = Array.IndexOf(horizonNames, top) + 1;
        var lastZone = bottom is null ? int.MaxValue : Array.IndexOf(horizonNames, bottom);
        return [.. samples.Where(sample => sample.Zone >= firstZone && sample.Zone <= lastZone)];
    }

    /// <param name="Zone">How many horizons lie above it.</param>
    private sealed record ZonedSample(double Impedance, int Zone, string Well, double Md, FaciesClass? Facies = null);
}
